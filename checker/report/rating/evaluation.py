"""A short evaluation for a building's owner, as a web page, a PDF or a workbook."""

import io
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

from checker import __version__
from checker.report.accounting import account_lists
from checker.report.rating import words
from checker.report.rating.floor import Floor, Part
from checker.report.rating.records import COLUMNS, rows
from checker.report.settings import Settings
from checker.units.systems import US

TITLE = "Live load evaluation"
_MOST_DETAILED = 10
_DEFICIENCIES = (
    "These details do not meet the code. They do not cancel the rating. Where one reduces strength, the "
    "rating counts only the steel that is effective."
)
_METHOD = (
    "The live load was raised from zero, with the dead load and the code's load factors unchanged, until "
    "each limit state was reached. A multiple of 1.000 is the live load as given. Ratings are rounded down.",
    "This is a calculation on the beams as they were described. It does not cover the slabs, columns, "
    "foundations or connections around them, or damage that was not described. It is for the responsible "
    "engineer to confirm, and a lower posted load needs the agreement of the building official.",
)


@dataclass(frozen=True)
class Evaluation:
    title: str
    identity: Sequence[tuple[str, str]]  # the title block's labels and texts
    findings: Sequence[str]
    status: str
    parts: Sequence[Part]
    product: str
    paper: str


def evaluation(floor: Floor, settings: Settings, projects: Sequence[str]) -> Evaluation:
    found = set(map(words.finding, floor.ratings))
    is_whole = found == {"adequate"} and not floor.account.problems
    deficiencies = floor.deficiencies()
    rated = [rating for rating in floor.ratings if rating.limits]
    most = _MOST_DETAILED * len(floor.editions)
    loads = (words.load_text(rating.given_load, floor.system(rating)) for rating in floor.ratings)
    given = ", ".join(filter(None, dict.fromkeys(loads)))
    parts = [
        replace(floor.table(), paragraphs=[f"The live load as given is {given}."] * bool(given)),
        *[replace(deficiencies, paragraphs=[_DEFICIENCIES])] * bool(deficiencies.rows),
        Part("Method and scope", [*_METHOD, " ".join(words.closing(floor.ratings))]),
        *floor.cautions(),
        *(Part(title, items=items) for title, items in account_lists(floor.account).items()),
        *(floor.limits(rating, in_full=True) for rating in rated[:most]),
        *[Part("Other beams", ["CSV and XLSX list the limit states of every beam."])] * bool(rated[most:]),
    ]
    codes = (each.title + " (provisional)" * bool(each.provisional) for each in floor.rulesets)
    return Evaluation(
        TITLE,
        [
            ("Project", "; ".join(projects)),
            ("Code", ", ".join(codes)),
            ("Input", ", ".join(file.name for file in settings.files[:_MOST_DETAILED])),
            ("Prepared by", ""),
            ("Checked by", ""),
            ("Date", settings.date or ""),
        ],
        list(floor.findings()),
        "fail" if "overloaded" in found else "pass" if is_whole else "incomplete",
        parts,
        f"beamcheck {__version__}",
        "us-letter" if floor.system(floor.ratings[0]) is US else "a4",
    )


def web_page(content: Evaluation) -> str:
    from checker.report.document.templating import environment

    return environment().get_template("evaluation.html").render(evaluation=content)


def pdf(content: Evaluation) -> bytes:
    from checker.report.document.pdf import compile_template

    return compile_template("evaluation.typ", content, linked=False)


def workbook(floor: Floor, content: Evaluation) -> bytes:
    import xlsxwriter  # type: ignore[import-untyped]

    from checker.report.xlsx_file import CREATED, write_text

    def sheet(name: str, header: Sequence[str], lines: Sequence[Sequence[Any]]) -> None:
        page = book.add_worksheet(name)
        for row, line in enumerate([header, *lines]):
            for column, value in enumerate(line):
                if isinstance(value, str):
                    write_text(book, page, row, column, value, None if row else bold)
                elif value is not None:
                    page.write_number(row, column, value)
        page.freeze_panes(1, 1)
        page.autofilter(0, 0, len(lines), len(header) - 1)
        page.autofit()

    table, file = floor.table(), io.BytesIO()
    numbers = [
        [
            float(text) if at in table.numeric and text.replace(".", "").isdigit() else text
            for at, text in enumerate(row)
        ]
        for row in table.rows
    ]
    basis = [("Finding", text) for text in content.findings]
    basis += [(part.title, text) for part in content.parts for text in (*part.paragraphs, *part.items)]
    with xlsxwriter.Workbook(file, {"in_memory": True}) as book:
        book.set_properties({"title": TITLE, "created": CREATED})
        bold = book.add_format({"bold": True})
        sheet("Ratings", table.header, numbers)
        sheet("Limit states", COLUMNS, list(rows(floor)))
        sheet("Basis", ["Topic", "Note"], basis)
    return file.getvalue()
