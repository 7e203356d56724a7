"""One check at one joint, step by step: what is given, then each formula in symbols, in numbers, and its result."""

import ast
import math
from typing import Any

from jointcheck.calculation.working import Calculation, Step
from jointcheck.checks.outcome import Outcome
from jointcheck.messages import joined, msg
from jointcheck.reports.common.language import word_for
from jointcheck.reports.common.wording import typeset_units
from jointcheck.reports.common.working import applied_formula, format_figure, format_value, formula_values
from jointcheck.reports.document import equations
from jointcheck.reports.document.equations import Math, in_a_row, number, typeset, upright
from jointcheck.reports.document.markup import Cell, paragraph, runs
from jointcheck.reports.document.report import Report
from jointcheck.reports.document.results import status_word
from jointcheck.reports.document.symbols import as_text, symbol_of

# Given values stand two to a row, each after its meaning. An equation takes the last three columns, or all four.
_SHARES = (28, 23, 26, 23)
_ROOM, _WHOLE_ROOM = 55, 76  # in digits of 12 points, the size at which LibreOffice sets every equation
_WIDEST_PAIRED = 18


def add_working(report: Report, outcome: Outcome, check: Any) -> None:
    """`check` is a row of `outcome.checks`. Of one that could not be made, only the capacity is worked."""
    combination = check.combination and msg("combination {name}", name=check.combination)
    report.text(joined("; ", [check.clause, combination]), "Clause")
    report.grid(_Working(report, outcome, check).rows(), _SHARES, "WorkingTable")
    if check.note:
        report.text(typeset_units(report.say(msg("Note: {note}", note=check.note))), "Remark")


class _Working:
    def __init__(self, report: Report, outcome: Outcome, check: Any) -> None:
        self._report, self._check, self._units = report, check, outcome.settings.units
        self._calc: Calculation = outcome.calculations[check.calculation]
        steps, row = self._calc.steps, check.row
        self._values = formula_values(steps, row, outcome.edition.k.system)
        hidden = {step.symbol for step in steps if not step.shown[row]}
        self._steps = [step for step in steps if step.shown[row] and (step.symbol or step.values[row])]
        self._formulas = {
            step.symbol: applied_formula(step.formula, self._values, hidden) for step in self._steps if step.formula
        }
        if check.status == "not_checked":
            needed = self._behind(self._calc.capacity_symbol)
            self._steps = [step for step in self._steps if step.symbol in needed]

    def _behind(self, symbol: str) -> set[str]:
        """The symbol, and all that it is worked out from."""
        used = ast.walk(self._formulas[symbol]) if symbol in self._formulas else ()
        return {symbol}.union(*(self._behind(node.id) for node in used if isinstance(node, ast.Name)))

    def rows(self) -> list[list[Cell]]:
        rows: list[list[Cell]] = []
        has_room = False  # the last row holds one given value
        for step in self._steps:
            # The start of the working stays with its heading, and the result with the step before it.
            keep = len(rows) < 2 or step is self._steps[-1]
            if not step.symbol:
                value = paragraph(typeset_units(self._report.say(step.values[self._check.row])), "TableText", keep=True)
                rows.append([self._meaning(step.meaning, True), Cell(value, 3)])
            elif self._is_derived(step):
                rows.append(self._equation(step.meaning, self._symbol(step.symbol), self._sides(step), keep))
            elif self._symbol(step.symbol).width + len(self._shown(step)) > _WIDEST_PAIRED:
                meaning, given = self._given(step, keep)
                rows.append([meaning, given._replace(span=3)])
            elif has_room:
                rows[-1] = [*rows[-1][:2], *self._given(step, keep)]
            else:
                rows.append([*self._given(step, keep), Cell(paragraph("", "TableText"), 2)])
            has_room = len(rows[-1]) == 3
        return [*rows, *self._ratio(), self._result()]

    def _is_derived(self, step: Step) -> bool:
        return step.symbol in self._formulas and not isinstance(self._formulas[step.symbol], ast.Constant)

    def _meaning(self, text: str, keep: bool) -> Cell:
        return Cell(paragraph(self._report.said(text), "TableText", keep=keep))

    def _shown(self, step: Step) -> str:
        value = format_value(float(step.values[self._check.row]), step.quantity, self._units)
        return typeset_units(self._report.say(value))

    def _given(self, step: Step, keep: bool) -> list[Cell]:
        value = self._shown(step).replace("inf", "∞").replace("-", "−")
        content = runs(as_text(symbol_of(step.symbol, self._report.say)), " = ", value.replace(" ", "\xa0"))
        return [self._meaning(step.meaning, keep), Cell(paragraph(content, "GivenValue", keep=keep))]

    def _symbol(self, name: str) -> Math:
        return equations.variable(symbol_of(name, self._report.say))

    def _figure(self, name: str) -> Math:
        return upright("?") if math.isnan(self._values[name]) else number(format_figure(self._values[name]))

    def _result_of(self, step: Step) -> Math:
        if math.isnan(self._values[step.symbol]):
            return upright(self._shown(step))
        digits, space, unit = self._shown(step).partition(" ")
        return in_a_row(number(digits), upright(space + unit))

    def _sides(self, step: Step) -> list[Math]:
        formula = self._formulas[step.symbol]
        substituted = not isinstance(formula, ast.Name) and not math.isnan(self._values[step.symbol])
        names = (self._symbol, self._figure) if substituted else (self._symbol,)
        return [*(typeset(formula, name) for name in names), self._result_of(step)]

    def _equation(self, meaning: str, symbol: Math, sides: list[Math], keep: bool) -> list[Cell]:
        def paragraphs(lines: list[Math]) -> str:
            return "".join(paragraph(equations.displayed(line), "Equation", keep=keep) for line in lines)

        lines = equations.lines_of(symbol, sides, _ROOM)
        if all(line.width <= _ROOM for line in lines):
            return [self._meaning(meaning, keep), Cell(paragraphs(lines), 3)]
        lines = equations.lines_of(symbol, sides, _WHOLE_ROOM)
        return [Cell(self._meaning(meaning, keep).paragraphs + paragraphs(lines), 4)]

    def _ratio(self) -> list[list[Cell]]:
        """None where the check fails for a reason of its own, which its note gives."""
        calc, ratio = self._calc, self._check.ratio
        if not math.isfinite(ratio):
            return []
        steps = {step.symbol: step for step in calc.steps}
        pair = calc.demand_symbol, calc.capacity_symbol
        digits = f"{max(ratio, 1.001) if ratio > 1 else ratio:.3f}"
        sides = [
            equations.fraction(*(self._result_of(steps[symbol]) for symbol in pair)),
            in_a_row(number(digits), equations.sign(">" if ratio > 1 else "≤"), number("1")),
        ]
        return [self._equation(msg("ratio"), equations.fraction(*map(self._symbol, pair)), sides, True)]

    def _result(self) -> list[Cell]:
        report, check = self._report, self._check
        word = status_word(report, check.status)
        if check.basis not in ("detailed", ""):
            word = runs(word, ", ", report.said(msg("on {basis} bars", basis=word_for(check.basis))))
        heading = paragraph(report.said(msg("Result")), "TableText")
        return [Cell(heading), Cell(paragraph(word, "FormText"), 3)]
