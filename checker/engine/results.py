"""Verdicts as a reader sees them. Numbers are in the edition's base units until a report shows them."""

import math
from collections import Counter
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, Literal, NamedTuple

from checker.engine.arrays import NOMINAL, Array
from checker.engine.reliance import Footnote, Reliance
from checker.model.design import Design
from checker.rules.ruleset import OWN_SUFFIX, Ruleset
from checker.rules.tree import Node
from checker.rules.vocabulary import Term
from checker.structs import struct
from checker.units.systems import KINDS, Dimension, UnitSystem

Status = Literal["pass", "fail", "incomplete", "n/a", "waived"]
BeamStatus = Literal["pass", "incomplete", "fail"]
Scalar = float | bool | str | None  # None is unknown
Operand = Scalar | tuple[Scalar, ...]  # a tuple has one entry for each layer of bars


def trimmed(number: float | None) -> float | None:
    """A number without the noise of unit conversion (12, not 11.999999999999998), or None if not finite."""
    if number is None or not math.isfinite(number):
        return None
    return float(f"{number:.13g}") + 0.0  # adding zero turns -0.0 into 0.0


def _amount(value: Scalar, unit: str) -> str:
    return f"{f'{value:,.6g}' if isinstance(value, float) else value} {unit}".strip()


class ReportedValue(NamedTuple):
    """A value of a calculation, as the JSON report gives it."""

    value: Scalar
    unit: str
    clause: str

    def __repr__(self) -> str:
        return _amount(self.value, self.unit)


@dataclass(frozen=True)
class Quantity:
    """A magnitude in the base units of `system`. `value` and `unit` are as a report shows them."""

    magnitude: float
    dimension: Dimension
    kind: str | None
    system: UnitSystem

    def shown_in(self, system: UnitSystem) -> tuple[float, str]:
        unit = system.unit(self.dimension, self.kind)
        if abs(self.magnitude) <= NOMINAL and self.dimension == KINDS["moment"]:
            return 0.0, unit.name
        return self.magnitude * (self.system.base_size(self.dimension) / unit.size), unit.name

    @property
    def value(self) -> float:
        return self.shown_in(self.system)[0]

    @property
    def unit(self) -> str:
        return self.shown_in(self.system)[1]

    def __repr__(self) -> str:
        return _amount(self.value, self.unit)


def column_shown(
    magnitudes: Array, dimension: Dimension, kind: str | None, system: UnitSystem
) -> tuple[Array, str]:
    """A Quantity's `value` and `unit`, for many magnitudes."""
    scale, unit = Quantity(1.0, dimension, kind, system).shown_in(system)
    if dimension == KINDS["moment"]:
        magnitudes = magnitudes * (abs(magnitudes) > NOMINAL)
    return magnitudes * scale, unit


@struct()
class Step:
    """One line of a calculation: a fact or option (no formula), or a value and the case that it took."""

    name: str
    term: Term
    value: Scalar
    layer: int | None = None  # an index into Trace.layers; a per-layer name has a step for each layer
    formula: Node | None = None
    condition: Node | None = None  # why this case was taken
    label: str = ""
    clause: str = ""
    unconfirmed: str = ""
    elsewhere: "WorkedElsewhere | None" = None  # for a look-up such as at_left(Mn)

    def reported(self, system: UnitSystem) -> ReportedValue:
        if self.term.dimension is None:
            return ReportedValue(self.value, "", self.clause)
        number = math.nan if self.value is None else float(self.value)
        value, unit = Quantity(number, self.term.dimension, self.term.kind, system).shown_in(system)
        return ReportedValue(trimmed(value), unit, self.clause)

    def __repr__(self) -> str:
        return f"<Step {self.name}>"


@struct()
class Trace:
    """The arithmetic behind one verdict. Each step comes after those that it reads."""

    steps: tuple[Step, ...]
    operands: Mapping[str, Operand]  # the value of every name in the steps and the formulas below
    layers: tuple[str, ...]  # a name for each layer of bars, such as "bottom 1"
    layer: int | None  # the layer that governs, for a check made layer by layer
    applies: Node | None
    condition: Node | None  # why this case of the check was taken
    requirement: Node | None

    def named_steps(self) -> dict[str, Step]:
        """A per-layer step is under `NAME[layer]`, and under `NAME` too for the layer that governs."""
        steps = {}
        for step in self.steps:
            name = step.name.removesuffix(OWN_SUFFIX)
            if step.layer is not None:
                steps[f"{name}[{self.layers[step.layer]}]"] = step
            if step.layer is None or step.layer == self.layer:
                steps[name] = step
        return steps

    def values(self, system: UnitSystem) -> dict[str, ReportedValue]:
        return {name: step.reported(system) for name, step in self.named_steps().items()}

    def __repr__(self) -> str:
        return f"<Trace: {len(self.steps)} steps>"


