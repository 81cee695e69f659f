"""A resolved ruleset as JSON, and back. Unpacking builds the plain records named here, and runs nothing.

The JSON is two lists: texts and numbers, then batches of records. A batch is a type's name and, for each
part, a column of places among what came before. Equal records are made once, so a frame also works a
condition once, however many rules state it.
"""

import json
from collections import defaultdict
from collections.abc import Callable
from dataclasses import fields, is_dataclass
from functools import lru_cache
from pathlib import Path
from typing import Any

from checker.rules import ruleset as rules
from checker.rules import tree
from checker.rules.ruleset import Ruleset
from checker.rules.vocabulary import Vocabulary
from checker.units.systems import SYSTEMS, Dimension


def _by_position(kind: type) -> Callable[..., Any]:
    if not any(field.kw_only for field in fields(kind)):
        return kind
    names = [field.name for field in fields(kind)]

    def build(*parts: Any) -> Any:
        record: Any = object.__new__(kind)  # as `copy` does, which is quicker than passing keywords
        vars(record).update(zip(names, parts, strict=True))
        return record

    return build


_BUILDERS: dict[str, Callable[..., Any]] = {
    **{
        name: _by_position(record)
        for name, record in (vars(tree) | vars(rules)).items()
        if isinstance(record, type) and is_dataclass(record)
    },
    "Dimension": Dimension,
    "Path": Path,
    "tuple": lambda *parts: parts,
    "dict": lambda *parts: dict(zip(parts[::2], parts[1::2], strict=True)),
}


def _given(vocabulary: Vocabulary) -> list[Any]:
    """What a ruleset shares with the running program. These take the first places."""
    return [*SYSTEMS.values(), *vocabulary.facts.values()]


def pack(ruleset: Ruleset, vocabulary: Vocabulary) -> bytes:
    given = _given(vocabulary)
    numbers = {id(each): number for number, each in enumerate(given)}
    plain: dict[str, int] = {}
    records: dict[tuple[str, tuple[int, ...]], int] = {}
    depths: dict[int, int] = {}
    as_json = lru_cache(maxsize=None, typed=True)(json.dumps)

    def number_of(value: Any) -> int:
        if value is None or type(value) in (str, bool, int, float):
            text = json.dumps(value) if type(value) is float else as_json(value)  # -0.0 equals 0.0
            return plain.setdefault(text, -1 - len(plain))
        if id(value) not in numbers:
            name, parts = _taken_apart(value)
            record = name, tuple(map(number_of, parts))
            number = numbers[id(value)] = records.setdefault(record, len(given) + len(records))
            depths[number] = 1 + max([depths.get(part, 0) for part in record[1]], default=0)
        return numbers[id(value)]

    number_of(ruleset)
    alike = defaultdict(list)
    for (name, parts), number in records.items():
        alike[depths[number], name, len(parts)].append((number, parts))
    places: dict[int, int] = {}
    batches = []
    for (_, name, _), batch in sorted(alike.items()):
        batches.append([name, *zip(*(map(places.get, parts, parts) for _, parts in batch), strict=True)])
        places.update((number, place) for place, (number, _) in enumerate(batch, len(given) + len(places)))
    return f"[[{','.join(reversed(plain))}],{json.dumps(batches, separators=(',', ':'))}]".encode()


def _taken_apart(value: Any) -> tuple[str, list[Any]]:
    if isinstance(value, Path):
        return "Path", [str(value)]
    name = type(value).__name__
    if name not in _BUILDERS:
        raise TypeError(f"a ruleset holds a {name}, which has no builder")
    if isinstance(value, tuple):
        return name, list(value)
    if isinstance(value, dict):
        return name, [part for pair in value.items() for part in pair]
    return name, [getattr(value, field.name) for field in fields(value)]


def unpack(packed: bytes, vocabulary: Vocabulary) -> Ruleset:
    plain, batches = json.loads(packed)
    given = _given(vocabulary)
    made, place = [*given, *plain], len(given)  # the plain ones count from the end
    for name, *columns in batches:
        parts = [map(made.__getitem__, column) for column in columns]
        batch = [*map(_BUILDERS[name], *parts)] if parts else [_BUILDERS[name]()]
        made[place:place] = batch
        place += len(batch)
    ruleset: Ruleset = made[place - 1]
    return ruleset
