"""The tables of a .s2k or .$2k text, whose records can be copied, edited in place or added."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from pathlib import Path
from typing import NamedTuple

from jointcheck_adapters.sap2000.containers import FIELD
from jointcheck_adapters.tables.spec import fold
from jointcheck_adapters.writing.lines import Lines

# SAP2000 goes on to a new line before a record passes about this many characters.
_LINE_LENGTH = 240


class Record(NamedTuple):
    table: str  # its folded title
    line_numbers: list[int]
    fields: dict[str, str]  # without their quotes


class Records:
    """Finds and edits the records of a SAP2000 text. A table is named by the start of its title, in any letter case."""

    def __init__(self, path: Path, encoding: str) -> None:
        self.lines = Lines(path, encoding)
        self._tables: dict[str, list[Record]] = {}
        self._title_lines: dict[str, int] = {}
        self._by_first_field: dict[tuple[str, str], list[Record]] = defaultdict(list)
        for record in self._read():
            self._tables[record.table].append(record)
            field, name = next(iter(record.fields.items()))
            self._by_first_field[field.casefold(), name.casefold()].append(record)

    def _read(self) -> Iterator[Record]:
        """Yield each record of the text, and note the line of each title and of the end."""
        table, numbers, fields = "", list[int](), dict[str, str]()
        for number, line in enumerate(map(str.strip, self.lines.as_read)):
            if line.upper().startswith("END TABLE DATA"):
                self.end_line = number
                return
            if line.upper().startswith("TABLE:"):
                table, numbers, fields = fold(line[6:]), [], {}
                self._tables.setdefault(table, [])
                self._title_lines[table] = number
            elif table and (pairs := FIELD.findall(line)):
                numbers.append(number)
                fields |= {name: quoted or bare for name, quoted, bare in pairs}
                if not line.endswith((" _", "\t_")):
                    yield Record(table, numbers, fields)
                    numbers, fields = [], {}

    def titles(self, start: str = "") -> list[str]:
        """Return the folded titles that begin with `start`."""
        return [title for title in self._tables if title.startswith(fold(start))]

    def table(self, start: str) -> list[Record]:
        """Return the records of all tables whose title begins with `start`."""
        return [record for title in self.titles(start) for record in self._tables[title]]

    def about(self, start: str, field: str, name: str) -> list[Record]:
        """Return the records of these tables that begin with this field and name."""
        records = self._by_first_field.get((field.casefold(), name.casefold()), [])
        return [record for record in records if record.table.startswith(fold(start))]

    def fields(self, start: str, field: str, name: str) -> dict[str, str]:
        """Return the fields of all the records that `about` finds."""
        return {key: value for record in self.about(start, field, name) for key, value in record.fields.items()}

    def edit(self, record: Record, values: Mapping[str, str]) -> None:
        """Give new values to those of these fields that the record has."""
        for number in record.line_numbers:
            line = FIELD.sub(
                lambda pair: _pair(pair[1], values[pair[1]]) if pair[1] in values else pair[0], self.lines[number]
            )
            self.lines.replace(number, line)

    def copy(self, record: Record, values: Mapping[str, str], without: Iterable[str] = ()) -> None:
        """Add a copy of a record after it, with new values for those of these fields that it has."""
        left_out = {"GUID", *without}
        fields = {name: values.get(name, old) for name, old in record.fields.items() if name not in left_out}
        self.lines.add_after(record.line_numbers[-1], _lines_of(fields))

    def add(self, title: str, rows: Iterable[Mapping[str, str]]) -> None:
        """Add records at the end of a table. A table that the text lacks is added at its end."""
        lines = [line for fields in rows for line in _lines_of(fields)]
        if fold(title) not in self._tables:
            self.lines.add_after(self.end_line - 1, [f'TABLE:  "{title}"', *lines, " "])
        elif records := self._tables[fold(title)]:
            self.lines.add_after(records[-1].line_numbers[-1], lines)
        else:
            self.lines.add_after(self._title_lines[fold(title)], lines)

    def remove_table(self, title: str) -> None:
        self.lines.remove(self._title_lines[title])
        for record in self._tables[title]:
            for number in record.line_numbers:
                self.lines.remove(number)


def _pair(name: str, value: str) -> str:
    """Return "name=value", with the value in quotes if it needs them."""
    needs_quotes = not value or any(character in value for character in " \t=")
    return f'{name}="{value}"' if needs_quotes else f"{name}={value}"


def _lines_of(fields: Mapping[str, str]) -> list[str]:
    """Return the lines of text for a record with these fields, wrapped as SAP2000 wraps them."""
    lines = [""]
    for name, value in fields.items():
        pair = "   " + _pair(name, value)
        if len(lines[-1]) + len(pair) > _LINE_LENGTH and lines[-1].strip():
            lines[-1] += " _"
            lines.append(" " * 5)
        lines[-1] += pair
    return lines
