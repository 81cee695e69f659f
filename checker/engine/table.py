"""Sections and their actions as columns of numbers, in N and mm. NaN is "not stated"."""

from collections import UserDict
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property, partial
from operator import attrgetter
from typing import Any, NamedTuple

import numpy as np

from checker.engine.arrays import Array
from checker.engine.facts.registry import FACTS, Fact, Level
from checker.engine.layers import Slot, slots
from checker.engine.named_places import PlaceFacts, place_columns
from checker.model.design import Design
from checker.model.section import Section
from checker.rules.ruleset import Combination, Rule, Ruleset
from checker.structs import struct

# The titles of a beam's entries about its input. They are no rules of any edition, and cannot be waived.
INPUT_CHECKS = {"input.forces": "Forces are all known", "input.model": "Drawing and model agree"}
SERVICE_MOMENT = "Ms"  # leads a check that no strength combination affects
# The values of the column "span_end", in the rows at the faces of a span's supports.
AT_LEFT_FACE, AT_RIGHT_FACE = -1, 1
_READ_TOGETHER = 128
# No fact but the PlaceFacts is read from a section's name, and none from its actions.
_NOT_STEEL = {"name", "M", "V", "T", "N", "Mu", "Vu", "Tu", "Nu", "sagging"}
_besides_faces = attrgetter(*sorted(Section.model_fields.keys() - _NOT_STEEL - {"bottom", "top"}))


class Loading(NamedTuple):
    """What a row of actions stands for."""

    label: str
    rule: Combination | None = None  # None for actions given already factored
    # Where the shear and the torque come from elsewhere than the moment, as in a design envelope.
    shear_label: str = ""
    torque_label: str = ""

    def label_for(self, lead: str | None) -> str:
        """The combination behind a check that this action leads. None is a check that no load affects."""
        own = {"Vu": self.shear_label, "Tu": self.torque_label, SERVICE_MOMENT: "service loads"}
        return own.get(lead) or self.label if lead else ""


@struct()
class Actions:
    """A row for each section and combination. Section s has at least one: start[s] to start[s + 1]."""

    start: Array
    columns: Mapping[
        str, Array
    ]  # action-level facts: M_signed, V_signed, T_signed, Nu. One left out is unknown
    loading: Array  # an index into `loadings`
    loadings: Sequence[Loading]

    @classmethod
    def none(cls, sections: int) -> "Actions":
        return cls(np.arange(sections + 1), {}, np.zeros(sections, dtype=np.intp), [Loading("")])


class Extras(UserDict[str, Any]):
    """More fields for a beam's JSON. One set to a `partial` is made when first read: a search reads none."""

    def __getitem__(self, name: str) -> Any:
        found = self.data[name]
        if isinstance(found, partial):
            found = self.data[name] = found()
        return found


@dataclass
class Remarks:
    """What the maker of a table has to say about one beam, beside the verdicts."""

    assumptions: list[str] = field(default_factory=list)
    not_checked: list[str] = field(default_factory=list)
    unconfirmed: list[Rule] = field(default_factory=list)
    extras: Extras = field(default_factory=Extras)
    input_warnings: list[str] = field(default_factory=list)  # why its actions are too doubtful for it to pass
    model_disagreements: list[str] = field(default_factory=list)  # between its drawing and its model

    @property
    def input_entries(self) -> dict[str, list[str]]:
        """What keeps the beam from passing though no rule fails, by the ids of INPUT_CHECKS."""
        found = zip(INPUT_CHECKS, (self.input_warnings, self.model_disagreements), strict=True)
        return {check: reasons for check, reasons in found if reasons}

    def __add__(self, other: "Remarks") -> "Remarks":
        return Remarks(
            self.assumptions + other.assumptions,
            self.not_checked + other.not_checked,
            self.unconfirmed + other.unconfirmed,
            self.extras | other.extras,
            self.input_warnings + other.input_warnings,
            self.model_disagreements + other.model_disagreements,
        )


@struct(eq=False)
class Table:
    """Sections under one edition. Columns are read from the model when a formula first needs them."""

    ruleset: Ruleset
    beam: Array  # for each section, the index of its design among those of the run; never decreasing
    names: Sequence[str]
    actions: Actions
    source: Callable[[str], Array]  # a fact's or an option's column: (sections,) or (layers, sections)
    stored: dict[str, Array] = field(default_factory=dict)
    # Sections with the same number share one verdict for each check and face: the worst.
    group: Array | None = None
    polygons: Sequence[tuple[tuple[float, float], ...]] = ()  # indexed by the column "polygon"
    remarks: Mapping[int, Remarks] = field(default_factory=dict)  # by beam
    # For a check, the sections that it is made at. One that is not named is made at all.
    sections_by_check: Mapping[str, Array] = field(default_factory=dict)
    # Sections that stand in for a place that a span lacks. A check in scope there is n/a, and is not worked.
    stand_in: Array | None = None
    # Makes the table in which formulas look along a span, if this one holds only the stations that govern.
    along_spans: "Callable[[], Table] | None" = None

    def __len__(self) -> int:
        return len(self.beam)

    def column(self, name: str) -> Array:
        if name not in self.stored:
            self.stored[name] = self.source(name)
        return self.stored[name]

    @cached_property
    def present(self) -> Array:
        """Which (layer, section) places hold a layer."""
        return np.asarray(~np.isnan(self.column("face_i")))

    @cached_property
    def kept(self) -> dict[str, Any]:
        """What other modules work out once for this table. A copy of the table starts with none."""
        return {}

    def take(
        self, sections: Array, actions: Actions, stored: Mapping[str, Array] | None = None, **changes: Any
    ) -> "Table":
        """Copies of some sections, under other actions and with some columns replaced."""
        fields: dict[str, Any] = {
            "beam": self.beam[sections],
            "names": [self.names[index] for index in sections.tolist()],
            "group": None,
            "stand_in": None if self.stand_in is None else self.stand_in[sections],
            "sections_by_check": {check: made[sections] for check, made in self.sections_by_check.items()},
        }
        return replace(
            self,
            actions=actions,
            source=lambda name: self.column(name).take(sections, axis=-1),
            stored=dict(stored or {}),
            **(fields | changes),
        )


