"""The working of every check, with a row per joint and direction and a column per step. Like checks share a sheet."""

from collections.abc import Iterator
from itertools import count
from typing import NamedTuple

import numpy as np
import pandas as pd

from jointcheck.arrays import Array, as_objects, objects, pick, texts
from jointcheck.calculation.catalogue import CHECKS, GROUPS
from jointcheck.calculation.working import Calculation, Step
from jointcheck.checks.outcome import by_check
from jointcheck.messages import joined, msg
from jointcheck.reports.common.language import FRAME_WORDS, word_for
from jointcheck.reports.common.working import pretty_formula, pretty_symbol, ratio_formula
from jointcheck.reports.workbook import layout
from jointcheck.reports.workbook.context import Context
from jointcheck.reports.workbook.layout import Column
from jointcheck.reports.workbook.package import Page
from jointcheck.units import DISPLAY, Quantity

UNKNOWN = "?"
RECOMPUTED = ("joint_shear", "joint_hoop_area", "scwb", "panel_zone_shear")  # on the sheet Calculation
_LOCKED = msg("Filter here, and sort on the Matrix: this sheet is locked, with no password, to keep the links true.")


# The other checks share two sheets, so that the workbook has at most 15.
_MAIN_SHEETS = {
    "joint_shear": CHECKS["joint_shear"].title,
    "panel_zone_shear": CHECKS["joint_shear"].title,
    "joint_hoop_area": CHECKS["joint_hoop_area"].title,
    "scwb": CHECKS["scwb"].title,
}
_COMMON_COLUMNS = 11  # before the steps


class Block(NamedTuple):
    """The rows of one check that share their steps."""

    title: str
    number: int  # of the outcome's calculations
    rows: pd.DataFrame


class CheckSheet(NamedTuple):
    """A block, and where it was written."""

    title: str
    page: Page
    calc: Calculation
    rows: pd.DataFrame  # of the outcome's checks
    first_row: int
    columns: dict[str, int]  # by symbol (a text by its step's number), and "status", "ratio", "demand" and "capacity"


class Workings:
    """Records the sheet and row on which each row of the outcome's checks is worked out."""

    def __init__(self, sheets: list[CheckSheet]) -> None:
        self._pages: dict[int, Page] = {}
        self._rows: dict[int, int] = {}
        for sheet in sheets:
            rows = sheet.rows.index.tolist()
            self._pages |= dict.fromkeys(rows, sheet.page)
            self._rows |= zip(rows, count(sheet.first_row))

    def link(self, page: Page, row: int, column: int, check_row: int) -> None:
        """Make a cell of `page` a link to the working of the row `check_row` of the outcome's checks."""
        page.link(row, column, self._pages[check_row], self._rows[check_row])


def add_check_sheets(context: Context) -> list[CheckSheet]:
    """Add the sheets that hold the working of every check, and return where each block of rows was written."""
    by_sheet: dict[str, list[Block]] = {}
    for check, rows in by_check(context.outcome.checks):
        by_sheet.setdefault(_sheet_of(check), []).extend(_blocks(context, check, rows))
    written: list[CheckSheet] = []
    for name, blocks in by_sheet.items():
        if len(blocks) > 1:
            written += _add_shared_sheet(context, name, blocks)
        else:
            written.append(_add_sheet(context, blocks[0]))
    return written


def _sheet_of(check: str) -> str:
    """Return the name of the sheet that holds this check's working."""
    shared = msg("Member checks") if CHECKS[check].group == "member" else GROUPS["joint"]
    return _MAIN_SHEETS.get(check, shared)


