"""Finds the least change that cures each failing joint, and proves it by checking again.

A checked building goes in. A proposal comes out: the changes, a new schedule, and the results with them.
Start at `proposal.py`.
"""
