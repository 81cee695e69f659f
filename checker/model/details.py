"""A drawing's typical details: where the bars of scheduled beams stop, hook and lap."""

import re
from dataclasses import dataclass, field
from typing import Annotated, Literal
from unicodedata import normalize

from pydantic import Field

from checker.model.fields import Reader, choice, quantity
from checker.model.table import InputTable

Discontinuous = Literal["left", "right", "both", "none"]

_NUMBER = r"(\d{1,4}(?:\.\d*)?|\.\d+)"
_OF_SPAN = rf"(?:{_NUMBER}[*x×·]?)?l_?[nc]?(?:/{_NUMBER})?"
_OF_BARS = rf"{_NUMBER}[*x×·]?(?:d_?b|bardia(?:meters)?)"
_DISTANCE = quantity("distance", "distance from a support's face", "25 mm", "30 m")
_LAP = quantity("length", "length of a lap", "100 mm", "5000 mm")
_DIAMETERS = 10, 200


@dataclass(frozen=True)
class DetailLength:
    """So many mm, clear spans or bar diameters."""

    size: float
    measure: Literal["mm", "span", "bars"]
    text: str = field(default="", compare=False)

    def __str__(self) -> str:
        return self.text

    def length(self, clear: float, diameter: float = 0.0) -> float:
        return self.size * {"mm": 1.0, "span": clear, "bars": diameter}[self.measure]


def _plain(value: object) -> str:
    return re.sub(r"\s", "", normalize("NFKC", str(value))).casefold()


def _read_reach(value: object) -> DetailLength:
    if found := re.fullmatch(_OF_SPAN, _plain(value)):
        times, over = (float(number or 1) for number in found.groups())
        if not 0 < times <= over / 2:
            raise ValueError('should be more than nothing, and at most half the clear span: "ln/2".')
        return DetailLength(times / over, "span", str(value))
    try:
        return DetailLength(_DISTANCE.read(value), "mm", str(value))
    except ValueError:
        raise ValueError(
            'should be a share of the clear span, such as "ln/3" or "0.3 ln", or a length such as "6 ft".'
        ) from None


def _read_lap(value: object) -> DetailLength:
    if (found := re.fullmatch(_OF_BARS, _plain(value))) and _DIAMETERS[0] <= float(found[1]) <= _DIAMETERS[1]:
        return DetailLength(float(found[1]), "bars", str(value))
    try:
        return DetailLength(_LAP.read(value), "mm", str(value))
    except ValueError:
        raise ValueError('should be a length such as "30 in", or bar diameters such as "48 db".') from None


def _read_hook(value: object) -> int:
    if not (found := re.fullmatch(r"(?:hook)?(90|180)(?:deg|°)?", _plain(value))):
        raise ValueError("should be 90 or 180. Leave it out for straight bars.")
    return int(found[1])


_TEXT = {"type": "string"}
Reach = Annotated[DetailLength, Reader(_read_reach, _TEXT)]


class Details(InputTable):
    top_cutoff: Reach | None = Field(None, description='From each face to where top bars stop: "ln/3"')
    top_cutoff_end: Reach | None = Field(None, description="The same, at a discontinuous end")
    bottom_cutoff: Reach | None = Field(None, description='From each face to where bottom bars stop: "ln/8"')
    end_zone: Reach | None = Field(None, description="From each face to where the middle's stirrups begin")
    lap: Annotated[DetailLength, Reader(_read_lap, _TEXT)] | None = Field(
        None, description='Of bars of the middle with other bars of an end: "30 in" or "48 db"'
    )
    hook: Annotated[Literal[90, 180], Reader(_read_hook, {"enum": [90, 180]})] | None = Field(
        None, description="On the bars that end in a discontinuous end's support"
    )
    discontinuous: Annotated[Discontinuous, choice(Discontinuous, i="left", j="right")] | None = Field(
        None, description="The ends at which the beam stops in its support"
    )

    @property
    def places_steel(self) -> bool:
        """Whether it says more than which ends are discontinuous."""
        return any(value for name, value in self if name != "discontinuous")
