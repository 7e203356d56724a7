"""A sheet for each check, with a row per joint and direction and a column per step of the working."""

from itertools import count
from typing import NamedTuple

import numpy as np
import pandas as pd

from jointcheck.arrays import Array, as_objects, pick
from jointcheck.calculation.catalogue import CHECKS
from jointcheck.calculation.working import Calculation, Step
from jointcheck.checks.outcome import by_check
from jointcheck.messages import joined, msg
from jointcheck.reports.common.language import FRAME_WORDS, word_for
from jointcheck.reports.common.working import pretty_formula, pretty_symbol, ratio_formula
from jointcheck.reports.workbook import layout
from jointcheck.reports.workbook.context import Context
from jointcheck.reports.workbook.layout import Column
from jointcheck.reports.workbook.package import Page
from jointcheck.units import DISPLAY

UNKNOWN = "?"
_LOCKED = msg("Filter here, and sort on the Matrix: this sheet is locked, with no password, to keep the links true.")


class CheckSheet(NamedTuple):
    page: Page
    calc: Calculation
    rows: pd.DataFrame  # of the outcome's checks
    first_row: int
    columns: dict[str, int]  # by symbol (a text by its step's number), and "status", "ratio", "demand" and "capacity"


class Workings:
    """Where each row of the outcome's checks is worked out."""

    def __init__(self, sheets: list[CheckSheet]) -> None:
        self._pages: dict[int, Page] = {}
        self._rows: dict[int, int] = {}
        for sheet in sheets:
            rows = sheet.rows.index.tolist()
            self._pages |= dict.fromkeys(rows, sheet.page)
            self._rows |= zip(rows, count(sheet.first_row))

    def link(self, page: Page, row: int, column: int, check_row: int) -> None:
        page.link(row, column, self._pages[check_row], self._rows[check_row])


def add_check_sheets(context: Context) -> list[CheckSheet]:
    outcome, sheets = context.outcome, []
    for check, rows in by_check(outcome.checks):
        calculation = rows["calculation"].to_numpy()
        numbers = pd.unique(calculation).tolist()
        worked = sorted(number for number in numbers if outcome.calculations[number].steps) or numbers[:1]
        # Nodes with no working stand on the first sheet of their check.
        home = np.where(np.isin(calculation, worked), calculation, worked[0])
        for number, name in zip(worked, _sheet_names(context, check, worked), strict=True):
            sheets.append(_add_sheet(context, name, number, rows[home == number] if len(worked) > 1 else rows))
    return sheets


def _sheet_names(context: Context, check: str, calculations: list[int]) -> list[str]:
    """Those after the first begin with what sets them apart, as Excel cuts a long name short."""
    outcome, title = context.outcome, context.title(check)
    if len(calculations) == 1:
        return [title]
    joints = [outcome.calculations[number].joint for number in calculations]
    materials = [outcome.joints["material"].iat[own[0]] for own in joints]
    names = [title]
    for material, own in zip(materials[1:], joints[1:], strict=True):
        words = [word_for(material)] if material != materials[0] else []
        if materials.count(material) > 1:
            words += [FRAME_WORDS.get(frame, frame) for frame in outcome.frame.joints["frame_type"].iloc[own].unique()]
        prefix = context.say(joined(" ", words))
        names.append(f"{prefix[:1].upper()}{prefix[1:]} {title}")
    return names


def _add_sheet(context: Context, name: str, number: int, rows: pd.DataFrame) -> CheckSheet:
    outcome, say = context.outcome, context.say
    calc, joint = outcome.calculations[number], rows["joint_row"].to_numpy()
    about, own = CHECKS[calc.check], np.where(rows["calculation"].to_numpy() == number, rows["row"], -1)
    status, basis = as_objects(rows["status"]), as_objects(rows["basis"])
    scale = DISPLAY["si"][about.quantity].size
    ratio, formula = msg("Ratio"), ratio_formula(calc) if calc.steps else ""
    # The catalogue's formula has a φ, and an assessment has none.
    general = formula if outcome.assessment is not None else about.formula
    page = context.page(name, joined(". ", [general and joined(" = ", [ratio, general]), _LOCKED]), context.legend)
    page.keep_order()
    columns = [
        context.texts(msg("Joint"), rows["joint"]),
        Column(say(msg("Direction")), as_objects(rows["direction"]), (layout.CENTRED,)),
        context.texts(msg("Detail"), context.marks[joint]),
        context.statuses(msg("Status"), status),
        context.ratios(f"{say(ratio)}\n{formula}", rows["ratio"], status, basis, about.is_strength),
        context.measures(say(msg("Demand")), rows["demand"].to_numpy() * scale, about.quantity),
        context.measures(say(msg("Capacity")), rows["capacity"].to_numpy() * scale, about.quantity),
        context.words(msg("Basis"), basis),
        context.texts(msg("Clause"), rows["clause"]),
        context.texts(msg("Combination"), rows["combination"]),
        context.texts(msg("Note"), rows["note"], wrap=True),
    ]
    places = {"status": 4, "ratio": 5, "demand": 6, "capacity": 7}
    judged = status != "not_applicable"
    for index, step in enumerate(calc.steps):
        shown = pick(step.shown, own, False) & judged
        if shown.any():
            columns.append(_step_column(context, step, own, shown))
            places[step.symbol or str(index)] = len(columns)
    header = layout.add_table(page, columns, context.footer, frozen=2)
    return CheckSheet(page, calc, rows, header + 1, places)


def _step_column(context: Context, step: Step, rows: Array, shown: Array) -> Column:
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
