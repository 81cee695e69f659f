"""Tells the programs' tables apart by their headings, and finds their units."""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache

from checker.errors import InputError, Problem
from checker.inputs.forces.own_columns import exported_columns
from checker.inputs.forces.units import Units, column_size
from checker.inputs.sheets.grid import Grid, NoValue, Row, Struck, cell_at, column_letters, is_blank, text
from checker.inputs.sheets.headers import bare_unit, folded, is_unit, is_unit_of, split_brackets

ELEMENT_FORCES = "element forces"
FLEXURE = "flexure envelope"
SHEAR = "shear envelope"
ASSIGNMENTS = "frame assignments"

_SPELLINGS = {
    "unique": ("Unique Name", "Frame"),
    "storey": ("Story", "Storey"),
    "label": ("Beam", "Label"),
    "not a beam": ("Column", "Brace", "Pier", "Spandrel", "Link", "Strip"),
    "case": (
        "Output Case",
        "Load Case/Combo",
        "Load Case",
        "Load",
        "Combo",
        "Case",
        "Combination",
        "Load Combination",
        "Load Combo",
    ),
    "type": ("Case Type",),
    "step": ("Step Type",),
    "step number": ("Step Number", "StepNum"),
    "station": ("Station", "Loc"),
    "P": ("P",),
    "V2": ("V2",),
    "V3": ("V3",),
    "T": ("T",),
    "M2": ("M2",),
    "M3": ("M3",),
    "zone": ("Location",),
    "section": ("Section", "Design Section"),
    "analysis section": ("Analysis Section",),
    "hogging": ("-ve Moment", "(-) Moment"),
    "hogging case": ("-ve Moment Combo", "(-) Combo"),
    "sagging": ("+ve Moment", "(+) Moment"),
    "sagging case": ("+ve Moment Combo", "(+) Combo"),
    "shear": ("Shear Force",),
    "shear case": ("Shear Design Combo",),
    "torsion with shear": ("Torsion for Av/s",),
    "torsion for stirrups": ("Torsion for TTrnRebar",),
    "stirrup torsion case": ("TTrnCombo",),
    "torsion for bars": ("Torsion for TLngRebar",),
    "bar torsion case": ("TLngCombo",),
    "length": ("Length",),
    "angle": ("Axis Angle", "Angle"),
    "design type": ("Design Type",),
    "advanced": ("AdvanceAxes", "Advanced Axes", "LocalPlane"),
    # These only show which table it is, and where the program's columns end.
    "element": ("Element", "FrameElem"),
    "end joint": ("UniquePtI", "JointI"),
    "at a point": ("F1", "F2", "F3", "Assigned Hinge", "AssignHinge"),
}
# Headings that give way to the program's usual one, where a table has both.
_LOOSE = {folded(name) for name in ("Storey", "Loc", *_SPELLINGS["case"][2:])}
_NAMES = ("storey", "label", "unique")
# The fields that each layout reads, as the programs order them.
_ORDER = {
    ELEMENT_FORCES: (
        *(*_NAMES, "case", "type", "step", "step number", "station"),
        *("P", "V2", "V3", "T", "M2", "M3", "element"),
    ),
    FLEXURE: (*_NAMES, "section", "zone", "hogging case", "hogging", "sagging case", "sagging"),
    SHEAR: (
        *(*_NAMES, "section", "zone", "shear case", "shear", "torsion with shear"),
        *("stirrup torsion case", "torsion for stirrups", "bar torsion case", "torsion for bars"),
    ),
    ASSIGNMENTS: (*_NAMES, "design type", "length", "analysis section", "section", "angle", "advanced"),
}
_FRAME_TITLE = re.compile(r"\bframes?\b", re.I)
_OTHER_TITLE = re.compile(r"\b(?:area|shell|slab|wall|joint|link)s? (?:assign|local)", re.I)
# A user's own bending moment or shear, which cannot be the axial force or the torque renamed.
_OWN_FORCE = re.compile(r"(?:φ|phi)?[mv](?:[uncs23]|max|min|pos|neg)")
_FIELDS = {folded(spelling): key for key, spellings in _SPELLINGS.items() for spelling in spellings}
_KINDS = {
    ELEMENT_FORCES: {"station": "length"}
    | dict.fromkeys(("P", "V2", "V3"), "force")
    | dict.fromkeys(("T", "M2", "M3"), "moment"),
    FLEXURE: {"hogging": "moment", "sagging": "moment"},
    SHEAR: {"shear": "force"}
    | dict.fromkeys(("torsion with shear", "torsion for stirrups", "torsion for bars"), "moment"),
    ASSIGNMENTS: {"length": "length"},
}
_REQUIRED = {
    ELEMENT_FORCES: ("case", "station"),
    FLEXURE: ("zone", "hogging", "sagging"),
    SHEAR: ("zone", "shear"),
    ASSIGNMENTS: (),
}
ACTIONS = ("P", "V2", "T", "M3")
_SAMPLED_ROWS = 50


