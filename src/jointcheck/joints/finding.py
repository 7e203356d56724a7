"""Finds the joints of a model."""

import numpy as np
import pandas as pd

from jointcheck.arrays import (
    Array,
    any_by,
    first_text,
    once_each,
    pick,
    reduce_by,
    side_by_side,
    text_column,
    text_where,
    texts,
)
from jointcheck.joints import axes
from jointcheck.joints.ends import beam_ends, column_ends, describe_arms
from jointcheck.joints.faces import align_with_beams, faces_with, is_plane, place_on_faces, positions
from jointcheck.joints.false_beams import composite_reasons, find_false_beams
from jointcheck.joints.frame import Frame
from jointcheck.joints.graph import Graph, build_graph, next_vertex
from jointcheck.joints.lattices import LOOKS_LIKE_A_WALL, find_lattices
from jointcheck.joints.naming import complete_stories, matches, name_joints, story_at
from jointcheck.joints.piles import find_piles
from jointcheck.joints.remarks import joint_warnings, pile_warnings, reason_warnings
from jointcheck.joints.slabs import describe_slabs
from jointcheck.joints.spans import Spans, follow_beams
from jointcheck.joints.uncounted import find_uncounted
from jointcheck.messages import msg
from jointcheck.model.cube_grades import cube_warnings
from jointcheck.settings import Settings


def find_joints(
    members: pd.DataFrame,
    stories: pd.DataFrame,
    grids: pd.DataFrame,
    settings: Settings,
    floors: pd.DataFrame | None = None,
) -> Frame:
    """Find every point where beams meet a column, and describe the member ends that meet there.

    A point that is no moment joint, or that cannot be checked, is kept, with the reason. `Frame` lists the columns of
    the result.
    """
    tolerance = settings.input.tolerance
    members = members.assign(excluded=_matches_patterns(members, settings.exclude))
    graph = build_graph(members, tolerance)
    arms = graph.arms
    at_column = ((graph.below >= 0) | (graph.above >= 0))[arms["vertex"].to_numpy()]
    framing = arms[(arms["kind"] == "beam") & at_column]
    spans = follow_beams(graph, framing.index.to_numpy())
    attached = spans.pieces.assign(vertex=framing["vertex"].to_numpy()[spans.pieces["span"]])
    uncounted = find_uncounted(members, graph, attached, tolerance)
    false_beams = find_false_beams(members, graph, framing, spans.pieces, tolerance)
    vertex = np.union1d(framing["vertex"], np.flatnonzero(uncounted.may_be_joint)).astype(int)
    x, y, z = graph.points[vertex].round(1).T
    vertex = vertex[np.lexsort([y, x, z])]

    moment_arms = framing[
        ~framing["release_m3"] & ~members["excluded"].to_numpy()[framing["member"]] & ~false_beams.left_out
    ]
    top, soffit = _beam_extents(members, graph, moment_arms)
    foot, head = _split_level_groups(graph, top, soffit)
    # Each node of a split-level joint is loaded by the beams of all of them.
    loading = pd.DataFrame({"joint": np.arange(len(vertex)), "foot": foot[vertex]}).merge(
        pd.DataFrame({"arm": moment_arms.index, "foot": foot[moment_arms["vertex"].to_numpy()]})
    )
    loading = loading[graph.below[loading["foot"].to_numpy()] >= 0].sort_values(["joint", "arm"])
    joint, arm = loading["joint"].to_numpy(), loading["arm"].to_numpy()

    joints = _place_joints(graph, vertex, foot[vertex], joint, arm)
    bearing = joints["bearing"].to_numpy()
    lower = column_ends(graph, foot[vertex], bearing, upward=False)
    upper = column_ends(graph, head[vertex], bearing, upward=True)
    lower["clear_height"] = (
        lower["height"] + np.nan_to_num(soffit[foot[vertex]]) - np.nan_to_num(top[lower["far_vertex"]])
    )
    upper["clear_height"] = (
        upper["height"] + np.nan_to_num(soffit[upper["far_vertex"]]) - np.nan_to_num(top[head[vertex]])
    )
    # A stub carries no storey shear and cannot share the beams' moment.
    inactive = upper["excluded"] | (upper["free_top"] & (upper["height"] < lower["height"] / 2))
    joints["stub_height"] = np.where(inactive & ~upper["excluded"], upper["clear_height"], 0.0)
    upper.loc[inactive, ["member", "height", "height_0", "height_1", "clear_height"]] = [
        -1,
        np.nan,
        np.nan,
        np.nan,
        np.nan,
    ]
    beams = beam_ends(graph, arm, joint, joints, lower)
    beams = beams.assign(**describe_slabs(floors, members, beams, tolerance))

    plane = is_plane(members, tolerance)
    piles = find_piles(members, graph, lower)
    joints = joints.assign(**_classify_joints(joints, lower, beams, piles.certain, plane, settings))
    row_of = np.full(graph.size, -1)
    row_of[vertex] = np.arange(len(vertex))
    false_beam_at = texts(graph.size)
    false_beam_at[foot[framing["vertex"].to_numpy()][false_beams.text != ""]] = false_beams.text[false_beams.text != ""]
    false_beam = false_beam_at[foot[vertex]]
    joints["doubt"] = text_column(first_text(uncounted.text[vertex], false_beam))
    may_be_joint = uncounted.may_be_joint[vertex] | ((false_beam != "") & (lower["member"] >= 0))
    missed = (may_be_joint & (joints["exempt"] != "") & ~lower["excluded"] & ~piles.certain).to_numpy()
    joints.loc[missed, "exempt"] = ""
    composite = text_where((joints["exempt"] == "") & (lower["problem"] == ""), composite_reasons(lower, beams))
    joints["wall_like"] = lattice = find_lattices(joints, lower, beams)
    problems = text_where(lattice, LOOKS_LIKE_A_WALL), text_where(missed, joints["doubt"]), composite
    joints["problem"] = text_column(first_text(*problems))
    joints["doubt"] = text_column(text_where(~lattice, joints["doubt"]))
    joints["position"] = first_text(
        joints["position"], text_where(missed, _position_as_drawn(joints, row_of, uncounted.headings, plane))
    )
    joints = joints.assign(**_floor_beside(joints, row_of[framing["vertex"]], framing, spans))
    joints["roof"] = (upper["member"] < 0) & ~upper["excluded"] & (uncounted.text[vertex] == "")
    joints["joint_below"] = np.where(lower["member"] >= 0, row_of[lower["far_vertex"]], -1)

    levels = joints.loc[lower["member"] >= 0, "z"].to_numpy()
    stories = complete_stories(stories, levels, members[["zi", "zj"]].max(axis=None), tolerance)
    _assign_stories(stories, members, graph, joints, lower, upper, beams, tolerance)
    lowest = arms.sort_values("dz").drop_duplicates("vertex").set_index("vertex")["member"].loc[vertex]
    labels = first_text(lower["label"], upper["label"], members["label"].to_numpy()[lowest])
    joints["joint"] = name_joints(joints, labels, grids)
    names = joints["joint"].to_numpy()
    warnings = (
        *reason_warnings(names, text_where(joints["exempt"] == "", false_beam)),
        *reason_warnings(names, composite),
        *pile_warnings(names, lower["section"].to_numpy(), piles),
        *cube_warnings(members.iloc[np.union1d(beams["member"], lower.loc[lower["member"] >= 0, "member"])]),
        *joint_warnings(joints, upper, beams, uncounted.text[vertex]),
    )
    return Frame(members, stories, joints, lower, upper, beams, plane, warnings)


