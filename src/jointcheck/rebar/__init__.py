"""Reinforcement: the drawings' notation, the schedule, and the choice of a source for each member's bars.

A schedule's rows and the model's members go in. The bars and hoops of each member end come out, with their source.
Start at `matching.py`, which finds each member's rows, then read `beam_sources.py` and `column_sources.py`.
"""
