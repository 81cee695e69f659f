"""Everything that one command is given to check, read once and ready for any edition."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import TYPE_CHECKING

from checker.bulk import collection_paused
from checker.engine.outcome import RunResult
from checker.engine.run import check_designs
from checker.errors import Argument, InputError, Problem
from checker.inputs.bar_sizes import bar_size_notes
from checker.inputs.building.force_options import ForceOptions
from checker.inputs.building.project import Project, is_schedule, read_project
from checker.inputs.design_file import read_designs
from checker.inputs.log import InputLog, RowTally
from checker.model import Design
from checker.rules.ruleset import Ruleset
from checker.rules.sign_off import read_sign_off
from checker.text import printable

if TYPE_CHECKING:
    from checker.inputs.building.model_beams import BeamsOfModel
    from checker.inputs.schedule import Mark


@dataclass
class Job:
    designs: list[Design] = field(default_factory=list)
    account: InputLog = field(default_factory=InputLog)
    files: list[Path] = field(default_factory=list)  # all that were read, and must not be written over
    marks: dict[int, Mark] = field(default_factory=dict)  # of the designs from schedules, by place
    unpicked: list[Design] = field(default_factory=list)  # those that `pick` left out
    unread_members: list[str] = field(default_factory=list)  # of the marks that have a bad row

    def __repr__(self) -> str:
        return f"<Job: {len(self.designs):,} designs, {len(self.account.problems):,} problems>"

    def run(
        self, code: str | Ruleset | None = None, *, only: Sequence[str] = (), require_all: bool = False
    ) -> tuple[RunResult, InputLog]:
        """Check under `code`, or each beam's own. A schedule's beam that is refused stops no other."""
        try:
            return check_designs(self.designs, code, only=only, require_all=require_all), self.account
        except InputError:
            from checker.inputs.building.rejected_beams import refusals

            refused = refusals({place: self.designs[place] for place in self.marks}, code)
            if not refused or len(refused) == len(self.designs):
                raise
        problems = [*self.account.problems, *(problem for some in refused.values() for problem in some)]
        unread = [*self.account.unread, *(self.designs[place].name for place in refused)]
        sound = [design for place, design in enumerate(self.designs) if place not in refused]
        account = replace(self.account, problems=list(dict.fromkeys(problems)), unread=unread)
        return check_designs(sound, code, only=only, require_all=require_all), account

    def signed_off(self, path: str | None = None) -> Job:
        """With every sign-off file found to be sound. `path` takes the place of each design's own."""
        designs = _with_sign_off(self.designs, path) if path else self.designs
        named = {design.sign_off: design for design in designs if design.sign_off}
        for file, design in named.items():
            if not Path(file).is_file():
                where = Argument("sign_off") if path else design.locate("sign_off")
                raise InputError.at(where, f"there is no sign-off file at {printable(file)}.")
            read_sign_off(file)
        return replace(self, designs=designs, files=[*self.files, *map(Path, named)])

    def pick(self, patterns: Sequence[str]) -> Job:
        """Only the beams whose name, mark, label or unique name matches one of some globs."""
        from checker.engine.options import suggestion
        from checker.inputs.building.selection import fits

        kept: set[int] = set()
        for pattern in patterns:
            found = [
                place
                for place, design in enumerate(self.designs)
                if any(
                    fits(pattern, name)
                    for name in (design.name, design.mark, *self.marks.get(place, ())[1:])
                    if name
                )
            ]
            if not found and any(
                fits(pattern, name) for name in (*self.account.unread, *self.unread_members)
            ):
                raise InputError(
                    [*self.account.problems, Problem(Argument("beams"), f'"{pattern}" has a bad row.')]
                )
            if not found:
                advice = suggestion(pattern, [design.name for design in self.designs[:20]])
                raise InputError.at(Argument("beams"), f'"{pattern}" names no beam. {advice}')
            kept.update(found)
        places = sorted(kept)
        marks = {new: self.marks[old] for new, old in enumerate(places) if old in self.marks}
        note = f"Only {len(places):,} of the {len(self.designs):,} beams are picked and checked."
        account = replace(self.account, notes=[note, *self.account.notes])
        designs = [self.designs[place] for place in places]
        unpicked = [*self.unpicked, *(each for place, each in enumerate(self.designs) if place not in kept)]
        return replace(self, designs=designs, marks=marks, account=account, unpicked=unpicked)


