"""A batch of columns under one edition. Names are evaluated when first read, and kept."""

from collections.abc import Callable, Hashable, Iterator, Sequence
from functools import cached_property, lru_cache, partial
from typing import TYPE_CHECKING, Any, NamedTuple, TypeVar

import numpy as np

from checker.engine.arrays import (
    FALSE,
    TRUE,
    UNKNOWN,
    Array,
    anywhere,
    constant,
    everywhere,
    truth,
    unknown_like,
)
from checker.engine.facts.registry import FACTS, reads_actions
from checker.engine.formulas import evaluate
from checker.engine.table import Table, encode
from checker.rules.lookups import Lookup, lookup_in
from checker.rules.ruleset import Case, Ruleset, Value
from checker.rules.tree import Node
from checker.rules.vocabulary import Term

if TYPE_CHECKING:
    from checker.engine.spans import Spans

T = TypeVar("T")

_MOST_ITERATIONS = 200
_SETTLED = 1e-11
_CONTRACTING = 0.8


class Branch(NamedTuple):
    """Where a case's condition is asked, where it holds, and where it cannot be told. None is everywhere."""

    case: Case
    asked: Array | None
    taken: Array | None
    undecided: Array | None  # None is nowhere


class LookupFrame(NamedTuple):
    """Where a look-up is worked: a frame with a column for each of the reader's."""

    frame: "Frame"
    found: Array  # false for a column whose input has no such place; its section is then arbitrary


