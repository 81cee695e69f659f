"""Waivers: an engineer's stated reason for accepting a check that does not pass."""

from collections.abc import Sequence
from functools import cache

import numpy as np

from checker.engine.editions import edition
from checker.engine.judge import FAIL, INCOMPLETE
from checker.engine.options import suggestion
from checker.engine.verdicts import WAIVED, Verdicts, selects
from checker.errors import InputError, Problem
from checker.model.design import Design
from checker.rules.catalogue import shipped
from checker.rules.ruleset import Ruleset


def reason_waived(design: Design, check: str, section: str) -> str | None:
    for waiver in design.waivers:
        if selects([waiver.check], check) and waiver.section in (None, section):
            return waiver.reason
    return None


def waive(verdicts: Verdicts, designs: Sequence[Design]) -> None:
    """Mark the waived entries. What a guard left incomplete stays so: the rules do not cover it."""
    table, entries = verdicts.table, verdicts.entries
    beams = [beam for beam in dict.fromkeys(table.beam.tolist()) if designs[beam].waivers]
    if not beams:
        return
    problems = [problem for beam in beams for problem in misnamed_waivers(designs[beam], table.ruleset)]
    if problems:
        raise InputError(dict.fromkeys(problems))
    owner = table.beam[entries.section]
    open_entries = np.isin(entries.status, (FAIL, INCOMPLETE)) & (entries.guard < 0) & np.isin(owner, beams)
    for index in np.flatnonzero(open_entries).tolist():
        check = verdicts.plans[entries.check[index]].check
        section = table.names[entries.section[index]]
        if not check.guard and reason_waived(designs[owner[index]], check.name, section) is not None:
            entries.status[index] = WAIVED


def is_known_check(pattern: str, ruleset: Ruleset) -> bool:
    """Whether a glob names a check of this edition or, failing that, of any shipped one."""
    return any(selects([pattern], name) for name in ruleset.checks) or any(
        selects([pattern], name) for name in _shipped_checks()
    )


@cache
def _shipped_checks() -> frozenset[str]:
    return frozenset(name for entry in shipped() for name in edition(entry.id).checks)


def misnamed_waivers(design: Design, ruleset: Ruleset) -> list[Problem]:
    return [
        Problem(
            design.locate(f"waiver[{place}].check"),
            f'waiver.check = "{waiver.check}" names no check. '
            + suggestion(waiver.check, list(ruleset.checks)),
        )
        for place, waiver in enumerate(design.waivers)
        if not is_known_check(waiver.check, ruleset)
    ]
