"""From the steel of each section to a mark's cells, as they pass along the whole of every member."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from checker.engine.arrays import Array
from checker.engine.bisection import boundary
from checker.engine.failures import FailedCheck, beyond, failed_checks, incomplete_keys
from checker.engine.forces.analysis import MemberForces
from checker.engine.forces.faces import clear_span
from checker.engine.run import check_designs
from checker.errors import InputError
from checker.inputs.schedule.keys import FACES, ColumnKey
from checker.model import Design, Stirrups
from checker.sizing.cell_changes import cells_between
from checker.sizing.cells import Cells, retyped
from checker.sizing.marks import amount
from checker.sizing.proposal import Proposal
from checker.sizing.repair.marks import as_typed_in, repair_mark
from checker.sizing.repair.moves import Freedom, Move
from checker.sizing.row_editor import RowEditor
from checker.sizing.steering import OF_STEEL
from checker.units.bars import INCH_POUND
from checker.units.systems import US

_LONGEST_END = 0.36  # of the clear span
_FEWEST_IN_AN_END = 3
_WORTH_A_ZONE = 2  # steps of spacing


def put_proposal(editor: RowEditor, proposal: Proposal) -> None:
    """The heaviest steel goes last, so that a cell that sections share has enough for each."""
    editor.put_sizes(proposal.geometry)
    sections = proposal.design.sections
    for key in (*FACES, "side", "stirrups", "shrinkage"):
        numbers = [number for number, added in enumerate(proposal.sections) if key in added]
        closed = any(getattr(sections[number].stirrups, "closed", None) for number in numbers)
        for number in sorted(numbers, key=lambda number: amount(getattr(sections[number], key))):
            steel, (at, zone) = getattr(sections[number], key), editor.place(number)
            if key in FACES:
                continuous = editor.key(number, key, "continuous")
                editor.put_layers(number, key, steel, bool(continuous and not editor.get(at, continuous)))
            elif key == "side":
                editor.put_side(number, steel)
            elif key == "shrinkage":
                editor.put_shrinkage(number, steel)
            elif isinstance(steel, Stirrups):
                closed = bool(closed and proposal.design.forces)
                editor.put_stirrups(number, steel.model_copy(update={"closed": True}) if closed else steel)
            else:
                new = ColumnKey(key, "", 0, "" if proposal.design.forces else zone)
                editor.put(at, editor.key(number, key, "") or new, steel)


@dataclass
class _MarkDraft:
    given: Sequence[Design]  # its members
    proposal: Proposal
    cells: Cells
    excused: frozenset[tuple[str, str, str | None]] = frozenset()

    def members(self, cells: Cells) -> list[Design]:
        return as_typed_in(self.given, retyped(self.given[0], cells))

    def editor(self) -> RowEditor:
        editor = RowEditor.of(self.given[0])
        editor.cells = dict(self.cells)
        return editor


def cells_of_marks(marks: Sequence[tuple[Sequence[Design], Proposal]]) -> list[Cells]:
    """For each mark, from its members as they were read and the steel that its sections need."""
    drafts = [_MarkDraft(given, proposal, _first_cells(given[0], proposal)) for given, proposal in marks]
    hopeful = [mark for mark in drafts if mark.cells and mark.proposal.passes]
    passing = []
    for mark, faults in zip(hopeful, _faults(hopeful, [mark.cells for mark in hopeful]), strict=True):
        mark.excused = incomplete_keys(faults or ())
        if faults is not None and (not beyond(faults, mark.excused) or _repaired(mark)):
            passing.append(mark)
    _zone_stirrups([mark for mark in passing if _has_one_open_callout(mark)])
    for mark in passing:
        mark.cells = _with_cont(mark)
    return [mark.cells for mark in drafts]


def _first_cells(given: Design, proposal: Proposal) -> Cells:
    editor = RowEditor.of(given)
    put_proposal(editor, proposal)
    return editor.cells


def _with_cont(mark: _MarkDraft) -> Cells:
    """On a drawing, top bars of the middle that both ends have too are called out as running through."""
    editor = mark.editor()
    cell = editor.place(0)[0], ColumnKey("top", "bars", 0, "middle")
    if editor.is_drafted and cell in mark.cells:
        tops = [section.top for section in retyped(editor.design, mark.cells).sections]
        outer = [top[0].bars for top in tops if top]
        is_one_size = len({bar for bars in outer for _, bar in bars}) == 1 and len(outer) == len(tops) == 3
        if is_one_size and not tops[1][1:] and outer[1] == min(outer):
            editor.put(*cell, f"{editor.get(*cell)} CONT")
    return editor.cells


def _faults(marks: Sequence[_MarkDraft], trials: Sequence[Cells]) -> list[list[FailedCheck] | None]:
    """What any member of each mark does not meet with other cells. None if they cannot be read."""
    found: list[list[FailedCheck] | None] = [None] * len(marks)
    for ruleset in dict.fromkeys(mark.proposal.ruleset for mark in marks):
        designs, owners = [], []
        for at, mark in enumerate(marks):
            if mark.proposal.ruleset is ruleset:
                try:
                    designs += mark.members(trials[at])
                except InputError:
                    continue
                found[at] = own = list[FailedCheck]()
                owners += [own] * len(mark.given)
        for own, faults in zip(
            owners, failed_checks(check_designs(designs, ruleset)) if designs else (), strict=True
        ):
            own += faults
    return found


def _repaired(mark: _MarkDraft) -> bool:
    """Mends what only the whole member shows, such as cutoffs, in the cells that were blank."""
    given = RowEditor.of(mark.given[0])

    def allows(move: Move) -> bool:
        key, cells = move.edits[0]
        return key[0] == "section" and not any(given.get(*cell) for cell in cells)

    result = check_designs(mark.members(mark.cells), mark.proposal.ruleset)
    passing, _ = repair_mark(result, Freedom(mark.proposal.stock, OF_STEEL, allows, mark.excused))
    if passing:
        mark.cells = cells_between(mark.given[0], passing[0][0].design)
    return bool(passing)


def _has_one_open_callout(mark: _MarkDraft) -> bool:
    editor = mark.editor()
    keys = {(editor.place(n)[0], editor.callout_key(n)) for n in range(len(mark.given[0].sections))}
    return len(keys) == 1 and keys <= mark.cells.keys()


class _Zoning:
    """A mark's stirrups: places in the list of stock spacings, and how many spaces each end has."""

    def __init__(self, mark: _MarkDraft) -> None:
        self.mark, self.spacings = mark, mark.proposal.stock.spacings()
        members = mark.members(mark.cells)
        stirrups = members[0].sections[0].stirrups
        assert isinstance(stirrups, Stirrups)
        self.stirrups, self.clear = stirrups, max(map(_clear_length, members))
        self.end = self.middle = int(np.abs(np.array(self.spacings) - stirrups.spacing).argmin())
        self.count = 0

    @property
    def most(self) -> int:
        return math.ceil(_LONGEST_END * self.clear / self.spacings[self.end])

    def cells(self, end: int, middle: int, count: int) -> Cells:
        editor, system = self.mark.editor(), self.mark.proposal.stock.system
        lengths = self.mark.proposal.stock.first_stirrup, self.spacings[end], self.spacings[middle]
        first, close, wide = (round(length / system.length.size) for length in lengths)
        unit = (
            "" if (self.stirrups.bar in INCH_POUND.values()) == (system is US) else f" {system.length.name}"
        )
        zones = f"1@{first}{unit}, {count}@{close}{unit}, R@{wide}{unit} EE"
        stirrups = self.stirrups.model_copy(update={"spacing": self.spacings[end]})
        editor.put_stirrups(0, stirrups, zones if middle > end else None)
        return editor.cells


