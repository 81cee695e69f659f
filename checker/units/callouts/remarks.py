"""A schedule's remarks: what they say of the steel, and whether the rest can be passed over."""

import re
from contextlib import suppress
from functools import lru_cache
from typing import NamedTuple

from checker.units.bars import BarSystem
from checker.units.callouts.bar_callouts import bars_from_tokens
from checker.units.callouts.steel_words import may_change_beam
from checker.units.callouts.tokens import Token, scan
from checker.units.numbers import MAX_TEXT, tidy

_LONGEST = 2000
_PHRASES = re.compile(r"[,;\n]|\s[-–—/]+\s|(?<=[a-z]{4})\.\s", re.IGNORECASE)
_PERIMETER = re.compile(
    r"\b(?:spandrel|perimeter|edge(?= (?:beam|girder|bm)))(?: (?:beam|girder|bm))?\b", re.I
)


class DrawingRemark(NamedTuple):
    stirrups: tuple[tuple[str, int | bool], ...] = ()  # keys of a table of stirrups
    side: str = ""  # the callout of the bars on each side face
    perimeter: bool = False


@lru_cache(maxsize=4096)
def parse_remark(written: str, system: BarSystem | None = None) -> DrawingRemark:
    """ValueError names a phrase that is not understood and might change the beam."""
    if len(written) > _LONGEST:
        raise ValueError(f"is longer than the limit of {_LONGEST} characters.")
    stirrups: dict[str, int | bool] = {}
    side, perimeter = "", False
    for phrase in _PHRASES.split(written):
        text = tidy(phrase.strip()) if len(phrase) <= MAX_TEXT else phrase
        rest, found = _PERIMETER.subn("", text)
        perimeter |= bool(found) and not re.search(r"\b(?:not|non|no|into|to|on|supports?)\b", rest, re.I)
        tokens = scan(rest, spacings=False)[1] if len(rest) <= MAX_TEXT else []
        if (keys := _stirrup_keys(tokens)) and all(stirrups.get(key, value) == value for key, value in keys):
            stirrups |= keys
        elif not side and (side := _side_bars(tokens, system)):
            continue
        elif keys or may_change_beam(text):
            raise ValueError(
                f"may change the beam, and {text[:60]!r} is not understood. Put what it says in the "
                'proper cells, or move it to a column headed "note" to pass it over.'
            )
    return DrawingRemark(tuple(stirrups.items()), side, perimeter)


def _stirrup_keys(tokens: list[Token]) -> list[tuple[str, int | bool]]:
    """Of a phrase such as "4 LEGS" or "CLOSED TIES W/ 135° HOOKS" that says nothing else."""
    kinds = {token.kind for token in tokens}
    if not kinds <= {"legs", "form", "hook", "stirrups", "throughout", "plus", "break"}:
        return []
    if "hook" in kinds and kinds.isdisjoint(("legs", "form", "stirrups")) and tokens[0].value != "135":
        return []  # the main bars have 90° hooks too
    keys: list[tuple[str, int | bool]] = [
        ("closed", each.value.lower() == "closed") if each.kind == "form" else (each.kind, int(each.value))
        for each in tokens
        if each.kind in ("legs", "form", "hook")
    ]
    return keys if len(dict(keys)) == len(keys) else []


def _side_bars(tokens: list[Token], system: BarSystem | None) -> str:
    with suppress(ValueError):
        callout = bars_from_tokens(tokens, system)
        if callout.face == "side" and not callout.layers[1:]:
            return str(callout)
    return ""
