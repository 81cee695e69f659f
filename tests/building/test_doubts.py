"""Files that have been cut, sorted or retyped, in which a beam could pass on forces that are not its own."""

import re
from pathlib import Path

import openpyxl
import pytest

from tests.building.conftest import FORCES, UNITS

ENVELOPES = Path(__file__).parents[2] / "fixtures" / "forces" / "etabs-envelopes.xlsx"
# The beam of these tests has φMn = 183 kN·m on each face.
TOO_MUCH = -300


def edit(file, change):
    Path(file).write_text(change(Path(file).read_text(encoding="utf-8")), encoding="utf-8")


def without_column(heading):
    def change(content):
        rows = [line.split(",") for line in content.splitlines()]
        at = rows[0].index(heading)
        return "\n".join(",".join(row[:at] + row[at + 1 :]) for row in rows)

    return change


def save_workbook(file, *sheets):
    book = openpyxl.Workbook()
    for lines in sheets:
        sheet = book.create_sheet()
        for line in lines:
            sheet.append(line.split(","))
    book.save(file)


@pytest.mark.parametrize(("heading", "what"), [("M3", "moments"), ("V2", "shear forces")])
def test_a_table_with_no_moment_or_no_shear_passes_no_beam(site, heading, what):
    site.forces(site.member())
    edit("f.csv", without_column(heading))
    assert site.check().doubt() == f"the force table gives no {what}"


@pytest.mark.parametrize(("heading", "what"), [("P", "axial force"), ("T", "torque")])
def test_a_column_that_one_load_case_lacks_does_not_erase_the_others(site, heading, what):
    site.forces(site.case("Dead", M3=50, **{heading: 400}))
    dead = Path("f.csv").read_text()
    site.forces(site.case("Live", M3=1))
    edit("f.csv", lambda live: dead + without_column(heading)(live))
    assert f"gives no {what} for some cases" in site.check().doubt()


def test_a_combination_is_not_hidden_by_a_load_case_of_its_name(site):
    site.forces(site.member(), site.member(case="X", M3=TOO_MUCH), site.case("X"))
    assert site.check().statuses == {"1": "fail"}


def test_a_table_with_no_axial_force_says_so(site):
    site.forces(site.member())
    edit("f.csv", without_column("P"))
    done = site.check(form="text")
    assert done.code == 0 and "axial force (the force table has no column for P)" in done.words


@pytest.mark.parametrize(("removed", "what"), [(0, "moments"), (1, "shear forces")])
def test_one_design_envelope_alone_passes_no_beam(site, removed, what):
    book = openpyxl.load_workbook(ENVELOPES)
    name = book.worksheets[0]["C4"].value
    book.remove(book.worksheets[removed])
    book.save("f.xlsx")
    site.schedule(name)
    assert f"gives no {what}" in site.check(forces="f.xlsx").entries("input.forces", name)["", None]["note"]


@pytest.mark.parametrize(("heading", "renamed"), [("P", "Axial"), ("T", "Torsion"), ("M3", "Mz")])
def test_a_column_of_forces_under_another_name_is_refused(site, heading, renamed):
    site.forces(site.member())
    edit("f.csv", lambda content: re.sub(rf",{heading}\b", f",{renamed}", content))
    done = site.check()
    assert done.code == 2
    assert f"'{renamed}' holds forces, and the table has no column headed {heading}." in done.err


@pytest.mark.parametrize("where", ["another sheet", "above the header", "under a title"])
def test_forces_apart_from_their_headings_are_not_lost(site, where):
    site.forces(site.member())
    table, apart = Path("f.csv").read_text().splitlines(), site.member(case="U2", M3=TOO_MUCH)
    sheets, place = {
        "another sheet": ([table, apart], "'Sheet2', row 1"),
        "above the header": ([apart + table], "'Sheet1', row 1"),
        "under a title": ([[*table, "TABLE:  Element Forces - Beams", *apart]], "'Sheet1', row 7"),
    }[where]
    save_workbook("f.xlsx", *sheets)
    done = site.check(forces="f.xlsx")
    assert (done.code, done.statuses) == (2, {"1": "incomplete"})
    assert f"{place}: this row looks like beam forces" in done.err


LATER_TABLES = {
    "assignments": ["Story,Label,Unique Name,Design Type,Length (m),Axis Angle", "L1,B1,1,Beam,6,0"],
    "wide assignments": [f"Story,Label,Unique Name,Axis Angle{',Notes' * 12}", "L1,B1,1,0"],
    "sections": ["Name,Material,Shape,Depth,Width", ",,,mm,mm", "B300,C30,Concrete Rectangular,600,300"],
    "stories": ["Name,Height,Master Story", *(f"L{n},3,No" for n in range(80))],
    "columns": [FORCES.replace("Beam", "Column"), UNITS, "L1,C1,7,U1,Combination,,0,-900,5,0,0,0,20"],
    "empty": ["Name,Height,Master Story"],
}


