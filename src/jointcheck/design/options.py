"""What is chosen, what it is chosen from, and the prices that weigh one choice against another. Prices are in kg."""

from collections.abc import Callable, Hashable, Iterable, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from jointcheck.arrays import Array
from jointcheck.design.sites import Edits, Sites, merge
from jointcheck.design.trials import ALL_CHECKS
from jointcheck.remedies.changes import Edit

# The first three are each dearer than any likely amount of those after them.
NEW_FAILURE = 1_000_000.0  # of a row that does not fail as drawn
BROKEN_RULE = 500_000.0
CLASH = 60_000.0
FAILURE = 10_000.0
CLASH_AFTER_RESIZING = 8_000.0
WIDENING = 1_500.0  # for each joint that needs wider beams
UNPROVEN = 1_000.0  # a row that other bars would let pass, and these leave unchecked
# For each member:
CHANGE = 20.0
OTHER_BAR_SIZE = 300.0  # than is drawn
FIXING_A_BAR = 2.0  # so that fewer, larger bars come before many small ones

FAMILY = 2.0  # times the price of a type: a set of bars, in whatever size of beam

# With no more units than this, each is offered every size of bar, and every option is placed.
FEW_UNITS = 16


class Option(NamedTuple):
    cells: Edit  # none keeps what is there
    cost: float
    type: Hashable = None  # options with one type are paid for once
    supposed: Edit = ()  # with which it is tried: ties that are yet to be chosen
    family: Hashable = None  # types that have something in common, which is paid for once as well

    @property
    def kinds(self) -> dict[Hashable, float]:
        """Each with the number of times that it costs the price of a type."""
        return {own: times for own, times in ((self.type, 1), (self.family, FAMILY)) if own is not None}


@dataclass(eq=False)
class Unit:
    """Sites that are to be alike. The first option is where the search starts."""

    sites: list[int]
    options: list[Option] = field(default_factory=list)
    barred: set[int] = field(default_factory=set)  # options that leave a member short of its own needs
    strives: bool = False  # where no option passes, it takes the one that comes nearest

    @property
    def open(self) -> list[int]:
        """Keeping what is there is never barred."""
        found = [index for index, option in enumerate(self.options) if index not in self.barred or not option.cells]
        return found or list(range(len(self.options)))


class Link(NamedTuple):
    """Unless the price is paid, any of a clause's options of the first unit needs one of its options of the second."""

    first: int
    second: int
    clauses: tuple[tuple[tuple[int, ...], tuple[int, ...]], ...]
    price: float

    def is_broken(self, picks: Sequence[int]) -> bool:
        return any(picks[self.first] in given and picks[self.second] not in needed for given, needed in self.clauses)


class Risk(NamedTuple):
    """The price is paid if the chosen options' shares add up to more than zero."""

    shares: dict[int, Array]  # by unit
    price: float


@dataclass
class Stage:
    """One choice for the whole building."""

    sites: Sites
    base: Edits  # what earlier stages settled
    units: list[Unit]
    type_price: float
    few: bool = True
    links: list[Link] = field(default_factory=list)
    risks: list[Risk] = field(default_factory=list)
    checks: Sequence[str] = ALL_CHECKS
    # For beams (True) and for columns: the first trials leave out the checks that an option hardly touches.
    quick: dict[bool, Sequence[str]] = field(default_factory=dict)
    also_at: dict[int, set[str]] = field(default_factory=dict)  # by joint: checks that they take in there

    def __post_init__(self) -> None:
        self._bars: dict[int, tuple[list[Option], list[Any]]] = {}
        self.unit_of = [-1] * (len(self.sites) + 1)  # the last is for a place of -1
        for number, unit in enumerate(self.units):
            for site in unit.sites:
                self.unit_of[site] = number

    @property
    def drawn_types(self) -> set[Hashable]:
        """These cost nothing to use again."""
        return {kind for unit in self.units if not unit.options[0].cells for kind in unit.options[0].kinds}

    def tried(self, site: int, option: Option) -> Edit:
        return merge(self.base.get(site, ()), option.supposed, option.cells)

    def bars(self, site: int) -> list[Any]:
        """Under each option of its unit."""
        options = self.units[self.unit_of[site]].options
        if site not in self._bars or self._bars[site][0] is not options:
            self._bars[site] = options, [self.sites.built(site, self.tried(site, own))[0] for own in options]
        return self._bars[site][1]

    def edits(self, picks: Iterable[int], supposing: bool = False) -> dict[int, Edit]:
        found = dict(self.base)
        for unit, pick in zip(self.units, picks, strict=True):
            option = unit.options[pick] if supposing else unit.options[pick]._replace(supposed=())
            merged: dict[int, Edit] = {}
            for site in unit.sites if option.cells or option.supposed else ():
                base = id(self.base.get(site))
                found[site] = merged[base] = merged.get(base) or self.tried(site, option)
        return found

    def link(
        self, first: int, ours: list[Any], second: int, theirs: list[Any], allows: Callable[..., bool], price: float
    ) -> Link | None:
        """`ours` and `theirs` are what the rule looks at, for each option of the two units. None if it allows all."""
        allowed = {
            own: frozenset(other for other in dict.fromkeys(theirs) if allows(own, other))
            for own in dict.fromkeys(ours)
        }
        clauses = tuple(
            (
                tuple(index for index, own in enumerate(ours) if allowed[own] <= needed),
                tuple(index for index, other in enumerate(theirs) if other in needed),
            )
            for needed in dict.fromkeys(allowed.values())
            if not needed.issuperset(theirs)
        )
        if not clauses:
            return None
        self.links.append(Link(first, second, clauses, price))
        return self.links[-1]
