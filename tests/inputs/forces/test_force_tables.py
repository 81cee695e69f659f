import random
from pathlib import Path

import numpy as np
import openpyxl
import pytest

from checker.errors import InputError
from checker.inputs.forces import ModelMember, elements, read_forces, recognise_case
from checker.inputs.sheets import columns, delimited, read_grids

ROOT = Path(__file__).parents[3]
FIXTURES = ROOT / "fixtures" / "forces"
SAMPLES = ROOT.parent / "shared" / "samples"
COMBINATIONS = (FIXTURES / "etabs-combinations.csv").read_text(encoding="utf-8")
needs_samples = pytest.mark.skipif(not SAMPLES.is_dir(), reason="the real exports are not here")
KIP = 4448.2216152605


def read(path, **options):
    """Reads the file, and holds the reader to account for every row."""
    table = read_forces(path, **options)
    assert sum(source.rows for source in table.sources) == sum(len(grid.rows) for grid in read_grids(path))
    return table


def read_text(tmp_path, content, **options):
    (tmp_path / "f.csv").write_bytes(content.encode())
    return read(tmp_path / "f.csv", **options)


def edited_envelopes(tmp_path, edit):
    book = openpyxl.load_workbook(FIXTURES / "etabs-envelopes.xlsx")
    edit(*book.worksheets[:2])
    book.save(tmp_path / "f.xlsx")
    return read(tmp_path / "f.xlsx")


def as_a_long_file(monkeypatch):
    monkeypatch.setattr(delimited, "EAGER_BYTES", 0)
    monkeypatch.setattr(columns, "POLARS_ROWS", 0)


@pytest.fixture(params=["short", "long"])
def any_length(request, monkeypatch):
    if request.param == "long":
        as_a_long_file(monkeypatch)


def test_forces_are_in_newtons_and_millimetres_with_compression_positive(any_length):
    table = read(FIXTURES / "etabs-combinations.csv")
    first = [getattr(table, name)[0] for name in ("station", "N", "V", "V3", "T", "M2", "M")]
    assert first == pytest.approx([250, -12_500, -150_250, 500, 3.5e6, 0.75e6, -180.5e6])
    assert table.members == (ModelMember("11", "Story2", "B1"), ModelMember("12", "Story1", "B1"))
    assert table.row.tolist() == [4, 5, 6, 7, 8, 10, 11, 12]
    assert table.sources[0].mode_shapes == 1
    assert [(case.title, case.concurrent) for case in table.cases] == [
        ("1.2D+1.6L", True),
        ("Sísmico (Max)", False),
        ("Sísmico (Min)", False),
    ]


def test_older_etabs_has_the_step_in_the_name_and_labels_by_storey(any_length):
    table = read(FIXTURES / "etabs-2016-cases.csv")
    assert [member.name for member in table.members] == ["Story2 B1", "Story1 B1"]
    assert [(case.name, case.step, case.unsigned, case.is_combination) for case in table.cases[2:]] == [
        ("SPECX", "Max", True, None),
        ("ENV", "Max", False, None),
        ("ENV", "Min", False, None),
    ]
    assert table.M[0] == pytest.approx(-60 * KIP * 304.8)
    assert table.sources[0].mode_shapes == 1


def test_sap2000_frame_forces_are_found_among_other_tables(any_length):
    table = read(FIXTURES / "sap2000-tables.csv")
    assert [source.layout for source in table.sources] == ["ignored", "element forces", "ignored"]
    assert [case.title for case in table.cases] == ["DEAD", "RSX (Max)", "WIND (step 1)", "WIND (step 2)"]
    assert [case.unsigned for case in table.cases] == [False, True, False, False]
    assert (table.M / 1e6).tolist() == pytest.approx([-60, 30, 54, 12, -9])
    assert not table.problems


def test_sap2000_text_takes_its_units_from_program_control():
    table = read(FIXTURES / "sap2000-text.s2k")
    assert table.M.tolist() == pytest.approx([-840 * KIP * 25.4, 420 * KIP * 25.4])
    assert table.row.tolist() == [7, 8]
    assert [(case.name, case.one_sided) for case in table.cases] == [("1.4 D", False), ("ENV", True)]


@pytest.mark.parametrize(
    ("cell", "cause"),
    [("", "blank is not zero"), ("o/s", "overstressed"), ("nan", "'nan'"), ("1e308", "number")],
)
def test_a_bad_cell_taints_its_beam_and_stops_no_other_row(tmp_path, any_length, cell, cause):
    table = read_text(tmp_path, COMBINATIONS.replace(",110,", f",{cell},"))
    (problem,) = table.problems
    assert problem.where.endswith("cell M11") and cause in problem.message
    assert (len(table), table.tainted) == (7, {1})


