"""The `Frame`: the tables that `find_joints` returns."""

from dataclasses import dataclass

import pandas as pd


@dataclass(frozen=True, eq=False)
class Frame:
    """Joints and the member ends that meet at them. Tables refer to one another by row position; -1 is none.

    A joint's own axes lie in plan: axis 0 along the lower column's depth, at `bearing` radians anticlockwise from X,
    and axis 1 a quarter turn further. Faces 0 to 3 look along +0, +1, -0 and -1.

    `joints`: joint (its name), story, x, y, z, position, material, frame_type, bearing, centre_x and centre_y (from the
    node to the lower column's centre), top and soffit (of its beams, above the node), deepest, shallowest, braced,
    floor_0 to floor_3 (the gap to the next beam beyond each face, or zero for no floor), roof (not even an excluded
    column stands on it), joint_below, `exempt` (why it is no moment joint), `problem` (why it cannot be checked)
    and `doubt` (what near it was left out).

    `lower` and `upper` have a row per joint, for the column below and the column above: the member's description, with
    member (-1 for no column), station, toward, story, turn (radians from the joint's axes), height_0 and height_1
    (between beams along each axis), clear_height, pinned_0, pinned_1 and free_top.

    `beams` has a row per moment-connected beam end: the member's description, with joint, member, station, toward,
    end, face, cos_0 and cos_1 (its heading in the joint's axes), skew (degrees), offset (of its axis along the face,
    in the joint's other axis), web, top, own_level, span, clear_span, reach (past the face), cantilever, far_end
    (column, wall, beam, pin or free), far_member, far_station, far_toward and far_side.

    From the model's floors, `beams` also has slab_thickness (of solid concrete: the thicker side's, and at most the
    beam's depth), and slab_left and slab_right: from its axis to the next parallel beam, or twice the way to a free
    edge, since half belongs to each beam. Left is the side of face (face + 1) % 4. Zero is no slab, at a level that
    has real floors. NaN is not known: the level has no real floor, or a floor beside the beam has no known thickness.
    """

    members: pd.DataFrame
    stories: pd.DataFrame
    joints: pd.DataFrame
    lower: pd.DataFrame
    upper: pd.DataFrame
    beams: pd.DataFrame
    plane: bool
    warnings: tuple[str, ...]