def encode(values: Iterable[float | bool | str | None], choices: tuple[str, ...]) -> Array:
    """Numbers as they are, truths as 0 and 1, choices by their place, and None as NaN."""
    if choices:
        places: dict[Any, int] = {choice: place for place, choice in enumerate(choices)}
        values = map(places.get, values)
    return np.fromiter(values, dtype=float)


def _read_all(sources: Sequence[Design] | Sequence[Section], level: Level) -> dict[str, Array]:
    """Every fact of one level, a few objects at a time: fetching an object costs more than reading it."""
    readers = [(fact, fact.read) for fact in FACTS.values() if fact.level == level and fact.read]
    columns = np.empty((len(readers), len(sources)))
    for first in range(0, len(sources), _READ_TOGETHER):
        some = sources[first : first + _READ_TOGETHER]
        for column, (fact, read) in zip(columns, readers, strict=True):
            column[first : first + _READ_TOGETHER] = encode(map(read, some), fact.term.choices)
    return {fact.name: column for column, (fact, _) in zip(columns, readers, strict=True)}


class ModelSource:
    """Reads facts from designs and their sections."""

    def __init__(
        self,
        ruleset: Ruleset,
        designs: Sequence[Design],
        options: Sequence[Mapping[str, float | str]],
        sections: Sequence[Section],
        owner: Array,
    ) -> None:
        self.ruleset, self.designs, self.options = ruleset, designs, options
        self.sections, self.owner = sections, owner
        outlines = [design.geometry.points for design in designs]
        self.polygons = list(dict.fromkeys(points for points in outlines if points))

    def __call__(self, name: str) -> Array:
        if name.startswith("options."):
            option = name.removeprefix("options.")
            chosen = (options.get(option) for options in self.options)
            return np.asarray(encode(chosen, self.ruleset.options[option].choices)[self.owner])
        if name == "polygon":
            places: dict[Any, int] = {points: place for place, points in enumerate(self.polygons)}
            found = (places.get(design.geometry.points) for design in self.designs)
            return np.asarray(encode(found, ())[self.owner])
        return self._of_places[name] if name in PlaceFacts._fields else self._read(FACTS[name])

    def _read(self, fact: Fact) -> Array:
        if fact.level == "layer":
            layers, index = self._layers
            if fact.read is None:
                return np.full(index.shape, np.nan)
            return np.asarray(encode([*map(fact.read, layers), None], fact.term.choices)[index])
        if fact.read is None:
            return np.full(len(self.sections), np.nan)
        if fact.level == "design":
            return np.asarray(self._of_designs[fact.name][self.owner])
        return self._of_sections[fact.name]

    @cached_property
    def _of_places(self) -> dict[str, Array]:
        return place_columns(self.designs, self.sections, self.owner)

    @cached_property
    def _of_designs(self) -> dict[str, Array]:
        return _read_all(self.designs, "design")

    @cached_property
    def _of_sections(self) -> dict[str, Array]:
        sections, index = self._distinct_sections
        return {name: column[index] for name, column in _read_all(sections, "section").items()}

    @cached_property
    def _distinct_sections(self) -> tuple[list[Section], Array]:
        """One section for each arrangement of steel, and every section's index into them.

        A building repeats its callouts, and equal callouts are one object.
        """
        identities = np.fromiter(map(id, self.sections), dtype=np.uintp, count=len(self.sections))
        _, first, index = np.unique(identities, return_index=True, return_inverse=True)
        known: dict[tuple[int, ...], int] = {}
        distinct: list[Section] = []
        places = []
        for section in map(self.sections.__getitem__, first.tolist()):
            key = (*map(id, section.bottom), *map(id, _besides_faces(section)), *map(id, section.top))
            if key not in known:
                known[key] = len(distinct)
                distinct.append(section)
            places.append(known[key])
        return distinct, np.array(places, dtype=np.intp)[index]

    @cached_property
    def _layers(self) -> tuple[list[Slot], Array]:
        """Each distinct layer once, and a (layer, section) index into them, with -1 for an empty place."""
        known: dict[tuple[int, ...], int] = {}
        layouts: list[list[Slot]] = []
        layout = []
        sections, section_index = self._distinct_sections
        for section in sections:
            key = (*map(id, section.bottom), id(section.side), *map(id, section.top))
            if key not in known:
                known[key] = len(layouts)
                layouts.append(slots(section))
            layout.append(known[key])
        counts = np.array([len(found) for found in layouts], dtype=np.intp)
        place = np.arange(max(int(counts.max(initial=0)), 1))[:, None]
        index = np.where(place < counts, np.cumsum(counts) - counts + place, -1)
        of_section = np.array(layout, dtype=np.intp)[section_index]
        return [slot for found in layouts for slot in found], index.take(of_section, axis=1)
