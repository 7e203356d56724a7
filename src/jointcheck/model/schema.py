"""The model's tables: each column with the value that stands for "not exported".

Units are N, mm and MPa; angles are degrees. An unknown number is NaN and unknown text is empty, never a default.
Local axes follow CSI: 1 runs from end I to end J, 2 lies along a section's depth and 3 along its width.
"""

from math import nan

Columns = dict[str, str | float | bool]

STORIES: Columns = {"story": "", "elevation": nan}

GRIDS: Columns = {"label": "", "x1": nan, "y1": nan, "x2": nan, "y2": nan}

NODES: Columns = {
    "node": "",
    "x": nan,
    "y": nan,
    "z": nan,
    "story": "",
    "label": "",
    "supported": False,  # restrained, or on a spring
    "on_spring": False,
    "at_wall": False,  # a corner of a wall panel, or a point on one
}

MEMBERS: Columns = {
    "member": "",  # any unique key; users see story and label
    "story": "",  # empty: taken from the geometry
    "label": "",
    "kind": "",  # column, beam or brace; empty: taken from the geometry
    "node_i": "",
    "node_j": "",
    "section": "",
    "material": "",  # only where it overrides the section's
    "angle": 0.0,  # turn of axes 2 and 3 about axis 1, from CSI's default orientation
    "angle_assumed": False,  # no exported table shows whether it is turned
    "cardinal": nan,  # CSI insertion point, 1 to 11
    "mirror2": False,  # mirrored about axis 2: left and right change places
    "mirror3": False,
    # Joint offsets, in global axes.
    "offset_xi": 0.0,
    "offset_yi": 0.0,
    "offset_zi": 0.0,
    "offset_xj": 0.0,
    "offset_yj": 0.0,
    "offset_zj": 0.0,
    # A full release. An end with a partial-fixity spring is not released.
    "release_m2_i": False,
    "release_m2_j": False,
    "release_m3_i": False,
    "release_m3_j": False,
    "line_springs": False,  # held by springs along its length
    "frame_type": "",  # special, intermediate or ordinary
    "problem": "",  # why the member cannot be checked, as a clause: "its section assignment was not exported"
}

# A row for each corner of a floor or an opening, in order round its outline.
FLOORS: Columns = {
    "floor": "",  # any unique key
    "x": nan,
    "y": nan,
    "z": nan,
    "thickness": nan,  # of a solid concrete slab; not known for a deck, a ribbed slab or a null area
    "opening": False,  # a hole in the floors that it lies on
}

SECTIONS: Columns = {
    "section": "",
    "material": "",
    "shape": "",  # rectangle, circle, tee, ell, i, box, pipe, cross, catalogue (a name only) or other
    "shape_name": "",  # the shape as exported, or the catalogue name
    "depth": nan,  # a circle's or pipe's diameter is both depth and width
    "width": nan,  # overall: the flange's for tee, ell and i
    "flange_thickness": nan,
    "web_thickness": nan,  # a box's side wall, a pipe's wall, a concrete tee's or ell's web
    "fillet_radius": nan,
    "cross_flange_width": nan,  # of a cross: two equal I shapes at right angles, as wide overall as it is deep
    "area": nan,
    "z33": nan,
    "z22": nan,
    "bar_material": "",
    "tie_material": "",
    # Column reinforcement.
    "bars_to_check": False,  # marked "check": real bars, not a layout to be designed
    "bars_along_depth": nan,  # per face, both corners included
    "bars_along_width": nan,
    "bars_in_circle": nan,
    "bar_area": nan,  # of one bar
    "corner_bar_area": nan,
    "clear_cover": nan,  # to the ties
    "cover_to_bar_centre": nan,
    "tie_area": nan,  # of one leg
    "tie_spacing": nan,
    "legs_along_depth": nan,
    "legs_along_width": nan,
    "spiral": False,
    # Beam reinforcement. Covers are to the bars' centroid; an area of zero means not given.
    "top_cover": nan,
    "bottom_cover": nan,
    "top_area_i": nan,
    "top_area_j": nan,
    "bottom_area_i": nan,
    "bottom_area_j": nan,
}

MATERIALS: Columns = {
    "material": "",
    "kind": "",  # concrete, rebar, steel or other
    "fc": nan,
    "lightweight": False,
    "fy": nan,  # on a concrete: the main bars', where the program keeps it there
    "fyt": nan,  # on a concrete: the ties'
    "fu": nan,
    "fye": nan,  # expected yield stress
}

CASES: Columns = {
    "case": "",  # every load case and combination that is defined or has results, modal and buckling cases apart
    "kind": "",  # case or combination; empty where the export does not say
    "load": "",  # of a case: dead, live, roof_live, seismic, wind or other; empty where the export does not say
    "analysis": "",  # of a case: static, spectrum, history or nonlinear
    "rule": "",  # of a combination: add, envelope, absolute, srss or range
}

COMBINATIONS: Columns = {"combination": "", "term": "", "factor": nan}

# Every exported station, measured from node I. `p` is positive in compression; the rest keep CSI's signs.
# `step` is empty, Max or Min as exported (so the largest compression is on the Min row), or a step's number.
FORCES: Columns = {
    "member": "",
    "case": "",
    "step": "",
    "station": nan,
    "p": nan,
    "v2": nan,
    "v3": nan,
    "m2": nan,
    "m3": nan,
}

REACTIONS: Columns = {"node": "", "case": "", "step": "", "fx": nan, "fy": nan, "fz": nan}

# Required steel. An area is NaN where the program could not design it; `message` holds its error, if any.
BEAM_DESIGN: Columns = {"member": "", "station": nan, "top_area": nan, "bottom_area": nan, "message": ""}
COLUMN_DESIGN: Columns = {"member": "", "station": nan, "area": nan, "message": ""}

# The program's own ratios for the joint at the top of a column, as exported; infinite where it says only that the joint
# is overstressed. `message` holds its error or warning, if any.
JOINT_DESIGN: Columns = {
    "member": "",
    "shear_major": nan,
    "shear_minor": nan,
    "scwb_major": nan,
    "scwb_minor": nan,
    "message": "",
}

TABLES: dict[str, Columns] = {
    "stories": STORIES,
    "grids": GRIDS,
    "nodes": NODES,
    "members": MEMBERS,
    "floors": FLOORS,
    "sections": SECTIONS,
    "materials": MATERIALS,
    "cases": CASES,
    "combinations": COMBINATIONS,
    "forces": FORCES,
    "reactions": REACTIONS,
    "beam_design": BEAM_DESIGN,
    "column_design": COLUMN_DESIGN,
    "joint_design": JOINT_DESIGN,
}

# Long tables keep their text as categories.
CATEGORICAL = {"forces"}
