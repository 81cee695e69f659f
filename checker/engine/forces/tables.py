"""Scheduled beams as a table: the steel at each length of a member, under the forces at its stations."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import replace

import numpy as np

from checker.engine.actions import ACTIONS, OWN_ACTIONS
from checker.engine.arrays import Array
from checker.engine.facts.stirrups import NO_MOMENT, both_signs
from checker.engine.forces.analysis import AnalysisForces, MemberForces
from checker.engine.forces.critical import AT_CRITICAL_SECTION, with_critical_shear
from checker.engine.forces.faces import ClearSpan, clear_span
from checker.engine.forces.lengths import PlacedRows, rows_of_lengths
from checker.engine.forces.modelled import with_model_remarks
from checker.engine.forces.point_loads import point_distances
from checker.engine.forces.remarks import REST_OF_SPAN, MemberRemarks, member_remarks
from checker.engine.forces.rows import by_station, rows_between, starts_of_runs
from checker.engine.forces.steel import SteelAlong, place_steel
from checker.engine.forces.sway import hoop_zones, with_sway
from checker.engine.options import chosen_options
from checker.engine.sway import yields_in_sway
from checker.engine.table import Actions, Loading, Remarks, Table
from checker.engine.tabulate import tabulate, unloaded_table
from checker.engine.threads import chunks
from checker.model import Design
from checker.rules.ruleset import Ruleset


def batches(designs: Mapping[int, Design]) -> Iterator[dict[int, Design]]:
    """The designs that share a table: a chunk of those with one analysis model and one set of options."""
    groups: dict[object, list[int]] = defaultdict(list)
    for place, design in designs.items():
        assert isinstance(design.forces, MemberForces)
        options = *design.options.items(), design.seismic.SDS, design.seismic.rho
        groups[design.forces.analysis, options] += [place] * len(design.sections)
    for beam in groups.values():
        for first, stop in chunks(np.array(beam)):
            yield {place: designs[place] for place in beam[first:stop]}


def tabulate_forces(ruleset: Ruleset, designs: Mapping[int, Design]) -> Table:
    """Designs that share an analysis model and their options. The keys are their places in the run."""
    beams = list(designs.values())
    forces = [design.forces for design in beams if isinstance(design.forces, MemberForces)]
    analysis, stations = forces[0].analysis, forces[0].analysis.stations
    laid_on = [None if f.member in analysis.turned else f.member for f in forces]
    steel = place_steel(beams, laid_on, analysis, hoop_zones(ruleset, designs))
    distinct = {id(section): section for some in steel.sections for section in some}
    loaded = any(any(OWN_ACTIONS(section)) for section in distinct.values())
    table = (
        tabulate(ruleset, designs, steel.sections)
        if loaded
        else unloaded_table(ruleset, designs, steel.sections)[0]
    )
    table = with_model_remarks(table, designs)
    shared = Remarks(list(analysis.assumptions), list(analysis.not_checked))

    extents = stations.between(steel.member, steel.start, steel.stop)
    _, count = rows_between(analysis.factored.station, *extents)
    rows, named = analysis.factored, _named(table)
    stored = {name: np.full(len(table), np.nan) for name in ("Ms_sagging", "Ms_hogging")} | table.stored
    stored["factored"] = np.fmax(
        stored.get("factored", 0.0), np.bincount(steel.section, count, len(table)) > 0
    )
    stored["earthquake_in_model"] = np.full(len(table), float(analysis.earthquake))
    # A stated span overrides the member's length, since a member may be a piece of a longer beam.
    members = [
        -1 if beam.span or f.member is None else f.member for beam, f in zip(beams, forces, strict=True)
    ]
    stored["member_length"] = np.append(analysis.length, np.nan)[members].repeat([*map(len, steel.sections)])
    if analysis.effects is not None:
        wanted = np.isin(stations.member, steel.member)
        combined = analysis.effects.combined(
            ruleset, tuple(chosen_options(beams[0], ruleset).items()), wanted
        )
        shared.assumptions += combined.combinations.assumptions
        shared.unconfirmed += combined.combinations.unconfirmed
        at, count = rows_between(combined.service.station, *extents)
        np.fmax.at(stored["Ms_sagging"], steel.section.repeat(count), combined.service.sagging[at])
        np.fmax.at(stored["Ms_hogging"], steel.section.repeat(count), combined.service.hogging[at])
        rows, _ = by_station([rows.take(np.flatnonzero(wanted[rows.station])), combined.rows])
        _, count = rows_between(rows.station, *extents)

    stored["point_distance"] = point_distances(rows, beams, analysis).repeat([*map(len, steel.sections)])
    stored["face_distance"] = np.full(len(table), np.nan)
    np.fmin.at(stored["face_distance"], steel.section, steel.face_distance)
    same_bars = _same_bars(steel, named) if steel.plans else named
    if is_cut := named[-1] + 1 < len(table):
        stored |= _shared_by_name(table, stored, named, same_bars)
    critical = _taken_at_d(designs, analysis) if _asks_for_d(beams[0], ruleset) else {}
    sheared = with_critical_shear(rows, replace(table, stored=stored), stations, critical)
    placed = rows_of_lengths(sheared, steel, stations, same_bars)
    stored["reversal"] = _reversal(placed, table.actions)
    bare = np.diff(placed.section.searchsorted(np.arange(len(table) + 1))) == 0
    no_station = np.bincount(named[steel.section], count, len(table))[named] == 0
    unloaded = defaultdict(list)
    for index in dict.fromkeys(steel.section[no_station[steel.section]].tolist()):
        unloaded[int(table.beam[index])].append(f'section "{table.names[index]}" receives no forces')

    remarks: dict[int, Remarks] = {}
    alike: dict[MemberRemarks, Remarks] = {}
    for (beam, design), each, laid in zip(designs.items(), forces, steel.assumptions, strict=True):
        own = [some for some in design.sections if any(OWN_ACTIONS(some))] if loaded else []
        laid += (AT_CRITICAL_SECTION,) * (beam in critical)
        said = member_remarks(analysis, each.member, design, own, unloaded.get(beam, ()), laid)
        if said not in alike:
            alike[said] = shared + Remarks(
                [*said.assumptions], [*said.not_checked], input_warnings=[*said.warnings]
            )
        remarks[beam] = table.remarks[beam] + alike[said] if beam in table.remarks else alike[said]
    pieces = [beam for beam, some in remarks.items() if REST_OF_SPAN in some.not_checked]
    stored["piece_of_span"] = np.isin(table.beam, pieces)
    actions = _actions(placed, table.actions, bare)
    table = replace(table, actions=actions, stored=stored, remarks=remarks, group=named if is_cut else None)
    table = with_sway(table, designs, steel, analysis)
    if any(design.details for design in beams):
        from checker.engine.forces.detailed import with_details  # only these need a whole beam's machinery

        return with_details(table, designs, steel, rows)
    return table


def _asks_for_d(design: Design, ruleset: Ruleset) -> bool:
    return bool(design.options) and chosen_options(design, ruleset).get("shear_at") == "d"


def _taken_at_d(designs: Mapping[int, Design], analysis: AnalysisForces) -> dict[int, tuple[int, ClearSpan]]:
    """By beam, the member and its faces. A beam that yields in sway keeps the shear at its faces."""
    found = {}
    for beam, design in designs.items():
        assert isinstance(design.forces, MemberForces)
        member = design.forces.member
        if (
            member is not None
            and not yields_in_sway(design)
            and (span := clear_span(design, analysis, member))
        ):
            found[beam] = member, span
    return found


def _same_bars(steel: SteelAlong, named: Array) -> Array:
    """A number for each section, which changes with the name and with the bars."""
    bars = [(id(each.bottom), id(each.top)) for some in steel.sections for each in some]
    return np.append(0, np.cumsum(np.diff(np.column_stack([named, bars]), axis=0).any(axis=1)))


def _named(table: Table) -> Array:
    """A number for each section. Lengths of a beam under one name have one, and share a verdict."""
    names = np.array(table.names, dtype=object)
    return np.append(0, np.cumsum((names[1:] != names[:-1]) | (np.diff(table.beam) != 0)))


def _shared_by_name(
    table: Table, stored: Mapping[str, Array], named: Array, same_bars: Array
) -> dict[str, Array]:
    """The columns that follow the bars, and not the stirrups. Bars lie within the thickest of those."""

    def greatest(column: Array, alike: Array = named) -> Array:
        return np.asarray(np.fmax.reduceat(column, starts_of_runs(alike))[alike])

    tie = np.nan_to_num(table.column("stirrup_bar"))
    cover = stored.get("cover", table.column("cover")) + greatest(tie) - tie
    service = {
        name: np.fmax(greatest(stored[name], same_bars), 0 * greatest(stored[name]))
        for name in ("Ms_sagging", "Ms_hogging")
    }
    return {"factored": greatest(stored["factored"]), "cover": cover, **service}


def _reversal(placed: PlacedRows, own: Actions) -> Array:
    """For each section, whether the moment takes both signs at one end of its member, or in its own rows."""
    found, moments = both_signs(own), placed.rows.forces["M"]
    signs = moments > NO_MOMENT, moments < -NO_MOMENT
    for end in (-1, 1):
        at_end = placed.span_end == end
        sagging, hogging = (
            np.bincount(placed.section[at_end & sign], minlength=len(found)) for sign in signs
        )
        found |= (sagging > 0) & (hogging > 0)
    return found.astype(float)


def _actions(placed: PlacedRows, own: Actions, bare: Array) -> Actions:
    """The force table's rows, and after them the sections' own. A section with neither keeps an empty row."""
    rows, section = placed.rows, placed.section
    columns = {name: rows.forces[key] for key, _, name in ACTIONS}
    columns |= {"position": placed.position, "span_end": placed.span_end}
    loading = rows.loading
    own_section = np.repeat(np.arange(len(bare)), np.diff(own.start))
    stated = np.array([each != Loading("") for each in own.loadings])[own.loading]
    if len(kept := np.flatnonzero(stated | bare[own_section])):
        at = section.searchsorted(own_section[kept], side="right")
        for name, column in columns.items():
            columns[name] = np.insert(column, at, own.columns[name][kept] if name in own.columns else np.nan)
        loading = np.insert(loading.astype(np.intp), at, own.loading[kept] + len(rows.loadings))
        section = np.insert(section, at, own_section[kept])
    known = {name: column for name, column in columns.items() if not np.isnan(column).all()}
    return Actions(
        section.searchsorted(np.arange(len(bare) + 1)), known, loading, [*rows.loadings, *own.loadings]
    )