class Frame:
    """Evaluate under `np.errstate(all="ignore")`: a branch that a row does not take may divide by zero."""

    def __init__(
        self, table: Table, sections: Array, hogging: Array, rows: Array, *, bent: bool = False
    ) -> None:
        """A column for each of `sections`, bent as `hogging` says, under the (combination, column) `rows`.

        With `bent`, a formula chose the face in tension, and a moment of the other sign counts as zero.
        """
        self.table, self.sections, self.rows, self._bent = table, sections, rows, bent
        self.ruleset: Ruleset = table.ruleset
        self.hogging = hogging[None, None, :]
        self._values: dict[str, Array] = {}
        self._kept: dict[Hashable, Any] = {}
        self._inherit: Callable[[str], Array | None] | None = None

    @classmethod
    def of_sections(cls, table: Table) -> "Frame":
        """Every section with its bottom in tension, under its first row of actions."""
        sections = np.arange(len(table))
        return cls(table, sections, np.zeros(len(table), dtype=bool), table.actions.start[None, :-1])

    def __getitem__(self, name: str) -> Array:
        found = self._values.get(name)
        if found is None:
            found = self._known(name)
            found = self._values[name] = self._compute(name) if found is None else found
        return found

    def in_base_units(self, name: str) -> Array:
        """For each column, a quantity in N and mm, or whether a truth holds, under the first combination."""
        with np.errstate(all="ignore"):
            values = np.broadcast_to(self[name][0, 0], self.sections.shape)
        dimension, system = self.ruleset.terms[name].dimension, self.ruleset.system
        return np.asarray(values == TRUE if dimension is None else values * system.base_size(dimension))

    def keep(self, key: Hashable, compute: Callable[[], T]) -> T:
        """Compute something once for this frame."""
        if key not in self._kept:
            self._kept[key] = compute()
        found: T = self._kept[key]
        return found

    def condition(self, node: Node) -> Array:
        found: Array | None = self._kept.get(id(node))
        if found is None:
            found = self._kept[id(node)] = evaluate(node, self)
        return found

    @cached_property
    def present(self) -> Array:
        """Which places hold a layer of bars."""
        present = self.table.present.take(self.sections, axis=1)
        used = np.flatnonzero(present.any(axis=1))
        return np.asarray(present[: used[-1] + 1 if len(used) else 1, None, :])

    def stated(self, name: str) -> Array:
        """A fact or an option as the table holds it: in N and mm, and NaN where it is not stated."""
        return self.keep(("stated", name), lambda: self._gather(name))

    def unstated(self, name: str) -> Array:
        return np.asarray(np.isnan(self.stated(name)))

    def branches(self, cases: Sequence[Case]) -> list[Branch]:
        """The cases that some row reaches. Later ones are never evaluated."""
        return self.keep(id(cases), lambda: list(self._branches(cases)))

    def _branches(self, cases: Sequence[Case]) -> Iterator[Branch]:
        asked: Array | None = None
        for case in cases:
            if case.when is None:
                yield Branch(case, asked, asked, None)
                return
            holds = self.condition(case.when)
            taken = holds == TRUE
            if asked is None and everywhere(taken):
                yield Branch(case, None, None, None)
                return
            if asked is None and not anywhere(holds):
                yield Branch(case, None, taken, None)
                continue
            undecided, passed = holds == UNKNOWN, holds == FALSE
            if asked is not None:
                taken, undecided, passed = taken & asked, undecided & asked, passed & asked
            yield Branch(
                case, asked, None if everywhere(taken) else taken, undecided if anywhere(undecided) else None
            )
            if not anywhere(passed):
                return
            asked = None if everywhere(passed) else passed

    def _compute(self, name: str) -> Array:
        value = self.ruleset.values.get(name)
        if value is not None:
            # Iterating works out the rest of a loop as well, so it goes first.
            if iterated := _loops(self.ruleset).get(name):
                self[iterated]
                if name in self._values:
                    return self._values[name]
            return self._cases(value) if value.start is None else self._iterate(value, value.start)
        fact = FACTS.get(name)
        if fact is None:
            if lookup := lookup_in(name):
                if lookup.place and not reads_actions(self.ruleset, lookup.target):
                    return self._spans.for_any_load(lookup, self.sections, self._faces_for(lookup))
                there, found = self.elsewhere(lookup)
                values = there[lookup.target]
                return values if everywhere(found) else np.where(found, values, unknown_like(values))
            return self._load(name, self.ruleset.options[name.removeprefix("options.")].default or None)
        return fact.derive(self) if fact.derive else self._load(name, fact.default)

    def elsewhere(self, lookup: Lookup) -> LookupFrame:
        """The frame in which a look-up's target is worked. Look-ups at one place share it."""
        key = lookup if lookup.searches else lookup._replace(target="")
        return self.keep(key, lambda: self._frame_for(lookup))

    def _faces_for(self, lookup: Lookup) -> Array:
        """For each column, whether a look-up is worked with the top in tension."""
        if lookup.tension:
            return np.full(len(self.sections), lookup.tension == "top_in_tension")
        return np.asarray(self.hogging[0, 0])

    def _frame_for(self, lookup: Lookup) -> LookupFrame:
        hogging = self._faces_for(lookup)
        if not lookup.place:
            frame = Frame(self.table, self.sections, hogging, self.rows, bent=True)
            return LookupFrame(frame, np.ones((1, 1, 1), dtype=bool))
        spans = self._spans
        sections, rows, found = spans.locate(lookup, self.sections, hogging, self.rows)
        return LookupFrame(Frame(spans.table, sections, hogging, rows, bent=True), found[None, None])

    @property
    def _spans(self) -> "Spans":
        from checker.engine.spans import Spans  # few rulesets need it

        if "spans" not in self.table.kept:
            self.table.kept["spans"] = Spans(self.table, partial(Frame, bent=True))
        spans: Spans = self.table.kept["spans"]
        return spans

    def _cases(self, value: Value) -> Array:
        first = value.cases[0]
        if first.when is None and (formula := first.then):
            return evaluate(formula, self)
        result = constant(UNKNOWN if is_truth(self.ruleset.terms[value.name]) else np.nan)
        for case, _, taken, _ in self.branches(value.cases):
            if taken is None:
                return evaluate(case.then, self) if case.then else result
            if anywhere(taken):
                result = np.where(
                    taken, evaluate(case.then, self) if case.then else unknown_like(result), result
                )
        return result

    def _gather(self, name: str) -> Array:
        fact = FACTS.get(name)
        if fact is not None and fact.level == "action":
            column = self.table.actions.columns.get(name)
            if column is None:
                return constant(np.nan)
            values = column[self.rows][None]
            if self._bent and name == "M_signed":
                values = np.where(self.hogging, np.minimum(values, 0.0), np.maximum(values, 0.0))
            return values[:, :1] if len(self.rows) > 1 and _same_down(values[0]) else values
        column = self.table.column(name)
        if column.ndim == 2:
            # Indexing would put the layers side by side in memory, and make every loop over them short.
            return np.asarray(column[: len(self.present)].take(self.sections, axis=1)[:, None, :])
        return np.asarray(column[self.sections][None, None, :])

    def _load(self, name: str, default: float | bool | str | None) -> Array:
        term, values = self.ruleset.terms[name], self.stated(name)
        if default is not None and anywhere(unstated := np.isnan(values)):
            values = np.where(unstated, encode([default], term.choices), values)
        if term.dimension is not None:
            size = self.ruleset.system.base_size(term.dimension)
            return values if size == 1 else values / size
        if term.choices:
            return values
        return np.asarray(truth(values != 0) - np.isnan(values))  # NaN is one short of TRUE

    def part(self, combination: Array, column: Array) -> "Frame":
        """A frame with a column for each of some rows. It starts with what is known here of them."""
        rows = self.rows[combination, column][None, :]
        part = Frame(self.table, self.sections[column], self.hogging[0, 0, column], rows, bent=self._bent)
        part.present = self.present.take(column, axis=2)

        def inherit(name: str) -> Array | None:
            values = self._known(name)
            if values is None or values.shape[1:] == (1, 1):
                return values
            place = combination * values.shape[2] if values.shape[1] > 1 else 0
            place = place + column if values.shape[2] > 1 else place
            return values.reshape(len(values), 1, -1).take(place, axis=2)

        part._inherit = inherit
        return part

    def _known(self, name: str) -> Array | None:
        found = self._values.get(name)
        return self._inherit(name) if found is None and self._inherit else found

    def _supposing(self, name: str, guess: Array) -> "Frame":
        """This frame with a trial value for a name. It shares all that does not depend on the name."""
        affected = _dependents(self.ruleset, name)
        trial = Frame(self.table, self.sections, self.hogging[0, 0], self.rows, bent=self._bent)
        trial.present, trial._values = self.present, {name: guess}
        trial._inherit = lambda other: None if other in affected else self[other]
        return trial

    def _iterate(self, value: Value, start: Node) -> Array:
        """Find a value that depends on itself. Only the rows that the first guess misses are worked again."""
        first = evaluate(start, self)
        trial = self._supposing(value.name, first)
        second = trial._cases(value)
        if not _moving(first, second).any():
            self._values.update(trial._values)
            return first
        shape = np.broadcast_shapes(first.shape, second.shape, (1, 1, len(self.sections)))
        first, second = np.broadcast_to(first, shape)[0], np.broadcast_to(second, shape)[0]
        missed = np.nonzero(_moving(first, second))
        part = self.part(*missed)
        solved = part._supposing(
            value.name, part._settle(value, first[missed], second[missed])[None, None, :]
        )
        for name in _dependents(self.ruleset, value.name).intersection(trial._values):
            tried, better = trial[name], solved[name]
            values = np.broadcast_to(tried, (max(len(tried), len(better)), *shape[1:])).copy()
            values[:, missed[0], missed[1]] = better[:, 0]
            self._values[name] = values
        return self._values[value.name]

    def _settle(self, value: Value, last_guess: Array, last_result: Array) -> Array:
        """The value for each column, or NaN if it does not settle."""
        settled = np.full(len(last_guess), np.nan)
        columns, guess = np.arange(len(settled)), last_result
        for _ in range(_MOST_ITERATIONS):
            trial = self.part(np.zeros_like(columns), columns)._supposing(value.name, guess[None, None, :])
            result = np.broadcast_to(trial._cases(value)[0, 0], guess.shape)
            moving = _moving(guess, result) & ~np.isnan(result)
            settled[columns[~moving]] = result[~moving]
            if not anywhere(moving):
                break
            # The secant step, where the last two rounds show the iteration contracting.
            slope = (result - last_result) / (guess - last_guess)
            step = np.where(slope < _CONTRACTING, (result - guess) / (1 - slope), result - guess)
            last_guess, last_result, guess = guess[moving], result[moving], (guess + step)[moving]
            columns = columns[moving]
        return settled


