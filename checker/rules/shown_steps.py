"""The steps that a short calculation shows, from the `*.steps.toml` files of an edition's line.

They decide no result: a report prints a step only where it gives the number that the rules gave.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import lru_cache
from pathlib import Path
from typing import Any

from checker.errors import InputError
from checker.rules.cache import cached_toml
from checker.rules.editions import is_texts
from checker.rules.parser import FormulaError, parse
from checker.rules.problems import unknown_key
from checker.rules.ruleset import Ruleset
from checker.rules.tree import Node
from checker.structs import struct
from checker.units.systems import KINDS, UnitSystem

Form = Node | bool  # a formula; True for the rule's own; False for the result alone
Method = Mapping[str, tuple[Form, ...]]  # each step's name, and the forms to try in turn

WHEN = "when"  # in a method, not a step but the conditions on which it is shown
_LISTS = ("worked", "worked_if_close", "explained")
_KEYS = (*_LISTS, "name", "check")
_NAME_KEYS = ("symbol", "title", "note", "kind", "formula", "cites")


@struct()
class ShownName:
    """A name that a reader knows. Any other is replaced by its formula or its number."""

    symbol: str
    title: str = ""
    note: str = ""  # how it was found, where no formula is printed
    kind: str | None = None
    formula: Node | None = None  # for a quantity that the rules lack, in terms of theirs
    cites: str = ""  # the rule whose clause such a quantity takes


@dataclass
class ShownSteps:
    worked: list[str] = field(default_factory=list)  # the checks that are worked even when they pass
    worked_if_close: list[str] = field(default_factory=list)  # and those worked only near their limit
    explained: list[str] = field(default_factory=list)  # names that get a step before the first to read them
    names: dict[str, ShownName] = field(default_factory=dict)
    methods: dict[str, list[Method]] = field(default_factory=dict)  # by check; the first that fits is shown


@lru_cache(maxsize=32)
def shown_steps(ruleset: Ruleset) -> ShownSteps:
    """A later edition adds to the lists, and replaces the names and checks that it states."""
    found = ShownSteps()
    for file in filter(Path.is_file, ruleset.steps_files):
        _add(found, file, ruleset.system)
    return found


@lru_cache(maxsize=32)
def with_known_symbols(ruleset: Ruleset) -> Ruleset:
    """For printing: a value goes by the symbol that a short calculation gives it, where it has one."""
    known = shown_steps(ruleset).names
    terms = {
        name: replace(term, symbol=known[name].symbol) if name in known and not term.per_item else term
        for name, term in ruleset.terms.items()
    }
    return replace(ruleset, terms=terms)


def _add(found: ShownSteps, file: Path, system: UnitSystem) -> None:
    data, where = cached_toml(file), ""
    try:
        for key in data.keys() - set(_KEYS):
            raise ValueError(unknown_key(key, _KEYS))
        names, checks = data.get("name", {}), data.get("check", {})
        if not (isinstance(names, dict) and isinstance(checks, dict)):
            raise ValueError("name and check must be tables")
        for key in _LISTS:
            if not is_texts(data.get(key, [])):
                raise ValueError(f"{key} must be a list of texts")
            getattr(found, key).extend(data.get(key, []))
        for name, stated in names.items():
            where = f"name.{name}: "
            found.names[name] = _name(stated, system)
        for check, methods in checks.items():
            where = f"check.{check}: "
            found.methods[check] = [_method(each, system) for each in _listed(methods)]
    except (FormulaError, ValueError) as error:
        raise InputError.at(str(file), f"{where}{error}") from None


def _listed(value: Any) -> list[Any]:
    return value if isinstance(value, list) else [value]


def _name(stated: Any, system: UnitSystem) -> ShownName:
    keys = stated if isinstance(stated, dict) else {"symbol": stated}
    for key in keys.keys() - set(_NAME_KEYS):
        raise ValueError(unknown_key(key, _NAME_KEYS))
    if not keys.get("symbol") or not is_texts([*keys.values()]):
        raise ValueError('give a symbol in quotes, or a table of texts such as { symbol = "A_s" }')
    if ("formula" in keys or "kind" in keys) and keys.get("kind") not in KINDS:
        raise ValueError(f"kind must be one of {', '.join(KINDS)}")
    formula = parse(keys["formula"], system) if "formula" in keys else None
    return replace(ShownName(**keys), formula=formula)


def _method(steps: Any, system: UnitSystem) -> Method:
    if not isinstance(steps, dict) or not all(
        isinstance(form, str | bool) for forms in steps.values() for form in _listed(forms)
    ):
        raise ValueError("each step must be a formula in quotes, true, false, or a list of those")
    return {
        name: tuple(parse(form, system) if isinstance(form, str) else form for form in _listed(forms))
        for name, forms in steps.items()
    }
