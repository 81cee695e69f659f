"""The part of a condition that decided it, so that a calculation shows no more than a reviewer needs."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import cast

import numpy as np

from checker.engine.arrays import FALSE, TRUE, UNKNOWN, Array, constant
from checker.engine.facts.registry import PROCEDURES
from checker.engine.formulas import evaluate
from checker.engine.frame import Frame, is_truth
from checker.engine.results import Trace
from checker.rules.ruleset import Ruleset
from checker.rules.tree import OPPOSITES, Call, Compare, Logic, Node, Truth, Unary, walk


@dataclass(frozen=True)
class TracedRow:
    """A trace's operands, offered to the engine's evaluator as a frame of one row."""

    trace: Trace
    ruleset: Ruleset

    def holds(self, node: Node, layer: int | None) -> bool | None:
        """None where the trace does not settle it."""
        with np.errstate(all="ignore"):
            truths = self.condition(node)[:, 0, 0]
        found = truths[0] if len(truths) == 1 else UNKNOWN if layer is None else truths[layer]
        return None if found == UNKNOWN else bool(found == TRUE)

    def decisive(self, node: Node, layer: int | None) -> Node:
        """Of an `or` that holds, the first part that holds. Of an `and` that fails, the first that fails."""
        if isinstance(node, Unary) and node.op == "not":
            return Unary("not", self.decisive(node.operand, layer))
        if not isinstance(node, Logic):
            return node
        for part in node.operands:
            if self.holds(part, layer) is (node.op == "or"):
                return self.decisive(part, layer)
        return Logic(node.op, tuple(self.decisive(part, layer) for part in node.operands))

    def condition(self, node: Node) -> Array:
        # A procedure needs the whole section, which a trace does not hold.
        if not isinstance(node, Logic | Unary) and any(
            isinstance(part, Call) and part.function in PROCEDURES for part in walk(node)
        ):
            return constant(UNKNOWN)
        return evaluate(node, cast(Frame, self))

    def keep(self, _key: object, compute: Callable[[], Array]) -> Array:
        return compute()

    @property
    def present(self) -> Array:
        return np.full((max(len(self.trace.layers), 1), 1, 1), bool(self.trace.layers))

    def __getitem__(self, name: str) -> Array:
        term, found = self.ruleset.terms[name], self.trace.operands.get(name)
        values = (found or (None,)) if isinstance(found, tuple) else (found,)
        if is_truth(term):
            column = np.array([UNKNOWN if value is None else TRUE if value else FALSE for value in values])
        else:
            numbers = (term.choices.index(value) if isinstance(value, str) else value for value in values)
            column = np.array([math.nan if value is None else value for value in numbers], dtype=float)
        return column.reshape(-1, 1, 1)


def compares(node: Node) -> bool:
    """Whether a condition holds a number against a limit."""
    return any(isinstance(part, Compare) and part.op not in ("==", "!=") for part in walk(node))


def limits_in(node: Node) -> Node:
    """A decisive condition without the parts that have no limit. The rest have the same truth."""
    if not isinstance(node, Logic) or not compares(node):
        return node
    parts = tuple(limits_in(part) for part in node.operands if compares(part))
    return Logic(node.op, parts) if len(parts) > 1 else parts[0]


def negated(node: Node) -> Node:
    match node:
        case Compare():
            return Compare(OPPOSITES[node.op], node.left, node.right)
        case Logic():
            return Logic("or" if node.op == "and" else "and", tuple(map(negated, node.operands)))
        case Unary(op="not"):
            return node.operand
        case Truth():
            return Truth(not node.value)
    return Unary("not", node)
