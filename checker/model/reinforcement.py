"""Layers of bars and bent bars, each from a callout or a table."""

import re
from functools import lru_cache
from typing import Annotated, Any, Literal, Self

from pydantic import Field, field_validator, model_validator
from pydantic.json_schema import SkipJsonSchema

from checker.model.fields import Reader, TableReader, Truth, choice, count, listed, quantity
from checker.model.geometry import FlangeWidth
from checker.model.loss import SteelWithLoss
from checker.model.steel_fields import (
    AS_TEXT,
    BAR_SYSTEM,
    LEG_COUNT,
    Angle,
    Detail,
    Spacing,
    SteelArea,
    is_none,
    read_bar,
)
from checker.model.stirrup_zones import ZonedStirrups
from checker.model.stirrups import Stirrups, called_out_stirrups
from checker.model.table import KeyProblem, read_each, refusal
from checker.units.bars import IN_BOTH_SYSTEMS, MARKED_BAR, Bar, BarSystem
from checker.units.callouts import BarCallout, BarGroups, BarSet, parse_bar_callout

MAX_LAYERS = 20
MAX_BARS = 200
MAX_BUNDLE = 12
_LARGEST_TIE = 26.0  # mm: No. 8. A larger one is a slip, such as a soft-metric #10 read as inch-pound


End = Literal["straight", "hook90", "hook180"]
Coating = Literal["epoxy", "uncoated"]
LapClass = Literal["A", "B"]

BarLength = Annotated[float, quantity("length", "length of bar", "25 mm", "100 m")]


def _read_callouts(value: object) -> list[BarCallout]:
    texts = listed(value, MAX_BARS, "callouts")
    if not texts or not all(isinstance(text, str) for text in texts):
        raise ValueError('should be a callout such as "3 #9", or a list of them.')
    return [parse_bar_callout(text, BAR_SYSTEM.get()) for text in texts]


def _read_groups(value: object) -> BarGroups:
    """The bars of one layer: those that are continuous first, and those that are added last."""
    callouts = _read_callouts(value)
    if stacked := next((callout for callout in callouts if callout.layers[1:]), None):
        each = ", ".join(f'"{BarCallout((layer,))}"' for layer in stacked.layers)
        raise ValueError(f"is more than one layer. Give each layer an entry of its own: {each}.")
    sets = sorted((each for callout in callouts for each in callout.sets), key=_role_order)
    if sets[1:] and any(each.spacing for each in sets):
        raise ValueError("mixes bars given by spacing with others. Give each an entry of its own.")
    groups = tuple((each.number, each.bar) for each in sets)
    if sum(number for number, _ in groups) > MAX_BARS:
        raise ValueError(f"has more than the limit of {MAX_BARS} bars in a layer.")
    return groups


def _role_order(bars: BarSet) -> int:
    return ("continuous", "", "added").index(bars.role)


def _read_tie_bar(value: object) -> Bar:
    bar = read_bar(value)
    if bar.diameter > _LARGEST_TIE:
        hint = ' If it is soft-metric, set steel.bars = "soft-metric".' if bar.name in IN_BOTH_SYSTEMS else ""
        raise ValueError(f"is too large for a tie. The largest is #8, or 25 mm.{hint}")
    return bar


def _hook_tie_keys(callout: object) -> dict[str, Any]:
    """The keys that a callout of ties stands for."""
    if not isinstance(callout, str):
        raise ValueError('should be a callout in quotes, such as "#4 @ 3 in" or "4 legs #4 @ 3 in".')
    if re.fullmatch(MARKED_BAR, callout.strip(), re.IGNORECASE):
        return {"hook_tie_bar": _read_tie_bar(callout).name}
    ties = called_out_stirrups(callout, BAR_SYSTEM.get())
    if isinstance(ties, ZonedStirrups):
        raise ValueError('should have one spacing, such as "#4 @ 3 in".')
    if not isinstance(ties, Stirrups) or ties.bar is None:
        return {}
    keys = {"hook_tie_bar": _read_tie_bar(ties.bar.name).name, "hook_tie_spacing": f"{ties.spacing!r} mm"}
    return keys | {"hook_tie_legs": ties.legs} if ties.legs else keys


Groups = Annotated[BarGroups, Reader(_read_groups, {"anyOf": [AS_TEXT, {"type": "array", "items": AS_TEXT}]})]


