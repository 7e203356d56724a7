"""Solves a problem, and checks and places the whole building with the answer. What was not foreseen is added to the
model, and the units near it are chosen again."""

from typing import NamedTuple

import numpy as np
import pandas as pd

from jointcheck.arrays import Array, distinct, pick, slots
from jointcheck.design.building.fit import Placer, watched_joints
from jointcheck.design.building.links import reached
from jointcheck.design.building.trials import IS_STRENGTH, Findings, applied, examine, joints_with
from jointcheck.design.optimiser.effects import Baseline, Effects, excess
from jointcheck.design.optimiser.highs import solve
from jointcheck.design.optimiser.menus import Menus
from jointcheck.design.optimiser.model import Conditions, Picks, Problem
from jointcheck.design.prices import FORBIDDEN, MISFIT
from jointcheck.gathering.jointset import JointSet

_MOST_ROUNDS = 6
# Among joints with the same units, the worst of a check is tried if it is this near its limit and stands out this much.
_NEAR_LIMIT, _STANDS_OUT = -0.3, 0.02


class Choice(NamedTuple):
    picks: list[int]
    price: float  # of its steel and its types
    slack: float  # no choice among the options is cheaper by more than this
    timed_out: bool


class _State(NamedTuple):
    """The whole building under one choice."""

    picks: list[int]
    joints: JointSet
    findings: Findings
    misfits: Array  # by joint


def choose(problem: Problem, must_fit: bool = True) -> Choice:
    """Return the cheapest choice that was found. It breaks nothing that holds at the start."""
    if all(len(unit.options) == 1 for unit in problem.units):
        start = [0] * len(problem.units)
        return Choice(start, problem.price(start), 0.0, False)
    return _Rounds(problem, must_fit).run()


class _Rounds:
    def __init__(self, problem: Problem, must_fit: bool) -> None:
        self._problem, self._watched = problem, watched_joints(problem.sites) & must_fit
        self._checks = tuple(dict.fromkeys([*problem.beam_checks, *problem.column_checks, *problem.judged]))
        self._units_at = _units_at_joints(problem)
        self._start = self._judge([0] * len(problem.units))
        self._baseline = Baseline(problem, self._start.findings)
        self._conditions = Conditions([np.zeros(len(unit.options)) for unit in problem.units])
        self._effects = Effects(problem, self._baseline, self._conditions)
        self._menus = Menus(problem, self._conditions, self._start.joints, self._start.misfits)
        self._remeasured = np.zeros(len(problem.sites.joints), dtype=bool)

    def run(self) -> Choice:
        problem, state = self._problem, self._start
        self._effects.measure(state.joints, state.findings, _samples(state.findings, self._units_at))
        best, free, least, timed_out = state, np.ones(len(problem.units), dtype=bool), 0.0, False
        for number in range(_MOST_ROUNDS):
            solution = solve(problem, self._conditions, state.picks, free)
            state, timed_out = self._judge(solution.picks), timed_out or solution.timed_out
            least = problem.price(state.picks) - solution.slack if free.all() else least
            best = min(best, state, key=self._total)
            if solution.timed_out or not (free := self._learn(state)).any():
                break
            # The first menus change which types are worth sharing, all over the building.
            free |= number == 0
        best = min(best, self._without_new_faults(state), key=self._total)
        price = problem.price(best.picks)
        return Choice(best.picks, price, max(price - max(least, 0), 0), timed_out)

    def _judge(self, picks: Picks) -> _State:
        problem = self._problem
        edits = {
            site: problem.tried(site, option)
            for unit, option in zip(problem.units, picks, strict=True)
            for site in unit.sites
        }
        joints = applied(problem.sites, edits)
        findings = examine(problem.sites, joints, checks=self._checks)
        return _State(list(picks), joints, findings, Placer(problem.sites, joints, findings).misfits(self._watched))

    def _new_faults(self, state: _State) -> Array:
        """Return whether each joint has a fault that it did not have at the start."""
        broken = joints_with(self._problem.sites, state.findings, self._baseline.is_broken(state.findings))
        return np.asarray(broken | (state.misfits & ~self._start.misfits))

    def _total(self, state: _State) -> float:
        """Return the sum that the model makes least, as the real checks and the real placement give it."""
        fines = self._baseline.prices(state.findings)[state.findings.short].sum() + MISFIT * state.misfits.sum()
        fines += sum(rule.fine for rule in self._problem.rules if rule.is_broken(state.picks))
        return float(self._problem.price(state.picks) + fines) if not self._new_faults(state).any() else np.inf

    def _learn(self, state: _State) -> Array:
        """Add to the model what this choice shows. Return whether each unit is to be chosen again."""
        findings, baseline = state.findings, self._baseline
        # A row that was to be mended, and is not, was misjudged as much as a row that broke.
        changed = np.asarray(pick(np.array(state.picks) != 0, self._units_at, False).any(axis=1))
        unmended = (
            findings.short
            & (baseline.prices(findings) > 0)
            & changed[findings.joint]
            & findings.of("scwb", "joint_shear")
        )
        misjudged = findings.take(
            np.flatnonzero(baseline.is_broken(findings) | (unmended & ~self._remeasured[findings.joint]))
        )
        samples = _worst_joints(misjudged, self._units_at)
        self._effects.measure(state.joints, findings, samples, self._checks)
        self._remeasured[misjudged.joint] = True
        with_news = (
            self._menus.extend(state.joints, state.picks, state.misfits)
            if state.misfits.any()
            else state.misfits.copy()
        )
        with_news[list(samples)] = True
        return self._tied_to(with_news | self._new_faults(state))

    def _tied_to(self, joints: Array) -> Array:
        """Return whether each unit meets one of these joints, or is tied by rules to a unit that does."""
        met = np.setdiff1d(self._units_at[joints], [-1])
        return reached(len(self._problem.units), (rule[:2] for rule in self._problem.rules), met)

    def _without_new_faults(self, state: _State) -> _State:
        """Put back to the start the units at each joint with a new fault, and those that the rules then ask for."""
        while (faulty := self._new_faults(state)).any():
            picks = np.array(state.picks)
            picks[np.setdiff1d(self._units_at[faulty], [-1])] = 0
            strict = [rule for rule in self._problem.rules if rule.fine >= FORBIDDEN]
            while broken := [unit for rule in strict if rule.is_broken(picks.tolist()) for unit in rule[:2]]:
                picks[broken] = 0
            state = self._judge(picks.tolist()) if picks.tolist() != state.picks else self._start
        return state