def _blocks(context: Context, check: str, rows: pd.DataFrame) -> Iterator[Block]:
    """Split one check's rows into a block for each of its calculations that has steps."""
    calculation = rows["calculation"].to_numpy()
    numbers = pd.unique(calculation).tolist()
    worked = sorted(number for number in numbers if context.outcome.calculations[number].steps) or numbers[:1]
    # Nodes with no working stand in the first block of their check.
    home = np.where(np.isin(calculation, worked), calculation, worked[0])
    for number, title in zip(worked, _block_titles(context, check, worked), strict=True):
        yield Block(title, number, rows[home == number] if len(worked) > 1 else rows)


def _block_titles(context: Context, check: str, calculations: list[int]) -> list[str]:
    """Return a title for each calculation of a check. Those after the first name their material or frame type."""
    outcome, title = context.outcome, context.title(check)
    if len(calculations) == 1:
        return [title]
    joints = [outcome.calculations[number].joint for number in calculations]
    materials = [outcome.joints["material"].iat[joint_rows[0]] for joint_rows in joints]
    names = [title]
    for material, joint_rows in zip(materials[1:], joints[1:], strict=True):
        words = [word_for(material)] if material != materials[0] else []
        if materials.count(material) > 1:
            words += [
                FRAME_WORDS.get(frame, frame) for frame in outcome.frame.joints["frame_type"].iloc[joint_rows].unique()
            ]
        names.append(f"{title} ({context.say(joined(', ', words))})")
    return names


def _add_sheet(context: Context, block: Block) -> CheckSheet:
    """Add a sheet that holds one block, whose steps are in the header that stays in view."""
    page = context.page(block.title, joined(". ", [_ratio_definition(context, block), _LOCKED]), context.legend)
    page.keep_order()
    columns, places = _columns(context, block, named_values=False)
    header = layout.add_table(page, columns, context.footer, frozen=2)
    return CheckSheet(block.title, page, context.outcome.calculations[block.number], block.rows, header + 1, places)


def _add_shared_sheet(context: Context, name: str, blocks: list[Block]) -> list[CheckSheet]:
    """Add a sheet of several blocks, under one filter. Each block has a header of its own for its steps."""
    page, say, sheets = context.page(name, _LOCKED, context.legend), context.say, []
    page.keep_order()
    tables = []
    for block in blocks:
        # A link lands far below the block's header, so each value names itself, unless Excel must compute with it.
        is_recomputed = context.outcome.calculations[block.number].check in RECOMPUTED
        columns, places = _columns(context, block, named_values=not is_recomputed)
        titles = Column(block.title, texts(len(block.rows), block.title), (layout.TEXT,), width=30)
        tables.append(([titles, *columns], {symbol: place + 1 for symbol, place in places.items()}))
    widths = layout.shared_widths(columns for columns, _ in tables)
    common = [
        column._replace(header=column.header.partition("\n")[0]) for column in tables[0][0][: _COMMON_COLUMNS + 1]
    ]
    common[0] = common[0]._replace(header=say(msg("Check")))
    steps = [
        common[0]._replace(header=say(msg("Step {number}", number=n + 1))) for n in range(len(widths) - len(common))
    ]
    header = layout.add_header(page, [*common, *steps], widths)
    for block, (columns, places) in zip(blocks, tables, strict=True):
        first_row = layout.add_header(page, columns, widths, layout.SUBHEADER) + 1
        layout.add_rows(page, columns, widths)
        calc = context.outcome.calculations[block.number]
        sheets.append(CheckSheet(block.title, page, calc, block.rows, first_row, places))
    layout.set_up(page, widths, context.footer)
    layout.keep_header_in_view(page, header, 3)
    layout.add_filter(page, header, len(widths))
    return sheets


def _ratio_definition(context: Context, block: Block) -> str:
    """Return the text "Ratio = ..." with the formula of the block's check, or empty text if it has none."""
    calc = context.outcome.calculations[block.number]
    # The catalogue's formula has a φ, and an assessment has none.
    as_worked = context.outcome.assessment is not None and calc.steps
    formula = ratio_formula(calc) if as_worked else CHECKS[calc.check].formula
    return formula and joined(" = ", [msg("Ratio"), formula])


