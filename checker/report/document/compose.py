"""A report as a document."""

import hashlib
from collections.abc import Collection, Iterable, Sequence
from dataclasses import replace
from pathlib import Path

from checker import __version__
from checker.report.accounting import account_lists, beam_count, left_out
from checker.report.beam_table import LEGEND
from checker.report.document import detail
from checker.report.document.building import Overview
from checker.report.document.content import BeamCalculation, Document, LabeledText, Listing
from checker.report.document.sheet import edition, sheet
from checker.report.document.short.sheet import left_unchecked, short_calculation
from checker.report.document.title_block import letterhead
from checker.report.remedy import HEADING as REMEDIES
from checker.report.remedy import once_each
from checker.report.report import Report
from checker.report.settings import Settings
from checker.report.trust import FOOTNOTES, closing_of_runs
from checker.report.wording import mark_tally
from checker.units.systems import US

_UNITS = {"us": "Inch-pound", "si": "SI"}
_MOST_ITEMS = 200
_MOST_FILES = 6  # in the title block; more are listed at the end


def compose(report: Report, settings: Settings, room: detail.Room = detail.IN_HTML) -> Document:
    overview = Overview(report, settings)
    count, rulesets = len(report.beams), list(overview.rulesets)
    mode = detail.mode(settings.detail, count)
    most = room.beams_in_full if settings.depth == "full" else room.beams
    wanted = detail.chosen(mode, overview.worst_first, most)
    sheets = _sheets(report, settings, wanted, room, room.failing_steps if mode == "failing" else None)
    # A beam's own verdict stands for the report's only if nothing else was given to check.
    alone = count == len(sheets) == 1 and not report.account.problems and report.status == sheets[0].status
    tally = f"{mark_tally(report.marks)}. {report.tally}" if report.marks else report.tally
    files = _files(report, settings)
    notes = [Listing(f"Notes on {each.title}", each.notes) for each in rulesets if each.notes]
    if len(files) > _MOST_FILES:
        notes.append(Listing("Input files", [f"{each.text}: SHA-256 {each.digest}" for each in files]))
        files = [LabeledText("Input", f"{len(files):,} files, whose digests are listed under Input files")]
    anchors = {beam.place: each.anchor for beam, each in zip(wanted, sheets, strict=False)}
    title = report.beams[0].name if count == 1 else beam_count(count)
    project = _joined(design.project for design in report.outcome.designs)
    identity = [
        LabeledText("Project", project),
        LabeledText("Beam" if count == 1 else "Beams", title),
        LabeledText("Code", _joined(map(edition, rulesets))),
        LabeledText("Units", _joined(_UNITS[(settings.units or each.system).name] for each in rulesets)),
    ]
    coverage = _coverage(mode, len(sheets), len(wanted), count, bool(report.marks))
    return Document(
        title=title,
        project=project,
        product=f"beamcheck {__version__}",
        letterhead=letterhead(report.outcome.designs),
        identity=identity,
        sources=[*files, *(LabeledText("Ruleset", each.id, each.digest) for each in rulesets)],
        date=settings.date or "",
        paper="us-letter" if (settings.units or rulesets[0].system) is US else "a4",
        status=report.status,
        tally=sheets[0].tally if alone and not left_out(report.account) else tally,
        not_checked=sheets[0].not_checked if alone else overview.not_checked,
        warnings=_account(report, settings),
        beams=None if alone else overview.grid(anchors, settings.advice(coverage), room.rows),
        remarks=[] if len(sheets) == count else [*_remedies(report, anchors), *overview.remarks()],
        sheets=sheets,
        notes=notes,
        footnote_title=FOOTNOTES,
        closing=" ".join(closing_of_runs([report.outcome])),
    )


def _sheets(
    report: Report,
    settings: Settings,
    wanted: Sequence[detail.ListedBeam],
    room: detail.Room,
    most_steps: int | None,
) -> list[BeamCalculation]:
    sheets: list[BeamCalculation] = []
    steps = 0
    places = [each.place for each in wanted[: room.failing_beams if most_steps else None]]
    for at, beam in zip(places, report.beams.together(places), strict=True):
        if most_steps and steps >= most_steps:
            break
        system, advice = settings.units or beam.ruleset.system, report.remedies.get(at)
        remedies = [Listing(REMEDIES, advice.paragraphs())] if advice else []
        opens = room.opens and not (most_steps and steps >= detail.MOST_OPENED_STEPS)
        in_full = settings.depth == "full" or (opens and settings.depth != "summary")
        one = sheet(beam, system, f"b{at + 1}", in_full=in_full)
        one = replace(one, remarks=[*remedies, *one.remarks])
        if settings.depth != "full":
            short = short_calculation(beam, system, advice, summary=settings.depth == "summary")
            one = replace(one, short=short, not_checked=left_unchecked(beam.not_checked, beam.ruleset))
            steps += sum(len(part.steps) for part in short.parts)
        sheets.append(one)
        checks = (check for place in sheets[-1].places for check in place.calculations)
        steps += sum(len(step.lines) for check in checks for step in (*check.given, *check.steps))
    return sheets


def _remedies(report: Report, with_sheets: Collection[int]) -> list[Listing]:
    return [
        Listing(f"{REMEDIES} for {advice.mark or report.beams[place].name}", advice.paragraphs())
        for place, advice in once_each(report.remedies)
        if place not in with_sheets
    ]


def _coverage(mode: str, shown: int, wanted: int, count: int, by_mark: bool) -> str:
    note = LEGEND
    if shown == count:
        return note
    if shown < wanted:
        noun = "marks" if by_mark else "beams"
        return (
            f"{note} Calculations follow for the worst {shown} of the {wanted:,} {noun} that do not pass; "
            "--detail with their names gives the others."
        )
    if not shown:
        return f"{note} No beam's calculations are included; --detail chooses them."
    unmet = "that govern marks which do not pass" if by_mark else "that fail or are incomplete"
    which = unmet if mode == "failing" else f"that match {mode}"
    return f"{note} Calculations follow for the beams {which}: {shown} of {count:,}."


def _files(report: Report, settings: Settings) -> list[LabeledText]:
    """Files go by their names alone, so that a report does not depend on where it was made."""
    digests = {Path(each.source): each.digest for each in report.outcome.designs if each.digest}
    for path in settings.files:
        if path not in digests and path.is_file():
            with path.open("rb") as file:
                digests[path] = hashlib.file_digest(file, "sha256").hexdigest()
    return list(dict.fromkeys(LabeledText("Input", path.name, digest) for path, digest in digests.items()))


def _account(report: Report, settings: Settings) -> list[Listing]:
    """Bad rows, forces with no beam, and what became of each table's rows."""
    listings = []
    for title, items in account_lists(report.account).items():
        more = [f"and {len(items) - _MOST_ITEMS:,} more; --format json lists them all"]
        shown = items if len(items) <= _MOST_ITEMS else items[:_MOST_ITEMS] + more
        shown = list(map(settings.advice, shown))
        for path in settings.files:
            shown = [item.replace(str(path), path.name) for item in shown]
        listings.append(Listing(title, shown))
    return listings


def _joined(texts: Iterable[str | None]) -> str:
    return "; ".join(dict.fromkeys(filter(None, texts)))