@pytest.mark.parametrize("later", LATER_TABLES)
def test_forces_added_under_a_later_table_are_not_lost(site, later):
    title = "Frame Assignments - Summary" if "assignments" in later else "Other"
    rows = [*site.member(), "", f"TABLE:  {title}", *LATER_TABLES[later]]
    site.forces(rows)
    assert site.check().code == 0
    site.forces(rows, site.member(case="U2", at=(3,), M3=TOO_MUCH))
    done = site.check()
    assert (done.code, done.statuses) == (2, {"1": "incomplete"})
    assert f"f.csv, row {len(rows) + 3}: this row looks like beam forces" in done.err


@pytest.mark.parametrize("gap", ["", "O/S"])
@pytest.mark.parametrize("later", ["assignments", "columns"])
def test_a_pasted_row_that_lacks_a_force_is_not_lost(site, later, gap):
    title = "Frame Assignments - Summary" if later == "assignments" else "Other"
    pasted = site.member(case="U2", at=(3,), P=gap, M3=TOO_MUCH)
    site.forces(site.member(), [f"TABLE:  {title}", *LATER_TABLES[later]], pasted)
    assert "this row looks like beam forces" in site.check().err


@pytest.mark.parametrize("place", [0, 1, 2, 100])
def test_forces_pasted_anywhere_among_the_columns_are_not_lost(site, place):
    heading, *columns = LATER_TABLES["columns"]
    columns += columns[-1:] * 200
    columns[place:place] = site.member(case="U2", at=(3,), M3=TOO_MUCH)
    site.forces(site.member(), ["TABLE:  Element Forces - Columns", heading], columns)
    assert f"f.csv, row {place + 8}: this row looks like beam forces" in site.check().err


@pytest.mark.parametrize(
    "pasted",
    [
        lambda row: "\n" + row.replace(",", "\t"),
        lambda row: "\n" + row.replace(",", ";").replace(".", ","),
        lambda row: f"\n,,{row}",
        lambda row: row,
    ],
    ids=["with tabs", "with semicolons", "further right", "on the last line"],
)
def test_forces_pasted_awry_under_the_columns_are_not_lost(site, pasted):
    *above, last = LATER_TABLES["columns"]
    (row,) = site.member(case="U2", at=(3,), M3=TOO_MUCH - 0.5)
    site.forces(site.member(), ["TABLE:  Element Forces - Columns", *above, last + pasted(row)])
    assert site.check().statuses == {"1": "incomplete"}


def test_a_second_export_with_another_delimiter_is_not_lost(site):
    second = ["TABLE:  Element Forces - Beams", FORCES, UNITS, *site.member(case="U2", M3=TOO_MUCH)]
    site.forces(site.member(), [row.replace(",", ";") for row in second])
    assert "f.csv, row 9: this row looks like beam forces" in site.check().err


@pytest.mark.parametrize(("end", "status"), [("-30", "incomplete"), ("-30\n", "pass"), ("-300,7", "fail")])
def test_a_file_that_ends_within_a_force_passes_no_beam_on_it(site, end, status):
    *rows, last = site.member(M3=(80, 80, ""))
    lines = [f"{FORCES},Element", f"{UNITS},", *(f"{row},7" for row in rows), last + end]
    Path("f.csv").write_text("\n".join(lines))
    done = site.check()
    assert done.statuses == {"1": status}
    assert ("cell M5: the file ends here" in done.err) == (status == "incomplete")


def test_the_members_of_a_mark_with_a_bad_row_are_named(site):
    site.forces(*(site.member(unique) for unique in "123"))
    site.schedule("M1,B1", 'M2,"B2, B3"', heading="mark,members")
    Path("s.csv").write_text("3T2O".join(Path("s.csv").read_text().rsplit("3T20", 1)))
    assert "with a bad row, not checked: L1 B2, L1 B3." in site.check(form="text").words
    assert '"L1 B2" has a bad row' in site.check("--beam", "L1 B2").err


def test_the_forces_of_columns_are_not_taken_for_stray_rows(site):
    site.forces(site.member())
    table = Path("f.csv").read_text().splitlines()
    save_workbook("f.xlsx", table, [table[0].replace("Beam", "Column"), *table[1:]])
    assert site.check(forces="f.xlsx").code == 0


