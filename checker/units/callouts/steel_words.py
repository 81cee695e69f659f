"""The words by which a remark or a general note may change a beam."""

import re
from functools import partial

_pattern = partial(re.compile, flags=re.IGNORECASE)
# What is done to the steel or the section, whether or not the steel is named.
_CHANGES = _pattern(
    r"\b(?:stop(?:s|ped)?|terminat\w+|cut(?:-?offs?)?|curtail\w*|stagger\w*|discontinu\w+|extend\w*|omit\w*"
    r"|bundl\w+|legs?|legged|layers?|epoxy|openings?|sleeves?|notch\w*|haunch\w*|in lieu|instead|substitut\w+"
    r"|spacing|spaced|half|every (?:other|second|third|2nd|3rd)|alternat(?:e|ely|ing)|bend (?:up|down|\d)"
    r"|(?:quarter|third|fifth|\d/\d)[ -](?:points?|pts?|span|l[nc]?)|(?:run|carry|continue) \d)\b"
    r"|(?<!\w)(?:[lℓ][nc]?|span) ?/ ?\d|(?<![1-9])\.\d+ ?[lℓ][nc]?\b|@ ?\.?\d"
    r"|^\W*(?:only )?\d\d? ?%? (?:are )?cont(?:inuous|inue)?\b"
)
# The steel, the concrete and the size, by name or by callout.
_SUBJECTS = _pattern(
    r"\b(?:(?:re)?bars?|reinf\w*|(?<!structural )steel(?! (?:beam|col|deck|joist|stair))|stirr?\w*"
    r"|ties?|hoops?|cross-?ties?|links?|rows?|hook\w*|laps?|lapped|splic\w+|coated|cover"
    r"|add'?l|additional|extra|closed|skin|bent|crank\w*|couplers?|headed|gfrp"
    r"|penetrations?|holes?|step(?:s|ped)?|taper\w*|varies|recess\w*|dap\w*"
    r"|reduc\w+|delet\w+|void|not used|same as|sim(?:ilar)?\.? to|except"
    r"|f'?c|fy|[pk]si|mpa|grade ?\d+|gr\.? ?\d+|light-?\s?weight|lwc?|p/?t"
    r"|post-?\s?tension\w*|prestress\w*|tendons?"
    r"|e\.?f|e\.?e|t ?& ?b|estribos?|varillas?|refuerzo)\b"
    r"|\d[\"']? ?[x*] ?\d|\d ?(?:\"|in|mm|cm)? ?(?:o\.?c|c/c|wide|deep)\b"
    r"|\d\)?[ x-]*(?:#|no\.) ?\d|#\d+(?:'s| ?(?:top|bot|cont|u\b))|[øφ⌀∅] ?\d"
    r"|\b\d{1,2}[ x-]*(?:[thyd]|db|hd)[1-5]\d\b|\b[thy]\d\d ?[-/] ?\d{3}\b|\d[ -]\d\dm\b"
)
_MEMBER = r"(?:beam|girder|bm|cantilever|slab|wall|col(?:umn)?)"
_REACHES = r"(?:extends|stops|terminates)"
# The same words, said of something else.
_HARMLESS = _pattern(
    r"\b(?:notes?|details?|det|dtl|sheet|rfi|rev|item|type)\.? ?#\d+"
    r"|(?<!\w)(?:l|span) ?/ ?\d{3}\b|\+ ?0?\.\d+ ?l\b"  # a limit on deflection, a load factor
    rf"|^\W*(?:(?:the |this )?{_MEMBER} {_REACHES}|extend {_MEMBER}(?= to))\b"
    rf"|^\W*{_REACHES}(?= (?:to|at|from|past) (?:grid|line|wall|col|core))"
    r"|\b(?:(?:pour|water|fire)[ -]stops?|(?:saw|section)[ -]cut|discontinuous (?:col(?:umn)?|wall)s?"
    r"|(?:north|south|east|west) half|half[ -](?:landing|level|inch)|(?:bid|add) alternate"
    r"|(?:every other|alternate) (?:floor|level|stor(?:e?y|ies)|bay)s?)\b"
    r"|^\W*(?:(?:re)?shores?|camber|(?:point )?loads?) at (?:the )?\S+[ -](?:points?|pts?)\b"
)
_HISTORY = _pattern(r"\(?(?:was|were|previously|formerly)\b(?!.*\b(?:now|use|add))")


def states_change(text: str) -> bool:
    """Whether the words stop, space or swap steel, or cut into the section."""
    return bool(_CHANGES.search(_HARMLESS.sub(" ", text)))


def may_change_beam(text: str) -> bool:
    """Whether the words state a change, or speak of the steel, the concrete or the size as they are now."""
    words = _HARMLESS.sub(" ", text)
    return bool(_CHANGES.search(words) or _SUBJECTS.search(words)) and not _HISTORY.match(text)
