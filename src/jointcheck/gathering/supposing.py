"""Joints with beam steel or columns that are only supposed, to find what they could take."""

from dataclasses import replace

import numpy as np

from jointcheck.arrays import Array, as_objects, distinct, pick, slots
from jointcheck.calculation.basis import ESTIMATED
from jointcheck.gathering.jointset import JointSet
from jointcheck.gathering.reinforcement import BarFace
from jointcheck.messages import msg
from jointcheck.rebar.bars import ASSUMED_CENTROID, ASSUMED_FY


def supposed_grade(joints: JointSet) -> Array:
    """Return for each beam the fy of its bars, or else of the model, or else the usual one."""
    return np.nan_to_num(np.where(np.isnan(joints.steel.fy), joints.beams.fy, joints.steel.fy), nan=ASSUMED_FY)


def one_layer_centroid(joints: JointSet) -> Array:
    """Return for each beam the assumed distance from its face to the centre of a single layer of bars."""
    return np.asarray(np.minimum(ASSUMED_CENTROID, joints.beams.depth / 4))


def with_beam_steel(
    joints: JointSet, top: Array, bottom: Array, centroid: Array, where: Array | bool = True, db: float = np.nan
) -> JointSet:
    """Return the joints with these areas of top and bottom steel supposed in the chosen beams."""
    steel = joints.steel
    where = np.broadcast_to(where, len(steel))

    def face(old: BarFace, area: Array) -> BarFace:
        """Return one face's bars with the supposed area, centroid and size in the chosen beams."""
        return replace(
            old,
            area=np.where(where, area, old.area),
            centroid=np.where(where, centroid, old.centroid),
            db=np.where(where, db, old.db),
        )

    return joints.with_steel(
        replace(
            steel,
            top=face(steel.top, top),
            bottom=face(steel.bottom, bottom),
            fy=np.where(where, supposed_grade(joints), steel.fy),
            basis=np.where(where, ESTIMATED, steel.basis),
            source=np.where(where, as_objects(msg("the least steel that the code allows")), steel.source),
        )
    )


def with_larger_columns(joints: JointSet, growth: Array) -> JointSet:
    """Return the joints with each side of each lower column grown by this much. A flush beam stays flush."""
    lower, beams = joints.lower, joints.beams
    flush = (abs(beams.offset) >= 1) & (abs(beams.offset) >= (joints.faces.width - beams.web) / 2 - 1)
    return replace(
        joints,
        lower=replace(lower, depth=lower.depth + growth, width=lower.width + growth),
        beams=replace(beams, offset=beams.offset + np.where(flush, np.sign(beams.offset) * growth[beams.joint] / 2, 0)),
    )


def alike_in_geometry(joints: JointSet) -> tuple[Array, Array]:
    """Group the joints that have the same geometry.

    Return the first joint of each group, and each joint's group. Loads and beam bars are not told apart.
    """
    table, lower, upper, beams, steel = joints.joints, joints.lower, joints.upper, joints.beams, joints.steel
    column = joints.columns.steel.take(np.arange(len(joints)))
    of_beam = distinct(
        *(beams.face, beams.cos_0, beams.cos_1, beams.offset, beams.web, beams.depth, beams.top, beams.fc),
        *(beams.span, beams.clear_span, beams.reach, beams.far_end, beams.own_level, beams.problem),
        *(supposed_grade(joints), steel.anchorage, steel.epoxy, steel.cover),
    )[1]
    return distinct(
        *(table.frame_type, table.problem, table.fc, table.stub_height, joints.lightweight, lower.problem),
        *(lower.shape, lower.depth, lower.width, column.cover, column.joint_hoops.text, upper.member >= 0),
        column.own_joint_hoops,
        *(values for end in (lower, upper) for values in (end.height_0, end.height_1, end.clear_height)),
        *(values for end in (lower, upper) for values in (end.height, end.pinned_0, end.pinned_1)),
        *pick(of_beam, slots(beams.joint, len(joints)), -1).T,
    )
