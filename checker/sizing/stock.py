"""What a builder has to hand: bar sizes, round spacings and round dimensions. None of it is the code's."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache

from checker.errors import Argument, InputError
from checker.structs import struct
from checker.units.bars import INCH_POUND, SOFT_METRIC, Bar, BarSystem, parse_bar
from checker.units.quantities import parse_quantity
from checker.units.systems import US, UnitSystem

_MAIN = {"us": range(4, 12), "si": (12, 16, 20, 25, 28, 32)}
_STIRRUP = {"us": range(3, 6), "si": (10, 12, 16)}
# In mm. Thinner bars are not stacked in layers, unless they are the largest allowed.
_STACKED_FROM = 19.0
# A face may have this many bars of any size, or one for so many mm of its width: more if they are not thin.
_ALWAYS_FEW, _WIDTH_FOR_EACH = 4, (75.0, 125.0)
_SOFT = {bar.number: bar for bar in SOFT_METRIC.values()}


@dataclass(frozen=True)
class DesignLimits:
    """The user's own limits, as typed."""

    bars: str | None = None
    stirrup_bars: str | None = None
    max_depth: str | None = None


@struct(eq=False)
class Stock:
    """Lengths are in mm, and each list ascends."""

    system: UnitSystem
    bars: tuple[Bar, ...]
    stirrup_bars: tuple[Bar, ...]
    max_depth: float | None
    stacked_from: float = _STACKED_FROM
    crowded_from: float = math.inf  # the diameter of the largest bar allowed

    def most_bars(self, bar: Bar, width: float) -> int | None:
        """At one face, beyond which a detailer takes a larger size. None if there is no larger."""
        if bar.diameter >= self.crowded_from:
            return None
        return max(_ALWAYS_FEW, int(width / _WIDTH_FOR_EACH[bar.diameter < _STACKED_FROM]))

    def spacings(self) -> list[float]:
        return self._steps((3, 24, 1), (75, 600, 25))

    def covers(self) -> list[float]:
        return self._steps((0.5, 6, 0.25), (15, 150, 5))

    def widths(self) -> list[float]:
        return self._steps((8, 60, 2), (200, 1500, 50))

    def depths(self) -> list[float]:
        depths = self._steps((10, 96, 1), (250, 2400, 50))
        return [depth for depth in depths if depth <= (self.max_depth or depth) * (1 + 1e-9)]

    def slab_spacings(self) -> list[float]:
        return self._steps((4, 18, 1), (100, 450, 25))

    def slab_depths(self) -> list[float]:
        depths = self._steps((4, 12, 0.5), (100, 300, 10)) + self._steps((13, 24, 1), (325, 600, 25))
        return [depth for depth in depths if depth <= (self.max_depth or depth) * (1 + 1e-9)]

    @property
    def area_step(self) -> float:
        return (0.01 if self.system is US else 10) * self.system.length.size**2

    @property
    def length_step(self) -> float:
        """To which the ends of bars and of stirrup zones are rounded."""
        return (6 if self.system is US else 100) * self.system.length.size

    @property
    def cover_step(self) -> float:
        return (0.5 if self.system is US else 10) * self.system.length.size

    @property
    def first_stirrup(self) -> float:
        """From the face of a support."""
        return (2 if self.system is US else 50) * self.system.length.size

    @property
    def longest_bar(self) -> float:
        return (720 if self.system is US else 12_000) * self.system.length.size

    def text(self, value: float, kind: str = "length") -> str:
        unit = self.system.shown[kind]
        return f"{round(value / unit.size, 6):.10g} {unit.name.replace('**', '')}"

    def _steps(self, us: tuple[float, float, float], si: tuple[float, float, float]) -> list[float]:
        first, last, step = us if self.system is US else si
        count = round((last - first) / step) + 1
        return [(first + place * step) * self.system.length.size for place in range(count)]


@lru_cache(maxsize=64)
def stock_for(system: UnitSystem, named: BarSystem | None, limits: DesignLimits) -> Stock:
    """`named` is the design's [steel] bars."""

    def usual(sizes: dict[str, Sequence[int]]) -> tuple[Bar, ...]:
        if named is None and system is not US:
            return tuple(parse_bar(f"Ø{size}") for size in sizes["si"])
        return tuple(_SOFT[size] if named == "soft-metric" else INCH_POUND[size] for size in sizes["us"])

    bars = usual(_MAIN) if limits.bars is None else _listed("bars", limits.bars, named, system)
    return Stock(
        system,
        bars,
        usual(_STIRRUP)
        if limits.stirrup_bars is None
        else _listed("stirrup_bars", limits.stirrup_bars, named, system),
        None if limits.max_depth is None else _depth(limits.max_depth),
        min(_STACKED_FROM, bars[-1].diameter),
        bars[-1].diameter,
    )


def _listed(argument: str, text: str, named: BarSystem | None, system: UnitSystem) -> tuple[Bar, ...]:
    """A bare number, which spares quoting a # in a shell, is a bar's number or its diameter in mm."""
    mark = "#" if system is US or named else "Ø"
    bars = []
    for name in filter(None, map(str.strip, text.replace(";", ",").split(","))):
        try:
            bars.append(parse_bar(mark + name if name.isdecimal() else name, named))
        except ValueError as error:
            raise InputError.at(Argument(argument), f'"{name[:40]}" {error}') from None
    if not bars:
        raise InputError.at(Argument(argument), 'names no bar. List the sizes, such as "#6,#7,#8".')
    return tuple(sorted(dict.fromkeys(bars), key=lambda bar: bar.area))


def _depth(text: str) -> float:
    try:
        return parse_quantity(text, "length")
    except ValueError as error:
        raise InputError.at(Argument("max_depth"), f'"{text[:40]}" {error}') from None
