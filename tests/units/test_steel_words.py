"""A phrase that may change the steel is never passed over, as a row's remark or as a general note."""

import pytest

from checker.inputs.schedule.steel_notes import may_change_steel
from checker.units.callouts.remarks import DrawingRemark, parse_remark

CHANGES = """HALF STOP AT L/4; STAGGER; TERMINATE AT 0.3L; EVERY OTHER; EXTEND 2 TO SUPPORT; CUT 2 AT Ln/8
STOP 2 AT 3 FT FROM FACE; ALTERNATE LONG AND SHORT; 2 CONT; 50% CONTINUOUS; RUN 2 THRU; BEND UP 2
END 2 AT 1/4 SPAN; TO QUARTER POINT; DISCONTINUE AT SUPPORT; SUBSTITUTE #7; EXTEND TO GRID 5; .25 Ln
TOP EXTENDS TO GRID 5; HALF STOPS AT GRID 5; EXTENDS TO GRID 5 WITH HALF STOPPED; STOPS AT FACE OF SUPPORT
BEAM STOPS AT WALL WITH HOOKED BARS; CAMBER L/360 AND STAGGER; EXTEND BEAM BARS TO WALL"""
ORDINARY = """TYP.; SEE PLAN FOR CAMBER; CAMBER 1/2 IN; EXTENDS TO GRID 5; CAMBER L/480; CAMBER HALF INCH
BEAM STOPS AT STAIR; EXTEND BEAM TO WALL; TERMINATES AT COLUMN C4; AT HALF LANDING; NORTH HALF OF ROOF
EVERY OTHER FLOOR; ALTERNATE BAYS; BID ALTERNATE 2; POUR STOP AT EDGE; DO NOT SAW CUT; LEVELS 2 THRU 5
SUPPORTS DISCONTINUOUS COLUMN; SHORE AT THIRD POINTS; 1.2D + 1.6L GOVERNS; 1.2D + 1.6S + 0.5L; SEE NOTE #4"""


def phrases(text):
    return text.replace("\n", "; ").split("; ")


@pytest.mark.parametrize("phrase", phrases(CHANGES))
def test_a_change_to_the_steel_is_refused(phrase):
    assert may_change_steel(phrase, is_on_materials=False)
    with pytest.raises(ValueError, match="may change the beam"):
        parse_remark(f"TYP., {phrase}")


@pytest.mark.parametrize("phrase", phrases(ORDINARY))
def test_the_same_words_said_of_something_else_are_passed_over(phrase):
    assert not may_change_steel(phrase, is_on_materials=False)
    assert parse_remark(phrase) == DrawingRemark()
