"""A building's JSON and workbook are made by column, and say what each beam's own results do."""

import io
import json
import tomllib
from collections import Counter
from pathlib import Path

import pytest
from python_calamine import CalamineWorkbook

import checker
from checker.engine import beam_blocks
from checker.report.formats import json as json_format
from checker.report.wording import governing_check, listed_checks, place, reason
from checker.units.systems import SI

ROOT = Path(__file__).parents[2]


@pytest.fixture(scope="module")
def report():
    """Sections with a whole beam and a slab between them, so that the beams of two tables interleave."""
    b1 = tomllib.loads((ROOT / "fixtures/examples/b1.toml").read_text(encoding="utf-8"))
    waived = b1 | {"name": "waived", "waiver": [{"check": "flexure.max_steel", "reason": 'an "old" beam'}]}
    bare = [{key: value for key, value in each.items() if key != "stirrups"} for each in b1["section"]]
    files = (
        "examples/continuous.toml",
        "tests/faults/cantilever-unsigned-moment.toml",
        "examples/one-way-slab.toml",
    )
    found = checker.check(
        [b1, *(ROOT / name for name in files), waived, b1 | {"name": "梁", "section": bare}]
    )
    assert len({check.status for beam in found.beams for check in beam.checks}) == 5
    assert any(check.id.startswith("input.") for beam in found.beams for check in beam.checks)
    return found


@pytest.fixture(params=[100, 100_000], autouse=True)
def _block_size(request, monkeypatch):
    monkeypatch.setattr(beam_blocks, "_ROWS_AT_ONCE", request.param)


def rows_of(report, sheet, above):
    book = CalamineWorkbook.from_filelike(io.BytesIO(report.render("xlsx", units="si")))
    return book.get_sheet_by_name(sheet).to_python()[above:]


def figure(value):
    return "" if value is None else pytest.approx(value, rel=1e-12)


def in_si(quantity):
    return figure(quantity and quantity.shown_in(SI)[0])


@pytest.mark.parametrize("values", [True, False])
def test_json_of_many_beams_has_the_fields_of_a_few_in_their_order(report, monkeypatch, values):
    few = report.render("json", values=values)
    monkeypatch.setattr(json_format, "_MOST_INDENTED", 0)
    many = report.render("json", values=values)
    assert many.count("\n") == len(report.beams) + 2
    assert json.loads(many, object_pairs_hook=list) == json.loads(few, object_pairs_hook=list)


def test_the_workbook_has_each_check(report):
    assert [[*row[:10], *row[11:13], row[14]] for row in rows_of(report, "Checks", 1)] == [
        [
            *(beam.name, c.section, c.face or "", c.id, c.title, c.status, c.clause, c.combination or ""),
            *(in_si(c.demand), in_si(c.capacity), figure(c.ratio), in_si(c.position), reason(c)),
        ]
        for beam in report.beams
        for c in beam.checks
    ]


def test_the_summary_counts_and_leads_as_a_beams_own_report_does(report):
    for beam, row in zip(report.beams, rows_of(report, "Summary", 4), strict=True):
        checks = listed_checks(beam)
        worst, counts = governing_check(beam, checks), Counter(check.status for check in checks)
        assert row[3:7] == [worst.title, worst.clause, place(worst), figure(worst.ratio)]
        assert row[7:11] == [counts[status] for status in ("pass", "fail", "incomplete", "waived")]
