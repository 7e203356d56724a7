"""Finds what yields first at each concrete joint, and in each storey. It is for understanding: no verdict rests on it.

In: the concrete joints and an edition. Out: the tables of yielding.csv and of the storeys. Start at
`order.tabulate_yielding`.
"""
