"""Every check on every section of a table, as columns."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import fields
from fnmatch import fnmatchcase
from functools import lru_cache, reduce
from itertools import groupby
from operator import attrgetter, or_

import numpy as np

from checker.engine.arrays import TOLERANCE, Array, anywhere
from checker.engine.batches import frames
from checker.engine.frame import Frame
from checker.engine.judge import (
    FAIL,
    INCOMPLETE,
    NO_FACE,
    NOT_APPLICABLE,
    PASS,
    Governing,
    Plan,
    evaluate_check,
    plans,
)
from checker.engine.omissions import omissions, topics
from checker.engine.results import Status
from checker.engine.table import Table
from checker.engine.threads import chunks, side_by_side
from checker.rules.ruleset import Ruleset
from checker.structs import struct

WAIVED = FAIL + 1
STATUSES: tuple[Status, ...] = (
    "n/a",
    "n/a",
    "pass",
    "incomplete",
    "fail",
    "waived",
)  # by `ResultColumns.status`


@struct(eq=False)
class ResultColumns:
    """One entry for each section (or group), check and face, in that order. Numbers are in base units."""

    check: Array  # an index into Verdicts.plans
    section: Array  # with `hogging`, `row` and `layer`: the place in the table that governs
    hogging: Array
    row: Array
    layer: Array
    face: Array  # an index into FACES, or NO_FACE
    status: Array
    ratio: Array  # these three mean nothing unless `comparison` is set
    demand: Array
    capacity: Array
    comparison: Array  # an index into Plan.comparisons, or -1
    case: Array  # an index into the check's cases, or -1
    guard: Array  # the check of the guard that made this entry incomplete, or -1
    exempt: Array  # n/a because the check exempts what it found unmet; the figures are kept

    def __len__(self) -> int:
        return len(self.check)

    def __getitem__(self, chosen: Array | slice) -> "ResultColumns":
        return ResultColumns(*(getattr(self, field.name)[chosen] for field in fields(self)))


@struct(eq=False)
class Verdicts:
    table: Table
    plans: tuple[Plan, ...]
    entries: ResultColumns
    left_out: dict[str, Array]  # for each topic that is not checked, the sections that it touches


def selects(patterns: Sequence[str], check: str) -> bool:
    """Whether a check matches one of some globs. A bare topic, such as `shear`, stands for all its checks."""
    return _selects(tuple(patterns), check)


@lru_cache(maxsize=8192)
def _selects(patterns: tuple[str, ...], check: str) -> bool:
    return any(fnmatchcase(check, pattern) or check.startswith(f"{pattern}.") for pattern in patterns)


def evaluate_table(table: Table, only: Sequence[str] = ()) -> Verdicts:
    """For a table of trials, of which no report will list what is not checked."""
    return evaluate_tables([table], only, reported=False)[0]


def evaluate_tables(
    tables: Iterable[Table], only: Sequence[str] = (), *, reported: bool = True
) -> list[Verdicts]:
    """Run the checks that `only` selects, or all. Guards always run.

    All the tables share the threads, and each starts as soon as it is made.
    """
    pieces = ((table, *chunk) for table in tables for chunk in chunks(table.beam))
    found = side_by_side(lambda piece: _chunk(*piece, tuple(only), reported), pieces)
    return [_joined(list(some)) for _, some in groupby(found, key=attrgetter("table"))]


def _joined(parts: Sequence[Verdicts]) -> Verdicts:
    """The verdicts of a table, from those of its chunks."""
    table, filled = parts[0].table, [part.entries for part in parts if len(part.entries)]
    entries = filled[0] if filled else parts[0].entries
    if len(filled) > 1:
        columns = ([getattr(some, field.name) for some in filled] for field in fields(ResultColumns))
        entries = ResultColumns(*map(np.concatenate, columns))
    masks = {t: [part.left_out[t] for part in parts if t in part.left_out] for t in topics(table.ruleset)}
    return Verdicts(
        table, parts[0].plans, entries, {t: reduce(or_, some) for t, some in masks.items() if some}
    )


@lru_cache(maxsize=64)
def _chosen(ruleset: Ruleset, only: tuple[str, ...]) -> tuple[Plan, ...]:
    return tuple(
        plan for plan in plans(ruleset) if not only or plan.check.guard or selects(only, plan.check.name)
    )


@np.errstate(all="ignore")
def _chunk(table: Table, first: int, stop: int, only: tuple[str, ...], reported: bool) -> Verdicts:
    chosen = _chosen(table.ruleset, only)
    outside: dict[str, Array] = defaultdict(lambda: np.zeros(len(table), dtype=bool))
    found: list[Governing] = []
    checks: list[int] = []
    scope_lists = _asked_by_scopes(table, chosen)
    for frame in frames(table, first, stop):
        for index, plan in enumerate(chosen):
            for governing in _where_asked(plan, frame):
                if not plan.check.guard or anywhere(governing.rank > PASS):  # one that holds gives no entry
                    found.append(governing)
                    checks.append(index)
        for topic, sections in omissions(frame, scope_lists) if reported else ():
            outside[topic][sections] = True
    if not found:
        none = ResultColumns(*(np.zeros(0, dtype=np.intp) for _ in fields(ResultColumns)))
        return Verdicts(table, chosen, none, outside)
    check = np.repeat(np.array(checks, dtype=np.int16), [len(part.section) for part in found])
    if table.stand_in is not None:
        found = [_set_aside(Governing(*map(np.concatenate, zip(*found, strict=True))), table.stand_in)]
    parts = dict(zip(Governing._fields, zip(*found, strict=True), strict=True))
    found.clear()
    group = np.concatenate(parts["section"])
    group = group if table.group is None else table.group[group]
    group -= group.min()
    kind = check * np.int16(NO_FACE + 1) + np.concatenate(parts["face"])
    worst = _worst_of_each(group, kind, *(np.concatenate(parts[name]) for name in ("score", "tie_break")))
    # A field at a time, so that the memory of each serves for the next.
    kept = Governing(*(np.concatenate(parts.pop(name)).take(worst) for name in Governing._fields))
    # A capacity that is only the rounding of zero gives no ratio.
    ratio = np.where(kept.ratio * TOLERANCE > 1, np.inf, kept.ratio)
    decided = (kept.rank == PASS) | (kept.rank == FAIL)
    entries = ResultColumns(
        check=check[worst],
        section=kept.section.astype(np.intp),
        hogging=kept.hogging,
        row=kept.row.astype(np.intp),
        layer=kept.layer,
        face=kept.face,
        status=np.where(kept.exempt, np.int8(NOT_APPLICABLE), kept.rank),
        ratio=np.where((kept.rank == PASS) & ~kept.exempt, np.minimum(ratio, 1.0), ratio),
        demand=kept.demand,
        capacity=kept.capacity,
        comparison=np.where(decided, kept.comparison, np.int16(-1)),
        case=np.where(kept.rank >= PASS, kept.case, np.int16(-1)),
        guard=np.full(len(worst), -1, dtype=np.int16),
        exempt=kept.exempt,
    )
    return Verdicts(table, chosen, _guarded(entries, chosen, group[worst]), outside)


def _set_aside(found: Governing, stand_in: Array) -> Governing:
    standing_in = stand_in[found.section]
    found.rank[standing_in] = found.score[standing_in] = NOT_APPLICABLE
    found.face[standing_in] = NO_FACE
    found.exempt[standing_in] = False
    return found


def _where_asked(plan: Plan, frame: Frame) -> Iterator[Governing]:
    asked = frame.table.sections_by_check.get(plan.check.name)
    if asked is None:
        yield from evaluate_check(plan, frame)
    elif anywhere(asked[frame.sections]):
        for governing in evaluate_check(plan, frame):
            kept = np.flatnonzero(asked[governing.section])
            if len(kept):
                yield Governing(*(values[kept] for values in governing))


def _asked_by_scopes(table: Table, chosen: tuple[Plan, ...]) -> dict[tuple[str, ...], Array | None]:
    """For each list of scopes, the sections at which some check with that list is made. None is all."""
    found: dict[tuple[str, ...], Array | None] = {}
    for plan in chosen:
        asked = table.sections_by_check.get(plan.check.name)
        if asked is not None and table.stand_in is not None:
            asked = asked & ~table.stand_in
        before = found.get(plan.check.scopes, asked)
        found[plan.check.scopes] = None if asked is None or before is None else asked | before
    return found


def _worst_of_each(group: Array, kind: Array, score: Array, tie_break: Array) -> Array:
    """The index of the highest score, then the largest action, for each (group, kind) in order."""
    is_used = np.zeros(kind.max() + 1, dtype=bool)
    is_used[kind] = True
    place = np.cumsum(is_used) - 1
    key = place.take(kind)
    key += group * (place[-1] + 1)
    size = int(key.max()) + 1

    def highest(key: Array, values: Array) -> Array:
        best = np.zeros(size)
        np.maximum.at(best, key, values)
        return np.flatnonzero(values == best.take(key))

    winners = highest(key, score)
    winners = winners.take(highest(key.take(winners), tie_break.take(winners)))
    first = np.full(size, len(group))
    np.minimum.at(first, key.take(winners), winners)
    return np.asarray(first[first < len(group)])


def _guarded(entries: ResultColumns, chosen: tuple[Plan, ...], group: Array) -> ResultColumns:
    """Drop the guards that hold. One that fails is incomplete, and so are the passes that it voids."""
    is_guard = np.array([bool(plan.check.guard) for plan in chosen])[entries.check]
    if not anywhere(is_guard):
        return entries
    tripped = is_guard & (entries.status == FAIL)
    for guard in sorted(set(entries.check[tripped].tolist())):
        own = tripped & (entries.check == guard)
        voidable = np.array([selects(chosen[guard].check.voids, plan.check.name) for plan in chosen])
        accepted = (entries.status == PASS) | entries.exempt
        voided = voidable[entries.check] & accepted & ~is_guard & np.isin(group, group[own])
        entries.status[own | voided] = INCOMPLETE
        entries.guard[own | voided] = guard
        if not chosen[guard].check.keeps_figures:
            entries.comparison[voided] = -1
        entries.exempt[voided] = False
    return entries[np.flatnonzero(~is_guard | (entries.status == INCOMPLETE))]
