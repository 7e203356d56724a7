"""Section mechanics. Nothing here knows a design code.

A section's sizes, materials and rows of bars go in, and its nominal strengths come out. Start at
`concrete.bending_strength` and `concrete.interaction_curves`. `mander.py` has confined concrete.
"""
