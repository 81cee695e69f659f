"""Why some verdicts came out as they did. Their governing rows are worked again, only when a report asks."""

from collections import defaultdict
from collections.abc import Iterator
from functools import cache, cached_property
from itertools import compress
from typing import Any, NamedTuple

import numpy as np

from checker.engine.arrays import Array, distinct_indices, fold
from checker.engine.dependencies import MissingInputs, UsedRules
from checker.engine.frame import Frame
from checker.engine.judge import FAIL, PASS, Plan
from checker.engine.reliance import NEAR_LIMIT, RuleUse
from checker.engine.results import ReportedValue, Trace
from checker.engine.side_bars import side_bar_gains
from checker.engine.steps import NO_STEP, FrameSteps, Uses
from checker.engine.verdicts import WAIVED, ResultColumns, Verdicts
from checker.rules.grades import is_graded
from checker.rules.ruleset import Case
from checker.structs import struct

Lacking = tuple[tuple[str, ...], tuple[str, ...]]  # keys of the design file, and reasons


def near_limit(entries: ResultColumns) -> Array:
    """Whether each entry fails, is waived, or only just passes."""
    close = (entries.status == PASS) & (np.round(entries.ratio, 9) >= NEAR_LIMIT)
    return np.asarray(close | np.isin(entries.status, (FAIL, WAIVED)))


@struct(eq=False)
class Basis:
    """What a beam's verdicts rest on: the defaults that its checks read, and the rules."""

    assumptions: tuple[str, ...] = ()
    uses: frozenset[RuleUse] = frozenset()


class NamedAlike(NamedTuple):
    """Entries whose traces have the same names."""

    entries: list[int]
    names: list[str]
    values: Array  # (entries, names): a place in a list of values


