"""Decide one check on one frame, and find the row that governs each column."""

from collections.abc import Collection, Iterator
from copy import copy
from functools import cached_property, lru_cache, reduce
from typing import NamedTuple

import numpy as np

from checker.engine.arrays import FALSE, TRUE, UNKNOWN, Array, Cells, anywhere, constant, everywhere, fold
from checker.engine.facts.registry import FACTS, PROCEDURES
from checker.engine.formulas import compare, evaluate, per_layer
from checker.engine.frame import Frame
from checker.engine.layers import BOTTOM, FACES, TOP
from checker.engine.table import SERVICE_MOMENT
from checker.rules.ruleset import Check, Ruleset
from checker.rules.tree import Call, Compare, Logic, Node, names, walk

# Ranks, in the order in which one row's verdict outweighs another's.
OUT_OF_SCOPE, NOT_APPLICABLE, PASS, INCOMPLETE, FAIL = range(5)
NO_FACE = len(FACES)
_ORDERINGS = ("<", "<=", ">", ">=")


class Plan:
    """A check, with what its formulas compare and read. Each is found when first asked for."""

    def __init__(self, check: Check, ruleset: Ruleset) -> None:
        self.check, self._ruleset = check, ruleset
        formulas = [check.applies, *(node for case in check.cases for node in (case.when, case.then))]
        self._nodes = [node for node in (*formulas, check.exempt) if node is not None]

    @cached_property
    def comparisons(self) -> tuple[Compare, ...]:
        return tuple(part for part in self._parts if isinstance(part, Compare) and part.op in _ORDERINGS)

    @cached_property
    def reads(self) -> tuple[str, ...]:
        """Every name it could use, each after those that the name reads."""
        implied = [
            PROCEDURES[part.function].signature.reads
            for part in self._parts
            if isinstance(part, Call) and part.function in PROCEDURES
        ]
        entered: set[str] = set()
        reads: list[str] = []

        def visit(found: tuple[str, ...]) -> None:
            for name in found:
                if name not in entered:
                    entered.add(name)
                    visit(self._ruleset.reads.get(name, ()))
                    reads.append(name)

        for found in (*map(names, self._nodes), *implied, self.check.shows):
            visit(found)
        return tuple(reads)

    @cached_property
    def per_layer(self) -> bool:
        scopes = [self._ruleset.scopes[name].when for name in self.check.scopes]
        return self.check.per == "bars" or any(
            per_layer(node, self._ruleset) for node in self._nodes + scopes
        )

    @cached_property
    def tie_break_action(self) -> str | None:
        """What breaks a tie between combinations; None if the load plays no part."""
        return _tie_break_action(set(self.reads))

    def showing(self, chosen: Collection[str]) -> "Plan":
        """This plan, with only these among its `reads`."""
        plan = copy(self)
        plan.tie_break_action = self.tie_break_action
        plan.reads = tuple(filter(chosen.__contains__, self.reads))
        return plan

    @cached_property
    def _parts(self) -> list[Node]:
        return [part for node in self._nodes for part in walk(node)]


class _Inequality(NamedTuple):
    holds: Array
    ratio: Array
    demand: Array
    capacity: Array
    comparison: Array  # an index into Plan.comparisons, or -1


class Governing(NamedTuple):
    """One entry for each column that the check is in scope for."""

    section: Array
    hogging: Array
    face: Array
    row: Array
    layer: Array
    rank: Array
    score: Array
    tie_break: Array  # the size of the action that breaks ties
    ratio: Array
    demand: Array
    capacity: Array
    comparison: Array
    case: Array
    exempt: Array  # unmet, but exempt. Its rank is PASS, and its score above that of any row that passes


_NAN, _ZERO, _NONE = constant(np.nan), constant(0.0), np.full((1, 1, 1), -1, dtype=np.int16)
_NEVER = np.zeros((1, 1, 1), dtype=bool)
_UNDECIDED = _Inequality(constant(UNKNOWN), _ZERO, _NAN, _NAN, _NONE)


