"""Questions about the model and its forces, which arise under any code."""

from dataclasses import replace

import numpy as np

from jointcheck.arrays import Array
from jointcheck.codes.questions import Question
from jointcheck.gathering.jointset import JointSet
from jointcheck.gathering.readings import without_free_tops
from jointcheck.messages import msg


def _combinations_omitted(joints: JointSet) -> Array:
    """Return for each joint whether seismic combinations were left out of the export, with no setting to allow it."""
    return np.full(len(joints), joints.combinations.some_omitted and not joints.settings.loads.exported_govern)


def _free_top(joints: JointSet) -> Array:
    """Return for each joint whether the column above ends with nothing at its top, and no setting says how."""
    return np.asarray((joints.upper.member >= 0) & joints.upper.free_top & (joints.settings.joint.free_tops is None))


def _meets_special_member(joints: JointSet) -> Array:
    """Return for each joint whether the model calls it intermediate or ordinary, though a special member meets it."""
    table = joints.joints
    lighter = np.isin(table.frame_type, ("intermediate", "ordinary"))
    return np.asarray(lighter & table.meets_special & (joints.settings.frame_type is None))


def _never_compressed(joints: JointSet) -> Array:
    """Return for each joint whether its lower column is compressed in no combination, and that is not confirmed."""
    never = (joints.lower_loads.p_high <= 0).all(axis=1) & (len(joints.combinations.names) > 0)
    return np.asarray(never & (not joints.settings.loads.axial_confirmed))


def may_be_turned(joints: JointSet) -> Array:
    """Return for each joint whether neither the export nor the settings show if its columns are turned."""
    return np.asarray(joints.joints.axes_assumed & (not joints.settings.joint.columns_unturned))


def as_frames_of(frame_type: str, joints: JointSet, where: Array) -> JointSet:
    """Return the joints, with those that `where` marks changed to this frame type."""
    return replace(
        joints, joints=replace(joints.joints, frame_type=np.where(where, frame_type, joints.joints.frame_type))
    )


OMITTED_COMBINATIONS = Question(
    text=msg("Some of the model's seismic combinations were not exported. Export them, or state that the rest govern."),
    setting="loads.exported_govern",
    assumed=msg("the exported combinations govern"),
    adverse=msg("no bound: one that was left out may govern"),
    choices=(True,),
    is_open=_combinations_omitted,
)

FREE_TOPS = Question(
    text=msg(
        "Some columns end with nothing at their top. Does something that was not exported hold them against sway?"
    ),
    setting="joint.free_tops",
    assumed=msg("held: they count as columns above"),
    adverse=msg("free: they take no moment from the joint"),
    choices=("held", "free"),
    is_open=_free_top,
    reread=without_free_tops,
)

MIXED_FRAME_TYPES = Question(
    text=msg(
        "At some joints the column below is of a lesser frame type than the members that meet it. Which is meant?"
    ),
    setting="frame_type",
    assumed=msg("that of the column below"),
    adverse=msg("special"),
    choices=("intermediate", "ordinary", "special"),
    is_open=_meets_special_member,
    reread=lambda joints: as_frames_of("special", joints, _meets_special_member(joints)),
)

AXIAL_LOADS = Question(
    text=msg("Some columns are in compression in no combination. Are their axial loads whole, and of the right sign?"),
    setting="loads.axial_confirmed",
    assumed=msg("as exported"),
    adverse=msg("no bound: the true load may be a heavy compression"),
    choices=(True,),
    is_open=_never_compressed,
)

# As steel columns have it. A turned one meets its beams with its weak axis, which is not covered.
TURNED_COLUMNS = Question(
    text=msg("The export does not show whether any column is turned. Export the local axes, or state that none is."),
    setting="joint.columns_unturned",
    assumed=msg("none is turned"),
    adverse=msg("each is turned by 90°"),
    choices=(True,),
    is_open=may_be_turned,
)

STALE_FORCES = Question(
    text=msg(
        "Some members are checked at other sizes or grades than the model's. The analysis must be run again with them."
    ),
    setting="--sizes",
    assumed=msg("the forces stay as they were"),
    adverse=msg("no bound: a stiffer column draws more force"),
    is_open=lambda joints: np.ones(len(joints), dtype=bool),
)

OF_ANY_FRAME = (OMITTED_COMBINATIONS, AXIAL_LOADS, FREE_TOPS, MIXED_FRAME_TYPES)
