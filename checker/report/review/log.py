"""The comment log: a workbook with a row for each comment, and a column for its response."""

import io
import math
from collections.abc import Mapping, Sequence
from typing import Any

import xlsxwriter  # type: ignore[import-untyped]

from checker.report.review.comment import Comment
from checker.report.review.letter import TITLE
from checker.report.xlsx_file import CREATED, write_text

NUMBER, MARK, STATE, COMMENT, RESPONSE = "No.", "Mark", "State", "Comment", "Response"
_WIDTHS = {
    NUMBER: 6,
    MARK: 10,
    STATE: 10,
    "Subject": 22,
    "Clause": 11,
    "Members": 18,
    COMMENT: 75,
    "Changed on the drawing": 28,
    "Earlier responses": 28,
    RESPONSE: 40,
}
_LINE, _TALLEST = 15, 409  # points
_CHUNK = 30_000  # letters: a cell holds 32,767


def comment_log(
    comments: Sequence[Comment], lead: Sequence[str], basis: Mapping[str, list[str]], record: str
) -> bytes:
    file = io.BytesIO()
    with xlsxwriter.Workbook(file, {"in_memory": True}) as book:
        book.set_properties({"title": TITLE, "created": CREATED})
        _add_comments(book, comments)
        about, wrapped = book.add_worksheet("Basis"), book.add_format({"text_wrap": True, "valign": "top"})
        about.set_column(0, 0, 30, wrapped)
        about.set_column(1, 1, 110, wrapped)
        about.set_landscape()
        about.fit_to_pages(1, 0)
        lists = {TITLE: lead, **basis}
        for row, pair in enumerate((heading, item) for heading, items in lists.items() for item in items):
            for column, text in enumerate(pair):
                write_text(book, about, row, column, text)
        hidden = book.add_worksheet("Record")
        hidden.hide()
        for row, start in enumerate(range(0, len(record), _CHUNK)):
            hidden.write_string(row, 0, record[start : start + _CHUNK])
    return file.getvalue()


def _add_comments(book: Any, comments: Sequence[Comment]) -> None:
    sheet, plain = (
        book.add_worksheet("Comments"),
        {"text_wrap": True, "valign": "top", "align": "left", "border": 1},
    )
    plain["border_color"] = "#BBBBBB"
    heading = book.add_format(plain | {"bold": True, "bg_color": "#EEEEEE"})
    unsettled, settled = book.add_format(plain), book.add_format(plain | {"font_color": "#666666"})
    # As text, so that a response may start with "=" or "-".
    blank = book.add_format(plain | {"bg_color": "#FFF9E5", "num_format": "@"})
    for column, (name, width) in enumerate(_WIDTHS.items()):
        sheet.set_column(column, column, width)
        sheet.write_string(0, column, name, heading)
    for row, comment in enumerate(comments, 1):
        style = settled if comment.state == "resolved" else unsettled
        texts = _texts(comment)
        sheet.write_number(row, 0, comment.number, style)
        for column, text in enumerate(texts, 1):
            sheet.write_blank(row, column, None, style)
            write_text(book, sheet, row, column, text, style)
        sheet.write_blank(row, len(texts) + 1, None, blank)
        lines = max(math.ceil(len(t) / w) for t, w in zip(texts, list(_WIDTHS.values())[1:], strict=False))
        sheet.set_row(row, min(_LINE * (lines + 1), _TALLEST))
    sheet.freeze_panes(1, 2)
    sheet.autofilter(0, 0, len(comments), len(_WIDTHS) - 1)
    sheet.set_landscape()
    sheet.fit_to_pages(1, 0)
    sheet.set_margins(0.4, 0.4, 0.5, 0.5)
    sheet.repeat_rows(0)


def _texts(comment: Comment) -> list[str]:
    return [
        comment.mark,
        comment.standing,
        comment.title,
        comment.clause,
        ", ".join(comment.members),
        " ".join(" ".join(comment.paragraphs).split()),
        "; ".join(comment.changes),
        " / ".join(comment.responses),
    ]
