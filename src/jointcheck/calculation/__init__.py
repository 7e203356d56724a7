"""The framework of every check: terms that remember their formula, the recorded working, and its verdict.

A check puts in arrays of values, and gets out a status, a ratio and a printable working for each row. Start at
`working.Calculation`. `terms.py` has the arithmetic, and `catalogue.py` lists the checks.
"""
