"""Every bar of a concrete joint, placed in three dimensions. It knows no drawing. Start at `placing.place`.

Coordinates are the joint's own, in mm: u along the lower column's depth from its centre, v a quarter turn
anticlockwise from u, and z up from the node.
"""
