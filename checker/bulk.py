"""Long work: building many designs at once, and waiting for a library."""

import gc
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import TypeVar

_Made = TypeVar("_Made")

_MANY_OBJECTS = 100_000
_GLANCE_SECONDS = 0.2


@contextmanager
def collection_paused() -> Iterator[None]:
    """Designs hold no cycles, yet the collector's passes over them double the time to build thousands."""
    was_running = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_running:
            if gc.get_count()[0] > _MANY_OBJECTS and not gc.get_freeze_count():
                # This ages them at no cost. Otherwise the collector would at once pass over them all.
                gc.freeze()
                gc.unfreeze()
            gc.enable()


def interruptibly(work: Callable[[], _Made]) -> _Made:
    """Python heeds Ctrl-C only between calls to a library, so a long call is made in a thread."""
    from concurrent.futures import ThreadPoolExecutor, wait

    pool = ThreadPoolExecutor(1)
    result = pool.submit(work)
    pool.shutdown(wait=False)
    while not wait([result], _GLANCE_SECONDS).done:  # On Windows a wait with no end cannot be interrupted.
        pass
    return result.result()
