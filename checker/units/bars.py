"""Reinforcing bars by name: inch-pound, soft-metric, Canadian and metric, and old square and plain ones."""

import math
import re
from dataclasses import dataclass, field, replace
from functools import lru_cache
from typing import Literal

from checker.units.numbers import parse_number, tidy
from checker.units.systems import INCH

BarSystem = Literal["inch-pound", "soft-metric"]


@dataclass(frozen=True)
class Bar:
    """Nominal size in mm. `number` is the inch-pound size of an inch-pound or soft-metric bar.

    A square bar has the diameter of the round one of its area, which has less surface to bond.
    """

    name: str
    diameter: float
    area: float
    number: int | None = None
    # These follow from the name.
    in_inches: bool = field(default=False, compare=False)
    plain: bool = field(default=False, compare=False)  # with no modern ribs
    square: bool = field(default=False, compare=False)


# Nominal sizes of ASTM A615 and A615M bars: No., in, in², then the soft-metric No., mm, mm².
_ASTM = (
    (3, 0.375, 0.11, 10, 9.5, 71),
    (4, 0.500, 0.20, 13, 12.7, 129),
    (5, 0.625, 0.31, 16, 15.9, 199),
    (6, 0.750, 0.44, 19, 19.1, 284),
    (7, 0.875, 0.60, 22, 22.2, 387),
    (8, 1.000, 0.79, 25, 25.4, 510),
    (9, 1.128, 1.00, 29, 28.7, 645),
    (10, 1.270, 1.27, 32, 32.3, 819),
    (11, 1.410, 1.56, 36, 35.8, 1006),
    (14, 1.693, 2.25, 43, 43.0, 1452),
    (18, 2.257, 4.00, 57, 57.3, 2581),
)
# Nominal sizes of CSA G30.18 bars: designation, mm, mm².
_CSA = (
    (10, 11.3, 100),
    (15, 16.0, 200),
    (20, 19.5, 300),
    (25, 25.2, 500),
    (30, 29.9, 700),
    (35, 35.7, 1000),
    (45, 43.7, 1500),
    (55, 56.4, 2500),
)
INCH_POUND = {n: Bar(f"#{n}", db * INCH, area * INCH**2, n, True) for n, db, area, *_ in _ASTM}
_NO_2 = Bar("#2", 0.25 * INCH, 0.05 * INCH**2, 2, in_inches=True, plain=True)
SOFT_METRIC = {soft: Bar(f"#{soft}", db, float(area), n) for n, _, _, soft, db, area in _ASTM}
CANADIAN = {n: Bar(f"{n}M", db, float(area)) for n, db, area in _CSA}
IN_BOTH_SYSTEMS = frozenset(f"#{n}" for n in INCH_POUND.keys() & SOFT_METRIC.keys())
"""Names, such as #10, that mean different bars in inch-pound and soft-metric."""

# Nominal diameters, in mm, of the JIS G 3112 and KS D 3504 bars. Elsewhere D19 is a 19 mm bar.
_JIS = {6: 6.35, 10: 9.53, 13: 12.7, 16: 15.9, 19: 19.1, 22: 22.2, 25: 25.4, 29: 28.6, 32: 31.8, 35: 34.9}
_JIS |= {38: 38.1, 41: 41.3, 51: 50.8}
TWO_SIZES = frozenset(f"D{size}" for size in _JIS)
"""Names that mean a JIS or KS bar in some countries, and a diameter in others."""
_METRIC_DIAMETERS = range(6, 58)
_DIAMETER_SIGN = "[ØøΦφ⌀∅]"
MARKED_BAR = rf"(?:#|no\.?|n°|db|hd|dia\.?|[tyhnrd]|{_DIAMETER_SIGN}) ?\d{{1,3}}(?: ?mm)?"
"""The pattern of a bar's name that starts with a mark, such as #9 or T20. Match it ignoring case."""
BARE_BAR = rf"\d{{1,3}} ?(?:mm(?: ?(?:{_DIAMETER_SIGN}|dia\.?))?|m|{_DIAMETER_SIGN})"
"""The pattern of one that starts with its size, such as 20M or 20 mm."""
_INCHES = r"(?:[12][ -](?:1/2|[13]/4|[1357]/8)|1/2|[13]/4|[1357]/8|[012]?\.\d{1,3}|[12])"
_SHAPE = rf"(?:(?:sq(?:uare)?|rd|round|dia)(?![a-z])\.?|[□◻]|{_DIAMETER_SIGN})"
INCH_BAR = rf'(?:{_INCHES} ?(?:"|-?in(?:ch)?\.?) ?-?{_SHAPE}|{_DIAMETER_SIGN} ?(?:{_INCHES} ?"|[357]/8))'
"""The pattern of a bar by its size in inches, such as 1 1/8 in sq, 3/4" round or Ø3/8."""
SURFACE = r"(?: ?\(?(?:plain|smooth|deformed)(?![a-z])\)?)"
"""The pattern of a word that may follow a bar's name."""


