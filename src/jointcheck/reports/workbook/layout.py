"""The workbook's looks, and the ways to lay tables on a sheet."""

import math
from collections.abc import Iterable, Mapping, Sequence
from functools import partial
from itertools import zip_longest
from typing import Any, NamedTuple

import numpy as np
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.page import PageMargins
from openpyxl.worksheet.properties import PageSetupProperties

from jointcheck.arrays import Array
from jointcheck.reports.common.memo import Memo
from jointcheck.reports.workbook.package import Cell, Look, Page

NAVY = "1F3864"
LINE_HEIGHT = 12.5
_UPRIGHT_LINES = 10
_PROSE = 1.2  # running text is narrower than figures
_CHARACTER = 0.86  # widths count our 9-point characters, and Excel counts 11-point ones

PLAIN = Look()
TITLE = Look(bold=True, size=14, colour=NAVY)
HEADING = Look(bold=True, size=11, colour=NAVY)
REMARK = Look(colour="595959")
HEADER = Look(fill=NAVY, colour="FFFFFF", bold=True, align="center", wrap=True, boxed=True)
SUBHEADER = HEADER._replace(fill="D9E1F2", colour=NAVY)
TEXT = Look(boxed=True, align="left")
CENTRED = Look(boxed=True, align="center")
WRAPPED = Look(boxed=True, wrap=True)

RED, AMBER, GREEN, BLUE, GREY = "F8C9C4", "FFE9A8", "D5EDD2", "D6E6F5", "E7E7E7"
STATUS_LOOKS = {
    "fail": CENTRED._replace(fill=RED, colour="9C0006", bold=True),
    "incomplete": CENTRED._replace(fill=GREY),
    "not_checked": CENTRED._replace(fill=GREY),
    "provisional": CENTRED._replace(fill=BLUE),
    "pass": CENTRED._replace(fill=GREEN),
    "not_applicable": CENTRED._replace(colour="808080"),
}


def number_look(decimals: int) -> Look:
    """Return the look of a number with this many decimals and a separator of thousands."""
    fraction = "." + "0" * decimals if decimals else ""
    return Look(f"#,##0{fraction}_ ", boxed=True)


class Column(NamedTuple):
    """One column of a table: its header, its values and how they look."""

    header: str
    values: Array
    looks: Sequence[Look] = (TEXT,)
    chosen: Array | None = None  # each row's position in `looks`
    width: float = 0  # zero: to fit
    upright: bool = False  # its header reads upwards, so that it can be narrow


def lines_of(text: str, width: float) -> int:
    """Estimate how many lines the text takes in a cell that is `width` characters wide."""
    return sum(max(math.ceil(1.08 * len(line) / width), 1) for line in text.split("\n"))


def set_up(page: Page, widths: Sequence[float], footer: str = "", landscape: bool = True) -> None:
    """Set the sheet's column widths, footer and printing: on A4 if that leaves the text readable, else on A3."""
    sheet = page.sheet
    for index, width in enumerate(widths, 1):
        sheet.column_dimensions[get_column_letter(index)].width = _CHARACTER * width
    sheet.sheet_view.showGridLines = False
    sheet.sheet_properties.pageSetUpPr = PageSetupProperties(fitToPage=True)
    sheet.page_setup.orientation = "landscape" if landscape else "portrait"
    sheet.page_setup.paperSize = sheet.PAPERSIZE_A3 if sum(widths) > 200 else sheet.PAPERSIZE_A4
    sheet.page_setup.fitToHeight, sheet.page_setup.fitToWidth = 0, math.ceil(sum(widths) / 350)
    sheet.page_margins = PageMargins(0.4, 0.4, 0.5, 0.6, 0.3, 0.3)
    printable = "".join(character for character in footer[:80] if character.isprintable())
    sheet.oddFooter.left.text = printable.replace("&", "&&") or None
    sheet.oddFooter.center.text, sheet.oddFooter.right.text = "&A", "&P / &N"


