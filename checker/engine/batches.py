"""Sort a table's rows by the face that they put in tension, and cut them into frames."""

from collections.abc import Iterator

import numpy as np

from checker.engine.arrays import Array
from checker.engine.frame import Frame
from checker.engine.layers import BOTTOM, TOP
from checker.engine.table import Table

# Large enough to hide the cost of a NumPy call and of a change of thread, small enough to stay in the cache.
_CELLS = 160_000
_MOST_COLUMNS = 10_000
_FEW_CELLS = 5_000  # one frame takes these, however uneven
# Columns with fewer combinations are padded by repeating their last. This much waste is allowed.
_PADDING = 2.2


def frames(table: Table, first: int, stop: int) -> Iterator[Frame]:
    """Frames that between them hold every row of sections `first` to `stop`."""
    start = table.actions.start[first : stop + 1]
    faces = [np.flatnonzero(mask) + start[0] for mask in _tension_faces(table, first, stop)]
    bounds = [np.searchsorted(rows, start) for rows in faces]
    rows = np.concatenate(faces)
    offset = np.concatenate([bounds[0][:-1], bounds[1][:-1] + len(faces[0])])
    count = np.concatenate([np.diff(bound) for bound in bounds])
    order = np.argsort(count, kind="stable")
    order = order[count[order] > 0]
    counts, sections = count[order], stop - first
    at = 0
    while at < len(order):
        end = len(order)
        if (end - at) * counts[-1] > _FEW_CELLS:
            end = int(np.searchsorted(counts, counts[at] * _PADDING + 1, side="right"))
            end = min(end, at + max(1, min(_MOST_COLUMNS, _CELLS // int(counts[end - 1]))))
        columns = order[at:end]
        place = np.minimum(np.arange(counts[end - 1])[:, None], count[columns] - 1)
        yield Frame(table, first + columns % sections, columns >= sections, rows[offset[columns] + place])
        at = end


def _tension_faces(table: Table, first: int, stop: int) -> tuple[Array, Array]:
    """Which rows are checked as sagging, and which as hogging.

    A row with no moment given goes to each face that has steel. A zero moment goes to a face that
    another row puts in tension or, failing that, to one that has steel.
    """
    start = table.actions.start[first : stop + 1]
    given = table.actions.columns.get("M_signed")
    moment = np.full(start[-1] - start[0], np.nan) if given is None else given[start[0] : start[-1]]
    sagging, hogging = moment > 0, moment < 0
    if (sagging | hogging).all():
        return sagging, hogging
    face = table.column("face_i")[:, first:stop]
    top = (face == TOP).any(axis=0)
    bottom = (face == BOTTOM).any(axis=0) | ~top
    sags, hogs = (np.logical_or.reduceat(mask, start[:-1] - start[0]) for mask in (sagging, hogging))
    section = np.repeat(np.arange(stop - first), np.diff(start))
    zero, absent = moment == 0, np.isnan(moment)
    zero_sags = (sags | (bottom & ~hogs))[section]
    return (
        sagging | (zero & zero_sags) | (absent & bottom[section]),
        hogging | (zero & ~zero_sags) | (absent & top[section]),
    )
