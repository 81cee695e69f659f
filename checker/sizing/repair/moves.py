"""One small change to a design, and how it is made."""

import math
from collections.abc import Callable, Iterable, Sequence
from typing import Any, NamedTuple, TypeVar

from checker.engine.failures import FailedCheck
from checker.engine.mends import Mend
from checker.errors import InputError
from checker.model import Design, Layer, Stirrups
from checker.model.table import Key
from checker.model.zones import Reinforcement
from checker.sizing.steering import mends_of
from checker.sizing.stock import Stock

FACES = ("bottom", "top")
ADDED = -1
"""In a key, the place of an entry that is added to a list. An entry that is set to None is removed."""

_CHEAPEST, _SPREAD = 7, 7
# These are few, and one that is skipped may be the only one with no waste.
_ALL_TRIED = ("bars at a bare face", "side bars", "stirrups", "closer stirrups", "closed stirrups")
_Layer = TypeVar("_Layer", bound=Layer)


class Move(NamedTuple):
    kind: str  # in words. Remedies differ in the kinds of move that they are made of
    cost: float  # roughly, the share by which it changes the beam
    edits: tuple[tuple[Key, Any], ...]


class Freedom(NamedTuple):
    """What a repair may do."""

    stock: Stock
    permitted: frozenset[Mend] = frozenset(Mend) - {Mend.NOTHING}
    allows: Callable[[Move], bool] = bool
    excused: frozenset[tuple[str, str, str | None]] = frozenset()  # checks that may stay incomplete

    def mends(self, fault: FailedCheck) -> list[Mend]:
        return [mend for mend in mends_of(fault) if mend in self.permitted]


def steel_of(design: Design) -> Reinforcement:
    assert design.reinforcement is not None
    return design.reinforcement


def thinned(moves: Iterable[Move]) -> list[Move]:
    """Of each kind the cheapest, and a few from the rest in case those fall short."""
    kinds: dict[str, list[Move]] = {}
    for move in sorted(moves, key=lambda move: move.cost):
        kinds.setdefault(move.kind, []).append(move)
    return [move for kind, some in kinds.items() for move in (some if kind in _ALL_TRIED else sampled(some))]


def sampled(ranked: Sequence[Any]) -> list[Any]:
    rest = ranked[_CHEAPEST:]
    if len(rest) > _SPREAD:
        shares = ((step / _SPREAD) ** 2 for step in range(1, _SPREAD + 1))
        rest = [rest[place] for place in dict.fromkeys(int(share * (len(rest) - 1)) for share in shares)]
    return [*ranked[:_CHEAPEST], *rest]


def round_up(value: float, step: float) -> float:
    return math.ceil(value / step - 1e-9) * step


def made(design: Design, moves: Iterable[Move]) -> Design:
    """A scheduled beam has the moves typed in its cells, and is as it was if they cannot be read there."""
    edits = [edit for move in moves for edit in move.edits]
    if not design.origin.rows:
        return _edited(design, edits)
    from checker.sizing.cells import retyped
    from checker.sizing.row_editor import RowEditor  # loads the readers of schedules

    editor = RowEditor.of(design)
    if of_beam := [edit for edit in edits if edit[0][0] != "section"]:
        editor.put_changes(_edited(design, of_beam))
    for cells in (cells for key, cells in edits if key[0] == "section"):
        editor.cells |= cells
    try:
        return retyped(design, editor.cells)
    except InputError:
        return design


def _edited(design: Design, edits: Iterable[tuple[Key, Any]]) -> Design:
    for key, value in edits:
        if key == ("geometry", "h"):
            design = _deepened(_spans_grown(design, "h", value), value)
        elif key == ("geometry", "bw"):
            design = _put(_spans_grown(design, "bw", value), key, value)
        elif key == ("geometry", "cover"):
            design = _covered(design, value)
        else:
            design = _put(design, ("sections", *key[1:]) if key[0] == "section" else key, value)
    for face in FACES if design.reinforcement else ():  # only now, so that no edit's place shifts
        if not all(runs := getattr(design.reinforcement, face)):
            design = _put(design, ("reinforcement", face), tuple(filter(None, runs)))
    return design


def _put(holder: Any, key: Key, value: Any) -> Any:
    if not key:
        return value
    first = key[0]
    if isinstance(first, str):
        return holder.model_copy(update={first: _put(getattr(holder, first), key[1:], value)})
    if first == ADDED:
        return (*(holder or ()), value)
    return (*holder[:first], _put(holder[first], key[1:], value), *holder[first + 1 :])


def _spans_grown(design: Design, key: str, size: float) -> Design:
    """Spans with a size of their own grow by as much as the beam's does."""
    for place, span in enumerate(design.spans):
        if own := getattr(span, key):
            design = _put(design, ("spans", place, key), own + size - getattr(design.geometry, key))
    return design


def _deepened(design: Design, h: float) -> Design:
    """Bottom bars with a stated depth go down with the bottom face."""
    more = h - design.geometry.h
    moved = _with_depths(design, lambda face, depth, _: depth + more * (face == "bottom"))
    deeper: Design = _put(moved, ("geometry", "h"), h)
    return deeper


def _covered(design: Design, cover: float) -> Design:
    """Bars with a stated depth move in, as far as the cover needs."""

    def inward(face: str, depth: float, inset: float) -> float:
        return max(depth, cover + inset) if face == "top" else min(depth, design.geometry.h - cover - inset)

    moved = _with_depths(design, inward)
    return _put(moved, ("geometry", "cover"), cover) if design.geometry.cover else moved


def _with_depths(design: Design, new: Callable[[str, float, float], float]) -> Design:
    """`new` takes a layer's face, its stated depth, and how far its centre is inside the cover."""

    def shifted(steel: Any) -> Any:
        webs = steel.stirrups if isinstance(steel.stirrups, tuple) else (steel.stirrups,)
        ds = max((web.bar.diameter for web in webs if isinstance(web, Stirrups) and web.bar), default=0.0)
        faces = {
            face: tuple(_at_depth(layer, face, ds, new) for layer in getattr(steel, face))
            for face in FACES
            if any(layer.depth for layer in getattr(steel, face))
        }
        return steel.model_copy(update=faces) if faces else steel

    if design.reinforcement:
        return design.model_copy(update={"reinforcement": shifted(design.reinforcement)})
    return design.model_copy(update={"sections": tuple(map(shifted, design.sections))})


def _at_depth(layer: _Layer, face: str, ds: float, new: Callable[[str, float, float], float]) -> _Layer:
    if layer.depth is None:
        return layer
    depth = new(face, layer.depth, ds + max((bar.diameter for _, bar in layer.bars), default=0.0) / 2)
    return layer if math.isclose(depth, layer.depth) else layer.model_copy(update={"depth": depth})