class TraceBuilder:
    """For a run of entries. The frame has a column for each governing row, and one combination."""

    def __init__(self, verdicts: Verdicts, entries: ResultColumns) -> None:
        self.plans, self.entries, self.table = verdicts.plans, entries, verdicts.table
        self._blames: dict[tuple[int, int], list[tuple[bool, str, Array]]] = {}
        self._uses: dict[tuple[int, int], Uses] = {}

    def missing(self, entry: int) -> Lacking:
        """The keys that an incomplete entry lacks, and the reasons that the rules give."""
        blames = self._blamed(self._kind(entry))
        causes = [(is_key, text) for is_key, text, columns in blames if columns[self.column[entry]]]
        return (
            tuple(sorted({text for is_key, text in causes if is_key})),
            tuple(sorted({text for is_key, text in causes if not is_key})),
        )

    def causes(self) -> Iterator[tuple[bool, str, Array]]:
        """As `missing`, for all the entries: whether it is a key, its text ("" for no cause), the beams."""
        entries = self.entries
        for kind in sorted(set(zip(entries.check.tolist(), entries.face.tolist(), strict=True))):
            chosen = (entries.check == kind[0]) & (entries.face == kind[1])
            beams, column = self.table.beam[entries.section[chosen]], self._places[1][chosen]
            explained = np.zeros(len(beams), dtype=bool)
            for is_key, text, columns in (*self._blamed(kind), (False, "", None)):
                touched = ~explained if columns is None else columns[column]
                explained |= touched
                if touched.any():
                    yield is_key, text, beams[touched]

    def _blamed(self, kind: tuple[int, int]) -> list[tuple[bool, str, Array]]:
        if kind not in self._blames:
            with np.errstate(all="ignore"):
                blame = self._follow(MissingInputs(self.frame), kind)
            self._blames[kind] = [
                (is_key, text, self._by_column(rows))
                for is_key, found in ((True, blame.missing()), (False, blame.reasons()))
                for text, rows in found
            ]
        return self._blames[kind]

    def bases(self) -> dict[int, Basis]:
        """By beam. Beams that rest on the same share one."""
        beams, owner = np.unique(self.table.beam[self.frame.sections], return_inverse=True)
        with np.errstate(all="ignore"):
            used = self._used_by(np.ones(len(self.entries), dtype=bool))
            assumed = [(text, self._by_column(rows)) for text, rows in used.assumptions()]
            uses = self._rules_used(used)
        texts = [text for text, _ in assumed]
        flags = np.zeros((len(texts) + len(uses), len(beams)), dtype=bool)
        for row, columns in zip(flags, (*(columns for _, columns in assumed), *uses.values()), strict=True):
            row[owner[columns]] = True

        @cache
        def basis(row: bytes, gain: str | None) -> Basis:
            said = dict.fromkeys(filter(None, [gain, *compress(texts, row)]))
            own = frozenset(compress(uses, row[len(texts) :]))
            # One set for the whole table, since equal sets are slow to compare.
            return Basis(tuple(said), self.table.kept.setdefault("uses", {}).setdefault(own, own))

        gains = side_bar_gains(self.frame, self.entries, self._places[1])
        rows = np.ascontiguousarray(flags.T)
        return {beam: basis(rows[at].tobytes(), gains.get(beam)) for at, beam in enumerate(beams.tolist())}

    def trace(self, entry: int) -> Trace:
        if not self._worked[entry]:
            return Trace((), {}, (), None, None, None, None)
        plan, column = self.plans[self.entries.check[entry]], self.column[entry]
        with np.errstate(all="ignore"):
            steps, operands, layers = self._steps.of_column(column, self._used_in(self._kind(entry)))
        case = self._case(plan, entry)
        layer = int(self.entries.layer[entry]) if plan.per_layer else None
        when, then = (case.when, case.then) if case else (None, None)
        return Trace(steps, operands, layers, layer, plan.check.applies, when, then)

    def values(self) -> tuple[list[ReportedValue], list[NamedAlike]]:
        """The `values` of all the traces by column: each value once, and where the entries have them."""
        with np.errstate(all="ignore"):
            groups = list(self._named_alike())
            numbers = np.concatenate([np.zeros(0, dtype=int), *(each.values.ravel() for each in groups)])
            is_used = np.bincount(numbers) > 0
            found = list(self._steps.reported(np.flatnonzero(is_used)))
        place = is_used.cumsum() - 1
        return found, [each._replace(values=place[each.values]) for each in groups]

    def _named_alike(self) -> Iterator[NamedAlike]:
        """With the number of each step. One trace gives the names for all that have its steps and layers."""
        entries, faces = self.entries, self.frame["face_i"][:, 0].T
        for kind in sorted(set(zip(entries.check.tolist(), entries.face.tolist(), strict=True))):
            chosen = np.flatnonzero((entries.check == kind[0]) & (entries.face == kind[1]) & self._worked)
            column, alike = self._places[1][chosen], defaultdict(list)
            numbers = self._used_in(kind).steps[column]
            shapes = np.column_stack([numbers != NO_STEP, faces[column], entries.layer[chosen]])
            for at, shape in enumerate(shapes):
                alike[shape.tobytes()].append(at)
            for some in alike.values():
                trace, slots = self.trace(chosen[some[0]]), np.flatnonzero(numbers[some[0]] != NO_STEP)
                slot_of, named = dict(zip(map(id, trace.steps), slots, strict=True)), trace.named_steps()
                own = numbers[some][:, [slot_of[id(step)] for step in named.values()]]
                yield NamedAlike(chosen[some].tolist(), list(named), own)

    def _used_in(self, kind: tuple[int, int]) -> Uses:
        if kind not in self._uses:
            used = self._follow(UsedRules(self.frame), kind)
            self._uses[kind] = self._steps.uses(used, self.plans[kind[0]].reads)
        return self._uses[kind]

    @cached_property
    def _worked(self) -> Array:
        """For each entry, whether its check had a place to be made."""
        stand_in = self.table.stand_in
        return np.ones(len(self.entries), dtype=bool) if stand_in is None else ~stand_in[self.entries.section]

    @cached_property
    def _places(self) -> tuple[Array, Array]:
        _, first, column = np.unique(
            self.entries.row * 2 + self.entries.hogging, return_index=True, return_inverse=True
        )
        return first, column

    @cached_property
    def column(self) -> list[int]:
        """The frame's column for each entry."""
        columns: list[int] = self._places[1].tolist()
        return columns

    @cached_property
    def frame(self) -> Frame:
        first = self._places[0]
        return Frame(
            self.table,
            self.entries.section[first],
            self.entries.hogging[first],
            self.entries.row[first][None],
        )

    @cached_property
    def _steps(self) -> FrameSteps:
        return FrameSteps(self.frame)

    def _kind(self, entry: int) -> tuple[int, int]:
        """Entries of one check and face are in different columns, so they can be followed together."""
        return int(self.entries.check[entry]), int(self.entries.face[entry])

    def _follow(self, reach: Any, kind: tuple[int, int | None], among: Array | bool = True) -> Any:
        check, face = kind
        chosen = (self.entries.check == check) & self._worked & among
        if face is not None:
            chosen &= self.entries.face == face
        plan = self.plans[check]
        rows = np.zeros(
            (len(self.frame.present) if plan.per_layer else 1, 1, len(self.frame.sections)), dtype=bool
        )
        rows[self.entries.layer[chosen], 0, self._places[1][chosen]] = True
        reach.check(plan.check, rows)
        return reach

    def _by_column(self, rows: Array) -> Array:
        return np.asarray(fold(rows, (1, 1))[0, 0])

    def _used_by(self, among: Array) -> UsedRules:
        used = UsedRules(self.frame)
        for check in distinct_indices(self.entries.check[among]):
            self._follow(used, (check, None), among)
        return used

    def _rules_used(self, used: UsedRules) -> dict[RuleUse, Array]:
        """For each use of a rule, whether each column makes it."""
        entries, actions, column = self.entries, self.table.actions, self._places[1]
        using: dict[RuleUse, Array] = defaultdict(lambda: np.zeros(len(self.frame.sections), dtype=bool))
        is_near = near_limit(entries)
        for near, reach in ((False, used), (True, self._used_by(is_near))):
            for rule, rows in reach.rules():
                if is_graded(rule):
                    using[RuleUse.of(rule, near)] |= self._by_column(rows)
        loading = actions.loading[entries.row]
        loaded = [at for at in distinct_indices(entries.check[is_near]) if self.plans[at].tie_break_action]
        is_loaded_near = is_near & np.isin(entries.check, loaded)
        for index in distinct_indices(loading):
            if (combination := actions.loadings[index].rule) is not None and is_graded(combination):
                for near, among in ((False, True), (True, is_loaded_near)):
                    using[RuleUse.of(combination, near)][column[(loading == index) & among]] = True
        return using

    def _case(self, plan: Plan, entry: int) -> Case | None:
        place = int(self.entries.case[entry])
        return plan.check.cases[place] if place >= 0 else None
