"""Project files, the library's view of them, and the example in the manual."""

from pathlib import Path

import pytest

import checker
from checker.errors import InputError

ROOT = Path(__file__).parents[2]
PROJECT = ROOT / "fixtures" / "building" / "project.toml"
# L2 B1 has 3T20 on top: 0.9 × 942 × 420 × (540 − 26) is 183 kN·m, against 59.2 × 7² / 12 = 242.
STATUSES = {"L1 B1": "pass", "L1 B2": "pass", "L2 B1": "fail", "L2 B2": "pass", "L2 B3": "incomplete"}


def test_a_project_names_its_files_and_gives_the_common_values(site):
    done = site.run("check", PROJECT, "--format", "json")
    assert (done.code, done.statuses) == (1, STATUSES)
    assert done.demands(beam="L2 B1")["left", "top"] == pytest.approx(59.2 * 7**2 / 12, abs=0.01)


def test_the_command_line_overrides_the_project(site):
    done = site.run("check", PROJECT, "--combinations", "ULS1", "--code", "aci318m-14", "--format", "json")
    assert (done.statuses["L2 B1"], done.beams["L2 B1"]["code"]) == ("pass", "aci318m-14")


def test_designs_loaded_from_a_project_carry_their_forces():
    with pytest.warns(UserWarning) as notes:
        designs = checker.load(PROJECT)
    assert any("L1 B9" in str(note.message) for note in notes)
    assert {beam.name: beam.status for beam in checker.check(designs).beams} == STATUSES
    assert checker.check(designs[2]).status == "fail"


def test_the_library_reads_a_schedule_and_refuses_one_with_a_bad_row(site):
    assert [design.name for design in checker.load("s.csv")] == ["1"]
    site.schedule("1,", "2,oops", heading="beam,side")
    with pytest.raises(InputError, match="cell B3"):
        checker.load("s.csv")


def test_a_row_overrides_the_projects_closed_stirrups(site):
    stirrups = ("T10 @ 200 mm", "T10 @ 200 mm open", "none")
    marks = (f"{n},{callout}" for n, callout in enumerate(stirrups))
    site.schedule(
        *marks, heading="beam,stirrups", columns="size (mm),fc (MPa),fy (MPa)", beam="300x600,30,420"
    )
    Path("p.toml").write_text('schedule = "s.csv"\n[stirrups]\nclosed = true')
    found = [design.sections[0].stirrups for design in checker.load("p.toml")]
    assert [getattr(each, "closed", None) for each in found] == [True, False, None]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (
            'schedule = "s.csv"\nforce = "f.csv"',
            "p.toml:2: force is not a key of a project file. Did you mean forces?",
        ),
        ("schedule = 3", "p.toml:1: schedule should be a name"),
        ('forces = "f.csv"', "schedule is missing"),
        ('schedule = "gone.csv"', "gone.csv: no such file"),
        ('schedule = "s.csv"\n[steel]\nforces = "f.csv"', "p.toml:3: steel.forces belongs at the top"),
        ('schedule = "s.csv"\n[steel]\nfyt = "4 psi"', "p.toml:3: steel.fyt"),
        ('schedule = "s.csv"\n[stirrups]\nleg = 4', "stirrups.leg is not a key"),
        ('schedule = "s.csv"\ncombinations = "U*"', "need a force table"),
    ],
)
def test_a_fault_in_a_project_is_given_with_its_line(site, text, message):
    Path("p.toml").write_text(text)
    done = site.run("check", "p.toml", "--code", "aci318m-19")
    assert done.code == 2
    assert message in done.err


@pytest.mark.parametrize("options", [[], ["--code", "aci318m-14"]])
def test_a_new_schedule_checks_as_it_stands(site, options):
    assert site.run("new", "beams.csv", *options).code == 0
    assert site.run("check", "beams.csv", "--format", "json").statuses == {"L2 B1": "pass", "L2 B2": "pass"}


def test_a_misspelled_waiver_stops_only_the_beams_that_have_it(site):
    site.forces(*(site.member(unique) for unique in "123"))
    site.schedule(
        "1,shear.strenth,r", "2,shear.strength,r", "3,shear.strenth,r", heading="beam,waiver,waiver reason"
    )
    done = site.check()
    assert (done.code, list(done.statuses)) == (2, ["2"])
    assert [line.split(":")[0] for line in done.err.splitlines()] == ["s.csv, cell B2", "s.csv, cell B4"]
    assert done.err.count('Did you mean "shear.strength"?') == 2
