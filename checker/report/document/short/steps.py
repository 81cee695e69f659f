"""A check in the few steps of a textbook. The ruleset's steps file says which."""

import math
from collections.abc import Iterator
from dataclasses import replace
from functools import cache, reduce

import numpy as np

from checker.engine.results import CheckResult, Quantity
from checker.report.conditions import TracedRow
from checker.report.document.content import Math, ShortStep
from checker.report.document.short.arithmetic import (
    Symbol,
    constant,
    figure,
    gives,
    names_in,
    value_of,
    worked,
)
from checker.report.numbers import comparison_phrase
from checker.rules.ruleset import Ruleset
from checker.rules.shown_steps import WHEN, Form, Method, shown_steps
from checker.rules.tree import (
    AGGREGATES,
    Binary,
    Call,
    Compare,
    Name,
    Node,
    Number,
    Unary,
    names,
    rebuilt,
    walk,
)
from checker.rules.vocabulary import Term
from checker.units.systems import KINDS, UnitSystem

_BY_HAND = {"root", "sqrt", "abs", "round", "floor", "ceil", "sin", "cos", "tan"}
_LIMITS = {"min": "min", "max": "max", "least_known": "min", "least": "min", "greatest": "max"}
# The most parts of a step's formula, of one written out inside it, and of one inside that.
_MOST_PARTS = (70, 26, 9)
# What a name that is not shown came to, where that drops it from a sum or a product.
_ZERO: Node = constant(0)
_ONE: Node = constant(1)


class _NotByHandError(Exception):
    """A formula needs a solver, a truth or a value that is not known."""


def comparison(
    check: CheckResult, ruleset: Ruleset, system: UnitSystem, *, named: bool = True
) -> Math | None:
    """A side is named only by a symbol that a reader knows."""
    node, known = check.comparison, shown_steps(ruleset).names if named else {}
    if check.status == "incomplete" or not isinstance(node, Compare):
        return None
    sides = [s if isinstance(s, Name) and s.name in known else _ZERO for s in (node.left, node.right)]
    terms = {side.name: Term("", known[side.name].symbol) for side in sides if isinstance(side, Name)}
    plain = replace(check, comparison=Compare(node.op, *sides))
    phrase = comparison_phrase(plain, replace(ruleset, terms=terms), system)
    return None if phrase is None else Math([phrase])


