"""The one shape of every result: a check's working, for many joints at once."""

from collections.abc import Callable
from copy import copy
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from jointcheck.arrays import Array, RowMessages, as_objects, text_where, texts
from jointcheck.calculation.basis import DETAILED, UNKNOWN
from jointcheck.calculation.reasons import Reason, Reasons, followed_by
from jointcheck.calculation.terms import Operand, Term, term
from jointcheck.messages import Message, msg
from jointcheck.units import Quantity

# From the worst to the best; a status is held as its position here.
STATUSES = ("fail", "not_checked", "pass", "not_applicable")
FAIL, NOT_CHECKED, PASS, NOT_APPLICABLE = range(4)

# What a row is about. Beam end n has the parts BEAM + 2n and BEAM + 2n + 1, for its top and its bottom.
WHOLE_JOINT, LOWER_COLUMN, UPPER_COLUMN, BEAM = 0, 1, 2, 4

# Converting units leaves noise in the seventh figure, which must not fail a value that is exactly at its limit.
RATIO_DECIMALS = 6

_NOT_KNOWN = msg("a value that the check needs is not known")


@dataclass(frozen=True, eq=False)
class Step:
    """One line of a hand calculation, with a value for each row."""

    symbol: str
    meaning: Message
    quantity: Quantity
    formula: str  # in earlier steps' symbols and the code's own units; empty for an input
    find_values: Callable[[], Array]
    find_shown: Callable[[], Array]

    @cached_property
    def values(self) -> Array:
        return self.find_values()

    @cached_property
    def shown(self) -> Array:
        """False where the line has no part in a row, such as a second beam at an exterior joint."""
        return self.find_shown()

    def hidden(self, where: Array) -> "Step":
        return replace(self, find_shown=lambda: self.shown & ~where)

    def take(self, rows: Array) -> "Step":
        # Not through `values` and `shown`, which would keep all the rows for as long as these few.
        values, shown = self.find_values, self.find_shown
        return Step(
            self.symbol, self.meaning, self.quantity, self.formula, lambda: values()[rows], lambda: shown()[rows]
        )

    def __reduce__(self) -> tuple[Any, ...]:
        """Its values are far quicker to pickle than the functions that find them, with all the rows that those hold."""
        return _found_step, (self.symbol, self.meaning, self.quantity, self.formula, self.values, self.shown)


def _found_step(symbol: str, meaning: Message, quantity: Quantity, formula: str, values: Array, shown: Array) -> Step:
    return Step(symbol, meaning, quantity, formula, lambda: values, lambda: shown)


