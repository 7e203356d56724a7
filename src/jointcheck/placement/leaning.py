"""Hooks turned a few degrees about their bars, so that the tips of their tails pass the bars of the opposite face."""

import math
from collections.abc import Sequence
from functools import lru_cache

from jointcheck.placement.crossing import taken_by
from jointcheck.placement.hooks import MOST_LEAN, TOUCH, Profile, near_points, touches
from jointcheck.placement.lanes import Span, free_spans
from jointcheck.placement.members import Cage
from jointcheck.placement.passage import beside_crossties, room_across
from jointcheck.placement.runs import Run
from jointcheck.sections.hooks import bend_radius

_ROUNDS = 4


def can_lean_past(run: Run, other: Run) -> bool:
    """Return whether two runs' hooks may lean to pass each other.

    They must be parallel and of opposite faces, and their straight parts must be clear of one another.
    """
    apart = abs(run.level - other.level) >= run.diameter + other.diameter
    return run.bottom != other.bottom and run.square and run.parallel(other) and apart


def set_leans(cage: Cage, runs: Sequence[Run], outer_axis: int) -> bool:
    """Lean the runs' hooks so that their tips clear other bars.

    Return whether every tip could be cleared. A lean moves the bend a little, so all leans are found again until none
    changes.
    """
    for _ in range(_ROUNDS):
        settled = True
        for run in (run for run in runs if run.hooked and run.square):
            leans = _least_leans(cage, run, runs, outer_axis)
            if leans is None:
                return False
            leans = leans if any(leans) else []
            was, run.leans = run.leaning, leans
            settled &= all(abs(new - old) < TOUCH / 3 for new, old in zip(run.leaning, was, strict=True))
        if settled:
            return True
    return False


def _least_leans(cage: Cage, run: Run, runs: Sequence[Run], outer_axis: int) -> list[float] | None:
    """Return the smallest leans with which a run's tails clear the other runs as they now lean.

    The list is empty if no other run is in the way, and the result is None if no leans will do.
    """
    others = [other for other in runs if can_lean_past(run, other) and touches(run.profile, other.profile)]
    if not others:
        return []
    taken = [span for other in runs if not run.parallel(other) for span in taken_by(other, run, outer_axis, True)]
    taken += _taken_from_tails(cage, run.axis, run.within, run.profile)
    best: dict[float, list[float]] = {-math.inf: []}  # by the place of the last tip
    most = MOST_LEAN * run.diameter
    other_bars = [
        (other.profile, other_place, lean, 3 * max(run.diameter, other.diameter))
        for other in others
        for other_place, lean in zip(other.places, other.leaning, strict=True)
    ]
    for place in run.places:
        low = max((end - place for _, end in taken if end <= place + 1e-3), default=-most)
        high = min((start - place for start, _ in taken if start >= place - 1e-3), default=most)
        meeting = [
            span
            for other, other_place, lean, near in other_bars
            if abs(place - other_place) < near
            and (span := _leans_that_meet(run.profile, other, round(place - other_place, 1), lean))
        ]
        free = free_spans(max(low - TOUCH / 2, -most), min(high + TOUCH / 2, most), meeting)
        before, best = best, {}
        for lean in sorted({round(min(max(0, start), end), 1) for start, end in free}):
            if leading := [leans for tip, leans in before.items() if place + lean - tip >= run.diameter - TOUCH / 2]:
                best[place + lean] = [*min(leading, key=_total_lean), lean]
    return min(best.values(), key=_total_lean, default=None)


def _total_lean(leans: list[float]) -> float:
    """Return the sum of the sizes of the leans."""
    return sum(map(abs, leans))


@lru_cache(maxsize=65536)
def _leans_that_meet(hook: Profile, other: Profile, apart: float, other_lean: float) -> Span | None:
    """Return the range of leans at which a hook would touch another that is `apart` from it, or None."""
    needed, down_hook, down_other = near_points(hook, other)
    if not len(needed):
        return None
    centre = other_lean * down_other - apart
    return float(((centre - needed) / down_hook).min()), float(((centre + needed) / down_hook).max())


@lru_cache(maxsize=16384)
def _taken_from_tails(cage: Cage, axis: int, within: Span, hook: Profile) -> list[Span]:
    """Return the stretches across a row of hooks into which their tails cannot lean.

    The crossties, the hoops, and the column bars that stand beside the hooks take them.
    """
    angle, diameter = axis * math.pi / 2, hook.diameter
    inside = cage.core(1 - axis) - diameter / 2
    low, high = room_across(cage, angle, within, diameter, True)[0] if cage.ring else (-inside, inside)
    taken = [*beside_crossties(cage, angle, hook.end, diameter), (-math.inf, low), (high, math.inf)]
    for u, v, size in cage.bars():
        along, across = (v, -u) if axis else (u, v)
        reach = (size + diameter) / 2
        if -reach < hook.side * (along - hook.end) < bend_radius(diameter) + reach:
            taken.append((across - reach, across + reach))
    return taken
