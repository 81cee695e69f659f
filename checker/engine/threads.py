"""Cut a run into chunks, and work on them at once. NumPy lets other threads run while it computes."""

import math
import os
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from itertools import chain, islice, pairwise
from typing import TypeVar

from checker.engine.arrays import Array

_Given = TypeVar("_Given")
_Made = TypeVar("_Made")

# More threads than this mostly wait for the interpreter.
_THREADS = min(os.cpu_count() or 1, 3)
# Sections are taken a chunk at a time, so that working memory does not grow with the run.
CHUNK_SIZE = 10_000


def chunks(beam: Array) -> list[tuple[int, int]]:
    """Even ranges of about CHUNK_SIZE sections at most, cut between beams. `beam` is each section's."""
    count = math.ceil(len(beam) / CHUNK_SIZE)
    if count > 1:
        count += -count % _THREADS  # so that no thread is left to finish alone
    starts = beam.searchsorted(beam[:: math.ceil(len(beam) / count)]).tolist()
    return list(pairwise([*dict.fromkeys(starts), len(beam)]))


def side_by_side(work: Callable[[_Given], _Made], items: Iterable[_Given]) -> Iterator[_Made]:
    """The results in the items' order. Only a few are made ahead of the one that is asked for.

    An error or an interrupt drops the work not yet begun.
    """
    rest = iter(items)
    first = list(islice(rest, 2))
    if len(first) < 2:
        yield from map(work, first)
        return
    from concurrent.futures import Future, ThreadPoolExecutor

    pool, begun = ThreadPoolExecutor(_THREADS), deque[Future[_Made]]()
    try:
        for item in chain(first, rest):
            begun.append(pool.submit(work, item))
            if len(begun) > _THREADS:
                yield begun.popleft().result()
        while begun:
            yield begun.popleft().result()
    finally:
        pool.shutdown(wait=False, cancel_futures=True)
