"""The ways in which the hooks of a beam's top and bottom bars pass one another, and where each layer then ends."""

import math
from collections import defaultdict
from functools import lru_cache
from typing import NamedTuple

from jointcheck.placement.hooks import Profile, touches
from jointcheck.placement.lanes import Span, free_spans, packed
from jointcheck.placement.members import LEAST_GAP, Cage
from jointcheck.placement.passage import reach_into, room_across
from jointcheck.placement.runs import Run
from jointcheck.sections.hooks import bend_radius

_SLIDE = 10.0  # a hook is tried this much further from the far side at a time


class Nesting(NamedTuple):
    """One way in which the hooks of a beam's top and bottom bars pass one another."""

    side_by_side: bool = False  # top and bottom hooks reach equally far
    outside: int | None = None  # the face whose layers all stand outside the other's; None for them to alternate
    leaning: bool = False  # the tails' tips may be turned aside
    snug: bool = False  # each hook touches the last, where it would otherwise slide in until its tip is clear

    def order(self, run: Run) -> tuple[int, ...]:
        """Return a sort key that gives the order in which the runs take their places."""
        layer = (run.rank, run.bottom) if self.outside is None else (run.bottom != self.outside, run.rank)
        return run.square, not run.hooked, *layer


NESTED, SIDE_BY_SIDE = Nesting(), Nesting(side_by_side=True)
# Tried where the usual way is not clear. The ways that are easiest to build come first.
OTHER_WAYS = SIDE_BY_SIDE, Nesting(outside=0, leaning=True), Nesting(outside=1, leaning=True, snug=True)


def set_ends(cage: Cage, runs: list[Run], nesting: Nesting) -> None:
    """Set where each run that does not pass through ends: as far into the column as it can.

    A hook stands inside those before it, or else it is left to pass beside them.
    """
    hooks = defaultdict[int, list[Profile]](list)  # by beam
    for run in (run for run in runs if run.anchorage != "through"):
        run.set_end(_furthest_end(cage, run.angle, run.side, run.within, run.diameter))
        if run.hooked:
            before = tuple(hook for hook in hooks[run.beam] if hook.turn == run.inward or not nesting.side_by_side)
            ties = _crossties(cage, run.axis) if run.square else ()
            run.set_end(_nested_end(run.profile, before, ties, cage.hoop, nesting))
            hooks[run.beam].append(run.profile)


@lru_cache(maxsize=16384)
def _furthest_end(cage: Cage, angle: float, side: int, within: Span, diameter: float) -> float:
    """Return the furthest place along its angle at which a row of bars can end inside the column's hoops."""
    (low, high), _ = room_across(cage, angle, within, diameter, True)
    heading, across = (angle + math.pi, (-high, -low)) if side > 0 else (angle, (low, high))
    return -side * reach_into(cage, heading, across, diameter)


@lru_cache(maxsize=4096)
def _crossties(cage: Cage, axis: int) -> tuple[float, ...]:
    """Return where the crossties that cross this axis lie along it."""
    return tuple(place for _, place in cage.crossties(1 - axis))


@lru_cache(maxsize=65536)
def _nested_end(
    hook: Profile, before: tuple[Profile, ...], ties: tuple[float, ...], hoop: float, nesting: Nesting
) -> float:
    """Return the furthest end at which a hook clears the crossties and the hooks placed before it.

    If no end clears those hooks, return the furthest that was tried.
    """
    side, least = hook.side, hook.side * hook.end
    beside = [side * other.end + (hook.diameter + other.diameter) / 2 for other in before]
    for other, start in zip(before, beside, strict=True):
        if other.turn == hook.turn or nesting.leaning:
            least = max(least, start + (LEAST_GAP if other.turn == hook.turn else 0.0))
    to_clear = [other for other in before if other.turn == hook.turn or not nesting.snug]
    reach = (hoop + hook.diameter) / 2
    free = free_spans(least, math.inf, [(side * place - reach, side * place + reach) for place in ties])
    slid = [least + step * _SLIDE for step in range(int(bend_radius(hook.diameter) / _SLIDE) + 3)] if to_clear else []
    tried = [side * end for end in sorted({packed(free, 1, start, 1)[0] for start in (least, *slid, *beside)})]
    for end in tried:
        if not any(touches(hook._replace(end=end), other) for other in to_clear):
            return end
    return tried[0]
