"""Where beam bars can pass through a column's cage, and how far they can reach into it."""

import math
from functools import lru_cache

from jointcheck.placement.lanes import Span
from jointcheck.placement.members import SPLAY, Cage


@lru_cache(maxsize=65536)
def room_across(cage: Cage, angle: float, within: Span, diameter: float, ending: bool) -> tuple[Span, tuple[Span, ...]]:
    """Return the range across a run in which its bars' centres may lie, and the stretches that the cage takes.

    Bars crank inside the column's outermost bars, unless the beam itself stands out past the column on that side.
    """
    cos, sin = math.cos(angle), math.sin(angle)
    bars = [(v * cos - u * sin, (size + diameter) / 2) for u, v, size in cage.bars()]
    taken = [(place - reach, place + reach) for place, reach in bars]
    straight_on = abs(sin * cos) < 1e-9
    limits = []
    for sign, edge in ((-1, -within[0]), (1, within[1])):
        outermost = max(sign * place for place, _ in bars)
        hoops = outermost + (cage.corner or cage.bar) / 2 + cage.hoop
        if cage.ring:
            hoops = cage.core(0) + cage.hoop
        limit = edge - diameter / 2 + SPLAY
        if ending and (cage.ring or not straight_on):
            limit = min(limit, outermost * math.sqrt(0.5))
        elif edge - diameter / 2 < hoops + diameter / 2 or edge < hoops + cage.cover:
            limit = min(limit, outermost)
        else:
            limit -= SPLAY
            start, end = sorted((sign * outermost, sign * (hoops + diameter / 2)))
            taken.append((start, end))
        limits.append(sign * limit)
    return (limits[0], limits[1]), tuple(
        sorted({span for span in taken if span[1] > limits[0] and span[0] < limits[1]})
    )


def reach_into(cage: Cage, heading: float, across: Span, diameter: float) -> float:
    """Return how far past the column's centre a row of bars can end inside the hoops, along this heading."""
    if cage.ring:
        return math.sqrt(max((cage.core(0) - diameter / 2) ** 2 - max(across[0] ** 2, across[1] ** 2), 0))
    cos, sin = math.cos(heading), math.sin(heading)
    return min(
        (math.copysign(cage.core(axis) - diameter / 2, along) - place * aside) / along
        for axis, along, aside in ((0, cos, -sin), (1, sin, cos))
        if abs(along) > 1e-9
        for place in across
    )


@lru_cache(maxsize=65536)
def beside_crossties(cage: Cage, angle: float, end: float, diameter: float) -> tuple[Span, ...]:
    """Return the stretches across a row of hook tails that crossties take. The row stands at `end` along its angle."""
    cos, sin, reach = math.cos(angle), math.sin(angle), (cage.hoop + diameter) / 2
    taken = []
    for axis, along, aside in ((0, sin, cos), (1, cos, -sin)):
        for _, place in cage.crossties(axis) if abs(aside) > 1e-9 else ():
            centre = (place - end * along) / aside
            taken.append((centre - reach / abs(aside), centre + reach / abs(aside)))
    return tuple(taken)


def to_face(cage: Cage, angle: float) -> float:
    """Return the distance along this heading from the column's centre to its furthest face or corner."""
    if cage.ring and cage.depth == cage.width:
        return cage.depth / 2
    return (abs(math.cos(angle)) * cage.depth + abs(math.sin(angle)) * cage.width) / 2
