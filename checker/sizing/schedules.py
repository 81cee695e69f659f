"""A schedule with something left open: reading it, and writing it out as CSV with its cells filled."""

import csv
import io
import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import chain, count
from pathlib import Path
from typing import Any, NamedTuple

from checker.engine.editions import edition
from checker.errors import InputError, Problem
from checker.inputs.building.project import Project
from checker.inputs.schedule.cells import NOTHING
from checker.inputs.schedule.designs import Builder, Completion
from checker.inputs.schedule.general_notes import with_general_notes
from checker.inputs.schedule.header import ScheduleColumn, ScheduleHeader, split_heading
from checker.inputs.schedule.keys import FACES, ROLES, ColumnKey, zones_of
from checker.inputs.schedule.members import unreadable_members
from checker.inputs.schedule.places import cell_problem
from checker.inputs.schedule.reader import _all_beams, _keep_apart
from checker.inputs.schedule.result import Schedule
from checker.inputs.schedule.rows import BeamRows
from checker.inputs.sheets.files import read_grids
from checker.inputs.sheets.grid import Cell, Grid, cell_at, text
from checker.inputs.sheets.limits import SCHEDULE_LIMITS
from checker.model import Design
from checker.sizing.cells import Cells, columns_of, heading_of, rows_of
from checker.sizing.detailing import cells_of_marks, put_proposal
from checker.sizing.documents import code_from
from checker.sizing.proposal import Opening, Proposal
from checker.sizing.row_editor import RowEditor
from checker.units.callouts.remarks import parse_remark

# In mm. No one types these, so a beam that has one gave none.
_STAND_INS = {"bw": 200.0009765625, "h": 4999.9990234375}
_STARTS_A_FORMULA = re.compile(r"\s*[=+\-@＝＋－＠]")
_SIGNED_VALUES = re.compile(r"\s*[-+]\s*[\d.,][-\w\s.,;/*·]*|[-+] ?(?:ve )?Mu\b[-\w\s()*·]*")


class _WithStandIns(NamedTuple):
    """What the model gives, and a stand-in for a size that nothing does."""

    model: Completion | None

    def complete(self, table: str, given: dict[str, Any]) -> tuple[dict[str, Any], list[str]]:
        added, assumed = self.model.complete(table, given) if self.model else ({}, [])
        if table == "geometry" and "points" not in given:
            added = {key: f"{value} mm" for key, value in _STAND_INS.items() if key not in given} | added
        return added, assumed


