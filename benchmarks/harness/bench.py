"""What a scenario is given, and what it returns."""

import statistics
import subprocess
import time
from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from benchmarks.harness.environment import ROOT, mento_python

DEMO = ROOT / "fixtures" / "examples" / "b1.toml"
MENTO_SIDE = Path(__file__).with_name("mento_side.py")
COMBINATIONS = 20


@dataclass(frozen=True)
class Comparison:
    """Seconds for the same work. `target` is the least that `theirs / ours` should be."""

    title: str
    ours: float
    theirs: float
    target: float | None = None
    unit: str = ""  # of `ours` and `theirs`, where they are not seconds

    @property
    def ratio(self) -> float:
        return self.theirs / self.ours

    @property
    def missed(self) -> bool:
        return self.target is not None and self.ratio < self.target


@dataclass
class Bench:
    repeats: int
    base_python: str | None = None

    def medians(self, *sides: Callable[[], float]) -> list[float]:
        """The median of what each side returns. They take turns, so that a busy machine slows all alike."""
        rounds = [[side() for side in sides] for _ in range(self.repeats)]
        return [statistics.median(column) for column in zip(*rounds, strict=True)]

    def mento_command(self, *arguments: object) -> list[str]:
        return [str(self._mento), str(MENTO_SIDE), *map(str, arguments)]

    def mento_seconds(self, *arguments: object) -> float:
        """The time that a task of mento_side.py reports, which leaves out its start-up."""
        return float(
            subprocess.run(self.mento_command(*arguments), check=True, stdout=subprocess.PIPE).stdout
        )

    def mento_section_seconds(self) -> float:
        """mento's time for one section under 20 combinations. Give it to `medians` as a side."""
        return self.mento_seconds("sections", COMBINATIONS, 50)

    @cached_property
    def _mento(self) -> Path:
        return mento_python(self.base_python)


def seconds(work: Callable[[], object], count: int = 1) -> float:
    """The mean time of `count` calls."""
    start = time.perf_counter()
    for _ in range(count):
        work()
    return (time.perf_counter() - start) / count


def command_seconds(command: Sequence[str | Path], exits: Collection[int] = (0,)) -> float:
    """The time of a whole process. One that ends in an unexpected way stops the benchmark."""
    start = time.perf_counter()
    done = subprocess.run(command, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, text=True)
    elapsed = time.perf_counter() - start
    if done.returncode not in exits:
        raise SystemExit(f"{' '.join(map(str, command))} exited with {done.returncode}:\n{done.stderr}")
    return elapsed
