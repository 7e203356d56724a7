"""Step 2: the main bars. The building at its final sizes goes in with step 1's first bars, and the main bars come out.

Start at `choosing.py`, which states the problem for the optimiser. `beam_ends.py` knows what a beam's end needs and can
hold, and `beam_options.py` lists its sets of bars. `cages.py` lists a column's cages. `rules.py` ties members together.
"""
