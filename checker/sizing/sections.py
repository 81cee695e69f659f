"""Bars and stirrups for designs that are described by their sections."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

import numpy as np

from checker.engine.forces.steel import with_whole_sections
from checker.engine.run import tables_for
from checker.engine.table import Table
from checker.model import Stirrups
from checker.sizing.candidates import NO_STIRRUPS, StirrupChoice, of_size
from checker.sizing.proposal import Note, Proposal
from checker.sizing.search import Found, Space, lightest
from checker.sizing.spaces import spaces_of
from checker.sizing.trials import run_searches


def tables_of(proposals: Sequence[Proposal]) -> Iterator[Table]:
    """The proposals' designs with their actions, wherever those come from. `beam` indexes `proposals`."""
    for ruleset in dict.fromkeys(proposal.ruleset for proposal in proposals):
        places = [at for at, proposal in enumerate(proposals) if proposal.ruleset is ruleset]
        for table in tables_for([with_whole_sections(proposals[at].design) for at in places], ruleset):
            beam = np.array(places)[table.beam]
            # An envelope is of the edition's own combinations, which in working stress are not factored.
            enveloped = np.array([proposal.enveloped for proposal in proposals])[beam]
            factored = np.where(enveloped, 0.0, table.column("factored"))
            # If its span is deep, the whole beam has the strut-and-tie model.
            modeled = dict.fromkeys(("strut_model", "strut_region"), enveloped.astype(float))
            yield replace(table, beam=beam, stored=table.stored | {"factored": factored} | modeled)


def reinforce_sections(proposals: Sequence[Proposal], economical: bool, final: bool) -> list[Proposal]:
    designs = [proposal.design for proposal in proposals]
    found: list[list[tuple[Space, Found]]] = [[] for _ in proposals]
    for table in tables_of(proposals):
        spaces = spaces_of(table, proposals, economical)
        beams = table.beam.tolist()
        results = run_searches(table, designs, {at: lightest(each, final) for at, each in enumerate(spaces)})
        if final and (tight := [at for at, each in results.items() if spaces[at].room and not each.passes]):
            bare = spaces_of(table, proposals, economical, roomy=False)
            for at in tight:
                spaces[at] = bare[at]
            results |= run_searches(table, designs, {at: lightest(bare[at], final) for at in tight})
        # Bars run on from section to section, so stirrups anywhere in a beam set their depth everywhere.
        marks = [proposals[beam].mark if final else beam for beam in beams]
        caged = {
            marks[at] for at, result in results.items() if isinstance(result.layout.web.stirrups, Stirrups)
        }
        again = {
            at: lightest(replace(spaces[at], by_leg_count=spaces[at].by_leg_count[1:]), final)
            for at, result in results.items()
            if result.layout.web is NO_STIRRUPS and marks[at] in caged
        }
        results |= run_searches(table, designs, again)
        if final:
            alike = {at: lightest(space) for at, space in _of_like_sizes(marks, spaces, results)}
            results |= {at: each for at, each in run_searches(table, designs, alike).items() if each.passes}
        for section, beam in enumerate(beams):
            found[beam].append((spaces[section], results[section]))
    return [_with_layouts(proposal, some) for proposal, some in zip(proposals, found, strict=True)]


def _of_like_sizes(
    marks: Sequence[int], spaces: Sequence[Space], results: Mapping[int, Found]
) -> Iterator[tuple[int, Space]]:
    """Sections to design again, with the bars and stirrups that their mark has where it has the most."""
    together: dict[int, list[int]] = {}
    for at, mark in enumerate(marks):
        together.setdefault(mark, []).append(at)
    for places in (some for some in together.values() if some[1:] and all(results[at].passes for at in some)):
        layouts = [results[at].layout for at in places]
        # Bars that were given come before any that were chosen.
        faces = ([each.bottom for each in layouts], [each.top for each in layouts])
        sizes = [max(face, key=lambda b: (bool(b.size and not b.written), b.area)).size for face in faces]
        cage = max(filter(None, (_cage(each.web) for each in layouts)), default=None)
        for at, layout in zip(places, layouts, strict=True):
            pairs = zip((layout.bottom, layout.top), sizes, strict=True)
            if any(b.written and b.size != size for b, size in pairs) or _cage(layout.web) not in (
                None,
                cage,
            ):
                space = spaces[at]
                bottom, top = (
                    of_size(f, size) if size else f for f, size in zip(space.faces, sizes, strict=True)
                )
                same = [
                    each for alike in space.by_leg_count for each in alike if _cage(each.spacings[0]) == cage
                ]
                webs = [same] if cage and same else space.by_leg_count
                yield at, replace(space, faces=(bottom, top), by_leg_count=webs)


def _cage(web: StirrupChoice) -> tuple[int, float] | None:
    """The legs and the area of stirrups that were chosen."""
    stirrups = web.stirrups
    return (stirrups.legs or 0, stirrups.area) if web.written and isinstance(stirrups, Stirrups) else None


def _with_layouts(proposal: Proposal, found: Sequence[tuple[Space, Found]]) -> Proposal:
    design, notes = proposal.design, list(proposal.notes)
    layouts = [result.layout for _, result in found]
    for space, (layout, passes, _) in found:
        chosen = [bool(bars.written and bars.count) for bars in (layout.bottom, layout.top)]
        if layout.web.stirrups is None and any(chosen):
            notes.append(Note.ROOM_FOR_STIRRUPS if space.room else Note.NO_SHEAR)
        spare = any(added and not pulled for added, pulled in zip(chosen, space.in_tension, strict=True))
        if passes and spare and isinstance(layout.web.stirrups, Stirrups):
            notes.append(Note.HANGERS)
    sections = tuple(layout.placed_in(each) for layout, each in zip(layouts, design.sections, strict=True))
    return replace(
        proposal,
        design=design.model_copy(update={"sections": sections}),
        sections=tuple(layout.written() for layout in layouts),
        notes=tuple(dict.fromkeys(notes)),
        passes=all(result.passes for _, result in found),
        too_deep=any(result.too_deep for _, result in found),
    )
