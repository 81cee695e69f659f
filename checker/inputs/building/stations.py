"""The element forces that are used, in order along each member, and what is missing from them."""

from collections.abc import Iterator, Mapping, Sequence

import numpy as np

from checker.engine.arrays import Array
from checker.engine.forces.analysis import NO_STATION
from checker.engine.forces.load_cases import EffectCase, Effects, refuse_too_many
from checker.engine.forces.rows import (
    NOISE,
    Forces,
    Rows,
    ranges,
    starts_of_runs,
    unfavourable,
    without_noise,
)
from checker.engine.forces.stations import ROUNDING, MemberStations
from checker.engine.forces.zones import ZONES
from checker.engine.table import Loading
from checker.inputs.building.selection import some
from checker.inputs.forces import ForceTable

_STEPS_PER_MM = 10
_FURTHEST = 2**31 - 1
_NOMINAL_LENGTH = 1000.0  # mm, for a member with one station or none


class ForceStations:
    """A point is one station of one member. Rows are sorted by point, and keep the file's order there."""

    def __init__(self, table: ForceTable, used: Array) -> None:
        self.table, self.used = table, used
        rows = np.flatnonzero(used[table.case])
        steps = np.clip(np.rint(table.station[rows] * _STEPS_PER_MM), -_FURTHEST, _FURTHEST)
        key = (table.member[rows].astype(np.int64) << 32) + steps.astype(np.int64)
        order = np.argsort(key, kind="stable")
        self.rows, starts = rows[order], starts_of_runs(key[order])
        self.case = table.case[self.rows]
        self.point = np.repeat(np.arange(len(starts)), np.diff(starts, append=len(rows)))
        # These are by point.
        self.member, station = table.member[self.rows[starts]], table.station[self.rows[starts]]
        self.first, self.last = np.full((2, len(table.members)), np.nan)
        np.fmin.at(self.first, self.member, station)
        np.fmax.at(self.last, self.member, station)
        self._envelope_rows = np.flatnonzero(table.zone >= 0)
        self.along, self.station, self._envelope_station = self._along_members(station)

    def _along_members(self, position: Array) -> tuple[MemberStations, Array, Array]:
        """Every station, and the index among them of each point and of each row of a design envelope.

        The end stations are at the faces of the supports. An envelope's zones stand at the faces and midway.
        """
        has_length = self.last - self.first > 4 * ROUNDING
        left = np.where(has_length, self.first, np.nan_to_num(self.first) - _NOMINAL_LENGTH / 2)
        right = np.where(has_length, self.last, left + _NOMINAL_LENGTH)
        end = np.select([position == self.first[self.member], position == self.last[self.member]], [-1, 1])
        rows, table = self._envelope_rows, self.table
        zones, of_row = np.unique(
            table.member[rows].astype(np.intp) * len(ZONES) + table.zone[rows], return_inverse=True
        )
        owner, zone = np.divmod(zones, len(ZONES))
        member = np.append(self.member, owner)
        x = np.append(position, left[owner] + (right - left)[owner] * zone / 2)
        order = np.lexsort((x, member))
        columns = member, x, np.append(end, zone - 1.0), np.append(position, np.full(len(zones), np.nan))
        member, x, end, given = (column[order] for column in columns)
        index = np.argsort(order)
        return (
            MemberStations(member, x, end, given, left, right),
            index[: len(position)],
            index[len(position) + of_row],
        )

    def forces(self, chosen: Array) -> Forces:
        rows = self.rows[chosen]
        return {name: without_noise(getattr(self.table, name)[rows], name) for name in NOISE}

    def concurrent(self, cases: Array) -> Rows:
        chosen = np.flatnonzero(cases[self.case])
        loadings = [Loading(case.title) for case in self.table.cases]
        return Rows(self.station[self.point[chosen]], self.case[chosen], self.forces(chosen), loadings)

    def enveloped(self, cases: Array) -> Rows:
        """Max and Min rows, and spectra, whose forces need not act together."""
        names: dict[str, int] = {}
        name = np.array([names.setdefault(case.name, len(names)) for case in self.table.cases])
        chosen = np.flatnonzero(cases[self.case])
        key = self.point[chosen] * len(names) + name[self.case[chosen]]
        order = np.argsort(key, kind="stable")
        chosen, starts = chosen[order], starts_of_runs(key[order])
        unsigned = np.array([case.unsigned for case in self.table.cases])[self.case[chosen]]
        low, high = {}, {}
        for action, values in self.forces(chosen).items():
            low[action] = np.fmin.reduceat(np.where(unsigned, -np.abs(values), values), starts)
            high[action] = np.fmax.reduceat(np.where(unsigned, np.abs(values), values), starts)
        first, loadings = chosen[starts], [Loading(f"{each} (Max/Min)") for each in names]
        return unfavourable(self.station[self.point[first]], name[self.case[first]], low, high, loadings)

    def design_envelopes(self) -> Rows:
        table, rows = self.table, self._envelope_rows
        cases = np.stack([column[rows] for column in (table.case, table.V_case, table.T_case)], axis=1)
        distinct, loading = np.unique(cases, axis=0, return_inverse=True)
        names = [case.name for case in table.cases]
        loadings = [Loading(names[M], None, names[V], names[T]) for M, V, T in distinct.tolist()]
        forces = {name: without_noise(getattr(table, name)[rows], name) for name in NOISE}
        return Rows(self._envelope_station, loading.ravel(), forces, loadings)

    def effects(self, kinds: Mapping[str, str], used: Array, where: str) -> Effects:
        """The load cases that the edition is to combine. `kinds` gives the kind of each, by name."""
        cases = [
            EffectCase(case.name, case.title, kinds[case.name], case.concurrent, case.unsigned)
            for case in map(self.table.cases.__getitem__, np.flatnonzero(used).tolist())
        ]
        chosen = np.flatnonzero(used[self.case])
        cell = self.point[chosen] * len(cases) + (np.cumsum(used) - 1)[self.case[chosen]]
        refuse_too_many(len(self.station) * len(cases), where)
        count = np.bincount(cell, minlength=len(self.station) * len(cases))
        first = (np.cumsum(count) - count).reshape(-1, len(cases))
        count = count.reshape(first.shape)
        # A station comes twice at a point load, once for each side. Cases pair off in that order.
        sides = np.where(count.all(axis=1), count.max(axis=1), 0)
        point, side = np.repeat(np.arange(len(sides)), sides), ranges(np.zeros_like(sides), sides)
        at = first[point] + np.minimum(side[:, None], count[point] - 1)
        forces = self.forces(chosen[np.argsort(cell, kind="stable")][at])
        return Effects(cases, self.station[point], forces, where)

    def gaps(self, members: Sequence[int], ends_govern: Array) -> Iterator[tuple[int, str]]:
        """The zones that each member has no station in, and the cases that it lacks and others have."""
        if len(self.rows):
            yield from self._missing_cases(members)
            yield from self._missing_zones(ends_govern)

    def _missing_cases(self, members: Sequence[int]) -> Iterator[tuple[int, str]]:
        cases, count = self.table.cases, len(self.table.members)
        pairs = np.sort(self.point * len(cases) + self.case)
        point, case = np.divmod(pairs[starts_of_runs(pairs)], len(cases))
        owner, points = self.member[point], np.bincount(self.member, minlength=count)
        bounds = np.searchsorted(owner, np.arange(count + 1))
        short = (np.diff(bounds) < points * self.used.sum()) | (points == 0)
        for member in sorted(set(np.flatnonzero(short).tolist()).intersection(members)):
            has = np.bincount(case[bounds[member] : bounds[member + 1]], minlength=len(cases))
            for lacks, where in (
                (has == 0, "this beam"),
                ((has > 0) & (has < points[member]), "some stations"),
            ):
                if titles := [cases[at].title for at in np.flatnonzero(lacks & self.used).tolist()]:
                    yield member, f"the force table lacks {some(titles, 4)} for {where}"

    def _missing_zones(self, ends_govern: Array) -> Iterator[tuple[int, str]]:
        along, members = self.along, np.flatnonzero(np.bincount(self.member[~ends_govern[self.member]]))
        for name, shares in ZONES.items():
            start, stop = (along.at_share(members, share) for share in shares)
            first, past = map(self.station.searchsorted, along.between(members, start, stop))
            yield from ((member, NO_STATION.format(name)) for member in members[first == past].tolist())
