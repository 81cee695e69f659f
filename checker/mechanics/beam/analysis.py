"""Elastic analysis of a beam under many load sets at once.

Each span is first taken as simply supported. The end moments that restore continuity then come from one
linear system (slope and deflection, with a kink at each hinge), with a right-hand side for each load set.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from checker.mechanics.beam.diagram import SAME_PLACE, Diagram, Pieces
from checker.mechanics.beam.loads import Couple, EndMoments, LineLoad, Load, PointLoad
from checker.mechanics.beam.polynomials import NOISE, Flags, Floats, cleaned
from checker.mechanics.beam.structure import Beam, stiffnesses


@dataclass(frozen=True, eq=False)
class Solution:
    """The effects of every load set. A load set is one case's loads on one span.

    The diagrams have a row for each, at `case index × spans + span`. A *loading* is an array
    (cases, spans) of the factor on each set; methods take one, or a stack (rows, cases, spans).
    """

    beam: Beam
    cases: tuple[str, ...]
    M: Diagram
    """Bending moment, sagging positive."""
    end_moments: Floats
    """(sets, spans, 2): what each span's ends put on the joints. A couple on the very end is the span's."""
    rotations: Floats
    """(sets, supports): clockwise."""
    direct: Floats
    """(sets, supports): point loads that stand on a support."""

    @cached_property
    def V(self) -> Diagram:
        """Shear, dM/dx: positive at the left end of a simple span under downward load."""
        return self.M.slope()

    @cached_property
    def reactions(self) -> Floats:
        """(sets, supports): upward positive, and zero at a free end."""
        ends = np.stack([self.V(self.beam.edges[:-1]), self.V.right_ends()], axis=-1)
        return np.asarray((_steps(ends) + self.direct) * [kind != "free" for kind in self.beam.supports])

    @cached_property
    def support_moments(self) -> Floats:
        """(sets, supports): the clockwise moment that each support puts on the beam."""
        return _steps(self.end_moments)

    def redistributed(self, cuts: Floats) -> "Solution":
        """With the support moments cut by these shares, (cases, supports), and the spans in equilibrium.

        The caller keeps to supports whose moments statics does not fix. The result has no deflections.
        """
        cuts = np.repeat(cuts, self.beam.spans, axis=0)
        change = -self.end_moments * np.stack([cuts[:, :-1], cuts[:, 1:]], axis=-1)
        M = _with_end_moments(self.beam, self.M, change)
        return replace(self, M=M, end_moments=self.end_moments + change)

    def moment(self, loadings: ArrayLike) -> Diagram:
        """M with a row for each loading. Its `slope()` is V."""
        weights = np.asarray(loadings, dtype=np.float64)
        shape = (len(self.cases), self.beam.spans)
        if weights.shape[-2:] != shape or not np.isfinite(weights).all():
            raise ValueError(f"a loading is a finite factor for each case and span, shaped {shape}")
        return self.M.combine(weights.reshape(-1, shape[0] * shape[1]))

    def deflection(self, loadings: ArrayLike | None = None, EI: ArrayLike | None = None) -> Diagram:
        """Deflection, downward positive, with a row for each loading, or for each load set if none is given.

        `EI` replaces the beam's own: one value, one for each span, or (rows, spans). The moments stay as
        they were solved, as is usual with an effective moment of inertia; to let them redistribute, solve a
        beam that has the new EI. An overhang turns with the end of its back span, and a hinge opens as far
        as best keeps the slopes at the supports.
        """
        beam = self.beam
        moment = self.M if loadings is None else self.moment(loadings)
        stiffness = stiffnesses(beam.EI if EI is None else EI, (len(moment.coefficients), beam.spans))
        curvature = Diagram(moment.pieces, -moment.coefficients / stiffness[:, moment.pieces.span, None])
        turn = curvature.integral()
        drop = turn.integral()
        turned, dropped = turn.right_ends(), drop.right_ends()
        weights = None if loadings is None else np.reshape(loadings, (len(turned), -1))
        at_supports = self.rotations if weights is None else weights @ self.rotations
        if len(beam.hinges):
            chord = dropped / beam.lengths
            bent = np.stack([-chord, chord - turned], axis=-1).reshape(len(turned), -1)
            turn = curvature.integral(
                -_kinks(beam, bent, at_supports) @ _starting_at(moment.pieces, beam.hinges)
            )
            drop = turn.integral()
            turned, dropped = turn.right_ends(), drop.right_ends()
        start, rotation = np.zeros_like(dropped), -dropped / beam.lengths
        if beam.supports[0] == "free":
            backed = beam.supports[1] == "pin" and beam.spans > 1 and not beam.is_cantilever(1)
            root = rotation[:, 1] if backed else at_supports[:, 1]
            rotation[:, 0] = root - turned[:, 0]
            start[:, 0] = -dropped[:, 0] - rotation[:, 0] * beam.lengths[0]
        if beam.supports[-1] == "free":
            backed = beam.supports[-2] == "pin" and beam.spans > 1 and not beam.is_cantilever(beam.spans - 2)
            rotation[:, -1] = rotation[:, -2] + turned[:, -2] if backed else at_supports[:, -2]
        return drop.plus_lines(start, rotation)

    def flags(self, cases: Sequence[str]) -> Flags:
        """For each of the solution's cases, whether it is one of these."""
        if unknown := [case for case in cases if case not in self.cases]:
            raise ValueError(f"case {unknown[0]!r} is not one of {', '.join(self.cases)}")
        return np.array([case in cases for case in self.cases])


