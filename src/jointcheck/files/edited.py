"""Sheets that people fill in, where a cell may be merged, hidden, struck out, an error or an uncalculated formula."""

import re
import zipfile
from collections.abc import Collection
from contextlib import suppress
from pathlib import Path

from python_calamine import CalamineSheet, SheetVisibleEnum

from jointcheck.files.grid import Concealment, Extra, Grid, Position, fingerprint
from jointcheck.files.number_formats import shown_text
from jointcheck.files.sheets import (
    CELL_LIMIT,
    Sheet,
    far_cell_error,
    is_workbook,
    open_workbook,
    read_sheets,
    refuse_far_cells,
)
from jointcheck.files.xls_marks import read_old_marks
from jointcheck.files.xlsx_marks import Marks, read_marks

# An .ods file with none of these shows just the values of its cells.
_ODS_FEATURES = re.compile(
    rb'visibility="(?:collapse|filter)"|line-through-style="(?!none)|<office:annotation|<draw:|:color="#ffffff"'
    rb'|diagonal-(?:bl-tr|tl-br)="(?!none)|<number:text>[^<]*[A-Za-z#\x80-\xff]|text-position="(?!0%)'
)


def read_grids(path: Path, encoding: str = "", only: Collection[str] | None = None) -> tuple[list[Grid], bool]:
    """Return the sheets as they look in Excel, and whether the file's form let all of that be seen.

    `only` names a workbook's sheets.
    """
    if not is_workbook(path):
        return [Grid(sheet.name, sheet.rows) for sheet in read_sheets(path, encoding)], True
    refuse_far_cells(path, only)
    with open_workbook(path) as workbook:
        names = [name for name in workbook.sheet_names if only is None or name in only]
        parsed = [workbook.get_sheet_by_name(name) for name in names]
        hidden = {sheet.name for sheet in workbook.sheets_metadata if sheet.visible != SheetVisibleEnum.Visible}
        marks = _marks(path, names)
    for sheet in parsed:
        if sheet.end and (sheet.end[0] + 1) * (sheet.end[1] + 1) > CELL_LIMIT:
            raise far_cell_error(path.name, sheet.name, sheet.end, CELL_LIMIT)
    is_seen_whole = bool(marks)
    if names and not is_seen_whole:
        marks = {names[0]: Marks(extras=[Extra("format", fingerprint(path.suffix, path.read_bytes()))])}
    return [_grid(sheet, marks.get(sheet.name, Marks()), sheet.name in hidden) for sheet in parsed], is_seen_whole


def read_edited_sheets(path: Path) -> list[Sheet]:
    """Return the sheets as plain tables, in which a merged cell holds for all that it covers."""
    sheets = []
    for grid in read_grids(path)[0]:
        rows = [list(row) for row in grid.rows]
        for (top, left), (bottom, right) in grid.merged:
            for row in rows[top : bottom + 1] if top < len(rows) and left < len(rows[top]) else ():
                # Words across several columns are a heading.
                last = right if isinstance(rows[top][left], float) else left
                row[left : last + 1] = [rows[top][left]] * len(row[left : last + 1])
        sheets.append(Sheet(grid.name, rows))
    return sheets


def _marks(path: Path, names: list[str]) -> dict[str, Marks]:
    """Return the formatting marks of each sheet, or nothing for a file whose formatting cannot be read."""
    if zipfile.is_zipfile(path):
        with zipfile.ZipFile(path) as archive:
            parts = archive.namelist()
            if "content.xml" in parts and not _ODS_FEATURES.search(archive.read("content.xml")):
                return {name: Marks() for name in names}
            return read_marks(archive, names) if "xl/workbook.xml" in parts else {}
    # The values were read, so whatever this second reader trips on must not refuse the file.
    with suppress(Exception):
        return read_old_marks(path, names)
    return {}


def _grid(sheet: CalamineSheet, marks: Marks, is_hidden: bool) -> Grid:
    rows: list[list[object]] = [list(row) for row in sheet.to_python(skip_empty_area=False)]
    for (down, across), text in marks.in_place_of_value.items():
        rows += [[] for _ in range(down + 1 - len(rows))]
        rows[down] += [""] * (across + 1 - len(rows[down]))
        rows[down][across] = text
    filled = {(down, across) for down, row in enumerate(rows) for across, value in enumerate(row) if value != ""}
    hidden, formatted = filled if is_hidden else set(marks.hidden), set()
    for down, across in filled & marks.number_formats.keys():
        shown = shown_text(rows[down][across], marks.number_formats[down, across])
        if shown:
            rows[down][across] = shown
            formatted.add((down, across))
        elif shown == "" and rows[down][across] != 0:
            hidden.add((down, across))
    merged = sheet.merged_cell_ranges or ()
    concealed: dict[Position, Concealment] = dict.fromkeys(marks.struck, "struck")
    concealed |= dict.fromkeys([*hidden, *_under_merged_cells(rows, merged, filled)], "hidden")
    return Grid(sheet.name, rows, merged, concealed, marks.extras, formatted=formatted)


def _under_merged_cells(
    rows: list[list[object]], merged: Collection[tuple[Position, Position]], filled: set[Position]
) -> list[Position]:
    """Return the cells whose values a merged cell covers. Those that only repeat it are cleared."""
    covered = []
    for (top, left), (bottom, right) in merged:
        for down in range(top, min(bottom + 1, len(rows))):
            for across in range(left, min(right + 1, len(rows[down]))):
                if (down, across) == (top, left) or (down, across) not in filled:
                    continue
                if (top, left) in filled and rows[down][across] == rows[top][left]:
                    rows[down][across] = ""
                else:
                    covered.append((down, across))
    return covered
