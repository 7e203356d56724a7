"""Checks every beam-column joint of an ETABS or SAP2000 building."""

from importlib import import_module
from typing import TYPE_CHECKING

from jointcheck.errors import InputError
from jointcheck.version import __version__

if TYPE_CHECKING:
    from jointcheck.api import Proposal, Results, check, load
    from jointcheck.model import Model

__all__ = ["InputError", "Model", "Proposal", "Results", "__version__", "check", "load"]


def __getattr__(name: str) -> object:
    # Imported on first use, so that `jointcheck --help` does not wait for pandas.
    if name in __all__:
        return getattr(import_module("jointcheck.api"), name)
    raise AttributeError(f"module 'jointcheck' has no attribute '{name}'")
