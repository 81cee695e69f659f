"""The stations at which flexure and shear can govern."""

from dataclasses import dataclass, replace
from functools import cached_property, partial
from typing import NamedTuple

import numpy as np

from checker.engine.arrays import TOLERANCE, Array
from checker.engine.facts.stirrups import NO_MOMENT
from checker.engine.layers import BOTTOM, TOP
from checker.engine.member.anchorage import Anchorage
from checker.engine.member.demand import V_NEGATIVE, V_POSITIVE, Demand, greatest
from checker.engine.member.layout import BEAM_ENDS, INWARD, LEFT, RIGHT, distinct, stretches
from checker.engine.member.loads import SpanLoads, at_midspans
from checker.engine.member.stations import PARTS, WHOLE_SPAN, Member, Stations, part_of_span, signed
from checker.engine.table import AT_LEFT_FACE, AT_RIGHT_FACE, Loading
from checker.mechanics.beam import Diagram, Points
from checker.model.spans import SAME_PLACE

_STEPS_IN_SPAN = 12
_STEPS_IN_DEVELOPMENT = 4
# Capacity is taken as straight over each interval in the search, so the next worst are checked too.
_KEPT = 3


def worst_of(points: Points) -> Points:
    """For each interval, the combination with the highest value."""
    row = points.value.argmax(axis=0)
    return Points(*(values[row, np.arange(len(row))] for values in points))


class PointEnvelope(NamedTuple):
    """(extremes, points), in the order of `Diagrams`."""

    values: Array
    combinations: Array

    @property
    def moments(self) -> Array:
        """(face, points)."""
        return self.values[:V_POSITIVE]