def is_truth(term: Term) -> bool:
    return term.dimension is None and not term.choices


def _same_down(values: Array) -> bool:
    """Whether every combination has the same value, as an absent axial force does."""
    first, last = values[0], values[-1]
    return np.array_equal(first, last, equal_nan=True) and bool(
        ((values == first) | (np.isnan(values) & np.isnan(first))).all()
    )


def _moving(guess: Array, result: Array) -> Array:
    changed = np.abs(result - guess) > _SETTLED * np.abs(result)
    return np.asarray(changed | (np.isnan(result) & ~np.isnan(guess)))


@lru_cache(maxsize=64)
def _dependents(ruleset: Ruleset, name: str) -> frozenset[str]:
    found, size = {name}, 0
    while size != len(found):
        size = len(found)
        found.update(value for value, reads in ruleset.reads.items() if not found.isdisjoint(reads))
    return frozenset(found)


@lru_cache(maxsize=64)
def _loops(ruleset: Ruleset) -> dict[str, str]:
    """For each value on the loop of one that is found by iteration, the name of that one."""
    found = {}
    for name in (name for name, value in ruleset.values.items() if value.start is not None):
        waiting, affected = [name], _dependents(ruleset, name)
        while waiting:
            for member in affected.intersection(ruleset.reads[waiting.pop()]):
                if member not in found and ruleset.values[member].start is None:
                    found[member] = name
                    waiting.append(member)
    return found
