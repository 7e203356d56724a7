"""A value that has both a lower and an upper limit."""

from jointcheck.calculation.terms import Term, where
from jointcheck.calculation.working import Calculation
from jointcheck.messages import msg


def between_limits(calc: Calculation, value: Term, low: Term, high: Term, lowest: Term | None = None) -> None:
    """Compare a value with its lower or its upper limit, whichever gives the larger ratio.

    `lowest`, if given, is compared with the lower limit in place of `value`.
    """
    lowest = value if lowest is None else lowest
    quantity = next(step.quantity for step in calc.steps if step.symbol == value.text)
    too_little = low / lowest > value / high
    meaning = msg("the lower limit, or the value if it is nearer the upper")
    calc.compare(
        calc.derive("demand", where(too_little, low, value), quantity, meaning),
        calc.derive("capacity", where(too_little, lowest, high), quantity, msg("the value, or the upper limit")),
    )
    calc.add_note(too_little.value, msg("the lower limit governs"))
    calc.add_note(~too_little.value, msg("the upper limit governs"))
