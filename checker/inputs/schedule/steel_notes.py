"""Whether a general note may change the steel, other than by its grade or its cover."""

import re
from functools import partial

from checker.units.callouts.steel_words import may_change_beam, states_change

_pattern = partial(re.compile, flags=re.IGNORECASE)
_STEEL = r"(?:(?:re)?bars?|reinf\w*|steel|stirrups?|ties|links)"
_VERB = _pattern(r"\b(?:is|are|be|shall|must|may|use|provide|place|no|not|without|only|at|end)\b")
_TITLE = _pattern(rf"\bschedules?\b|(?:{_STEEL}|details|notes)\W*(?:\(.*\))?$")
_POINTER = _pattern(r"^\W*(?:for .{1,80} )?(?:see|refer to)\b")
# Where bars are spliced is listed as not checked.
_SPLICE_PLACE = _pattern(r"\W*(?:lap|splice)\b[a-z ]*(?:mid-?span|supports?)\W*")
_NAMED_ONLY = _pattern(rf"\b(?:{_STEEL}|laps?|splices?|hooks?|cover|f'?c|fy)\b")
_LEGEND = _pattern(
    r"\b(?:e\.?[ef]\.?|t ?& ?b|add'?l\.?) ?(?:[=:-]|denotes|indicates|means) ?"
    r"(?:each (?:end|face)|top (?:and|&) bottom|additional)\b"
)
_OTHER_MEMBERS = _pattern(
    rf"^\W*(?:all )?(?:slab|column|wall|footing)s?(?::| {_STEEL})(?!.*\b(?:beam|girder))"
)
_MILD_STIRRUPS = _pattern(r"\b(?:stirrups|ties|links)\W+(?:are |shall be |to be )?mild steel\W*$")  # a grade


def may_change_steel(sentence: str, is_on_materials: bool) -> bool:
    """A title, a legend and a pointer to another sheet may name the steel, and say nothing of it."""
    words = _LEGEND.sub(" ", sentence)
    if _OTHER_MEMBERS.match(words) or _SPLICE_PLACE.fullmatch(words):
        return False
    if states_change(words):  # even in a title, or beside a strength
        return True
    if _POINTER.match(words) or (_TITLE.search(words) and not _VERB.search(words)):
        words = _NAMED_ONLY.sub(" ", words)
    return not (is_on_materials or _MILD_STIRRUPS.search(words)) and may_change_beam(words)
