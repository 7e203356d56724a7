"""True spans and storey heights: the pieces of one beam or column, joined again."""

from typing import NamedTuple

import numpy as np
import pandas as pd

from jointcheck.arrays import Array, equal_pairs, pick, side_by_side, slots
from jointcheck.joints.axes import unit
from jointcheck.joints.graph import Graph, next_vertex

_STRAIGHT = np.cos(np.radians(30))
_BRACING_COSINE = 0.5 + 1e-6  # a beam within 60° of a direction holds the column in it


class Spans(NamedTuple):
    """The length, the far end and the pieces of each beam span that `follow_beams` followed."""

    length: Array
    far_arm: Array  # leaves the span's far end, back toward the joint
    far_end: Array  # column, wall, beam, pin or free
    pieces: pd.DataFrame  # `span` (a position in the request) and `member`


def follow_beams(graph: Graph, starts: Array) -> Spans:
    """Follow each starting beam arm straight on, piece by piece, to the support, hinge or free end of its span."""
    arms = graph.arms
    onward, piece_length, member = _next_straight_arm(graph), arms["length"].to_numpy(), arms["member"].to_numpy()
    last, length = starts.copy(), piece_length[starts]
    moving = np.arange(len(starts))
    pieces = [(moving, member[last])]
    for _ in range(len(arms)):  # bounded, for a beam that runs into a ring
        moving = moving[onward[last[moving]] >= 0]
        if not len(moving):
            break
        last[moving] = onward[last[moving]]
        length[moving] += piece_length[last[moving]]
        pieces.append((moving, member[last[moving]]))
    far_arm, tip = arms["back"].to_numpy()[last], arms["far_vertex"].to_numpy()[last]
    unjoined = ~(graph.connected | graph.supported | graph.at_wall)[tip]
    far_end = np.select(
        [
            unjoined,
            arms["release_m3"].to_numpy()[far_arm],
            graph.below[tip] >= 0,
            (graph.supported | graph.at_wall)[tip],
        ],
        ["free", "pin", "column", "wall"],
        "beam",
    )
    span, piece = (np.concatenate(parts) for parts in zip(*pieces, strict=True))
    return Spans(length, far_arm, far_end.astype(object), pd.DataFrame({"span": span, "member": piece}))


def _next_straight_arm(graph: Graph) -> Array:
    """Return, by beam arm, the arm that goes straight on from its far end, or -1 at a support, a hinge or an end."""
    arms = graph.arms
    vertex, tip, back, pinned = (arms[name].to_numpy() for name in ("vertex", "far_vertex", "back", "release_m3"))
    is_beam, heading = arms["kind"].to_numpy() == "beam", side_by_side(arms, "dx", "dy", "dz")
    open_ended = ((graph.below < 0) & ~graph.supported & ~graph.at_wall)[tip] & ~pinned[back]
    arriving, leaving = np.flatnonzero(is_beam & open_ended), np.flatnonzero(is_beam & ~pinned)
    pairs = equal_pairs(tip[arriving], vertex[leaving])
    arriving, leaving = arriving[pairs[0]], leaving[pairs[1]]
    alignment = (heading[arriving] * heading[leaving]).sum(axis=1)
    straight = np.flatnonzero(alignment > _STRAIGHT)
    straightest_last = straight[np.argsort(alignment[straight], kind="stable")]
    onward = np.full(len(arms), -1)
    onward[arriving[straightest_last]] = leaving[straightest_last]
    return onward


def follow_columns(graph: Graph, starts: Array, upward: bool, bearings: Array | None = None) -> tuple[Array, Array]:
    """Follow the column up or down from each vertex to the next beam, support or end.

    Return the length followed and the vertex reached. With `bearings`, a beam stops the walk only if it holds the
    column in that direction.
    """
    arm_at = graph.above if upward else graph.below
    step_to, step_length = next_vertex(graph, arm_at), pick(graph.arms["length"], arm_at)
    is_beam = graph.arms["kind"].to_numpy() == "beam"
    at_vertex = slots(graph.arms["vertex"].to_numpy()[is_beam], graph.size)
    headings = pick(unit(side_by_side(graph.arms, "dx", "dy")[is_beam]), at_vertex, 0.0)
    reached, length = starts.copy(), np.zeros(len(starts))
    moving = np.flatnonzero(step_to[starts] >= 0)
    for _ in range(graph.size):
        if not len(moving):
            break
        length[moving] += step_length[reached[moving]]
        here = reached[moving] = step_to[reached[moving]]
        if bearings is None:
            braced = headings[here].any(axis=(1, 2))
        else:
            along = headings[here, :, 0] * np.cos(bearings[moving, None]) + headings[here, :, 1] * np.sin(
                bearings[moving, None]
            )
            braced = (abs(along) > _BRACING_COSINE).any(axis=1)
        moving = moving[~braced & ~graph.supported[here] & (step_to[here] >= 0)]
    return np.where(length > 0, length, np.nan), reached
