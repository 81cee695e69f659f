"""Changes that make a failing beam pass, as reports show them. `advice.py` makes them."""

import json
from collections.abc import Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from checker.engine.records import Record, trimmed
from checker.engine.results import CheckResult
from checker.model.table import Key, dotted
from checker.report.numbers import ratio_text

if TYPE_CHECKING:
    from checker.sizing.cell_changes import CellChange

HEADING = "Remedies"
MODEL_TO_AGREE = "The model must be changed to agree"


@dataclass(frozen=True)
class Change:
    """One key of the design file, and its new value."""

    path: Key
    value: Any  # as the file holds it: text, a table or a list
    place: str  # the table that holds the key, for people

    @property
    def key(self) -> str:
        return dotted(self.path)

    @property
    def line(self) -> str:
        """What to type, in TOML."""
        return f"{self.path[-1]} = {_toml(self.value)}"

    def __str__(self) -> str:
        return f"{self.place}: {self.line}"


@dataclass(frozen=True)
class Remedy:
    summary: str
    changes: tuple[Change, ...]
    status: str  # of the changed beam: incomplete only in what was so before
    governing: CheckResult | None  # the highest ratio among the checks that depend on the load
    note: str = ""
    cells: "tuple[CellChange, ...]" = ()  # the same changes, for a beam of a schedule

    @property
    def lines(self) -> list[str]:
        """What to type."""
        return list(map(str, self.cells or self.changes))

    @property
    def headline(self) -> str:
        check, sentences = self.governing, [self.summary]
        if check is not None:
            clause = f" ({check.clause})" if check.clause else ""
            sentences.append(f"Ratio {ratio_text(check)}, {check.title[0].lower()}{check.title[1:]}{clause}")
        if self.status == "incomplete" and MODEL_TO_AGREE not in self.note:
            sentences.append("What is incomplete stays so")
        return ". ".join(filter(None, [*sentences, self.note])) + "."


@dataclass(frozen=True)
class Advice:
    """For one failing beam: its remedies, or why it has none."""

    remedies: tuple[Remedy, ...]
    reason: str = ""
    mark: str = ""  # of a schedule. Its members share their advice

    def paragraphs(self) -> list[str]:
        """Each is numbered, so that a list of them is not read as steps that are all needed."""
        return [
            "\n".join([f"Option {number}: {each.headline}", *each.lines])
            for number, each in enumerate(self.remedies, 1)
        ] or [self.reason]


def once_each(remedies: Mapping[int, Advice]) -> list[tuple[int, Advice]]:
    """A mark's advice is kept for the first of its members only."""
    first: dict[int, tuple[int, Advice]] = {}
    for place, advice in remedies.items():
        first.setdefault(id(advice), (place, advice))
    return list(first.values())


def advice_record(advice: Advice | None) -> Record:
    """The fields that a beam's JSON gains."""
    if advice is None:
        return {}
    return {"remedies": list(map(_remedy_record, advice.remedies)), "no_remedy": advice.reason or None}


def _remedy_record(remedy: Remedy) -> Record:
    check = remedy.governing
    return {
        "summary": remedy.summary,
        "changes": [{"key": change.key, "value": change.value} for change in remedy.changes],
        **({"cells": [cell._asdict() for cell in remedy.cells]} if remedy.cells else {}),
        "status": remedy.status,
        "ratio": trimmed(check.ratio) if check else None,
        "check": check.id if check else None,
        "clause": check.clause if check else None,
        "note": remedy.note,
    }


def _toml(value: Any) -> str:
    if isinstance(value, dict):
        return f"{{ {', '.join(f'{key} = {_toml(entry)}' for key, entry in value.items())} }}"
    if isinstance(value, list):
        return f"[{', '.join(map(_toml, value))}]"
    return json.dumps(value, ensure_ascii=False)
