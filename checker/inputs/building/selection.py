"""Which of a force table's cases are checked, and as what."""

import re
from collections.abc import Iterable, Sequence
from fnmatch import fnmatchcase
from typing import NamedTuple

from checker.errors import InputError, Problem, UnknownName
from checker.inputs.building.factors import Loads, terms_in
from checker.inputs.building.force_options import ForceOptions
from checker.inputs.building.levels import is_service, lacks_gravity, lacks_live_load, may_hold_live_load
from checker.inputs.forces import CASE_KINDS, OutputCase, recognise_case
from checker.inputs.forces.envelopes import UNNAMED
from checker.inputs.forces.table import ENVELOPE

FACTORED, IGNORE = "factored", "ignore"
SEISMIC_GRAVITY = "seismic-gravity"  # a factored combination: the gravity load that acts with an earthquake
_KINDS = {kind.casefold(): kind for kind in (*CASE_KINDS, FACTORED, IGNORE, SEISMIC_GRAVITY)}
# For a table with no Case Type column.
_COMBINATION_NAME = re.compile(
    r"comb|dcon|env|(?<![a-z])(?:uls|sls|elu|lrfd|strength|ultimate|factored)|^u ?\d|^[01]\.\d+ ?[a-z(*]",
    re.I,
)
_FACTORED_LOAD = re.compile(r"(?<![\d.])[01]\.\d+[ *(]*([a-z]+)", re.I)
_CONFIRM = "Export the strength combinations or the load cases, or confirm these with --combinations"
_ONLY_SERVICE = "every combination is {} like a service one ({})"
_NO_GRAVITY = "no combination factors up the dead or live load ({})"
_NO_LIVE = "no strength combination holds live load ({})"


class Selection(NamedTuple):
    """The cases that are used, by name."""

    factored: list[str]
    kinds: dict[str, str]  # the load cases that the edition is to combine
    assumptions: list[str]
    left_out: list[str]  # for the list of what is not checked
    doubts: list[str]  # why no beam can pass
    earthquake: bool  # in any case or combination, whether or not it is used
    seismic_gravity: list[str]


def fits(pattern: str, name: str) -> bool:
    """A name may itself hold brackets or stars, so it is first compared as it stands."""
    pattern, name = pattern.strip().casefold(), name.casefold()
    return pattern == name or fnmatchcase(name, pattern)


def some(names: Iterable[str], most: int = 8) -> str:
    listed = list(names)
    more = f" and {len(listed) - most:,} more" if len(listed) > most else ""
    return ", ".join(listed[:most]) + more


def select(cases: Sequence[OutputCase], held: Loads, choices: ForceOptions, where: str) -> Selection:
    """Load cases are combined only if the table has no combination, or the user gives some case a kind."""
    named = {case.name: case for case in cases if case.type != ENVELOPE}
    named |= {case.name: case for case in cases if case.type != ENVELOPE and case.is_combination}
    told = _told(list(named), choices, where)
    confirmed = FACTORED in told.values()
    gravity = [name for name, kind in told.items() if kind == SEISMIC_GRAVITY]
    told |= dict.fromkeys(gravity, FACTORED)
    beside = any(case.is_combination for case in named.values())
    combinations = [
        name
        for name, case in named.items()
        if _is_combination(case, told.get(name), choices, beside)
        or (held.is_defined(name) and not (case.type or name in told))
    ]
    loads = [name for name in named if name not in combinations and told.get(name) != IGNORE]
    factored = _picked(combinations, choices.combinations, where, only_envelopes=not named)
    has_envelopes = any(case.type == ENVELOPE for case in cases)
    combine = any(name in told for name in loads) or not (factored or has_envelopes)
    kinds = {name: told.get(name) or recognise_case(name) for name in loads}
    # With no type column, an unknown name may be a combination, which must not be passed over.
    in_doubt = [] if choices.combinations else [name for name in loads if not named[name].type]
    if unknown := [name for name in (loads if combine else in_doubt) if kinds[name] is None]:
        raise InputError(_unmapped(named[name], where) for name in unknown[:20])
    used = {name: kind for name, kind in kinds.items() if kind and combine}
    if not (factored or used or has_envelopes):
        raise InputError.at(where, "every case is ignored, so there are no forces to check.")

    assumptions = []
    if factored:
        assumptions.append(f"Combinations are taken as factored: {some(factored)}")
    if service := [name for name in factored if is_service(name, held)]:
        assumptions.append(f"Taken as factored, though named like service combinations: {some(service)}")
    assumptions += [
        f'Load case "{name}" is taken as {kind}' + ("" if name in told else ", by its name")
        for name, kind in used.items()
    ]
    left_out = {
        "combinations that were not picked": [name for name in combinations if name not in factored],
        "load cases, since the table has combinations": [] if combine else loads,
        "ignored cases": [name for name, kind in told.items() if kind == IGNORE],
    }
    said = [f"{what} ({some(names)})" for what, names in left_out.items() if names]
    doubts = []
    if not (choices.combinations or confirmed or used):
        designed = [case.name for case in cases if case.type == ENVELOPE and case.name != UNNAMED]
        doubts = _below_strength(factored, list(dict.fromkeys(designed)), list(named), held)
    if factored and not (doubts or used or has_envelopes) and lacks_live_load(factored, held):
        said.append("live load (no strength combination holds it)")
    earthquake = any(_holds_earthquake(case, told.get(case.name), held) for case in cases)
    return Selection(factored, used, assumptions, said, doubts, earthquake, gravity)


