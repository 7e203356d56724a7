"""What the commands print.

In: an `Outcome`, a proposal, a model or a schedule. Out: translated text on a `Screen`. Start at `screen.py`, then read
`summary.py`, which `check` prints.
"""
