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
        """Return the step's value in each row. It is worked out when first asked for."""
        return self.find_values()

    @cached_property
    def shown(self) -> Array:
        """Return for each row whether the step is printed there.

        It is not where it has no part, such as a second beam at an exterior joint.
        """
        return self.find_shown()

    def hidden(self, where: Array) -> "Step":
        """Return a copy of the step that is not shown in these rows."""
        return replace(self, find_shown=lambda: self.shown & ~where)

    def take(self, rows: Array) -> "Step":
        """Return the step for these rows alone."""
        # Not through `values` and `shown`, which would keep all the rows for as long as these few.
        values, shown = self.find_values, self.find_shown
        return Step(
            self.symbol, self.meaning, self.quantity, self.formula, lambda: values()[rows], lambda: shown()[rows]
        )

    def __reduce__(self) -> tuple[Any, ...]:
        """Pickle the step's values, which is far quicker than pickling the functions that find them."""
        return _step_with_values, (self.symbol, self.meaning, self.quantity, self.formula, self.values, self.shown)


def _step_with_values(
    symbol: str, meaning: Message, quantity: Quantity, formula: str, values: Array, shown: Array
) -> Step:
    """Return a step whose values are already known. Unpickling calls this."""
    return Step(symbol, meaning, quantity, formula, lambda: values, lambda: shown)


