"""A schedule validates a section once, and gives it to every beam that has it."""

import pytest

from checker import Design, InputError
from checker.model import Origin, Section

PLAIN = {"name": "midspan", "bottom": "3T20", "stirrups": "T10 @ 150 mm"}


def beam(section):
    tables = {"concrete": {"fc": "30 MPa"}, "steel": {"fy": "500 MPa"}, "section": [section]}
    return Design.from_keys(tables | {"geometry": {"bw": "300 mm", "h": "600 mm"}}, Origin())


@pytest.mark.parametrize(
    ("keys", "fault"),
    [
        ({"bottom": {"bars": "3T20", "depth": "700 mm"}}, "outside the concrete"),
        ({"top": {"bars": "4T20", "in_flange": 2}}, "needs a flange"),
        ({"bottom": "T12 @ 150 mm"}, "is given by spacing"),
        ({"shrinkage": "T10 @ 300 mm"}, "belongs to a slab"),
        ({"stirrups": "R10 @ 150 mm"}, "plain mild-steel bar"),
    ],
)
def test_a_copy_of_a_sound_section_is_held_to_its_beam_afresh(keys, fault):
    sound, faulty = Section.read(PLAIN), Section.read(PLAIN | keys)
    assert beam(sound).sections == beam(PLAIN).sections
    copy = sound.model_copy(update={key: getattr(faulty, key) for key in keys})
    for section in (faulty, copy):
        with pytest.raises(InputError, match=fault):
            beam(section)


def test_tables_left_out_equal_empty_ones():
    design = beam(PLAIN)
    for table in (design.supports, design.analysis, design.seismic):
        assert table == type(table).model_validate({})
