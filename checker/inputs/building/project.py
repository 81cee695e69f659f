"""A project file: it names a schedule and its forces, and holds the values that the beams share."""

import re
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from typing import Any

from checker.errors import InputError, Problem
from checker.inputs.building.force_options import ForceOptions
from checker.inputs.design_file import MAX_TOML_BYTES, file_placed, place_logo, ruleset_placed
from checker.inputs.lines import KeyLines
from checker.inputs.syntax import parse_toml
from checker.model import Stirrups
from checker.model.spans import SUPPORT_SIZES
from checker.spelling import nearest
from checker.structs import struct
from checker.text import decode, read_bytes

SCHEDULE_SUFFIXES = (".csv", ".tsv", ".xlsx", ".xlsm", ".xls", ".xlsb", ".ods")
PROJECT_VALUES = "the project's values"
_LISTS = ("schedule", "forces", "combinations")
_TABLES = (
    "concrete",
    "steel",
    "geometry",
    "span",
    "supports",
    "seismic",
    "existing",
    "details",
    "options",
    "stirrups",
    "columns",
    "title_block",
)
_COMMON = ("code", "project", "waiver", "ignore_notes", *_TABLES)
_KEYS = (*_LISTS, "cases", "marks", "force_units", "sign_off", *_COMMON)
_NAMES_A_FILE = re.compile(r"""(?im)^\s*["']?(?:schedules?|forces)["']?\s*=""")
_LOOKS_LIKE_DESIGN = re.compile(r"(?m)\A\s*\{|^\s*(?:\[|[\w.]+\s*=\s*[\"'])")
UNITS_ADVICE = 'should be a force and a length, such as "kN,m" or "kip,ft".'


@struct()
class Project:
    file: str
    lines: KeyLines
    schedules: tuple[Path, ...]
    choices: ForceOptions
    common: dict[str, Any]  # with a design file's keys
    marks: dict[str, str]  # each one's members, as a `members` column lists them
    sign_off: str = ""  # the file's path

    def placed(self, problem: Problem) -> Problem:
        """A schedule's complaint about a common value, moved to that value's line."""
        if problem.where != PROJECT_VALUES:
            return problem
        return Problem(_place(self.file, self.lines, problem.message.partition(" ")[0]), problem.message)


def is_schedule(file: Path) -> bool:
    """By its suffix. Spreadsheets and editors both save .txt, so that goes by what it holds."""
    if file.suffix.lower() != ".txt":
        return file.suffix.lower() in SCHEDULE_SUFFIXES
    with suppress(InputError):
        return not _LOOKS_LIKE_DESIGN.search(decode(read_bytes(file, MAX_TOML_BYTES), str(file)))
    return True


def force_units(text: str) -> tuple[str, str] | None:
    words = re.findall(r"[^\s,;*·-]+", text)
    return (words[0], words[1]) if len(words) == 2 else None


def read_project(file: Path) -> Project | None:
    """None for a design file."""
    if file.suffix.lower() == ".json":
        return None
    where = str(file)
    text = decode(read_bytes(file, MAX_TOML_BYTES), where)
    if not _NAMES_A_FILE.search(text):
        return None
    data, lines = parse_toml(text, where), KeyLines(text, False)
    if faults := list(_faults(data)):
        raise InputError(Problem(_place(where, lines, key), f"{key} {fault}") for key, fault in faults)
    schedules, forces = (
        tuple(file.parent / name.replace("\\", "/") for name in _texts(data.get(key))) for key in _LISTS[:2]
    )
    units = force_units(data.get("force_units", ""))
    choices = ForceOptions(forces, tuple(_texts(data.get("combinations"))), data.get("cases", {}), units)
    common = {key: data[key] for key in _COMMON if key in data}
    if isinstance(common.get("code"), str):
        common["code"] = ruleset_placed(file.parent, common["code"])
    place_logo(file.parent, common)
    marks = {mark: ", ".join(map(str, _texts(listed))) for mark, listed in data.get("marks", {}).items()}
    sign_off = file_placed(file.parent, data["sign_off"]) if "sign_off" in data else ""
    return Project(where, lines, schedules, choices, common, marks, sign_off)


def _place(file: str, lines: KeyLines, key: str) -> str:
    line = lines.line(key)
    return f"{file}:{line}" if line else file


def _texts(value: Any) -> list[Any]:
    return [] if value is None else value if isinstance(value, list) else [value]


def _faults(data: dict[str, Any]) -> Iterator[tuple[str, str]]:
    for key, value in data.items():
        if key not in _KEYS:
            near = nearest(key, _KEYS)
            hint = f"Did you mean {near}?" if near else f"The keys are {', '.join(_KEYS)}."
            yield key, f"is not a key of a project file. {hint}"
        elif key in _LISTS and not (value and all(isinstance(each, str) and each for each in _texts(value))):
            yield key, "should be a name in quotation marks, or a list of them."
        elif key == "ignore_notes" and not all(isinstance(each, str) for each in _texts(value)):
            yield key, "should be a note's words in quotation marks, or a list of them."
        elif key in (*_TABLES, "cases", "marks") and not isinstance(value, dict):
            yield key, f"should be a table, under a line [{key}]."
        elif key == "sign_off" and not (isinstance(value, str) and value.strip()):
            yield key, "should be a file's name in quotation marks."
        elif key == "force_units" and not (isinstance(value, str) and force_units(value)):
            yield key, UNITS_ADVICE
        elif key == "cases":
            odd = (name for name, kind in value.items() if not isinstance(kind, str))
            yield from ((f"cases.{name}", 'should be a kind of load, such as "D".') for name in odd)
        elif key == "marks":
            for mark, listed in value.items():
                if not (
                    _texts(listed) and all(type(each) in (str, int) and each != "" for each in _texts(listed))
                ):
                    yield f"marks.{mark}", 'should list the members, such as "11, 12" or ["L2 B1", "L2 B6"].'
        elif key in _TABLES and (
            stray := [name for name in value if name in (*_LISTS, "force_units", "sign_off", "ignore_notes")]
        ):
            yield f"{key}.{stray[0]}", "belongs at the top of the file, above the first [table]."
        elif key == "stirrups":
            for name in value.keys() - Stirrups.model_fields.keys():
                yield (
                    f"stirrups.{name}",
                    f"is not a key of stirrups. The keys are {', '.join(Stirrups.model_fields)}.",
                )
        elif key == "supports":
            for name in value.keys() - set(SUPPORT_SIZES):
                yield f"supports.{name}", "is not a key of a project's supports. The keys are width, breadth."
        elif key == "columns":
            from checker.inputs.schedule.renaming import is_our_heading

            odd = (
                name for name, ours in value.items() if not (isinstance(ours, str) and is_our_heading(ours))
            )
            advice = 'should be one of our headings, such as "top left", or "note" to pass the column over.'
            yield from ((f"columns.{name}", advice) for name in odd)
    if "schedule" not in data:
        yield "schedule", 'is missing. Name the beam schedule on the first line: schedule = "beams.xlsx".'
