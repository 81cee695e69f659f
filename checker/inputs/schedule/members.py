"""The `members` column: the model's beams that a mark stands for."""

from checker.errors import Problem
from checker.inputs.schedule.cells import NOTHING
from checker.inputs.schedule.rows import BeamRows
from checker.inputs.sheets.grid import Unreadable, text


def _cells(beam: BeamRows) -> list[tuple[int, int, str]]:
    return [(at, n, text(row[n])) for n in beam.header.members_at for at, row in beam.rows]


def listed_members(beam: BeamRows) -> str:
    """What the beam's rows list, as one list."""
    if not beam.header.members_at:
        return ""
    cells = dict.fromkeys(cell for _, _, cell in _cells(beam) if not isinstance(cell, Unreadable))
    return ", ".join(cell for cell in cells if cell not in NOTHING)


def unreadable_members(beam: BeamRows) -> list[Problem]:
    """A spreadsheet makes a date of 11-12."""
    return [
        Problem(beam.header.grid.address(at, n), f"the cell holds {cell}. List the members as text.")
        for at, n, cell in _cells(beam)
        if isinstance(cell, Unreadable)
    ]