def solve(beam: Beam, loads: Sequence[Load], cases: Sequence[str] | None = None) -> Solution:
    """Solve every case on every span.

    `cases` fixes their order, and may name cases that have no load. Left out, it is the order in which they
    first appear. A load that is off its span, or not in one of `cases`, raises ValueError.
    """
    names = tuple(dict.fromkeys(load.case for load in loads) if cases is None else cases)
    if not names or len(set(names)) < len(names):
        raise ValueError("a beam needs at least one load case, and each named once")
    for load in loads:
        _check(beam, load, names)
    first_row = {name: index * beam.spans for index, name in enumerate(names)}
    shear, tip_loads, direct = _shear_from_left(beam, loads, first_row)

    # So far each span is a cantilever from its right end.
    steps, end_couples = _couples(beam, shear.pieces, loads, first_row)
    hung = shear.integral(steps)
    right_root = hung.right_ends() + end_couples
    left_root = (shear.right_ends() - tip_loads) * beam.lengths - right_root
    simple = hung.plus_lines(np.zeros_like(right_root), -right_root / beam.lengths)
    ends, rotations = _continuity_moments(beam, simple, left_root, right_root)

    given = [load for load in loads if isinstance(load, EndMoments)]
    for load in given:
        if load.total:
            ends[first_row[load.case] : first_row[load.case] + beam.spans, load.span] = 0.0
    for load in given:
        ends[first_row[load.case] + load.span, load.span] += load.left, load.right
    noise = np.zeros(len(ends))
    for load in loads:
        noise[first_row[load.case] + load.span] += NOISE * _size(load, float(beam.lengths[load.span]))
    moment = _with_end_moments(beam, simple, ends).cleaned(noise)
    return Solution(beam, names, moment, cleaned(ends, noise[:, None, None]), rotations, direct)


def _size(load: Load, length: float) -> float:
    """The order of the moments that a load may cause in its span."""
    if isinstance(load, LineLoad):
        start, end = _extent(load, length)
        return max(abs(load.w), abs(load.w_end or 0.0)) * (end - start) * length
    if isinstance(load, PointLoad):
        return abs(load.P) * length
    return abs(load.M) if isinstance(load, Couple) else max(abs(load.left), abs(load.right))


def _with_end_moments(beam: Beam, moments: Diagram, ends: Floats) -> Diagram:
    return moments.plus_lines(ends[..., 0], (ends[..., 1] - ends[..., 0]) / beam.lengths)


def _steps(ends: Floats) -> Floats:
    """From values at both ends of each span, the rise across each support."""
    steps = np.zeros((len(ends), ends.shape[1] + 1))
    steps[:, :-1] += ends[..., 0]
    steps[:, 1:] -= ends[..., 1]
    return steps


def _starting_at(pieces: Pieces, x: Floats) -> Floats:
    """(positions, pieces): 1 for the piece that starts at each."""
    return np.asarray(pieces.locate(x)[0][:, None] == np.arange(len(pieces.span)), dtype=np.float64)


def _kinks(beam: Beam, bent: Floats, at_supports: Floats) -> Floats:
    """(rows, hinges): the sagging kinks, given how far bending alone turns the ends of the spans."""
    ends, turns = beam.restraints
    return np.asarray((at_supports @ turns.T - bent @ ends.T) @ np.linalg.pinv(ends @ beam.hinge_shares).T)


def _check(beam: Beam, load: Load, cases: tuple[str, ...]) -> None:
    if load.case not in cases:
        raise ValueError(f"{load}: its case is not one of {', '.join(cases)}")
    if not 0 <= load.span < beam.spans:
        raise ValueError(f"{load}: the spans are numbered 0 to {beam.spans - 1}")
    if not all(number is None or math.isfinite(number) for number in load[2:]):
        raise ValueError(f"{load}: every number must be finite")
    if isinstance(load, EndMoments):
        if load.total and beam.is_cantilever(load.span):
            raise ValueError(
                f"{load}: a cantilever's end moments follow from its loads, and cannot be imposed"
            )
        if load.span in beam.hinge_spans:
            raise ValueError(f"{load}: end moments cannot be imposed on a span with a hinge")
        return
    length, slack = float(beam.lengths[load.span]), SAME_PLACE * beam.length / 2
    start, end = _extent(load, length)
    if min(start, end) < -slack or max(start, end) > length + slack:
        raise ValueError(f"{load}: it is off its span, which runs from 0 to {length:g}")
    if isinstance(load, LineLoad) and end - start <= 16 * slack:
        raise ValueError(f"{load}: its end must be past its start")


