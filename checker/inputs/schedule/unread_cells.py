"""Cells that no column takes. Any that could bear on a result stops its beam."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import filterfalse

from checker.errors import Problem, UnknownName
from checker.inputs.schedule.cells import NOTHING
from checker.inputs.schedule.header import HeadingTopic, ScheduleHeader, Unread
from checker.inputs.schedule.keys import BY_CASE, FACTORED
from checker.inputs.schedule.unknown import looks_like
from checker.inputs.sheets.grid import Cell, Row, Struck, Unreadable, cell_at, is_blank, text
from checker.inputs.sheets.headers import PASSED_OVER
from checker.inputs.sheets.numbers import is_split_number

_QUOTE = "Write numbers without a comma, and put a cell that holds one in quotation marks."
_NUMBER = re.compile(r"[-+]?[0-9]+(?:\.[0-9]+)?")
_ZERO = re.compile(r"[-+]?[0.,]+|none|nil", re.IGNORECASE)


class UnreadCells:
    """The cells of one table's rows that are not read."""

    def __init__(self, header: ScheduleHeader, rows: Sequence[Row]) -> None:
        self.header = header
        self.rows = list(filterfalse(is_blank, rows)) if header.grid.delimiter else []
        self.usual_length = self._usual_length()
        self.columns = self._filled_columns(rows)
        self._faults: dict[tuple[int, type, Cell], str | None] = {}
        actions = [c.at for c in header.columns if c.key.group in (*FACTORED, *BY_CASE)]
        self.actions = actions if header.grid.delimiter == "," else []
        self.spill = self._spill() if self.actions else None
        # A comma at the end of every line is a habit, if some line shows it with no number split.
        self.has_trailing_commas = self.usual_length > header.width and any(
            len(row) == self.usual_length and not any(self._splits(row)) for row in self.rows
        )

    def may_matter(self, row: Row) -> bool:
        """False where `problems` has nothing to look at."""
        return bool(self.columns or self.actions) or len(row) > self.header.width

    def problems(self, at: int, row: Row) -> Iterator[Problem]:
        grid = self.header.grid
        if shifted := self._shifted(row):
            yield Problem(grid.address(at), f"{shifted}, so its columns cannot be trusted. {_QUOTE}")
            return
        for column in self.columns:
            if (cell := row[column.at]) != "":
                key = column.at, type(cell), cell
                if key not in self._faults:
                    self._faults[key] = _fault(column, cell)
                if fault := self._faults[key]:
                    yield UnknownName(grid.address(at, column.at), fault, "columns", column.heading)

    def _usual_length(self) -> int:
        lengths = Counter(map(len, self.rows))
        return min(lengths, key=lambda length: (-lengths[length], length), default=0)

    def _filled_columns(self, rows: Sequence[Row]) -> list[Unread]:
        """Those that hold something. Numbers with no heading count only where they touch the table."""
        filled, touching = [], {column.at for column in self.header.columns}
        first, last = min(touching), max(touching)
        for column in self.header.unread:
            if column.heading or any(cell_at(row, column.at) != "" for row in rows):
                touches = column.at - 1 in touching
                if touches or (column.heading and column.at > first):
                    touching.add(column.at)
                may_matter = not column.heading and (touches or first < column.at < last)
                filled.append(column._replace(subject=HeadingTopic.DESIGN) if may_matter else column)
        return filled

    def _spill(self) -> Unread | None:
        """The column of words that a comma in a number would push the last value into."""
        last = self.header.columns[-1].at
        for column in self.header.unread:
            if column.at == last + 1 and column.heading:
                numbers = sum(bool(_NUMBER.fullmatch(text(cell_at(row, column.at)))) for row in self.rows)
                return None if numbers > max(1, len(self.rows) / 2) else column
        return None

    def _splits(self, row: Row) -> Iterator[str]:
        """Each action that would be one number with the next cell, were the comma a thousands separator."""
        for n in self.actions:
            if is_split_number(joined := f"{cell_at(row, n)},{cell_at(row, n + 1)}"):
                yield joined

    def _shifted(self, row: Row) -> str | None:
        width = self.header.width
        if len(row) > width:
            is_habit = self.has_trailing_commas and len(row) <= self.usual_length
            if not is_habit or not is_blank(row[width:]):
                return f"the row has {len(row)} cells and the header {width}"
        for n in self.actions:
            if str(cell_at(row, n + 1))[:1] == "0":
                joined = f"{row[n]},{cell_at(row, n + 1)}"
                if is_split_number(joined) and (n + 1 in self.actions or _is_few_thousand(joined)):
                    return f"{joined} looks like one number, and is in two cells"
        if self.spill and _NUMBER.fullmatch(written := text(row[self.spill.at])):
            # One digit may be the number of a note.
            is_out_of_place = len(written) > 1 and self.spill.heading.casefold().startswith(PASSED_OVER)
            if is_out_of_place or any(map(_is_few_thousand, self._splits(row))):
                return f"{self.spill.heading!r} holds only {written}, as if the row had a cell too many"
        return None


def _is_few_thousand(joined: str) -> bool:
    return joined.lstrip("+-")[1] == ","


def _fault(column: Unread, cell: Cell) -> str | None:
    written = text(cell)
    if column.subject == HeadingTopic.REMARKS or isinstance(cell, Struck) or written in NOTHING:
        return None
    if isinstance(cell, Unreadable):
        if column.subject != HeadingTopic.DESIGN:
            return None
        what = f"holds {cell}, and"
    elif kind := looks_like(written, column.subject):
        what = f"holds {written[:80]!r}, which looks like {kind}, and"
    elif column.subject == HeadingTopic.DESIGN and _has_a_value(written, column):
        what = f"holds {written[:80]!r}, which may bear on the beam, and"
    else:
        return None
    if not column.heading:
        return f'the cell {what} has no heading. Head the column, with "note" to pass it over.'
    return (
        f"the cell {what} its heading, {column.heading!r}, is not understood. Use a heading such as "
        '"bottom left", "stirrups", "Mu" or "h", or start it with "note" to pass it over.'
    )


def _has_a_value(written: str, column: Unread) -> bool:
    """Under no heading, words are a remark and only a number is a value."""
    pattern = r".*[0-9].*" if column.heading else r"[-−+(]?[0-9., ]+\)?"
    return bool(re.fullmatch(pattern, written, re.DOTALL)) and not _ZERO.fullmatch(written)
