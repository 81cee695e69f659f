"""The spans and supports of a whole beam, and where things lie along it."""

from collections.abc import Iterator, Sequence
from itertools import accumulate, cycle
from typing import Annotated, Literal, NamedTuple

from pydantic import Field

from checker.model.fields import TableReader, Truth, choice, listed, quantity
from checker.model.geometry import Span, Support
from checker.model.loads import MAX_SPANS, several
from checker.model.table import InputTable, Key, KeyProblem, read_each
from checker.structs import struct

End = Literal["pinned", "fixed", "free", "spandrel", "column"]
FRAMED: tuple[End, ...] = ("spandrel", "column")
SUPPORT_SIZES = ("width", "breadth")  # the keys of [supports] that sections may have too

SAME_PLACE = 0.5
"""Positions this close, in mm, are one place: 6.667 ft is a third of 20 ft."""

_SHORTEST_COLUMN = 300.0
_END = choice(End, pin="pinned", simple="pinned", roller="pinned", unrestrained="pinned")
_WIDTH = quantity("length", "width of a support", "0 mm", "10 m")
_HEIGHTS = several(
    quantity("distance", "height of a column", "0 m", "100 m"), 1, MAX_SPANS + 1, "a height or a list"
)
COLUMN_HEIGHTS = ("column_above", "column_below")
_BY_CONTINUOUS_ENDS: tuple[Support, ...] = ("simple", "one-end-continuous", "both-ends-continuous")


def _read_spans(value: object) -> tuple[Span, ...]:
    if isinstance(value, list | tuple):
        return read_each(Span.model_validate, listed(value, MAX_SPANS, "spans"))
    return () if value is None else (Span.model_validate(value),)


Spans = Annotated[tuple[Span, ...], TableReader(_read_spans, Span | list[Span])]


class Supports(InputTable):
    left: Annotated[End, _END] | None = Field(None, description="How the beam's left end is held")
    right: Annotated[End, _END] | None = Field(None, description="How the beam's right end is held")
    width: Annotated[tuple[float, ...], several(_WIDTH, 1, MAX_SPANS + 1, "a width or a list")] | None = (
        Field(None, description="Along the beam: one for all, or one for each support from the left")
    )
    breadth: Annotated[tuple[float, ...], several(_WIDTH, 1, MAX_SPANS + 1, "a breadth or a list")] | None = (
        Field(None, description="Across the beam: one for all, or one for each support from the left")
    )
    column_above: Annotated[tuple[float, ...], _HEIGHTS] | None = Field(
        None,
        description="Story height of the columns above: one for all, or one for each support; 0 for none",
    )
    column_below: Annotated[tuple[float, ...], _HEIGHTS] | None = Field(None, description="The same, below")
    direct: Truth | None = Field(
        None, description="The beam bears on its supports and is loaded on top; false if it or its load hangs"
    )
    stiff_columns: Truth | None = Field(
        None, description="The columns are stiff enough for the code's single negative moment coefficient"
    )


class SpanFaces(NamedTuple):
    """Where a span's clear length starts and stops."""

    left: float
    right: float


class EndConditions(NamedTuple):
    left: End
    right: End


@struct()
class Structure:
    """The spans and supports, in mm from the beam's left end: a support's center or a free tip."""

    edges: tuple[float, ...]  # one more than the spans
    faces: tuple[SpanFaces, ...]
    ends: EndConditions
    conditions: tuple[Support, ...]  # of each span, as the table of least depths names them
    columns: tuple[float, ...]  # at each edge, the sum of I/height of the columns above and below

    @property
    def limits(self) -> tuple[float, float]:
        """Where the concrete ends: at the far faces of the end supports."""
        return -self.faces[0].left, 2 * self.edges[-1] - self.faces[-1].right

    def place(self, span: int | None, start: float | None, stop: float | None) -> tuple[float, float]:
        """Convert `start` and `stop` from a span's left end (`span` is from 1) to the beam's left end."""
        left, right = (0.0, self.edges[-1]) if span is None else self.edges[span - 1 : span + 1]
        return left + (start or 0.0), right if stop is None else left + stop


