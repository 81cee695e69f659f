"""What statics shows of a table's element forces: its units, and what lies between two stations."""

from collections.abc import Iterator
from dataclasses import fields, replace
from typing import Any, NamedTuple

import numpy as np

from checker.engine.arrays import Array, distinct_indices
from checker.engine.forces.rows import FORCE_NOISE, MOMENT_NOISE
from checker.inputs.building.stations import ForceStations
from checker.inputs.forces import ForceTable

# How far the moments' slope may be from the shear: (outside both end shears, under their mean). Point loads
# near the supports bring it well under the mean. The least slips of units are feet for metres, and tonnes.
_IN_MOST_BEAMS, _IN_ONE_BEAM = (2.5, 9.0), (9.0, 90.0)
_SAME_SHAPE = 0.8  # the least correlation of the two, where only their scale is wrong
_ROUNDING = 0.02
# A load that changes the shear and the moment by less than these shares of the member's greatest is slight.
_SLIGHT_SHEAR, _SLIGHT_MOMENT = 0.05, 0.005
_UNITS = (
    "the force table's shears are far from the slope of its moments. Check the units of Station, V2 and M3, "
    "or export more stations"
)


class StationPairs:
    """Each stretch from one station of a member to the next, under one case."""

    def __init__(self, stations: ForceStations) -> None:
        self.stations, table = stations, stations.table
        order = np.argsort(stations.case.astype(np.min_scalar_type(len(table.cases))), kind="stable")
        point, case = stations.point[order], stations.case[order]
        member = stations.member[point]
        at = np.flatnonzero((point[1:] != point[:-1]) & (member[1:] == member[:-1]) & (case[1:] == case[:-1]))
        self.member, self.case = member[at], case[at]
        self.start, self.end = stations.rows[order[at]], stations.rows[order[at + 1]]  # rows of the table
        self.length = table.station[self.end] - table.station[self.start]
        self.V = table.V[self.start], table.V[self.end]
        self.rise = table.M[self.end] - table.M[self.start]
        self.concurrent = np.array([case.concurrent for case in table.cases])[self.case]

    def total(self, values: Array, where: Array) -> Array:
        """By member."""
        return np.bincount(self.member, np.where(where, values, 0.0), len(self.stations.table.members))

    def bounds(self) -> tuple[Array, Array]:
        """The least and the most that the moment can change, under load that acts one way."""
        first, last = np.abs(self.V[0]), np.abs(self.V[1])
        least = np.where(self.V[0] * self.V[1] > 0, np.minimum(first, last), 0.0)
        return least * self.length, np.maximum(first, last) * self.length


def greatest(stations: ForceStations, values: Array) -> Array:
    """The greatest magnitude of a column of the table, by member."""
    found = np.zeros(len(stations.table.members))
    np.fmax.at(found, stations.table.member[stations.rows], np.abs(values[stations.rows]))
    return found


def in_wrong_units(steps: StationPairs) -> Iterator[tuple[int, str]]:
    """Units belong to a whole table, so most of its beams speak for the rest. One alone must be far out."""
    table = steps.stations.table
    least, most = steps.bounds()
    known = steps.concurrent & np.isfinite(steps.rise + most)
    rise, area = np.abs(steps.rise), (steps.V[0] + steps.V[1]) / 2 * steps.length
    rises, leasts, mosts, means = (steps.total(each, known) for each in (rise, least, most, np.abs(area)))
    judged = (rises > 0) & (mosts > MOMENT_NOISE)
    sizes = np.sqrt(steps.total(rise**2, known) * steps.total(area**2, known))
    same_shape = np.abs(steps.total(steps.rise * area, known)) > _SAME_SHAPE * sizes
    # A stretch of nearly even shear, with the moments to suit, proves the units whatever the others hide.
    proves = (most < 2 * least) & (least < rise * (1 + _ROUNDING)) & (rise < most * (1 + _ROUNDING))
    unproved = steps.total(proves, known) == 0

    def out_by(outside: float, under: float) -> Array:
        far = (rises > outside * mosts) | (rises * outside < leasts) | (unproved & (rises * under < means))
        return np.asarray(judged & far)

    wrong = out_by(*_IN_ONE_BEAM) & same_shape
    suspect = (out_by(*_IN_MOST_BEAMS) & same_shape) | out_by(_IN_ONE_BEAM[1], _IN_ONE_BEAM[1])
    source = np.full(len(table.members), -1)
    source[steps.member] = table.source[steps.start]
    for each in distinct_indices(source[suspect]):
        if 2 * suspect[source == each].sum() > judged[source == each].sum():
            wrong |= source == each
    return ((member, _UNITS) for member in np.flatnonzero(wrong).tolist())


class TwoStations(NamedTuple):
    """Which members have only two stations, and yet hide no peak between them."""

    straight: Array  # no load to speak of lies between, so the forces run straight
    ends_govern: Array  # the others whose shear keeps its sign, so that the moment is greatest at an end


def two_stations(steps: StationPairs, summed: Array, reversible: bool) -> TwoStations:
    """`summed` are the cases that will be combined, and `reversible` is whether some act both ways."""
    stations, table = steps.stations, steps.stations.table
    two = np.bincount(stations.member, minlength=len(table.members)) == 2
    if not two.any():
        return TwoStations(two, two)
    shear, moment = (greatest(stations, values)[steps.member] for values in (table.V, table.M))
    least, most = steps.bounds()
    slack = _ROUNDING * most + _SLIGHT_MOMENT * moment + MOMENT_NOISE
    balanced = (least - slack <= np.abs(steps.rise)) & (np.abs(steps.rise) <= most + slack)
    load = np.abs(steps.V[1] - steps.V[0]) - FORCE_NOISE
    slight = (load <= _SLIGHT_SHEAR * shear) & (load * steps.length / 4 <= _SLIGHT_MOMENT * moment)
    straight = slight & (balanced | ~steps.concurrent)

    is_summed = summed[steps.case]
    rising, falling = np.maximum(*steps.V) > FORCE_NOISE, np.minimum(*steps.V) < -FORCE_NOISE
    opposed = reversible | ((steps.total(rising, is_summed) > 0) & (steps.total(falling, is_summed) > 0))
    one_way = steps.concurrent & balanced & ~(rising & falling) & ~(is_summed & opposed[steps.member])

    def always(holds: Array) -> Array:
        return np.asarray(two & (steps.total(~holds, two[steps.member]) == 0))

    return TwoStations(always(straight), always(straight | one_way) & ~always(straight))


def with_quarter_points(steps: StationPairs, straight: Array) -> ForceTable:
    """The table, with rows at the quarter points of the members whose forces run straight."""
    table, chosen = steps.stations.table, straight[steps.member]
    start, end = steps.start[chosen], steps.end[chosen]
    columns: dict[str, Any] = {}
    for name in (field.name for field in fields(table)):
        if isinstance(column := getattr(table, name), np.ndarray):
            change = column[end] - column[start] if column.dtype.kind == "f" else None
            added = [column[start] if change is None else column[start] + change * at for at in (0.25, 0.75)]
            columns[name] = np.concatenate([column, *added])
    return replace(table, **columns)
