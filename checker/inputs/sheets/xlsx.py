"""XLSX workbooks. calamine reads the values; the sheet's XML is scanned for what calamine hides."""

import posixpath
import re
import zipfile
from collections.abc import Iterator
from xml.etree import ElementTree

from checker.inputs.sheets.grid import Corner, Grid, column_index, column_letters
from checker.inputs.sheets.limits import SizeLimits
from checker.inputs.sheets.workbook import CellBudget, Unseen, calamine_grids, opened
from checker.inputs.sheets.xlsx_unseen import Inspector

_REFERENCE = re.compile(rb"""\sr=["']([A-Z]{1,3})([0-9]{1,9})["']""")
# A cell beyond column Z that has content: one with only a format closes itself.
_FAR_CELL = re.compile(rb""" r=["']([A-Z]{2,3})[0-9]+["'][^<>]*(?<!/)><(?!/)""")


def read_xlsx(data: bytes, file: str, limits: SizeLimits) -> list[Grid]:
    with opened(data, file, limits) as archive:
        budget, inspector = CellBudget(file, limits), Inspector(archive)
        unseen: dict[str, Unseen] = {}
        for name, part in _worksheets(archive):
            xml = archive.read(part)
            root = re.search(rb"<(\w+:)?worksheet\b", xml[:10_000])
            budget.spend(name, *_extent(xml, (root[1] or b"") if root else b""))
            unseen[name] = inspector.inspect(xml)
            del xml
        return calamine_grids(data, file, unseen)


def _worksheets(archive: zipfile.ZipFile) -> Iterator[tuple[str, str]]:
    """Each worksheet's name and its path in the archive. Chart sheets hold no cells."""
    targets = {
        link.get("Id"): link.get("Target", "")
        for link in ElementTree.fromstring(archive.read("xl/_rels/workbook.xml.rels"))
        if link.get("Type", "").endswith("/worksheet")
    }
    for sheet in ElementTree.fromstring(archive.read("xl/workbook.xml")).iterfind(".//{*}sheet"):
        link = next((value for key, value in sheet.items() if key.endswith("}id")), None)
        if link in targets:
            yield sheet.get("name", ""), posixpath.normpath(posixpath.join("/xl", targets[link]))[1:]


def _corner(xml: bytes, prefix: bytes, inside: int) -> Corner | None:
    """The row and column of the cell whose element holds this offset."""
    start = xml.rfind(b"<" + prefix + b"c ", 0, inside + 1)
    reference = _REFERENCE.search(xml, start, xml.find(b">", start)) if start >= 0 else None
    return (int(reference[2]) - 1, column_index(reference[1].decode())) if reference else None


def _extent(xml: bytes, prefix: bytes) -> tuple[int, int]:
    """Rows and columns up to the last value. The sheet's own dimension counts formatting, and may lie."""
    last = -1
    for tag in (b"v>", b"is>", b"f>"):
        last = max(last, xml.rfind(b"</" + prefix + tag, last + 1))
    corner = _corner(xml, prefix, last) if last >= 0 else None
    if corner is None:
        return 0, 0
    far = [column_index(letters.decode()) for letters in set(_FAR_CELL.findall(xml))]
    near = next((n for n in range(25, 0, -1) if f' r="{column_letters(n)}'.encode() in xml[:200_000]), 0)
    return corner[0] + 1, max(corner[1], near, *far) + 1
