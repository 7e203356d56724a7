"""The moments with which beams hinge, and the part of them that reaches each column."""

from collections.abc import Mapping

import numpy as np

from jointcheck.arrays import Array, pick, reduce_by
from jointcheck.calculation.basis import DETAILED, UNKNOWN
from jointcheck.calculation.concrete_rules import FrameClass
from jointcheck.calculation.terms import term
from jointcheck.codes.common.sway import takes_moment
from jointcheck.gathering.jointset import JointSet
from jointcheck.gathering.reinforcement import BeamSteel, beam_steel, gross_area
from jointcheck.joints.axes import is_crosswise


def near_hinges(joints: JointSet, frame: FrameClass) -> list[Array]:
    """Return each beam's hinge moments at the joint, in hogging and in sagging."""
    beams = joints.beams
    return _hinges(joints, frame, joints.steel, beams.web, beams.depth, beams.fc)


def far_hinges(joints: JointSet, frame: FrameClass) -> list[Array]:
    """Return each beam's hinge moments at its far end, in hogging and in sagging."""
    beams = joints.beams
    return _hinges(joints, frame, beam_steel(beams.far_bars), beams.far_web, beams.far_depth, beams.far_fc)


def _hinges(joints: JointSet, frame: FrameClass, steel: BeamSteel, web: Array, depth: Array, fc: Array) -> list[Array]:
    """Return the hinge moments of beam sections with this steel, in hogging and in sagging."""
    return [
        frame.beam_hinge(
            joints.materials,
            As=term(face.area),
            fy=term(steel.fy),
            d=term(depth - face.centroid),
            fc=term(fc),
            bw=term(web),
        ).value
        for face in (steel.top, steel.bottom)
    ]


def moment_shares(joints: JointSet, frame: FrameClass) -> tuple[Array, Array]:
    """Return for each plane the parts of the beams' hinge moments that go to the lower and the upper column.

    The columns share them by stiffness.
    """
    planes, beams = joints.planes, joints.beams
    hogging, sagging = near_hinges(joints, frame)
    hogging, sagging = (
        abs(planes.cos) * pick(moment, planes.beam, 0.0) for moment in (hogging, np.where(beams.cantilever, 0, sagging))
    )
    moment = np.maximum(*(np.where(planes.cos * sense > 0, hogging, sagging).sum(axis=1) for sense in (1, -1)))
    stiffnesses = []
    for side in (joints.lower, joints.upper):
        column = side.take(planes.joint)
        along = np.where((planes.axis == 0) != is_crosswise(column.turn), column.depth, column.width)
        stiffnesses.append(np.where(takes_moment(side), gross_area(column) * along**2 / column.height, 0))
    # Where no beam hinges in a direction, nothing but the column's own strength is known to limit its moment.
    moment = np.where((planes.beam >= 0).any(axis=1), moment * frame.column_magnification, np.inf)
    lower, upper = (np.where(stiffness == 0, 0, moment * stiffness / sum(stiffnesses)) for stiffness in stiffnesses)
    return lower, upper


def with_foot_moments(joints: JointSet, frames: Mapping[str, FrameClass]) -> JointSet:
    """Return the joints, with the moment that the joint at its foot can deliver set on each lower column."""
    if not len(joints):
        return joints
    joint_below = joints.joints.joint_below
    upward = np.full((len(joints), 2), np.inf)
    for frame_type in dict.fromkeys(joints.joints.frame_type.tolist()):
        in_frame = joints.joints.frame_type == frame_type
        with np.errstate(all="ignore"):
            upward[in_frame] = moment_shares(joints, frames[frame_type])[1].reshape(-1, 2)[in_frame]
    shares = pick(upward, joint_below, np.inf)
    crosswise = is_crosswise(joints.joints.bearing - pick(joints.joints.bearing, joint_below, 0.0))
    shares = np.where(crosswise[:, None], shares[:, ::-1], shares)
    basis = reduce_by(np.maximum, joints.beams.joint, known_basis(joints.steel.basis), len(joints), DETAILED)
    return joints.with_feet(shares, pick(basis, joint_below, DETAILED))


def known_basis(basis: Array) -> Array:
    """Return the basis with unknown bars counted as detailed.

    Bars that are not known give no number to a result, and so do not weaken its basis.
    """
    return np.where(basis == UNKNOWN, DETAILED, basis)
