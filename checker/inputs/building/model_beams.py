"""The beams of a job that take their forces from one model: a design for each member of each mark."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from checker.errors import InputError, Problem
from checker.inputs.building.attach_forces import MarkedDesign, MemberMatcher
from checker.inputs.building.force_options import ForceOptions
from checker.inputs.building.from_model import ModelValues, without_model
from checker.inputs.building.marks import MarkMember, MarkRow, MemberLists
from checker.inputs.building.matching import folded_name
from checker.inputs.building.project import Project
from checker.inputs.building.selection import some
from checker.inputs.log import InputLog
from checker.inputs.schedule import Mark, Schedule, read_schedule
from checker.inputs.schedule.rows import BeamRows
from checker.model import Design


class BeamsOfModel:
    """If the forces cannot be read, `faults` says why, and the other files are still read for their own."""

    def __init__(self, choices: ForceOptions, ask_for_missing: bool) -> None:
        self.choices, self.ask_for_missing = choices, ask_for_missing
        self.faults: Sequence[Problem] = ()
        self._matcher: MemberMatcher | None = None
        self._members: dict[int, MarkMember] = {}  # by place in the job
        self._unread: list[MarkMember] = []
        self._used_marks: set[str] = set()  # of a project's [marks]
        try:
            self._matcher = MemberMatcher(choices)
        except InputError as error:
            self.faults = error.problems

    def add_designs(self, designs: list[Design], first: int) -> list[Design]:
        """A design file's, once for each member. `first` is the place that they will have in the job."""
        if whole := [design for design in designs if not design.sections]:
            message = "is a whole beam, which takes its forces from its loads. Check it without `forces=`."
            raise InputError(Problem(design.source, f"{design.name} {message}") for design in whole)
        if self._matcher is None:
            return designs
        found = self._matcher.marks.members_of([MarkRow(Mark("", design.name, "")) for design in designs])
        self._members.update(enumerate([each for members in found for each in members], first))
        return [design for design, members in zip(designs, found, strict=True) for _ in members]

    def add_schedule(self, file: Path, project: Project | None, first: int) -> Schedule:
        """The schedule with a design for each member, completed from the model."""
        matcher, common = self._matcher, project.common if project else {}
        if matcher is None:
            return read_schedule(file, common, completions=without_model)
        lists = MemberLists(project.marks if project else {})
        plan: list[tuple[BeamRows, list[MarkMember], list[ModelValues]]] = []

        def completions(beams: list[BeamRows]) -> list[list[ModelValues]]:
            headers = {beam.header for beam in beams}
            has_spans = "span" in common or any(c.key.group == "span" for h in headers for c in h.columns)
            rows = list(map(lists.row, beams))
            self._used_marks |= lists.used
            for beam, members in zip(beams, matcher.marks.members_of(rows), strict=True):
                plan.append((beam, members, matcher.values_for(members, has_spans, self.ask_for_missing)))
            return [list(dict.fromkeys(values)) for _, _, values in plan]

        schedule = read_schedule(file, common, completions=completions)
        made, designs, marks = iter(schedule.designs), list[Design](), list[Mark]()
        drawn_as: dict[str, str] = {}  # an unread row keeps the mark that it would have had
        for beam, members, values in plan:
            if beam.spoilt:
                self._unread += members
                drawn_as[beam.mark.name] = members[0].mark or beam.mark.name
                continue
            design_for = {each: next(made) for each in dict.fromkeys(values)}
            self._members.update(enumerate(members, first + len(designs)))
            designs += map(design_for.__getitem__, values)
            marks += [member.place for member in members]
        schedule.spoilt = [Mark("", drawn_as.get(each.name, each.name), "") for each in schedule.spoilt]
        schedule.why_spoilt = {drawn_as.get(name, name): why for name, why in schedule.why_spoilt.items()}
        return replace(schedule, designs=designs, marks=marks, captions=[], doubts={})

    def unused_marks(self, project: Project) -> list[str]:
        """A note on the project's [marks] that no row has."""
        unused = [mark for mark in project.marks if folded_name(mark) not in self._used_marks]
        return [f"{project.file}: [marks] has {some(unused)}, and the schedule does not."] * bool(unused)

    @property
    def unread(self) -> list[str]:
        """The names of the members that a mark's bad row leaves unchecked."""
        return [each.name or each.place.name for each in self._unread if each.mark]

    def tie(self, designs: list[Design], account: InputLog) -> None:
        """Replace this model's beams, among the job's, by copies that carry their forces."""
        assert self._matcher is not None
        account.notes += [f"Members of marks with a bad row, not checked: {some(self.unread)}."] * bool(
            self.unread
        )
        beams = [MarkedDesign(designs[place], member) for place, member in self._members.items()]
        for place, tied in zip(self._members, self._matcher.tie(beams, self._unread, account), strict=True):
            designs[place] = tied
