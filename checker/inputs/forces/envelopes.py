"""ETABS design envelopes: a flexure table and a shear table, joined by member and zone."""

from collections.abc import Iterator
from math import nan
from typing import NamedTuple

import numpy as np

from checker.errors import Problem
from checker.inputs.forces.collector import IDENTITY, Collector, RowFault, is_overstressed, texts, values
from checker.inputs.forces.layouts import FLEXURE, SHEAR, ForceHeader, is_title, layout_of
from checker.inputs.forces.table import ENVELOPE, ZONES, BadRow, OutputCase
from checker.inputs.sheets.grid import Grid, Row, is_blank, text
from checker.inputs.sheets.headers import folded

_ZONES = {folded(zone).replace("-", ""): index for index, zone in enumerate(ZONES)}
_CASE_OF = {
    "hogging": "hogging case",
    "sagging": "sagging case",
    "shear": "shear case",
    "torsion with shear": "shear case",
    "torsion for stirrups": "stirrup torsion case",
    "torsion for bars": "bar torsion case",
}
UNNAMED = "envelope"


class _Extreme(NamedTuple):
    value: float
    case: str


class _EnvelopeRow(NamedTuple):
    source: int
    row: int
    results: dict[str, _Extreme]


_ABSENT = _Extreme(nan, UNNAMED)


def data_rows(grid: Grid, header: ForceHeader, into: Collector) -> Iterator[tuple[int, Row]]:
    """The rows up to the next table, counting the empty ones."""
    for at, row in grid.numbered(header.first_data_row):
        if is_blank(row):
            into.sources[-1].empty += 1
        elif is_title(row) or layout_of(row):
            return
        elif header.is_beside(row):
            into.sources[-1].ignored += 1
        else:
            yield at, row


class Envelopes:
    def __init__(self, into: Collector) -> None:
        self.into = into
        # None stands for a row that was there but could not be used.
        self.tables: dict[str, dict[tuple[int, int], _EnvelopeRow | None]] = {}

    def read(self, grid: Grid, header: ForceHeader) -> None:
        into, entries = self.into, self.tables.setdefault(header.layout, {})
        for at, row in data_rows(grid, header, into):
            member = None
            try:
                identity = texts(row, header, *IDENTITY)
                member = into.find(identity)
                member = into.member(identity, header)
                key = member, _zone(row, header)
                if key in entries:
                    message = f"{ZONES[key[1]]} of this beam is given twice. Keep one model's envelope."
                    raise RowFault(header.columns["zone"], message)
                entries[key] = None
                entries[key] = _EnvelopeRow(len(into.sources) - 1, at + 1, _results(grid, row, header))
            except RowFault as fault:
                into.reject(grid, at, fault, member)
                continue
            into.sources[-1].used += 1
            if "section" in header.columns and not into.members[member].section:
                section = text(row[header.columns["section"]]) if len(row) > header.columns["section"] else ""
                into.members[member] = into.members[member]._replace(section=section)
            marked = (
                c for c, cell in enumerate(row) if isinstance(cell, str) and is_overstressed(cell.strip())
            )
            into.overstressed.extend((member, grid.address(at, column)) for column in marked)

    def join(self) -> None:
        """Two rows a zone, sagging then hogging, each with the zone's shear and its greatest torsion."""
        into = self.into
        self._report_gaps()
        flexure, shear = self.tables.get(FLEXURE, {}), self.tables.get(SHEAR, {})
        rows = []
        for key in flexure | shear:
            bending, shearing = flexure.get(key), shear.get(key)
            first = bending or shearing
            if first is None:
                continue
            second = shearing or first
            V = second.results.get("shear", _ABSENT)
            torsions = [result for name, result in second.results.items() if name.startswith("torsion")]
            T = max(torsions, key=lambda result: abs(result.value), default=_ABSENT)
            moments = (
                [first.results["sagging"], first.results["hogging"]] if bending else [V._replace(value=nan)]
            )
            for M in moments:
                cases = [into.case(OutputCase(result.case, ENVELOPE)) for result in (M, V, T)]
                origins = first.source, first.row, second.source, second.row
                rows.append((*key, *cases, *origins, M.value, V.value, T.value))
        if rows:
            names = ("member", "zone", "case", "V_case", "T_case", "source", "row", "V_source", "V_row")
            columns = map(np.array, zip(*rows, strict=True))
            into.add(**dict(zip((*names, "M", "V", "T"), columns, strict=True)))

    def _report_gaps(self) -> None:
        """A zone that is missing from a table would otherwise go unchecked without a word."""
        into = self.into
        members = dict.fromkeys(member for entries in self.tables.values() for member, _ in entries)
        tainted = {bad.member for bad in into.bad_rows}
        for layout, entries in self.tables.items():
            where = next(source.where for source in into.sources if source.layout == layout)
            for member in members:
                missing = [name for zone, name in enumerate(ZONES) if (member, zone) not in entries]
                if missing and member not in tainted:
                    message = (
                        f"the {layout} has no row for {', '.join(missing)} of beam "
                        f"{into.members[member].name}. Export both envelopes whole."
                    )
                    into.bad_rows.append(BadRow(Problem(where, message), member, no_results=True))
        if len(self.tables) == 1:
            absent = "shear and torsion" if FLEXURE in self.tables else "moments"
            into.notes.append(f"The file holds one of the two design envelopes, which gives no {absent}.")


def _zone(row: Row, header: ForceHeader) -> int:
    (written,) = texts(row, header, "zone")
    zone = _ZONES.get(folded(written).replace("-", ""))
    if zone is None:
        raise RowFault(header.columns["zone"], f"Location is {written!r}. Expected {', '.join(ZONES)}.")
    return zone


def _results(grid: Grid, row: Row, header: ForceHeader) -> dict[str, _Extreme]:
    results = {}
    for key, value in values(grid, row, header).items():
        (case,) = texts(row, header, _CASE_OF[key])
        if key == "sagging" and value < 0:
            raise RowFault(
                header.columns[key], f"{header.headings[key]} is negative. Export the table again."
            )
        # The column's name gives the sense, with or without the minus sign.
        signed = -abs(value) if key == "hogging" else value
        named = case and not is_overstressed(case)
        results[key] = _Extreme(signed * header.sizes[key] + 0.0, case if named else UNNAMED)
    return results
