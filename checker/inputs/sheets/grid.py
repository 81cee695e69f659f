"""One sheet's cells, with the addresses that a spreadsheet shows for them."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from checker.units.numbers import DecimalMark

Cell = str | float
Row = Sequence[Cell]
Corner = tuple[int, int]


class Unreadable(str):
    """A cell with no usable value, such as an error or a date. Its text says what is there."""

    __slots__ = ()


class NoValue(Unreadable):
    """An error, or a formula that was never calculated: it could stand for anything."""

    __slots__ = ()


class Struck(Unreadable):
    """A cell that is struck through, wholly or in part. It may be withdrawn, or only marked for change."""

    written: str

    @classmethod
    def of(cls, written: str) -> "Struck":
        cell = cls(f"struck-through text, {written[:60]!r} (delete what is struck, or clear the format)")
        cell.written = written
        return cell


UNCALCULATED = NoValue("a formula with no saved result (recalculate the workbook and save it)")
UNCALCULATED_ROW = "this row is all formulas with no saved result. Recalculate the workbook and save it."


def error_cell(shown: str) -> NoValue:
    return NoValue(f"the error {shown or 'value'}")


@dataclass(frozen=True, eq=False)
class Grid:
    """Rows and columns count from 0 at A1, empty ones included. Rows may differ in length."""

    file: str
    sheet: str | None
    rows: Sequence[Row]
    hidden: bool = False
    # The decimal mark of numbers written as text; None when the file does not show which.
    decimal: DecimalMark | None = None
    # Each range's first and last cell. Every cell in the range holds the first one's value.
    merged: Sequence[tuple[Corner, Corner]] = ()
    # The file is not a table to look at, so an address is a line.
    by_line: bool = False
    notes: Sequence[str] = ()  # what was assumed in reading it
    delimiter: str = ""  # between the cells of a text file
    ends_mid_line: bool = False  # a text file with no line end after its last row

    @property
    def name(self) -> str:
        return self.file if self.sheet is None else f"{self.file}, sheet {self.sheet!r}"

    def numbered(self, start: int, stop: int | None = None) -> Iterator[tuple[int, Row]]:
        """Rows with their numbers. A long file's are split in growing batches, which is far quicker."""
        size, stop = 16, len(self.rows) if stop is None else stop
        while start < stop:
            yield from enumerate(self.rows[start : min(start + size, stop)], start)
            start, size = start + size, min(4 * size, 4096)

    def address(self, row: int, column: int | None = None) -> str:
        if self.by_line:
            return f"{self.name}, line {row + 1}"
        if column is None:
            return f"{self.name}, row {row + 1}"
        return f"{self.name}, cell {column_letters(column)}{row + 1}"


def column_letters(column: int) -> str:
    above, last = divmod(column, 26)
    return (column_letters(above - 1) if above else "") + chr(ord("A") + last)


def column_index(letters: str) -> int:
    return (column_index(letters[:-1]) + 1 if letters[:-1] else 0) * 26 + ord(letters[-1]) - ord("A")


def text(cell: Cell) -> str:
    """A cell as it reads on screen: trimmed, and 2 rather than 2.0."""
    if isinstance(cell, str):
        return cell if isinstance(cell, Unreadable) else cell.strip()
    return f"{cell:.15g}"


def cell_at(row: Row, column: int | None) -> Cell:
    return row[column] if column is not None and column < len(row) else ""


def is_uncalculated(row: Row) -> bool:
    """Whether a row is wholly formulas with no result, and wide enough to be a row of a table."""
    count = row.count(UNCALCULATED)
    return count >= 3 and is_blank([cell for cell in row if cell != UNCALCULATED])


def is_blank(row: Row) -> bool:
    for cell in row:  # noqa: SIM110 (it is asked of every row, and this is three times as quick)
        if not isinstance(cell, str) or cell.strip():
            return False
    return True
