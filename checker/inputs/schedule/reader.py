"""Reads a schedule. A bad row spoils its own beam and no other."""

import hashlib
from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from typing import Any

from checker.bulk import collection_paused
from checker.errors import InputError, Problem
from checker.inputs.schedule.designs import Builder, Completion
from checker.inputs.schedule.general_notes import with_general_notes
from checker.inputs.schedule.header import ScheduleHeader
from checker.inputs.schedule.members import unreadable_members
from checker.inputs.schedule.renaming import HeadingNames
from checker.inputs.schedule.result import NOTE_IN_DOUBT, Schedule
from checker.inputs.schedule.rows import BeamRows, read_beams
from checker.inputs.schedule.suspect_values import (
    sags_at_every_support,
    short_without_span,
    stray_rows,
)
from checker.inputs.sheets.files import read_grids
from checker.inputs.sheets.grid import Grid, Row
from checker.inputs.sheets.limits import SCHEDULE_LIMITS, SizeLimits

_UNSIGNED = (
    'every Mu at a support is positive, and is checked so. For negative moment, head the column "Mu-".'
)


@collection_paused()
def read_schedule(
    path: Path,
    common: Mapping[str, Any] | None = None,
    limits: SizeLimits = SCHEDULE_LIMITS,
    completions: Callable[[list[BeamRows]], Sequence[Sequence[Completion | None]]] | None = None,
) -> Schedule:
    """`common` holds the project's values, as a design file would; a cell overrides them.

    `completions` gives, for each beam, ways to fill what both leave out. The beam gets a design for each.
    Bad rows are listed in the result. InputError is raised only when the file names no beam at all.
    """
    schedule = Schedule()
    common = common or {}
    beams = _all_beams(path, limits, schedule, common.get("columns"))
    _keep_apart(beams, schedule)
    with path.open("rb") as stream:
        digest = hashlib.file_digest(stream, "sha256").hexdigest()
    builders: dict[ScheduleHeader, Builder] = {}
    noted = with_general_notes(common, beams, schedule)
    read: list[BeamRows] = []
    for beam, ways in zip(beams, completions(beams) if completions else [[None]] * len(beams), strict=True):
        if problems := unreadable_members(beam):
            schedule.problems += problems
            beam.problems += problems
            beam.spoilt = True
        if beam.header not in builders:
            builders[beam.header] = Builder(beam.header, noted[beam.header.grid], digest)
        if not beam.spoilt:
            try:
                schedule.designs += [builders[beam.header].design(beam, way) for way in ways]
            except InputError as error:
                schedule.problems += error.problems
                beam.problems += error.problems
                beam.spoilt = True
        if beam.spoilt:
            schedule.spoilt.append(beam.mark)
            schedule.why_spoilt.setdefault(beam.mark.name, []).extend(beam.problems)
            schedule.rows.spoilt += len(beam.rows)
        else:
            schedule.captions += [beam.captions] * len(ways)
            schedule.marks += [beam.mark] * len(ways)
            read += [beam] * len(ways)
            schedule.rows.used += len(beam.rows)
    for at, beam in enumerate(read):
        if beam.header.grid in schedule.questioned:
            schedule.designs[at] = schedule.designs[at].model_copy(update={"input_warning": NOTE_IN_DOUBT})
    schedule.doubts = short_without_span(schedule.designs, read)
    if sags_at_every_support(schedule.designs):
        schedule.notes.append(f"{path}: {_UNSIGNED}")
    schedule.problems = list(dict.fromkeys(schedule.problems))
    schedule.notes = list(dict.fromkeys(schedule.notes))
    return schedule


def _all_beams(
    path: Path, limits: SizeLimits, schedule: Schedule, columns: Mapping[str, str] | None = None
) -> list[BeamRows]:
    office = HeadingNames(columns or {})
    beams, has_header = [], False
    passed_over: list[tuple[Grid, list[Row]]] = []
    for grid in read_grids(path, limits):
        schedule.notes += grid.notes
        if grid.hidden:
            schedule.rows.ignored += len(grid.rows)
            schedule.notes.append(f"{grid.name} is hidden, and was not read.")
        elif (found := read_beams(office.renamed(grid), schedule, passed_over, office)) is not None:
            beams += found
            has_header = True
    schedule.problems += stray_rows(passed_over, {beam.header for beam in beams})
    if len(beams) > limits.beams:
        message = (
            f"has {len(beams):,} beams, and the limit is {limits.beams:,}. Split it, by story for example."
        )
        raise InputError.at(str(path), message)
    if beams:
        return beams
    if schedule.problems:
        raise InputError(schedule.problems)
    if has_header:
        raise InputError.at(str(path), "has no beams under its header.")
    raise InputError.at(
        str(path),
        'has no header of a beam schedule on a visible sheet. One row must head the columns, with "beam" or '
        '"mark" and others such as "bw (in)", "h (in)" and "bottom".',
    )


def _keep_apart(beams: list[BeamRows], schedule: Schedule) -> None:
    """Beams of one name in different tables are never merged. With a sheet a storey, the sheet names it."""
    uses = Counter(beam.mark for beam in beams)
    if len({beam.header.grid for beam in beams if uses[beam.mark] > 1}) > 1:
        for beam in beams:
            if not beam.mark.storey and not beam.mark.unique_name:
                beam.mark = beam.mark._replace(storey=beam.header.grid.sheet or "")
                note = "beam names repeat from sheet to sheet, so each sheet's name is taken for its story."
                schedule.notes.append(f"{beam.header.grid.file}: {note}")
    first: dict[tuple[bool, str], BeamRows] = {}
    for beam in beams:
        for is_unique, name in ((False, beam.mark.name), (True, beam.mark.unique_name)):
            if name and (earlier := first.setdefault((is_unique, name), beam)) is not beam:
                where = earlier.header.grid.address(earlier.rows[0][0])
                message = f'{name} is also at {where}. Rename one, or tell them apart by a "story" column.'
                schedule.problems.append(Problem(beam.header.grid.address(beam.rows[0][0]), message))
                beam.spoilt = earlier.spoilt = True
                break
