"""The concrete of a batch of sections, as a stack of trapezoidal strips.

Arrays are 3-D and broadcast: (layer or 1, combination or 1, column or 1). A column is one
section bent one way, and depths run from its compression face.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import cached_property, reduce

import numpy as np
from numpy.typing import ArrayLike, NDArray

from checker.structs import struct

Array = NDArray[np.float64]


@struct(eq=False)
class Outline:
    """Strips that do not overlap, each (strips, 1, columns). One of no height is padding."""

    top: Array
    bottom: Array
    width_top: Array
    width_bottom: Array

    @classmethod
    def stepped(
        cls,
        h: ArrayLike,
        bw: ArrayLike,
        top_width: ArrayLike = 0.0,
        top_depth: ArrayLike = 0.0,
        bottom_width: ArrayLike = 0.0,
        bottom_depth: ArrayLike = 0.0,
    ) -> Outline:
        """A web with a flange at either face. A flange of no depth is absent, whatever its width."""
        given = (h, bw, top_width, top_depth, bottom_width, bottom_depth)
        sizes = np.empty((len(given), *np.broadcast(*given, np.empty((1, 1, 1))).shape[1:]))
        for row, size in enumerate(given):
            sizes[row : row + 1] = size
        height, web, upper, upper_depth, lower, lower_depth = sizes
        web_top = np.minimum(upper_depth * (upper != web), height)
        web_bottom = np.maximum(height - lower_depth * (lower != web), web_top)
        edges = np.array([np.zeros_like(height), web_top, web_bottom, height])
        filled = edges[1:] != edges[:-1]
        widths = np.where(filled, sizes[[2, 1, 4]], 0.0)
        kept = filled.any(axis=(1, 2))
        kept[1] = True
        return cls(edges[:-1][kept], edges[1:][kept], widths[kept], widths[kept])

    def with_columns(self, indices: Sequence[int] | NDArray[np.intp], strips: Sequence[ArrayLike]) -> Outline:
        """Replace column `indices[i]` by `strips[i]`, a table as `polygon.strips` returns it."""
        tables = [np.asarray(table, dtype=float) for table in strips]
        own = np.array(np.broadcast_arrays(*self._fields))
        count = max([own.shape[1], *map(len, tables)])
        fields = np.zeros((4, count, *own.shape[2:]))
        fields[:, : own.shape[1]] = own
        for index, table in zip(indices, tables, strict=True):
            fields[..., index] = 0.0
            fields[:, : len(table), :, index] = table.T[:, :, None]
        return Outline(*fields)

    def flipped(self, mask: ArrayLike) -> Outline:
        """Turn upside down the columns where `mask` is true."""
        mirrored = (
            self.height - self.bottom,
            self.height - self.top,
            self.width_bottom,
            self.width_top,
        )
        pairs = zip(mirrored, self._fields, strict=True)
        return Outline(*(np.where(mask, turned[::-1], own) for turned, own in pairs))

    def selected(self, select: Callable[[Array], Array]) -> Outline:
        """The outline of the columns that `select` takes out of an array."""
        return Outline(*map(select, self._fields))

    @cached_property
    def height(self) -> Array:
        """Overall depth."""
        return np.maximum.reduce(self.bottom, axis=0, keepdims=True)

    @cached_property
    def area(self) -> Array:
        """Gross area."""
        return self.area_within(self.height)

    @cached_property
    def centroid(self) -> Array:
        """Depth of the gross centroid."""
        return self.centroid_within(self.height)

    @cached_property
    def inertia(self) -> Array:
        """Gross second moment of area about the centroid."""
        return self.inertia_within(self.height) - self.area * (self.height - self.centroid) ** 2

    def area_within(self, depth: Array) -> Array:
        """Area between the compression face and `depth`."""
        return _total([strip.area(strip.reach(depth)) for strip in self._strips])

    def moment_within(self, depth: Array) -> Array:
        """First moment of that area about the compression face."""
        parts = []
        for strip in self._strips:
            reach = strip.reach(depth)
            parts.append(strip.top * strip.area(reach) + strip.integral(reach, 1))
        return _total(parts)

    def centroid_within(self, depth: Array) -> Array:
        """Depth of the centroid of that area; 0 where there is none."""
        area = self.area_within(depth)
        return self.moment_within(depth) / np.where(area == 0, 1.0, area)

    def inertia_within(self, depth: Array) -> Array:
        """Second moment of that area about the line at `depth`."""
        parts = []
        for strip in self._strips:
            reach, arm = strip.reach(depth), depth - strip.top
            shift = arm * (arm * strip.area(reach) - 2 * strip.integral(reach, 1))
            parts.append(strip.integral(reach, 2) + shift)
        return _total(parts)

    def width_at(self, depth: Array) -> Array:
        """Total width of concrete: at a step the width just below it, and 0 outside."""
        far_face = depth == self.height
        parts = []
        for strip in self._strips:
            above_bottom = (depth < strip.bottom) | (far_face & (strip.top < depth))
            inside = (strip.top <= depth) & (depth <= strip.bottom) & above_bottom
            taper = 0.0 if strip.taper is None else strip.taper
            parts.append((strip.width + taper * strip.reach(depth)) * inside)
        return _total(parts)

    def area_and_growth(self, depth: Array) -> tuple[Array, Array]:
        """`area_within` and its derivative, in one pass for the solvers."""
        areas, widths = [], []
        for strip in self._strips:
            reach = strip.reach(depth)
            width = strip.width if strip.taper is None else strip.width + strip.taper * reach
            areas.append(strip.area(reach))
            widths.append(width * ((strip.top <= depth) & (depth < strip.bottom)))
        return _total(areas), _total(widths)

    @property
    def _fields(self) -> tuple[Array, Array, Array, Array]:
        return self.top, self.bottom, self.width_top, self.width_bottom

    @cached_property
    def _strips(self) -> list[_Strip]:
        return [_Strip(*(field[row : row + 1] for field in self._fields)) for row in range(len(self.top))]


class _Strip:
    """One strip of every column. `taper` is None where all are rectangles, to save the work."""

    def __init__(self, top: Array, bottom: Array, width_top: Array, width_bottom: Array) -> None:
        self.top, self.bottom, self.width = top, bottom, width_top
        self.height = bottom - top
        self.taper: Array | None = None
        if np.count_nonzero(change := width_bottom - width_top):
            self.taper = change / np.where(self.height > 0, self.height, np.inf)

    def reach(self, depth: Array) -> Array:
        """How much of the strip's height lies above `depth`."""
        return np.minimum(np.maximum(depth - self.top, 0.0), self.height)

    def area(self, reach: Array) -> Array:
        if self.taper is None:
            return self.width * reach
        return (self.width + self.taper * reach / 2) * reach

    def integral(self, reach: Array, order: int) -> Array:
        """The moment of that order, about the strip's top, of the part within `reach`."""
        mean = self.width / (order + 1)
        if self.taper is not None:
            mean = mean + self.taper * reach / (order + 2)
        for _ in range(order + 1):
            mean = mean * reach
        return mean


def _total(parts: list[Array]) -> Array:
    return reduce(np.add, parts)


def sum_layers(values: Array) -> Array:
    """Add over the first axis, keeping it."""
    total: Array = np.add.reduce(values, axis=0, keepdims=True)
    return total
