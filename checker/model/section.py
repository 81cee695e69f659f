"""A cross-section's steel and the actions on it."""

import re
from collections.abc import Iterator, Mapping
from functools import cached_property, lru_cache
from typing import Annotated, Any, Literal, Self

from pydantic import Field, model_validator
from pydantic.json_schema import SkipJsonSchema

from checker.model.actions import FactoredForces, FactoredMoments, ForcesByCase, MomentsByCase, Torsion
from checker.model.fields import ROUNDING, Name, Reader, Truth, choice, no_such_key
from checker.model.geometry import FLANGED, Geometry
from checker.model.mild_steel import is_mild
from checker.model.placement import misplacement
from checker.model.reinforcement import BentBars, Face, Layer, Shrinkage, Side
from checker.model.stirrup_zones import SpanEnd, ZonedStirrups
from checker.model.stirrups import Stirrups, Web
from checker.model.table import InputTable, Key, KeyProblem, refusal
from checker.units.bars import Bar

Place = Literal["support", "midspan"]

# The first that a name matches: "center support" is a support, and "end span" is not.
_PLACES: tuple[tuple[Place, str], ...] = (
    ("support", r"(?<!between )support(?!ed)|\b(?:supp?|col|column)\b(?! strip)"),
    ("midspan", r"\b(?:mid|cent|between)|^(?:(?:end|left|right|interior) )?(?:span|bay)$"),
    ("support", r"\b(?:left|right|ends?|start)\b(?! span| bay| cut)|^face\b|\b(?:neg|hog|fixed|root|wall)"),
)

_AT_A_FACE = re.compile(
    r"(?:(?:left|right|start|ends?|supports?|supp|face|of|at|interior|exterior|col|column|[lrij])\b ?)+"
)
_NEAR_THE_FACE = (
    "A section named for a support takes the weakest of its zoned stirrups within one beam depth of the "
    "face. Shear where the spacing changes is not checked"
)
_ANYWHERE = "A section that is not named for a support takes the weakest of its zoned stirrups"


class Section(InputTable):
    name: Name = ""
    bottom: Face = Field((), description="Layers, from the bottom face inwards")
    top: Face = Field((), description="Layers, from the top face inwards")
    side: Side = Field(None, description="The bars on each side face")
    stirrups: Web = Field(None, description='A callout such as "#3 @ 10 in", a table, or "none"')
    bent_bars: BentBars | None = None
    shrinkage: Shrinkage = Field(None, description='Bars across a slab or a joist, such as "#4 @ 18 in"')
    M: MomentsByCase | None = Field(
        None, description="Service moments by case; positive puts the bottom in tension"
    )
    V: ForcesByCase | None = Field(None, description="Service shears by case")
    T: MomentsByCase | None = Field(None, description="Service torques by case")
    N: ForcesByCase | None = Field(None, description="Service axial forces by case; compression is positive")
    Mu: FactoredMoments | None = Field(
        None, description="Factored moment; positive puts the bottom in tension"
    )
    Vu: FactoredForces | None = Field(None, description="Factored shear")
    Tu: FactoredMoments | None = Field(None, description="Factored torque")
    Nu: FactoredForces | None = Field(None, description="Factored axial force; compression is positive")
    torsion: Annotated[Torsion, choice(Torsion)] | None = Field(
        None, description='"compatibility-framed" is for a cantilever that frames into another member'
    )
    sagging: Truth | None = Field(
        None, description="Confirms a positive moment where a negative one is expected"
    )
    stirrup_zones: SkipJsonSchema[Annotated[ZonedStirrups | None, Reader(no_such_key, {})]] = Field(
        None, exclude=True, repr=False
    )

    @cached_property
    def suits_any_beam(self) -> bool:
        """Whether its steel needs nothing of a beam's other tables. A building asks this of few sections."""
        return not (
            self.shrinkage
            or self.stirrup_zones
            or any(_is_placed(layer) or layer.spacing for layer in (*self.bottom, *self.top))
            or any(is_mild(bar.name) for _, bar in self.named_bars())
        )

    def model_copy(self, *, update: Mapping[str, Any] | None = None, deep: bool = False) -> Self:
        section = super().model_copy(update=update, deep=deep)
        section.__dict__.pop("suits_any_beam", None)
        return section

    @property
    def zoned_stirrups(self) -> ZonedStirrups | None:
        """The zones of the callout that `stirrups` was taken from, unless a copy has been given others."""
        return self.stirrup_zones if self.__dict__.get("_from_zones") is self.stirrups else None

    def at_weakest(self) -> Self:
        """The section with the stirrups that are safe anywhere along its span."""
        return self._taking(None) if self.zoned_stirrups else self

    def for_depth(self, h: float) -> Self:
        """The section with the zoned stirrups that its name stands for, in a beam this deep."""
        return self._taking(h) if self.zoned_stirrups and _span_end(self.name) else self

    def _taking(self, h: float | None) -> Self:
        zones, end = self.stirrup_zones, _span_end(self.name)
        assert zones
        stirrups = zones.near(end, h) if h and end else zones.weakest
        if stirrups is self.stirrups:
            return self
        section = self.model_copy(update={"stirrups": stirrups})
        section._fill("_from_zones", stirrups)
        return section

    def callout_assumptions(self, has_position: bool) -> Iterator[str]:
        """`has_position` is true where a force table says where along the span the forces are."""
        for part in (self, *self.bottom, *self.top, self.stirrups, self.shrinkage):
            yield from getattr(part, "assumed", ())
        if zones := self.zoned_stirrups:
            yield from zones.layout.assumed
            if not has_position:
                yield _NEAR_THE_FACE if _span_end(self.name) else _ANYWHERE

    @model_validator(mode="after")
    def _keep_zones(self) -> Self:
        zones: object = self.stirrups
        if isinstance(zones, ZonedStirrups):
            self.model_fields_set.add("stirrup_zones")
            self.__dict__.update(stirrup_zones=zones, stirrups=zones.weakest, _from_zones=zones.weakest)
        return self

    @property
    def place(self) -> Place | None:
        """Where in the span the section lies, if its name says."""
        return place_named(self.name)

    def confirm_sagging(self) -> None:
        """Mark a positive moment as intended, as a schedule with Mu+ columns does. No digest changes."""
        self._fill("sagging", True)

    @model_validator(mode="after")
    def _actions_agree(self) -> Self:
        factored = (self.Mu, self.Vu, self.Tu, self.Nu)
        if not any(factored):
            return self
        by_case = (self.M, self.V, self.T, self.N)
        lengths = {len(values) for values in factored if values}
        if len(lengths) == 1 and not any(by_case):
            return self
        longest = max(lengths)
        faults = []
        for name, values, effects in zip("MVTN", factored, by_case, strict=True):
            if values and effects:
                message = f"is given as well as {name}. Keep the factored value or the effects by case."
            elif values and len(values) > 1 and any(by_case):
                message = (
                    "is a list of combinations, which cannot be paired with effects by case. Use one form."
                )
            elif values and 1 < len(values) < longest:
                message = (
                    f"has {len(values)} entries and another action has {longest}. Give {longest}, or one."
                )
            else:
                continue
            faults.append(KeyProblem((f"{name}u",), message))
        if faults:
            raise refusal(faults)
        return self

    def named_bars(self) -> Iterator[tuple[Key, Bar]]:
        """Every bar size that the section calls out, with its key."""
        for face, layers in (("bottom", self.bottom), ("top", self.top)):
            for index, layer in enumerate(layers):
                yield from ((_layer_key(face, layers, index), bar) for _, bar in layer.bars)
        for name, group in (
            ("side", self.side),
            ("bent_bars", self.bent_bars),
            ("shrinkage", self.shrinkage),
        ):
            if group:
                yield from (((name,), bar) for _, bar in group.bars)
        for kind in zones.kinds if (zones := self.zoned_stirrups) else (self.stirrups,):
            if isinstance(kind, Stirrups) and kind.bar:
                yield ("stirrups",), kind.bar

    def placement_faults(self, geometry: Geometry) -> list[KeyProblem]:
        """Problems with layers that lie outside the concrete, or in a flange that the shape lacks."""
        faults: list[KeyProblem] = []
        for face, layers in (("bottom", self.bottom), ("top", self.top)):
            if any(map(_is_placed, layers)):
                faults += _face_faults(face, layers, geometry)
        return faults


