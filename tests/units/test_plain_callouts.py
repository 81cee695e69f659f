"""The short way to read a plain callout gives what the scanner gives."""

import re
from itertools import product

from checker.units.callouts import tokens

COUNTS = ("", "1 ", "2 ", "4-", "12 ", "90 ", "135-", "0 ", "1000-")
BARS = ("#3", "#11", "#0", "T8", "T25")
SIZES = ("1", "2", "6", "12", "90", "150", "1000", "4.5", "0.25", "07")
SPACINGS = ("", *(f" @ {size}{unit}" for size in SIZES for unit in ("", " in", " mm")))


def test_a_plain_callout_has_the_scanners_tokens(monkeypatch):
    texts = ["".join(parts) for parts in product(COUNTS, BARS, SPACINGS)]
    assert all(map(tokens._PLAIN.fullmatch, texts))
    short = [tokens.scan(text, spacings) for text in texts for spacings in (True, False)]
    monkeypatch.setattr(tokens, "_PLAIN", re.compile("(?!)"))
    assert short == [tokens.scan(text, spacings) for text in texts for spacings in (True, False)]
