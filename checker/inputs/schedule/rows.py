"""Sorts a sheet's rows into beams."""

import re
from dataclasses import dataclass, field
from operator import itemgetter
from pathlib import Path

from checker.errors import InputError, Problem
from checker.inputs.schedule.cells import NOTHING
from checker.inputs.schedule.columns import NAMELESS, is_header, lacks_only_names, read_header
from checker.inputs.schedule.header import ScheduleHeader
from checker.inputs.schedule.renaming import HeadingNames
from checker.inputs.schedule.result import Captions, Mark, Schedule, SheetNote
from checker.inputs.schedule.unread_cells import UnreadCells
from checker.inputs.sheets.grid import (
    UNCALCULATED_ROW,
    Cell,
    Grid,
    NoValue,
    Row,
    Struck,
    Unreadable,
    cell_at,
    column_letters,
    is_blank,
    is_uncalculated,
    text,
)
from checker.inputs.sheets.headers import bare_unit, is_unit

_CAPTION = re.compile(
    r"(?:(?:\w+ )?notes?|legend|level|floor|store?y|roof|beams)\b|\S+\s+\S+\s+\S|.*:", re.IGNORECASE
)
_FIGURES = re.compile(r"\d+$|\(?\d\d?\)?[ -]?[#TYHDØ]\d")
_DITTOS = frozenset(
    {'"', "〃", "''", "”", "“", "″", "’’"}
    | {case(word) for word in ("do", "do.", "-do-", "ditto") for case in (str.lower, str.upper, str.title)}
)
_MOST_NOTES = 200  # rows of a sheet with no header, which may be a long table of something else
_OMITTED = NOTHING | _DITTOS | {"same"}


@dataclass
class BeamRows:
    mark: Mark
    header: ScheduleHeader
    captions: Captions
    rows: list[tuple[int, Row]] = field(default_factory=list)
    spoilt: bool = False
    problems: list[Problem] = field(default_factory=list)  # those known to be its own


def read_beams(
    grid: Grid, schedule: Schedule, passed_over: list[tuple[Grid, list[Row]]], office: HeadingNames
) -> list[BeamRows] | None:
    """The sheet's beams, or None if it has no header. Counts the rows that belong to no beam."""
    rows, counts = list(grid.rows), schedule.rows
    headers = _header_rows(rows)
    above = rows[: headers[0] if headers else None]
    empty = sum(map(is_blank, above))
    counts.empty += empty
    passed_over.append((grid, above))
    for at, row in enumerate(above[:_MOST_NOTES]):
        if words := " ".join(filter(None, dict.fromkeys(map(text, row)))):
            schedule.sheet_notes.append(SheetNote(grid, at, words))
    if (unknown := next((at for at, row in enumerate(above) if is_uncalculated(row)), None)) is not None:
        schedule.problems.append(Problem(grid.address(unknown), UNCALCULATED_ROW))
    if not headers:
        counts.ignored += len(above) - empty
        nameless = next((at for at, row in enumerate(above[:50]) if lacks_only_names(row)), None)
        if nameless is not None:
            schedule.problems.append(Problem(grid.address(nameless), NAMELESS))
        elif len(above) > empty:
            schedule.notes.append(f"{grid.name} has no header with a beam column, and was not read.")
        return None
    counts.headings += len(above) - empty
    if len(above) - empty > 5:
        schedule.notes.append(f"{grid.name}: the rows above the header, row {headers[0] + 1}, were not read.")
    beams: list[BeamRows] = []
    title = [cell for row in reversed(above[-6:]) for cell in dict.fromkeys(map(text, row)) if cell]
    captions = Captions(titles=(*title, grid.sheet or Path(grid.file).stem))
    for at, stop in zip(headers, [*headers[1:], len(rows)], strict=True):
        try:
            header = read_header(grid, at, office)
        except InputError as error:
            schedule.problems += error.problems
            counts.headings += 1
            counts.spoilt += stop - at - 1
            continue
        counts.headings += min(header.first_data_row, stop) - at
        schedule.notes += header.notes
        table = _RowsUnderHeader(header, rows[header.first_data_row : stop], schedule, captions)
        beams += table.read()
        captions = table.captions
    return beams