@struct()
class WorkedElsewhere:
    """Where a look-up was worked, and the arithmetic there."""

    section: str
    face: str  # in tension
    position: Quantity | None
    combination: str | None  # None when the load plays no part
    trace: Trace


@dataclass(frozen=True)
class CheckResult:
    """One check at one section and face, for the combination that governs."""

    id: str
    title: str
    section: str
    face: str | None
    status: Status
    clause: str
    combination: str | None  # None when the load plays no part
    demand: Quantity | None
    capacity: Quantity | None
    ratio: float | None
    # The comparison that governs, as written: `Mu <= phi_Mn` has the demand on the left,
    # `As >= As_min` on the right. None where there is no comparison to show.
    comparison: Node | None
    missing: tuple[str, ...]  # keys of the design file
    note: str  # the label of the case taken, the reason for being incomplete, or the waiver's reason
    per: str  # "beam" for a check that is the same at every section
    span: int | None  # along a whole beam: the span, from 1, and the distance from its left support
    position: Quantity | None
    tracer: Callable[[], Trace] = field(repr=False, compare=False)
    system: UnitSystem  # the edition's
    exempt: bool = False  # n/a, with figures: the requirement is not met, and need not be
    scheduled: bool = False  # its beam is a schedule's, where columns take the place of keys

    @property
    def applies(self) -> bool:
        """Whether the check was worked, or tried. One that is exempt was."""
        return self.status != "n/a" or self.exempt

    @cached_property
    def trace(self) -> Trace:
        return self.tracer()

    @property
    def values(self) -> dict[str, ReportedValue]:
        """Every input and step of the calculation by name, such as "phi_Mn", with `.value` and `.unit`."""
        return self.trace.values(self.system)

    def __repr__(self) -> str:
        place = ", ".join(filter(None, [self.section, self.face]))
        if self.ratio is not None:
            # Enough digits that a failure never shows as 1.00.
            digits = 6 if 1 < self.ratio < 1.001 else 3
            facts = f", demand {self.demand}, capacity {self.capacity}, ratio {self.ratio:.{digits}f}"
        else:
            facts = f", needs {', '.join(self.missing)}" * bool(self.missing)
        return f"<CheckResult {self.id}{f' ({place})' * bool(place)}: {self.status}{facts}>"


@dataclass(frozen=True)
class FactoredActions:
    """What one combination puts on one section."""

    section: str
    combination: str
    clause: str  # "" for actions that were given already factored
    values: Mapping[str, Quantity]  # those of Mu, Vu, Tu and Nu that are given, with their signs
    governs: tuple[int, ...]  # places in the beam's `checks`
    leads: frozenset[str | None]  # the actions for which those checks chose it


@dataclass(frozen=True)
class BeamResult:
    name: str
    status: BeamStatus
    design: Design = field(repr=False)
    ruleset: Ruleset = field(repr=False)
    not_checked: tuple[str, ...]
    check_lister: Callable[[], tuple[CheckResult, ...]] = field(repr=False, compare=False)
    assumption_lister: Callable[[], tuple[str, ...]] = field(repr=False, compare=False)
    reliance_finder: Callable[[], Reliance] = field(repr=False, compare=False)
    extras: Mapping[str, Any] = field(default_factory=dict, repr=False)  # more JSON fields, by name
    action_lister: Callable[[], tuple[FactoredActions, ...]] = field(default=tuple, repr=False, compare=False)

    @cached_property
    def checks(self) -> tuple[CheckResult, ...]:
        return self.check_lister()

    @cached_property
    def assumptions(self) -> tuple[str, ...]:
        return self.assumption_lister()

    @cached_property
    def reliance(self) -> Reliance:
        return self.reliance_finder()

    @property
    def unconfirmed(self) -> tuple[Footnote, ...]:
        """Every rule used that is marked as unconfirmed, and is not signed off."""
        return self.reliance.unconfirmed

    @property
    def footnotes(self) -> tuple[Footnote, ...]:
        """The doubtful rules behind the checks that fail or are near their limit."""
        return self.reliance.footnotes

    @cached_property
    def actions(self) -> tuple[FactoredActions, ...]:
        return self.action_lister()

    @property
    def mark(self) -> str:
        """The drawing's mark that the beam is a member of; else its own name."""
        return self.design.mark

    @property
    def code(self) -> str:
        return self.ruleset.id

    def __repr__(self) -> str:
        counts = Counter(check.status for check in self.checks if check.status != "n/a")
        tally = ", ".join(f"{count} {status}" for status, count in counts.most_common())
        return f"<BeamResult {self.name}: {self.status} under {self.code}; checks: {tally or 'none'}>"
