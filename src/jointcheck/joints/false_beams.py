"""Beams of the model that are not beams of the building: one drawn over another, a dummy or a rigid link."""

import re
from typing import NamedTuple

import numpy as np
import pandas as pd

from jointcheck.arrays import Array, first_text, objects, once_each, per_row, pick, text_where, texts
from jointcheck.joints import axes
from jointcheck.joints.graph import Graph
from jointcheck.joints.near_misses import NEAR_MISS
from jointcheck.joints.proximity import approaches
from jointcheck.messages import msg

_PARALLEL = np.cos(np.radians(3))
_DUMMY_NAME = re.compile(r"dumm?y|null|virt|fi[ck]t|semu", re.IGNORECASE)
_LINK_NAME = re.compile(r"rigid|kaku|link", re.IGNORECASE)
_LARGEST_DUMMY = 100.0
_LONGEST_LINK = 2000.0


class FalseBeams(NamedTuple):
    """Two arrays by row of `framing`: whether the beam is left out of its joint, and why the joint cannot pass."""

    left_out: Array
    text: Array


def find_false_beams(
    members: pd.DataFrame, graph: Graph, framing: pd.DataFrame, pieces: pd.DataFrame, tolerance: float
) -> FalseBeams:
    """Find the beams at columns that are dummies, rigid links or drawn over another beam.

    `framing` holds the beam arms at columns. `pieces` lists each `member` of the `span` that leaves by each arm.
    """
    member, labels = framing["member"].to_numpy(), members["label"].to_numpy()
    beams, carries_moment = members.iloc[member], ~framing["release_m3"].to_numpy()
    counted = carries_moment & ~beams["excluded"].to_numpy()
    column = pick(graph.arms["member"], graph.below[framing["vertex"].to_numpy()], -1)
    column_kind = pick(members["material_kind"], column, "")
    other_material = (beams["material_kind"] != column_kind) & (beams["material_kind"] != "") & (column_kind != "")
    like_dummy, like_link = _dummies_and_links(members)
    is_artificial = like_dummy | like_link
    dummy = carries_moment & other_material.to_numpy() & is_artificial[member]
    carried = _carried_beams(members, graph, framing, is_artificial)
    names = {"label": labels[member], "section": beams["section"].to_numpy()}

    overlaps, repeated = _overlaps(members, tolerance), texts(len(framing))
    for lesser, greater in overlaps[["lesser", "greater"]].itertuples(index=False):
        repeated[pieces.loc[pieces["member"].isin([lesser, greater]), "span"]] = msg(
            "beam {label} is drawn over beam {other}; delete one in the model, or name it in the setting 'exclude' "
            "if it carries no load",
            label=labels[lesser],
            other=labels[greater],
        )
    # If two overlapping beams leave one joint, only one loads it, unless their offsets set them apart.
    leaving = framing[counted].reset_index()[["index", "vertex", "member", "dx", "dy"]]
    pairs = (
        overlaps[overlaps["aside"] <= tolerance]
        .merge(leaving, left_on="lesser", right_on="member")
        .merge(leaving, left_on=["greater", "vertex"], right_on=["member", "vertex"])
    )
    duplicates = pairs.loc[pairs["dx_x"] * pairs["dx_y"] + pairs["dy_x"] * pairs["dy_y"] > 0, "index_x"]

    text = first_text(
        # Excluding the link would not bring its beam to the joint.
        text_where(
            dummy & like_link[member] & (carried >= 0),
            per_row(
                "link {label} ({section}) carries beam {beam}, which is not counted; draw that beam to the column, "
                "with a joint offset, or name both in the setting 'exclude'",
                beam=pick(labels, carried, ""),
                **names,
            ),
        ),
        text_where(
            dummy & counted,
            per_row(
                "beam {label} ({section}) seems to be a dummy or a rigid link and is not counted; if so, name it in "
                "the setting 'exclude'",
                **names,
            ),
        ),
        text_where(counted, repeated),
    )
    return FalseBeams(dummy | framing.index.isin(duplicates), text)


