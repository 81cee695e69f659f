"""An edition's load combinations, written out for the load cases that a design has."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace
from functools import lru_cache
from itertools import product
from typing import NamedTuple

import numpy as np

from checker.engine.arrays import TOLERANCE, TRUE, Array
from checker.engine.dependencies import UsedRules
from checker.engine.facts.registry import FACTS
from checker.engine.facts.sway import FOR_FRAME_SHEAR, SEISMIC_FACTORS, VERTICAL_FACTOR, fact_key
from checker.engine.formulas import evaluate
from checker.engine.frame import Frame
from checker.engine.table import Actions, Loading, Table, encode
from checker.model.actions import EARTHQUAKE
from checker.rules.ordering import reachable
from checker.rules.ruleset import Combination, Rule, Ruleset
from checker.rules.tree import Binary, Call, Name, Node, Number, Unary, names
from checker.structs import struct

MOST_COMBINATIONS = 5000

Options = tuple[tuple[str, float | str], ...]


class LoadCase(NamedTuple):
    """A load case and its kind, a load of the ruleset. In a design file the two are the same."""

    name: str
    kind: str


class _FactoredLoad(NamedTuple):
    load: str
    factor: float
    chosen_by: tuple[Node, ...] = ()  # the formulas, other than numbers, that the factor came from


@struct(eq=False)
class Combinations:
    loadings: tuple[Loading, ...]
    factors: Array  # (combination, case)
    assumptions: tuple[str, ...]
    unconfirmed: tuple[Rule, ...]

    def apply(self, effects: Array) -> Array:
        """(…, case) effects as (…, combination) actions. Effects that cancel give exactly zero."""
        actions = effects @ self.factors.T
        noise = np.abs(effects) @ np.abs(self.factors.T) * TOLERANCE
        return np.where(np.abs(actions) <= noise, 0.0, actions)


@lru_cache(maxsize=256)
def combine(
    ruleset: Ruleset,
    cases: tuple[LoadCase, ...],
    options: Options = (),
    state: str = "strength",
    *,
    in_earthquake: bool = False,
) -> Combinations:
    """Every distinct combination. Cases of one kind add, but for those that act both ways, which take turns.

    With `in_earthquake`, only those for an earthquake, whether or not a case of one is given.
    Raises ValueError for a case, or a seismic factor, that no strength combination would count.
    """
    frame = _options_frame(ruleset, dict(options))
    used, everywhere = UsedRules(frame), np.ones((1, 1, 1), dtype=bool)
    rows: dict[tuple[float, ...], Loading] = {}
    with np.errstate(all="ignore"):
        for rule in _rules(ruleset, cases, dict(options), in_earthquake):
            if rule.state != state or (rule.when is not None and frame.condition(rule.when).item() != TRUE):
                continue
            scale, formula = _outer_scale(rule.formula)
            for alternative in _expand(formula, ruleset, lambda node: float(evaluate(node, frame).item())):
                for terms in _variants(alternative, rule, cases, ruleset):
                    row = tuple(round(scale * _factor(terms, case.name), 12) for case in cases)
                    if any(row) and row not in rows:
                        rows[row] = Loading(_label(scale, terms), rule)
                        for node in (node for term in terms for node in term.chosen_by):
                            used.formula(node, everywhere)
                    if len(rows) > MOST_COMBINATIONS:
                        raise ValueError(f"these load cases make more than {MOST_COMBINATIONS} combinations")
        assumptions = tuple(text for text, _ in used.assumptions())
    factors = np.array(list(rows)).reshape(len(rows), len(cases))
    for case, counted in zip(cases, np.count_nonzero(factors, axis=0), strict=True):
        if state == "strength" and not counted and not in_earthquake:
            raise ValueError(f"{ruleset.title} has no load combination with {case.kind}")
    kinds = {case.kind for case in cases}
    loads = [load for kind, load in ruleset.loads.items() if kind in kinds]
    assumptions += tuple(load.assumes for load in loads if load.assumes)
    doubts = (*(load for load in loads if load.unconfirmed), *(rule for rule, _ in used.unconfirmed()))
    return Combinations(tuple(rows.values()), factors, assumptions, doubts)


def _rules(
    ruleset: Ruleset, cases: tuple[LoadCase, ...], options: Mapping[str, float | str], in_earthquake: bool
) -> Iterator[Combination]:
    """The combinations to form. The vertical earthquake acts even on a beam that has no case of one."""
    has_case = any(case.kind == EARTHQUAKE for case in cases)
    vertical = bool(options.get(fact_key(VERTICAL_FACTOR)))
    for rule in ruleset.combinations.values():
        if EARTHQUAKE not in names(rule.formula):
            if not in_earthquake:
                yield rule
            continue
        read = reachable(ruleset.reads, names(rule.formula))
        for name, neutral in (*SEISMIC_FACTORS.items(), (FOR_FRAME_SHEAR, 0.0)):
            if (
                options.get(fact_key(name), neutral) != neutral
                and name not in read
                and (has_case or vertical)
            ):
                raise ValueError(f"{ruleset.title} leaves {name} out of its combination {rule.name}")
        yield replace(rule, needs=()) if (vertical or in_earthquake) and not has_case else rule


def _options_frame(ruleset: Ruleset, options: Mapping[str, float | str]) -> Frame:
    def source(name: str) -> Array:
        if name in FACTS:
            return encode([options.get(fact_key(name))], ())
        option = name.removeprefix("options.")
        return encode([options.get(option)], ruleset.options[option].choices)

    first = np.zeros(1, dtype=np.intp)
    return Frame(Table(ruleset, first, [""], Actions.none(1), source), first, first != 0, first[None, :])


def _outer_scale(formula: Node) -> tuple[float, Node]:
    """Keep the 0.75 of 0.75(1.4D + 1.7L) outside the bracket, as the code prints it."""
    if isinstance(formula, Binary) and formula.op == "*" and isinstance(formula.left, Number):
        inner = formula.right
        if isinstance(inner, Binary) and inner.op in "+-":
            return formula.left.magnitude, inner
    return 1.0, formula


def _expand(node: Node, ruleset: Ruleset, number: Callable[[Node], float]) -> list[list[_FactoredLoad]]:
    """The alternatives that a formula stands for, each a sum of terms."""

    def scaled(operand: Node, factor: float, source: Node | None = None) -> list[list[_FactoredLoad]]:
        chosen = (source,) if source is not None and names(source) else ()
        return [
            [_FactoredLoad(term.load, term.factor * factor, term.chosen_by + chosen) for term in terms]
            for terms in _expand(operand, ruleset, number)
        ]

    match node:
        case Name(name):
            return [[_FactoredLoad(name, 1.0)]]
        case Call(_, arguments):
            return [terms for argument in arguments for terms in _expand(argument, ruleset, number)]
        case Unary(_, operand):
            return scaled(operand, -1.0)
        case Binary("+" | "-" as op, left, right):
            rights = scaled(right, 1.0 if op == "+" else -1.0)
            return [first + second for first in _expand(left, ruleset, number) for second in rights]
        case Binary("/", left, right):
            return scaled(left, 1 / number(right), right)
        case Binary(_, left, right):
            loads, factor = (left, right) if ruleset.loads.keys() & set(names(left)) else (right, left)
            return scaled(loads, number(factor), factor)
    return [[]]


def _variants(
    alternative: list[_FactoredLoad], rule: Combination, cases: tuple[LoadCase, ...], ruleset: Ruleset
) -> Iterator[list[_FactoredLoad]]:
    """Each way that the design's cases can fill the terms: present or absent, this way or that."""
    kinds = {case.name: case.kind for case in cases}
    choices: list[list[list[_FactoredLoad]]] = []
    for term in alternative:
        found = [term._replace(load=case.name) for case in cases if case.kind == term.load and term.factor]
        acts = ruleset.loads[term.load].acts
        if acts == "sometimes":
            choices += [[[one], []] for one in found]
        elif acts == "both-ways" and found:
            choices.append([[one._replace(factor=sign * one.factor)] for one in found for sign in (1, -1)])
        else:
            choices.append([found])
    for choice in product(*choices):
        terms = [term for part in choice for term in part]
        if not rule.needs or any(kinds[term.load] in rule.needs for term in terms):
            yield terms


def _factor(terms: list[_FactoredLoad], case: str) -> float:
    return sum(term.factor for term in terms if term.load == case)


def _label(scale: float, terms: list[_FactoredLoad]) -> str:
    bare = all(abs(term.factor) == 1 for term in terms)
    if scale != 1 and len(terms) == 1:
        return _label(1, [terms[0]._replace(factor=scale * terms[0].factor)])
    text = ""
    for term in terms:
        factor = "" if bare else str(round(abs(term.factor), 6))
        space = " " if factor and (len(term.load) > 2 or not term.load.isalpha()) else ""
        text += f"{' - ' if term.factor < 0 else ' + '}{factor}{space}{term.load}"
    text = text[3:] if text.startswith(" + ") else "-" + text[3:]
    return text if scale == 1 else f"{scale:g}({text})"
