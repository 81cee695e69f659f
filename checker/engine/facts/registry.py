"""Facts and procedures: all that a formula can know about a design."""

import sys
from collections.abc import Callable
from functools import cache, lru_cache
from typing import TYPE_CHECKING, Any, Literal

from checker.engine.arrays import Array
from checker.rules.ordering import reachable
from checker.rules.ruleset import Ruleset
from checker.rules.vocabulary import Signature, Term
from checker.structs import struct
from checker.units.systems import KINDS

if TYPE_CHECKING:
    from checker.engine.frame import Frame

Level = Literal["design", "section", "layer", "action"]
TRUTH = "truth"


@struct()
class Fact:
    """A named input. It is read from the model, derived from other facts, or stored in a table directly."""

    name: str
    term: Term
    level: Level
    read: Callable[[Any], float | bool | str | None] | None  # takes a design, a section or a layer
    derive: Callable[["Frame"], Array] | None
    key: str  # the key of the design file to ask for when the fact is unknown
    default: float | bool | str | None  # in N and mm
    assumption: str  # listed when a result uses the fact and the file does not state it
    assumed: Callable[["Frame"], Array] | None  # where that is, for a derived fact
    topic: str  # the module that declares it


@struct()
class Procedure:
    signature: Signature
    compute: Callable[..., Array]  # takes the frame, then the arguments


FACTS: dict[str, Fact] = {}
PROCEDURES: dict[str, Procedure] = {}


@cache
def signatures() -> dict[str, Signature]:
    """Call this once every topic's module has been imported."""
    return {name: procedure.signature for name, procedure in PROCEDURES.items()}


@lru_cache(maxsize=1024)
def reads_actions(ruleset: Ruleset, name: str) -> bool:
    """Whether a name may differ from one load combination to another."""
    return any(read in FACTS and FACTS[read].level == "action" for read in reachable(ruleset.reads, [name]))


def fact(
    name: str,
    title: str,
    kind: str | tuple[str, ...],
    level: Level,
    read: Callable[[Any], float | bool | str | None] | None = None,
    *,
    symbol: str = "",
    derive: Callable[["Frame"], Array] | None = None,
    key: str = "",
    default: float | bool | str | None = None,
    assumption: str = "",
    assumed: Callable[["Frame"], Array] | None = None,
) -> None:
    """Declare a fact. `kind` is a kind of quantity, TRUTH, or the choices."""
    if name in FACTS:
        raise ValueError(f"fact {name} is declared twice")
    quantity = kind if isinstance(kind, str) and kind != TRUTH else None
    term = Term(
        title=title,
        symbol=symbol or name.removesuffix("_i").replace("_", " "),
        dimension=KINDS[quantity] if quantity else None,
        kind=quantity,
        choices=kind if isinstance(kind, tuple) else (),
        per_item=level == "layer",
    )
    FACTS[name] = Fact(name, term, level, read, derive, key, default, assumption, assumed, _topic())


def _topic() -> str:
    """The module being imported, whichever module's helper it declares a fact through."""
    frame = sys._getframe()
    while frame.f_code.co_name != "<module>" and frame.f_back:
        frame = frame.f_back
    return str(frame.f_globals["__name__"]).rpartition(".")[2]


def procedure(
    title: str,
    arguments: tuple[str, ...],
    result: str,
    *,
    reads: tuple[str, ...] = (),
    per_item: bool = False,
    reduces: bool = False,
) -> Callable[[Callable[..., Array]], Callable[..., Array]]:
    """Offer a function to formulas under its own name. `arguments` and `result` are kinds of quantity."""
    dimensions = tuple(KINDS[kind] for kind in arguments)
    signature = Signature(title, dimensions, KINDS[result], reads, per_item, reduces)

    def register(compute: Callable[..., Array]) -> Callable[..., Array]:
        PROCEDURES[compute.__name__] = Procedure(signature, compute)
        return compute

    return register
