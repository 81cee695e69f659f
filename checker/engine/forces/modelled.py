"""A scheduled beam beside its analysis model: where the two disagree, and the cover that neither gives."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import lru_cache

import numpy as np

from checker.engine.forces.analysis import MemberForces, ModelledSection
from checker.engine.frame import Frame
from checker.engine.table import Remarks, Table
from checker.model import Design
from checker.rules.printing import number
from checker.rules.tree import names
from checker.units.systems import UnitSystem

# One figure as two unit systems round it: 4000 psi and 28 MPa, or 30 in and 750 mm, but not 30 and 30.5 in.
_ROUNDING, _MOST_ROUNDING_MM = 0.02, 12.5
_LEAST_COVER = "cover_min"
_COVER_ASSUMED = "Cover is the minimum that the code allows (geometry.cover is not given)"


def with_model_remarks(table: Table, designs: Mapping[int, Design]) -> Table:
    """The table with each beam's disagreements with its model, and with a cover for beams that have none."""
    remarks, coverless = dict(table.remarks), []
    may_assume = _LEAST_COVER in table.ruleset.values and any(
        "cover_known" in names(scope.when) for scope in table.ruleset.scopes.values()
    )
    for beam, design in designs.items():
        assert isinstance(design.forces, MemberForces)
        found: tuple[str, ...] = ()
        if modelled := design.forces.modelled:
            shape, steel = design.geometry, design.steel
            drawn = ModelledSection(shape.bw, shape.h, design.concrete.fc, steel.fy, steel.fyt or steel.fy)
            found = _disagreements(drawn, modelled, table.ruleset.system)
        if lacks_cover := may_assume and _needs_cover(design):
            coverless.append(beam)
        if found or lacks_cover:
            added = Remarks([_COVER_ASSUMED] * lacks_cover, model_disagreements=list(found))
            remarks[beam] = remarks[beam] + added if beam in remarks else added
    stored = dict(table.stored)
    if coverless:
        assumed, least = np.isin(table.beam, coverless), Frame.of_sections(table).in_base_units(_LEAST_COVER)
        stored["cover"] = np.where(assumed, least, table.column("cover"))
        stored["cover_known"] = np.where(assumed, np.nan, 1.0)
    return replace(table, remarks=remarks, stored=stored)


def _needs_cover(design: Design) -> bool:
    """Whether some bars have no place without a cover."""
    return design.geometry.cover is None and any(
        layer.depth is None for section in design.sections for layer in (*section.bottom, *section.top)
    )


@lru_cache(maxsize=4096)
def _disagreements(drawn: ModelledSection, modelled: ModelledSection, system: UnitSystem) -> tuple[str, ...]:
    def shown(kind: str, *values: float | None) -> str:
        unit = system.shown[kind]
        return f"{' x '.join(number(value / unit.size) for value in values if value)} {unit.name}"

    def said(what: str, ours: str, theirs: str) -> str:
        return f"{what} is {ours} on the drawing and {theirs} in the model"

    def found() -> Iterator[str]:
        if modelled.other_material:
            yield said("the member", "concrete", modelled.other_material)
        sizes = (drawn.bw, modelled.bw), (drawn.h, modelled.h)
        if any(_differ(ours, theirs, _MOST_ROUNDING_MM) for ours, theirs in sizes):
            yield said("the size", shown("length", drawn.bw, drawn.h), shown("length", *modelled[:2]))
        strengths = {"the concrete's f'c": (drawn.fc, modelled.fc), "the bars' fy": (drawn.fy, modelled.fy)}
        if (drawn.fyt, modelled.fyt) != (drawn.fy, modelled.fy):
            strengths["the stirrups' fy"] = drawn.fyt, modelled.fyt
        for name, (ours, theirs) in strengths.items():
            if _differ(ours, theirs):
                yield said(name, shown("stress", ours), shown("stress", theirs))

    return tuple(found())


def _differ(one: float | None, other: float | None, most: float = np.inf) -> bool:
    return bool(one and other and abs(one - other) > min(_ROUNDING * max(one, other), most))
