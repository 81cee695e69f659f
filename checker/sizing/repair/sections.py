"""A beam that is described by its sections, as the search sees it."""

from collections.abc import Iterator, Sequence

from checker.engine.failures import FailedCheck, beyond, failed_checks
from checker.engine.mends import Mend
from checker.engine.run import check_designs
from checker.model import Design, Stirrups
from checker.rules.ruleset import Ruleset
from checker.sizing.repair import steel
from checker.sizing.repair.moves import Freedom, Move
from checker.sizing.repair.search import Probe


class GivenSections:
    def __init__(self, design: Design, ruleset: Ruleset, freedom: Freedom) -> None:
        self.ruleset, self.freedom = ruleset, freedom
        self.names = [section.name for section in design.sections]

    def moves(self, design: Design, fault: FailedCheck, mend: Mend) -> Iterator[Move]:
        place, stock = self.names.index(fault.section), self.freedom.stock
        section, geometry = design.sections[place], design.geometry
        options = {}
        for face in steel.faces_for(fault, mend):
            bars = steel.face_options(getattr(section, face), mend, fault.ratio, geometry, stock)
            options[face] = steel.mirrored(
                bars, section.top if face == "bottom" else section.bottom, geometry
            )
        options["side"] = steel.side_options(section.side, fault, mend, geometry, stock)
        given = section.stirrups if isinstance(section.stirrups, Stirrups) else Stirrups.model_construct()
        options["stirrups"] = steel.stirrup_options(given, fault, mend, stock)
        for name, some in options.items():
            yield from (Move(kind, cost, ((("section", place, name), value),)) for kind, cost, value in some)

    def reach(self, moves: Sequence[Move]) -> frozenset[str]:
        return frozenset(self.names[int(move.edits[0][0][1])] for move in moves)

    def judge(self, probes: Sequence[Probe]) -> list[list[FailedCheck]]:
        designs = [self._cut_down(*probe) for probe in probes]
        found = failed_checks(check_designs(designs, self.ruleset, reported=False))
        return [
            [each for each in beyond(faults, self.freedom.excused) if names is None or each.section in names]
            for faults, (_, names) in zip(found, probes, strict=True)
        ]

    def _cut_down(self, design: Design, names: frozenset[str] | None) -> Design:
        # A force table's stations are shared out among all the sections, so those stay together.
        if names is None or len(names) == len(self.names) or design.forces:
            return design
        kept = tuple(section for section in design.sections if section.name in names)
        return design.model_copy(update={"sections": kept})
