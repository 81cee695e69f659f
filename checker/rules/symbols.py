"""Symbols: the one for a name that states none, and their markup as plain text."""

import re
from collections import Counter, defaultdict
from collections.abc import Mapping
from dataclasses import replace
from functools import lru_cache

from checker.rules.lookups import lookup_in
from checker.rules.vocabulary import Term

_GREEK = dict(
    zip(
        (
            *("alpha", "beta", "gamma", "delta", "eps", "epsilon", "zeta", "eta", "theta", "kappa", "lambda"),
            *("mu", "nu", "xi", "pi", "rho", "sigma", "tau", "phi", "psi", "omega", "Delta"),
        ),
        "αβγδεεζηθκλμνξπρστφψωΔ",
        strict=True,
    )
)
_GREEK_WORD = re.compile(f"({'|'.join(_GREEK)})([0-9]*)")
_LETTER_AND_SUBSCRIPT = re.compile(r"[A-Z][a-z0-9]{0,3}|[a-z][a-z0-9]{0,2}")
_LEADING_LETTER = re.compile(r"^(?:[A-Z][a-z]*|[a-z])_")


def default_symbol(name: str) -> str:
    """phi_Mn is φM_n, eps_t is ε_t, As_min is A_s,min and beta1 is β_1. Plain words stay words."""
    head, *rest = [part for part in name.split("_") if part] or [name]
    if greek := _GREEK_WORD.fullmatch(head):
        base, subscript = _GREEK[greek[1]], greek[2]
        if head == "phi" and rest and rest[0][0].isupper():
            return base + default_symbol("_".join(rest))
    elif _LETTER_AND_SUBSCRIPT.fullmatch(head):
        base, subscript = head[0], head[1:]
    else:
        base, subscript = head, ""
    subscripts = ",".join(filter(None, [subscript, *rest]))
    return f"{base}_{subscripts}" if subscripts else base


@lru_cache(maxsize=4096)
def flatten(symbol: str) -> str:
    """Markup as plain text: A_s,min is As,min. Words such as clear_spacing keep their underscore."""
    return symbol if re.match(r"[A-Za-z]{3,}_", symbol) else symbol.replace("_", "")


def told_apart(terms: Mapping[str, Term]) -> dict[str, Term]:
    """The terms, with a subscript from its name added to each that shares a symbol: d and d_cut."""
    sharing = defaultdict(list)
    for name, term in terms.items():
        sharing[flatten(term.symbol)].append(name)
    apart = dict(terms)
    for name, term in terms.items():
        others = sharing[flatten(term.symbol)]
        if len(others) > 1 and name.startswith("options."):
            apart[name] = replace(term, symbol=f"{term.symbol} option")
        elif len(others) > 1 and default_symbol(name) != term.symbol:
            common = set.intersection(*(set(re.split("[._]", other)) for other in others))
            said = {*common, *_GREEK, *re.split("[_, ]", term.symbol)}
            own = [word for word in re.split("[._]", _LEADING_LETTER.sub("", name)) if word not in said]
            joint = "," if re.search(r"_[^\s)/]+$", term.symbol) else "_"
            apart[name] = replace(term, symbol=term.symbol + (joint + ",".join(own)) * bool(own))
    taken = Counter(flatten(term.symbol) for term in apart.values())
    for name, term in apart.items():
        if taken[flatten(term.symbol)] > 1:
            apart[name] = replace(term, symbol=f"{term.symbol} [{name}]")
    lookups = filter(None, map(lookup_in, terms))
    return apart | {lookup.name: lookup.term(apart[lookup.target]) for lookup in lookups}
