"""The letter as a Word document, in named styles so that an office can restyle it."""

import io
from collections.abc import Iterator, Sequence
from typing import Any

import docx
from docx.enum.style import WD_STYLE_TYPE
from docx.enum.text import WD_ALIGN_PARAGRAPH
from docx.opc.constants import RELATIONSHIP_TYPE
from docx.opc.packuri import PackURI
from docx.opc.part import Part
from docx.oxml import OxmlElement
from docx.oxml.ns import qn
from docx.shared import Inches, Pt, RGBColor

from checker.report.review.letter import RESPONSE, TITLE, LetterBlock
from checker.report.xlsx_file import CREATED
from checker.text import printable

_STYLES = {
    "title": "Title",
    "section": "Heading 1",
    "mark": "Heading 2",
    "comment": "Heading 3",
    "text": "Normal",
    "detail": "Comment Detail",
    "bullet": "List Bullet",
    "response": "Response",
}
# Size, and space before and after, in points.
_SIZES = {
    "title": (20, 0, 10),
    "section": (14, 16, 2),
    "mark": (12, 12, 2),
    "comment": (10.5, 8, 2),
    "text": (10.5, 0, 4),
    "detail": (9.5, 0, 2),
    "bullet": (9, 0, 0),
    "response": (10.5, 2, 12),
}


def word_letter(blocks: Sequence[LetterBlock], record: str) -> bytes:
    document: Any = docx.Document()
    styles = _set_styles(document)
    page = document.sections[0]
    page.left_margin = page.right_margin = Inches(1)
    _number_pages(page.footer.paragraphs[0])
    last = document.add_paragraph()  # Adding before it takes constant time; adding at the end does not.
    for (style, text), following in zip(blocks, [*blocks[1:], blocks[0]], strict=True):
        paragraph = last.insert_paragraph_before()
        paragraph._p.style = styles[style]  # by id, since a name is looked up afresh each time
        run = paragraph.add_run(printable(" ".join(text.split())))
        if style == "response":
            run.bold = True
            paragraph.add_run(" ")
        elif following.style in ("detail", "response"):
            paragraph.paragraph_format.keep_with_next = True
    properties = document.core_properties
    properties.title, properties.author, properties.comments = TITLE, "", ""
    properties.created = properties.modified = CREATED
    xml = f'<review xmlns="urn:beamcheck:review">{record}</review>'.encode()
    part = Part(PackURI("/customXml/item2.xml"), "application/xml", xml, document.part.package)
    document.part.relate_to(part, RELATIONSHIP_TYPE.CUSTOM_XML)
    file = io.BytesIO()
    document.save(file)
    return file.getvalue()


def _set_styles(document: Any) -> dict[str, str]:
    """Returns each style's id."""
    ids = {}
    for key, name in _STYLES.items():
        if name not in document.styles:
            document.styles.add_style(name, WD_STYLE_TYPE.PARAGRAPH).base_style = document.styles["Normal"]
        style, (size, before, after) = document.styles[name], _SIZES[key]
        style.font.name, style.font.size, style.font.color.rgb = "Calibri", Pt(size), RGBColor(0, 0, 0)
        spacing = style.paragraph_format
        spacing.space_before, spacing.space_after, spacing.line_spacing = Pt(before), Pt(after), 1
        if key in ("detail", "response"):
            spacing.left_indent = Inches(0.25)
        ids[key] = style.style_id
    return ids


def _number_pages(footer: Any) -> None:
    footer.alignment = WD_ALIGN_PARAGRAPH.CENTER
    footer._p.append(OxmlElement("w:fldSimple", {qn("w:instr"): "PAGE"}))


def word_blocks(data: bytes) -> tuple[list[LetterBlock], str]:
    """An edited letter's paragraphs, as they read with tracked changes accepted; and its hidden parts."""
    document: Any = docx.Document(io.BytesIO(data))
    hidden = [
        link.target_part.blob.decode(errors="replace")
        for link in document.part.rels.values()
        if link.reltype == RELATIONSHIP_TYPE.CUSTOM_XML and not link.is_external
    ]
    return list(_paragraphs(document)), "".join(hidden)


def _paragraphs(document: Any) -> Iterator[LetterBlock]:
    names = {style.style_id: style.name for style in document.styles}
    for paragraph in document.element.body.iter(qn("w:p")):
        pieces = paragraph.iter(qn("w:t"), qn("w:br"), qn("w:tab"))
        text = "".join((piece.text or "") if piece.tag == qn("w:t") else " " for piece in pieces).strip()
        style = names.get(paragraph.style)
        if style == _STYLES["comment"]:
            yield LetterBlock("comment", text)
        elif style in (_STYLES["section"], _STYLES["mark"]):
            yield LetterBlock("section", text)
        elif text.startswith(RESPONSE):
            yield LetterBlock("response", text.removeprefix(RESPONSE).strip())
        elif text:
            yield LetterBlock("text", text)
