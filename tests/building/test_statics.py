"""What a table's own figures show: a short member, turned axes, wrong units, and forces between stations.

The beam is 300 × 600 mm with d = 540 mm, and φMn is 183 kN·m on each face.
"""

from pathlib import Path

import openpyxl
import pytest

from tests.building.conftest import BEAM, COLUMNS, FORCES, UNITS

DEEP = "limits.deep_beam"


def uniform(site, w=20, length=6, count=5, moments=1, shears=1, **others):
    """A simple span: V = w(x − L/2) in the programs' sign, and M = wx(L − x)/2."""
    at = tuple(length * n / (count - 1) for n in range(count))
    V = tuple(shears * w * (x - length / 2) for x in at)
    return site.member(at=at, V2=V, M3=tuple(moments * w * x * (length - x) / 2 for x in at), **others)


@pytest.mark.parametrize(
    ("code", "length", "status"),
    [
        *(("aci318m-19", *each) for each in ((2.39, "incomplete"), (2.4, "incomplete"), (2.41, "pass"))),
        *(("aci318m-99", *each) for each in ((2.69, "incomplete"), (2.7, "pass"), (2.71, "pass"))),
    ],
)
def test_a_member_as_short_as_a_deep_beam_needs_its_span(site, code, length, status):
    site.forces(uniform(site, length=length))  # 4h is 2.4 m, and 5d is 2.7 m
    done = site.check("--code", code)
    assert done.statuses == {"1": status}
    assert all(entry["missing"] == ["span.length"] for entry in done.entries(DEEP).values())
    assert ("piece of a longer beam" in done.words) == (status == "incomplete")
    assert {entry["status"] for entry in done.entries("flexure.strength").values()} == {"pass"}


def test_the_summary_says_why_a_short_member_needs_its_span(site):
    site.forces(uniform(site, length=2), uniform(site, unique="2"))
    site.schedule("1", "2")
    summary = site.check(form="text").words
    asked = 'Needs "span" in the schedule, or length under [span] in a project file'
    assert f"{asked}: in the force table it is short enough to be a deep beam" in summary


@pytest.mark.parametrize(("span", "status"), [(6, "pass"), (2, "fail")])  # deep, with no side bars
def test_a_stated_span_overrides_the_length_of_a_piece(site, span, status):
    site.forces(uniform(site, length=2))
    site.schedule("1", beam=f"{BEAM},{span},simple", columns=f"{COLUMNS},span (m),support")
    assert site.check().statuses == {"1": status}


def test_a_table_of_frames_gives_the_length_of_a_member(site):
    def frames(length):
        header = "Story,Label,UniqueName,Design Type,Length (m)"
        return ["TABLE:  Frame Assignments - Summary", header, f"L1,B1,1,Beam,{length}"]

    site.forces(site.member(at=(1,)), frames(2))
    assert site.check().entries(DEEP)
    site.schedule("1", beam=f"{BEAM},9,both-ends-continuous", columns=f"{COLUMNS},span (m),support")
    site.forces(uniform(site, length=4))
    assert "export the frames' lengths" in site.check().doubt()
    site.forces(uniform(site, length=4), frames(4))
    done = site.check()
    assert (done.code, "only a piece" in done.words) == (0, True)


def test_a_long_member_is_not_held_to_a_least_depth(site):
    site.forces(uniform(site, w=2, length=20))
    assert site.check().statuses == {"1": "pass"}


@pytest.mark.parametrize(
    ("M3", "M2", "status"),
    [(10, 29, "pass"), (10, 30, "pass"), (10, -31, "incomplete"), (0, 5, "pass"), (0, 5.1, "incomplete")],
)
def test_weak_axis_bending_that_dwarfs_the_rest_is_doubted(site, M3, M2, status):
    site.forces(site.member(M3=M3, M2=M2))
    done = site.check()
    assert (done.statuses, "M2 is over 3 times" in done.words) == ({"1": status}, status != "pass")


@pytest.mark.parametrize(
    ("count", "scale"),
    [(5, {"moments": by}) for by in (1 / 1000, 1 / 12, 0.1)]
    + [(3, {"moments": 1 / 12}), (9, {"shears": 0.3}), (5, {"shears": 1 / 9.81}), (9, {"moments": 0.225})],
)
def test_shears_far_from_the_slope_of_the_moments_are_doubted(site, count, scale):
    site.forces(uniform(site, count=count, **scale))
    assert "Check the units" in site.check().doubt()


