"""Chooses one option for every group of members at once. A `Problem` goes in, a `Choice` comes out.

Start at `model.py`, which states the optimisation model. `effects.py` measures what each option does to the checks,
`menus.py` finds bars that fit, `highs.py` hands the model to the solver, and `rounds.py` puts them together.
"""
