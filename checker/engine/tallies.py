"""For each beam, how many checks have each status, and which one governs."""

from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from checker.engine.arrays import Array
from checker.engine.beam_blocks import BeamBlock
from checker.engine.check_rows import CheckRows
from checker.engine.ranking import BY_SEVERITY, severity
from checker.engine.results import CheckResult


class BeamTally(NamedTuple):
    counts: Counter[str]  # a check that is the same at every section counts once a span, at its worst
    governing: CheckResult | None


def tallies(block: BeamBlock) -> Iterator[BeamTally]:
    """By column, what `listed_checks` and `governing_check` find of one beam's results."""
    rows, status = block.rows, block.rows.status
    ratio = np.where(np.isfinite(rows.ratio), rows.ratio, np.where(status.isin("fail"), np.inf, -np.inf))
    listed_at = _listing(rows)
    worst_first = np.lexsort((listed_at, -ratio, -status.map(BY_SEVERITY.index)))
    listed = np.zeros(len(rows), dtype=bool)
    listed[_firsts(worst_first, listed_at)] = True
    if any(check.column for check in rows.table.ruleset.checks.values()):
        telling = rows.plan.map(lambda plan: bool(plan.check.column))
    else:
        telling = rows.combination.map(bool)
    telling = listed & (rows.unmet | (status.isin("pass") & telling))
    leading = _firsts(worst_first[telling[worst_first]], rows.beam)
    governing = dict(zip(rows.beam[leading].tolist(), leading.tolist(), strict=True))
    statuses = np.array(status.values)[status.codes]
    for place, own in block:
        row, of_input = governing.get(int(block.part.beams[place])), block.part.input_checks(place)
        counts = Counter([*statuses[own][listed[own]].tolist(), *(check.status for check in of_input)])
        checks = of_input if row is None else [rows.result(row), *of_input]
        yield BeamTally(counts, max(checks, key=severity, default=None))


def _listing(rows: CheckRows) -> Array:
    """Where each row comes in its beam's list. Those that count as one share a place, after the rest."""
    at = np.arange(len(rows))
    once = np.flatnonzero(rows.plan.map(lambda plan: plan.check.per == "beam"))
    alike = np.column_stack([rows.beam, rows.check.codes, rows.span])[once]
    _, first, group = np.unique(alike, axis=0, return_index=True, return_inverse=True)
    at[once] = len(rows) + once[first][group.ravel()]
    return at


def _firsts(ordered: Array, key: Array) -> Array:
    """Of some rows, the first with each key."""
    return np.asarray(ordered[np.unique(key[ordered], return_index=True)[1]])
