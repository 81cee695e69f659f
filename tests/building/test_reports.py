"""The summary, the CSV report, bad rows, and the progress bar."""

import sys
import threading
from pathlib import Path

import pytest

from checker.cli import progress

FIXTURES = Path(__file__).parents[2] / "fixtures"


@pytest.mark.parametrize("file", ["building/project.toml", "examples/b1.toml"])
def test_the_csv_report_says_what_the_json_report_says(site, file):
    table, report = (site.run("check", FIXTURES / file, "--format", form) for form in ("csv", "json"))
    assert table.out.startswith(
        "beam,section,face,check,status,clause,combination,demand,capacity,unit,ratio\n"
    )
    entries = [(beam["name"], check) for beam in report.report["beams"] for check in beam["checks"]]
    rows = [row for row in table.rows if row["check"] != "input.unmatched"]
    for row, (name, check) in zip(rows, entries, strict=True):
        words = (name, check["section"], check["face"] or "", check["id"], check["status"], check["clause"])
        assert tuple(row.values())[:6] == words
        assert row["combination"] == (
            check["note"] if check["id"] == "input.forces" else check["combination"] or ""
        )
        demand, capacity = (check[side] or {"value": None, "unit": ""} for side in ("demand", "capacity"))
        numbers = [float(row[key]) if row[key] else None for key in ("demand", "capacity", "ratio")]
        expected = (demand["value"], capacity["value"], check["ratio"])
        assert numbers == [value and pytest.approx(value, rel=1e-11) for value in expected]
        assert row["unit"] == (demand["unit"] or capacity["unit"])


@pytest.mark.parametrize(
    ("name", "kept"),
    [
        ("=1+1", "'=1+1"),
        ("@A", "'@A"),
        ("+B", "'+B"),
        ("-C", "'-C"),
        ("a;=1", "a;'=1"),
        ('Ø "a", b', 'Ø "a", b'),
    ],
)
def test_users_text_stays_text_in_a_spreadsheet(site, name, kept):
    quoted = '"' + name.replace('"', '""') + '"'
    site.schedule(f"{quoted},{quoted}", heading="beam,section")
    site.forces(site.member(quoted, case=quoted, place="L1,B1"))
    site.check("-o", "out.csv", form="csv")
    done = site.check(form="csv")
    assert [done.rows[0][key] for key in ("beam", "section", "combination")] == [kept] * 3
    assert Path("out.csv").read_text(encoding="utf-8") == done.out


def test_a_bad_schedule_row_is_in_every_report_and_the_rest_is_checked(site):
    site.schedule("1,", "2,oops", heading="beam,side")
    site.forces(site.member(), site.member("2"))
    as_json, as_csv, as_text = (site.check(form=form) for form in ("json", "csv", "text"))
    assert as_json.code == as_csv.code == as_text.code == 2
    assert (as_json.report["status"], as_json.statuses) == ("incomplete", {"1": "pass"})
    assert (as_json.report["input"]["unread"], as_json.report["input"]["unmatched"]) == (["2"], [])
    assert [(row["beam"], row["check"]) for row in as_csv.rows[-2:]] == [
        ("", "input.error"),
        ("2", "input.unread"),
    ]
    assert as_text.out.startswith("INCOMPLETE   1 beam: 1 pass; 1 more not read")
    assert all("s.csv, cell B3" in done.out for done in (as_json, as_csv, as_text))


@pytest.mark.parametrize(
    ("heading", "good", "bad"),
    [
        ("code", "", "aci999"),
        ("options.vc", "", "fancy"),
        ("side", "", "2 #10"),
        ("waiver,waiver reason", ",", "x,y"),
    ],
)
def test_a_row_that_the_edition_refuses_does_not_stop_the_others(site, heading, good, bad):
    site.schedule(f"1,{good}", f"2,{bad}", heading=f"beam,{heading}")
    site.forces(site.member(), site.member("2"))
    Path("p.toml").write_text('schedule = "s.csv"\nforces = "f.csv"\ncode = "aci318m-19"')
    done = site.run("check", "p.toml", "--format", "json")
    assert (done.code, done.statuses, done.report["input"]["unread"]) == (2, {"1": "pass"}, ["2"])


def test_the_summary_gives_counts_then_failures_by_ratio_then_each_cause_once(site):
    site.schedule(*range(1, 701), beam="300,600,30,420,40,3T20,3T20,T10 @ 200 mm")
    with Path("s.csv").open("a") as schedule:
        schedule.writelines(f"{n},300,600,30,420,40,3T20,3T20,\n" for n in range(701, 731))
    moments = {7: 300, 8: 500, 9: 400}
    site.forces(*(site.member(str(n), M3=moments.get(n, 80)) for n in (*range(1, 401), *range(701, 731))))
    done = site.check("--depth", "full", form="text")
    assert done.out.startswith("FAIL   730 beams: 3 fail, 330 incomplete, 397 pass")
    assert [line.split()[1] for line in done.out.splitlines() if "φMn" in line] == ["8", "9", "7"]
    assert done.words.count("no beam of this name") == 1
    assert "no beam of this name. 300 beams: 401, 402," in done.words
    assert 'Needs "stirrups" in the schedule. 30 beams: 701, 702,' in done.words
    assert len(done.out.splitlines()) < 70


def test_a_failure_that_many_beams_share_does_not_crowd_out_the_others(site):
    site.schedule(*range(1, 43))
    site.forces(*(site.member(str(n), M3={41: 200, 42: 400}.get(n, 300)) for n in range(1, 43)))
    done = site.check("--depth", "full", form="text")
    assert [line.split()[1] for line in done.out.splitlines() if "φMn" in line] == ["42", "1", "41"]
    assert "The same figures for 39 beams: 2, 3, 4," in done.words
    assert "lists them all" not in done.words


def test_the_summary_keeps_every_assumption_and_omission_of_its_beams(site):
    text, report = (
        site.run("check", FIXTURES / "building/project.toml", "--format", f, "--depth", "full")
        for f in ("text", "json")
    )
    said = {line for beam in report.report["beams"] for line in (*beam["assumptions"], *beam["not_checked"])}
    assert len(said) > 5
    assert [line for line in said if line not in text.words] == []


def test_one_beam_can_be_picked_and_explained(site):
    site.schedule("1", "2", "3")
    site.forces(site.member(), site.member("2", M3=900))
    assert list(site.check("--beam", "1").beams) == ["1"]
    done = site.check("--beam", "2", "--explain", "flexure.strength", form="text")
    assert done.code == 1
    assert "Calculations for 2" in done.out
    assert "no beam of this name" in site.check("--beam", "3", "--explain", form="text").words


def test_a_report_is_never_written_over_a_file_that_a_project_names(site):
    site.forces(site.member())
    Path("p.toml").write_text('schedule = "s.csv"\nforces = "f.csv"\ncode = "aci318m-19"')
    for name in ("s.csv", "f.csv"):
        before = Path(name).read_bytes()
        assert site.run("check", "p.toml", "-o", name).code == 2
        assert Path(name).read_bytes() == before


def test_progress_is_drawn_on_a_terminal_only(monkeypatch, capsys):
    monkeypatch.setattr(progress, "DELAY_SECONDS", 0)
    monkeypatch.setenv("TERM", "xterm")
    threads = threading.active_count()
    with progress.progress(2) as announce:
        announce("Reading")
        assert threading.active_count() == threads
    drawn = threading.Event()
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    monkeypatch.setattr(sys.stderr, "write", lambda text: "Reading [bold]" in text and drawn.set())
    with progress.progress(2) as announce:
        announce("Reading [bold]")
        assert drawn.wait(20)
