"""What the workbook formats share: limits, and a grid from a sheet's values and what those do not show."""

import io
import zipfile
import zlib
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field
from functools import partial
from itertools import chain
from typing import Any
from xml.etree import ElementTree

from python_calamine import CalamineError, CalamineWorkbook, SheetVisibleEnum

from checker.bulk import interruptibly
from checker.errors import InputError
from checker.inputs.sheets.grid import Cell, Corner, Grid, Struck, Unreadable, column_letters, text
from checker.inputs.sheets.limits import MEGABYTE, SizeLimits
from checker.inputs.sheets.numbers import decimal_mark

DAMAGED = "is damaged, or has a password. Open it in a spreadsheet and save it as XLSX or CSV."
_DAMAGE = (zipfile.BadZipFile, zlib.error, LookupError, EOFError, RuntimeError, ValueError)
_PLAIN_TYPES = {str, float}


@dataclass
class Unseen:
    """What a sheet's values do not show."""

    unreadable: dict[Corner, Unreadable] = field(default_factory=dict)
    struck: list[Corner] = field(default_factory=list)
    merged: list[tuple[Corner, Corner]] = field(default_factory=list)
    may_strike: bool = False  # by a conditional format


class CellBudget:
    """Counts a workbook's cells, sheet by sheet, against the limit."""

    def __init__(self, file: str, limits: SizeLimits) -> None:
        self.file, self.limit, self.spent = file, limits.workbook_cells, 0

    def check(self, sheet: str, rows: int, columns: int) -> None:
        if self.spent + rows * columns > self.limit:
            raise InputError.at(
                f"{self.file}, sheet {sheet!r}",
                f"has values up to row {rows:,} and column {column_letters(columns - 1)}, which takes the "
                f"workbook past {self.limit:,} cells, the limit. Delete stray cells, or save the table as "
                "CSV.",
            )

    def spend(self, sheet: str, rows: int, columns: int) -> None:
        self.check(sheet, rows, columns)
        self.spent += rows * columns


@contextmanager
def opened(data: bytes, file: str, limits: SizeLimits) -> Iterator[zipfile.ZipFile]:
    """A zipped workbook. Damage that is met while it is open becomes an InputError."""
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            unpacked = sum(entry.file_size for entry in archive.infolist())
            if unpacked > limits.unpacked_bytes:
                raise InputError.at(
                    file,
                    f"unpacks to {unpacked / MEGABYTE:,.0f} MB, and the limit is "
                    f"{limits.unpacked_bytes / MEGABYTE:,.0f} MB. Save the table as CSV.",
                )
            yield archive
    except InputError:
        raise
    except (*_DAMAGE, ElementTree.ParseError, CalamineError) as error:
        raise InputError.at(file, DAMAGED) from error


def calamine_grids(data: bytes, file: str, unseen: Mapping[str, Unseen]) -> list[Grid]:
    """A grid for each sheet in `unseen`."""
    workbook, grids = CalamineWorkbook.from_filelike(io.BytesIO(data)), []
    for about in workbook.sheets_metadata:
        if about.name in unseen:
            sheet = interruptibly(partial(workbook.get_sheet_by_name, about.name))
            unseen[about.name].merged += sheet.merged_cell_ranges or []
            rows, hidden = sheet.to_python(skip_empty_area=False), about.visible != SheetVisibleEnum.Visible
            grids.append(sheet_grid(file, about.name, rows, hidden, unseen[about.name]))
    return grids


def sheet_grid(file: str, name: str, rows: list[list[Any]], hidden: bool, unseen: Unseen) -> Grid:
    if not _PLAIN_TYPES.issuperset(map(type, chain.from_iterable(rows))):
        for row in rows:
            if not _PLAIN_TYPES.issuperset(map(type, row)):
                row[:] = map(_cell, row)
    for r, c in unseen.struck:
        if r < len(rows) and c < len(rows[r]) and (written := text(rows[r][c])):
            rows[r][c] = Struck.of(written)
    for (r, c), what in unseen.unreadable.items():
        rows.extend([] for _ in range(r + 1 - len(rows)))
        rows[r].extend([""] * (c + 1 - len(rows[r])))
        rows[r][c] = what
    width = max(map(len, rows), default=0)
    for row in rows:
        if len(row) < width:
            row.extend([""] * (width - len(row)))
    for (top, left), (bottom, right) in unseen.merged:
        if top < len(rows) and left < width:
            span = min(right + 1, width) - left
            for row in rows[top : bottom + 1]:
                row[left : left + span] = [rows[top][left]] * span
    note = (
        f"{file}, sheet {name!r}: text that only a conditional format strikes through is read as it stands."
    )
    decimal = decimal_mark(rows[:1500], default=None)
    return Grid(file, name, rows, hidden, decimal, unseen.merged, notes=[note] * unseen.may_strike)


def _cell(value: object) -> Cell:
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, int | float):
        return float(value)
    if isinstance(value, str):
        return value
    return date_cell(value)


def date_cell(value: object) -> Unreadable:
    """A spreadsheet turns entries such as 3-20 or 10/15 into dates as they are typed."""
    return Unreadable(f"the date or time {value} (format the cell as text and type it again)")
