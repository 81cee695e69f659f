"""Stirrups, from a callout or a table."""

import re
from functools import lru_cache
from typing import Annotated, Any, Literal, Self

from pydantic import Field, ValidationError, model_validator

from checker.model.fields import Reader, TableReader, Truth, quantity
from checker.model.loss import SteelWithLoss
from checker.model.steel_fields import (
    AS_TEXT,
    BAR_SYSTEM,
    LEG_COUNT,
    MAX_LEGS,
    USUAL_LEGS,
    Angle,
    Detail,
    Spacing,
    SteelArea,
    is_none,
    read_bar,
)
from checker.model.stirrup_zones import ZonedStirrups
from checker.model.table import KeyProblem, refusal
from checker.units.bars import Bar, BarSystem
from checker.units.callouts import parse_stirrups

_ROUNDED_AREA = 1.05  # tables of bar areas round them up by less than this


def _read_hook(value: object) -> int:
    if value not in (90, 135, "90", "135", "90 deg", "135 deg", "90°", "135°"):
        raise ValueError("should be 90 or 135.")
    return 90 if str(value).startswith("90") else 135


class Stirrups(SteelWithLoss):
    bar: Annotated[Bar, Reader(read_bar, AS_TEXT)] | None = None
    legs: Annotated[int, LEG_COUNT] | None = Field(None, description="Two if left out")
    area: SteelArea = Field(0.0, description="Area of all the legs")
    spacing: Spacing = Field(description='Spacing along the beam, such as "10 in"')
    closed: Truth | None = None
    angle: Angle | None = Field(None, description="To the beam's axis; upright if left out")
    leg_spacing: Spacing | None = Field(None, description="Largest distance between legs, across the width")
    bend_diameter: Detail | None = Field(None, description="Inside diameter of the bends")
    hook_tail: Detail | None = Field(None, description="Straight length after the hook's bend")
    hook: Annotated[Literal[90, 135], Reader(_read_hook, {"enum": [90, 135]})] | None = None
    first: Annotated[float, quantity("length", "distance to a stirrup", "0 mm", "2500 mm")] | None = Field(
        None, description="From a support's face to the first stirrup"
    )
    callout: str | None = Field(
        None, description='Such as "#4: 1@2, 8@5, R@12 EE", in place of spacing. It is itself left None'
    )

    @model_validator(mode="after")
    def _bar_or_area(self) -> Self:
        legs = self.legs or USUAL_LEGS
        if not self.area:
            if self.bar is None:
                raise refusal([KeyProblem(("bar",), "is missing. Give bar or area.")])
            self._fill("area", self.bar.area * legs)
        elif self.bar and self.area > self.bar.area * legs * _ROUNDED_AREA:
            message = f"is more than {legs} {'leg' if legs == 1 else 'legs'} of {self.bar.name} have."
            raise refusal([KeyProblem(("area",), f"{message} Correct bar or legs, or leave area out.")])
        return self


def read_stirrups(value: object) -> Stirrups | ZonedStirrups | Literal["none"] | None:
    if isinstance(value, str):
        return called_out_stirrups(value, BAR_SYSTEM.get())
    if isinstance(value, dict) and (key := callout_key(value)):
        others = {name: each for name, each in value.items() if name != key}
        try:
            if all(isinstance(name, str) and isinstance(each, str | int) for name, each in value.items()):
                return _shared_stirrups(value[key], BAR_SYSTEM.get(), **others)
            return _stirrups_of(value[key], others)
        except ValidationError:
            raise
        except ValueError as error:
            raise refusal([KeyProblem((key,), str(error))]) from None
    if isinstance(value, dict | Stirrups):
        return Stirrups.model_validate(value)
    if value is not None:
        raise ValueError('should be a callout such as "#3 @ 10 in", a table with bar and spacing, or "none".')
    return None


def callout_key(table: dict[str, Any]) -> str | None:
    """The key of a table of stirrups that holds a callout. `spacing` may: "1@2, 8@5, R@12"."""
    if table.get("callout") is not None:
        return "callout"
    spacing = table.get("spacing")
    return "spacing" if isinstance(spacing, str) and re.search(r"@|\bat\b", spacing, re.IGNORECASE) else None


@lru_cache(maxsize=4096)
def called_out_stirrups(text: str, system: BarSystem | None) -> Stirrups | ZonedStirrups | Literal["none"]:
    return "none" if is_none(text) else _stirrups_of(text, {})


@lru_cache(maxsize=4096, typed=True)
def _shared_stirrups(callout: str, system: BarSystem | None, /, **keys: Any) -> Stirrups | ZonedStirrups:
    """Equal tables are one object, as equal callouts are."""
    return _stirrups_of(callout, keys)


def _stirrups_of(callout: object, keys: dict[str, Any]) -> Stirrups | ZonedStirrups:
    """The stirrups of a callout, with the other keys of its table for what it does not say."""
    if not isinstance(callout, str):
        raise ValueError('should be a callout in quotes, such as "#4: 1@2, 8@5, R@12 EE".')
    bar = (
        None
        if keys.get("bar") is None
        else Stirrups.model_validate({"bar": keys["bar"], "spacing": "1 m"}).bar
    )
    layout = parse_stirrups(callout, BAR_SYSTEM.get(), bar.name if bar else None)
    if any((run.legs or 1) > MAX_LEGS for run in layout.runs):
        raise ValueError(f"should have from 1 to {MAX_LEGS} legs.")
    if keys.get("spacing") is not None:
        raise ValueError("gives the spacing, and so does the key spacing. Keep one.")
    kinds = []
    for run in layout.runs:
        stated = {
            "bar": run.bar.name,
            "spacing": f"{run.spacing!r} mm",
            "legs": run.legs,
            "closed": run.closed,
        }
        stated |= {"hook": layout.hook} if layout.hook else {}
        stated |= {"first": f"{first!r} mm"} if (first := layout.first_of(run)) else {}
        kinds.append(
            Stirrups.model_validate(stated | {k: each for k, each in keys.items() if each is not None})
        )
        kinds[-1].assume(*layout.assumed)
        for name, value in (stated | {"bar": run.bar, "spacing": None, "first": first}).items():
            if value not in (None, getattr(kinds[-1], name)):
                raise ValueError(f"disagrees with the {name} given beside it. Keep one.")
    return kinds[0] if layout.uniform else ZonedStirrups(layout, tuple(kinds))


Web = Annotated[
    Stirrups | Literal["none"] | None,  # a section replaces ZonedStirrups by those that it takes
    TableReader(read_stirrups, str | Stirrups),
]
