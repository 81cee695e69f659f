"""A force table's load cases, combined by an edition's own rules."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from checker.engine.arrays import Array
from checker.engine.combinations import Combinations, LoadCase, Options, combine
from checker.engine.forces.rows import Forces, Rows, unfavourable
from checker.errors import WholeTableError
from checker.rules.ruleset import Ruleset

MOST_ROWS = 10_000_000


class Service(NamedTuple):
    """The largest service moments at each station, as magnitudes."""

    station: Array
    sagging: Array
    hogging: Array


class Combined(NamedTuple):
    rows: Rows
    service: Service
    combinations: Combinations


class EffectCase(NamedTuple):
    """A load case of a force table, or one step of it."""

    name: str
    title: str  # with the step
    kind: str  # the edition's name for the load, such as D
    concurrent: bool  # its forces act together
    unsigned: bool  # a spectrum


@dataclass(frozen=True, eq=False)
class Effects:
    """Each action as a (station, case) array. A station that lacks a case is left out: it is not zero."""

    cases: Sequence[EffectCase]
    station: Array
    forces: Forces
    where: str  # the files

    def combined(self, ruleset: Ruleset, options: Options, wanted: Array) -> Combined:
        """The combinations at some stations. `wanted` is a mask of all the model's."""
        steps = self._steps(ruleset)
        try:
            strength = combine(ruleset, tuple(steps), options)
        except ValueError as error:
            advice = "Export the model's own combinations, or leave a case out with --case NAME=ignore."
            raise WholeTableError.at(self.where, f"{error}. {advice}") from None
        count = len(strength.loadings)
        refuse_too_many(len(self.station) * count, self.where)
        own = np.flatnonzero(wanted[self.station])
        forces = {action: values[own] for action, values in self.forces.items()}
        low, high = {}, {}
        for action, values in forces.items():
            low[action], high[action] = map(np.ravel, self._extremes(values, steps, strength))
        station, loading = np.repeat(self.station[own], count), np.tile(np.arange(count), len(own))
        least, most = self._extremes(forces["M"], steps, combine(ruleset, tuple(steps), options, "service"))
        service = Service(self.station[own], most.max(axis=1, initial=0.0), (-least).max(axis=1, initial=0.0))
        rows = unfavourable(station, loading, low, high, strength.loadings)
        return Combined(rows, service, strength)

    def in_earthquake(self, values: Array, ruleset: Ruleset, options: Options) -> Array:
        """Some (points, cases) effect in each combination for an earthquake: the least, then the greatest."""
        steps = self._steps(ruleset)
        combinations = combine(ruleset, tuple(steps), options, in_earthquake=True)
        if not combinations.loadings:
            return np.full((len(values), 1), np.nan)
        return np.hstack(self._extremes(values, steps, combinations))

    def _steps(self, ruleset: Ruleset) -> dict[LoadCase, list[int]]:
        """The columns of each case. Steps of wind or earthquake take turns, as cases of their own."""
        steps: dict[LoadCase, list[int]] = {}
        for column, case in enumerate(self.cases):
            kind = case.kind
            alone = case.concurrent and kind in ruleset.loads and ruleset.loads[kind].acts == "both-ways"
            steps.setdefault(LoadCase(case.title if alone else case.name, kind), []).append(column)
        order = {kind: at for at, kind in enumerate(ruleset.loads)}
        return dict(sorted(steps.items(), key=lambda item: order.get(item[0].kind, len(order))))

    def _extremes(
        self, values: Array, steps: Mapping[LoadCase, list[int]], combinations: Combinations
    ) -> tuple[Array, Array]:
        """The least and greatest of each combination, where a case may lie anywhere among its steps."""
        unsigned = np.array([case.unsigned for case in self.cases])
        lows, highs = (np.where(unsigned, sign * np.abs(values), values) for sign in (-1, 1))
        low = np.stack([lows[:, columns].min(axis=1) for columns in steps.values()], axis=1)
        high = np.stack([highs[:, columns].max(axis=1) for columns in steps.values()], axis=1)
        centre = combinations.apply((low + high) / 2)
        if not (low < high).any():
            return centre, centre
        reach = (high - low) / 2 @ np.abs(combinations.factors.T)
        least, most = (np.where(np.isclose(centre, by, 1e-12, 0), 0.0, centre - by) for by in (reach, -reach))
        return least, most


def refuse_too_many(rows: int, where: str) -> None:
    if rows > MOST_ROWS:
        message = f"its load cases make more than {MOST_ROWS:,} rows, the limit. Split it, by story."
        raise WholeTableError.at(where, message)
