"""Chooses the load combinations and reads their forces at member ends.

In: the model's forces, reactions and load definitions, a `Frame`, and a code's load factors. Out: `FrameLoads`, which
holds the combinations and the forces at each column end and beam end. Start at `frame_loads.py`.
"""
