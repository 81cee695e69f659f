"""A beam as its design file describes it."""

import warnings
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from operator import attrgetter
from typing import Annotated, Any, Self, TypeVar

from pydantic import (
    BeforeValidator,
    Field,
    ModelWrapValidatorHandler,
    ValidationError,
    ValidationInfo,
    ValidatorFunctionWrapHandler,
    WrapValidator,
    model_validator,
)
from pydantic.json_schema import SkipJsonSchema

from checker.errors import InputError, Problem
from checker.model.changes import changed, plain_copy
from checker.model.details import Details
from checker.model.existing import Existing
from checker.model.explain import explain
from checker.model.fields import Name, Note, Option, Reader, choice, listed, no_such_key
from checker.model.geometry import Geometry, Span
from checker.model.loads import MAX_LOADS, Analysis, Load
from checker.model.materials import Concrete, Steel
from checker.model.mild_steel import is_mild, mild_steel_faults
from checker.model.section import Section
from checker.model.seismic import Seismic
from checker.model.spans import Spans, Supports, size_faults, structure_of
from checker.model.steel_fields import BAR_SYSTEM
from checker.model.strips import TAKEN_AS_SLAB, in_strip, looks_like_a_slab, member_faults
from checker.model.table import InputTable, Key, KeyProblem, dotted, refusal
from checker.model.title_block import TitleBlock
from checker.model.waiver import Waiver
from checker.model.whole_beam import is_whole_beam, section_span_faults, whole_beam_faults
from checker.model.zones import Reinforcement
from checker.spelling import nearest
from checker.text import printable
from checker.units.bars import IN_BOTH_SYSTEMS, Bar, BarSystem

MAX_SECTIONS = 1000
MAX_WAIVERS = 1000

_USUAL_SUPPORTS, _USUAL_ANALYSIS = Supports.model_construct(), Analysis.model_construct()
_NOT_SEISMIC = Seismic.model_construct()
_BARS = choice(BarSystem)
_name_of, _suits_any_beam = attrgetter("name"), attrgetter("suits_any_beam")
_Part = TypeVar("_Part", bound=InputTable)


@dataclass(frozen=True)
class Origin:
    """Where a design was read from. It plays no part in equality."""

    source: str = field(default="", compare=False)
    digest: str = field(default="", compare=False)
    locate: Callable[[str], str] | None = field(default=None, compare=False)
    cells: Callable[[], dict[str, str]] | None = field(default=None, compare=False)
    rows: object = field(default=None, compare=False, repr=False)  # a schedule's, to read with other cells


@dataclass(frozen=True)
class ExternalForces:
    """A beam's forces from an analysis model. The engine's `MemberForces` holds them."""

    mark: str = field(default="", kw_only=True)  # on the drawing, if the beam is one of a mark's members


def _sections(value: object, validate: ValidatorFunctionWrapHandler) -> object:
    if not (tables := listed(value, MAX_SECTIONS, "sections")):
        raise ValueError("is empty. Describe at least one section.")
    # A schedule's sections are validated once, and shared among its beams.
    return tuple(tables) if set(map(type, tables)) == {Section} else validate(tables)


def _loads(value: object) -> object:
    return listed(value, MAX_LOADS, "loads")


def _waivers(value: object) -> object:
    return listed(value, MAX_WAIVERS, "waivers")