@lru_cache(maxsize=32)
def plans(ruleset: Ruleset) -> tuple[Plan, ...]:
    return tuple(Plan(check, ruleset) for check in ruleset.checks.values())


def _tie_break_action(reads: set[str]) -> str | None:
    actions = {name for name in reads if name in FACTS and FACTS[name].level == "action"}
    if SERVICE_MOMENT in reads and actions <= {"Nu"}:
        return SERVICE_MOMENT
    return next((name for name in ("Tu", "Vu") if name in actions), "Mu") if actions else None


def left_out(frame: Frame, scopes: tuple[str, ...]) -> Iterator[tuple[str, Array]]:
    """For each scope with an `otherwise`, the columns for which it is the first to fail."""
    inside = frame.keep("every column", lambda: np.ones((1, 1, len(frame.sections)), dtype=bool))
    for name in scopes:
        scope = frame.ruleset.scopes[name]
        holds = frame.condition(scope.when)
        if not everywhere(holds):
            if scope.otherwise:
                first = inside & (holds == FALSE)
                if per_layer(scope.when, frame.ruleset):
                    first = first & frame.present
                yield name, fold(first, (1, 1))[0, 0]
            inside = inside & (holds != FALSE)
            if not anywhere(inside):
                return


def evaluate_check(plan: Plan, frame: Frame) -> Iterator[Governing]:
    check = plan.check
    scope = frame.keep(check.scopes, lambda: _scope(check, frame))
    if not anywhere(scope):
        return
    applies = constant(TRUE) if check.applies is None else frame.condition(check.applies)
    outcome, case = _cases(plan, frame) if anywhere(applies) else (_UNDECIDED, _NONE)
    rank = np.int8(FAIL) - outcome.holds
    ratio = outcome.ratio
    for gate, closed in ((applies, NOT_APPLICABLE), (scope, OUT_OF_SCOPE)):
        if not everywhere(gate == TRUE):
            rank = np.where(gate == TRUE, rank, np.where(gate == FALSE, np.int8(closed), np.int8(INCOMPLETE)))
            ratio = np.where(gate == TRUE, ratio, 0.0)
    score = (rank + 0.5) - 0.5 / (1 + ratio)
    exempt = _NEVER
    if check.exempt is not None and anywhere(rank == FAIL):
        exempt = (rank == FAIL) & (frame.condition(check.exempt) == TRUE)
        score = np.where(exempt, (PASS + 0.9) - 0.4 / (1 + ratio), score)
    for face, counted in _entries(plan, frame):
        cells, best = _worst(score if counted is None else score * counted, plan, frame)
        if len(best):
            sections, rows = frame.keep("places", lambda: _places(frame))
            yield Governing(
                cells.of(sections),
                cells.of(frame.hogging),
                cells.of(face),
                cells.of(rows),
                cells.layer.astype(np.int16),
                best.astype(np.int8),
                best,
                *map(cells.of, (_tie_break(plan, frame), *outcome[1:], case, exempt)),
            )


def _places(frame: Frame) -> tuple[Array, Array]:
    """The frame's sections and rows, in half the memory: a building has a million entries."""
    return frame.sections.astype(np.int32)[None, None], frame.rows.astype(np.int32)[None]


def _scope(check: Check, frame: Frame) -> Array:
    conditions = (frame.condition(frame.ruleset.scopes[name].when) for name in check.scopes)
    inside = constant(TRUE)
    for holds in conditions:
        inside = np.minimum(inside, holds)
        if not anywhere(inside):
            break
    return inside


def _entries(plan: Plan, frame: Frame) -> Iterator[tuple[Array, Array | None]]:
    """The face that each of a column's entries is filed under, and the layers that it covers."""
    if plan.check.per == "bars":
        for face in range(len(FACES)):
            layers = frame["face_i"] == face
            if anywhere(layers):
                yield constant(np.int8(face)), layers
        return
    if plan.check.per == "face":
        filed = frame.keep("tension face", lambda: np.where(frame.hogging, np.int8(TOP), np.int8(BOTTOM)))
    else:
        filed = constant(np.int8(NO_FACE))
    yield filed, frame.present if plan.per_layer else None


