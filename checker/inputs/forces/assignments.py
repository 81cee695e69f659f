"""What the model assigns to its frames: a section, a length and local axes."""

from collections.abc import Iterable, Iterator
from functools import cache
from math import nan

from checker.inputs.forces.collector import IDENTITY, Collector, RowFault
from checker.inputs.forces.envelopes import data_rows
from checker.inputs.forces.headerless_rows import HEADERLESS, is_force_row
from checker.inputs.forces.layouts import ForceHeader
from checker.inputs.forces.properties import ModelProperties, other_kind
from checker.inputs.forces.table import ModelMember
from checker.inputs.sheets.grid import Cell, Grid, cell_at, text
from checker.inputs.sheets.numbers import number

_NO = ("", "no", "false", "0")
_KIND_BY_LETTER = {"C": "column", "D": "brace"}  # as ETABS labels them


def read_assignments(
    grid: Grid, header: ForceHeader, into: Collector, of_frames: bool
) -> Iterator[tuple[ModelMember, bool]]:
    """Each row as a member. Unless `of_frames`, the table may be one of slabs and walls."""
    for at, row in data_rows(grid, header, into):
        if is_force_row(grid, row, header.width, into):
            into.reject(grid, at, RowFault(None, HEADERLESS), None)
            continue
        unique, storey, label, section, advanced = (
            text(cell_at(row, column)) for column in header.group(*IDENTITY, "section", "advanced")
        )
        analysed, kind = (
            text(cell_at(row, column)) for column in header.group("analysis section", "design type")
        )
        section = analysed if section in ("", "N/A") else section
        length, angle = (cell_at(row, column) for column in header.group("length", "angle"))
        if at == header.first_data_row and text(angle).casefold().startswith("deg"):  # the units row
            into.sources[-1].headings += 1
            continue
        given, size = _number(length, grid), header.sizes.get("length")
        degrees = None
        if "angle" in header.columns:
            # ETABS leaves the default angle blank.
            degrees = _number(angle, grid) if text(angle) else 0.0
            degrees = nan if degrees is None else degrees
        is_advanced = advanced.casefold() not in _NO
        into.sources[-1].used += 1
        span = given * size if given and size else None
        axes = nan if is_advanced else degrees, is_advanced
        yield ModelMember(unique, storey, label, section, span, *axes, other_kind(kind)), of_frames


def assign(assignments: Iterable[tuple[ModelMember, bool]], into: Collector) -> list[ModelMember]:
    """Add the assignments to the members. Returns the frames that have a section and no forces."""
    unloaded: dict[object, ModelMember] = {}
    for given, of_frames in assignments:
        index = into.find(given[:3])
        if index is None:  # as when the forces were copied without their unique names
            index = into.find(("", given.storey, given.label))
            if index is not None and into.members[index].unique_name:
                continue
        if index is not None:
            member = into.members[index]
            # Slabs and walls share the frames' unique names, but not their labels.
            if of_frames or not given.label or member.label in ("", given.label):
                into.members[index] = _merged(member, given)
        elif of_frames:
            key = given.unique_name or given[1:3]
            unloaded[key] = _merged(unloaded.get(key, given), given)
    return [
        frame._replace(kind=frame.kind or _KIND_BY_LETTER.get(frame.label[:1], ""))
        for frame in unloaded.values()
        if frame.section
    ]


def _merged(member: ModelMember, given: ModelMember) -> ModelMember:
    keeps_angle = given.axis_angle is None or (member.axis_angle or 0) % 360
    return member._replace(
        section=member.section or given.section,
        length=member.length or given.length,
        axis_angle=member.axis_angle if keeps_angle else given.axis_angle,
        advanced_axes=member.advanced_axes or given.advanced_axes,
        kind=member.kind or given.kind,
        material=member.material or given.material,
        groups=tuple(dict.fromkeys((*member.groups, *given.groups))),
    )


def with_sections(frames: Iterable[ModelMember], properties: ModelProperties) -> tuple[ModelMember, ...]:
    """The frames with the sizes and strengths of their sections."""
    if not properties.sections:
        return tuple(frames)
    section_of, columns = cache(properties.section_of), properties.column_sections()
    return tuple(
        frame._replace(
            modelled=section_of(frame.section, frame.material),
            kind=frame.kind or "column section" * (frame.section in columns),
        )
        for frame in frames
    )


def _number(cell: Cell, grid: Grid) -> float | None:
    try:
        return number(cell, grid.decimal)
    except ValueError:
        return None
