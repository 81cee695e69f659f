"""Where the bars and stirrups of scheduled beams lie along their members."""

from collections.abc import Mapping, Sequence
from itertools import pairwise
from operator import attrgetter
from typing import Literal, NamedTuple

import numpy as np

from checker.engine.arrays import Array
from checker.engine.forces.analysis import AnalysisForces, MemberForces
from checker.engine.forces.bars import BarPlan, Layers, plan_bars, says_bars_stop
from checker.engine.forces.faces import ClearSpan, clear_span
from checker.engine.forces.stations import ROUNDING
from checker.engine.forces.zones import ZONES, zone_coverage
from checker.model import Design, Section, Stirrups

StirrupsOrNone = Stirrups | Literal["none"] | None

_FROM_STATIONS = (
    "Zones of stirrups are counted from the member's first and last stations (supports.width is not given)"
)
_QUARTERS = "The left and right sections each hold for a quarter of the member, and the middle one between"
_NOT_LAID = "The force table does not show the faces of the supports, so the weakest stirrups are taken"
_BETWEEN = (
    "Where the stirrups change between two stations, the maximum shear, torque and tension of both are "
    "taken, as a point load may lie between them. More stations may lessen them"
)
_in_section = attrgetter("net_area", "legs", "closed")


class SteelLength(NamedTuple):
    """A length of a member in which no bar or stirrup changes. Positions are in mm from the I-end."""

    start: float
    stop: float
    named: int  # which of the design's sections it is part of
    stirrups: StirrupsOrNone
    bars: tuple[Layers, Layers] | None = None  # bottom and top, where they are not that section's


class SteelAlong(NamedTuple):
    """The lengths of some members. A station where two meet is checked in both."""

    sections: Sequence[Sequence[Section]]  # for each beam, its arrangements of bars and stirrups
    assumptions: Sequence[tuple[str, ...]]  # for each beam
    plans: Mapping[int, tuple[BarPlan, Sequence[SteelLength]]]  # of the beams whose bars stop, by their order
    # These are by length, in order of section.
    section: Array  # counted through all the beams
    member: Array
    start: Array
    stop: Array
    face_distance: Array  # the least, or NaN
    # (2, lengths): whether the start and the stop must be judged even if no station is there.
    changes: Array


class _WholeSections(MemberForces):
    """Forces under which each section is kept whole, however its steel changes along it."""


def with_whole_sections(design: Design) -> Design:
    """The design such that its table has one section for each of its own, as a search for steel needs."""
    if design.forces is None:
        return design
    return design.model_copy(update={"forces": _WholeSections(**vars(design.forces))})


def place_steel(
    designs: Sequence[Design],
    members: Sequence[int | None],
    analysis: AnalysisForces,
    hoop_zones: Sequence[float | None],
) -> SteelAlong:
    """Lay each design's steel along its member. A design with no member has it nowhere.

    The member of a frame is also cut `hoop_zones` from each face, so that no length straddles a zone's end.
    """
    found: list[float] = []
    sections: list[Sequence[Section]] = []
    assumptions: list[tuple[str, ...]] = []
    plans: dict[int, tuple[BarPlan, Sequence[SteelLength]]] = {}
    first, stations = 0, analysis.stations
    lefts, rights = stations.left_face.tolist(), stations.right_face.tolist()
    distinct = {id(section): section for design in designs for section in design.sections}
    with_zones = {key for key, section in distinct.items() if section.zoned_stirrups}
    with_cutoffs = {key for key, section in distinct.items() if says_bars_stop(section)}
    for design, member, hoop_zone in zip(designs, members, hoop_zones, strict=True):
        own: Sequence[Section] = design.sections
        if zoned := not with_zones.isdisjoint(map(id, own)):
            own = [section.at_weakest() for section in own]
        said: tuple[str, ...] = ()
        if member is not None:
            is_cut = not isinstance(design.forces, _WholeSections)
            stopping = design.details is not None or not with_cutoffs.isdisjoint(map(id, design.sections))
            span = (
                clear_span(design, analysis, member) if is_cut and (zoned or hoop_zone or stopping) else None
            )
            plan = plan_bars(design, span) if span and stopping else None
            lengths = _named_lengths(own, lefts[member], rights[member], span, plan)
            said = plan.assumptions if plan else (_QUARTERS,) * (len(own) > 1)
            if span:
                lengths = _cut(lengths, design, span, plan, hoop_zone)
            if plan:
                plans[len(sections)] = plan, lengths
            changes = _changes(lengths, is_cut)
            own, places = _sections(own, lengths) if span else (own, [each.named for each in lengths])
            for (start, stop, _, _, _), at in zip(lengths, places, strict=True):
                distance = span.distance(start, stop) if span else np.nan
                found += (first + at, member, start, stop, distance, start in changes, stop in changes)
            said += (_BETWEEN,) * bool(changes)
            if zoned:
                said += (_FROM_STATIONS,) * (not design.supports.width) if span else (_NOT_LAID,)
        sections.append(own)
        assumptions.append(said)
        first += len(own)
    columns = np.array(found, dtype=float).reshape(-1, 7).T
    section, owner = columns[:2].astype(np.intp)
    start, stop, distances = columns[2:5]
    return SteelAlong(sections, assumptions, plans, section, owner, start, stop, distances, columns[5:] > 0)


