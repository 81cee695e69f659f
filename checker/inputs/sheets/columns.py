"""Many rows at once as arrays. Only the regular rows: the caller reads the others one at a time."""

from collections.abc import Sequence
from operator import itemgetter
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from checker.inputs.sheets.delimited import Lines, count_by_line
from checker.inputs.sheets.grid import Cell, Grid, Unreadable, text
from checker.inputs.sheets.numbers import LARGEST, number
from checker.units.numbers import DecimalMark

# Below this many rows, importing polars takes longer than it saves.
POLARS_ROWS = 20_000


class Keys(NamedTuple):
    """A group of text columns: its distinct values, and each row's index into them."""

    values: list[tuple[str, ...]]
    of_row: NDArray[np.intp]


class Block(NamedTuple):
    keys: list[Keys]
    numbers: list[NDArray[np.float64]]
    # False where a number is missing, a cell is unreadable, or the row is longer than `width`.
    regular: NDArray[np.bool_]


Group = Sequence[int | None]


def is_read_in_bulk(grid: Grid) -> bool:
    """Whether polars reads its blocks, which lets other threads run."""
    lines = grid.rows
    return isinstance(lines, Lines) and lines.plain and bool(grid.decimal) and len(lines) >= POLARS_ROWS


def read_block(grid: Grid, rows: range, width: int, groups: Sequence[Group], numeric: Sequence[int]) -> Block:
    """Read groups of text columns (None for one that is absent) and columns of numbers."""
    lines = grid.rows
    if is_read_in_bulk(grid):
        assert isinstance(lines, Lines) and grid.decimal
        block = _with_polars(lines, grid.decimal, rows, width, groups, numeric)
        if block is not None:
            return block
    part = lines[rows.start : rows.stop]
    lengths = np.fromiter(map(len, part), np.intp, len(part))
    regular = lengths <= width
    needed = max([width, *(c + 1 for group in groups for c in group if c is not None)])
    if (lengths < needed).any():
        part = [[*row, *[""] * (needed - len(row))] for row in part]
    numbers = [_numbers(list(map(itemgetter(c), part)), grid.decimal) for c in numeric]
    for column in numbers:
        regular &= np.abs(column) < LARGEST
    keys = []
    for group in groups:
        seen: dict[tuple[Cell, ...], int] = {}
        columns = ([""] * len(part) if c is None else map(itemgetter(c), part) for c in group)
        cells = zip(*columns, strict=True)
        index = np.array([seen.setdefault(key, len(seen)) for key in cells], np.intp)
        regular &= np.array([not any(isinstance(cell, Unreadable) for cell in key) for key in seen])[index]
        keys.append(Keys([tuple(map(text, key)) for key in seen], index))
    return Block(keys, numbers, regular)


def _numbers(cells: list[Cell], decimal: DecimalMark | None) -> NDArray[np.float64]:
    if set(map(type, cells)) == {float}:  # as a workbook has them
        return np.array(cells)
    return np.array([_number_or_nan(cell, decimal) for cell in cells], float)


def _number_or_nan(cell: Cell, decimal: DecimalMark | None) -> float:
    try:
        value = number(cell, decimal)
    except ValueError:
        return np.nan
    return np.nan if value is None else value


def _with_polars(
    lines: Lines, decimal: str, rows: range, width: int, groups: Sequence[Group], numeric: Sequence[int]
) -> Block | None:
    import polars as pl

    offsets = lines.offsets[rows.start : rows.stop + 1]
    names = [f"c{c}" for c in range(width)]
    header = (lines.delimiter.join(names) + "\n").encode()
    data = b"".join([header, memoryview(lines.data)[offsets[0] : offsets[-1]]])
    if b'"' in data and lines.delimiter.encode() + b' "' in data:  # one character is found far sooner
        return None
    # With decimal commas polars would take 1.250 for one and a quarter, so those are read as text.
    floats = set(numeric) if decimal == "." else set()
    wanted = {*numeric, *(c for group in groups for c in group if c is not None)}

    def as_number(c: int) -> pl.Expr:
        pointless = pl.col(names[c]).str.replace(".", "?", literal=True)
        return pointless.str.replace(",", ".", literal=True).cast(pl.Float64, strict=False)

    def first_alike(group: Group) -> pl.Expr:
        """For each row, the first that has its cells."""
        row, cells = pl.col("row"), [names[c] for c in group if c is not None]
        return row.first().over(cells) if cells else row * 0

    try:
        frame = pl.read_csv(
            data,
            separator=lines.delimiter,
            schema={name: pl.Float64 if c in floats else pl.String for c, name in enumerate(names)},
            columns=sorted(wanted),
            ignore_errors=True,
            truncate_ragged_lines=True,
        )
        frame = frame.with_row_index("row").with_columns(
            *(as_number(c) for c in numeric if c not in floats),
            *(first_alike(group).alias(f"k{n}") for n, group in enumerate(groups)),
        )
    except pl.exceptions.PolarsError:
        return None
    if frame.height != len(rows):
        return None
    regular = count_by_line(lines.data, offsets, lines.delimiter, unquoted=True) < width
    numbers = [frame[names[c]].to_numpy(writable=True) for c in numeric]
    for column in numbers:
        regular &= np.abs(column) < LARGEST
    keys = []
    for n, group in enumerate(groups):
        first = frame[f"k{n}"].to_numpy()
        is_first = first == np.arange(len(first))
        distinct = frame[np.flatnonzero(is_first)]
        columns = ([None] * len(distinct) if c is None else distinct[names[c]].to_list() for c in group)
        values = list(
            zip(*([cell.strip() if cell else "" for cell in column] for column in columns), strict=True)
        )
        keys.append(Keys(values, (np.cumsum(is_first) - 1).take(first)))
    return Block(keys, numbers, regular)
