"""A scheduled beam with its typical details, written out as a whole beam of one span."""

from collections.abc import Iterator, Sequence
from itertools import groupby
from operator import attrgetter
from typing import Any

from checker.engine.forces.bars import LEFT_ZONE, MIDDLE_ZONE, RIGHT_ZONE, BarPlan
from checker.engine.forces.steel import SteelLength
from checker.model import Design, Span, Stirrups
from checker.model.spans import SAME_PLACE
from checker.model.zones import BarRun, FaceName, Reinforcement, StirrupZone

_NOT_ALONG = {"embedment": None, "lap": None, "lap_class": None}  # these describe a lone section


def as_whole_beam(
    design: Design, plan: BarPlan, lengths: Sequence[SteelLength], cover: float
) -> tuple[Design, float]:
    """The beam, with no loads; and where on the member its left end is."""
    given = design.supports.width or (0.0,)
    widths, clear = (given[0], given[-1]), plan.span.right - plan.span.left
    origin, length = plan.span.left - widths[0] / 2, clear + sum(widths) / 2
    # Bars stop inside a support by their cover. Where its width is not known, they are taken as anchored.
    limits = cover - widths[0] / 2, length + widths[1] / 2 - cover
    ends = [
        x if stop and width > cover else None
        for x, stop, width in zip(limits, plan.stops, widths, strict=True)
    ]
    is_simple = bool(design.span and design.span.support == "simple")
    held = "pinned" if is_simple else "column"
    span = (design.span or Span.model_construct()).model_copy(
        update={"length": length, "clear": clear, "support": "simple" if is_simple else None}
    )
    reinforcement = Reinforcement.model_construct(
        bottom=tuple(_runs(design, plan, "bottom", origin, ends)),
        top=tuple(_runs(design, plan, "top", origin, ends)),
        shrinkage=across[0]
        if len(set(across := [each.shrinkage for each in design.sections])) == 1
        else None,
        side=sides[0] if len(set(sides := [each.side for each in design.sections])) == 1 else None,
        stirrups=None
        if any(each.stirrups is None for each in lengths)
        else tuple(_zones(lengths, origin, length)),
    )
    update = {
        "sections": (),
        "spans": (span,),
        "geometry": design.geometry.model_copy(update={"cover": cover or None}),
        "supports": design.supports.model_copy(update={"left": held, "right": held, "width": widths}),
        "reinforcement": reinforcement,
    }
    return design.model_copy(update=update), origin


def _runs(
    design: Design, plan: BarPlan, face: FaceName, origin: float, ends: Sequence[float | None]
) -> Iterator[BarRun]:
    """Bars that begin where others stop reach back along those by a lap."""
    assert design.details is not None
    bars, details = plan.faces[face], design.details
    sets, changes = list(bars.sets()), [x - origin for x in bars.changes]
    for first, last, number, layer in sets:
        size = max(bar.diameter for _, bar in layer.bars)
        lap = details.lap.length(0.0, size) if details.lap else 0.0
        start = ends[0] if first == LEFT_ZONE else changes[first - 1]
        stop = ends[1] if last == RIGHT_ZONE else changes[last]
        if first == MIDDLE_ZONE and any(other == LEFT_ZONE for _, other, _, _ in sets):
            start = max(changes[0] - lap, plan.span.left - origin)
        if last == MIDDLE_ZONE and any(other == RIGHT_ZONE for other, _, _, _ in sets):
            stop = min(changes[1] + lap, plan.span.right - origin)
        is_anchored = (first == LEFT_ZONE and start is not None) or (last == RIGHT_ZONE and stop is not None)
        end = (f"hook{details.hook}" if details.hook else layer.end) if is_anchored else None
        if start is None or stop is None or stop - start > 4 * SAME_PLACE:
            keys: dict[str, Any] = (
                dict(layer) | _NOT_ALONG | {"end": end, "layer": number, "start": start, "stop": stop}
            )
            yield BarRun.model_construct(**keys)


def _zones(lengths: Sequence[SteelLength], origin: float, length: float) -> Iterator[StirrupZone]:
    ordered = sorted(lengths, key=attrgetter("start"))
    for kind, alike in groupby(ordered, attrgetter("stirrups")):
        some = list(alike)
        start = 0.0 if some[0] is ordered[0] else some[0].start - origin
        stop = length if some[-1] is ordered[-1] else some[-1].stop - origin
        if isinstance(kind, Stirrups):
            yield StirrupZone.model_construct(**dict(kind), start=start, stop=stop)