def _named_lengths(
    sections: Sequence[Section], first: float, last: float, span: ClearSpan | None, plan: BarPlan | None
) -> list[SteelLength]:
    """Where each section lies by its name, from the first station to the last."""
    low, high = ZONES["middle"]
    places = {0.0: first, low: first + (last - first) * low, high: first + (last - first) * high, 1.0: last}
    if span and plan and plan.end_zone:
        places[low], places[high] = span.inside_faces(plan.end_zone)
    shares = zone_coverage(tuple([section.name for section in sections])).shares
    return [SteelLength(places[start], places[stop], at, sections[at].stirrups) for at, start, stop in shares]


def _cut(
    named: Sequence[SteelLength],
    design: Design,
    span: ClearSpan,
    plan: BarPlan | None,
    hoop_zone: float | None,
) -> list[SteelLength]:
    """The named lengths, cut wherever their stirrups or bars change."""
    sections, h = design.sections, design.geometry.h
    shares = zone_coverage(tuple([section.name for section in sections])).shares
    in_middle = [low < 0.5 < high for _, low, high in shares]
    middle: StirrupsOrNone = named[in_middle.index(True)].stirrups if any(in_middle) else "none"
    end_zone = plan.end_zone if plan else None
    lengths = []
    laid_once: dict[int, Sequence[tuple[float, float, StirrupsOrNone]]] = {}
    for (start, stop, at, _, _), is_middle in zip(named, in_middle, strict=True):
        laid: list[tuple[float, StirrupsOrNone]] = [(np.inf, sections[at].stirrups)]
        if zones := sections[at].zoned_stirrups:
            # An end's own callout, such as "8 @ 5", gives way to the stirrups of the middle.
            balance: StirrupsOrNone = "none" if is_middle else middle
            if id(zones) not in laid_once:
                laid_once[id(zones)] = zones.lay(span.right - span.left, h, span.held, end_zone)
            runs = laid_once[id(zones)]
            laid = [(span.left + x, kind if isinstance(kind, Stirrups) else balance) for _, x, kind in runs]
        cuts = [x for x, _ in laid[:-1]]
        cuts += span.inside_faces(hoop_zone) if hoop_zone else []
        cuts += [x for face in plan.faces.values() for x in face.cutoffs] if plan else []
        limits = [start]
        for x in sorted(cuts):
            if limits[-1] + ROUNDING < x < stop - ROUNDING:
                limits.append(x)
        for a, b in pairwise([*limits, stop]):
            kind = next((kind for x, kind in laid if x > (a + b) / 2), laid[-1][1])
            lengths.append(SteelLength(a, b, at, kind, plan and plan.layers_at((a + b) / 2)))
    return lengths


def _changes(lengths: Sequence[SteelLength], is_cut: bool) -> set[float]:
    """Where a section is cut in two, or hands on to one with other stirrups, or with some yet to be found."""
    if len(lengths) == 1:
        return set()
    starting = {length.start: length for length in lengths}
    return {
        one.stop
        for one in lengths
        if (other := starting.get(one.stop))
        and (
            one.named == other.named
            or _differ(one.stirrups, other.stirrups)
            or (not is_cut and one.stirrups is None)
        )
    }


def _differ(one: StirrupsOrNone, other: StirrupsOrNone) -> bool:
    if one is other:
        return False
    if isinstance(one, Stirrups) and isinstance(other, Stirrups):
        return one.spacing != other.spacing or _in_section(one) != _in_section(other)
    return one != other


def _sections(named: Sequence[Section], lengths: Sequence[SteelLength]) -> tuple[list[Section], list[int]]:
    """A section for each length, and its place among them. A section that lies nowhere is kept."""
    sections: list[Section] = []
    places: list[int] = []
    for at, section in enumerate(named):
        own = [_with_steel(section, length) for length in lengths if length.named == at]
        places += range(len(sections), len(sections) + len(own))
        sections += own or [section]
    return sections, places


def _with_steel(section: Section, length: SteelLength) -> Section:
    if length.bars:
        bottom, top = length.bars
        return section.model_copy(update={"stirrups": length.stirrups, "bottom": bottom, "top": top})
    if length.stirrups is section.stirrups:
        return section
    return section.model_copy(update={"stirrups": length.stirrups})