class Sheets:
    """A schedule, as CSV or XLSX."""

    def __init__(self, path: Path, project: Project | None = None, code: str | None = None) -> None:
        self.path, self.project, schedule = path, project, Schedule()
        self.common = project.common if project else {}
        code = code or self.common.get("code")
        # A bare size takes the unit of the bars, which may be yet to choose.
        self.unit = edition(code).system.length.name if isinstance(code, str) else ""
        self.beams = _all_beams(path, SCHEDULE_LIMITS, schedule, self.common.get("columns"))
        _keep_apart(self.beams, schedule)
        self.noted = with_general_notes(self.common, self.beams, schedule)
        self.problems, self.notes = schedule.problems, list(dict.fromkeys(schedule.notes))

    @property
    def has_spans(self) -> bool:
        headers = {beam.header for beam in self.beams}
        return "span" in self.common or any(c.key.group == "span" for each in headers for c in each.columns)

    def designs(self, ways: Sequence[Sequence[Completion | None]]) -> tuple[list[Design], list[Opening]]:
        """A design for each of the `ways` to complete each beam. Any bad row is an error: all are to pass."""
        designs, problems = [], list(self.problems)
        builders: dict[ScheduleHeader, Builder] = {}
        for beam, own in zip(self.beams, ways, strict=True):
            if beam.header not in builders:
                builders[beam.header] = Builder(_with_torsion(beam.header), self.noted[beam.header.grid], "")
            builder = builders[beam.header]
            builder.bar_unit = builder.bar_unit or self.unit
            problems += [] if beam.spoilt else [*unreadable_members(beam), *_details_without_bars(beam)]
            try:
                padded = _padded(beam, builder.header)
                made = {
                    way: builder.design(padded, _WithStandIns(way)) for way in set(own) if not beam.spoilt
                }
                designs += [made[way] for way in own if made]
            except InputError as error:
                problems += error.problems
        if problems:
            placed: Iterator[Problem] = map(self.project.placed, problems) if self.project else iter(problems)
            raise InputError(dict.fromkeys(placed))
        sizes = [
            tuple(key for key, value in _STAND_INS.items() if getattr(design.geometry, key) == value)
            for design in designs
        ]
        return designs, [
            Opening(size, legs=_stated_legs(each)) for size, each in zip(sizes, designs, strict=True)
        ]

    def filled(
        self, marks: Sequence[tuple[Sequence[Design], Proposal]], code: str | None, output: Path
    ) -> str:
        """`marks` has each beam's members as they were read, and what is proposed for them."""
        grids: dict[Grid, list[list[Cell]]] = {}
        tables: dict[ScheduleHeader, _EditedRows] = {}
        last_rows = {beam.header: beam.rows[-1][0] for beam in self.beams}
        drawn = read_grids(self.path, SCHEDULE_LIMITS) if self.common.get("columns") else ()
        with_own_headings = {grid.name: grid for grid in drawn}
        detailed = cells_of_marks(marks) if marks[0][0][0].forces else [None] * len(marks)
        for beam, (given, proposal), cells in zip(self.beams, marks, detailed, strict=True):
            header = beam.header
            if header.grid not in grids:
                rows = with_own_headings.get(header.grid.name, header.grid).rows
                grids[header.grid] = [list(row) for row in rows]
            if header not in tables:
                tables[header] = _EditedRows(header, grids[header.grid], last_rows[header])
            table = tables[header]
            table.fill(beam, table.cells_of(beam, given[0], proposal) if cells is None else cells)
            for at, _ in beam.rows if code else ():
                table.put(at, ColumnKey("code"), code_from(output, code or ""))
        comma = any(grid.decimal == "," for grid in grids)
        stream = io.StringIO()
        writer = csv.writer(stream, delimiter=";" if comma else ",", lineterminator="\n")
        for sheet in grids.values():
            width = max(map(len, sheet))
            writer.writerows(
                [*(_spelt(cell, comma) for cell in row), *[""] * (width - len(row))] for row in sheet
            )
        written = stream.getvalue()
        return written if written.isascii() else f"\ufeff{written}"  # or Excel misreads Ø


def _stated_legs(design: Design) -> int | None:
    beam, common, _ = rows_of(design)
    cells = (text(cell_at(row, column.at)) for _, row in beam.rows for column in beam.header.remarks)
    stated = [dict(parse_remark(cell, design.steel.bars).stirrups).get("legs") for cell in cells if cell]
    legs = str(next(filter(None, stated), None) or common.get("stirrups", {}).get("legs"))
    return int(legs) if legs.isdecimal() and int(legs) > 1 else None


def _details_without_bars(beam: BeamRows) -> Iterator[Problem]:
    """A hook or an embedment beside a blank face would bind bars that were chosen without it."""
    faces = [column for column in beam.header.columns if column.key.group in FACES]
    details = [column for column in faces if column.key.name not in ("bars", "area", "depth")]
    for at, row in beam.rows if details else ():
        filled = [column for column in faces if text(row[column.at]) not in NOTHING]
        barred = {(column.key.group, column.key.zone) for column in filled if column not in details}
        for column in filled:
            group, zone = column.key.group, column.key.zone
            if not any(group == other and (zone == own or not (zone and own)) for other, own in barred):
                advice = 'Clear it to have them designed, or give the bars or "none".'
                yield cell_problem(beam, at, column, f"describes {group} bars that are left open. {advice}")