class _BarsOrArea(SteelWithLoss):
    bars: Groups = Field((), description='A callout such as "3 #9", or a list of them for mixed sizes')
    area: SteelArea = Field(0.0, description="Total area, in place of bars")

    @model_validator(mode="after")
    def _bars_or_area(self) -> Self:
        if self.bars and "area" in self.model_fields_set:
            raise refusal([KeyProblem(("area",), "is given as well as bars. Keep one of them.")])
        if self.bars:
            self._fill("area", sum(number * bar.area for number, bar in self.bars))
        elif not self.area:
            raise refusal([KeyProblem(("bars",), "is missing. Give bars or area.")])
        return self


class Layer(_BarsOrArea):
    depth: Annotated[float, quantity("length", "depth", "8 mm", "5000 mm")] | None = Field(
        None, description="From the top face to the bars' center, for top and bottom bars alike"
    )
    embedment: BarLength | None = Field(None, description="Length of bar beyond the section")
    end: Annotated[End, choice(End)] | None = None
    coating: Annotated[Coating, choice(Coating, none="uncoated", epoxy_coated="epoxy")] | None = None
    tail_cover: Detail | None = Field(None, description="Cover beyond the hook's tail")
    hook_side_cover: Detail | None = Field(None, description="Cover normal to the plane of the hook")
    hook_tie_spacing: Spacing | None = Field(None, description="Spacing of the ties that enclose the hook")
    hook_tie_bar: Annotated[Bar, Reader(_read_tie_bar, AS_TEXT)] | None = Field(
        None, description="Size of those ties; that of the stirrups if left out"
    )
    hook_tie_legs: Annotated[int, LEG_COUNT] | None = Field(
        None, description="Legs of each tie; two if left out"
    )
    hook_tie_area: SteelArea | None = Field(
        None, description="Ath: all the legs of all those ties, in place of their size and legs"
    )
    hook_ties: str | None = Field(
        None, description='A callout such as "#4 @ 3 in", in place of the ties\' size, legs and spacing'
    )
    in_column_core: Truth | None = Field(None, description="The hook ends inside a column's core")
    bend_diameter: Detail | None = Field(None, description="Inside diameter of the hook's bend")
    hook_tail: Detail | None = Field(None, description="Straight length after the bend")
    lap: BarLength | None = Field(None, description="Length of the lap splice")
    lap_class: Annotated[LapClass, choice(LapClass)] | None = None
    in_flange: Annotated[int, count(0, MAX_BARS)] | None = Field(
        None, description="How many of the bars lie in the flange, outside the web"
    )
    flange_spread: FlangeWidth | None = Field(None, description="Width over which the layer is spread")
    bundle: Annotated[int, count(1, MAX_BUNDLE)] | None = Field(
        None, description="Bars in each bundle. Those left over make a smaller one"
    )
    stagger: BarLength | None = Field(
        None, description="Between the ends or laps of a bundle's bars. from and to are of the shortest"
    )
    continuous_count: Annotated[int, count(0, MAX_BARS)] | None = Field(
        None, description="How many of the bars, from the first, are continuous: CONT in a callout"
    )
    added_count: Annotated[int, count(0, MAX_BARS)] | None = Field(
        None, description="How many of the bars, from the last, are added: ADD'L in a callout"
    )
    spacing: Annotated[Spacing | None, SkipJsonSchema()] = None  # of a slab's bars, from their callout

    def across(self, width: float) -> Self:
        """With the area, in a strip this wide, of bars that are given by their spacing."""
        if not self.spacing:
            return self
        return self.model_copy(update={"area": self.bars[0][1].area * width / self.spacing})

    @property
    def bundles(self) -> list[list[Bar]]:
        """The bars that touch one another, the largest first. Each is alone unless `bundle` is given."""
        bars = sorted((bar for n, bar in self.bars for _ in range(n)), key=lambda bar: -bar.diameter)
        size = self.bundle or 1
        return [bars[first : first + size] for first in range(0, len(bars), size)]

    @property
    def continuous_bars(self) -> BarGroups:
        return _first_bars(self.bars, self.continuous_count or 0)

    @property
    def added_bars(self) -> BarGroups:
        return _first_bars(self.bars[::-1], self.added_count or 0)[::-1]

    @model_validator(mode="before")
    @classmethod
    def _keys_of_callout(cls, data: Any) -> Any:
        if isinstance(data, dict) and data.get("spacing") is not None:
            raise refusal([KeyProblem(("spacing",), 'belongs in the callout, as in bars = "#4 @ 10 in".')])
        if not isinstance(data, dict) or not data.get("bars"):
            return data
        try:
            sets = [each for callout in _read_callouts(data["bars"]) for each in callout.sets]
        except ValueError:
            return data  # for `bars` itself to refuse
        if sets[0].spacing:
            return data | {"spacing": f"{sets[0].spacing!r} mm"}
        roles = {each.role for each in sets} - {""}
        counts = {f"{role}_count": sum(s.number for s in sets if s.role == role) for role in roles}
        return counts | _bundle_key(sets, data.get("bundle")) | data

    @model_validator(mode="before")
    @classmethod
    def _spell_out_hook_ties(cls, data: Any) -> Any:
        """`hook_ties` is read into the keys that it stands for, and is itself left None."""
        if not isinstance(data, dict) or data.get("hook_ties") is None:
            return data
        try:
            keys = _hook_tie_keys(data["hook_ties"])
        except ValueError as error:
            raise refusal([KeyProblem(("hook_ties",), str(error))]) from None
        twice = [key for key in data if key in keys or (not keys and key.startswith("hook_tie_"))]
        if twice:
            raise refusal(
                [KeyProblem((key,), "is given as well as hook_ties. Keep one of them.") for key in twice]
            )
        return {key: value for key, value in data.items() if key != "hook_ties"} | keys

    @model_validator(mode="after")
    def _bundles_can_be_made(self) -> Self:
        if (self.bundle or 1) == 1:
            if self.stagger:
                raise refusal([KeyProblem(("stagger",), "is for bundled bars. Give bundle, or remove it.")])
        elif (self.bundle or 1) > sum(number for number, _ in self.bars):
            raise refusal([KeyProblem(("bundle",), "is more than the number of bars that the layer names.")])
        elif self.in_flange or self.flange_spread or any(bar.plain for _, bar in self.bars):
            message = "is for deformed bars within the web. Give the others as a layer of their own."
            raise refusal([KeyProblem(("bundle",), message)])
        elif self.depth is None:
            self.assume(
                "A bundle lies as one bar of its area would, with a pair side by side (depth is not given)"
            )
        return self

    @model_validator(mode="after")
    def _hook_ties_are_whole(self) -> Self:
        if not (self.hook_tie_bar or self.hook_tie_legs):
            return self
        if self.hook_tie_area:
            message = "is given as well as the ties' size or legs. Keep the area or those."
            raise refusal([KeyProblem(("hook_tie_area",), message)])
        if not self.hook_tie_spacing:
            raise refusal(
                [KeyProblem(("hook_tie_spacing",), "is missing. Ties around a hook need their spacing.")]
            )
        return self


