"""How well the sources support each rule of an edition, from `rulesets/evidence.toml`."""

from collections import defaultdict
from functools import cache
from pathlib import Path
from typing import NamedTuple

from checker.rules import catalogue
from checker.rules.cache import cached_toml
from checker.rules.ruleset import Check, Combination, Rule, Ruleset, Value

# Best first. "nearby" is a neighboring edition, the twin in the other units, or an adapted code.
SEEN, NEARBY, MEMORY = GRADES = ("seen", "nearby", "memory")
EVIDENCE_FILE = "evidence.toml"
_PREFIXES = {"Combination": "combination.", "LoadKind": "load.", "Option": "options.", "ByHand": "by_hand."}


class Support(NamedTuple):
    """What one source shows of one rule."""

    source: str
    grade: str
    of_marked: bool  # it bears on the very figure that is marked `unconfirmed`


def rule_key(rule: Rule) -> str:
    """A name that no rule of another kind has, such as `phi_v` or `combination.wind`."""
    return _PREFIXES.get(type(rule).__name__, "") + rule.name


def shipped_edition(ruleset: Ruleset) -> str:
    """The edition that a ruleset is, or amends; "" for a code of the user's own."""
    return next(filter(catalogue.folder, ruleset.lineage), "")


def is_graded(rule: Rule) -> bool:
    """Whether it is a provision with a formula, or has a figure that is marked."""
    return (rule.cites_code and isinstance(rule, Value | Check | Combination)) or is_marked(rule)


def is_marked(rule: Rule) -> bool:
    """Whether it, or any case of it, is `unconfirmed`."""
    cases = rule.cases if isinstance(rule, Value | Check) else ()
    return bool(rule.unconfirmed) or any(case.unconfirmed for case in cases)


def supports(ruleset: Ruleset, rule: Rule) -> list[Support]:
    """The sources for a rule, best first. A user's own rule has none, whatever clause it cites."""
    if not catalogue.is_shipped(rule.file):
        return []
    found = _supports(catalogue.SHIPPED, shipped_edition(ruleset), ruleset.system.name)
    return sorted(found.get(rule_key(rule), ()), key=lambda each: GRADES.index(each.grade))


def grade(ruleset: Ruleset, rule: Rule, *, marked: bool) -> str:
    """One of GRADES, or "" for a rule that is not graded or is the user's own.

    `marked` asks about a figure that is `unconfirmed`, which is never graded as seen.
    """
    if not (catalogue.is_shipped(rule.file) and is_graded(rule)):
        return ""
    found = supports(ruleset, rule)
    if marked:
        return NEARBY if any(each.of_marked for each in found) else MEMORY
    return found[0].grade if found else MEMORY


def short_name(edition: str, units: str) -> str:
    """As the evidence file names an edition: `99`, `99-wsd`, or in SI `99M`."""
    return edition.partition("-")[2] + "M" * (units == "si")


@cache
def _supports(root: Path, edition: str, units: str) -> dict[str, list[Support]]:
    file, name, found = root / EVIDENCE_FILE, short_name(edition, units), defaultdict(list)
    for source in cached_toml(file)["source"] if file.exists() else ():
        for finding in source["found"]:
            for level in (SEEN, NEARBY):
                if name in finding.get(level, "").split():
                    for key in ("rules", "marked"):
                        for rule in finding.get(key, "").split():
                            found[rule].append(Support(source["title"], level, key == "marked"))
    return dict(found)
