"""Solve one rising equation for every element of a batch, each on its own."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import partial

import numpy as np
from numpy.typing import NDArray

from checker.mechanics.outline import Array, Outline

# step(x, outline, *terms) gives the residual at x and a better x.
Step = Callable[..., tuple[Array, Array]]

_BLOCK = 32768  # elements solved together, so that the temporaries stay in the processor's cache
_FEW = 128  # below this, dropping the solved elements costs more than carrying them
_TRUSTED_STEPS = 10  # after these, every other step bisects, which ends any cycle
_MOST_STEPS = 160


def rising_root(
    step: Step,
    outline: Outline,
    terms: Sequence[Array],
    *,
    start: Array,
    low: Array,
    high: Array,
    tolerance: Array,
) -> Array:
    """The x between `low` and `high` (which may be inf) whose residual is within `tolerance`.

    NaN where the residual is NaN or there is no root. Call with NumPy's warnings off.
    """
    arrays = [start, low, high, tolerance, *terms]
    combinations = max(array.shape[1] for array in (outline.top, *arrays))
    columns = np.broadcast(*(array[0, :1] for array in (outline.top, *arrays))).size
    width = max(_BLOCK // combinations, 1)
    if columns <= width:
        return _iterate(step, outline, arrays, 0)
    blocks = []
    for first in range(0, columns, width):
        select = partial(_columns, slice(first, first + width))
        blocks.append(_iterate(step, outline.selected(select), list(map(select, arrays)), 0))
    return np.concatenate(blocks, axis=2)


def _iterate(step: Step, outline: Outline, arrays: list[Array], steps_taken: int) -> Array:
    x, low, high, tolerance, *terms = arrays
    for count in range(steps_taken, _MOST_STEPS):
        residual, proposal = step(x, outline, *terms)
        unsolved = np.abs(residual) > tolerance
        remaining = np.count_nonzero(unsolved)
        if not remaining:
            return x + 0.0 * residual
        short = residual < 0
        low, high = np.where(short, x, low), np.where(short, high, x)
        trusted = (proposal > low) & (proposal < high)
        if count >= _TRUSTED_STEPS and count % 2:
            trusted[...] = False
        if np.count_nonzero(unsolved & trusted) < remaining:
            proposal = np.where(trusted, proposal, np.minimum((low + high) / 2, 2 * x))
        x = np.where(unsolved, proposal, x)
        if x.size > _FEW and remaining < 0.6 * x.size:
            places = np.flatnonzero(unsolved)
            select = partial(_elements, places, *np.divmod(places, x.shape[2]))
            rest = list(map(select, (x, low, high, tolerance, *terms)))
            x += 0.0 * residual
            x.put(places, _iterate(step, outline.selected(select), rest, count + 1))
            return x
    # Rounding can keep a residual above its tolerance although the root is pinned down.
    pinned = high - low <= 4 * np.spacing(x)
    return np.where(unsolved & ~pinned, np.nan, x + 0.0 * residual)


def _columns(span: slice, array: Array) -> Array:
    return array if array.shape[2] == 1 else array[:, :, span]


def _elements(
    places: NDArray[np.intp], combination: NDArray[np.intp], column: NDArray[np.intp], array: Array
) -> Array:
    """The chosen elements of a broadcast array, laid out as columns of one combination."""
    layers, combinations, columns = array.shape
    if combinations == columns == 1:
        return array
    index = column if combinations == 1 else combination if columns == 1 else places
    return array.reshape(layers, 1, -1).take(index, axis=2)
