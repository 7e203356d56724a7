"""One option for each unit, at the least price: a mixed-integer programme, solved by HiGHS."""

from collections.abc import Hashable, Iterable, Mapping, Sequence
from typing import NamedTuple

import highspy
import numpy as np

from jointcheck.arrays import Array
from jointcheck.design.options import CLASH, Risk, Stage
from jointcheck.errors import InputError
from jointcheck.messages import msg

# Unlike a time limit, these end the search at the same point on every machine.
_NODES = 30
_ENOUGH = 0.005  # of the steel
_EXACT_UP_TO, _WHOLE_UP_TO = 600, 1500  # options
_HOPELESS = 500.0  # kg
_STATUS = highspy.HighsModelStatus
_ANSWERS = (_STATUS.kOptimal, _STATUS.kTimeLimit, _STATUS.kSolutionLimit)


class Solution(NamedTuple):
    picks: list[int]
    slack: float  # no choice is cheaper by more than this
    timed_out: bool


class _Programme:
    def __init__(self) -> None:
        self.costs: list[float] = []
        self.whole: list[bool] = []
        self.fines: list[int] = []
        self._starts, self._columns, self._values = [0], list[int](), list[float]()
        self._least, self._most = list[float](), list[float]()

    def variables(self, costs: Iterable[float], whole: bool) -> int:
        """Between 0 and 1. Returns the first."""
        first = len(self.costs)
        self.costs += costs
        self.whole += [whole] * (len(self.costs) - first)
        return first

    def fine(self, price: float, whole: bool) -> int:
        """A variable that must always be free to be 1, so that every choice of options is allowed at some price."""
        self.fines.append(self.variables([price], whole))
        return self.fines[-1]

    def require(self, terms: dict[int, float], most: float, least: float = -highspy.kHighsInf) -> None:
        self._columns += terms
        self._values += terms.values()
        self._starts.append(len(self._columns))
        self._least.append(least)
        self._most.append(most)

    def solve(self, enough: float, seconds: float, hopeless: float = np.inf) -> tuple[Array, float, bool]:
        """The values, how much cheaper others might be, and whether time ran out. The search ends within `enough`.

        It leaves out the options that the linear relaxation finds dearer than its own by more than `hopeless`.
        """
        upper, bound, late = np.ones(len(self.costs)), np.inf, False
        if hopeless < np.inf:
            relaxed = self._run(upper, {"time_limit": seconds, "solve_relaxation": True})
            late = relaxed.getModelStatus() == highspy.HighsModelStatus.kTimeLimit
            if relaxed.getModelStatus() == highspy.HighsModelStatus.kOptimal:
                upper[np.array(self.whole) & (np.array(relaxed.getSolution().col_dual) > hopeless)] = 0
                upper[self.fines] = 1
                bound = relaxed.getInfo().objective_function_value + hopeless
        limits = {"time_limit": seconds, "mip_rel_gap": 0.0, "mip_abs_gap": enough}
        highs = self._run(upper, limits | ({"mip_max_nodes": _NODES} if enough else {}))
        info, solution = highs.getInfo(), highs.getSolution()
        late = late or highs.getModelStatus() == highspy.HighsModelStatus.kTimeLimit
        if not solution.value_valid:
            return np.zeros(len(upper)), np.inf, late
        return (
            np.array(solution.col_value),
            max(info.objective_function_value - min(info.mip_dual_bound, bound), 0),
            late,
        )

    def _run(self, upper: Array, options: Mapping[str, float]) -> highspy.Highs:
        lp, size = highspy.HighsLp(), len(self.costs)
        lp.num_col_, lp.num_row_ = size, len(self._most)
        lp.col_cost_, lp.col_lower_, lp.col_upper_ = np.array(self.costs), np.zeros(size), upper
        lp.row_lower_, lp.row_upper_ = np.array(self._least), np.array(self._most)
        kinds = highspy.HighsVarType
        lp.integrality_ = [kinds.kInteger if whole else kinds.kContinuous for whole in self.whole]
        matrix = lp.a_matrix_
        matrix.format_ = highspy.MatrixFormat.kRowwise
        matrix.start_, matrix.index_, matrix.value_ = self._starts, self._columns, self._values
        highs = highspy.Highs()  # type: ignore[no-untyped-call]
        for name, value in {"output_flag": False, "threads": 1, **options}.items():
            highs.setOptionValue(name, value)
        highs.passModel(lp)
        if highs.run() == highspy.HighsStatus.kError:
            # A process has one pool of threads, and an earlier solve may have made it of another size.
            highs.setOptionValue("threads", 0)
            highs.run()
        if highs.getModelStatus() not in _ANSWERS:
            raise InputError(
                msg("the optimiser failed ({status})", status=highs.modelStatusToString(highs.getModelStatus())),
                remedy=msg("Nothing was proposed. Please report this, with the model if you can."),
            )
        return highs


