"""Which straight segments come near one another. A point is a segment of no length."""

from typing import NamedTuple

import numpy as np
import pandas as pd

from jointcheck.arrays import Array, components, distinct, equal_pairs

_CELL = 2500.0


class Approaches(NamedTuple):
    """Pairs of segments `a` and `b`, the shares of their lengths at which they are nearest, and the gap there."""

    a: Array
    b: Array
    along_a: Array
    along_b: Array
    gap: Array


def approaches(a0: Array, a1: Array, b0: Array, b1: Array, reach: float) -> Approaches:
    """Find the pairs of segments, one from a0 to a1 and one from b0 to b1, that come within `reach` of each other."""
    a, b = neighbours(a0, a1, b0, b1, reach)
    s, t = _nearest(a0[a], a1[a] - a0[a], b0[b], b1[b] - b0[b])
    gap = np.linalg.norm(between(a0[a], a1[a], s) - between(b0[b], b1[b], t), axis=1)
    near = gap <= reach + 1e-6
    return Approaches(a[near], b[near], s[near], t[near], gap[near])


def neighbours(a0: Array, a1: Array, b0: Array, b1: Array, reach: float = 0.0) -> tuple[Array, Array]:
    """Return the rows of the pairs of boxes that lie within `reach` of each other. Opposite corners give a box."""
    (owner_a, cells_a), (owner_b, cells_b) = _cells(a0, a1, reach), _cells(b0, b1, 0)
    cell = distinct(*np.hstack([cells_a, cells_b]))[1]
    in_a, in_b = equal_pairs(cell[: len(owner_a)], cell[len(owner_a) :])
    a, b = np.divmod(np.sort(pd.unique(owner_a[in_a] * len(b0) + owner_b[in_b])), max(len(b0), 1))
    apart = np.maximum(np.minimum(a0, a1)[a] - np.maximum(b0, b1)[b], np.minimum(b0, b1)[b] - np.maximum(a0, a1)[a])
    near = (apart <= reach + 1e-3).all(axis=1)
    return a[near], b[near]


def between(start: Array, finish: Array, share: Array) -> Array:
    """Return the point that lies `share` of the way from each start to its finish."""
    return np.asarray(start + (finish - start) * share[:, None])


def cluster(points: Array, tolerance: float) -> Array:
    """Return a group number for each point. Points within the tolerance of one another get the same number."""
    unique, inverse = np.unique(points.round(3), axis=0, return_inverse=True)
    near = approaches(unique, unique, unique, unique, tolerance)
    labels = components(len(unique), near.a, near.b)
    return np.unique(labels, return_inverse=True)[1][inverse.ravel()]


def _cells(start: Array, finish: Array, margin: float) -> tuple[Array, Array]:
    """List the cubes of a coarse grid that each segment's bounding box touches.

    Return the segment of each cube, and the cube's x, y and z indices.
    """
    low = np.floor((np.minimum(start, finish) - margin) / _CELL + 0.37).astype(np.int64)
    sizes = np.floor((np.maximum(start, finish) + margin) / _CELL + 0.37).astype(np.int64) - low + 1
    counts = sizes.prod(axis=1)
    owner = np.repeat(np.arange(len(start)), counts)
    rest = np.arange(counts.sum()) - np.repeat(np.cumsum(counts) - counts, counts)
    cells = low[owner].T
    for axis in range(3):
        rest, step = np.divmod(rest, sizes[owner, axis])
        cells[axis] += step
    return owner, cells


def _nearest(p: Array, u: Array, q: Array, v: Array) -> tuple[Array, Array]:
    """Return the s and t, each from 0 to 1, at which the segments p + s u and q + t v are nearest."""
    uu, vv, uv = (u * u).sum(1), (v * v).sum(1), (u * v).sum(1)
    uw, vw = (u * (p - q)).sum(1), (v * (p - q)).sum(1)

    def share(numerator: Array, denominator: Array) -> Array:
        """Return the quotient limited to 0 to 1, or 0 where the denominator vanishes."""
        return np.clip(numerator / np.where(denominator > 1e-9, denominator, np.inf), 0, 1)

    s = share(uv * vw - vv * uw, uu * vv - uv**2)
    t = share(uv * s + vw, vv)
    return share(uv * t - uw, uu), t