def _clear_length(design: Design) -> float:
    forces = design.forces
    assert isinstance(forces, MemberForces)
    span = None if forces.member is None else clear_span(design, forces.analysis, forces.member)
    return (span.right - span.left) * (1 if all(span.held) else 2) if span else 0.0


def _zone_stirrups(marks: Sequence[_MarkDraft]) -> None:
    """The widest even spacing; then the widest in the middle; then the shortest ends."""

    def furthest(some: Sequence[_Zoning], options: Callable[[_Zoning], list[tuple[int, int, int]]]) -> None:
        some = [each for each in some if options(each)]
        lists = list(map(options, some))

        def hold(places: Array) -> Array:
            trials = [
                each.cells(*own[at]) for each, own, at in zip(some, lists, places.tolist(), strict=True)
            ]
            found = zip(some, _faults([each.mark for each in some], trials), strict=True)
            return np.array([f is not None and not beyond(f, each.mark.excused) for each, f in found])

        last = np.array([len(own) - 1 for own in lists], dtype=int)
        for each, own, at in zip(some, lists, boundary(hold, 0 * last, last).tolist(), strict=True):
            if at >= 0:
                each.end, each.middle, each.count = own[at]
                each.mark.cells = each.cells(*own[at])

    zonings = list(map(_Zoning, marks))
    furthest(zonings, lambda z: [(at, at, 0) for at in range(z.end + 1, len(z.spacings))])
    long = [each for each in zonings if each.most >= _FEWEST_IN_AN_END]
    furthest(long, lambda z: [(z.end, at, z.most) for at in range(z.end + _WORTH_A_ZONE, len(z.spacings))])
    furthest(long, lambda z: [(z.end, z.middle, n) for n in range(z.count - 1, _FEWEST_IN_AN_END - 1, -1)])
