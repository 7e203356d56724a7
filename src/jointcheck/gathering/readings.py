"""The same joints, read another way: as the settings state, or as an open question supposes."""

from dataclasses import replace

import numpy as np

from jointcheck.arrays import Array, any_by, distinct, identities, objects
from jointcheck.gathering.jointset import JointSet
from jointcheck.gathering.members import Columns, MemberEnds
from jointcheck.loads.member_ends import ColumnLoads
from jointcheck.model.cube_grades import fc_if_cube
from jointcheck.rebar.bars import ColumnBars

_NO_MOMENT = 1e3  # N mm; a release gives zero, to the export's last decimal


def as_stated(joints: JointSet) -> JointSet:
    """Return the joints with the beam offsets and the free column tops that the schedule and the settings state."""
    options = joints.settings.joint
    joints = _with_scheduled_offsets(joints)
    if options.edge_beams == "flush":
        joints = with_flush_edge_beams(joints)
    return without_free_tops(joints) if options.free_tops == "free" else joints


def without_free_tops(joints: JointSet) -> JointSet:
    """Return the joints without the upper columns that nothing holds at their top.

    Such a column carries no storey shear, and cannot share the beams' moment.
    """
    upper, free = joints.upper, joints.upper.free_top
    height, height_0, height_1, clear_height = (
        np.where(free, np.nan, heights)
        for heights in (upper.height, upper.height_0, upper.height_1, upper.clear_height)
    )
    upper = replace(
        upper,
        member=np.where(free, -1, upper.member),
        height=height,
        height_0=height_0,
        height_1=height_1,
        clear_height=clear_height,
    )
    return replace(joints, upper=upper)


def cylinder_strength(members: MemberEnds, joints: JointSet) -> Array:
    """Return each member's f'c, or what its material's name implies where f'c seems to be a cube strength."""
    return np.asarray(np.fmin(members.fc, fc_if_cube(members.material, members.fc, joints.settings.strengths)))


def with_cylinder_strengths(joints: JointSet) -> JointSet:
    """Return the joints with every f'c that seems to be a cube strength changed to its cylinder strength."""
    lower, upper = (replace(columns, fc=cylinder_strength(columns, joints)) for columns in (joints.lower, joints.upper))
    beams, fc = joints.beams, cylinder_strength(joints.beams, joints)
    beams = replace(beams, fc=fc, far_fc=np.where(beams.far_fc == beams.fc, fc, beams.far_fc))
    reread = replace(joints, lower=lower, upper=upper, beams=beams)
    floor = reread.floor_concrete
    cast_in = {"column": lower.fc, "floor": floor, None: np.fmin(lower.fc, floor)}[joints.settings.joint.concrete]
    return replace(reread, joints=replace(joints.joints, fc=cast_in))


def changed_by_turning(joints: JointSet) -> Array:
    """Return for each joint whether a quarter turn would change one of its concrete columns."""
    columns, steel = joints.columns, joints.columns.steel
    unlike = (columns.depth != columns.width) | (abs(steel.along_depth - steel.along_width) > 0)
    for hoops in (steel.joint_hoops, steel.end_hoops):
        unlike |= abs(hoops.legs_0 - hoops.legs_1) > 0
    return np.asarray((unlike & (columns.member >= 0) & ~columns.circular).reshape(2, -1).any(axis=0))


def with_turned_columns(joints: JointSet) -> JointSet:
    """Return the joints with every column turned by 90°.

    The joints keep their axes, so each column's two directions change places.
    """
    lower, beams = joints.lower, joints.beams
    gained = np.where(beams.face % 2, 1, -1) * (lower.width - lower.depth)[beams.joint] / 2
    faces = np.where(beams.far_end == "column", 2, 1)
    return replace(
        joints,
        lower=_turned(lower),
        upper=_turned(joints.upper),
        lower_loads=_turned_loads(joints.lower_loads),
        upper_loads=_turned_loads(joints.upper_loads),
        beams=replace(beams, reach=beams.reach + gained, clear_span=beams.clear_span + faces * gained),
    )


def _turned(columns: Columns) -> Columns:
    """Return the columns with their depth and width exchanged, and their bars and releases with them."""

    def turned(bars: ColumnBars) -> ColumnBars:
        return replace(
            bars,
            along_depth=bars.along_width,
            along_width=bars.along_depth,
            legs_along_depth=bars.legs_along_width,
            legs_along_width=bars.legs_along_depth,
        )

    first, codes = distinct(identities(columns.bars))
    return replace(
        columns,
        depth=columns.width,
        width=columns.depth,
        pinned_0=columns.pinned_1,
        pinned_1=columns.pinned_0,
        bars=objects(map(turned, columns.bars[first]))[codes],
    )


def _turned_loads(loads: ColumnLoads) -> ColumnLoads:
    """Return the loads with the moments and shears of the two axes exchanged."""
    return replace(loads, m2=loads.m3, m3=loads.m2, v2=loads.v3, v3=loads.v2)


def seemingly_released(joints: JointSet) -> Array:
    """Return for each beam whether it has no moment at the joint in any combination."""
    return np.asarray(np.maximum(joints.beams.hogging, joints.beams.sagging) < _NO_MOMENT)


def without_released_beams(joints: JointSet) -> JointSet:
    """Return the joints without the beams that seem to be released. A joint that has no other beams keeps them.

    A released beam neither confines the joint nor carries on the opposite beam's bars.
    """
    beams, released = joints.beams, seemingly_released(joints)
    has_others = any_by(beams.joint, ~released, len(joints))[beams.joint]
    return replace(joints, beams=beams.take(np.flatnonzero(~(released & has_others))))


def unplaced_edge_beams(joints: JointSet) -> Array:
    """Return for each beam whether it is an edge beam whose place across the column is not stated.

    It has no floor on one side, and neither the model nor the schedule moves it off the column's centre.
    """
    beams = joints.beams
    scheduled = np.array(["offset" in entry.values for entry in beams.entry], dtype=bool)
    return np.asarray((beams.outward != 0) & (abs(beams.offset) < 1) & ~scheduled & (abs(_to_flush(joints)) >= 1))


def with_flush_edge_beams(joints: JointSet) -> JointSet:
    """Return the joints with each unplaced edge beam moved flush with its column's outer face."""
    return _moved(joints, unplaced_edge_beams(joints), _to_flush(joints))


def _to_flush(joints: JointSet) -> Array:
    """Return for each beam the offset from the column's centre that makes it flush with the column's side."""
    return np.asarray((joints.faces.width - joints.beams.web) / 2)


def _with_scheduled_offsets(joints: JointSet) -> JointSet:
    """Return the joints with the beams moved by the schedule's offsets, each a distance or the word "flush".

    An offset is taken outward where the beam has an outward side.
    """
    stated = [entry.values.get("offset") for entry in joints.beams.entry]
    given = np.array([offset is not None for offset in stated], dtype=bool)
    if not given.any():
        return joints
    distance = np.array([offset if isinstance(offset, int | float) else 0.0 for offset in stated])
    distance = np.where([offset == "flush" for offset in stated], _to_flush(joints), distance)
    # Of the model's offset and the schedule's, the larger is the safe one.
    return _moved(joints, given & (abs(distance) > abs(joints.beams.offset)), distance)


def _moved(joints: JointSet, moved: Array, distance: Array) -> JointSet:
    """Return the joints with the `moved` beams offset by this distance, outward where they have an outward side."""
    beams = joints.beams
    offset = np.where(moved, np.where(beams.outward < 0, -distance, distance), beams.offset)
    return replace(joints, beams=replace(beams, offset=offset))
