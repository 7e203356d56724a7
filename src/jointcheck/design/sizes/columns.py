"""Goes down each stack, and gives each column the cheapest size in which a cage passes the checks and the bars fit.

The checks here are those that need the column's bars, such as the strong-column rule. All stacks go down together, so
that one run of the checks serves them all. `candidates.py` says what is tried.
"""

from collections.abc import Iterator
from itertools import chain

import numpy as np

from jointcheck.calculation.working import UPPER_COLUMN
from jointcheck.design.bars.first_bars import FirstColumn
from jointcheck.design.building.fit import Placer
from jointcheck.design.building.sites import merge
from jointcheck.design.building.trials import Trial, examine, failure_prices, joints_of, tried
from jointcheck.design.hoops.first import Request, first_hoops
from jointcheck.design.prices import MISFIT
from jointcheck.design.sizes.candidates import Building, Candidate, StackCages, TierSearch
from jointcheck.design.sizes.framing import Framing
from jointcheck.design.sizes.lines import FirstBeams
from jointcheck.design.sizes.plan import BY_SIZE, Plan, size_fines
from jointcheck.remedies.changes import Place
from jointcheck.sizes import Resize, Sizes

_BY_CAGE = (
    *("scwb", "joint_vertical_steel", "column_steel_ratio", "column_bar_spacing"),
    *("column_axial", "column_flexure", "column_bond"),
)
_HOOP_CELLS = {"hoops", "joint_hoops", "legs_along_depth", "legs_along_width"}


def walk_down(beams: FirstBeams, plans: list[Plan], must_fit: bool) -> tuple[Sizes, dict[Place, FirstColumn]]:
    """Return the columns' new sizes and their first bars. The beams' bars are laid to suit the cages."""
    building = Building(beams, must_fit)
    descents, framing = [_Descent(building, plan) for plan in plans], Framing(building.sites, building.joints)
    while tries := _next_tries(descents, beams):
        _check(building, framing, tries)
    sizes, columns = dict[tuple[str, str], Resize](), dict[Place, FirstColumn]()
    for site, values, chosen in chain.from_iterable(descent.results() for descent in descents):
        place, given = building.sites[site].place, building.sites.size_of(site)
        if chosen.size and given:
            sizes[place.name] = given._replace(depth=values[0], width=values[1], fc=values[2])
        if chosen.layout and not chosen.cages.drawn:
            columns[place] = FirstColumn(chosen.layout, chosen.hoops)
    return sizes, columns


class _Descent:
    """One group of alike stacks, on its way down."""

    def __init__(self, building: Building, plan: Plan) -> None:
        self._building, self._plan, self._cages = building, plan, StackCages(building, plan)
        self._chosen: list[Candidate] = []
        self.search: TierSearch | None = None  # of the next tier
        self.candidates: list[Candidate] = []  # that wait to be checked
        self._begin_tier()

    def _begin_tier(self) -> None:
        level, self.candidates = len(self._chosen), []
        above = self._chosen[-1] if level else None
        self.search = (
            TierSearch(self._building, self._plan, self._cages, level, above) if level < len(self._plan.stack) else None
        )

    def settle_tier(self) -> None:
        assert self.search
        self._chosen.append(self.search.best)
        self._building.beams.sets.update(self.search.best.beams)
        self._begin_tier()

    def reopen(self, groups: set[int]) -> None:
        """Go back up to the first tier that meets one of these groups of beam ends, whose bars have changed."""
        reached = [*self._chosen, *([self.search.best] if self.search else [])]
        if levels := [level for level, chosen in enumerate(reached) if not groups.isdisjoint(chosen.beams)]:
            del self._chosen[levels[0] :]
            self._begin_tier()

    def trials(self, candidate: Candidate) -> list[Trial]:
        search, edits = self.search, self._building.beams.edits(candidate.beams)
        assert search
        if search.above:
            members = self._plan.stack[len(self._chosen) - 1].members
            edits |= dict.fromkeys(members, merge(search.above.cells, search.above.hoops))
        edits |= dict.fromkeys(search.tier.members, merge(candidate.cells, candidate.hoops))
        return [Trial(joint, edits) for joint in (*search.tops, *search.feet)]

    def results(self) -> Iterator[tuple[int, list[float], Candidate]]:
        """Yield each column with its depth, width and f'c, and with what was chosen for it."""
        for tier, choices, chosen in zip(self._plan.stack, self._plan.choices, self._chosen, strict=True):
            yield from ((site, choices.sizes[chosen.size].tolist(), chosen) for site in tier.members)


