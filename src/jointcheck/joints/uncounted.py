"""What meets or nearly meets a joint, may load it, and is left out of its checks."""

from typing import NamedTuple

import numpy as np
import pandas as pd

from jointcheck.arrays import Array, any_by, objects, texts
from jointcheck.joints.axes import end_points
from jointcheck.joints.graph import Graph
from jointcheck.joints.near_misses import find_near_misses, near_miss_reach
from jointcheck.joints.proximity import approaches
from jointcheck.messages import msg

_LIKE_A_COLUMN = -np.sin(np.radians(45))


class Uncounted(NamedTuple):
    """The members near each vertex that its checks leave out. `text` is a message that names one of them."""

    text: Array  # by vertex
    may_be_joint: Array  # by vertex: with what was left out, it would be a moment joint even if it is none without
    headings: pd.DataFrame  # vertex, dx and dy of each beam or inclined member that leaves one, counted or not


def find_uncounted(members: pd.DataFrame, graph: Graph, attached: pd.DataFrame, tolerance: float) -> Uncounted:
    """Find the inclined members, second columns and near misses that may load a joint but are not counted.

    `attached` pairs each `vertex` at which beams meet a column with every `member` of the spans that leave it.
    """
    text, labels, arms = texts(graph.size), members["label"].to_numpy(), graph.arms
    owner, vertex = members.iloc[arms["member"]], arms["vertex"].to_numpy()
    carries_moment = ~arms["release_m3"].to_numpy() & ~owner["excluded"].to_numpy()
    chosen = np.isin(arms.index, np.concatenate([graph.below, graph.above]))
    extra_column = (arms["kind"] == "column").to_numpy() & ~chosen & carries_moment
    # An angle, a tube or a rod is a brace, whether or not its ends were released.
    bends = ((owner["material_kind"] == "concrete") | (owner["shape"] == "i")).to_numpy()
    inclined = (arms["kind"] == "brace").to_numpy() & bends & carries_moment
    member = arms["member"].to_numpy()
    text[vertex[inclined]] = objects(
        msg("inclined member {label} meets the joint and is not counted", label=label)
        for label in labels[member[inclined]]
    )
    text[vertex[extra_column]] = objects(
        msg("second column {label} meets the joint and is not counted", label=label)
        for label in labels[member[extra_column]]
    )

    moment_beam = any_by(vertex, (arms["kind"] == "beam") & carries_moment, graph.size)
    stands_on = any_by(vertex, inclined & (arms["dz"] < _LIKE_A_COLUMN), graph.size) & (graph.below < 0)
    for row in _unjoined_columns(members, graph, attached["vertex"].unique(), tolerance).itertuples():
        text[row.vertex] = msg(
            "column {label} ends {gap:.0f} mm from the joint and is not counted", label=labels[row.member], gap=row.gap
        )
        stands_on[row.vertex] |= row.from_below
    near_misses = _attach_to_column_tops(graph, find_near_misses(members, graph, attached, tolerance))
    for row in near_misses.sort_values("gap", ascending=False).itertuples():
        text[row.vertex] = msg(
            "beam {beam} misses the axis of column {column} by {gap:.0f} mm and is not counted",
            beam=labels[row.beam],
            column=labels[row.column],
            gap=row.gap,
        )
    loaded = any_by(vertex, inclined, graph.size) | np.isin(np.arange(graph.size), near_misses["vertex"])
    loaded |= np.isin(np.arange(graph.size), attached["vertex"]) & (text != "")
    leaving = arms.loc[((arms["kind"] == "beam") & carries_moment) | inclined, ["vertex", "dx", "dy"]]
    headings = pd.concat([leaving, _headings(members, near_misses, tolerance)])
    return Uncounted(text, (loaded & (graph.below >= 0)) | (stands_on & moment_beam), headings)


def _headings(members: pd.DataFrame, near_misses: pd.DataFrame, tolerance: float) -> pd.DataFrame:
    """Return the directions in plan from each near miss toward the ends of its beam that lie outside the column."""
    ends = np.vstack(end_points(members.iloc[near_misses["beam"]]))[:, :2]
    away = ends - np.tile(near_misses[["x", "y"]].to_numpy(), (2, 1))
    reach = np.tile(near_miss_reach(members, tolerance)[near_misses["column"]], 2)
    headings = pd.DataFrame({"vertex": np.tile(near_misses["vertex"], 2), "dx": away[:, 0], "dy": away[:, 1]})
    return headings[np.hypot(*away.T) > reach + tolerance]


def _unjoined_columns(members: pd.DataFrame, graph: Graph, joints: Array, tolerance: float) -> pd.DataFrame:
    """Find the columns that end close to a joint which has no column on that side.

    The table has vertex, member, gap and from_below.
    """
    tables = []
    for from_below, column_arm, opposite_arm in ((True, graph.below, graph.above), (False, graph.above, graph.below)):
        ends, without_column = np.flatnonzero((column_arm >= 0) & (opposite_arm < 0)), joints[column_arm[joints] < 0]
        # A column's top that has beams is a joint of its own.
        ends = np.setdiff1d(ends, joints) if from_below else ends
        member = graph.arms["member"].to_numpy()[column_arm[ends]]
        reach, column_ends, joint_points = (
            near_miss_reach(members, tolerance)[member],
            graph.points[ends],
            graph.points[without_column],
        )
        near = approaches(column_ends, column_ends, joint_points, joint_points, reach.max(initial=0))
        unjoined = pd.DataFrame({"vertex": without_column[near.b], "member": member[near.a], "gap": near.gap})
        tables.append(unjoined[near.gap <= reach[near.a] + 1e-6].assign(from_below=from_below))
    return pd.concat(tables)


def _attach_to_column_tops(graph: Graph, near_misses: pd.DataFrame) -> pd.DataFrame:
    """Attach each near miss that has no joint nearby to the top of its column's piece, so that it is not lost."""
    unattached = near_misses[near_misses["vertex"] < 0]
    downward = graph.arms[(graph.arms["kind"] == "column") & (graph.arms["dz"] < 0)]
    for row in unattached.itertuples():
        tops = downward.loc[downward["member"] == row.column, "vertex"].to_numpy()
        if len(tops):
            near_misses.loc[row.Index, "vertex"] = tops[np.argmin(abs(graph.points[tops, 2] - row.z))]
    return near_misses[near_misses["vertex"] >= 0]