def _matches_patterns(members: pd.DataFrame, patterns: tuple[str, ...]) -> Array:
    """Return, by member, whether its section, its label or its "story/label" matches one of the patterns."""
    if not patterns:
        return np.zeros(len(members), dtype=bool)

    def named(section: str, story: str, label: str) -> bool:
        """Return whether one member matches a pattern."""
        return any(matches(name, patterns) for name in (section, label, f"{story}/{label}"))

    return once_each(named, members["section"], members["story"], members["label"]).astype(bool)


def _beam_extents(members: pd.DataFrame, graph: Graph, moment_arms: pd.DataFrame) -> tuple[Array, Array]:
    """Return, by vertex, the highest top and the lowest soffit of its moment beams, or NaN where it has none."""
    beams = members.iloc[moment_arms["member"]]
    tops = axes.beam_tops(beams, moment_arms["station"].to_numpy())
    soffits = tops - beams["depth"].fillna(0).to_numpy()
    vertex = moment_arms["vertex"].to_numpy()
    return reduce_by(np.fmax, vertex, tops, graph.size, np.nan), reduce_by(np.fmin, vertex, soffits, graph.size, np.nan)


def _split_level_groups(graph: Graph, top: Array, soffit: Array) -> tuple[Array, Array]:
    """Return, by vertex, the lowest and the highest of the nodes up one column whose beams overlap in depth."""
    down, level, vertices = next_vertex(graph, graph.below), graph.points[:, 2], np.arange(graph.size)
    overlaps = (level + soffit < pick(level + top, down) - 1) & (pick(graph.below, down, -1) >= 0)
    foot, head = np.where(overlaps, down, vertices), vertices.copy()
    head[down[overlaps]] = vertices[overlaps]
    while (foot[foot] != foot).any() or (head[head] != head).any():
        foot, head = foot[foot], head[head]
    return foot, head


