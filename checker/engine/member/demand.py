"""The factored and service envelopes of a whole beam, by the method that it asks for."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from checker.engine.actions import load_cases
from checker.engine.arrays import Array
from checker.engine.combinations import Combinations, Options, combine
from checker.engine.facts.member import FACE_KINDS, SPAN_KINDS
from checker.engine.member.framing import beam_of, redistribute
from checker.engine.member.layout import LEFT, BeamLayout
from checker.engine.member.loads import SpanLoads, at_midspans, span_loads
from checker.engine.member.recent import envelope_of, solved
from checker.engine.member.stations import Member, Stations
from checker.engine.table import Loading, Remarks, encode
from checker.errors import InputError
from checker.mechanics import beam
from checker.mechanics.beam.coefficients import coefficient_envelopes

EXTREMES: tuple[beam.Extreme, ...] = ("M_max", "M_min", "V_max", "V_min")
SAGGING, HOGGING, V_POSITIVE, V_NEGATIVE = range(len(EXTREMES))  # the first two are also BOTTOM and TOP
# Spans this many apart are loaded alike when patterns are listed, as one hardly feels the other.
_PATTERN_PERIOD = 6


class Diagrams(NamedTuple):
    """Each has a row for each combination, and is positive where it acts."""

    sagging: beam.Diagram
    hogging: beam.Diagram
    V_positive: beam.Diagram  # as beside a support on the left
    V_negative: beam.Diagram

    @property
    def moments(self) -> tuple[beam.Diagram, beam.Diagram]:
        """By the face in tension: BOTTOM, then TOP."""
        return self.sagging, self.hogging

    @property
    def shears(self) -> tuple[beam.Diagram, beam.Diagram]:
        return self.V_positive, self.V_negative


@dataclass(frozen=True, eq=False)
class Demand:
    loads: SpanLoads
    solution: beam.Solution  # always elastic
    patterned: list[str]
    strength: Combinations
    service: Combinations
    factored: Diagrams
    unfactored: Diagrams | None
    envelope: beam.Envelope | None  # None under the coefficients, which have no patterns
    reduced: Array | None = None  # for each edge, whether its moment is redistributed
    case_shears: tuple[beam.Diagram, beam.Diagram] | None = None  # greatest and least, under the coefficients

    def loadings(self, extreme: Array, combination: Array, x: Array, left: Array) -> list[Loading]:
        """The combination and pattern that give an extreme (an index into EXTREMES) at each position."""
        if self.envelope is None or not self.patterned:
            return [self.strength.loadings[row] for row in combination.tolist()]
        factors = np.zeros((len(x), len(self.solution.cases), self.solution.beam.spans))
        for index in np.unique(extreme).tolist():
            some = extreme == index
            factors[some] = self.envelope.loading(EXTREMES[index], combination[some], x[some], left[some])
        return self.described(self.strength, combination, factors)

    def worst_loadings(self, extreme: Array, x: Array, left: Array) -> list[Loading]:
        """As `loadings`, under the combination that makes each extreme greatest."""
        rows = np.array([greatest(diagram, x, left)[1] for diagram in self.factored])
        return self.loadings(extreme, rows[extreme, np.arange(len(x))], x, left)

    def shear_loadings(
        self, extreme: Array, combination: Array, face: Array, x: Array, left: Array
    ) -> list[Loading]:
        """The loadings of some shears, each labeled too with that of the greatest moment on a face."""
        pairs = zip(
            self.loadings(extreme, combination, x, left), self.worst_loadings(face, x, left), strict=True
        )
        return [shear._replace(label=moment.label, shear_label=shear.label) for shear, moment in pairs]

    def single_loadings(self, hogging: bool) -> tuple[beam.Diagram, Callable[[Array], list[Loading]]]:
        """The moment under each combination and pattern, positive where it acts, and what names its rows."""
        if self.envelope is None or not self.patterned:
            return self.factored[hogging], lambda rows: [self.strength.loadings[row] for row in rows.tolist()]
        combination, factors = self.patterns()
        moments = self.envelope.solution.moment(-factors if hogging else factors)
        return moments, lambda rows: self.described(self.strength, combination[rows], factors[rows])

    def patterns(self) -> tuple[Array, Array]:
        """For each strength combination and pattern: the combination, and its (cases, spans) factors."""
        spans = self.solution.beam.spans
        count = 2 ** min(spans, _PATTERN_PERIOD) if self.patterned else 1
        on = (np.arange(count)[:, None] >> np.arange(spans) % _PATTERN_PERIOD) & 1
        on = np.where(self.solution.flags(self.patterned)[:, None], on[:, None], 1)
        factors = (self.strength.factors[:, None, :, None] * on).reshape(-1, *on.shape[1:])
        return np.arange(len(factors)) // count, factors

    def described(self, combinations: Combinations, rows: Array, factors: Array) -> list[Loading]:
        """Combinations, each with the spans that its (cases, spans) factors put the patterned load on."""
        cases, spans = self.solution.cases, self.solution.beam.spans
        bends = self.solution.M.coefficients.any(axis=(1, 2))
        there = (bends | self.solution.direct.any(axis=1)).reshape(len(cases), spans)
        known: dict[tuple[int, bytes], Loading] = {}
        found = []
        for row, on in zip(rows.tolist(), (factors != 0) & there, strict=True):
            key = row, on.tobytes()
            if key not in known:
                used = [
                    i
                    for i, case in enumerate(cases)
                    if case in self.patterned and combinations.factors[row, i]
                ]
                notes = [_pattern(cases[i], on[i]) for i in used if spans > 1 or not on[i].any()]
                loading = combinations.loadings[row]
                known[key] = loading._replace(label=", ".join([loading.label, *notes]))
            found.append(known[key])
        return found


def _pattern(case: str, on: Array) -> str:
    numbers = [str(span + 1) for span in np.flatnonzero(on).tolist()]
    if not numbers:
        return f"{case} not acting"
    if on.all():
        return f"{case} on all spans"
    return f"{case} on span{'s' * (len(numbers) > 1)} {', '.join(numbers)}"


def greatest(diagram: beam.Diagram, x: Array, left: Array | bool = False) -> tuple[Array, Array]:
    """The envelope's value at each place, and the combination that gives it."""
    values = diagram(x, left)
    return values.max(axis=0), values.argmax(axis=0)


