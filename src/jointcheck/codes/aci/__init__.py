"""The ACI 318 family. Each file holds the checks of one subject, and their clauses in ACI 318-14.

A check takes a `JointSet` and a `ConcreteEdition`, and returns a `Calculation`. Start at `CLAUSES` at the end of a
file, which says what applies in each frame type. `formulas/` holds what differs between editions.
"""
