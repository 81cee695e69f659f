"""Dimensions, kinds of quantity and the two unit systems.

A design holds N, mm and radians. An edition computes in its own base units (lb and in, or N and mm),
so that its constants stand as printed, and reports in the units that engineers use.
"""

from typing import NamedTuple

from checker.structs import struct

INCH = 25.4
POUND = 4.4482216152605
GRAVITY = 9.80665


class Dimension(NamedTuple):
    """Exponents of force and length. An angle is a number, and a mass counts as its weight."""

    force: float
    length: float


KINDS: dict[str, Dimension] = {
    "number": Dimension(0, 0),
    "length": Dimension(0, 1),
    "area": Dimension(0, 2),
    "volume": Dimension(0, 3),
    "inertia": Dimension(0, 4),
    "force": Dimension(1, 0),
    "moment": Dimension(1, 1),
    "line load": Dimension(1, -1),
    "stress": Dimension(1, -2),
    "density": Dimension(1, -3),
    # These share a dimension with a kind above and are shown in other units.
    "angle": Dimension(0, 0),
    "area/length": Dimension(0, 1),
    "distance": Dimension(0, 1),
    "force/length": Dimension(1, -1),
    "floor area": Dimension(0, 2),
    "area load": Dimension(1, -2),
    "torque/length": Dimension(1, 0),
}
_USUAL_KINDS = {dimension: kind for kind, dimension in reversed(KINDS.items())}


class Unit(NamedTuple):
    """A unit as JSON spells it, and its size in N and mm."""

    name: str
    size: float


@struct(eq=False)
class UnitSystem:
    name: str
    force: Unit
    length: Unit
    shown: dict[str, Unit]

    def base_size(self, dimension: Dimension) -> float:
        """The size, in N and mm, of this system's base unit of a dimension."""
        return float(self.force.size**dimension.force * self.length.size**dimension.length)

    def unit(self, dimension: Dimension, kind: str | None = None) -> Unit:
        """The unit that a report shows."""
        kind = kind or kind_of(dimension)
        if kind is not None:
            return self.shown[kind]
        powers = zip((self.force.name, self.length.name), dimension, strict=True)
        name = "*".join(base if power == 1 else f"{base}**{power:g}" for base, power in powers if power)
        return Unit(name, self.base_size(dimension))


def kind_of(dimension: Dimension) -> str | None:
    """The usual kind of quantity with this dimension."""
    return _USUAL_KINDS.get(dimension)


def _system(name: str, force: Unit, length: Unit, shown: dict[str, Unit]) -> UnitSystem:
    common = {
        "number": Unit("", 1.0),
        "angle": Unit("deg", 0.017453292519943295),
        "length": length,
        "area": Unit(f"{length.name}**2", length.size**2),
        "volume": Unit(f"{length.name}**3", length.size**3),
        "inertia": Unit(f"{length.name}**4", length.size**4),
        "area/length": Unit(f"{length.name}**2/{length.name}", length.size),
    }
    return UnitSystem(name, force, length, common | shown)


_FOOT = 12 * INCH
US = _system(
    "us",
    Unit("lb", POUND),
    Unit("in", INCH),
    {
        "force": Unit("kip", 1e3 * POUND),
        "moment": Unit("kip*ft", 1e3 * POUND * _FOOT),
        "line load": Unit("kip/ft", 1e3 * POUND / _FOOT),
        "force/length": Unit("kip/in", 1e3 * POUND / INCH),
        "stress": Unit("psi", POUND / INCH**2),
        "density": Unit("pcf", POUND / _FOOT**3),
        "distance": Unit("ft", _FOOT),
        "floor area": Unit("ft**2", _FOOT**2),
        "area load": Unit("psf", POUND / _FOOT**2),
        "torque/length": Unit("kip*ft/ft", 1e3 * POUND),
    },
)
SI = _system(
    "si",
    Unit("N", 1.0),
    Unit("mm", 1.0),
    {
        "force": Unit("kN", 1e3),
        "moment": Unit("kN*m", 1e6),
        "line load": Unit("kN/m", 1.0),
        "force/length": Unit("MN/m", 1e3),
        "stress": Unit("MPa", 1.0),
        "density": Unit("kg/m**3", GRAVITY / 1e9),
        "distance": Unit("m", 1e3),
        "floor area": Unit("m**2", 1e6),
        "area load": Unit("kPa", 1e-3),
        "torque/length": Unit("kN*m/m", 1e3),
    },
)
SYSTEMS = {"us": US, "si": SI}
