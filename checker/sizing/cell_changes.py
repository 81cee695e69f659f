"""The cells in which two versions of a scheduled beam differ."""

from collections.abc import Iterator
from typing import NamedTuple

from checker.inputs.schedule.keys import FACES
from checker.inputs.sheets.grid import cell_at, text
from checker.model import Design
from checker.sizing.cells import Cells, heading_of, rows_of
from checker.sizing.row_editor import RowEditor


class CellChange(NamedTuple):
    where: str  # the cell's address; or the row's, if the column is to be added
    heading: str
    old: str
    new: str

    def __str__(self) -> str:
        return f"{self.heading}: {self.old or '(blank)'} → {self.new or '(blank)'}"


def cells_between(before: Design, after: Design) -> Cells:
    """What `retyped` takes to make one of the other."""
    old, new = RowEditor.of(before), RowEditor.of(after)
    return {
        (at, key): cell_at(row, column.at)
        for at, row in new.rows.items()
        for key, column in new.columns.items()
        if new.get(at, key) != old.get(at, key)
    }


def cell_changes(before: Design, after: Design) -> Iterator[CellChange]:
    """Under the headings that the drawing has."""
    (beam, common, _), editor = rows_of(before), RowEditor.of(before)
    theirs = {ours: heading for heading, ours in common.get("columns", {}).items()}
    names = {at: before.sections[n * len(editor.zones)].name for n, at in enumerate(editor.rows)}
    for (at, key), cell in cells_between(before, after).items():
        column = editor.columns.get(key)
        heading = (
            theirs.get(column.heading, column.heading) if column else f"{heading_of(key)} (a new column)"
        )
        if len(names) > 1 and key.group in (*FACES, "side", "stirrups", "remarks"):
            heading = f"{names[at]}, {heading}"
        where = beam.header.grid.address(at, column.at if column else None)
        yield CellChange(where, heading, editor.get(at, key), text(cell))
