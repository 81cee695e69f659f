"""The verdicts of a run. They stay in columns; a beam's results are built when something reads them."""

import math
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import cache, cached_property, lru_cache, partial
from itertools import compress
from typing import NamedTuple, overload

import numpy as np

from checker.engine.arrays import Array, distinct_indices
from checker.engine.evidence import Basis, Lacking, TraceBuilder, near_limit
from checker.engine.factored import factored_actions
from checker.engine.facts.registry import signatures
from checker.engine.judge import FAIL, INCOMPLETE, PASS
from checker.engine.layers import FACES
from checker.engine.places import why_absent
from checker.engine.reliance import Reliance, RuleUse
from checker.engine.results import BeamResult, BeamStatus, CheckResult, Quantity, Trace
from checker.engine.table import INPUT_CHECKS, SERVICE_MOMENT, Remarks
from checker.engine.verdicts import STATUSES, WAIVED, Verdicts
from checker.engine.waivers import reason_waived
from checker.model.design import Design
from checker.rules.dimensions import Typer
from checker.rules.ruleset import Ruleset
from checker.rules.sign_off import read_sign_off
from checker.rules.tree import Compare, Name
from checker.units.systems import KINDS, Dimension, UnitSystem

BEAM_STATUSES: tuple[BeamStatus, ...] = ("pass", "incomplete", "fail")
_UNLESS_FRAME = "unless seismic.frame says so"
# Traces are worked for about this many entries at once, and kept for the last few such blocks.
_BLOCK = 4096
_BLOCKS_KEPT = 8
ENTRIES_AT_ONCE = 100_000  # where only the findings are kept
_SECTIONS_NAMED = 4
_NO_REMARKS, _NO_BASIS = Remarks(), Basis()
NO_RESULT = "the arithmetic has no finite result"


class CheckNote(NamedTuple):
    """Why a check came out as it did, and the keys that it lacks, as a CheckResult gives them."""

    note: str
    missing: tuple[str, ...] = ()
    scheduled: bool = False


