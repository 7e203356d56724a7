"""The joint-by-check matrix."""

from collections.abc import Iterator

import numpy as np
import pandas as pd
from openpyxl.utils import get_column_letter

from jointcheck.arrays import Array, any_by, pick, texts
from jointcheck.calculation.catalogue import CHECKS, GROUPS
from jointcheck.messages import msg
from jointcheck.reports.common.open_items import QUESTIONS_HEADING, open_questions
from jointcheck.reports.common.ranking import STRENGTH_CHECKS
from jointcheck.reports.workbook import layout
from jointcheck.reports.workbook.check_sheets import Workings
from jointcheck.reports.workbook.context import Context, worst_first
from jointcheck.reports.workbook.layout import Column
from jointcheck.reports.workbook.package import Cell, Page

MATRIX_REMARK = msg(
    "Click a ratio to see its working. The Summary has the open questions, and what each pass leaves to the engineer."
)

_BANDS = [layout.HEADER._replace(fill=fill, align="left", wrap=False, boxed=False) for fill in ("5B7DB1", "3F5F94")]
_NARROW = 6.5


def fill_matrix(context: Context, page: Page, workings: Workings) -> int:
    """Fill the sheet of each joint's ratio in each check, and return the number of the first joint's row.

    A main check has a column for each direction; any other has one column, for the worse direction.
    """
    checks, columns = context.outcome.checks, _joint_columns(context)
    groups, targets = [""] * len(columns), []
    for check, direction, at in _worst_by_joint(checks, len(context.outcome.joints)):
        columns.append(_check_column(context, check, direction, at))
        groups.append(CHECKS[check].group)
        targets.append((len(columns), at))
    _add_bands(context, page, groups)
    first_row = layout.add_table(page, columns, context.footer) + 1
    for column, at in targets:
        for row, check_row in enumerate(at.tolist(), first_row):
            if check_row >= 0:
                workings.link(page, row, column, check_row)
        if groups[column - 1] == "member":
            page.sheet.column_dimensions[get_column_letter(column)].outlineLevel = 1
    return first_row


def _worst_by_joint(checks: pd.DataFrame, size: int) -> Iterator[tuple[str, str, Array]]:
    """Yield each column's check, its direction, and each joint's worst row of the checks (or -1)."""
    ranked = worst_first(checks)
    rows, joint, direction, status = (
        np.asarray(column) for column in (ranked.index, ranked["joint_row"], ranked["direction"], ranked["status"])
    )
    by_check_id = ranked.groupby("check", sort=False).indices
    for check, about in CHECKS.items():
        positions = by_check_id.get(check)
        if positions is None or (status[positions] == "not_applicable").all():
            continue
        for axis in "XY" if about.group == "main" and (direction[positions] != "").any() else [""]:
            shown = positions[(direction[positions] == axis) | (direction[positions] == "")] if axis else positions
            joints, first = np.unique(joint[shown], return_index=True)
            at = np.full(size, -1)
            at[joints] = rows[shown[first]]
            yield check, axis, at


def _joint_columns(context: Context) -> list[Column]:
    """Return the matrix's first columns: each joint's name, place, verdict, highest ratio and open questions."""
    outcome = context.outcome
    joints, checks = outcome.joints, outcome.checks
    unmade = (checks["status"] == "not_checked") & checks["check"].isin(STRENGTH_CHECKS)
    is_whole = ~any_by(checks["joint_row"].to_numpy(), unmade, len(joints))
    strength = context.say(msg("Highest strength ratio"))
    columns = [
        context.texts(msg("Joint"), joints["joint"]),
        context.texts(msg("Storey"), joints["story"]),
        context.words(msg("Position"), joints["position"]),
        context.texts(msg("DXF detail"), context.marks),
        context.statuses(msg("Verdict"), joints["verdict"]),
        context.joint_ratios(strength, joints["strength_ratio"], joints["verdict"], is_whole),
    ]
    asked = texts(len(joints))
    for question in open_questions(outcome):
        asked[question.rows] += f", {question.number}"
    if outcome.questions:
        numbers = context.texts(QUESTIONS_HEADING, [text.removeprefix(", ") for text in asked])
        columns.append(numbers._replace(looks=(layout.CENTRED,)))
    return columns


def _check_column(context: Context, check: str, direction: str, at: Array) -> Column:
    """Return the narrow column of one check's ratios. `at` has each joint's row of the checks, or -1."""
    checks: pd.DataFrame = context.outcome.checks
    status, basis = (pick(checks[name], at, "") for name in ("status", "basis"))
    header = f"{context.title(check)} {direction}".rstrip()
    column = context.ratios(header, pick(checks["ratio"], at), status, basis, CHECKS[check].is_strength)
    room = 1.35 * len(context.say(msg("FAIL"))) if (status == "fail").any() else 0
    return column._replace(width=_NARROW + room, upright=True)


def _add_bands(context: Context, page: Page, groups: list[str]) -> None:
    """Add a row of coloured bands that name the groups of checks. `groups` has each column's group, if any."""
    order = list(dict.fromkeys(groups))
    cells: list[Cell | None] = []
    for previous, group in zip(["", *groups], groups, strict=False):
        if group:
            title = context.say(GROUPS[group]) if group != previous else ""
            cells.append(Cell(title, _BANDS[order.index(group) % 2]))
        else:
            cells.append(None)
    page.add(cells, 15)
