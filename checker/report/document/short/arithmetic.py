"""`symbol = formula = numbers = result`, with a unit on every number."""

import math
from collections.abc import Mapping
from dataclasses import replace
from typing import NamedTuple, cast

import numpy as np

from checker.engine.formulas import evaluate
from checker.engine.frame import Frame
from checker.engine.results import Quantity
from checker.report.document.content import Math
from checker.report.phrases import Phrase, in_symbols
from checker.rules.printing import number, substitution
from checker.rules.tree import Call, Name, Node, Number, Unary, rebuilt, walk
from checker.rules.vocabulary import Term
from checker.units.systems import KINDS, US, UnitSystem

_AGREES = 3e-4  # a formula gives a result if it comes this near
_RECOMPUTES = 6e-4  # and its printed numbers must come this near
_DIGITS = range(4, 10)
_LEAST_KSI = 10_000  # psi
_HALF_UP = 1 + 1e-13


class Symbol(NamedTuple):
    """A quantity, and how it is written."""

    text: str
    quantity: Quantity


def names_in(node: Node | None) -> list[str]:
    """As written: a look-up is one name."""
    return [part.name for part in (walk(node) if node else ()) if isinstance(part, Name)]


def constant(value: float) -> Number:
    return Number(number(value, 6), "", value, KINDS["number"])


def value_of(node: Node, symbols: Mapping[str, Symbol]) -> float:
    """In base units."""

    def closed(part: Node) -> Node:
        if isinstance(part, Name):
            return Number("", "", symbols[part.name].quantity.magnitude, KINDS["number"])
        return rebuilt(part, closed)

    with np.errstate(all="ignore"):
        return float(evaluate(closed(node), cast(Frame, None)).item())


def gives(node: Node, symbols: Mapping[str, Symbol], result: Quantity) -> bool:
    return math.isclose(value_of(node, symbols), result.magnitude, rel_tol=_AGREES, abs_tol=1e-9)


def figure(quantity: Quantity, system: UnitSystem, digits: int = 4, *, ksi: bool = False) -> Node:
    """A quantity as it is printed. Its magnitude is that of the rounded number."""
    value, unit = quantity.shown_in(system)
    if ksi and unit == "psi":
        value, unit = value / 1000, "ksi"
    text = number(abs(value) * _HALF_UP, digits)
    rounded = Number(text, unit, quantity.magnitude / value * float(text) if value else 0, quantity.dimension)
    return Unary("-", rounded) if value < 0 else rounded


def in_numbers(node: Node) -> Phrase:
    return Phrase(lambda style: substitution(node, {}, {}, style=style))


def worked(result: Symbol, node: Node | None, symbols: Mapping[str, Symbol], system: UnitSystem) -> Math:
    """One step. Its numbers have four figures, or as many more as it takes to give the result."""
    read = {name: symbols[name] for name in names_in(node)}
    ksi = system is US and _in_ksi(node, [result.quantity, *(each.quantity for each in read.values())])
    terms = {name: Term("", each.text) for name, each in read.items()}
    parts = [in_symbols(Name(""), {"": Term("", result.text)})] if result.text else []
    if node is not None and read:
        parts.append(in_symbols(node, terms))
    if node is not None and not isinstance(node, Name | Number):
        for digits in _DIGITS:
            numbers = _put_in(node, read, system, digits, ksi=ksi)
            if math.isclose(value_of(numbers, {}), result.quantity.magnitude, rel_tol=_RECOMPUTES):
                break
        parts.append(in_numbers(numbers))
    ksi = ksi and abs(result.quantity.shown_in(system)[0]) >= 1000
    parts.append(in_numbers(figure(result.quantity, system, ksi=ksi)))
    return Math(list(dict.fromkeys(parts)))


def _in_ksi(node: Node | None, quantities: list[Quantity]) -> bool:
    """Steel's stresses are written in ksi, unless the formula itself is in psi."""
    for part in walk(node) if node else ():
        if (isinstance(part, Call) and part.function == "root") or getattr(part, "unit", "") == "psi":
            return False
    shown = (each.shown_in(US) for each in quantities)
    return any(unit == "psi" and abs(value) >= _LEAST_KSI for value, unit in shown)


def _put_in(node: Node, symbols: Mapping[str, Symbol], system: UnitSystem, digits: int, *, ksi: bool) -> Node:
    if isinstance(node, Name):
        return figure(symbols[node.name].quantity, system, digits, ksi=ksi)
    if isinstance(node, Call) and node.function == "root" and (read := names_in(node)):
        # √f'c holds only in the edition's own unit.
        like = symbols[read[0]].quantity
        radicand = replace(like, magnitude=value_of(node.arguments[0], symbols))
        return Call("root", (figure(radicand, like.system, digits),))
    return rebuilt(node, lambda part: _put_in(part, symbols, system, digits, ksi=ksi))
