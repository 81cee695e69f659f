"""The rows of the CSV report. Each distinct text is escaped once, and no entry becomes a Python object."""

import io
import re
from collections.abc import Iterator, Sequence
from functools import lru_cache

import numpy as np
import polars as pl

from checker.engine.arrays import Array
from checker.engine.check_rows import CheckRows
from checker.engine.outcome import TableResult
from checker.engine.records import trimmed
from checker.engine.threads import side_by_side
from checker.report.input_entries import input_entries
from checker.report.reactions import reactions
from checker.report.report import Report
from checker.text import printable

HEADER = "beam,section,face,check,status,clause,combination,demand,capacity,unit,ratio"
_BEAMS_A_BLOCK = 1000
_FIGURES = 13  # as in the JSON report
_POWERS_OF_TEN = 10.0 ** np.arange(23)  # the last that is exact
# Some spreadsheets split a line at semicolons, so a formula may start after one too.
_FORMULA = re.compile(r'(?:^|(?<=;))(?=[\s"]*[=+\-@＝＋－＠])')


@lru_cache(maxsize=4096)
def cell(text: str) -> str:
    """Text that no spreadsheet will take for a formula."""
    if text.isalnum() and text.isascii():
        return text
    text = _FORMULA.sub("'", printable(text))
    return '"' + text.replace('"', '""') + '"' if re.search(r'[,;"]', text) else text


def csv_blocks(report: Report) -> Iterator[bytes]:
    designs = report.outcome.designs
    has_marks = any(design.mark != design.name for design in designs)
    yield f"{HEADER}{',mark' * has_marks}\n".encode()
    parts = [_TableWriter(part) for part in report.outcome.parts]

    def block(first: int) -> bytes:
        stop, written = first + _BEAMS_A_BLOCK, io.BytesIO()
        if frames := [frame for part in parts for frame in part.frames(first, stop)]:
            frame = frames[0] if len(frames) == 1 else pl.concat(frames).sort("beam", maintain_order=True)
            if has_marks:
                marks = _texts([cell(each.mark) for each in designs[first:stop]])
                frame = frame.with_columns(mark=marks.gather(frame["beam"] - first))
            frame.drop("beam").write_csv(written, include_header=False, quote_style="never")
        return written.getvalue()

    yield from side_by_side(block, range(0, len(designs), _BEAMS_A_BLOCK))
    yield "".join(_account_rows(report, has_marks)).encode()


def _account_rows(report: Report, has_marks: bool) -> Iterator[str]:
    for entry in input_entries(report):
        yield f"{cell(entry.beam)},,,{entry.id},{entry.status},,{cell(entry.note)},,,,{',' * has_marks}\n"


def _texts(values: Sequence[str]) -> pl.Series:
    return pl.Series(values, dtype=pl.String)


def _rounded(values: Array) -> pl.Series:
    """Without the noise of unit conversion, and empty where there is no finite number."""
    with np.errstate(all="ignore"):
        decimals = _FIGURES - 1 - np.floor(np.log10(np.abs(values)))
        scale = _POWERS_OF_TEN.take(np.fmin(decimals, len(_POWERS_OF_TEN)).astype(np.intp), mode="clip")
        rounded = np.rint(values * scale) / scale + 0.0
    return pl.Series(np.where(np.isfinite(rounded), rounded, np.nan), nan_to_null=True)


@lru_cache(maxsize=8)
def _verdicts(
    citations: Sequence[tuple[str, str]], faces: Sequence[str | None], statuses: Sequence[str]
) -> pl.Series:
    """Four columns as one text, since the writer's time goes by the number of cells."""
    cited = [(cell(check), cell(clause)) for check, clause in citations]
    return _texts(
        [
            f"{face or ''},{check},{status},{clause}"
            for check, clause in cited
            for face in faces
            for status in statuses
        ]
    )


class _TableWriter:
    """Escapes the labels of one table once, and gathers them for each block of its beams."""

    def __init__(self, part: TableResult) -> None:
        self.part, self.rows, table = part, CheckRows(part), part.table
        labels = self.rows.of_beams(0, 0)
        self.names = {beam: cell(part.designs[beam].name) for beam in part.beams.tolist()}
        places = zip(table.beam.tolist(), map(cell, table.names), strict=True)
        self.places = _texts([f"{self.names[beam]},{name}" for beam, name in places])
        self.combinations = _texts([*map(cell, labels.combination.values)])
        self.units = _texts(labels.unit.values)
        self.verdicts = _verdicts(
            *(tuple(each.values) for each in (labels.citation, labels.face, labels.status))
        )
        distinct = {id(each): each for each in table.remarks.values()}
        telling = {key for key, each in distinct.items() if each.input_entries or each.extras}
        self.remarks = {beam: each for beam, each in table.remarks.items() if id(each) in telling}

    def _combinations(self, rows: CheckRows) -> pl.Series:
        """The report has no column for notes, so the reason for an exemption follows its combination."""
        combinations = self.combinations.gather(rows.combination.codes)
        if not rows.exempt.any():
            return combinations
        exempt = rows[rows.exempt]
        texts = [
            cell("; ".join(filter(None, [label, plan.check.exemption])))
            for label, plan in zip(exempt.combination.tolist(), exempt.plan.tolist(), strict=True)
        ]
        return combinations.scatter(np.flatnonzero(rows.exempt), texts)

    def frames(self, first: int, stop: int) -> Iterator[pl.DataFrame]:
        """The rows of beams `first` to `stop`, by their places in the run."""
        part = self.part
        start, end = np.searchsorted(part.beams, [first, stop])
        if start == end:
            return
        rows = self.rows.of_beams(first, stop)
        verdict = rows.citation.codes * len(rows.face.values) + rows.face.codes
        demand, capacity, unit = rows.compared_in(part.table.ruleset.system)
        frame = pl.DataFrame(
            {
                "beam": rows.beam,
                "place": self.places.gather(rows.section),
                "verdict": self.verdicts.gather(verdict * len(rows.status.values) + rows.status.codes),
                "combination": self._combinations(rows),
                "demand": _rounded(demand),
                "capacity": _rounded(capacity),
                "unit": self.units.gather(unit.codes),
                "ratio": _rounded(rows.ratio),
            }
        )
        yield frame
        beams = [beam for beam in part.beams[start:end].tolist() if beam in self.remarks]
        input_warnings = [
            {
                "beam": beam,
                "place": f"{self.names[beam]},",
                "verdict": f",{check},incomplete,",
                "combination": cell("; ".join(reasons)),
            }
            for beam in beams
            for check, reasons in self.remarks[beam].input_entries.items()
        ]
        held = [row for beam in beams for row in self._reactions(beam)]
        if input_warnings or held:
            yield pl.DataFrame(input_warnings + held, schema=frame.schema)

    def _reactions(self, beam: int) -> Iterator[dict[str, object]]:
        """A reaction is no check, so its status is n/a, and its value is the demand."""
        system = self.part.table.ruleset.system
        for each in reactions(self.part.table.remarks[beam].extras, system):
            entries = [("case", pair[::-1]) for pair in each.cases.items()] + list(each.extremes.items())
            for name, (quantity, label) in entries + [("uplift", each.extremes["min"])] * each.uplift:
                value, unit = quantity.shown_in(system)
                yield {
                    "beam": beam,
                    "place": f"{self.names[beam]},{cell(each.name)}",
                    "verdict": f",reaction.{name},n/a,",
                    "combination": cell(label),
                    "demand": trimmed(value),
                    "unit": unit,
                }
