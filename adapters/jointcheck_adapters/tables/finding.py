"""Finds tables in a workbook or delimited text: by title, else by sheet name, else by their headers."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from pathlib import Path

import pandas as pd

from jointcheck.errors import InputError
from jointcheck.files import Sheet, cell_text, is_workbook, peek_sheets, read_text, stream_sheets
from jointcheck.files.xlsx_packed import PackedRows
from jointcheck.messages import msg
from jointcheck.model import ReadOptions, Recognition
from jointcheck_adapters.tables.cells import Numbers
from jointcheck_adapters.tables.spec import Spec, fold
from jointcheck_adapters.tables.table import Table, TableReader, require_columns

_TITLE = re.compile(r"table\s*:\s*(.+)", re.IGNORECASE)
_ROWS_BEFORE_HEADER = 25
_PACKED_ROWS = 200_000
_PROGRAMS = ("etabs", "sap2000", "safe", "csibridge")


@dataclass(frozen=True)
class Catalogue:
    """Describes all the tables that are read from one program."""

    program: str
    specs: tuple[Spec, ...]
    lookalikes: str  # a pattern for the folded names of sheets whose headers would mislead

    def titled(self, title: str) -> list[Spec]:
        """Return the specs that match this title or sheet name."""
        return [spec for spec in self.specs if spec.is_titled(title)]

    def identify(self, title: str, sheet: str, headers: list[str]) -> tuple[Spec, dict[str, int]] | None:
        """Return the spec that this header row belongs to and the positions of its columns, or None.

        A table with a title is matched only with the specs of that title.
        """

        def best(specs: Iterable[Spec], by_title: bool) -> tuple[Spec, dict[str, int]] | None:
            candidates = [(spec, spec.locate(headers)) for spec in specs]
            fitting = [
                (spec, located)
                for spec, located in candidates
                if len(located) > 1
                and not spec.missing_columns(located)
                and (by_title or located.keys() & set(spec.distinctive))
            ]
            # Of two that fit alike, the one with no column to spare: bar sizes also have a section's headers.
            return max(fitting, key=lambda fit: (len(fit[1]), len(fit[1]) == len(fit[0].columns)), default=None)

        if title:
            return best(self.titled(title), by_title=True)
        return best(self.titled(sheet), by_title=True) or (
            None if re.match(self.lookalikes, fold(sheet)) else best(self.specs, by_title=False)
        )


def _title(cells: Iterable[str]) -> str:
    """Return the title from the first cell of the form "TABLE: title", or an empty text."""
    return next((match[1].strip(' "') for cell in cells if (match := _TITLE.match(cell))), "")


def _heading(sheet: Sheet, catalogue: Catalogue) -> tuple[str, Spec | None]:
    """Return the title and the spec of the table that a sheet starts with. The spec is None if it is not known."""
    title = ""
    for row in sheet.rows:
        cells = list(map(cell_text, row))
        if row_title := _title(cells):
            title = row_title
            if not catalogue.titled(title):
                return title, None
        elif identified := catalogue.identify(title, sheet.name, cells):
            return title, identified[0]
    return title, next(iter(catalogue.titled(title)), None)


def recognise_tables(path: Path, catalogue: Catalogue) -> Recognition:
    """Return "yes", "possibly" or "no": whether the file holds tables of this catalogue's program."""
    try:
        sheets = peek_sheets(path)
    except InputError:
        # A damaged workbook may well have been the export, and passing it over would hide that.
        return "possibly" if path.suffix.casefold() in (".xlsx", ".xlsm", ".xls") else "no"
    headings = [_heading(sheet, catalogue) for sheet in sheets]
    for sheet, (_, spec) in zip(sheets, headings, strict=True):
        program_cells = (
            {fold(cell_text(cell)) for row in sheet.rows[:6] for cell in row}
            if spec and spec.name == "program"
            else set()
        )
        if program := next((known for known in _PROGRAMS if any(name.startswith(known) for name in program_cells)), ""):
            if program == fold(catalogue.program):
                return "yes"
            return "no" if program in ("etabs", "sap2000") else "possibly"
    # The programs share some titles, so the headers must be this one's too.
    if any(
        title
        and spec
        and spec.name not in ("program", "reactions", "patterns")
        and _has_header(sheet, title, catalogue)
        for sheet, (title, spec) in zip(sheets, headings, strict=True)
    ):
        return "yes"
    if headings and headings[0][0] and not is_workbook(path) and _has_members_below(path, catalogue):
        return "yes"
    return "possibly" if any(title or spec for title, spec in headings) else "no"


def _has_header(sheet: Sheet, title: str, catalogue: Catalogue) -> bool:
    """Return whether any row of the sheet is the header row of a table with this title."""
    return any(catalogue.identify(title, sheet.name, list(map(cell_text, row))) for row in sheet.rows)


def _has_members_below(path: Path, catalogue: Catalogue) -> bool:
    """Return whether a text file has the title of a table of frames or forces anywhere in it.

    In text with one table below another, the first table may not show which program wrote it.
    """
    try:
        titles = _TITLE.findall(read_text(path))
    except InputError:
        return False
    return any(spec.name in ("frames", "forces") for title in titles for spec in catalogue.titled(title))


