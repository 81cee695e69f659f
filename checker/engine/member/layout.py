"""Where the bars and stirrups of a whole beam lie. Positions are in mm from its left end."""

from collections.abc import Iterator, Sequence
from functools import cached_property

import numpy as np

from checker.engine.arrays import Array
from checker.engine.member.bends import Bend, Onward, onward
from checker.model.actions import LIVE
from checker.model.design import Design
from checker.model.geometry import Geometry
from checker.model.loads import Load
from checker.model.section import Section
from checker.model.spans import SAME_PLACE, Structure, structure_of
from checker.model.truss import parts_of
from checker.model.zones import BarRun, Reinforcement, StirrupZone
from checker.structs import struct

LEFT, RIGHT = ENDS = (0, 1)  # the ends of a beam, a span or a bar, as indices
INWARD, OUTWARD = np.array([1.0, -1.0]), np.array([-1.0, 1.0])  # the direction from each of those ends
FIRST_AND_LAST = [0, -1]
BEAM_ENDS = (FIRST_AND_LAST, [LEFT, RIGHT])  # in a (spans, 2) array, the two ends of the whole beam

# Bars stop short of a free tip by their cover. Within this, in mm, they are taken to reach it.
_END_COVER = 80.0


@struct(eq=False)
class BeamLayout:
    """A *run* is one set of bars; a *zone* a length in which no bar or stirrup changes.

    `stirrup_zone` indexes `stirrup_zones`; one past the last stands for no stirrups.
    """

    design: Design
    structure: Structure
    runs: Sequence[BarRun]
    top: Array  # for each run
    ends: Array  # (runs, 2)
    stated: Array  # (runs, 2): false where the bar is taken as anchored, or is bent
    stirrup_zones: Sequence[StirrupZone]
    cuts: Array  # the ends of the zones
    stirrup_zone: Array  # for each zone
    bends: Sequence[Bend] = ()  # of truss bars, whose level parts are the last runs

    @cached_property
    def onward(self) -> Onward:
        return onward(self.ends, self.bends)

    @cached_property
    def bent(self) -> Array:
        """(runs, 2): whether the bars go on in a slope."""
        return np.asarray(self.onward.length > 0)

    @cached_property
    def faces(self) -> Array:
        return np.array(self.structure.faces)

    @cached_property
    def edges(self) -> Array:
        return np.array(self.structure.edges)

    @cached_property
    def geometries(self) -> list[Geometry]:
        """The section of each span."""
        return [span.sized(self.design.geometry) for span in self.design.spans]

    @cached_property
    def depths(self) -> Array:
        """The overall depth of each span."""
        return np.array([geometry.h for geometry in self.geometries])

    @cached_property
    def hinged(self) -> Array:
        return np.array([bool(span.hinge) for span in self.design.spans])

    @cached_property
    def clear_spans(self) -> Array:
        return np.asarray(self.faces[:, RIGHT] - self.faces[:, LEFT])

    @cached_property
    def held(self) -> Array:
        """(spans, 2): whether there is a support at each end of each span."""
        held = np.ones(self.faces.shape, dtype=bool)
        held[BEAM_ENDS] = [end != "free" for end in self.structure.ends]
        return held

    @cached_property
    def cantilever(self) -> Array:
        return np.asarray(~self.held.all(axis=1))

    @cached_property
    def overhang(self) -> Array:
        return np.asarray(self.cantilever & (len(self.faces) > 1))

    @cached_property
    def middles(self) -> Array:
        return np.asarray((self.cuts[:-1] + self.cuts[1:]) / 2)

    @cached_property
    def bars(self) -> Array:
        """(runs, zones): which bars are there."""
        return np.asarray(
            (self.ends[:, LEFT, None] < self.middles) & (self.middles < self.ends[:, RIGHT, None])
        )

    @cached_property
    def areas(self) -> Array:
        return np.array([run.net_area for run in self.runs])

    @cached_property
    def hooked(self) -> Array:
        """(runs, 2). A hook is at the beam's ends or, on bars that reach neither, at both of theirs."""
        outer = (self.ends[self.onward.last, ENDS] - self.faces[BEAM_ENDS]) * OUTWARD >= 0
        hooks = np.array([run.end not in (None, "straight") for run in self.runs], dtype=bool)
        return np.asarray(hooks[:, None] & ~self.bent & (outer | ~outer.any(axis=1, keepdims=True)))

    @cached_property
    def at_tip(self) -> Array:
        """(runs, 2): whether the bars reach a free tip."""
        return np.asarray(~self.held[BEAM_ENDS] & (self.ends == self.edges[FIRST_AND_LAST]))

    @cached_property
    def end_cover(self) -> Array:
        """(runs, 2): the concrete beyond a `from` or `to` at a free tip or in an end support; else NaN."""
        structure = self.structure
        typed = np.array([(run.start is not None, run.stop is not None) for run in self.runs], dtype=bool)
        given = np.array([structure.place(run.span, run.start, run.stop) for run in self.runs])
        given, limits = given.reshape(-1, 2), np.array(structure.limits)
        cover = (given - limits) * INWARD
        near = cover <= np.abs(self.faces[BEAM_ENDS] - limits) + _END_COVER
        # The concrete goes on past an end that is continuous with a span that the file does not describe.
        goes_on = [
            structure.ends[side] == "column"
            and str(self.design.spans[FIRST_AND_LAST[side]].support).endswith("continuous")
            for side in ENDS
        ]
        known = typed.reshape(-1, 2) & self.stated & near & ~np.array(goes_on)
        return np.where(known, np.maximum(cover, 0.0), np.nan)

    @cached_property
    def beside(self) -> Array:
        """(runs, runs): which share a face for some length."""
        overlap = (self.ends[:, LEFT, None] < self.ends[:, RIGHT]) & (
            self.ends[:, RIGHT, None] > self.ends[:, LEFT]
        )
        return np.asarray(overlap & (self.top[:, None] == self.top))

    @cached_property
    def layers(self) -> Array:
        """A run that does not name its layer takes the first behind all those before it that it overlaps."""
        layers = np.zeros(len(self.runs), dtype=np.intp)
        for index, run in enumerate(self.runs):
            layers[index] = run.layer or 1 + layers[self.beside[index]].max()
        return layers

    @cached_property
    def live_pressure(self) -> Array:
        """For each span, its area loads of live load, added."""
        pressure = np.zeros(len(self.faces))
        for load in self.design.loads:
            if load.area and load.case == LIVE:
                for span, *_ in stretches(load, self):
                    pressure[span] += abs(load.area)
        return pressure

    @property
    def stacked_by_default(self) -> bool:
        """Whether, of two runs that are not of one length, the later was put behind the other unasked."""
        unplaced = np.array([not (run.layer or run.depth) for run in self.runs], dtype=bool)
        unlike = (self.ends[:, None] != self.ends).any(axis=2)
        return bool((np.tril(self.beside & unlike).any(axis=1) & unplaced).any())

    def supports_named(self, edges: Array) -> str:
        """Some edges, by a flag for each, as "supports 2, 3". A free tip has no number."""
        numbers = np.flatnonzero(edges) + (self.structure.ends.left != "free")
        return f"support{'s' * (len(numbers) > 1)} {', '.join(map(str, numbers.tolist()))}"

    def zone_at(self, x: Array, left: Array | bool = False) -> Array:
        """The zone just right of each position or, where `left`, just left of it."""
        return np.asarray(np.searchsorted(self.cuts[1:-1], x + np.where(left, -1e-6, 1e-6)))

    def span_at(self, x: Array) -> Array:
        return np.asarray(np.searchsorted(self.edges[1:-1], x))

    def is_clear(self, x: Array) -> Array:
        """Whether each position is strictly between the faces of a span."""
        faces = self.faces[self.span_at(x)]
        return np.asarray((faces[..., LEFT] < x) & (x < faces[..., RIGHT]))

    def sections(self) -> list[Section]:
        """A section for each run, with the bars that it lies behind; then one for each kind of stirrups."""
        reinforcement = self.design.reinforcement
        assert reinforcement is not None
        blank = Section.model_validate({})
        sections = [
            blank.model_copy(update={"top" if top else "bottom": (*outer, run)})
            for run, top, outer in zip(self.runs, self.top, self._outer_bars(), strict=True)
        ]
        bare = None if reinforcement.stirrups is None else "none"
        stirrup_zones = [*(stirrups.stirrups() for stirrups in self.stirrup_zones), bare]
        return sections + [
            blank.model_copy(
                update={
                    "stirrups": stirrups,
                    "side": reinforcement.side,
                    "shrinkage": reinforcement.shrinkage,
                }
            )
            for stirrups in stirrup_zones
        ]

    def _outer_bars(self) -> list[list[BarRun]]:
        """For each run, the thickest bars of each layer between it and its face."""
        beside, layers = self.beside, self.layers
        outer = []
        for index, layer in enumerate(layers.tolist()):
            face = self.top == self.top[index]
            rows = [face & (layers == nearer) for nearer in range(1, layer)]
            rows = [row & beside[index] if (row & beside[index]).any() else row for row in rows if row.any()]
            outer.append(
                [max((self.runs[i] for i in np.flatnonzero(row).tolist()), key=diameter) for row in rows]
            )
        return outer


