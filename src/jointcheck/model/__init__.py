"""The building as exported, in N, mm and MPa."""

from jointcheck.model.adapter import Adapter, ReadOptions, Recognition
from jointcheck.model.building import Model, Source

__all__ = ["Adapter", "Model", "ReadOptions", "Recognition", "Source"]
