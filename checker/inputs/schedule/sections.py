"""A beam's sections from its rows. Cells repeat from row to row, so each is read once."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from typing import Any, NamedTuple

from pydantic import ValidationError

from checker.errors import InputError, Problem
from checker.inputs.schedule.cells import (
    NOTHING,
    CellFault,
    ColumnGroup,
    Given,
    section_values,
    with_project_keys,
)
from checker.inputs.schedule.header import ScheduleColumn, ScheduleHeader
from checker.inputs.schedule.keys import BEAM_LEVEL, BY_CASE, FACES, FACTORED, ROLES, ZONES, zones_of
from checker.inputs.schedule.places import cell_problem
from checker.inputs.schedule.row_steel import STEEL, ZoneSteel, is_plain, row_steel, where_surely
from checker.inputs.schedule.rows import BeamRows
from checker.inputs.sheets.grid import Cell, Row, Unreadable, text
from checker.model import Section
from checker.model.steel_fields import BAR_SYSTEM
from checker.units.bars import BarSystem
from checker.units.callouts.remarks import DrawingRemark, parse_remark
from checker.units.numbers import DecimalMark

_Steel = dict[str, Any]  # a section's bars and stirrups, as a design file has them


class _Zone:
    """The columns of one section of a row: all of them, and by the key that they set."""

    def __init__(
        self,
        columns: Sequence[ScheduleColumn],
        name: str,
        decimal: DecimalMark | None,
        stirrups: Mapping[str, Any],
    ) -> None:
        keys = dict.fromkeys([*(column.key.group for column in columns), *["stirrups"] * bool(stirrups)])
        self.start = {"name": name} if name else {}
        self.decimal, self.stirrups = decimal, stirrups
        self._parts: dict[tuple[Any, ...], _Steel] = {}
        self.whole = ColumnGroup(columns)
        self.groups = {
            key: ColumnGroup([column for column in columns if column.key.group == key]) for key in keys
        }
        self.repeats = _repeat(columns)

    def steel(self, row: Row) -> ZoneSteel:
        groups = {key: self.groups.get(key) for key in STEEL}
        return {key: each.read(each.cells(row), self.decimal) if each else [] for key, each in groups.items()}

    def steel_values(self, steel: ZoneSteel) -> _Steel:
        values: _Steel = {}
        for key, given in steel.items():
            if (cells := (key, *given)) not in self._parts:
                self._parts[cells] = self.part(key, given)
            values |= self._parts[cells]
        return values

    def part(self, key: str, given: Given) -> dict[str, Any]:
        part = section_values(given)
        if (
            key == "stirrups"
            and self.stirrups
            and (filled := with_project_keys(part.get(key), self.stirrups))
        ):
            part[key] = filled
        return part

    def values(self, row: Row, steel: _Steel | None) -> dict[str, Any]:
        values = self.start.copy()
        for key, group in self.groups.items():
            if steel is None or key not in STEEL:
                cells = group.cells(row)
                part = group.made.get(cells)
                if part is None:
                    part = group.made[cells] = self.part(key, group.read(cells, self.decimal))
                values |= part
        return values if steel is None else values | steel

    def section(self, row: Row, steel: _Steel | None) -> Section | dict[str, Any]:
        """`steel` replaces that of the zone's own cells. A section that is not valid stays raw."""
        if not self.repeats:
            return self.values(row, steel)
        made, cells = self.whole.made, self.whole.cells(row)
        if steel is not None:
            cells = (*cells, repr(steel))
        if cells not in made:
            made[cells] = self.values(row, steel)
            with suppress(ValidationError):
                made[cells] = Section.read(made[cells])
        section: Section | dict[str, Any] = made[cells]
        return section


class BeamSections(NamedTuple):
    sections: list[Section | dict[str, Any]]
    assumed: Sequence[str]
    perimeter: bool  # as a remark says


class _RowReading(NamedTuple):
    steel: Sequence[_Steel | None]  # for each zone; None where its own cells say all
    assumed: Sequence[str] = ()
    perimeter: bool = False


