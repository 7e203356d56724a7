"""ASCE 41: the joints of a building that already stands, judged by their strength and not by today's detailing.

A `JointSet` and an `Assessment` go in, and a `Calculation` of joint shear comes out. Start at `joint_shear.py`.
"""