@dataclass(frozen=True)
class ForceHeader:
    layout: str
    row: int
    first_data_row: int
    width: int
    columns: dict[str, int]
    headings: dict[str, str]
    # The size in N and mm of each numeric column's unit.
    sizes: dict[str, float]
    # What to say of columns that are headed like the program's, and are not read.
    notes: tuple[str, ...] = ()
    # Columns at the right that rows of a CSV file may stop short of, so that a cell too many still fits.
    spare: int = 0

    def group(self, *keys: str) -> list[int | None]:
        return [self.columns.get(key) for key in keys]

    def is_beside(self, row: Row) -> bool:
        """Whether all that the row holds is to the left or the right of the table's columns."""
        inside = row[min(self.columns.values()) : max(self.columns.values()) + 1]
        return len(row) <= self.width and is_blank(inside)


def is_title(row: Row) -> bool:
    """Whether the row names a table, or is the line that ends SAP2000's last one."""
    first = next(filter(None, map(text, row)), "").casefold()
    return first[:6] == "table:" or first == "end table data"


def names_frames(title: str, row: Row) -> bool:
    """Whether a table of assignments is surely one of frames. ETABS heads those of slabs alike."""
    headings = {folded(text(cell)) for cell in row}
    return bool(_FRAME_TITLE.search(title) or headings & {"frame", "designtype", "beambay"})


@lru_cache(maxsize=4096)
def _field(heading: str) -> tuple[str | None, str]:
    """The field that a heading names, and the unit written in it."""
    name, unit = split_brackets(heading)
    if folded(name) not in _FIELDS and len(words := heading.rsplit(None, 1)) == 2:
        name, unit = words
        if folded(name) in _FIELDS and not is_unit(unit):
            return None, ""
    return _FIELDS.get(folded(name)), unit


def layout_of(row: Row, title: str = "") -> str | None:
    """The layout whose header this row is, if any. `title` is the table's, or else its sheet's name."""
    fields = [_field(cell)[0] for cell in row if isinstance(cell, str) and not cell.lstrip("-")[:1].isdigit()]
    keys = set(fields)
    if not keys & {"unique", "label"} or _is_of_other_members(fields, row):
        return None
    if "at a point" in keys and "station" not in keys:  # forces at joints or hinges
        return None
    signs = {
        ELEMENT_FORCES: keys & {"M3", "V2"} and keys & {"case", "station"},
        FLEXURE: keys & {"hogging", "sagging"},
        SHEAR: "shear" in keys,
    }
    if likely := [layout for layout, is_likely in signs.items() if is_likely]:
        return next((layout for layout in likely if keys.issuperset(_REQUIRED[layout])), likely[0])
    if {"length", "design type"} <= keys:
        return ASSIGNMENTS
    if _OTHER_TITLE.search(title):
        return None
    if names_frames(title, row):
        return ASSIGNMENTS if keys & {"angle", "advanced"} or {"length", "end joint"} <= keys else None
    # ETABS's local axes, pasted without their title.
    is_bare = all(_field(text(cell))[0] in (*_NAMES, "angle") for cell in row if text(cell))
    return ASSIGNMENTS if "angle" in keys and is_bare else None


def _is_of_other_members(fields: list[str | None], row: Row) -> bool:
    """A heading such as "Column" is a user's own when it follows a beam's name and its forces."""
    if "not a beam" not in fields:
        return False
    before = set(fields[: fields.index("not a beam")])
    is_named = "label" in before or any(folded(text(cell)) == "frame" for cell in row)
    return not (is_named and before & {"M3", "V2", "sagging", "shear", "angle"})


def is_at_points(row: Row) -> bool:
    """Whether a row heads forces at joints or hinges."""
    return any(_field(text(cell))[0] == "at a point" for cell in row)


def is_retyped(row: Row, below: Row) -> bool:
    """Whether a row that is no known header still heads moments by case and station."""
    keys = {_field(text(cell))[0] for cell in row}
    if "not a beam" in keys or not keys >= {"case", "station"}:
        return False
    units = [*(split_brackets(text(cell))[1] for cell in row), *(bare_unit(text(cell)) for cell in below)]
    return any(is_unit_of(unit, "moment") for unit in units)


