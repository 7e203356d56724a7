"""One table of an export, read a chunk at a time into typed columns."""

import re
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from itertools import takewhile, zip_longest
from typing import Any

import numpy as np
import pandas as pd
from pandas.api.types import union_categoricals

from jointcheck.errors import InputError
from jointcheck.files import cell_text
from jointcheck.files.xlsx_packed import PackedRows
from jointcheck.messages import joined, msg
from jointcheck_adapters.tables.cells import Cells, Numbers, read_flags, read_texts
from jointcheck_adapters.tables.spec import BRACKETS, Column, Spec
from jointcheck_adapters.tables.units import DIMENSIONED, Units, factor

_CHUNK = 10_000
_UNSET = re.compile(r"[-0.,]*|no|false", re.IGNORECASE)


@dataclass
class Table:
    """Holds one table that was read from a file.

    `frame` has those of the spec's columns that the table has, and `row`. Text is categorical, and a flag is 1, 0 or
    NaN.
    """

    spec: Spec
    file: str
    title: str
    headers: dict[str, str]  # as written, by column
    frame: pd.DataFrame
    units: dict[str, str] = field(default_factory=dict)  # as the table states them
    dropped: list[str] = field(default_factory=list)  # headers of filled columns that could matter and are not read
    converted: bool = False
    assumed_units: bool = False  # some units were not stated in the file
    fault: InputError | None = None  # why a dispensable table cannot be used

    @contextmanager
    def noting_faults(self) -> Iterator[None]:
        """Keep an input error in `fault` if the table is dispensable. For any other table, let the error through."""
        try:
            yield
        except InputError as error:
            if not self.spec.dispensable:
                raise
            self.fault = self.fault or error

    def place(self, row: int | None = None) -> str:
        """Return the words that name this table, or one of its rows, in a message."""
        if row is None:
            return msg("table '{title}'", title=self.title)
        return msg("table '{title}', row {number}", title=self.title, number=row)

    def unitless(self) -> list[Column]:
        """Return the columns that need a unit and state none. A column of only zeros and blanks needs no unit."""
        measures = (column for column in self.spec.columns if column.kind in DIMENSIONED and column.name in self.frame)
        return [
            column
            for column in measures
            if not self.converted and not self.units.get(column.name) and self.frame[column.name].any()
        ]

    def convert(self, fallback: Units) -> None:
        """Convert the columns to N, mm and MPa, unless that is done.

        A column that states no unit takes `fallback`'s.
        """
        if not self.converted and not self.fault:
            with self.noting_faults():
                self._convert(fallback)

    def _convert(self, fallback: Units) -> None:
        for column in self.unitless():
            if not (label := fallback.label(column.kind)):
                remedy = msg(
                    "Export it with its units row, or give them under [input] in jointcheck.toml, as in force_unit = "
                    '"kN" and length_unit = "m".'
                )
                raise InputError(
                    msg("no unit is stated for {header}", header=self.headers[column.name]),
                    self.file,
                    self.place(),
                    remedy,
                )
            self.units[column.name] = label
        for column in self.spec.columns:
            if column.kind in DIMENSIONED and self.units.get(column.name) and self.frame[column.name].any():
                place = msg("{place}, column {header}", place=self.place(), header=self.headers[column.name])
                self.frame[column.name] *= factor(self.units[column.name], column.kind, self.file, place)
        self.converted = True


