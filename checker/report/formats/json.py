"""The report for programs. It is always in the edition's units, and is written a beam at a time."""

from __future__ import annotations

import json
import math
from collections.abc import Iterable, Iterator
from functools import lru_cache, partial
from itertools import starmap
from json.encoder import encode_basestring_ascii as quoted
from typing import TYPE_CHECKING

import numpy as np

from checker.engine.beam_blocks import BeamBlock, beam_by_beam
from checker.engine.check_rows import CheckRows
from checker.engine.records import Record, trimmed
from checker.engine.results import CheckResult, Quantity, Scalar
from checker.inputs.log import account_record
from checker.report.records import beam_record, check_record, strict_json, verdict_record
from checker.report.remedy import advice_record
from checker.report.settings import Settings
from checker.report.trust import NOTICE
from checker.units.systems import KINDS

if TYPE_CHECKING:
    from checker.report.report import Report

# More beams than this get a line each: indenting is several times slower, and doubles the size.
_MOST_INDENTED = 20
_encode = json.JSONEncoder(allow_nan=False, check_circular=False).encode


def render(report: Report, settings: Settings) -> str:
    return "".join(pieces(report, settings))


def stream(report: Report, settings: Settings) -> Iterator[bytes]:
    return map(str.encode, pieces(report, settings))


def pieces(report: Report, settings: Settings) -> Iterator[str]:
    head = {"format": 1, "status": report.status} | NOTICE
    head |= {"input": account_record(report.account)} if report.account else {}
    beams = ((beam, advice_record(report.remedies.get(at))) for at, beam in enumerate(report.beams))
    if len(report.beams) <= _MOST_INDENTED:
        records = [
            beam_record(beam, _checks(beam.checks, settings.values)) | advice for beam, advice in beams
        ]
        yield strict_json(head | {"beams": records}) + "\n"
        return
    yield f'{_encode(head)[:-1]}, "beams": [\n'
    texts = beam_by_beam(report.outcome, partial(_checks_text, values=settings.values))
    for at, ((beam, advice), checks) in enumerate(zip(beams, texts, strict=True)):
        fields = {key: _encode(value) for key, value in (beam_record(beam, []) | advice).items()}
        fields["checks"] = checks
        yield ",\n" * bool(at) + "{" + ", ".join(f'"{key}": {text}' for key, text in fields.items()) + "}"
    yield "\n]}\n"


def _checks(checks: Iterable[CheckResult], values: bool) -> list[Record]:
    return [check_record(each, each.system) if values else verdict_record(each) for each in checks]


def _checks_text(block: BeamBlock, values: bool) -> Iterator[str]:
    """For each beam, the text of `_checks`. It is made by column, and what rows share is encoded once."""
    rows = block.rows
    ends = _values(block) if values else ["}"] * len(rows)
    columns = [*_verdict_fields(rows), ends]
    for place, own in block:
        texts = map("".join, zip(*(column[own] for column in columns), strict=True))
        of_input = map(_encode, _checks(block.part.input_checks(place), values))
        yield f"[{', '.join([*texts, *of_input])}]"


def _verdict_fields(rows: CheckRows) -> list[list[str]]:
    """The fields of `verdict_record`."""
    system = rows.table.ruleset.system
    demand, capacity, unit = rows.compared_in(system)
    units = unit.each(quoted)
    scale, along = Quantity(1.0, KINDS["distance"], "distance", system).shown_in(system)
    return [
        rows.plan.each(
            lambda plan: f'{{"id": {quoted(plan.check.name)}, "title": {quoted(plan.check.title)}'
        ),
        rows.section_name.each(lambda name: f', "section": {quoted(name)}'),
        rows.face.each(partial(_field, "face")),
        [f', "span": {span}' if span else "" for span in rows.span.tolist()],
        [
            "" if math.isnan(x) else _quantity("position", x, quoted(along))
            for x in (rows.position * scale).tolist()
        ],
        rows.status.each(partial(_field, "status")),
        rows.citation.each(lambda citation: _field("clause", citation[1])),
        rows.combination.each(lambda label: _field("combination", label or None)),
        list(map(partial(_quantity, "demand"), demand.tolist(), units)),
        list(map(partial(_quantity, "capacity"), capacity.tolist(), units)),
        [f', "ratio": {_number(ratio)}' for ratio in rows.ratio.tolist()],
        rows.note.each(lambda said: _field("missing", said.missing) + _field("note", said.note)),
    ]


def _values(block: BeamBlock) -> list[str]:
    """For each row, its `values` and the brace that closes it."""
    reported, groups = block.evidence().values()
    texts = np.array(list(starmap(_value, reported)), dtype=object)
    found = [', "values": {}}'] * len(block.rows)
    for rows, names, values in groups:
        fields = ", ".join(quoted(name).replace("%", "%%") + ": %s" for name in names)
        template = f', "values": {{{fields}}}}}'
        for row, own in zip(rows, texts[values].tolist(), strict=True):
            found[row] = template % tuple(own)
    return found


def _value(value: Scalar, unit: str, clause: str) -> str:
    shown = repr(value) if isinstance(value, float) else _encode(value)
    return f'{{"value": {shown}, "unit": {quoted(unit)}, "clause": {quoted(clause)}}}'


def _field(name: str, value: object) -> str:
    return f', "{name}": {_encode(value)}'


def _quantity(name: str, value: float, unit: str) -> str:
    if not math.isfinite(value):
        return f', "{name}": null'
    return f', "{name}": {{"value": {_number(value)}, "unit": {unit}}}'


def _number(value: float) -> str:
    return _finite(value) if math.isfinite(value) else "null"


@lru_cache(maxsize=4096)
def _finite(value: float) -> str:
    return repr(trimmed(value))
