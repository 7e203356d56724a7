"""Any one joint, recomputed by Excel's own formulas from its inputs, beside the program's values."""

import ast
from typing import Any

import numpy as np
from openpyxl.formatting.rule import Rule
from openpyxl.styles import Font
from openpyxl.styles.differential import DifferentialStyle
from openpyxl.utils import get_column_letter
from openpyxl.workbook.defined_name import DefinedName
from openpyxl.worksheet.datavalidation import DataValidation

from jointcheck.calculation.catalogue import CHECKS
from jointcheck.calculation.working import Step
from jointcheck.messages import msg
from jointcheck.reports.common.working import parse, pretty_formula, pretty_symbol, ratio_formula
from jointcheck.reports.workbook import layout
from jointcheck.reports.workbook.check_sheets import RECOMPUTED, UNKNOWN, CheckSheet
from jointcheck.reports.workbook.context import Context
from jointcheck.reports.workbook.layout import CENTRED, HEADER, TEXT, WRAPPED
from jointcheck.reports.workbook.package import Cell, Look, Page
from jointcheck.units import FORMULA

_WIDTHS = (44, 13, 52, 9, 16, 16, 16, 16)
_LIVE = "EG"  # the columns of the formulas, for X and for Y
_BESIDE = {"E": "F", "G": "H"}  # those of the program's values
_PICKED = "$B$4"
_OPERATORS = {
    ast.Add: "+",
    ast.Sub: "-",
    ast.Mult: "*",
    ast.Div: "/",
    ast.Pow: "^",
    ast.Lt: "<",
    ast.LtE: "<=",
    ast.Gt: ">",
    ast.GtE: ">=",
}


def excel_formula(node: ast.expr, cells: dict[str, str]) -> str:
    """Translate a parsed formula into Excel's syntax. `cells` gives the address of each symbol's cell."""
    match node:
        case ast.Name(id=name):
            return cells[name]
        case ast.BinOp(left=left, op=op, right=right) | ast.Compare(left=left, ops=[op], comparators=[right]):
            return f"({excel_formula(left, cells)}{_OPERATORS[type(op)]}{excel_formula(right, cells)})"
        case ast.Call(func=ast.Name(id=name), args=args):
            # MIN and MAX pass over text, so a bare reference to an unknown value is made to fail.
            suffix = "+0" if name in ("min", "max") else ""
            parts = (excel_formula(arg, cells) + (suffix if isinstance(arg, ast.Name) else "") for arg in args)
            return f"{'IF' if name == 'where' else name.upper()}({','.join(parts)})"
    return ast.unparse(node)


def fill_live_sheet(context: Context, page: Page, sheets: list[CheckSheet], matrix: Page, first_row: int) -> None:
    """Fill the sheet on which the user picks a joint and Excel recomputes its main checks.

    The list of joints is read from the `matrix`, starting at its `first_row`.
    """
    joints, say = context.outcome.joints, context.say
    joint = int(joints["strength_ratio"].fillna(-1).to_numpy().argmax())
    names = f"{matrix.reference}$A${first_row}:$A${first_row + len(joints) - 1}"
    context.book.workbook.defined_names["Joints"] = DefinedName("Joints", attr_text=names)
    page.add()
    bold = layout.PLAIN._replace(bold=True)
    picked = Cell(joints["joint"].iat[joint], Look("@", layout.AMBER, bold=True, size=11, boxed=True))
    page.merge(page.add([Cell(say(msg("Pick a joint:")), bold), picked, Cell("", picked.look)], 20), 2, 3)
    choice = DataValidation(type="list", formula1="Joints", showErrorMessage=True)
    choice.add(_PICKED.replace("$", ""))
    page.sheet.add_data_validation(choice)
    for sheet in sheets:
        if sheet.calc.check in RECOMPUTED and sheet.calc.steps:
            _Block(context, page, sheet, joint).add()
    layout.set_up(page, _WIDTHS, context.footer)
    page.sheet.freeze_panes, page.sheet.print_title_rows = "A5", "4:4"


