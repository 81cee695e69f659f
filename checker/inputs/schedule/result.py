"""What is read from a schedule."""

from dataclasses import dataclass, field
from typing import NamedTuple

from checker.errors import Problem
from checker.inputs.sheets.grid import Grid
from checker.model import Design

NOTE_IN_DOUBT = "a general note may change its steel, and is not applied"


class UnappliedNote(Problem):
    """A note that may give some beams other steel or another strength than they were checked with."""


class UnreadColumns(str):
    """The note that lists a sheet's columns that are not read."""

    headings: tuple[str, ...] = ()


class Mark(NamedTuple):
    """How a schedule names a beam, for matching it to forces. What it does not give is ""."""

    storey: str
    label: str
    unique_name: str

    @property
    def name(self) -> str:
        if not self.label:
            return self.unique_name
        if self.storey:
            return f"{self.storey} {self.label}"
        return f"{self.label} ({self.unique_name})" if self.unique_name else self.label


class Captions(NamedTuple):
    """What stands over a beam, and may name a storey that its row does not."""

    latest: str = ""  # among the rows
    titles: tuple[str, ...] = ()  # above the header, nearest first, then the sheet's or the file's name


class SheetNote(NamedTuple):
    """A row of words that is no beam: a title, a caption or a note."""

    grid: Grid
    row: int
    words: str

    @property
    def where(self) -> str:
        return self.grid.address(self.row)


@dataclass
class RowCounts:
    used: int = 0
    # Bad rows, and the other rows of their beams.
    spoilt: int = 0
    headings: int = 0
    empty: int = 0
    ignored: int = 0

    @property
    def total(self) -> int:
        return self.used + self.spoilt + self.headings + self.empty + self.ignored


@dataclass
class Schedule:
    designs: list[Design] = field(default_factory=list)
    # One of each for each design, in the same order.
    marks: list[Mark] = field(default_factory=list)
    captions: list[Captions] = field(default_factory=list)
    # By a design's index, why it cannot pass on the schedule's own forces.
    doubts: dict[int, str] = field(default_factory=dict)
    # Beams that gave no design. None of their sections is checked.
    spoilt: list[Mark] = field(default_factory=list)
    problems: list[Problem] = field(default_factory=list)
    why_spoilt: dict[str, list[Problem]] = field(default_factory=dict)  # their own problems, by name
    # What was assumed or left unread, for the report.
    notes: list[str] = field(default_factory=list)
    sheet_notes: list[SheetNote] = field(default_factory=list)
    questioned: set[Grid] = field(default_factory=set)  # sheets with a note that may change their steel
    rows: RowCounts = field(default_factory=RowCounts)
