"""Dataclasses that are quick to define, for the internal records that every start of the command loads."""

from collections.abc import Callable
from dataclasses import dataclass, field, fields
from operator import attrgetter
from typing import Any, TypeVar, dataclass_transform

_Class = TypeVar("_Class", bound=type)


@dataclass_transform(frozen_default=True, field_specifiers=(field,))
def struct(*, eq: bool = True, kw_only: bool = False, slots: bool = False) -> Callable[[_Class], _Class]:
    """As `dataclass(frozen=True)`, but only the type checker keeps it frozen, and one method is compiled.

    `dataclass` compiles six for each class. Designs and results, which users hold, use it still.
    """

    def define(plain: Any) -> Any:
        made: Any = dataclass(repr=False, eq=False, kw_only=kw_only, slots=slots)(plain)
        if "__repr__" not in vars(made):
            made.__repr__ = _shown
        if eq:
            key = attrgetter(*(each.name for each in fields(made) if each.compare))
            made.__eq__ = lambda own, other: (
                key(own) == key(other) if type(other) is type(own) else NotImplemented
            )
            made.__hash__ = lambda own: hash(key(own))
        return made

    return define


def _shown(own: Any) -> str:
    parts = (f"{each.name}={getattr(own, each.name)!r}" for each in fields(own) if each.repr)
    return f"{type(own).__qualname__}({', '.join(parts)})"
