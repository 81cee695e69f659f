"""A struct compares, hashes, copies and shows itself as a frozen dataclass does."""

from dataclasses import dataclass, field, replace

import pytest

from checker.structs import struct


@pytest.mark.parametrize("define", [dataclass(frozen=True), struct(), struct(slots=True)])
def test_records_are_equal_by_class_and_compared_fields(define):
    @define
    class Pair:
        first: int
        second: str = "b"
        note: str = field(default="", compare=False, repr=False)

    @define
    class Twin(Pair):
        pass

    assert Pair(1) == Pair(1, "b", "noted") == replace(Pair(2), first=1)
    assert len({Pair(1), Pair(1, note="noted"), Pair(1, "c"), Pair(2), Twin(1), (1, "b")}) == 5
    assert repr(Pair(1)).endswith("Pair(first=1, second='b')")


def test_without_eq_a_record_equals_only_itself_and_keeps_its_own_repr():
    @struct(eq=False, kw_only=True)
    class Only:
        size: int

        def __repr__(self):
            return "<Only>"

    assert len({Only(size=1), Only(size=1)}) == 2 and repr(Only(size=1)) == "<Only>"
    with pytest.raises(TypeError):
        Only(1)
