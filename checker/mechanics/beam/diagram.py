"""Diagrams along a beam as exact piecewise polynomials, and the places on them that can govern."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from checker.mechanics.beam import polynomials
from checker.mechanics.beam.polynomials import NOISE, Flags, Floats, Indices

SAME_PLACE = 1e-9
"""Positions closer than this part of the beam's length are one position."""


class Points(NamedTuple):
    """Places on a diagram, as parallel arrays. `left` is true where the value is the one just left of x."""

    row: Indices
    span: Indices
    x: Floats
    left: Flags
    value: Floats


class Crossings(NamedTuple):
    """Where rows pass a level, by row and then by x. `rising` is true where a row goes above it."""

    row: Indices
    x: Floats
    rising: Flags


class Stretches(NamedTuple):
    """Lengths of beam, by level and then by position. `level` is an index into the levels asked for."""

    level: Indices
    start: Floats
    end: Floats


@dataclass(frozen=True, eq=False)
class Pieces:
    """A beam cut at its supports and wherever a diagram changes its formula."""

    breaks: Floats
    """The ends of the pieces, from the left end of the beam."""
    span: Indices
    """The span that each piece lies in."""

    @cached_property
    def width(self) -> Floats:
        return self.breaks[1:] - self.breaks[:-1]

    @cached_property
    def first(self) -> Indices:
        """The first piece of each span."""
        return np.searchsorted(self.span, np.arange(self.span[-1] + 1))

    @cached_property
    def last(self) -> Indices:
        """The last piece of each span."""
        return np.append(self.first[1:] - 1, len(self.span) - 1)

    @cached_property
    def offset(self) -> Floats:
        """From the left end of its span to the start of each piece."""
        return self.breaks[:-1] - self.breaks[self.first[self.span]]

    @cached_property
    def tolerance(self) -> float:
        return SAME_PLACE * float(self.breaks[-1])

    def locate(self, x: ArrayLike, left: ArrayLike = False) -> tuple[Indices, Floats]:
        """The piece at each x, and the distance into it. At the beam's ends, both sides mean the inside."""
        at = np.asarray(x, dtype=np.float64)
        tolerance = self.tolerance
        on_beam = (at >= -tolerance) & (at <= self.breaks[-1] + tolerance)
        if np.count_nonzero(on_beam) < on_beam.size:
            raise ValueError(f"position {at[~on_beam][0]:g} is off the beam, 0 to {self.breaks[-1]:g}")
        nudge = tolerance if left is False else np.where(left, -tolerance, tolerance)
        piece = self.breaks[1:-1].searchsorted(at + nudge)
        return piece, np.minimum(np.maximum(at - self.breaks[piece], 0.0), self.width[piece])

    def cut(self, x: Floats) -> "Pieces":
        """These pieces, cut again at each x that is not already a break."""
        x = np.sort(x, axis=None)
        piece, t = self.locate(x)
        apart = 2 * self.tolerance
        new = (t > apart) & (self.width[piece] - t > apart)
        new[1:] &= x[1:] - x[:-1] > apart
        breaks = np.sort(np.concatenate([self.breaks, x[new]]))
        return Pieces(breaks, np.sort(np.concatenate([self.span, self.span[piece[new]]])))