class Textbook:
    """Writes one check's steps from its trace."""

    def __init__(self, check: CheckResult, ruleset: Ruleset, system: UnitSystem) -> None:
        self.check, self.ruleset, self.system = check, ruleset, system
        self._shown, self._row = shown_steps(ruleset), TracedRow(check.trace, ruleset)
        self._steps = {(step.name, step.layer): step for step in check.trace.steps}
        self._symbols: dict[str, Symbol] = {}
        self._quantity = cache(self._find_quantity)
        self._done: set[str] = set()
        self._open: list[str] = []  # the names being written out, since a value may depend on itself

    def steps(self) -> list[ShortStep]:
        """By the first method that gives the rules' own numbers; failing that, the sides compared."""
        sides = {name: (True,) for name in names_in(self.check.comparison) if name in self.ruleset.values}
        unnamed = {name: forms for name, forms in sides.items() if name not in self._shown.names}
        methods: list[Method] = [
            {**each, **{k: v for k, v in unnamed.items() if k not in each}}
            for each in self._shown.methods.get(self.check.id, ())
            if all(map(self._holds, each.get(WHEN, ())))
        ]
        for method in (*methods, sides):
            self._done.clear()
            try:
                return [step for name in method if name != WHEN for step in self._lines(name, method[name])]
            except _NotByHandError:
                continue
        return []

    def _holds(self, condition: Form) -> bool:
        if isinstance(condition, bool):
            return condition
        return self.ruleset.terms.keys() >= set(names(condition)) and bool(self._row.holds(condition, None))

    def _lines(self, name: str, forms: tuple[Form, ...]) -> Iterator[ShortStep]:
        term, layers = self.ruleset.terms.get(name), self.check.trace.layers
        if term is None or not term.per_item:
            yield from self._line(name, forms, None)
        elif name in self._shown.names and self._shown.names[name].symbol.endswith("i"):
            for layer in range(len(layers)):
                yield from self._line(name, forms, layer)
        else:
            yield from self._line(name, forms, self.check.trace.layer)

    def _line(self, name: str, forms: tuple[Form, ...], layer: int | None) -> Iterator[ShortStep]:
        quantity, step = self._quantity(name, layer), self._steps.get((name, layer))
        if quantity is None:
            if any(isinstance(form, bool) for form in forms):
                return  # The check did not need it.
            raise _NotByHandError
        shown, node = self._shown.names.get(name), None
        for form in forms:
            own = step.formula if step else shown.formula if shown else None
            formula = (own if form else None) if isinstance(form, bool) else form
            node = self._by_hand(name, formula, quantity, layer) if formula else None
            if node is not None or isinstance(form, bool):
                break
        else:
            raise _NotByHandError
        if isinstance(node, Name) and isinstance(formula, Call) and formula.function in AGGREGATES:
            node = None  # a sum of one layer
        self._done.add(name)
        for read in names_in(node):
            if read in self._shown.explained and read not in self._done:
                yield from self._line(read, (True,), None)
        title = (shown and shown.title) or (step.term.title if step else "")
        notes = [step.label if step else "", shown.note if shown and node is None else ""]
        if layer is not None:
            title += f", {self.check.trace.layers[layer]}"
        math = worked(Symbol(self._symbol(name, layer), quantity), node, self._symbols, self.system)
        cited = (shown and shown.cites) or name
        rule, source = self.ruleset.values.get(cited), self._steps.get((cited, layer))
        clause = source.clause if source and rule and rule.cites_code else ""
        yield ShortStep(title, math, clause, "; ".join(filter(None, notes)))

    def _by_hand(self, name: str, formula: Node, result: Quantity, layer: int | None) -> Node | None:
        """The formula in symbols that a reader knows, if it is short and gives the result."""
        if name in self._open:
            return None
        self._open.append(name)
        try:
            node = self._written(formula, self.check.trace.layer if layer is None else layer)
        except _NotByHandError:
            return None
        finally:
            self._open.pop()
        most = _MOST_PARTS[min(len(self._open), len(_MOST_PARTS) - 1)]
        return node if len(list(walk(node))) <= most and gives(node, self._symbols, result) else None

    def _symbol(self, name: str, layer: int | None) -> str:
        text = self._shown.names[name].symbol if name in self._shown.names else ""
        return f"{text[:-1]}{layer + 1}" if layer is not None and text.endswith("i") else text

    def _find_quantity(self, name: str, layer: int | None) -> Quantity | None:
        term, shown = self.ruleset.terms.get(name), self._shown.names.get(name)
        kind = (shown and shown.kind) or (term and term.kind) or None
        if shown and shown.formula:
            term = None  # It stands before any rule of the same name.
            if not self.ruleset.terms.keys() >= set(names(shown.formula)):
                return None
            with np.errstate(all="ignore"):
                value: object = float(self._row.condition(shown.formula).flat[0])
        else:
            value = self.check.trace.operands.get(name)
        if isinstance(value, tuple):
            value = value[layer] if layer is not None and layer < len(value) else None
        dimension = term.dimension if term else KINDS[kind] if kind else None
        if not isinstance(value, float) or not math.isfinite(value) or dimension is None:
            return None
        return Quantity(value, dimension, kind, self.ruleset.system)

    def _written(self, node: Node, layer: int | None) -> Node:
        match node:
            case Number():
                return node
            case Name():
                return self._name(node.name, layer)
            case Unary(op="-"):
                operand = self._written(node.operand, layer)
                return _ZERO if operand is _ZERO else Unary("-", operand)
            case Binary():
                return _joined(node.op, self._written(node.left, layer), self._written(node.right, layer))
            case Call() if node.function in AGGREGATES and node.arguments:
                return self._over_layers(node)
            case Call() if node.function in _LIMITS:
                return self._limit(node, layer)
            case Call(arguments=(_,)) if node.function in _BY_HAND:
                call = rebuilt(node, lambda part: self._written(part, layer))
                assert isinstance(call, Call)
                idle = call.function == "abs" and value_of(call.arguments[0], self._symbols) >= 0
                return call.arguments[0] if idle else call
        raise _NotByHandError

    def _name(self, name: str, layer: int | None) -> Node:
        term = self.ruleset.terms.get(name)
        layer = layer if term and term.per_item else None
        if (quantity := self._quantity(name, layer)) is None:
            raise _NotByHandError
        if name in self._shown.names:
            key = name if layer is None else f"{name} {layer}"
            self._symbols[key] = Symbol(self._symbol(name, layer), quantity)
            return Name(key)
        if quantity.magnitude == 0:
            return _ZERO
        if quantity.magnitude == 1 and quantity.dimension == KINDS["number"]:
            return _ONE
        step = self._steps.get((name, layer))
        inner = self._by_hand(name, step.formula, quantity, layer) if step and step.formula else None
        return (
            inner
            if inner and (names(inner) or isinstance(inner, Number))
            else figure(quantity, self.ruleset.system, 5)
        )

    def _over_layers(self, node: Call) -> Node:
        each, *conditions = node.arguments
        if not self.ruleset.terms.keys() >= {name for part in conditions for name in names(part)}:
            raise _NotByHandError
        parts = [
            self._written(each, layer)
            for layer in range(len(self.check.trace.layers))
            if all(self._row.holds(condition, layer) for condition in conditions)
        ]
        if node.function == "total":
            return reduce(lambda left, right: _joined("+", left, right), parts, _ZERO)
        return _extreme(_LIMITS[node.function], parts)

    def _limit(self, node: Call, layer: int | None) -> Node:
        """Without the limits that do not govern and have no symbol of their own."""
        parts = [
            (part, self._written(part, layer))
            for part in node.arguments
            if not isinstance(part, Name) or self._quantity(part.name, layer) is not None
        ]
        function = _LIMITS[node.function]
        governs = value_of(_extreme(function, [written for _, written in parts]), self._symbols)
        kept = [
            written
            for part, written in parts
            if value_of(written, self._symbols) == governs
            or not (
                (isinstance(part, Name) and part.name not in self._shown.names)
                or (isinstance(part, Number) and not part.magnitude)
            )
        ]
        return _extreme(function, kept)


def _extreme(function: str, parts: list[Node]) -> Node:
    if not (parts := list(dict.fromkeys(parts))):
        raise _NotByHandError
    return Call(function, tuple(parts)) if len(parts) > 1 else parts[0]


def _joined(op: str, left: Node, right: Node) -> Node:
    if op in ("+", "-") and right is _ZERO:
        return left
    if op in ("+", "-") and left is _ZERO:
        return right if op == "+" else Unary("-", right)
    if (op in ("*", "/") and left is _ZERO) or (op == "*" and right is _ZERO):
        return _ZERO
    if op in ("*", "/") and right is _ONE:
        return left
    return right if op == "*" and left is _ONE else Binary(op, left, right)
