"""Measures what each option does to the checks, by running them, and states the result as fines and limits.

Several units may decide one row, as the beams and both columns decide the strong-column rule. Each is tried by itself,
and their effects are taken to add up.
"""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

import numpy as np
import pandas as pd

from jointcheck.arrays import Array, pick
from jointcheck.calculation.working import NOT_CHECKED, PASS
from jointcheck.design.building.trials import IS_STRENGTH, Findings, Trial, examine, failure_prices, joints_of, tried
from jointcheck.design.optimiser.model import Conditions, Limit, Problem, fine_for
from jointcheck.design.prices import DEEPER_FAILURE, UNPROVEN
from jointcheck.gathering.jointset import JointSet

_TRIALS_PER_BATCH = 8000
_FAR_FROM_LIMIT = -0.35  # no two other changes bring a strength this far inside its limit to fail
_TOLERATED = 0.03  # by which a failure may deepen; a thicker hoop moves the bars in a little
_NOISE = 1e-6


class Baseline:
    """The checks at the start, against which every other choice is judged."""

    def __init__(self, problem: Problem, start: Findings) -> None:
        sites = problem.sites
        self._keys, self._start = pd.Index(start.key), start
        self._prices = failure_prices(sites, start)
        # With no column forces, a weak column turns to "not checked" well before it would pass. That is no cure.
        unprovable = sites.as_drawn & ~sites.joints.columns.loads_known[: len(sites.joints)]
        self._prices[start.of("scwb") & unprovable[start.joint]] = 0
        self._short, self._excess = start.short, excess(start, start.capacity)

    def row_at_start(self, findings: Findings) -> Array:
        return np.asarray(self._keys.get_indexer(findings.key))

    def held(self, findings: Findings) -> Array:
        """Return whether each row held at the start."""
        return ~pick(self._short, self.row_at_start(findings), False)

    def passed(self, findings: Findings) -> Array:
        return pick(self._start.status == PASS, self.row_at_start(findings), False)

    def prices(self, findings: Findings) -> Array:
        """Return the price of each row's failure, where it failed at the start."""
        return pick(self._prices, self.row_at_start(findings), 0.0)

    def ceilings(self, findings: Findings) -> Array:
        """Return the excess past which each row's failure has become deeper."""
        return np.asarray((1 + pick(self._excess, self.row_at_start(findings))) * (1 + _TOLERATED) - 1)

    def is_broken(self, findings: Findings) -> Array:
        """Return whether each row held at the start and is now short, or passed and is now not checked."""
        unproven = (findings.status == NOT_CHECKED) & self.passed(findings)
        return np.asarray((findings.short & self.held(findings)) | unproven)


def excess(findings: Findings, scale: Array) -> Array:
    """Return how far each row is past its limit. A strength's is a part of `scale`, so that effects can be added."""
    with np.errstate(all="ignore"):
        by_strength = IS_STRENGTH[findings.check] & (scale > 0)
        gap = np.where(by_strength, (findings.demand - findings.capacity) / scale, findings.ratio - 1)
    short = findings.short
    gap = np.where(np.isfinite(gap), gap, np.where(short, 1.0, -1.0))
    return np.where(short, np.where(gap > 0, gap, 1.0), np.minimum(gap, 0)).clip(-10, 100)


class _Row(NamedTuple):
    """One row of a check at one joint, and what each unit's options do to it."""

    joint: int
    present: float  # its excess under the present choice
    held: bool  # at the start
    price: float
    ceiling: float
    excess: dict[int, Array]  # by unit, and then by option


