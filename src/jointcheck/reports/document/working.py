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
    """Add one check's clause, working and note. `check` is a row of `outcome.checks`.

    If the check could not be made, only its capacity is worked.
    """
    combination = check.combination and msg("combination {name}", name=check.combination)
    report.text(joined("; ", [check.clause, combination]), "Clause")
    report.grid(_Working(report, outcome, check).rows(), _SHARES, "WorkingTable")
    if check.note:
        report.text(typeset_units(report.say(msg("Note: {note}", note=check.note))), "Remark")


class _Working:
    """Lays out the recorded steps of one check at one joint as the rows of a table."""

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
            needed = self._symbols_behind(self._calc.capacity_symbol)
            self._steps = [step for step in self._steps if step.symbol in needed]

    def _symbols_behind(self, symbol: str) -> set[str]:
        """Return the symbol, and every symbol that it is computed from."""
        used = ast.walk(self._formulas[symbol]) if symbol in self._formulas else ()
        return {symbol}.union(*(self._symbols_behind(node.id) for node in used if isinstance(node, ast.Name)))

    def rows(self) -> list[list[Cell]]:
        """Return the table's rows: the given values and equations in their order, then the ratio and the result."""
        rows: list[list[Cell]] = []
        has_room = False  # the last row holds one given value
        for step in self._steps:
            # The start of the working stays with its heading, and the result with the step before it.
            keep = len(rows) < 2 or step is self._steps[-1]
            if not step.symbol:
                value = paragraph(typeset_units(self._report.say(step.values[self._check.row])), "TableText", keep=True)
                rows.append([self._meaning_cell(step.meaning, True), Cell(value, 3)])
            elif self._is_derived(step):
                rows.append(
                    self._equation_cells(step.meaning, self._symbol(step.symbol), self._equation_sides(step), keep)
                )
            elif self._symbol(step.symbol).width + len(self._value_text(step)) > _WIDEST_PAIRED:
                meaning, given = self._given_cells(step, keep)
                rows.append([meaning, given._replace(span=3)])
            elif has_room:
                rows[-1] = [*rows[-1][:2], *self._given_cells(step, keep)]
            else:
                rows.append([*self._given_cells(step, keep), Cell(paragraph("", "TableText"), 2)])
            has_room = len(rows[-1]) == 3
        return [*rows, *self._ratio_rows(), self._result_row()]

    def _is_derived(self, step: Step) -> bool:
        """Return whether the step is computed by a formula, and not simply given."""
        return step.symbol in self._formulas and not isinstance(self._formulas[step.symbol], ast.Constant)

    def _meaning_cell(self, text: str, keep: bool) -> Cell:
        """Return the cell that says in words what a step means. `keep` holds it on the page of the next row."""
        return Cell(paragraph(self._report.as_markup(text), "TableText", keep=keep))

    def _value_text(self, step: Step) -> str:
        """Return the step's value with its unit, in the display units."""
        value = format_value(float(step.values[self._check.row]), step.quantity, self._units)
        return typeset_units(self._report.say(value))

    def _given_cells(self, step: Step, keep: bool) -> list[Cell]:
        """Return two cells for a given value: its meaning, and "symbol = value"."""
        value = self._value_text(step).replace("inf", "∞").replace("-", "−")
        content = runs(as_text(symbol_of(step.symbol, self._report.say)), " = ", value.replace(" ", "\xa0"))
        return [self._meaning_cell(step.meaning, keep), Cell(paragraph(content, "GivenValue", keep=keep))]

    def _symbol(self, name: str) -> Math:
        """Typeset the symbol of this name."""
        return equations.variable(symbol_of(name, self._report.say))

    def _figure(self, name: str) -> Math:
        """Typeset the number that is substituted for this symbol, or a question mark if it is not known."""
        return upright("?") if math.isnan(self._values[name]) else number(format_figure(self._values[name]))

    def _result_of(self, step: Step) -> Math:
        """Typeset the step's value with its unit."""
        if math.isnan(self._values[step.symbol]):
            return upright(self._value_text(step))
        digits, space, unit = self._value_text(step).partition(" ")
        return in_a_row(number(digits), upright(space + unit))

    def _equation_sides(self, step: Step) -> list[Math]:
        """Return the sides of a step's equation: the formula in symbols, then in numbers, then its result."""
        formula = self._formulas[step.symbol]
        substituted = not isinstance(formula, ast.Name) and not math.isnan(self._values[step.symbol])
        names = (self._symbol, self._figure) if substituted else (self._symbol,)
        return [*(typeset(formula, name) for name in names), self._result_of(step)]

    def _equation_cells(self, meaning: str, symbol: Math, sides: list[Math], keep: bool) -> list[Cell]:
        """Return the cells of an equation's row. The equation stands beside its meaning, or below it if too wide."""

        def paragraphs(lines: list[Math]) -> str:
            return "".join(paragraph(equations.displayed(line), "Equation", keep=keep) for line in lines)

        lines = equations.lines_of(symbol, sides, _ROOM)
        if all(line.width <= _ROOM for line in lines):
            return [self._meaning_cell(meaning, keep), Cell(paragraphs(lines), 3)]
        lines = equations.lines_of(symbol, sides, _WHOLE_ROOM)
        return [Cell(self._meaning_cell(meaning, keep).paragraphs + paragraphs(lines), 4)]

    def _ratio_rows(self) -> list[list[Cell]]:
        """Return the row that works out the ratio, or no rows if the check has no finite ratio.

        Such a check may fail for another reason, which its note gives.
        """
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
        return [self._equation_cells(msg("ratio"), equations.fraction(*map(self._symbol, pair)), sides, True)]

    def _result_row(self) -> list[Cell]:
        """Return the last row, which gives the check's status, and its basis if the bars are not as drawn."""
        report, check = self._report, self._check
        word = status_word(report, check.status)
        if check.basis not in ("detailed", ""):
            word = runs(word, ", ", report.as_markup(msg("on {basis} bars", basis=word_for(check.basis))))
        heading = paragraph(report.as_markup(msg("Result")), "TableText")
        return [Cell(heading), Cell(paragraph(word, "FormText"), 3)]