def test_a_stray_comma_is_not_read_as_shifted_columns(tmp_path, any_length):
    table = read_text(tmp_path, COMBINATIONS.replace("120.75", "120,75"))
    assert "row 5: the row has 17 cells" in str(table.problems[0])
    assert table.tainted == {0, 1}


def test_a_row_that_names_no_beam_taints_them_all(tmp_path, any_length):
    assert read_text(tmp_path, COMBINATIONS + ",,,U,Combination,,1,1,1,1,1,1,1,,,\n").tainted == {0, 1}


def test_one_unique_name_on_two_storeys_is_not_merged(tmp_path, any_length):
    table = read_text(tmp_path, COMBINATIONS.replace("Story1,B1,12", "Story1,B1,11"))
    assert (len(table), len(table.problems), table.tainted) == (5, 3, {0})


def test_a_second_header_brings_its_own_units(tmp_path, any_length):
    table = read_text(tmp_path, COMBINATIONS + COMBINATIONS.partition("\n")[2].replace("kN", "N"))
    assert table.M[8:].tolist() == pytest.approx((table.M[:8] / 1000).tolist())


def test_a_column_that_is_absent_is_nan(tmp_path, any_length):
    table = read_text(tmp_path, "Label,Output Case,Station (m),M3 [kN-m]\nB1,U1,0,2.5\n")
    assert table.M.tolist() == [2.5e6] and np.isnan([table.V, table.N, table.T]).all()
    assert table.notes[0].endswith("has no column for P, V2, T.")


def test_units_are_never_guessed(tmp_path):
    bare = "Frame,Station,OutputCase,M3\n1,2,U1,3\n"
    with pytest.raises(InputError, match="cell D1: M3: no unit is given"):
        read_text(tmp_path, bare)
    assert read_text(tmp_path, bare, units=("kN", "m")).M.tolist() == [3e6]
    with pytest.raises(InputError, match="'kN' is not a unit of moment"):
        read_text(tmp_path, COMBINATIONS.replace("kN-m", "kN"))


def test_column_forces_are_not_taken_for_beams(tmp_path):
    with pytest.raises(InputError, match="no table of beam forces"):
        read_text(tmp_path, COMBINATIONS.replace("Story,Beam,", "Story,Column,"))


@pytest.mark.parametrize("seed", range(12))
def test_long_and_short_files_are_read_alike(tmp_path, monkeypatch, seed):
    rng = random.Random(seed)
    head, body = COMBINATIONS.splitlines()[:3], COMBINATIONS.splitlines()[3:]
    odd = [
        "",
        " 7 ",
        "1.250",
        "1,250",
        '"2.5"',
        '"a,b"',
        "+3",
        "1e3",
        "inf",
        "x",
        "0x10",
        "1_0",
        "5.",
        "2 kN",
    ]
    rows = [line.split(",") for line in head] + [rng.choice(body).split(",") for _ in range(700)]
    if seed % 2:
        rows = [[cell.replace(".", ",") for cell in row] for row in rows]
    for row in rng.sample(rows[4:], 80):
        row[rng.randrange(16)] = rng.choice(odd)
    for row in rng.sample(rows[4:], 10):
        del row[rng.randrange(16) :]
    content = ("\r\n" if seed % 3 else "\n").join((";" if seed % 2 else ",").join(row) for row in rows)
    short = read_text(tmp_path, content)
    as_a_long_file(monkeypatch)
    long = read_text(tmp_path, content)
    assert (long.problems, long.sources) == (short.problems, short.sources)
    for name in ("row", "station", "N", "V", "T", "M", "M2", "V3"):
        np.testing.assert_array_equal(getattr(long, name), getattr(short, name))
    assert [long.cases[c] for c in long.case] == [short.cases[c] for c in short.case]
    assert [long.members[m] for m in long.member] == [short.members[m] for m in short.member]


def test_envelopes_are_joined_by_name_and_zone_not_by_order():
    table = read(FIXTURES / "etabs-envelopes.xlsx")
    assert table.members == (
        ModelMember("21", "L2", "B1", "B300X600", 6000, 0),
        ModelMember("22", "L1", "B1", "B300X600", 6500, 90),
    )
    assert (table.M[:4] / 1e6).tolist() == pytest.approx([40, -150.5, 110.25, -20])
    assert (table.V[::2] / 1e3).tolist() == pytest.approx([130, 45, 135, 140, 55, 145])
    assert table.T[0] == pytest.approx(4.5e6) and np.isnan([table.N, table.station]).all()
    named = [table.cases[column[1]].name for column in (table.case, table.V_case, table.T_case)]
    assert named == ["U2", "U3", "U4"]
    assert table.address(0, shear=True).endswith("'Conc Bm Shr Env - ACI 318-19', row 7")


