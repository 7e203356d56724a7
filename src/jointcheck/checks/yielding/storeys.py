"""Storey by storey: what gives way first at its joints, and whether it could sway alone, on its columns.

A storey is the columns under one floor. Its sway index is the shear with which that floor's beams hinge, over the shear
that hinges its columns. The storey is soft if that is over 1, and so is the same index with the beams at its foot.
Walls, braces and infill are not counted.
"""

import numpy as np
import pandas as pd

from jointcheck.arrays import Array, reduce_by
from jointcheck.checks.yielding import strengths
from jointcheck.checks.yielding.order import MECHANISMS
from jointcheck.codes.aci.edition import ConcreteEdition
from jointcheck.gathering.jointset import JointSet

STOREY_COLUMNS = [
    "story",
    "direction",
    "soft_storey",
    "sway_index",
    "sway_index_at_foot",
    "column_strength_kN",
    "strength_over_analysed_shear",
    "joints",
    *MECHANISMS,
    "not_known",
]

# Beams outgrow their computed strength, and higher modes shift the columns' moments.
POSSIBLE_FROM = 0.85


def tabulate_storeys(joints: JointSet, edition: ConcreteEdition, yielding: pd.DataFrame) -> pd.DataFrame:
    """Return a row for each storey and direction, from the top down, with its sway indices and counts of mechanisms.

    Each joint is counted once, by the less welcome of its two senses of sway.
    """
    if yielding.empty:
        return pd.DataFrame(columns=STOREY_COLUMNS)
    plane = yielding["plane"].to_numpy(dtype=int)
    with np.errstate(all="ignore"):
        ends = strengths.column_ends(joints, edition)
    hinging, breaking = (np.where(ends.acts, shear, 0)[:, plane] for shear in (ends.hinging_shear, ends.shear_strength))
    joint, rank, strength = plane // 2, _ranks(yielding).to_numpy(), np.minimum(hinging, breaking)[0]
    beams, analysed = yielding["beam_hinge_kNm"].to_numpy() * 1e6 / ends.lever[plane], _analysed_shear(joints)[plane]
    stories, directions, sway = (yielding[name].to_numpy(dtype=str) for name in ("story", "direction", "sway"))
    rows = []
    for (story, direction), in_storey in yielding.groupby(["story", "direction"], sort=False).indices.items():
        below = np.isin(joint, joints.joints.joint_below[joint[in_storey]])
        foot = np.flatnonzero(below & (directions == direction) & (stories != story))
        head_index = _sway_index(beams[in_storey], hinging[0, in_storey], sway[in_storey])
        foot_index = _sway_index(beams[foot], hinging[1, foot], sway[foot])
        _, first, codes = np.unique(joint[in_storey], return_index=True, return_inverse=True)
        ranks = reduce_by(np.fmax, codes, rank[in_storey], len(first), np.nan)
        total, demand = strength[in_storey[first]].sum(), analysed[in_storey[first]].sum()
        rows.append(
            (
                -joints.joints.z[joint[in_storey]].mean().round(),
                story,
                direction,
                _softness(head_index, foot_index),
                round(head_index, 3),
                round(foot_index, 3) if len(foot) else np.nan,
                round(total / 1e3, 1),
                round(total / demand, 2) if demand > 0 else np.nan,
                len(ranks),
                *((ranks == mechanism_rank).sum() for mechanism_rank in (*_RANKS.values(), _NOT_KNOWN)),
            )
        )
    return pd.DataFrame([row[1:] for row in sorted(rows, key=lambda row: row[:3])], columns=STOREY_COLUMNS)


_RANKS = {name: float(rank) for rank, name in enumerate(MECHANISMS)}
_NOT_KNOWN = 0.5  # less welcome than a beam's hinge, and more than anything else that is known


def _ranks(yielding: pd.DataFrame) -> pd.Series:
    """Return the rank of the first mechanism in each row; a higher rank is less welcome.

    A beam's hinge counts as first only if every other mechanism is known.
    """
    ranks = yielding["first"].map(_RANKS)
    return ranks.where((ranks > 0) | (yielding["not_known"] == ""), _NOT_KNOWN)


def _sway_index(beams: Array, columns: Array, sway: Array) -> float:
    """Return the beams' hinging shear over the columns', in the sense of sway where that is greater.

    With no joints the level is a base, where columns always hinge, so the index is infinite.
    """
    if not len(sway):
        return np.inf
    senses = np.unique(sway, return_inverse=True)[1]
    with np.errstate(all="ignore"):
        return float(np.max(np.bincount(senses, beams) / np.bincount(senses, columns)))


def _softness(head: float, foot: float) -> str:
    """Return whether a storey is soft ("no", "possible", "likely" or "not_known"), from its two sway indices."""
    if np.fmin(head, foot) <= POSSIBLE_FROM:
        return "no"
    if np.isnan(head + foot):
        return "not_known"
    return "likely" if min(head, foot) > 1 else "possible"


def _analysed_shear(joints: JointSet) -> Array:
    """Return, by plane, the greatest shear in the column below, in any seismic combination."""
    loads, seismic = joints.lower_loads, joints.combinations.seismic
    return np.column_stack([shears[:, seismic].max(axis=1, initial=0) for shears in (loads.v2, loads.v3)]).ravel()