def diameter(run: BarRun) -> float:
    """Of the largest bar; zero for steel given as an area."""
    return max((bar.diameter for _, bar in run.bars), default=0.0)


def stretches(load: Load, layout: BeamLayout) -> Iterator[tuple[int, float, float, tuple[float, float]]]:
    """Each span that a load bears on, its start and stop there, and those as shares of its length."""
    edges = layout.structure.edges

    def on_beam(x: float) -> float:
        nearest = min(edges, key=lambda edge: abs(edge - x))
        return nearest if abs(nearest - x) <= SAME_PLACE else x

    for number in load.span or (None,):
        start, stop = map(
            on_beam, layout.structure.place(number, load.start if load.at is None else load.at, load.stop)
        )
        if load.at is not None:
            yield int(layout.span_at(np.array(start))), start, start, (0.0, 0.0)
            continue
        for span in range(len(edges) - 1):
            low, high = max(start, edges[span]), min(stop, edges[span + 1])
            if high > low and not (load.end_moments and layout.cantilever[span]):
                yield span, low, high, ((low - start) / (stop - start), (high - start) / (stop - start))


def lay_out(design: Design) -> BeamLayout:
    """Place a whole beam's bars and stirrups along it."""
    assert design.reinforcement is not None
    structure = structure_of(design.spans, design.supports)
    places = [*structure.edges, *structure.limits, *(x for faces in structure.faces for x in faces)]
    found = [(face == "top", run) for _, face, run in design.reinforcement.runs()]
    joints = []
    for truss in design.reinforcement.truss:
        parts, low = parts_of(truss, design, structure), len(found)
        found.append((False, parts.bottom))
        for side, part in enumerate(parts.tops):
            if part:
                joints.append((low, len(found), side, parts.angle))
                found.append((True, part))
    ends, stated = np.zeros((len(found), 2)), np.zeros((len(found), 2), dtype=bool)
    for index, (_, run) in enumerate(found):
        given = structure.place(run.span, run.start, run.stop)
        for side, typed in enumerate((run.start, run.stop)):
            told = typed is not None or (structure.ends[side] == "free" and _developed_at_tip(design, run))
            ends[index, side], stated[index, side] = _bar_end(structure, side, given[side], told, places)
    bends = []
    for low, high, side, angle in joints:
        stated[low, side] = stated[high, 1 - side] = False
        bends.append(Bend(low, high, side, angle, float(ends[low, side]), float(ends[high, 1 - side])))
    zones = _stirrup_zones(design.reinforcement, structure, places)
    stirrup_zones = [zone for _, zone in design.reinforcement.zones()]
    cuts = distinct(np.array(places))
    middles = (cuts[:-1] + cuts[1:]) / 2
    stirrup_zone = np.full(
        len(middles),
        next((i for i, zone in enumerate(stirrup_zones) if not zone.is_placed), len(stirrup_zones)),
    )
    for start, stop, index in zones:
        stirrup_zone[(start < middles) & (middles < stop)] = index
    top = np.array([is_top for is_top, _ in found], dtype=bool)
    return BeamLayout(
        design,
        structure,
        [run for _, run in found],
        top,
        ends,
        stated,
        stirrup_zones,
        cuts,
        stirrup_zone,
        bends,
    )