def structure_of(spans: Sequence[Span], supports: Supports) -> Structure:
    """Where the supports and their faces lie, and how each span is held."""
    edges = (0.0, *accumulate(span.length for span in spans))
    left_end, right_end = _stated_ends(spans, supports)
    ends = EndConditions(supports.left or left_end, supports.right or right_end)
    held = [ends.left != "free", *[True] * (len(spans) - 1), ends.right != "free"]
    columns = _columns(supports, held)
    ends = EndConditions(
        "column" if columns[0] and not supports.left else ends.left,
        "column" if columns[-1] and not supports.right else ends.right,
    )
    widths = iter((supports.width or ()) * len(held))
    halves = [next(widths, 0.0) / 2 if holds else 0.0 for holds in held]
    faces, conditions = [], []
    for index, span in enumerate(spans):
        left, right = halves[index : index + 2]
        if span.clear and not supports.width:
            share = max(span.length - span.clear, 0.0) / max(held[index] + held[index + 1], 1)
            left, right = share * held[index], share * held[index + 1]
        faces.append(SpanFaces(edges[index] + left, edges[index + 1] - right))
        conditions.append(_condition(index, held, ends, spans))
    return Structure(edges, tuple(faces), ends, tuple(conditions), columns)


def _columns(supports: Supports, held: Sequence[bool]) -> tuple[float, ...]:
    if not (supports.column_above or supports.column_below):
        return (0.0,) * len(held)
    sizes = (supports.width, supports.breadth, supports.column_above, supports.column_below)
    found = (
        breadth * width**3 / 12 * sum(1 / height for height in heights if height)
        for width, breadth, *heights in zip(*(cycle(each or (0.0,)) for each in sizes), strict=True)
    )
    return tuple(next(found) if holds else 0.0 for holds in held)


def _stated_ends(spans: Sequence[Span], supports: Supports) -> tuple[End, End]:
    """What the `support` of the end spans says of the beam's ends."""
    first, last = spans[0].support, spans[-1].support
    if len(spans) == 1:
        alone: dict[Support | None, tuple[End, End]] = {
            "cantilever": ("fixed", "free"),
            "fixed": ("fixed", "fixed"),
            "propped": ("fixed", "pinned"),
            "one-end-continuous": ("column", "pinned"),
            "both-ends-continuous": ("column", "column"),
        }
        left, right = alone.get(first, ("pinned", "pinned"))
        return (right, left) if supports.left == right or supports.right == left else (left, right)

    def outer(support: Support | None, neighbour: Support | None) -> End:
        if support == "cantilever":
            return "free"
        if support == "fixed" or (support == "propped" and neighbour == "cantilever"):
            return "fixed"
        return "column" if support == "both-ends-continuous" else "pinned"

    return outer(first, spans[1].support), outer(last, spans[-2].support)


def _condition(index: int, held: Sequence[bool], ends: EndConditions, spans: Sequence[Span]) -> Support:
    """A span's support condition. An overhang, a hinged span or an end column makes no end continuous."""
    if not (held[index] and held[index + 1]):
        return "cantilever"
    left = ends.left == "fixed" if index == 0 else held[index - 1] and not spans[index - 1].hinge
    right = (
        ends.right == "fixed" if index == len(held) - 2 else held[index + 2] and not spans[index + 1].hinge
    )
    if len(held) == 2:
        left, right = (end != "pinned" for end in ends)
    return _BY_CONTINUOUS_ENDS[left + right]


def size_faults(supports: Supports, count: int) -> list[KeyProblem]:
    """Lists of widths or breadths that do not suit this many supports."""
    return [
        KeyProblem(("supports", name), f"should be one {name}, or one for each of the {count} supports.")
        for name in SUPPORT_SIZES
        if (sizes := getattr(supports, name)) and len(sizes) not in (1, count)
    ]