def test_a_zone_missing_from_one_envelope_taints_the_beam(tmp_path):
    table = edited_envelopes(tmp_path, lambda flexure, shear: shear.delete_rows(5))
    assert "shear envelope has no row for Middle of beam 22 (L1 B1)" in str(table.problems[0])
    assert table.tainted == {1} and np.isnan(table.V).sum() == 2


def test_an_error_cell_is_reported_where_it_is(tmp_path):
    table = edited_envelopes(tmp_path, lambda flexure, shear: flexure.cell(4, 7, "#REF!"))
    assert "cell G4: -ve Moment holds the error #REF!" in str(table.problems[0])
    assert table.tainted == {0}


def test_a_hidden_sheet_is_left_out_and_named(tmp_path):
    table = edited_envelopes(tmp_path, lambda flexure, shear: setattr(shear, "sheet_state", "hidden"))
    assert np.isnan(table.V).all() and "is hidden" in table.notes[0]


@needs_samples
def test_the_real_element_forces_are_read_whole():
    table = read(SAMPLES / "etabs-element-forces-beams-tonf.xlsx")
    assert (len(table), table.problems, table.members) == (18, (), (ModelMember("2", "Story1", "B2"),))
    assert (table.N[0], table.M[0]) == pytest.approx((-47.0536 * 9806.65, 61.3429 * 9806.65e3))


@needs_samples
def test_the_real_envelopes_are_read_whole():
    small = read(SAMPLES / "etabs21-envelopes-15-beams.xlsx")
    assert (len(small.members), len(small), small.problems) == (15, 90, ())
    assert [where[-7:] for _, where in small.overstressed] == ["cell J4"]
    large = read(SAMPLES / "etabs21-envelopes-1053-beams.xlsx")
    assert (len(large.members), len(large)) == (1053, 1053 * 6 - 2)
    assert [(bad.problem.where[-5:], bad.no_results) for bad in large.bad_rows] == [("G2510", True)] * 2
    assert [large.members[m].unique_name for m in large.tainted] == ["10108"]


@pytest.mark.parametrize(
    ("kind", "names"),
    {
        "D": ["Dead", "DEAD LOAD", "SDL", "Super Dead", "Self-weight", "DL2"],
        "L": ["Live", "LL", "Live_Load"],
        "Lr": ["Roof live", "LIVE ROOF", "Lr"],
        "S": ["Snow"],
        "R": ["Rain"],
        "W": ["Wind X", "WY", "Wind +X", "WIND-Y"],
        "E": ["EQX", "EQ Y", "EQX+", "Ex", "SPECX", "Seismic"],
        "F": ["Fluid"],
        "H": ["Earth pressure"],
        "T": ["Temperature"],
        None: ["D+L", "1.4D", "Dead+Live", "SL", "Roof", "Wall", "EQZ", "Modal", "Temp", "Comb1", "", "Load"],
    }.items(),
)
def test_only_names_without_doubt_are_recognised(kind, names):
    assert [recognise_case(name) for name in names] == [kind] * len(names)


@pytest.mark.parametrize(
    ("own", "end", "is_bad"),
    [
        ("Notes", "30,1,050.5", True),
        ("Notes", "30,50,5", True),
        ("", "30,1,050", True),
        ("Checked by,Ratio", "-1,030,50", True),
        ("Notes", "30,150,see sketch", False),
        ("Notes", '30,"1,050.5"', False),
        ("Ratio", "30.5,150,0.85", False),
    ],
)
def test_a_cell_too_many_is_seen_in_a_column_that_other_rows_stop_short_of(
    tmp_path, any_length, own, end, is_bad
):
    header = f"Frame,OutputCase,Station (m),V2 (kN),M3 (kN-m),{own}"
    table = read_text(tmp_path, f"{header}\n1,U1,0,30.5,0\n1,U1,1,{end}\n1,U1,2,30.5,0\n")
    assert (len(table), len(table.bad_rows)) == ((2, 1) if is_bad else (3, 0))


def test_a_table_ends_at_the_next_title_though_later_blocks_are_read_ahead(tmp_path, monkeypatch, any_length):
    monkeypatch.setattr(elements, "_FIRST_BLOCKS", (2, 3))
    monkeypatch.setattr(elements, "_BLOCK", 4)

    def table(unit, beams):
        head = "TABLE:  Element Forces - Beams\nUnique Name,Output Case,Station,V2,M3\n"
        return f"{head},,m,kN,{unit}\n" + "".join(f"{n},U1,0,1,{n}\n" for n in beams)

    found = read_text(tmp_path, table("kN-m", range(1, 20)) + table("N-m", range(20, 40)))
    assert [found.members[at].unique_name for at in found.member] == [str(n) for n in range(1, 40)]
    assert found.M.tolist() == pytest.approx([n * (1e6 if n < 20 else 1e3) for n in range(1, 40)])
