"""A standard 90° hook, seen from the side: Table 25.3.1 of ACI 318 and SNI 2847."""

import math
from functools import cache, lru_cache
from typing import NamedTuple

import numpy as np

from jointcheck.arrays import Array
from jointcheck.placement.lanes import Span
from jointcheck.sections.hooks import bend_radius, hook_height

TOUCH = 1.5  # bars that overlap by less than this, in mm, only touch: their ribs are as deep
MOST_LEAN = 1.3  # bar diameters by which a tail's tip may be turned aside: under 5°
_TURNS = [math.pi / 2 * step / 16 for step in range(17)]
_FAR = 1e4


class Profile(NamedTuple):
    """A bar in the upright plane that holds it."""

    level: float
    diameter: float
    side: int  # 1 if it comes from the positive end, else -1
    end: float  # where it stops, or where its tail stands
    turn: int  # its tail points up (1) or down (-1); 0 without a hook

    @property
    def tip(self) -> float:
        """Return the level of the tip of the hook's tail, or the bar's level if it has no hook."""
        return self.level + self.turn * hook_height(self.diameter)

    def level_at(self, along: float) -> float:
        """Return the furthest level that the hook reaches at least this far from its tail, towards its beam."""
        radius = bend_radius(self.diameter)
        if along <= 0:
            return self.tip
        return self.level + self.turn * (radius - math.sqrt(radius**2 - max(radius - along, 0) ** 2))

    def bend(self) -> list[tuple[float, float]]:
        """Return points (along, level) round the hook's bend, from the straight part to the tail."""
        radius = bend_radius(self.diameter)
        return [
            (self.end + self.side * radius * (1 - math.sin(a)), self.level + self.turn * radius * (1 - math.cos(a)))
            for a in _TURNS
        ]

    def distance(self, along: Array, level: Array) -> Array:
        """Return the distance from the bar's centre line to each of these points."""
        x, y = (along - self.end) * self.side, (level - self.level) * (self.turn or 1)
        if not self.turn:
            return np.asarray(np.hypot(np.minimum(x, 0), y))
        radius = bend_radius(self.diameter)
        leg = np.hypot(np.minimum(x - radius, 0), y)
        tail = np.hypot(x, y - np.clip(y, radius, hook_height(self.diameter)))
        bend = np.where((x < radius) & (y < radius), abs(np.hypot(x - radius, y - radius) - radius), np.inf)
        return np.asarray(np.minimum(np.minimum(leg, tail), bend))

    def points(self) -> Array:
        """Return points on the bar: one far along its straight part, then many along its hook, or one at its end."""
        shape = _hook_points(self.diameter) if self.turn else np.array([(_FAR, 0), (0, 0)])
        return np.asarray(shape * (self.side, self.turn) + (self.end, self.level))


@cache
def _hook_points(diameter: float) -> Array:
    """Return points along a hook of this diameter that comes from the positive side and turns up at the origin."""
    tail = [(0, level) for level in np.linspace(bend_radius(diameter), hook_height(diameter), 37)]
    return np.array([(_FAR, 0), *Profile(0, diameter, 1, 0, 1).bend(), *tail])


@lru_cache(maxsize=65536)
def touches(first: Profile, second: Profile) -> bool:
    """Return whether two bars would run into one another if they lay in one plane."""
    reach = (first.diameter + second.diameter) / 2 - TOUCH / 3
    first_levels, second_levels = (first.level, first.tip), (second.level, second.tip)
    if min(first_levels) - max(second_levels) >= reach or min(second_levels) - max(first_levels) >= reach:
        return False
    # Seen from the first, so that the answer serves for every column.
    level, end = round(second.level - first.level, 3), round((second.end - first.end) * first.side, 3)
    seen = Profile(level, second.diameter, second.side * first.side, end, second.turn)
    return _comes_within(Profile(0, first.diameter, 1, 0, first.turn), seen, reach)


@lru_cache(maxsize=65536)
def _comes_within(first: Profile, second: Profile, reach: float) -> bool:
    """Return whether the centre lines of two bars in one plane come closer than `reach`."""
    return any(a.distance(*b.points().T).min() < reach for a, b in ((first, second), (second, first)))


@lru_cache(maxsize=65536)
def near_points(hook: Profile, other: Profile) -> tuple[Array, Array, Array]:
    """Return three arrays for the points of the hook that the other hook would touch if both lay in one plane.

    They say how far aside each point must lie, how far down its hook it is, and how far down the other hook the nearest
    point is. The last two run from 0 to 1. Points that are further down the other hook are left to that one.
    """
    reach, points, other_points = (
        (hook.diameter + other.diameter) / 2 - TOUCH / 2,
        hook.points()[1:],
        other.points()[1:],
    )
    apart = other.distance(*points.T)
    points, apart = points[apart < reach], apart[apart < reach]
    nearest = other_points[np.linalg.norm(points[:, None] - other_points, axis=2).argmin(axis=1)]
    down_hook = abs(points[:, 1] - hook.level) / hook_height(hook.diameter)
    down_other = abs(nearest[:, 1] - other.level) / hook_height(other.diameter)
    kept = (down_hook >= down_other - 0.05) & (down_hook > 0)
    return np.sqrt(reach**2 - apart[kept] ** 2), down_hook[kept], down_other[kept]


@lru_cache(maxsize=65536)
def swept(hook: Profile, low: float, high: float, diameter: float) -> Span | None:
    """Return the stretch that a hook's bend and tail deny to a bar that crosses its plane between two levels.

    It is None if the hook is not in the way.
    """
    reach, bend = (hook.diameter + diameter) / 2, hook.bend()
    tail_low, tail_high = sorted((bend[-1][1], hook.tip))
    spans = []
    for along, level in (*bend, (hook.end, min(max(low, tail_low), tail_high))):
        if (apart := max(low - level, level - high, 0)) < reach - TOUCH / 3:
            half = math.sqrt(reach**2 - apart**2)
            spans.append((along - half, along + half))
    return (min(start for start, _ in spans), max(end for _, end in spans)) if spans else None
