"""The order in which things give way at each joint, as the frame sways each way along each direction.

Each mechanism is measured by the moment that passes from the beams to the columns, at the joint's centre, when it
forms. Beams share that moment in proportion to their strengths, and a cantilever takes none. The two columns have
the same shear, so the weaker hinges first.
"""

from typing import NamedTuple

import numpy as np
import pandas as pd

from jointcheck.arrays import Array, pick, write_where
from jointcheck.calculation.basis import BASES, DETAILED
from jointcheck.calculation.terms import term
from jointcheck.calculation.working import Calculation
from jointcheck.checks.yielding import strengths
from jointcheck.codes.aci.edition import ConcreteEdition
from jointcheck.codes.common.hinges import known_basis
from jointcheck.codes.common.sway import shear_in_column, storey_heights
from jointcheck.gathering.jointset import JointSet

# From the most to the least welcome. Of two that form together, the later here is named first.
MECHANISMS = ("beam_hinge", "column_hinge", "beam_shear", "joint", "column_shear")
MOMENT_COLUMNS = [f"{name}_kNm" for name in MECHANISMS]
YIELDING_COLUMNS = [
    "joint",
    "story",
    "direction",
    "sway",
    "first",
    "order",
    "not_known",
    *MOMENT_COLUMNS,
    "basis",
    "joint_shear_MPa",
    "principal_tension_MPa",
    "tension_over_root_fc",
    "principal_compression_MPa",
    "compression_over_fc",
]


class SwayedBeams(NamedTuple):
    """The actions of a joint's beams when they all hinge, by plane."""

    at_faces: Array  # the sum of their moments
    at_centre: Array
    bar_force: Array
    shear_margin: Array  # the least of their shear strengths over the shear of hinging


def swaying(joints: JointSet) -> Array:
    """Return the beam rows of each plane, with -1 in place of each cantilever, which takes no sway moment."""
    return np.where(pick(joints.beams.cantilever, joints.planes.beam, True), -1, joints.planes.beam)


def swayed_beams(joints: JointSet, edition: ConcreteEdition, sway: int) -> SwayedBeams:
    """Return the beams' moments, bar force and margin in shear when they all hinge in one sense of sway.

    `sway` is 1 towards +X or +Y, which makes the beams on that side of the joint sag, and -1 the other way.
    """
    planes, beams, rows = joints.planes, joints.beams, swaying(joints)
    angle = joints.joints.bearing[planes.joint] + planes.axis * np.pi / 2
    hogs = planes.cos * sway * np.where(planes.direction == "X", np.cos(angle), np.sin(angle))[:, None] < 0

    def either(hogging: Array, sagging: Array) -> Array:
        """Return, for each beam of each plane, its hogging value if it hogs, else its sagging value."""
        return np.where(hogs, pick(hogging, rows, 0.0), pick(sagging, rows, 0.0))

    hogging, sagging = strengths.beam_hinges(joints, strengths.overstrength(edition))
    # The far end is taken to have this end's bars.
    far = np.isin(beams.far_end, ("column", "wall"))
    span = np.where(beams.clear_span > 0, beams.clear_span, np.nan)
    shear = either((hogging.moment + far * sagging.moment) / span, (sagging.moment + far * hogging.moment) / span)
    Vn = strengths.beam_shear_strength(joints, edition)
    spare = either(np.maximum(Vn - beams.gravity_high, 0), Vn)
    moment, cos = either(hogging.moment, sagging.moment), abs(planes.cos)
    return SwayedBeams(
        at_faces=(cos * moment).sum(axis=1),
        at_centre=(cos * (moment + shear * planes.hc[:, None] / 2)).sum(axis=1),
        bar_force=(cos * either(hogging.force, sagging.force)).sum(axis=1),
        shear_margin=np.where(rows >= 0, spare / shear, np.inf).min(axis=1),
    )


