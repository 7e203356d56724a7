"""A calculation's recorded steps as an engineer would write them by hand."""

import ast
import math
import operator
import re
from collections.abc import Callable
from functools import cache
from typing import NamedTuple

from jointcheck.calculation.working import Calculation, Step
from jointcheck.messages import msg
from jointcheck.units import DISPLAY, FORMULA, Quantity

_GREEK = {
    "alpha": "α",
    "gamma": "γ",
    "kappa": "κ",
    "lam": "λ",
    "phi": "φ",
    "psi": "ψ",
    "rho": "ρ",
    "eps": "ε",
    "sum": "Σ",
}
_SUBSTITUTION_NOTES = {
    "si": msg("Numbers are substituted in N, mm and MPa."),
    "inch-pound": msg("Numbers are substituted in lb, in and psi."),
}
_SIGNS = {"neg": "−", "pos": "+"}
_OPERATORS: dict[type, tuple[str, int, Callable[[float, float], float]]] = {
    ast.Add: ("+", 1, operator.add),
    ast.Sub: ("−", 1, operator.sub),
    ast.Mult: ("×", 2, operator.mul),
    ast.Div: ("/", 2, lambda a, b: a / b if b else math.inf * a),
    ast.Pow: ("^", 3, operator.pow),
}
_COMPARISONS: dict[type, Callable[[float, float], bool]] = {
    ast.Lt: operator.lt,
    ast.LtE: operator.le,
    ast.Gt: operator.gt,
    ast.GtE: operator.ge,
}
_FUNCTIONS: dict[str, Callable[..., float]] = {
    "min": min,
    "max": max,
    "abs": abs,
    "sqrt": lambda value: math.sqrt(value) if value >= 0 else math.nan,
}
_ATOM = 4


class Line(NamedTuple):
    """One step of a check's working, as text."""

    meaning: str
    symbol: str  # empty for a line of text
    formula: str  # empty for an input
    substituted: str  # in the code's own units
    value: str  # in the display units


def pretty_symbol(symbol: str) -> str:
    """Return a recorded symbol as it is printed: phi_Vn is φVn, fc_1 is f'c1, and Ash_req is Ash,req."""
    first, *rest = symbol.split("_")
    text = _GREEK.get(first, "f'c" if first == "fc" else first)
    for index, part in enumerate(rest):
        joined = (
            part.isdigit()
            or part in _SIGNS
            or (index == 0 and first in _GREEK and (part[0].isupper() or len(part) == 1))
        )
        text += _SIGNS.get(part, part) if joined else f",{part}"
    return text


def pretty_formula(formula: str) -> str:
    """Return a recorded formula as it is printed, with all of its branches."""
    return _formula_text(parse(formula), pretty_symbol)[0].replace("where(", "if(") if formula else ""


def ratio_formula(calc: Calculation) -> str:
    """Return the calculation's ratio in symbols: its demand over its capacity."""
    return f"{pretty_symbol(calc.demand_symbol)} / {pretty_symbol(calc.capacity_symbol)}"


def substitution_note(system: str) -> str:
    """Return the sentence that says in which units numbers are substituted, for an edition's system of units."""
    return _SUBSTITUTION_NOTES[system]


def format_value(value: float, quantity: Quantity, units: str, whole: bool = False) -> str:
    """Return a value as text with its display unit, or "not known" for NaN.

    `whole` drops the last decimal, for a figure that is known only roughly.
    """
    unit = DISPLAY[units][quantity]
    if math.isnan(value):
        return msg("not known")
    return f"{value / unit.size + 0.0:.{max(unit.decimals - whole, 0)}f} {unit.label}".rstrip()


@cache
def parse(formula: str) -> ast.expr:
    """Parse a recorded formula into a syntax tree."""
    return ast.parse(formula, mode="eval").body


def evaluate(node: ast.expr, values: dict[str, float]) -> float:
    """Return a parsed formula's value. The reports use it only to see which branch of a `where` a row took."""
    match node:
        case ast.Constant(value=float(value) | int(value)):
            return value
        case ast.Name(id=name):
            return values[name]
        case ast.UnaryOp(operand=operand):
            return -evaluate(operand, values)
        case ast.BinOp(left=left, op=op, right=right):
            return _OPERATORS[type(op)][2](evaluate(left, values), evaluate(right, values))
        case ast.Compare(left=left, ops=[op], comparators=[right]):
            return _COMPARISONS[type(op)](evaluate(left, values), evaluate(right, values))
        case ast.Call(func=ast.Name(id="where"), args=[condition, then, otherwise]):
            return evaluate(then if evaluate(condition, values) else otherwise, values)
        case ast.Call(func=ast.Name(id=name), args=args):
            return _FUNCTIONS[name](*(evaluate(arg, values) for arg in args))
    raise ValueError(f"not a recorded formula: {ast.unparse(node)}")