def _units_at_joints(problem: Problem) -> Array:
    """Return, for each joint, the units of its columns and of both ends of its beams, sorted and padded with -1."""
    joints = problem.sites.joints
    rows = slots(joints.beams.joint, len(joints))
    near, far = (
        np.sort(problem.unit_of[pick(places, rows, -1)]) for places in (joints.beams.place, joints.beams.far_place)
    )
    return np.column_stack([problem.unit_of[joints.lower.place], problem.unit_of[joints.upper.place], near, far])


def _worst_rows(findings: Findings, group: Array) -> pd.DataFrame:
    """Return the worst joint, the range of the excess and a count, for each group of joints, check and direction."""
    rows = pd.DataFrame({"group": group[findings.joint], "check": findings.check, "direction": findings.direction})
    rows = rows.assign(joint=findings.joint, gap=excess(findings, findings.capacity).round(3))
    rows = rows.sort_values(["gap", "joint"], ascending=[False, True], kind="stable")
    grouped = rows.drop_duplicates(["joint", "check", "direction"]).groupby(["group", "check", "direction"])
    return grouped.agg(
        joint=("joint", "first"), highest=("gap", "first"), lowest=("gap", "last"), count=("gap", "size")
    ).reset_index()


def _samples(findings: Findings, units_at: Array) -> dict[int, float]:
    """Pick the joints at which options are tried, each with the number of joints that it stands for.

    Joints that have the same units differ only in their forces, so the worst of them speak for the rest.
    """
    group = distinct(*units_at.T)[1]
    worst = _worst_rows(findings, group)
    near_limit = worst["highest"] > np.where(IS_STRENGTH[worst["check"]], _NEAR_LIMIT, 0)
    rows = np.unique(
        worst.loc[near_limit & (worst["highest"] - worst["lowest"] > _STANDS_OUT), "joint"].to_numpy(dtype=int)
    )
    first_of_each = np.unique(group, return_index=True)[1]
    rows = np.union1d(rows, first_of_each[~np.isin(group[first_of_each], group[rows])])
    counts = np.bincount(group)[group[rows]] / np.bincount(group[rows])[group[rows]]
    return dict(zip(rows.tolist(), counts.tolist(), strict=True))


def _worst_joints(findings: Findings, units_at: Array) -> dict[int, float]:
    """Return the worst joints of these rows, each with the number of joints that it stands for."""
    counts = _worst_rows(findings, distinct(*units_at.T)[1]).groupby("joint")["count"].max()
    return dict(zip(counts.index.tolist(), counts.astype(float).tolist(), strict=True))
