"""Tables as an XLSX file. It holds values, never a formula or a link.

XlsxWriter lays out the sheets, with their headings and styles. It would take several times as long over a
building's rows as all the rest of the run, so those are put into its file as XML.
"""

import io
import re
import textwrap
import zipfile
from collections.abc import Iterable, Iterator, Sequence
from datetime import UTC, datetime
from functools import lru_cache
from html import escape
from itertools import count, islice, repeat, zip_longest
from typing import Any, NamedTuple

import xlsxwriter  # type: ignore[import-untyped]
from xlsxwriter.utility import xl_col_to_name  # type: ignore[import-untyped]

from checker.text import printable

Value = str | float | None
Row = Sequence[Value]

MOST_ROWS = 1_048_576  # of a sheet in Excel
# A workbook must carry a date. A fixed one keeps the bytes the same from run to run.
CREATED = datetime(1980, 1, 1, tzinfo=UTC)
_LONGEST_TEXT = 32_767  # in a cell
_MOST_LINES, _LINE_HEIGHT, _LETTERS_A_UNIT = 27, 15, 1.05  # of a row; in points; of a column's width
_FIGURES = 13  # as in the JSON report, which drops the noise of unit conversion
_ROWS_AT_ONCE = 5000
_COLORS = {"fail": "#B3261E", "incomplete": "#8A5A00"}  # in a column headed Status
_AS_ESCAPE = re.compile("(?=_x[0-9a-fA-F]{4}_)")  # Excel would read this as the code of a character
_ROW_NUMBER = "\0"  # stands for it in a cell's XML. No printable text holds one


class SheetColumn(NamedTuple):
    heading: str
    width: int
    shown: str = ""  # Excel's number format
    prints: bool = True  # if not, it is one long line, and the printed page ends before it


class SheetTable(NamedTuple):
    """Rows under a frozen, filtered header. When a sheet is full they go on in another."""

    name: str
    columns: Sequence[SheetColumn]
    rows: Iterable[Row]
    length: int  # how many rows
    lead: Sequence[str] = ()  # lines above the header

    @classmethod
    def of(
        cls, name: str, columns: Sequence[SheetColumn], rows: Iterable[Row], lead: Sequence[str] = ()
    ) -> "SheetTable":
        listed = list(rows)
        return cls(name, columns, listed, len(listed), lead)


class _Pipe(io.BytesIO):
    """Holds what was written since it was last drained. ZipFile is told that it cannot go back."""

    def tell(self) -> int:
        raise io.UnsupportedOperation

    def drained(self) -> bytes:
        data = self.getvalue()
        self.seek(0)
        self.truncate()
        return data


def xlsx_file(tables: Iterable[SheetTable], title: str = "") -> Iterator[bytes]:
    """In pieces. With a title, the properties name the sheets, which tells them from any that a user adds."""
    sheets = [sheet for table in tables for sheet in _sheets(table)]
    draft, file = io.BytesIO(), _Pipe()
    with xlsxwriter.Workbook(draft, {"in_memory": True}) as book:
        for sheet in sheets:
            _lay_out(book, sheet)
        if title:
            names = ", ".join(sheet.name for sheet in sheets)
            book.set_properties({"title": title, "created": CREATED, "keywords": names})
    by_part = {f"xl/worksheets/sheet{number}.xml": sheet for number, sheet in enumerate(sheets, 1)}
    with (
        zipfile.ZipFile(draft) as empty,
        zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as filled,
    ):
        for name in empty.namelist():
            xml = empty.read(name).decode()
            with filled.open(name, "w") as part:
                for text in _filled(xml, by_part[name]) if name in by_part else [xml]:
                    part.write(text.encode())
                    yield file.drained()
    yield file.drained()


def write_text(book: Any, sheet: Any, row: int, column: int, text: str, style: Any = None) -> None:
    """Through XlsxWriter, as text, whatever it starts with."""
    text = _cell_text(text)
    if text.startswith("<r>"):
        # XlsxWriter would take this for its own markup, and copy it into the file unescaped.
        sheet.write_rich_string(row, column, text[0], book.formats[0], text[1:])
    elif text:
        sheet.write_string(row, column, text, style)


def _sheets(table: SheetTable) -> Iterator[SheetTable]:
    """The table in parts that fit a sheet. Their rows must be read in order."""
    room, rows = MOST_ROWS - len(table.lead) - 1, iter(table.rows)
    for number, first in enumerate(range(0, table.length or 1, room), 1):
        name = table.name + f" {number}" * (number > 1)
        yield table._replace(name=name, rows=islice(rows, room), length=min(room, table.length - first))


