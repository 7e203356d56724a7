"""Finds the joints whose γ laboratory tests do not support. They get a note, and keep the standard's verdict.

docs/validation.md gives the tests, which are all of exterior joints.
"""

import numpy as np

from jointcheck.arrays import Array, pick
from jointcheck.calculation.terms import reaches
from jointcheck.codes.asce_41.joint_classes import classify
from jointcheck.gathering.jointset import JointSet
from jointcheck.joints.axes import is_crosswise
from jointcheck.messages import msg

LEAST_HOOP_INDEX = 0.09  # ρ fyt / f'c
DEEP_BEAM_RATIO = 1.45  # the beam's depth over the column's

LIGHT_HOOPS_NOTE = msg(
    "the hoops conform by their spacing, but are not shown to give ρ fyt of {index:g} f'c; in tests, exterior joints "
    "with such light hoops reached about 0.8 of this strength",
    index=LEAST_HOOP_INDEX,
)
DEEP_BEAM_NOTE = msg(
    "a beam is at least {ratio:g} times as deep as the column; in tests, about half of such exterior joints with no "
    "hoops failed below this strength",
    ratio=DEEP_BEAM_RATIO,
)


def hoop_index(joints: JointSet) -> Array:
    """Return ρ fyt / f'c for each plane. ρ is the area of the legs along the shear, over bc times their spacing."""
    planes = joints.planes
    steel = joints.columns.steel.take(planes.joint)
    hoops = steel.joint_hoops
    is_along_width = planes.axis ^ is_crosswise(joints.lower.turn[planes.joint])
    leg_count = np.where(is_along_width, hoops.legs_1, hoops.legs_0)
    hoop_ratio = leg_count * hoops.leg_area / (planes.bc * hoops.spacing)
    return np.asarray(hoop_ratio * steel.fyt / joints.joints.fc[planes.joint])


def has_light_hoops(joints: JointSet) -> Array:
    """Return for each plane whether it conforms with hoops that are light, or whose amount is not known."""
    has_beam = (joints.planes.beam >= 0).any(axis=1)
    return np.asarray(has_beam & classify(joints).conforming & ~reaches(hoop_index(joints), LEAST_HOOP_INDEX))


def has_deep_beam(joints: JointSet) -> Array:
    """Return for each plane whether it is nonconforming, with a beam that is deep for its column."""
    deepest = pick(joints.beams.depth, joints.planes.beam, 0).max(axis=1)
    return np.asarray(~classify(joints).conforming & reaches(deepest, DEEP_BEAM_RATIO * joints.planes.hc))
