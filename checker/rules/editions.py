"""The files of one edition, read as TOML. No formula is parsed here."""

import hashlib
import re
import tomllib
from collections.abc import Mapping
from functools import cached_property
from pathlib import Path
from typing import Any

from checker.errors import InputError
from checker.rules.problems import MAX_FILE_BYTES, Problems, suggestion, unknown_key
from checker.structs import struct
from checker.text import decode, read_bytes
from checker.units.systems import SYSTEMS

FORMAT = 2
BASE = "beamcheck-base"  # rules that belong to no code. It may be extended, but is no edition
MAX_FILES = 100
HEADER_FILE = "edition.toml"
REGISTER_SUFFIX = ".clauses.toml"
STEPS_SUFFIX = ".steps.toml"
TABLES = ("value", "check", "scope", "option", "load", "combination", "by_hand")
_HEADER = {
    **{"format": int, "id": str, "title": str, "extends": str, "units": str},
    **{"provisional": bool, "renumbered": bool, "notes": list, "not_covered": list, "order": list},
    "slab_clauses": dict,
}
_KEYS = [*_HEADER, *TABLES, "renumber"]
_WANTED = {
    int: "a whole number",
    str: "text in quotes",
    bool: "true or false",
    list: "a list of texts",
    dict: "a table of texts",
}
# What pasting from a page or a word processor leaves in a line.
_PASTED = {
    "\u00a0": "The line has a no-break space: type the space again",
    "“": 'The line has curly quotes: use straight ones (")',
    "```": "Delete the ``` lines around the text",
}

Key = tuple[str, str]  # a table, and the name of a rule in it


@struct()
class Statement:
    """A rule, or its renumbering, as a file gives it."""

    fields: Mapping[str, Any]
    file: Path
    edition: str
    earlier_files: tuple[Path, ...] = ()  # those that hold the rest of a rule that is restated in part
    renumbered_in: Path | None = None

    @cached_property
    def kept(self) -> dict[object, Any]:
        """What other modules work out once for this statement, which many editions may inherit."""
        return {}


@struct(eq=False)
class Edition:
    id: str
    header: Mapping[str, Any]
    file: Path  # the one that holds the header
    rules: Mapping[Key, Statement]
    renumberings: Mapping[Key, Statement]
    digest: str


def read_text(file: Path) -> str:
    return decode(read_bytes(file, MAX_FILE_BYTES), str(file))


def parse_toml(text: str, file: Path) -> dict[str, Any]:
    try:
        return tomllib.loads(text)
    except RecursionError:
        raise InputError.at(str(file), "not valid TOML: it is nested too deeply") from None
    except ValueError as error:
        where, message = str(file), f"not valid TOML: {error}"
        if found := re.search(r"at line (\d+)", message):
            where, line = f"{file}:{found[1]}", text.split("\n")[int(found[1]) - 1]
            message += next((f". {advice}" for mark, advice in _PASTED.items() if mark in line), "")
        raise InputError.at(where, message) from None


def edition_files(path: Path) -> list[Path]:
    """The files of a folder's or a single file's edition, the one with the header first."""
    if path.name == HEADER_FILE:
        path = path.parent
    if not path.is_dir():
        return [path]
    try:
        files = sorted((file for file in path.iterdir() if _holds_rules(file)), key=lambda file: file.name)
    except OSError as error:
        raise InputError.at(str(path), f"cannot read the folder: {error.strerror}") from None
    if path / HEADER_FILE not in files:
        raise InputError.at(str(path), f"a ruleset's folder needs an {HEADER_FILE}")
    if len(files) > MAX_FILES:
        raise InputError.at(str(path), f"a ruleset may have {MAX_FILES} files at most")
    return sorted(files, key=lambda file: file.name != HEADER_FILE)


def _holds_rules(file: Path) -> bool:
    name = file.name.lower()
    hidden = name.startswith(".")  # editors' locks, and the "._" files of macOS
    return (
        name.endswith(".toml")
        and not name.endswith((".cases.toml", REGISTER_SUFFIX, STEPS_SUFFIX))
        and not hidden
        and not file.is_dir()
    )


