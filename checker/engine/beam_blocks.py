"""Work on a run by column, some beams at a time, and read what it gives beam by beam."""

import heapq
from collections.abc import Callable, Iterable, Iterator
from itertools import pairwise
from operator import itemgetter
from typing import TypeVar

import numpy as np

from checker.engine.check_rows import CheckRows
from checker.engine.evidence import TraceBuilder
from checker.engine.outcome import RunResult

_Found = TypeVar("_Found")
_ROWS_AT_ONCE = 30_000


class BeamBlock:
    """Some beams of one table, with all their rows."""

    def __init__(self, of_table: CheckRows, first: int, stop: int) -> None:
        """`first` and `stop` are places in the run."""
        self.part, self.rows = of_table.part, of_table.of_beams(first, stop)
        self.places = range(*self.part.beams.searchsorted([first, stop]).tolist())

    def evidence(self) -> TraceBuilder:
        begin, end = self.part.first_entry[[self.places.start, self.places.stop]]
        return TraceBuilder(self.part.verdicts, self.part.entries[begin:end])

    def __iter__(self) -> Iterator[tuple[int, slice]]:
        """Each beam's place in the table, and its own among `rows`."""
        ends = self.part.first_entry[self.places.start : self.places.stop + 1]
        return zip(self.places, (slice(*own) for own in pairwise((ends - ends[0]).tolist())), strict=True)


def beam_by_beam(outcome: RunResult, work: Callable[[BeamBlock], Iterable[_Found]]) -> Iterator[_Found]:
    """In the order of `outcome.beams`. `work` gives one thing for each beam of a block."""
    tables, sizes = list(map(CheckRows, outcome.parts)), np.zeros(len(outcome.designs), dtype=int)
    for part in outcome.parts:
        sizes[part.beams] += np.diff(part.first_entry)
    firsts = np.flatnonzero(np.diff(np.cumsum(sizes) // _ROWS_AT_ONCE, prepend=-1)).tolist()
    for first, stop in pairwise([*firsts, len(sizes)]):
        blocks = (BeamBlock(rows, first, stop) for rows in tables if rows.part.beams[-1] >= first)
        found = [zip(each.part.beams[each.places], work(each), strict=True) for each in blocks if each.places]
        yield from map(itemgetter(1), heapq.merge(*found, key=itemgetter(0)))
