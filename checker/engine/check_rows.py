"""Verdicts in bulk: a row for each check, section and face, read by column without building results."""

from collections.abc import Callable, Collection, Sequence
from dataclasses import replace
from functools import cached_property, partial
from typing import Generic, TypeVar

import numpy as np

from checker.engine.arrays import NOMINAL, Array, distinct_indices
from checker.engine.evidence import TraceBuilder
from checker.engine.facts.slabs import MEMBERS
from checker.engine.frame import Frame
from checker.engine.judge import Plan
from checker.engine.layers import FACES
from checker.engine.outcome import CheckNote, TableResult, measure_of
from checker.engine.results import CheckResult, Quantity, Status, Trace
from checker.engine.table import Table
from checker.engine.verdicts import STATUSES, evaluate_table
from checker.engine.waivers import waive
from checker.model.design import Design
from checker.rules.ruleset import Combination
from checker.structs import struct
from checker.units.systems import UnitSystem

_Label = TypeVar("_Label")
_Other = TypeVar("_Other")


@struct(eq=False)
class Labels(Generic[_Label]):
    """A column of repeated values: row `i` holds `values[codes[i]]`. Rows of one table share `values`."""

    codes: Array
    values: Sequence[_Label]

    def __getitem__(self, row: int) -> _Label:
        return self.values[int(self.codes[row])]

    def tolist(self) -> list[_Label]:
        return [self.values[code] for code in self.codes.tolist()]

    def each(self, function: Callable[[_Label], _Other]) -> list[_Other]:
        """Anything for each row. The function is called once for each value that the rows hold."""
        made = {code: function(self.values[code]) for code in distinct_indices(self.codes)}
        return list(map(made.__getitem__, self.codes.tolist()))

    def map(self, function: Callable[[_Label], float]) -> Array:
        """A number or a truth for each row. The function is called once for each value."""
        return np.asarray(np.array([function(value) for value in self.values])[self.codes])

    def isin(self, *wanted: _Label) -> Array:
        return self.map(wanted.__contains__).astype(bool, copy=False)


