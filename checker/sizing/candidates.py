"""The bars, side bars and stirrups that `design` and remedies may put in a section."""

from collections.abc import Sequence
from functools import cache, cached_property, lru_cache
from typing import Any, Literal, NamedTuple

from checker.model import Geometry, Layer, Section, Stirrups
from checker.sizing.stock import Stock
from checker.sizing.writing import callout, written
from checker.structs import struct
from checker.units.bars import Bar

MOST_LAYERS = 3
MOST_IN_A_LAYER = 30
LEGS = (2, 4, 6, 8)
_MOST_SIDE_BARS = 16
_SIDE_SIZES = 3


@struct(eq=False)
class BarChoice:
    """The layers at one face, or the bars on each side. `written` is None for what the user gave."""

    layers: tuple[Layer, ...]
    written: Any = None

    @cached_property
    def area(self) -> float:
        return sum(layer.area for layer in self.layers)

    @cached_property
    def count(self) -> int:
        return sum(number for layer in self.layers for number, _ in layer.bars)

    @property
    def size(self) -> Bar | None:
        """Of its first bars."""
        return next((bar for layer in self.layers for _, bar in layer.bars), None)

    @cached_property
    def outer_count(self) -> int:
        return sum(number for layer in self.layers[:1] for number, _ in layer.bars)


@struct(eq=False)
class StirrupChoice:
    """Stirrups. `written` is None for what the user gave, or left out."""

    stirrups: Stirrups | Literal["none"] | None
    written: str | None = None

    @cached_property
    def weight(self) -> float:
        """Av/s."""
        return self.stirrups.area / self.stirrups.spacing if isinstance(self.stirrups, Stirrups) else 0.0

    @cached_property
    def opened(self) -> "StirrupChoice":
        """Declared open, which shows whether any check wants them closed."""
        assert isinstance(self.stirrups, Stirrups)
        return StirrupChoice(self.stirrups.model_copy(update={"closed": False}))

    @cached_property
    def closed(self) -> "StirrupChoice":
        assert isinstance(self.stirrups, Stirrups)
        return StirrupChoice(self.stirrups.model_copy(update={"closed": True}), f"{self.written} closed")


NO_BARS = BarChoice(())
NO_STIRRUPS = StirrupChoice("none", "none")


class SectionSteel(NamedTuple):
    bottom: BarChoice
    top: BarChoice
    side: BarChoice
    web: StirrupChoice

    @property
    def area(self) -> float:
        return self.bottom.area + self.top.area + 2 * self.side.area

    def written(self) -> dict[str, Any]:
        """The keys that this adds to a section."""
        values = (self.bottom.written, self.top.written, self.side.written, self.web.written)
        keys = zip(("bottom", "top", "side", "stirrups"), values, strict=True)
        return {key: value for key, value in keys if value is not None}

    def placed_in(self, section: Section) -> Section:
        side = self.side.layers[0] if self.side.layers else None
        steel = {"bottom": self.bottom.layers, "top": self.top.layers, "side": side}
        return section.model_copy(update=steel | {"stirrups": self.web.stirrups})


def width(geometry: Geometry) -> float:
    """Of the web, or of a polygon overall."""
    xs = [x for x, _ in geometry.points or ()]
    return max(xs) - min(xs) if xs else geometry.bw or 0.0


@cache
def stacked(bar: Bar, counts: tuple[int, ...]) -> BarChoice:
    texts = [callout(count, bar) for count in counts]
    layers = tuple(Layer.model_construct(bars=((count, bar),), area=count * bar.area) for count in counts)
    return BarChoice(layers, texts if len(texts) > 1 else texts[0])


def arrangement(total: int, most: int) -> tuple[int, ...] | None:
    """The fewest layers, the outer ones as full as they can be, each bar over another and symmetric."""
    if total <= most:
        return (total,)
    for full in range(1, MOST_LAYERS):
        for outer in range(most, 1, -1):
            last = total - full * outer
            if 2 <= last <= outer and (outer % 2 or not last % 2):
                return (*[outer] * full, last)
    return None


def in_layers(bar: Bar, total: int, most: int, stacked_from: float) -> BarChoice | None:
    """Some bars of one size with at most `most` in a layer, or None if they cannot be laid so."""
    counts = arrangement(total, most)
    return stacked(bar, counts) if counts and (len(counts) == 1 or bar.diameter >= stacked_from) else None