def _lay_out(book: Any, table: SheetTable) -> None:
    """All but the rows. In their place is one of blank cells, in each column's style and then each color."""
    sheet, header, styles = book.add_worksheet(table.name), len(table.lead), []
    for row, line in enumerate(table.lead):
        look: dict[str, object] = {"bold": True, "font_size": 13} if row == 0 else {"valign": "top"}
        write_text(book, sheet, row, 0, line, book.add_format(look))
    heading = book.add_format({"bold": True, "bottom": 1, "bg_color": "#EEEEEE", "text_wrap": True})
    for at, column in enumerate(table.columns):
        look = {"valign": "top", "text_wrap": column.prints}
        look |= {"num_format": column.shown, "align": "center"} if column.shown else {}
        styles.append(book.add_format(look))
        sheet.set_column(at, at, column.width, styles[-1])
        sheet.write_string(header, at, column.heading, heading)
    styles += [book.add_format({"bold": True, "font_color": c, "valign": "top"}) for c in _COLORS.values()]
    for at, style in enumerate(styles):
        sheet.write_blank(header + 1, at, None, style)
    sheet.freeze_panes(header + 1, 1)
    sheet.autofilter(header, 0, header + table.length, len(table.columns) - 1)
    sheet.set_landscape()
    sheet.fit_to_pages(1, 0)
    sheet.set_margins(0.4, 0.4, 0.5, 0.7)
    sheet.hide_gridlines(0)
    sheet.set_footer("&L&A&RPage &P of &N")
    sheet.repeat_rows(header)
    if unprinted := [at for at, column in enumerate(table.columns) if not column.prints]:
        sheet.print_area(0, 0, header + table.length, unprinted[0] - 1)


def _filled(xml: str, table: SheetTable) -> Iterator[str]:
    """The XML of a sheet that was laid out, with its rows in place of the blank one."""
    head, _, rest = xml.rpartition("<row ")
    blanks, _, tail = rest.partition("</row>")
    styles, width, above = re.findall(r' s="(\d+)"', blanks), len(table.columns), len(table.lead) + 1
    corner = f"{xl_col_to_name(width - 1)}{above + table.length}"
    yield re.sub('<dimension ref="[^"]*"', f'<dimension ref="A1:{corner}"', head)
    colors: dict[Value, str] = dict(zip(_COLORS, styles[width:], strict=True))
    rows, first = iter(table.rows), above + 1
    while some := list(islice(rows, _ROWS_AT_ONCE)):
        cells, lines = [], [[1] * len(some)]
        for at, values in enumerate(zip_longest(*some)):
            column, letters, distinct = table.columns[at], xl_col_to_name(at), set(values)
            colored = colors if column.heading == "Status" else {}
            made = {each: _cell(letters, colored.get(each, styles[at]), each) for each in distinct}
            cells.append(map(made.__getitem__, values))
            texts = (each for each in distinct if column.prints and isinstance(each, str))
            taken: dict[Value, int] = {each: _lines(each, column.width) for each in texts}
            if max(taken.values(), default=1) > 1:
                lines.append(list(map(taken.get, values, repeat(1))))
        yield "".join(map(_row, count(first), map(max, zip(*lines, strict=True)), zip(*cells, strict=True)))
        first += len(some)
    yield tail


def _row(row: int, lines: int, cells: Iterable[str]) -> str:
    number, height = str(row), min(lines, _MOST_LINES) * _LINE_HEIGHT
    sized = f' ht="{height}" customHeight="1"' if lines > 1 else ""
    return f'<row r="{number}"{sized}>{"".join(cells).replace(_ROW_NUMBER, number)}</row>'


def _cell(letters: str, style: str, value: Value) -> str:
    if value is None or value == "":
        return ""
    if isinstance(value, str):
        return f'<c r="{letters}{_ROW_NUMBER}" s="{style}" t="inlineStr">{_inline(value)}</c>'
    return f'<c r="{letters}{_ROW_NUMBER}" s="{style}"><v>{value + 0.0:.{_FIGURES}G}</v></c>'


@lru_cache(maxsize=4096)
def _inline(text: str) -> str:
    """Text stays text, whatever it starts with."""
    text = escape(_AS_ESCAPE.sub("_x005F", _cell_text(text)), quote=False)
    kept = ' xml:space="preserve"' * (text != text.strip())
    return f"<is><t{kept}>{text}</t></is>"


def _cell_text(text: str) -> str:
    text = printable(text)
    return text if len(text) <= _LONGEST_TEXT else text[: _LONGEST_TEXT - 1] + "…"


@lru_cache(maxsize=4096)
def _lines(text: str, width: int) -> int:
    """How many a cell takes. LibreOffice does not fit a row to its wrapped text by itself."""
    room = int(width * _LETTERS_A_UNIT)
    return len(textwrap.wrap(text[: room * _MOST_LINES], room))