def parse_edition(texts: tuple[tuple[Path, str], ...]) -> Edition:
    """An edition from the text of each of its files."""
    problems = Problems()
    documents: dict[Path, dict[str, Any]] = {}
    for file, text in texts:
        try:
            documents[file] = parse_toml(text, file)
        except InputError as error:
            problems.add(error.problems[0].where, error.problems[0].message)
    first = texts[0][0]
    header = _header(documents[first], first, problems) if first in documents else {}
    rules: dict[Key, Statement] = {}
    renumberings: dict[Key, Statement] = {}
    identity = header.get("id", "")
    for file, document in documents.items():
        unknown = [key for key in document if key not in _KEYS]
        if file != first and len(unknown) > 1:
            problems.add(file, _stray_or_misspelt(unknown))
            continue
        for key, content in document.items():
            if key in TABLES:
                _collect(rules, key, content, Statement({}, file, identity), problems)
            elif key == "renumber":
                _collect_renumberings(renumberings, content, Statement({}, file, identity), problems)
            elif key not in _HEADER:
                problems.add(file, unknown_key(key, _KEYS))
            elif file != first:
                problems.add(file, f'"{key}" belongs in {HEADER_FILE}')
    problems.raise_any()
    digest = hashlib.sha256("\0".join(text for _, text in texts).encode()).hexdigest()
    return Edition(identity, header, first, rules, renumberings, digest)


def _stray_or_misspelt(unknown: list[str]) -> str:
    """Either may be the cause, and moving a file of rules away would drop them."""
    return (
        f"{len(unknown)} keys are unknown. If this is a design, move it out of the ruleset's folder. "
        f"If it holds rules, start with the {unknown_key(unknown[0], _KEYS)}"
    )


def _header(document: Mapping[str, Any], file: Path, problems: Problems) -> dict[str, Any]:
    version = document.get("format")
    if type(version) is int and version > FORMAT:
        message = (
            f"the ruleset is in format {version}, and this version reads up to {FORMAT}. Upgrade beamcheck"
        )
        raise InputError.at(str(file), message)
    header = {}
    for key, wanted in _HEADER.items():
        found = document.get(key)
        if key not in document:
            if key in ("format", "id", "title"):
                example = FORMAT if key == "format" else '"..."'
                problems.add(file, f"{key} is missing. Put {key} = {example} above the first table")
        elif type(found) is not wanted or (
            isinstance(found, list | dict)
            and not is_texts([*found.values()] if isinstance(found, dict) else found)
        ):
            problems.add(file, f"{key} must be {_WANTED[wanted]}")
        elif wanted is str and not document[key].strip():
            problems.add(file, f"{key} is empty")
        else:
            header[key] = found
    if type(version) is int and version < 1:
        problems.add(file, f"format must be {FORMAT}")
    if "units" in header and header["units"] not in SYSTEMS:
        problems.add(file, f'units must be "us" or "si", not {header["units"]!r}')
    if "units" not in document and "extends" not in document and header.get("id") != BASE:
        problems.add(file, 'a ruleset needs extends = "an edition" or, to stand alone, units = "us" or "si"')
    return header


def is_texts(found: object) -> bool:
    return isinstance(found, list) and all(isinstance(item, str) for item in found)


def _collect(
    into: dict[Key, Statement], table: str, content: Any, origin: Statement, problems: Problems
) -> None:
    if not isinstance(content, dict):
        problems.add(origin.file, f"{table} must hold named tables, as in [{table}.NAME]")
        return
    for name, fields in content.items():
        if not isinstance(fields, dict):
            problems.in_rule(origin.file, table, name, f"must be a table, as in [{table}.NAME]")
        elif (table, name) in into:
            problems.in_rule(origin.file, table, name, f"is also in {into[table, name].file.name}. Keep one")
        else:
            into[table, name] = Statement(fields, origin.file, origin.edition)


def _collect_renumberings(
    into: dict[Key, Statement], content: Any, origin: Statement, problems: Problems
) -> None:
    if not isinstance(content, dict) or not all(isinstance(entries, dict) for entries in content.values()):
        problems.add(origin.file, "renumber must hold tables, as in [renumber.value]")
        return
    tables = [table for table in TABLES if table != "scope"]
    for table, entries in content.items():
        if table not in tables:
            problems.add(origin.file, f"unknown table [renumber.{table}]{suggestion(table, tables)}")
            continue
        spelled_out = {
            name: new if isinstance(new, dict) else {"clause": new} for name, new in entries.items()
        }
        _collect(into, table, spelled_out, origin, problems)
