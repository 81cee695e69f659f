"""A scheduled beam read again with other cells."""

from dataclasses import replace
from functools import lru_cache

from checker.inputs.schedule.designs import Builder, ScheduleRows
from checker.inputs.schedule.header import ScheduleColumn, ScheduleHeader
from checker.inputs.schedule.keys import ColumnKey
from checker.inputs.sheets.grid import Cell
from checker.model import Design

Cells = dict[tuple[int, ColumnKey], Cell]
"""By the row of the sheet, and what the column gives."""

REMARKS = ColumnKey("remarks")


def rows_of(design: Design) -> ScheduleRows:
    assert isinstance(design.origin.rows, ScheduleRows)
    return design.origin.rows


def is_as_read(design: Design) -> bool:
    """Whether it is a schedule's beam that has not been altered since."""
    if not design.origin.rows:
        return False
    read = retyped(design, {})
    return all(getattr(read, key) == getattr(design, key) for key in Design.model_fields if key != "origin")


def heading_of(key: ColumnKey) -> str:
    """For a column that the schedule lacks."""
    group, name, layer, zone = key
    if group in ("geometry", "concrete", "steel", "mark"):
        return name
    return " ".join(filter(None, [group, str(layer or ""), name * (name != "bars"), zone]))


def columns_of(header: ScheduleHeader) -> dict[ColumnKey, ScheduleColumn]:
    remarks = {REMARKS._replace(layer=at): column for at, column in enumerate(header.remarks)}
    return {column.key: column for column in header.columns} | remarks


def retyped(design: Design, cells: Cells) -> Design:
    """The beam as `check` would read it with these cells, under the same forces. Raises InputError."""
    beam, common, completion = rows_of(design)
    known = columns_of(beam.header)
    header = _widened(beam.header, tuple(dict.fromkeys(key for _, key in cells if key not in known)))
    columns, width = columns_of(header), beam.header.width
    rows = {at: [*row[:width], *[""] * (header.width - min(len(row), width))] for at, row in beam.rows}
    for (at, key), cell in cells.items():
        rows[at][columns[key].at] = cell
    if (builder := _BUILDERS.get(header)) is None:
        if len(_BUILDERS) > _MOST_BUILDERS:
            _BUILDERS.clear()
        builder = _BUILDERS[header] = Builder(header, common, "")
    read = builder.design(replace(beam, header=header, rows=list(rows.items())), completion)
    return read.model_copy(update={key: getattr(design, key) for key in ("name", "forces", "input_warning")})


_MOST_BUILDERS = 16
_BUILDERS: dict[ScheduleHeader, Builder] = {}  # each remembers the cells that it has read


@lru_cache(maxsize=64)
def _widened(header: ScheduleHeader, keys: tuple[ColumnKey, ...]) -> ScheduleHeader:
    added = (ScheduleColumn(at, heading_of(key), key, "") for at, key in enumerate(keys, header.width))
    return (
        replace(header, columns=(*header.columns, *added), width=header.width + len(keys)) if keys else header
    )