@pytest.mark.parametrize(("stations", "zone"), [((0, 6), "middle"), ((3,), "left")])
def test_a_beam_of_one_section_needs_a_station_in_each_zone(site, stations, zone):
    site.forces(site.member(at=stations, M3=0))
    assert f"no station in the {zone} zone" in site.check().doubt()


def test_a_beam_that_the_envelopes_leave_out_gets_no_forces_from_unused_cases(site):
    site.schedule("other")
    site.forces(site.member("other", case="Dead", kind="LinStatic"))
    assert "receives no forces" in site.check("--forces", ENVELOPES).doubt("other")


def test_service_combinations_alone_pass_only_when_they_are_picked(site):
    site.forces(site.case("Dead", M3=TOO_MUCH), site.member(case="SLS1"), site.member(case="DL"))
    assert "named like a service one (SLS1, DL)" in site.check().doubt()
    assert site.check("--combinations", "SLS1").code == 0


def test_a_case_named_outright_outranks_a_glob(site):
    site.forces(site.case("Slab", M3=50), site.case("People", M3=50))
    done = site.check("--case", "people=L", "--case", "*=D")
    assert done.demands()["section 1", "bottom"] == pytest.approx(1.2 * 50 + 1.6 * 50)


def test_a_combination_is_one_however_its_type_is_spelt(site):
    site.forces(site.member(), site.member(case="U2", kind="COMBO", M3=TOO_MUCH))
    assert site.check().statuses == {"1": "fail"}


@pytest.mark.parametrize(("angle", "status"), [("0", "pass"), ("180", "incomplete"), ("?", "incomplete")])
@pytest.mark.parametrize("file", ["f.csv", "f.s2k"])
def test_turned_axes_are_found_in_sap2000s_own_table(site, file, angle, status):
    title = "FRAME LOCAL AXES ASSIGNMENTS 1 - TYPICAL"
    site.forces(site.member())
    edit("f.csv", lambda table: f"{table}TABLE:  {title}\nFrame,Angle\nText,Degrees\n1,{angle}\n")
    records = "".join(f"Frame=1 Station={at} OutputCase=COMB1 V2=50 M3=80\n" for at in (0, 3, 6))
    forces = f'TABLE:  "ELEMENT FORCES - FRAMES"\n{records}'
    Path("f.s2k").write_text(f'CurrUnits="KN, m, C"\nTABLE:  "{title}"\nFrame=1 Angle={angle}\n{forces}')
    assert site.check(forces=file).statuses == {"1": status}


def test_turned_axes_are_found_in_a_table_that_has_lost_its_units(site):
    site.forces(site.member())
    edit("f.csv", lambda table: f"{table}UniqueName,Design Type,Length,Axis Angle\n1,Beam,6,90\n")
    assert "turned by 90°" in site.check().doubt()


def test_a_unique_name_that_has_moved_to_another_storey_is_no_match(site):
    site.forces(site.member(place="L1,B1"), site.member("2", place="L2,B1"))
    site.schedule("L1,B1,2", "Level 1,B1,1", heading="storey,beam,unique name")
    done = site.check()
    assert "another story" in done.doubt("L1 B1")
    assert done.statuses["Level 1 B1"] == "pass"


def test_a_label_that_disagrees_with_the_unique_name_is_reported(site):
    site.forces(site.member("1"), site.member("2"))
    site.schedule("L1,B1,2", heading="storey,beam,unique name")
    assert "L1 B1 is matched to 2 (L1 B2)" in site.check(form="text").words


def test_names_match_however_their_accents_and_numbers_are_stored(site):
    site.forces(site.member("7.0"), site.member("Tra\u0308ger"))
    site.schedule("7", "Träger")
    assert site.check().statuses == {"7": "pass", "Träger": "pass"}


@pytest.mark.parametrize(("cells", "what"), [(",50", "moment"), ("80,", "shear"), ("0,0", None)])
def test_a_blank_force_in_a_schedule_is_not_zero(site, cells, what):
    site.schedule("1,80,50", f"2,{cells}", heading="beam,Mu (kN-m),Vu (kN)")
    done = site.run("check", "s.csv", "--code", "aci318m-19", "--format", "json")
    assert done.statuses == {"1": "pass", "2": "incomplete" if what else "pass"}
    assert what is None or f"other beams a {what} and this one none" in done.doubt("2")


def test_a_file_in_a_western_code_page_says_that_it_was_assumed(site):
    site.forces(site.member("Träger"))
    site.schedule("Träger")
    for file in map(Path, ("s.csv", "f.csv")):
        file.write_bytes(file.read_text(encoding="utf-8").encode("cp1252"))
    done = site.check(form="text")
    assert done.code == 0
    assert "s.csv is read as Windows-1252" in done.words and "f.csv is read as Windows-1252" in done.words
