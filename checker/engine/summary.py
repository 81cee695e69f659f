"""What many beams share: each cause, assumption and omission once, with the beams that it touches."""

from collections import defaultdict
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from checker.engine.arrays import Array
from checker.engine.evidence import TraceBuilder
from checker.engine.judge import FAIL, INCOMPLETE, PASS
from checker.engine.needs import needs, or_in_project
from checker.engine.outcome import ENTRIES_AT_ONCE, NO_RESULT, RunResult, TableResult
from checker.engine.reliance import Footnote, Reliance
from checker.engine.threads import side_by_side
from checker.engine.verdicts import WAIVED

_MAY_BE_DEEP = ": in the force table it is short enough to be a deep beam"


def _beams() -> dict[Any, set[int]]:
    return defaultdict(set)


@dataclass
class RunSummary:
    """Beams are given by their places in the run."""

    failed: dict[str, set[int]] = field(default_factory=_beams)  # by the check's title
    waived: dict[str, set[int]] = field(default_factory=_beams)
    causes: dict[str, set[int]] = field(default_factory=_beams)  # of being incomplete
    not_checked: dict[str, set[int]] = field(default_factory=_beams)
    assumptions: dict[str, set[int]] = field(default_factory=_beams)
    reliances: dict[Reliance, set[int]] = field(default_factory=_beams)

    @property
    def footnotes(self) -> dict[Footnote, set[int]]:
        """The doubtful rules behind the checks that fail or are near their limit."""
        found = _beams()
        for reliance, beams in self.reliances.items():
            for note in reliance.footnotes:
                found[note] |= beams
        return found


def summarize(outcome: RunResult) -> RunSummary:
    found = RunSummary()
    for some in side_by_side(_of_part, outcome.parts):
        for topic, texts in vars(some).items():
            for text, beams in texts.items():
                vars(found)[topic][text] |= beams
    return found


def _of_part(part: TableResult) -> RunSummary:
    found = RunSummary()
    _add_verdicts(found, part)
    _add_notes(found, part)
    return found


def _add_verdicts(found: RunSummary, part: TableResult) -> None:
    entries, plans = part.entries, part.verdicts.plans
    beam = part.table.beam[entries.section]
    for status, into in ((FAIL, found.failed), (WAIVED, found.waived)):
        check, owner = entries.check[entries.status == status], beam[entries.status == status]
        for index in np.unique(check).tolist():
            into[plans[index].check.title].update(owner[check == index].tolist())
    for guard in np.unique(entries.guard[entries.guard >= 0]).tolist():
        found.causes[plans[guard].check.guard].update(beam[entries.guard == guard].tolist())
    unknown = np.flatnonzero((entries.status == INCOMPLETE) & (entries.guard < 0))
    for first in range(0, len(unknown), ENTRIES_AT_ONCE):
        evidence = TraceBuilder(part.verdicts, entries[unknown[first : first + ENTRIES_AT_ONCE]])
        for is_key, text, beams in evidence.causes():
            if is_key:
                _add_lacking(found, part, text, beams)
            else:
                found.causes[text or NO_RESULT].update(beams.tolist())
    if len(idle := np.setdiff1d(part.beams, beam[np.isin(entries.status, (PASS, INCOMPLETE, FAIL))])):
        found.causes["no check passes or fails"].update(idle.tolist())


def _add_lacking(found: RunSummary, part: TableResult, key: str, beams: Array) -> None:
    why = ""
    if key == "span.length" and "member_length" in part.table.stored:
        measured = part.table.beam[~np.isnan(part.table.stored["member_length"])]
        why = _MAY_BE_DEEP if np.isin(beams, measured).all() else ""
    in_file, in_schedule = needs([key], False) + why, needs([key], True) + or_in_project(key) + why
    for beam in set(beams.tolist()):
        found.causes[in_schedule if part.designs[beam].origin.rows else in_file].add(beam)


def _add_notes(found: RunSummary, part: TableResult) -> None:
    """What each beam's own report lists. Beams that list the same are added together."""
    alike = defaultdict(list)
    for place, beam in enumerate(part.beams.tolist()):
        said = part.remarks(place)
        warnings = (*said.input_warnings, *said.model_disagreements)
        alike[warnings, part.omissions(place), part.assumptions(place), (part.reliance(place),)].append(beam)
    topics: list[dict[Any, set[int]]] = [
        found.causes,
        found.not_checked,
        found.assumptions,
        found.reliances,
    ]
    for notes, sharing in alike.items():
        for into, texts in zip(topics, notes, strict=True):
            for text in texts:
                into[text].update(sharing)
