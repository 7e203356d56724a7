"""What a concrete joint's checks assume where the engineer has not said, and the worst that it could be instead."""

from dataclasses import replace

import numpy as np

from jointcheck.arrays import Array, any_by
from jointcheck.codes.common.questions import OF_ANY_FRAME, TURNED_COLUMNS, as_frames_of, may_be_turned
from jointcheck.codes.questions import Question
from jointcheck.gathering.crossing import steps_inward
from jointcheck.gathering.jointset import JointSet
from jointcheck.gathering.readings import (
    changed_by_turning,
    cylinder_strength,
    seemingly_released,
    unplaced_edge_beams,
    with_cylinder_strengths,
    with_flush_edge_beams,
    with_turned_columns,
    without_released_beams,
)
from jointcheck.messages import msg


def _at_any_beam(joints: JointSet, flags: Array) -> Array:
    """Return for each joint whether any of its beams has the flag."""
    return any_by(joints.beams.joint, flags, len(joints))


def _slab_unstated(joints: JointSet) -> Array:
    """Return for each joint whether a beam may have a slab whose bars are not given."""
    return _at_any_beam(joints, ~joints.steel.has_slab_bars & ~joints.without_slab)


def _floor_differs(joints: JointSet) -> Array:
    """Return for each joint whether the floor's f'c differs from the column's, and the settings do not choose one.

    A weaker joint carries less shear, and a stronger one needs more hoops.
    """
    return np.asarray((abs(joints.floor_concrete - joints.lower.fc) > 0) & (joints.settings.joint.concrete is None))


def _in_floor_concrete(joints: JointSet) -> JointSet:
    """Return the joints as if they were cast in the floor's concrete."""
    return replace(joints, joints=replace(joints.joints, fc=joints.floor_concrete))


def _has_cube_strength(joints: JointSet) -> Array:
    """Return for each joint whether a member's f'c seems to be a cube strength."""
    lower, upper, beams = (
        cylinder_strength(members, joints) < members.fc for members in (joints.lower, joints.upper, joints.beams)
    )
    return np.asarray(lower | upper | _at_any_beam(joints, beams))


def _may_be_released(joints: JointSet) -> Array:
    """Return for each joint whether a beam has no moment there, and the settings do not say that it is fixed."""
    return _at_any_beam(joints, seemingly_released(joints)) & (not joints.settings.joint.beams_fixed)


def _left_blank(joints: JointSet, cell: str, setting: object) -> Array:
    """Return for each joint whether the schedule leaves this cell blank for a beam whose bars end there.

    It counts only if the cell is filled for other beams and `setting` is not given: such a blank says nothing.
    """
    filled = np.array([cell in entry.values for entry in joints.beams.entry], dtype=bool)
    ending = ~np.logical_and(*joints.passes_through)
    return _at_any_beam(joints, ending & ~filled & filled.any()) & (setting is None)


def _edge_beam_unplaced(joints: JointSet) -> Array:
    """Return for each joint whether nothing says if one of its edge beams is centred or flush."""
    return _at_any_beam(joints, unplaced_edge_beams(joints)) & (joints.settings.joint.edge_beams is None)


def _order_unstated(joints: JointSet) -> Array:
    """Return for each joint whether beam bars cross at one level, and nothing says which lie inside."""
    top, bottom = steps_inward(joints.beams, joints.steel, len(joints))
    return _at_any_beam(joints, top + bottom > 0) & (not joints.inner_bars)


def _may_be_gravity_frame(joints: JointSet) -> Array:
    """Return for each joint whether only the model calls its frame ordinary, and no setting confirms that."""
    settings = joints.settings
    return np.asarray(
        (joints.joints.frame_type == "ordinary") & (settings.frame_type is None and settings.gravity is None)
    )


def _joint_hoops_left_blank(joints: JointSet) -> Array:
    """Return for each joint whether the schedule gives it no joint hoops, though it gives them to others.

    Such a blank says nothing, unless the settings say that the column's hoops continue.
    """
    scheduled = joints.columns.steel.own_joint_hoops[: len(joints)]
    return np.asarray(~scheduled & scheduled.any() & (not joints.settings.joint.hoops_continue))


SLAB_BARS = Question(
    text=msg(
        "Which slab bars act with the beams? Give the slab's bars and thickness, or a thickness of 0 for no slab."
    ),
    setting="slab.bars",
    assumed=msg("no slab bars"),
    adverse=msg("no bound: they strengthen the beams against the columns"),
    is_open=_slab_unstated,
    checks=("scwb",),
)

