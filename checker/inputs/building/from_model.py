"""Fills what a schedule leaves out from the analysis model: sizes, strengths and lengths."""

from collections.abc import Sized
from typing import Any, NamedTuple

from checker.engine.forces.analysis import ModelledSection
from checker.model.materials import UNKNOWN
from checker.units.quantities import parse_quantity

_INCH, _PSI = parse_quantity("1 in", "length"), parse_quantity("1 psi", "stress")
_GRADE_STEP = 250  # psi
_PRINTED_TO = 0.006  # MPa: a table may round to two decimals
_NAMES = {"bw": "The width", "h": "The depth", "fc": "f'c", "fy": "fy", "fyt": "The stirrups' fy"}
_LIGHTWEIGHT = (
    "The model's concrete is lightweight, and is taken as all-lightweight (concrete.type is not given)"
)


def size_text(size: float, is_inch_pound: bool) -> str:
    return f"{round(size / _INCH, 2):g} in" if is_inch_pound else f"{round(size, 1):g} mm"


def strength_text(strength: float, is_inch_pound: bool) -> str:
    """A round figure of either system stays one, so that 413.69 MPa is not just above Grade 60."""
    grade = round(strength / _PSI / _GRADE_STEP) * _GRADE_STEP
    off_psi, off_mpa = abs(strength - grade * _PSI), abs(strength - round(strength))
    if off_psi < min(_PRINTED_TO, off_mpa):
        return f"{grade} psi"
    if is_inch_pound and off_mpa >= _PRINTED_TO:
        return f"{round(strength / _PSI)} psi"
    return f"{round(strength, 2):g} MPa"


class ModelValues(NamedTuple):
    """What the model gives for one member. Members with equal values share a design."""

    section: ModelledSection
    length: float | None
    is_inch_pound: bool
    ask_for_missing: bool  # a strength that nothing gives is unknown, and no error

    def __bool__(self) -> bool:
        """Whether it can add anything."""
        return bool(any(self.section) or self.length or self.ask_for_missing)

    def complete(self, table: str, given: dict[str, Any]) -> tuple[dict[str, Any], list[str]]:
        section, added, assumed = self.section, {}, []
        wanted = {"geometry": ("bw", "h"), "concrete": ("fc",), "steel": ("fy", "fyt")}.get(table, ())
        if "points" in given:
            wanted = ()
        elif table == "steel" and ("fy" in given or section.fyt == section.fy):
            wanted = ("fy",)  # which the stirrups share
        for key in wanted:
            if key not in given and (value := getattr(section, key)):
                written = size_text if table == "geometry" else strength_text
                added[key] = written(value, self.is_inch_pound)
                assumed.append(f"{_NAMES[key]} is the model's, {added[key]}")
            elif key not in given and key in ("fc", "fy") and self.ask_for_missing:
                added[key] = UNKNOWN
        if table == "concrete" and section.is_lightweight and given.keys().isdisjoint(("type", "density")):
            added["type"] = "all-lightweight"
            assumed.append(_LIGHTWEIGHT)
        if table == "span" and given and "length" not in given and self.length:
            added["length"] = size_text(self.length, self.is_inch_pound)
            assumed.append("The span is the member's length in the model")
        return added, assumed


def without_model(beams: Sized) -> list[list[ModelValues]]:
    """For a schedule with no model: a strength that it does not give is unknown."""
    return [[ModelValues(ModelledSection(), None, False, True)]] * len(beams)
