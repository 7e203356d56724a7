"""Writes the model of `model.py` as a mixed-integer programme, and solves it with HiGHS."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

import highspy
import numpy as np

from jointcheck.arrays import Array
from jointcheck.design.optimiser.model import Conditions, Limit, Menu, Picks, Problem, Rule
from jointcheck.design.prices import FORBIDDEN
from jointcheck.errors import InputError
from jointcheck.messages import msg

# Unlike a time limit, these end a search at the same point on every machine.
_MOST_NODES = 30
_NEAR_ENOUGH = 0.005  # of the price of the start
_EXACT_UP_TO = 400  # options
# A larger programme is first solved with fractions of options. Those that it finds this much too dear are left out.
_HOPELESS = 20.0  # kg

_STATUS = highspy.HighsModelStatus
_ANSWERS = (_STATUS.kOptimal, _STATUS.kTimeLimit, _STATUS.kSolutionLimit)

Terms = dict[int, float]  # the factor of each variable in one constraint


class Solution(NamedTuple):
    picks: list[int]
    slack: float  # no choice is cheaper by more than this
    timed_out: bool


def solve(problem: Problem, conditions: Conditions, picks: Picks, free: Array) -> Solution:
    """Choose again for the `free` units. The others keep their `picks`, and so do all if time runs out too soon."""
    allowed = [
        _allowed(fines) if is_free else [pick]
        for fines, pick, is_free in zip(conditions.fines, picks, free, strict=True)
    ]
    size = sum(len(options) for options in allowed if len(options) > 1)
    if not size:
        return Solution([options[0] for options in allowed], 0.0, False)
    programme = _Programme(problem, conditions, allowed)
    seconds = float(problem.sites.settings.design.time_limit)
    if size <= _EXACT_UP_TO:
        values, slack, timed_out = programme.solve_exactly(seconds)
    else:
        kept = [
            columns[option]
            for columns, pick in zip(programme.columns, picks, strict=True)
            for option in {0, pick}
            if option in columns
        ]
        values, slack, timed_out = programme.solve_nearly(seconds, _NEAR_ENOUGH * problem.price(picks), kept)
    if values is None:
        return Solution(list(picks), np.inf, timed_out)
    return Solution(
        [max(columns, key=lambda option: values[columns[option]]) for columns in programme.columns], slack, timed_out
    )


def _allowed(fines: Array) -> list[int]:
    """Return the options that break nothing which holds at the start. The start itself is always allowed."""
    return [0, *(np.flatnonzero(fines[1:] < fines[0] + FORBIDDEN / 2) + 1).tolist()]


class _Programme:
    """Every variable lies between 0 and 1. Each condition can be broken at its fine, so there is always a solution."""

    def __init__(self, problem: Problem, conditions: Conditions, allowed: Sequence[list[int]]) -> None:
        self._costs, self._is_whole = list[float](), list[bool]()
        self._constraints: list[tuple[Terms, float, float]] = []
        self.columns: list[dict[int, int]] = []  # by unit: the variable of each allowed option
        for unit, fines, options in zip(problem.units, conditions.fines, allowed, strict=True):
            self._add_unit({option: unit.options[option].price + fines[option] for option in options})
        self._option_count = len(self._costs)
        self._add_types(problem)
        # Sorted, so that the order in which the joints were found changes nothing.
        for rule in sorted(problem.rules):
            self._add_rule(rule)
        for limit in sorted(conditions.limits, key=_order):
            self._add_limit(limit)
        for menu in sorted(conditions.menus.values()):
            self._add_menu(menu)

    def _variable(self, cost: float, whole: bool = False) -> int:
        self._costs.append(cost)
        self._is_whole.append(whole)
        return len(self._costs) - 1

    def _require(self, terms: Terms, most: float, least: float = -highspy.kHighsInf) -> None:
        self._constraints.append((terms, least, most))

    def _add_unit(self, prices: dict[int, float]) -> None:
        cheapest = min(prices.values())
        self.columns.append({option: self._variable(price - cheapest, whole=True) for option, price in prices.items()})
        self._require(dict.fromkeys(self.columns[-1].values(), 1.0), 1, 1)

    def _add_types(self, problem: Problem) -> None:
        paid, users = set(problem.paid_types), defaultdict[int, dict[int, Terms]](lambda: defaultdict(dict))
        for unit, (types, columns) in enumerate(zip(problem.types, self.columns, strict=True)):
            for option, column in columns.items():
                if len(columns) == 1:
                    paid.update(types[option])
                for kind in types[option]:
                    users[kind][unit][column] = 1
        for kind, by_unit in users.items():
            if kind not in paid and problem.type_price:
                is_used = self._variable(problem.type_price)
                for terms in by_unit.values():
                    self._require(terms | {is_used: -1}, 0)

    def _add_rule(self, rule: Rule) -> None:
        first, second, broken = self.columns[rule.first], self.columns[rule.second], None
        for given, among in rule.clauses:
            terms = {first[option]: 1.0 for option in given if option in first}
            needed = [second[option] for option in among if option in second]
            if terms and len(needed) < len(second):
                broken = self._variable(rule.fine) if broken is None else broken
                self._require(terms | dict.fromkeys(needed, -1.0) | {broken: -1}, 0)

    def _add_limit(self, limit: Limit) -> None:
        shares = {unit: values[list(self.columns[unit])] for unit, values in limit.shares.items()}
        most, least = (sum(float(extreme(values)) for values in shares.values()) for extreme in (np.max, np.min))
        if least <= 0 < most:
            terms = {
                column: share / most
                for unit, values in shares.items()
                for column, share in zip(self.columns[unit].values(), values.tolist(), strict=True)
            }
            self._require(terms | {self._variable(limit.fine, whole=True): -1}, 0)

    def _add_menu(self, menu: Menu) -> None:
        takers = defaultdict[int, Terms](dict)  # by the variable of an option: the combinations that have it
        one_of = {self._variable(menu.fine): 1.0}
        for combination in menu.combinations:
            columns = [self.columns[unit].get(option, -1) for unit, option in zip(menu.units, combination, strict=True)]
            if min(columns) >= 0:
                one_of[is_taken := self._variable(0)] = 1
                for column in columns:
                    takers[column][is_taken] = 1
        self._require(one_of, 1, 1)
        for column, terms in takers.items():
            self._require(terms | {column: -1}, 0)

    def solve_exactly(self, seconds: float) -> tuple[Array | None, float, bool]:
        """Return the values of the variables, how much cheaper others might be, and whether time ran out."""
        return _answer(self._run(np.ones(len(self._costs)), {"time_limit": seconds, "mip_rel_gap": 0.0}), np.inf)

    def solve_nearly(self, seconds: float, near_enough: float, kept: Iterable[int]) -> tuple[Array | None, float, bool]:
        """Solve with only the options that the relaxed programme favours, and the `kept` ones."""
        upper = np.ones(len(self._costs))
        relaxed = self._run(upper, {"time_limit": seconds, "solve_relaxation": True})
        if relaxed.getModelStatus() != _STATUS.kOptimal:
            return None, np.inf, True
        too_dear = np.array(relaxed.getSolution().col_dual)[: self._option_count] > _HOPELESS
        upper[np.setdiff1d(np.flatnonzero(too_dear), list(kept))] = 0
        limits = {"time_limit": seconds, "mip_rel_gap": 0.0, "mip_abs_gap": near_enough, "mip_max_nodes": _MOST_NODES}
        return _answer(self._run(upper, limits), relaxed.getInfo().objective_function_value + _HOPELESS)

    def _run(self, upper: Array, options: Mapping[str, float]) -> highspy.Highs:
        highs = highspy.Highs()  # type: ignore[no-untyped-call]
        for name, value in {"output_flag": False, "threads": 1, **options}.items():
            highs.setOptionValue(name, value)
        highs.passModel(self._model(upper))
        if highs.run() == highspy.HighsStatus.kError:
            # A process has one pool of threads, and an earlier solve may have given it another size.
            highs.setOptionValue("threads", 0)
            highs.run()
        if highs.getModelStatus() not in _ANSWERS:
            raise InputError(
                msg("the optimiser failed ({status})", status=highs.modelStatusToString(highs.getModelStatus())),
                remedy=msg("Nothing was proposed. Please report this, with the model if you can."),
            )
        return highs

    def _model(self, upper: Array) -> highspy.HighsLp:
        lp, size = highspy.HighsLp(), len(self._costs)
        rows, least, most = zip(*self._constraints, strict=True)
        lp.num_col_, lp.num_row_ = size, len(rows)
        lp.col_cost_, lp.col_lower_, lp.col_upper_ = np.array(self._costs), np.zeros(size), upper
        lp.row_lower_, lp.row_upper_ = np.array(least), np.array(most)
        kinds = highspy.HighsVarType
        lp.integrality_ = [kinds.kInteger if whole else kinds.kContinuous for whole in self._is_whole]
        matrix = lp.a_matrix_
        matrix.format_ = highspy.MatrixFormat.kRowwise
        matrix.start_ = np.cumsum([0, *map(len, rows)]).tolist()
        matrix.index_ = [column for terms in rows for column in terms]
        matrix.value_ = [factor for terms in rows for factor in terms.values()]
        return lp


def _order(limit: Limit) -> tuple[object, ...]:
    return *sorted((unit, shares.round(6).tolist()) for unit, shares in limit.shares.items()), (np.inf, limit.fine)


def _answer(highs: highspy.Highs, bound: float) -> tuple[Array | None, float, bool]:
    """`bound` is the least price of any solution with an option that was left out."""
    info, solution, timed_out = highs.getInfo(), highs.getSolution(), highs.getModelStatus() == _STATUS.kTimeLimit
    if not solution.value_valid:
        return None, np.inf, timed_out
    slack = max(info.objective_function_value - min(info.mip_dual_bound, bound), 0)
    return np.array(solution.col_value), slack, timed_out