def analyse(member: Member, options: Options, remarks: Remarks) -> tuple[Demand, list[Stations]]:
    """The demand, and the stations at which the method's conditions of use are checked."""
    layout, ruleset, design = member.layout, member.section_table.ruleset, member.layout.design
    loads = span_loads(member, remarks)
    cases = load_cases(ruleset, {load.case for load in loads.loads})
    try:
        strength, service = combine(ruleset, cases, options), combine(ruleset, cases, options, "service")
    except ValueError as error:
        raise InputError.at(
            design.locate("load"), f"{error}. Use a ruleset that combines this case."
        ) from None
    remarks.assumptions += strength.assumptions
    remarks.unconfirmed += strength.unconfirmed
    names = [case.name for case in cases]
    framed = {load.case for load in loads.loads if isinstance(load, beam.EndMoments)}
    variable = [name for name in names if ruleset.loads[name].acts == "sometimes"]
    patterned = [name for name in variable if name not in framed]
    remarks.assumptions += [
        f"{name} has end moments given, so it is not patterned" for name in variable if name in framed
    ]
    solution = solved(beam_of(member, remarks), loads.loads, names)

    conditions = []
    if design.analysis.method == "coefficients":
        w, end_moments, uniform = _uniform_loads(layout, loads.loads, names)
        # The coefficients are for gravity: they say nothing of a span that a combination lifts.
        uniform &= (strength.factors @ w >= 0).all(axis=0)
        permanent = np.array([ruleset.loads[name].acts == "always" for name in names])
        conditions = [
            _conditions(layout, w[permanent].sum(axis=0), w[np.isin(names, variable)].sum(axis=0), uniform)
        ]
        if uniform.all() and len(layout.faces) > 1 and not layout.cantilever.any():
            coefficients = _coefficients(member)
            factored, unfactored = (
                _diagrams(
                    *coefficient_envelopes(
                        layout.edges,
                        layout.faces,
                        some.factors @ w,
                        np.tensordot(some.factors, end_moments, 1),
                        *coefficients,
                    )
                )
                if some.loadings
                else None
                for some in (strength, service)
            )
            assert factored is not None
            remarks.assumptions.append(
                "Moments and shears are by the code's coefficients, and deflections are elastic"
            )
            shears = coefficient_envelopes(layout.edges, layout.faces, w, end_moments, *coefficients)[2:]
            return Demand(
                loads, solution, patterned, strength, service, factored, unfactored, None, case_shears=shears
            ), conditions
        remarks.assumptions.append(
            "The coefficients do not fit this beam, so its forces are from an elastic analysis"
        )
    envelope, reduced = envelope_of(solution, strength.factors, patterned), None
    if design.analysis.redistribution:
        ultimate, reduced = redistribute(layout, solution, strength.factors, patterned, framed, remarks)
        envelope = beam.Envelope(ultimate, strength.factors, patterned)
    unfactored = _of(envelope_of(solution, service.factors, patterned)) if service.loadings else None
    return Demand(
        loads, solution, patterned, strength, service, _of(envelope), unfactored, envelope, reduced
    ), conditions


