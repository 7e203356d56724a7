"""Finds a table's header round one of its cells, and what each column is headed by.

Everything here is written for a table that is read down the page. One read across is given its columns as lines.
"""

from collections.abc import Collection, Hashable, Sequence
from dataclasses import dataclass, field

from jointcheck.rebar.storeys import names_a_storey
from jointcheck.schedules.cells import Cell, Line, Lines, distinct_cells
from jointcheck.schedules.meanings import NAMES, QUALIFIER_WORDS, QUANTITY_WORDS, SELF_CONTAINED, key_of
from jointcheck.schedules.vocabulary import Tags

_MOST_LEVELS = 5
_WIDEST_GAP = 3  # of blank cells within a header
# These may come before the name of the next table, or be its title.
_LEADING = frozenset({"story", "no", "title", "beams", "columns"})


@dataclass
class Column:
    """`cells` head it, from the top down. `borrowed` is a column with no header, under that of the one before."""

    cells: list[Cell] = field(default_factory=list)
    borrowed: bool = False

    @property
    def tags(self) -> Tags:
        return frozenset().union(*(cell.tags for cell in self.cells))

    @property
    def unknown(self) -> list[Cell]:
        return [cell for cell in self.cells if not cell.label]

    @property
    def unit(self) -> str:
        return next((cell.label.unit for cell in reversed(self.cells) if cell.label and cell.label.unit), "")


@dataclass
class Header:
    first: int  # its lines
    last: int
    anchor: int  # the line of the cell round which it was found
    columns: dict[int, Column]


def name_key(cell: Cell | None) -> str:
    return key if cell and cell.label and (key := key_of(cell.tags)) in NAMES else ""


def find_header(lines: Lines, down: int, across: int, titles: Collection[int] = ()) -> Header | None:
    """`titles` are the columns that hold only a title, which a table that is read across has among its headers."""
    span = _without_titles(_span(lines, down, across), lines[down], across, titles)
    first = last = down
    while down - first < _MOST_LEVELS and _is_upper_level(lines.get(first - 1, {}), lines[first], span, across):
        first -= 1
    while last - first < _MOST_LEVELS and _is_lower_level(lines.get(last + 1, {}), lines[last], span, across):
        last += 1
    levels = [[lines[line].get(column) for column in span] for line in range(first, last + 1)]
    for index in range(len(levels) - 1):
        levels[index] = _spread_level(levels, index)
    columns = {column: Column(distinct_cells(level[index] for level in levels)) for index, column in enumerate(span)}
    return Header(first, last, down, columns) if any(column.cells for column in columns.values()) else None


def _without_titles(span: range, line: Line, anchor: int, titles: Collection[int]) -> range:
    """A header begins after its title. With no name to tell, it also ends at the next."""
    start = max((place + 1 for place in titles if span.start <= place < anchor), default=span.start)
    stop = span.stop
    if not name_key(line[anchor]):
        return range(start, min((place for place in titles if anchor < place < stop), default=stop))
    while stop - 1 > anchor and (
        stop - 1 in titles or (stop - 1 not in line and max(titles, default=0) > anchor and stop - 2 in titles)
    ):
        stop -= 1
    return range(start, stop)


def _span(lines: Lines, down: int, across: int) -> range:
    """The columns of the header: as far as its words run, short of another table beside it."""
    line, near = lines[down], [lines.get(number, {}) for number in range(down - 2, down + 4)]
    last = max(max(neighbour, default=0) for neighbour in near)

    def is_blank(column: int) -> bool:
        return not any(column in neighbour for neighbour in near)

    start = across
    while start and not is_blank(start - 1) and not ((cell := line.get(start - 1)) and cell.is_value):
        start -= 1
    before = [column for column in range(start, across) if name_key(line.get(column)) == name_key(line[across]) != ""]
    if before and line[before[-1]] is not line[across]:
        start = _start_of_table(line, across, before[-1])
    seen: dict[str, Cell] = {}
    gap = 0
    for column in range(start, last + 1):
        cell = line.get(column)
        key, parted = name_key(cell), gap > 0
        gap = gap + 1 if is_blank(column) else 0
        if gap > _WIDEST_GAP or (cell and cell.holds_bars):
            return range(start, max(column, across + 1))
        if cell and key and column > across and (seen.get(key, cell) is not cell or (parted and _ends(line, column))):
            return range(start, _start_of_table(line, column, across))
        if cell and key:
            seen[key] = cell
    return range(start, last + 1)


