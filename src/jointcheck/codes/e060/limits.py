"""A rule that is ACI's in all but its limit."""

from jointcheck.calculation.terms import Operand, Term
from jointcheck.calculation.working import Calculation


def restate(calc: Calculation, symbol: str, limit: Operand) -> Term:
    """Replace a recorded step's formula with `limit`, and return the new step. No later step may rest on it."""
    (old,) = (step for step in calc.steps if step.symbol == symbol)
    calc.steps = [step for step in calc.steps if step is not old]
    return calc.derive(symbol, limit, old.quantity, old.meaning)