class Effects:
    def __init__(self, problem: Problem, baseline: Baseline, conditions: Conditions) -> None:
        self._problem, self._baseline, self._conditions = problem, baseline, conditions

    def measure(
        self, joints: JointSet, present: Findings, samples: Mapping[int, float], every_check: Sequence[str] = ()
    ) -> None:
        """Try every option at the sample joints. Each sample stands for so many joints of the building.

        Without `every_check`, an option is tried only with the checks that the problem lists for its kind.
        """
        rows: dict[int, _Row] = {}
        for checks, pairs in self._pairs(samples, every_check).items():
            for batch in self._batches(pairs):
                self._try(joints, present, batch, checks, samples, rows)
        for row in rows.values():
            count = samples[row.joint]
            self._state(row.excess, row.present, fine_for(row.held, row.price, count))
            if not row.held:
                past_ceiling = {unit: values - row.ceiling for unit, values in row.excess.items()}
                self._state(past_ceiling, row.present - row.ceiling, DEEPER_FAILURE * count)

    def _pairs(
        self, samples: Mapping[int, float], every_check: Sequence[str]
    ) -> dict[Sequence[str], list[tuple[int, int, list[int]]]]:
        """Return, for each list of checks, the units to try: each with a joint, and its sites at that joint."""
        problem, pairs = self._problem, defaultdict(list)
        joints = problem.sites.joints
        for joint in samples:
            beams = problem.sites.beam_rows[joint]
            near = [joints.lower.place[joint], joints.upper.place[joint], *joints.beams.place[beams]]
            by_unit = defaultdict(list)
            for site in map(int, (*near, *joints.beams.far_place[beams])):
                by_unit[int(problem.unit_of[site])].append(site)
            for unit, members in by_unit.items():
                if unit < 0 or len(problem.units[unit].options) == 1:
                    continue
                checks = problem.beam_checks if members[0] in near else problem.far_checks
                checks = checks if problem.sites[members[0]].is_beam else problem.column_checks
                if checks := every_check or checks:
                    pairs[checks].append((unit, joint, members))
        return pairs

    def _batches(self, pairs: list[tuple[int, int, list[int]]]) -> Iterator[list[tuple[int, int, list[int]]]]:
        """Cut the work into batches, in the order of the units, whose sections are then solved only once."""
        batch, size = list[tuple[int, int, list[int]]](), 0
        for pair in sorted(pairs):
            batch.append(pair)
            size += len(self._problem.units[pair[0]].options)
            if size >= _TRIALS_PER_BATCH:
                yield batch
                batch, size = [], 0
        if batch:
            yield batch

    def _try(
        self,
        joints: JointSet,
        present: Findings,
        pairs: list[tuple[int, int, list[int]]],
        checks: Sequence[str],
        samples: Mapping[int, float],
        rows: dict[int, _Row],
    ) -> None:
        """Run the checks with each option of each pair, and add to `rows` those rows that the options change."""
        problem, baseline = self._problem, self._baseline
        counts = np.array([len(problem.units[unit].options) for unit, _, _ in pairs])
        trials = [
            Trial(joint, {site: problem.tried(site, option) for site in members})
            for (_, joint, members), count in zip(pairs, counts.tolist(), strict=True)
            for option in range(count)
        ]
        findings = examine(problem.sites, tried(problem.sites, joints, trials), joints_of(trials), checks)
        now = pd.Index(present.key).get_indexer(findings.key)
        table = _Table(
            findings,
            np.where(
                baseline.is_broken(findings) & ~findings.short, 1.0, excess(findings, pick(present.capacity, now))
            ),
            counts,
        )
        first, present_excess = (
            findings.take(table.first),
            pick(excess(present, present.capacity), now[table.first], -1.0),
        )
        for line in np.flatnonzero(table.unproven.any(axis=1)).tolist():
            unit, joint, _ = pairs[table.pair[line]]
            self._conditions.fines[unit] += UNPROVEN * samples[joint] * table.unproven[line, : counts[table.pair[line]]]
        near_limit = table.highest > np.where(IS_STRENGTH[first.check], _FAR_FROM_LIMIT, 0)
        facts = present_excess, baseline.held(first), baseline.prices(first), baseline.ceilings(first)
        for line in np.flatnonzero(table.varies & (near_limit | (present_excess > 0))).tolist():
            unit, joint, _ = pairs[table.pair[line]]
            row = rows.setdefault(int(first.key[line]), _Row._make([joint, *(values[line] for values in facts), {}]))
            row.excess[unit] = table.excess[line, : counts[table.pair[line]]]

    def _state(self, by_unit: dict[int, Array], present: float, fine: float) -> None:
        """Fine the options of the chief unit that fail whatever the others do, and state a limit for the rest."""
        if not fine:
            return
        chief = max(sorted(by_unit), key=lambda unit: round(float(np.ptp(by_unit[unit])), 6))
        others = {unit: values - present for unit, values in by_unit.items() if unit != chief}
        best, worst = (sum(float(extreme(values)) for values in others.values()) for extreme in (np.min, np.max))
        fails, holds = by_unit[chief] + best > 0, by_unit[chief] + worst <= 0
        self._conditions.fines[chief] += fine * fails
        if not (fails | holds).all():
            shares = np.where(fails | holds, -worst, by_unit[chief]) - _NOISE / 10
            self._conditions.limits.append(Limit(others | {chief: shares}, fine))


class _Table:
    """The findings of a batch, with a line for each row of each pair, and a column for each option."""

    def __init__(self, findings: Findings, gaps: Array, counts: Array) -> None:
        pair = np.repeat(np.arange(len(counts)), counts)[findings.position]
        option = findings.position - (np.cumsum(counts) - counts)[pair]
        line, _ = pd.factorize(findings.key * len(counts) + pair)
        shape = line.max(initial=-1) + 1, counts.max()
        self.excess, status = np.full(shape, -1.0), np.full(shape, PASS)
        self.excess[line, option], status[line, option] = gaps, findings.status
        self.first = np.zeros(shape[0], dtype=int)  # a row of the findings for each line
        self.first[line] = np.arange(len(line))
        self.pair = pair[self.first]
        used = np.arange(shape[1]) < counts[self.pair, None]
        self.highest = np.where(used, self.excess, -np.inf).max(axis=1)
        self.varies = self.highest - np.where(used, self.excess, np.inf).min(axis=1) > _NOISE
        self.unproven = (status == NOT_CHECKED) & (self.excess <= 0) & ((status == PASS) & used).any(axis=1)[:, None]
