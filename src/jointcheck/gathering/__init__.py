"""Gathers what the checks need at each joint: its members, their bars, their loads and their strengths.

A model, its frame of joints, a schedule and the settings go in, and a `JointSet` comes out. Start at
`assembly.assemble`, and then read `jointset.py`.
"""
