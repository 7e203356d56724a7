"""How the cells of an old .xls workbook look, their errors and comments, and whether anything floats over them."""

import io
import struct
from pathlib import Path
from typing import Any

from jointcheck.files.grid import Extra, fingerprint
from jointcheck.files.xlsx_marks import Marks

_OBJECT_RECORD = 0x5D
_SILENT_OBJECTS = (0x14, 0x19)  # the arrow of a list or a filter, and a comment's box
_WHITE = (255, 255, 255)


def read_old_marks(path: Path, sheets: list[str]) -> dict[str, Marks]:
    import xlrd

    content = path.read_bytes()
    book = xlrd.open_workbook(
        file_contents=content,
        formatting_info=True,
        logfile=io.StringIO(),
        ignore_workbook_corruption=True,
        on_demand=True,  # keeps the records at hand
    )
    marks = {name: _marks(book, book.sheet_by_name(name)) for name in sheets}
    if sheets and _has_objects(book):
        marks[sheets[0]].extras.append(Extra("picture", fingerprint(path.suffix, content)))
    return marks


def _has_objects(book: Any) -> bool:
    """Return whether the workbook has a picture, a text box or a shape, none of which the library reads."""
    position, end = book.base, book.base + book.stream_len
    while position + 10 <= end:
        record, length, _, _, kind = struct.unpack("<5H", book.mem[position : position + 10])
        if record == _OBJECT_RECORD and kind not in _SILENT_OBJECTS:
            return True
        position += 4 + length
    return False


def _marks(book: Any, sheet: Any) -> Marks:
    import xlrd

    marks = Marks(extras=[Extra("comment", note.text, at) for at, note in sheet.cell_note_map.items()])
    for row in range(sheet.nrows):
        for column, cell in enumerate(sheet.row(row)):
            if cell.value == "":
                continue
            at, style = (row, column), book.xf_list[cell.xf_index]
            if cell.ctype == xlrd.XL_CELL_ERROR:
                marks.in_place_of_value[at] = xlrd.error_text_from_code.get(cell.value, "#N/A")
            lines = sheet.rowinfo_map.get(row), sheet.colinfo_map.get(column)
            if any(line and line.hidden for line in lines) or _is_invisible(book, style):
                marks.hidden.add(at)
            fonts = [style.font_index, *(font for _, font in sheet.rich_text_runlist_map.get(at, ()))]
            is_crossed = style.border.diag_line_style and (style.border.diag_up or style.border.diag_down)
            if is_crossed or any(book.font_list[font].struck_out for font in fonts):
                marks.struck.add(at)
            if number_format := book.format_map.get(style.format_key):
                marks.number_formats[at] = number_format.format_str or "General"
    return marks


def _is_invisible(book: Any, style: Any) -> bool:
    fill = style.background
    behind = book.colour_map.get(fill.pattern_colour_index) if fill.fill_pattern else _WHITE
    return behind is not None and book.colour_map.get(book.font_list[style.font_index].colour_index) == behind