def _with_torsion(header: ScheduleHeader) -> ScheduleHeader:
    """A row with neither bars nor forces is refused unless it says something, so it states a default."""
    if any(column.key.group == "torsion" for column in header.columns):
        return header
    extra = ScheduleColumn(header.width, "torsion", ColumnKey("torsion"), "")
    return replace(header, columns=(*header.columns, extra), width=header.width + 1)


def _padded(beam: BeamRows, header: ScheduleHeader) -> BeamRows:
    width = beam.header.width
    return replace(beam, header=header, rows=[(at, [*row[:width], "equilibrium"]) for at, row in beam.rows])


def _spelt(cell: Cell, comma: bool) -> str:
    if not isinstance(cell, str):
        return text(cell).replace(".", "," if comma else ".")
    if _STARTS_A_FORMULA.match(cell) and cell.strip() not in NOTHING and not _SIGNED_VALUES.fullmatch(cell):
        return f"'{cell}"
    return cell


class _EditedRows:
    """The rows under one header. A key with no column gets one at the right."""

    def __init__(self, header: ScheduleHeader, rows: list[list[Cell]], last_row: int) -> None:
        self.header, self.rows, self.width, self.last_row = header, rows, header.width, last_row
        self.columns = columns_of(header)
        self.names_storeys = ColumnKey("mark", "storey") in self.columns
        self.zones = zones_of(self.columns)

    def cells_of(self, beam: BeamRows, given: Design, proposal: Proposal) -> Cells:
        """For a beam with forces of its own."""
        for group in dict.fromkeys(key for added in proposal.sections for key in added if any(self.zones)):
            self._unshare(group)
        editor = RowEditor(self.columns, {at: self.rows[at] for at, _ in beam.rows}, given)
        put_proposal(editor, proposal)
        return editor.cells

    def fill(self, beam: BeamRows, cells: Cells) -> None:
        if beam.mark.storey and not self.names_storeys:
            for at, _ in beam.rows:  # it came from the sheet's name
                self.put(at, ColumnKey("mark", "storey"), beam.mark.storey)
        for (at, key), cell in cells.items():
            self.put(at, key, cell)

    def _unshare(self, group: str) -> None:
        """A column that serves sections side by side becomes one for each, as their steel will differ."""
        has_roles = any(key.group == group and key.name in ROLES for key in self.columns)
        for shared in [key for key in self.columns if key.group == group and not has_roles]:
            zones = [zone for zone in self.zones if shared.serves(zone, self.zones)]
            if shared.zone in zones:
                continue
            column = self.columns.pop(shared)
            cells = [
                (at, self.rows[at][column.at] if column.at < len(self.rows[at]) else "")
                for at in range(self.header.first_data_row, self.last_row + 1)
            ]
            for at in range(self.header.row, self.header.first_data_row):
                self._set(at, column.at, "")
            name = heading_of(shared._replace(zone="")) if shared.zone else split_heading(column.heading)[0]
            for zone, place in zip(zones, chain([column.at], count(self.width)), strict=False):
                key, self.width = shared._replace(zone=zone), max(self.width, place + 1)
                self.columns[key] = column._replace(at=place, key=key)
                self._set(self.header.row, place, f"{name} {zone}" + f" ({column.unit})" * bool(column.unit))
                for at, cell in cells:
                    self._set(at, place, cell)

    def put(self, at: int, key: ColumnKey, cell: Cell) -> None:
        if key not in self.columns:
            self.columns[key] = ScheduleColumn(self.width, heading_of(key), key, "")
            self._set(self.header.row, self.width, heading_of(key))
            self.width += 1
        self._set(at, self.columns[key].at, cell)

    def _set(self, at: int, column: int, value: Cell) -> None:
        row = self.rows[at]
        row += [""] * (column + 1 - len(row))
        row[column] = value