class TableReader:
    """Builds a `Table` from the rows under a header row. Call `add` for each row, and then `finish`."""

    def __init__(
        self, spec: Spec, title: str, headers: Sequence[str], located: Mapping[str, int], numbers: Numbers
    ) -> None:
        self._columns = [(column, located[column.name]) for column in spec.columns if column.name in located]
        written = {name: headers[index] for name, index in located.items()}
        units = {name: unit[1] for name, header in written.items() if (unit := BRACKETS.search(header))}
        self._table = Table(spec, numbers.file, title, written, pd.DataFrame(), units)
        self._numbers, self._width, self.started = numbers, len(headers), False
        self._repeated_columns = _repeated_columns(headers, located)
        self._unread = {index: headers[index] for index in spec.unknown(headers, spec.must_be_read)}
        self._dropped = {index: headers[index] for index in spec.unknown(headers, spec.could_matter)}
        self._rows: list[Sequence[object]] = []
        self._row_numbers: list[int] = []
        self._parts: dict[str, list[Any]] = {name: [] for name in (*located, "row")}
        if self._unread:
            self._parts["unread"] = []

    def assume_units(self, by_header: Mapping[str, str]) -> None:
        """Use these units, given by header, for the columns that state no unit themselves."""
        table = self._table
        table.units = {
            name: by_header[header] for name, header in table.headers.items() if header in by_header
        } | table.units

    def add(self, number: int, row: Sequence[object]) -> None:
        """Add a row, with its number in the file. Blank rows and the row of units before the data are not kept."""
        if not self.started and self._is_heading(row):
            return
        self._rows.append(row)
        self._row_numbers.append(number)
        if len(self._rows) >= _CHUNK:
            with self._table.noting_faults():
                self._flush()

    def add_packed(self, first_number: int, rows: PackedRows) -> None:
        """Add many rows at once. They must be as wide as the header, and the table must have `started`."""
        with self._table.noting_faults():
            if self._rows:
                self._flush()
            self._store_chunk(rows.column, range(first_number, first_number + len(rows)))

    def _is_heading(self, row: Sequence[object]) -> bool:
        """Return whether a row is blank or the row of units: it has no name and no number in it.

        Record its units if so. Otherwise set `started`.
        """
        cells = {column: cell_text(row[index]) if index < len(row) else "" for column, index in self._columns}
        named = any(text not in ("", "Text", "text", "TEXT") for column, text in cells.items() if column.kind == "text")
        self.started = named or any(text.lstrip("-+.,")[:1].isdigit() and "/" not in text for text in cells.values())
        if not self.started:
            self._table.units |= {
                column.name: text for column, text in cells.items() if text.strip("-") and column.kind in DIMENSIONED
            }
        return not self.started

    def _flush(self) -> None:
        """Convert the rows that are waiting into typed columns, and store them."""
        rows, numbers = self._rows, self._row_numbers
        self._rows, self._row_numbers = [], []
        cells = list(zip_longest(*rows, fillvalue=""))
        self._refuse_shifted(rows, numbers, cells)
        cells += [("",) * len(rows)] * (self._width - len(cells))
        self._store_chunk(cells.__getitem__, numbers)

    def _store_chunk(self, cells_of: Callable[[int], Cells], numbers: Sequence[int]) -> None:
        """Convert a chunk of rows into typed columns, and store the rows that are not blank.

        `cells_of` returns the cells of a column by its position. Raise an error if a required cell is blank, or if two
        columns with one header differ.
        """
        table = self._table
        for name, index, repeat in self._repeated_columns:
            if list(cells_of(index)) != list(cells_of(repeat)):
                cause = msg("it has more than one column '{header}'", header=table.headers[name])
                raise InputError(cause, table.file, table.place(), msg("Rename or remove the one that was added."))
        table.dropped += [
            header
            for index, header in self._dropped.items()
            if header not in table.dropped and not all(map(_is_unset, set(cells_of(index))))
        ]
        typed_columns: dict[str, Any] = {}
        blank = {}
        for column, index in self._columns:

            def place(position: int, name: str = column.name) -> str:
                return msg("{place}, column {header}", place=table.place(numbers[position]), header=table.headers[name])

            if column.kind == "text":
                values = typed_columns[column.name] = read_texts(cells_of(index))
                blank[column] = (values.categories.to_numpy() == "")[values.codes]
            else:
                read = (
                    read_flags(cells_of(index), table.file, place)
                    if column.kind == "flag"
                    else self._numbers.read(cells_of(index), place)
                )
                typed_columns[column.name], blank[column] = read, np.isnan(read)
        if self._unread:
            typed_columns["unread"] = read_texts(
                [self._first_unread(row) for row in zip(*map(cells_of, self._unread), strict=True)]
            )
        kept = ~np.all(list(blank.values()), axis=0)
        for column, empty in blank.items():
            if column.need != "optional" and (empty & kept).any():
                row_place = table.place(numbers[int(np.argmax(empty & kept))])
                remedy = msg("The file may be cut off or edited; export the table again.")
                raise InputError(
                    msg("{header} is blank", header=table.headers[column.name]), table.file, row_place, remedy
                )
        for name, values in (typed_columns | {"row": np.array(numbers, dtype=np.int32)}).items():
            self._parts[name].append(values[kept])

    def _first_unread(self, cells: Sequence[object]) -> str:
        """Return the header of the first unknown column that is filled in this row, or an empty text."""
        filled = (header for header, cell in zip(self._unread.values(), cells, strict=True) if not _is_unset(cell))
        return next(filled, "")

    def _refuse_shifted(self, rows: list[Sequence[object]], numbers: list[int], cells: list[Any]) -> None:
        """Raise an error if a row has more cells than the header.

        In delimited text, this means that a value held the separator and pushed the rest along.
        """
        if not any(map(any, cells[self._width :])):
            return
        for number, row in zip(numbers, rows, strict=True):
            if any(map(cell_text, row[self._width :])):
                remedy = msg("Quote any cell that holds the separator.")
                raise InputError(
                    msg("it has more cells than the header"), self._table.file, self._table.place(number), remedy
                )

    def _refuse_cut_off(self) -> None:
        """Raise an error if the last row seems to be cut off, and so may have lost digits.

        Such a row is shorter than all before it, and stops at or before a column that has a unit.
        """
        rows = self._rows
        measures = [index for column, index in self._columns if column.kind in DIMENSIONED]
        if len(rows) < 3 or not measures or not any(rows[-1]):
            return
        if len(rows[-1]) <= max(measures) + 1 and len(rows[-1]) < min(map(len, filter(any, rows[:-1])), default=0):
            place = self._table.place(self._row_numbers[-1])
            raise InputError(msg("the last row is cut off"), self._table.file, place, msg("Export the table again."))

    def finish(self) -> Table:
        """Read the rows that are still waiting, and return the table."""
        with self._table.noting_faults():
            self._refuse_cut_off()
            if self._rows or not self._parts["row"]:
                self._flush()
        if self._table.fault:
            return self._table
        self._table.frame = pd.DataFrame(
            {
                name: (union_categoricals if isinstance(parts[0], pd.Categorical) else np.concatenate)(parts)
                for name, parts in self._parts.items()
            },
            copy=False,
        )
        return self._table


