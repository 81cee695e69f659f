"""Follow formulas backwards, row by row, to the names and cases that a result rests on."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import reduce
from typing import Any

import numpy as np

from checker.engine.arrays import FALSE, TRUE, UNKNOWN, Array, anywhere, fold, is_unknown
from checker.engine.facts.registry import FACTS, PROCEDURES
from checker.engine.formulas import members
from checker.engine.frame import Frame
from checker.rules.lookups import Lookup, lookup_in
from checker.rules.printing import symbol
from checker.rules.ruleset import Case, Check, Rule, Value
from checker.rules.tree import AGGREGATES, Call, Is, Logic, Name, Node, children


class UsedRules:
    """What some rows use. A case that a row does not take, or an operand that it skips, is not used."""

    def __init__(self, frame: Frame) -> None:
        self.frame = frame
        self.names: dict[str, Array] = {}
        self.cases: list[tuple[Value | Check, Case, Array]] = []
        self.checks: list[tuple[Check, Array]] = []
        self.elsewhere: dict[Lookup, Any] = {}  # for each look-up, one of this class in its own frame

    def check(self, check: Check, rows: Array) -> None:
        self.checks.append((check, rows))
        self._besides(check, rows)
        if check.applies is not None:
            self.formula(check.applies, rows)
            rows = rows & (self.frame.condition(check.applies) == TRUE)
        if rows.any():
            self._cases(check, check.cases, rows)
        if check.exempt is not None and (unmet := rows & self._unmet(check)).any():
            self.formula(check.exempt, unmet)

    def formula(self, node: Node, rows: Array) -> None:
        if isinstance(node, Name | Is):
            self.name(node.name, rows)
        elif isinstance(node, Logic):
            self._logic(node, rows)
        elif isinstance(node, Call):
            self._call(node, rows)
        else:
            for child in children(node):
                self.formula(child, rows)

    def name(self, name: str, rows: Array) -> None:
        # Under one combination the value is not needed, and most are never worked out.
        combinations = self.frame[name].shape[1] if rows.shape[1] > 1 else 1
        rows = fold(rows, (2 if self.frame.ruleset.terms[name].per_item else 1, combinations))
        seen = self.names.get(name)
        if seen is not None:
            rows = rows & ~seen
        if not anywhere(rows):
            return
        self.names[name] = rows if seen is None else rows | seen
        value = self.frame.ruleset.values.get(name)
        if value is not None:
            self._cases(value, value.cases, rows)
        elif lookup := lookup_in(name):
            there, found = self.frame.elsewhere(lookup)
            if lookup not in self.elsewhere:
                self.elsewhere[lookup] = type(self)(there)
                self.elsewhere[lookup].cases = self.cases
            self.elsewhere[lookup].name(lookup.target, rows & found)

    def assumptions(self) -> Iterator[tuple[str, Array]]:
        """Each default that was used, and the rows that used it."""
        frame = self.frame
        for there in self.elsewhere.values():
            yield from there.assumptions()
        for name in frame.ruleset.terms:
            if name not in self.names or name in frame.ruleset.values or lookup_in(name):
                continue
            fact = FACTS.get(name)
            if fact is None:
                option = frame.ruleset.options[name.removeprefix("options.")]
                text = option.default and f'{option.title}: "{option.default}" ({name} is not given)'
            else:
                text = fact.assumption
            if text:
                assumed = fact.assumed(frame) if fact and fact.assumed else frame.unstated(name)
                rows = self.names[name] & assumed
                if rows.any():
                    yield text, rows

    def rules(self) -> Iterator[tuple[Rule, Array]]:
        """Each rule that was used. A marked case comes again, under its own clause and doubt."""
        yield from self.checks
        for rule, case, rows in self.cases:
            if isinstance(rule, Value):
                yield rule, rows
            if case.unconfirmed:
                yield replace(rule, clause=case.clause, unconfirmed=case.unconfirmed), rows

    def unconfirmed(self) -> Iterator[tuple[Rule, Array]]:
        return ((rule, rows) for rule, rows in self.rules() if rule.unconfirmed)

    def _unmet(self, check: Check) -> Array:
        unmet = np.zeros((1, 1, 1), dtype=bool)
        for case, _, taken, _ in self.frame.branches(check.cases):
            if case.then is not None:
                fails = self.frame.condition(case.then) == FALSE
                unmet = unmet | (fails if taken is None else fails & taken)
        return unmet

    def _besides(self, check: Check, rows: Array) -> None:
        for name in check.shows:
            self.name(name, rows)

    def _cases(self, rule: Value | Check, cases: Sequence[Case], rows: Array) -> None:
        for case, asked, taken, _ in self.frame.branches(cases):
            if case.when is not None:
                asking = rows if asked is None else rows & asked
                if not anywhere(asking):
                    return
                self.formula(case.when, asking)
            taking = rows if taken is None else rows & taken
            if taken is None or anywhere(taking):
                self.cases.append((rule, case, taking))
                if case.then is not None:
                    self.formula(case.then, taking)

    def _logic(self, node: Logic, rows: Array) -> None:
        settled = FALSE if node.op == "and" else TRUE
        for operand in node.operands:
            self.formula(operand, rows)
            rows = rows & (self.frame.condition(operand) != settled)
            if not anywhere(rows):
                return

    def _call(self, node: Call, rows: Array) -> None:
        procedure = PROCEDURES.get(node.function)
        if node.function in AGGREGATES:
            rows = fold(rows, (1, 2)) & self.frame.present
            for condition in node.arguments[1:]:
                self.formula(condition, rows)
            self.formula(node.arguments[0], rows & (members(node, self.frame) == TRUE))
            return
        if procedure and procedure.signature.reduces:
            rows = fold(rows, (1, 2)) & self.frame.present
        for argument in node.arguments:
            self.formula(argument, rows)
        self._implied(procedure.signature.reads if procedure else (), rows)

    def _implied(self, facts: tuple[str, ...], rows: Array) -> None:
        for name in facts:
            self.name(name, rows)


class MissingInputs(UsedRules):
    """Follows only what is unknown, and so ends at the inputs that are missing."""

    def name(self, name: str, rows: Array) -> None:
        super().name(name, rows & is_unknown(self.frame[name]))

    def missing(self) -> Iterator[tuple[str, Array]]:
        """The keys of the design file that would settle the rows.

        A fact that no key states is named only where the rules give no reason.
        """
        reasons = [rows for _, case, rows in self.cases if case.then is None]
        for name, rows in self.names.items():
            if name in FACTS and not FACTS[name].key and name not in self.frame.ruleset.values:
                yield name, reduce(lambda left, explained: left & ~explained, reasons, rows)
            elif name not in self.frame.ruleset.values and not lookup_in(name):
                yield FACTS[name].key if name in FACTS else name, rows
        for there in self.elsewhere.values():
            yield from there.missing()

    def reasons(self) -> Iterator[tuple[str, Array]]:
        """What the rules themselves say they cannot work out."""
        yield from ((case.unknown, rows) for _, case, rows in self.cases if case.then is None)
        yield from self._failed_lookups()

    def _failed_lookups(self) -> Iterator[tuple[str, Array]]:
        for lookup, there in self.elsewhere.items():
            rows, found = self.names[lookup.name], self.frame.elsewhere(lookup).found
            where = "somewhere along the span" if lookup.searches else lookup.words
            yield f"{symbol(self.frame.ruleset.terms[lookup.target])} is not known {where}", rows & found
            yield lookup.why_not_found, rows & ~found
            yield from there._failed_lookups()

    def _logic(self, node: Logic, rows: Array) -> None:
        rows = rows & (self.frame.condition(node) == UNKNOWN)
        if np.any(rows):
            for operand in node.operands:
                self.formula(operand, rows)

    def _call(self, node: Call, rows: Array) -> None:
        if node.function != "given":
            super()._call(node, rows & is_unknown(self.frame.condition(node)))

    def _besides(self, check: Check, rows: Array) -> None:
        """A value that is only shown cannot be why a check is incomplete, but a scope can."""
        for scope in check.scopes:
            self.formula(self.frame.ruleset.scopes[scope].when, rows)

    def _implied(self, facts: tuple[str, ...], rows: Array) -> None:
        """A procedure reads only those of its facts that the shape has."""
