"""Sets results side by side: editions for `compare`, and stored runs for `diff`.

In: the outcomes of one building under several editions, or two result folders. Out: tables of what changed and why, for
the terminal and comparison.xlsx. Start at `editions.py` or `differences.py`.
"""
