"""An .xlsx file whose structure and styles are openpyxl's, and whose cells are written here.

openpyxl writes about 60,000 cells a second and cannot store a formula's value; a tower has two million cells.
"""

import io
import math
import re
import zipfile
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from html import escape
from itertools import islice
from pathlib import Path
from typing import Any, NamedTuple

import pandas as pd
from openpyxl import Workbook
from openpyxl.cell import Cell as StyledCell
from openpyxl.styles import Alignment, Border, Font, PatternFill, Side
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.cell_range import CellRange
from openpyxl.xml.constants import (
    ARC_CONTENT_TYPES,
    ARC_SHARED_STRINGS,
    ARC_STYLE,
    ARC_WORKBOOK_RELS,
    REL_NS,
    SHARED_STRINGS,
    SHEET_MAIN_NS,
)

from jointcheck.arrays import Array, objects
from jointcheck.errors import InputError
from jointcheck.messages import msg
from jointcheck.reports.common.memo import Memo

# Excel's own limits.
MAX_ROWS = 1_048_576
MAX_LINKS = 65_530
_LONGEST_TEXT = 32_767
_LONGEST_NAME = 31
_ILLEGAL = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
# Excel reads _x0041_ as the letter A unless its underscore is escaped too.
_LIKE_A_CODE = re.compile("_(?=x[0-9A-Fa-f]{4}_)")
_DECLARATIONS = {
    ARC_CONTENT_TYPES: f'<Override PartName="/{ARC_SHARED_STRINGS}" ContentType="{SHARED_STRINGS}"/>',
    ARC_WORKBOOK_RELS: f'<Relationship Id="rIdTexts" Type="{REL_NS}/sharedStrings" Target="sharedStrings.xml"/>',
}
_FONT_ORDER = ("b", "i", "strike", "u", "vertAlign", "sz", "color", "name", "family", "charset", "scheme")
_RULE = Side(style="thin", color="C8CDD3")


class Look(NamedTuple):
    """How a cell looks: its number format, colours, font, alignment and border."""

    format: str = "General"
    fill: str = ""
    colour: str = "000000"
    bold: bool = False
    size: float = 9
    align: str = ""
    wrap: bool = False
    boxed: bool = False
    upright: bool = False  # the text reads upwards


class Cell(NamedTuple):
    """A cell's value and look. Text is always stored as text.

    With a `formula`, `value` is its result until Excel recalculates.
    """

    value: Any = None
    look: Look = Look()
    formula: str = ""
    over_arrays: bool = False  # as if entered with Ctrl+Shift+Enter


