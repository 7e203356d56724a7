"""What a workbook reader cannot give of an .xlsx sheet: how its cells look, their errors, and what floats over them."""

import re
from dataclasses import dataclass, field
from typing import NamedTuple
from xml.etree.ElementTree import Element, fromstring, iterparse
from zipfile import ZipFile

from jointcheck.files.addresses import column_of, position_of
from jointcheck.files.grid import Extra, Position
from jointcheck.files.xlsx_head import sheet_parts, tag_of
from jointcheck.files.xlsx_objects import floating_objects

_TRUE = ("1", "true")
_WHITE = "FFFFFF"
# The colours that Excel gives by number, as far as they are white or black.
_NUMBERED_COLOURS = {
    **dict.fromkeys((("theme", "0"), ("indexed", "1"), ("indexed", "9"), ("indexed", "65")), _WHITE),
    **dict.fromkeys((("theme", "1"), ("indexed", "0"), ("indexed", "8")), "000000"),
}
_PRINT_CODES = re.compile(r'&"[^"]*"|&K[0-9A-Fa-f+-]{6}|&[0-9]+|&[A-Za-z]')


@dataclass
class Marks:
    """Cells are by row and column, from zero."""

    in_place_of_value: dict[Position, str] = field(default_factory=dict)  # such as #REF!, or a formula
    hidden: set[Position] = field(default_factory=set)
    struck: set[Position] = field(default_factory=set)
    number_formats: dict[Position, str] = field(default_factory=dict)
    extras: list[Extra] = field(default_factory=list)


class _Style(NamedTuple):
    struck: bool = False
    invisible: bool = False  # its letters have the colour of the cell
    number_format: str = ""


@dataclass(frozen=True)
class _Styles:
    of_cells: dict[str, _Style]
    altering: set[str]  # the conditional formats that can strike out, hide or rewrite a cell
    strings: dict[str, Element]


def read_marks(archive: ZipFile, sheets: list[str]) -> dict[str, Marks]:
    parts, styles = sheet_parts(archive), _read_styles(archive)
    return {name: _marks(archive, parts[name], styles) for name in sheets}


def _marks(archive: ZipFile, target: str, styles: _Styles) -> Marks:
    marks, hidden_columns, number = Marks(extras=floating_objects(archive, target)), list[range](), 0
    with archive.open(target) as part:
        for _, element in iterparse(part):
            tag = tag_of(element)
            if tag == "col" and _is_hidden(element, "width"):
                hidden_columns.append(range(int(element.get("min", 1)) - 1, int(element.get("max", 0))))
            elif tag == "row":
                number = int(element.get("r", number + 1))
                _mark_row(marks, element, number - 1, hidden_columns, styles)
                element.clear()
            elif tag == "conditionalFormatting" and any(rule.get("dxfId") in styles.altering for rule in element):
                marks.extras.append(Extra("format", element.get("sqref", "")))
            elif tag in ("dataValidation", "hyperlink") and (tip := element.get("prompt") or element.get("tooltip")):
                marks.extras.append(Extra("text", tip, position_of(element.get("sqref") or element.get("ref", ""))))
            elif tag == "headerFooter":
                texts = (text for line in element for text in re.split("&[LCR]", line.text or ""))
                marks.extras += [Extra("text", bare) for text in texts if (bare := _PRINT_CODES.sub("", text).strip())]
    return marks


def _mark_row(marks: Marks, row: Element, down: int, hidden_columns: list[range], styles: _Styles) -> None:
    is_hidden = _is_hidden(row, "ht")
    for index, cell in enumerate(row):
        if not len(cell):
            continue
        at, style = (down, column_of(cell.get("r", ""), index)), styles.of_cells.get(cell.get("s", "0"), _Style())
        held = {tag_of(child): child.text or "" for child in cell}
        if cell.get("t") == "e" or ("f" in held and not held.get("v") and cell.get("t", "n") == "n"):
            marks.in_place_of_value[at] = held.get("v") or f"={held.get('f', '')}"
        if is_hidden or style.invisible or any(at[1] in columns for columns in hidden_columns):
            marks.hidden.add(at)
        string = styles.strings.get(held.get("v", ""), cell) if cell.get("t") == "s" else cell
        if raised := _with_raised_runs(string):
            marks.in_place_of_value[at] = raised
        if style.struck or _is_struck(string):
            marks.struck.add(at)
        if style.number_format:
            marks.number_formats[at] = style.number_format