def _columns(context: Context, block: Block, named_values: bool) -> tuple[list[Column], dict[str, int]]:
    """Return a block's columns, and the number of each as `CheckSheet.columns` has it."""
    say, rows, calc = context.say, block.rows, context.outcome.calculations[block.number]
    about, in_calc = CHECKS[calc.check], np.where(rows["calculation"].to_numpy() == block.number, rows["row"], -1)
    status, basis = as_objects(rows["status"]), as_objects(rows["basis"])
    scale, formula = DISPLAY["si"][about.quantity].size, ratio_formula(calc) if calc.steps else ""
    sides = [
        context.measures(say(header), rows[name].to_numpy() * scale, about.quantity)
        for header, name in ((msg("Demand"), "demand"), (msg("Capacity"), "capacity"))
    ]
    columns = [
        context.texts(msg("Joint"), rows["joint"]),
        Column(say(msg("Direction")), as_objects(rows["direction"]), (layout.CENTRED,)),
        context.texts(msg("Detail"), context.marks[rows["joint_row"].to_numpy()]),
        context.statuses(msg("Status"), status),
        context.ratios(f"{say(msg('Ratio'))}\n{formula}", rows["ratio"], status, basis, about.is_strength),
        *(_with_unit(context, side, about.quantity) if named_values else side for side in sides),
        context.words(msg("Basis"), basis),
        context.texts(msg("Clause"), rows["clause"]),
        context.texts(msg("Combination"), rows["combination"]),
        context.texts(msg("Note"), rows["note"], wrap=True),
    ]
    places = {"status": 4, "ratio": 5, "demand": 6, "capacity": 7}
    for index, step in enumerate(calc.steps):
        shown = pick(step.shown, in_calc, False) & (status != "not_applicable")
        if shown.any():
            column = _step_column(context, step, in_calc, shown)
            columns.append(_with_symbol_and_unit(context, step, column) if named_values and step.symbol else column)
            places[step.symbol or str(index)] = len(columns)
    return columns, places


def _with_unit(context: Context, column: Column, quantity: Quantity) -> Column:
    """Show the unit in each cell, which stays a number."""
    look, unit = column.looks[0], context.unit(quantity).typeset
    return column._replace(looks=(look._replace(format=f'{look.format.removesuffix("_ ")}" {unit} "'),), width=17)


def _with_symbol_and_unit(context: Context, step: Step, column: Column) -> Column:
    """Write each value of a step with its symbol and its unit."""
    symbol, unit = pretty_symbol(step.symbol), context.unit(step.quantity)

    def named(value: float | str) -> str:
        figure = value if isinstance(value, str) else f"{value + 0.0:.{unit.decimals}f} {unit.typeset}".rstrip()
        return f"{symbol} = {figure}"

    codes, values = pd.factorize(column.values)
    cells = pick(objects(map(named, values.tolist())), codes, "")
    return Column(column.header.rpartition("\n")[0], cells, (layout.TEXT,), width=20)


def _step_column(context: Context, step: Step, rows: Array, shown: Array) -> Column:
    """Return the column of one step's values. A cell is blank unless `shown`, and "?" if its value is not known."""
    if step.quantity == "text":
        return context.texts(step.meaning, np.where(shown, step.values[rows], ""))
    formula = pretty_formula(step.formula)
    symbol = pretty_symbol(step.symbol) + (f" = {formula}" if formula and len(formula) < 50 else "")
    column = context.measures(
        f"{context.say(step.meaning)}\n{symbol}", np.where(shown, step.values[rows], np.nan), step.quantity
    )
    unknown = shown & np.isnan(column.values)
    if not unknown.any():
        return column
    values = column.values.astype(object)
    values[unknown] = UNKNOWN
    return column._replace(
        values=values, looks=(column.looks[0]._replace(align="right"),), width=max(13, len(column.header) / 5)
    )
