"""What was assumed or not checked, for people: no key names, and what matters most comes first."""

import re
from collections.abc import Callable, Iterable, Mapping
from functools import lru_cache

OPTIONS = "Where the code offers a choice, the default is taken."

_OPTION = re.compile(r"\(options\.\w+ is not given\)$")
_OPTION_ADVICE = re.compile(r"(?<=\.) options\.\w+ = .*")
_KEY = r"(?:[a-z_]+\.[A-Za-z_]+|[a-z]+_[a-z_]+|coating|torsion|layer|depth|angle|stagger|shrinkage|none)"
_KEY_ASIDE = re.compile(
    rf" \((?:{_KEY}(?: and {_KEY})? (?:is|are) (?:not )?given|no {_KEY} is given|it needs [^()]*{_KEY})\)"
)
_TAKEN_AS = re.compile(rf"\((?:no {_KEY} is|{_KEY} is not) given, so they are (?=taken as)")
_REWORDED = {
    "Bars stop short of a free tip by geometry.cover, and are straight there unless end is a hook": "Bars "
    "stop short of a free tip by the cover, and are straight there unless they are hooked",
    "Interior exposure": "The beam is indoors",
    "No axial force": "There is no axial force",
    "Normalweight aggregate": "The concrete is normalweight",
    "The slab's forces, strengths and steel areas are for a strip of width geometry.bw": "The slab's forces, "
    "strengths and steel areas are for a strip of the width given",
}
# Defaults in the beam's favor, which are often untrue. They follow what is peculiar to a beam's input.
_FAVORABLE = re.compile(
    "is indoors|deflection would damage|not on the perimeter|no axial force|is normalweight|same grade"
    "|are uncoated|have two legs|too small to govern|bears on its supports"
)
# What errs on the safe side, or only says how the input was read.
_ROUTINE = re.compile(
    "end is pinned|do not restrain them|own weight|carries a floor|stays for good|^Hanger bars"
    "|thin (side )?cover|^No ties confine|whole torque|clear span is the whole|stirrups continue along"
    "|^Local axes|I-end|no unit is in|of both are taken|taken in turn|for a strip|gross section"
)


@lru_cache(maxsize=1024)
def without_keys(text: str) -> str:
    """Without an aside that only names the key which was not given."""
    return _TAKEN_AS.sub("(", _KEY_ASIDE.sub("", text))


@lru_cache(maxsize=1024)
def as_sentence(assumption: str) -> str:
    """The defaults of the code's options all give the same one."""
    if _OPTION.search(assumption):
        return OPTIONS
    text = _OPTION_ADVICE.sub("", without_keys(assumption))
    return _REWORDED.get(text, text).rstrip(".") + "."


@lru_cache(maxsize=1024)
def rank(sentence: str) -> int:
    """A sort key that puts first what is likeliest to change a verdict. What is not known here is first."""
    if sentence == OPTIONS:
        return 3
    return 1 if _FAVORABLE.search(sentence) else 2 if _ROUTINE.search(sentence) else 0


def reworded(texts: Mapping[str, Iterable[int]], wording: Callable[[str], str]) -> dict[str, set[int]]:
    """Texts with the beams that they touch. Those that come to read alike are joined."""
    joined: dict[str, set[int]] = {}
    for text, beams in texts.items():
        joined.setdefault(wording(text), set()).update(beams)
    return joined


def assumption_sentences(assumptions: Iterable[str]) -> list[str]:
    """Each once, those that could change the verdict first."""
    return sorted(dict.fromkeys(map(as_sentence, assumptions)), key=rank)
