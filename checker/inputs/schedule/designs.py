"""Builds each beam's design with the model's own validation, sharing the parts that beams have in common."""

import re
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from functools import partial
from math import isclose
from typing import Any, NamedTuple, Protocol

from pydantic import ValidationError

from checker.errors import InputError, Problem
from checker.inputs.schedule.bare_sizes import NO_UNIT, SIZES, unit_of_bars, with_unit
from checker.inputs.schedule.cells import NOTHING, CellFault, ColumnGroup, Given, read_cells, table_values
from checker.inputs.schedule.header import ScheduleColumn, ScheduleHeader
from checker.inputs.schedule.keys import BEAM_LEVEL, FACES, ROLES, TABLES
from checker.inputs.schedule.note_scopes import MILD, bars_in
from checker.inputs.schedule.places import as_drawn, cell_problem, locate, model_problems
from checker.inputs.schedule.remarks import references_assumed, unapplied_remarks
from checker.inputs.schedule.rows import BeamRows
from checker.inputs.schedule.sections import SectionReader
from checker.inputs.sheets.grid import Cell, Row, Unreadable, text
from checker.model import Design, Origin, Span, Steel
from checker.model.mild_steel import is_mild
from checker.model.steel_fields import BAR_SYSTEM
from checker.model.table import InputTable
from checker.units.quantities import parse_quantity

_PERIMETER = (
    "A remark puts the beam on the perimeter. Its continuous bars are not checked for that without a span"
)
_NUMBERED = "A bar size with no mark is an inch-pound bar number, as fy is in psi or ksi"


class Completion(Protocol):
    def complete(self, table: str, given: dict[str, Any]) -> tuple[dict[str, Any], list[str]]:
        """The keys to add to one of a beam's tables, and what to list as assumed."""


class ScheduleRows(NamedTuple):
    """All that a design was made from."""

    beam: BeamRows
    common: Mapping[str, Any]
    completion: Completion | None