def _header_rows(rows: list[Row]) -> list[int]:
    found: list[int] = []
    for at, row in enumerate(rows):
        # Nearly every row of data has a bare number or a callout, which is quick to see.
        for cell in row:
            if not isinstance(cell, str) or _FIGURES.match(cell):
                break
        else:
            # The row under a header may repeat its merged cells.
            if (is_header(row, rows[at - 1] if at else ()) or (found and lacks_only_names(row))) and not (
                found and at - found[-1] <= 2 and _repeats(rows[found[-1] : at + 1])
            ):
                found.append(at)
    return found


def _repeats(rows: list[Row]) -> bool:
    return not any(cell[:1].isdigit() for row in rows[1:-1] for cell in map(text, row))


class _RowsUnderHeader:
    """The rows under one header."""

    def __init__(
        self, header: ScheduleHeader, rows: list[Row], schedule: Schedule, captions: Captions
    ) -> None:
        self.header, self.rows, self.schedule, self.captions = header, rows, schedule, captions
        self.unread = UnreadCells(header, rows)
        at = {column.key.name: column.at for column in header.columns if column.key.group == "mark"}
        self.mark_at = [at.get(name) for name in Mark._fields]
        self.beams: dict[tuple[str, str, str], BeamRows] = {}
        self.found: list[BeamRows] = []
        # A beam's rows follow one another, so the last names that were read are kept.
        self._mark_cells = itemgetter(*at.values())
        self._last_cells: object = None
        self._last_names: list[str] = []
        self._struck: list[int] = []
        self.current: BeamRows | None = None
        self.storey = ""
        self.units_changed = False
        self.above: Row = ()

    def read(self) -> list[BeamRows]:
        header, counts = self.header, self.schedule.rows
        for at, row in enumerate(self.rows, header.first_data_row):
            if len(row) < header.width:
                row = [*row, *[""] * (header.width - len(row))]
            distinct = set(row)
            if len(distinct) <= 4 and len(written := set(map(text, distinct)) - NOTHING) <= 1:
                if not written:
                    counts.empty += 1
                    continue
                if self._is_caption(at, row, written.pop()):
                    continue
            if not _DITTOS.isdisjoint(distinct):
                row = self._with_dittos_filled(row)
            self._add(at, row)
            self.above = row
        if unheaded := [column.at for column in self.unread.columns if not column.heading]:
            letters = ", ".join(map(column_letters, unheaded))
            self.schedule.notes.append(f"{header.grid.name}: columns with no heading, not read: {letters}.")
        return self.found

    def _with_dittos_filled(self, row: Row) -> Row:
        """A ditto under a blank is left as it is, to be refused."""
        above = [cell_at(self.above, n) if n not in self.mark_at else "" for n in range(len(row))]
        return [
            over if cell in _DITTOS and text(over) not in NOTHING else cell
            for cell, over in zip(row, above, strict=True)
        ]

    def _is_caption(self, at: int, row: Row, written: str) -> bool:
        """Whether a row with one thing in it is a storey or a remark. A lone mark is a beam with no data."""
        filled = [n for n, cell in enumerate(row) if text(cell) not in NOTHING]
        if isinstance(row[filled[0]], NoValue) or self._is_unsplit(written):
            return False
        if isinstance(cell := row[filled[0]], Struck):
            if filled == self.mark_at[:1] or not _CAPTION.match(cell.written):
                return False
            written = f"Note, struck through: {cell.written}"
        if filled == self.mark_at[:1]:
            self.storey = written
            self.schedule.sheet_notes.append(SheetNote(self.header.grid, at, written))
            self.schedule.rows.headings += 1
        elif self._starts_at_the_left(filled[0]) and (len(filled) > 1 or _CAPTION.match(written)):
            # It may announce another storey, so a name that comes again is not the same beam.
            self.storey, self.beams = "", {}
            if not written.casefold().startswith("note"):
                self.captions = self.captions._replace(latest=written)
            self.schedule.rows.ignored += 1
            if not isinstance(cell, Struck):
                self.schedule.sheet_notes.append(SheetNote(self.header.grid, at, written))
            self.schedule.notes.append(
                f"{self.header.grid.address(at)} is taken for a remark: {written[:80]!r}."
            )
        else:
            return False
        self.current = None
        return True

    def _is_unsplit(self, written: str) -> bool:
        """Whether one cell holds a whole row, pasted in with another delimiter."""
        least = max(3, len(self.header.columns) - 1)
        return any(
            len(re.findall(rf"{mark}(?! [a-z])", written)) >= least for mark in (",", ";", "\t", r"\|")
        )

    def _starts_at_the_left(self, column: int) -> bool:
        return column in self.mark_at or column < self.header.columns[0].at

    def _add(self, at: int, row: Row) -> None:
        header = self.header
        cells = self._mark_cells(row)
        if cells != self._last_cells:
            for n in self.mark_at:
                if n is not None and isinstance(row[n], Unreadable) and not isinstance(row[n], Struck):
                    message = f"the cell holds {row[n]}. Give the name."
                    self._reject(Problem(header.grid.address(at, n), message))
                    return
            names = ["" if n is None else _name(row[n]) for n in self.mark_at]
            self._last_cells, self._last_names = cells, names
            self._struck = [n for n in self.mark_at if n is not None and isinstance(row[n], Struck)]
        storey, label, unique = self._last_names
        if not (label or unique) and self._is_other_units(row):
            message = (
                "this row gives other units. Repeat the headings above it; until then no later row is read."
            )
            self.schedule.problems.append(Problem(header.grid.address(at), message))
            self.schedule.rows.spoilt += 1
            self.units_changed, self.current = True, None
            return
        if label or unique:
            if not storey and self.storey:
                note = f"{header.grid.name}: a blank story is taken to be the one above it."
                self.schedule.notes.append(note)
            self.storey = storey or self.storey
            key = self.storey, label, unique
            if key not in self.beams:
                self.beams[key] = BeamRows(Mark(*key), header, self.captions)
                self.found.append(self.beams[key])
            self.current = self.beams[key]
        elif self.current is None or storey not in ("", self.current.mark.storey):
            column = self.mark_at[1] if self.mark_at[1] is not None else self.mark_at[2]
            message = "the row names no beam, and does not continue one. Give the beam's name."
            self._reject(Problem(header.grid.address(at, column), message))
            return
        problems = list(self.unread.problems(at, row)) if self.unread.may_matter(row) else []
        for n in self._struck:
            problems.append(Problem(header.grid.address(at, n), f"the name is {row[n]}."))
        self.schedule.problems += problems
        if problems or self.units_changed:
            self.current.spoilt = True
            self.current.problems += problems
        self.current.rows.append((at, row))

    def _is_other_units(self, row: Row) -> bool:
        if any(not isinstance(cell, str) or cell[:1].isdigit() for cell in row):
            return False
        written = ((bare_unit(text(row[column.at])), column.unit) for column in self.header.columns)
        return any(unit and own != unit and is_unit(own) for own, unit in written)

    def _reject(self, problem: Problem) -> None:
        self.schedule.problems.append(problem)
        self.schedule.rows.spoilt += 1
        if above := self.current or (self.found[-1] if self.found else None):
            above.spoilt = True  # the row may be one of its sections
        self.current = None


def _name(cell: Cell) -> str:
    """A struck name still tells which beam is in doubt."""
    name = cell.written if isinstance(cell, Struck) else text(cell)
    return "" if name in _OMITTED else name
