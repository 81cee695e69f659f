"""Finds the tables in a force file, and accounts for every row."""

from collections.abc import Iterable
from dataclasses import replace
from pathlib import Path

from checker.errors import InputError
from checker.inputs.forces.assignments import assign, read_assignments, with_sections
from checker.inputs.forces.collector import Collector
from checker.inputs.forces.definitions import Definitions, read_definitions
from checker.inputs.forces.elements import read_element_forces
from checker.inputs.forces.envelopes import Envelopes
from checker.inputs.forces.files import force_grids
from checker.inputs.forces.headerless_rows import stray_rows
from checker.inputs.forces.layouts import (
    ASSIGNMENTS,
    ELEMENT_FORCES,
    ForceHeader,
    is_title,
    layout_of,
    names_frames,
    read_header,
)
from checker.inputs.forces.properties import ModelProperties
from checker.inputs.forces.table import BadRow, ForceTable, ModelMember, SourceTable
from checker.inputs.forces.units import Units
from checker.inputs.sheets.grid import Grid, is_blank, text
from checker.inputs.sheets.limits import FORCE_LIMITS, SizeLimits

_IGNORED = "ignored"
_NOT_FORCES = "not a table of beam forces"
# A row of a table of assignments, and whether that table is surely one of frames.
_PROPERTIES = "model properties"
_Assignment = tuple[ModelMember, bool]


def read_forces(
    paths: Path | Iterable[Path],
    units: Units | None = None,
    limits: SizeLimits = FORCE_LIMITS,
    *,
    needs_forces: bool = True,
) -> ForceTable:
    """Read one model's forces from a file, or from several, such as two envelopes saved as CSV.

    `units` is the force and length units, such as ("kN", "m"), of columns that state none. A bad row is
    listed in the result. InputError is raised when a file holds no table that can be read.
    """
    into = Collector()
    envelopes = Envelopes(into)
    assignments: list[_Assignment] = []
    properties = ModelProperties()
    for path in [paths] if isinstance(paths, Path) else paths:
        first_source, first_bad = len(into.sources), len(into.bad_rows)
        first_stretch = len(into.passed_over)
        grids, stated = force_grids(path, units, limits)
        for grid in grids:
            _read_grid(grid, stated, envelopes, assignments)
        sources = into.sources[first_source:]
        stretches = into.passed_over[first_stretch:]
        used = {
            (grid.name, rows.start + 1) for grid, rows in stretches if properties.read(grid, rows, stated)
        }
        for source in sources:
            if source.layout == _IGNORED and (source.where, source.first_row) in used:
                source.used, source.ignored, source.layout, source.reason = source.ignored, 0, _PROPERTIES, ""
        is_read = used or any(source.layout != _IGNORED for source in sources)
        if not is_read and read_definitions(into.passed_over[first_stretch:]) == Definitions():
            faults = [bad.problem for bad in into.bad_rows[first_bad:]]
            raise InputError(faults) if faults else _no_table(path, sources)
    into.bad_rows += [BadRow(problem, None) for problem in stray_rows(into)]
    envelopes.join()
    unloaded = assign([*assignments, *((frame, True) for frame in properties.frames)], into)
    into.notes += dict.fromkeys(properties.notes)
    table = replace(
        into.table(),
        members=with_sections(into.members, properties),
        definitions=read_definitions(into.passed_over),
        unloaded=with_sections(unloaded, properties),
        is_inch_pound=properties.is_inch_pound or any(map(_is_in_feet_or_inches, into.headers)),
    )
    if not len(table) and (needs_forces or not unloaded):
        where = into.sources[0].where if into.sources else ""
        modes = any(source.mode_shapes for source in into.sources)
        message = (
            f"holds no beam forces{', only mode shapes' if modes else ''}. Export load cases or combinations."
        )
        raise InputError(table.problems) if table.problems else InputError.at(where, message)
    return table


def _is_in_feet_or_inches(header: ForceHeader) -> bool:
    return round(header.sizes.get("station", 0), 1) in (25.4, 304.8)


def _no_table(path: Path, sources: list[SourceTable]) -> InputError:
    hidden = " Hidden sheets are not read." if any(source.reason == "hidden" for source in sources) else ""
    return InputError.at(
        str(path),
        "holds no table of beam forces. Export 'Element Forces - Beams' or the concrete beam envelopes from "
        "ETABS, or 'Element Forces - Frames' from SAP2000, to Excel or CSV, with their headings (Unique "
        f"Name or Frame, Output Case, Station, V2, M3).{hidden}",
    )


def _read_grid(grid: Grid, units: Units | None, envelopes: Envelopes, assignments: list[_Assignment]) -> None:
    into, at = envelopes.into, 0
    if grid.hidden:
        into.sources.append(SourceTable(grid.name, _IGNORED, 1, ignored=len(grid.rows), reason="hidden"))
        into.notes.append(f"{grid.name} is hidden, and was not read.")
        apart = Collector()  # only to learn which cases it has, and which beams it turns
        unseen: list[_Assignment] = []
        _read_grid(replace(grid, hidden=False), units, Envelopes(apart), unseen)
        assignments += [(m._replace(section="", length=None), sure) for m, sure in unseen if m.axis_angle]
        into.hidden_cases += apart.cases
        return
    into.notes += grid.notes
    while at < len(grid.rows):
        source, at, layout = _find_header(grid, at)
        into.sources.append(source)
        into.passed_over.append((grid, range(source.first_row - 1, at)))
        if layout is None:
            continue
        source.headings += source.ignored + 1
        source.ignored = 0
        try:
            header = read_header(grid, at, layout, units)
        except InputError as error:
            rest, at, _ = _find_header(grid, at + 1, stop_at_title=True)
            source.ignored, source.empty = rest.ignored, source.empty + rest.empty
            source.reason = "its headings or units could not be read"
            into.bad_rows.extend(BadRow(problem, None) for problem in error.problems)
            continue
        source.layout, source.reason = layout, ""
        into.notes += header.notes
        source.headings += header.first_data_row - at - 1
        if layout != ASSIGNMENTS:
            into.headers.append(header)
        if layout == ELEMENT_FORCES:
            read_element_forces(grid, header, into)
        elif layout == ASSIGNMENTS:
            of_frames = names_frames(_title(grid, at), grid.rows[at])
            assignments.extend(read_assignments(grid, header, into, of_frames))
        else:
            envelopes.read(grid, header)
        at = source.first_row - 1 + source.rows


def _find_header(grid: Grid, start: int, stop_at_title: bool = False) -> tuple[SourceTable, int, str | None]:
    """Pass over rows up to a known header, or up to the title that ends a table of another kind."""
    source = SourceTable(grid.name, _IGNORED, start + 1, reason=_NOT_FORCES)
    for at, row in grid.numbered(start):
        if is_blank(row):
            source.empty += 1
        elif is_title(row) and (source.ignored or stop_at_title):
            return source, at, None
        elif layout := layout_of(row, _title(grid, at) if source.ignored <= 5 else ""):
            # More than a few lines above a header are a table in their own right.
            return source, at, layout if source.ignored <= 5 else None
        else:
            source.ignored += 1
    return source, len(grid.rows), None


def _title(grid: Grid, header: int) -> str:
    """The title just above a header, or else the sheet's name."""
    for row in reversed(grid.rows[max(header - 2, 0) : header]):
        if is_title(row):
            return " ".join(map(text, row))
    return grid.sheet or ""
