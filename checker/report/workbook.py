"""A workbook with a row for each beam and each check."""

import sys
from collections import Counter
from collections.abc import Iterable, Iterator
from functools import partial
from itertools import chain, repeat

import numpy as np

from checker import __version__
from checker.engine.arrays import Array
from checker.engine.beam_blocks import BeamBlock, beam_by_beam
from checker.engine.check_rows import CheckRows
from checker.engine.reliance import Reliance
from checker.engine.results import BeamResult, Quantity
from checker.engine.tallies import BeamTally, tallies
from checker.report.accounting import account_lists, first_names
from checker.report.assumptions import as_sentence, rank, without_keys
from checker.report.beam_table import LEGEND, beam_rows, ratio_cell, table_marks
from checker.report.document.short.words import in_words
from checker.report.input_entries import input_entries
from checker.report.reactions import reactions
from checker.report.report import Report
from checker.report.settings import Settings
from checker.report.trust import RESPONSIBILITY, evidence_lines
from checker.report.wording import place, reason
from checker.report.xlsx_file import Row, SheetColumn, SheetTable, xlsx_file
from checker.rules.ruleset import COLUMNS
from checker.rules.styles import PLAIN
from checker.units.systems import KINDS, UnitSystem

_AMOUNT = "[<1]0.0000;[<1000]0.00;#,##0"
_RATIO = "[>1.0005]0.000;[>1]0.00000;0.000"  # so that one which fails looks it
_COUNTED = ("pass", "fail", "incomplete", "waived")
_SUMMARY = (
    SheetColumn("Beam", 18),
    SheetColumn("Status", 12),
    SheetColumn("Code", 15),
    SheetColumn("Governing check", 30),
    SheetColumn("Clause", 11),
    SheetColumn("Where", 24),
    SheetColumn("Ratio", 9, _RATIO),
    *(SheetColumn(status.capitalize(), 13) for status in _COUNTED),
    *(SheetColumn(heading, 50, prints=False) for heading in ("Not checked", "Assumptions", "Unconfirmed")),
)
_MARK = SheetColumn("Mark", 12)
_TABLE = (
    SheetColumn("Status", 11),
    SheetColumn("Size", 13),
    SheetColumn("Bars", 32),
    *(SheetColumn(name.capitalize(), 10, _RATIO) for name in COLUMNS),
    SheetColumn("What is not met", 46),
)
_MEMBERS = SheetColumn("Members, worst first", 24)
_NOTES = (SheetColumn("Topic", 14), SheetColumn("Note", 110), SheetColumn("Beams", 10))
_INPUT = (SheetColumn("Topic", 22), SheetColumn("Remark", 110))
_REACTIONS = (
    SheetColumn("Beam", 18),
    SheetColumn("Where", 20),
    SheetColumn("Load", 15),
    SheetColumn("Reaction", 13, "0.00"),
    SheetColumn("Unit", 9),
    SheetColumn("Combination", 34),
    SheetColumn("Note", 12),
)
_CHECKS = (
    SheetColumn("Beam", 11),
    SheetColumn("Section", 11),
    SheetColumn("Face", 8),
    SheetColumn("Check", 24),
    SheetColumn("Title", 22),
    SheetColumn("Status", 11),
    SheetColumn("Clause", 10),
    SheetColumn("Combination", 15),
    SheetColumn("Demand", 11, _AMOUNT),
    SheetColumn("Capacity", 11, _AMOUNT),
    SheetColumn("Unit", 7),
    SheetColumn("Ratio", 8, _RATIO),
    SheetColumn("Position", 10, "0.00"),
    SheetColumn("Position unit", 10),
    SheetColumn("Note", 22),
)
_SEE_NOTES = "Notes lists what was not checked."
_UNREAD = "A bad row leaves this beam unchecked"


def workbook(report: Report, settings: Settings) -> Iterator[bytes]:
    summary: list[Row] = []
    held: list[Row] = []
    omitted, assumed, reliances = Counter[str](), Counter[str](), dict[Reliance, None]()
    for beam, tally in zip(report.beams, beam_by_beam(report.outcome, tallies), strict=True):
        summary.append((*_summary_row(beam, tally), *[beam.mark] * bool(report.marks)))
        held += _reaction_rows(beam, settings.units or beam.ruleset.system)
        omitted.update(beam.not_checked)
        assumed.update(beam.assumptions)
        reliances[beam.reliance] = None
    summary += [(name, "incomplete", "", _UNREAD) for name in report.account.unread]
    lead = [*_lead(report, settings), " ".join(evidence_lines(reliances))]
    remarks = [(topic, line) for topic, lines in account_lists(report.account).items() for line in lines]
    tables = [
        _beam_table(report, settings),
        SheetTable.of("Notes", _NOTES, _note_rows(omitted, assumed)),
        SheetTable.of("Summary", (*_SUMMARY, *[_MARK] * bool(report.marks)), summary, lead),
        *[SheetTable.of("Input", _INPUT, remarks)] * bool(remarks),
        _check_table(report, settings),
        *[SheetTable.of("Reactions", _REACTIONS, held)] * bool(held),
    ]
    return xlsx_file(tables, "Beam checks")


