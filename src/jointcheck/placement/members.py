"""What is to be placed, as plain numbers that can be compared and cached."""

import math
from typing import NamedTuple

Point = tuple[float, float]
Flips = tuple[bool, bool]  # whether u, and whether v, is reversed

AGGREGATE = 20.0
LEAST_GAP = 25.0
# Bars may spread this far beyond their stirrups: 1 in 6, from the first stirrup to the column's bars.
SPLAY = 15.0
CRANK = 1 / 6


def gap_for(diameter: float, aggregate: float) -> float:
    """Return the least clear gap between the bars of a layer: 25.2.1 of ACI 318 and SNI 2847."""
    return max(LEAST_GAP, diameter, 4 / 3 * aggregate)


def spread(count: int, half: float) -> list[float]:
    """Return `count` evenly spaced places from -half to +half. A single place is at 0."""
    return [half * (2 * index / (count - 1) - 1) for index in range(count)] if count > 1 else [0.0]


def evenly(places: list[float], count: int) -> list[float]:
    """Return `count` of these places, chosen evenly, with the first and the last among them."""
    return [places[round(index * (len(places) - 1) / max(count - 1, 1))] for index in range(count)]


class Cage(NamedTuple):
    """A column's bars and hoops. A cage with its bars in a ring has no counts along its faces."""

    depth: float  # along u
    width: float
    cover: float
    hoop: float  # diameter
    bar: float
    along_depth: int = 0  # on each face, with both corners
    along_width: int = 0
    ring: int = 0  # the first bar lies on u
    legs: tuple[int, int] | None = None  # that run along u, and along v; None for one at every bar
    corner: float = 0  # where the corner bars are of another size
    spacing: float = 100
    flips: Flips = (False, False)  # they move only the crossties, and a ring with an odd number of bars

    @property
    def unspaced(self) -> "Cage":
        """Return the cage with the default hoop spacing.

        The spacing has no part in a clash, so cages that differ only in that become equal.
        """
        return self._replace(spacing=self._field_defaults["spacing"])

    def side(self, axis: int) -> float:
        """Return the column's size along this axis: its depth for 0, and its width for 1."""
        return self.width if axis else self.depth

    def core(self, axis: int) -> float:
        """Return the distance along this axis from the column's centre to the inside of the hoops."""
        return (min(self.depth, self.width) if self.ring else self.side(axis)) / 2 - self.cover - self.hoop

    def half(self, axis: int) -> float:
        """Return the distance along this axis from the column's centre to the centres of the outermost bars."""
        return max(self.core(axis) - (self.corner or self.bar) / 2, self.side(axis) / 8)

    def bars(self) -> list[tuple[float, float, float]]:
        """Return the u, v and diameter of each of the column's bars."""
        u, v = self.half(0), self.half(1)
        if self.ring:
            start = math.pi if self.flips[0] and self.ring % 2 else 0
            turns = (start + math.tau * index / self.ring for index in range(self.ring))
            return [(u * math.cos(turn), u * math.sin(turn), self.bar) for turn in turns]
        return [
            *((a, b, self.corner or self.bar) for a in (-u, u) for b in (-v, v)),
            *((a, b, self.bar) for a in spread(self.along_depth, u)[1:-1] for b in (-v, v)),
            *((a, b, self.bar) for b in spread(self.along_width, v)[1:-1] for a in (-u, u)),
        ]

    def crossties(self, axis: int) -> list[tuple[float, float]]:
        """Return the place of the held bars and the place of the tie, for each crosstie that runs along the axis.

        Both places are measured across the axis. A crosstie passes its bars on the side of the column's centre.
        """
        if self.ring:
            return []
        places = spread(self.along_depth if axis else self.along_width, self.half(1 - axis))
        held = evenly(places, min(self.legs[axis], len(places)) if self.legs else len(places))[1:-1]
        ties = [(place, place - math.copysign((self.bar + self.hoop) / 2, place + 1e-6)) for place in held]
        return [(-bars, -tie) for bars, tie in reversed(ties)] if self.flips[1 - axis] else ties


class Layer(NamedTuple):
    number: int
    diameter: float
    offset: float  # from its own face to the bars' centre


class BeamEnd(NamedTuple):
    """One beam where it meets the column: its direction, size and layers of bars."""

    angle: float  # of its heading away from the column, anticlockwise from u
    left: float  # from the column's centre to its axis, looking along that heading
    web: float
    depth: float
    inset: float  # cover and stirrup
    top_bars: tuple[Layer, ...]  # from the face inward
    bottom_bars: tuple[Layer, ...]
    through: tuple[bool, bool]  # its top bars, and its bottom bars, carry on into a beam opposite
    top: float = 0  # above the node
    anchorage: str = "hook"

    @property
    def face(self) -> int:
        """Return the number, 0 to 3, of the column's face that the beam meets."""
        return round(self.angle / (math.pi / 2)) % 4

    @property
    def square(self) -> bool:
        """Return whether the beam is near enough to one of the column's axes for its bars to be cranked onto it."""
        return abs(math.tan(self.angle - self.face * math.pi / 2)) <= CRANK

    def layers(self, bottom: int) -> tuple[Layer, ...]:
        """Return the beam's bottom layers if `bottom` is 1, and its top layers if it is 0."""
        return self.bottom_bars if bottom else self.top_bars

    def level(self, bottom: int, layer: Layer) -> float:
        """Return the height above the node of the centre of one of the beam's top or bottom layers."""
        return self.top - self.depth + layer.offset if bottom else self.top - layer.offset


class Joint(NamedTuple):
    """All that is needed to place one joint's bars: the column's cage and the beams' ends."""

    cage: Cage  # of the column below, which runs on through the joint
    beams: tuple[BeamEnd, ...]
    outer_axis: int | None = None  # whose bars lie outside those that cross them; None for whichever fits better
    aggregate: float = AGGREGATE
    # The u, v and diameter of each bar of the column above that continues none below, and so starts in the joint.
    starters: tuple[tuple[float, float, float], ...] = ()
    ending: tuple[int, ...] = ()  # of the cage's bars, those that no bar above continues
    top_cover: float = 0  # that the tips of hooks need, where no column stands above

    @property
    def top(self) -> float:
        """Return the level of the highest beam's top."""
        return max(beam.top for beam in self.beams)

    @property
    def soffit(self) -> float:
        """Return the level of the lowest beam's underside."""
        return min(beam.top - beam.depth for beam in self.beams)
