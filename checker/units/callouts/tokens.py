"""The vocabulary of callouts, and the scanner that cuts a callout into it."""

import re
from functools import cache
from typing import NamedTuple

from checker.units.bars import BARE_BAR, INCH_BAR, MARKED_BAR, SURFACE
from checker.units.numbers import tidy

_WORD_ENDS = r"(?:(?![a-z])|(?=c/c|o\.?c|crs|ctrs))"
_UNIT_WORD = r"(?:(?:milli|centi)?met(?:er|re)s?|mm|cms?|m|inch(?:es)?|ins?|ft|feet|foot)"
_UNIT = rf"""(?:{_UNIT_WORD}{_WORD_ENDS}\.?|["'])"""
# A comma is a decimal mark only before a unit or the end, so that 1@2,8@5 is two runs.
_NUMBER = (
    r"(?:\d+(?: ?- ?| )(?:1/2|[12]/3|[13]/4|[1357]/8|\d\d?/16|\d/\d\d?(?= ?(?:in|\")))(?!\d)"
    r"|\d \d00(?= ?(?:mm|$))"
    rf"|\d+,\d+(?= ?{_UNIT}| ?$| ?c/c)|\d*\.\d+(?:e[-+]?\d+)?|\d+\.?)(?!\d)"
)
_FEET_AND_INCHES = rf"\d+ ?(?:'|ft\.?|feet|foot) ?-? ?(?>{_NUMBER})(?! ?(?:[-@#]|l(?:eg|\b)))(?: ?{_UNIT})?"
_LENGTH = rf"(?:{_FEET_AND_INCHES}|(?>{_NUMBER})(?: ?{_UNIT})?)"
_REACH = rf"(?:l[nc]? ?/ ?[1-9]\d?|0?\.\d+ ?l[nc]?\b|\d(?:\.\d+)? ?h\b|{_LENGTH})"
_END = r"(?:ends?|supports?|supp?t?s?)"
_WORD_COUNTS = {"one": "1", "single": "1", "two": "2", "three": "3", "four": "4", "six": "6"}
_COUNT = rf"\d+|{'|'.join(_WORD_COUNTS)}"


def _words(pattern: str) -> str:
    return rf"(?:{pattern})(?![a-z])\.?"