def _is_hidden(line: Element, size: str) -> bool:
    """Return whether a row or a column is hidden.

    A row under one point high, or a column under half a letter wide, shows nothing.
    """
    return line.get("hidden") in _TRUE or float(line.get(size, 9)) < (1.5 if size == "ht" else 0.5)


def _is_struck(element: Element) -> bool:
    return any(tag_of(part) == "strike" and part.get("val", "1") in _TRUE for part in element.iter())


def _with_raised_runs(string: Element) -> str:
    """Return the text with ^ before each raised part, or nothing if it has none: 4D2 and a raised 5 are not 4D25."""
    runs = [
        ("".join(run.itertext()), any(part.get("val") == "superscript" for part in run.iter()))
        for run in string.iter()
        if tag_of(run) == "r"
    ]
    text = "".join(f"^{words}" if is_raised else words for words, is_raised in runs)
    return text if re.search(r"[0-9]\^[0-9]", text) else ""


def _read_styles(archive: ZipFile) -> _Styles:
    if "xl/styles.xml" not in archive.namelist():
        return _Styles({}, set(), _styled_strings(archive))
    lists = {tag_of(element): list(element) for element in fromstring(archive.read("xl/styles.xml"))}
    fonts, fills, borders = (
        {str(index): entry for index, entry in enumerate(lists.get(name, ()))} for name in ("fonts", "fills", "borders")
    )
    codes = {entry.get("numFmtId"): entry.get("formatCode", "") for entry in lists.get("numFmts", ())}
    of_cells, plain = {}, Element("plain")
    for index, style in enumerate(lists.get("cellXfs", ())):
        font, fill = fonts.get(style.get("fontId", ""), plain), fills.get(style.get("fillId", ""), plain)
        of_cells[str(index)] = _Style(
            struck=_is_struck(font) or _is_crossed(borders.get(style.get("borderId", ""), plain)),
            invisible=(_colour(font, "color") or "000000") == _background(fill),
            number_format=codes.get(style.get("numFmtId"), ""),
        )
    altering = {str(index) for index, style in enumerate(lists.get("dxfs", ())) if _alters_text(style)}
    return _Styles(of_cells, altering, _styled_strings(archive))


def _is_crossed(border: Element) -> bool:
    has_line = any(tag_of(side) == "diagonal" and side.get("style", "none") != "none" for side in border)
    return has_line and (border.get("diagonalUp") in _TRUE or border.get("diagonalDown") in _TRUE)


def _colour(element: Element, tag: str) -> str:
    """Return a text that is the same for the same colour, or nothing if the element gives none."""
    colour = next((part for part in element.iter() if tag_of(part) == tag), None)
    if colour is None:
        return ""
    numbered = next(((key, colour.attrib[key]) for key in ("theme", "indexed") if key in colour.attrib), ("", ""))
    name = colour.get("rgb", "")[-6:].upper() or _NUMBERED_COLOURS.get(numbered) or "".join(numbered)
    return name + colour.get("tint", "")[:5] if float(colour.get("tint", 0)) else name


def _background(fill: Element) -> str:
    if any(tag_of(part) == "gradientFill" for part in fill):
        return "gradient"
    is_filled = any(part.get("patternType", "none") != "none" for part in fill)
    return _colour(fill, "fgColor") if is_filled else _WHITE


def _alters_text(conditional: Element) -> bool:
    is_unfilled_white = _colour(conditional, "color") == (_colour(conditional, "bgColor") or _WHITE)
    return _is_struck(conditional) or is_unfilled_white or any(tag_of(part) == "numFmt" for part in conditional)


def _styled_strings(archive: ZipFile) -> dict[str, Element]:
    """Return the shared strings by number, if any has a part that is struck out or raised."""
    data = archive.read("xl/sharedStrings.xml") if "xl/sharedStrings.xml" in archive.namelist() else b""
    if b"strike" not in data and b"superscript" not in data:
        return {}
    return {str(index): string for index, string in enumerate(fromstring(data))}
