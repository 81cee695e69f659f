"""Text tables: commas, semicolons, tabs or bars between the cells."""

import csv
import io
import re
from collections.abc import Iterator, Sequence
from itertools import islice
from typing import TYPE_CHECKING, overload

import numpy as np
from numpy.typing import NDArray

from checker.errors import InputError
from checker.inputs.sheets.grid import Grid, error_cell
from checker.inputs.sheets.limits import SizeLimits
from checker.inputs.sheets.numbers import decimal_mark
from checker.text import WESTERN, decode, text_and_encoding

if TYPE_CHECKING:
    from _csv import Reader

# A longer file stays as bytes, and its rows are split when they are asked for.
EAGER_BYTES = 1_000_000
_SAMPLE_ROWS = 300
_SCAN_BYTES = 1 << 20
_SEP_LINE = re.compile(rb'"?sep=([^\r\n])"?[,;\t]*\r?\n', re.IGNORECASE)
# What a spreadsheet writes for a cell in error.
_ERROR = r"#(?:REF!|N/A|VALUE!|DIV/0!|NAME\?|NUM!|NULL!|SPILL!|CALC!)"
_ERROR_CELL, _ERROR_BYTES = re.compile(_ERROR), re.compile(_ERROR.encode())
# So many empty cells at the end of a line, or empty lines at the end of a file, are padding.
_PADDING = 256


class Lines(Sequence[list[str]]):
    """The rows of a long file, as offsets into its UTF-8 bytes."""

    def __init__(self, data: bytes, offsets: NDArray[np.int64], delimiter: str, plain: bool) -> None:
        self.data, self.offsets, self.delimiter = data, offsets, delimiter
        # Whether each line is one row with its quotes in pairs and no error cell, so any parser will do.
        self.plain = plain

    def __len__(self) -> int:
        return len(self.offsets) - 1

    @overload
    def __getitem__(self, index: int) -> list[str]: ...
    @overload
    def __getitem__(self, index: slice) -> list[list[str]]: ...
    def __getitem__(self, index: int | slice) -> list[str] | list[list[str]]:
        rows = range(len(self))[index]
        if isinstance(rows, int):
            return self[rows : rows + 1][0]
        part = self.data[self.offsets[rows.start] : self.offsets[max(rows.start, rows.stop)]]
        return list(_rows(part, self.delimiter))[:: rows.step]

    def __iter__(self) -> Iterator[list[str]]:
        return _rows(self.data, self.delimiter)


def read_delimited(data: bytes, file: str, limits: SizeLimits) -> Grid:
    # Decoding takes two more copies of the file, which a long plain export is spared.
    start, notes = data[:_SCAN_BYTES], []
    if len(data) <= EAGER_BYTES or not data.isascii() or b"\0" in data or re.search(rb"\r[^\n]", start):
        content, encoding = text_and_encoding(data, file)
        if encoding == WESTERN:
            notes.append(f"{file} is read as Windows-1252. If names look wrong, save it as UTF-8.")
        data = content.encode()
        del content
    if declared := _SEP_LINE.match(data):
        # A spreadsheet hides this line, so row numbers start after it.
        data, delimiter = data[declared.end() :], decode(declared[1], file)
    else:
        delimiter = _likeliest_delimiter(data)
    data = _without_padding(data, delimiter.encode())
    offsets = _line_offsets(data, file, limits.text_rows)
    rows: Sequence[list[str]]
    if len(data) <= EAGER_BYTES:
        rows = [row for row, _ in _checked_rows(data, delimiter, file)]
        if _has_errors(data):
            rows = list(map(_with_errors, rows))
    elif _is_plain(data, offsets):
        rows = Lines(data, offsets, delimiter, plain=not _has_errors(data))
    else:
        ends = np.fromiter((line for _, line in _checked_rows(data, delimiter, file)), np.int64)
        rows = Lines(data, offsets[np.append(0, ends)], delimiter, plain=False)
    # Semicolons are the sign of a locale in which 1.250 may be a thousand and a quarter.
    decimal = decimal_mark(rows[: 5 * _SAMPLE_ROWS], default="." if delimiter == "," else None)
    is_open = not data.endswith(b"\n")
    return Grid(file, None, rows, decimal=decimal, notes=notes, delimiter=delimiter, ends_mid_line=is_open)


def _without_padding(data: bytes, delimiter: bytes) -> bytes:
    """Every padded line loses as many cells, so a row with a cell too many still shows."""
    filler = delimiter + b"\r\n"
    if not data[-8 * _PADDING :].strip(filler):
        end = data.find(b"\n", len(data.rstrip(filler))) + 1
        if end and data.count(b"\n", end) >= _PADDING:
            data = data[:end]
    padding = delimiter * _PADDING
    if padding not in data[:_SCAN_BYTES]:
        return data
    lines = data.splitlines()
    runs = [len(line) - len(line.rstrip(delimiter)) if line.endswith(padding) else 0 for line in lines]
    surplus = min(filter(None, runs), default=0) - 1
    return b"".join((line[:-surplus] if run else line) + b"\n" for line, run in zip(lines, runs, strict=True))


