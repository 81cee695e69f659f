"""The report as an Excel workbook."""

from collections.abc import Iterator

from checker.report.report import Report
from checker.report.settings import Settings


def render(report: Report, settings: Settings) -> bytes:
    return b"".join(stream(report, settings))


def stream(report: Report, settings: Settings) -> Iterator[bytes]:
    from checker.report.workbook import workbook

    return workbook(report, settings)
