"""Seismic detailing of scheduled members. The beam is 400 x 600 with T25 bars: d = 535.5 mm, 2h = 1200 mm."""

from pathlib import Path

import pytest

import checker
from checker.engine.run import tables_for

COLUMNS = (
    "bw (mm),h (mm),fc (MPa),fy (MPa),cover (mm),top,bottom,stirrups,stirrups closed,stirrups hook,frame"
)


def beam(stirrups, frame="special", bottom="3T25"):
    return f'400,600,30,420,40,3T25,{bottom},"T12: {stirrups} EE",yes,135,{frame}'


def worst(done, check):
    order = ("fail", "incomplete", "pass", "n/a")
    return min(done.entries(f"seismic.{check}").values(), key=lambda entry: order.index(entry["status"]))


@pytest.mark.parametrize(("spaces", "status", "spacing"), [(11, "fail", 250), (12, "pass", 100)])
def test_hoops_must_fill_the_zone_though_no_station_is_at_its_end(site, spaces, status, spacing):
    site.forces(site.member())
    site.schedule("1", columns=COLUMNS, beam=beam(f"1@50, {spaces}@100, R@250"))
    done = site.check()
    found = worst(done, "hoop_spacing")
    assert (found["status"], found["demand"]["value"]) == (status, pytest.approx(spacing))
    assert found["capacity"]["value"] == pytest.approx(535.5 / 4)
    assert [worst(done, check)["status"] for check in ("first_hoop", "clear_span", "hoops")] == ["pass"] * 3


def test_a_short_member_may_be_a_piece_and_so_settles_no_clear_span(site):
    site.forces(site.member(at=(0, 1, 2)))
    site.schedule("1", columns=COLUMNS, beam=beam("1@50, R@100"))
    assert worst(site.check(), "clear_span")["status"] == "incomplete"


def test_the_middle_needs_a_quarter_of_the_strength_at_the_joints_whatever_its_moment(site):
    site.forces(site.member())
    ends, middle = beam("1@50, R@100"), beam("1@50, R@100").replace("3T25", "2T10", 1)
    rows = [f"beam,section,{COLUMNS}", f"1,left,{ends}", f"1,middle,{middle}", f"1,right,{ends}"]
    Path("s.csv").write_text("\n".join(rows), encoding="utf-8")
    found = site.check().entries("seismic.moment_ratio")
    assert {place[0]: entry["status"] for place, entry in found.items()} == {
        "left": "pass",
        "middle": "fail",
        "right": "pass",
    }


@pytest.mark.parametrize(("frame", "status"), [("SMF", "pass"), ("intermediate", "fail"), ("", "incomplete")])
def test_a_projects_category_is_held_against_each_beams_frame(site, frame, status):
    site.forces(site.member())
    site.schedule("1", "2", columns=COLUMNS, beam=beam("1@50, R@100", frame))
    project = 'code = "aci318m-19"\nschedule = "s.csv"\nforces = "f.csv"\n[seismic]\nsdc = "D"\n'
    Path("job.toml").write_text(project, encoding="utf-8")
    assert worst(site.run("check", "job.toml", "--format", "json"), "system")["status"] == status


@pytest.mark.parametrize(
    ("depths", "spaces", "status"), [(1, 5, "fail"), (1, 6, "pass"), (3, 17, "fail"), (3, 18, "pass")]
)
def test_a_member_is_cut_where_the_rulesets_own_hoop_zone_ends(site, depths, spaces, status):
    """The hoops reach 50 + 100 × spaces, and the zone 600 × depths."""
    rule = f'[value.hoop_zone_length]\ntitle = "Zone"\nbasis = "test"\nformula = "{depths} * h"\n'
    Path("o.toml").write_text(f'format = 2\nid = "o"\ntitle = "O"\nextends = "aci318m-19"\n{rule}')
    site.forces(site.member())
    site.schedule("1", columns=COLUMNS, beam=beam(f"1@50, {spaces}@100, R@250"))
    assert worst(site.check("--code", "o.toml"), "hoop_spacing")["status"] == status
    (table,) = tables_for(checker.load("s.csv", forces="f.csv"), "o.toml")
    assert pytest.approx(600 * depths) in table.column("face_distance").tolist()
