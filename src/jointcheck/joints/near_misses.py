"""Beams that come close to a column, or run inside it, without joining it in the model."""

import numpy as np
import pandas as pd

from jointcheck.arrays import Array
from jointcheck.joints.axes import end_points
from jointcheck.joints.graph import Graph
from jointcheck.joints.proximity import approaches, between

NEAR_MISS = 100.0
_FARTHEST = 1000.0


def near_miss_reach(members: pd.DataFrame, tolerance: float) -> Array:
    """Return, by member, the distance from its axis within which another member counts as a near miss.

    Anything so close lies inside the member, or almost meets it.
    """
    return np.asarray(
        np.clip(members[["depth", "width"]].min(axis=1).fillna(0).to_numpy() / 2 - tolerance, NEAR_MISS, _FARTHEST)
    )


def find_near_misses(members: pd.DataFrame, graph: Graph, attached: pd.DataFrame, tolerance: float) -> pd.DataFrame:
    """Find the beams that pass close to a column without joining it.

    Each row has the column, the beam, the gap, x, y and z on the column, and the nearest vertex that has beams (or -1).
    `attached` pairs each such `vertex` with every `member` of the spans that leave it.
    """
    start, finish = end_points(members)
    columns = np.flatnonzero(members["kind"] == "column")
    beams = np.flatnonzero((members["kind"] == "beam") & ~members["excluded"])
    reach = near_miss_reach(members, tolerance)
    near = approaches(start[columns], finish[columns], start[beams], finish[beams], reach[columns].max(initial=0))
    column, beam = columns[near.a], beams[near.b]
    on_column = between(start[column], finish[column], near.along_a)
    rise = between(start[beam], finish[beam], near.along_b)[:, 2] - on_column[:, 2]
    pinned = np.where(
        near.along_b < 0.5, members["release_m3_i"].to_numpy()[beam], members["release_m3_j"].to_numpy()[beam]
    )
    pinned &= np.minimum(near.along_b, 1 - near.along_b) * members["length"].to_numpy()[beam] <= reach[column]
    at_foot = on_column[:, 2] <= np.minimum(start[column, 2], finish[column, 2]) + tolerance
    misses = (near.gap > tolerance + 1e-6) & (near.gap <= reach[column] + 1e-6) & (abs(rise) <= NEAR_MISS + 1e-6)
    misses &= ~pinned & ~at_foot
    near_misses = pd.DataFrame({"column": column, "beam": beam, "gap": near.gap, "vertex": -1})
    near_misses[["x", "y", "z"]] = on_column
    near_misses = near_misses[misses].reset_index(drop=True)

    vertices = attached["vertex"].unique()
    places = near_misses[["x", "y", "z"]].to_numpy()
    close = approaches(places, places, graph.points[vertices], graph.points[vertices], 3 * NEAR_MISS)
    farthest_first = np.argsort(-close.gap, kind="stable")
    nearest = np.full(len(near_misses), -1)
    nearest[close.a[farthest_first]] = vertices[close.b[farthest_first]]
    near_misses["vertex"] = nearest
    joined = pd.MultiIndex.from_frame(near_misses[["vertex", "beam"]]).isin(
        pd.MultiIndex.from_frame(attached[["vertex", "member"]])
    )
    return near_misses[~joined].reset_index(drop=True)
