"""A beam's notes and steps are the same, whichever beams they are worked with."""

from pathlib import Path

import pytest

import checker
from checker.engine import outcome
from checker.engine.results import BeamResult

EXAMPLES = Path(__file__).parents[2] / "fixtures" / "examples"


def said(beam: BeamResult) -> tuple[object, ...]:
    checks = [
        (check.id, check.status, check.ratio, check.missing, check.trace.steps) for check in beam.checks
    ]
    return beam.name, beam.status, set(beam.assumptions), beam.reliance.uses, beam.not_checked, checks


@pytest.mark.parametrize("at_once", [30, 100_000])
def test_beams_read_together_match_each_checked_alone(monkeypatch: pytest.MonkeyPatch, at_once: int) -> None:
    names = ("b1", "assakkaf-1", "textbook-l-beam", "assakkaf-2")
    designs = [design for name in names for design in checker.load(EXAMPLES / f"{name}.toml")]
    alone = [said(checker.check(design, "aci318-19").beams[0]) for design in designs]
    monkeypatch.setattr(outcome, "_BLOCK", 10)
    monkeypatch.setattr(outcome, "ENTRIES_AT_ONCE", at_once)
    beams = checker.check(designs, "aci318-19").beams
    assert list(map(said, beams.together([3, 1]))) == [alone[3], alone[1]]
    assert list(map(said, beams)) == alone
