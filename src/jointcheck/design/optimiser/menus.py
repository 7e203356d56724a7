"""Finds combinations of options whose bars fit, at a joint where the chosen ones do not."""

from collections import Counter, defaultdict
from collections.abc import Hashable, Iterator
from itertools import islice, product
from typing import Any, NamedTuple

import numpy as np

from jointcheck.arrays import Array
from jointcheck.design.building.alike import Samples
from jointcheck.design.building.fit import Placer, cage_at, entrances
from jointcheck.design.building.trials import Trial, examine, joints_of, tried
from jointcheck.design.optimiser.model import Conditions, Menu, Picks, Problem, fine_for
from jointcheck.design.prices import FORBIDDEN, MISFIT
from jointcheck.gathering.jointset import JointSet
from jointcheck.rebar import bars as b

Combination = tuple[int, ...]


class _Effort(NamedTuple):
    cages: int  # options of the column that are looked at
    sets: int  # options of each beam, for each size of bar and each cage
    placed: int  # combinations
    enough: int  # that fit


# Where the start fits, it is always there to fall back on.
_WITH_FALLBACK, _WITHOUT = _Effort(2, 5, 14, 5), _Effort(16, 3, 50, 4)


_PLACED_IN_A_ROUND = 500  # shared out among the joints, though each gets what a joint with a fallback does
_MOST_SEARCHES = 2  # at one joint


class _Search(NamedTuple):
    key: Hashable
    joint: int
    units: tuple[int, ...]  # the column's is the first
    weight: int  # the number of joints that it stands for
    fits_at_start: bool


