"""Steel and sizes as the cells of a schedule, typed as its other cells are."""

import re
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from functools import cached_property
from typing import Any

from checker.inputs.schedule.cells import NOTHING
from checker.inputs.schedule.header import ScheduleColumn
from checker.inputs.schedule.keys import FACES, ROLES, ZONES, ColumnKey
from checker.inputs.sheets.grid import Cell, cell_at, text
from checker.model import Design, Layer, Section, Stirrups
from checker.model.steel_fields import USUAL_LEGS
from checker.model.stirrups import callout_key
from checker.sizing.cells import REMARKS, Cells, columns_of, rows_of
from checker.sizing.rewording import key_words, reworded, with_key
from checker.sizing.writing import changes, keys_of
from checker.units.bars import INCH_POUND
from checker.units.callouts import BarCallout, BarSet, parse_bar_callout
from checker.units.systems import SI, US

_SPOKEN = ("legs", "closed", "hook")  # the keys of stirrups that a callout or a remark can state
_IN_A_CALLOUT = ("bars", "continuous_count", "added_count")


class RowEditor:
    """Gathers in `cells` what to type in one beam's rows. Sections are numbered as its design has them."""

    def __init__(
        self,
        columns: Mapping[ColumnKey, ScheduleColumn],
        rows: Mapping[int, Sequence[Cell]],
        design: Design,
    ) -> None:
        self.columns, self.rows, self.design = columns, rows, design
        first = [section.name for section in design.sections[: len(design.sections) // len(rows)]]
        named = [zone for zone in ZONES if any(key.zone == zone for key in columns)]
        self.zones = first if len(first) > 1 else named[:1] or [""]
        self.cells: Cells = {}

    @classmethod
    def of(cls, design: Design) -> "RowEditor":
        beam = rows_of(design).beam
        return cls(columns_of(beam.header), dict(beam.rows), design)

    @cached_property
    def is_drafted(self) -> bool:
        """Whether the schedule is lettered as a drawing is: 3-#7, and not 3 #7."""
        columns = [column for key, column in self.columns.items() if key.group in FACES]
        cells = " ".join(text(cell_at(row, column.at)) for row in self.rows.values() for column in columns)
        if found := re.search(r"\d( ?- ?| )[^\d\s]", cells):
            return "-" in found[1]
        return any(column.heading.split("(")[0].isupper() for column in self.columns.values())

    def get(self, at: int, key: ColumnKey) -> str:
        column = self.columns.get(key)
        written = text(self.cells.get((at, key), cell_at(self.rows[at], column.at) if column else ""))
        return "" if written in NOTHING else written

    def put(self, at: int, key: ColumnKey, value: object) -> None:
        """A quantity in its column's own unit is a bare number."""
        written = (
            ""
            if value is None
            else {True: "yes", False: "no"}[value]
            if isinstance(value, bool)
            else str(value)
        )
        if key.group in (*FACES, "side") and not self.is_drafted:
            written = re.sub(r"(?<=\d)-(?=\D)", " ", written)
        if key.group in (*FACES, "side") and re.match(r"\[?\d+[^\W\d]\d", self.get(at, key)):  # as in 3T20
            written = re.sub(r"(?<=\d)[- ](?=[^\W\d]\d)", "", written)
        number, _, unit = written.partition(" ")
        cell: Cell = written
        if (column := self.columns.get(key)) and unit and unit == column.unit:
            with suppress(ValueError):
                cell = float(number)
        if text(cell) != self.get(at, key):
            self.cells[at, key] = cell

    def place(self, section: int) -> tuple[int, str]:
        """Its row and its zone."""
        row, side = divmod(section, len(self.zones))
        return list(self.rows)[row], self.zones[side]

    def key(self, section: int, group: str, name: str, layer: int = 0) -> ColumnKey | None:
        """The column that gives this to a section, if there is one."""
        at, zone = self.place(section)
        keys = [ColumnKey(group, name, layer, each) for each in (zone, "support", "")]
        keys = [key for key in keys if key in self._known and key.serves(zone, self.zones)]
        return max(keys, key=lambda key: bool(self.get(at, key)), default=None)

    @property
    def _known(self) -> set[ColumnKey]:
        return {*self.columns, *(key for _, key in self.cells)}

    def sharing(self, at: int, key: ColumnKey) -> list[int]:
        """The sections that a cell serves."""
        places = map(self.place, range(len(self.design.sections)))
        return [n for n, (row, zone) in enumerate(places) if row == at and key.serves(zone, self.zones)]

    def put_changes(self, after: Design) -> None:
        """Every key in which a copy of the design differs."""
        before = self.design
        bars = [bar for section in before.sections for _, bar in section.named_bars()]
        system = US if not bars or bars[0] in INCH_POUND.values() else SI
        found = [(path, value) for path, value, _ in changes(before, after, system) if path[0] != "section"]
        self.put_sizes({str(path[1]): value for path, value in found if path[0] == "geometry"})
        for (table, name), value in (each for each in found if each[0][0] != "geometry"):
            self._put_once(ColumnKey(str(table), str(name)), value)
        for number, (old, new) in enumerate(zip(before.sections, after.sections, strict=True)):
            for face in (face for face in FACES if getattr(old, face) != getattr(new, face)):
                self.put_layers(number, face, getattr(new, face))
            if new.shrinkage and new.shrinkage != old.shrinkage:
                self.put_shrinkage(number, new.shrinkage)

    def put_sizes(self, sizes: Mapping[str, str]) -> None:
        sizes, both = dict(sizes), ColumnKey("geometry", "size")
        drawn = next(filter(None, (self.get(at, both) for at in self.rows)), "")
        if both in self.columns and sizes.keys() & {"bw", "h"} and (drawn or {"bw", "h"} <= sizes.keys()):
            unit = next(sizes[key] for key in ("bw", "h") if key in sizes).partition(" ")[2]
            per, geometry = (US if unit == "in" else SI).length.size, self.design.geometry
            bw, h = (sizes.pop(k, f"{round(getattr(geometry, k) / per, 6):g} {unit}") for k in ("bw", "h"))
            is_bare = bool(re.fullmatch(r"\d+ ?[xX] ?\d+", drawn)) if drawn else self.is_drafted
            is_bare = (
                is_bare and self.columns[both].unit in ("", unit) and bw.endswith(unit) and h.endswith(unit)
            )
            self._put_once(both, f"{bw.split()[0]}x{h.split()[0]}" if is_bare else f"{bw} x {h}")
        for name, value in sizes.items():
            self._put_once(ColumnKey("geometry", name), value)

    def _put_once(self, key: ColumnKey, value: object) -> None:
        """For the whole beam: in each row that gives it, or else in the first."""
        for at in [at for at in self.rows if self.get(at, key)] or list(self.rows)[:1]:
            self.put(at, key, value)

    def put_layers(self, section: int, face: str, layers: Sequence[Layer], through: bool = False) -> None:
        """Bars marked CONT stay as they are and the rest is added, unless all are to run `through`."""
        (at, zone), old = self.place(section), getattr(self.design.sections[section], face)
        if [(one.bars, one.spacing) for one in layers] != [
            (one.bars, one.spacing) for one in old
        ] or not layers:
            self._put_bars(section, face, layers, through)
        for number, (was, now) in enumerate(zip(old, layers, strict=False), start=1):
            before, after = keys_of(was, US), keys_of(now, US)
            for name in sorted((before.keys() | after.keys()) - set(_IN_A_CALLOUT)):
                if before.get(name) != after.get(name):
                    key = self.key(section, face, name, number) or self.key(section, face, name)
                    new = ColumnKey(face, name, number if name == "depth" else 0, zone)
                    self.put(at, key or new, after.get(name))

    def _put_bars(self, section: int, face: str, layers: Sequence[Layer], through: bool) -> None:
        at, zone = self.place(section)
        sets = [
            tuple(
                BarSet(*group, bundle=layer.bundle or 0, spacing=layer.spacing or 0.0) for group in layer.bars
            )
            for layer in layers
        ]
        continuous, added = (self.key(section, face, role) for role in ROLES)
        own = added or self.key(section, face, "bars") or self.key(section, face, "bars", 1)
        if continuous and sets and (through or not own):
            self.put(at, continuous, BarCallout((sets[0],)))
            sets = [(), *sets[1:]]
            if not own and not sets[1:]:
                return
        elif continuous and added:
            sets = _beyond(sets, self._sets(at, continuous))
        if added or (continuous and not own):
            self.put(at, own or ColumnKey(face, "bars", 0, zone), BarCallout(tuple(filter(None, sets))))
            return
        apart = [self.key(section, face, "count", number) for number in (0, 1)]
        if not (any(apart) or self.key(section, face, "bars", 1)) or self.key(section, face, "bars"):
            key = own or ColumnKey(face, "bars", 0, zone)
            self.put(at, key, self._callout(at, key, [layer for layer in sets if layer], through))
            return
        last = max(key.layer for key in self.columns if key.group == face)
        for number in range(1, max(len(sets), last) + 1):
            layer = sets[number - 1] if number <= len(sets) else ()
            count = self.key(section, face, "count", number) or (apart[0] if number == 1 else None)
            if count and len(layer) < 2:
                self.put(at, count, layer[0].number if layer else None)
                self.put(at, count._replace(name="bar"), layer[0].bar.name if layer else None)
            else:
                key = self.key(section, face, "bars", number) or ColumnKey(face, "bars", number, zone)
                self.put(at, key, BarCallout((layer,)) if layer else "none" * (number == 1))

    def _drawn(self, at: int, key: ColumnKey) -> BarCallout:
        with suppress(ValueError):
            return parse_bar_callout(self.get(at, key), self.design.steel.bars)
        return BarCallout(())

    def _sets(self, at: int, key: ColumnKey) -> tuple[BarSet, ...]:
        return self._drawn(at, key).sets

    def _callout(self, at: int, key: ColumnKey, layers: list[tuple[BarSet, ...]], through: bool) -> str:
        drawn = self._drawn(at, key)
        kept = tuple(each for each in drawn.sets if each.role == "continuous")
        if not layers:
            return "none"
        if kept and (through or kept == drawn.sets):
            layers = [tuple(each._replace(role="continuous") for each in layers[0]), *layers[1:]]
        elif kept:
            first, *rest = _beyond(layers, kept)
            layers = [(*kept, *first), *filter(None, rest)]
        elif any(each.role for each in drawn.sets):  # all are added to the CONT bars of another cell
            others = (self._sets(at, other) for other in self.columns if other.group == key.group)
            running = next(filter(None, ([s for s in some if s.role == "continuous"] for some in others)), [])
            rest = _beyond(layers, running)
            layers = [tuple(each._replace(role="added") for each in layer) for layer in rest if layer]
        written = str(BarCallout(tuple(layers)))
        if len(layers) == 1 and any(each.role for each in layers[0]):
            written = written.strip("[]")
        return written + " T&B" * (drawn.face == "both")

    def put_shrinkage(self, section: int, bars: Layer) -> None:
        at, zone = self.place(section)
        key = self.key(section, "shrinkage", "") or ColumnKey("shrinkage", "", 0, zone)
        self.put(at, key, BarSet(*bars.bars[0], spacing=bars.spacing or 0.0))

    def put_side(self, section: int, side: Layer) -> None:
        at, zone = self.place(section)
        written = str(BarCallout((tuple(BarSet(*group) for group in side.bars),)))
        self.put(at, self.key(section, "side", "bars") or ColumnKey("side", "bars", 0, zone), written)

    def callout_key(self, section: int) -> ColumnKey | None:
        """The column whose cell has the spacing of a section's stirrups."""
        at, _ = self.place(section)
        keys = (self.key(section, "stirrups", name) for name in ("spacing", "", "callout"))
        return next((key for key in keys if key and self.get(at, key) not in ("", "none")), None)

    def put_stirrups(self, section: int, new: Stirrups, spacings: str | None = None) -> None:
        """Stirrups where there were none. `spacings` are zones, such as "1@2, 8@5, R@12 EE"."""
        at, zone = self.place(section)
        assert new.bar
        spacing, callout = self.key(section, "stirrups", "spacing"), self.key(section, "stirrups", "")
        bar = self.key(section, "stirrups", "bar")
        if spacing and (bar or callout):
            self.put(at, bar or callout or spacing, new.bar.name)
            self.put(at, key := spacing, spacings or keys_of(new, US)["spacing"])
        else:
            figure, unit = keys_of(new, US)["spacing"].split()
            plain = f'@{figure}"' if self.is_drafted and unit == "in" else f" @ {figure} {unit}"
            key = callout or ColumnKey("stirrups", "", 0, "" if self.design.forces else zone)
            self.put(at, key, new.bar.name + (f": {spacings}" if spacings else plain))
        stated = {
            "legs": new.legs if new.legs != USUAL_LEGS else None,
            "closed": new.closed,
            "hook": new.hook,
        }
        for name, value in stated.items():
            if value:
                self._put_spoken(section, key, name, value)

    def change_stirrups(self, section: int, old: Stirrups, new: Stirrups) -> None:
        """`old` is one kind of the section's. Raises ValueError."""
        (at, zone), key = self.place(section), self.callout_key(section)
        if key is None:
            self.put_stirrups(section, new)
            return
        before, after = keys_of(old, US), keys_of(new, US)
        differ = {name for name in before.keys() | after.keys() if before.get(name) != after.get(name)}
        if key.name != "spacing" or callout_key({"spacing": self.get(at, key)}):
            widest = max(kind.spacing for kind in kinds_of(self.design.sections[section]))
            self.put(at, key, reworded(self.get(at, key), widest, old, new))
        elif "spacing" in differ:
            self.put(at, key, after["spacing"])
        named = self.key(section, "stirrups", "bar") or (
            key.name == "spacing" and self.key(section, "stirrups", "")
        )
        if "bar" in differ and named:
            self.put(at, named, after["bar"])
        for name in sorted(differ - {"spacing", "bar"}):
            if name == "first" and not self.key(section, "stirrups", name) and (at, key) in self.cells:
                continue  # the callout has it
            if name in _SPOKEN:
                self._put_spoken(section, key, name, getattr(new, name))
            else:
                own = self.key(section, "stirrups", name) or ColumnKey("stirrups", name, 0, zone)
                self.put(at, own, after.get(name))

    def _put_spoken(self, section: int, callout: ColumnKey, name: str, value: Any) -> None:
        """Wherever the row states it; or else in its own column, or in the callout."""
        at, _ = self.place(section)
        texts = [callout, *(key for key in self.columns if key.group == REMARKS.group)]
        stated = {key: new for key in texts if (new := with_key(self.get(at, key), name, value))}
        for key, new in stated.items():
            if new.casefold() != self.get(at, key).casefold():
                self.put(at, key, new)
        value = value or USUAL_LEGS if name == "legs" else value
        if (own := self.key(section, "stirrups", name)) and (self.get(at, own) or not stated):
            self.put(at, own, value)
        elif not stated and callout.name == "spacing":
            self.put(at, callout._replace(name=name), value)
        elif not stated:
            words = key_words(name, value)
            self.put(at, callout, f"{self.get(at, callout)}, {words if self.is_drafted else words.lower()}")


def kinds_of(section: Section) -> list[Stirrups]:
    """Each kind of stirrup that it has."""
    kinds = zones.kinds if (zones := section.zoned_stirrups) else (section.stirrups,)
    return [kind for at, kind in enumerate(kinds) if isinstance(kind, Stirrups) and kind not in kinds[:at]]


def _beyond(layers: Iterable[tuple[BarSet, ...]], kept: Iterable[BarSet]) -> list[tuple[BarSet, ...]]:
    """The layers less as many bars of the first as the kept ones make up for."""
    (first, *rest), spare = layers, sum(each.number * each.bar.area for each in kept)
    left = Counter[Any]()
    for each in first:
        gone = min(int(spare / each.bar.area + 1e-6), each.number)
        spare -= gone * each.bar.area
        left[each.bar] += each.number - gone
    return [tuple(BarSet(number, bar) for bar, number in left.items() if number), *rest]