class Page:
    """One sheet, to which rows are added from the top down."""

    def __init__(self, book: "Book", sheet: Any) -> None:
        self.book, self.sheet, self.name = book, sheet, str(sheet.title)
        self.rows = self.width = 0
        self.links: list[str] = []
        self._parts: list[Iterable[str]] = []

    @property
    def reference(self) -> str:
        """The prefix with which a formula refers to this sheet, such as 'Summary'!."""
        return "'" + self.name.replace("'", "''") + "'!"

    @cached_property
    def escaped_reference(self) -> str:
        """The sheet's `reference`, escaped for an XML attribute."""
        return escape(self.reference, quote=False).replace('"', "&quot;")

    def add(self, cells: Sequence[Cell | None] = (), height: float = 0) -> int:
        """Add one row of cells, and return its number."""
        self.rows, self.width = self.rows + 1, max(self.width, len(cells))
        places = (f"{get_column_letter(index)}{self.rows}" for index in range(1, len(cells) + 1))
        written = (f'<c r="{at}"{self.book.write(cell, at)}' for at, cell in zip(places, cells, strict=True) if cell)
        self._parts.append([f'<row r="{self.rows}"{_height_attributes(height)}>{"".join(written)}</row>'])
        return self.rows

    def add_columns(
        self, columns: Sequence[tuple[Array, Sequence[Look], Array | None]], heights: Array | None = None
    ) -> None:
        """Add many rows at once, given as columns.

        Each column is its values, its looks, and which look each row has (the first, if None).
        """
        first, count = self.rows + 1, len(columns[0][0])
        if first + count > MAX_ROWS:
            cause = msg("sheet '{name}' would have more rows than Excel allows", name=self.name)
            raise InputError(cause, remedy=msg("Check the model in parts."))
        self.rows, self.width = self.rows + count, max(self.width, len(columns))
        # openpyxl writes the styles before these rows are, so it must know of them now.
        for look in (look for _, looks, _ in columns for look in looks):
            self.book.style(look)

        def rows() -> Iterator[str]:
            """Yield the XML of each row. It runs only when the workbook is saved."""
            # The format lets a cell go without its address, but Gnumeric and ExcelJS cannot read such a sheet.
            # A row is cut into pieces wherever its number goes, so each piece ends with the next cell's letter.
            tails = [*(f'<c r="{get_column_letter(n + 1)}' for n in range(1, len(columns))), "</row>"]
            opening = Memo[float, str](lambda height: f'"{_height_attributes(height)}><c r="A')
            openings = opening.of_each([0] * count if heights is None else heights.tolist())
            cells = (self.book.write_column(*column, tail) for column, tail in zip(columns, tails, strict=True))
            pieces = zip(['<row r="'] * count, openings, *cells, strict=True)
            yield from map(str.join, map(str, range(first, first + count)), pieces)

        self._parts.append(rows())

    def link(self, row: int, column: int, target: "Page", target_row: int) -> None:
        """Make a cell a link to a row of another sheet, unless this sheet has as many links as Excel allows."""
        if len(self.links) < MAX_LINKS:
            place = f"{target.escaped_reference}A{target_row}"
            self.links.append(f'<hyperlink ref="{get_column_letter(column)}{row}" location="{place}"/>')

    def keep_order(self) -> None:
        """Lock the sheet, with no password, so that it can be filtered but not sorted. Links into it then stay true."""
        protection = self.sheet.protection
        protection.sheet = True
        protection.autoFilter = protection.formatColumns = protection.formatRows = protection.formatCells = False

    def merge(self, row: int, first: int, last: int) -> None:
        """Merge the cells of one row, from the column `first` to `last`."""
        # Straight into the set: its own `add` compares each range with all the others.
        self.sheet.merged_cells.ranges.add(CellRange(min_col=first, min_row=row, max_col=last, max_row=row))

    def xml(self, outline: str) -> Iterator[str]:
        """Yield the sheet's XML in pieces: openpyxl's `outline`, which has no cells, with the rows and links put in."""
        before, after = re.split(r"<sheetData\s*/>|<sheetData>.*</sheetData>", outline, flags=re.DOTALL)
        extent = f"A1:{get_column_letter(max(self.width, 1))}{max(self.rows, 1)}"
        yield re.sub(r'<dimension ref="[^"]*"', f'<dimension ref="{extent}"', before) + "<sheetData>"
        for part in map(iter, self._parts):
            while chunk := "".join(islice(part, 2000)):
                yield chunk
        if self.links:
            at = min(place for tag in ("<printOptions", "<pageMargins") if (place := after.find(tag)) >= 0)
            after = f"{after[:at]}<hyperlinks>{''.join(self.links)}</hyperlinks>{after[at:]}"
        yield "</sheetData>" + after