@dataclass(frozen=True, eq=False)
class Diagram:
    """Rows of one effect along a beam: a row for each load set, combination or pattern.

    `coefficients[row, piece]` is a polynomial in the distance from the start of that piece. Every x is
    measured from the left end of the beam. Where a diagram jumps, `left` picks the side.
    """

    pieces: Pieces
    coefficients: Floats

    def __call__(self, x: ArrayLike, left: ArrayLike = False) -> Floats:
        """Every row at every x, shaped (rows, *x.shape). `left` is one flag, or one for each x."""
        piece, t = self.pieces.locate(x, left)
        values = polynomials.evaluate(self.coefficients.take(piece, axis=1), t)
        return polynomials.cleaned(values, self.noise.reshape(-1, *[1] * t.ndim))

    def __neg__(self) -> "Diagram":
        return self._negated

    @cached_property
    def _negated(self) -> "Diagram":
        return Diagram(self.pieces, -self.coefficients)

    def take(self, rows: ArrayLike) -> "Diagram":
        """Some of the rows, by index or by mask."""
        return Diagram(self.pieces, self.coefficients[np.atleast_1d(rows)])

    def combine(self, weights: Floats) -> "Diagram":
        """New rows, each a weighted sum of these. `weights` is (new rows, rows)."""
        rows, pieces, terms = self.coefficients.shape
        summed = weights @ self.coefficients.reshape(rows, pieces * terms)
        combined = Diagram(self.pieces, summed.reshape(len(weights), pieces, terms))
        return combined.cleaned(np.abs(weights) @ self.noise)

    def cleaned(self, noise: Floats) -> "Diagram":
        """Without the terms that stay under each row's `noise` over the whole length of the beam.

        A row whose parts cancel is all rounding error, which its own size cannot show.
        """
        reach = self.pieces.breaks[-1] ** np.arange(self.coefficients.shape[-1])
        return Diagram(self.pieces, polynomials.cleaned(self.coefficients, noise[:, None, None] / reach))

    def on(self, finer: Pieces) -> "Diagram":
        """The same diagram on pieces that were cut from its own."""
        piece, t = self.pieces.locate(finer.breaks[:-1])
        return Diagram(finer, polynomials.shift(self.coefficients[:, piece], t))

    def slope(self) -> "Diagram":
        return Diagram(self.pieces, polynomials.differentiate(self.coefficients))

    def integral(self, jumps: Floats | float = 0.0) -> "Diagram":
        """The integral from the left end of each span, stepping by `jumps` at the start of each piece."""
        rows, pieces, terms = self.coefficients.shape
        result = np.zeros((rows, pieces, terms + 1))
        result[..., 1:] = self.coefficients / np.arange(1.0, terms + 1)
        gain = polynomials.evaluate(result, self.pieces.width) + jumps
        before = np.cumsum(gain, axis=1) - gain
        result[..., 0] = before - before[:, self.pieces.first[self.pieces.span]] + jumps
        return Diagram(self.pieces, result)

    def plus_lines(self, start: Floats, slope: Floats) -> "Diagram":
        """With a straight line added in each span. Both arguments are (rows, spans)."""
        span = self.pieces.span
        result = self.coefficients.copy()
        result[..., 0] += start[:, span] + slope[:, span] * self.pieces.offset
        result[..., 1] += slope[:, span]
        return Diagram(self.pieces, result)

    def right_ends(self) -> Floats:
        """The value just inside the right end of each span, shaped (rows, spans)."""
        last = self.pieces.last
        return polynomials.evaluate(self.coefficients[:, last], self.pieces.width[last])

    @cached_property
    def noise(self) -> Floats:
        """For each row, the size under which a value is rounding error."""
        reach = polynomials.evaluate(np.abs(self.coefficients), self.pieces.width)
        return np.asarray(NOISE * reach.max(axis=1))

    def zeros(self) -> Floats:
        """Every x inside a piece where some row may change sign, in no order."""
        t = polynomials.roots(self.coefficients, self.pieces.width)
        return (self.pieces.breaks[:-1, None] + t)[t < self.pieces.width[:, None]]

    def signs(self) -> Floats:
        """1, 0 or -1 for each row and piece, of a diagram that is already cut at its zeros."""
        terms = np.arange(1.0, self.coefficients.shape[-1] + 1)
        mean = polynomials.evaluate(self.coefficients / terms, self.pieces.width)
        return np.asarray(np.sign(mean) * (np.abs(mean) > self.noise[:, None]))

    def maxima(self) -> Points:
        """Every local maximum of every row, by row and then by x.

        Each span is taken alone, so its end counts when the diagram falls away from it. A level top is
        reported once, at its left end.
        """
        t, values = self._turning_points
        flat = values.reshape(len(values), t.shape[1] * t.shape[2])
        step = np.zeros_like(flat)
        step[:, 1:] = flat[:, 1:] - flat[:, :-1]
        step[:, self.pieces.first * t.shape[2]] = np.inf
        row, place = np.nonzero(np.abs(step) > self.noise[:, None])
        steps = step[row, place]
        top = steps > 0
        top[:-1] &= (steps[1:] < 0) | (steps[1:] == np.inf)
        return self._points(row[top], place[top])

    def minima(self) -> Points:
        """Every local minimum of every row; see `maxima`."""
        found = (-self).maxima()
        return found._replace(value=0.0 - found.value)

    def span_maxima(self) -> Points:
        """The greatest value of each row in each span. Each array is (rows, spans)."""
        return self._span_best(self._turning_points[1])

    def span_minima(self) -> Points:
        """The least value of each row in each span. Each array is (rows, spans)."""
        return self._span_best(-self._turning_points[1])

    def span_extremes(self) -> Points:
        """The value of largest size, with its sign, of each row in each span. Each array is (rows, spans)."""
        return self._span_best(np.abs(self._turning_points[1]))

    def crossings(self, level: ArrayLike = 0.0) -> Crossings:
        """Where each row comes to be, or ceases to be, above `level`: one level, or one for each row.

        A jump past the level counts. The ends of the beam do not.
        """
        row, x, _, above = self._sides_of(level)
        change = np.nonzero((above[1:] != above[:-1]) & (row[1:] == row[:-1]))[0] + 1
        return Crossings(row[change], x[change], above[change])

    def stretches_above(self, levels: ArrayLike = 0.0) -> Stretches:
        """For each level, the lengths of beam where any row is above it.

        Of the greatest moments, with level zero, the ends are the inflection points; with a capacity,
        the points past which more bars are not needed. For hogging, ask `-M_min`.
        """
        levels = np.atleast_1d(np.asarray(levels, dtype=np.float64))
        rows = len(self.coefficients)
        repeated = self.take(np.tile(np.arange(rows), len(levels)))
        row, start, end, above = repeated._sides_of(np.repeat(levels, rows))
        level, start, end = row[above] // rows, start[above], end[above]
        # Lay the levels end to end with gaps, so that one running maximum merges them all.
        lane = level * 2 * self.pieces.breaks[-1]
        order = np.argsort(start + lane)
        reached = np.maximum.accumulate((end + lane)[order])
        opens = np.ones(len(order), dtype=np.bool_)
        opens[1:] = (start + lane)[order][1:] > reached[:-1] + 4 * self.pieces.tolerance
        firsts = np.nonzero(opens)[0]
        return Stretches(level[order][firsts], start[order][firsts], np.maximum.reduceat(end[order], firsts))

    def peak_ratios(
        self, start: ArrayLike, end: ArrayLike, capacity_start: ArrayLike, capacity_end: ArrayLike
    ) -> Points:
        """In each interval, where each row divided by a linearly varying capacity is greatest.

        Each array of the result is (rows, intervals), and `value` is the ratio: zero or less if the row is
        nowhere positive. A positive demand on no capacity gives infinity. Where both fall to zero together,
        the ratio is its limit there.
        """
        given = np.broadcast_arrays(*map(np.atleast_1d, (start, end, capacity_start, capacity_end)))
        a, b, at_a, at_b = np.array(given, dtype=np.float64)[..., None]
        if not (
            (b - a > 2 * self.pieces.tolerance) & (at_a >= 0) & (at_b >= 0) & (at_a + at_b < np.inf)
        ).all():
            raise ValueError(
                "each interval needs an end past its start, and finite capacities of zero or more"
            )
        # With no capacity at all, the place that matters is the peak of the demand.
        none = at_a + at_b == 0
        at_a, at_b = at_a + none, at_b + none
        gain = (at_b - at_a) / (b - a)

        first, last = self.pieces.locate(a)[0], self.pieces.locate(b, left=True)[0]
        piece = np.minimum(first + np.arange((last - first).max(initial=0) + 1), last)
        low = np.where(piece == first, a, self.pieces.breaks[piece])
        high = np.where(piece == last, b, self.pieces.breaks[piece + 1])
        demand = polynomials.shift(self.coefficients[:, piece], low - self.pieces.breaks[piece])
        rise = polynomials.differentiate(demand)
        # The ratio is level where demand' × capacity = demand × capacity'.
        level = demand * gain[..., None] * np.arange(-1.0, demand.shape[-1] - 1)
        level[..., :-1] += rise * (at_a + gain * (low - a))[..., None]
        t = polynomials.with_ends(polynomials.roots(level, high - low), high - low)

        x = low[..., None] + t
        noise = self.noise[:, None, None, None]
        value = polynomials.cleaned(polynomials.evaluate(demand[..., None, :], t), noise)
        capacity = at_a[..., None] + gain[..., None] * (x - a[..., None])
        vanishes = capacity <= SAME_PLACE * (at_a + at_b)[..., None]
        ratio = value / np.where(vanishes, 1.0, capacity)
        if vanishes.any():
            limit = polynomials.evaluate(rise[..., None, :], t) / np.where(gain == 0, 1.0, gain)[..., None]
            negligible = np.abs(value) <= noise * (SAME_PLACE / NOISE)
            ratio = np.where(vanishes, np.where(negligible, limit, np.copysign(np.inf, value)), ratio)

        rows, intervals, pieces, points = t.shape
        part, point = np.divmod(ratio.reshape(rows, intervals, pieces * points).argmax(axis=-1), points)
        row, interval = np.indices((rows, intervals))
        best = (row, interval, part, point)
        peak = np.where(none[:, 0], np.where(ratio[best] > 0, np.inf, 0.0), ratio[best])
        left = 2 * t[best] > (high - low)[interval, part]
        return Points(row, self.pieces.span[piece[interval, part]], x[best], left, peak)

    @cached_property
    def _turning_points(self) -> tuple[Floats, Floats]:
        """Distances into each piece between which it only rises or only falls, and the values there."""
        width = self.pieces.width
        t = polynomials.with_ends(polynomials.roots(self.slope().coefficients, width), width)
        values = polynomials.evaluate(self.coefficients[:, :, None], t)
        return t, polynomials.cleaned(values, self.noise[:, None, None])

    def _points(self, row: Indices, place: Indices) -> Points:
        t, values = self._turning_points
        piece, point = np.divmod(place, t.shape[2])
        into = t[row, piece, point]
        left = 2 * into > self.pieces.width[piece]
        x = self.pieces.breaks[piece] + into
        return Points(row, self.pieces.span[piece], x, left, values[row, piece, point])

    def _span_best(self, score: Floats) -> Points:
        rows, pieces, points = score.shape
        first, last = self.pieces.first[:, None] * points, (self.pieces.last[:, None] + 1) * points - 1
        places = np.minimum(first + np.arange((last - first).max() + 1), last)
        place = first[:, 0] + score.reshape(rows, pieces * points)[:, places].argmax(axis=-1)
        return self._points(np.indices(place.shape)[0], place)

    def _sides_of(self, level: ArrayLike) -> tuple[Indices, Floats, Floats, Flags]:
        """Each row cut into lengths that are wholly above `level` or wholly not: row, start, end, above."""
        levels = np.asarray(level, dtype=np.float64).reshape(-1, 1)
        if not np.isfinite(levels).all():
            raise ValueError("a level must be a finite number")
        excess = self.coefficients.copy()
        excess[..., 0] -= levels
        t = polynomials.with_ends(polynomials.roots(excess, self.pieces.width), self.pieces.width)
        row, piece, part = np.nonzero(t[..., 1:] - t[..., :-1] > self.pieces.tolerance)
        low, high = t[row, piece, part], t[row, piece, part + 1]
        # Two samples, because one could fall where the curve touches the level.
        samples = polynomials.evaluate(excess[row, piece], low + (high - low) * np.array([[0.25], [0.75]]))
        origin = self.pieces.breaks[piece]
        return row, origin + low, origin + high, samples[0] + samples[1] > self.noise[row]