def _bundle_key(sets: list[BarSet], stated: object) -> dict[str, int]:
    """The `bundle` that a layer's callouts give. It is for the whole layer, so they must agree."""
    sizes = {each.bundle for each in sets} - {0}
    if not sizes:
        return {}
    alone = sum(each.number for each in sets if not each.bundle)
    if len(sizes) > 1 or stated not in (None, *sizes) or (alone > 1 and not sets[-1].bundle):
        message = "is not bundled in one way. Give one size of bundle for the layer, after all its bars."
        raise refusal([KeyProblem(("bars",), message)])
    return {"bundle": sizes.pop()}


def _first_bars(groups: BarGroups, wanted: int) -> BarGroups:
    taken = []
    for number, bar in groups:
        if wanted > 0:
            taken.append((min(number, wanted), bar))
        wanted -= number
    return tuple(taken)


class BentBars(_BarsOrArea):
    angle: Angle = Field(description="To the beam's axis")
    spacing: Spacing | None = Field(None, description="Between the bends of a series; left out for one group")

    @field_validator("bars", mode="before")
    @classmethod
    def _counted(cls, value: object) -> object:
        if any(each.spacing for callout in _read_callouts(value) for each in callout.sets):
            raise ValueError('should say how many bars, such as "2 #6".')
        return value