def _is_unset(cell: object) -> bool:
    """Return whether a cell is blank, zero, No or False."""
    return bool(_UNSET.fullmatch(cell_text(cell)))


def _repeated_columns(headers: Sequence[str], located: Mapping[str, int]) -> list[tuple[str, int, int]]:
    """Return the name, the position and the later position of each column whose header comes again.

    What lies past a blank header is the user's own working, and does not count.
    """
    return [
        (name, index, repeat)
        for name, index in located.items()
        for repeat, header in enumerate(takewhile(bool, headers[index + 1 :]), index + 1)
        if header == headers[index]
    ]


def table_of(
    spec: Spec, title: str, records: Iterable[tuple[int, Mapping[str, object]]], numbers: Numbers, by_name: bool = False
) -> Table:
    """Return a table built from numbered records.

    Their keys are headers or, with `by_name`, the spec's names for its columns.
    """
    records = list(records)
    headers = list(dict.fromkeys(key for _, record in records for key in record))
    column_names = {column.name for column in spec.columns}
    located = (
        {name: index for index, name in enumerate(headers) if name in column_names} if by_name else spec.locate(headers)
    )
    if records:
        require_columns(spec, located, numbers.file, title)
    reader = TableReader(spec, title, headers, located, numbers)
    for number, record in records:
        reader.add(number, [record.get(header, "") for header in headers])
    return reader.finish()


def require_columns(spec: Spec, located: dict[str, int], file: str, title: str) -> None:
    """Raise an error if a required column of the spec is not in `located`."""
    if lacking := spec.missing_columns(located):
        headers = joined(msg(" or "), (repr(column.headers[0]) for column in lacking))
        cause = msg("it has no column {headers}", headers=headers)
        raise InputError(
            cause, file, msg("table '{title}'", title=title), msg("Export the table again with all of its columns.")
        )
