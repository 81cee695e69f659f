"""Finds a schedule's header, and gives each of its columns a key and a unit."""

import re
from collections.abc import Sequence

from checker.errors import InputError, UnknownName
from checker.inputs.forces.layouts import layout_of
from checker.inputs.schedule.header import (
    MEMBERS,
    NAMES,
    HeadingTopic,
    ScheduleColumn,
    ScheduleHeader,
    Unread,
    is_remarks,
    split_heading,
)
from checker.inputs.schedule.keys import FACES, ColumnKey, has_zone_letter, heading_words, key_of
from checker.inputs.schedule.renaming import HeadingNames
from checker.inputs.schedule.result import UnreadColumns
from checker.inputs.schedule.stacking import headings_at, under_groups
from checker.inputs.schedule.unknown import subject_of, units_in_cells, why_not_passed_over
from checker.inputs.sheets.grid import Cell, Grid, Row, Struck, Unreadable, cell_at, column_letters, text
from checker.inputs.sheets.headers import is_unit, is_unit_of
from checker.model.seismic import FRAME_WORDS
from checker.spelling import nearest
from checker.units.quantities import parse_unit

_H, _D = ColumnKey("geometry", "h"), ColumnKey("bottom", "depth")
_UNIQUE_NAME, _FRAME_TYPE = ColumnKey("mark", "unique_name"), ColumnKey("seismic", "frame")
_SECTION = ColumnKey("section")
_SAMPLED_ROWS = 50
_ALONG = re.compile(r"(?:left|right|mid|cent|end|support|span|start)[a-z -]*", re.IGNORECASE)
NAMELESS = 'this looks like the header of a schedule, but no column is headed "beam" or "mark".'


def _keys(row: Row) -> set[ColumnKey | None]:
    return {key_of(split_heading(cell)[0]) for cell in row if isinstance(cell, str) and len(cell) < 100}


def is_header(row: Row, above: Row) -> bool:
    own = _keys(row)
    has_bars = any(key and key.group in FACES and key.name == "bars" for key in own)
    # A workbook may hold the force tables too.
    if own.isdisjoint(NAMES) or (layout_of(row) and not has_bars):
        return False
    keys = _keys(under_groups([text(cell) for cell in row], above))
    return any(key and key.group not in ("mark", "section", "project", "code") for key in keys)


def lacks_only_names(row: Row) -> bool:
    """Whether the row would head a schedule if it had a beam column."""
    groups = [key.group for key in _keys(row) if key]
    return len(groups) >= 3 and any(face in groups for face in FACES) and not layout_of(row)


def read_header(grid: Grid, at: int, office: HeadingNames) -> ScheduleHeader:
    """Raises InputError if any column is ambiguous: no row under it could be trusted."""
    headings, units, first = headings_at(grid, at)
    headings = [office.ours(heading) if not key_of(heading) else heading for heading in headings]
    names = [split_heading(heading) for heading in headings]
    keys = _without_lone_letters(names, _with_depths([name for name, _ in names]))
    keys = [
        _FRAME_TYPE if key == _UNIQUE_NAME and _holds_frame_types(name, grid.rows[first:], n) else key
        for n, ((name, _), key) in enumerate(zip(names, keys, strict=True))
    ]
    sample = grid.rows[first : first + _SAMPLED_ROWS]
    is_side_by_side = any(key and key.zone for key in keys)
    unread: list[Unread] = []
    columns: list[ScheduleColumn] = []
    problems = []
    for n, (heading, (name, unit), key) in enumerate(zip(headings, names, keys, strict=True)):
        under = units[n] if units else ""
        fault = None
        if key is None and not heading:
            unread.append(Unread(n, "", HeadingTopic.DESIGN if under else HeadingTopic.UNKNOWN))
        elif isinstance(heading, Unreadable) or isinstance(cell_at(grid.rows[at], n), Unreadable):
            unread.append(Unread(n, heading, _subject_under(cell_at(grid.rows[at], n), keys)))
        elif key == _SECTION and is_side_by_side and _holds_plan_locations(name, sample, n):
            unread.append(Unread(n, heading, HeadingTopic.REMARKS))
        elif key is None:
            seen = [unit or under, *units_in_cells(sample, n)]
            fault = why_not_passed_over(name, seen, keys)
            unread.append(Unread(n, heading, subject_of(name, seen, keys), unit or under))
        elif key.group == "torsion" and is_unit_of(unit or under, "moment"):
            fault = 'is the kind of torsion, which has no unit. Head a factored torque "Tu".'
        elif under and not is_unit(under):
            fault = f"has the unit {under!r}, which is not known."
        elif unit and under and parse_unit(unit) != parse_unit(under):
            fault = f"has the unit {under!r} below it. Give one unit."
        elif twin := next((column for column in columns if _clash(column.key, key)), None):
            fault = f"gives the same thing as {twin.heading!r} in column {column_letters(twin.at)}. Keep one."
        else:
            columns.append(ScheduleColumn(n, heading, key, unit or under))
        if fault:
            message = f"the heading {heading!r} {fault}"
            problems.append(UnknownName(grid.address(at, n), message, "columns", heading))
    if problems:
        raise InputError(problems)
    if not any(column.key in NAMES for column in columns):
        raise InputError.at(grid.address(at), NAMELESS)
    unknown = [each for each in unread if each.heading and not is_remarks(each.heading)]
    notes: list[str] = [_not_read(grid, unknown)] if unknown else []
    for column in columns:
        if column.key.group == "bottom" and "bot" not in column.heading.casefold():
            notes.append(f"{grid.name}: {column.heading!r} is taken to describe the bottom steel.")
        elif column.key == _H and split_heading(column.heading)[0].strip() == "D":
            notes.append(f"{grid.name}: {column.heading!r} is taken to be the overall depth.")
    return ScheduleHeader(grid, at, first, len(headings), tuple(columns), tuple(notes), tuple(unread))


