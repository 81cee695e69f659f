"""The worst effects of load that may stand on any choice of spans.

At one place, the worst pattern loads just those spans whose own effect there has the sign sought. Cut the
beam wherever a span's effect changes sign, and each piece has one worst pattern, so the envelope is itself a
piecewise polynomial. The work grows with the square of the number of spans, not with the number of patterns.
"""

from collections.abc import Sequence
from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from checker.mechanics.beam import polynomials
from checker.mechanics.beam.analysis import Solution
from checker.mechanics.beam.diagram import Diagram
from checker.mechanics.beam.polynomials import Flags, Floats

Extreme = Literal["M_max", "M_min", "V_max", "V_min"]
_EXTREMES: tuple[Extreme, ...] = ("M_max", "M_min", "V_max", "V_min")


class Forces(NamedTuple):
    """Each extreme, and the other action under the same pattern. Each array is (combinations, positions)."""

    M_max: Floats
    M_min: Floats
    V_max: Floats
    V_min: Floats
    V_with_M_max: Floats
    V_with_M_min: Floats
    M_with_V_max: Floats
    M_with_V_min: Floats

    @property
    def V_max_governs(self) -> Flags:
        """Where `V_max` is at least as large in size as `V_min`."""
        return self.V_max >= -self.V_min

    @property
    def V_peak(self) -> Floats:
        """The shear of largest size, with its sign."""
        return np.where(self.V_max_governs, self.V_max, self.V_min)

    @property
    def M_with_V_peak(self) -> Floats:
        return np.where(self.V_max_governs, self.M_with_V_max, self.M_with_V_min)


class Envelope:
    """The greatest and least M and V along a beam, for each combination, over every pattern.

    `factors` is (combinations, cases), in the order of `solution.cases`; a case that acts both ways needs a
    combination for each sign. Each case named in `patterned` may be on or off each span, independently of
    the others. `M_max`, `M_min`, `V_max` and `V_min` are exact diagrams with a row for each combination.
    """

    def __init__(self, solution: Solution, factors: ArrayLike, patterned: Sequence[str] = ()) -> None:
        self.solution = solution
        self._factors, self._movable = _by_load_set(solution, factors, patterned)
        moving = solution.M.take(self._movable)
        self.pieces = moving.pieces.cut(np.concatenate([moving.zeros(), moving.slope().zeros()]))
        moving = moving.on(self.pieces)
        M_sign, V_sign = moving.signs(), moving.slope().signs()
        self._signs = np.stack([M_sign, -M_sign, V_sign, -V_sign])
        fixed = solution.M.combine(self._factors * ~self._movable).on(self.pieces)
        # The moment under the pattern that gives each extreme; its slope is the shear under that pattern.
        sums = fixed.coefficients + _worst_sum(moving, self._factors[:, self._movable], self._signs)
        noise = np.abs(self._factors) @ solution.M.noise
        self._M = np.array([Diagram(self.pieces, each).cleaned(noise).coefficients for each in sums])
        self._V = polynomials.differentiate(self._M)
        self.M_max = Diagram(self.pieces, self._M[0])
        self.M_min = Diagram(self.pieces, self._M[1])
        self.V_max = Diagram(self.pieces, self._V[2])
        self.V_min = Diagram(self.pieces, self._V[3])

    def at(self, x: ArrayLike, left: ArrayLike = False) -> Forces:
        """The extremes at each x, with their concurrent actions. `left` is one flag, or one for each x."""
        piece, t = self.pieces.locate(x, left)
        M = polynomials.evaluate(self._M.take(piece, axis=2), t)
        V = polynomials.evaluate(self._V.take(piece, axis=2), t)
        by_row = (-1, *[1] * t.ndim)
        M = polynomials.cleaned(M, np.maximum(self.M_max.noise, self.M_min.noise).reshape(by_row))
        V = polynomials.cleaned(V, np.maximum(self.V_max.noise, self.V_min.noise).reshape(by_row))
        return Forces(M[0], M[1], V[2], V[3], V[0], V[1], M[2], M[3])

    def loading(
        self, extreme: Extreme, combination: ArrayLike, x: ArrayLike, left: ArrayLike = False
    ) -> Floats:
        """The factor on each case and span that gives this extreme, shaped (..., cases, spans).

        `combination` (an index), `x` and `left` are single values or parallel arrays.
        """
        row, piece = np.broadcast_arrays(np.asarray(combination), self.pieces.locate(x, left)[0])
        signs = self._signs[_EXTREMES.index(extreme)].T[piece]
        return _loading(self.solution, self._factors[row], self._movable, signs)

    def pattern(
        self, extreme: Extreme, combination: int, x: float, left: bool = False
    ) -> dict[str, tuple[int, ...]]:
        """The spans loaded for this extreme, by patterned case in the combination: {"L": (0, 2)}."""
        loading = self.loading(extreme, combination, x, left)
        present = (self._movable & (self._factors[combination] != 0))[:: self.solution.beam.spans]
        return {
            case: tuple(np.nonzero(loading[index])[0].tolist())
            for index, case in enumerate(self.solution.cases)
            if present[index]
        }