def test_most_beams_speak_for_a_table_but_one_does_not(site):
    site.schedule("1", "2", "3")
    site.forces(uniform(site, moments=1e-3), uniform(site, moments=1e-3, unique="2"), site.member("3"))
    assert set(site.check().statuses.values()) == {"incomplete"}
    site.forces(uniform(site, moments=1e-3), uniform(site, unique="2"), uniform(site, unique="3"))
    assert site.check().statuses == {"1": "incomplete", "2": "pass", "3": "pass"}


@pytest.mark.parametrize(
    "forces",
    [
        {"V2": (-58, 2, 2), "M3": (0, 6, 0)},  # 60 kN at 0.2 m
        {"V2": (-50, 0, 50), "M3": (0, 25, 0)},  # 50 kN at 0.5 m from each end
        {"V2": (-50, 0, 50), "M3": (0, 0.1, 0), "step": "Max"},
    ],
)
def test_point_loads_and_envelopes_raise_no_doubt_of_units(site, forces):
    least = site.member(**forces | {"step": "Min"}) if "step" in forces else []
    site.forces(site.member(**forces), least)
    assert site.check().statuses == {"1": "pass"}


def test_two_stations_with_no_load_between_give_every_zone_its_forces(site):
    site.forces(site.member(at=(0, 4), V2=-40, M3=(-120, 40)))
    site.zoned("left", "middle", "right")
    done = site.check()
    assert done.statuses == {"1": "pass"}
    assert done.demands() == pytest.approx(
        {("left", "top"): 120, ("middle", "top"): 80, ("right", "bottom"): 40}
    )


def test_two_stations_whose_shear_keeps_its_sign_serve_one_section(site):
    site.forces(site.member(at=(0, 3), V2=(-60, 0), M3=(-90, 0)))  # a cantilever under 20 kN/m
    assert site.check().statuses == {"1": "pass"}
    site.zoned("left", "middle", "right")
    assert "no station in the middle zone" in site.check().doubt()


@pytest.mark.parametrize(
    "forces",
    [
        {"V2": (-60, 60), "M3": 0},  # 90 kN·m at midspan, or up to 180
        {"V2": (-60, 5), "M3": (-100, 65)},
        {"V2": 50, "M3": 80},  # loads that cancel lie between
        {"V2": (-60, -50), "M3": (0, 20)},
    ],
)
def test_two_stations_that_may_hide_a_peak_never_pass(site, forces):
    site.forces(site.member(at=(0, 6), **forces))
    assert "no station in the middle zone" in site.check().doubt()


def test_two_stations_still_fail_on_what_they_show(site):
    site.forces(site.member(at=(0, 6), V2=(-60, 60), M3=-200))
    assert site.check().statuses == {"1": "fail"}


@pytest.mark.parametrize(
    ("other", "V2", "status"), [("Live", -5, "pass"), ("Live", 5, "incomplete"), ("Wind", -5, "incomplete")]
)
def test_load_cases_that_oppose_may_hide_a_peak_in_their_sum(site, other, V2, status):
    dead = site.case("Dead", at=(0, 3), V2=(-30, 0), M3=(-45, 0))
    site.forces(dead, site.case(other, at=(0, 3), V2=V2, M3=(3 * V2, 0)))
    assert site.check().statuses == {"1": status}


def test_a_whole_export_of_load_cases_is_checked_as_it_is(site):
    cases = [uniform(site, w, case=name, kind="LinStatic") for name, w in (("Dead", 10), ("Live", 5))]
    modes = site.member(case="Modal", kind="LinModEigen", step="Mode", M3=900, M2=9000)
    sheets = {
        "Element Forces - Beams": [FORCES, UNITS, *cases[0], *cases[1], *modes],
        "Element Joint Forces - Frame": [
            "Story,Frame,Unique Name,Frame Element,Joint,Output Case,Case Type,F1,F2,F3,M1,M2,M3",
            ",,,,,,,kN,kN,kN,kN-m,kN-m,kN-m",
            "L1,B1,1,1,7,Dead,LinStatic,0,0,30,0,900,900",
        ],
        "Load Cases - Summary": ["Name,Type", "", "Dead,Linear Static", "Modal,Modal - Eigen"],
        "Load Pattern Definitions": ["Name,Type", "", "Dead,Dead", "Live,Live", "Unused,Seismic"],
    }
    book = openpyxl.Workbook()
    for title, lines in sheets.items():
        sheet = book.create_sheet(title)
        for line in (f"TABLE:  {title}", *lines):
            sheet.append(line.split(","))
    book.save(Path("f.xlsx"))
    done = site.check(forces="f.xlsx")
    assert (done.code, done.statuses) == (0, {"1": "pass"})
    assert done.demands() == pytest.approx({("section 1", "bottom"): (1.2 * 10 + 1.6 * 5) * 6**2 / 8})