def _diagrams(M_max: beam.Diagram, M_min: beam.Diagram, V_max: beam.Diagram, V_min: beam.Diagram) -> Diagrams:
    return Diagrams(M_max, -M_min, V_max, -V_min)


def _of(envelope: beam.Envelope) -> Diagrams:
    return _diagrams(envelope.M_max, envelope.M_min, envelope.V_max, envelope.V_min)


def _uniform_loads(
    layout: BeamLayout, loads: Sequence[beam.Load], cases: list[str]
) -> tuple[Array, Array, Array]:
    """By case and span, the uniform load and the end moments; and by span, whether that is all."""
    lengths = np.diff(layout.edges)
    w, end_moments = np.zeros((len(cases), len(lengths))), np.zeros((len(cases), len(lengths), 2))
    uniform = np.ones(len(lengths), dtype=bool)
    for load in loads:
        at = cases.index(load.case), load.span
        if isinstance(load, beam.EndMoments):
            end_moments[at] += load.left, load.right
        elif (
            not isinstance(load, beam.LineLoad)
            or load.w_end is not None
            or load.start
            or (load.end is not None and load.end < lengths[load.span])
        ):
            uniform[load.span] = False
        else:
            w[at] += load.w
    # A frame's moments under a load would count its continuity a second time.
    return w, end_moments, uniform & ~((w < 0) | ((w != 0) & end_moments.any(axis=2))).any(axis=0)


def _conditions(layout: BeamLayout, dead: Array, live: Array, uniform: Array) -> Stations:
    clear = layout.clear_spans

    def least_beside(values: Array) -> Array:
        padded = np.pad(values, 1, mode="edge")
        return np.asarray(np.minimum(padded[:-2], padded[2:]))

    facts = {
        "span_count": np.full(len(clear), len(clear)),
        "ln_shorter": least_beside(clear),
        "w_dead": dead,
        "w_dead_next": least_beside(dead),
        "w_live": live,
        "uniform_load": uniform,
    }
    return replace(at_midspans(layout), facts=facts, place="analysis")


def _coefficients(member: Member) -> tuple[Array, Array, Array]:
    """The ruleset's coefficients for each span and face, given what kind of span and support each is."""
    layout = member.layout
    count = len(layout.faces)
    left, right = layout.structure.ends
    faces = [left, "first-interior", *["interior"] * (2 * count - 4), "first-interior", right]
    first, last = ("end-unrestrained" if end == "pinned" else "end-integral" for end in (left, right))
    spans = [first] * 2 + ["interior"] * (2 * count - 4) + [last] * 2
    facts = {
        "face_kind": encode(faces, FACE_KINDS),
        "span_kind": encode(spans, SPAN_KINDS),
        "span_count": np.full(2 * count, count),
    }
    x = layout.faces.ravel()
    read = member.read(
        replace(Stations.in_zones(layout, x, np.arange(count).repeat(2), layout.zone_at(x)), facts=facts)
    )
    sagging, hogging, shear = (read[name].reshape(count, 2) for name in ("C_sagging", "C_hogging", "C_shear"))
    return sagging[:, LEFT], hogging, shear