def solve(
    stage: Stage, penalties: Sequence[Array], risks: Iterable[Risk], allowed: Sequence[Sequence[int]], narrow: bool
) -> Solution:
    """By unit, `penalties` add to each option's cost, and `allowed` lists the options to choose from.

    If `narrow`, a large programme is first solved with only the options that its relaxation favours.
    """
    seconds = float(stage.sites.joints.settings.design.time_limit)
    programme, at = _Programme(), list[dict[int, int]]()
    only = (unit.options[own[0]] for unit, own in zip(stage.units, allowed, strict=True) if len(own) == 1)
    settled = {kind for option in only for kind in option.kinds}
    settled |= stage.drawn_types
    types: dict[Hashable, int] = {}
    for unit, penalty, own in zip(stage.units, penalties, allowed, strict=True):
        costs = [unit.options[index].cost + penalty[index] for index in own]
        first = programme.variables((cost - min(costs) for cost in costs), whole=True)
        at.append({index: first + rank for rank, index in enumerate(own)})
        programme.require(dict.fromkeys(at[-1].values(), 1.0), 1, 1)
        by_type: dict[tuple[Hashable, float], dict[int, float]] = {}
        for index, column in at[-1].items():
            for priced in unit.options[index].kinds.items():
                by_type.setdefault(priced, {})[column] = 1
        for (kind, times), terms in by_type.items():
            if kind not in settled and stage.type_price:
                if kind not in types:
                    types[kind] = programme.variables([stage.type_price * times], whole=True)
                programme.require(terms | {types[kind]: -1}, 0)
    size = sum(len(own) for own in allowed if len(own) > 1)
    if not size:
        return Solution([own[0] for own in allowed], 0.0, False)

    for link in stage.links:
        paid = None
        for given, among in link.clauses:
            terms = {at[link.first][index]: 1.0 for index in given if index in at[link.first]}
            needed = [at[link.second][index] for index in among if index in at[link.second]]
            if terms and len(needed) < len(at[link.second]):
                for column in needed:
                    terms[column] = terms.get(column, 0) - 1
                paid = programme.fine(link.price, whole=False) if paid is None else paid
                programme.require(terms | {paid: -1}, 0)
    for risk in (*stage.risks, *risks):
        shares = {unit: values[list(at[unit])] for unit, values in risk.shares.items()}
        most, least = (sum(float(extreme(values)) for values in shares.values()) for extreme in (np.max, np.min))
        if least <= 0 < most:
            terms = {
                column: value / most
                for unit, values in shares.items()
                for column, value in zip(at[unit].values(), values.tolist(), strict=True)
            }
            programme.require(terms | {programme.fine(risk.price, whole=True): -1}, 0)

    steel = sum(min(option.cost for option in unit.options) for unit in stage.units)
    enough = max(_ENOUGH * steel, 1.0) if size > _EXACT_UP_TO else 0.0
    slack = np.inf
    if narrow and size > _WHOLE_UP_TO:
        values, slack, timed_out = programme.solve(enough, seconds, _HOPELESS)
    # A wide gap may hide a clash or a broken rule that the options left out would have avoided.
    if slack >= CLASH:
        values, slack, timed_out = programme.solve(enough, seconds)
    return Solution([max(own, key=lambda index: values[own[index]]) for own in at], slack, timed_out)
