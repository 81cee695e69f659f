"""A check's arithmetic in words and numbers: symbol = formula = numbers = result."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import takewhile

from checker.engine.results import CheckResult, Operand, Quantity, Step
from checker.report.conditions import TracedRow, compares, limits_in, negated
from checker.report.numbers import amount, base_amount, is_unmet
from checker.report.phrases import Phrase, in_symbols, words
from checker.report.wording import position, under
from checker.rules.printing import number, substitution, symbol
from checker.rules.ruleset import Case, Ruleset
from checker.rules.tree import (
    AGGREGATES,
    Call,
    Compare,
    Is,
    Logic,
    Node,
    Number,
    Truth,
    names,
    rebuilt,
    walk,
)
from checker.units.systems import UnitSystem

_DIGITS = 5


@dataclass(frozen=True)
class Working:
    """The parts of one check's calculation. Formulas are worked in the edition's base units."""

    check: CheckResult
    ruleset: Ruleset
    system: UnitSystem  # for the results

    def steps(self) -> list[Step]:
        """Each after those that its own case reads. A trace's order allows for every case, loops included."""
        waiting: dict[str, list[Step]] = {}
        for step in self.check.trace.steps:
            waiting.setdefault(step.name, []).append(step)
        ordered: list[Step] = []

        def place(name: str) -> None:
            layers = waiting.pop(name, [])
            for node in (node for step in layers for node in (step.condition, step.formula) if node):
                for read in names(node):
                    place(read)
            ordered.extend(layers)

        for name in list(waiting):
            place(name)
        return ordered

    def elsewhere(self, step: Step) -> "tuple[str, Working] | None":
        """For a look-up such as at_left(Mn): where it was worked, in words, and the calculation there."""
        if (there := step.elsewhere) is None:
            return None
        check = replace(
            self.check,
            section=there.section,
            face=there.face,
            position=there.position,
            combination=there.combination,
            tracer=lambda: there.trace,
        )
        parts = [
            there.section,
            position(check, self.system),
            f"{there.face} in tension",
            under(there.combination),
        ]
        return ", ".join(filter(None, parts)), replace(self, check=check)

    def is_input(self, step: Step) -> bool:
        return step.name not in self.ruleset.values

    def name(self, step: Step) -> str:
        layer = "" if step.layer is None else f" [{self.check.trace.layers[step.layer]}]"
        return symbol(step.term) + layer

    def chain(self, step: Step) -> list[Phrase]:
        """What follows the symbol, each part after an equals sign. No part is said twice."""
        results, node = self._results(step), step.formula
        if node is None:
            return results
        parts = [in_symbols(node, self.ruleset.terms)]
        if step.term.dimension is not None:
            parts.append(self._numbers(node, step.layer))
        elif isinstance(node, Logic | Compare | Is):
            parts = [part.bracketed() for part in (*parts, *self._decided_by(node, step.layer))]
        said = (symbol(step.term), results[0].partition(" ")[0])
        parts = [part for part in parts if not any(_same(part, other) for other in said)]
        return list(dict.fromkeys([*parts, *results]))

    def why(self, step: Step | None = None) -> list[Phrase]:
        """Why a step, or the check itself, took its case: in symbols, then in numbers if it has any."""
        trace = self.check.trace
        if step is None:
            rule = self.ruleset.checks.get(self.check.id)  # an entry about the input has none
            layer, cases = trace.layer, rule.cases if rule else ()
            reason = self._reason(cases, trace.condition, trace.requirement, layer)
        else:
            layer, cases = step.layer, self.ruleset.values[step.name].cases
            reason = self._reason(cases, step.condition, step.formula, layer)
        return (
            []
            if reason is None
            else [in_symbols(reason, self.ruleset.terms), *self._decided_by(reason, layer)]
        )

    def applicability(self) -> list[Phrase]:
        node, layer = self.check.trace.applies, self.check.trace.layer
        if node is None:
            return []
        holds = self.check.applies if self.check.status != "incomplete" else self._row.holds(node, layer)
        answer = "not known" if holds is None else "yes" if holds else "no"
        return [in_symbols(node, self.ruleset.terms), *self._decided_by(node, layer), words(answer)]

    def exemption(self) -> list[Phrase]:
        node = self.ruleset.checks[self.check.id].exempt if self.check.exempt else None
        if node is None:
            return []
        return [in_symbols(node, self.ruleset.terms), *self._decided_by(node, self.check.trace.layer)]

    def requirement(self) -> list[Phrase]:
        node, ratio, digits = self.check.trace.requirement, self.check.ratio, _DIGITS
        if node is None or not self.check.applies:
            return []
        while ratio and is_unmet(self.check) and 0 < ratio - 1 < 10.0 ** (1 - digits):
            digits += 1
        layer = self.check.trace.layer
        numbers = self._numbers(self._row.decisive(node, layer), layer, digits)
        return list(dict.fromkeys([in_symbols(node, self.ruleset.terms), numbers]))

    @cached_property
    def _row(self) -> TracedRow:
        return TracedRow(self.check.trace, self.ruleset)

    def _reason(
        self, cases: Sequence[Case], when: Node | None, then: Node | None, layer: int | None
    ) -> Node | None:
        """A case's own condition. For the last case, which has none, the limits that ruled out the others."""
        if when is not None:
            return self._row.decisive(when, layer)
        if then is None:
            return None
        earlier = (case.when for case in takewhile(lambda case: case.then is not then, cases))
        failed = (self._row.decisive(node, layer) for node in earlier if node is not None)
        limits = tuple(dict.fromkeys(negated(node) for node in failed if compares(node)))
        return Logic("and", limits) if len(limits) > 1 else next(iter(limits), None)

    def _decided_by(self, node: Node, layer: int | None) -> list[Phrase]:
        decisive = self._row.decisive(node, layer)
        if self._row.holds(node, layer) is not None:
            decisive = limits_in(decisive)
        return [self._numbers(decisive, layer)] if compares(decisive) else []

    def _numbers(self, node: Node, layer: int | None, digits: int = _DIGITS) -> Phrase:
        trace, holds = self.check.trace, self._row.holds
        sums = [part for part in walk(node) if isinstance(part, Call) and part.function in AGGREGATES]
        members = [when for part in sums for when in part.arguments[1:]]
        settled = all(holds(when, at) is not None for when in members for at in range(len(trace.layers)))
        operands = trace.operands
        if layer is None and not sums:  # a procedure that takes every layer
            operands = {name: _listed(operands.get(name), digits) for name in names(node)}
        plain, terms = self._plain(node, layer, digits), self.ruleset.terms
        include = (lambda when, at: bool(holds(when, at))) if settled else None
        return Phrase(
            lambda style: substitution(plain, terms, operands, layer, include, style=style, digits=digits)
        )

    def _plain(self, node: Node, layer: int | None, digits: int) -> Node:
        """With constants in base units like the numbers beside them, and choices as true or false."""
        match node:
            case Number() if node.unit:
                return Number(number(node.magnitude, digits), "", node.magnitude, node.dimension)
            case Is() if (holds := self._row.holds(node, layer)) is not None:
                return Truth(holds)
            case Call() if node.function in AGGREGATES:
                layer = None
        return rebuilt(node, lambda part: self._plain(part, layer, digits))

    def _results(self, step: Step) -> list[Phrase]:
        value, dimension = step.value, step.term.dimension
        if value is None:
            return [words("not known")]
        if isinstance(value, str):
            return [words(value)]
        if dimension is None:
            return [words("true" if value else "false")]
        quantity = Quantity(float(value), dimension, step.term.kind, self.ruleset.system)
        base, shown = base_amount(quantity, _DIGITS), amount(quantity, self.system)
        return [base, shown] if value and base.partition(" ")[2] != shown.partition(" ")[2] else [base]


