"""A whole sweep of 100,000 beams under two editions, from a cold start to the examples on disk."""

import sys
import tempfile
from collections.abc import Iterator
from functools import partial

from benchmarks.harness.bench import Bench, Comparison, command_seconds

BEAMS, MENTO_SECTIONS = 100_000, 200


def measure(bench: Bench) -> Iterator[Comparison]:
    for old, new in (("aci318-14", "aci318-19"), ("aci318-99", "aci318-19")):
        with tempfile.TemporaryDirectory() as folder:
            command = [sys.executable, "-m", "checker", "sweep", old, new, "-n", str(BEAMS), "-o", folder]
            ours, mento = bench.medians(partial(command_seconds, command), bench.mento_section_seconds)
        title = f"Sweep of {BEAMS:,}, {old} to {new}"
        yield Comparison(title, ours, MENTO_SECTIONS * mento, target=1)
