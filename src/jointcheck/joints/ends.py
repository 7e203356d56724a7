"""The tables of beam ends and column ends that meet at joints."""

import numpy as np
import pandas as pd

from jointcheck.arrays import Array, pick, side_by_side
from jointcheck.joints import axes
from jointcheck.joints.faces import half_size, place_on_faces
from jointcheck.joints.graph import Graph
from jointcheck.joints.spans import follow_beams, follow_columns
from jointcheck.model.building import with_columns


def describe_arms(graph: Graph, arm: Array) -> pd.DataFrame:
    """Return a row for each arm: its member's description, and where the arm leaves the member.

    An arm of -1 gives a blank row.
    """
    return graph.described.take(arm).reset_index(drop=True)


def column_ends(graph: Graph, vertex: Array, bearing: Array, upward: bool) -> pd.DataFrame:
    """Return a row for the column above (or below) each vertex, with its turn, heights and releases.

    `far_vertex` is the next level that has a beam.
    """
    arm = (graph.above if upward else graph.below)[vertex]
    ends = describe_arms(graph, arm)
    # A round column is the same in any direction, but its releases are not.
    axes_turn = np.nan_to_num(axes.plan_angle(ends) - bearing)
    turn = np.where(ends["shape"] == "circle", 0.0, axes_turn)
    height, far_vertex = follow_columns(graph, vertex, upward)
    crosswise = axes.is_crosswise(axes_turn)
    about3, about2 = (pick(graph.arms[name], arm, False) for name in ("release_m3", "release_m2"))
    new_columns = {
        "turn": turn,
        "height": height,
        "far_vertex": far_vertex,
        "height_0": follow_columns(graph, vertex, upward, bearing)[0],
        "height_1": follow_columns(graph, vertex, upward, bearing + np.pi / 2)[0],
        "pinned_0": np.where(crosswise, about2, about3),
        "pinned_1": np.where(crosswise, about3, about2),
        "free_top": upward & (arm >= 0) & ~(graph.connected | graph.supported | graph.at_wall)[far_vertex],
    }
    return with_columns(ends, new_columns)


def beam_ends(graph: Graph, arm: Array, joint: Array, joints: pd.DataFrame, lower: pd.DataFrame) -> pd.DataFrame:
    """Return a row for each beam arm at a joint: its member, the face that it meets, its spans and its far end."""
    ends = describe_arms(graph, arm)
    station = ends["station"].to_numpy()
    headings = axes.unit(side_by_side(graph.arms, "dx", "dy")[arm])
    offsets = axes.centre_offsets(ends, station)[:, :2] - side_by_side(joints, "centre_x", "centre_y")[joint]
    placed = place_on_faces(joints["bearing"].to_numpy()[joint], headings, offsets)
    spans = follow_beams(graph, arm)
    far = graph.arms.iloc[spans.far_arm]
    far_column = describe_arms(graph, graph.below[far["vertex"].to_numpy()])
    near_face = _distance_to_face(lower.iloc[joint], headings)
    far_face = _distance_to_face(far_column, axes.unit(side_by_side(far, "dx", "dy")))
    rise = graph.points[graph.arms["vertex"].to_numpy()[arm], 2] - joints["z"].to_numpy()[joint]
    new_columns = dict(
        joint=joint,
        **placed,
        web=np.where(ends["shape"].isin(["tee", "ell"]), ends["web_thickness"], ends["width"]),
        top=axes.beam_tops(ends, station) + rise,
        own_level=abs(rise) < 1e-6,
        span=spans.length,
        reach=(spans.length - near_face).round(2),
        clear_span=(spans.length - near_face - far_face).round(2),
        cantilever=spans.far_end == "free",
        far_end=spans.far_end,
        far_member=far["member"].to_numpy(),
        far_station=far["station"].to_numpy(),
        far_toward=far["toward"].to_numpy(),
        far_side=far["end"].to_numpy(),
    )
    return with_columns(ends, new_columns)


def _distance_to_face(columns: pd.DataFrame, headings: Array) -> Array:
    """Return the distance from each column's node to its face along a heading, or zero if its size is unknown."""
    bearing = axes.plan_angle(columns)
    cos0 = headings[:, 0] * np.cos(bearing) + headings[:, 1] * np.sin(bearing)
    cos1 = headings[:, 1] * np.cos(bearing) - headings[:, 0] * np.sin(bearing)
    depth, width, circular = (
        columns["depth"].to_numpy(),
        columns["width"].to_numpy(),
        columns["shape"].to_numpy() == "circle",
    )
    shift = (axes.centre_offsets(columns, columns["station"].to_numpy())[:, :2] * headings).sum(1)
    return np.asarray(np.nan_to_num(half_size(depth, width, circular, cos0, cos1) + shift, neginf=0))
