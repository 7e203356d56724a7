"""Bars that run into one another, found from their lines in space and from nothing else."""

from itertools import pairwise

import numpy as np

from jointcheck.arrays import Array
from jointcheck.placement.bars import Bar
from jointcheck.placement.hooks import TOUCH


def overlaps(bars: list[Bar], others: list[Bar]) -> dict[tuple[int, int], float]:
    """Return the depth in mm of each overlap of one of `bars` with any other bar, by the pair's positions.

    A position counts through `bars` and then on through `others`.
    """
    every = bars + others
    pieces = [(index, *a, *b) for index, bar in enumerate(every) for a, b in pairwise(bar.points(8)) if a != b]
    table = np.array(pieces).reshape(-1, 7)
    owner, start, end = table[:, 0].astype(int), table[:, 1:4], table[:, 4:]
    radius = np.array([bar.diameter / 2 for bar in every])[owner]
    low, high = np.minimum(start, end) - radius[:, None], np.maximum(start, end) + radius[:, None]
    of_bars = slice(int((owner < len(bars)).sum()))
    near = owner[of_bars, None] < owner
    for axis in range(3):
        near &= (low[of_bars, None, axis] < high[:, axis] - TOUCH) & (high[of_bars, None, axis] > low[:, axis] + TOUCH)
    a, b = np.nonzero(near)
    depth = radius[a] + radius[b] - _distance(start[a], end[a] - start[a], start[b], end[b] - start[b])
    order = np.argsort(depth)
    return {(int(owner[a[at]]), int(owner[b[at]])): float(depth[at]) for at in order[depth[order] > TOUCH]}


def _distance(p: Array, along_p: Array, q: Array, along_q: Array) -> Array:
    """Return the least distance between pairs of straight pieces, each given by its start and its vector."""

    def dot(first: Array, second: Array) -> Array:
        return np.asarray((first * second).sum(axis=1))

    apart = p - q
    pp, qq, pq = dot(along_p, along_p) + 1e-12, dot(along_q, along_q) + 1e-12, dot(along_p, along_q)
    on_p = np.clip((pq * dot(along_q, apart) - qq * dot(along_p, apart)) / (pp * qq - pq**2 + 1e-6), 0, 1)
    on_q = np.clip((pq * on_p + dot(along_q, apart)) / qq, 0, 1)
    on_p = np.clip((pq * on_q - dot(along_p, apart)) / pp, 0, 1)
    return np.asarray(np.linalg.norm(apart + on_p[:, None] * along_p - on_q[:, None] * along_q, axis=1))
