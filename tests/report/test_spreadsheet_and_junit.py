import csv
import io
import subprocess
import sys
import zipfile
from dataclasses import replace
from pathlib import Path
from xml.etree import ElementTree

import openpyxl
import pytest

import checker
from checker.errors import Problem
from checker.inputs.design_file import design_from
from checker.inputs.log import InputLog
from checker.report import xlsx_file
from checker.report.formats import format_named
from checker.report.report import Report
from checker.report.settings import Settings
from checker.units.systems import SI

AWKWARD = [
    "=1+1",
    "{=A1}",
    "+A1",
    "@SUM(A1)",
    "http://example.com",
    "007",
    "<r>a&b</r>",
    "]]>\"'<&",
    "梁 _x0041_",
]
FAULTS = InputLog([Problem("s.csv:3", "h is \x00\x1b\ufffe\ud800 bad")], ["B7"], ["B9"], ["a note"])
SPELT_OUT = r"s.csv:3: h is \x00\x1b\ufffe\ud800 bad"


def rendered(name, report, **settings):
    return format_named(name).render(report, Settings(**settings))


def opened(report, **settings):
    return openpyxl.load_workbook(io.BytesIO(rendered("xlsx", report, **settings)))


def records(sheet):
    heading, *rows = sheet.iter_rows(min_row=4 if sheet.title.startswith("Summary") else 1, values_only=True)
    return [dict(zip(heading, row, strict=True)) for row in rows]


def parsed(report):
    return ElementTree.fromstring(rendered("junit", report).encode("ascii"))


def outcomes(root):
    return {case.get("name"): next((child.tag for child in case), "pass") for case in root.iter("testcase")}


def test_the_suffix_chooses_the_format():
    assert [Report.format_for(Path(name)) for name in ("a.xlsx", "a.XML")] == ["xlsx", "junit"]


def test_the_library_is_loaded_only_for_a_workbook():
    script = (
        "import sys; from checker.report.formats import *; list(map(format_named, FORMATS.values()));"
        "print([name for name in ('xlsxwriter', 'polars') if name in sys.modules])"
    )
    assert subprocess.check_output([sys.executable, "-c", script], text=True).strip() == "[]"


def test_a_check_has_real_numbers_in_the_units_asked_for(demo, report_of):
    # 1.2 × 80 + 1.6 × 85 = 232 kip·ft, at 1.355818 kN·m each.
    for units, demand, unit in ((None, 232, "kip·ft"), (SI, pytest.approx(314.5498), "kN·m")):
        row = records(opened(report_of(demo), units=units)["Checks"])[0]
        assert (row["Check"], row["Demand"], row["Unit"]) == ("flexure.strength", demand, unit)
        assert row["Ratio"] == pytest.approx(232 / 252, abs=1e-3)


def test_the_summary_leads_with_the_verdict_and_names_what_governs(demo, report_of):
    sheet = opened(report_of(demo))["Summary"]
    (row,) = records(sheet)
    assert sheet["A1"].value == "FAIL. 1 beam: 1 fail"
    assert (row["Status"], row["Governing check"], row["Fail"]) == ("fail", "Tension-controlled", 1)
    assert "torsion" in row["Not checked"]


def test_headers_are_frozen_and_filters_cover_every_row(demo, report_of):
    book = opened(report_of(demo, copies=2))
    assert [(sheet.freeze_panes, sheet.auto_filter.ref) for sheet in book] == [
        ("B5", "A4:H6"),
        ("B2", f"A1:C{book['Notes'].max_row}"),
        ("B5", "A4:N6"),
        ("B2", f"A1:O{book['Checks'].max_row}"),
    ]


def test_the_workbook_has_the_rows_of_the_csv_report(demo, report_of):
    report = Report(report_of(demo, copies=2).outcome, replace(FAULTS, problems=[Problem("s.csv:3", "bad")]))
    expected = [
        (row["beam"], row["check"], row["status"])
        for row in csv.DictReader(io.StringIO(rendered("csv", report)))
    ]
    assert [
        (row["Beam"] or "", row["Check"], row["Status"]) for row in records(opened(report)["Checks"])
    ] == expected