def _place_joints(graph: Graph, vertex: Array, foot: Array, joint: Array, arm: Array) -> pd.DataFrame:
    """Start the table of joints: each one's coordinates, column centre and bearing, and whether it is braced."""
    column = describe_arms(graph, np.where(graph.below[foot] >= 0, graph.below[foot], graph.above[foot]))
    bearing = axes.plan_angle(column)
    squared_up = align_with_beams(bearing, joint, side_by_side(graph.arms, "dx", "dy")[arm])
    joints = pd.DataFrame(graph.points[vertex], columns=["x", "y", "z"])
    joints[["centre_x", "centre_y"]] = axes.centre_offsets(column, column["station"].to_numpy())[:, :2]
    return joints.assign(
        bearing=np.where(column["shape"] == "circle", squared_up, bearing),
        braced=graph.at_wall[vertex] | np.isin(vertex, graph.arms.loc[graph.arms["kind"] == "brace", "vertex"]),
    )


def _classify_joints(
    joints: pd.DataFrame, lower: pd.DataFrame, beams: pd.DataFrame, on_pile: Array, plane: bool, settings: Settings
) -> dict[str, Array | pd.Series]:
    """Return more columns for the joints: position, material, frame type, beam depths, and why one is exempt."""
    size, joint = len(joints), beams["joint"].to_numpy()
    column_kind = lower["material_kind"].to_numpy()
    beam_kind = beams["material_kind"].to_numpy()
    mixed = any_by(joint, (beam_kind != column_kind[joint]) & (beam_kind != "") & (column_kind[joint] != ""), size)
    exempt = first_text(
        text_where(lower["member"] < 0, msg("no column below: a column starts here")),
        text_where(lower["excluded"], msg("the column is excluded from the seismic system in the settings")),
        text_where(on_pile, msg("the member below stands on springs and is taken as a pile")),
        text_where(np.bincount(joint, minlength=size) == 0, msg("every beam here is released in M3 or excluded")),
    )
    position = positions(faces_with(joint, beams["face"].to_numpy(), True, size), plane)
    return {
        "position": text_where(exempt == "", position),
        "material": np.where(mixed, "mixed", first_text(column_kind, text_where(lower["member"] >= 0, "unknown"))),
        "frame_type": first_text(
            text_where(_matches_patterns(lower, settings.gravity or ()) & (column_kind == "concrete"), "gravity"),
            texts(size, settings.frame_type or ""),
            lower["frame_type"],
            "special",
        ),
        "top": reduce_by(np.fmax, joint, beams["top"], size, np.nan),
        "soffit": reduce_by(np.fmin, joint, beams["top"] - beams["depth"], size, np.nan),
        "deepest": reduce_by(np.fmax, joint, beams["depth"], size, np.nan),
        "shallowest": reduce_by(np.fmin, joint, beams["depth"], size, np.nan),
        "exempt": text_column(exempt),
    }


def _position_as_drawn(joints: pd.DataFrame, row_of: Array, headings: pd.DataFrame, plane: bool) -> Array:
    """Return each joint's position (interior, exterior or corner) by all members that leave it, counted or not.

    It serves for a joint that has no counted beam. At least one face is taken to have a beam.
    """
    headings = headings[row_of[headings["vertex"]] >= 0]
    joint, plan = row_of[headings["vertex"]], axes.unit(side_by_side(headings, "dx", "dy"))
    face = place_on_faces(joints["bearing"].to_numpy()[joint], plan, 0 * plan)["face"]
    faces = faces_with(joint, face, True, len(joints))
    faces[:, 0] |= ~faces.any(axis=1)
    return positions(faces, plane)


def _floor_beside(joints: pd.DataFrame, joint: Array, framing: pd.DataFrame, spans: Spans) -> dict[str, Array]:
    """Return, for each face of each joint, the distance to the next beam across the floor.

    Released and excluded beams carry a slab too, so they count.
    """
    headings = axes.unit(side_by_side(framing, "dx", "dy"))
    face = place_on_faces(joints["bearing"].to_numpy()[joint], headings, 0 * headings)["face"]
    gaps = np.where(spans.far_end == "free", 2, 1) * spans.length  # half of a gap belongs to each beam
    by_face = reduce_by(np.maximum, 4 * joint + face, gaps, 4 * len(joints), 0.0)
    return {f"floor_{side}": by_face[side::4] for side in range(4)}


def _assign_stories(
    stories: pd.DataFrame,
    members: pd.DataFrame,
    graph: Graph,
    joints: pd.DataFrame,
    lower: pd.DataFrame,
    upper: pd.DataFrame,
    beams: pd.DataFrame,
    tolerance: float,
) -> None:
    """Fill in each table's `story`: the program's storey where it gives one, else the storey at that level."""
    by_level = story_at(stories, joints["z"].to_numpy(), tolerance)
    at_top = abs(lower[["zi", "zj"]].max(axis=1) - joints["z"]) <= tolerance
    joints["story"] = first_text(text_where(at_top, lower["story"]), by_level)
    lower["story"] = first_text(lower["story"], by_level)
    upper["story"] = first_text(upper["story"], story_at(stories, graph.points[upper["far_vertex"], 2], tolerance))
    for table in (beams, members):
        highest = table[["zi", "zj"]].max(axis=1).to_numpy()
        table["story"] = first_text(table["story"], story_at(stories, highest, tolerance))