class _Block:
    """The lines of the live sheet for one check, in both directions.

    The parameter `live` of its methods is the letter of one direction's column of formulas.
    """

    def __init__(self, context: Context, page: Page, sheet: CheckSheet, joint: int) -> None:
        self.context, self.page, self.sheet, self.calc = context, page, sheet, sheet.calc
        self.units = FORMULA[context.outcome.edition.k.system]
        self.positions = [
            np.flatnonzero((sheet.rows["joint_row"] == joint) & (sheet.rows["direction"] == axis)) for axis in "XY"
        ]
        self.found = [next(sheet.rows.iloc[position].itertuples(), None) for position in self.positions]
        self.rows: dict[str, int] = {}
        self.finder = 0

    def add(self) -> None:
        """Add the check's heading, a line for each of its steps, and its result."""
        page, say = self.page, self.context.say
        page.add()
        page.add([Cell(self.sheet.title, layout.HEADING)], 18)
        headers = [say(text) for text in (msg("Quantity"), msg("Symbol"), msg("Formula"), msg("Unit"))]
        headers += [f"{axis}: {kind}" for axis in "XY" for kind in ("Excel", say(msg("program")))]
        page.add([Cell(text, HEADER) for text in headers])
        self._add_finder_row()
        for index, step in enumerate(self.calc.steps):
            if step.symbol:
                self._add_step(step)
            elif str(index) in self.sheet.columns:
                self._add_text(step, self.sheet.columns[str(index)])
        rows = sorted(self.rows.values())
        for live in _LIVE:
            # A line that has no part in this joint, such as a second beam's, is left blank.
            blank = f'INDEX(${_BESIDE[live]}:${_BESIDE[live]},ROW())=""'
            rule = Rule(type="expression", formula=[blank], dxf=DifferentialStyle(font=Font(color="FFFFFF")))
            page.sheet.conditional_formatting.add(" ".join(f"{live}{row}" for row in rows), rule)
        self._add_result()

    def _range(self, column: int) -> str:
        """Return the Excel range of one column of this check's rows on its sheet of working."""
        letter, first = get_column_letter(column), self.sheet.first_row
        return f"{self.sheet.page.reference}${letter}${first}:${letter}${first + len(self.sheet.rows) - 1}"

    def _stored(self, column: int, live: str) -> str:
        """Return the Excel expression that looks up the picked joint's value in one column of the working."""
        return f"INDEX({self._range(column)},{live}${self.finder})"

    def _add_finder_row(self) -> None:
        """Add the line whose formulas find the picked joint's row in the working, for each direction."""
        cells = []
        for axis, position in zip("XY", self.positions, strict=True):
            # EXACT, because MATCH would read * and ? in a name as wildcards.
            formula = f'IFERROR(MATCH(1,EXACT({self._range(1)},{_PICKED})*({self._range(2)}="{axis}"),0),"")'
            cells += [
                Cell(int(position[0]) + 1 if len(position) else "", CENTRED, formula, over_arrays=True),
                Cell("", TEXT),
            ]
        self.finder = self.page.add(
            [Cell(self.context.say(msg("entry on the check's own sheet")), TEXT), *[Cell("", TEXT)] * 3, *cells]
        )

    def _add_text(self, step: Step, column: int) -> None:
        """Add a line for a step that is text, merged across both columns of each direction."""
        cells, look = [], WRAPPED._replace(colour="595959")
        for live, check_row in zip(_LIVE, self.found, strict=True):
            text = step.values[check_row.row] if check_row and self._has_step(step, check_row) else ""
            cells += [
                Cell(self.context.say(text), look, f'IFERROR({self._stored(column, live)}&"","")'),
                Cell("", TEXT),
            ]
        longest = max(map(self.context.say, set(step.values)), key=len)
        height = layout.LINE_HEIGHT * layout.lines_of(longest, sum(_WIDTHS[-2:]))
        row = self.page.add([Cell(self.context.say(step.meaning), look), *[Cell("", TEXT)] * 3, *cells], height)
        for first in (5, 7):
            self.page.merge(row, first, first + 1)

    @staticmethod
    def _has_step(step: Step, check_row: Any) -> bool:
        """Return whether this row of the checks exists, applies, and uses the step."""
        return bool(check_row and check_row.status != "not_applicable" and step.shown[check_row.row])

    def _add_step(self, step: Step) -> None:
        """Add a line for a step that is a number: Excel's formula beside the program's value, in each direction."""
        unit, column = self.units[step.quantity], self.sheet.columns.get(step.symbol)
        factor = self.context.unit(step.quantity).size / unit.size
        look = layout.number_look(unit.decimals + (unit.decimals > 0))._replace(align="right")
        hidden = step.values[~step.shown & np.isfinite(step.values)]
        absent = float(hidden[0]) / unit.size if len(hidden) else 0.0
        self.rows[step.symbol] = row = self.page.rows + 1
        cells = []
        for live, check_row in zip(_LIVE, self.found, strict=True):
            shown = self._has_step(step, check_row)
            number = float(step.values[check_row.row]) / unit.size if check_row and shown else absent
            value, beside = UNKNOWN if np.isnan(number) else number, f"{_BESIDE[live]}{row}"
            stored = self._stored(column, live) if column else '""'
            scaled = stored if factor == 1 else f"{stored}*{factor:.15g}"
            program = f'IF({live}${self.finder}="","",IF(ISNUMBER({stored}),{scaled},{stored}&""))'
            formula = f'IF({beside}="",{absent:.15g},{beside})'
            if step.formula:
                places = {name: f"{live}{at}" for name, at in self.rows.items()}
                formula = f'IFERROR({excel_formula(parse(step.formula), places)},"{UNKNOWN}")'
            cells += [
                Cell(value, look._replace(colour="000000" if step.formula else "0000C0"), formula),
                Cell(value if shown else "", look, program),
            ]
        meaning, text = self.context.say(step.meaning), pretty_formula(step.formula)
        height = layout.LINE_HEIGHT * max(layout.lines_of(meaning, _WIDTHS[0]), layout.lines_of(text, _WIDTHS[2]))
        self.page.add(
            [
                Cell(meaning, WRAPPED),
                Cell(pretty_symbol(step.symbol), TEXT),
                Cell(text, WRAPPED),
                Cell(unit.typeset or "-", CENTRED),
                *cells,
            ],
            height,
        )

    def _add_result(self) -> None:
        """Add the lines of the demand, the capacity, the ratio and the status."""
        context, calc, quantity = self.context, self.calc, CHECKS[self.calc.check].quantity
        bold, unit = TEXT._replace(bold=True), context.unit(quantity)
        for name, title, symbol, values in (
            ("demand", msg("Demand"), calc.demand_symbol, calc.demand),
            ("capacity", msg("Capacity"), calc.capacity_symbol, calc.capacity),
        ):
            cells, look = [], layout.number_look(unit.decimals)._replace(bold=True, align="right")
            for live, check_row in zip(_LIVE, self.found, strict=True):
                value = values[check_row.row] / unit.size if check_row and np.isfinite(values[check_row.row]) else ""
                stored = self._stored(self.sheet.columns[name], live)
                program = f'IFERROR(IF(ISNUMBER({stored}),{stored},""),"")'
                scaled = f"{live}{self.rows[symbol]}*{self.units[quantity].size / unit.size:.15g}"
                formula = f'IF({_BESIDE[live]}{self.page.rows + 1}="","",IFERROR({scaled},"{UNKNOWN}"))'
                cells += [Cell(value, look, formula), Cell(value, look, program)]
            self.page.add(
                [
                    Cell(context.say(title), bold),
                    Cell(pretty_symbol(symbol), bold),
                    Cell("", TEXT),
                    Cell(unit.typeset, CENTRED),
                    *cells,
                ]
            )
        ratios, statuses, row = [], [], self.page.rows
        look = layout.number_look(3)._replace(bold=True, align="right")
        for live, check_row in zip(_LIVE, self.found, strict=True):
            ratio = check_row.ratio if check_row and np.isfinite(check_row.ratio) else ""
            stored = self._stored(self.sheet.columns["ratio"], live)
            ratios += [
                Cell(ratio, look, f'IFERROR({live}{row - 1}/{live}{row},"")'),
                Cell(ratio, look, f'IFERROR(IF(ISNUMBER({stored}),{stored},""),"")'),
            ]
            status = f'IFERROR({self._stored(self.sheet.columns["status"], live)},"")'
            statuses += [Cell("", TEXT), Cell(context.word(check_row.status) if check_row else "", look, status)]
        formula = ratio_formula(calc)
        self.page.add(
            [Cell(context.say(msg("Ratio")), bold), Cell("", TEXT), Cell(formula, bold), Cell("-", CENTRED), *ratios]
        )
        self.page.add([Cell(context.say(msg("Status")), bold), *[Cell("", TEXT)] * 3, *statuses])