def test_rows_past_the_limit_go_on_in_another_sheet(demo, report_of, monkeypatch):
    report = report_of(demo)
    whole = records(opened(report)["Checks"])
    for most, sheets in ((len(whole) + 1, ["Checks"]), (len(whole), ["Checks", "Checks 2"])):
        monkeypatch.setattr(xlsx_file, "MOST_ROWS", most)
        book = opened(report)
        assert book.sheetnames[3:] == sheets
        assert [row for name in sheets for row in records(book[name])] == whole


def test_names_stay_text(demo):
    report = checker.check([design_from(demo | {"name": name}, "b.toml") for name in AWKWARD])
    book = opened(report)
    cells = [row[0] for row in book["Summary"].iter_rows(min_row=5)]
    # The format escapes such an underscore as _x005F_, which openpyxl leaves as it is.
    assert [cell.value.replace("_x005F_", "_") for cell in cells] == AWKWARD
    assert all(cell.data_type == "s" and cell.hyperlink is None for cell in cells)
    assert [suite.get("name") for suite in parsed(report)] == AWKWARD


def test_the_same_input_gives_the_same_bytes(demo, report_of):
    first, second = (rendered("xlsx", report_of(demo)) for _ in range(2))
    archive = zipfile.ZipFile(io.BytesIO(first))
    assert first == second
    assert {entry.date_time[0] for entry in archive.infolist()} == {1980}
    assert archive.read("docProps/core.xml").count(b"1980-01-01") == 2


def test_bad_rows_show_even_when_every_beam_passes(demo, report_of):
    report = Report(report_of(demo, "aci318-99").outcome, FAULTS)
    book, root = opened(report), parsed(report)
    assert book["Summary"]["A1"].value.startswith("INCOMPLETE")
    assert [(row["Beam"], row["Status"]) for row in records(book["Summary"])] == [
        ("B1", "pass"),
        ("B7", "incomplete"),
    ]
    assert SPELT_OUT in [row["Remark"] for row in records(book["Input"])]
    assert outcomes(root[-1]) == {
        f"input.error: {SPELT_OUT}": "error",
        "input.unread: B7": "error",
        "input.unmatched: B9": "skipped",
    }


def test_each_status_has_its_junit_element_and_is_counted(demo, report_of):
    del demo["section"][0]["stirrups"]
    demo["span"]["partitions"] = True
    demo["waiver"] = [{"check": "geometry.min_depth", "reason": "deflections are computed"}]
    root = parsed(report_of(demo))
    found = outcomes(root)
    assert found["flexure.strength: midspan, bottom"] == "pass"
    assert found["flexure.max_steel: midspan, bottom"] == "failure"
    assert found["shear.strength: midspan"] == "error"
    assert found["cracking.skin: midspan, bottom"] == found["geometry.min_depth: whole beam"] == "skipped"
    tags = list(found.values())
    counts = {"tests": len(tags), "failures": tags.count("failure"), "errors": tags.count("error")}
    totals = {name: str(count) for name, count in counts.items()}
    # Jenkins's junit-10.xsd allows `skipped` on a suite, and not on the root.
    assert root.attrib == {"name": "beamcheck", **totals}
    assert root[0].attrib == {"name": "B1", "skipped": str(tags.count("skipped")), **totals}
    assert "9.3.3.1): εt 0.00459 < εtc 0.00500" in root.find(".//failure").get("message")
    assert any("deflections are computed" in each.get("message") for each in root.iter("skipped"))


def test_a_beam_that_is_incomplete_with_no_incomplete_check_is_an_error(demo):
    designs = [design_from(demo, "b1.toml")]
    assert parsed(checker.check(designs, "aci318-99")).get("errors") == "0"
    root = parsed(checker.check(designs, "aci318-99", require_all=True))
    assert outcomes(root)["complete"] == "error"
    assert "Not checked: torsion" in root.find(".//error").text


def test_a_beam_that_passes_is_summed_up_by_its_load_and_not_by_its_cover(demo, report_of):
    (row,) = records(opened(report_of(demo, "aci318-99"))["Summary"])
    # 1.4 × 80 + 1.7 × 85 = 256.5 kip·ft, against 0.9 × 291.2. The cover is at its limit, a ratio of 1.
    assert row["Governing check"] == "Flexural strength"
    assert row["Ratio"] == pytest.approx(256.5 / 262.06, abs=1e-3)
