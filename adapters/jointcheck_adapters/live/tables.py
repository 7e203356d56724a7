"""Fetches a table from the program, as the rows that its export would have."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from jointcheck.errors import InputError
from jointcheck.messages import msg
from jointcheck_adapters.live.com import EXPORT_INSTEAD, Api
from jointcheck_adapters.live.dialect import Dialect
from jointcheck_adapters.tables.spec import Column, fold
from jointcheck_adapters.tables.units import DIMENSIONED, Units, factor

Row = Sequence[str]

# The program rounds its numbers as for display, so small units keep the most figures.
UNITS, UNITS_CODE = Units("N", "mm"), 9
# These say nothing of the frame, and may name people or their folders.
_LEFT_OUT = ("guid", "notes", "filename")


class Field(NamedTuple):
    header: str
    unit: str


class Reply(NamedTuple):
    """A table's records. Which fields it has depends on what they hold."""

    keys: list[str]
    cells: Sequence[str | None]  # row after row

    def rows(self, wanted: Sequence[str]) -> Iterator[Row]:
        """Return the rows with these fields, blank where the reply lacks one."""
        places = [self.keys.index(key) if key in self.keys else None for key in wanted]
        for start in range(0, len(self.cells), len(self.keys) or 1):
            yield ["" if place is None else self.cells[start + place] or "" for place in places]


class Tables:
    """The program's present units must be `UNITS`."""

    def __init__(self, api: Api, dialect: Dialect) -> None:
        self._api, self._dialect = api, dialect

    def available(self) -> list[str]:
        """Return the keys of the tables that have something to show."""
        return list(self._api.ask("DatabaseTables.GetAvailableTables")[1] or ())

    def reply(self, table: str) -> Reply:
        _, _, keys, count, cells = self._api.ask("DatabaseTables.GetTableForDisplayArray", table, [""], "All")
        keys, cells = list(keys or ()), cells or ()
        if count and len(cells) != count * len(keys):
            cause = msg("its table '{title}' does not have as many cells as it should", title=table)
            raise InputError(cause, self._api.program, remedy=EXPORT_INSTEAD)
        return Reply(keys, cells) if count else Reply([], ())

    def fields(self, table: str) -> dict[str, Field]:
        """Return all the fields that the table can have, by key."""
        _, _, keys, names, _, units, _ = self._api.ask("DatabaseTables.GetAllFieldsInTable", table)
        specs = self._dialect.catalogue.titled(table)
        known = {header: column for spec in specs for column in spec.columns for header in column.headers}
        fields = {}
        for key, name, unit in zip(keys or (), names or (), units or (), strict=False):
            use_key = self._dialect.headers_are_keys or not name or (fold(key) in known and fold(name) not in known)
            header = key if use_key else name
            if fold(key) not in _LEFT_OUT:
                fields[key] = Field(header, self._unit(unit or "", known.get(fold(header)), table))
        return fields

    def _unit(self, stated: str, column: Column | None, table: str) -> str:
        """Return a column's unit. If it is not the one that was asked for, nothing tells which of the two is true."""
        if not column or column.kind not in DIMENSIONED:
            return stated
        if stated and abs(factor(stated, column.kind, self._api.program, table) - 1) > 1e-9:
            cause = msg("its table '{title}' is in {unit}, though N and mm were asked for", title=table, unit=stated)
            raise InputError(cause, self._api.program, remedy=EXPORT_INSTEAD)
        return stated or UNITS.label(column.kind)

    def rows(self, table: str) -> list[Row]:
        """Return the table with its heading, or nothing if it is empty."""
        reply = self.reply(table)
        if not reply.cells:
            return []
        described = self.fields(table)
        fields = {key: described.get(key, Field(key, "")) for key in reply.keys if fold(key) not in _LEFT_OUT}
        return [*heading(table, fields), *reply.rows(list(fields))]


def heading(table: str, fields: dict[str, Field]) -> list[Row]:
    """Return the three rows over an exported table: its title, its headers and its units."""
    return [
        [f"TABLE:  {table}"],
        [field.header for field in fields.values()],
        [field.unit for field in fields.values()],
    ]
