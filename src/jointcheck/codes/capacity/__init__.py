"""Capacity design after New Zealand practice, as SNI 03-2847-1992 has it.

A check takes a `JointSet` and returns a `Calculation`. Start at `beams.capacity_moment`, from which every demand comes.
"""
