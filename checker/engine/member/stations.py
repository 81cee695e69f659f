"""Stations along a whole beam, and the tables that they make."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import accumulate, pairwise

import numpy as np

from checker.engine.arrays import FALSE, NOMINAL, TRUE, Array
from checker.engine.facts.geometry import SUPPORTS
from checker.engine.facts.member import STATED
from checker.engine.facts.registry import FACTS
from checker.engine.facts.stirrups import USUAL_LEGS
from checker.engine.frame import Frame
from checker.engine.layers import BOTTOM
from checker.engine.member.inputs import ANALYSIS_INPUTS
from checker.engine.member.layout import INWARD, LEFT, BeamLayout
from checker.engine.table import Actions, Loading, Table, encode
from checker.model.actions import EARTHQUAKE
from checker.model.design import Design

# A span is reported in these parts, by how their names end.
PARTS = ("", ", left end", ", right end")
WHOLE_SPAN, LEFT_END, RIGHT_END = range(len(PARTS))


@dataclass(frozen=True, eq=False)
class Stations:
    """Places to evaluate rules at, each under one loading. Everything is in N and mm."""

    x: Array
    span: Array
    bars: Array  # (runs, stations): which are there
    stirrup_zone: Array
    M: Array | None = None
    V: Array | None = None
    facts: Mapping[str, Array] = field(default_factory=dict)  # (stations,), or (runs, stations) for a layer's
    loadings: Callable[[], Sequence[Loading]] | None = None  # worked out only if a report names one
    place: str = ""  # which checks are made: a key of `places.PLACES`
    part: Array | int = WHOLE_SPAN  # an index into PARTS

    @classmethod
    def in_zones(
        cls, layout: BeamLayout, x: Array, span: Array, zone: Array, M: Array | None = None
    ) -> "Stations":
        return cls(x, span, layout.bars[:, zone], layout.stirrup_zone[zone], M)

    def __len__(self) -> int:
        return len(self.x)


def part_of_span(cantilever: Array, face: Array | int, side: Array) -> Array:
    """Top bars are reported at the nearer end of a span between supports; all else for the whole span."""
    return np.where(cantilever | (face == BOTTOM), WHOLE_SPAN, np.where(side == LEFT, LEFT_END, RIGHT_END))


def signed(hogging: Array, size: Array | float = 0.0) -> Array:
    """A moment of this size that puts the given face in tension, even if the size is zero."""
    return np.asarray(np.where(hogging, -1.0, 1.0) * np.maximum(size, NOMINAL))


def sagging_at(stations: Array) -> Array:
    """For each of some stations, a moment that only puts the bottom in tension."""
    return np.full(len(stations), NOMINAL)


@dataclass(frozen=True, eq=False)
class Member:
    """One beam under one edition. `layout.sections()` lie in `section_table`, from index `first`."""

    layout: BeamLayout
    section_table: Table
    first: int
    levels: Array | None = None  # for each run, its depth if it goes straight through a step; else NaN

    def table(self, groups: Sequence[Stations]) -> Table:
        """A table with a section and a row for each station."""
        source = _StationColumns(self, groups)
        count = len(source.span)
        columns = {
            "M_signed": source.joined([g.M for g in groups]),
            "V_signed": source.joined([g.V for g in groups]),
        }
        columns |= {name: source.fact(name) for name in source.given if FACTS[name].level == "action"}
        actions = Actions(np.arange(count + 1), columns, np.zeros(count, dtype=np.intp), [Loading("")])
        beam = np.full(count, self.section_table.beam[self.first])
        return replace(self.section_table, beam=beam, names=(), actions=actions, source=source, stored={})

    def read(self, stations: Stations) -> "Readings":
        """The ruleset's values at some stations."""
        return Readings(self, stations)

    @cached_property
    def slots(self) -> tuple[Array, Array]:
        """The (layer, section) in the section table of each run, and then of each level of side bars."""
        runs = len(self.layout.runs)
        counts = self.section_table.present[:, self.first : self.first + runs + 1].sum(axis=0)
        layer = np.concatenate([counts[:runs] - 1, np.arange(counts[runs])])
        return layer, self.first + np.minimum(np.arange(len(layer)), runs)

    def of_spans(self, name: str) -> Array | None:
        """A fact or an option for each span, or None if the table of sections holds it for all of them."""
        if name in self._found_for_spans:
            return self._found_for_spans[name]
        fact = FACTS.get(name)
        if fact is None:
            return None
        varies = fact.level == "design" and self._span_designs[0] is not self.layout.design
        read = fact.read if varies else STATED.get(name)
        if read is None:
            return None
        found = self._found_for_spans[name] = encode(map(read, self._span_designs), fact.term.choices)
        return found

    @cached_property
    def _span_designs(self) -> list[Design]:
        """The design once for each span, with that one as its `span` and its section as `geometry`."""
        design, sections = self.layout.design, self.layout.geometries
        if len(sections) == 1 and sections[0] is design.geometry:
            return [design]
        pairs = zip(design.spans, sections, strict=True)
        return [design.model_copy(update={"spans": (span,), "geometry": own}) for span, own in pairs]

    @cached_property
    def _found_for_spans(self) -> dict[str, Array]:
        """What the layout works out for each span, and the options that the ruleset fixes."""
        layout, spans = self.layout, self.layout.design.spans
        supports = layout.design.supports
        fixed = {
            f"options.{name}": encode([option.whole_beam] * len(spans), option.choices)
            for name, option in self.section_table.ruleset.options.items()
            if option.whole_beam
        }
        return fixed | {
            "span": np.diff(layout.edges),
            "clear_span": np.where(
                [bool(span.clear or supports.width) for span in spans], layout.clear_spans, np.nan
            ),
            "support": encode(layout.structure.conditions, SUPPORTS),
            "live_pressure": layout.live_pressure,
            "earthquake": np.full(len(spans), float(any(w.case == EARTHQUAKE for w in layout.design.loads))),
            "ledge_loaded": np.full(len(spans), float(any(load.ledge for load in layout.design.loads))),
            "overhanging_span": layout.overhang.astype(float),
            "hinged": layout.hinged.astype(float),
            "whole_beam": np.ones(len(spans)),
        }

    @cached_property
    def extra_cover(self) -> Array:
        """For each stirrup zone. Bars lie within the thickest stirrups, so thinner ones have more cover."""
        sizes = [
            stirrups.bar.diameter
            if stirrups.bar
            else np.sqrt(4 * stirrups.area / (stirrups.legs or USUAL_LEGS) / np.pi)
            for stirrups in self.layout.stirrup_zones
        ]
        return np.asarray(max(sizes, default=0.0) - np.array([*sizes, 0.0]))