class SectionReader:
    def __init__(
        self, header: ScheduleHeader, columns: Sequence[ScheduleColumn], stirrups: Mapping[str, Any]
    ) -> None:
        """`stirrups` has the project's keys, for stirrups whose row does not give them."""
        self.header, self.stirrups, self.remarks = header, stirrups, header.remarks
        self.columns = [c for c in columns if c.key.group not in (*BEAM_LEVEL, "mark", "waiver")]
        named = set(zones_of([c.key for c in self.columns]))
        self.has_roles = any(c.key.name in ROLES for c in self.columns)
        if self.has_roles and named & {"left", "right", "support"}:
            named.add("middle")  # where the continuous bars are alone
        self.zones = [zone for zone in ZONES if zone in named] or [""]
        self.name_at = next((column.at for column in header.columns if column.key.group == "section"), None)
        self._bars = ColumnGroup([c for c in self.columns if c.key.group in FACES and c.key.name == "bars"])
        self._steel = ColumnGroup([*(c for c in self.columns if c.key.group in STEEL), *self.remarks])
        # One callout means different bars in different bar systems.
        self._by_system: dict[str | None, list[_Zone]] = {}
        self._own_cells = _RowReading([None] * len(self.zones))
        self._whole, self._repeats = ColumnGroup([*self.columns, *self.remarks]), _repeat(self.columns)

    def _reading(self, row: Row, zones: list[_Zone], system: BarSystem | None) -> _RowReading:
        remarks = [
            (c, said) for c in self.remarks if (said := _remark(c, row[c.at], system)) != DrawingRemark()
        ]
        if not (remarks or self.has_roles) and all(is_plain(cell, system) for cell in self._bars.cells(row)):
            return self._own_cells
        cells = (*self._steel.cells(row), system or "")
        if cells not in self._steel.made:
            found = row_steel([zone.steel(row) for zone in zones], remarks)
            if not all(zone.repeats for zone in zones):
                where_surely(found, self.zones)
            steel = [zone.steel_values(given) for zone, given in zip(zones, found.zones, strict=True)]
            self._steel.made[cells] = _RowReading(
                steel, found.assumed, any(said.perimeter for _, said in remarks)
            )
        reading: _RowReading = self._steel.made[cells]
        return reading

    def name(self, row: Row) -> str:
        return "" if self.name_at is None else text(row[self.name_at])

    def of(self, beam: BeamRows) -> BeamSections:
        sections: list[Section | dict[str, Any]] = []
        problems, assumed, perimeter = [], list[str](), False
        system, needs_names = BAR_SYSTEM.get(), len(beam.rows) > 1
        for at, row in beam.rows:
            if needs_names and self.name(row) in NOTHING:
                problems.append(self._unnamed(beam, at))
            try:
                cells = (*self._whole.cells(row), system or "")
                found = self._whole.made.get(cells) or self._of_row(row, cells, system)
                sections += found.sections
                assumed += found.assumed
                perimeter |= found.perimeter
            except CellFault as fault:
                problems.append(cell_problem(beam, at, fault.column, fault.message))
        if problems:
            raise InputError(problems)
        if not any(map(_is_described, sections)):
            raise InputError.at(
                self.header.grid.address(beam.rows[0][0]),
                f"{beam.mark.name} has no bars and no forces. Give them, or remove the row.",
            )
        return BeamSections(sections, assumed, perimeter)

    def _of_row(self, row: Row, cells: tuple[Cell, ...], system: BarSystem | None) -> BeamSections:
        if system not in self._by_system:
            self._by_system[system] = [
                _Zone(
                    [c for c in self.columns if c.key.serves(zone, self.zones)],
                    zone,
                    self.header.grid.decimal,
                    self.stirrups,
                )
                for zone in self.zones
            ]
        zones = self._by_system[system]
        reading = self._reading(row, zones, system)
        sections = [zone.section(row, steel) for zone, steel in zip(zones, reading.steel, strict=True)]
        found = BeamSections(sections, reading.assumed, reading.perimeter)
        if self._repeats:
            self._whole.made[cells] = found
        return found

    def _unnamed(self, beam: BeamRows, at: int) -> Problem:
        rows = " and ".join(str(n + 1) for n, _ in beam.rows[:2])
        return Problem(
            self.header.grid.address(beam.rows[1][0] if self.name_at is None else at),
            f"{beam.mark.name} is on more than one row ({rows}), and this one names no section. Name each "
            'row in a "section" column, or tell the beams apart by name or by a "story" column.',
        )


def _repeat(columns: Sequence[ScheduleColumn]) -> bool:
    """Whole sections repeat only where the schedule gives no forces."""
    return all(column.key.group not in (*FACTORED, *BY_CASE) for column in columns)


def _remark(column: ScheduleColumn, cell: Cell, system: BarSystem | None) -> DrawingRemark:
    if cell == "" or isinstance(cell, Unreadable):
        return DrawingRemark()
    try:
        return parse_remark(text(cell), system)
    except ValueError as error:
        raise CellFault(column, str(error)) from error


def _is_described(section: Section | dict[str, Any]) -> bool:
    keys = section if isinstance(section, dict) else section.model_fields_set
    return len(keys) > ("name" in keys)
