"""Where a scheduled beam's bars stop, by the typical details or else at the quarter points."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from checker.engine.forces.faces import ClearSpan
from checker.engine.forces.zones import ZONES, zone_coverage
from checker.model import Design, Layer, Section
from checker.model.details import DetailLength, Details
from checker.model.zones import FaceName
from checker.units.bars import Bar

Layers = tuple[Layer, ...]
LEFT_ZONE, MIDDLE_ZONE, RIGHT_ZONE = range(len(ZONES))

_NO_DETAILS = Details.model_validate({})
_QUARTER = DetailLength(ZONES["left"][1], "span")
_AT_QUARTERS = "{} at a quarter of the clear span from each face (details.{} is not given)"
_NOT_CONTINUOUS = (
    "Bars that are ADD'L, or beside CONT ones, lie over the supports at the top and midway at the bottom"
)
_SHORTER = "Top bars stop at the nearer of their two cutoffs (details.discontinuous is not given)"


class FaceBars(NamedTuple):
    """The layers of one face at the left, in the middle and at the right, and the two places between."""

    layers: tuple[Layers, Layers, Layers]
    changes: tuple[float, float]

    def layers_at(self, x: float) -> Layers:
        return self.layers[(x > self.changes[0]) + (x > self.changes[1])]

    @property
    def cutoffs(self) -> list[float]:
        return [x for x, end in zip(self.changes, self.layers[::2], strict=True) if end != self.layers[1]]

    def sets(self) -> Iterator[tuple[int, int, int, Layer]]:
        """Bars that stop together: the first and last zone that they lie in, their layer's number, and they.

        Bars of one size and layer run on from zone to zone as far as they are called for.
        """
        for number in range(max(map(len, self.layers))):
            layers = [some[number] if number < len(some) else None for some in self.layers]
            counts = [_counted(layer) for layer in layers]
            for first, last in ((0, 2), (0, 1), (1, 2), (0, 0), (1, 1), (2, 2)):
                shared = counts[first] & counts[last] & counts[(first + last) // 2]
                if shared and (layer := layers[first]):
                    worst = min(filter(None, layers[first : last + 1]), key=lambda each: each.remaining)
                    bars = _with_bars(layer, shared).model_copy(update={"loss": worst.loss})
                    yield first, last, number + 1, bars
                    for zone in range(first, last + 1):
                        counts[zone] -= shared


class BarPlan(NamedTuple):
    """Positions are in mm from the member's I-end."""

    span: ClearSpan
    faces: dict[FaceName, FaceBars]
    named: tuple[int, ...]  # which of the design's sections is at the left, in the middle, at the right
    end_zone: float | None  # if the details give it
    stops: tuple[bool, bool]  # whether the beam is known to be discontinuous at each end
    assumptions: tuple[str, ...]

    def layers_at(self, x: float) -> tuple[Layers, Layers]:
        """At the bottom and at the top."""
        return self.faces["bottom"].layers_at(x), self.faces["top"].layers_at(x)


def has_bars_that_stop(design: Design) -> bool:
    """Whether there are details, or a callout that says that only some of its bars are continuous."""
    return design.details is not None or any(map(says_bars_stop, design.sections))


def says_bars_stop(section: Section) -> bool:
    return any(layer.added_count or layer.continuous_count for layer in (*section.bottom, *section.top))


def plan_bars(design: Design, span: ClearSpan) -> BarPlan | None:
    """None for a cantilever, and unless each zone has one section."""
    shares = zone_coverage(tuple([section.name for section in design.sections])).shares
    found = [[at for at, low, high in shares if low <= a and b <= high] for a, b in ZONES.values()]
    if not all(span.held) or any(len(some) != 1 for some in found):
        return None
    named, details, clear = (
        tuple(at for (at,) in found),
        design.details or _NO_DETAILS,
        span.right - span.left,
    )
    ends = details.discontinuous or ("both" if design.span and design.span.support == "simple" else None)
    stops = ends in ("left", "both"), ends in ("right", "both")

    def reach(length: DetailLength | None) -> float:
        return min((length or _QUARTER).length(clear), clear / 2)

    top, at_end = reach(details.top_cutoff), reach(details.top_cutoff_end or details.top_cutoff)
    reaches: dict[FaceName, list[float]] = {
        "bottom": [reach(details.bottom_cutoff)] * 2,
        "top": [(at_end if stop else top) if ends else min(top, at_end) for stop in stops],
    }
    faces, said = {}, [_SHORTER] * (not ends and top != at_end)
    for face, (left, right) in reaches.items():
        first, middle, last = (getattr(design.sections[at], face) for at in named)
        if first == middle == last and (through := _continuous(middle)) != middle:
            first, middle, last = (first, through, last) if face == "top" else (through, middle, through)
            said.append(_NOT_CONTINUOUS)
        faces[face] = FaceBars((first, middle, last), (span.left + left, span.right - right))
        if faces[face].cutoffs and not getattr(details, key := f"{face}_cutoff"):
            said.append(_AT_QUARTERS.format(f"The {face} bars change", key))
    if design.details is None and _NOT_CONTINUOUS not in said:
        return None
    if len(design.sections) > 1 and not details.end_zone:
        said.append(_AT_QUARTERS.format("The left and right sections give way to the middle one", "end_zone"))
    return BarPlan(
        span, faces, named, reach(details.end_zone) if details.end_zone else None, stops, tuple(said)
    )


def _continuous(layers: Layers) -> Layers:
    """Those marked CONT, if any are; else all but those marked ADD'L."""
    marked = any(layer.continuous_count for layer in layers)
    kept = []
    for layer in layers:
        bars = _counted(layer)
        left = _tally(layer.continuous_bars) if marked else bars - _tally(layer.added_bars)
        kept += [layer] if left == bars else [_with_bars(layer, left)] * bool(left)
    return tuple(kept)


def _counted(layer: Layer | None) -> Counter[Bar]:
    """Bars at a spacing count as one bar of their whole area, so that they run on only at that spacing."""
    if layer and layer.spacing:
        return Counter([replace(layer.bars[0][1], area=layer.area)])
    return _tally(layer.bars if layer else ())


def _tally(groups: tuple[tuple[int, Bar], ...]) -> Counter[Bar]:
    return Counter(bar for number, bar in groups for _ in range(number))


def _with_bars(layer: Layer, bars: Counter[Bar]) -> Layer:
    if layer.spacing:
        return layer
    update = {
        "bars": tuple((number, bar) for bar, number in bars.items()),
        "area": sum(number * bar.area for bar, number in bars.items()),
        "in_flange": layer.in_flange and min(layer.in_flange, bars.total()),
        "continuous_count": None,
        "added_count": None,
    }
    return layer.model_copy(update=update)
