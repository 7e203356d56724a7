"""Recorded formulas as Word's own equations (Office Math Markup)."""

import ast
from collections.abc import Callable, Iterable
from typing import NamedTuple

from jointcheck.reports.document.markup import Markup, escaped
from jointcheck.reports.document.symbols import Symbol

_SUM, _PRODUCT, _FRACTION, _POWER, _ATOM = range(5)
_INFIX: dict[type, tuple[str, int]] = {ast.Add: ("+", _SUM), ast.Sub: ("−", _SUM), ast.Mult: ("×", _PRODUCT)}
_FONT = '<w:rPr><w:rFonts w:ascii="Cambria Math" w:hAnsi="Cambria Math"/></w:rPr>'
_SUBSCRIPT_SIZE = 0.65
_SIGN_WIDTH = 2.0


class Math(NamedTuple):
    """A piece of an equation, as Office Math Markup."""

    markup: str
    width: float  # roughly, in digits
    rank: int = _ATOM  # how tightly it binds


Names = Callable[[str], Math]


def _run(text: str) -> Math:
    """Return text in the equation's usual style, in which letters are italic."""
    return Math(f"<m:r>{_FONT}<m:t>{escaped(text)}</m:t></m:r>", len(text))


def upright(text: str) -> Math:
    """Return a word or a unit, set upright."""
    run = f'<m:r><m:rPr><m:nor/></m:rPr>{_FONT}<m:t xml:space="preserve">{escaped(text)}</m:t></m:r>'
    return Math(run if text else "", len(text))


def sign(text: str) -> Math:
    """Return an operator such as + or =, with the width that its spacing takes."""
    return _run(text)._replace(width=_SIGN_WIDTH)


def number(text: str) -> Math:
    """Typeset a number from its text. An exponent becomes a power of ten. A negative number may come in brackets."""
    if text.startswith("("):
        return _bracketed(number(text[1:-1]))
    digits, _, exponent = text.partition("e")
    written = _run(digits.replace("-", "−").replace("inf", "∞"))
    if exponent:
        return in_a_row(written, sign("×"), _power(_run("10"), number(str(int(exponent)))), rank=_PRODUCT)
    return written._replace(rank=_SUM if text.startswith("-") else _ATOM)


def variable(symbol: Symbol) -> Math:
    """Typeset a symbol with its prefix and subscript."""
    base = upright(symbol.word) if symbol.word else _run(symbol.letter)._replace(width=1.5)
    if symbol.subscript:
        below = upright(symbol.subscript)
        base = Math(
            f"<m:sSub><m:e>{base.markup}</m:e><m:sub>{below.markup}</m:sub></m:sSub>",
            base.width + _SUBSCRIPT_SIZE * below.width,
        )
    return in_a_row(_run(symbol.prefix), base) if symbol.prefix else base


def in_a_row(*parts: Math, rank: int = _ATOM) -> Math:
    """Join the parts from left to right. `rank` says how tightly the whole binds."""
    return Math("".join(part.markup for part in parts), sum(part.width for part in parts), rank)


def fraction(above: Math, below: Math) -> Math:
    """Typeset a fraction with a horizontal bar."""
    markup = f"<m:f><m:num>{above.markup}</m:num><m:den>{below.markup}</m:den></m:f>"
    return Math(markup, max(above.width, below.width) + 1, _FRACTION)


def typeset(node: ast.expr, name: Names) -> Math:
    """Typeset a parsed formula. `name` returns each symbol typeset, or the number that stands for it."""

    def within(inner: ast.expr, rank: int) -> Math:
        """Typeset an operand, in brackets if it binds less tightly than `rank`."""
        written = typeset(inner, name)
        return written if written.rank >= rank else _bracketed(written)

    match node:
        case ast.Name(id=symbol):
            return name(symbol)
        case ast.Constant(value=float(value) | int(value)):
            return number(f"{value:.6g}")
        case ast.UnaryOp(op=ast.USub(), operand=operand):
            return _bracketed(in_a_row(sign("−"), within(operand, _PRODUCT)))
        case ast.BinOp(left=left, op=ast.Div(), right=right):
            return fraction(typeset(left, name), typeset(right, name))
        case ast.BinOp(left=left, op=ast.Pow(), right=right):
            return _power(within(left, _ATOM), typeset(right, name))
        case ast.BinOp(left=left, op=op, right=right):
            text, rank = _INFIX[type(op)]
            right_rank = rank + 1 if isinstance(op, ast.Sub) else rank  # a - (b + c) needs its brackets
            return in_a_row(within(left, rank), sign(text), within(right, right_rank), rank=rank)
    return _typeset_call(node, name)


def _typeset_call(node: ast.expr, name: Names) -> Math:
    """Typeset a call of sqrt, abs, min or max. Raise ValueError for anything else."""
    match node:
        case ast.Call(func=ast.Name(id="sqrt"), args=[argument]):
            inner = typeset(argument, name)
            markup = f'<m:rad><m:radPr><m:degHide m:val="1"/></m:radPr><m:deg/><m:e>{inner.markup}</m:e></m:rad>'
            return Math(markup, inner.width + 2, _POWER)
        case ast.Call(func=ast.Name(id="abs"), args=[argument]):
            return _bracketed(typeset(argument, name), "||")
        case ast.Call(func=ast.Name(id="min" | "max" as function)):
            first, *rest = (typeset(argument, name) for argument in _arguments(node, function))
            listed = in_a_row(first, *(part for argument in rest for part in (upright("; "), argument)))
            return in_a_row(upright(function), _bracketed(listed)) if rest else first
    raise ValueError(f"not a recorded formula: {ast.unparse(node)}")


def _arguments(node: ast.expr, function: str) -> Iterable[ast.expr]:
    """Return the arguments of nested calls of one function as one list: a, b and c for max(max(a, b), c)."""
    match node:
        case ast.Call(func=ast.Name(id=name), args=arguments) if name == function:
            return [inner for argument in arguments for inner in _arguments(argument, function)]
    return [node]


def _bracketed(inner: Math, pair: str = "()") -> Math:
    """Return the piece between a pair of brackets that grow to its height."""
    ends = f'<m:dPr><m:begChr m:val="{pair[0]}"/><m:endChr m:val="{pair[1]}"/></m:dPr>'
    return Math(f"<m:d>{ends}<m:e>{inner.markup}</m:e></m:d>", inner.width + 2)


def _power(base: Math, exponent: Math) -> Math:
    """Return the base with the exponent as its superscript."""
    markup = f"<m:sSup><m:e>{base.markup}</m:e><m:sup>{exponent.markup}</m:sup></m:sSup>"
    return Math(markup, base.width + _SUBSCRIPT_SIZE * exponent.width, _POWER)


def lines_of(symbol: Math, sides: list[Math], room: float) -> list[Math]:
    """Return "symbol = side = side" as lines, broken where they would be wider than `room`.

    Each line starts with the symbol, so that it can be read alone.
    """
    lines: list[Math] = []
    for side in sides:
        if not lines or lines[-1].width + _SIGN_WIDTH + side.width > room:
            lines.append(symbol)
        lines[-1] = in_a_row(lines[-1], sign("="), side)
    return lines


def displayed(line: Math) -> Markup:
    """Return a line of an equation as the left-aligned content of a paragraph."""
    aligned = '<m:oMathParaPr><m:jc m:val="left"/></m:oMathParaPr>'
    return Markup(f"<m:oMathPara>{aligned}<m:oMath>{line.markup}</m:oMath></m:oMathPara>")
