"""Validators for single values: quantities, choices, counts and text. Each also states its JSON Schema."""

import re
from collections.abc import Callable
from typing import Annotated, Any, TypeGuard, get_args

from pydantic import GetCoreSchemaHandler
from pydantic_core import CoreSchema, core_schema

from checker.spelling import nearest
from checker.structs import struct
from checker.units.numbers import NUMBER, tidy
from checker.units.quantities import parse_quantity, usual_units

ROUNDING = 1e-9
"""Lengths typed in different units may differ by this much, relatively, and still be equal."""

MAX_NAME = 200
MAX_NOTE = 2000

_BARE_NUMBER = re.compile(r"-?[0-9]{1,9}(\.[0-9]{1,9})?")
_LIKELY_UNITS = {
    "length": ("in", "mm", "cm", "m", "ft"),
    "distance": ("ft", "m", "mm"),
    "stress": ("psi", "ksi", "MPa", "kg/cm2"),
    "area": ("in2", "mm2", "cm2"),
    "density": ("pcf", "kg/m3", "kN/m3"),
}
_CONTROL = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")


@struct(eq=False)
class Reader:
    """Annotates a field with the function that reads it, and the JSON Schema of what that accepts."""

    read: Callable[[Any], Any]
    accepts: dict[str, Any]
    kind: str | None = None  # of the quantities that it reads, so that a report can give their unit

    def __get_pydantic_core_schema__(self, source: Any, handler: GetCoreSchemaHandler) -> CoreSchema:
        return core_schema.no_info_plain_validator_function(self.read)

    def __get_pydantic_json_schema__(self, schema: CoreSchema, handler: Any) -> dict[str, Any]:
        return dict(self.accepts)


class TableReader:
    """A `Reader` of a field that holds tables. `accepts` is a type, whose schema is made only if asked for.

    pydantic's `PlainValidator` would make the schema of every such table at each start.
    """

    def __init__(self, read: Callable[[Any], Any], accepts: Any) -> None:
        self.read, self.accepts = read, accepts

    def __get_pydantic_core_schema__(self, source: Any, handler: GetCoreSchemaHandler) -> CoreSchema:
        return core_schema.no_info_plain_validator_function(self.read)

    def __get_pydantic_json_schema__(self, schema: CoreSchema, handler: Any) -> Any:
        from pydantic import TypeAdapter

        adapter = TypeAdapter(self.accepts)
        adapter.rebuild()
        return handler(adapter.core_schema)


def is_number(value: object) -> TypeGuard[float]:
    """True for a finite number of any usable size, and not for a boolean."""
    return isinstance(value, int | float) and not isinstance(value, bool) and abs(value) < 1e30


def quantity(kind: str, what: str, least: str, most: str) -> Reader:
    """A reader of a quantity between `least` and `most`: wide bounds that only catch a wrong unit."""
    low, high = parse_quantity(least, kind), parse_quantity(most, kind)
    low, high = low - abs(low) * ROUNDING, high + abs(high) * ROUNDING
    units = usual_units(kind)

    def read(value: object) -> float:
        if isinstance(value, str) and value != "0":
            if _BARE_NUMBER.fullmatch(value) and (likely := suggest(value)):
                raise ValueError(f"has no unit. {likely}")
            size = parse_quantity(value, kind)
            if low <= size <= high:
                return size
            if size > 0 or low <= 0:
                number = re.match(NUMBER, tidy(value))
                likely = suggest(number[0]) if number else ""
                raise ValueError(f"is not a plausible {what}. {likely or f'Expected {least} to {most}.'}")
        elif value is False or value not in (0, "0"):
            if not is_number(value):
                raise ValueError(f"should be a number and its unit ({' or '.join(units)}), in quotes.")
            raise ValueError(f"has no unit. {suggest(str(value)) or f'Add one, such as {units[0]}.'}")
        if low > 0:
            raise ValueError("must be more than zero.")
        return 0.0  # in any unit

    def suggest(number: str) -> str:
        texts = [f"{number} {unit}" for unit in _LIKELY_UNITS.get(kind, units)]
        fitting = [f'"{text}"' for text in texts if low <= parse_quantity(text, kind, ".") <= high]
        return f"Did you mean {' or '.join(fitting[:2])}?" if fitting else ""

    text = {"type": "string", "pattern": "[0-9¼-¾⅓-⅞]"}
    return Reader(read, {"anyOf": [text, {"const": 0}]} if low <= 0 else text, kind)


def choice(choices: Any, **synonyms: str) -> Reader:
    """A reader of one of a Literal's words, in any letter case, with spaces, hyphens or underscores."""
    words: tuple[str, ...] = get_args(choices)
    known = {_letters(word): word for word in words} | {_letters(key): word for key, word in synonyms.items()}

    def read(value: object) -> str:
        if value in words:
            return str(value)
        if isinstance(value, str) and (word := known.get(_letters(value))):
            return word
        near = nearest(value, words) if isinstance(value, str) else None
        listed = ", ".join(f'"{word}"' for word in words)
        raise ValueError(f"is not one of {listed}." + (f' Did you mean "{near}"?' if near else ""))

    return Reader(read, {"enum": list(words)})


def _letters(word: str) -> str:
    return re.sub(r"[\s_\-‐-—]", "", word).lower()


def count(least: int, most: int) -> Reader:
    """A reader of a whole number from `least` to `most`."""

    def read(value: object) -> int:
        if isinstance(value, str) and re.fullmatch(r"\s*[0-9]{1,9}\s*", value):
            value = int(value)
        if not is_number(value) or value not in range(least, most + 1):
            raise ValueError(f"should be a whole number from {least} to {most}.")
        return int(value)

    return Reader(read, {"type": "integer", "minimum": least, "maximum": most})


def _text(most: int) -> Reader:
    def read(value: object) -> str:
        if type(value) is int:
            value = str(value)
        if not isinstance(value, str):
            raise ValueError("should be text, in quotes.")
        if len(value) > most:
            raise ValueError(f"is longer than the limit of {most} characters.")
        if not value.isprintable() and _CONTROL.search(value):
            raise ValueError("holds a control character. Remove it.")
        if not (words := " ".join(value.split())):
            raise ValueError("is empty.")
        return words

    return Reader(read, {"type": ["string", "integer"], "minLength": 1, "maxLength": most})


def read_truth(value: object) -> bool:
    if isinstance(value, bool):
        return value
    if isinstance(value, str) and (word := value.strip().lower()) in ("true", "yes", "false", "no"):
        return word in ("true", "yes")
    raise ValueError("should be true or false.")


def _read_option(value: object) -> str | float:
    if isinstance(value, str):
        return str(_NAME.read(value))
    if not is_number(value):
        raise ValueError("should be a finite number, or text in quotes.")
    return float(value)


def no_such_key(value: object) -> None:
    """Reads a field that no file may set."""
    raise ValueError("is not a key of a design file. Remove it.")


def listed(value: object, most: int, what: str) -> list[Any] | tuple[Any, ...]:
    """A list within its limit, or a single value as a list of one."""
    if not isinstance(value, list | tuple):
        return (value,)
    if len(value) > most:
        raise ValueError(f"has {len(value):,} {what}. The limit is {most:,}.")
    return value


_NAME = _text(MAX_NAME)
Name = Annotated[str, _NAME]
Note = Annotated[str, _text(MAX_NOTE)]
Truth = Annotated[bool, Reader(read_truth, {"type": "boolean"})]
Option = Annotated[str | float, Reader(_read_option, {"type": ["string", "number"]})]