def tabulate_yielding(joints: JointSet, edition: ConcreteEdition) -> pd.DataFrame:
    """Return the order of the mechanisms by joint, direction and sway: the columns of yielding.csv, and `plane`."""
    if not len(joints):
        return pd.DataFrame(columns=[*YIELDING_COLUMNS, "plane"])
    with np.errstate(all="ignore"):
        columns = strengths.column_ends(joints, edition)
        strength, area = strengths.joint_strength(joints, edition)
        tables = [_one_way(joints, edition, sway, columns, strength, area) for sway in (1, -1)]
    table = pd.concat(tables)
    listed = (swaying(joints) >= 0).any(axis=1) & columns.acts.any(axis=0)
    listed &= edition.obstacles(joints)[joints.planes.joint] == ""
    table = table[np.tile(listed, 2)]
    return table.iloc[np.lexsort([table["direction"] == "Y", table["plane"] // 2])].reset_index(drop=True)


def _one_way(
    joints: JointSet, edition: ConcreteEdition, sway: int, columns: strengths.ColumnEnds, strength: Array, area: Array
) -> pd.DataFrame:
    """Return the rows of the yielding table for one sense of sway. `strength` and `area` are the joint's, by plane."""
    planes, beams = joints.planes, swayed_beams(joints, edition, sway)
    column_hinge = columns.moment_at(columns.hinging_shear)
    heights = storey_heights(Calculation(planes.joint), joints)
    across = beams.bar_force - shear_in_column(term(beams.at_faces), *heights).value
    shear_per_moment = np.where(across > 0, across, np.nan) / beams.at_centre
    moments = np.column_stack(
        [
            beams.at_centre,
            column_hinge,
            beams.shear_margin * beams.at_centre,
            strength / shear_per_moment,
            columns.moment_at(columns.shear_strength),
        ]
    )
    moments = (np.where(np.isfinite(moments), moments, np.nan) / 1e6).round(1)
    basis = np.maximum(
        pick(known_basis(joints.steel.basis), swaying(joints), DETAILED).max(axis=1),
        np.where(columns.acts, known_basis(joints.columns.steel.basis).repeat(2).reshape(2, -1), DETAILED).max(axis=0),
    )
    first_hinge = np.minimum(beams.at_centre, column_hinge)
    return pd.DataFrame(
        {
            "joint": joints.joints.joint[planes.joint],
            "story": joints.joints.story[planes.joint],
            "direction": planes.direction,
            "sway": "positive" if sway > 0 else "negative",
            **_ranked(moments),
            **dict(zip(MOMENT_COLUMNS, moments.T, strict=True)),
            "basis": np.where(np.isnan(first_hinge), "", np.array(BASES, dtype=object)[basis]),
            **_stresses(joints, edition, first_hinge * shear_per_moment / area),
            "plane": np.arange(len(planes.joint)),
        }
    )


def _ranked(moments: Array) -> dict[str, Array]:
    """Return the columns `first`, `order` and `not_known`, from the moment at which each mechanism forms.

    No mechanism is named first unless both the beam's hinge and the column's hinge are known.
    """
    unwelcome_first = np.array(MECHANISMS[::-1], dtype=object)
    order = np.argsort(moments[:, ::-1], axis=1, kind="stable")
    known = np.isfinite(np.take_along_axis(moments[:, ::-1], order, axis=1))
    names, every = unwelcome_first[order], np.ones(len(moments), dtype=bool)
    return {
        "first": np.where(np.isfinite(moments[:, :2]).all(axis=1), names[:, 0], ""),
        "order": write_where(every, lambda *row: " < ".join(filter(None, row)), *np.where(known, names, "").T),
        "not_known": write_where(every, lambda *row: " ".join(filter(None, row)), *np.where(known, "", names).T),
    }


def _stresses(joints: JointSet, edition: ConcreteEdition, shear: Array) -> dict[str, Array]:
    """Return the joint's shear stress and its principal stresses by Mohr's circle, as columns of the yielding table.

    The axial load is that of the column above: its least for tension, and its greatest for compression.
    """
    joint = joints.planes.joint
    above = joints.columns.take(joint + len(joints))
    loads = np.where(above.loads_known, [above.least_seismic_load, above.most_seismic_load], np.nan)
    low, high = np.where(above.member >= 0, loads, 0) / joints.columns.gross_area[joint] / 2
    tension, compression = np.hypot(low, shear) - low, np.hypot(high, shear) + high
    fc = strengths.overstrength(edition).concrete * joints.joints.fc[joint]
    stresses = shear, tension, tension / np.sqrt(fc), compression, compression / fc
    return {name: values.round(3) for name, values in zip(YIELDING_COLUMNS[-len(stresses) :], stresses, strict=True)}
