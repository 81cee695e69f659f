"""What a report says of one beam, from how well the force table covers it."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from checker.engine.forces.analysis import NO_STATION, STUBBY, AnalysisForces, falls_short
from checker.engine.forces.zones import zone_coverage
from checker.model import Design, Section

_LEFT_IS_I = "The left section is at the member's I-end"
_BOTH = "The beam has forces of its own as well as the force table's. Both are checked"
_STRAIGHT = "The member has two stations and next to no load between them, so its forces run straight"
_ENDS_GOVERN = "The member has two stations. Its shear keeps its sign between them, so its ends govern"
INTEGRITY = "structural integrity (which bars are continuous, and where they are spliced)"
REST_OF_SPAN = "the rest of the span (the force table's member is only a piece of it)"
_SHORT_OF_SPAN = (
    "the force table's stations stop well short of the span. If the member is a piece of the beam, export "
    "the frames' lengths too"
)
_SHORT_OF_END = (
    "the force table has no station in the {} {} of the member, which is more than half of {} support. "
    'Export every station, or give the true "supports.width" if the support is that wide'
)
# In mm: half of the widest support that need not be stated, 48 in.; and what rounding may add to an offset.
_USUAL_OFFSET, _LEEWAY = 610.0, 25.0
_UNPAIRED = (
    "an axial force or torque is given with the beam, and cannot be paired with the force table's rows. "
    "Remove it, or give its moment and shear too"
)


class MemberRemarks(NamedTuple):
    assumptions: tuple[str, ...] = ()
    not_checked: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()  # why the beam cannot pass


def member_remarks(
    analysis: AnalysisForces,
    member: int | None,
    design: Design,
    own: Sequence[Section],
    unloaded: Sequence[str],
    laid: Sequence[str],
) -> MemberRemarks:
    """`own` are the sections that state actions too; `unloaded` says which receive no forces.

    `laid` is what was assumed in laying the steel along the member.
    """
    if member is None:
        return MemberRemarks()
    assumptions = [_LEFT_IS_I] * (len(design.sections) > 1) + [_BOTH] * bool(own) + [*laid]
    warnings, not_checked = list(analysis.input_warnings.get(member, ())), analysis.weak_axis[member]
    not_checked += (INTEGRITY,) * (design.details is not None)
    if member in analysis.straight:
        assumptions.append(_STRAIGHT)
    elif member in analysis.ends_govern and len(design.sections) == 1:
        assumptions.append(_ENDS_GOVERN)
    elif member in analysis.ends_govern:
        warnings.append(NO_STATION.format("middle"))
    if design.span and design.span.length and falls_short(analysis, member, design.span.length):
        if _is_a_piece(analysis, member, design):
            not_checked += (REST_OF_SPAN,)
        else:
            warnings.append(_SHORT_OF_SPAN)
    if not warnings:
        warnings += _bare_ends(analysis, member, design, is_a_piece=REST_OF_SPAN in not_checked)
    if any((s.N or s.Nu or s.T or s.Tu) and not ((s.M or s.Mu) and (s.V or s.Vu)) for s in own):
        warnings.append(_UNPAIRED)
    warnings = [
        *(warnings or unloaded),
        *zone_coverage(tuple([section.name for section in design.sections])).warnings,
    ]
    return MemberRemarks(tuple(assumptions), not_checked, tuple(dict.fromkeys(warnings)))


def _bare_ends(analysis: AnalysisForces, member: int, design: Design, *, is_a_piece: bool) -> Iterator[str]:
    """The ends whose nearest station is further from the joint than the face of a support can be."""
    first, last = float(analysis.first[member]), float(analysis.last[member])
    span, widths = None if is_a_piece else design.span, design.supports.width
    if not first < last or (span and span.clear and not widths and last - first >= span.clear - _LEEWAY):
        return
    left, right = (widths[0] / 2 + _LEEWAY, widths[-1] / 2 + _LEEWAY) if widths else (_USUAL_OFFSET,) * 2
    length = analysis.assigned.get(member)
    if length is None and span and span.length:
        # Stations that start at zero may be measured from the face.
        length, right = span.length, right + left * (first < _LEEWAY)
    for end, gap, most in (("first", first, left), ("last", (length or last) - last, right)):
        if gap > most:
            distance = f"{gap / 304.8:.1f} ft ({gap / 1000:.2f} m)"
            yield _SHORT_OF_END.format(end, distance, "the stated" if widths else "a usual")


def _is_a_piece(analysis: AnalysisForces, member: int, design: Design) -> bool:
    """Whether the member ends where its stations do, and has not merely lost some rows."""
    return member in analysis.assigned or bool(analysis.length[member] <= STUBBY * design.geometry.h)