class Design(InputTable):
    """One beam. Its attributes are in N, mm and radians; `to_dict` gives them as they were typed."""

    json_schema: str | None = Field(None, alias="$schema")
    name: Name = "beam"
    project: Note | None = Field(None, description="Text for a report's title block")
    title_block: TitleBlock | None = Field(None, description="The firm and the job, for HTML and PDF")
    code: Note | None = Field(None, description="An edition's id, or the path of a ruleset")
    sign_off: Note | None = Field(None, description="The path of an office's file of signed-off rules")
    concrete: Concrete
    steel: Steel
    geometry: Geometry
    spans: Spans = Field((), alias="span")
    sections: Annotated[
        tuple[Section, ...], WrapValidator(_sections, json_schema_input_type=list[Section] | Section)
    ] = Field((), alias="section")
    loads: Annotated[tuple[Load, ...], BeforeValidator(_loads, json_schema_input_type=list[Load] | Load)] = (
        Field((), alias="load")
    )
    reinforcement: Reinforcement | None = None
    supports: Supports = Field(default_factory=lambda: _USUAL_SUPPORTS)
    analysis: Analysis = Field(default_factory=lambda: _USUAL_ANALYSIS)
    seismic: Seismic = Field(default_factory=lambda: _NOT_SEISMIC)
    existing: Existing | None = Field(None, description="For a beam that is already built")
    details: Details | None = Field(None, description="Typical details, for a beam with a force table")
    options: dict[str, Option] = Field(default_factory=dict, description="Choices that the code leaves open")
    waivers: Annotated[
        tuple[Waiver, ...], BeforeValidator(_waivers, json_schema_input_type=list[Waiver] | Waiver)
    ] = Field((), alias="waiver")
    # Fields that no file may set, and that a copy keeps: pydantic's private attributes are slow.
    origin: SkipJsonSchema[Annotated[Origin, Reader(no_such_key, {})]] = Field(
        Origin(), exclude=True, repr=False
    )
    forces: SkipJsonSchema[Annotated[ExternalForces | None, Reader(no_such_key, {})]] = Field(
        None, exclude=True, repr=False
    )
    # Why the beam cannot pass as it was read, such as a blank cell where a force belongs.
    input_warning: SkipJsonSchema[Annotated[str, Reader(no_such_key, {})]] = Field(
        "", exclude=True, repr=False
    )

    @classmethod
    def from_dict(cls, data: Mapping[str, Any]) -> Self:
        """A design from the keys of a design file. Raises `InputError`, with every problem found."""
        return cls.from_keys(plain_copy(data), Origin())

    @classmethod
    def from_keys(cls, data: Any, origin: Origin, label: str = "") -> Self:
        """`from_dict` for readers of files: `data` is kept, not copied, and `label` starts each message."""
        try:
            return cls.model_validate(data, context=origin)
        except ValidationError as error:
            locate = origin.locate or (lambda _: origin.source)
            problems = [
                Problem(locate(key), f"{label}{key or 'the design'} {message}")
                for key, message in explain(error, data, cls)
            ]
            raise InputError(sorted(problems, key=_line_number)) from None

    def to_dict(self) -> dict[str, Any]:
        """The keys of a design file, in the units and callouts that were typed. JSON can hold them."""
        if self.forces or self.input_warning:
            lost = "its forces from the force table" if self.forces else f"that {self.input_warning}"
            message = f"The dict of {self.name} does not hold {lost}. with_changes() loses nothing."
            warnings.warn(message, stacklevel=2)
        return self._keys()

    def with_changes(self, changes: Mapping[str, Any]) -> Self:
        """A validated copy with some keys changed, as in {"geometry.h": "26 in"}. None removes a key.

        Forces from a force table are kept as they are. Raises `InputError`.
        """
        if not isinstance(changes, Mapping):
            raise InputError.at(self.name, 'Give the changes as a dict, such as {"geometry.h": "26 in"}.')
        keys = self._keys()
        try:
            data = changed(keys, changes, self.steel.bars)
        except ValueError as error:
            raise InputError.at(self.name, printable(str(error))) from None
        # The file's digest and line numbers describe the original.
        kept = {"origin": Origin(self.source), "forces": self.forces, "input_warning": self.input_warning}
        design = self.from_keys(data, Origin(self.name)).model_copy(update=kept)
        design.assume(*self.assumed)
        return design

    def _keys(self) -> dict[str, Any]:
        """The keys as typed, with what readers set afterwards: a member's name, and confirmed signs."""
        keys: dict[str, Any] = plain_copy(self.as_typed or {})
        for name in ("name", "code", "sign_off"):
            if name in self.model_fields_set and getattr(self, name) is not None:
                keys[name] = getattr(self, name)
        typed = listed(keys.get("section", []), MAX_SECTIONS, "sections")
        for section, table in zip(self.sections, typed, strict=False):
            if section.sagging and isinstance(table, dict):
                table.setdefault("sagging", True)
        if _if_sound(type(self), keys) != self.model_copy(update={"forces": None, "input_warning": ""}):
            message = "was altered by model_copy, so its keys are not known. Alter it by with_changes()."
            raise InputError.at(self.name, message)
        return keys

    def __repr__(self) -> str:
        sizes = plain_copy((self.as_typed or {}).get("geometry"))
        size = [f"{key} {sizes[key]}" for key in ("bw", "h") if isinstance(sizes, dict) and key in sizes]
        count, part = (len(self.spans), "span") if self.loads else (len(self.sections), "section")
        facts = [self.geometry.shape, *size, f"{count} {part}{'s' * (count != 1)}", self.code]
        return f"<Design {self.name}: {', '.join(filter(None, facts))}>"

    __str__ = __repr__

    @property
    def span(self) -> Span | None:
        """The span that the sections lie in. A whole beam has `spans`."""
        return self.spans[0] if self.spans else None

    @property
    def mark(self) -> str:
        """The drawing's mark that the beam is a member of; else its own name."""
        return (self.forces and self.forces.mark) or self.name

    @property
    def source(self) -> str:
        """Where the design came from, such as "b1.toml"."""
        return self.origin.source

    @property
    def digest(self) -> str:
        """The SHA-256 of the file's bytes, or "" if there was no file."""
        return self.origin.digest

    def locate(self, key: str) -> str:
        """The place, such as "b1.toml:7", of a dotted key such as "section[0].bottom"."""
        return self.origin.locate(key) if self.origin.locate else self.source or self.name

    def as_drawn(self) -> dict[str, str]:
        """A schedule's cells as they were typed, by our headings: {"top left": "4-#8"}. Else empty."""
        return self.origin.cells() if self.origin.cells else {}

    def callout_assumptions(self) -> list[str]:
        """What was taken for granted in reading the sizes, callouts and remarks."""
        texts = [*self.assumed, *(self.reinforcement.assumed if self.reinforcement else ())]
        texts += (text for each in self.sections for text in each.callout_assumptions(bool(self.forces)))
        if self.details and not self.forces and not self.details.places_steel:
            texts.append("[details] has no effect without a force table")
        return list(dict.fromkeys(texts))

    def ambiguous_bars(self) -> list[str]:
        """The keys of callouts, such as #10, whose bar depends on an unset steel.bars."""
        if self.steel.bars:
            return []
        return list(dict.fromkeys(dotted(key) for key, _ in self._bars(IN_BOTH_SYSTEMS.__contains__)))

    def _bars(self, is_wanted: Callable[[str], bool]) -> Iterator[tuple[Key, Bar]]:
        """The bars of some names that are called out, with their keys."""
        for index, section in enumerate(self.sections):
            for key, bar in section.named_bars():
                if is_wanted(bar.name):
                    yield ("section", index, *key), bar
        if self.reinforcement:
            yield from (each for each in self.reinforcement.named_bars() if is_wanted(each[1].name))

    @model_validator(mode="wrap")
    @classmethod
    def _whole(cls, data: Any, validate: ModelWrapValidatorHandler[Self], info: ValidationInfo) -> Self:
        if not isinstance(data, dict):
            return validate(data)
        token = BAR_SYSTEM.set(_bar_system(data.get("steel")))
        try:
            design = validate(data)
        except ValidationError as error:
            raise refusal(_nothing_to_check(data) + _faults_among_sound_parts(data), error) from None
        finally:
            BAR_SYSTEM.reset(token)
        if not all(map(_name_of, design.sections)):
            design._fill("sections", tuple(_named(*each) for each in enumerate(design.sections)))
        needs_fitting = (
            design.reinforcement
            or design.geometry.member != "beam"
            or not all(map(_suits_any_beam, design.sections))
        )
        faults = _faults_between(design.geometry if needs_fitting else None, design.sections, design.waivers)
        if is_whole_beam(data):
            faults += whole_beam_faults(design)
        elif not design.sections:
            faults += _nothing_to_check(data)
        elif len(design.spans) > 1:
            faults.append(
                KeyProblem(("span",), "lists several spans, and sections lie in one. Give only that one.")
            )
        elif "supports" in data:
            faults += size_faults(design.supports, 2)
        if design.spans and design.sections:
            faults += section_span_faults(design.span)
        if needs_fitting:
            faults = design._fit_steel(faults)
        if faults:
            raise refusal(faults)
        if isinstance(info.context, Origin):
            design._fill("origin", info.context)
        design._fill("_as_typed", data)
        return design

    def _fit_steel(self, earlier: list[KeyProblem]) -> list[KeyProblem]:
        """Fit the steel to the member's kind, depth and spans. Gives its faults, after the `earlier` ones."""
        if any(section.stirrup_zones for section in self.sections):
            self._fill("sections", tuple(each.for_depth(self.geometry.h) for each in self.sections))
        if looks_like_a_slab(self):
            self._fill("geometry", self.geometry.model_copy(update={"member": "slab"}))
            self.assume(TAKEN_AS_SLAB)
        if faults := [*earlier, *member_faults(self)]:
            return faults
        if self.geometry.member == "slab" and (width := self.geometry.bw):
            self._fill("sections", tuple(in_strip(each, width) for each in self.sections))
            self._fill("reinforcement", self.reinforcement and in_strip(self.reinforcement, width))
        if self.reinforcement:
            structure = structure_of(self.spans, self.supports)
            depths = [span.h or self.geometry.h for span in self.spans]
            self._fill("reinforcement", self.reinforcement.laid_on(structure, depths))
        return list(mild_steel_faults(self.steel, self._bars(is_mild)))


