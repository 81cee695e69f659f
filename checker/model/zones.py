"""The bars and stirrups of a whole beam, each over a length of it."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import pairwise
from typing import Annotated, Any, Literal, Self, TypeVar

from pydantic import Field

from checker.model.fields import TableReader, count, listed
from checker.model.loads import SPAN_NUMBER, Position
from checker.model.reinforcement import MAX_LAYERS, Layer, Shrinkage, Side, _read_layer, _read_layers
from checker.model.spans import SAME_PLACE, Structure
from checker.model.steel_fields import Angle, is_none
from checker.model.stirrup_zones import ZonedStirrups
from checker.model.stirrups import Stirrups, callout_key, read_stirrups
from checker.model.table import InputTable, Key, KeyProblem, read_each, refusal
from checker.units.bars import Bar

MAX_ZONES = 200
_EXTENT_KEYS = ("span", "from", "to")

_Item = TypeVar("_Item")


class Extent(InputTable):
    span: Annotated[int, SPAN_NUMBER] | None = Field(
        None, description="The span, from 1, whose left end the positions are measured from"
    )
    start: Position | None = Field(None, alias="from")
    stop: Position | None = Field(None, alias="to")

    @property
    def is_placed(self) -> bool:
        """Whether a span, a start or a stop is given."""
        return not (self.span is None and self.start is None and self.stop is None)


class BarRun(Layer, Extent):
    layer: Annotated[int, count(1, MAX_LAYERS)] | None = Field(
        None, description="Counted from the face. Bars with the same number lie side by side"
    )


class TrussBars(BarRun):
    bend_left: Position | None = Field(None, description="Where the bars leave the bottom, to rise leftward")
    bend_right: Position | None = Field(None, description="The same, to rise rightward")
    angle: Angle | None = Field(None, description="Of the slopes, to the beam's axis; 45 deg if left out")
    top_layer: Annotated[int, count(1, MAX_LAYERS)] | None = Field(
        None, description="Counted from the top face. It and layer are 1 if left out"
    )


class StirrupZone(Stirrups, Extent):
    @property
    def zoned(self) -> ZonedStirrups | None:
        """The zones of its callout, until `Reinforcement.laid_on` puts each in its place."""
        return self.__dict__.get("_zoned")

    def stirrups(self) -> Stirrups:
        """The zone's stirrups without its extent."""
        return Stirrups.model_construct(**{name: getattr(self, name) for name in Stirrups.model_fields})


def _read_runs(value: Any) -> tuple[BarRun, ...]:
    """An entry of a face: one set of bars, or a callout of several layers."""
    if isinstance(value, BarRun):
        return (value,)
    if not isinstance(value, dict):
        layers = _read_layers(value)
        runs = tuple(BarRun.model_construct(**dict(layer)) for layer in layers)
        runs[0].assume(*layers[0].assumed)
        return runs
    run = BarRun.model_validate(value)
    run.assume(
        *_read_layer({key: entry for key, entry in value.items() if key in Layer.model_fields}).assumed
    )
    if run.embedment:
        raise refusal([KeyProblem(("embedment",), "has no meaning along a whole beam. Give from and to.")])
    return (run,)


def _read_truss(value: Any) -> TrussBars:
    if not isinstance(value, dict | TrussBars):
        raise ValueError("should be a table with bars, and bend_left or bend_right.")
    truss = TrussBars.model_validate(value)
    faults = [
        KeyProblem((key,), "has no meaning for truss bars. Give bars, layer, from and to.")
        for key in ("area", "depth", "embedment", "bundle")
        if key in truss.model_fields_set
    ]
    if truss.bend_left is None and truss.bend_right is None:
        faults.append(KeyProblem(("bend_left",), "is missing. Give it, or bend_right, or both."))
    if faults:
        raise refusal(faults)
    if isinstance(value, dict):
        _read_layer({key: entry for key, entry in value.items() if key in Layer.model_fields})
    truss.assume(*["Truss bars slope at 45° (angle is not given)"] * (truss.angle is None))
    return truss


def _read_zone(value: Any) -> StirrupZone:
    if isinstance(value, StirrupZone) or (isinstance(value, dict) and not callout_key(value)):
        return StirrupZone.model_validate(value)
    extent = Extent.model_validate({})
    if isinstance(value, dict):
        extent = Extent.model_validate({key: value[key] for key in _EXTENT_KEYS if key in value})
        value = {key: entry for key, entry in value.items() if key not in _EXTENT_KEYS}
    stirrups = read_stirrups(value)
    if not isinstance(stirrups, Stirrups | ZonedStirrups):
        raise ValueError("is not a zone of stirrups. Leave it out: a length that no zone covers has none.")
    kind = stirrups if isinstance(stirrups, Stirrups) else stirrups.kinds[-1]
    zone = StirrupZone.model_construct(**dict(kind), **{key: at for key, at in extent if at is not None})
    zone.assume(*kind.assumed)
    if isinstance(stirrups, ZonedStirrups):
        if extent.start is not None or extent.stop is not None:
            raise ValueError("has zones, which are counted from the faces of a span. Leave out from and to.")
        zone._fill("_zoned", stirrups)
    return zone


def _one_or_more(read: Callable[[Any], _Item], value: object, what: str) -> tuple[_Item, ...]:
    if value is None or (isinstance(value, str) and is_none(value)):
        return ()
    return (
        read_each(read, listed(value, MAX_ZONES, what)) if isinstance(value, list | tuple) else (read(value),)
    )