def structure_faults(spans: Sequence[Span], supports: Supports, structure: Structure) -> Iterator[KeyProblem]:
    """Problems with the supports: an unstable beam, or keys that disagree."""
    free = structure.ends.count("free")
    if faults := list(_column_faults(spans, supports, structure)):
        yield from faults
        return
    if "fixed" not in structure.ends and not any(structure.columns) and len(spans) + 1 - free < 2:
        key = ("supports",) if supports.left or supports.right else span_key(spans, 0, "support")
        yield KeyProblem(key, "leaves the beam unstable. It needs a fixed end or at least two supports.")
        return
    if faults := size_faults(supports, len(spans) + 1 - free):
        yield from faults
        return
    for index, span in enumerate(spans):
        left, right = structure.faces[index]
        if right - left < span.length / 10:
            key = ("supports", "width") if supports.width else span_key(spans, index, "clear")
            yield KeyProblem(key, f"leaves span {index + 1} almost no clear length. Check its unit.")
        elif span.clear and abs(right - left - span.clear) > 2 * SAME_PLACE:
            yield KeyProblem(
                span_key(spans, index, "clear"), "disagrees with supports.width. Keep one of them."
            )
        if span.support and (message := _disagreement(span.support, index, structure)):
            yield KeyProblem(span_key(spans, index, "support"), message)


def _column_faults(spans: Sequence[Span], supports: Supports, structure: Structure) -> Iterator[KeyProblem]:
    count = len(structure.edges) - structure.ends.count("free")
    given = {name: heights for name in COLUMN_HEIGHTS if any(heights := getattr(supports, name) or ())}
    for name, heights in given.items():
        if len(heights) not in (1, count):
            yield KeyProblem(
                ("supports", name), f"should be one height, or one for each of the {count} supports."
            )
        elif any(0 < height < _SHORTEST_COLUMN for height in heights):
            yield KeyProblem(("supports", name), "is not a plausible story height. Check its unit.")
    for name in SUPPORT_SIZES if given else ():
        sizes = zip(
            range(count), *map(cycle, (getattr(supports, name) or (0.0,), *given.values())), strict=False
        )
        if any(any(heights) and not size for _, size, *heights in sizes):
            yield KeyProblem(("supports", name), "is needed at each column, for its stiffness.")
    for name, at in (("left", 0), ("right", -1)):
        advice = "and that support has a column. Leave it out, or give the column a height of 0."
        if structure.columns[at] and structure.ends[at] != "column":
            yield KeyProblem(("supports", name), f'is not "column", {advice}')
        elif structure.columns[at] and spans[at].support in ("fixed", "propped", "simple"):
            yield KeyProblem(
                span_key(spans, at % len(spans), "support"), f"says how the end is held, {advice}"
            )


def _disagreement(stated: Support, index: int, structure: Structure) -> str:
    found, last = structure.conditions[index], len(structure.conditions) - 1
    if (stated == "cantilever") != (found == "cantilever"):
        if 0 < index < last:
            return "is not possible between other spans. Only the first or the last can be a cantilever."
        return "disagrees with the ends under [supports]. Keep one of them."
    if stated == "simple" and found != "simple":
        return (
            "does not fit a span that is continuous with the next, or has a fixed end. Leave it out; "
            "or, for spans that are not joined, check each as its own beam."
        )
    if stated == "fixed" and 0 < index < last:
        return "is not possible between other spans: the supports there are knife edges. Leave it out."
    pinned_left, pinned_right = (end == "pinned" for end in structure.ends)
    if stated == "fixed" and ((index == 0 and pinned_left) or (index == last and pinned_right)):
        return "disagrees with the ends under [supports]. Keep one of them."
    return ""


def span_key(spans: Sequence[Span], index: int, name: str) -> Key:
    return ("span", index, name) if len(spans) > 1 else ("span", name)
