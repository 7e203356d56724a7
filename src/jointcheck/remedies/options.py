"""The shape of a kind of remedy."""

from collections.abc import Callable, Iterable, Sequence
from typing import Any, NamedTuple

from jointcheck.remedies.state import Edit, State

STEEL_DENSITY = 7.85e-6  # kg/mm³
SPACINGS = (200, 175, 150, 140, 130, 125, 120, 110, 100, 90, 80, 75, 70, 60, 50)


class Option(NamedTuple):
    edits: tuple[Edit, ...]  # one for each member of the task; an empty one changes nothing
    family: object = None


class Options(NamedTuple):
    """In order of preference: the lightest, or the least change, first.

    A family's ceiling is its strongest option. What no ceiling cures is not searched for, nor are the families whose
    ceilings fall short.
    """

    ranked: Iterable[Option]
    ceilings: Sequence[Option] = ()


class Task(NamedTuple):
    places: tuple[int, ...]
    failures: frozenset[int]  # keys of the state's findings; none where the task is to supply what is not known


class Kind(NamedTuple):
    name: str
    tasks: Callable[[State], list[Task]]
    options: Callable[[State, list[Any]], Options]  # of the task's members
    applied: bool = True
    needs_reanalysis: bool = False
    # An option that comes with the heaviest hoops has them lightened once it is chosen.
    lighten: Callable[[State, list[Any], Option], Options] | None = None
    may_worsen: bool = False
