"""Bars in a row, kept out of the stretches that other bars take."""

import math
from collections.abc import Iterable, Sequence
from functools import lru_cache
from itertools import combinations

Span = tuple[float, float]

_SLACK = 1e-6
_MOST_PAIRS = 3


def free_spans(low: float, high: float, taken: Iterable[Span]) -> list[Span]:
    """Return the stretches between `low` and `high` that are not taken, in order. One may be a single point."""
    free = []
    for start, end in sorted(taken):
        if start > high + _SLACK:
            break
        if low <= start + _SLACK:
            free.append((low, max(low, min(start, high))))
        if end > low:
            low = end
    return [*free, (low, max(low, high))] if low <= high + _SLACK else free


def packed(free: Sequence[Span], pitch: float, start: float = -math.inf, most: int = 200) -> list[float]:
    """Return the places of as many bars as fit in the free stretches at this pitch, each as low as it can lie.

    None is below `start`, and there are at most `most`.
    """
    places: list[float] = []
    for low, high in free:
        start, last = low if low > start else start, high + _SLACK
        while start <= last:
            if len(places) >= most:
                return places
            places.append(start)
            start += pitch
    return places


@lru_cache(maxsize=16384)
def nearest(free: tuple[Span, ...], pitch: float, wanted: tuple[float, ...]) -> tuple[float, ...]:
    """Return places in the free stretches, at least `pitch` apart, that are near to the wanted places.

    The wanted places are in order, and that many bars are known to fit. The outermost bars choose first.
    """
    if not wanted:
        return ()
    mirrored = [(-high, -low) for low, high in reversed(free)]
    highest = -packed(mirrored, pitch, most=len(wanted))[-1]
    options = (min(max(wanted[0], low), high, highest) for low, high in free if low <= highest + 10 * _SLACK)
    first = min(options, key=lambda place: abs(place - wanted[0]))
    limit = -(first + pitch) + _SLACK
    rest = tuple((low, min(high, limit)) for low, high in mirrored if low <= limit + 10 * _SLACK)
    others = nearest(rest, pitch, tuple(-place for place in wanted[:0:-1]))
    return first, *(-place for place in reversed(others))


def with_pairs(free: Sequence[Span], count: int, diameter: float, gap: float) -> list[float]:
    """Return places for `count` bars with the fewest tied in pairs, and at least `gap` clear between the groups.

    The list is empty if even pairs do not fit.
    """
    for pairs in range(1, min(count // 2, _MOST_PAIRS) + 1):
        for paired in combinations(range(count - pairs), pairs):
            places: list[float] = []
            for index in range(count - pairs):
                width = diameter if index in paired else 0.0
                room = [(low, high - width) for low, high in free if high - low >= width]
                lowest = packed(room, 1, places[-1] + diameter + gap if places else -math.inf, 1)
                places += [place + step for place in lowest for step in sorted({0, width})]
            if len(places) == count:
                return places
    return []


def widest_pitch(free: Sequence[Span], count: int, pitch: float) -> float:
    """Return the widest pitch, up to this one, at which `count` bars fit in the free stretches."""
    low, high = 0.0, pitch
    if len(packed(free, pitch, most=count)) == count:
        return pitch
    while high - low > 0.05:
        middle = (low + high) / 2
        low, high = (middle, high) if len(packed(free, middle, most=count)) == count else (low, middle)
    return low
