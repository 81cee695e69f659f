"""Text that any console can show, and that cannot control it."""

import codecs
import re
import unicodedata
from functools import lru_cache

_SPELLINGS = {
    "≤": "<=", "≥": ">=", "≠": "!=", "≈": "~", "±": "+/-", "√": "sqrt", "∛": "cbrt", "∞": "inf",
    "×": "*", "·": "*", "⋅": "*", "−": "-", "–": "-", "—": "-", "…": "...", "→": "->", "†": "+", "°": " deg",
    "′": "'", "’": "'", "‘": "'", "“": '"', "”": '"', "ℓ": "l", "Σ": "sum", "λ": "lambda", "ε": "eps",
    "⁰": "^0", "¹": "^1", "²": "^2", "³": "^3", "⁴": "^4", "⁵": "^5", "⁶": "^6",
}  # fmt: skip
# Controls, format characters (which can reverse a line), surrogates, and line and paragraph separators.
_UNSAFE = ("Cc", "Cf", "Cs", "Zl", "Zp")
_JOINERS = "\u200c\u200d"  # part of ordinary spelling in Persian and in Indic scripts
# Spelt out, √f'c needs brackets and εt an underscore.
_RADICAND = re.compile(r"√([\w']+(?:\.\d+)?)")
_SUBSCRIPTED = re.compile(r"([α-ωΔ])(?=[a-z])")


def printable(text: str, encoding: str = "utf-8") -> str:
    """One line. Control characters are shown as escapes, and symbols are spelt out unless in Unicode."""
    if text.isprintable() and (text.isascii() or _is_unicode(encoding)):
        return text
    if not _is_unicode(encoding):
        text = _SUBSCRIPTED.sub(r"\1_", _RADICAND.sub(r"√(\1)", text))
    return "".join(_shown(character, encoding) for character in text)


def printable_lines(text: str) -> str:
    """As `printable`, for a page, where text may have several lines."""
    return text if text.isprintable() else "\n".join(map(printable, text.split("\n")))


@lru_cache(maxsize=4096)
def _shown(character: str, encoding: str) -> str:
    if character in "\t\n\r":
        return " "
    if unicodedata.category(character) in _UNSAFE and character not in _JOINERS:
        return _escaped(character)
    if _is_unicode(encoding):
        return character
    if character in _SPELLINGS:
        return _SPELLINGS[character]
    name = unicodedata.name(character, "").split()
    if name[:1] == ["GREEK"] and len(name) == 4:
        return name[3].capitalize() if name[1] == "CAPITAL" else name[3].lower()
    if character.encode(encoding, "ignore"):
        return character
    return unicodedata.normalize("NFKD", character).encode("ascii", "ignore").decode() or _escaped(character)


def _is_unicode(encoding: str) -> bool:
    return codecs.lookup(encoding).name.startswith("utf")


def _escaped(character: str) -> str:
    return character.encode("unicode_escape").decode()
