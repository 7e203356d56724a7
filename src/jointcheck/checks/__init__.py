"""Applies an edition's provisions to every joint at once, and records each calculation.

In: a model, its frame, a rebar schedule, the settings and the editions. Out: an `Outcome`, which holds each check's
result, each joint's verdict and the open questions. Start at `engine.py`, then read `outcome.py`.
"""
