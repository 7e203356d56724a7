"""The frame as a graph, by coordinates alone: members cut into pieces wherever a column meets something."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from jointcheck.arrays import Array, any_by, pick
from jointcheck.joints.axes import end_points, unit
from jointcheck.joints.proximity import approaches, between, cluster
from jointcheck.model.building import table_of_arrays


@dataclass(frozen=True)
class Graph:
    """The frame's vertices, and the pieces of members between them. `arms` holds each piece once from either end.

    An arm leaves `vertex` at `station` of `member`, `toward` end J (1) or end I (-1), in the direction dx, dy, dz,
    and reaches `far_vertex` after `length`; `back` is the same piece from there.
    """

    points: Array
    arms: pd.DataFrame
    described: pd.DataFrame  # by arm: its member's description and where it leaves that; then a blank row, for arm -1
    below: Array  # by vertex: the arm of the column that goes down from it, or -1
    above: Array
    supported: Array  # by vertex: a support
    at_wall: Array
    connected: Array  # by vertex: more than one member reaches it

    @property
    def size(self) -> int:
        """The number of vertices."""
        return len(self.points)


def build_graph(members: pd.DataFrame, tolerance: float) -> Graph:
    """Cut the members wherever a column meets another member, and join the pieces at common vertices.

    Points within `tolerance` of one another are one vertex.
    """
    start, finish = end_points(members)
    length, count = members["length"].to_numpy(), len(members)
    columns, others = (np.flatnonzero(test) for test in (members["kind"] == "column", members["kind"] != "column"))
    met = approaches(start[columns], finish[columns], start[others], finish[others], tolerance)
    column, other = columns[met.a], others[met.b]
    crossings = between(start[column], finish[column], met.along_a)
    places = np.vstack([start, finish, crossings])
    vertex = cluster(places, tolerance)
    at_ends, at_crossings = vertex[: 2 * count], vertex[2 * count :]
    stops = pd.DataFrame(
        {
            "member": np.concatenate([np.arange(count), np.arange(count), column, other]),
            "station": np.concatenate([0 * length, length, met.along_a * length[column], met.along_b * length[other]]),
            "vertex": np.concatenate([at_ends, at_crossings, at_crossings]),
        }
    ).drop_duplicates(["member", "vertex"])
    size = int(vertex.max()) + 1
    points = np.zeros((size, 3))
    # Later writes win, so a vertex takes its coordinates from a column's end where it has one.
    for rows in (np.arange(len(places))[::-1], columns, columns + count):
        points[vertex[rows]] = places[rows]
    arms = _arms(stops.sort_values(["member", "station"]), members, unit(finish - start))
    near = approaches(points, points, start, finish, tolerance)

    def flagged(name: str) -> Array:
        """Return, by vertex, whether any member end there has the flag `name`."""
        return any_by(at_ends, np.concatenate([members[f"{name}_i"], members[f"{name}_j"]]), size)

    return Graph(
        points,
        arms,
        _member_of_each_arm(arms, members),
        below=_steepest_column_arm(arms, arms["dz"].to_numpy() < 0, size),
        above=_steepest_column_arm(arms, arms["dz"].to_numpy() > 0, size),
        supported=flagged("supported"),
        at_wall=flagged("at_wall"),
        connected=np.bincount(near.a, minlength=size) > 1,
    )


def _arms(stops: pd.DataFrame, members: pd.DataFrame, directions: Array) -> pd.DataFrame:
    """Return the table of arms: two for each piece between neighbouring stops of a member, one from either end."""
    member, station, vertex = (stops[name].to_numpy() for name in ("member", "station", "vertex"))
    first = np.flatnonzero(member[:-1] == member[1:])
    near, far = np.concatenate([first, first + 1]), np.concatenate([first + 1, first])
    toward = np.repeat([1, -1], len(first))
    owner = member[near]
    end = np.where(
        toward > 0,
        np.where(station[near] == 0, "i", ""),
        np.where(station[near] == members["length"].to_numpy()[owner], "j", ""),
    )
    arms = {
        "member": owner,
        "kind": members["kind"].to_numpy()[owner],
        "vertex": vertex[near],
        "far_vertex": vertex[far],
        "station": station[near],
        "toward": toward,
        "end": end.astype(object),
        "length": abs(station[far] - station[near]),
        "back": np.roll(np.arange(len(near)), len(first)),
    }
    arms["dx"], arms["dy"], arms["dz"] = directions[owner].T * toward
    for moment in ("m2", "m3"):
        at_i, at_j = (members[f"release_{moment}_{side}"].to_numpy()[owner] for side in "ij")
        arms[f"release_{moment}"] = ((end == "i") & at_i) | ((end == "j") & at_j)
    return table_of_arrays(arms)


def _member_of_each_arm(arms: pd.DataFrame, members: pd.DataFrame) -> pd.DataFrame:
    """Return a row for each arm with its member's description, and one blank row at the end for arm -1."""

    def padded(column: pd.Series, rows: Array) -> Array:
        """Return the column's values at these rows, followed by one blank value."""
        return pick(column, np.append(rows, -1), {"b": False, "f": np.nan, "i": -1}.get(column.dtype.kind, ""))

    member, arm = arms["member"].to_numpy(), np.arange(len(arms))
    described = {name: padded(column, member) for name, column in members.items() if name != "member"}
    return table_of_arrays(
        described | {name: padded(arms[name], arm) for name in ("member", "station", "toward", "end")}
    )


def _steepest_column_arm(arms: pd.DataFrame, heading: Array, size: int) -> Array:
    """Return, by vertex, the steepest of its column arms for which `heading` is true, or -1."""
    candidates = np.flatnonzero((arms["kind"].to_numpy() == "column") & heading)
    steepest = candidates[np.argsort(-abs(arms["dz"].to_numpy()[candidates]).round(9), kind="stable")]
    vertex, first = np.unique(arms["vertex"].to_numpy()[steepest], return_index=True)
    chosen = np.full(size, -1)
    chosen[vertex] = steepest[first]
    return chosen


def next_vertex(graph: Graph, arm_at: Array) -> Array:
    """Return, by vertex, the vertex at the far end of the arm that `arm_at` gives for it, or -1."""
    return pick(graph.arms["far_vertex"], arm_at, -1)