@lru_cache(maxsize=1024)
def place_named(name: str) -> Place | None:
    """Where in the span a section of this name lies, if the name says."""
    words = " ".join(re.findall("[a-z]+", name.casefold()))
    return next((place for place, pattern in _PLACES if re.search(pattern, words)), None)


@lru_cache(maxsize=1024)
def _span_end(name: str) -> SpanEnd | None:
    """The face that a name puts its section at. "left quarter" and "left 4 ft" are at none."""
    words = re.findall(r"[^\W_]+", name.casefold())
    if not _AT_A_FACE.fullmatch(" ".join(words)):
        return None
    left, right = (
        not set(words).isdisjoint(names) for names in (("left", "start", "l", "i"), ("right", "r", "j"))
    )
    return "either" if left == right else "left" if left else "right"


def _is_placed(layer: Layer) -> bool:
    return bool(layer.depth or layer.in_flange or layer.flange_spread)


def _layer_key(face: str, layers: tuple[Layer, ...], index: int) -> Key:
    return (face, index) if len(layers) > 1 else (face,)


def _face_faults(face: str, layers: tuple[Layer, ...], geometry: Geometry) -> Iterator[KeyProblem]:
    h = geometry.h
    # A layer with no depth is placed against its face.
    insets = [0.0 if not each.depth else each.depth if face == "top" else h - each.depth for each in layers]
    for index, layer in enumerate(layers):
        key = _layer_key(face, layers, index)
        radius = max((bar.diameter / 2 for _, bar in layer.bars), default=0.0)
        if layer.depth and not radius < layer.depth < h * (1 - ROUNDING) - radius:
            yield KeyProblem(
                (*key, "depth"), "puts the steel outside the concrete. Measure from the top face."
            )
        elif insets[index] == min(insets) > h / 2 * (1 + ROUNDING):
            yield KeyProblem(
                (*key, "depth"),
                f"puts the {face} steel in the other half of the section. Measure depth from the top face.",
            )
        elif reason := misplacement(layer, geometry):
            yield KeyProblem((*key, "depth"), reason)
        if not layer.bars and geometry.bw and layer.area > geometry.bw * h / 2:
            yield KeyProblem((*key, "area"), "is more than half the area of the web. Check its unit.")
        for name in ("in_flange", "flange_spread"):
            if getattr(layer, name) and geometry.shape not in FLANGED:
                yield KeyProblem((*key, name), f'needs a flange, and geometry.shape is "{geometry.shape}".')
