"""What is zero by statics is zero in a whole beam's checks, and what is only small is not."""

import pytest

import checker
from tests.engine.member.beams import checked, data, worst

CANTILEVER = {"span": {"length": "14.9 ft"}, "supports": {"left": "fixed", "right": "free"}}
STIRRUPS = {"stirrups": "#3 @ 8 in"}
POINT = {"case": "D", "point": "3.9 kip", "at": "8.99 ft"}
STOPPED = {"reinforcement": {"top": [{"bars": "3 #6", "to": "12 ft"}], **STIRRUPS}}
TOP_ONLY = {"reinforcement": {"top": "3 #8", **STIRRUPS}}


def uniform(case, klf):
    return {"case": case, "uniform": f"{klf} klf"}


def couple(kip_ft, at):
    return {"case": "D", "moment": f"{kip_ft} kip*ft", "at": at}


def test_a_cantilever_needs_no_bars_past_its_last_load():
    beam = checked(**CANTILEVER, **STOPPED, load=[POINT])
    assert beam.status == "pass"
    assert worst(beam, "flexure.strength").demand.value == pytest.approx(1.4 * 3.9 * 8.99)


def test_an_unloaded_overhang_needs_no_bars():
    beam = checked(
        span=[{"length": "15.5 ft"}, {"length": "7.3 ft"}],
        supports={"right": "free"},
        load=[uniform("D", 0.5) | {"span": 1}],
        reinforcement={"bottom": [{"bars": "3 #6", "to": "17.5 ft"}], **STIRRUPS},
    )
    assert beam.status == "pass"


def test_the_least_real_load_past_the_bars_fails():
    tip = {"case": "D", "point": "0.001 lbf", "at": "14.9 ft"}
    check = worst(checked(**CANTILEVER, **STOPPED, load=[POINT, tip]), "flexure.strength")
    assert (check.status, check.face) == ("fail", "top")


# 1.2D + 1.6L and 0.9D + 1.0W are zero at the first uplift of each pair, and lift the beam at the second.
@pytest.mark.parametrize(
    ("case", "uplift", "status"),
    [("L", 0.4725, "pass"), ("L", 0.472501, "fail"), ("W", 0.567, "pass"), ("W", 0.567001, "fail")],
)
def test_loads_that_cancel_need_no_bottom_bars(case, uplift, status):
    assert (
        checked(**CANTILEVER, **TOP_ONLY, load=[uniform("D", 0.63), uniform(case, -uplift)]).status == status
    )


def test_loads_of_one_case_that_cancel_bend_nothing():
    loads = [uniform("D", 0.3), uniform("D", -0.1), uniform("D", -0.2), uniform("L", 0.5)]
    assert checked(**CANTILEVER, **TOP_ONLY, load=loads).status == "pass"


def test_pure_bending_has_no_shear_and_lifts_no_support():
    beam = checked(span={"length": "14.9 ft"}, load=[couple(18.9, "2.1 ft"), couple(-18.9, "7.3 ft")])
    assert worst(beam, "shear.strength").demand.value == 0
    assert [(each["uplift"], "moment" in each) for each in reactions(beam)] == [(False, False)] * 2


def test_a_face_that_nothing_bends_is_reported_under_no_moment():
    steel = {"bottom": "4 #7", "top": "3 #6", **STIRRUPS}
    report = checker.check(
        checker.Design.from_dict(data(**CANTILEVER, load=[POINT], reinforcement=steel)), code="aci318-19"
    )
    assert worst(report.beams[0], "flexure.strength", face="bottom").demand.value == 0
    row = next(line for line in report.render("csv").splitlines() if "bottom,flexure.strength" in line)
    assert ",1.4D,0.0," in row


def reactions(beam):
    return checker.check(beam.design, code="aci318-19").to_dict()["beams"][0]["reactions"]


def test_a_combination_that_governs_without_its_live_load_says_so():
    assert reactions(checked())[0]["min_combination"] == "1.2D + 1.6L, L not acting"


def test_live_load_that_stands_on_a_support_acts_on_it():
    beam = checked(load=[uniform("D", 1), {"case": "L", "point": "50 kip", "at": "0 ft"}])
    first = reactions(beam)[0]
    assert (first["max"]["value"], first["max_combination"]) == (pytest.approx(1.2 * 12 + 80), "1.2D + 1.6L")
