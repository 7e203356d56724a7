"""Which face of its column each beam meets, and what that makes the joint."""

import numpy as np
import pandas as pd

from jointcheck.arrays import Array, reduce_by
from jointcheck.joints.axes import end_points

_TIE = 1e-6


def align_with_beams(bearing: Array, joint: Array, headings: Array) -> Array:
    """Return, by joint, the bearing nearest to the given one that is square to the joint's beams.

    A round column has no faces, so its beams must decide the joint's axes.
    """
    fourfold = 4 * (np.arctan2(headings[:, 1], headings[:, 0]) - bearing[joint])
    sine, cosine = (reduce_by(np.add, joint, part(fourfold), len(bearing), 0.0).round(9) for part in (np.sin, np.cos))
    return bearing + np.arctan2(sine + 0.0, cosine + 0.0) / 4


def place_on_faces(bearing: Array, headings: Array, offsets: Array) -> dict[str, Array]:
    """Return each beam's face, direction cosines, skew and sideways offset, in the axes of its joint.

    `offsets` run from the column's centre to a point on the beam's axis.
    """
    axis0 = np.column_stack([np.cos(bearing), np.sin(bearing)])
    axis1 = np.column_stack([-np.sin(bearing), np.cos(bearing)])
    cos0, cos1 = (headings * axis0).sum(1).round(9), (headings * axis1).sum(1).round(9)
    on_axis0 = abs(cos0) >= abs(cos1) - _TIE
    face = np.where(on_axis0, np.where(cos0 > 0, 0, 2), np.where(cos1 > 0, 1, 3))
    to_the_left = headings[:, 0] * offsets[:, 1] - headings[:, 1] * offsets[:, 0]
    return {
        "face": face,
        "cos_0": cos0,
        "cos_1": cos1,
        "skew": np.degrees(np.arctan2(np.minimum(abs(cos0), abs(cos1)), np.maximum(abs(cos0), abs(cos1)))).round(3),
        "offset": (to_the_left * np.array([1, -1, -1, 1])[face]).round(2) + 0.0,
    }


def faces_with(joint: Array, face: Array, flags: object, size: int) -> Array:
    """Return a row for each joint, which says whether each of its four faces has a flagged beam."""
    has_beam = np.zeros((size, 4), dtype=bool)
    chosen = np.broadcast_to(np.asarray(flags), joint.shape)
    has_beam[joint[chosen], face[chosen]] = True
    return has_beam


def positions(faces: Array, plane: bool) -> Array:
    """Return "interior", "exterior" or "corner" for each joint, from which of its faces have beams.

    A joint with no beams gets empty text. A plane frame has no corner joints.
    """
    count = faces.sum(axis=1)
    opposite = (faces[:, 0] & faces[:, 2]) | (faces[:, 1] & faces[:, 3])
    if plane:
        return np.select([count >= 2, count == 1], ["interior", "exterior"], "").astype(object)
    return np.select([count == 4, opposite, count > 0], ["interior", "exterior", "corner"], "").astype(object)


def is_plane(members: pd.DataFrame, tolerance: float) -> bool:
    """Return whether all the members lie in one vertical plane, within the tolerance."""
    plan = np.vstack(end_points(members))[:, :2]
    plan = plan - plan.mean(axis=0)
    thinnest = np.linalg.eigh(plan.T @ plan)[1][:, 0]
    return bool(np.ptp(plan @ thinnest) <= 2 * tolerance)


def half_size(depth: Array, width: Array, circular: Array, cos0: Array, cos1: Array) -> Array:
    """Return the distance from a column's centre to its face, along a heading given in the column's axes."""
    with np.errstate(divide="ignore", invalid="ignore"):
        return np.where(circular, depth / 2, np.minimum(depth / abs(cos0), width / abs(cos1)) / 2)