def read_header(grid: Grid, at: int, layout: str, stated: Units | None) -> ForceHeader:
    """The columns and units of a table. `stated` is the force and length units of one that gives none."""
    row, kinds = grid.rows[at], _KINDS[layout]
    columns, problems, notes = _columns(grid, at, layout)
    units = {key: _field(text(row[column]))[1] for key, column in columns.items()}
    for key in _REQUIRED[layout]:
        if key not in columns:
            message = f"this table of {layout} has no {_SPELLINGS[key][0]!r} column. Export it whole."
            problems.append(Problem(grid.address(at), message))
    numeric = {key: columns[key] for key in kinds if key in columns}
    units_at = _units_row(grid, at, list(numeric.values()))
    if layout == ELEMENT_FORCES and (absent := [key for key in ACTIONS if key not in columns]):
        problems += _renamed(grid, at, units_at, absent)
    lacking = kinds.keys() - columns.keys()
    for column, cell in enumerate(row if lacking else ()):
        if isinstance(cell, NoValue) or (isinstance(cell, Struck) and _field(cell.written)[0] in lacking):
            problems.append(Problem(grid.address(at, column), f"the heading holds {cell}."))
    sizes = {}
    for key, column in numeric.items():
        below = bare_unit(text(cell_at(grid.rows[units_at], column))) if units_at else ""
        try:
            sizes[key] = column_size({below, units[key]} - {""}, kinds[key], stated)
        except ValueError as error:
            if layout == ASSIGNMENTS:  # its angles matter, whatever becomes of its lengths
                continue
            problems.append(Problem(grid.address(units_at or at, column), f"{text(row[column])}: {error}"))
    if layout == ASSIGNMENTS and not columns.keys() & {"angle", "advanced"} and problems:
        columns, problems, sizes = {key: columns[key] for key in _NAMES if key in columns}, [], {}  # optional
    if problems:
        raise InputError(problems)
    headings = {key: text(row[column]) for key, column in columns.items()}
    first = (units_at or at) + 1
    spare = _spare_columns(grid, first, len(row), columns) if layout == ELEMENT_FORCES else 0
    return ForceHeader(layout, at, first, len(row), columns, headings, sizes, tuple(notes), spare)


def _spare_columns(grid: Grid, first: int, width: int, columns: dict[str, int]) -> int:
    if grid.delimiter != ",":
        return 0
    last = max(column for key, column in columns.items() if key != "element")
    lengths = [width]
    for row in grid.rows[first : first + _SAMPLED_ROWS]:
        if is_title(row) or layout_of(row):
            break
        if text(cell_at(row, last)):
            lengths.append(len(row))
    return width - min(lengths)


def _columns(grid: Grid, at: int, layout: str) -> tuple[dict[str, int], list[Problem], list[str]]:
    """Each field's column; the repeated headings that leave one in doubt; and notes on those that do not."""
    row, order = grid.rows[at], _ORDER[layout]
    known = {
        column: key for column, cell in enumerate(row) if (key := _field(text(cell))[0]) and key in order
    }
    loose = {column for column in known if folded(split_brackets(text(row[column]))[0]) in _LOOSE}
    usual = {key for column, key in known.items() if column not in loose}
    found = {column: key for column, key in known.items() if column not in loose or key not in usual}
    counts = Counter(found.values())
    exported = exported_columns(known, order, _KINDS[layout]) or exported_columns(
        found, order, _KINDS[layout]
    )
    columns = {key: column for column, key in reversed(found.items())} | exported
    problems, notes = [], []
    for column, key in known.items():
        if column == columns[key] or key == "element":
            continue
        heading, other = text(row[column]), text(row[columns[key]])
        if key in exported or counts[key] == 1:
            notes.append(
                f"{grid.address(at, column)}: {heading!r} is taken for a column of your own. "
                f"{other!r} is read from column {column_letters(columns[key])}."
            )
        else:
            message = f"{heading!r} and {other!r} name the same column. Rename the one that is your own."
            problems.append(Problem(grid.address(at, column), message))
    return columns, problems, notes


def _renamed(grid: Grid, at: int, units_at: int | None, absent: list[str]) -> Iterator[Problem]:
    """Unknown columns of forces, any of which may be one of the absent ones under another name."""
    for column, cell in enumerate(grid.rows[at]):
        name, unit = split_brackets(text(cell))
        if _OWN_FORCE.match(folded(name)) and not {"V2", "M3"} & set(absent):
            continue
        unit = unit or (bare_unit(text(cell_at(grid.rows[units_at], column))) if units_at else "")
        if _field(text(cell))[0] is None and is_unit_of(unit, "force", "moment"):
            message = (
                f"{text(cell)!r} holds forces, and the table has no column headed {' or '.join(absent)}. "
                "Restore the program's heading, or remove the column."
            )
            yield Problem(grid.address(at, column), message)


def _units_row(grid: Grid, header: int, numeric: list[int]) -> int | None:
    for at in range(header + 1, min(header + 4, len(grid.rows))):
        row = grid.rows[at]
        if not is_blank(row):
            return at if any(is_unit(bare_unit(text(cell_at(row, c)))) for c in numeric) else None
    return None