def _worst(score: Array, plan: Plan, frame: Frame) -> tuple[Cells, Array]:
    """The place and score of each column's highest score. Among equals, the largest action governs."""
    columns = len(frame.sections)
    layers, combinations = score.shape[:2]
    if score.shape[2] != columns:
        score = np.broadcast_to(score, (layers, combinations, columns))
    best = score[0, 0] if layers * combinations == 1 else score.max(axis=(0, 1))
    column = np.flatnonzero(best >= NOT_APPLICABLE)
    lead = _tie_break(plan, frame)
    if combinations == 1:
        combination = frame.keep(("largest", plan.tie_break_action), lambda: _largest(lead, columns))
        layer = score[:, 0].argmax(axis=0) if layers > 1 else np.zeros(columns, dtype=np.intp)
    else:
        place = np.where(score == best, lead, -1.0).reshape(-1, columns).argmax(axis=0)
        layer, combination = np.divmod(place, combinations)
    if len(column) < columns:
        layer, combination, best = layer[column], combination[column], best[column]
    return Cells(layer, combination, column), best


def _tie_break(plan: Plan, frame: Frame) -> Array:
    return frame.keep(
        ("lead", plan.tie_break_action), lambda: np.fmax(frame[plan.tie_break_action or "Mu"], 0.0)
    )


def _largest(lead: Array, columns: int) -> Array:
    return np.asarray(lead[0].argmax(axis=0)) if lead.shape[1] > 1 else np.zeros(columns, dtype=np.intp)


def _cases(plan: Plan, frame: Frame) -> tuple[_Inequality, Array]:
    outcome, index = _UNDECIDED, _NONE
    for place, (case, _, taken, _) in enumerate(frame.branches(plan.check.cases)):
        if taken is None or anywhere(taken):
            found = _UNDECIDED if case.then is None else _assess(case.then, plan, frame)
            if taken is None:
                return found, constant(np.int16(place))
            outcome, index = _choose(taken, found, outcome), np.where(taken, np.int16(place), index)
    return outcome, index


def _choose(mask: Array, chosen: _Inequality, other: _Inequality) -> _Inequality:
    return _Inequality(*(np.where(mask, first, second) for first, second in zip(chosen, other, strict=True)))


def _assess(node: Node, plan: Plan, frame: Frame) -> _Inequality:
    """Under `and` the worst comparison governs, and under `or` the best."""
    if isinstance(node, Logic):

        def governing(first: _Inequality, second: _Inequality) -> _Inequality:
            worse, better = (second, first) if node.op == "and" else (first, second)
            level = (worse.holds == better.holds) & (worse.ratio > better.ratio)
            return _choose((worse.holds < better.holds) | level, second, first)

        return reduce(governing, (_assess(operand, plan, frame) for operand in node.operands))
    if not isinstance(node, Compare) or node.op not in _ORDERINGS:
        holds = frame.condition(node)
        return _Inequality(holds, np.where(holds == FALSE, np.inf, 0.0), _NAN, _NAN, _NONE)
    left, right = evaluate(node.left, frame), evaluate(node.right, frame)
    demand, capacity = (left, right) if node.op[0] == "<" else (right, left)
    holds = compare(node.op, left, right)
    if anywhere(np.isinf(capacity)) or anywhere(np.isinf(demand)):
        holds = np.where(np.isinf(capacity) | np.isinf(demand), np.minimum(holds, UNKNOWN), holds)
    ratio = np.fmax(demand / capacity, 0.0)
    if not everywhere(capacity > 0):
        ratio = np.where(capacity > 0, ratio, np.where(holds == FALSE, np.inf, 0.0))
    place = next(place for place, known in enumerate(plan.comparisons) if known is node)
    return _Inequality(holds, ratio, demand, capacity, constant(np.int16(place)))