def formula_values(steps: list[Step], row: int, system: str) -> dict[str, float]:
    """Return each symbol's value in one row, in the units in which the edition's formulas hold."""
    return {step.symbol: float(step.values[row]) / FORMULA[system][step.quantity].size for step in steps if step.symbol}


def working(calc: Calculation, row: int, system: str, units: str) -> list[Line]:
    """Return the lines of one row's working: each step's meaning, symbol, formula, substitution and value.

    `system` is the edition's system of units, "si" or "inch-pound". `units` are the display units.
    """
    values = formula_values(calc.steps, row, system)
    hidden = {step.symbol for step in calc.steps if not step.shown[row]}
    figures, lines = {symbol: format_figure(value) for symbol, value in values.items()}, []
    for step in calc.steps:
        if not step.shown[row] or (step.quantity == "text" and not step.values[row]):
            continue
        if step.quantity == "text":
            lines.append(Line(step.meaning, "", "", "", step.values[row]))
            continue
        formula, blanks = as_applied(step.formula, values, hidden)
        substituted = "" if math.isnan(step.values[row]) else blanks.format_map(figures)
        value = format_value(float(step.values[row]), step.quantity, units)
        lines.append(Line(step.meaning, pretty_symbol(step.symbol), formula, substituted, value))
    return lines


def as_applied(formula: str, values: dict[str, float], hidden: set[str]) -> tuple[str, str]:
    """Return one row's formula twice: in printed symbols, and with a `{symbol}` where each number goes.

    The second is empty where it would add nothing.
    """
    if not formula:
        return "", ""
    node = applied_formula(formula, values, hidden)
    blanks = "" if isinstance(node, ast.Name | ast.Constant) else _formula_text(node, lambda name: f"{{{name}}}")[0]
    return _formula_text(node, pretty_symbol)[0], blanks


def applied_formula(formula: str, values: dict[str, float], hidden: set[str]) -> ast.expr:
    """Parse a formula, keeping only the branch that one row took and the terms that have a part in that row."""
    return _prune(parse(formula), values, hidden) or ast.Constant(0)


def format_figure(value: float) -> str:
    """Return a number as it is substituted in a formula: to about five figures, and in brackets if negative."""
    text = f"{value:.0f}" if abs(value) >= 1e4 else f"{value:.5g}"
    return f"({text})" if value < 0 else text


def _prune(node: ast.expr, values: dict[str, float], hidden: set[str]) -> ast.expr | None:
    """Return the formula with only the branch taken, and without its `hidden` terms. None stands for zero."""
    match node:
        case ast.Name(id=name) if name in hidden:
            return None if values[name] == 0 else ast.Constant(1) if values[name] == 1 else node
        case ast.Call(func=ast.Name(id="where"), args=[condition, then, otherwise]):
            return _prune(then if evaluate(condition, values) else otherwise, values, hidden)
        case ast.Call(func=func, args=args):
            kept = [part for arg in args if (part := _prune(arg, values, hidden)) is not None]
            return ast.Call(func, kept or [ast.Constant(0)], [])
        case ast.BinOp(left=left, op=op, right=right):
            first, second = _prune(left, values, hidden), _prune(right, values, hidden)
            if isinstance(op, ast.Add | ast.Sub) and second is None:
                return first
            if isinstance(op, ast.Add) and first is None:
                return second
            if isinstance(op, ast.Mult) and None in (first, second):
                return None
            return ast.BinOp(first or ast.Constant(0), op, second or ast.Constant(0))
    return node


def _formula_text(node: ast.expr, name: Callable[[str], str]) -> tuple[str, int]:
    """Return a parsed formula as text, and how tightly it binds. `name` gives the text for each symbol."""

    def within(inner: ast.expr, rank: int) -> str:
        """Return an operand's text, in brackets if it binds less tightly than `rank`."""
        text, inner_rank = _formula_text(inner, name)
        return text if inner_rank >= rank else f"({text})"

    match node:
        case ast.Name(id=symbol):
            return name(symbol), _ATOM
        case ast.Constant(value=float(value) | int(value)):
            return f"{value:.6g}", _ATOM
        case ast.BinOp(left=left, op=op, right=right):
            sign, rank, _ = _OPERATORS[type(op)]
            return f"{within(left, rank)} {sign} {within(right, rank + (sign in '−/^'))}", rank
        case ast.Call(func=ast.Name(id="sqrt"), args=[arg]):
            return f"√{within(arg, _ATOM)}", _ATOM
        case ast.Call(func=ast.Name(id=function), args=args):
            return f"{function}({', '.join(within(arg, 0) for arg in args)})", _ATOM
    return re.sub(r"[A-Za-z_]\w*", lambda match: name(match[0]), ast.unparse(node)), 0
