"""An edition after inheritance: every rule in force, parsed for one unit system."""

from collections.abc import Mapping
from pathlib import Path

from checker.rules.tree import Node
from checker.rules.vocabulary import Term
from checker.structs import struct
from checker.units.systems import UnitSystem

# Ends the name of a value in a saved ruleset, where the engine has since taken the name itself.
OWN_SUFFIX = "__own"
# The ratios that a table of beams gives.
COLUMNS = ("flexure", "shear", "torsion")


@struct(kw_only=True)
class Rule:
    name: str
    title: str
    clause: str  # a clause of the code; or the rule's `basis`, when `cites_code` is false
    cites_code: bool
    unconfirmed: str  # why, or ""
    edition: str  # the edition that last stated the rule (a renumbering does not count)
    file: Path
    earlier_files: tuple[Path, ...] = ()  # where the rest is, if `file` restates only a part; oldest first
    renumbered_in: Path | None = None  # the file that last gave it a new clause number


@struct(kw_only=True)
class Case:
    """The first case whose condition holds is taken. The last has none."""

    when: Node | None
    then: Node | None  # a value's formula or a check's requirement; None when `unknown` gives a reason
    unknown: str
    label: str
    clause: str  # the case's own, else the rule's
    unconfirmed: str  # the case's own; the rule's applies as well
    name: str = ""  # by which a later edition renumbers or restates it


@struct(kw_only=True)
class Value(Rule):
    cases: tuple[Case, ...]
    start: Node | None  # a first guess, for a value that depends on itself and is found by iteration
    symbol: str = ""  # as stated; its Term has the one to print
    kind: str | None = None


@struct(kw_only=True)
class Check(Rule):
    at: tuple[str, ...]  # its places along a whole beam; empty for wherever it could govern
    mends: tuple[str, ...]  # the changes that may make it pass; empty for any
    scopes: tuple[str, ...]  # all must hold, or the check is left out
    applies: Node | None  # false gives n/a
    cases: tuple[Case, ...]
    per: str  # section | face | bars | beam
    shows: tuple[str, ...]  # values that are reported although the verdict does not need them
    # A guard marks the edge of the rules. Unmet, it is incomplete, and so is any pass that `voids` matches.
    guard: str  # the reason to give, or "" for an ordinary check
    voids: tuple[str, ...]
    exempt: Node | None  # where this holds, an unmet requirement is shown as n/a and fails nothing
    exemption: str  # the reason to give there
    drawing: str = ""  # the drawing that shows it
    aid: str = ""  # what it is to the design aids
    rating: str = ""  # its limit state, or that it is a deficiency
    column: str = ""  # the one of COLUMNS that its ratio feeds
    keeps_figures: bool = False  # of a guard: what it voids still shows its figures, for information


@struct(kw_only=True)
class Scope:
    """What a design must describe for some checks to be made."""

    name: str
    when: Node
    otherwise: str  # listed under "not checked" where `when` fails; "" to say nothing
    edition: str
    file: Path


@struct(kw_only=True)
class ByHand(Rule):
    """A clause that is left to the engineer, and listed as not checked wherever `when` may hold."""

    when: Node

    @property
    def topic(self) -> str:
        """As a report lists it. The clause joins a remark that the title ends with."""
        opening = f"{self.title[:-1]}; " if self.title.endswith(")") else f"{self.title} ("
        return f"{opening}{self.clause})"


@struct(kw_only=True)
class Option(Rule):
    """A choice or a quantity that the code leaves open. Formulas read it as `options.NAME`."""

    choices: tuple[str, ...]  # empty for a quantity
    default: str  # one of the choices; a quantity has none, and is unknown unless given
    symbol: str = ""
    kind: str | None = None  # of a quantity
    whole_beam: str = ""  # the choice that a whole beam takes, whatever its file says
    whole_beam_note: str = ""  # said after the option's name, where the file chose another


@struct(kw_only=True)
class LoadKind(Rule):
    """A kind of load case, such as D or W."""

    acts: str  # always | sometimes (also taken as absent) | both-ways
    sustained: bool  # in full, for creep
    assumes: str = ""  # listed as an assumption where the load is given


@struct(kw_only=True)
class Combination(Rule):
    formula: Node  # linear in the loads; either(a, b) is each in turn; other names are values
    needs: tuple[str, ...]  # formed only when one of these loads is given; empty for always
    when: Node | None
    state: str  # strength | service


def formulas(rule: Value | Check | Scope | Combination | ByHand) -> list[Node]:
    """Every formula of a rule, its conditions included."""
    nodes: list[Node | None]
    if isinstance(rule, Value | Check):
        nodes = [rule.start if isinstance(rule, Value) else rule.applies]
        nodes += [rule.exempt] if isinstance(rule, Check) else []
        nodes += [node for case in rule.cases for node in (case.when, case.then)]
    else:
        nodes = [rule.when, rule.formula if isinstance(rule, Combination) else None]
    return [node for node in nodes if node is not None]


@struct(kw_only=True, eq=False)
class Ruleset:
    id: str
    title: str
    system: UnitSystem
    lineage: tuple[str, ...]  # this edition, then those that it extends
    provisional: bool
    notes: tuple[str, ...]  # this edition's own cautions, shown in reports
    not_covered: tuple[str, ...]  # topics left to the engineer, where a ruleset gives them no clause
    slab_clauses: Mapping[str, str]  # the number that a slab cites in place of a beam's, and of all under it
    register_files: tuple[Path, ...]  # oldest first, and not all need exist. See `register`
    steps_files: tuple[Path, ...]  # likewise. See `shown_steps`
    digest: str  # SHA-256 of the files of the whole lineage
    values: Mapping[str, Value]  # each after the values that it reads, but for loops through a `start`
    checks: Mapping[str, Check]  # in report order
    scopes: Mapping[str, Scope]
    options: Mapping[str, Option]  # by bare name
    loads: Mapping[str, LoadKind]
    combinations: Mapping[str, Combination]
    by_hand: Mapping[str, ByHand]
    terms: Mapping[str, Term]  # every fact, value and `options.NAME`
    reads: Mapping[str, tuple[str, ...]]  # the names that each value reads, its procedures' facts included

    def for_slab(self, clause: str) -> str:
        """The clause that says for a slab what `clause` says for a beam."""
        for beam, slab in self.slab_clauses.items():
            if f"{clause}.".startswith(f"{beam}."):
                return slab + clause.removeprefix(beam)
        return clause

    def __repr__(self) -> str:
        return f"<Ruleset {self.id}>"
