"""Rows of forces apart from their headings: on a sheet of their own, above them, or in another table."""

import re
from collections.abc import Iterator
from itertools import dropwhile

from checker.errors import Problem
from checker.inputs.forces.collector import IDENTITY, Collector, RowFault, is_overstressed, values
from checker.inputs.forces.layouts import ForceHeader, is_at_points, is_retyped
from checker.inputs.sheets.grid import UNCALCULATED_ROW, Grid, Row, cell_at, is_uncalculated, text

_LOOKED_AT = 50
_DELIMITER = re.compile(r"[,;\t|]")
HEADERLESS = (
    "this row looks like beam forces, and has no headings above it. Copy the headings and the units row "
    "above it, or remove it."
)
_RETYPED = (
    "this looks like a table of beam forces whose headings are not known. Restore the program's own "
    "(Beam, Frame or Unique Name; V2; M3), or remove the table."
)


def stray_rows(read: Collector) -> Iterator[Problem]:
    """The first such row in each stretch that was passed over."""
    for grid, stretch in read.passed_over:
        for at in stretch[:_LOOKED_AT]:
            row = grid.rows[at]
            if is_uncalculated(row):
                yield Problem(grid.address(at), UNCALCULATED_ROW)
                break
            if any(_fits(grid, row, header) for header in read.headers) or is_force_row(grid, row, 0, read):
                yield Problem(grid.address(at), HEADERLESS)
                break
            if is_retyped(row, grid.rows[at + 1] if at + 1 in stretch else ()):
                yield Problem(grid.address(at), _RETYPED)
                break
            if _heads_a_table(row):  # such as the columns' forces, which have the same shape
                yield from _pasted_in(grid, range(at + 1, stretch.stop), row, read)
                break
        else:
            yield from _pasted_in(grid, stretch[_LOOKED_AT:], (), read)


def is_force_row(grid: Grid, row: Row, width: int, read: Collector) -> bool:
    """Whether a row of another table, which is `width` wide, reads as the forces of a known member."""
    return any(
        _names_member(cells, header, read) and _fits(grid, _with_gap_filled(cells, header), header)
        for header in read.headers
        for cells in _readings(grid, row, width, header)
    )


def _readings(grid: Grid, row: Row, width: int, header: ForceHeader) -> Iterator[Row]:
    """The row, and what it was if pasted further right, onto a line's end, or with another delimiter."""
    yield row
    if row and row[0] == "":
        yield list(dropwhile(lambda cell: cell == "", row))
    if len(row) > max(width, header.width):
        yield row[-header.width :]
    if row and isinstance(row[0], str) and (other := _DELIMITER.search(row[0])):
        cells = grid.delimiter.join(map(text, row)).split(other[0])
        yield [cell.strip('"').replace(",", grid.decimal or ",") for cell in cells]


def _with_gap_filled(row: Row, header: ForceHeader) -> Row:
    """A row that lacks one of its numbers is still a row of forces."""
    numbers = {at: text(cell_at(row, at)) for at in map(header.columns.__getitem__, header.sizes)}
    gaps = [at for at, written in numbers.items() if not written or is_overstressed(written)]
    return [0.0 if at in gaps else cell for at, cell in enumerate(row)] if len(gaps) == 1 else row


def _names_member(row: Row, header: ForceHeader, read: Collector) -> bool:
    """Slabs and walls share the frames' unique names, but not their labels."""
    column_of = header.columns.get
    if (at := column_of("unique")) is not None and read.find((text(cell_at(row, at)), "", "")) is None:
        return False  # as nearly every row does
    unique, storey, label = (text(cell_at(row, column_of(key))) for key in IDENTITY)
    member = read.find((unique, storey, label))
    return member is not None and label in ("", read.members[member].label)


def _pasted_in(grid: Grid, rows: range, heading: Row, read: Collector) -> Iterator[Problem]:
    """The first row of forces among those of another table. If all are alike, they are the table's own."""
    width, first, is_mixed = _width(heading), None, False
    at_joints = is_at_points(heading)  # SAP2000's have the very shape of its frame forces, but are narrower
    for at, row in grid.numbered(rows.start, rows.stop):
        if at_joints and _width(row) <= width:
            continue
        if is_force_row(grid, row, width, read):
            first, is_mixed = first or at, is_mixed or _width(row) > width
        else:
            is_mixed = is_mixed or _has_figures(row)
        if first and is_mixed:
            yield Problem(grid.address(first), HEADERLESS)
            return


def _fits(grid: Grid, row: Row, header: ForceHeader) -> bool:
    try:
        values(grid, row, header)
    except RowFault:
        return False
    words = [text(cell_at(row, column)) for column in header.group("case", "zone")]
    return any(character.isalpha() for word in words for character in word)


def _heads_a_table(row: Row) -> bool:
    return len(set(map(text, row)) - {""}) >= 3 and not _has_figures(row)


def _width(row: Row) -> int:
    return max((at + 1 for at, cell in enumerate(row) if text(cell)), default=0)


def _has_figures(row: Row) -> bool:
    return any(text(cell).lstrip("-")[:1].isdigit() for cell in row)