def _with_sign_off(designs: Iterable[Design], path: str) -> list[Design]:
    return [design.model_copy(update={"sign_off": path}) for design in designs]


@collection_paused()
def read_job(
    files: Iterable[Path],
    choices: ForceOptions | None = None,
    announce: Callable[[str], None] = lambda _: None,
    *,
    ask_for_missing: bool = False,
) -> Job:
    """Read design files, schedules and projects, and tie their beams to the forces.

    `choices` override a project's own. `announce` is told each step as it starts. Bad rows go in the job's
    account; InputError, with the problems of all the files, is for a file that gives nothing.
    With `ask_for_missing`, an f'c or fy that nothing gives is unknown, where it would make a bad row.
    """
    reading = _Reading(choices or ForceOptions(), announce, ask_for_missing)
    problems: list[Problem] = []
    for file in files:
        announce(f"Reading {file.name}")
        try:
            reading.read(file)
        except InputError as error:
            problems += error.problems
    job = reading.job
    faults = [problem for model in reading.models for problem in model.faults]
    if problems or faults or (job.account.problems and not job.designs):
        raise InputError([*problems, *job.account.problems, *faults])
    job.account.notes += bar_size_notes(job.designs)
    for model in reading.models:
        try:
            model.tie(job.designs, job.account)
        except InputError as error:
            raise InputError([*job.account.problems, *error.problems]) from None
        job.files += model.choices.forces
        job.unread_members += model.unread
    return job


class _Reading:
    def __init__(self, choices: ForceOptions, announce: Callable[[str], None], ask_for_missing: bool) -> None:
        self.job, self.choices = Job(), choices
        self.announce, self.ask_for_missing = announce, ask_for_missing
        self.models: list[BeamsOfModel] = []
        self.doubts: dict[int, str] = {}  # by place

    def read(self, file: Path) -> None:
        job = self.job
        job.files.append(file)
        first = len(job.designs)
        project = None if is_schedule(file) else read_project(file)
        choices = self.choices.over(project.choices) if project else self.choices
        model = self._model(choices) if choices.forces else None
        if project:
            job.files += project.schedules
            for schedule in project.schedules:
                self._schedule(schedule, project, model)
            if project.sign_off:
                job.designs[first:] = _with_sign_off(job.designs[first:], project.sign_off)
            job.account.notes += model.unused_marks(project) if model else []
        elif is_schedule(file):
            self._schedule(file, None, model)
        elif model:
            job.designs += model.add_designs(read_designs(file), first)
        else:
            job.designs += read_designs(file)
        if model is None and choices != ForceOptions():
            message = "combinations, cases and force units need a force table. Give `forces=`."
            raise InputError.at(str(file), message)
        if model is None and first in job.marks:
            from checker.inputs.schedule.suspect_values import with_input_warnings

            doubts = {place - first: doubt for place, doubt in self.doubts.items() if place >= first}
            job.designs[first:] = with_input_warnings(job.designs[first:], doubts)

    def _model(self, choices: ForceOptions) -> BeamsOfModel:
        from checker.inputs.building.model_beams import BeamsOfModel

        if all(model.choices != choices for model in self.models):
            self.announce(f"Reading {choices.forces[0].name}")
            self.models.append(BeamsOfModel(choices, self.ask_for_missing))
        return next(model for model in self.models if model.choices == choices)

    def _schedule(self, file: Path, project: Project | None, model: BeamsOfModel | None) -> None:
        from checker.inputs.building.from_model import without_model
        from checker.inputs.schedule import read_schedule

        job = self.job
        if model:
            schedule = model.add_schedule(file, project, len(job.designs))
        else:
            completions = without_model if self.ask_for_missing else None
            schedule = read_schedule(file, project.common if project else {}, completions=completions)
        job.marks.update(enumerate(schedule.marks, len(job.designs)))
        self.doubts |= {len(job.designs) + at: doubt for at, doubt in schedule.doubts.items()}
        job.designs += schedule.designs
        job.account.problems += map(project.placed, schedule.problems) if project else schedule.problems
        job.account.unread += [mark.name for mark in schedule.spoilt]
        for name, problems in schedule.why_spoilt.items():
            job.account.why_unread[name] = list(map(project.placed, problems)) if project else problems
        job.account.notes += schedule.notes
        rows = schedule.rows
        counts = {"read": rows.used, "unusable": rows.spoilt, "headings": rows.headings, "empty": rows.empty}
        job.account.rows.append(RowTally(str(file), counts | {"ignored": rows.ignored}))
