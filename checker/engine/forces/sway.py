"""Scheduled beams whose ends yield in sway: rows at the places where their capacity shear can govern."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from checker.engine.arrays import Array
from checker.engine.combinations import Options
from checker.engine.facts.sway import DOUBLED
from checker.engine.forces.analysis import AnalysisForces, MemberForces
from checker.engine.forces.faces import clear_span
from checker.engine.forces.load_cases import Effects
from checker.engine.forces.rows import rows_between, starts_of_runs
from checker.engine.forces.steel import SteelAlong
from checker.engine.frame import Frame
from checker.engine.options import chosen_options
from checker.engine.sway import (
    SWAY,
    SpanForces,
    SwayingSpans,
    SwayPoints,
    doubles_earthquake,
    has_sway_rules,
    yields_in_sway,
)
from checker.engine.table import Actions, Remarks, Table
from checker.engine.tabulate import unloaded_table
from checker.model import Design
from checker.model.actions import DEAD, EARTHQUAKE
from checker.rules.ruleset import Ruleset

_FROM_CASES = (
    "The gravity shear in Ve is a simple span's, under the load cases as an earthquake combines them"
)
_TOP_HINGE = "a hinge that may form where the top bars end (details.top_cutoff is not given)"


class _SwayLoads(NamedTuple):
    """What the force table shows of the beams that it shows enough of."""

    beams: Array
    faces: Array  # (beams, 2)
    gravity: SpanForces
    doubled: Array | None
    assumption: str
    in_earthquake: bool = True


def hoop_zones(ruleset: Ruleset, designs: Mapping[int, Design]) -> list[float | None]:
    """For each beam of a frame, how far its hoops run from a face, in mm. None for the others."""
    framed = list(map(yields_in_sway, designs.values()))
    if not any(framed) or "hoop_zone_length" not in ruleset.terms:
        return [None] * len(designs)
    table, _ = unloaded_table(ruleset, designs, [design.sections[:1] for design in designs.values()])
    lengths = Frame.of_sections(table).in_base_units("hoop_zone_length").tolist()
    return [each if is_framed and each > 0 else None for each, is_framed in zip(lengths, framed, strict=True)]


def with_sway(
    table: Table, designs: Mapping[int, Design], steel: SteelAlong, analysis: AnalysisForces
) -> Table:
    """The table with the rows and facts that capacity shear needs, for the beams of frames."""
    framed = {beam: design for beam, design in designs.items() if yields_in_sway(design)}
    if not framed or not has_sway_rules(table.ruleset):
        return table
    stored = table.stored | {"on_force_table": np.ones(len(table))}
    table, owner = replace(table, stored=stored), table.beam[steel.section]
    laid = {beam: framed[beam] for beam in np.unique(owner).tolist() if beam in framed}
    loads = _loads(laid, analysis, table.ruleset)
    # A beam whose loads are not known gets one station with no facts, so that its check is incomplete.
    unknown = table.beam.searchsorted(np.setdiff1d(list(framed), loads.beams if loads else []))
    if loads is None:
        return replace(
            table, actions=_with_rows(table.actions, unknown, {"sway_station": np.ones(len(unknown))})
        )

    lengths = np.flatnonzero(np.isin(owner, loads.beams))
    lengths = lengths[np.lexsort((steel.start[lengths], owner[lengths]))]
    section, span = steel.section[lengths], loads.beams.searchsorted(owner[lengths])
    names = ("face_to_face", "Nu_greatest", "hinge_distance")
    stored |= {name: np.full(len(table), np.nan) for name in names}
    stored["face_to_face"][section] = np.diff(loads.faces)[span, 0]
    if "Nu" in table.actions.columns:
        greatest = np.fmax.reduceat(table.actions.columns["Nu"], table.actions.start[:-1])[section]
        stored["Nu_greatest"][section] = np.fmax(np.fmax.reduceat(greatest, starts_of_runs(span)), 0)[span]
    spans = _swaying(table, section, loads, span, steel.start[lengths], steel.stop[lengths])
    # Only typical details say where the top bars end.
    detailed = np.array([[framed[beam].details is not None] for beam in loads.beams.tolist()])
    at_top = spans.hinges(top=True)
    hinges = np.hstack([spans.hinges(top=False), np.where(detailed, at_top, np.nan)])
    gaps = np.maximum(spans.start[:, None] - hinges[span], hinges[span] - spans.stop[:, None])
    np.fmin.at(stored["hinge_distance"], section, np.fmin.reduce(np.maximum(gaps, 0.0), axis=1))

    points = spans.points(spans.hoop_zones(hinges), loads.doubled, lightest=not loads.in_earthquake)
    remarks = dict(table.remarks)
    for beam, top_hinges in zip(loads.beams.tolist(), np.where(detailed, np.nan, at_top), strict=True):
        remarks[beam] += Remarks([loads.assumption], [] if np.isnan(top_hinges).all() else [_TOP_HINGE])
    return replace(table, actions=_with_points(table.actions, section, points, unknown), remarks=remarks)


def _loads(framed: Mapping[int, Design], analysis: AnalysisForces, ruleset: Ruleset) -> _SwayLoads | None:
    """From a named combination, else from the load cases, else from the other combinations."""
    found: dict[int, tuple[int, float, float]] = {}
    for beam, design in framed.items():
        assert isinstance(design.forces, MemberForces) and design.forces.member is not None
        if (span := clear_span(design, analysis, design.forces.member)) and all(span.held):
            found[beam] = design.forces.member, span.left, span.right
    source = analysis.gravity
    effects = analysis.effects if not (source and source.named) and _has_dead_load(analysis.effects) else None
    places = np.array(list(found.values())).reshape(-1, 3)
    beams, members, faces = np.fromiter(found, np.intp), places[:, 0].astype(np.intp), places[:, 1:]
    points = analysis.stations.member[effects.station] if effects else source.member if source else beams[:0]
    known = rows_between(points, members, members + 1)[1] > 1
    if not known.any():
        return None
    beams, members, faces = beams[known], members[known], faces[known]
    at, count = rows_between(points, members, members + 1)
    owner = np.arange(len(beams)).repeat(count)
    if effects is None:
        assert source is not None
        gravity = _signed(SpanForces(owner, source.x[at], source.V[at], source.M[at])).simply_supported(faces)
        return _SwayLoads(beams, faces, gravity.extremes(), None, source.assumption, source.in_earthquake)
    options, doubled = tuple(chosen_options(framed[int(beams[0])], ruleset).items()), None
    x = analysis.stations.x[effects.station[at]]
    forces = _signed(SpanForces(owner, x, effects.forces["V"][at], effects.forces["M"][at]), effects)
    if any(case.kind == EARTHQUAKE for case in effects.cases) and any(
        map(doubles_earthquake, framed.values())
    ):
        doubled = np.abs(effects.in_earthquake(forces.V, ruleset, (*options, DOUBLED))).max(axis=1)
    gravity = _combined(forces.simply_supported(faces), effects, ruleset, options)
    return _SwayLoads(beams, faces, gravity, doubled, _FROM_CASES)


def _has_dead_load(effects: Effects | None) -> bool:
    return effects is not None and any(case.kind == DEAD for case in effects.cases)


def _signed(forces: SpanForces, effects: Effects | None = None) -> SpanForces:
    """With the shear as the slope of the moment, whichever sign the table gives it.

    Where the moments do not show the sign, the load is taken to act downward.
    """
    used = np.array([case.concurrent for case in effects.cases]) if effects else slice(None)
    V, M, span = forces.V[:, used], forces.M[:, used], forces.span[1:]
    area, rise = (V[1:] + V[:-1]) / 2 * np.diff(forces.x)[:, None], np.diff(M, axis=0)

    def total(values: Array) -> Array:
        return np.bincount(span, values.sum(axis=1) * (np.diff(forces.span) == 0))

    agreement = total(area * rise)
    shown = np.abs(agreement) > np.sqrt(total(area**2) * total(rise**2)) / 2
    flipped = np.where(shown, agreement < 0, total(np.diff(V, axis=0)) > 0)
    return replace(forces, V=forces.V * np.where(flipped, -1.0, 1.0)[forces.span, None])


def _combined(simple: SpanForces, effects: Effects, ruleset: Ruleset, options: Options) -> SpanForces:
    """The heaviest and lightest gravity load in an earthquake. A spectrum puts no load along a span."""
    spectra = np.array([case.kind == EARTHQUAKE and not case.concurrent for case in effects.cases])
    V, M = (
        effects.in_earthquake(np.where(spectra, 0.0, each), ruleset, options) for each in (simple.V, simple.M)
    )
    return replace(simple, V=V, M=M).extremes()


def _swaying(
    table: Table, section: Array, loads: _SwayLoads, span: Array, start: Array, stop: Array
) -> SwayingSpans:
    both = np.tile(section, 2)
    frame = Frame(table, both, np.arange(len(both)) >= len(section), table.actions.start[None, both])
    read = frame.in_base_units
    strength, first = read("Mpr").reshape(2, -1), starts_of_runs(span)
    ends = strength[:, np.stack([first, np.append(first[1:], len(span)) - 1], axis=1)]
    zone_length, may_hinge = read("hoop_zone_length")[first], read("hinges_in_span")[first]
    return SwayingSpans(loads.faces, loads.gravity, zone_length, may_hinge, span, start, stop, strength, ends)


def _with_points(
    actions: Actions, section: Array, points: SwayPoints, unknown: Sequence[int] | Array
) -> Actions:
    blank = np.full(len(unknown), np.nan)
    facts = {
        name: np.append(values, blank) for name, values in (points.facts | {"position": points.x}).items()
    }
    facts["sway_station"][:] = 1.0
    return _with_rows(actions, np.append(section[points.length], unknown), facts)


def _with_rows(actions: Actions, section: Array, facts: Mapping[str, Array]) -> Actions:
    """Rows with these facts, after each section's own.

    They repeat its rows of greatest moment each way and of least axial force, so they govern no other check.
    """
    rows, owner = (
        np.arange(actions.start[-1]),
        np.repeat(np.arange(len(actions.start) - 1), np.diff(actions.start)),
    )

    def least(name: str, sign: float) -> Array:
        values = np.nan_to_num(sign * actions.columns.get(name, np.zeros(len(rows))), nan=np.inf)
        lowest = np.minimum.reduceat(values, actions.start[:-1])[owner]
        return np.asarray(
            np.minimum.reduceat(np.where(values == lowest, rows, len(rows)), actions.start[:-1])
        )

    choices = np.stack([least("M_signed", 1), least("M_signed", -1)], axis=1)
    if np.any(actions.columns.get("Nu", 0.0)):
        choices = np.column_stack([choices, least("Nu", 1)])
    point = np.argsort(section, kind="stable").repeat(choices.shape[1])
    copied = choices[section[point], np.tile(np.arange(choices.shape[1]), len(section))]
    at = actions.start[section[point] + 1]
    added = {name: column[copied] for name, column in actions.columns.items()}
    added |= {"span_end": np.zeros(len(at))} | {name: values[point] for name, values in facts.items()}
    blank = np.full(len(rows), np.nan)
    return Actions(
        actions.start + np.append(0, np.bincount(section[point], minlength=len(choices)).cumsum()),
        {name: np.insert(actions.columns.get(name, blank), at, values) for name, values in added.items()},
        np.insert(actions.loading.astype(np.intp), at, len(actions.loadings)),
        [*actions.loadings, SWAY],
    )
