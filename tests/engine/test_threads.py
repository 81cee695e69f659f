import numpy as np
import pytest

from checker.engine import threads
from checker.engine.threads import chunks, side_by_side


def test_results_come_in_order_and_few_are_made_ahead():
    taken = []
    results = side_by_side(lambda n: n * n, (taken.append(n) or n for n in range(100)))
    assert next(results) == 0
    assert len(taken) <= 4
    assert list(results) == [n * n for n in range(1, 100)]


def test_an_error_comes_at_its_own_turn():
    results = side_by_side(lambda n: 6 // n, [3, 2, 0, 1])
    assert [next(results), next(results)] == [2, 3]
    with pytest.raises(ZeroDivisionError):
        next(results)


@pytest.mark.parametrize(("beams", "count"), [(3333, 1), (3334, 2), (10_000, 4)])
def test_chunks_cover_whole_beams_and_fill_every_thread(monkeypatch, beams, count):
    monkeypatch.setattr(threads, "_THREADS", 2)
    found = chunks(np.arange(beams).repeat(3))
    assert len(found) == count
    assert [n for first, stop in found for n in range(first, stop)] == list(range(3 * beams))
    assert all(first % 3 == 0 for first, _ in found)
