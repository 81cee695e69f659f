"""A schedule's header, and the name and unit in one heading."""

import re
from dataclasses import dataclass
from enum import Enum, auto
from functools import cached_property, lru_cache
from typing import NamedTuple

from checker.inputs.schedule.keys import ColumnKey, ambiguity, has_zone_letter, key_of
from checker.inputs.sheets.grid import Grid
from checker.inputs.sheets.headers import is_unit, split_brackets

NAMES = (ColumnKey("mark", "label"), ColumnKey("mark", "unique_name"))
MEMBERS = ColumnKey("mark", "members")
DASHES = ("-", "–", "—", "−")
NO_UNIT = ("", *DASHES, "text", "unit", "units")


class ScheduleColumn(NamedTuple):
    at: int
    heading: str
    key: ColumnKey
    unit: str


class HeadingTopic(Enum):
    """What the heading of a column that is not read is about."""

    REMARKS = auto()  # notes and references, whatever they hold
    RESULTS = auto()  # the designer's own figures and quantities
    DESIGN = auto()  # steel, forces or sizes
    UNKNOWN = auto()


class Unread(NamedTuple):
    at: int
    heading: str
    subject: HeadingTopic
    unit: str = ""


@dataclass(frozen=True, eq=False)
class ScheduleHeader:
    grid: Grid
    row: int
    first_data_row: int
    width: int
    columns: tuple[ScheduleColumn, ...]
    notes: tuple[str, ...]
    unread: tuple[Unread, ...]

    @cached_property
    def members_at(self) -> list[int]:
        """The columns that list a mark's members."""
        return [column.at for column in self.columns if column.key == MEMBERS]

    @property
    def remarks(self) -> list[ScheduleColumn]:
        """Columns of words, which are read for what they say of the steel."""
        columns = (each for each in self.unread if is_remarks(each.heading))
        return [ScheduleColumn(each.at, each.heading, ColumnKey("remarks"), "") for each in columns]


def is_remarks(heading: str) -> bool:
    """Not "note", which is the heading for a column to pass over."""
    words = re.findall(r"[^\W\d_]+", heading.casefold())
    return bool(words) and set(words) <= {
        "remark",
        "remarks",
        "notes",
        "comment",
        "comments",
        "and",
        "observaciones",
    }


@lru_cache(maxsize=4096)
def split_heading(heading: str) -> tuple[str, str]:
    """The name and the unit in "bw (in)", "bw [in]", "bw, in" or "bw_in"."""
    name, unit = split_brackets(heading)
    if unit in DASHES and key_of(heading) != key_of(name):  # "Mu (-)" is hogging
        return heading, ""
    if len(unit) == 1 and unit.isupper() and has_zone_letter(heading):  # "Top (M)" is not in meters
        return heading, ""
    if unit == "%" and (key := key_of(name)) and key.name == "loss":
        return name, unit
    if unit and (is_unit(unit) or unit in NO_UNIT):
        return name, "" if unit in NO_UNIT else unit
    if not key_of(heading):
        for at, character in enumerate(heading):
            if character not in " ,_\n" or not at:
                continue
            name, unit = heading[:at], heading[at + 1 :].strip()
            if name.endswith(DASHES) and name[-2:-1] == " ":
                name = name[:-2]
                if is_moment(name) and is_unit(unit):  # in "Mu - kNm" it may be a sign
                    break
            if (key_of(name) or ambiguity(name)) and is_unit(unit):
                return name, unit
    return heading, ""


def is_moment(heading: str) -> bool:
    key = key_of(split_heading(heading)[0])
    return key is not None and key.group == "Mu" and not key.name