def _beam_table(report: Report, settings: Settings) -> SheetTable:
    """The sheet that the workbook opens on."""
    noun, (verdict, product) = "Mark" if report.marks else "Beam", _lead(report, settings)
    rows: list[Row] = []
    for row in beam_rows(report.outcome, table_marks(report), settings.units):
        ratios = (
            check.ratio
            if check and check.ratio is not None and check.status in ("pass", "fail")
            else ratio_cell(check)
            for check in row.ratios
        )
        names = [report.outcome.designs[member.beam].name for member in row.mark.members]
        members = [first_names(names, len(names))] * bool(report.marks)
        unmet = ". ".join(
            filter(None, [row.failure, in_words(row.others, row.mark.governing.rows.table.ruleset)])
        )
        rows.append((row.mark.name, row.status, row.size, row.bars, *ratios, unmet, *members))
    rows += [(name, "incomplete", *[None] * (len(_TABLE) - 2), _UNREAD) for name in report.account.unread]
    columns = SheetColumn(noun, 13), *_TABLE, *[_MEMBERS] * bool(report.marks)
    lead = [verdict, f"{_identity(report)} · {product}", f"{LEGEND} {_SEE_NOTES}"]
    return SheetTable.of(f"{noun}s", columns, rows, lead)


def _note_rows(omitted: Counter[str], assumed: Counter[str]) -> Iterator[Row]:
    """What was not checked, then what was assumed, each once with its number of beams."""
    yield from (("Not checked", without_keys(text), beams) for text, beams in omitted.items())
    sentences = Counter[str]()
    for text, beams in assumed.items():
        sentences[as_sentence(text)] = max(beams, sentences[as_sentence(text)])
    yield from (("Assumed", sentence, sentences[sentence]) for sentence in sorted(sentences, key=rank))


def _lead(report: Report, settings: Settings) -> list[str]:
    verdict = f"{report.status.upper()}. {report.tally}"
    if report.account.problems:
        verdict += ". Some input is bad: see the Input sheet"
    product = ", ".join(filter(None, [f"beamcheck {__version__}", settings.date]))
    return [verdict, f"{product}. {RESPONSIBILITY}"]


def _identity(report: Report) -> str:
    """The firm, the job, the project and the editions."""
    designs = report.outcome.designs
    blocks = dict.fromkeys(design.title_block for design in designs if design.title_block)
    parts = [
        *(block.firm for block in blocks),
        *(f"Job {block.job}" for block in blocks if block.job),
        *(design.project for design in designs),
        *(mark.governing.rows.table.ruleset.title for mark in table_marks(report)),
    ]
    return " · ".join(dict.fromkeys(filter(None, parts)))


def _summary_row(beam: BeamResult, tally: BeamTally) -> Row:
    worst = tally.governing
    said = beam.not_checked, beam.assumptions, [f"{note.title}: {note.why}" for note in beam.footnotes]
    return (
        beam.name,
        beam.status,
        beam.code,
        *((worst.title, worst.clause, place(worst), worst.ratio) if worst else [None] * 4),
        *(tally.counts[status] for status in _COUNTED),
        *(sys.intern("; ".join(texts)) for texts in said),  # long, and most beams share them
    )


def _check_table(report: Report, settings: Settings) -> SheetTable:
    """Its rows are made as they are written, since a tall building has a million."""
    outcome, marked = report.outcome, bool(report.marks)
    faults = [(e.beam, "", "", e.id, "", e.status, *[None] * 8, e.note) for e in input_entries(report)]
    beams = beam_by_beam(outcome, partial(_check_rows, units=settings.units, marked=marked))
    length = len(faults) + sum(
        len(CheckRows(part)) + sum(len(part.remarks(at).input_entries) for at in range(len(part.beams)))
        for part in outcome.parts
    )
    rows = chain(chain.from_iterable(beams), faults)
    return SheetTable("Checks", (*_CHECKS, *[_MARK] * marked), rows, length)


def _check_rows(block: BeamBlock, units: UnitSystem | None, marked: bool) -> Iterator[Iterable[Row]]:
    """The rows of each beam."""
    part, rows, worked = block.part, block.rows, block.part.table.ruleset.system
    system = units or worked
    demand, capacity, unit = rows.compared_in(system)
    has_figures = np.isfinite(demand) | np.isfinite(capacity)
    scale, along = _shown(Quantity(1.0, KINDS["distance"], "distance", worked), system)
    columns = (
        rows.section_name.tolist(),
        rows.face.tolist(),
        rows.check.tolist(),
        rows.plan.each(lambda plan: plan.check.title),
        rows.status.tolist(),
        rows.citation.each(lambda citation: citation[1]),
        rows.combination.tolist(),
        _numbers(demand),
        _numbers(capacity),
        [text * shown for text, shown in zip(unit.each(_unit_text), has_figures.tolist(), strict=True)],
        _numbers(rows.ratio),
        _numbers(rows.position * scale),
        [along * is_placed for is_placed in np.isfinite(rows.position).tolist()],
        rows.note.each(reason),
    )
    for at, own in block:
        design = part.designs[part.beams[at]]
        mark = [design.mark] * marked
        yield [
            *zip(repeat(design.name), *(column[own] for column in columns), *map(repeat, mark), strict=False),
            *(
                (design.name, "", "", check.id, check.title, check.status, *[None] * 8, check.note, *mark)
                for check in part.input_checks(at)
            ),
        ]


def _numbers(values: Array) -> list[float | None]:
    return list(np.where(np.isfinite(values), values, np.array(None)))


def _reaction_rows(beam: BeamResult, system: UnitSystem) -> Iterator[Row]:
    for each in reactions(beam.extras, beam.ruleset.system):
        for case, quantity in each.cases.items():
            yield beam.name, each.name, case, *_shown(quantity, system)
        for end, (quantity, label) in each.extremes.items():
            note = "UPLIFT" * (each.uplift and end == "min")
            yield beam.name, each.name, f"Factored {end}", *_shown(quantity, system), label, note


def _shown(quantity: Quantity, system: UnitSystem) -> tuple[float, str]:
    value, unit = quantity.shown_in(system)
    return value, _unit_text(unit)


def _unit_text(unit: str) -> str:
    return PLAIN.amount("", unit).strip()
