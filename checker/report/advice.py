"""Remedies in words: what to change in each failing beam, or why nothing serves."""

from collections.abc import Sequence
from dataclasses import replace

from checker.bulk import collection_paused
from checker.engine.failures import FailedCheck
from checker.engine.mends import Mend
from checker.engine.outcome import BEAM_STATUSES, RunResult
from checker.engine.results import BeamResult, CheckResult
from checker.engine.run import check_designs
from checker.model import Design
from checker.report.remedy import MODEL_TO_AGREE, Advice, Change, Remedy
from checker.report.report import Report
from checker.report.wording import listed, reason
from checker.rules.ruleset import Ruleset
from checker.sizing.remedies import find_mark_remedies, find_remedies
from checker.sizing.repair.search import Attempt, worst_of_each
from checker.sizing.writing import changes

_MOST_NAMED = 3
_SIZES = ("h", "bw", "hf", "wall")
_WEIGHT = "The actions are as given, without the added weight"


def with_remedies(report: Report, unpicked: Sequence[Design] = ()) -> Report:
    """The report, with advice for each beam that fails. A mark's holds for its `unpicked` members too."""
    found, advised = {}, {}
    marks: dict[int, list[Design]] = {}
    for design in (*report.outcome.designs, *unpicked):
        marks.setdefault(_mark_key(design), []).append(design)
    alone = len(report.outcome.designs) == 1 and not (report.requires_all or report.outcome.parts[0].only)
    for index, (part, place) in enumerate(report.outcome.beams.places):
        if BEAM_STATUSES[part.status[place]] == "fail":
            design = part.designs[part.beams[place]]
            if design.existing is not None:
                from checker.report.rating.advice import advise_existing

                found[index] = advise_existing(design, part.table.ruleset)
                continue
            mark = _mark_key(design)
            if mark and mark not in advised:
                advised[mark] = _advise_mark(marks[mark], part.table.ruleset)
            own = report.outcome if alone and not mark else None
            found[index] = advised.get(mark) or advise(design, part.table.ruleset, own)
    return replace(report, remedies=found)


def _mark_key(design: Design) -> int:
    """What the members of one mark share; 0 for a beam of no schedule, which need not load the readers."""
    if not design.origin.rows:
        return 0
    from checker.sizing.cells import rows_of

    return id(rows_of(design).beam)


@collection_paused()
def advise(design: Design, ruleset: Ruleset, result: RunResult | None = None) -> Advice:
    """`result` is that of this design alone, under every check, if there is one to hand."""
    if design.origin.rows:  # its keys are changed, and not its cells
        design, result = design.model_copy(update={"origin": replace(design.origin, rows=None)}), None
    passing, nearest = find_remedies(result or check_designs([design], ruleset))
    remedies = tuple(_remedy(design, *each) for each in passing)
    return Advice(remedies, "" if remedies else _why_none(nearest))


@collection_paused()
def _advise_mark(members: Sequence[Design], ruleset: Ruleset) -> Advice | None:
    """None if a member was altered after it was read."""
    from checker.sizing.cell_changes import cell_changes
    from checker.sizing.cells import is_as_read

    if not all(map(is_as_read, members)):
        return None
    passing, nearest = find_mark_remedies(check_designs(members, ruleset))
    given, remedies = members[0], []
    for attempt, outcome in passing:
        rated = ((governing(beam), beam) for beam in outcome.beams)
        _, beam = max(rated, key=lambda each: (each[0] and each[0].ratio) or 0.0)
        remedy = _remedy(given, attempt, beam)
        of_model = given.forces and any(
            change.path[-1] in ("h", "bw", "fc", "fy") for change in remedy.changes
        )
        note = ". ".join(filter(None, [remedy.note, MODEL_TO_AGREE * bool(of_model)]))
        cells = tuple(cell_changes(given, attempt.design))
        remedies.append(replace(remedy, status=outcome.status, note=note, cells=cells))
    return Advice(tuple(remedies), "" if remedies else _why_none(nearest), given.mark)


def governing(beam: BeamResult) -> CheckResult | None:
    """The passing check with the highest ratio, among those that depend on the load if any do."""
    rated = [check for check in beam.checks if check.status == "pass" and check.ratio is not None]
    # Ties are often exactly at their limit, which says nothing of the reserve.
    loaded = [c for c in rated if c.combination and Mend.TIES not in beam.ruleset.checks[c.id].mends]
    return max(loaded or rated, key=lambda check: check.ratio or 0.0, default=None)


def _remedy(before: Design, attempt: Attempt, beam: BeamResult) -> Remedy:
    after, summary = attempt.design, listed(attempt.kinds)
    heavier = any(getattr(after.geometry, key) != getattr(before.geometry, key) for key in _SIZES)
    weighed = before.loads and before.analysis.self_weight is not False
    return Remedy(
        summary[0].upper() + summary[1:],
        tuple(Change(*change) for change in changes(before, after, beam.ruleset.system)),
        beam.status,
        governing(beam),
        _WEIGHT if heavier and not weighed else "",
    )


def _why_none(nearest: Attempt) -> str:
    named = _named(worst_of_each(nearest.faults)[::-1][:_MOST_NAMED])
    if not nearest.faults:
        return "The only changes found put steel where it cannot lie. Design the beam afresh."
    if not nearest.steps:
        return f"No small change of bars, stirrups, size or materials mends this: {named}."
    return f"No small change passes every check. The nearest ({', '.join(nearest.kinds)}) leaves: {named}."


def _named(faults: Sequence[FailedCheck]) -> str:
    """Checks that are incomplete for one reason share it."""
    titles: dict[str, list[str]] = {}
    for fault in faults:
        check = fault.result()
        title = check.title + (f" ({check.clause})" if check.clause else "")
        titles.setdefault("" if fault.failed else reason(check), []).append(title)
    phrases = [f"{title} fails" for title in titles.pop("", [])]
    for why, some in titles.items():
        phrases.append(f"{listed(some)} {'is' if len(some) == 1 else 'are'} incomplete: {why}")
    return "; ".join(phrases)