def composite_reasons(lower: pd.DataFrame, beams: pd.DataFrame) -> Array:
    """Return, by joint, a message that names a beam of another material than the column, or empty text."""
    joint = beams["joint"].to_numpy()
    kind, column_kind = beams["material_kind"].to_numpy(), lower["material_kind"].to_numpy()[joint]
    other_material = (kind != column_kind) & (kind != "") & (column_kind != "")
    reasons = texts(len(lower))
    reasons[joint[other_material]] = objects(
        msg(
            "beam {label} ({section}) and column {column} ({column_section}) are of different materials, and "
            "composite joints are not covered; if one is no part of the frame, name it in the setting 'exclude'",
            label=beams["label"].iat[beam],
            section=beams["section"].iat[beam],
            column=lower["label"].iat[joint[beam]],
            column_section=lower["section"].iat[joint[beam]],
        )
        for beam in np.flatnonzero(other_material)
    )
    return reasons


def _dummies_and_links(members: pd.DataFrame) -> tuple[Array, Array]:
    """Return two flags by member: whether its name or section suggests a dummy, and whether a rigid link."""

    def named(pattern: re.Pattern[str]) -> Array:
        """Return, by member, whether the pattern occurs in the name of its section or of its material."""
        names = members["section"], members["material"]
        return once_each(lambda *spellings: any(map(pattern.search, spellings)), *names).astype(bool)

    like_dummy = named(_DUMMY_NAME) | (members[["depth", "width"]].max(axis=1) <= _LARGEST_DUMMY).to_numpy()
    solid_block = members["shape"].isin(["rectangle", "circle"]) & members["material_kind"].isin(["steel", "other"])
    return like_dummy, named(_LINK_NAME) | (solid_block.to_numpy() & ~like_dummy)


def _carried_beams(members: pd.DataFrame, graph: Graph, framing: pd.DataFrame, is_artificial: Array) -> Array:
    """Return, by row of `framing`, the real moment beam that this short piece carries at its far end, or -1.

    A piece carries nothing if a column stands under its far end.
    """
    arms = graph.arms
    real = arms[(arms["kind"] == "beam") & ~arms["release_m3"]]
    real = real[~(is_artificial | members["excluded"].to_numpy())[real["member"]]]
    beam_at = np.full(graph.size, -1)
    beam_at[real["vertex"].to_numpy()] = real["member"].to_numpy()
    far = framing["far_vertex"].to_numpy()
    holds = ~arms["release_m3"].to_numpy()[framing["back"].to_numpy()]
    return np.where((framing["length"] <= _LONGEST_LINK) & holds & (graph.below[far] < 0), beam_at[far], -1)


def _overlaps(members: pd.DataFrame, tolerance: float) -> pd.DataFrame:
    """Return a row for each pair of beams that fill the same space.

    The columns are the member with the `lesser` section, the one with the `greater`, and how far their offsets set them
    `aside`.
    """
    rows = np.flatnonzero((members["kind"] == "beam") & ~members["excluded"])
    beams = members.iloc[rows]
    start, finish = axes.end_points(beams)
    axis, length = axes.unit(finish - start), beams["length"].to_numpy()
    depth, width = beams["depth"].fillna(0).to_numpy(), beams["width"].fillna(0).to_numpy()
    rank = np.argsort(np.lexsort([-length, -depth * width]))
    near = approaches(start, finish, start, finish, NEAR_MISS)
    kept = (rank[near.a] > rank[near.b]) & (abs((axis[near.a] * axis[near.b]).sum(1)) >= _PARALLEL)
    a, b = near.a[kept], near.b[kept]
    first, last = np.sort([((point[b] - start[a]) * axis[a]).sum(1) for point in (start, finish)], axis=0)
    shared = np.minimum(last, length[a]) - np.maximum(first, 0)
    # Twin beams on one line of nodes lie side by side, by their offsets.
    shift = axes.centre_offsets(beams, length / 2)
    aside = abs(np.cross(axis[a], shift[b] - shift[a])[:, 2])
    same = (shared > NEAR_MISS) & (aside < np.maximum((width[a] + width[b]) / 2 - tolerance, tolerance))
    return pd.DataFrame({"lesser": rows[a[same]], "greater": rows[b[same]], "aside": aside[same]})
