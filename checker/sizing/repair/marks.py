"""A schedule's mark as the search sees it: each move is typed in its cells, and holds for all its members."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from functools import partial
from itertools import chain
from typing import NamedTuple

from checker.engine.failures import FailedCheck, beyond, failed_checks
from checker.engine.mends import Mend
from checker.engine.outcome import RunResult
from checker.engine.run import check_designs
from checker.errors import InputError
from checker.model import Design, Section, Stirrups
from checker.rules.ruleset import Ruleset
from checker.sizing.cell_changes import cells_between
from checker.sizing.cells import retyped, rows_of
from checker.sizing.repair import steel
from checker.sizing.repair.moves import FACES, Freedom, Move
from checker.sizing.repair.search import Attempt, Probe, distinct, search, shortfall
from checker.sizing.rewording import with_longer_ends
from checker.sizing.row_editor import RowEditor, kinds_of

_MOST_ROUNDS = 4
_UNLIKE = 1.0  # the cost of a size of bar that the rest of the face does not have
# The typical details say where bars stop, so other bars and stirrups must make up for it.
_OF_CUTOFFS = (Mend.LONGER_BARS, Mend.LONGER_CONTINUING_BARS, Mend.LONGER_BOTTOM_BARS, Mend.LONGER_TOP_BARS)


class MarkRepairs(NamedTuple):
    passing: list[tuple[Attempt, RunResult]]  # the smallest change first, with the results of the members
    nearest: Attempt


def as_typed_in(members: Sequence[Design], typed: Design) -> list[Design]:
    """Each member with the cells of `typed`. Raises InputError."""
    cells, read = cells_between(members[0], typed), {rows_of(typed).completion: typed}
    for member in members:
        if (completion := rows_of(member).completion) not in read:
            read[completion] = retyped(member, cells)
    kept = ("name", "forces", "input_warning")
    return [
        read[rows_of(member).completion].model_copy(update={key: getattr(member, key) for key in kept})
        for member in members
    ]


def repair_mark(result: RunResult, freedom: Freedom, wanted: int = 1) -> MarkRepairs:
    """Up to `wanted` ways to make every member of `result` pass.

    Trials are made on the members that govern. Any other that a remedy fails joins them.
    """
    members, ruleset = result.designs, result.parts[0].table.ruleset
    mark = _TrialMark(members, ruleset, freedom)
    start = nearest = Attempt(members[0], mark.watch(failed_checks(result)))
    waiting, passing, results = [start], [], {}
    for _ in range(_MOST_ROUNDS):
        found = [search(mark, each, wanted if each is start else 1) for each in waiting]
        nearest, waiting = min([nearest, *(near for _, near in found if near.faults)], key=shortfall), []
        for attempt in (each for done, _ in found for each in done):
            outcome = check_designs(as_typed_in(members, attempt.design), ruleset)
            if faults := mark.watch(failed_checks(outcome)):
                waiting.append(attempt._replace(faults=faults))
            else:
                passing.append(attempt)
                results[id(attempt)] = outcome
    return MarkRepairs([(each, results[id(each)]) for each in distinct(members[0], passing)], nearest)


def _worst(faults: Sequence[FailedCheck]) -> list[FailedCheck]:
    return list({each.key: each for each in sorted(faults, key=lambda f: (f.failed, f.ratio))}.values())


class _TrialMark:
    def __init__(self, members: Sequence[Design], ruleset: Ruleset, freedom: Freedom) -> None:
        self.members, self.ruleset, self.freedom = members, ruleset, freedom
        self.names = [section.name for section in members[0].sections]
        self.watched: dict[int, Design] = {}

    def watch(self, by_member: Sequence[Sequence[FailedCheck]]) -> list[FailedCheck]:
        """The worst of each fault. The member that fails a check worst is tried from now on."""
        found = [(at, f) for at, some in enumerate(by_member) for f in beyond(some, self.freedom.excused)]
        worst = {fault.check: at for at, fault in sorted(found, key=lambda each: each[1].ratio)}
        self.watched |= {at: self.members[at] for at in worst.values()}
        return _worst([fault for _, fault in found])

    def judge(self, probes: Sequence[Probe]) -> list[list[FailedCheck]]:
        watched, trials = list(self.watched.values()), []
        for design, _ in probes:
            try:
                trials += as_typed_in(watched, design)
            except InputError:  # no better than they were
                trials += watched
        found, count = failed_checks(check_designs(trials, self.ruleset)), len(watched)
        every = ([*chain(*found[at : at + count])] for at in range(0, len(found), count))
        return [
            _worst([f for f in beyond(faults, self.freedom.excused) if names is None or f.section in names])
            for faults, (_, names) in zip(every, probes, strict=True)
        ]

    def reach(self, moves: Sequence[Move]) -> frozenset[str]:
        design = self.members[0]
        if design.details or design.seismic.frame not in (None, "none"):  # sections bear on one another
            return frozenset(self.names)
        editor, cells = RowEditor.of(design), {cell for move in moves for cell in move.edits[0][1]}
        return frozenset(self.names[number] for cell in cells for number in editor.sharing(*cell))

    def moves(self, design: Design, fault: FailedCheck, mend: Mend) -> Iterator[Move]:
        if fault.section not in self.names:
            return
        place = self.names.index(fault.section)
        yield from self._bar_moves(design, place, fault, mend)
        for kind, cost, side in steel.side_options(
            design.sections[place].side, fault, mend, design.geometry, self.freedom.stock
        ):
            yield from _typed(design, kind, cost, (place, "side"), partial(RowEditor.put_side, side=side))
        yield from self._stirrup_moves(design, place, fault, mend)
        if mend in _OF_CUTOFFS and design.details and not any(map(_is_embedded, design.sections)):
            at_tension = fault._replace(
                face=fault.face or ("top" if mend is Mend.LONGER_TOP_BARS else "bottom")
            )
            for other in range(len(self.names)):
                yield from self._bar_moves(design, other, at_tension._replace(ratio=1.0), Mend.AREA)
            yield from self._bar_moves(design, place, at_tension, Mend.SMALLER_BARS)

    def _bar_moves(self, design: Design, place: int, fault: FailedCheck, mend: Mend) -> Iterator[Move]:
        section, geometry = design.sections[place], design.geometry
        for face in steel.faces_for(fault, mend):
            given, opposite = getattr(section, face), getattr(section, FACES[face == "bottom"])
            layers = [layer for each in design.sections for layer in getattr(each, face)]
            sizes = {bar for layer in layers for _, bar in layer.bars}
            is_marked = any(layer.continuous_count for layer in layers)
            options = steel.face_options(given, mend, fault.ratio, geometry, self.freedom.stock)
            for kind, cost, new in steel.mirrored(options, opposite, geometry):
                unlike = any(bar not in sizes for _, bar in new[0].bars)
                cost += _UNLIKE * (unlike and any(getattr(each, face) != given for each in design.sections))
                for through in dict.fromkeys((False, is_marked)):
                    put = partial(RowEditor.put_layers, face=face, layers=new, through=through)
                    yield from _typed(design, kind, cost + 0.01 * through, (place, face), put)

    def _stirrup_moves(self, design: Design, place: int, fault: FailedCheck, mend: Mend) -> Iterator[Move]:
        kinds, editor = kinds_of(design.sections[place]), RowEditor.of(design)
        for old in kinds or [Stirrups.model_construct()]:
            for kind, cost, new in steel.stirrup_options(old, fault, mend, self.freedom.stock):
                put = partial(RowEditor.change_stirrups, old=old, new=new)
                yield from _typed(design, kind, cost, (place, "stirrups"), put)
        key = editor.callout_key(place)
        if key and kinds[1:] and mend in (Mend.STIRRUPS, Mend.CLOSER_STIRRUPS):
            at, _ = editor.place(place)
            with suppress(ValueError):
                for share, longer in with_longer_ends(editor.get(at, key)):
                    edit = ("section", place, "stirrups"), {(at, key): longer}
                    yield Move(steel.LONGER_ZONES, 0.3 + share / 6, (edit,))


def _is_embedded(section: Section) -> bool:
    return any(layer.embedment for face in FACES for layer in getattr(section, face))


def _typed(
    design: Design, kind: str, cost: float, at: tuple[int, str], put: Callable[[RowEditor, int], None]
) -> Iterator[Move]:
    """The move that types a change, if it can be typed."""
    editor = RowEditor.of(design)
    with suppress(ValueError):
        put(editor, at[0])
        if editor.cells:
            yield Move(kind, cost, ((("section", *at), editor.cells),))
