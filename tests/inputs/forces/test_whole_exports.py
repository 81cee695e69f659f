"""Exports as the programs write them and as people add to them. The figures are invented."""

import math

import openpyxl
import pytest

from checker.errors import InputError
from checker.inputs.forces import read_forces

HEAD = "Story,Beam,Unique Name,Output Case,Case Type,Station,P,V2,V3,T,M2,M3,Element,Elem Station"
UNITS = ",,,,,m,kN,kN,kN,kN-m,kN-m,kN-m,,m"
ROWS = ["L1,B1,7,U1,Combination,0,0,-50,0,0,0,-80,7,0", "L1,B2,8,U1,Combination,3,0,5,0,0,0,60,8,3"]
LINES = [HEAD, UNITS, *ROWS]
FORCES = "\n".join(["TABLE:  Element Forces - Beams", *LINES, ""])
TONF = 9806.65


def read(tmp_path, content, name="f.csv", encoding="utf-8", **options):
    (tmp_path / name).write_bytes(content.encode(encoding))
    return read_forces(tmp_path / name, **options)


def with_column(at, *cells, lines=LINES):
    rows = [line.split(",") for line in lines]
    return "\n".join(",".join([*row[:at], cell, *row[at:]]) for row, cell in zip(rows, cells, strict=True))


def assert_is_the_export(table):
    assert (table.M / 1e6).tolist() == [-80, 60] and (table.V / 1e3).tolist() == [-50, 5]
    assert [case.name for case in table.cases] == ["U1"] and not table.problems


@pytest.mark.parametrize("names", ["Story,Frame,Unique Name", "Story,Shell Object,Unique Name", "A,B,Frame"])
def test_joint_forces_are_not_beam_forces(tmp_path, names):
    joints = f"{names},Joint,Output Case,F1,F2,F3,M1,M2,M3\n,,,,,kN,kN,kN,kN-m,kN-m,kN-m\n"
    joints += "L1,B1,7,2,U1,1,2,3,4,5,999\n"
    assert_is_the_export(read(tmp_path, f"{FORCES}TABLE:  Element Joint Forces - Frame\n{joints}"))


@pytest.mark.parametrize("at", [0, 14])
@pytest.mark.parametrize("heading", ["M3", "V2", "Mu", "load =", "Output Case", "Station", "Frame", "Beam"])
def test_a_column_of_the_users_own_is_never_read_for_the_exports(tmp_path, heading, at):
    table = read(tmp_path, with_column(at, heading, "kN-m", "1", "2"))
    assert_is_the_export(table)
    assert [member.name for member in table.members] == ["7 (L1 B1)", "8 (L1 B2)"]
    assert any("column of your own" in note for note in table.notes) == (heading != "Mu")


def test_an_older_heading_in_its_place_is_kept_over_the_usual_one_beside_the_table(tmp_path):
    lines = [HEAD.replace("Output Case", "Combo"), *LINES[1:]]
    assert_is_the_export(read(tmp_path, with_column(14, "Output Case", "", "x", "y", lines=lines)))


def test_a_users_column_headed_column_does_not_hide_the_beams(tmp_path):
    assert_is_the_export(read(tmp_path, with_column(14, "Column", "", "C1", "C2")))


@pytest.mark.parametrize("at", [6, 11, 12])
def test_a_second_m3_among_the_programs_columns_is_not_guessed_at(tmp_path, at):
    with pytest.raises(InputError, match="name the same column"):
        read(tmp_path, with_column(at, "M3", "kN-m", "1", "2"))


def test_two_exports_side_by_side_are_refused(tmp_path):
    with pytest.raises(InputError, match="name the same column"):
        read(tmp_path, "\n".join(f"{line},,{line}" for line in LINES))


def test_a_users_cells_may_run_on_below_the_table(tmp_path):
    table = read(tmp_path, with_column(14, "Mu", "", "1", "2") + "\n" + "," * 14 + "3\n")
    assert_is_the_export(table)
    assert table.sources[0].ignored == 1


