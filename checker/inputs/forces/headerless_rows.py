"""Rows of forces apart from their headings: on a sheet of their own, above them, or under another table."""

from collections.abc import Iterator

from checker.errors import Problem
from checker.inputs.forces.collector import IDENTITY, Collector, RowFault, values
from checker.inputs.forces.layouts import ForceHeader, is_retyped
from checker.inputs.sheets.grid import UNCALCULATED_ROW, Grid, Row, cell_at, is_uncalculated, text

_LOOKED_AT = 50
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
            if any(_fits(grid, row, header) for header in read.headers):
                yield Problem(grid.address(at), HEADERLESS)
                break
            if is_retyped(row, grid.rows[at + 1] if at + 1 in stretch else ()):
                yield Problem(grid.address(at), _RETYPED)
                break
            if _heads_a_table(row):  # such as the columns' forces, which have the same shape
                yield from _appended(grid, range(at + 1, stretch.stop), _width(row), read)
                break


def is_force_row(grid: Grid, row: Row, read: Collector, *, of_any_member: bool = False) -> bool:
    """Whether a table of forces that was read could take the row, for one of its members."""

    def is_known(header: ForceHeader) -> bool:
        return read.find(tuple(text(cell_at(row, column)) for column in header.group(*IDENTITY))) is not None

    return any((of_any_member or is_known(header)) and _fits(grid, row, header) for header in read.headers)


def _appended(grid: Grid, rows: range, width: int, read: Collector) -> Iterator[Problem]:
    """Forces that were added at the end of another table, whose own rows do not look like them."""
    top = (grid.rows[at] for at in rows[:_LOOKED_AT])
    own = next((row for row in top if _has_figures(row)), ())
    if _width(own) > width or not is_force_row(grid, own, read):
        found = next((at for at in rows[-_LOOKED_AT:] if is_force_row(grid, grid.rows[at], read)), None)
        if found is not None:
            yield Problem(grid.address(found), HEADERLESS)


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
