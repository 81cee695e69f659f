"""The beams that an edition refuses: for their code, options, bars, load cases or waivers."""

from collections.abc import Mapping
from typing import Any

from checker.engine.run import tables_for
from checker.engine.waivers import misnamed_waivers
from checker.errors import InputError, Problem, WholeTableError
from checker.model import Design
from checker.rules.ruleset import Ruleset


def refusals(designs: Mapping[int, Design], code: str | Ruleset | None) -> dict[int, tuple[Problem, ...]]:
    refused = {}
    accepted: dict[tuple[Any, ...], Ruleset] = {}  # so that beams alike in all that matters are tried once
    of_table: dict[tuple[Any, ...], tuple[Problem, ...]] = {}  # and so that a long table is refused once
    for place, design in designs.items():
        cases = frozenset(
            case for s in design.sections for each in (s.M, s.V, s.T, s.N) for case in each or ()
        )
        table = (getattr(design.forces, "analysis", None), design.seismic.SDS, design.seismic.rho)
        key = (design.code, repr(design.options), cases, bool(design.ambiguous_bars()), table)
        if key in of_table:
            refused[place] = of_table[key]
        elif key not in accepted:
            try:
                accepted[key] = tables_for([design], code)[0].ruleset
            except WholeTableError as error:
                refused[place] = of_table[key] = error.problems
            except InputError as error:
                refused[place] = error.problems
        if key in accepted and (problems := misnamed_waivers(design, accepted[key])):
            refused[place] = tuple(problems)
    return refused