def _read_zones(value: object) -> tuple[StirrupZone, ...] | None:
    return None if value is None else _one_or_more(_read_zone, value, "zones")


Runs = Annotated[
    tuple[BarRun, ...],
    TableReader(
        lambda value: tuple(run for some in _one_or_more(_read_runs, value, "sets of bars") for run in some),
        str | BarRun | list[str | BarRun],
    ),
]
Zones = Annotated[
    tuple[StirrupZone, ...] | None, TableReader(_read_zones, str | StirrupZone | list[str | StirrupZone])
]
Trusses = Annotated[
    tuple[TrussBars, ...],
    TableReader(
        lambda value: _one_or_more(_read_truss, value, "sets of bars"),
        TrussBars | list[TrussBars],
    ),
]
FaceName = Literal["bottom", "top"]


class Reinforcement(InputTable):
    bottom: Runs = Field((), description="Sets of bars, from the bottom face inwards")
    top: Runs = Field((), description="Sets of bars, from the top face inwards")
    truss: Trusses = Field((), description="Sets of bars that are bent up from the bottom to the top")
    side: Side = Field(None, description="The bars on each side face, for the whole length")
    stirrups: Zones = Field(None, description='A callout, a zone, a list of zones, or "none"')
    shrinkage: Shrinkage = Field(None, description='Bars across a slab or a joist, such as "#4 @ 18 in"')

    def runs(self) -> Iterator[tuple[Key, FaceName, BarRun]]:
        """Every set of bars, with its key and its face."""
        faces: tuple[tuple[FaceName, tuple[BarRun, ...]], ...] = (("bottom", self.bottom), ("top", self.top))
        for face, runs in faces:
            yield from ((_key(face, len(runs), index), face, run) for index, run in enumerate(runs))

    def trusses(self) -> Iterator[tuple[Key, TrussBars]]:
        """Every set of truss bars, with its key."""
        return ((_key("truss", len(self.truss), index), bars) for index, bars in enumerate(self.truss))

    def zones(self) -> Iterator[tuple[Key, StirrupZone]]:
        """Every zone of stirrups, with its key."""
        zones = self.stirrups or ()
        return ((_key("stirrups", len(zones), index), zone) for index, zone in enumerate(zones))

    def laid_on(self, structure: Structure, depths: Sequence[float]) -> Self:
        """A copy in which each callout of zones is a placed zone for each of its runs, span by span."""
        given = self.stirrups or ()
        self.assume(
            *(text for part in (*self.bottom, *self.top, *self.truss, *given) for text in part.assumed)
        )
        if not any(zone.zoned for zone in given):
            return self
        taken = [structure.place(zone.span, zone.start, zone.stop) for zone in given if zone.is_placed]
        zones = [zone for zone in given if not zone.zoned]
        for zone in given:
            for span in [zone.span] if zone.span else range(1, len(structure.faces) + 1):
                if zone.zoned:
                    zones += _laid(zone.zoned, span, structure, depths[span - 1], [] if zone.span else taken)
        return self.model_copy(update={"stirrups": tuple(zones)})

    def named_bars(self) -> Iterator[tuple[Key, Bar]]:
        """Every bar size that is called out, with its key."""
        yield from ((key, bar) for key, _, run in self.runs() for _, bar in run.bars)
        yield from ((key, bar) for key, truss in self.trusses() for _, bar in truss.bars)
        yield from ((key, zone.bar) for key, zone in self.zones() if zone.bar)
        yield from ((("reinforcement", "side"), bar) for _, bar in (self.side.bars if self.side else ()))
        if self.shrinkage:
            yield ("reinforcement", "shrinkage"), self.shrinkage.bars[0][1]


def _laid(
    zoned: ZonedStirrups, span: int, structure: Structure, h: float, taken: list[tuple[float, float]]
) -> Iterator[StirrupZone]:
    """The zones of one span, save where others are. Those at its faces go on into the supports."""
    (edge, far_edge), (face, far_face) = structure.edges[span - 1 : span + 1], structure.faces[span - 1]
    is_free = [
        span == at and end == "free"
        for at, end in zip((1, len(structure.faces)), structure.ends, strict=True)
    ]
    laid = zoned.lay(far_face - face, h, (not is_free[0], not is_free[1]))
    limits = [edge, *(face + stop for _, stop, _ in laid[:-1]), far_edge]
    for (start, stop), (_, _, kind) in zip(pairwise(limits), laid, strict=True):
        cuts = sorted({start, stop, *(x for extent in taken for x in extent if start < x < stop)})
        for low, high in pairwise(cuts):
            is_taken = any(left < (low + high) / 2 < right for left, right in taken)
            if isinstance(kind, Stirrups) and high - low > SAME_PLACE and not is_taken:
                yield StirrupZone.model_construct(**dict(kind), span=span, start=low - edge, stop=high - edge)


def _key(name: str, entries: int, index: int) -> Key:
    return ("reinforcement", name, index) if entries > 1 else ("reinforcement", name)


def as_layers(runs: Iterable[BarRun]) -> tuple[BarRun, ...]:
    """The runs as layers from the face: equal layer numbers merge, and a run with none starts a new layer."""
    rows: dict[int, BarRun] = {}
    for run in runs:
        number = run.layer or max(rows, default=0) + 1
        beside = rows.get(number)
        if beside and beside.bars and run.bars:
            rows[number] = beside.model_copy(
                update={"bars": beside.bars + run.bars, "area": beside.area + run.area}
            )
        else:
            rows[max(rows) + 1 if beside else number] = run
    return tuple(rows[number] for number in sorted(rows))
