"""A workbook of plain tables, in which users' text stays text."""

import math
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path

from openpyxl import Workbook
from openpyxl.cell import WriteOnlyCell
from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE
from openpyxl.styles import Font, PatternFill
from openpyxl.utils import get_column_letter

_HEADER_FONT, _HEADER_FILL = Font(bold=True, color="FFFFFF"), PatternFill("solid", fgColor="1F3864")
_LONGEST_TEXT = 32_767


def write_plain_workbook(
    sheets: Mapping[str, Sequence[Sequence[object]]], path: Path, text_columns: Iterable[str] = ()
) -> None:
    """Each sheet is a header row and its rows. What is typed into `text_columns` stays text: 007, not 7."""
    workbook = Workbook(write_only=True)
    workbook.properties.creator = "jointcheck"
    as_text = set(text_columns)
    for title, rows in sheets.items():
        sheet = workbook.create_sheet(title)
        for index, column in enumerate(zip(*rows[:500], strict=True), 1):
            dimensions = sheet.column_dimensions[get_column_letter(index)]
            dimensions.width = min(max(len(str(value)) for value in column) + 4, 90)
            if column[0] in as_text:
                dimensions.number_format = "@"
        sheet.freeze_panes = "A2"
        sheet.auto_filter.ref = f"A1:{get_column_letter(len(rows[0]))}{len(rows)}"
        sheet.print_title_rows = "1:1"
        sheet.page_setup.orientation, sheet.page_setup.fitToHeight = "landscape", 0
        sheet.sheet_properties.pageSetUpPr.fitToPage = True
        for number, row in enumerate(rows):
            cells = [WriteOnlyCell(sheet, _storable(value)) for value in row]
            for cell, header in zip(cells, rows[0], strict=True):
                if isinstance(cell.value, str):
                    cell.data_type = "s"  # never a formula, whatever it starts with
                if number == 0:
                    cell.font, cell.fill = _HEADER_FONT, _HEADER_FILL
                elif header in as_text:
                    cell.number_format = "@"
            sheet.append(cells)
    workbook.save(path)


def _storable(value: object) -> str | float | None:
    if isinstance(value, int | float):
        return value if math.isfinite(value) else None if math.isnan(value) else "∞"
    return ILLEGAL_CHARACTERS_RE.sub(" ", str(value))[:_LONGEST_TEXT] if value else None