@lru_cache(maxsize=1024)
def parse_bar(text: str, system: BarSystem | None = None) -> Bar:
    """The bar that a name such as "#9" or "T20" means. A ValueError's message follows the text."""
    text = tidy(text).lower()
    if re.fullmatch("#[0-9]{1,3}", text):  # the usual name, which need not wait for the patterns to compile
        return _numbered(int(text[1:]), system)
    if surface := re.search(f"{SURFACE}$", text):
        bar, plain = _sized(text[: surface.start()], system), "deformed" not in surface[0]
        name = f"{bar.name} {'plain' if plain else 'deformed'}"
        return bar if bar.plain == plain else replace(bar, name=name, plain=plain)
    return _sized(text, system)


def _sized(text: str, system: BarSystem | None) -> Bar:
    if re.fullmatch(INCH_BAR, text, re.IGNORECASE):
        return _in_inches(text)
    if not re.fullmatch(f"{MARKED_BAR}|{BARE_BAR}", text, re.IGNORECASE):
        raise ValueError('is not a bar size, such as "#4", "T12", "Ø12" or "15M".')
    mark, digits, suffix = (part.strip() for part in re.split(r"(\d+)", text))
    size = int(digits)
    if mark in ("#", "no", "no.", "n°"):
        if suffix:
            raise ValueError(f'mixes a bar number with a diameter. Write "#{size}" or "Ø{size}".')
        return _numbered(size, system)
    if suffix == "m":
        if size not in CANADIAN:
            sizes = ", ".join(bar.name for bar in CANADIAN.values())
            raise ValueError(f"names no Canadian bar ({sizes}). A {size} mm bar is Ø{size}.")
        return CANADIAN[size]
    if size not in _METRIC_DIAMETERS:
        raise ValueError(
            f"names a {size} mm bar. Diameters run from {_METRIC_DIAMETERS[0]} to {_METRIC_DIAMETERS[-1]} mm."
        )
    if mark in ("d", "hd"):
        smaller, larger = sorted((float(size), _JIS.get(size, float(size))))
        return Bar(f"D{size}", larger, math.pi * smaller**2 / 4)
    letter = mark.upper() if mark in ("t", "y", "h", "n", "r", "db") else "Ø"
    return Bar(f"{letter}{size}", float(size), math.pi * size**2 / 4, plain=mark == "r")


def _in_inches(text: str) -> Bar:
    """A square bar, which is plain unless it is said not to be; or a round one."""
    size = parse_number(re.split(r'"|-?in', re.sub(f"^{_DIAMETER_SIGN} ?", "", text))[0], ".")
    if not 0.25 <= size <= 2:
        raise ValueError(f"names a {size:g} in bar. Sizes run from 1/4 to 2 in.")
    side = size * INCH
    if re.search("sq|[□◻]", text):
        diameter = side * math.sqrt(4 / math.pi)
        return Bar(f"{size:g} in sq", diameter, side**2, in_inches=True, plain=True, square=True)
    if size <= 1 and (size * 8).is_integer():
        return _numbered(int(size * 8), None)
    return Bar(f"{size:g} in round", side, math.pi * side**2 / 4, in_inches=True)


def _numbered(size: int, system: BarSystem | None) -> Bar:
    if size == _NO_2.number:
        return _NO_2
    sizes = SOFT_METRIC if system == "soft-metric" else INCH_POUND
    if size in sizes:
        return sizes[size]
    if size in SOFT_METRIC:
        raise ValueError(
            f"names #{size}, which is not an inch-pound bar. For the soft-metric #{size} "
            f'set [steel] bars = "soft-metric"; for a {size} mm bar write Ø{size}.'
        )
    if size in INCH_POUND:
        twin = next(bar.name for bar in SOFT_METRIC.values() if bar.number == size)
        raise ValueError(
            f'names the inch-pound #{size}, but [steel] bars = "soft-metric", where it is {twin}.'
        )
    known = ", ".join(bar.name for bar in sizes.values())
    raise ValueError(f"names #{size}, and there is no such bar. The sizes are {known}.")