def _extent(load: LineLoad | PointLoad | Couple, length: float) -> tuple[float, float]:
    if not isinstance(load, LineLoad):
        return load.at, load.at
    return load.start, length if load.end is None else load.end


def _shear_from_left(
    beam: Beam, loads: Sequence[Load], first_row: dict[str, int]
) -> tuple[Diagram, Floats, Floats]:
    """Each set's shear with no reaction at the left of its span; its loads on a right tip and supports."""
    forces = [load for load in loads if not isinstance(load, EndMoments)]
    lengths, edges = beam.lengths.tolist(), beam.edges.tolist()
    extents = np.array([[edges[f.span] + at for at in _extent(f, lengths[f.span])] for f in forces])
    pieces = Pieces(beam.edges, np.arange(beam.spans)).cut(np.append(extents, beam.hinges))
    nearest_break = np.searchsorted(pieces.breaks[:-1] + pieces.width / 2, extents).tolist()
    breaks = [*pieces.first.tolist(), len(pieces.span)]
    supported = {at: node for node, at in enumerate(breaks) if beam.supports[node] != "free"}

    rows, count = len(first_row) * beam.spans, len(pieces.span)
    upward, jumps = np.zeros((rows, count, 2)), np.zeros((rows, count + 1))
    direct = np.zeros((rows, beam.spans + 1))
    for force, (first, last) in zip(forces, nearest_break, strict=True):
        if isinstance(force, Couple):
            continue
        row = first_row[force.case] + force.span
        if isinstance(force, PointLoad):
            if first in supported:
                direct[row, supported[first]] += force.P
            else:
                jumps[row, first] -= force.P
            continue
        upward[row, first:last, 0] -= force.w
        if force.w_end is not None:
            run = pieces.breaks[first : last + 1] - pieces.breaks[first]
            gain = (force.w_end - force.w) / run[-1]
            upward[row, first:last, 0] -= gain * run[:-1]
            upward[row, first:last, 1] -= gain
    tip_loads = np.zeros((rows, beam.spans))
    tip_loads[:, -1] = -jumps[:, -1]
    if not upward[..., 1].any():
        upward = upward[..., :1]  # Moments are then quadratic, and their roots have a closed form.
    return Diagram(pieces, upward).integral(jumps[:, :-1]), tip_loads, direct


def _couples(
    beam: Beam, pieces: Pieces, loads: Sequence[Load], first_row: dict[str, int]
) -> tuple[Floats, Floats]:
    """Each set's couples at the start of each piece, and at the right end of each span."""
    rows = len(first_row) * beam.spans
    steps, at_ends = np.zeros((rows, len(pieces.span))), np.zeros((rows, beam.spans))
    for load in loads:
        if isinstance(load, Couple):
            row = first_row[load.case] + load.span
            piece = int(np.abs(pieces.breaks - beam.edges[load.span] - load.at).argmin())
            if piece > pieces.last[load.span]:
                at_ends[row, load.span] += load.M
            else:
                steps[row, piece] += load.M
    return steps, at_ends


def _continuity_moments(
    beam: Beam, simple: Diagram, left_root: Floats, right_root: Floats
) -> tuple[Floats, Floats]:
    """The moments at both ends of every span, (sets, spans, 2), and the supports' rotations.

    `simple` holds the simple-span moments; the roots, each span's moment if it hung from that end alone.
    """
    area = simple.integral()
    first_moment = area.integral().right_ends() / beam.lengths
    flexibility = beam.lengths / (6 * beam.EI)
    scale = flexibility.max()  # Keeps the equations of rotation as large as those of moment.
    free_rotation = np.stack([first_moment, area.right_ends() - first_moment]) / (beam.EI * scale)
    flexibility = flexibility / scale

    # The unknowns, each with its equation: the moment at each end of each span, at 2 × span + side; the
    # rotation of each support; the kink at each hinge.
    turns, kinks = 2 * beam.spans, 3 * beam.spans + 1
    size = kinks + len(beam.hinges)
    matrix, known = np.zeros((size, size)), np.zeros((size, len(left_root)))
    for end in range(turns):
        span, side = divmod(end, 2)
        node, sign = span + side, -1.0 if side else 1.0
        if beam.supports[node] == "pin":
            matrix[turns + node, end] = sign
        if not beam.is_cantilever(span):
            matrix[end, end], matrix[end, end ^ 1] = 2 * flexibility[span], flexibility[span]
            matrix[end, turns + node] = -sign
            known[end] = -free_rotation[side, :, span]
            continue
        matrix[end, end] = 1.0
        if beam.supports[node] != "free":
            known[end] = (right_root if side else left_root)[:, span]
    for node, support in enumerate(beam.supports):
        matrix[turns + node, turns + node] = beam.springs[node] * scale if support == "pin" else 1.0
    if len(beam.hinges):
        matrix[:turns, kinks:], matrix[kinks:, :turns] = beam.hinge_shares, beam.hinge_shares.T
        known[kinks:] = -simple(beam.hinges).T
    solved = np.asarray(np.linalg.solve(matrix, known).T, dtype=np.float64)
    return solved[:, :turns].reshape(-1, beam.spans, 2), solved[:, turns:kinks] * scale
