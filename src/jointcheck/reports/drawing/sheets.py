"""A1 sheets: the summary, the schedules, the key plans, then the details. Sizes are in mm on paper."""

import math
from dataclasses import dataclass, field
from itertools import count, groupby
from typing import NamedTuple

from jointcheck.checks.outcome import Outcome
from jointcheck.messages import msg
from jointcheck.reports.drawing import layers
from jointcheck.reports.drawing.detail import Details
from jointcheck.reports.drawing.lettering import Words
from jointcheck.reports.drawing.schedule import schedule_pages
from jointcheck.reports.drawing.shapes import Box, Figure
from jointcheck.reports.drawing.summary import Summary
from jointcheck.reports.drawing.title_strip import DETAILS, LISTS, PLANS, STRIP_WIDTH, draw_title_strip, legend

A1 = 841.0, 594.0
_BINDING, _EDGE, _GAP = 15.0, 10.0, 2.0
ROOM = A1[0] - _BINDING - _EDGE - STRIP_WIDTH - 2 * _GAP, A1[1] - 2 * _EDGE - 2 * _GAP
_TOP_LEFT = _BINDING + _GAP, A1[1] - _EDGE - _GAP


class Window(NamedTuple):
    """A figure, and the box on the paper in which it is shown."""

    figure: Figure
    box: Box


@dataclass
class Sheet:
    title: str
    size: tuple[float, float] = A1
    windows: list[Window] = field(default_factory=list)
    paper: Figure = field(default_factory=Figure)
    number: str = ""


def lay_out(outcome: Outcome, details: Details, plans: dict[str, Figure], members: list[Figure]) -> list[Sheet]:
    """Arrange the summary, schedules, key plans and details on numbered sheets, each with its title strip.

    `members` are the schedules of the beams and the columns.
    """
    say = details.say
    names = {id(figure): name for name, figure in plans.items()}
    names |= {id(detail.figure): mark for mark, detail in details.by_mark.items()}
    plan_sheets = _pack_on_sheets(list(plans.values()), say(msg("Key plans")))
    detail_sheets = _pack_on_sheets([detail.figure for detail in details.by_mark.values()], say(msg("Details")))
    for index, sheet in enumerate(plan_sheets + detail_sheets, 101):
        sheet.number = f"JC-{index}"
    sheet_of = {id(window.figure): sheet.number for sheet in detail_sheets for window in sheet.windows}
    pages = list(schedule_pages(outcome, details, sheet_of, ROOM))
    summary = Summary(outcome, say, ROOM)
    lists = [Sheet(say(msg("Summary")))]
    if len(pages) == 1 and pages[0].extent().bottom + summary.bottom > _GAP - ROOM[1]:
        lists[0].title = say(msg("Summary and joint schedule"))
        lists[0].paper.place(pages.pop(), _TOP_LEFT[0], _TOP_LEFT[1] + summary.bottom)
    for page in pages:
        lists.append(Sheet(say(msg("Joint schedule"))))
        lists[-1].paper.place(page, *_TOP_LEFT)
    lists += _pack_on_sheets(members, say(msg("Beam and column schedules")))
    for index, sheet in enumerate(lists, 1):
        sheet.number = f"JC-{index:03}"
    sheets = lists + plan_sheets + detail_sheets
    by_title = groupby(sheets, lambda sheet: sheet.title)
    summary.add_contents([(title, [sheet.number for sheet in group]) for title, group in by_title])
    lists[0].paper.place(summary.page, *_TOP_LEFT)
    for sheet in plan_sheets + detail_sheets:
        first, last = (names[id(window.figure)] for window in (sheet.windows[0], sheet.windows[-1]))
        sheet.title += f" {first}" if len(sheet.windows) == 1 else f" {first} - {last}"
    numbers = count(1)
    for kind, sheets_of_kind in ((LISTS, lists), (PLANS, plan_sheets), (DETAILS, detail_sheets)):
        notes = legend(kind, outcome, say, ROOM[1])
        for sheet in sheets_of_kind:
            _draw_frame(
                sheet, outcome, notes, say, say(msg("{number} of {total}", number=next(numbers), total=len(sheets)))
            )
    return sheets


def _pack_on_sheets(figures: list[Figure], title: str) -> list[Sheet]:
    """Place the figures on sheets in rows, in their order. A figure too large for A1 gets a sheet of its own size."""
    sheets: list[Sheet] = []
    x = y = row_height = 0.0
    for figure in figures:
        width, height = figure.extent().width / figure.scale, figure.extent().height / figure.scale
        if x + width > ROOM[0]:
            x, y, row_height = 0, y + row_height + _GAP, 0
        if not sheets or y + height > ROOM[1] or width > ROOM[0] or sheets[-1].size != A1:
            x = y = row_height = 0
            sheets.append(
                Sheet(title, (A1[0] + max(math.ceil(width - ROOM[0]), 0), A1[1] + max(math.ceil(height - ROOM[1]), 0)))
            )
        left, top = _BINDING + _GAP + x, sheets[-1].size[1] - _EDGE - _GAP - y
        sheets[-1].windows.append(Window(figure, Box(left, top - height, left + width, top)))
        x, row_height = x + width + _GAP, max(row_height, height)
    for sheet in sheets:
        _centre_lone_figure(sheet)
    return sheets


def _centre_lone_figure(sheet: Sheet) -> None:
    """Move the figure to the middle of an A1 sheet that has only one."""
    if len(sheet.windows) == 1 and sheet.size == A1:
        figure, box = sheet.windows[0]
        dx, dy = (ROOM[0] - box.width) / 2, (ROOM[1] - box.height) / 2
        sheet.windows[0] = Window(figure, Box(box.left + dx, box.bottom - dy, box.right + dx, box.top - dy))


def _draw_frame(sheet: Sheet, outcome: Outcome, notes: Figure, say: Words, place: str) -> None:
    """Draw the sheet's border and title strip. `place` is its place in the set, such as "3 of 12"."""
    border = Box(_BINDING, _EDGE, sheet.size[0] - _EDGE, sheet.size[1] - _EDGE)
    sheet.paper.outline(layers.BORDER, border.corners)
    scales = ", ".join(f"1:{scale:g}" for scale in sorted({window.figure.scale for window in sheet.windows}))
    size = "A1" if sheet.size == A1 else f"{sheet.size[0]:.0f} × {sheet.size[1]:.0f}"
    fields: list[tuple[str, str]] = [
        (msg("Title"), sheet.title),
        (msg("Scale"), f"{scales or '-'} ({size})"),
        (msg("Sheet"), place),
        (msg("Drawing number"), sheet.number),
    ]
    draw_title_strip(sheet.paper, border._replace(left=border.right - STRIP_WIDTH), notes, outcome, say, fields)
