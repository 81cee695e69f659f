"""Element forces: a row for each member, case and station."""

import re
from itertools import accumulate, chain, islice, pairwise, repeat, starmap, takewhile

import numpy as np

from checker.engine.threads import side_by_side
from checker.inputs.forces.collector import IDENTITY, Collector, RowFault, texts, values
from checker.inputs.forces.layouts import ACTIONS, ForceHeader, is_title, layout_of
from checker.inputs.forces.table import OutputCase
from checker.inputs.sheets.columns import Block, is_read_in_bulk, read_block
from checker.inputs.sheets.grid import Grid, cell_at, is_blank, text
from checker.inputs.sheets.headers import bare_unit, folded, is_unit

_CASE = ("case", "type", "step", "step number")
# The programs take tension as positive.
_COLUMNS = {"station": ("station", 1), "P": ("N", -1), "V2": ("V", 1), "T": ("T", 1), "M3": ("M", 1)}
_COLUMNS |= {"M2": ("M2", 1), "V3": ("V3", 1)}
_MODE_TYPES = ("linmodeigen", "linmodritz", "linmodal", "linbuckling")
# The first blocks are small, so that a short table followed by others is not read far past its end.
_FIRST_BLOCKS, _BLOCK = (500, 10_000), 30_000
_MODE_SHAPE, _UNUSABLE = -1, -2
_CUT_SHORT = (
    "the file ends here, and may have been cut short. Export it again or, if it is whole, end the line."
)


def read_element_forces(grid: Grid, header: ForceHeader, into: Collector) -> int:
    """Read to the end of the table, and return the row after it."""
    groups = [header.group(*IDENTITY), header.group(*_CASE)]
    numeric = [header.columns[key] for key in header.sizes]
    if absent := [key for key in ACTIONS if key not in header.columns]:
        into.notes.append(f"{grid.name} has no column for {', '.join(absent)}.")

    def read(rows: range) -> tuple[range, Block]:
        return rows, read_block(grid, rows, header.width - header.spare, groups, numeric)

    end, sizes = header.first_data_row, chain(_FIRST_BLOCKS, repeat(_BLOCK))
    starts = takewhile(lambda start: start < len(grid.rows), accumulate(sizes, initial=end))
    parts = starmap(range, pairwise([*starts, len(grid.rows)]))
    later = side_by_side(read, parts) if is_read_in_bulk(grid) else map(read, parts)
    for rows, block in chain(map(read, islice(parts, len(_FIRST_BLOCKS))), later):
        end = _add_block(grid, header, rows, block, into)
        if end < rows.stop:
            break
    return end


def _case(written: tuple[str, ...], header: ForceHeader) -> OutputCase | None:
    """None for a mode shape, whose scale is arbitrary."""
    name, kind, step, step_number = written
    if not name:
        raise RowFault(header.columns["case"], f"{header.headings['case']} is blank. Name the load case.")
    if kind.casefold() in _MODE_TYPES or step.casefold() == "mode":
        return None
    if "step" not in header.columns:  # older ETABS puts the step after the name
        if not kind and re.fullmatch(r"modal(?: ?(?:mode )?[0-9]+)?", name, re.IGNORECASE):
            return None
        if suffixed := re.fullmatch(r"(.+) (max|min)", name, re.IGNORECASE):
            name, step = suffixed.groups()
    if "comb" in folded(kind):
        kind = "Combination"
    if step.casefold() in ("max", "min"):
        step = step.capitalize()
    return OutputCase(name, kind, step, step_number if step and step not in ("Max", "Min") else "")


def _add_block(grid: Grid, header: ForceHeader, rows: range, block: Block, into: Collector) -> int:
    regular, source = block.regular, into.sources[-1]
    count = len(rows)
    regular[-1] &= not _is_cut_short(grid, header, rows[-1])
    for n in np.flatnonzero(~regular).tolist():
        row = grid.rows[rows[n]]
        if not is_blank(row) and (is_title(row) or layout_of(row)):
            count = n
            break
    regular = regular[:count]
    members, cases = block.keys

    case_of = np.full(len(cases.values), _UNUSABLE, np.int32)
    for key in np.flatnonzero(np.bincount(cases.of_row[:count][regular])).tolist():
        try:
            found = _case(cases.values[key], header)
        except RowFault:
            continue
        case_of[key] = _MODE_SHAPE if found is None else into.case(found)
    case = np.where(regular, case_of[cases.of_row[:count]], _UNUSABLE)

    member_of = np.full(len(members.values), _UNUSABLE, np.int32)
    for key in np.flatnonzero(np.bincount(members.of_row[:count][case >= 0])).tolist():
        try:
            member_of[key] = into.member(members.values[key], header)
        except RowFault:
            continue
    member = member_of[members.of_row[:count]]
    case[(case >= 0) & (member < 0)] = _UNUSABLE

    for n in np.flatnonzero(case == _UNUSABLE).tolist():
        if mended := _read_row(grid, header, rows[n], into):
            member[n], case[n], numbers = mended
            for column, value in zip(block.numbers, numbers, strict=True):
                column[n] = value
    used = np.flatnonzero(case >= 0)
    source.used += len(used)
    source.mode_shapes += int(np.count_nonzero(case == _MODE_SHAPE))
    pick = slice(count) if len(used) == count else used
    forces = {
        _COLUMNS[key][0]: column[pick] * (size * _COLUMNS[key][1]) + 0.0  # + 0.0 turns -0.0 into 0.0
        for (key, size), column in zip(header.sizes.items(), block.numbers, strict=True)
    }
    into.add(
        member=member[pick],
        case=case[pick],
        source=np.full(len(used), len(into.sources) - 1, np.int32),
        row=(used + (rows.start + 1)).astype(np.int32),
        **forces,
    )
    return rows.start + count


def _is_cut_short(grid: Grid, header: ForceHeader, at: int) -> bool:
    """Whether the file ends within a force, where the row above goes on."""
    if not grid.ends_mid_line or at != len(grid.rows) - 1 or at == header.first_data_row:
        return False
    last = len(grid.rows[at]) - 1
    return last in map(header.columns.get, header.sizes) and not is_blank(grid.rows[at - 1][last + 1 :])


def _read_row(
    grid: Grid, header: ForceHeader, at: int, into: Collector
) -> tuple[int, int, list[float]] | None:
    """A row that the block could not take: its member, case and numbers, or None once accounted for."""
    row = grid.rows[at]
    if is_blank(row):
        into.sources[-1].empty += 1
        return None
    if header.is_beside(row):
        into.sources[-1].ignored += 1
        return None
    member = None
    try:
        if all(is_unit(bare_unit(text(cell_at(row, header.columns[key])))) for key in header.sizes):
            raise RowFault(None, "this row gives units again. Copy the headings above it, or remove it.")
        identity = texts(row, header, *IDENTITY)
        try:
            member = into.member(identity, header)
        except RowFault:
            member = into.find(identity)
            raise
        case = _case(texts(row, header, *_CASE), header)
        if case is None:
            into.sources[-1].mode_shapes += 1
            return None
        if _is_cut_short(grid, header, at):
            raise RowFault(len(row) - 1, _CUT_SHORT)
        numbers = values(grid, row, header)
    except RowFault as fault:
        # With a comma too many, even the name may have moved.
        shifted = fault.column is None and len(row) > header.width
        into.reject(grid, at, fault, None if shifted else member)
        return None
    return member, into.case(case), list(numbers.values())
