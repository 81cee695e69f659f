"""One file, from what it leaves open to a text that has been read back and put through every check."""

import tempfile
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import chain
from pathlib import Path
from typing import NamedTuple

from checker.bulk import collection_paused
from checker.engine.outcome import RunResult
from checker.engine.run import check_designs
from checker.errors import InputError
from checker.inputs.building import ForceOptions
from checker.inputs.building.project import Project, is_schedule, read_project
from checker.inputs.design_file import read_designs
from checker.inputs.log import InputLog
from checker.inputs.schedule import Mark, read_schedule
from checker.inputs.schedule.designs import Completion
from checker.inputs.schedule.suspect_values import with_input_warnings
from checker.model import Design
from checker.sizing.designer import propose
from checker.sizing.documents import DesignDocument
from checker.sizing.marks import by_mark
from checker.sizing.proposal import Opening, Proposal
from checker.sizing.row_editor import RowEditor
from checker.sizing.schedules import Sheets
from checker.sizing.stock import DesignLimits
from checker.sizing.writing import callout, stirrups_text


@dataclass(frozen=True)
class Designed:
    text: str  # to be written only if the outcome is a pass
    proposals: list[Proposal]  # each with its design as read back from the text
    outcome: RunResult
    account: InputLog
    inputs: list[Path]


@collection_paused()
def design_file(
    path: Path,
    output: Path,
    code: str | None = None,
    limits: DesignLimits | None = None,
    choices: ForceOptions | None = None,
) -> Designed:
    """`path` is a design file, a schedule or a project. `output` is not written here."""
    choices, account, inputs = choices or ForceOptions(), InputLog(), [path]
    project = None if is_schedule(path) else read_project(path)
    if project:
        if len(project.schedules) > 1:
            raise InputError.at(str(path), "names several schedules, and one file is written. Name one.")
        choices, path = choices.over(project.choices), project.schedules[0]
        account.notes.append(f"To check the design, set schedule in {project.file} to the file written.")
    source = Sheets(path, project, code) if project or is_schedule(path) else DesignDocument(path)
    if isinstance(source, Sheets):
        account.notes += source.notes
        if output.suffix.lower() != ".csv":
            raise InputError.at(str(output), "A schedule is written as CSV. End the name in .csv.")
    elif output.suffix.lower() not in ("", ".toml", ".json", path.suffix.lower()):
        raise InputError.at(
            str(output), "A design file is written as TOML or JSON. End it in .toml or .json."
        )
    beams = _beams_of(source, choices, account)
    marks = [mark for mark, ways in enumerate(beams.ways) for _ in ways]
    proposals = propose(beams.designs, code, limits, beams.openings, marks)
    members = by_mark(proposals)
    if isinstance(source, Sheets):
        drafts = [([beams.designs[at] for at in some], proposals[some[0]]) for some in members]
        text = source.filled(drafts, code, output)
        written, doubts = _read_back(text, beams.ways, project, output)
    else:
        text = source.filled([proposals[some[0]] for some in members], code, output)
        once, doubts = _read_back(text, None, project, output)
        written = [once[mark] for mark in marks]
    # Forces, names and a ruleset's path depend on where the file lies, and the draft lies elsewhere.
    kept = ("origin", "forces", "input_warning", "code", "name")
    if isinstance(source, Sheets) and choices.forces:
        proposals = [_as_written(*each) for each in zip(proposals, written, strict=True)]
    written = [
        design.model_copy(update={key: getattr(given, key) for key in kept})
        for design, given in zip(written, beams.designs, strict=True)
    ]
    if isinstance(source, Sheets) and not choices.forces:
        written = list(with_input_warnings(written, doubts))
    proposals = [replace(each, design=design) for each, design in zip(proposals, written, strict=True)]
    return Designed(text, proposals, check_designs(written, code), account, [*inputs, path, *choices.forces])


class _Beams(NamedTuple):
    """A design for each member of each beam of the file."""

    designs: list[Design]
    openings: list[Opening]
    ways: Sequence[Sequence[Completion | None]]  # by beam, what the model gives each of its members


def _beams_of(source: Sheets | DesignDocument, choices: ForceOptions, account: InputLog) -> _Beams:
    if not choices.forces:
        if choices != ForceOptions():
            raise InputError.at("", "Combinations, cases and force units need a force table. Give `forces=`.")
        if isinstance(source, Sheets):
            return _Beams(*source.designs(alone := [[None]] * len(source.beams)), alone)
        designs, openings = source.designs()
        return _Beams(designs, openings, [[None]] * len(designs))
    from checker.inputs.building.attach_forces import MarkedDesign, MemberMatcher
    from checker.inputs.building.marks import MarkRow, MemberLists

    matcher = MemberMatcher(choices)
    if isinstance(source, Sheets):
        lists = MemberLists(source.project.marks if source.project else {})
        members, has_spans = matcher.marks.members_of(list(map(lists.row, source.beams))), source.has_spans
        ways = [matcher.values_for(some, has_spans, False) for some in members]
        beams = _Beams(*source.designs(ways), ways)
    else:
        designs, openings = source.designs()
        if whole := next((design for design in designs if design.loads), None):
            raise InputError.at(
                whole.source, f"{whole.name} has loads of its own, so it takes no force table."
            )
        members = matcher.marks.members_of([MarkRow(Mark("", design.name, "")) for design in designs])
        marks = [mark for mark, some in enumerate(members) for _ in some]
        nothing = [[None] * len(some) for some in members]
        beams = _Beams([designs[at] for at in marks], [openings[at] for at in marks], nothing)
    linked = matcher.tie(list(map(MarkedDesign, beams.designs, chain(*members))), [], account)
    if account.problems:
        raise InputError(account.problems)
    return beams._replace(designs=linked)


def _as_written(proposal: Proposal, design: Design) -> Proposal:
    """With the steel that the cells came to hold, as a summary shows it."""
    editor, sections = RowEditor.of(design), []
    for number, (added, section) in enumerate(zip(proposal.sections, design.sections, strict=True)):
        sections.append(dict(added))
        for face in added.keys() & {"bottom", "top"}:
            counts = (
                Counter(bar for n, bar in each.bars for _ in range(n)) for each in getattr(section, face)
            )
            texts = [" + ".join(callout(n, bar) for bar, n in layer.items()) for layer in counts]
            sections[-1][face] = texts[0] if len(texts) == 1 else texts
        if "stirrups" in added and section.stirrups != "none":
            key, at = editor.key(number, "stirrups", ""), editor.place(number)[0]
            is_whole = key and key == editor.callout_key(number)
            whole = editor.get(at, key) if key and is_whole else None
            sections[-1]["stirrups"] = whole or stirrups_text(section, proposal.stock.system)
    return replace(proposal, sections=tuple(sections))


def _read_back(
    text: str, ways: Sequence[Sequence[Completion | None]] | None, project: Project | None, output: Path
) -> tuple[list[Design], dict[int, str]]:
    """The designs, and by index the doubts about their own forces. `ways` are for a schedule."""
    with tempfile.TemporaryDirectory() as folder:
        draft = Path(folder, "draft.csv" if ways else "draft.json" if output.suffix == ".json" else "draft")
        draft.write_bytes(text.encode())
        try:
            if not ways:
                return read_designs(draft), {}
            schedule = read_schedule(draft, project.common if project else None, completions=lambda _: ways)
            if schedule.problems:
                raise InputError(schedule.problems)
        except InputError as error:
            said = str(error.problems[0]).replace(str(draft), str(output))
            raise InputError.at("", f"Nothing was written, as `check` would refuse it. {said}") from None
        return schedule.designs, schedule.doubts