def _not_read(grid: Grid, columns: Sequence[Unread]) -> UnreadColumns:
    listed = ", ".join(f"{column_letters(each.at)} ({each.heading!r})" for each in columns)
    note = UnreadColumns(f"{grid.name}: columns not read: {listed}.")
    note.headings = tuple(each.heading for each in columns)
    return note


def _holds_frame_types(heading: str, rows: Sequence[Row], at: int) -> bool:
    """Analysis programs head their members' names "frame", so the cells tell which is meant."""
    if heading_words(heading) != ["frame"]:
        return False
    cells = {text(cell_at(row, at)).strip().casefold() for row in rows} - {""}
    words = (cell for cell in cells if not any(map(str.isdigit, cell)))
    return not cells or any(word in FRAME_WORDS or nearest(word, FRAME_WORDS) for word in words)


def _holds_plan_locations(heading: str, rows: Sequence[Row], at: int) -> bool:
    """Whether "location" says where a beam is in the building, and not where its row is along it."""
    cells = (text(cell_at(row, at)) for row in rows)
    return heading_words(heading) == ["location"] and not any(map(_ALONG.fullmatch, cells))


def _subject_under(heading: Cell, keys: list[ColumnKey | None]) -> HeadingTopic:
    """Of a heading that cannot be read: it may be anything, unless it is struck and plainly harmless."""
    if isinstance(heading, Struck) and not key_of(split_heading(heading.written)[0]):
        subject = subject_of(heading.written, [], keys)
        return HeadingTopic.DESIGN if subject == HeadingTopic.UNKNOWN else subject
    return HeadingTopic.DESIGN


def _without_lone_letters(
    names: list[tuple[str, str]], keys: list[ColumnKey | None]
) -> list[ColumnKey | None]:
    """A letter is a place only beside other places: alone, "Top C" may be continuous and "Top L" a length."""
    is_alone = len({key.zone for key in keys if key and key.zone}) < 2
    return [
        None if is_alone and has_zone_letter(name) else key
        for (name, _), key in zip(names, keys, strict=True)
    ]


def _with_depths(names: list[str]) -> list[ColumnKey | None]:
    """Each heading's key. "Depth", "D" and "d" are settled by the other headings, or left unknown."""
    keys = [key_of(name) for name in names]
    plain = [name.strip() for name in names]
    if keys.count(NAMES[0]) > 1:  # beside a mark, "Member" is the model's
        keys = [
            MEMBERS if name.casefold() in ("member", "member(s)") else key
            for name, key in zip(plain, keys, strict=True)
        ]

    def settle(wanted: tuple[str, ...], key: ColumnKey) -> None:
        for n, name in enumerate(plain):
            if keys[n] is None and (name in wanted or (len(name) > 1 and name.casefold() in wanted)):
                keys[n] = key

    def has_h() -> bool:
        return _H in keys or ColumnKey("geometry", "size") in keys

    if not has_h():
        settle(("depth",), _H)
    if not has_h() and ("d" in plain or _D in keys or "B" in plain or "W" in plain):
        settle(("D",), _H)
    if has_h():
        settle(("d", "D") if ColumnKey("bottom", "area") in keys else ("d",), _D)
    return keys


def _clash(one: ColumnKey, other: ColumnKey) -> bool:
    """Whether two columns would set one value."""
    if "section" in (one.group, other.group) and (one.zone or other.zone):
        return True
    if one.group != other.group or (one.zone and other.zone and one.zone != other.zone):
        return False
    names = {one.name, other.name}
    if one.group in FACES:
        names = {"bars"} if names in ({"bars", "count"}, {"bars", "bar"}) else names
        return len(names) == 1 and max(one.layer, 1) == max(other.layer, 1)
    return (
        len(names) == 1
        or names in ({"size", "bw"}, {"size", "h"}, {"", "callout"})
        or (one.group == "Mu" and "" in names)
    )