# In order of precedence. A token's value is its pattern's group, if it has one.
_VOCABULARY = {
    "filler": _words(
        r"o\.? ?c|o/c|c ?/ ?c|c\.c|crs|ctrs|on cent(?:er|re)s?|typ(?:ical)?|u\.?n\.?o|max|bars?|provide|use"
        r"|(?:from|off) (?:the )?(?:face(?: of (?:the )?(?:support|col(?:umn)?))?|f\.?o\.?s|support)"
    ),
    "stirrups": _words(r"stirrups?|stirr?s?|strps?|ties?|links?|hoops?|estribos?") + r"|e\.?(?= ?[øφ⌀∅])",
    "both faces": _words(r"t\.? ?(?:&|\+|and|/) ?b|top ?(?:&|\+|and|/) ?bot(?:t|tom)?"),
    "side": _words(r"e\.? ?f|(?:ea\.?|each|per) ?(?:side face|face|side)"),
    "skin": _words(r"(?:side(?: face)?|skin)(?: reinf(?:orcement)?)?"),
    "each end": _words(
        rf"e\.? ?e|e/e|(?:ea\.?|each|both|@|at) ?{_END}|ends|supports"
        r"|c/ ?ext(?:remo)?|c/e|(?:en )?(?:cada extremo|extremos)"
    ),
    "left": _words(rf"l\.? ?e|(?:left|lt\.?)(?: {_END})?"),
    "right": _words(rf"r\.? ?e|(?:right|rt\.?)(?: {_END})?"),
    "throughout": _words(r"thr(?:u|ough)(?:[ -]?out)?|full (?:length|span)|cont(?:'d|in|inuous)?"),
    "added": _words(r"add(?:'?l|itional|ed|'?nl|t'?l)?|extra|xtra"),
    "balance": _words(
        r"bal(?:ance)?|rest[oe]?|rto|rem(?:ainder|aining)?|elsewhere"
        r"|thereafter|centro|mid(?:dle|[ -]?span)?|cent(?:er|re)"
    )
    + r"|r\.?(?= ?(?:@|at\b|#))",
    "bundle": r"(?:(?:in )?bundles of|bundled in(?: groups of)?) "
    rf"({_COUNT}|pairs|twos|threes|fours)(?![a-z\d])|(?:in )?({_COUNT})[ -]bar bundles?\b|bundled (pairs)\b",
    "bundled": _words("bundle[ds]?"),
    "form": _words("(closed|open|u(?=[ -](?:stirr|tie|bar|link)))"),
    "hook": r"(90|135) ?(?:°|deg(?:rees?)?\.?)? ?-?hooks?\b",
    "legs": rf"({_COUNT})[ -]?(?:legged|legs?|ramas|l(?=[^a-z]|[tyhd]\d|$))",
    "layers": rf"(?:in )?\(?({_COUNT})\)?[ -]?(?:layers?|lyrs?|rows?)\b\.?",
    "for": rf"(?:for(?: the)?(?: first)?|over) ({_REACH})|(?<=\()((?>{_LENGTH}))(?<!\d)(?= ?(?:[elr]\.?e|ea))"
    rf"|(?:first|1st) ((?>{_REACH}))(?! ?(?:@|from))",
    "to": rf"(?:(?:up )?to|within) ({_REACH})",
    "next": rf"(?:for )?(?:the )?next ({_LENGTH})(?! ?@)",
    "first": _words("first|1st"),
    "spacing": rf"(?:@|at(?![a-z])|c/) ?({_LENGTH})|(?<=[,;] )({_LENGTH})(?= ?(?:o\.? ?c|c/c))",
    "spaces": r"\(?(\d+)\)? ?(?:spaces?|spa|spcs?|sp)\b\.?",
    "unit": r"\((mm|cm|m|in|ft)\)",
    "bar": rf"((?:{INCH_BAR}|{MARKED_BAR}|{BARE_BAR})(?!\d)(?:(?<=[^m])|(?![a-z])){SURFACE}?)(?:'s\b)?",
    "count": r"(?:\( ?(\d+) ?\)|(\d+)(?!\.?\d)(?: ?nos\b\.?)?)(?: ?(?:x(?!tra)|\*))?",
    "face": _words("(top|bot)(?:t|tom)?"),
    "plus": r"[+&]|" + _words("and|plus"),
    "break": r"[,;]|" + _words("then|with") + "|w/",
    "link": _words("at|in|the|for|from") + r"|@(?= ?[a-z])",
    "slash": "/",
    "bracket": r"[\[\]]",
    "gap": r"(?!^-\d)[-():=]|\.(?!\d)",
}
# Straight after a bar or a spacing, these lead to a spacing: T10-150, Ø10/15, T10-100/200.
_JOINED = {
    "dash spacing": rf"- ?((?>{_LENGTH}))(?! ?(?:@|at\b|spa|l(?:eg|\b)))",
    "slash spacing": rf"/ ?@? ?((?>{_LENGTH}))(?! ?(?:@|-? ?(?:[#øφ]|t\d)|l(?:eg|\b)))",
}
_MAY_JOIN = {"bar": tuple(_JOINED), **dict.fromkeys(("spacing", *_JOINED), ("slash spacing",))}
# The patterns of reaches are slow to compile and seldom needed, so they wait for a text that may hold one.
_KINDS = (*_VOCABULARY, "unknown")
_BEFORE, _AFTER = _KINDS[: _KINDS.index("for")], _KINDS[_KINDS.index("first") :]
_REACHES = _KINDS[len(_BEFORE) : -len(_AFTER)]
_MAY_REACH = re.compile(r"for|over|first|1st|\(|to(?!p)|within|next", re.IGNORECASE)
# The plainest callouts, such as 4 #9 and T10 @ 150, need no scanner at all.
_PLAIN = re.compile(
    r"(?:(?P<count>[0-9]+)[ -])?(?P<bar>[#T][0-9]{1,2})(?: (?P<spacing>@ [0-9]+(?:\.[0-9]+)?(?: in| mm)?))?"
)
_SKIPPED = ("filler", "link", "gap")


class Token(NamedTuple):
    kind: str  # a key of the vocabulary, or "unknown"
    value: str
    start: int
    stop: int


@cache
def _scanner(kinds: tuple[str, ...]) -> re.Pattern[str]:
    patterns = _JOINED | _VOCABULARY | {"unknown": r"[^\W\d]+|\d+|\S"}
    either = "|".join(f"(?P<k{at}>{patterns[kind]})" for at, kind in enumerate(kinds))
    return re.compile(f" ?(?:{either})", re.IGNORECASE)


def scan(written: str, spacings: bool = True) -> tuple[str, list[Token]]:
    """The tidied text and its tokens. Without `spacings`, a dash or a slash after a bar leads to none."""
    text, tokens, at = tidy(written.strip().replace("\n", " ; ")), list[Token](), 0
    if plain := _PLAIN.fullmatch(text):
        parts = ((kind, part) for kind, part in plain.groupdict().items() if part)
        return text, [Token(kind, part.removeprefix("@ "), *plain.span(kind)) for kind, part in parts]
    joins: tuple[str, ...] = ()
    usual = (_BEFORE, _REACHES, _AFTER) if _MAY_REACH.search(text) else (_BEFORE, _AFTER)
    while at < len(text):
        choices = (joins, *usual) if joins and text[at:].lstrip()[0] in "-/" else usual
        kinds, found = next((kinds, found) for kinds in choices if (found := _scanner(kinds).match(text, at)))
        group = str(found.lastgroup)
        at, kind = found.end(), kinds[int(group[1:])]
        if kind in _SKIPPED:
            continue
        value = next(filter(None, found.groups()[found.lastindex :]), found[group])
        tokens.append(Token(kind, _WORD_COUNTS.get(value.lower(), value), found.start(group), at))
        if spacings and kind != "stirrups":
            joins = _MAY_JOIN.get(kind, joins if kind in ("form", "legs") else ())
    return text, tokens