def _rows(data: bytes, delimiter: str) -> Iterator[list[str]]:
    rows = _reader(data, delimiter)
    return map(_with_errors, rows) if _has_errors(data) else rows


def _has_errors(data: bytes) -> bool:
    return b"#" in data and bool(_ERROR_BYTES.search(data))  # one character is found far sooner


def _with_errors(row: list[str]) -> list[str]:
    return [error_cell(cell) if _ERROR_CELL.fullmatch(cell) else cell for cell in row]


def _reader(data: bytes, delimiter: str) -> "Reader":
    lines = io.TextIOWrapper(io.BytesIO(data), "utf-8", "replace", newline="\n")
    return csv.reader(lines, delimiter=delimiter, skipinitialspace=True)


def _likeliest_delimiter(data: bytes) -> str:
    """The one that cuts some row into the most words: a header has no decimal commas to mislead."""

    def most_words(delimiter: str) -> int:
        best = 0
        try:
            for row in islice(_reader(data[:_SCAN_BYTES], delimiter), _SAMPLE_ROWS):
                if not any(other in cell for cell in row for other in "\t;"):
                    best = max(best, sum(cell.strip()[:1].isalpha() for cell in row))
        except csv.Error:
            pass
        return best

    return max(",;\t|", key=most_words)


def _line_offsets(data: bytes, file: str, limit: int) -> NDArray[np.int64]:
    """Where each line starts, then where the last one ends."""
    buffer = np.frombuffer(data, np.uint8)
    parts, count = [np.zeros(1, np.int64)], 0
    for start in range(0, len(data), _SCAN_BYTES):
        parts.append(np.flatnonzero(buffer[start : start + _SCAN_BYTES] == ord("\n")) + (start + 1))
        count += len(parts[-1])
        if count > limit:
            break
    if data and not data.endswith(b"\n"):
        parts.append(np.array([len(data)]))
        count += 1
    if count > limit:
        raise InputError.at(file, f"has more than {limit:,} rows, the limit. Split it, by story for example.")
    return np.concatenate(parts)


def count_by_line(
    data: bytes, offsets: NDArray[np.int64], character: str, unquoted: bool = False
) -> NDArray[np.uint16]:
    """How often a character stands on each line; with `unquoted`, outside pairs of quotation marks."""
    buffer = np.frombuffer(data, np.uint8)
    counts = np.empty(len(offsets) - 1, np.uint16)
    step = 8192  # lines at a time, to stay in the processor's cache
    for first in range(0, len(counts), step):
        part = offsets[first : first + step + 1]
        found = buffer[part[0] : part[-1]] == ord(character)
        if unquoted and data.find(b'"', part[0], part[-1]) >= 0:
            found &= ~np.logical_xor.accumulate(buffer[part[0] : part[-1]] == ord('"'))
        counts[first : first + step] = np.add.reduceat(found, part[:-1] - part[0], dtype=np.uint16)
    return counts


def _is_plain(data: bytes, offsets: NDArray[np.int64]) -> bool:
    if np.diff(offsets).max() > np.iinfo(np.uint16).max:
        return False
    if b"\r" in data:
        # A carriage return belongs at the end of a line only.
        at_end = np.frombuffer(data, np.uint8)[offsets[1:] - 2] == ord("\r")
        if (count_by_line(data, offsets, "\r") > at_end).any():
            return False
    return b'"' not in data or not (count_by_line(data, offsets, '"') % 2).any()


def _checked_rows(data: bytes, delimiter: str, file: str) -> Iterator[tuple[list[str], int]]:
    """Each row and the line that it ends on. Refuses a stray quote, which would swallow rows."""
    reader = _reader(data, delimiter)
    line = count = 0
    try:
        for count, row in enumerate(reader, 1):
            if reader.line_num > line + 1 and any(_swallows_rows(cell, delimiter) for cell in row):
                raise InputError.at(
                    f"{file}, row {count}",
                    f"a quotation mark opens a cell that runs on to line {reader.line_num}. Close it, or "
                    'remove it; a ditto mark (") must be replaced by the value.',
                )
            line = reader.line_num
            yield row, line
    except csv.Error as error:
        raise InputError.at(
            f"{file}, row {count + 1}",
            "cannot be split into cells: a quotation mark is left open, a cell is very long, or line "
            "endings are mixed. Open the file in a spreadsheet and save it as CSV.",
        ) from error


def _swallows_rows(cell: str, delimiter: str) -> bool:
    """Whether the later lines of a cell look like rows. In prose a space follows each comma."""
    later = cell.partition("\n")[2]
    return len(re.findall(re.escape(delimiter) + r"(?! [a-z])", later)) >= 3
