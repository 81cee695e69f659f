"""Shipped editions, kept on disk once resolved, so that a command need not read their rules again.

A file's first line is a digest of the rest together with all that shaped it: the shipped files, the code that
reads them, and the vocabulary. So one that is stale or damaged does not match, and is written afresh.
"""

import hashlib
import io
import json
import os
import stat
import sys
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any

from checker.rules import catalogue
from checker.rules.editions import parse_toml, read_text
from checker.rules.packing import pack, unpack
from checker.rules.ruleset import Ruleset
from checker.rules.vocabulary import Vocabulary

_PACKAGE = Path(__file__).resolve().parent.parent
_CODE = ("rules", "units", "")  # the folders of the modules that shape a ruleset


def cached_ruleset(code: str, vocabulary: Vocabulary) -> Ruleset:
    """What `load_ruleset` gives. A shipped edition comes from the cache where it can."""
    sources = _first_sources_digest(catalogue.SHIPPED)  # before the loader has read any of them
    folder = catalogue.folder(code)
    return _shipped(folder, vocabulary, sources) if folder else _load(code, vocabulary)


def cached_toml(file: Path) -> dict[str, Any]:
    """A file of a ruleset, parsed. A shipped one comes from the cache where it can: JSON is far quicker."""
    text = read_text(file)
    kept = _kept_file(file) if catalogue.SHIPPED in file.parents else None
    if kept and (content := _unsealed(kept, text.encode())):
        return dict(json.loads(content))
    parsed = parse_toml(text, file)
    if kept:
        with suppress(TypeError):  # JSON has no dates
            _seal(kept, text.encode(), json.dumps(parsed).encode())
    return parsed


def cache_folder() -> Path | None:
    """Where the files are kept. None if BEAMCHECK_CACHE is set and empty, or the user has no home."""
    if (chosen := os.environ.get("BEAMCHECK_CACHE")) is not None:
        return Path(chosen) if chosen else None
    with suppress(RuntimeError):
        usual = os.environ.get("LOCALAPPDATA" if os.name == "nt" else "XDG_CACHE_HOME", "")
        return (Path(usual) if Path(usual).is_absolute() else Path.home() / ".cache") / "beamcheck"
    return None


def _load(code: str, vocabulary: Vocabulary) -> Ruleset:
    from checker.rules.loader import load_ruleset

    return load_ruleset(code, vocabulary)


@cache
def _shipped(folder: Path, vocabulary: Vocabulary, sources: bytes | None) -> Ruleset:
    kept = _kept_file(folder)
    if kept is None or sources is None:
        return _load(folder.name, vocabulary)
    key = sources + _vocabulary_digest(vocabulary)
    if packed := _unsealed(kept, key):
        return unpack(packed, vocabulary)
    ruleset = _load(folder.name, vocabulary)
    if _sources_digest(folder.parent) == sources:  # nothing was edited in the meantime
        _seal(kept, key, pack(ruleset, vocabulary))
    return ruleset


def _kept_file(source: Path) -> Path | None:
    """Each installed copy has its own."""
    folder = cache_folder()
    return folder and folder / f"{source.stem}-{_digest(os.fsencode(source))[:8].decode()}"


def _unsealed(file: Path, key: bytes) -> bytes | None:
    """What was kept under this key, if it is there whole."""
    with suppress(OSError):
        seal, _, content = _read_private(file).partition(b"\n")
        if seal == _digest(key, content):
            return content
    return None


def _seal(file: Path, key: bytes, content: bytes) -> None:
    with suppress(OSError):
        _write_private(file, _digest(key, content) + b"\n" + content)


def _digest(*parts: bytes) -> bytes:
    digest = hashlib.sha256()
    for part in parts:
        digest.update(part)
        digest.update(b"\0")
    return digest.hexdigest().encode()


def _sources_digest(root: Path) -> bytes | None:
    """None if a file cannot be read, which is for the loader to report."""
    try:
        files = [file for each in root.iterdir() for file in _files(each, ".toml")]
        files += (file for each in _CODE for file in _files(_PACKAGE / each, ".py"))
        return _digest(*(_digest(os.fsencode(file), _content(file)) for file in sorted(files)))
    except OSError:
        return None


def _files(folder: Path, suffix: str) -> list[str]:
    """As text, since making and opening a Path takes longer than reading its file."""
    found = os.scandir(folder) if folder.is_dir() else ()
    return [each.path for each in found if each.name.lower().endswith(suffix)]


def _content(file: str) -> bytes:
    with io.FileIO(file) as stream:
        return stream.readall()


_first_sources_digest = cache(_sources_digest)


@cache
def _vocabulary_digest(vocabulary: Vocabulary) -> bytes:
    return _digest(repr(vocabulary).encode())


def _is_private(found: os.stat_result) -> bool:
    """Whether no other user can write to a file or a folder. Windows keeps a user's own folders so."""
    if sys.platform == "win32":
        return True
    return found.st_uid == os.geteuid() and not found.st_mode & (stat.S_IWGRP | stat.S_IWOTH)


def _read_private(file: Path) -> bytes:
    """Nothing, if someone else could have changed a rule in it."""
    if not (_is_private(file.parent.stat()) and file.is_file()):
        return b""
    with file.open("rb") as stream:
        return stream.read() if _is_private(os.fstat(stream.fileno())) else b""


def _write_private(file: Path, content: bytes) -> None:
    file.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
    if not _is_private(file.parent.stat()):
        return
    draft = file.with_name(f".{os.urandom(6).hex()}.tmp")
    try:
        draft.touch(mode=0o600, exist_ok=False)
        draft.write_bytes(content)
        draft.replace(file)
    finally:
        draft.unlink(missing_ok=True)