class Calculation:
    """The working and the result of one check, with a row for each joint, direction or member.

    Of several reasons of one kind, a row keeps the first. Most calculations are trials, of which only the status is
    read. So words are made when they are first asked for, and an array that was handed in must not be changed
    afterwards.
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
        """Return for each row the reason for its status. The note begins with it."""
        return self._deciding.first()

    @cached_property
    def note(self) -> Array:
        """Return for each row the reason for its status, followed by every note that was added."""
        return followed_by(self.reason, self._remarks.every())

    @cached_property
    def direction_number(self) -> Array:
        """Return each row's direction as a number: 1 for X, 2 for Y, and 0 for none."""
        return np.asarray((self.direction == "X") + 2 * (self.direction == "Y"))

    def __len__(self) -> int:
        return len(self.joint)

    def given(self, symbol: str, values: Any, quantity: Quantity, meaning: Message, shown: Any = True) -> Term:
        """Record an input as a step of the working, and return it as a term named by its symbol."""
        return self._record(symbol, meaning, quantity, "", np.asarray(values, dtype=float), shown)

    def derive(self, symbol: str, result: Operand, quantity: Quantity, meaning: Message, shown: Any = True) -> Term:
        """Record a computed value with its formula as a step, and return it as a term named by its symbol."""
        result = term(result)
        return self._record(symbol, meaning, quantity, result.text, result.value.astype(float), shown)

    def label(self, meaning: Message, values: Any, shown: Any = True) -> None:
        """Record a line of text, such as a member's name or where its bars came from.

        `values` may be a function that gives the text when it is needed.
        """
        size = len(self)

        def worded() -> Array:
            words = values() if callable(values) else values
            if isinstance(words, RowMessages):
                words = words.where(_for_each_row(shown, size))
            return _for_each_row(as_objects(words), size)

        self.steps.append(Step("", meaning, "text", "", worded, lambda: _for_each_row(shown, size)))

    def _record(
        self, symbol: str, meaning: Message, quantity: Quantity, formula: str, values: Array, shown: Any
    ) -> Term:
        """Append a step to the working, and return its values as a term named by its symbol."""
        size = len(self)
        values = _for_each_row(values, size)
        self.steps.append(Step(symbol, meaning, quantity, formula, lambda: values, lambda: _for_each_row(shown, size)))
        return Term(values, symbol)

    def recorded(self, symbol: str) -> Term:
        """Return the first step that was recorded under this symbol, as a term."""
        return Term(next(step.values for step in self.steps if step.symbol == symbol), symbol)

    def compare(self, demand: Term, capacity: Term) -> None:
        """Set the demand and the capacity whose ratio decides each row. Both must be recorded steps."""
        self.demand_symbol, self.capacity_symbol = demand.text, capacity.text
        self.demand, self.capacity = demand.value, capacity.value

    def withdraw_demand(self, where: Array) -> None:
        """Make the demand of these rows unknown, and hide the steps that led to it."""
        self.demand = np.where(where, np.nan, self.demand)
        last = [step.symbol for step in self.steps].index(self.demand_symbol) + 1
        # The step after it is the same demand in the other sense.
        self.steps[: last + 1] = [step.hidden(where) for step in self.steps[: last + 1]]

    def limit_basis(self, basis: Any) -> None:
        """Weaken each row's basis to at most this one, since a result is no firmer than the bars that it uses."""
        self.basis = np.maximum(self.basis, basis)

    def mark_missing(self, where: Any, reason: Reason) -> None:
        """Mark these rows as not checked, with no ratio, because something that they need is missing."""
        self._unknown = self._unknown.adding(where, reason)

    def withhold_pass(self, where: Any, reason: Reason) -> None:
        """Stop these rows from passing, though they may still fail.

        Use this where something is missing that could only make the ratio worse.
        """
        self._unproven = self._unproven.adding(where, reason)

    def waive(self, where: Any, reason: Reason) -> None:
        """Mark these rows as not applicable, for this reason."""
        self._waived = self._waived.adding(where, reason)

    def fail(self, where: Any, reason: Reason) -> None:
        """Fail these rows for this reason, whatever their ratio and whatever else is missing."""
        self._failed = self._failed.adding(where, reason)

    def add_note(self, where: Any, text: Reason) -> None:
        """Add a note to these rows. It does not change their status."""
        self._notes = self._notes.adding(where, text)

    def extend_note(self, where: Any, text: Reason) -> None:
        """Add a note to these rows of a calculation that is already settled."""
        if np.any(where):
            self.note = followed_by(self.note, text_where(_for_each_row(where, len(self)), text))

    def set_aside(self, reasons: Array) -> None:
        """Mark the rows that have one of these reasons as not checked, and drop their whole working."""
        dropped = reasons != ""
        if not dropped.any():
            return
        self.demand, self.capacity = np.where(dropped, np.nan, self.demand), np.where(dropped, np.nan, self.capacity)
        self.steps = [step.hidden(dropped) for step in self.steps]
        self._failed, self._notes, self._waived = (
            kind.only(~dropped) for kind in (self._failed, self._notes, self._waived)
        )
        self._unknown = Reasons(len(self)).adding(dropped, reasons).then(self._unknown)

    def settle(self) -> "Calculation":
        """Decide each row's status and ratio, and return the calculation.

        Only a known demand within a known, positive capacity passes.
        """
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
        """Return a copy of the calculation with these rows alone."""
        taken = copy(self)
        for name, values in vars(self).items():
            if isinstance(values, np.ndarray):
                setattr(taken, name, values[rows])
            elif isinstance(values, Reasons):
                setattr(taken, name, values.take(rows))
        taken.steps = [step.take(rows) for step in self.steps]
        return taken

    def governing(self) -> "Calculation":
        """Return a settled calculation's worst row for each joint and direction.

        A row that passes gets the weakest basis among the rows that it stands for.
        """
        order, first = rank_in_groups(3 * self.joint + self.direction_number, self.status, self.ratio)
        worst = self.take(order[first])
        weakest = np.maximum.reduceat(np.where(self.status == PASS, self.basis, DETAILED)[order], first)
        worst.basis = np.where(worst.status == PASS, weakest, worst.basis)
        return worst


def rank_in_groups(group: Array, status: Array, ratio: Array) -> tuple[Array, Array]:
    """Return the row numbers sorted by group with the worst of each first, and where each group starts among them."""
    order = np.lexsort([-np.nan_to_num(ratio, nan=-1), status, group])
    return order, np.flatnonzero(np.diff(group[order], prepend=-1))


def _for_each_row(values: Any, size: int) -> Array:
    """Return the values as an array of this size. A single value is repeated."""
    values = np.asarray(values)
    return values if values.shape == (size,) else np.broadcast_to(values, size)
