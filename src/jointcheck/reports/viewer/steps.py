"""A calculation's working for all its rows, so that the page only has to put numbers into blanks."""

import ast
from typing import Any

import numpy as np

from jointcheck.arrays import Array, distinct
from jointcheck.calculation.working import Calculation, Step
from jointcheck.reports.common.language import Say
from jointcheck.reports.common.wording import typeset_units
from jointcheck.reports.common.working import as_applied, parse, pretty_symbol
from jointcheck.reports.viewer.columns import packed
from jointcheck.units import FORMULA


def packed_steps(calc: Calculation, system: str, say: Say) -> list[dict[str, Any]]:
    """Return the steps, with values in N, mm and MPa. `size` is that of the unit in which the formulas hold."""

    def as_shown(text: str) -> str:
        return typeset_units(say(text))

    steps = {step.symbol: step for step in calc.steps if step.symbol}
    values = {symbol: step.values / FORMULA[system][step.quantity].size for symbol, step in steps.items()}
    return [
        {
            "name": step.symbol,
            "symbol": pretty_symbol(step.symbol),
            "meaning": say(step.meaning),
            "quantity": step.quantity,
            "size": FORMULA[system][step.quantity].size,
            "shown": packed(step.shown, int),
            "values": packed(step.values, as_shown if step.quantity == "text" else None),
            "formula": _formulas(step, steps, values) if step.formula else None,
        }
        for step in calc.steps
    ]


def _formulas(step: Step, steps: dict[str, Step], values: dict[str, Array]) -> dict[str, Any]:
    """Return each row's formula. Rows differ only in their branches and missing terms, so few need writing out."""
    formula = parse(step.formula)
    names = _names(formula) & steps.keys()
    tested = {name for node in ast.walk(formula) if isinstance(node, ast.Compare) for name in _names(node)}
    keys = (values[name] if name in tested else np.where(steps[name].shown, np.inf, values[name]) for name in names)
    first, codes = distinct(step.shown, *keys, *(steps[name].shown for name in names & tested))
    written = [
        as_applied(
            step.formula,
            {name: float(values[name][row]) for name in names},
            {name for name in names if not steps[name].shown[row]},
        )
        for row in first
    ]
    variants = list(dict.fromkeys(written))
    return packed(np.array([variants.index(formula) for formula in written])[codes], variants.__getitem__)


def _names(node: ast.AST) -> set[str]:
    return {inner.id for inner in ast.walk(node) if isinstance(inner, ast.Name)}