def _below_strength(factored: list[str], designed: list[str], names: list[str], held: Loads) -> list[str]:
    """`designed` are those in design envelopes, which name only the combinations that govern."""
    checked = [*factored, *designed]
    if checked and all(is_service(name, held) for name in checked):
        how = "defined" if any(map(held.is_defined, checked)) else "named"
        advice = "Design the model for its strength combinations" if designed else _CONFIRM
        return [f"{_ONLY_SERVICE.format(how, some(checked, 4))}. {advice}"]
    if designed or not factored:
        return []
    if lacks_gravity(factored, held):
        return [f"{_NO_GRAVITY.format(some(factored, 4))}. {_CONFIRM}"]
    if lacks_live_load(factored, held) and may_hold_live_load(names, held):
        return [f"{_NO_LIVE.format(some(factored, 4))}. {_CONFIRM}"]
    return []


def wanted(
    cases: Iterable[OutputCase], selection: Selection, held: Loads, choices: ForceOptions
) -> list[str]:
    """The names of those cases, from outside the table, that might govern were they in it."""

    def matters(case: OutputCase) -> bool:
        if not _is_combination(case, None, choices, True) and (case.type or recognise_case(case.name)):
            return bool(selection.kinds)
        if choices.combinations:
            return any(fits(pattern, case.name) for pattern in choices.combinations)
        return not is_service(case.name, held)

    return list(dict.fromkeys(case.name for case in cases if matters(case)))


def _holds_earthquake(case: OutputCase, told: str | None, held: Loads) -> bool:
    if told in CASE_KINDS:
        return told == "E"
    return "respspec" in case.type.casefold() or held.holds_earthquake(case.name)


def _is_named_like_a_combination(name: str) -> bool:
    """A factor must stand before a load: "Live 1.5kPa" is a load case."""
    has_factor = any(map(recognise_case, _FACTORED_LOAD.findall(name)))
    kinds = [term.kind for term in terms_in(name)]
    return bool(_COMBINATION_NAME.search(name)) or has_factor or (len(kinds) > 1 and all(kinds))


def _is_combination(
    case: OutputCase, told: str | None, choices: ForceOptions, beside_combinations: bool
) -> bool:
    if told is not None:
        return told == FACTORED
    # A combination that is run with P-delta is a nonlinear load case.
    is_nonlinear = beside_combinations and case.type.casefold().startswith("non")
    if case.is_combination is not None and not is_nonlinear:
        return case.is_combination
    picked = any(fits(pattern, case.name) for pattern in choices.combinations)
    return recognise_case(case.name) is None and (picked or _is_named_like_a_combination(case.name))


def _told(names: list[str], choices: ForceOptions, where: str) -> dict[str, str]:
    told: dict[str, str] = {}
    # A name outranks a glob that also fits it.
    exact = {name.casefold() for name in names}
    for pattern, written in sorted(choices.cases.items(), key=lambda item: item[0].casefold() in exact):
        kind = _KINDS.get(written.strip().casefold()) or recognise_case(written)
        if kind is None:
            kinds = f"{' '.join(CASE_KINDS)}, {SEISMIC_GRAVITY}, {FACTORED} or {IGNORE}"
            raise InputError.at(
                f"case {pattern}={written}", f'"{written}" is not a kind of load. Use {kinds}.'
            )
        found = [pattern] if pattern in names else [name for name in names if fits(pattern, name)]
        if not found:
            has = f"It has {some(names, 20)}." if names else "Design envelopes have none."
            raise InputError.at(where, f'has no case named "{pattern}". {has}')
        told |= dict.fromkeys(found, kind)
    return told


def _picked(combinations: list[str], patterns: Sequence[str], where: str, only_envelopes: bool) -> list[str]:
    for pattern in patterns:
        if not any(fits(pattern, name) for name in combinations):
            has = f"It has {some(combinations, 20)}." if combinations else "It has only load cases."
            if only_envelopes:
                has = "Design envelopes keep only what governs, so none can be picked. Export element forces."
            raise InputError.at(where, f'has no combination that matches "{pattern}". {has}')
    return [name for name in combinations if not patterns or any(fits(each, name) for each in patterns)]


def _unmapped(case: OutputCase, where: str) -> Problem:
    what = "load case" if case.type else "load case or combination"
    return UnknownName(
        where,
        f'the kind of {what} "{case.name}" is not known. Give --case "{case.name}=KIND", where KIND is '
        f"one of {' '.join(CASE_KINDS)}, {FACTORED} or {IGNORE}.",
        "cases",
        case.name,
    )
