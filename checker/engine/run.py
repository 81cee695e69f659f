"""The one way into the engine: designs to tables, and tables to verdicts."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence

from checker.bulk import collection_paused
from checker.engine.editions import edition
from checker.engine.options import suggestion
from checker.engine.outcome import RunResult
from checker.engine.table import Table
from checker.engine.tabulate import tabulate
from checker.engine.verdicts import evaluate_tables
from checker.engine.waivers import is_known_check, waive
from checker.errors import Argument, InputError, Problem, WholeTableError
from checker.model.design import Design
from checker.rules.ruleset import Ruleset

_Tabulate = Callable[[Ruleset, Mapping[int, Design]], Table]


@collection_paused()
def check_designs(
    designs: Sequence[Design],
    code: str | Ruleset | None = None,
    *,
    only: Sequence[str] = (),
    require_all: bool = False,
    reported: bool = True,
) -> RunResult:
    """Check beams of any kind under `code`, or each under its own edition.

    Trials that are not `reported` do not find what a report would list as not checked.
    """
    return check_tables(
        designs, _tables(designs, code), only=only, require_all=require_all, reported=reported
    )


def tables_for(designs: Sequence[Design], code: str | Ruleset | None = None) -> list[Table]:
    """The tables that `check_designs` would check. Each design is in one."""
    return list(_tables(designs, code))


def check_tables(
    designs: Sequence[Design],
    tables: Iterable[Table],
    *,
    only: Sequence[str] = (),
    require_all: bool = False,
    reported: bool = True,
) -> RunResult:
    """Check tables made from `designs`. A design that is in no table is not reported."""
    verdicts = evaluate_tables(tables, only, reported=reported)
    for some in verdicts:
        for pattern in only:
            if not is_known_check(pattern, some.table.ruleset):
                advice = suggestion(pattern, list(some.table.ruleset.checks))
                raise InputError.at(Argument("only"), f'"{pattern}" names no check. {advice}')
        waive(some, designs)
    return RunResult(designs, verdicts, only=tuple(only), require_all=require_all)


def _tables(designs: Sequence[Design], code: str | Ruleset | None) -> Iterator[Table]:
    problems: list[Problem] = []
    for ruleset, some in by_edition(designs, code).items():
        for make, batch in _batches(some):
            try:
                yield make(ruleset, batch)
            except WholeTableError:
                raise
            except InputError as error:
                problems += error.problems
    if problems:
        raise InputError(dict.fromkeys(problems))


def _batches(designs: Mapping[int, Design]) -> Iterator[tuple[_Tabulate, Mapping[int, Design]]]:
    """The designs that share a table, by where their demands come from, and what makes that table.

    The imports are here so that a file of sections waits for neither.
    """
    whole = {place: design for place, design in designs.items() if design.loads}
    linked = {place: design for place, design in designs.items() if design.forces and not design.loads}
    if len(whole) + len(linked) < len(designs):
        yield tabulate, {at: each for at, each in designs.items() if at not in whole and at not in linked}
    if whole:
        from checker.engine.member.tables import tabulate_beams

        yield tabulate_beams, whole
    if linked:
        from checker.engine.forces.tables import batches, tabulate_forces

        yield from ((tabulate_forces, batch) for batch in batches(linked))


def by_edition(designs: Sequence[Design], code: str | Ruleset | None) -> dict[Ruleset, dict[int, Design]]:
    """The designs under each ruleset, by their places in the run."""
    if not designs:
        raise InputError.at("", "There is no design to check.")
    if code is not None:
        return {edition(code) if isinstance(code, str) else code: dict(enumerate(designs))}
    groups: dict[Ruleset, dict[int, Design]] = defaultdict(dict)
    rulesets: dict[str | None, Ruleset | None] = {}
    problems: list[Problem] = []
    for place, design in enumerate(designs):
        if design.code not in rulesets:
            try:
                rulesets[design.code] = _own_edition(design)
            except InputError as error:
                rulesets[design.code] = None
                problems += error.problems
        ruleset = rulesets[design.code]
        if ruleset is not None:
            groups[ruleset][place] = design
    if problems:
        raise InputError(problems)
    return groups


def _own_edition(design: Design) -> Ruleset:
    if design.code is None:
        advice = 'Add a line code = "...", or pass `code=`. `beamcheck rules` lists the editions.'
        raise InputError.at(design.source, f"{design.name} names no edition. {advice}")
    try:
        return edition(design.code)
    except InputError as error:
        raise InputError(
            Problem(problem.where or design.locate("code"), problem.message) for problem in error.problems
        ) from None