class _StationColumns:
    """The columns of a table of stations."""

    def __init__(self, member: Member, groups: Sequence[Stations]) -> None:
        self.member, self.groups = member, groups
        self.span = np.concatenate([group.span for group in groups])
        self.stirrup_zone = np.concatenate([group.stirrup_zone for group in groups])
        self._zone_section = member.first + len(member.layout.runs) + self.stirrup_zone
        self._places = [slice(*ends) for ends in pairwise([0, *accumulate(map(len, groups))])]
        self.given = {name for group in groups for name in group.facts}
        there = np.ones((len(member.slots[0]), len(self.span)), dtype=bool)
        there[: len(member.layout.runs)] = np.concatenate([group.bars for group in groups], axis=1)
        # For each (layer, station), an index into the member's slots; -1 is an empty place.
        self.slot = np.full((max(int(there.sum(axis=0).max(initial=0)), 1), len(self.span)), -1)
        slot, station = np.nonzero(there)
        self.slot[np.cumsum(there, axis=0)[there] - 1, station] = slot

    def joined(self, columns: Sequence[Array | None]) -> Array:
        values = np.full(len(self.span), np.nan)
        for column, places in zip(columns, self._places, strict=True):
            if column is not None:
                values[places] = column
        return values

    def fact(self, name: str) -> Array:
        return self.joined([group.facts.get(name) for group in self.groups])

    @cached_property
    def _from_faces(self) -> Array:
        """(stations, 2): the distance from the face at each end of the span. A free tip has no face."""
        layout, x = self.member.layout, np.concatenate([group.x for group in self.groups])
        inside = np.maximum((x[:, None] - layout.faces[self.span]) * INWARD, 0.0)
        return np.where(layout.held[self.span], inside, np.inf)

    def __call__(self, name: str) -> Array:
        member = self.member
        if name in FACTS and FACTS[name].level == "layer":
            return self._of_layers(name)
        if name in self.given:
            return self.fact(name)
        if name == "face_distance":
            return np.asarray(self._from_faces.min(axis=1))
        if (of_spans := member.of_spans(name)) is not None:
            column = of_spans[self.span]
        else:
            column = member.section_table.column(name)[self._zone_section]
        return np.asarray(column + member.extra_cover[self.stirrup_zone] if name == "cover" else column)

    def _of_layers(self, name: str) -> Array:
        stated = np.concatenate([self.member.section_table.column(name)[self.member.slots], [np.nan]])
        if name == "depth_stated_i" and (levels := self.member.levels) is not None:
            stated[: len(levels)] = np.where(np.isnan(levels), stated[: len(levels)], levels)
        if name not in self.given:
            return np.asarray(stated[self.slot])
        values = stated[:, None].repeat(len(self.span), axis=1)
        for group, places in zip(self.groups, self._places, strict=True):
            if name in group.facts:
                values[: len(group.bars), places] = group.facts[name]
        return np.asarray(values[self.slot, np.arange(len(self.span))])


class Readings:
    """The ruleset's ANALYSIS_INPUTS at some stations, in N and mm. NaN is unknown, and a truth is 1 or 0."""

    def __init__(self, member: Member, stations: Stations) -> None:
        self.stations, self.table = stations, member.table([stations])
        every = np.arange(len(stations))
        hogging = np.zeros(len(stations), dtype=bool) if stations.M is None else stations.M < 0
        self.frame = Frame(self.table, every, hogging, every[None, :])

    def get(self, name: str, otherwise: Array) -> Array:
        """An optional input, or `otherwise` if the ruleset lacks it."""
        return self[name] if name in self.table.ruleset.terms else otherwise

    def __getitem__(self, name: str) -> Array:
        """(stations,), or (runs, stations) for a value of each layer."""
        ruleset, bars = self.table.ruleset, self.stations.bars
        term, wanted = ruleset.terms[name], ANALYSIS_INPUTS[name]
        with np.errstate(all="ignore"):
            values = self.frame[name][:, 0]
        if term.dimension is not None:
            values = values * ruleset.system.base_size(term.dimension)
        elif not term.choices:
            values = np.where(values == TRUE, 1.0, np.where(values == FALSE, 0.0, np.nan))
        count = len(self.stations)
        values = values.copy() if values.shape[1] == count else values.repeat(count, axis=1)
        if not wanted.per_layer:
            return np.asarray(values[0])
        layer = np.minimum(np.maximum(bars.cumsum(axis=0) - 1, 0), len(values) - 1)
        return np.where(bars, values[layer, np.arange(count)], np.nan)
