"""The rules of Peru's E.060 that are not ACI 318's. Bar sizes in inches are held as their nearest whole mm.

A check takes a `JointSet` and an edition, and returns a `Calculation`. Start at `codes/e060_2009.py`, which says where
each applies.
"""
