"""Turn a force table into the forces of its members, with a warning for each that cannot be trusted."""

from collections.abc import Iterator

import numpy as np

from checker.engine.arrays import Array
from checker.engine.forces.analysis import AnalysisForces, falls_short
from checker.engine.forces.rows import FORCE_NOISE, MOMENT_NOISE, by_station
from checker.inputs.building.factors import Loads
from checker.inputs.building.force_options import ForceOptions
from checker.inputs.building.gravity import gravity_forces
from checker.inputs.building.selection import select, some, wanted
from checker.inputs.building.statics import (
    StationPairs,
    greatest,
    in_wrong_units,
    two_stations,
    with_quarter_points,
)
from checker.inputs.building.stations import ForceStations
from checker.inputs.forces import ForceTable
from checker.inputs.forces.table import ENVELOPE

_STATIONS_ONLY = "Forces are checked at the table's stations, and not between them"
_DEFAULT_AXES = "Local axes are the default ones: positive M3 puts the bottom in tension"
_PAIRED = (
    "Forces given as extremes need not act together, so each extreme moment is taken with each extreme "
    "axial force and with the maximum shear and torque"
)
_WEAK_AXIS = "weak-axis bending and shear (M2 and V3 in the force table)"
_DWARFS, _SLIGHT_M2 = 3, 5e6  # times M3; and 5 kN·m, too little to crack an ordinary beam
_SIDEWAYS = (
    f"its M2 is over {_DWARFS} times its M3, and only M3 is checked. If its local axes are turned, restore "
    "them in the model; if not, check it for biaxial bending"
)
_NO_AXIAL = "axial force (the force table has no column for P)"
_NOT_IN_ENVELOPES = "axial force and weak-axis actions (design envelopes give none)"


def analysis_forces(
    table: ForceTable, choices: ForceOptions, matched: list[int], *, framed: bool = False
) -> AnalysisForces:
    """`matched` are the members that some beam names. `framed` is whether any is in a seismic frame."""
    where = ", ".join(map(str, choices.forces))
    held = Loads(table.definitions)
    selection = select(table.cases, held, choices, where)
    is_element = np.array([case.type != ENVELOPE for case in table.cases])
    factored = is_element & np.array([case.name in selection.factored for case in table.cases])
    loads = is_element & np.array([case.name in selection.kinds for case in table.cases])
    concurrent = np.array([case.concurrent for case in table.cases])
    kinds = set(selection.kinds.values())
    stations = ForceStations(table, factored | loads)
    steps = StationPairs(stations)
    two = two_stations(steps, loads, reversible=bool(kinds & {"W", "E"}))
    if two.straight.any():
        table = with_quarter_points(steps, two.straight)
        stations = ForceStations(table, stations.used)
    parts = [stations.concurrent(factored & concurrent), stations.enveloped(factored & ~concurrent)]
    analysis = AnalysisForces(
        stations.along,
        *by_station([*parts, stations.design_envelopes()]),
        stations.effects(selection.kinds, loads, where) if loads.any() else None,
        stations.first,
        stations.last,
        selection.assumptions,
        selection.left_out,
        selection.earthquake,
        gravity_forces(table, selection, held, where) if framed else None,
        _weak_axis(table, stations.used),
        length=_lengths(table, stations),
        assigned={at: member.length for at, member in enumerate(table.members) if member.length},
        straight=frozenset(np.flatnonzero(two.straight).tolist()),
        ends_govern=frozenset(np.flatnonzero(two.ends_govern).tolist()),
        turned=frozenset(at for at, member in enumerate(table.members) if (member.axis_angle or 0) % 360),
    )
    if stations.used.any():
        analysis.assumptions.append(_STATIONS_ONLY)
    else:
        analysis.not_checked.append(_NOT_IN_ENVELOPES)
    if stations.used.any() and np.isnan(table.N).all():
        analysis.not_checked.append(_NO_AXIAL)
    if (stations.used & ~concurrent).any() or not is_element.all():
        analysis.assumptions.append(_PAIRED)
    if any(table.members[at].axis_angle is None for at in matched):
        analysis.assumptions.append(_DEFAULT_AXES)

    lacking = _lacking(table, stations.used | ~is_element)
    gaps = stations.gaps(matched, two.ends_govern)
    implausible = (*_bent_sideways(stations, analysis.turned), *in_wrong_units(steps))
    for member, doubt in (*_marked(table, analysis.turned), *gaps, *lacking, *implausible):
        analysis.input_warnings[member].append(doubt)
    for member in matched:
        if (length := table.members[member].length) and falls_short(analysis, member, length):
            analysis.input_warnings[member].append(
                "the force table's stations stop well short of the member's length"
            )
    doubts = [*selection.doubts, *_against_all(table, stations.used, factored, kinds)]
    if hidden := wanted(table.hidden_cases, selection, held, choices):
        doubts.append(f"only a hidden sheet has forces for {some(hidden, 4)}. Unhide it, or delete it")
    for doubt in doubts:
        for member in matched:
            analysis.input_warnings[member].append(doubt)
    return analysis