class CheckRows:
    """The verdicts of one table, in report order. Index it with a mask, row numbers or a slice for fewer."""

    def __init__(self, part: TableResult, chosen: Array | slice = slice(None)) -> None:
        self.part, self.table = part, part.table
        self._chosen, self._entries, self._legend = chosen, part.entries[chosen], _Legend(part)

    @classmethod
    def of_table(cls, table: Table, only: Sequence[str] = (), designs: Sequence[Design] = ()) -> "CheckRows":
        """Check a table of trial sections. Without `designs`, no check is waived."""
        verdicts = evaluate_table(table, only)
        if designs:
            waive(verdicts, designs)
        return cls(TableResult(verdicts, designs, tuple(only), require_all=False))

    def __len__(self) -> int:
        return len(self._entries)

    def __getitem__(self, chosen: Array | slice) -> "CheckRows":
        return self._select(self.number[chosen])

    def of_beams(self, first: int, stop: int) -> "CheckRows":
        """All the table's rows for the designs at places `first` up to `stop` of the run."""
        return self._select(slice(*self.part.first_entry[self.part.beams.searchsorted([first, stop])]))

    def _select(self, chosen: Array | slice) -> "CheckRows":
        some = CheckRows(self.part, chosen)
        some._legend = self._legend
        return some

    def result(self, row: int) -> CheckResult:
        """One row in full, with its trace."""
        entry = int(self.number[row])
        return self.part.check(int(self.part.first_entry.searchsorted(entry, "right")) - 1, entry)

    def traces(self, names: Collection[str]) -> list[Trace]:
        """For each row, a trace that has the steps of these names alone."""
        verdicts = self.part.verdicts
        plans = (plan.showing(names) for plan in verdicts.plans)
        builder = TraceBuilder(replace(verdicts, plans=tuple(plans)), self._entries)
        return [builder.trace(row) for row in range(len(self))]

    @property
    def frame(self) -> Frame:
        """The governing sections under their governing combinations, to evaluate formulas on."""
        return self._builder.frame

    def mask(self, rows: list[int], per_layer: bool) -> Array:
        """Where some of the rows are in `frame`."""
        mask = np.zeros(
            (len(self.frame.present) if per_layer else 1, 1, len(self.frame.sections)), dtype=bool
        )
        mask[
            self._entries.layer[rows] if per_layer else 0, 0, [self._builder.column[row] for row in rows]
        ] = True
        return mask

    @cached_property
    def _builder(self) -> TraceBuilder:
        return TraceBuilder(self.part.verdicts, self._entries)

    @cached_property
    def number(self) -> Array:
        """Each row's place among all the rows of its table."""
        chosen = self._chosen
        return np.arange(*chosen.indices(len(self.part.entries))) if isinstance(chosen, slice) else chosen

    @property
    def beam(self) -> Array:
        """The design's place in the run."""
        return np.asarray(self.table.beam[self.section])

    @property
    def section(self) -> Array:
        """The governing section's place in the table."""
        return self._entries.section

    @property
    def section_name(self) -> Labels[str]:
        return Labels(self.section, self.table.names)

    @property
    def check(self) -> Labels[str]:
        """The check's id."""
        return Labels(self._entries.check, [plan.check.name for plan in self.part.verdicts.plans])

    @property
    def plan(self) -> Labels[Plan]:
        """The check's rule, and what it reads."""
        return Labels(self._entries.check, self.part.verdicts.plans)

    @property
    def face(self) -> Labels[str | None]:
        return Labels(self._entries.face, (*FACES, None))

    @property
    def status(self) -> Labels[Status]:
        return Labels(self._entries.status, STATUSES)

    @property
    def unmet(self) -> Array:
        """Whether the check fails or is incomplete, and is not waived."""
        return self.status.isin("fail", "incomplete")

    @property
    def exempt(self) -> Array:
        return self._entries.exempt

    @property
    def ratio(self) -> Array:
        """NaN where nothing was compared, and infinite where there is no capacity."""
        return np.where(self._entries.comparison >= 0, self._entries.ratio, np.nan)

    @property
    def demand(self) -> Array:
        """In `unit`. NaN where nothing was compared."""
        return self.compared_in(self.table.ruleset.system)[0]

    @property
    def capacity(self) -> Array:
        """In `unit`. NaN where nothing was compared."""
        return self.compared_in(self.table.ruleset.system)[1]

    @cached_property
    def unit(self) -> Labels[str]:
        first, _, names = self._legend.units(self.table.ruleset.system)
        return Labels(first[self._entries.check] + self._entries.comparison, names)

    def compared_in(self, system: UnitSystem) -> tuple[Array, Array, Labels[str]]:
        """`demand`, `capacity` and `unit` in any system."""
        (_, scales, names), codes = self._legend.units(system), self.unit.codes
        demand, scale = self._entries.demand, scales[codes]
        return demand * scale * (abs(demand) > NOMINAL), self._entries.capacity * scale, Labels(codes, names)

    @property
    def span(self) -> Array:
        """Of a whole beam, from 1; or else 0."""
        return np.asarray(self.part.spans[self.section])

    @property
    def position(self) -> Array:
        """In base units. NaN where the check has none."""
        return np.asarray(self.part.positions[self._chosen])

    @property
    def note(self) -> Labels[CheckNote]:
        entries, stand_in = self._entries, self.table.stand_in
        own = self.status.isin("waived", "incomplete") | entries.exempt | (entries.guard >= 0)
        if stand_in is not None:
            own |= stand_in[self.section]
        # Any other row's note goes by its check and case alone.
        key = np.where(own, -1 - np.arange(len(self)), self.citation.codes)
        _, firsts, codes = np.unique(key, return_index=True, return_inverse=True)
        some = self[firsts]
        lacking = some._builder.missing
        notes = [self.part.note(at, partial(lacking, row)) for row, at in enumerate(some.number.tolist())]
        distinct = {note: at for at, note in enumerate(dict.fromkeys(notes))}
        return Labels(np.array([distinct[note] for note in notes], dtype=int)[codes], list(distinct))

    @property
    def citation(self) -> Labels[tuple[str, str]]:
        """The check's id, and the clause of the case that it took."""
        first, citations = self._legend.citations
        is_slab = self.table.column("member")[self._entries.section] == MEMBERS.index("slab")
        index = first[self._entries.check] + self._entries.case
        return Labels(index + is_slab * (len(citations) // 2), citations)

    @property
    def combination(self) -> Labels[str]:
        """The governing combination as a report names it. Empty where the load plays no part."""
        first, labels = self._legend.combinations
        return Labels(first[self._entries.check] + self.table.actions.loading[self._entries.row], labels)

    @property
    def combination_rule(self) -> Labels[Combination | None]:
        """The rule that formed the governing combination. None for actions given already factored."""
        actions = self.table.actions
        return Labels(actions.loading[self._entries.row], [loading.rule for loading in actions.loadings])


class _Legend:
    """The labels of a table's rows. Each list comes with the index at which each check's labels start."""

    def __init__(self, part: TableResult) -> None:
        self.table, self.plans = part.table, part.verdicts.plans
        self._units: dict[UnitSystem, tuple[Array, Array, list[str]]] = {}

    @cached_property
    def citations(self) -> tuple[Array, list[tuple[str, str]]]:
        # The check's own clause comes just before those of its cases, since no case is case -1.
        # A slab's follow all those of a beam.
        checks = [plan.check for plan in self.plans]
        lists = [[(c.name, c.clause), *((c.name, case.clause) for case in c.cases)] for c in checks]
        beams = [citation for some in lists for citation in some]
        slabs = [(name, self.table.ruleset.for_slab(clause)) for name, clause in beams]
        return np.cumsum([1, *map(len, lists)]), beams + slabs

    def units(self, system: UnitSystem) -> tuple[Array, Array, list[str]]:
        if system not in self._units:
            self._units[system] = self._units_in(system)
        return self._units[system]

    def _units_in(self, system: UnitSystem) -> tuple[Array, Array, list[str]]:
        ruleset = self.table.ruleset
        units: list[tuple[float, str]] = []
        first = []
        for plan in self.plans:
            units.append((np.nan, ""))  # for comparison -1
            first.append(len(units))
            units += [
                Quantity(1.0, *measure_of(c, ruleset), ruleset.system).shown_in(system)
                for c in plan.comparisons
            ]
        return np.array(first, dtype=np.intp), np.array([s for s, _ in units]), [name for _, name in units]

    @cached_property
    def combinations(self) -> tuple[Array, list[str]]:
        leads, loadings = (
            list(dict.fromkeys(plan.tie_break_action for plan in self.plans)),
            self.table.actions.loadings,
        )
        first = np.array(
            [leads.index(plan.tie_break_action) * len(loadings) for plan in self.plans], dtype=np.intp
        )
        return first, [loading.label_for(lead) for lead in leads for loading in loadings]
