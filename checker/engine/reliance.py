"""The rules that a beam's verdicts rest on, each with its grade of evidence and any sign-off."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import cached_property, lru_cache

from checker.rules.grades import GRADES, MEMORY, grade, is_graded, rule_key
from checker.rules.ruleset import Check, Rule, Ruleset
from checker.rules.sign_off import SignOff
from checker.structs import struct

NEAR_LIMIT = 0.9  # the ratio from which a check's doubtful rules are footnoted
SIGNED = "signed"
_FROM_MEMORY = "The rule is from memory."


@dataclass(frozen=True)
class Footnote:
    """A doubt about a rule that a result relies on."""

    rule: str
    title: str
    clause: str
    why: str
    grade: str = ""  # "" for a user's own rule

    @property
    def text(self) -> str:
        return f"{self.title} ({self.clause}): {self.why}"


@struct()
class RuleUse:
    """A rule as a beam used it. `clause` and `doubt` are those of the case taken, if that is marked."""

    key: str
    clause: str
    doubt: str
    near_limit: bool
    rule: Rule = field(compare=False)

    @classmethod
    def of(cls, rule: Rule, near_limit: bool) -> "RuleUse":
        return cls(rule_key(rule), rule.clause, rule.unconfirmed, near_limit, rule)


@struct(eq=False)
class Reliance:
    """Beams that use the same rules in the same way share one."""

    ruleset: Ruleset
    uses: frozenset[RuleUse]
    sign_off: SignOff | None

    @cached_property
    def unconfirmed(self) -> tuple[Footnote, ...]:
        """Every marked rule that was used, and is not signed off."""
        return self._notes(use for use in self.uses if use.doubt)

    @cached_property
    def footnotes(self) -> tuple[Footnote, ...]:
        """Of the checks that fail or are near their limit: those from memory, and the marked rules behind."""
        return self._notes(
            use
            for use in self.uses
            if use.near_limit
            and (use.doubt or (isinstance(use.rule, Check) and _grade(self.ruleset, use) == MEMORY))
        )

    @cached_property
    def grades(self) -> dict[str, str]:
        """By rule: SIGNED, or the lowest grade among the cases used. A user's own count only if signed."""
        found: dict[str, str] = {}
        for use in self.uses:
            if self._signed.get(use.key):
                found[use.key] = SIGNED
            elif level := _grade(self.ruleset, use):
                found[use.key] = max(level, found.get(use.key, level), key=GRADES.index)
        return dict(sorted(found.items()))

    @cached_property
    def lapsed(self) -> dict[str, str]:
        """The titles, by key, of the rules that have changed since they were signed off."""
        return dict(sorted({(u.key, u.rule.title) for u in self.uses if self._signed.get(u.key) is False}))

    @cached_property
    def _signed(self) -> dict[str, bool | None]:
        if self.sign_off is None:
            return {}
        stated = stated_rules(self.ruleset)
        keys = {use.key for use in self.uses} & stated.keys()
        return {key: self.sign_off.holds(self.ruleset, stated[key]) for key in keys}

    def _notes(self, uses: Iterable[RuleUse]) -> tuple[Footnote, ...]:
        notes = {
            Footnote(u.rule.name, u.rule.title, u.clause, u.doubt or _FROM_MEMORY, _grade(self.ruleset, u))
            for u in uses
            if not self._signed.get(u.key)
        }
        return tuple(sorted(notes, key=lambda note: (note.rule, note.clause, note.why)))


@lru_cache(maxsize=4096)
def _grade(ruleset: Ruleset, use: RuleUse) -> str:
    return grade(ruleset, use.rule, marked=bool(use.doubt))


def stated_rules(ruleset: Ruleset) -> dict[str, Rule]:
    """The rules that can be graded and signed off, by key."""
    tables = (ruleset.checks, ruleset.values, ruleset.combinations, ruleset.loads)
    return {rule_key(rule): rule for table in tables for rule in table.values() if is_graded(rule)}
