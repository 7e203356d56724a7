"""What meets or nearly meets a joint, may load it, and is left out of its checks."""

from typing import NamedTuple

import numpy as np
import pandas as pd

from jointcheck.arrays import Array, any_by, texts
from jointcheck.joints.graph import Graph
from jointcheck.joints.proximity import approaches
from jointcheck.joints.strays import find_strays, near_miss_reach

_LIKE_A_COLUMN = -np.sin(np.radians(45))


class Doubts(NamedTuple):
    """By vertex."""

    text: Array
    may_be_joint: Array  # with what was left out, it would be a moment joint even if it is none without


def find_doubts(members: pd.DataFrame, graph: Graph, attached: pd.DataFrame, tolerance: float) -> Doubts:
    """`attached` pairs each `vertex` at which beams meet a column with every `member` of the spans that leave it."""
    text, labels, arms = texts(graph.size), members["label"].to_numpy(), graph.arms
    owner, vertex = members.iloc[arms["member"]], arms["vertex"].to_numpy()
    carries_moment = ~arms["release_m3"].to_numpy() & ~owner["excluded"].to_numpy()
    chosen = np.isin(arms.index, np.concatenate([graph.below, graph.above]))
    extra_column = (arms["kind"] == "column").to_numpy() & ~chosen & carries_moment
    # An angle, a tube or a rod is a brace, whether or not its ends were released.
    bends = ((owner["material_kind"] == "concrete") | (owner["shape"] == "i")).to_numpy()
    raking = (arms["kind"] == "brace").to_numpy() & bends & carries_moment
    for what, found in (("inclined member", raking), ("second column", extra_column)):
        text[vertex[found]] = f"{what} " + labels[arms["member"][found]] + " meets the joint and is not counted"

    moment_beam = any_by(vertex, (arms["kind"] == "beam") & carries_moment, graph.size)
    stands_on = any_by(vertex, raking & (arms["dz"] < _LIKE_A_COLUMN), graph.size) & (graph.below < 0)
    for row in _loose_columns(members, graph, attached["vertex"].unique(), tolerance).itertuples():
        text[row.vertex] = f"column {labels[row.member]} ends {row.gap:.0f} mm from the joint and is not counted"
        stands_on[row.vertex] |= row.from_below
    strays = _give_vertices(graph, find_strays(members, graph, attached, tolerance))
    for row in strays.sort_values("gap", ascending=False).itertuples():
        text[row.vertex] = (
            f"beam {labels[row.beam]} misses the axis of column {labels[row.column]} by {row.gap:.0f} mm and is "
            "not counted"
        )
    loaded = any_by(vertex, raking, graph.size) | np.isin(np.arange(graph.size), strays["vertex"])
    loaded |= np.isin(np.arange(graph.size), attached["vertex"]) & (text != "")
    return Doubts(text, (loaded & (graph.below >= 0)) | (stands_on & moment_beam))


def _loose_columns(members: pd.DataFrame, graph: Graph, joints: Array, tolerance: float) -> pd.DataFrame:
    """Columns that end close to a joint which has no column on that side: vertex, member, gap and from_below."""
    found = []
    for from_below, own, onward in ((True, graph.below, graph.above), (False, graph.above, graph.below)):
        ends, wanting = np.flatnonzero((own >= 0) & (onward < 0)), joints[own[joints] < 0]
        # A column's top that has beams is a joint of its own.
        ends = np.setdiff1d(ends, joints) if from_below else ends
        member = graph.arms["member"].to_numpy()[own[ends]]
        reach, here, there = near_miss_reach(members, tolerance)[member], graph.points[ends], graph.points[wanting]
        near = approaches(here, here, there, there, reach.max(initial=0))
        loose = pd.DataFrame({"vertex": wanting[near.b], "member": member[near.a], "gap": near.gap})
        found.append(loose[near.gap <= reach[near.a] + 1e-6].assign(from_below=from_below))
    return pd.concat(found)


def _give_vertices(graph: Graph, strays: pd.DataFrame) -> pd.DataFrame:
    """Attach each stray that has no joint nearby to the top of its column's piece, so that it is not lost."""
    orphans = strays[strays["vertex"] < 0]
    downward = graph.arms[(graph.arms["kind"] == "column") & (graph.arms["dz"] < 0)]
    for row in orphans.itertuples():
        tops = downward.loc[downward["member"] == row.column, "vertex"].to_numpy()
        if len(tops):
            strays.loc[row.Index, "vertex"] = tops[np.argmin(abs(graph.points[tops, 2] - row.z))]
    return strays[strays["vertex"] >= 0]