def test_a_users_moment_is_not_a_missing_torque_but_an_unknown_one_may_be(tmp_path):
    lines = ["Beam,Output Case,Station,V2,M3", ",,m,kN,kN-m", "B1,U1,0,-50,-80", "B1,U1,3,5,60"]
    assert_is_the_export(read(tmp_path, with_column(5, "Mu", "kN-m", "1", "2", lines=lines)))
    with pytest.raises(InputError, match="'Torsion' holds forces"):
        read(tmp_path, with_column(5, "Torsion", "kN-m", "1", "2", lines=lines))


@pytest.mark.parametrize(
    ("title", "label", "angle"),
    [
        ("TABLE:  Frame Assignments - Local Axes\n", "B1", 90),
        ("", "B1", 90),
        ("TABLE:  Area Assignments - Local Axes\n", "F1", None),
        ("", "F1", None),
    ],
)
def test_etabs_local_axes_turn_frames_and_not_slabs_of_the_same_name(tmp_path, title, label, angle):
    table = read(tmp_path, f"{FORCES}\n{title}Story,Label,UniqueName,Angle\n,,,deg\nL1,{label},7,90\n")
    assert_is_the_export(table)
    assert [member.axis_angle for member in table.members] == [angle, None]


def test_a_hidden_sheet_still_turns_a_beam(tmp_path):
    book = openpyxl.Workbook()
    for line in LINES:
        book.active.append(line.split(","))
    axes = book.create_sheet("Frame Assigns - Local Axes")
    axes.append(["Story", "Label", "UniqueName", "Angle", "Checked by"])
    axes.append(["L1", "B2", 8, 180])
    axes.sheet_state = "hidden"
    book.save(tmp_path / "f.xlsx")
    assert [member.axis_angle for member in read_forces(tmp_path / "f.xlsx").members] == [None, 180]


def keyed(units="KN, m, C", more=""):
    forces = "".join(f"   Frame={n}   Station=2   OutputCase=U1   P=0   V2=4   T=0   M3=3\n" for n in (1, 2))
    return (
        f'TABLE:  "PROGRAM CONTROL"\n   ProgramName=SAP2000   CurrUnits="{units}"\n \n{more}'
        f'TABLE:  "ELEMENT FORCES - FRAMES"\n{forces} \nEND TABLE DATA\n'
    )


@pytest.mark.parametrize("name", ["f.s2k", "f.txt"])
def test_sap2000_text_may_end_with_its_forces(tmp_path, name):
    table = read(tmp_path, keyed().replace("\n", "\r\n"), name)
    assert (table.M.tolist(), table.problems) == ([3e6, 3e6], ())


def test_sap2000_gives_advanced_axes_and_lengths(tmp_path):
    more = (
        'TABLE:  "CONNECTIVITY - FRAME"\n   Frame=1   JointI=1   JointJ=2   Length=2.5\n\n'
        'TABLE:  "FRAME LOCAL AXES ASSIGNMENTS 1 - TYPICAL"\n'
        "   Frame=1   Angle=0   AdvanceAxes=No\n   Frame=2   Angle=0   AdvanceAxes=Yes\n\n"
    )
    plain, advanced = read(tmp_path, keyed(more=more), "f.s2k").members
    assert (plain.length, plain.axis_angle, plain.advanced_axes) == (2500, 0, False)
    assert advanced.advanced_axes and math.isnan(advanced.axis_angle)


def test_the_user_says_which_ton_and_the_file_keeps_its_length(tmp_path):
    for units in (None, ("kN", "m")):
        with pytest.raises(InputError, match='give force_units="tonf,m"'):
            read(tmp_path, keyed("Ton, cm, C"), "f.s2k", units=units)
    table = read(tmp_path, keyed("Ton, cm, C"), "f.s2k", units=("tonf", "m"))
    assert (table.station[0], table.V[0], table.M[0]) == pytest.approx((20, 4 * TONF, 30 * TONF))
    table = read(tmp_path, FORCES.replace("kN", "Ton"), units=("tonf", "m"))
    assert (table.V[1], table.M[1]) == pytest.approx((5 * TONF, 60_000 * TONF))


