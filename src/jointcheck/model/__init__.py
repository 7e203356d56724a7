"""The building as exported, in N, mm and MPa.

In: the tables that an `Adapter` reads from an analysis program's files. Out: a `Model`, whose tables have the columns
that `schema.py` lists. Start at `building.py`. `members.py` joins each member to its nodes, section and materials.
"""

from jointcheck.model.adapter import Adapter, ReadOptions, Recognition
from jointcheck.model.building import Model, Source

__all__ = ["Adapter", "Model", "ReadOptions", "Recognition", "Source"]
