"""The steps of a calculation, read from a frame that has one combination."""

import math
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import replace
from functools import cached_property, partial
from itertools import pairwise, repeat
from typing import NamedTuple

import numpy as np

from checker.engine.arrays import TRUE, UNKNOWN, Array, anywhere, is_unknown
from checker.engine.dependencies import UsedRules
from checker.engine.facts.registry import FACTS
from checker.engine.frame import Frame, is_truth
from checker.engine.layers import BOTTOM, FACES, TOP
from checker.engine.results import (
    Operand,
    Quantity,
    ReportedValue,
    Scalar,
    Step,
    Trace,
    WorkedElsewhere,
    column_shown,
    trimmed,
)
from checker.rules.lookups import Lookup, lookup_in
from checker.units.systems import KINDS

NO_STEP = -1


class Uses(NamedTuple):
    """What each column of a frame uses, among some names."""

    names: Mapping[str, Array]  # for each name, (layers, columns): whether it is used
    steps: Array  # (columns, names and their layers): the number of each step, or NO_STEP


class _Operands(Mapping[str, Operand]):
    """Found when first read, since most traces are read only for their steps."""

    def __init__(self, find: Callable[[], dict[str, Operand]]) -> None:
        self._find = find

    @cached_property
    def _found(self) -> dict[str, Operand]:
        return self._find()

    def __getitem__(self, name: str) -> Operand:
        return self._found[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self._found)

    def __len__(self) -> int:
        return len(self._found)


