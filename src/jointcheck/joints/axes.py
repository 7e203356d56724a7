"""Members' local axes, and where their sections sit relative to their nodes."""

import numpy as np
import pandas as pd

from jointcheck.arrays import Array, side_by_side

_VERTICAL = 1e-3  # CSI's limit on the sine of the tilt


def end_points(members: pd.DataFrame) -> tuple[Array, Array]:
    """Return the coordinates of end I and of end J, with a row for each member."""
    return side_by_side(members, "xi", "yi", "zi"), side_by_side(members, "xj", "yj", "zj")


def unit(vectors: Array) -> Array:
    """Return the vectors scaled to a length of one. A zero vector stays zero."""
    return np.asarray(vectors / np.maximum(np.linalg.norm(vectors, axis=-1, keepdims=True), 1e-12))


def is_crosswise(turn: Array) -> Array:
    """Return whether an axis, turned by `turn` radians, lies nearer to the other axis than to where it began."""
    return np.asarray(abs(np.sin(turn)) > np.sqrt(0.5))


def local_axes(members: pd.DataFrame) -> tuple[Array, Array, Array]:
    """Return the unit vectors of each member's local axes 1, 2 and 3.

    Axis 2 is global X for a vertical member and points upward otherwise, until `angle` turns it about axis 1.
    """
    start, finish = end_points(members)
    axis1 = unit(finish - start)
    vertical = np.hypot(axis1[:, 0], axis1[:, 1]) < _VERTICAL
    reference = np.where(vertical[:, None], [1.0, 0.0, 0.0], [0.0, 0.0, 1.0])
    default2 = unit(reference - axis1 * (reference * axis1).sum(1, keepdims=True))
    angle = np.radians(members["angle"].to_numpy())[:, None]
    axis2 = default2 * np.cos(angle) + np.cross(axis1, default2) * np.sin(angle)
    return axis1, axis2, np.cross(axis1, axis2)


def plan_angle(members: pd.DataFrame) -> Array:
    """Return the bearing of each column's depth in plan, anticlockwise from X, in radians."""
    axis1, axis2, _ = local_axes(members)
    upward = axis1 * np.where(axis1[:, 2:] < 0, -1, 1)
    # Standing a sloping column upright keeps its axes at right angles, which a projection would not.
    upright = axis2[:, :2] - upward[:, :2] * axis2[:, 2:] / (1 + upward[:, 2:])
    return np.asarray(np.arctan2(upright[:, 1], upright[:, 0]))


def cardinal_shares(members: pd.DataFrame) -> tuple[Array, Array]:
    """Return the offset from the node to the section's centre that each member's insertion point gives.

    The offset is a share of the depth along axis 2, and a share of the width along axis 3. Points 1 to 9 run from
    bottom left to top right, seen with axis 2 up and axis 3 to the left.
    """
    point = members["cardinal"].to_numpy()
    row, place = np.divmod(np.where((point >= 1) & (point <= 9), point, 5) - 1, 3)
    return (1 - row) / 2 * np.where(members["mirror3"], -1, 1), (place - 1) / 2 * np.where(members["mirror2"], -1, 1)


def joint_offsets(members: pd.DataFrame, stations: Array) -> Array:
    """Return each member's joint offset at its station, in global axes, interpolated between its two ends."""
    share = (stations / np.maximum(members["length"].to_numpy(), 1e-9))[:, None]
    at_i, at_j = (side_by_side(members, *(f"offset_{axis}{end}" for axis in "xyz")) for end in "ij")
    return np.asarray(at_i + (at_j - at_i) * share)


def centre_offsets(members: pd.DataFrame, stations: Array) -> Array:
    """Return the vector from the line of nodes to the section's centre at each station, in global axes."""
    _, axis2, axis3 = local_axes(members)
    along2, along3 = cardinal_shares(members)
    depth, width = members["depth"].fillna(0).to_numpy(), members["width"].fillna(0).to_numpy()
    return np.asarray(
        joint_offsets(members, stations) + axis2 * (along2 * depth)[:, None] + axis3 * (along3 * width)[:, None]
    )


def beam_tops(members: pd.DataFrame, stations: Array) -> Array:
    """Return the height of each beam's top above its node.

    A beam that is modelled on its centroid, with no offset, is built flush with the floor, so its height is zero.
    """
    lift = joint_offsets(members, stations)[:, 2]
    along2, depth = cardinal_shares(members)[0], members["depth"].fillna(0).to_numpy()
    return np.where((along2 == 0) & (lift == 0), 0.0, lift + (along2 + 0.5) * depth)
