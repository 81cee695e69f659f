"""The editions that ship with the package."""

import re
from functools import cache, lru_cache
from pathlib import Path
from typing import Any, NamedTuple

from checker.rules.editions import BASE, HEADER_FILE, edition_files, parse_toml, read_text

_PACKAGE = Path(__file__).resolve().parent.parent
SHIPPED = _PACKAGE / "rulesets" if (_PACKAGE / "rulesets").is_dir() else _PACKAGE.parent / "rulesets"


class ShippedEdition(NamedTuple):
    id: str
    title: str
    extends: str | None
    units: str
    provisional: bool


def shipped() -> list[ShippedEdition]:
    """Every shipped edition, each after the one that it extends."""
    headers = {header["id"]: (path, header) for path, header in _headers(SHIPPED).items()}
    headers.pop(BASE, None)
    entries: dict[str, ShippedEdition] = {}
    waiting = [name for name, (_, header) in headers.items() if header.get("extends") not in headers]
    while waiting:
        # The line of editions in one unit system is listed whole before its twins in the other.
        name = min(
            waiting, key=lambda name: ("units" in headers[name][1], _depth(name, entries, headers), name)
        )
        waiting.remove(name)
        _, header = headers[name]
        parent = entries.get(header.get("extends", ""))
        units = header.get("units", parent.units if parent else "")
        provisional = header.get("provisional")
        if provisional is None:
            provisional = bool(parent and parent.provisional)
        entries[name] = ShippedEdition(name, header["title"], parent and parent.id, units, provisional)
        waiting += [child for child, (_, other) in headers.items() if other.get("extends") == name]
    return list(entries.values())


def folder(code: str) -> Path | None:
    """The folder of a shipped edition, whatever the case and punctuation, and with or without its prefix."""
    wanted = _letters_and_digits(code)
    if "/" in code or "\\" in code or not wanted:
        return None
    return _spellings(SHIPPED).get(wanted)


def is_shipped(file: Path) -> bool:
    """Whether a ruleset's file is one of the package's own."""
    return _is_in(file, SHIPPED)


@lru_cache(maxsize=1024)
def _is_in(file: Path, root: Path) -> bool:
    return file.parent in _folders(root)


def known_options() -> frozenset[str]:
    """The options that any shipped edition declares."""
    return _options(SHIPPED)


def _depth(
    name: str, entries: dict[str, ShippedEdition], headers: dict[str, tuple[Path, dict[str, Any]]]
) -> int:
    parent = headers[name][1].get("extends")
    return list(entries).index(parent) if parent in entries else -1


def _letters_and_digits(code: str) -> str:
    return re.sub(r"[\W_]", "", code.lower())


@cache
def _folders(root: Path) -> list[Path]:
    """Each is named for its edition's id."""
    return [file.parent for file in sorted(root.glob(f"*/{HEADER_FILE}"))]


@cache
def _spellings(root: Path) -> dict[str, Path]:
    whole = {_letters_and_digits(path.name): path for path in _folders(root)}
    return {re.sub("^[a-z]+", "", spelling): path for spelling, path in reversed(whole.items())} | whole


@cache
def _headers(root: Path) -> dict[Path, dict[str, Any]]:
    return {path: parse_toml(read_text(path / HEADER_FILE), path / HEADER_FILE) for path in _folders(root)}


@cache
def _options(root: Path) -> frozenset[str]:
    options: set[str] = set()
    for path in _folders(root):
        for file in edition_files(path):
            text = read_text(file)
            if re.search(r"^[ \t\[]*option\b", text, re.MULTILINE):
                options.update(parse_toml(text, file).get("option", ()))
    return frozenset(options)