def _ends(line: Line, column: int) -> bool:
    """Whether a table is complete before this column, and another follows."""
    return {place < column for place, cell in line.items() if cell.tags & QUANTITY_WORDS} == {True, False}


def _start_of_table(line: Line, name: int, previous: int) -> int:
    while name - 1 > previous and (cell := line.get(name - 1)) and cell.tags and cell.tags <= _LEADING:
        name -= 1
    return name


def _is_lower_level(line: Line, above: Line, span: range, anchor: int) -> bool:
    cells = [cell for cell in distinct_cells(map(line.get, span)) if cell not in above.values()]
    if not cells or any(cell.holds_bars for cell in cells):
        return False
    known = [cell for cell in cells if cell.label]
    if line.get(anchor) in cells:
        # Under a name stands the first member, unless that cell too is plainly a header.
        corner = line[anchor].tags
        if not (
            (corner and corner <= {"position", "story"}) or (len(known) == len(cells) > 2 and corner & QUALIFIER_WORDS)
        ):
            return False
    # Layers may be headed by their bare numbers.
    numbered = all(cell.text in ("1", "2", "3") for cell in cells if cell.is_value)
    if any(cell.is_value for cell in cells) and not (numbered and any("layer" in cell.tags for cell in above.values())):
        return False
    return 2 * len(known) >= len(cells) or all(
        names_a_storey(cell.text) or cell.is_value or cell.label for cell in cells
    )


def _is_upper_level(line: Line, below: Line, span: range, anchor: int) -> bool:
    cells = distinct_cells(map(line.get, span))
    corner = line.get(anchor)
    if not cells or any(cell.holds_bars or "title" in cell.tags for cell in cells):
        return False
    if corner and corner is not below.get(anchor) and (len(cells) == 1 or not corner.label or name_key(corner)):
        return False
    if any(cell.is_value for cell in cells) and not (corner and "story" in corner.tags):
        return False
    if any(cell.tags & QUALIFIER_WORDS or names_a_storey(cell.text) for cell in cells):
        return True
    # Unknown words head groups of columns only if the headers under them repeat.
    under = [cell.tags for cell in distinct_cells(map(below.get, span)) if cell.tags & QUALIFIER_WORDS]
    return len(cells) > 1 and (len(set(under)) < len(under) or bool(corner and corner.tags == {"story"}))


def _spread_level(levels: list[list[Cell | None]], index: int) -> list[Cell | None]:
    """A level whose cells were never merged: each is carried over the columns that it heads."""
    level, under = levels[index], list[Hashable | None]()
    for column, cell in enumerate(level):
        lower = distinct_cells(row[column] for row in levels[index + 1 :] if row[column] is not cell)
        words = frozenset().union(*(header.tags for header in lower))
        names_members = bool(words & {*NAMES, "story", "position", "remark"}) and not words & QUALIFIER_WORDS
        under.append(tuple(header.text.casefold() for header in lower) if lower and not names_members else None)
    result = level[:]
    start = 0
    # No cell is carried past the edge of the one above it.
    for stop in range(1, len(level) + 1):
        if stop == len(level) or any(row[stop] is not row[start] for row in levels[:index]):
            carried = [cell if cell and not cell.tags & SELF_CONTAINED else None for cell in level[start:stop]]
            free = [
                None if cell and not carrier else sign
                for cell, carrier, sign in zip(level[start:stop], carried, under[start:stop], strict=True)
            ]
            result[start:stop] = [old or new for old, new in zip(level[start:stop], spread(carried, free), strict=True)]
            start = stop
    return result


def spread(owners: Sequence[Cell | None], under: Sequence[Hashable | None]) -> list[Cell | None]:
    """Each owner carried over the blanks of its group. `under` tells the members apart, and None parts the groups.

    An owner stands first in its group, or else in its middle: a group then ends where a member would be repeated.
    """
    result, start = list(owners), 0
    for stop in range(len(owners) + 1):
        if stop < len(owners) and under[stop] is not None:
            continue
        places = [at for at in range(start, stop) if owners[at]]
        merged = {owners[at] for at in places if at + 1 < stop and owners[at + 1] is owners[at]}
        places = [at for at in places if owners[at] not in merged]
        for at in places if places and not owners[start] else ():
            seen = {under[at]}
            for step in (-1, 1):
                near = at + step
                while start <= near < stop and not result[near] and under[near] not in seen:
                    seen.add(under[near])
                    result[near], near = owners[at], near + step
        for at in range(start + 1, stop):
            if not result[at] and result[at - 1] not in merged:
                result[at] = result[at - 1]
        start = stop + 1
    return result