def _next_tries(descents: list[_Descent], beams: FirstBeams) -> list[_Descent]:
    """Settle every tier that has its answer. Return the stacks that have candidates to check."""
    while waiting := [descent for descent in descents if descent.search and not descent.candidates]:
        descent = waiting[0]
        assert descent.search
        descent.candidates = descent.search.next_try()
        if descent.candidates:
            continue
        # A line has one size of bar. Where that changes, which it may do once, its other stacks choose again.
        groups = beams.change_bars(descent.search.best.other_bars)
        descent.settle_tier()
        for other in descents if groups else ():
            if other is not descent:
                other.reopen(groups)
    return [descent for descent in descents if descent.candidates]


def _check(building: Building, framing: Framing, descents: list[_Descent]) -> None:
    """Give the waiting candidates their hoops, run the checks on them, and let each tier keep its best."""
    waiting = [(descent, descent.search) for descent in descents if descent.search]
    requests = [
        Request(search.tier.members, candidate.cages.site, candidate.cells, [*search.tops, *search.feet])
        for descent, search in waiting
        for candidate in descent.candidates
    ]
    hoops, trials, starts = iter(first_hoops(building.sites, building.joints, requests)), list[Trial](), []
    for descent, search in waiting:
        hooped = [(candidate, next(hoops)) for candidate in descent.candidates]
        # No column is enlarged only to be rid of the hoops that it is to keep.
        descent.candidates = [
            laid
            for candidate, (cells, fine) in hooped
            for laid in search.with_hoops(candidate, cells, 0.0 if candidate.cages.site.locked & _HOOP_CELLS else fine)
        ]
        starts.append(len(trials))
        trials += chain.from_iterable(map(descent.trials, descent.candidates))
    results = _Results(building, framing, trials)
    for (descent, search), start in zip(waiting, starts, strict=True):
        results.judge(search, descent.candidates, start)
        descent.candidates = []


class _Results:
    """The fines of each trial, and the placement of its bars."""

    def __init__(self, building: Building, framing: Framing, trials: list[Trial]) -> None:
        sites, rows, size = building.sites, joints_of(trials), len(trials)
        joints = tried(sites, building.joints, trials)
        findings = examine(sites, joints, rows, (*BY_SIZE, *_BY_CAGE), cautious=False)
        fines = failure_prices(sites, findings) * (
            findings.short & findings.of(*_BY_CAGE) & ~framing.explains(findings)
        )
        of_upper = findings.part == UPPER_COLUMN
        self._of_size = np.bincount(findings.position, size_fines(sites, framing, findings), size)
        self._of_lower, self._of_upper = (
            np.bincount(findings.position, fines * of, size) for of in (~of_upper, of_upper)
        )
        self._placer, self._watched = Placer(sites, joints, findings, rows), building.watched

    def judge(self, search: TierSearch, candidates: list[Candidate], start: int) -> None:
        """Fine the candidates, whose trials begin at `start`. Place those that may be the best, the cheapest first."""
        tops, each = len(search.tops), len(search.tops) + len(search.feet)
        firsts = [start + each * number for number in range(len(candidates))]
        for candidate, first in zip(candidates, firsts, strict=True):
            at_tops, at_feet = slice(first, first + tops), slice(first + tops, first + each)
            of_cage = self._of_lower[at_tops].sum() + self._of_upper[at_feet].sum()
            search.is_too_weak |= bool(of_cage + candidate.fine)
            # The plan has already priced the rows that fail at this size, whatever the cage.
            candidate.fine += of_cage + max(self._of_size[at_tops].sum() - search.choices.fines[candidate.size], 0)
        for candidate, first in sorted(zip(candidates, firsts, strict=True), key=lambda pair: search.total(pair[0])):
            if search.total(candidate) >= search.total(search.best):
                return
            watched = (position for position, joint in enumerate(search.tops, first) if self._watched[joint])
            candidate.fine += 0 if all(map(self._placer.fits, watched)) else MISFIT
            search.best = min(search.best, candidate, key=search.total)
