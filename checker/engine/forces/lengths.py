"""The rows of forces that each length of steel is checked under."""

from typing import NamedTuple

import numpy as np

from checker.engine.arrays import Array
from checker.engine.forces.rows import Rows, joined_rows, rows_between, starts_of_runs
from checker.engine.forces.stations import ROUNDING, MemberStations
from checker.engine.forces.steel import SteelAlong
from checker.engine.forces.zones import ZONES

# A moment that is borrowed is made this much of itself, so that flexure is reported at its own station.
_JUST_UNDER = 1 - 1e-9


class PlacedRows(NamedTuple):
    """Rows in order of section."""

    rows: Rows
    section: Array
    position: Array
    span_end: Array


class _Borrowed(NamedTuple):
    rows: Rows
    length: Array
    x: Array


def rows_of_lengths(rows: Rows, steel: SteelAlong, stations: MemberStations, alike: Array) -> PlacedRows:
    """The rows at the stations of each length, and at those next beyond it where its stirrups change.

    Under load that acts one way, the shear between two stations lies between theirs, wherever a point load
    may be. `alike` numbers the sections, the same for those that have one name and one set of bars.
    """
    at, count = rows_between(rows.station, *stations.between(steel.member, steel.start, steel.stop))
    own = rows.take(at)
    section, position = steel.section.repeat(count), stations.position[own.station]
    placed = PlacedRows(own, section, position, stations.span_end[own.station])
    if not steel.changes.any():
        return placed
    parts = [_next_beyond(rows, steel, stations, side) for side in (0, 1)]
    parts += [_of_envelopes(rows, steel, stations)] * bool(np.isnan(stations.position).any())
    more = joined_rows([part.rows for part in parts])
    length, x = np.concatenate([part.length for part in parts]), np.concatenate([part.x for part in parts])
    # Bars are checked at their own stations, so a borrowed moment is kept within those that they have.
    least, most = np.zeros((2, alike[-1] + 1))
    np.fmin.at(least, alike[section], own.forces["M"])
    np.fmax.at(most, alike[section], own.forces["M"])
    bars = alike[steel.section[length]]
    moments = np.clip(more.forces["M"], least[bars], most[bars]) * _JUST_UNDER
    section = np.append(section, steel.section[length])
    order = np.argsort(section, kind="stable")
    return PlacedRows(
        joined_rows([own, more._replace(forces={**more.forces, "M": moments})]).take(order),
        section[order],
        np.append(position, x)[order],
        np.append(placed.span_end, np.zeros(len(x)))[order],
    )


def _next_beyond(rows: Rows, steel: SteelAlong, stations: MemberStations, side: int) -> _Borrowed:
    """For each start (side 0) or stop with no station: the worst rows of the station next beyond it."""
    real = np.flatnonzero(~np.isnan(stations.position))
    length = np.flatnonzero(steel.changes[side] & (len(real) > 0))
    member, x = steel.member[length], (steel.start, steel.stop)[side][length]
    first, past = map(real.searchsorted, stations.between(member, x, x))
    beyond = past if side else first - 1
    station = real[np.clip(beyond, 0, len(real) - 1)]
    found = (first == past) & (beyond >= 0) & (beyond < len(real)) & (stations.member[station] == member)
    length, x, station = length[found], x[found], station[found]
    visited = np.flatnonzero(np.bincount(station))
    worst = _worst(_facing(rows.take(rows_between(rows.station, visited, visited + 1)[0]), right=not side))
    at, count = rows_between(worst.station, station, station + 1)
    return _Borrowed(worst.take(at), length.repeat(count), x.repeat(count))


def _facing(rows: Rows, right: bool) -> Rows:
    """The rows on one side of their station, which comes twice at a point load, its left side first."""
    key = rows.station.astype(np.int64) * len(rows.loadings) + rows.loading
    if (np.diff(key) > 0).all():
        return rows
    _, first, which = np.unique(key, return_index=True, return_inverse=True)
    jumps = np.abs(rows.forces["V"] - rows.forces["V"][first][which]) > 0
    return rows.take(np.flatnonzero(jumps | (np.bincount(which, jumps) == 0)[which] if right else ~jumps))


def _worst(rows: Rows) -> Rows:
    """At each station, the greatest shear under each sign of moment, with the worst torque and tension."""
    if not len(rows.station):
        return rows
    starts, forces = starts_of_runs(rows.station), rows.forces
    count, every = np.diff(starts, append=len(rows.station)), np.arange(len(rows.station))

    def greatest(values: Array) -> Array:
        values = np.where(np.isnan(values), -np.inf, values)
        is_greatest = values == np.maximum.reduceat(values, starts).repeat(count)
        return np.asarray(np.minimum.reduceat(np.where(is_greatest, every, len(every)), starts))

    shear, hogging = np.abs(forces["V"]), forces["M"] < 0
    at = np.sort(np.concatenate([greatest(np.where(face, shear, -1.0)) for face in (hogging, ~hogging)]))
    at = at[starts_of_runs(at)]
    station = starts.searchsorted(at, side="right") - 1
    twisted, pulled = greatest(np.abs(forces["T"]))[station], greatest(-forces["N"])[station]
    twisted = np.where(np.abs(forces["T"][twisted]) > np.abs(forces["T"][at]), twisted, at)
    kinds = len(rows.loadings)
    pairs, loading = np.unique(
        rows.loading[at].astype(np.int64) * kinds + rows.loading[twisted], return_inverse=True
    )
    loadings = [
        rows.loadings[pair // kinds]._replace(torque_label=rows.loadings[pair % kinds].label)
        for pair in pairs.tolist()
    ]
    taken = {"M": forces["M"][at], "V": forces["V"][at], "T": forces["T"][twisted], "N": forces["N"][pulled]}
    return Rows(rows.station[at], loading, taken, loadings)


def _of_envelopes(rows: Rows, steel: SteelAlong, stations: MemberStations) -> _Borrowed:
    """The same for a design envelope, whose rows hold all through their zone, and have no position."""
    found = []
    for middle, (low, high) in zip((0.0, 0.5, 1.0), ZONES.values(), strict=True):
        start, x, stop = (stations.at_share(steel.member, share) for share in (low, middle, high))
        overlaps = (steel.start < stop - ROUNDING) & (steel.stop > start + ROUNDING)
        length = np.flatnonzero(overlaps & ((x < steel.start - ROUNDING) | (x > steel.stop + ROUNDING)))
        at, count = rows_between(rows.station, *stations.between(steel.member[length], x[length], x[length]))
        found.append(np.stack([at, length.repeat(count)])[:, np.isnan(stations.position[rows.station[at]])])
    at, length = np.concatenate(found, axis=1)
    return _Borrowed(rows.take(at), length, np.full(len(at), np.nan))
