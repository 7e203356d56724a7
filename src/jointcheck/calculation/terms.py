"""Numbers that remember their formula, so that a provision is written once and both computed and printed from that.

A formula is a Python expression in the names given to its terms, with min, max, abs, sqrt and where.
"""

import operator
from collections.abc import Callable, Iterable
from functools import reduce
from typing import Any, Union

import numpy as np

from jointcheck.arrays import Array

Operand = Union["Term", float, Array]

_COMPARISON, _SUM, _PRODUCT, _POWER, _ATOM = range(5)


def _binary(
    symbol: str, function: Callable[[Any, Any], Any], rank: int, flipped: bool = False
) -> Callable[["Term", Operand], "Term"]:
    """Return the method of `Term` for one operator. It computes the value, and writes the formula with brackets.

    `rank` is the operator's precedence, and `flipped` makes the reflected method, such as `__radd__`.
    """

    def method(self: "Term", other: Operand) -> "Term":
        left, right = (term(other), self) if flipped else (self, term(other))
        with np.errstate(all="ignore"):
            value = function(left.value, right.value)
        tighter = symbol in ("-", "/", "**")
        return Term(value, f"{left.within(rank + (symbol == '**'))} {symbol} {right.within(rank + tighter)}", rank)

    return method


class Term:
    """An array of values, and the formula that gave it."""

    __array_ufunc__ = None  # makes `array * term` defer to the term

    def __init__(self, value: Any, text: str, rank: int = _ATOM) -> None:
        self.value, self.text, self.rank = np.asarray(value), text, rank

    def within(self, rank: int) -> str:
        """Return the formula's text, in brackets if it binds less tightly than an operator of this rank."""
        return self.text if self.rank >= rank else f"({self.text})"

    def __float__(self) -> float:
        return float(self.value.item())

    def __bool__(self) -> bool:
        return bool(self.value)

    __add__, __radd__ = _binary("+", operator.add, _SUM), _binary("+", operator.add, _SUM, True)
    __sub__, __rsub__ = _binary("-", operator.sub, _SUM), _binary("-", operator.sub, _SUM, True)
    __mul__, __rmul__ = _binary("*", operator.mul, _PRODUCT), _binary("*", operator.mul, _PRODUCT, True)
    __truediv__ = _binary("/", np.true_divide, _PRODUCT)
    __rtruediv__ = _binary("/", np.true_divide, _PRODUCT, True)
    __pow__ = _binary("**", operator.pow, _POWER)
    __lt__, __le__ = _binary("<", operator.lt, _COMPARISON), _binary("<=", operator.le, _COMPARISON)
    __gt__, __ge__ = _binary(">", operator.gt, _COMPARISON), _binary(">=", operator.ge, _COMPARISON)


def term(value: Operand) -> Term:
    """Return the value as a `Term`. A plain number prints as itself, and a plain array has no formula."""
    if isinstance(value, Term):
        return value
    return Term(value, f"{value:.10g}" if np.ndim(value) == 0 else "?")


def _call(name: str, function: Callable[..., Any], *operands: Operand) -> Term:
    """Apply the function to the operands' values, and return a term whose formula is `name(operands)`."""
    terms = [term(operand) for operand in operands]
    with np.errstate(all="ignore"):
        return Term(function(*(t.value for t in terms)), f"{name}({', '.join(t.text for t in terms)})")


def minimum(*operands: Operand) -> Term:
    """Return the smallest operand in each row. It is unknown if any operand is unknown."""
    return _call("min", lambda *values: reduce(np.minimum, values), *operands)


def maximum(*operands: Operand) -> Term:
    """Return the largest operand in each row. It is unknown if any operand is unknown."""
    return _call("max", lambda *values: reduce(np.maximum, values), *operands)


def sqrt(operand: Operand) -> Term:
    return _call("sqrt", np.sqrt, operand)


def magnitude(operand: Operand) -> Term:
    """Return the absolute value, as a term."""
    return _call("abs", np.abs, operand)


def where(condition: Operand, then: Operand, otherwise: Operand) -> Term:
    """Return `then` in the rows where the condition holds, and `otherwise` in the rest.

    A condition that is the same in every row leaves only its branch in the formula.
    """
    flags = term(condition).value
    if flags.all() or not flags.any():
        return term(then if flags.all() else otherwise)
    return _call("where", np.where, condition, then, otherwise)


def total(operands: Iterable[Term]) -> Term:
    """Return the sum of the terms."""
    return reduce(operator.add, operands)


def reaches(value: Operand, limit: Operand) -> Array:
    """Return whether a value is at least its limit, allowing for the noise that converting units leaves."""
    return np.asarray(term(value).value >= term(limit).value * (1 - 1e-6))


def exceeds(value: Operand, limit: Operand) -> Array:
    """Return whether a value is over its limit by more than the noise that converting units leaves."""
    return np.asarray(term(value).value > term(limit).value * (1 + 1e-6))
