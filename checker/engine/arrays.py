"""The shape of the engine's numbers.

Every array has three axes and broadcasts: (layer of bars, load combination, column), where a column
is one section bent one way. An axis that a quantity does not vary along has length 1, so what does
not depend on the load is computed once a column.

An unknown quantity is NaN. A truth is an int8 ordered FALSE < UNKNOWN < TRUE, which makes `and` a
minimum and `or` a maximum.
"""

from typing import Any

import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]

FALSE, UNKNOWN, TRUE = np.int8(0), np.int8(1), np.int8(2)

# A value this close to its limit, relatively, is at the limit: the unit it was typed in must not matter.
TOLERANCE = 1e-9
# A moment, in N·mm, that does nothing but say which face is in tension. Reports give it as zero.
NOMINAL = 1e-9


def constant(value: float | np.int8 | np.int16) -> Array:
    return np.array(value, ndmin=3)


def anywhere(mask: Array) -> bool:
    """`mask.any()`, in a quarter of its time on the small arrays of one beam."""
    return bool(np.count_nonzero(mask))


def everywhere(mask: Array) -> bool:
    """`mask.all()`, likewise."""
    return bool(np.count_nonzero(mask) == mask.size)


def distinct_indices(indices: Array) -> list[int]:
    """In order. `np.unique` would import `numpy.ma`, which takes as long as checking a beam."""
    found: list[int] = np.flatnonzero(np.bincount(indices)).tolist()
    return found


def truth(mask: Array) -> Array:
    return mask.astype(np.int8) * TRUE


def is_unknown(values: Array) -> Array:
    mask: Array = values == UNKNOWN if values.dtype == np.int8 else np.isnan(values)
    return mask


def unknown_like(values: Array) -> Array:
    return constant(UNKNOWN if values.dtype == np.int8 else np.nan)


class Cells:
    """One (layer, combination) in each of some columns, in order."""

    def __init__(self, layer: Array, combination: Array, column: Array) -> None:
        self.layer, self.combination, self.column = layer, combination, column
        self._places: dict[tuple[int, ...], Array] = {}

    def of(self, values: Array) -> Array:
        """The cells' elements, without expanding a broadcast axis. It may be a view of `values`."""
        shape = values.shape
        if values.size == 1:
            return values.repeat(len(self.column))
        if shape == (1, 1, len(self.column)):
            return np.asarray(values[0, 0])
        if shape not in self._places:
            layers, combinations, columns = shape
            place = self.column if columns > 1 else 0
            if combinations > 1:
                place = place + self.combination * columns
            if layers > 1:
                place = place + self.layer * (combinations * columns)
            self._places[shape] = np.asarray(place)
        return values.take(self._places[shape])


def fold(mask: Array, shape: tuple[int, ...]) -> Array:
    """Reduce a mask, by `any`, along each axis that has length 1 in `shape`."""
    axes = tuple(axis for axis in (0, 1) if shape[axis] == 1 < mask.shape[axis])
    return np.asarray(mask.any(axis=axes, keepdims=True)) if axes else mask