class TableResult:
    """The beams of one table."""

    def __init__(
        self, verdicts: Verdicts, designs: Sequence[Design], only: tuple[str, ...], require_all: bool
    ) -> None:
        self.verdicts, self.designs, self.only, self.require_all = verdicts, designs, only, require_all
        self.table, self.entries = verdicts.table, verdicts.entries
        firsts = np.flatnonzero(np.diff(self.table.beam, prepend=-1))
        self.beams: Array = self.table.beam[firsts]
        self.first_section: Array = np.append(firsts, len(self.table))
        self.first_entry: Array = np.append(
            np.searchsorted(self.table.beam[self.entries.section], self.beams), len(self.entries)
        )
        self._evidence: dict[int, tuple[TraceBuilder, int]] = {}
        self._bases: dict[int, Basis] = {}
        self._reliance = cache(partial(_reliance, self.table.ruleset))

    def narrowed(self, places: Sequence[int]) -> "TableResult":
        """With the entries of some beams alone, so that their traces are worked together."""
        kept = np.repeat(np.isin(np.arange(len(self.beams)), places), np.diff(self.first_entry))
        verdicts = replace(self.verdicts, entries=self.entries[kept])
        some = TableResult(verdicts, self.designs, self.only, self.require_all)
        some.status, some._bases, some._reliance = self.status, self._bases, self._reliance
        return some

    @cached_property
    def status(self) -> Array:
        """For each beam, an index into BEAM_STATUSES. A beam passes only if some check did."""
        owner = np.repeat(np.arange(len(self.beams)), np.diff(self.first_entry))

        def has(status: int) -> Array:
            return np.bincount(owner[self.entries.status == status], minlength=len(self.beams)) > 0

        incomplete = has(INCOMPLETE) | ~has(PASS)
        incomplete |= np.isin(
            self.beams, [beam for beam, said in self.table.remarks.items() if said.input_entries]
        )
        if self.require_all:
            incomplete |= [len(self.omissions(place)) > bool(self.only) for place in range(len(self.beams))]
        return np.where(has(FAIL), 2, incomplete.astype(int))

    def beam(self, place: int) -> BeamResult:
        design, remarks = self.designs[self.beams[place]], self.remarks(place)
        first, stop = self.first_entry[place : place + 2].tolist()
        return BeamResult(
            name=design.name,
            status=BEAM_STATUSES[self.status[place]],
            design=design,
            ruleset=self.table.ruleset,
            check_lister=lambda: (
                *(self.check(place, entry) for entry in range(first, stop)),
                *self.input_checks(place),
            ),
            not_checked=self.not_checked(place),
            assumption_lister=partial(self.assumptions, place),
            reliance_finder=partial(self.reliance, place),
            extras=remarks.extras,
            action_lister=partial(factored_actions, self.verdicts, first, stop),
        )

    def evidence(self, place: int) -> tuple[TraceBuilder, int]:
        """The evidence that covers a beam, and the entry at which that evidence begins."""
        block = int(self.first_entry[place]) // _BLOCK
        if block not in self._evidence:
            if len(self._evidence) >= _BLOCKS_KEPT:
                del self._evidence[next(iter(self._evidence))]
            begin, end = self._block(place, _BLOCK)
            self._evidence[block] = TraceBuilder(self.verdicts, self.entries[begin:end]), begin
        return self._evidence[block]

    def _block(self, place: int, size: int) -> list[int]:
        """The entries at which a run of whole beams begins and ends. It has about `size`, and this beam's."""
        first = self.first_entry[place] // size * size
        ends: list[int] = self.first_entry[self.first_entry[:-1].searchsorted([first, first + size])].tolist()
        return ends

    def _basis(self, place: int) -> Basis:
        beam = int(self.beams[place])
        if beam not in self._bases and self.first_entry[place] < self.first_entry[place + 1]:
            if len(self.entries) <= _BLOCK:
                evidence, _ = self.evidence(place)  # whose values the traces will read too
            else:
                begin, end = self._block(place, ENTRIES_AT_ONCE)
                evidence = TraceBuilder(self.verdicts, self.entries[begin:end])
            self._bases.update(evidence.bases())
        return self._bases.get(beam, _NO_BASIS)

    def remarks(self, place: int) -> Remarks:
        return self.table.remarks.get(int(self.beams[place]), _NO_REMARKS)

    def input_checks(self, place: int) -> list[CheckResult]:
        """What is doubtful in a beam's input. These follow its checks, and have no entries."""
        return list(_input_entries(self.remarks(place), self.table.ruleset.system))

    def omissions(self, place: int) -> tuple[str, ...]:
        """The topics that are not checked for a beam, at some section or at all."""
        skipped = [f"every check other than {', '.join(self.only)}"] if self.only else []
        left_out = compress(self.verdicts.left_out, self._left_out[place].tolist())
        return (*left_out, *self.remarks(place).not_checked, *skipped)

    def not_checked(self, place: int) -> tuple[str, ...]:
        """`omissions`, each with its sections unless it touches them all."""
        own, left_out = slice(*self.first_section[place : place + 2].tolist()), self.verdicts.left_out
        names = self.table.names[own]
        return tuple(
            _at_sections(topic, names, left_out[topic][own]) if topic in left_out else topic
            for topic in self.omissions(place)
        )

    def assumptions(self, place: int) -> tuple[str, ...]:
        """What was assumed for a beam."""
        used = self._basis(place).assumptions
        design = self.designs[int(self.beams[place])]
        found = dict.fromkeys([*self.remarks(place).assumptions, *design.callout_assumptions(), *used])
        # Combinations are shared among beams, so what their loads assume of a frame is dropped only here.
        return tuple(text for text in found if not (design.seismic.frame and _UNLESS_FRAME in text))

    def reliance(self, place: int) -> Reliance:
        """The rules that a beam's verdicts rest on."""
        beam, uses = int(self.beams[place]), self._basis(place).uses
        if analysed := self.remarks(place).unconfirmed:
            # These shape the loads or the steel that counts, so any check that reads a load may rest on them.
            own = self.entries[self.first_entry[place] : self.first_entry[place + 1]]
            near = (self.verdicts.plans[check] for check in distinct_indices(own.check[near_limit(own)]))
            is_near = any(plan.tie_break_action is not None for plan in near)
            uses |= {RuleUse.of(rule, is_near) for rule in analysed}
        return self._reliance(uses, self.designs[beam].sign_off)

    @cached_property
    def _left_out(self) -> Array:
        """(beams, topics): whether each topic is left out at some section of each beam."""
        sections = np.array([*self.verdicts.left_out.values()], dtype=bool).reshape(-1, len(self.table))
        return np.asarray(np.logical_or.reduceat(sections, self.first_section[:-1], axis=1).T)

    def check(self, place: int, entry: int) -> CheckResult:
        entries, table = self.entries, self.table
        plan = self.verdicts.plans[entries.check[entry]]
        status, section, face = (
            int(entries.status[entry]),
            int(entries.section[entry]),
            int(entries.face[entry]),
        )
        case = plan.check.cases[entries.case[entry]] if entries.case[entry] >= 0 else None
        comparison = plan.comparisons[entries.comparison[entry]] if entries.comparison[entry] >= 0 else None
        demand = capacity = ratio = None
        if comparison is not None:
            measure = measure_of(comparison, table.ruleset)
            demand, capacity = (
                Quantity(float(number), *measure, table.ruleset.system) if math.isfinite(number) else None
                for number in (entries.demand[entry], entries.capacity[entry])
            )
            ratio = float(entries.ratio[entry]) if math.isfinite(entries.ratio[entry]) else None
        note, missing, scheduled = self.note(entry, partial(self._missing, place, entry))
        span, distance = int(self.spans[section]), float(self.positions[entry])
        loading = table.actions.loadings[table.actions.loading[entries.row[entry]]]
        clause = case.clause if case else plan.check.clause
        is_slab = self.designs[self.beams[place]].geometry.member == "slab"
        return CheckResult(
            id=plan.check.name,
            title=plan.check.title,
            section=table.names[section],
            face=FACES[face] if face < len(FACES) else None,
            status=STATUSES[status],
            clause=table.ruleset.for_slab(clause) if is_slab else clause,
            combination=loading.label_for(plan.tie_break_action) or None,
            demand=demand,
            capacity=capacity,
            ratio=ratio,
            comparison=comparison,
            missing=missing,
            note=note,
            per=plan.check.per,
            span=span or None,
            position=None
            if math.isnan(distance)
            else Quantity(distance, KINDS["distance"], "distance", table.ruleset.system),
            tracer=partial(self._trace, place, entry),
            system=table.ruleset.system,
            exempt=bool(entries.exempt[entry]),
            scheduled=scheduled,
        )

    def _trace(self, place: int, entry: int) -> Trace:
        evidence, begin = self.evidence(place)
        return evidence.trace(entry - begin)

    def _missing(self, place: int, entry: int) -> Lacking:
        evidence, begin = self.evidence(place)
        return evidence.missing(entry - begin)

    def note(self, entry: int, lacking: Callable[[], Lacking]) -> CheckNote:
        """Why an entry is waived, exempt, incomplete or not made; or else the label of the case it took."""
        entries, table, plans = self.entries, self.table, self.verdicts.plans
        check, section = plans[entries.check[entry]].check, entries.section[entry]
        status, case = int(entries.status[entry]), int(entries.case[entry])
        missing: tuple[str, ...] = ()
        note = check.cases[case].label if case >= 0 else ""
        if status == WAIVED:
            note = reason_waived(self.designs[table.beam[section]], check.name, table.names[section]) or ""
        elif entries.exempt[entry]:
            note = check.exemption
        elif entries.guard[entry] >= 0:
            note = plans[entries.guard[entry]].check.guard
        elif status == INCOMPLETE:
            missing, reasons = lacking()
            note = "; ".join(reasons) if reasons or missing else NO_RESULT
        if table.stand_in is not None and table.stand_in[section]:
            note = why_absent(check, table.ruleset)
        return CheckNote(note, missing, bool(missing and self.designs[table.beam[section]].origin.rows))

    @cached_property
    def spans(self) -> Array:
        """For each section, its span of a whole beam, from 1; or else 0."""
        numbers = self.table.stored.get("span_number", np.zeros(len(self.table)))
        return np.where(np.isnan(numbers), 0, numbers).astype(int)

    @cached_property
    def positions(self) -> Array:
        """For each entry, where the station that governs lies, in base units; or NaN.

        A scheduled beam's section is a length, so it has a position only for a check that its rows decide.
        """
        table, entries, found = self.table, self.entries, np.full(len(self.entries), np.nan)
        if "position" in table.actions.columns:
            by_row = np.array([p.tie_break_action not in (None, SERVICE_MOMENT) for p in self.verdicts.plans])
            found = np.where(by_row[entries.check], table.actions.columns["position"][entries.row], found)
        if self.spans.any():
            found = np.where(self.spans[entries.section], table.stored["position"][entries.section], found)
        if table.stand_in is not None:
            found[table.stand_in[entries.section]] = np.nan
        return np.asarray(found / table.ruleset.system.length.size)