class Calculation:
    """A row per joint and direction. Of several reasons of one kind, a row keeps the first.

    Most calculations are trials, of which only the status is read. So words are made when they are first asked for,
    and an array that was handed in must not be changed afterwards.
    """

    def __init__(self, joint: Array, direction: Array | str = "") -> None:
        size = len(joint)
        self.check = ""  # the name under which the edition lists its rule
        self.joint, self.steps = joint, list[Step]()
        self.direction = _for_each_row(np.asarray(direction, dtype=object), size)
        self.demand_symbol = self.capacity_symbol = ""
        self.demand, self.capacity = np.full(size, np.nan), np.full(size, np.nan)
        self.basis = np.full(size, DETAILED)
        # Tells apart the rows of one joint and direction, before `governing` keeps the worst.
        self.part = np.full(size, WHOLE_JOINT)
        self.clause, self.combination = texts(size), texts(size)
        self._unknown = self._unproven = self._waived = self._failed = self._notes = Reasons(size)
        # Set by `settle`.
        self.status, self.ratio = np.full(size, NOT_CHECKED), np.full(size, np.nan)
        self._deciding = self._remarks = Reasons(size)

    @cached_property
    def reason(self) -> Array:
        """For the status; the note begins with it."""
        return self._deciding.first()

    @cached_property
    def note(self) -> Array:
        return followed_by(self.reason, self._remarks.every())

    @cached_property
    def direction_number(self) -> Array:
        """1 for X, 2 for Y, and 0 for none."""
        return np.asarray((self.direction == "X") + 2 * (self.direction == "Y"))

    def __len__(self) -> int:
        return len(self.joint)

    def given(self, symbol: str, values: Any, quantity: Quantity, meaning: Message, shown: Any = True) -> Term:
        return self._record(symbol, meaning, quantity, "", np.asarray(values, dtype=float), shown)

    def derive(self, symbol: str, result: Operand, quantity: Quantity, meaning: Message, shown: Any = True) -> Term:
        result = term(result)
        return self._record(symbol, meaning, quantity, result.text, result.value.astype(float), shown)

    def label(self, meaning: Message, values: Any, shown: Any = True) -> None:
        """A line of text, such as a member's name or where its bars came from, or a function that gives it."""
        size = len(self)

        def worded() -> Array:
            own = values() if callable(values) else values
            if isinstance(own, RowMessages):
                own = own.where(_for_each_row(shown, size))
            return _for_each_row(as_objects(own), size)

        self.steps.append(Step("", meaning, "text", "", worded, lambda: _for_each_row(shown, size)))

    def _record(
        self, symbol: str, meaning: Message, quantity: Quantity, formula: str, values: Array, shown: Any
    ) -> Term:
        size = len(self)
        values = _for_each_row(values, size)
        self.steps.append(Step(symbol, meaning, quantity, formula, lambda: values, lambda: _for_each_row(shown, size)))
        return Term(values, symbol)

    def recorded(self, symbol: str) -> Term:
        return Term(next(step.values for step in self.steps if step.symbol == symbol), symbol)

    def compare(self, demand: Term, capacity: Term) -> None:
        """Both are recorded steps."""
        self.demand_symbol, self.capacity_symbol = demand.text, capacity.text
        self.demand, self.capacity = demand.value, capacity.value

    def withdraw_demand(self, where: Array) -> None:
        """Leave the demand of these rows unknown, with the steps that led to it."""
        self.demand = np.where(where, np.nan, self.demand)
        last = [step.symbol for step in self.steps].index(self.demand_symbol) + 1
        # The step after it is the same demand in the other sense.
        self.steps[: last + 1] = [step.hidden(where) for step in self.steps[: last + 1]]

    def limit_basis(self, basis: Any) -> None:
        """The result is no firmer than the bars that it uses."""
        self.basis = np.maximum(self.basis, basis)

    def mark_missing(self, where: Any, reason: Reason) -> None:
        """Something is missing, so there is no ratio."""
        self._unknown = self._unknown.adding(where, reason)

    def withhold_pass(self, where: Any, reason: Reason) -> None:
        """Something is missing that could only make the ratio worse: the row may fail, but cannot pass."""
        self._unproven = self._unproven.adding(where, reason)

    def waive(self, where: Any, reason: Reason) -> None:
        self._waived = self._waived.adding(where, reason)

    def fail(self, where: Any, reason: Reason) -> None:
        """A failure that stands whatever else is missing."""
        self._failed = self._failed.adding(where, reason)

    def add_note(self, where: Any, text: Reason) -> None:
        self._notes = self._notes.adding(where, text)

    def extend_note(self, where: Any, text: Reason) -> None:
        """As `add_note`, once the calculation is settled."""
        if np.any(where):
            self.note = followed_by(self.note, text_where(_for_each_row(where, len(self)), text))

    def set_aside(self, reasons: Array) -> None:
        """Drop the whole working of the rows that have a reason why they cannot be checked."""
        dropped = reasons != ""
        if not dropped.any():
            return
        self.demand, self.capacity = np.where(dropped, np.nan, self.demand), np.where(dropped, np.nan, self.capacity)
        self.steps = [step.hidden(dropped) for step in self.steps]
        self._failed, self._notes, self._waived = (
            own.only(~dropped) for own in (self._failed, self._notes, self._waived)
        )
        self._unknown = Reasons(len(self)).adding(dropped, reasons).then(self._unknown)

    def settle(self) -> "Calculation":
        """Decide each row. Only a known demand within a known, positive capacity passes."""
        with np.errstate(all="ignore"):
            ratio = np.where(self.capacity <= 0, np.inf, self.demand / self.capacity).round(RATIO_DECIMALS)
        sound = (self.demand >= 0) & np.isfinite(self.demand) & np.isfinite(self.capacity) & (self.basis != UNKNOWN)
        unknown, over = self._unknown.adding(~sound, _NOT_KNOWN), ratio > 1
        failed = self._failed.apply()
        rules = [failed, self._waived.apply(), unknown.apply(), over, self._unproven.apply()]
        self.status = np.select(rules, [FAIL, NOT_APPLICABLE, NOT_CHECKED, FAIL, NOT_CHECKED], PASS)
        judged, waived = (self.status == FAIL) | (self.status == PASS), self.status == NOT_APPLICABLE
        self.ratio = np.where(failed & ~over, np.inf, np.where(judged, ratio, np.nan))
        self._deciding = self._failed.then(self._waived).then(unknown).then(self._unproven.only(~over))
        self._remarks = self._notes.only(~waived)
        for stale in ("reason", "note"):
            vars(self).pop(stale, None)
        self.basis = np.where(judged, self.basis, UNKNOWN)
        if waived.any():
            self.demand, self.capacity = np.where(waived, np.nan, self.demand), np.where(waived, np.nan, self.capacity)
            self.combination = np.where(waived, "", self.combination)
        return self

    def take(self, rows: Array) -> "Calculation":
        taken = copy(self)
        for name, values in vars(self).items():
            if isinstance(values, np.ndarray):
                setattr(taken, name, values[rows])
            elif isinstance(values, Reasons):
                setattr(taken, name, values.take(rows))
        taken.steps = [step.take(rows) for step in self.steps]
        return taken

    def governing(self) -> "Calculation":
        """Of a settled calculation, the worst row of each joint and direction, on the weakest basis among them."""
        order, first = rank_in_groups(3 * self.joint + self.direction_number, self.status, self.ratio)
        worst = self.take(order[first])
        weakest = np.maximum.reduceat(np.where(self.status == PASS, self.basis, DETAILED)[order], first)
        worst.basis = np.where(worst.status == PASS, weakest, worst.basis)
        return worst


def rank_in_groups(group: Array, status: Array, ratio: Array) -> tuple[Array, Array]:
    """The rows by group, with the worst of each first; and where in that order each group starts."""
    order = np.lexsort([-np.nan_to_num(ratio, nan=-1), status, group])
    return order, np.flatnonzero(np.diff(group[order], prepend=-1))


def _for_each_row(values: Any, size: int) -> Array:
    values = np.asarray(values)
    return values if values.shape == (size,) else np.broadcast_to(values, size)
