"""How the parts of a formula are spelled. The walker in printing.py decides where brackets go."""

import re
from collections.abc import Sequence

from checker.rules.symbols import flatten
from checker.rules.vocabulary import Term

_POWER = re.compile(r"(?:\*\*|\^|(?<=[a-z]))([234])\b")
_SUPERSCRIPTS = {"2": "²", "3": "³", "4": "⁴"}
_SIGNS = {"<=": "≤", ">=": "≥", "==": "=", "!=": "≠", "*": "×"}
_FUNCTIONS = {"total": "Σ", "least": "min", "greatest": "max", "least_known": "least known"}


class Style:
    """Plain text on one line. Another markup overrides the methods, which get their parts already spelled."""

    stacked = False  # fractions, roots and exponents are drawn, so their parts need no brackets

    def symbol(self, name: str, term: Term | None) -> str:
        """`term` is None for a load case."""
        return flatten(term.symbol) if term else name

    def amount(self, digits: str, unit: str) -> str:
        if not unit:
            return digits
        unit = _POWER.sub(lambda power: _SUPERSCRIPTS[power[1]], unit)
        return f"{digits} {unit.replace('*', '·')}"

    def word(self, text: str) -> str:
        """A choice, a truth, or the mark of what is not known."""
        return text

    def group(self, inside: str) -> str:
        return f"({inside})"

    def prefix(self, op: str, operand: str) -> str:
        return f"not {operand}" if op == "not" else f"-{operand}"

    def infix(self, op: str, left: str, right: str) -> str:
        """`op` is an operator of the grammar, or "where" before an aggregate's condition."""
        return f"{left} {_SIGNS.get(op, op)} {right}"

    def juxtapose(self, left: str, right: str) -> str:
        return f"{left} {right}"

    def fraction(self, numerator: str, denominator: str) -> str:
        return f"{numerator} / {denominator}"

    def power(self, base: str, exponent: str) -> str:
        return base + _SUPERSCRIPTS.get(exponent, f"^{exponent.replace(' / ', '/')}")

    def root(self, radicand: str) -> str:
        return f"√{radicand}"

    def call(self, function: str, arguments: Sequence[str]) -> str:
        inside = ", ".join(arguments)
        return f"|{inside}|" if function == "abs" else f"{_FUNCTIONS.get(function, function)}({inside})"


class SourceStyle(Style):
    """As a ruleset file spells it."""

    def amount(self, digits: str, unit: str) -> str:
        return f"{digits} [{unit}]" if unit else digits

    def word(self, text: str) -> str:
        return f"'{text}'" if '"' in text else f'"{text}"'

    def infix(self, op: str, left: str, right: str) -> str:
        return f"{left} {op} {right}"

    def power(self, base: str, exponent: str) -> str:
        return f"{base} ** {exponent}"

    def call(self, function: str, arguments: Sequence[str]) -> str:
        return f"{function}({', '.join(arguments)})"


PLAIN = Style()
SOURCE = SourceStyle()
