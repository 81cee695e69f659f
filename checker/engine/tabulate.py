"""Designs of one edition as a table."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from checker.engine.actions import UncountedCaseError, tabulate_actions
from checker.engine.options import chosen_options
from checker.engine.table import Actions, ModelSource, Remarks, Table
from checker.engine.unsigned_moments import UNSIGNED, looks_unsigned
from checker.errors import InputError, Problem
from checker.model.design import Design
from checker.model.section import Section
from checker.rules.ruleset import Ruleset
from checker.units.systems import US

_DETAILS_WITHOUT_FORCES = (
    "the typical details cannot be checked without a force table. Give one, or leave out [details] "
    "to check the sections alone"
)
_DETAILS_OF_WHOLE_BEAM = (
    "[details] is not applied to a whole beam. Say where its bars stop with from and to, under "
    "[reinforcement], and leave out [details]"
)


def tabulate(
    ruleset: Ruleset, designs: Mapping[int, Design], by_beam: Sequence[Sequence[Section]] = ()
) -> Table:
    """The designs' sections, or those of `by_beam`, under the actions that they state.

    The keys are the designs' places in the run.
    """
    by_beam = by_beam or [design.sections for design in designs.values()]
    table, options = unloaded_table(ruleset, designs, by_beam)
    sections = [section for some in by_beam for section in some]
    keys = [tuple(options[beam].items()) for beam in table.beam.tolist()]
    try:
        actions, columns, combined = tabulate_actions(ruleset, sections, keys)
    except UncountedCaseError as error:
        beam = int(table.beam[error.section])
        place = error.section - int(np.searchsorted(table.beam, beam))
        advice = "Give the actions already factored, or use a ruleset that combines this case."
        raise InputError.at(designs[beam].locate(f"section[{place}]"), f"{error}. {advice}") from None
    remarks = defaultdict(Remarks, table.remarks)
    for combinations, members in combined:
        if combinations.assumptions or combinations.unconfirmed:
            for beam in set(table.beam[members].tolist()):
                remarks[beam].assumptions += combinations.assumptions
                remarks[beam].unconfirmed += combinations.unconfirmed
    for beam, design in designs.items():
        if looks_unsigned(design):
            remarks[beam].input_warnings.insert(0, UNSIGNED)
    return replace(table, actions=actions, stored=columns, remarks=dict(remarks))


def unloaded_table(
    ruleset: Ruleset, designs: Mapping[int, Design], sections: Sequence[Sequence[Section]]
) -> tuple[Table, dict[int, dict[str, float | str]]]:
    """A table of some sections of each design, with no actions yet, and each design's options."""
    options: dict[int, dict[str, float | str]] = {}
    remarks: dict[int, Remarks] = {}
    problems: list[Problem] = []
    for beam, design in designs.items():
        try:
            options[beam] = chosen_options(design, ruleset)
        except InputError as error:
            problems += error.problems
            continue
        unused = [name for name in design.options if name not in options[beam]]
        warnings = [design.input_warning] if design.input_warning else []
        if design.details and not design.forces and design.details.places_steel:
            warnings.append(_DETAILS_OF_WHOLE_BEAM if design.loads else _DETAILS_WITHOUT_FORCES)
        if unused or warnings:
            remarks[beam] = Remarks(
                [f"options.{name} has no effect under {ruleset.title}" for name in unused],
                input_warnings=warnings,
            )
        if ruleset.system is not US:
            problems += [_ambiguous_bar(design, key) for key in design.ambiguous_bars()]
    if problems:
        raise InputError(dict.fromkeys(problems))
    flat = [section for some in sections for section in some]
    owner = np.repeat(np.arange(len(designs)), [len(some) for some in sections])
    source = ModelSource(ruleset, list(designs.values()), list(options.values()), flat, owner)
    beams = np.fromiter(designs, dtype=np.intp, count=len(designs))[owner]
    names = [section.name for section in flat]
    table = Table(
        ruleset, beams, names, Actions.none(len(flat)), source, polygons=source.polygons, remarks=remarks
    )
    return table, options


def _ambiguous_bar(design: Design, key: str) -> Problem:
    return Problem(
        design.locate(key),
        f"{key} names a bar that is both an inch-pound and a soft-metric size, and the edition is metric. "
        'Under [steel], set bars = "inch-pound" or bars = "soft-metric".',
    )
