"""An office's record of the rules that it has read against its own copy of the code."""

import datetime
import json
import re
from collections.abc import Iterator, Mapping
from functools import lru_cache
from pathlib import Path
from typing import Any

from checker.errors import InputError, Problem
from checker.rules import catalogue
from checker.rules.editions import parse_toml, read_text
from checker.rules.grades import rule_key, shipped_edition
from checker.rules.meaning import DIGEST_LENGTH, meaning_digest
from checker.rules.problems import unknown_key
from checker.rules.ruleset import Rule, Ruleset
from checker.structs import struct
from checker.text import printable

FORMAT = 1
_HEADER = ("format", "by", "date")
_DIGEST = re.compile(f"[0-9a-f]{{{DIGEST_LENGTH}}}")
_LONGEST_NAME = 200
_COPY = "Copy the whole line from the book, or from `beamcheck signoff EDITION RULE`."


@struct(eq=False)
class SignOff:
    label: str  # who signed, when, and the file's name
    digests: Mapping[tuple[str, str], str]  # by edition and rule

    def holds(self, ruleset: Ruleset, rule: Rule) -> bool | None:
        """True if the rule is signed off, False if it has changed since, None if it never was.

        An amendment takes the entries of the edition that it amends.
        """
        keys = ((edition, rule_key(rule)) for edition in (ruleset.id, shipped_edition(ruleset)))
        signed = [self.digests[key] for key in keys if key in self.digests]
        return meaning_digest(ruleset, rule) in signed if signed else None


def entry(ruleset: Ruleset, rule: Rule) -> str:
    """The line that signs a rule off."""
    key = json.dumps(f"{ruleset.id} {rule_key(rule)}", ensure_ascii=False)
    return f'{key} = "{meaning_digest(ruleset, rule)}"'


def read_sign_off(path: str) -> SignOff:
    """Raises InputError with every problem found. An unchanged file gives the same object again."""
    return _parsed(read_text(Path(path)), Path(path))


@lru_cache(maxsize=16)
def _parsed(text: str, file: Path) -> SignOff:
    try:
        data = parse_toml(text, file)
    except InputError as error:
        if "Cannot overwrite" not in error.problems[0].message:
            raise
        twice = "this key is in the file twice. Keep the line that was signed last."
        raise InputError.at(error.problems[0].where, twice) from None
    if faults := list(_faults(data)):
        raise InputError(Problem(_place(file, text, key), printable(fault)) for key, fault in faults)
    digests = {}
    for key in data.keys() - set(_HEADER):
        edition, rule = key.rsplit(maxsplit=1)
        folder = catalogue.folder(edition)
        digests[folder.name if folder else edition.strip(), rule] = data[key].strip().lower()
    signer = ", ".join(filter(None, [data["by"].strip(), str(data.get("date", "")).strip()]))
    return SignOff(printable(f"{' '.join(signer.split())} ({file.name})"), digests)


def _faults(data: Mapping[str, Any]) -> Iterator[tuple[str, str]]:
    version, by, date = data.get("format"), data.get("by"), data.get("date", "")
    if type(version) is int and version > FORMAT:
        yield (
            "format",
            f"the file is in format {version}, and this version reads {FORMAT}. Upgrade beamcheck.",
        )
        return
    if "by" not in data and len(data) > 1 and not any(len(key.split()) > 1 for key in data):
        yield "", "is not a sign-off file. `beamcheck signoff EDITION` prints one to start from."
        return
    if type(version) is not int or version < 1:
        yield "format", f"put format = {FORMAT} on the first line, with no quotes."
    if not (isinstance(by, str) and 0 < len(by.strip()) <= _LONGEST_NAME):
        yield "by", f'say who signs, in up to {_LONGEST_NAME} characters, as in by = "Example Engineers".'
    if not isinstance(date, str | datetime.date) or len(str(date)) > _LONGEST_NAME:
        yield "date", 'the date should be text, as in date = "2026-03-02".'
    for key, digest in data.items():
        if key in _HEADER:
            continue
        if len(key.split()) < 2:
            yield key, f"{unknown_key(key, _HEADER).rstrip('.')}. If it is an entry: {_COPY}"
        elif not (isinstance(digest, str) and _DIGEST.fullmatch(digest.strip().lower())):
            yield key, f'"{key}" should have a digest of {DIGEST_LENGTH} characters. {_COPY}'


def _place(file: Path, text: str, key: str) -> str:
    found = key and re.search(rf"""(?m)^[ \t]*["'\[]?{re.escape(key)}\b""", text)
    return f"{file}:{text.count(chr(10), 0, found.start()) + 1}" if found else str(file)