def _line_number(problem: Problem) -> float:
    line = problem.where.rpartition(":")[2]
    return float(line if line.isdecimal() else "inf")


def _nothing_to_check(data: dict[str, Any]) -> list[KeyProblem]:
    if "section" not in data and not is_whole_beam(data):
        return [KeyProblem(("section",), "is missing. Add a [[section]] table.")]
    return []


def _faults_between(
    geometry: Geometry | None, sections: Sequence[Section | None], waivers: Sequence[Waiver | None]
) -> list[KeyProblem]:
    """Faults that involve two tables. None stands for a table that has faults of its own."""
    faults = []
    names = set()
    for index, section in enumerate(sections):
        if section is None:
            continue
        name = section.name or _usual_name(index)
        if name in names:
            faults.append(
                KeyProblem(("section", index, "name"), "is also an earlier section's name. Rename one.")
            )
        names.add(name)
        for key, message in section.placement_faults(geometry) if geometry else ():
            faults.append(KeyProblem(("section", index, *key), message))
    for index, waiver in enumerate(waivers):
        if waiver and waiver.section and waiver.section not in names and sections and all(sections):
            near = nearest(waiver.section, sorted(names))
            hint = f'Did you mean "{near}"?' if near else "Leave it out to waive the check everywhere."
            faults.append(KeyProblem(("waiver", index, "section"), f"names no section. {hint}"))
    return faults


def _faults_among_sound_parts(data: dict[str, Any]) -> list[KeyProblem]:
    """Faults between the tables that are valid, so that all the errors are reported in one round."""
    try:
        sections = [_if_sound(Section, each) for each in listed(data.get("section"), MAX_SECTIONS, "")]
        waivers = [_if_sound(Waiver, each) for each in listed(data.get("waiver"), MAX_WAIVERS, "")]
    except ValueError:
        return []
    return _faults_between(_if_sound(Geometry, data.get("geometry")), sections, waivers)


def _if_sound(table: type[_Part], data: object) -> _Part | None:
    try:
        return table.model_validate(data)
    except ValidationError:
        return None


def _usual_name(index: int) -> str:
    return f"section {index + 1}"


def _named(index: int, section: Section) -> Section:
    return section if section.name else section.model_copy(update={"name": _usual_name(index)})


def _bar_system(steel: object) -> Any:
    """[steel] bars, which callouts need before the table itself is validated."""
    if isinstance(steel, Steel):
        return steel.bars
    if isinstance(steel, dict) and steel.get("bars"):
        with suppress(ValueError):
            return _BARS.read(steel["bars"])
    return None