def distinct(x: Array, apart: float = 1e-3) -> Array:
    """Sorted positions, without those within `apart` of the one before."""
    x = np.sort(x)
    return np.asarray(x[np.diff(x, prepend=-np.inf) > apart])


def _snapped(x: float, places: list[float]) -> float:
    near = min(places, key=lambda place: abs(place - x))
    if abs(near - x) <= 2 * SAME_PLACE:
        return near
    places.append(x)
    return x


def _developed_at_tip(design: Design, run: BarRun) -> bool:
    """Whether bars are developed from a free tip. Those with no development length count as anchored."""
    geometry = design.geometry
    return run.end == "straight" or bool(run.bars and geometry.cover and not geometry.points)


def _bar_end(
    structure: Structure, side: int, x: float, typed: bool, places: list[float]
) -> tuple[float, bool]:
    """Where a bar ends, and whether its development starts there."""
    edge, limit = structure.edges[FIRST_AND_LAST[side]], structure.limits[side]
    free = structure.ends[side] == "free"
    if abs(x - edge) <= (_END_COVER if free else SAME_PLACE):
        # A knife edge has no inside in which to measure an anchorage.
        if not typed or (not free and abs(limit - edge) <= SAME_PLACE):
            return limit, False
        return edge, True
    return _snapped(x, places), True


def _stirrup_zones(
    reinforcement: Reinforcement, structure: Structure, places: list[float]
) -> list[tuple[float, float, int]]:
    """The start, stop and index of each placed zone. A zone spans a gap up to its spacing."""
    stirrup_zones = [zone for _, zone in reinforcement.zones()]
    placed = sorted(
        (*structure.place(z.span, z.start, z.stop), i) for i, z in enumerate(stirrup_zones) if z.is_placed
    )
    zones = []
    for order, (start, stop, index) in enumerate(placed):
        reach = stirrup_zones[index].spacing + SAME_PLACE
        if len(placed) == len(stirrup_zones):
            before = [end for _, end, _ in placed[max(order - 1, 0) : order]]
            after = [begin for begin, _, _ in placed[order + 1 : order + 2]]
            behind = max([*before, *(left for left, _ in structure.faces if left <= start)], default=start)
            ahead = min([*after, *(right for _, right in structure.faces if right >= stop)], default=stop)
            start = min(start, behind) if start - behind <= reach else start
            stop = max(stop, ahead) if ahead - stop <= reach else stop
        zones.append((_snapped(start, places), _snapped(stop, places), index))
    # Where two zones could each close a gap, the wider spacing is laid last.
    return sorted(zones, key=lambda zone: stirrup_zones[zone[2]].spacing)
