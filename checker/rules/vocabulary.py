"""What the engine offers to formulas: facts about a design, and procedures too long for a formula."""

from collections.abc import Mapping

from checker.structs import struct
from checker.units.systems import Dimension


@struct()
class Term:
    """The type of a name: a quantity, a truth, or one of some choices."""

    title: str
    symbol: str  # markup: Greek letters as they are, `_` before the subscript, such as "φM_n" or "f'_c"
    dimension: Dimension | None = None  # None for a truth or a choice
    kind: str | None = None  # a key of KINDS, where the dimension alone would show the wrong unit
    choices: tuple[str, ...] = ()
    per_item: bool = False  # one value for each item (a layer of bars)


@struct()
class Signature:
    """A procedure. `reads` names the facts that it uses besides its arguments."""

    title: str
    arguments: tuple[Dimension, ...]
    result: Dimension
    reads: tuple[str, ...] = ()
    per_item: bool = False  # the result is per item, whatever the arguments
    reduces: bool = False  # the result is not per item, whatever the arguments


@struct(eq=False)
class Vocabulary:
    facts: Mapping[str, Term]
    procedures: Mapping[str, Signature]
    inputs: tuple[str, ...] = ()  # the values that the engine reads by name
    places: tuple[str, ...] = ()  # what a check's `at` may name
    drawings: tuple[str, ...] = ()  # and its `drawing`
    aids: tuple[str, ...] = ()  # and its `aid`
    ratings: tuple[str, ...] = ()  # and its `rating`
    mends: tuple[str, ...] = ()  # what its `mends` may name
    load_facts: tuple[str, ...] = ()  # the facts that a combination may read
