"""The fields and readers that bars and stirrups share."""

from contextvars import ContextVar
from typing import Annotated

from checker.model.fields import count, quantity
from checker.units.bars import Bar, BarSystem, parse_bar

MAX_LEGS = 40
USUAL_LEGS = 2
BAR_SYSTEM: ContextVar[BarSystem | None] = ContextVar("bar_system", default=None)
"""[steel] bars of the design that is being validated."""
SPACING = quantity("length", "spacing", "20 mm", "2500 mm")
LEG_COUNT = count(1, MAX_LEGS)
Spacing = Annotated[float, SPACING]
SteelArea = Annotated[float, quantity("area", "area of steel", "10 mm**2", "100000 mm**2")]
Detail = Annotated[float, quantity("length", "dimension of a bend or hook", "5 mm", "5000 mm")]
Angle = Annotated[float, quantity("angle", "angle to the beam's axis", "10 deg", "90 deg")]
AS_TEXT = {"type": "string"}


def read_bar(value: object) -> Bar:
    if not isinstance(value, str):
        raise ValueError('should be a bar size in quotes, such as "#4" or "T12".')
    return parse_bar(value, BAR_SYSTEM.get())


def is_none(text: str) -> bool:
    return text.strip().lower() == "none"
