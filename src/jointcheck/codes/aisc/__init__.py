"""Joints of steel special moment frames (LRFD): AISC 341 E3, with AISC 358 and AISC 360 J10.

A check takes a `JointSet` and a `SteelEdition`, and returns a `Calculation`. Start at `members.SteelJoints`, which
gives every check the beams' connections and hinges.
"""
