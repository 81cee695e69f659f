"""A building of distinct beams: the whole command, from CSV files to a CSV report.

The times are by the clock. beamcheck uses a second core for part of the work, and mento uses one.
"""

import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

import numpy as np
import polars as pl

from benchmarks.harness.bench import COMBINATIONS, Bench, Comparison
from benchmarks.harness.processes import Usage, checked

BEAMS, SECTIONS = 10_000, 3
LARGER, MOST_SLOWER = 10, 12
TIMES_MENTO, MOST_BYTES = 1000, 1e9
_BEAMS_A_STOREY = 250


def write_schedule(path: Path, beams: int, seed: int = 1) -> None:
    """No two beams have one size, and each section has bars and stirrups of its own."""
    random = np.random.default_rng(seed)
    rows = beams * SECTIONS
    beam = np.arange(rows) // SECTIONS

    def callouts(form: str, first: tuple[int, int], second: tuple[int, int]) -> list[str]:
        return list(map(form.format, random.integers(*first, rows), random.integers(*second, rows)))

    columns = {
        "beam": beam + 1,
        "section": ["left", "middle", "right"] * beams,
        "bw (in)": (14 + beam % 500 / 100).round(2),
        "h (in)": (24 + beam // 500 / 25).round(2),
        "fc (psi)": random.integers(40, 61, beams)[beam] * 100,
        "fy (psi)": 60000,
        "cover (in)": 1.5,
        "bottom": callouts("{} #{}", (3, 5), (7, 10)),
        "top": callouts("{} #{}", (3, 5), (7, 10)),
        "stirrups": callouts("#{} @ {} in closed", (3, 5), (4, 11)),
    }
    pl.DataFrame(columns).write_csv(path)


def write_forces(path: Path, beams: int, every_action: bool, seed: int = 2) -> None:
    """As ETABS exports them: three stations a combination.

    mento is timed on moment and shear alone. `every_action` adds axial force and torque to every row, so
    that each combination has a neutral axis of its own.
    """
    random = np.random.default_rng(seed)
    rows = beams * COMBINATIONS * SECTIONS
    beam, combination, station = np.unravel_index(np.arange(rows), (beams, COMBINATIONS, SECTIONS))

    def forces(low: float, high: float) -> np.ndarray:
        return random.uniform(low, high, rows).round(4)

    def names(prefix: str, numbers: np.ndarray) -> pl.Series:
        return prefix + pl.Series(numbers + 1).cast(pl.String)

    columns = {
        "Story": names("Story", beam // _BEAMS_A_STOREY),
        "Beam": names("B", beam % _BEAMS_A_STOREY),
        "Unique Name": beam + 1,
        "Output Case": names("ULS", combination),
        "Case Type": "Combination",
        "Station": 1.0 + 11 * station,
        "P": forces(-12, 4),
        "V2": forces(5, 40) * np.array([-1, 0.2, 1])[station],
        "V3": forces(-0.1, 0.1),
        "T": forces(-2, 2),
        "M2": forces(-0.3, 0.3),
        "M3": forces(-40, 180) * np.array([-1, 1, -1])[station],
    }
    if not every_action:
        columns |= dict.fromkeys(("P", "V3", "T", "M2"), 0)
    with path.open("wb") as file:
        units = ",,,,,ft,kip,kip,kip,kip-ft,kip-ft,kip-ft"
        file.write(f"TABLE:  Element Forces - Beams\n{','.join(columns)}\n{units}\n".encode())
        pl.DataFrame(columns).write_csv(file, include_header=False)


class Building:
    def __init__(self, folder: Path, beams: int, actions: str) -> None:
        self.schedule, self.forces = (
            folder / f"{name}-{beams}-{actions}.csv" for name in ("beams", "forces")
        )
        self.peak_bytes = 0
        # In a process of its own, or its memory would count in the peak of each that is started later.
        command = [sys.executable, "-m", __name__, self.schedule, self.forces, str(beams), actions]
        subprocess.run(command, check=True)

    def usage(self, suffix: str = ".csv") -> Usage:
        report = self.schedule.with_name(f"report{suffix}")
        usage = checked(self.schedule, "--forces", self.forces, "--code=aci318-19", report=report)
        self.peak_bytes = max(self.peak_bytes, usage.peak_bytes)
        return usage

    def seconds(self, suffix: str = ".csv") -> float:
        return self.usage(suffix).seconds


def measure(bench: Bench) -> Iterator[Comparison]:
    with tempfile.TemporaryDirectory() as folder:
        plain, usual = Building(Path(folder), BEAMS, "MV"), Building(Path(folder), BEAMS, "MVNT")
        large = Building(Path(folder), LARGER * BEAMS, "MVNT")
        like_for_like, mento_section, to_csv, larger = bench.medians(
            plain.seconds, bench.mento_section_seconds, usual.seconds, large.seconds
        )
        peak, larger_peak = usual.peak_bytes, large.peak_bytes
        (to_text,) = bench.medians(lambda: usual.seconds(".txt"))
    title = f"{BEAMS:,} beams x {SECTIONS} x {COMBINATIONS}"
    mento = BEAMS * SECTIONS * mento_section
    yield Comparison(f"{title}, CSV to CSV", like_for_like, mento, target=TIMES_MENTO)
    yield Comparison("  with axial force and torque on every row", to_csv, mento, target=TIMES_MENTO)
    yield Comparison("  the same, to the text summary", to_text, mento)
    # These three are set against their limits, not against mento.
    yield Comparison("  its peak memory, against 1 GB", peak / 1e6, MOST_BYTES / 1e6, 1, "MB")
    larger_title = f"  {LARGER}x the beams, against"
    yield Comparison(f"{larger_title} {MOST_SLOWER}x the time", larger, MOST_SLOWER * to_csv, 1)
    yield Comparison(f"{larger_title} {LARGER}x the memory", larger_peak / 1e6, LARGER * peak / 1e6, 1, "MB")


if __name__ == "__main__":
    write_schedule(Path(sys.argv[1]), int(sys.argv[3]))
    write_forces(Path(sys.argv[2]), int(sys.argv[3]), sys.argv[4] == "MVNT")
