"""The phrases and grouping that every report for people shares."""

from collections import Counter
from collections.abc import Mapping, Sequence

from checker.engine.marks import MarkResult
from checker.engine.needs import needs
from checker.engine.outcome import CheckNote
from checker.engine.ranking import severity
from checker.engine.results import BeamResult, CheckResult
from checker.report.numbers import amount
from checker.units.systems import UnitSystem


def listed_checks(beam: BeamResult) -> list[CheckResult]:
    """Every entry, but only the worst of a check that is the same at every section. Those come last."""
    local = [check for check in beam.checks if check.per != "beam"]
    once: dict[tuple[str, int | None], CheckResult] = {}
    for check in beam.checks:
        if check.per == "beam":
            key = check.id, check.span
            once[key] = max(once.get(key, check), check, key=severity)
    return [*local, *once.values()]


def column_of(beam: BeamResult, check: CheckResult) -> str:
    """The strength that a check measures: flexure, shear or torsion. Empty for any other check."""
    rule = beam.ruleset.checks.get(check.id)
    return rule.column if rule else ""


def governing_check(beam: BeamResult, checks: Sequence[CheckResult]) -> CheckResult | None:
    """The one check that stands for a beam in a list of beams."""
    judged = [check for check in checks if check.status not in ("n/a", "waived")]
    # Cover at its minimum is 1.00 in most beams, and says nothing of how hard they work.
    telling = [check for check in judged if check.status != "pass" or column_of(beam, check)]
    has_columns = any(rule.column for rule in beam.ruleset.checks.values())
    loaded = [check for check in judged if check.combination and not has_columns]
    return max(telling or loaded, key=severity, default=None)


def by_place(checks: Sequence[CheckResult]) -> dict[str, list[CheckResult]]:
    """Each section's faces, then the rest of that section."""
    sections = {name: at for at, name in enumerate(dict.fromkeys(check.section for check in checks))}
    groups: dict[str, list[CheckResult]] = {}
    for check in sorted(
        checks, key=lambda c: (c.per == "beam", sections[c.section], not c.face, c.face or "")
    ):
        groups.setdefault(place(check), []).append(check)
    return groups


def place(check: CheckResult) -> str:
    if check.per == "beam":
        return "whole beam" if check.span is None else f"whole of span {check.span}"
    return f"{check.section}, {check.face}" if check.face else check.section


def under(combination: str | None) -> str:
    if combination is None:
        return ""
    return "under the factored actions" if combination == "factored" else f"under {combination}"


def position(check: CheckResult, system: UnitSystem) -> str:
    return "" if check.position is None else f"at {amount(check.position, system)}"


def reason(check: CheckResult | CheckNote) -> str:
    """Why a check is incomplete or waived, or the case that it took."""
    lacking = needs(check.missing, check.scheduled) if check.missing else ""
    return "; ".join(filter(None, [check.note, lacking]))


def tally(checks: Sequence[CheckResult]) -> str:
    """`1 of 11 checks fails, 2 incomplete`. Checks that do not apply are not counted."""
    counts = Counter(check.status for check in checks if check.status != "n/a")
    total = counts.total()
    noun = "check" if total == 1 else "checks"
    if not total:
        return "no check applies"
    if counts["fail"]:
        lead = f"{counts['fail']} of {total} {noun} {'fails' if counts['fail'] == 1 else 'fail'}"
        lead += f", {counts['incomplete']} incomplete" if counts["incomplete"] else ""
    elif counts["incomplete"]:
        lead = f"{counts['incomplete']} of {total} {noun} incomplete"
    else:
        lead = f"{counts['pass']} {'check passes' if counts['pass'] == 1 else 'checks pass'}"
    return lead + (f", {counts['waived']} waived" if counts["waived"] else "")


def mark_tally(marks: Sequence[MarkResult], noun: str = "mark") -> str:
    return beam_tally(Counter(mark.governing.status for mark in marks), noun)


def beam_title(beam: BeamResult) -> str:
    """Its name, with its mark where that is another."""
    return beam.name if beam.mark in (beam.name, "") else f"{beam.name}, mark {beam.mark}"


def beam_tally(counts: Mapping[str, int], noun: str = "beam") -> str:
    """`3 beams: 1 fail, 2 pass`"""
    total = sum(counts.values())
    parts = (
        f"{counts[status]:,} {status}" for status in ("fail", "incomplete", "pass") if counts.get(status)
    )
    return f"{total:,} {noun}{'s' * (total != 1)}: {', '.join(parts)}"


def listed(words: Sequence[str]) -> str:
    *others, last = words
    return f"{', '.join(others)} and {last}" if others else last
