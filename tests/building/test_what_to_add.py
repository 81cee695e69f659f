"""An incomplete beam says what to add in the terms of its input, and that is accepted as typed."""

import io
import re
from html import unescape

import openpyxl
import pytest

import checker
from checker.engine.editions import vocabulary
from checker.engine.facts.registry import FACTS
from checker.engine.needs import needs
from checker.inputs.schedule.keys import key_of
from tests.engine.member.beams import checked, data

BEAM = {"beam": "B1", "size": "12x24", "fc": "4000 psi", "fy": "60 ksi", "bottom": "3 #8"}
BEAM |= {"stirrups": "#3 @ 10 in", "Mu": "150 kip-ft", "Vu": "30 kip"}
COVERED = BEAM | {"cover": "1.5 in"}
# These have a default, or are read only along a whole beam.
NO_COLUMN = ("analysis.", "load.", "supports.direct", "supports.stiff_columns")


def report(folder, cells, project=""):
    rows = (cells, cells.values(), (cells | {"beam": "B2"}).values())
    (folder / "beams.csv").write_text("\n".join(map(",".join, rows)))
    (folder / "job.toml").write_text(f'schedule = "beams.csv"\ncode = "aci318-19"\n{project}')
    return checker.check(folder / "job.toml")


def words(text):
    return " ".join(text.split())


def test_each_report_of_a_schedule_names_the_column_and_json_the_key(tmp_path):
    found = report(tmp_path, BEAM)
    book = openpyxl.load_workbook(io.BytesIO(found.render("xlsx")))
    cells = " ".join(str(cell) for sheet in book for row in sheet.values for cell in row)
    for shown in (found.to_text(), unescape(found.render("html")), cells):
        assert 'needs "cover" in the schedule' in words(shown)
        assert "geometry.cover" not in shown
    assert ["geometry.cover"] in [check["missing"] for check in found.to_dict()["beams"][0]["checks"]]


def test_the_column_and_the_project_key_that_are_asked_for_each_complete_the_beam(tmp_path):
    asked = r'Needs "(.+?)" in the schedule, or (\w+) under (\[\w+\]) in a project file'
    heading, key, table = re.search(asked, words(report(tmp_path, BEAM).to_text())).groups()
    assert report(tmp_path, BEAM | {heading: "1.5 in"}).status == "pass"
    assert report(tmp_path, BEAM, f'{table}\n{key} = "1.5 in"').status == "pass"


def test_every_heading_that_can_be_asked_for_gives_its_key():
    keys = {FACTS[name].key for name in vocabulary().facts} - {""}
    for key in sorted(key for key in keys if not key.startswith(NO_COLUMN)):
        headings = re.findall(r'"(.+?)"', needs([key], is_scheduled=True))
        assert headings, key
        for group, name, *_ in map(key_of, headings):
            assert key in (f"{group}.{name}", group, name), key


def test_a_design_file_is_told_its_key():
    design = checker.Design.from_dict(data())
    text = checker.check(design.with_changes({"seismic.sdc": "D"}), code="aci318-19").to_text()
    assert "needs seismic.frame" in words(text)


@pytest.mark.parametrize(
    ("details", "status"), [('top_cutoff = "ln/3"', "incomplete"), ('discontinuous = "both"', "pass")]
)
def test_cutoffs_with_no_force_table_leave_a_schedule_incomplete(tmp_path, details, status):
    found = report(tmp_path, COVERED, f"[details]\n{details}")
    assert found.status == status
    assert "force table" in words(found.to_text())


def test_a_whole_beam_does_not_pass_on_bars_that_its_details_would_stop():
    assert checked().status == "pass"
    beam = checked(details={"bottom_cutoff": "ln/2"})
    (doubt,) = (check for check in beam.checks if check.status == "incomplete")
    assert "[reinforcement]" in doubt.note
