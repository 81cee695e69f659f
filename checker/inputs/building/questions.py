"""What a building's files leave open, which a project's [columns], [cases] and [marks] can settle."""

from collections.abc import Sequence

from checker.engine.records import Record
from checker.errors import Problem, UnknownName
from checker.inputs.building.job import Job
from checker.inputs.building.matching import ABSENT
from checker.inputs.building.selection import FACTORED, IGNORE
from checker.inputs.forces import CASE_KINDS
from checker.inputs.schedule.result import UnreadColumns
from checker.inputs.sheets.headers import PASSED_OVER

KINDS_OF_CASE = (*CASE_KINDS, FACTORED, IGNORE)
# To suggest. Any of a schedule's headings will do.
USUAL_HEADINGS = (
    *("mark", "story", "members", "location", "size", "bw", "h", "cover", "span", "fc", "fy", "fyt"),
    *(
        f"{steel}{zone}"
        for steel in ("bottom", "top", "stirrups")
        for zone in ("", " left", " middle", " right")
    ),
    *("side", "Mu", "Vu", "Tu", "note"),
)

_MOST = 50


def questions(problems: Sequence[Problem], job: Job | None = None) -> Record:
    """`job` is None where the problems stopped the reading."""
    unknown = [each for each in problems if isinstance(each, UnknownName) and each.name]
    notes = job.account.notes if job else []
    unread = (heading for note in notes if isinstance(note, UnreadColumns) for heading in note.headings)
    headings = [
        *(each.name for each in unknown if each.table == "columns"),
        *(heading for heading in unread if not heading.casefold().startswith(PASSED_OVER)),
    ]
    absent = [each.mark for each in job.designs if ABSENT in each.input_warning] if job else []
    return {
        "columns": list(dict.fromkeys(headings))[:_MOST],
        "cases": list(dict.fromkeys(each.name for each in unknown if each.table == "cases"))[:_MOST],
        "marks": list(dict.fromkeys(absent))[:_MOST],
        "unmatched": job.account.unmatched[:_MOST] if job else [],
    }
