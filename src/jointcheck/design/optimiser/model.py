"""The optimisation model. The main bars are chosen by it, and then the hoops.

Members that are to be alike form a *unit*. Each unit has a list of *options*, such as sets of bars.

Choose one option for each unit, so that this sum is least:

    the price of each chosen option: its steel, and the work of placing it
  + `type_price` for each type that a chosen option has
  + the fine of each condition that is broken

There are three kinds of condition:

- A `Rule` of detailing ties two units. For example, a column has no more steel than the one below it.
- A `Limit` is one row of a real check. Each option has a share in the row, which was measured by running the check
  with that option. The row holds if the shares of the chosen options add up to zero or less. Where one unit decides a
  row alone, its failing options are fined or left out, and no `Limit` is needed.
- A `Menu` lists combinations of options that were placed at one joint and were found to fit. The units at that joint
  must take one of them. A joint gets a menu only once a choice is found not to fit there.

The first option of each unit is the *start*. Whatever holds at the start must go on holding: its fine is FORBIDDEN.
So sharing a type never makes a joint fail. Whatever is broken at the start has a smaller fine, and is mended if that is
possible.
"""

from collections.abc import Callable, Hashable, Iterable, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from jointcheck.arrays import Array
from jointcheck.design.building.sites import Edits, Sites, merge, merge_by_site
from jointcheck.design.prices import FORBIDDEN
from jointcheck.remedies.changes import Edit

# The option that each unit takes, as a position in its list.
Picks = Sequence[int]


class Option(NamedTuple):
    cells: Edit  # of the schedule; none keeps what is there
    price: float  # for all the members of its unit
    types: tuple[Hashable, ...] = ()  # each is paid for once, however many options have it
    ties: Edit = ()  # hoops or stirrups that it is tried with, until the real ones are chosen


class Unit(NamedTuple):
    sites: list[int]
    options: list[Option]


class Rule(NamedTuple):
    """A rule between two units: in each clause, the listed options of the first need one of those of the second."""

    first: int
    second: int
    clauses: tuple[tuple[tuple[int, ...], tuple[int, ...]], ...]
    fine: float

    def is_broken(self, picks: Picks) -> bool:
        return any(picks[self.first] in given and picks[self.second] not in needed for given, needed in self.clauses)


class Limit(NamedTuple):
    shares: dict[int, Array]  # by unit, and then by option
    fine: float


class Menu(NamedTuple):
    units: tuple[int, ...]
    combinations: tuple[tuple[int, ...], ...]  # each has an option of each unit
    fine: float


@dataclass
class Conditions:
    """What the trials have shown so far."""

    fines: list[Array]  # by unit, and then by option
    limits: list[Limit] = field(default_factory=list)
    menus: dict[Hashable, Menu] = field(default_factory=dict)


@dataclass
class Problem:
    """One choice for the whole building."""

    sites: Sites
    settled: Edits  # by earlier steps
    units: list[Unit]
    type_price: float
    beam_checks: Sequence[str]  # that an option of a beam can change
    column_checks: Sequence[str]
    far_checks: Sequence[str] = ()  # that it can change at the beam's other end
    judged: Sequence[str] = ()  # more checks, which options hardly change and so are run only on the whole answer
    rules: list[Rule] = field(default_factory=list)

    @cached_property
    def unit_of(self) -> Array:
        """The unit of each site. One more entry, of -1, answers for a member that is no site."""
        units = np.full(len(self.sites) + 1, -1)
        for number, unit in enumerate(self.units):
            units[unit.sites] = number
        return units

    @cached_property
    def types(self) -> list[list[list[int]]]:
        """The types of each option of each unit, as numbers."""
        numbers: dict[Hashable, int] = {}
        return [
            [[numbers.setdefault(kind, len(numbers)) for kind in o.types] for o in unit.options] for unit in self.units
        ]

    @cached_property
    def paid_types(self) -> set[int]:
        """The types that are drawn already, and cost nothing to use again."""
        return {
            kind
            for unit, types in zip(self.units, self.types, strict=True)
            if not unit.options[0].cells
            for kind in types[0]
        }

    def tried(self, site: int, option: int) -> Edit:
        """Return the whole edit with which a site is checked under one of its unit's options."""
        settled, unit = self.settled.get(site, ()), int(self.unit_of[site])
        key = id(settled), unit, option
        if key not in self._tried:
            chosen = self.units[unit].options[option]
            self._tried[key] = merge(settled, chosen.ties, chosen.cells)
        return self._tried[key]

    @cached_property
    def _tried(self) -> dict[Hashable, Edit]:
        return {}

    def bars(self, site: int) -> list[Any]:
        """Return a site's bars under each of its unit's options."""
        options = range(len(self.units[self.unit_of[site]].options))
        return [self.sites.built(site, self.tried(site, option))[0] for option in options]

    def edits(self, picks: Picks) -> dict[int, Edit]:
        """Return each site's edit under these picks, without the ties that only stand in."""
        chosen = {
            site: unit.options[pick].cells for unit, pick in zip(self.units, picks, strict=True) for site in unit.sites
        }
        return {site: cells for site, cells in merge_by_site(self.settled, chosen).items() if cells}

    def price(self, picks: Picks) -> float:
        """Return the price of the options and their types, without any fine."""
        steel = sum(unit.options[pick].price for unit, pick in zip(self.units, picks, strict=True))
        return steel + self.type_price * len(self.types_of(picks) - self.paid_types)

    def types_of(self, picks: Picks) -> set[int]:
        return {kind for types, pick in zip(self.types, picks, strict=True) for kind in types[pick]}

    def add_rule(
        self, units: tuple[int, int], facts: Iterable[list[Any]], allows: Callable[[Any, Any], bool], fine: float
    ) -> Rule | None:
        """Add the rule that `allows` holds between two units. `facts` are what it looks at, in each option of each."""
        first, second = facts
        allowed = {fact: frozenset(other for other in set(second) if allows(fact, other)) for fact in first}
        clauses = tuple(
            (
                tuple(option for option, fact in enumerate(first) if allowed[fact] <= needed),
                tuple(option for option, fact in enumerate(second) if fact in needed),
            )
            for needed in dict.fromkeys(allowed.values())
            if not needed.issuperset(second)
        )
        if not clauses:
            return None
        self.rules.append(Rule(*units, clauses, fine))
        return self.rules[-1]


def fine_for(holds_at_start: bool, price: float, count: float) -> float:
    """Return the fine of a condition that stands for so many joints or members."""
    return count * (FORBIDDEN if holds_at_start else price)