@dataclass(frozen=True, eq=False)
class StationGrid:
    """The clear spans, cut wherever the bars, the stirrups, the loads or the faces in tension change.

    A *point* is either end of an interval: point 2i starts interval i, and point 2i + 1 stops it.
    """

    member: Member
    demand: Demand
    anchorage: Anchorage

    @cached_property
    def tension(self) -> list[Array]:
        """For the bottom and the top, the (start, stop) of each length in which some loading stretches it."""
        lengths = (diagram.stretches_above(0.0) for diagram in self.demand.factored.moments)
        return [np.stack([found.start, found.end], axis=1) for found in lengths]

    @cached_property
    def point_distances(self) -> dict[str, Array]:
        """By fact, for each span: from a support's face to the nearest point load, or NaN."""
        return {
            fact: np.fmin.reduce(self._from_faces(places[:, ::-1]), axis=1)
            for fact, places in (("point_distance", self.concentrated), ("top_point_distance", self._on_top))
        }

    @property
    def _on_top(self) -> Array:
        """Those of `concentrated` where some force does not hang."""
        layout = self.member.layout
        if not self.demand.loads.hung:
            return self.concentrated
        forces = (
            w for w in layout.design.loads if not w.ledge and (w.point or w.uniform or w.varying or w.area)
        )
        places = {(start, stop) for load in forces for _, start, stop, _ in stretches(load, layout)}
        return self.concentrated[[tuple(each) in places for each in self.concentrated.tolist()]]

    @cached_property
    def concentrated(self) -> Array:
        """(loads, 2): where each concentrated load starts and stops."""
        loads = self.demand.loads
        return np.concatenate([loads.points[:, None].repeat(2, axis=1), self._short_patches(loads.patches)])

    def _short_patches(self, patches: Array) -> Array:
        """The line loads that are short enough to count as concentrated. All are, if the limit is unknown."""
        layout = self.member.layout
        if not len(patches):
            return patches
        longest = self.member.read(at_midspans(layout))["concentrated_length"]
        limit = longest[layout.span_at(patches.mean(axis=1))] * (1 + TOLERANCE)
        return np.asarray(patches[~(np.diff(patches).ravel() > limit)])

    def _from_faces(self, places: Array) -> Array:
        """`places` is (loads, 2): each load's position, as it counts from a left face and from a right."""
        layout = self.member.layout
        distance = (places[:, None] - layout.faces) * INWARD
        within = (distance > 1e-3) & (distance <= np.diff(layout.faces) + 1e-3) & layout.held
        return np.asarray(np.fmin.reduce(np.where(within, distance, np.nan), axis=0, initial=np.nan))

    @cached_property
    def critical(self) -> Array:
        """(spans, 2): where shear is taken beside each support."""
        return self.critical_sections("shear_offset", self.demand.loads)

    def critical_sections(self, offset_value: str, loads: SpanLoads) -> Array:
        """(spans, 2): each face, moved inward by a value of the ruleset that may depend on these loads."""
        layout = self.member.layout
        h = layout.depths.repeat(2)
        x, inward = layout.faces.ravel(), np.tile(INWARD, len(layout.faces))
        low, high = np.minimum(x, x + inward * h)[:, None], np.maximum(x, x + inward * h)[:, None]
        # The least depth of the faces that are in tension near the support.
        near = (layout.cuts[:-1] < high) & (layout.cuts[1:] > low)
        pulled = np.array(
            [((some[:, LEFT] < high) & (some[:, RIGHT] > low)).any(axis=1) for some in self.tension]
        )
        depths = np.where(near & pulled[..., None], self.anchorage.d[:, None], np.nan)
        # Any patch that ends near the support is a concentrated load there.
        places = [loads.points[:, None].repeat(2, axis=1), loads.patches[:, ::-1]]
        distance = self._from_faces(np.concatenate([*places, self._short_patches(loads.patches)]))
        facts = {"d_support": np.fmin.reduce(depths, axis=(0, 2)), "load_distance": distance.ravel()}
        stations = Stations.in_zones(layout, x, np.arange(len(x)) // 2, layout.zone_at(x, inward < 0))
        offset = np.nan_to_num(self.member.read(replace(stations, facts=facts))[offset_value]).reshape(-1, 2)
        return np.asarray(layout.faces + np.minimum(offset, np.diff(layout.faces) / 2) * layout.held * INWARD)

    @cached_property
    def slopes(self) -> Array:
        """(bends, 2): the part of each truss bar's slope that carries shear."""
        layout = self.member.layout
        if not layout.bends:
            return np.zeros((0, 2))
        share = self.member.read(at_midspans(layout)).get("k_bent_effective", np.zeros(1))[0]
        return np.array([bend.center_part(share) for bend in layout.bends])

    @cached_property
    def x(self) -> Array:
        """The position of each point."""
        layout, diagrams = self.member.layout, self.demand.factored
        exact = distinct(np.concatenate([layout.cuts, self.demand.solution.M.pieces.breaks]))
        others = [
            self.critical.ravel(),
            self.slopes.ravel(),
            *(some.ravel() for some in self.tension),
            *(diagram.maxima().x for diagram in diagrams.shears),
            self.anchorage.ramps(_STEPS_IN_DEVELOPMENT),
            np.linspace(layout.faces[:, LEFT], layout.faces[:, RIGHT], _STEPS_IN_SPAN + 1).ravel(),
        ]
        more = distinct(np.concatenate(others), 0.02)
        nodes = np.sort(np.concatenate([exact, more[np.abs(more[:, None] - exact).min(axis=1) > 0.02]]))
        intervals = np.stack([nodes[:-1], nodes[1:]], axis=1)
        return np.asarray(intervals[layout.is_clear(intervals.mean(axis=1))].ravel())

    @cached_property
    def left(self) -> Array:
        """For each point, whether a diagram is read just to its left, as it stops its interval."""
        return np.tile([False, True], len(self.x) // 2)

    @cached_property
    def middle(self) -> Array:
        """For each point, the middle of its interval."""
        return np.asarray(self.x.reshape(-1, 2).mean(axis=1).repeat(2))

    @cached_property
    def span(self) -> Array:
        return self.member.layout.span_at(self.middle)

    @cached_property
    def zone(self) -> Array:
        return self.member.layout.zone_at(self.middle)

    @cached_property
    def envelope(self) -> PointEnvelope:
        """The greatest moments and shears at each point."""
        values, rows = zip(
            *(greatest(diagram, self.x, self.left) for diagram in self.demand.factored), strict=True
        )
        return PointEnvelope(np.array(values), np.array(rows))

    @cached_property
    def stretched(self) -> Array:
        """(face, points): whether it is in tension.

        Where nothing bends there is no shear either, and it is the face with more steel, if there is any.
        """
        layout = self.member.layout
        pulled = np.array([greatest(diagram, self.middle)[0] > 0 for diagram in self.demand.factored.moments])
        bars = layout.bars[:, self.zone]
        top = (np.where(layout.top, 1, -1) * layout.areas) @ bars > 0
        return np.asarray(pulled | (~pulled.any(axis=0) & bars.any(axis=0) & np.array([~top, top])))

    def _development_known(self, stations: Stations) -> Array:
        return np.asarray((self.anchorage.known[:, None] | ~stations.bars).all(axis=0))

    def _developed(self, x: Array, point: Array, M: Array) -> Stations:
        layout = self.member.layout
        share = self.anchorage.developed(x)
        facts = {"As_i": layout.areas[:, None] * share, "developed_i": share}
        return replace(Stations.in_zones(layout, x, self.span[point], self.zone[point], M), facts=facts)

    @cached_property
    def moment_capacity(self) -> Array:
        """(face, points), with each bar counted as far as it is developed."""
        point = np.tile(np.arange(len(self.x)), 2)
        stations = self._developed(self.x[point], point, signed(np.arange(len(point)) >= len(self.x)))
        return self.member.read(stations)["M_capacity"].reshape(2, -1)

    def along_spans(self) -> tuple[Stations, Array]:
        """Every point under its greatest shear and each sign of moment; and their column "span_end"."""
        layout, (values, rows) = self.member.layout, self.envelope
        face, point = np.divmod(np.arange(2 * len(self.x)), len(self.x))
        x, left, span = self.x[point], self.left[point], self.span[point]
        shear = np.where(values[V_NEGATIVE] > values[V_POSITIVE], V_NEGATIVE, V_POSITIVE)[point]
        stations = self._developed(x, point, signed(face == TOP, values[face, point]))
        known = self._development_known(stations)
        stations = replace(
            stations,
            V=np.where(shear == V_POSITIVE, 1.0, -1.0) * values[shear, point],
            facts={**stations.facts, "development_known": known},
            loadings=partial(self.demand.shear_loadings, shear, rows[shear, point], face, x, left),
            place="section",
        )
        first, last = np.diff(self.span, prepend=-1) != 0, np.diff(self.span, append=-1) != 0
        ends = [first[point] & layout.held[span, LEFT], last[point] & layout.held[span, RIGHT]]
        return stations, np.select(ends, [AT_LEFT_FACE, AT_RIGHT_FACE], 0.0)

    def flexure(self) -> list[Stations]:
        """For each face in tension, the stations where the moment is greatest beside the strength."""
        return [self._flexure(face) for face in (BOTTOM, TOP) if self.stretched[face].any()]

    def _flexure(self, face: int) -> Stations:
        layout, diagram = self.member.layout, self.demand.factored[face]
        first = np.flatnonzero(self.stretched[face, ::2]) * 2
        start, stop = self.x[first], self.x[first + 1]
        capacity = np.maximum(self.moment_capacity[face, [first, first + 1]], 0.0)
        # An unknown capacity is put first, so that its check is seen to be incomplete.
        capacity[:, np.isnan(capacity).any(axis=0)] = 0.0
        peak = worst_of(diagram.peak_ratios(start, stop, *capacity))
        # Where demand and capacity vanish together at a bar's end, their ratio is seen just inside it.
        step = (stop - start) * 1e-3 * (capacity == 0) * np.isfinite(peak.value)
        x = np.clip(peak.x, start + step[LEFT], stop - step[RIGHT])
        M, row = greatest(diagram, x, peak.left)
        span = self.span[first]
        right = self.middle[first] > layout.faces[span].mean(axis=1)
        part = part_of_span(layout.cantilever[span], face, right)
        group = span * len(PARTS) + part
        order = np.lexsort((-M, -peak.value, group))
        kept = order[np.arange(len(order)) - np.searchsorted(group[order], group[order]) < _KEPT]
        kept = kept[(M[kept] > 0) | (part[kept] == WHOLE_SPAN) & (M.max() <= 0)]
        stations = self._developed(x[kept], first[kept], signed(np.full(len(kept), face == TOP), M[kept]))
        facts = {
            **{fact: each[span[kept]] for fact, each in self.point_distances.items()},
            "development_known": self._development_known(stations),
        }
        return replace(
            stations,
            facts={**stations.facts, **facts},
            loadings=partial(
                self.demand.loadings, np.full(len(kept), face), row[kept], x[kept], peak.left[kept]
            ),
            place="flexure",
            part=part[kept],
        )

    @cached_property
    def shear(self) -> tuple[Stations, Array]:
        """A station for each point and face in tension; and the point of each.

        The stirrups between a support and its critical section carry the shear at that section. Shear that
        pulls on the support gets no such relief. The greatest shear is taken with the greatest moment.
        """
        layout, (values, rows) = self.member.layout, self.envelope
        every, critical = np.arange(len(self.x)), self.critical[self.span]
        beyond = np.searchsorted(self.middle, critical)
        # The points at which each point's positive and negative shears are taken.
        positive = np.where(self.middle < critical[:, LEFT], np.minimum(beyond[:, LEFT], every[-1]), every)
        negative = np.where(self.middle > critical[:, RIGHT], beyond[:, RIGHT] - 1, every)
        is_negative = values[V_NEGATIVE, negative] > values[V_POSITIVE, positive]
        taken = np.where(is_negative, negative, positive)
        face, point = np.nonzero(self.stretched[:, taken])
        taken, extreme = taken[point], np.where(is_negative, V_NEGATIVE, V_POSITIVE)[point]
        order = np.argsort(-values[extreme, taken], kind="stable")
        face, point, taken, extreme = face[order], point[order], taken[order], extreme[order]
        stations = Stations(
            self.x[taken],
            self.span[point],
            layout.bars[:, self.zone[taken]],
            layout.stirrup_zone[self.zone[point]],
            signed(face == TOP, values[face, taken]),
            np.where(extreme == V_POSITIVE, 1.0, -1.0) * values[extreme, taken],
            loadings=partial(
                self.demand.shear_loadings,
                extreme,
                rows[extreme, taken],
                face,
                self.x[taken],
                self.left[taken],
            ),
            place="shear",
        )
        stations = self.anchorage.laps_once(stations)
        return (self._with_bent_bars(stations, taken, extreme) if layout.bends else stations), point

    def _with_bent_bars(self, stations: Stations, taken: Array, extreme: Array) -> Stations:
        """A slope resists one sign of shear, so it counts only where the other sign can do without it."""
        negative = extreme == V_NEGATIVE
        reverse = self.envelope.values[np.where(negative, V_POSITIVE, V_NEGATIVE), taken]
        counts = (reverse <= 0) | (reverse <= self.member.read(stations)["V_capacity"])
        bent = self.anchorage.bent_bars(np.where(counts, self.middle[taken], np.nan), negative, self.slopes)
        return replace(stations, facts={**stations.facts, **bent})

    @cached_property
    def _reversing_zones(self) -> Array:
        """The zones beside a support that takes moment, where that moment has both signs."""
        layout = self.member.layout
        framed = layout.held.copy()
        framed[BEAM_ENDS] = [end not in ("free", "pinned") for end in layout.structure.ends]
        at_face = (np.abs(self.x[:, None] - layout.faces[self.span]) < SAME_PLACE) & framed[self.span]
        return np.asarray(self.zone[at_face.any(axis=1) & (self.envelope.moments > NO_MOMENT).all(axis=0)])

    def sections(self) -> list[Stations]:
        """Each zone as it is built, under its greatest moment of each sign, for the checks of a section."""
        faces = (face for face in (BOTTOM, TOP) if self.stretched[face].any())
        return [self.anchorage.laps_once(self._sections(face)) for face in faces]

    def _sections(self, face: int) -> Stations:
        layout, demand = self.member.layout, self.demand
        zone = np.unique(self.zone[self.stretched[face]])

        def peaks(diagram: Diagram) -> Points:
            return worst_of(diagram.peak_ratios(layout.cuts[zone], layout.cuts[zone + 1], 1.0, 1.0))

        peak, span = peaks(demand.factored[face]), layout.span_at(layout.middles[zone])
        ends_in_span = layout.stated & layout.is_clear(layout.ends)
        facts: dict[str, Array] = {
            **{fact: each[span] for fact, each in self.point_distances.items()},
            "developing_i": self.anchorage.developing(zone),
            "ends_in_span_i": np.asarray(ends_in_span.any(axis=1, keepdims=True)),
            "reversal": np.isin(zone, self._reversing_zones),
        }
        if demand.unfactored:
            facts["Ms_sagging"] = np.maximum(peaks(demand.unfactored.sagging).value, 0.0)
            facts["Ms_hogging"] = np.maximum(peaks(demand.unfactored.hogging).value, 0.0)
        shears = np.concatenate([diagram(peak.x, peak.left) for diagram in demand.factored.shears])

        def loadings() -> list[Loading]:
            way, row = np.divmod(shears.argmax(axis=0), len(shears) // 2)
            moments = demand.loadings(np.full(len(zone), face), peak.row, peak.x, peak.left)
            pairs = zip(moments, demand.loadings(V_POSITIVE + way, row, peak.x, peak.left), strict=True)
            return [moment._replace(shear_label=shear.label) for moment, shear in pairs]

        return replace(
            Stations.in_zones(
                layout, peak.x, span, zone, signed(np.full(len(zone), face == TOP), peak.value)
            ),
            V=shears.max(axis=0),
            facts=facts,
            loadings=loadings,
            place="section",
        )