class Book:
    """A workbook, with its sheets, styles and shared texts."""

    def __init__(self) -> None:
        self.workbook = Workbook()
        self.workbook.remove(self.workbook.worksheets[0])
        self.workbook.properties.creator = "jointcheck"
        self._pages: list[Page] = []
        self._styles: dict[Look, int] = {}
        self._texts: Memo[str, int] = Memo(lambda _: len(self._texts))  # numbered as they come

    def page(self, title: str) -> Page:
        """Add a sheet at the end, with its title made legal and unique, and return it."""
        stem = re.sub(r"[\\/*?:\[\]]", " ", _ILLEGAL.sub(" ", title))[:_LONGEST_NAME].strip(" '") or "Sheet"
        taken = {page.name.casefold() for page in self._pages}
        names = (
            stem if number == 1 else f"{stem[: _LONGEST_NAME - 4]} {number}" for number in range(1, len(taken) + 2)
        )
        self._pages.append(
            Page(self, self.workbook.create_sheet(next(name for name in names if name.casefold() not in taken)))
        )
        return self._pages[-1]

    def style(self, look: Look) -> int:
        """Return the number of the workbook's style for this look, adding the style if it is new."""
        if look not in self._styles:
            cell = StyledCell(self.workbook.worksheets[0], row=1, column=1)
            cell.number_format = look.format
            cell.font = Font(name="Arial", size=look.size, bold=look.bold, color=look.colour)
            cell.alignment = Alignment(
                horizontal=look.align or None,
                vertical="center",
                wrap_text=look.wrap,
                text_rotation=90 * look.upright,
            )
            if look.fill:
                cell.fill = PatternFill("solid", fgColor=look.fill)
            if look.boxed:
                cell.border = Border(_RULE, _RULE, _RULE, _RULE)
            self._styles[look] = cell.style_id
        return self._styles[look]

    def write(self, cell: Cell, place: str = "") -> str:
        """Return the XML of a cell, from just after its address. `place` is that address."""
        start = f' s="{self.style(cell.look)}"'
        value = "∞" if isinstance(cell.value, float) and math.isinf(cell.value) else cell.value
        kind = f' t="array" ref="{place}"' if cell.over_arrays else ""
        formula = f"<f{kind}>{escape(cell.formula, quote=False)}</f>" if cell.formula else ""
        if isinstance(value, str) and formula:
            return f'{start} t="str">{formula}<v>{_storable(value)}</v></c>'
        if isinstance(value, str) and value:
            return f'{start} t="s"><v>{self._texts[value]}</v></c>'
        if value is None or isinstance(value, str) or math.isnan(value):
            return f"{start}/>"
        return f"{start}>{formula}<v>{value:.12g}</v></c>"

    def write_column(self, values: Array, looks: Sequence[Look], chosen: Array | None, tail: str) -> list[str]:
        """Return the XML of each cell in a column, from the quote that closes its address, followed by `tail`.

        Each distinct value is formatted once.
        """
        starts = [f'" s="{self.style(look)}"' for look in looks]

        def write(value: Any, look: int = 0) -> str:
            """Return the XML of one value in the look at this position of `looks`."""
            if isinstance(value, float) and math.isfinite(value):
                return f"{starts[look]}><v>{value:.12g}</v></c>{tail}"
            if isinstance(value, str) and value:
                return f'{starts[look]} t="s"><v>{self._texts[value]}</v></c>{tail}'
            return f'"{self.write(Cell(value, looks[look]))}{tail}'

        if chosen is not None:
            pairs = zip(values.tolist(), chosen.tolist(), strict=True)
            return Memo[tuple[Any, int], str](lambda pair: write(*pair)).of_each(pairs)
        if values.dtype.kind != "f":
            return Memo(write).of_each(values.tolist())
        codes, numbers = pd.factorize(values, use_na_sentinel=False)
        return list(objects(map(write, numbers.tolist()))[codes].tolist())

    def save(self, path: Path) -> None:
        """Write the .xlsx file: openpyxl's parts, with the cells and the shared texts put in."""
        outline = io.BytesIO()
        self.workbook.save(outline)
        pages = {f"xl/worksheets/sheet{self.workbook.index(page.sheet) + 1}.xml": page for page in self._pages}
        with (
            zipfile.ZipFile(outline) as source,
            zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as target,
        ):
            for name in (name for name in source.namelist() if name != ARC_SHARED_STRINGS):
                text = source.read(name).decode()
                with target.open(name, "w") as part:
                    chunks = pages[name].xml(text) if name in pages else [_corrected_part(name, text)]
                    part.writelines(chunk.encode() for chunk in chunks)
            # The texts are known only when every sheet has been written.
            with target.open(ARC_SHARED_STRINGS, "w") as part:
                part.write(self._shared_texts_xml().encode())

    def _shared_texts_xml(self) -> str:
        """Return the XML of the workbook's table of shared texts."""
        items = "".join(f'<si><t xml:space="preserve">{_storable(text)}</t></si>' for text in self._texts)
        return f'<sst xmlns="{SHEET_MAIN_NS}" uniqueCount="{len(self._texts)}">{items}</sst>'


def _height_attributes(height: float) -> str:
    """Return the XML attributes that set a row's height, or none for a height of zero."""
    return f' ht="{height:g}" customHeight="1"' if height else ""


def _corrected_part(name: str, text: str) -> str:
    """Return the XML of one of openpyxl's parts, with its fonts put in order or the shared texts declared."""
    return (
        re.sub("(?<=<font>).*?(?=</font>)", _font_properties_in_order, text)
        if name == ARC_STYLE
        else _with_shared_texts_declared(name, text)
    )


def _font_properties_in_order(font: re.Match[str]) -> str:
    """Return a font's properties in the schema's order. Microsoft's validator refuses openpyxl's order."""
    properties = {element[1]: element[0] for element in re.finditer(r"<(\w+)[^>]*/>", font[0])}
    return "".join(properties[tag] for tag in sorted(properties, key=_FONT_ORDER.index))


def _with_shared_texts_declared(name: str, text: str) -> str:
    """Return a part's XML with the shared texts listed, if it is one of the package's two indexes.

    openpyxl may have left them out, because it has no texts.
    """
    if name not in _DECLARATIONS or "sharedStrings" in text:
        return text
    end = text.rindex("</")
    return text[:end] + _DECLARATIONS[name] + text[end:]


def _storable(text: str) -> str:
    """Return the text as a cell's XML can hold it: escaped, without illegal characters, and cut to Excel's limit."""
    return escape(_LIKE_A_CODE.sub("_x005F_", _ILLEGAL.sub(" ", text)[:_LONGEST_TEXT]), quote=False)