def _read_layer(value: Any) -> Layer:
    if not isinstance(value, dict | Layer):
        raise ValueError('should be a callout in quotes, such as "3 #9", or a table with bars or area.')
    layer = Layer.model_validate(value)
    if layer.depth is None and not layer.bars:
        raise refusal(
            [KeyProblem(("depth",), "is missing. An area of steel needs its depth from the top face.")]
        )
    if isinstance(value, dict) and layer.bars:
        callouts = _read_callouts(value["bars"])
        if layer.depth is None and isinstance(value["bars"], str) and callouts[0].may_be_stacked:
            raise refusal([KeyProblem(("bars",), _one_layer_or_two(layer.bars))])
        if named := next((callout for callout in callouts if callout.face), None):
            raise refusal([KeyProblem(("bars",), _names_a_face(named))])
        layer.assume(*(text for callout in callouts for text in callout.assumed))
    if layer.in_flange and layer.in_flange > sum(number for number, _ in layer.bars):
        raise refusal([KeyProblem(("in_flange",), "is more than the number of bars that the layer names.")])
    return layer


def _read_layers(value: Any) -> tuple[Layer, ...]:
    """An entry of a face: one layer, or a callout of several."""
    return _called_out_layers(value, BAR_SYSTEM.get()) if isinstance(value, str) else (_read_layer(value),)


@lru_cache(maxsize=4096)
def _called_out_layers(text: str, system: BarSystem | None) -> tuple[Layer, ...]:
    callout = parse_bar_callout(text, system)
    if callout.may_be_stacked:
        raise ValueError(_one_layer_or_two(_read_groups(text)))
    if callout.face:
        raise ValueError(_names_a_face(callout))
    texts = [str(BarCallout((layer,))) for layer in callout.layers] if callout.layers[1:] else [text]
    for each in texts:
        _read_groups(each)
    layers = tuple(Layer.model_validate({"bars": each}) for each in texts)
    layers[0].assume(*callout.assumed)
    return layers


def _names_a_face(callout: BarCallout) -> str:
    keys = "both top and bottom" if callout.face == "both" else callout.face
    return f'names its own face. Write "{callout}" under {keys}.'


def _one_layer_or_two(groups: BarGroups) -> str:
    each = ", ".join(f'"{number}-{bar.name}"' for number, bar in groups)
    return f"may be one layer or more. Write [{each}] for layers, or {{ bars = [{each}] }} for one."


def _read_face(value: object) -> tuple[Layer, ...]:
    if isinstance(value, str):
        return _called_out_face(value, BAR_SYSTEM.get())
    if isinstance(value, list | tuple):
        entries = read_each(_read_layers, listed(value, MAX_LAYERS, "layers"))
        return tuple(listed([layer for entry in entries for layer in entry], MAX_LAYERS, "layers"))
    return () if value is None else (_read_layer(value),)


@lru_cache(maxsize=4096)
def _called_out_face(text: str, system: BarSystem | None) -> tuple[Layer, ...]:
    return () if is_none(text) else tuple(listed(_called_out_layers(text, system), MAX_LAYERS, "layers"))


def _read_side(value: object) -> Layer | None:
    if value is None or (isinstance(value, str) and is_none(value)):
        return None
    if isinstance(value, str | list):
        _read_groups(value)
        if any(callout.face not in ("", "side") for callout in _read_callouts(value)):
            raise ValueError("names the top or the bottom. Give those bars under top and bottom.")
        value = {"bars": value}
    layer = Layer.model_validate(value)
    if layer.spacing:
        raise ValueError('should say how many bars are on each side, such as "3 #4".')
    if others := sorted(layer.model_fields_set - {"bars", "area", "loss", "continuous_count", "added_count"}):
        raise refusal(
            [KeyProblem((key,), "has no meaning for side bars. Give only bars or area.") for key in others]
        )
    return layer


def _read_shrinkage(value: object) -> Layer | None:
    if value is None:
        return None
    layers = _called_out_layers(value, BAR_SYSTEM.get()) if isinstance(value, str) else ()
    if not (layers and layers[0].spacing):
        raise ValueError('should be a bar and its spacing, such as "#4 @ 18 in".')
    return layers[0]


Face = Annotated[tuple[Layer, ...], TableReader(_read_face, str | Layer | list[str | Layer])]
Side = Annotated[Layer | None, TableReader(_read_side, str | list[str] | Layer)]
Shrinkage = Annotated[Layer | None, TableReader(_read_shrinkage, str)]