def worst_deflection_loadings(
    solution: Solution,
    factors: ArrayLike,
    patterned: Sequence[str],
    EI: ArrayLike | None = None,
    upward: bool = False,
) -> Floats:
    """For each span, the loading that moves it furthest down (or up), shaped (spans, cases, spans).

    `factors` is one combination, a factor for each case. Give the patterned cases alone for the worst
    deflection due to them. The choice is exact for this `EI`: one value, or one for each span.
    """
    weights, movable = _by_load_set(solution, factors, patterned)
    if len(weights) != 1:
        raise ValueError("give one combination: a factor for each case")
    each = solution.deflection(EI=EI)
    each = -each if upward else each
    moving = each.take(movable)
    pieces = each.pieces.cut(moving.zeros())
    moving = moving.on(pieces)
    signs = moving.signs()
    fixed = each.combine(weights * ~movable).on(pieces)
    worst = fixed.coefficients + _worst_sum(moving, weights[:, movable], signs[None])[0]
    peaks = Diagram(pieces, worst).span_maxima()
    piece = pieces.locate(peaks.x[0], peaks.left[0])[0]
    return _loading(solution, np.repeat(weights, len(piece), axis=0), movable, signs.T[piece])


def _by_load_set(solution: Solution, factors: ArrayLike, patterned: Sequence[str]) -> tuple[Floats, Flags]:
    """The factor on each load set in each combination, and which sets are patterned."""
    matrix = np.atleast_2d(np.asarray(factors, dtype=np.float64))
    if matrix.shape[1:] != (len(solution.cases),) or not len(matrix) or not np.isfinite(matrix).all():
        raise ValueError(f"each combination needs a finite factor for each of {', '.join(solution.cases)}")
    spans = solution.beam.spans
    return np.repeat(matrix, spans, axis=1), np.repeat(solution.flags(patterned), spans)


def _worst_sum(moving: Diagram, factors: Floats, signs: Floats) -> Floats:
    """By extreme and combination, sum the sets whose factor agrees with `signs[extreme, set, piece]`."""
    sets, pieces, terms = moving.coefficients.shape
    total = np.zeros((len(signs), len(factors), pieces * terms))
    for sign in (1.0, -1.0):
        agreeing = factors * (factors * sign > 0)
        if agreeing.any():
            chosen = moving.coefficients * (signs == sign)[..., None]
            total += agreeing @ chosen.reshape(len(signs), sets, pieces * terms)
    return total.reshape(len(signs), len(factors), pieces, terms)


def _loading(solution: Solution, factors: Floats, movable: Flags, signs: Floats) -> Floats:
    """`factors` by load set, less the patterned sets that would relieve the effect."""
    loading = factors.copy()
    loading[..., movable] *= factors[..., movable] * signs > 0
    return loading.reshape(*loading.shape[:-1], len(solution.cases), solution.beam.spans)
