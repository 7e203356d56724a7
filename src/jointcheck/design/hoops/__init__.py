"""Step 3: the hoops of columns and the stirrups of beams. The main bars go in, and each member's ties come out.

Start at `choosing.py`. `options.py` lists the ties that a member may have. Steps 1 and 2 must place bars before the
ties are known, so `first.py` gives them ties of the right thickness and legs, at the closest spacing.
"""
