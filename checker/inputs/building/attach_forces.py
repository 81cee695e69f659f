"""Reads a model's forces, and ties each design to its member."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from checker.engine.forces.analysis import MemberForces, ModelledSection
from checker.engine.sway import yields_in_sway
from checker.inputs.building.analysis import analysis_forces
from checker.inputs.building.force_options import ForceOptions
from checker.inputs.building.from_model import ModelValues
from checker.inputs.building.marks import MarkMember, MarkReader
from checker.inputs.building.matching import ABSENT
from checker.inputs.building.selection import some
from checker.inputs.forces import ForceTable, read_forces
from checker.inputs.log import InputLog, RowTally
from checker.model import Design

_SHARED = "the member has more than one mark ({}). Give it to one of them"
_LIST_THEM = (
    "No member, section property or group of the model is named {}. List each mark's beams in a "
    '"members" column, or under [marks] in a project file.'
)
_NO_SECTION = ModelledSection()


class MarkedDesign(NamedTuple):
    design: Design
    member: MarkMember


class MemberMatcher:
    def __init__(self, choices: ForceOptions) -> None:
        self.choices = choices
        self.table = read_forces(choices.forces, choices.units)
        self.marks = MarkReader(self.table)
        self._has_strengths = any(each.modelled and each.modelled.fc for each in self.table.members)

    def values_for(
        self, members: Sequence[MarkMember], with_lengths: bool, ask_for_missing: bool
    ) -> list[ModelValues]:
        """What the model gives for each of a mark's members.

        One that it lacks is reported as such, and so borrows a section rather than stop the whole row.
        """
        frames = [
            None if each.match.member is None else self.marks.frames[each.match.member] for each in members
        ]
        known = [frame for frame in frames if frame and frame.is_concrete_beam]
        if not known:
            ask_for_missing |= self._has_strengths
        values = []
        for frame in frames:
            source = frame if frame and frame.is_concrete_beam else known[0] if known else None
            section, length = (source.modelled, source.length) if source else (None, None)
            values.append(
                ModelValues(
                    section or _NO_SECTION,
                    length if with_lengths else None,
                    self.table.is_inch_pound,
                    ask_for_missing,
                )
            )
        return values

    def tie(
        self, beams: Sequence[MarkedDesign], unread: Sequence[MarkMember], account: InputLog
    ) -> list[Design]:
        """Copies of the designs that carry their forces. `unread` are the members of rows that gave none."""
        table, frames, directory = self.table, self.marks.frames, self.marks.directory
        loaded = len(table.members)
        found = {beam.member.match.member for beam in beams}
        matched = sorted(at for at in found if at is not None and at < loaded)
        framed = any(yields_in_sway(beam.design) for beam in beams)
        model = analysis_forces(table, self.choices, matched, framed=framed)
        found.update(at for each in unread for at in (each.match.member, *directory.find(each.place)))
        self._list_uncovered(found, account)
        _account_for(table, account)

        shared = _shared_members([*(beam.member for beam in beams), *unread])
        names = Counter(member.name or design.name for design, member in beams)
        notes: dict[str, list[str]] = defaultdict(list)
        copies = []
        for design, (place, (at, why, by_caption), name, mark, assumed, doubt) in beams:
            has_forces = at is not None and at < loaded
            if at is None or not has_forces:
                why = why if at is None else ABSENT
            elif by_caption:
                said = notes["By the story in a caption, a title or a sheet's or file's name"]
                said.append(f"{name or design.name} is matched to {frames[at].name}")
            elif not mark and directory.is_anothers_label(place, at):
                said = notes["By unique name, though another member has the label"]
                said.append(f"{design.name} is matched to {frames[at].name}")
            modelled = None if at is None else frames[at].modelled
            update = {
                "forces": MemberForces(model, at if has_forces else None, modelled, mark=mark),
                "input_warning": "; ".join(filter(None, (why, doubt, shared.get(at), design.input_warning))),
            }
            if name:
                update["name"] = name if names[name] == 1 else f"{name} ({mark})"
            copies.append(design.model_copy(update=update))
            if assumed:
                copies[-1].assume(assumed)
        marks = Counter(beam.member.mark for beam in beams)
        if several := [f'"{mark}" as {count:,}' for mark, count in marks.items() if mark and count > 1]:
            notes["Taken as several beams, each with its own forces"] = several
        account.notes += [f"{what}: {some(listed, 4)}." for what, listed in notes.items()]
        if strays := [
            each.place.name for each in (*(beam.member for beam in beams), *unread) if _is_stray(each)
        ]:
            account.notes.append(_LIST_THEM.format(some(strays, 4)))
        return copies

    def _list_uncovered(self, covered: set[int | None], account: InputLog) -> None:
        loaded, others = len(self.table.members), 0
        for at, frame in enumerate(self.marks.frames):
            if at in covered:
                continue
            if frame.is_concrete_beam:
                (account.unmatched if at < loaded else account.unloaded).append(frame.name)
            else:
                others += at < loaded
        if others:
            account.notes.append(f"Members with forces that are not concrete beams, left out: {others:,}.")


def _is_stray(member: MarkMember) -> bool:
    """Whether it is a bare mark that the model does not know."""
    is_bare = not (member.mark or member.place.storey or member.place.unique_name)
    return is_bare and member.match.member is None and member.match.why_none == ABSENT


def _shared_members(members: Sequence[MarkMember]) -> dict[int | None, str]:
    """By member, why it cannot pass. Two rows under its own names may be alternatives, and do not count."""
    claimed = {each.match.member for each in members if each.mark} - {None}
    marks = defaultdict(list)
    for each in members:
        if each.match.member in claimed:
            marks[each.match.member].append(each.mark or each.place.name)
    return {at: _SHARED.format(some(names, 4)) for at, names in marks.items() if len(names) > 1}


def _account_for(table: ForceTable, account: InputLog) -> None:
    account.problems += [bad.problem for bad in table.bad_rows if not bad.no_results]
    account.notes += table.notes
    account.notes += [str(bad.problem) for bad in table.bad_rows if bad.no_results]
    account.notes += [
        f"{cell}: beam {table.members[at].name} is marked O/S." for at, cell in table.overstressed
    ]
    for source in table.sources:
        counts = {
            "read": source.used,
            "mode shapes": source.mode_shapes,
            "unusable": source.bad,
            "headings": source.headings,
            "empty": source.empty,
            "ignored": source.ignored,
        }
        account.rows.append(RowTally(source.where, counts))