@struct(eq=False)
class FaceChoices:
    """What one face may have, by ascending area.

    `built[k][i]` is choice i inside the section's k-th size of stirrup, or None if it does not fit.
    `ideal[i]` has its area at a depth that no choice betters.
    """

    areas: Sequence[float]
    built: Sequence[Sequence[BarChoice | None]]
    ideal: Sequence[BarChoice]

    @cached_property
    def fullest(self) -> list[BarChoice]:
        """For each size of stirrup, the most bars that lie in one layer."""
        return [
            max(filter(None, built), key=lambda bars: (len(bars.layers) == 1, bars.count), default=NO_BARS)
            for built in self.built
        ]

    @classmethod
    def only(cls, bars: BarChoice, sizes: int) -> "FaceChoices":
        return cls([bars.area], [[bars]] * sizes, [bars])


@lru_cache(maxsize=1024)
def stock_choices(stock: Stock, width: float, fits: tuple[tuple[int, ...], ...]) -> FaceChoices:
    """No bars, then each number of each size. `fits[k]` is the most of each size in a layer."""
    found, bars, stacked_from = [], stock.bars, stock.stacked_from
    # Where nothing fits, pairs are offered all the same, so that the check which they fail is named.
    fits = tuple(most if any(most) else (2,) * len(bars) for most in fits)
    for place, bar in enumerate(bars):
        room = MOST_LAYERS * max(most[place] for most in fits)
        for total in range(2, min(room, stock.most_bars(bar, width) or room) + 1):
            built = [in_layers(bar, total, most[place], stacked_from) for most in fits]
            if any(built):
                found.append((round(total * bar.area, 6), total, built))
    found.sort(key=lambda choice: choice[:2])
    areas = [area for area, _, _ in found]
    return FaceChoices(
        [0.0, *areas],
        [[NO_BARS, *(built[size] for _, _, built in found)] for size in range(len(fits))],
        [NO_BARS, *(_ideal(bars[0], area) for area in areas)],
    )


@lru_cache(maxsize=1024)
def of_size(choices: FaceChoices, bar: Bar) -> FaceChoices:
    """No bars, and the choices of one size. A face with none of that size keeps what it has."""
    each = (next(filter(None, built), NO_BARS) for built in zip(*choices.built, strict=True))
    kept = [at for at, bars in enumerate(each) if bars.written and bars.size == bar]
    if not kept:
        return choices
    kept = [0, *kept]
    built = [[some[at] for at in kept] for some in choices.built]
    return FaceChoices([choices.areas[at] for at in kept], built, [choices.ideal[at] for at in kept])


@cache
def _ideal(bar: Bar, area: float) -> BarChoice:
    return BarChoice((Layer.model_construct(bars=((2, bar),), area=area),))


@lru_cache(maxsize=64)
def area_choices(stock: Stock, layer: Layer, most: float, sizes: int) -> FaceChoices:
    """Round areas for a layer that states only its depth."""
    areas = [stock.area_step * step for step in range(2, max(int(most / stock.area_step), 3))]
    built = [
        BarChoice((layer.model_copy(update={"area": area}),), {"area": stock.text(area, "area")})
        for area in areas
    ]
    return FaceChoices(areas, [built] * sizes, built)


@lru_cache(maxsize=64)
def side_choices(stock: Stock) -> list[BarChoice]:
    sides = [
        stacked(bar, (count,)) for bar in stock.bars[:_SIDE_SIZES] for count in range(1, _MOST_SIDE_BARS + 1)
    ]
    return [NO_BARS, *sorted(sides, key=lambda bars: (bars.area, bars.count))]


@lru_cache(maxsize=256)
def stirrup_choices(
    stock: Stock, bar: Bar, legs: int, closed: bool, hoops: bool = False
) -> list[StirrupChoice]:
    """One kind of stirrup at each spacing, the closest first."""
    keys: dict[str, Any] = {"bar": bar, "legs": legs, "area": legs * bar.area, "closed": closed or None}
    each = (Stirrups.model_construct(**keys, spacing=spacing) for spacing in stock.spacings())
    choices = ((stirrups, written(stirrups, stock.system)) for stirrups in each)
    if hoops:
        choices = ((plain.model_copy(update={"hook": 135}), f"{text}, 135 hooks") for plain, text in choices)
    return [StirrupChoice(*choice) for choice in choices]


def spaced_bars(stock: Stock, geometry: Geometry) -> list[Layer]:
    """A slab's choices of bar and spacing, the lightest first. No bar is large beside the thickness."""
    thickness = geometry.hf or geometry.h
    bars = [bar for bar in stock.bars if bar.diameter <= thickness / 6] or stock.bars[:1]
    layers = [
        Layer.model_construct(bars=((1, bar),), spacing=spacing).across(width(geometry))
        for bar in bars
        for spacing in stock.slab_spacings()
    ]
    return sorted(layers, key=lambda layer: round(layer.area, 3))