def read_tables(path: Path, catalogue: Catalogue, options: ReadOptions, warnings: list[str]) -> list[Table]:
    """Return the catalogue's tables in a workbook or delimited text. Add a warning if the text may be cut off."""
    wanted = {sheet.name for sheet in peek_sheets(path) if _heading(sheet, catalogue)[1]} if is_workbook(path) else None
    # A small workbook may have tables one below another on any sheet.
    sheets_to_read = wanted if path.stat().st_size > 200_000 else None
    numbers, tables = Numbers(path.name), list[Table]()
    for name, rows in stream_sheets(path, options.encoding, sheets_to_read):
        options.progress(msg("Reading {file}: {sheet}", file=path.name, sheet=name))
        tables += tables_in(name, rows, catalogue, numbers)
    numbers.finish()
    if wanted is None and _ends_in_a_number(path):
        warnings.append(
            msg("{file} ends in a number with no line break after it. Confirm that it is not cut off.", file=path.name)
        )
    return tables


def _ends_in_a_number(path: Path) -> bool:
    with path.open("rb") as file:
        file.seek(max(path.stat().st_size - 4, 0))
        return file.read().rstrip(b"\0.,")[-1:].isdigit()


def tables_in(sheet: str, rows: Iterable[Sequence[object]], catalogue: Catalogue, numbers: Numbers) -> Iterator[Table]:
    """Yield each table of the catalogue that these rows of one sheet hold. Tables may stand one below another."""
    return _SheetScanner(sheet, catalogue, numbers).tables(rows)


class _SheetScanner:
    """Goes down the rows of one sheet, finds titles and header rows, and gives the other rows to a `TableReader`."""

    def __init__(self, sheet: str, catalogue: Catalogue, numbers: Numbers) -> None:
        self._sheet, self._catalogue, self._numbers = sheet, catalogue, numbers
        self._reader: TableReader | None = None
        self._title = ""
        self._first_header: object = None
        self._rows_since_title = 0
        self._units_by_header: dict[str, str] = {}  # they still hold under a header row that is repeated

    def tables(self, rows: Iterable[Sequence[object]]) -> Iterator[Table]:
        """Yield each table when its last row has been read."""
        for number, row in self._single_rows(rows):
            first_cell = (row[0] or next(filter(None, row), "")) if row else ""
            may_start_table = self._may_start_table(first_cell)
            if self._reader and not may_start_table:
                self._reader.add(number, row)
            elif may_start_table or (self._rows_since_title <= _ROWS_BEFORE_HEADER and any(row)):
                yield from self._read_possible_heading(number, row, first_cell)
        if self._reader:
            yield self._reader.finish()

    def _may_start_table(self, first_cell: object) -> bool:
        """Return whether a row that starts with this cell could be a title or a repeated header row."""
        return first_cell.__class__ is str and (
            first_cell == self._first_header or str(first_cell)[:5].lower() == "table"
        )

    def _single_rows(self, rows: Iterable[Sequence[object]]) -> Iterator[tuple[int, Sequence[object]]]:
        """Yield the rows that must be looked at one by one, with their numbers.

        A batch of packed rows that can only continue the current table goes straight to its reader.
        """
        if not isinstance(rows, PackedRows):
            yield from enumerate(rows, 1)
            return
        for start, stop in pairwise([0, *range(_ROWS_BEFORE_HEADER, len(rows), _PACKED_ROWS), len(rows)]):
            batch, reader = rows.between(start, stop), self._reader
            if (
                reader
                and reader.started
                and all(cell and not self._may_start_table(cell) for cell in pd.unique(batch.column(0)))
            ):
                reader.add_packed(start + 1, batch)
            else:
                yield from enumerate(batch, start + 1)

    def _read_possible_heading(self, number: int, row: Sequence[object], first_cell: object) -> Iterator[Table]:
        """Read a row that may be a title or a header row. If it is one, yield the table that it ends."""
        cells = list(map(cell_text, row))
        new_title = _title(cells)
        identified = None if new_title else self._catalogue.identify(self._title, self._sheet, cells)
        if self._reader and not new_title and not identified:
            self._reader.add(number, row)
            return
        if self._reader:
            table = self._reader.finish()
            yield table
            self._units_by_header = (
                {table.headers[name]: unit for name, unit in table.units.items()} if not new_title else {}
            )
        self._reader = None
        if new_title:
            self._title, self._rows_since_title = new_title, 0
            return
        self._rows_since_title += 1
        if identified:
            spec, located = identified
            self._reader = TableReader(spec, self._title or self._sheet, cells, located, self._numbers)
            self._reader.assume_units(self._units_by_header)
            self._first_header = first_cell or None
        elif self._rows_since_title == 1 and self._title:
            _refuse_incomplete(self._catalogue, self._title, cells, self._numbers.file)


def _refuse_incomplete(catalogue: Catalogue, title: str, headers: list[str], file: str) -> None:
    """Raise an error if the row under a known title has some of the table's columns but lacks a required one."""
    specs = catalogue.titled(title)
    if specs and (located := specs[0].locate(headers)):
        require_columns(specs[0], located, file, title)
