"""The engine alone: 100,000 distinct sections, each under 20 combinations, through every check."""

from collections.abc import Iterator

import numpy as np

import checker
from benchmarks.harness.bench import COMBINATIONS, Bench, Comparison, seconds
from checker.model.design import Design

SECTIONS = 100_000


def distinct_designs(count: int, axial: bool, seed: int = 1) -> list[Design]:
    """Rectangles of their own size and strength, with bars at both faces and moments of both signs."""
    random = np.random.default_rng(seed)

    def actions(low: float, high: float, unit: str) -> list[str]:
        return [f"{value} {unit}" for value in random.integers(low, high, COMBINATIONS).tolist()]

    designs = []
    for index in range(count):
        section = {
            "bottom": [f"{random.integers(2, 5)} #{random.integers(6, 10)}"] * int(random.integers(1, 3)),
            "top": f"{random.integers(2, 5)} #{random.integers(6, 10)}",
            "stirrups": f"#{random.integers(3, 5)} @ {random.integers(4, 11)} in",
            "Mu": actions(-150, 250, "kip-ft"),
            "Vu": actions(-60, 60, "kip"),
        }
        if axial:
            section["Nu"] = actions(-10, 30, "kip")
        geometry = {
            "bw": f"{12 + index % 1000 / 100} in",
            "h": f"{20 + index // 1000 / 8} in",
            "cover": "1.5 in",
        }
        materials = {"concrete": {"fc": f"{random.integers(30, 61) * 100} psi"}, "steel": {"fy": "60 ksi"}}
        designs.append(Design.model_validate({**materials, "geometry": geometry, "section": section}))
    return designs


def measure(bench: Bench) -> Iterator[Comparison]:
    for axial in (False, True):
        designs = distinct_designs(SECTIONS, axial)
        ours, mento = bench.medians(
            lambda designs=designs: seconds(lambda: checker.check(designs, "aci318-19").status),
            bench.mento_section_seconds,
        )
        title = f"Engine, {SECTIONS:,} sections x {COMBINATIONS}" + (
            ", each with axial force" if axial else ""
        )
        yield Comparison(title, ours, SECTIONS * mento, target=1000)
