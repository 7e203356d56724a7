"""The room that one layer of beam bars takes from another."""

import math

from jointcheck.placement.hooks import MOST_LEAN, swept, touches
from jointcheck.placement.lanes import Span
from jointcheck.placement.members import SPLAY
from jointcheck.placement.runs import Run


def taken_by(other: Run, run: Run, outer_axis: int, leaning: bool) -> list[Span]:
    """Return the stretches across `run` that the bars of the `other` run take."""
    if run.parallel(other):
        reach = (run.diameter + other.diameter) / 2
        in_the_way = other.places and touches(run.profile, other.profile)
        return [(place - reach, place + reach) for place in other.places] if in_the_way else []
    if not other.hooked:
        return []
    # Where two hooks meet at a corner, the inner direction's keeps clear of the other's.
    low, high = sorted((run.level, _furthest_among(run, other, leaning) if run.axis != outer_axis else run.level))
    span = swept(other.profile, low, high, run.diameter)
    if not span:
        return []
    sin, cos = math.sin(other.angle - run.angle), math.cos(other.angle - run.angle)
    start, end = sorted(along * sin for along in span)
    if abs(cos) < 1e-9:
        return [(start, end)]
    spare = (run.diameter + other.diameter) / 2 * (1 - abs(sin))
    return [(start + place * cos - spare, end + place * cos + spare) for place in other.places]


def _furthest_among(run: Run, other: Run, leaning: bool) -> float:
    """Return the level that the run's hooks reach within the width of the other run's row of bars."""
    if not (run.hooked and run.square and other.square):
        return run.profile.tip
    spare = SPLAY + run.diameter / 2 + (MOST_LEAN * other.diameter if leaning else 0.0)
    along = [across * math.sin(run.angle - other.angle) for across in other.within]
    return run.profile.level_at(min(run.side * (edge - run.end) for edge in along) - spare)
