"""What every report says about the rules that it rests on."""

from collections import Counter
from collections.abc import Iterable

from checker.engine.outcome import RunResult
from checker.engine.records import Record
from checker.engine.reliance import SIGNED, Reliance
from checker.engine.results import BeamResult
from checker.engine.summary import RunSummary
from checker.report.wording import listed
from checker.rules.grades import GRADES, MEMORY, NEARBY, SEEN

RESPONSIBILITY = "A language model compiled the rules; the engineer of record is responsible."
NOTICE = {"notice": RESPONSIBILITY}  # as a field of JSON
FOOTNOTES = "Unconfirmed rules behind checks that fail or are near their limit"
RULES = "The rules"  # a heading for `closing`
GRADE_WORDS = {
    SEEN: "seen for this edition",
    NEARBY: "seen in a neighboring edition or an adaptation",
    MEMORY: "from memory",
}
_IN_BRIEF = GRADE_WORDS | {NEARBY: "seen for a related one"}
_MOST_NAMED = 5


def closing(beams: Iterable[BeamResult] | RunSummary) -> list[str]:
    """The sentences that end a report: the evidence for its rules, any lapse, and who is responsible."""
    shared = beams.reliances if isinstance(beams, RunSummary) else (beam.reliance for beam in beams)
    return [*evidence_lines(shared), RESPONSIBILITY]


def closing_of_runs(outcomes: Iterable[RunResult]) -> list[str]:
    parts = (part for outcome in outcomes for part in outcome.parts)
    shared = (part.reliance(place) for part in parts for place in range(len(part.beams)))
    return [*evidence_lines(shared), RESPONSIBILITY]


def evidence_lines(reliances: Iterable[Reliance]) -> list[str]:
    """A line for each edition, in which a rule counts once, at the lowest grade that any beam gives it."""
    editions: dict[str, list[Reliance]] = {}
    for each in dict.fromkeys(reliances):
        editions.setdefault(each.ruleset.title, []).append(each)
    lines = []
    for title, some in editions.items():
        grades: dict[str, str] = {}
        for key, level in (pair for each in some for pair in each.grades.items()):
            grades[key] = max(level, grades.get(key, level), key=(SIGNED, *GRADES).index)
        counts = Counter(grades.values())
        signers = dict.fromkeys(e.sign_off.label for e in some if e.sign_off and SIGNED in e.grades.values())
        words = {SIGNED: f"signed off by {' and '.join(signers)}", **_IN_BRIEF}
        if parts := [f"{counts[level]} {text}" for level, text in words.items() if counts[level]]:
            lines.append(f"Rules used{f' of {title}' * (len(editions) > 1)}: {', '.join(parts)}.")
        lines += _lapses(some)
    return lines


def evidence_record(reliance: Reliance) -> Record:
    counts = Counter(reliance.grades.values())
    return {
        **{level: counts[level] for level in (SIGNED, *GRADES)},
        "sign_off": reliance.sign_off and reliance.sign_off.label,
        "lapsed": list(reliance.lapsed),
    }


def _lapses(reliances: Iterable[Reliance]) -> list[str]:
    lapsed: dict[str, dict[str, str]] = {}
    for each in reliances:
        if each.sign_off and each.lapsed:
            lapsed.setdefault(each.sign_off.label, {}).update(each.lapsed)
    lines = []
    for label, titles in lapsed.items():
        named = [f"{title} ({key})" if title else key for key, title in titles.items()]
        if len(named) > _MOST_NAMED:
            named[_MOST_NAMED:] = [f"{len(named) - _MOST_NAMED} more"]
        changed = "has" if len(titles) == 1 else "have"
        lines.append(
            f"The sign-off by {label} has lapsed for {listed(named)}, which {changed} changed since."
        )
    return lines