SLAB_BARS_IN_SHEAR = replace(
    SLAB_BARS,
    text=msg("The settings count the slab's bars in joint shear. Which bars are they?"),
    adverse=msg("no bound: they add to the joint's shear"),
    is_open=lambda joints: _slab_unstated(joints) & joints.settings.joint.slab_bars_in_shear,
    checks=("joint_shear",),
)

JOINT_CONCRETE = Question(
    text=msg("The floors' concrete differs from the columns'. In which are the joints cast?"),
    setting="joint.concrete",
    assumed=msg("the column's"),
    adverse=msg("the floor's"),
    choices=("column", "floor"),
    is_open=_floor_differs,
    reread=_in_floor_concrete,
)

EDGE_BEAMS = Question(
    text=msg("Are the edge beams centred on their columns, or flush with the outer face?"),
    setting="joint.edge_beams",
    assumed=msg("centred"),
    adverse=msg("flush"),
    choices=("centred", "flush"),
    is_open=_edge_beam_unplaced,
    reread=with_flush_edge_beams,
    moves_bars=True,
)

CROSSING_ORDER = Question(
    text=msg("Where beams cross, which direction's top bars lie above the other's?"),
    setting="rebar.upper_layer",
    assumed=msg("each beam's bars at its own cover"),
    adverse=msg("each beam's bars inside those that cross them"),
    choices=("X", "Y"),
    is_open=_order_unstated,
    # Each direction is checked on its own, so moving both covers either answer.
    reread=lambda joints: replace(joints, inner_bars=("X", "Y")),
)

GRAVITY_FRAMES = Question(
    text=msg(
        "The model marks some frames as ordinary. In seismic design categories D to F they are gravity frames, which "
        "need closer hoops. Name their columns, or none."
    ),
    setting="gravity",
    assumed=msg("ordinary frames"),
    adverse=msg("gravity frames"),
    is_open=_may_be_gravity_frame,
    reread=lambda joints: as_frames_of("gravity", joints, _may_be_gravity_frame(joints)),
)

JOINT_HOOPS = Question(
    text=msg("The schedule gives Joint hoops for some columns only. Do the others' hoops continue through the joint?"),
    setting="joint.hoops_continue",
    assumed=msg("they continue"),
    adverse=msg("no bound: the joint may have fewer, or none"),
    choices=(True,),
    is_open=_joint_hoops_left_blank,
    checks=("joint_hoop_area", "joint_hoop_spacing"),
)

CUBE_STRENGTHS = Question(
    text=msg("Some concrete is named by its cube strength, and has that strength as its f'c. What is its f'c?"),
    setting="strengths",
    assumed=msg("the model's f'c"),
    adverse=msg("the cylinder strength that its name implies"),
    is_open=_has_cube_strength,
    reread=with_cylinder_strengths,
)

TURNED_CONCRETE_COLUMNS = replace(
    TURNED_COLUMNS,
    is_open=lambda joints: may_be_turned(joints) & changed_by_turning(joints),
    reread=with_turned_columns,
    moves_bars=True,
)

RELEASED_BEAMS = Question(
    text=msg(
        "Some beam ends have no moment in any combination. Export the releases, or state that these ends are fixed."
    ),
    setting="joint.beams_fixed",
    assumed=msg("fixed: they confine the joint"),
    adverse=msg("released: they do not"),
    choices=(True,),
    is_open=_may_be_released,
    reread=without_released_beams,
)

ANCHORAGE = Question(
    text=msg("The schedule gives Anchorage for some beams only. How do the others' bars end?"),
    setting="rebar.anchorage",
    assumed=msg("in hooks"),
    adverse=msg("no bound: they may be straight or headed"),
    choices=("hook", "straight", "headed"),
    is_open=lambda joints: _left_blank(joints, "anchorage", joints.settings.rebar.anchorage),
    checks=("hook_length",),
)

EPOXY = Question(
    text=msg("The schedule gives Epoxy for some beams only. Are the others' bars coated?"),
    setting="rebar.epoxy",
    assumed=msg("uncoated"),
    adverse=msg("coated, and so longer to anchor"),
    choices=(False, True),
    is_open=lambda joints: _left_blank(joints, "epoxy", joints.settings.rebar.epoxy),
    checks=("hook_length",),
)

# Where several are supposed together, each rereads what those before it left.
QUESTIONS = (
    *OF_ANY_FRAME,
    TURNED_CONCRETE_COLUMNS,
    RELEASED_BEAMS,
    CUBE_STRENGTHS,
    SLAB_BARS,
    SLAB_BARS_IN_SHEAR,
    JOINT_CONCRETE,
    EDGE_BEAMS,
    CROSSING_ORDER,
    GRAVITY_FRAMES,
    JOINT_HOOPS,
    ANCHORAGE,
    EPOXY,
)