def _lengths(table: ForceTable, stations: ForceStations) -> Array:
    """Between the end stations, which stand at the supports' faces; else the length that is assigned."""
    assigned = np.array([member.length or np.nan for member in table.members])
    first, last = stations.first, stations.last
    partial = (first > assigned / 4) | (last < assigned * 3 / 4)
    return np.where((first < last) & ~partial, last - first, assigned)


def _bent_sideways(stations: ForceStations, turned: frozenset[int]) -> Iterator[tuple[int, str]]:
    weak, strong = greatest(stations, stations.table.M2), greatest(stations, stations.table.M)
    for member in np.flatnonzero(weak > np.maximum(_DWARFS * strong, _SLIGHT_M2)).tolist():
        if member not in turned:
            yield member, _SIDEWAYS


def _weak_axis(table: ForceTable, used: Array) -> list[tuple[str, ...]]:
    acts = ((np.abs(table.M2) > MOMENT_NOISE) | (np.abs(table.V3) > FORCE_NOISE)) & used[table.case]
    counts = np.bincount(table.member[acts], minlength=len(table.members))
    return [(_WEAK_AXIS,) if count else () for count in counts.tolist()]


def _marked(table: ForceTable, turned: frozenset[int]) -> Iterator[tuple[int, str]]:
    for bad in table.bad_rows:
        if bad.member is not None:
            what = "has no results for part of this beam" if bad.no_results else "has a bad row for this beam"
            yield bad.member, f"the force table {what}"
    for member, _ in table.overstressed:
        yield member, "the analysis program marks this beam O/S, overstressed"
    for member in turned:
        angle = table.members[member].axis_angle or 0.0
        by = "an angle that cannot be read" if np.isnan(angle) else f"{angle:g}°"
        how = "set by advanced options" if table.members[member].advanced_axes else f"turned by {by}"
        yield member, f"its local axes are {how}, so M3 and V2 are not used"


def _lacking(table: ForceTable, used: Array) -> Iterator[tuple[int, str]]:
    """Members with rows that give no moment or no shear, as when only one design envelope is exported."""
    explained = {bad.member for bad in table.bad_rows}
    blanks = {"moments": np.isnan(table.M), "shear forces": np.isnan(table.V)}
    for what, values in (("axial force", table.N), ("torque", table.T)):
        if not (blank := np.isnan(values)).all():
            blanks[f"{what} for some cases"] = blank & (table.zone < 0)
    for what, blank in blanks.items():
        rows = np.flatnonzero(blank)
        for member in set(table.member[rows[used[table.case[rows]]]].tolist()) - explained:
            yield member, f"the force table gives no {what}"


def _against_all(table: ForceTable, used: Array, factored: Array, kinds: set[str]) -> Iterator[str]:
    if any(bad.member is None for bad in table.bad_rows):
        yield "the force table has a bad row that may belong to any beam"
    # With no type column, a lone Max is read as a spectrum, which a combination is not.
    halves = [
        case.name
        for case, is_used, is_factored in zip(table.cases, used, factored, strict=True)
        if is_used and (case.one_sided or (is_factored and case.unsigned and not case.type))
    ]
    if halves:
        yield f"the force table has only one of Max and Min for {some(halves, 4)}"
    if kinds and "D" not in kinds and not factored.any():
        yield "the force table has no dead load case"