class Shown:
    """The steps of one beam that have been printed, numbered from 1, so that none is printed twice."""

    def __init__(self) -> None:
        self._count = 0
        self._seen: dict[tuple[object, ...], int] = {}
        self._latest: dict[tuple[object, ...], tuple[Sequence[str], int]] = {}

    def number(
        self, working: Working, step: Step, chain: Sequence[str], *, common: bool = False
    ) -> tuple[int, bool]:
        """A step's number, and whether it is new.

        It is old if it was shown for this row, or is the same as when this section last showed it.
        A `common` step belongs to the whole beam, not to a section.
        """
        check = working.check
        slot = (
            None if common else (check.section, check.position if check.span else None),
            step.name,
            working.name(step),
        )
        row = (*slot, check.face, None if common else check.combination, *chain)
        if row in self._seen:
            return self._seen[row], False
        if slot in self._latest and self._latest[slot][0] == chain:
            return self._latest[slot][1], False
        self._count += 1
        self._seen[row], self._latest[slot] = self._count, (chain, self._count)
        return self._count, True

    def is_new(self, working: Working, step: Step) -> bool:
        return self.number(working, step, working.chain(step))[1]


def convention(ruleset: Ruleset) -> str:
    base = ruleset.system
    return (
        f"Numbers are put in as {base.force.name}, {base.length.name} and {base.shown['stress'].name}. "
        "A step already shown is not repeated."
    )


def _listed(value: Operand, digits: int) -> Operand:
    if not isinstance(value, tuple):
        return value
    return f"[{', '.join(number(each, digits) if isinstance(each, float) else '?' for each in value)}]"


def _same(first: str, second: str) -> bool:
    try:
        return float(first) == float(second)
    except ValueError:
        return first == second
