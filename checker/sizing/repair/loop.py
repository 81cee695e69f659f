"""The repair loop: choose changes on sections, check the whole beam again, and mend what that shows."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from checker.engine.arrays import TOLERANCE
from checker.engine.check_rows import CheckRows
from checker.engine.failures import FailedCheck, beyond, failed_checks
from checker.engine.mends import Mend
from checker.engine.outcome import RunResult
from checker.engine.results import BeamResult
from checker.engine.run import check_designs
from checker.model import Design
from checker.model.whole_beam import whole_beam_faults
from checker.sizing.repair.concrete import beam_moves
from checker.sizing.repair.moves import Freedom, Move
from checker.sizing.repair.search import Attempt, distinct, search, shortfall
from checker.sizing.repair.sections import GivenSections
from checker.sizing.steering import turn_of

_MOST_ROUNDS = 14
_ENOUGH_CHECKED = 4  # whole designs, after which a search that has found something stops


class Repairs(NamedTuple):
    passing: list[tuple[Attempt, BeamResult]]  # the smallest change first
    nearest: Attempt  # to passing, for when none does


def repair(result: RunResult, freedom: Freedom, wanted: int = 1) -> Repairs:
    """Up to `wanted` ways to make the one design of `result` pass. Each has passed every check, whole."""
    given, ruleset = result.designs[0], result.parts[0].table.ruleset
    start = Attempt(given, beyond(failed_checks(result)[0], freedom.excused))
    attempts, nearest = _next_attempts(start, CheckRows(result.parts[0]), freedom, 0, wanted)
    nearest = start if given.loads else nearest  # stations do not show all that a whole beam fails
    passing: list[Attempt] = []
    beams: dict[int, BeamResult] = {}
    checked = 0
    for number in range(1, _MOST_ROUNDS + 1):
        if not (attempts := [each for each in attempts if _can_be_written(each.design)]):
            break
        result = check_designs([each.design for each in attempts], ruleset)
        checked += len(attempts)
        unfinished = []
        for place, faults in enumerate(failed_checks(result)):
            attempt = attempts[place]._replace(faults=beyond(faults, freedom.excused))
            nearest = min(nearest, attempt, key=shortfall)
            if attempt.faults:
                unfinished.append((attempt, attempt.faults[0].rows.of_beams(place, place + 1)))
            else:
                passing.append(attempt)
                beams[id(attempt)] = result.beams[place]
        if passing and checked >= _ENOUGH_CHECKED:
            break
        attempts = [new for each in unfinished for new in _next_attempts(*each, freedom, number, 1)[0]]
    return Repairs([(each, beams[id(each)]) for each in distinct(given, passing)], nearest)


def _can_be_written(design: Design) -> bool:
    if design.loads:
        return not whole_beam_faults(design)
    geometry = design.geometry
    return not (any(geometry._size_faults()) or any(s.placement_faults(geometry) for s in design.sections))


def _next_attempts(
    attempt: Attempt, rows: CheckRows, freedom: Freedom, number: int, wanted: int
) -> tuple[list[Attempt], Attempt]:
    """The changed designs to check in round `number`, and the nearest that a search of sections came."""
    design = attempt.design
    if not design.loads:
        return search(GivenSections(design, rows.table.ruleset, freedom), attempt, wanted)
    from checker.sizing.repair.bar_ends import end_moves  # these two load the layout of a whole beam
    from checker.sizing.repair.stations import MORE_BARS, GoverningStations

    if not all(map(freedom.mends, attempt.faults)):
        return [], attempt
    failures = sorted((fault for fault in attempt.faults if fault.failed), key=turn_of)
    if moves := _before_steel(design, failures, freedom):
        return [attempt.after(moves, ())], attempt
    if MORE_BARS in attempt.kinds:  # the stations cannot see why they were added, and would take them out
        freedom = freedom._replace(permitted=freedom.permitted - {Mend.OTHER_BARS})
    # What the stations show comes before the ends of bars, since it moves the places where bars may end.
    stations = GoverningStations(design, rows, freedom)
    if stations.faults:
        done, nearest = search(stations, attempt._replace(faults=stations.faults), wanted)
        if done or nearest.design is not design:
            return done or [nearest], attempt
    moves = [*end_moves(design, rows, failures, freedom, number), *stations.zone_moves(design, failures)]
    moves = moves or stations.heavier_or_finer_bars(design, failures, number)
    return [attempt.after(moves, ())] if moves else [], attempt


def _before_steel(design: Design, failures: Sequence[FailedCheck], freedom: Freedom) -> list[Move]:
    """The method of analysis, or else the depth that stiffness needs: both change every action."""
    for fault in failures:
        if Mend.ELASTIC_ANALYSIS in freedom.mends(fault):
            return [Move("elastic analysis", 0.0, ((("analysis", "method"), "elastic"),))]
        if Mend.LESS_REDISTRIBUTION in freedom.mends(fault):
            limit = fault.result().trace.operands.get("redistribution_max")
            allowed = math.floor(limit) if isinstance(limit, float) else 0
            return [Move("less redistribution", 0.0, ((("analysis", "redistribution"), allowed),))]
        if Mend.STIFFNESS in freedom.mends(fault):
            # Stiffness grows about as the cube of the depth. The depth that exempts the span may be less.
            own = design.spans[int(fault.column("span_number")) - 1].h or design.geometry.h
            least = own * min(fault.ratio, 8) ** (1 / 3)
            if isinstance(exempting := fault.result().trace.operands.get("h_min"), float):
                exempting *= freedom.stock.system.length.size * (1 - TOLERANCE)
                least = min(least, exempting) if exempting > own else least
            least += design.geometry.h - own
            deeper = filter(freedom.allows, beam_moves(design, fault, Mend.DEPTH, freedom.stock))
            return [move for move in deeper if move.edits[0][1] >= least][:1]
    return []