def _fitting_width(column: Column) -> float:
    """Return a width, in characters, that fits the column's header and values."""
    longest_word = max(map(len, column.header.split()), default=0)
    if column.values.dtype.kind in "fi":
        finite = column.values[np.isfinite(column.values)]
        content = 1.35 * len(f"{abs(finite).max(initial=0):.0f}") + len(column.looks[0].format.partition(".")[2]) + 1
    else:
        content = max((len(value) if isinstance(value, str) else 8 for value in set(column.values.tolist())), default=0)
    return min(max(content, longest_word, len(column.header) / 5, 6) + 2, 62)


def add_table(page: Page, columns: Sequence[Column], footer: str = "", frozen: int = 1) -> int:
    """Add a table whose header stays in view and on every printed page, with filters. Return the header's row."""
    widths = shared_widths([columns])
    header = add_header(page, columns, widths)
    add_rows(page, columns, widths)
    set_up(page, widths, footer)
    keep_header_in_view(page, header, frozen)
    add_filter(page, header, len(columns))
    return header


def add_tables(page: Page, tables: Mapping[str, Sequence[Column]], footer: str = "") -> None:
    """Add tables one under another, each below its heading. The last is the long one, and gets the filters."""
    widths = shared_widths(tables.values())
    for heading, columns in tables.items():
        page.add(height=6)
        page.add([Cell(heading, HEADING)], 18)
        header = add_header(page, columns, widths)
        add_rows(page, columns, widths)
        add_filter(page, header, len(columns))
    set_up(page, widths, footer)
    keep_header_in_view(page, 1, 0)


def shared_widths(tables: Iterable[Sequence[Column]]) -> list[float]:
    """Return the widths of a sheet's columns, each wide enough for every table on it."""
    widths = ([column.width or _fitting_width(column) for column in columns] for columns in tables)
    return [max(stacked) for stacked in zip_longest(*widths, fillvalue=0)]


def add_header(page: Page, columns: Sequence[Column], widths: Sequence[float], look: Look = HEADER) -> int:
    """Add a row of the columns' headers, tall enough for their text, and return its number."""
    lines = max(
        _UPRIGHT_LINES if column.upright else lines_of(column.header, width - 2)
        for column, width in zip(columns, widths, strict=False)
    )
    cells = [Cell(column.header, look._replace(upright=column.upright)) for column in columns]
    return page.add(cells, LINE_HEIGHT * (lines + 1))


def add_rows(page: Page, columns: Sequence[Column], widths: Sequence[float]) -> None:
    """Add the columns' values as rows, each tall enough for its wrapped text."""
    heights = None
    for column, width in zip(columns, widths, strict=False):
        if column.looks[0].wrap:
            counts = Memo(partial(lines_of, width=width)).of_each(column.values.tolist())
            needed = LINE_HEIGHT * np.minimum(counts, 30)
            heights = needed if heights is None else np.maximum(heights, needed)
    page.add_columns([(column.values, column.looks, column.chosen) for column in columns], heights)


def keep_header_in_view(page: Page, header: int, frozen: int) -> None:
    """Keep this row, and so many columns, on the screen and on every printed page."""
    sheet: Any = page.sheet
    sheet.freeze_panes = f"{get_column_letter(frozen + 1)}{header + 1}"
    sheet.print_title_rows = f"{header}:{header}"
    if frozen:
        sheet.print_title_cols = f"A:{get_column_letter(frozen)}"


def add_filter(page: Page, header: int, columns: int) -> None:
    """Let the user filter the rows under this header. A sheet has one filter, so this replaces any other."""
    page.sheet.auto_filter.ref = f"A{header}:{get_column_letter(columns)}{page.rows}"


def add_paragraph(page: Page, text: str, widths: Sequence[float], look: Look = PLAIN) -> None:
    """Add a row of text that wraps across columns of these widths."""
    row = page.add([Cell(text, look._replace(wrap=True))], LINE_HEIGHT * lines_of(text, _PROSE * sum(widths)) + 2)
    page.merge(row, 1, len(widths))