class BeamResults(Sequence[BeamResult]):
    """Results in the order of the designs, or by name. Each is built when read, and only a few are kept."""

    def __init__(self, places: Sequence[tuple[TableResult, int]]) -> None:
        self.places = places
        self._build = lru_cache(maxsize=64)(lambda index: places[index][0].beam(places[index][1]))

    def __len__(self) -> int:
        return len(self.places)

    @overload
    def __getitem__(self, index: int | str) -> BeamResult: ...
    @overload
    def __getitem__(self, index: slice) -> list[BeamResult]: ...
    def __getitem__(self, index: int | str | slice) -> BeamResult | list[BeamResult]:
        if isinstance(index, str):
            names = [part.designs[part.beams[place]].name for part, place in self.places]
            if names.count(index) != 1:
                raise KeyError(f'{names.count(index)} beams are named "{index}"')
            index = names.index(index)
        chosen = range(len(self))[index]
        return self._build(chosen) if isinstance(chosen, int) else [self._build(one) for one in chosen]

    def __iter__(self) -> Iterator[BeamResult]:
        return map(self._build, range(len(self)))

    def together(self, indices: Sequence[int]) -> list[BeamResult]:
        """Some beams whose traces will be read, which is slow one by one if they lie far apart."""
        chosen = [self.places[index] for index in indices]
        parts = {
            part: part.narrowed([place for own, place in chosen if own is part])
            if len(part.entries) > _BLOCK
            else part
            for part in dict(chosen)
        }
        return [parts[part].beam(place) for part, place in chosen]

    def __repr__(self) -> str:
        more = f", and {len(self) - 10:,} more" * (len(self) > 10)
        return f"[{', '.join(map(repr, self[:10]))}{more}]"