def printed(title, *rows):
    head, units, *body = ("".join(f"{cell:>12}" for cell in row.split(",")).rstrip() for row in rows)
    return "\n".join(
        ["SAP2000 v20.0.0    1/2/20 9:00:00", "", f"Table:  {title}", "", head, units, "", *body, "", ""]
    )


PART_1 = (
    "Frame,Station,OutputCase,StepType,V2",
    ",m,,,KN",
    "1,0.000,1.2 D + L,,-50.000",
    "1,3.000,ENV,Max,5.0",
)
PART_2 = ("Frame,Station,OutputCase,M3", ",m,,KN-m", "1,0.000,1.2 D + L,-80.000", "1,3.000,ENV,6.000E+01")
WHOLE = [f"{left},{right.rpartition(',')[2]}" for left, right in zip(PART_1, PART_2, strict=True)]
TITLE = "Element Forces - Frames"
JOINTS = printed("Joint Reactions", "Joint,OutputCase,F1,M3", ",,KN,KN-m", "1,ENV,1.0,2.0")


@pytest.mark.parametrize(("encoding", "end"), [("utf-8", "\r"), ("utf-16", "\r\n")])
@pytest.mark.parametrize(
    "content",
    [
        JOINTS + printed(TITLE, *WHOLE) + JOINTS,
        printed(TITLE, *WHOLE[:3]) + "\f" + printed(TITLE, *WHOLE[:2], WHOLE[3]),
        printed(f"{TITLE}, Part 1 of 2", *PART_1) + printed(f"{TITLE}, Part 2 of 2", *PART_2),
    ],
    ids=["whole", "pages", "parts"],
)
def test_sap2000_printed_tables_are_cut_at_their_headings(tmp_path, content, encoding, end):
    table = read(tmp_path, content.replace("\n", end), "f.txt", encoding)
    assert (table.M.tolist(), table.V.tolist(), table.problems) == ([-80e6, 60e6], [-50e3, 5e3], ())
    assert [case.title for case in table.cases] == ["1.2 D + L", "ENV (Max)"]


@pytest.mark.parametrize("slip", [" -80.000", "-80.0"])
def test_a_printed_value_out_of_line_is_not_cut_in_two(tmp_path, slip):
    with pytest.raises(InputError, match="line 8: the values do not line up"):
        read(tmp_path, printed(TITLE, *WHOLE).replace("-80.000", slip), "f.txt")


def test_printed_parts_whose_rows_differ_are_not_joined(tmp_path):
    second = printed(f"{TITLE}, Part 2 of 2", *PART_2[:2], PART_2[3], PART_2[2])
    with pytest.raises(InputError, match="not those of the table's first part"):
        read(tmp_path, printed(f"{TITLE}, Part 1 of 2", *PART_1) + second, "f.txt")


def test_the_forces_at_the_frames_joints_are_not_taken_for_stray_rows(tmp_path):
    """SAP2000's table of them has the shape of its frame forces, and may name other frames and joints."""
    lines = [
        "TABLE:  Element Forces - Frames",
        "Frame,Station,OutputCase,CaseType,P,V2,V3,T,M2,M3,FrameElem,ElemStation",
        "Text,m,Text,Text,KN,KN,KN,KN-m,KN-m,KN-m,Text,m",
        "1,0,U1,Combination,0,5,0,0,0,9,1-1,0",
        "TABLE:  Element Joint Forces - Frames",
        "Frame,Joint,OutputCase,CaseType,F1,F2,F3,M1,M2,M3,FrameElem",
        "Text,Text,Text,Text,KN,KN,KN,KN-m,KN-m,KN-m,Text",
        "1,1,U1,Combination,0,0,5,0,9,0,1-1",
        "1,~7,U1,Combination,0,0,5,0,9,0,1-1",
        "2,3,U1,Combination,0,0,5,0,9,0,2-1",
    ]
    for added, bad in (([], 0), (["1,3,U2,Combination,0,5,0,0,0,900,1-1,3"], 1)):
        (tmp_path / "f.csv").write_text("\n".join(lines + added) + "\n")
        assert len(read_forces(tmp_path / "f.csv").bad_rows) == bad