class Builder:
    """Makes the designs of the beams under one header."""

    def __init__(self, header: ScheduleHeader, common: Mapping[str, Any], digest: str) -> None:
        self.header, self.common, self.digest = header, common, digest
        self.decimal = header.grid.decimal

        def group(*names: str) -> ColumnGroup:
            return ColumnGroup([column for column in header.columns if column.key.group in names])

        self.beam_level = group(*BEAM_LEVEL)
        parts = {name: group(name) for name in BEAM_LEVEL}
        self.parts = {name: part for name, part in parts.items() if part.columns}
        self.base = dict(common) | {name: _validated(name, common[name]) for name in TABLES if name in common}
        self.base.pop("columns", None)
        self.mild, self.stirrups = self.base.pop(MILD, None), group("stirrups")
        self.waivers = group("waiver")
        columns = _with_bar_units(header.columns, common)
        self.sections = SectionReader(header, columns, self.base.pop("stirrups", {}))
        self.numbered = [c.at for c in columns if c.unit == "#"]
        self.bars = ColumnGroup(
            [c for c in columns if c.key.group in FACES and c.key.name in ("bars", "bar", *ROLES)]
        )
        self.bar_unit = next(
            (c.unit.replace("#", "in") for c in self.bars.columns if c.key.name == "bar"), ""
        )
        self.sizes = ColumnGroup(
            [c for c in columns if c.key.group == "geometry" and c.key.name in SIZES and not c.unit]
        )
        self.zones, self.remarks = self.sections.zones, header.remarks
        self._completed: dict[tuple[str, int, Completion], tuple[Any, list[str], Any]] = {}
        self.signed = any(column.key[:2] == ("Mu", "pos") for column in header.columns)

    def design(self, beam: BeamRows, completion: Completion | None = None) -> Design:
        """Raises InputError with the cells at fault."""
        assumed: list[str] = []
        data = {**self.base, "name": beam.mark.name}
        problems = self._add_beam_values(beam, data, assumed)
        if self.mild:
            self._add_mild_strength(beam, data)
        if completion:
            self._complete(data, completion, assumed)
        steel = data.get("steel")
        token = BAR_SYSTEM.set(steel.bars if isinstance(steel, Steel) else None)
        try:
            data["section"], also_assumed, is_perimeter = self.sections.of(beam)
        except InputError as error:
            # A bare size has no unit while its bars cannot be read, and needs no change.
            raise InputError(
                [*(each for each in problems if NO_UNIT not in each.message), *error.problems]
            ) from None
        finally:
            BAR_SYSTEM.reset(token)
        if problems := problems or list(unapplied_remarks(beam, data, self.remarks)):
            raise InputError(problems)
        if self.remarks:
            assumed += references_assumed(beam, self.remarks)
        if is_perimeter and isinstance(span := data.get("span"), Span) and span.perimeter is None:
            data["span"] = (span.as_typed or {}) | {"perimeter": True}
        elif is_perimeter and "span" not in data:
            assumed.append(_PERIMETER)
        if self.numbered and any(text(row[at]).isdecimal() for _, row in beam.rows for at in self.numbered):
            assumed.append(_NUMBERED)
        if self.waivers.columns:
            shared = self.common.get("waiver", [])
            data["waiver"] = [*(shared if isinstance(shared, list) else [shared]), *self._waivers(beam)]
        origin = Origin(
            self.header.grid.file,
            self.digest,
            partial(locate, beam, self.zones),
            partial(as_drawn, beam),
            ScheduleRows(beam, self.common, completion),
        )
        try:
            design = Design.model_validate(data, context=origin)
        except ValidationError as error:
            raise InputError(model_problems(beam, self.zones, self.common, error)) from None
        design.assume(*assumed, *also_assumed)
        if self.signed:
            for section in design.sections:
                section.confirm_sagging()
        return design

    def _add_mild_strength(self, beam: BeamRows, data: dict[str, Any]) -> None:
        """What the notes give R stirrups, unless the beam has an fyt."""
        bars = (
            bar for _, row in beam.rows for cell in self.stirrups.cells(row) for bar in bars_in(text(cell))
        )
        steel = data.get("steel") or {}
        given = steel.as_typed if isinstance(steel, Steel) else steel
        if isinstance(given, dict) and any(bar and is_mild(bar.name) for bar in bars):
            data["steel"] = _validated("steel", {"fyt": self.mild["fy"]} | given)

    def _complete(self, data: dict[str, Any], completion: Completion, assumed: list[str]) -> None:
        for name in TABLES:
            part = data.get(name)
            key = name, id(part), completion
            if key not in self._completed:
                given = part.as_typed if isinstance(part, InputTable) else {} if part is None else part
                added, taken = completion.complete(name, given) if isinstance(given, dict) else ({}, [])
                completed = _validated(name, {**(given or {}), **added}) if added else None
                self._completed[key] = completed, taken, part  # which keeps its id its own
            completed, taken, _ = self._completed[key]
            if completed is not None:
                data[name] = completed
                assumed += taken

    def _add_beam_values(self, beam: BeamRows, data: dict[str, Any], assumed: list[str]) -> list[Problem]:
        row, problems = self._agreed_row(beam), []
        for name, group in self.parts.items():
            cells = group.cells(row)
            unit = self._unit_of_sizes(beam, data) if name == "geometry" and self.sizes.columns else None
            key = cells if unit is None else (*cells, unit)
            if key not in group.made:
                try:
                    given = group.read(cells, self.decimal)
                    given, taken = (given, []) if unit is None else with_unit(given, unit)
                    group.made[key] = self._part(name, given), taken
                except CellFault as fault:
                    problems.append(cell_problem(beam, None, fault.column, fault.message))
                    continue
            part, taken = group.made[key]
            if part is not None:
                data[name] = part
                assumed += taken
        return problems

    def _unit_of_sizes(self, beam: BeamRows, data: dict[str, Any]) -> str:
        steel = data.get("steel")
        cells = [cell for _, row in beam.rows for cell in self.bars.cells(row)]
        return unit_of_bars(cells, steel.bars if isinstance(steel, Steel) else None) or self.bar_unit

    def _part(self, name: str, given: Given) -> Any:
        """None where the cells add nothing to the project's values."""
        shared = self.common.get(name) or {}
        if not given:
            return None
        if name in ("code", "project"):
            return given[0][1]
        return _validated(name, shared | table_values(given)) if isinstance(shared, dict) else None

    def _agreed_row(self, beam: BeamRows) -> Row:
        """The first row, with the values for the whole beam that only a later row gives."""
        agreed = beam.rows[0][1]
        first = self.beam_level.cells(agreed)
        for at, row in beam.rows[1:]:
            cells = self.beam_level.cells(row)
            if cells == first or cells.count("") == len(cells):
                continue
            agreed = list(agreed)
            for column, cell in zip(self.beam_level.columns, cells, strict=True):
                earlier = text(agreed[column.at])
                if isinstance(earlier, Unreadable):
                    raise InputError([cell_problem(beam, None, column, "")])
                if text(cell) in NOTHING or text(cell) == earlier:
                    continue
                if earlier not in NOTHING:
                    if self._same(column, agreed[column.at], cell):
                        continue
                    message = f"differs from {earlier!r} on an earlier row of {beam.mark.name}."
                elif self._is_common(column):
                    message = f"is not on the first row of {beam.mark.name}, which takes the project's value."
                else:
                    agreed[column.at] = cell
                    continue
                advice = "A beam has one value: make them agree, or give the beams different names."
                raise InputError([cell_problem(beam, at, column, f"{message} {advice}")])
        return agreed

    def _is_common(self, column: ScheduleColumn) -> bool:
        part = self.common.get(column.key.group)
        return column.key.name in part if isinstance(part, dict) else part is not None

    def _same(self, column: ScheduleColumn, one: Cell, other: Cell) -> bool:
        try:
            (_, first), (_, second) = read_cells([column] * 2, (one, other), self.decimal)
        except CellFault:
            return False
        for kind in ("length", "stress", "density"):
            with suppress(ValueError):
                return isclose(parse_quantity(str(first), kind), parse_quantity(str(second), kind))
        return str(first).casefold() == str(second).casefold()

    def _waivers(self, beam: BeamRows) -> Iterator[dict[str, str]]:
        for at, row in beam.rows:
            try:
                values = table_values(read_cells(self.waivers.columns, self.waivers.cells(row), None))
            except CellFault as fault:
                raise InputError([cell_problem(beam, at, fault.column, fault.message)]) from None
            if "check" not in values:
                continue
            if "reason" not in values:
                message = 'a waiver needs its reason, in a "waiver reason" column.'
                raise InputError.at(self.header.grid.address(at), message)
            section = {"section": self.sections.name(row)} if len(beam.rows) > 1 else {}
            for check in values["check"].split(";"):
                yield {"check": check, "reason": values["reason"], **section}


def _with_bar_units(columns: Sequence[ScheduleColumn], common: Mapping[str, Any]) -> list[ScheduleColumn]:
    """Columns of bar sizes hold bar numbers, with the unit "#", where fy is in psi or ksi."""
    steel = common.get("steel")
    units = [c.unit for c in columns if c.key[:2] == ("steel", "fy")]
    fy = units[0] if units else str(steel.get("fy")) if isinstance(steel, dict) else ""
    unit = "#" if re.search("[pk]si", fy, re.IGNORECASE) else ""
    is_numbered = (c.key.name == "bar" and not c.unit and "dia" not in c.heading.casefold() for c in columns)
    return [
        c._replace(unit=unit) if numbered else c for c, numbered in zip(columns, is_numbered, strict=True)
    ]


def _validated(name: str, table: Any) -> Any:
    """One of a beam's tables, to share among beams. If not valid it stays raw, for the design to refuse."""
    try:
        return TABLES[name].read(table) if name in TABLES else table
    except ValidationError:
        return table
