"""Joints and the member ends that meet at them.

A joint's own axes lie in plan: axis 0 along the lower column's depth, and axis 1 a quarter turn anticlockwise from it.
Faces 0 to 3 look along +0, +1, -0 and -1.
"""

from jointcheck.records import (
    Area,
    Basis,
    Degrees,
    Flag,
    Force,
    Length,
    Modulus,
    Moment,
    Number,
    Objects,
    Radians,
    Record,
    Row,
    Stress,
    Text,
)


class Joints(Record):
    """The name, place and kind of each joint."""

    joint: Text  # its name
    story: Text
    x: Length
    y: Length
    z: Length
    position: Text  # interior, exterior or corner
    material: Text
    frame_type: Text  # that of the column below
    meets_special: Flag  # the model makes one of its other members part of a special frame
    fc: Stress  # of the concrete that it is cast in
    stub_height: Length  # of a column above that is too short to count, over the top of the beams
    bearing: Radians  # of axis 0, anticlockwise from X
    top: Length  # of its beams, above the node
    soffit: Length
    deepest: Length  # of its beams
    shallowest: Length
    braced: Flag
    wall_like: Flag  # it seems to be a node of a wall that is modelled as a lattice
    axes_assumed: Flag  # the export does not show whether its columns are turned
    roof: Flag  # not even an excluded column stands on it
    joint_below: Row
    exempt: Text  # why it is no moment joint
    problem: Text  # why it cannot be checked
    left_out: Text  # what lies near it and is not counted


class MemberEnds(Record):
    """The fields that beam ends and column ends share.

    The section's fields mean what they do in `jointcheck.model.schema`.
    """

    member: Row  # of the frame's members
    story: Text
    label: Text
    section: Text
    problem: Text  # why it cannot be checked
    end: Text  # i or j; empty where the member runs through the joint
    station: Length  # from its end I
    toward: Number  # 1 if its stations grow away from the joint, else -1
    length: Length
    entry: Objects  # rebar.matching.Entry: what the schedule says of it
    bars: Objects  # rebar.bars.BeamBars or ColumnBars
    place: Row  # of the places that a search for remedies may change

    material: Text
    material_kind: Text
    fc: Stress
    lightweight: Flag
    fy: Stress
    fyt: Stress
    fu: Stress
    fye: Stress

    shape: Text
    shape_name: Text
    depth: Length
    width: Length
    flange_thickness: Length
    web_thickness: Length
    fillet_radius: Length
    cross_flange_width: Length
    area: Area
    z33: Modulus
    z22: Modulus
    clear_cover: Length


class Columns(MemberEnds):
    """A row per joint, for the column below it or the one above. `member` is -1 where there is none."""

    turn: Radians  # of its depth, from the joint's axis 0
    height: Length
    height_0: Length  # between the beams along each axis
    height_1: Length
    clear_height: Length
    pinned_0: Flag
    pinned_1: Flag
    free_top: Flag
    # Its share of the beams' hinge moments at its other end, along each axis; infinite where no beams limit it.
    foot_moment_0: Moment
    foot_moment_1: Moment
    foot_basis: Basis

    bars_to_check: Flag
    bars_along_depth: Number
    bars_along_width: Number
    bars_in_circle: Number
    bar_area: Area
    corner_bar_area: Area
    cover_to_bar_centre: Length
    tie_area: Area
    tie_spacing: Length
    legs_along_depth: Number
    legs_along_width: Number
    spiral: Flag


class Beams(MemberEnds):
    """A row per moment-connected beam end."""

    joint: Row
    number: Row  # among the beam ends of the whole building
    face: Number
    cos_0: Number  # its heading in the joint's axes
    cos_1: Number
    skew: Degrees
    offset: Length  # of its axis along the face, in the joint's other axis
    web: Length
    top: Length  # above the node
    own_level: Flag
    span: Length
    clear_span: Length
    reach: Length  # past the column's face
    cantilever: Flag
    outward: Number  # the sign of an offset towards a side with no floor; 0 with a floor on both
    slab_thickness: Length  # by the model's floors; zero where they show none
    slab_left: Length  # to the next beam on that side; zero for no slab
    slab_right: Length
    top_cover: Length
    bottom_cover: Length

    far_end: Text  # column, wall, beam, pin or free
    far_member: Row
    far_side: Text
    far_web: Length
    far_depth: Length
    far_fc: Stress
    far_entry: Objects
    far_bars: Objects
    far_place: Row

    # The extremes over all combinations; NaN if any of them is missing here.
    hogging: Moment
    hogging_combination: Text
    sagging: Moment
    sagging_combination: Text
    shear: Force
    shear_combination: Text
    compression: Force
    far_hogging: Moment
    far_sagging: Moment
    # Bounds on the end shear that the span's own load causes in the seismic combinations.
    gravity_high: Force
    gravity_low: Force
    seismic_forces: Flag
    enveloped: Flag  # only envelopes were exported
    station_gap: Length  # from the node to the station whose forces these are