class FrameSteps:
    """Builds each step once, however many results and columns show it."""

    def __init__(self, frame: Frame) -> None:
        self.frame = frame
        self._values: dict[str, Array] = {}
        self._taken: dict[str, Array] = {}
        self._numbers: dict[str, Array] = {}
        self._origins: list[tuple[str, int]] = []  # a name and a layer for each run of numbers, one a column
        self._steps: dict[int, Step] = {}
        self._layers: dict[int, tuple[str, ...]] = {}
        self._elsewhere: dict[Lookup, tuple[FrameSteps, Uses]] = {}

    def uses(self, used: UsedRules, names: Iterable[str]) -> Uses:
        """Steps will come in the order of `names`."""
        masks = {name: self._by_layer(used.names[name], name) for name in names if name in used.names}
        steps = [np.where(mask, self._numbered(name), NO_STEP) for name, mask in masks.items()]
        return Uses(masks, np.vstack([np.full(len(self.frame.sections), NO_STEP), *steps]).T)

    def of_column(
        self, column: int, uses: Uses
    ) -> tuple[tuple[Step, ...], Mapping[str, Operand], tuple[str, ...]]:
        """The steps and the values of the names that a column uses, and the names of its layers."""
        layers, made = self._layer_names(column), self._steps
        numbers = uses.steps[column].tolist()
        steps = [made.get(number) or self._step(number) for number in numbers if number != NO_STEP]
        return tuple(steps), _Operands(partial(self._operands, column, uses)), layers

    def reported(self, numbers: Array) -> Iterator[ReportedValue]:
        """`Step.reported` for steps in rising order, of which only one for each name and case is built."""
        ruleset, (origins, columns) = self.frame.ruleset, np.divmod(numbers, len(self.frame.sections))
        for start, stop in pairwise(np.flatnonzero(np.diff(origins, prepend=-1, append=-1))):
            (name, layer), own = self._origins[origins[start]], numbers[start:stop].tolist()
            term, at = ruleset.terms[name], (layer, columns[start:stop])
            if term.dimension is None:
                yield from (self._step(number).reported(ruleset.system) for number in own)
                continue
            magnitudes, ways = self._values_of(name)[at], self._ways(name)[at].tolist()
            values, unit = column_shown(magnitudes, term.dimension, term.kind, ruleset.system)
            clauses = {way: self._step(one).clause for way, one in dict(zip(ways, own, strict=True)).items()}
            figures = map(trimmed, values.tolist())
            yield from map(ReportedValue, figures, repeat(unit), map(clauses.__getitem__, ways))

    def _numbered(self, name: str) -> Array:
        """(layers, columns): the number of a name's step. Columns in which it reads the same share one."""
        if name in self._numbers:
            return self._numbers[name]
        values = self._values_of(name)
        layers, columns = values.shape
        shown, first = np.arange(layers)[:, None] < self._layer_counts, [np.arange(columns)]
        if not lookup_in(name):  # of which each has its own working
            bits = values.astype(float).view(np.int64)
            first = list(map(_first_alike, bits, self._ways(name)))
            if name not in self.frame.ruleset.values:
                shown &= ~is_unknown(values)  # a fact that the file does not state has no step
        runs = (len(self._origins) + np.arange(layers))[:, None] * columns
        self._origins += [(name, layer) for layer in range(layers)]
        self._numbers[name] = np.where(shown, runs + first, NO_STEP)
        return self._numbers[name]

    def _ways(self, name: str) -> Array:
        """(layers, columns): a code for all that a step shows besides its value."""
        return np.asarray(2 * self._case_taken(name) + self._is_slab)

    def _worked_elsewhere(self, lookup: Lookup, column: int) -> WorkedElsewhere | None:
        frame, found = self.frame.elsewhere(lookup)
        if not found[0, 0, column if found.size > 1 else 0]:
            return None
        if lookup not in self._elsewhere:
            used, there = UsedRules(frame), FrameSteps(frame)
            used.name(lookup.target, np.broadcast_to(found, (1, 1, len(frame.sections))))
            self._elsewhere[lookup] = there, there.uses(used, reversed(used.names))
        there, uses = self._elsewhere[lookup]
        steps, operands, layers = there.of_column(column, uses)
        table, section, row = frame.table, frame.sections[column], frame.rows[0, column]
        x = math.nan
        if "position" in table.actions.columns:
            x = table.actions.columns["position"][row]
        elif "position" in table.stored:
            x = table.stored["position"][section]
        system = table.ruleset.system
        position = Quantity(float(x) / system.length.size, KINDS["distance"], "distance", system)
        actions = [step.name for step in steps if step.name in FACTS and FACTS[step.name].level == "action"]
        lead = next((name for name in ("Tu", "Vu", "Mu") if name in actions), None)
        lead = lead or ("Mu" if actions and operands.get("Nu") != 0 else None)
        return WorkedElsewhere(
            table.names[section],
            FACES[TOP if frame.hogging[0, 0, column] else BOTTOM],
            None if math.isnan(x) else position,
            table.actions.loadings[table.actions.loading[row]].label_for(lead) or None if lead else None,
            Trace(steps, operands, layers, None, None, None, None),
        )

    def _by_layer(self, values: Array, name: str) -> Array:
        """(layers, columns)"""
        layers = len(self.frame.present) if self.frame.ruleset.terms[name].per_item else 1
        shape = (layers, 1, len(self.frame.sections))
        return (values if values.shape == shape else np.broadcast_to(values, shape))[:, 0]

    @cached_property
    def _is_slab(self) -> Array:
        """For each column, whether a slab's clauses replace a beam's."""
        if not self.frame.ruleset.slab_clauses:
            return np.zeros(len(self.frame.sections), dtype=bool)
        slab = self.frame.ruleset.terms["member"].choices.index("slab")
        return np.asarray(self._values_of("member")[0] == slab)

    @cached_property
    def _layer_counts(self) -> Array:
        return np.asarray(np.maximum((~np.isnan(self.frame["face_i"][:, 0])).sum(axis=0), 1))

    def _layer_names(self, column: int) -> tuple[str, ...]:
        if column not in self._layers:
            codes = self.frame["face_i"][:, 0, column].tolist()
            faces = [FACES[int(face)] for face in codes if not math.isnan(face)]
            self._layers[column] = tuple(
                f"{face} {faces[: place + 1].count(face)}" for place, face in enumerate(faces)
            )
        return self._layers[column]

    def _values_of(self, name: str) -> Array:
        if name not in self._values:
            self._values[name] = self._by_layer(self.frame[name], name)
        return self._values[name]

    def _scalar(self, name: str, column: int, layer: int) -> Scalar:
        number, term = self._values_of(name).item(layer, column), self.frame.ruleset.terms[name]
        if is_truth(term):
            return None if number == int(UNKNOWN) else bool(number == int(TRUE))
        if math.isnan(number):
            return None
        return term.choices[int(number)] if term.choices else float(number)

    def _operands(self, column: int, uses: Uses) -> dict[str, Operand]:
        layers, terms = range(len(self._layer_names(column))), self.frame.ruleset.terms
        return {
            name: tuple(self._scalar(name, column, layer) for layer in layers)
            if terms[name].per_item
            else self._scalar(name, column, 0)
            for name, used in uses.names.items()
            if anywhere(used[:, column])
        }

    def _step(self, number: int) -> Step:
        origin, column = divmod(number, len(self.frame.sections))
        (name, layer), ruleset = self._origins[origin], self.frame.ruleset
        term, value = ruleset.terms[name], ruleset.values.get(name)
        known = (name, term, self._scalar(name, column, layer), layer if term.per_item else None)
        place = self._case_taken(name).item(layer, column)
        if value is None or place < 0:
            step = Step(*known, clause=value.clause if value else "")
        else:
            case = value.cases[place]
            doubt = case.unconfirmed or value.unconfirmed
            step = Step(*known, case.then, case.when, case.unknown or case.label, case.clause, doubt)
        if self._is_slab[column]:
            step = replace(step, clause=ruleset.for_slab(step.clause))
        if lookup := lookup_in(name):
            step = replace(step, elsewhere=self._worked_elsewhere(lookup, column))
        self._steps[number] = step
        return step

    def _case_taken(self, name: str) -> Array:
        """(layers, columns): its place among the value's cases, or -1."""
        if name not in self._taken:
            index, value = np.full((1, 1, 1), -1), self.frame.ruleset.values.get(name)
            for place, branch in enumerate(self.frame.branches(value.cases) if value else ()):
                index = np.where(True if branch.taken is None else branch.taken, place, index)
            self._taken[name] = self._by_layer(index, name)
        return self._taken[name]


def _first_alike(*keys: Array) -> Array:
    """For each place, the first at which every key is the same."""
    order = np.lexsort(keys)
    ordered, first = np.array(keys)[:, order], np.empty_like(order)
    starts = np.concatenate([[True], (ordered[:, 1:] != ordered[:, :-1]).any(axis=0)])
    first[order] = order[starts][starts.cumsum() - 1]
    return first
