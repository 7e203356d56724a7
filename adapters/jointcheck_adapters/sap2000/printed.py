"""Printed tables. Their columns are right-aligned, a wide one is printed in parts, and a page repeats its heading."""

import re
from collections.abc import Iterator
from itertools import pairwise

from jointcheck.errors import InputError
from jointcheck.messages import msg
from jointcheck_adapters.sap2000.specs import CATALOGUE

Rows = list[list[str]]

_TITLE = re.compile(r"^[ \t\f]*Table:\s*(.*?)(?:,?\s*Part (\d{1,2}) of (\d{1,2}))?\s*$", re.IGNORECASE | re.MULTILINE)
_PAGE_HEADING = re.compile(r"\s*SAP2000 v\d", re.IGNORECASE)
_AGAIN = msg("Export the tables again.")


def printed_tables(text: str, file: str) -> Iterator[Rows]:
    """Yield each table that is needed, as a sheet would hold it: title, header, units and rows."""
    tables: dict[tuple[str, int], dict[int, Rows]] = {}
    pieces = _TITLE.split(text)
    for title, part, count, body in zip(*(pieces[start::4] for start in range(1, 5)), strict=True):
        if CATALOGUE.titled(title) and (rows := _cells(body)):
            parts, number = tables.setdefault((title, int(count or 1)), {}), int(part or 1)
            if number in parts and parts[number][0] != rows[0]:
                raise InputError(
                    msg("it is printed twice, with other columns"), file, msg("table '{title}'", title=title), _AGAIN
                )
            parts.setdefault(number, rows[:2]).extend(rows[2:])
    for (title, count), parts in tables.items():
        if set(parts) != set(range(1, count + 1)) or len(set(map(len, parts.values()))) > 1:
            raise InputError(
                msg("one of its parts is missing or cut off"), file, msg("table '{title}'", title=title), _AGAIN
            )
        # Each part repeats the columns that name the row, and the table's reader holds them to agree.
        beside = zip(*(parts[number] for number in sorted(parts)), strict=True)
        yield [[f"TABLE: {title}"], *([cell for cells in row for cell in cells] for row in beside)]


def _cells(body: str) -> Rows:
    """Return the header, the units and the rows of one printed part of a table.

    A part with no measures in it has a blank line for its units.
    """
    lines = [line for line in body.split("\n") if not _PAGE_HEADING.match(line)]
    start = next((index for index, line in enumerate(lines) if line.strip()), None)
    if start is None:
        return []
    header = lines[start]
    edges = [0, *(word.end() for word in re.finditer(r"\S+", header))]
    rows = [_split(line, edges) for line in lines[start + 1 :] if line.strip() and line != header]
    # The first column names the row, so it is blank only under the header.
    units = rows[0] if rows and not rows[0][0] else [""] * (len(edges) - 1)
    return [header.split(), units, *(row for row in rows if row != units)]


def _split(line: str, edges: list[int]) -> list[str]:
    """Split a printed line into cells at the columns' right edges. Every cell is "?" if the split is in doubt."""
    if not any(" " not in line[edge - 1 : edge + 1] and len(line) > edge for edge in edges[1:]):
        return [line[start:end].strip() for start, end in pairwise(edges)]
    # A value that is wider than its column has pushed the rest along.
    cells = re.split(r"\s{2,}", line.strip())
    if len(cells) == len(edges) - 1:
        return cells
    cells, start, sure = [], 0, True
    for left, right in pairwise(edges):
        end = stop = start + right - left
        while " " not in line[end - 1 : end + 1] and end < len(line):
            end += 1
        cells.append(line[start:end].strip())
        # A long value with a space in it could end at either word.
        sure, start = sure and (end == stop or " " not in cells[-1]), end
    return cells if sure and not line[start:].strip() else ["?"] * len(cells)
