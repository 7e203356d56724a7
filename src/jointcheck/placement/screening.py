"""How many beam bars can pass through a column's cage, answered fast enough for a search. Only `place` is exact."""

import math
from functools import lru_cache

from jointcheck.placement.lanes import free_spans, packed
from jointcheck.placement.members import AGGREGATE, Cage, gap_for
from jointcheck.placement.passage import beside_crossties, room_across


@lru_cache(maxsize=262144)
def passing_places(
    cage: Cage,
    axis: int,
    web: float,
    offset: float,
    inset: float,
    diameter: float,
    *,
    hooked: bool = False,
    aggregate: float = AGGREGATE,
) -> tuple[float, ...]:
    """Return the places of the most bars that one layer of a beam along this axis can pass through the cage.

    The places and `offset` are measured along the other axis.
    """
    sign, angle, half = (-1 if axis else 1), axis * math.pi / 2, web / 2 - inset
    (low, high), of_cage = room_across(cage, angle, (sign * offset - half, sign * offset + half), diameter, hooked)
    taken = [*of_cage, *(beside_crossties(cage, angle, 0, diameter) if hooked else ())]
    pitch = diameter + gap_for(diameter, aggregate)
    in_beam = max(math.floor((2 * half - diameter) / pitch + 1e-9) + 1, 0)
    return tuple(sorted(sign * place for place in packed(free_spans(low, high, taken), pitch, most=in_beam)))
