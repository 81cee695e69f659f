"""A table that makes too many combined rows is refused as a whole, and not once for each beam."""

import pytest

from checker.engine.forces import load_cases

BEAMS = 12


@pytest.fixture
def asked(site, monkeypatch):
    """The counts of rows that were held to the limit."""
    names, counts, refuse = [str(n + 1) for n in range(BEAMS)], [], load_cases.refuse_too_many
    site.schedule(*names)
    site.forces(
        *(site.member(name, case, "LinStatic", M3=20) for name in names for case in ("Dead", "Live", "Wind"))
    )
    monkeypatch.setattr(
        load_cases, "refuse_too_many", lambda *given: counts.append(given[0]) or refuse(*given)
    )
    return counts


def test_a_table_at_the_limit_is_checked(site, asked, monkeypatch):
    site.check(form="csv")
    monkeypatch.setattr(load_cases, "MOST_ROWS", max(asked))
    assert len(site.check().beams) == BEAMS


def test_one_row_more_is_refused_without_trying_each_beam(site, asked, monkeypatch):
    site.check(form="csv")
    most = asked.pop() - 1
    monkeypatch.setattr(load_cases, "MOST_ROWS", most)
    done = site.check()
    assert (done.code, done.out, done.err.count(f"more than {most} rows, the limit")) == (2, "", 1)
    assert len(asked) == 2