class RunResult:
    def __init__(
        self,
        designs: Sequence[Design],
        verdicts: Sequence[Verdicts],
        *,
        only: tuple[str, ...],
        require_all: bool,
    ) -> None:
        self.designs = designs
        self.parts = tuple(TableResult(some, designs, only, require_all) for some in verdicts)

    @cached_property
    def counts(self) -> dict[BeamStatus, int]:
        """How many beams have each status."""
        found = Counter(status for part in self.parts for status in part.status.tolist())
        return {status: found[place] for place, status in enumerate(BEAM_STATUSES)}

    @property
    def status(self) -> BeamStatus:
        return next((status for status in reversed(BEAM_STATUSES) if self.counts[status]), "incomplete")

    @cached_property
    def beams(self) -> BeamResults:
        places = [
            (beam, part, place) for part in self.parts for place, beam in enumerate(part.beams.tolist())
        ]
        return BeamResults([(part, place) for _, part, place in sorted(places, key=lambda found: found[0])])


@lru_cache(maxsize=1024)
def measure_of(comparison: Compare, ruleset: Ruleset) -> tuple[Dimension, str | None]:
    """The dimension of what a comparison compares, and the kind of quantity to show it as."""
    typer = Typer(ruleset.terms, signatures())
    sides = (comparison.left, comparison.right)
    types = [typer.type(side) for side in sides]
    dimension = next((found for found in types if not found.zero), types[0]).dimension
    assert dimension is not None
    kinds = (ruleset.terms[side.name].kind for side in sides if isinstance(side, Name))
    return dimension, next((kind for kind in kinds if kind), None)


def _reliance(ruleset: Ruleset, uses: frozenset[RuleUse], sign_off: str | None) -> Reliance:
    return Reliance(ruleset, uses, read_sign_off(sign_off) if sign_off else None)


def _input_entries(remarks: Remarks, system: UnitSystem) -> Iterator[CheckResult]:
    for check, reasons in remarks.input_entries.items():
        yield CheckResult(
            id=check,
            title=INPUT_CHECKS[check],
            section="",
            face=None,
            status="incomplete",
            clause="",
            combination=None,
            demand=None,
            capacity=None,
            ratio=None,
            comparison=None,
            missing=(),
            note="; ".join(reasons),
            per="beam",
            span=None,
            position=None,
            tracer=partial(Trace, (), {}, (), None, None, None, None),
            system=system,
        )


def _at_sections(topic: str, names: Sequence[str], touched: Array) -> str:
    sections = list(dict.fromkeys(compress(names, touched.tolist())))
    if len(sections) in (0, len(set(names))):
        return topic
    more = len(sections) - _SECTIONS_NAMED
    return f"{topic}, at {', '.join(sections[:_SECTIONS_NAMED])}" + (f" and {more} more" if more > 0 else "")
