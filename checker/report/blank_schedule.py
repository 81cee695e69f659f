"""A schedule for a user to fill in, as CSV or a workbook."""

from collections.abc import Sequence

from checker.report.csv_rows import cell

Rows = Sequence[Sequence[str | float]]
_WIDTHS = {"mark": 22, "stirrups": 28, "members": 60}


def schedule_csv(rows: Rows) -> str:
    lines = (",".join(cell(each) if isinstance(each, str) else f"{each:g}" for each in row) for row in rows)
    return "".join(f"{line}\n" for line in lines)


def schedule_workbook(rows: Rows) -> bytes:
    """Columns of text are formatted as text, so that 3-4 is not made a date when typed."""
    from checker.report.xlsx_file import SheetColumn, SheetTable, xlsx_file

    headings = list(map(str, rows[0]))
    columns = [SheetColumn(each, _WIDTHS.get(each, 13), "" if "(" in each else "@") for each in headings]
    return b"".join(xlsx_file([SheetTable.of("Beams", columns, rows[1:])]))
