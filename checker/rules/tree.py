"""The parsed form of a formula. One tree gives the number, the equation and the substitution."""

from collections.abc import Callable, Iterator

from checker.rules.lookups import lookup_in
from checker.structs import struct
from checker.units.systems import Dimension


@struct(slots=True)
class Number:
    """`50 [psi]`: the digits and unit as written, and the magnitude in the edition's base units."""

    text: str
    unit: str
    magnitude: float
    dimension: Dimension


@struct(slots=True)
class Truth:
    value: bool


@struct(slots=True)
class Name:
    """A fact, a value, a load case, an option written `options.vc`, or a look-up such as `at_left(d)`."""

    name: str


@struct(slots=True)
class Is:
    """`shape == "T"`. `!=` parses as `not` of this."""

    name: str
    choice: str


@struct(slots=True)
class Unary:
    op: str  # - not
    operand: "Node"


@struct(slots=True)
class Binary:
    op: str  # + - * / **
    left: "Node"
    right: "Node"


@struct(slots=True)
class Compare:
    op: str  # < <= > >= == !=
    left: "Node"
    right: "Node"


@struct(slots=True)
class Logic:
    op: str  # and or
    operands: tuple["Node", ...]


@struct(slots=True)
class Call:
    function: str
    arguments: tuple["Node", ...]


Node = Number | Truth | Name | Is | Unary | Binary | Compare | Logic | Call

# These reduce a per-item expression to one value: total(x), or total(x, condition).
AGGREGATES = frozenset({"total", "least", "greatest"})
OPPOSITES = {"<=": ">", "<": ">=", ">=": "<", ">": "<=", "==": "!=", "!=": "=="}


def children(node: Node) -> tuple[Node, ...]:
    match node:
        case Unary():
            return (node.operand,)
        case Binary() | Compare():
            return (node.left, node.right)
        case Logic():
            return node.operands
        case Call():
            return node.arguments
    return ()


def rebuilt(node: Node, change: Callable[[Node], Node]) -> Node:
    """The node with each of its operands changed."""
    match node:
        case Unary():
            return Unary(node.op, change(node.operand))
        case Binary() | Compare():
            return type(node)(node.op, change(node.left), change(node.right))
        case Logic():
            return Logic(node.op, tuple(map(change, node.operands)))
        case Call():
            return Call(node.function, tuple(map(change, node.arguments)))
    return node


def walk(node: Node) -> Iterator[Node]:
    """The node and all within it, in reading order."""
    waiting = [node]
    while waiting:
        yield (node := waiting.pop())
        if type(node) not in (Name, Number):
            waiting += reversed(children(node))


def names(node: Node) -> tuple[str, ...]:
    """The names that a formula reads, each once, in reading order. A look-up is followed by its target."""
    found = (part.name for part in walk(node) if isinstance(part, Name | Is))
    return tuple(dict.fromkeys(each for name in found for each in with_target(name)))


def with_target(name: str) -> tuple[str, ...]:
    """A name, and the one that it reads if it is a look-up."""
    lookup = lookup_in(name) if "(" in name else None
    return (name, lookup.target) if lookup else (name,)