class Menus:
    def __init__(self, problem: Problem, conditions: Conditions, start: JointSet, misfits_at_start: Array) -> None:
        self._problem, self._conditions, self._misfits_at_start = problem, conditions, misfits_at_start
        self._entrances, self._shapes = entrances(start), Samples(start)
        self._searched = Counter[Hashable]()
        self._placed = defaultdict[Hashable, set[Combination]](set)

    def extend(self, joints: JointSet, picks: Picks, misfits: Array) -> Array:
        """Give a menu to each of these joints, or add to the one that it has. Return whether each got anything new."""
        searches = [search for search in self._searches(misfits) if self._searched[search.key] < _MOST_SEARCHES]
        self._searched.update(search.key for search in searches)
        types_used = self._problem.types_of(picks)
        share = max(_PLACED_IN_A_ROUND // max(len(searches), 1), _WITH_FALLBACK.placed)
        candidates = [self._candidates(search, joints, picks, types_used)[:share] for search in searches]
        trials = [
            self._trial(search, options)
            for search, listed in zip(searches, candidates, strict=True)
            for options in listed
        ]
        sites, rows = self._problem.sites, joints_of(trials)
        changed = tried(sites, joints, trials)
        placer = Placer(sites, changed, examine(sites, changed, rows, ["hook_length"], cautious=False), rows)
        news, position = np.zeros(len(misfits), dtype=bool), 0
        for search, listed in zip(searches, candidates, strict=True):
            fitting = (
                options for index, options in enumerate(listed, position) if self._place(search, options, placer, index)
            )
            news[search.joint] = self._add(search, list(islice(fitting, _effort(search).enough)))
            position += len(listed)
        return news

    def _searches(self, misfits: Array) -> list[_Search]:
        """Return one search for all the joints that have the same units and the same shape."""
        problem, alike = self._problem, defaultdict(list)
        joints = problem.sites.joints
        for joint in np.flatnonzero(misfits).tolist():
            members = [joints.lower.place[joint], *sorted(joints.beams.place[problem.sites.beam_rows[joint]])]
            units = tuple(dict.fromkeys(unit for unit in problem.unit_of[members].tolist() if unit >= 0))
            alike[units, self._shapes.shape[joint]].append(joint)
        return [
            _Search(key, rows[0], key[0], len(rows), not self._misfits_at_start[rows[0]]) for key, rows in alike.items()
        ]

    def _place(self, search: _Search, options: Combination, placer: Placer, position: int) -> bool:
        self._placed[search.key].add(options)
        return placer.fits(position)

    def _add(self, search: _Search, fitting: list[Combination]) -> bool:
        old = self._conditions.menus.get(search.key)
        start = [(0,) * len(search.units)] if search.fits_at_start else []
        combinations = tuple(dict.fromkeys([*(old.combinations if old else start), *fitting]))
        if not combinations or (old and combinations == old.combinations):
            return False
        fine = fine_for(search.fits_at_start, MISFIT, search.weight)
        self._conditions.menus[search.key] = Menu(search.units, combinations, fine)
        return True

    def _trial(self, search: _Search, options: Combination) -> Trial:
        problem, chosen = self._problem, dict(zip(search.units, options, strict=True))
        joints = problem.sites.joints
        members = [joints.lower.place[search.joint], *joints.beams.place[problem.sites.beam_rows[search.joint]]]
        edits = {int(site): problem.tried(site, chosen[problem.unit_of[site]]) for site in members if site >= 0}
        return Trial(search.joint, edits)

    def _candidates(self, search: _Search, joints: JointSet, picks: Picks, types_used: set[int]) -> list[Combination]:
        """Return the combinations to place, with those first that differ least from the present choice."""
        problem, effort = self._problem, _effort(search)
        distances = [self._distances(unit, picks[unit], types_used) for unit in search.units]
        cages = problem.bars(joints.lower.place[search.joint])
        beams = [self._beams(search.joint, unit) for unit in search.units[1:]]
        candidates: list[Combination] = []
        for column in islice(distances[0], effort.cages):
            cage = cage_at(joints, search.joint, cages[column])
            passing = [
                list(self._nearest_that_pass(rows, bars, cage, nearest, effort.sets))
                for (rows, bars), nearest in zip(beams, distances[1:], strict=True)
            ]
            candidates += product([column], *passing)
        present = tuple(picks[unit] for unit in search.units)
        fresh = [options for options in candidates if options != present and options not in self._placed[search.key]]
        fresh.sort(key=lambda options: sum(nearest[option] for nearest, option in zip(distances, options, strict=True)))
        return fresh[: effort.placed]

    def _distances(self, unit: int, pick: int, types_used: set[int]) -> dict[int, float]:
        """Return how far in price each allowed option is from the present one, with the nearest first."""
        problem, fines = self._problem, self._conditions.fines[unit]
        prices = [
            option.price + fine + problem.type_price * sum(kind not in types_used for kind in types)
            for option, types, fine in zip(
                problem.units[unit].options, problem.types[unit], fines.tolist(), strict=True
            )
        ]
        allowed = [option for option in range(len(prices)) if fines[option] < fines[0] + FORBIDDEN / 2]
        distances = {option: abs(prices[option] - prices[pick]) + (option != pick) for option in allowed}
        return dict(sorted(distances.items(), key=lambda item: item[1]))

    def _beams(self, joint: int, unit: int) -> tuple[list[int], list[Any]]:
        """Return a unit's rows of the beams at this joint, and its bars under each option."""
        problem = self._problem
        places = problem.sites.joints.beams.place
        rows = [row for row in problem.sites.beam_rows[joint] if problem.unit_of[places[row]] == unit]
        return rows, problem.bars(places[rows[0]])

    def _nearest_that_pass(
        self, rows: list[int], bars: list[Any], cage: Any, nearest: dict[int, float], count: int
    ) -> Iterator[int]:
        """Yield so many options of each size of bar, among those that have enough lanes in this cage."""
        taken = Counter[tuple[float, ...]]()
        for option in nearest:
            size = tuple(group.bar.diameter for group in b.groups_of(bars[option].top[:1]))
            if taken[size] < count and all(self._entrances[row].admits(cage, bars[option]) for row in rows):
                taken[size] += 1
                yield option


def _effort(search: _Search) -> _Effort:
    return _WITH_FALLBACK if search.fits_at_start else _WITHOUT
