"""A document as a PDF. The template gets it as JSON, so nothing in it is read as typst markup."""

import json
import re
from base64 import b64decode
from collections.abc import Sequence
from dataclasses import is_dataclass
from pathlib import Path
from typing import Any

import typst

from checker.bulk import interruptibly
from checker.report.document.content import Document, Drawing, Logo, Math
from checker.report.document.typst_math import math_tree
from checker.report.terminal.characters import printable_lines

_TEMPLATES = Path(__file__).with_name("templates")
# The fonts inside typst have Latin, Greek, Cyrillic, Hebrew, punctuation and mathematics.
_OTHER_SCRIPTS = re.compile("[^\x00-\u052f\u0590-\u05ff\u1d00-\u2bff]")
# A link on every symbol doubles the memory that typst needs and quadruples the file.
_MOST_LINKED = 3


def typeset(document: Document) -> bytes:
    return compile_template("report.typ", document, linked=len(document.sheets) <= _MOST_LINKED)


def compile_template(name: str, content: object, *, linked: bool) -> bytes:
    """The PDF of a template, given a dataclass. If `linked`, symbols lead to their definitions."""
    data = json.dumps(_plain(content, linked), ensure_ascii=False)
    return interruptibly(
        lambda: typst.compile(
            _TEMPLATES / name,
            sys_inputs={"document": data},
            ignore_system_fonts=not _OTHER_SCRIPTS.search(data),
            pdf_tags=False,
        )
    )


def _plain(value: Any, linked: bool) -> Any:
    match value:
        case str():
            return printable_lines(value)
        case None | int() | float():
            return value
        case Math():
            return {
                "joint": value.joint,
                "parts": [math_tree(part, value.links if linked else {}) for part in value.parts],
            }
        case Logo():
            return list(b64decode(value.base64))
        case Drawing():
            return {
                "title": printable_lines(value.title),
                "caption": printable_lines(value.caption),
                "svg": value.svg,
            }
        case Sequence():
            return [_plain(each, linked) for each in value]
    return {key: _plain(each, linked) for key, each in vars(value).items()} if is_dataclass(value) else value
