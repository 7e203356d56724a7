"""Every bar of a concrete joint, placed in three dimensions. It knows no drawing.

A `members.Joint` goes in, which `joints.JointMembers` makes from a `JointSet`. A `Placement` comes out, with the bars'
places and what could not be resolved. Start at `placing.place`. A *run* is one layer of beam bars, and a *cage* is a
column's bars and hoops.

Coordinates are the joint's own, in mm: u along the lower column's depth from its centre, v a quarter turn anticlockwise
from u, and z up from the node.
"""
