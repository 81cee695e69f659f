"""What a building's files leave open is found from its problems and notes, whatever their words."""

import pickle
from dataclasses import asdict

import pytest

import checker
from checker.errors import InputError, Problem
from checker.inputs.building.questions import questions

HEADER, ROW = "beam,bw,h,cover,fc,fy,bottom", "B1,12 in,24 in,1.5 in,4000 psi,60 ksi,3 #8"


def asked(tmp_path, headings, cells, **options):
    (tmp_path / "beams.csv").write_text(f"{HEADER},{headings}\n{ROW},{cells}\n")
    try:
        job = checker.read(tmp_path / "beams.csv", **options)
    except InputError as error:
        return questions(pickle.loads(pickle.dumps(error)).problems)
    return questions(job.account.problems, job)


@pytest.mark.parametrize(
    ("heading", "cell"), [("Moment", "100"), ("B/STL", "2 #5"), ("Pour's day", "Monday"), ("Zed", "x")]
)
def test_a_heading_that_is_not_understood_is_asked_about(tmp_path, heading, cell):
    assert asked(tmp_path, f"{heading},note", f"{cell},a")["columns"] == [heading]


def test_a_load_case_of_no_known_kind_is_asked_about(tmp_path):
    rows = (f"B1,{case},LinStatic,{x},5,20" for case in ("Dead", "Kranz") for x in (0, 20))
    head = "Frame,OutputCase,CaseType,Station,V2,M3\n,,,ft,Kip,Kip-ft\n"
    (tmp_path / "forces.csv").write_text(head + "\n".join(rows))
    assert asked(tmp_path, "note", "a", forces=tmp_path / "forces.csv")["cases"] == ["Kranz"]


def test_words_that_only_look_like_a_question_ask_nothing():
    found = questions([Problem("a.csv", "the heading 'X' holds --case \"Y=KIND\"")])
    assert (found["columns"], found["cases"]) == ([], [])


def test_the_record_of_such_a_problem_has_only_its_place_and_message(tmp_path):
    (tmp_path / "beams.csv").write_text(f"{HEADER},Moment\n{ROW},100\n")
    with pytest.raises(InputError) as raised:
        checker.read(tmp_path / "beams.csv")
    assert list(asdict(raised.value.problems[0])) == ["where", "message"]
