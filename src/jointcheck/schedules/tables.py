"""Finds the tables of a sheet. Every header is tried down and across, and the readings that explain most are kept."""

import re
from collections.abc import Collection, Iterator
from dataclasses import dataclass, field
from difflib import get_close_matches
from functools import cached_property

from jointcheck.rebar.fields import KEYS, KINDS
from jointcheck.rebar.storeys import names_a_storey
from jointcheck.schedules.cells import Cell, Line, Lines, Page, distinct_cells
from jointcheck.schedules.headers import Column, Header, find_header, name_key
from jointcheck.schedules.meanings import NAMES, QUALIFIER_WORDS, QUANTITY_WORDS, ZONE_WORDS, key_of
from jointcheck.schedules.vocabulary import OWN_HEADERS, Tags, header_key, kinds_named, label_of

# The headers that only one kind of sheet has.
_DISTINCTIVE = {
    kind: {name for name in OWN_HEADERS[kind] if sum(name in headers for headers in OWN_HEADERS.values()) == 1}
    for kind in KINDS
}
_INCHES = re.compile(r'[0-9] ?(?:"|in\b)|# ?[0-9]')
_SHEET_NAMES = {"beams": ("beam", "balok"), "columns": ("column", "kolom"), "steel": ("steel", "baja")}


@dataclass
class Table:
    header: Header
    across: bool  # a member to a column
    body: Lines
    own_kinds: list[str]  # the kinds of member, if it is in jointcheck's own form
    keys: dict[str, int] = field(default_factory=dict)  # the columns that name members
    qualifiers: list[int] = field(default_factory=list)  # the columns that say Tumpuan, Atas or Lapis 2
    named_above: dict[int, tuple[str, Cell]] = field(default_factory=dict)  # columns headed by a storey or a mark

    @property
    def columns(self) -> dict[int, Column]:
        return self.header.columns

    @property
    def value_columns(self) -> list[int]:
        return [place for place in self.columns if place not in self.keys.values() and place not in self.qualifiers]

    @cached_property
    def is_headed_in_inches(self) -> bool:
        return any(cell.label and cell.label.unit in ("in", "inch", '"') for cell in self.cells())

    @cached_property
    def has_inches(self) -> bool:
        """Whether anything in it is in inches, or is a US bar."""
        return self.is_headed_in_inches or any(_INCHES.search(cell.text) for cell in self.cells())

    @property
    def is_mapping(self) -> bool:
        """Whether it only ties the drawings' names to the model's."""
        ties = ("mark" in self.keys and self.keys.keys() & {"section", "label"}) or "drawn_story" in self.keys
        others = [self.columns[place] for place in self.value_columns if self.columns[place].cells]
        return bool(ties) and all(column.tags and column.tags <= {"remark", "size", "no"} for column in others)

    @property
    def gives_only_shared_cells(self) -> bool:
        """Whether it gives named members a cover or a grade, and has nothing that tells a beam from a column."""
        keys = [OWN_HEADERS["beams"].get(header_key(cell.text)) for cell in self.header_cells()]
        is_familiar = 2 * keys.count(None) < len(keys)  # an export may have these too, among many others
        return bool(self.keys.keys() & set(NAMES) and {"cover", "fy", "fyt"}.intersection(keys) and is_familiar)

    def header_cells(self) -> list[Cell]:
        return distinct_cells(cell for column in self.columns.values() for cell in column.cells)

    def cells(self) -> set[Cell]:
        return {*self.header_cells(), *(cell for line in self.body.values() for cell in line.values())}

    def explained(self) -> int:
        """Return how many cells of bars have a meaning, in whole or in part."""
        count, latest = 0, dict[int, Cell]()
        headed = {index: self.columns[index].tags for index in self.value_columns}
        for line in self.body.values():
            latest |= {place: line[place] for place in self.qualifiers if place in line}
            beside = frozenset().union(*(cell.tags for cell in latest.values()))
            count += sum(
                self._gives_bars(line, place, beside | above) for place, above in headed.items() if place in line
            )
        return count

    def _gives_bars(self, line: Line, place: int, tags: Tags) -> bool:
        cell, is_about_bars = line[place], bool(tags & {"bars", "ties", "top", "bottom", "tension"})
        if cell.holds_bars:
            return is_about_bars or place in self.named_above
        size = line[place + 1].text if place + 1 in line else ""
        is_symbol = cell.text.upper() in ("D", "Ø", "T", "P", "Y", "#") and size.isdecimal() and len(size) < 3
        return is_about_bars and "area_symbol" not in tags and (is_symbol or bool(tags & {"diameter", "d", "size"}))


def find_tables(page: Page) -> list[Table]:
    """Return the tables of the sheet, in the order in which they lie."""
    tables: list[Table] = []
    taken = guide_cells(page)

    def keep(candidates: list[Table]) -> None:
        for table in candidates:
            if taken.isdisjoint(cells := table.cells()):
                tables.append(table)
                taken.update(cells)

    keep([table for table in _candidates(page, False, taken, own_form=True) if table.own_kinds])
    others = [table for across in (False, True) for table in _candidates(page, across, taken)]
    scores = {id(table): _score(table) for table in others}
    keep(
        sorted(
            (table for table in others if scores[id(table)][1] or table.is_mapping or table.gives_only_shared_cells),
            key=lambda table: scores[id(table)],
            reverse=True,
        )
    )
    return sorted(tables, key=lambda table: min(cell.at for cell in table.header_cells()))


def guide_cells(page: Page) -> set[Cell]:
    """Return the cells of a template's sheet of examples: its header, and each row that explains known headers."""
    lines = [distinct_cells(line.values()) for line in page.rows.values()]
    if not lines or [cell.tags for cell in lines[0]] != [{"columns"}, {"example"}, set()]:
        return set()
    rows = [cells for cells in lines if len(cells) == 3 and label_of(cells[0].text.removesuffix(", RBS"))]
    return {cell for cells in rows for cell in cells}


def _score(table: Table) -> tuple[bool, int, bool, bool]:
    """Nothing for a table whose members would be called Top and Bottom: it is to be read the other way."""
    columns = [table.keys[key] for key in NAMES if key in table.keys]
    names = distinct_cells(line.get(place) for line in table.body.values() for place in columns)
    if 2 * sum(bool(cell.tags & QUALIFIER_WORDS) and len(cell.text) > 2 for cell in names) > len(names):
        return False, 0, False, False
    are_storeys = any(names_a_storey(cell.text, short=True) for cell in names)
    return (
        bool(names or table.named_above),
        table.explained(),
        not are_storeys,
        any(map(name_key, table.header_cells())),
    )


def _candidates(page: Page, across: bool, taken: set[Cell], own_form: bool = False) -> Iterator[Table]:
    if not own_form and taken.issuperset(cell for cell in page.cells() if cell.label):
        return
    lines = page.columns if across else page.rows
    for down, line in lines.items():
        reached = -1
        for column in _anchors(line, lines.get(down - 1, {}), taken, own_form):
            if column > reached and (header := find_header(lines, down, column, page.titles if across else ())):
                table = _table(page, lines, header, across, taken)
                reached = max(header.columns) if table.keys or table.named_above else column
                yield table


def _anchors(line: Line, above: Line, taken: set[Cell], own_form: bool) -> list[int]:
    """The cells that may head the members' names; failing those, the first of each run of headers."""
    labels = {
        place: cell for place, cell in line.items() if cell.label and cell not in taken and above.get(place) is not cell
    }
    if own_form:
        return [place for place, cell in labels.items() if OWN_HEADERS["beams"].get(header_key(cell.text)) in NAMES]
    named = [place for place, cell in labels.items() if name_key(cell) or key_of(cell.tags) == "drawn_story"]
    titles = [place for place in named if len(distinct_cells(line.values())) == 1]
    if len(named) > len(titles):
        return named
    heading = [place for place, cell in labels.items() if cell.tags & (QUALIFIER_WORDS | {"story", "position"})]
    enough = len(heading) > 1 or any(labels[place].tags == {"story"} for place in heading)
    starts = [place for place in heading if place - 1 not in heading or labels[place].tags == labels[heading[0]].tags]
    return [*titles, *starts] if enough else titles


def _table(page: Page, lines: Lines, header: Header, across: bool, taken: set[Cell]) -> Table:
    kinds = [] if across else _own_kinds(page, lines[header.anchor], header)
    is_named = any(
        name_key(cell) or cell.tags == {"story"} for column in header.columns.values() for cell in column.cells
    )
    is_named |= not any(column.tags & ZONE_WORDS for column in header.columns.values())
    table = Table(
        header, across, dict(_body(lines, header, taken, page.titles if not across and not is_named else ())), kinds
    )
    filled = [line for line in table.body.values() if len(set(line.values())) > 1]
    for index, column in header.columns.items():
        cells = [line[index] for line in filled if index in line]
        key = key_of(column.tags) if not column.unknown or len(column.cells) > 1 else ""
        # In a corner, the lowest cell heads the column, and one above it the row that it stands in.
        key = key and (
            key_of(column.cells[-1].tags) or ("" if key == "story" and column.cells[-1].tags == {"position"} else key)
        )
        if column.tags == {"end"} and not any(cell.is_value for cell in cells):
            key = "end"
        if _qualifies(column, cells, key, bool(table.keys.keys() & set(NAMES))):
            table.qualifiers.append(index)
        elif key and key not in table.keys:
            table.keys[key] = index
    if "elevation" in table.keys:
        table.keys.setdefault("story", table.keys.pop("elevation"))
    _name_columns(table)
    _borrow_headers(table)
    return table


def _qualifies(column: Column, cells: list[Cell], key: str, is_named: bool) -> bool:
    """Whether the column's cells go on from the header, saying what each line is about."""
    if column.tags == {"layer"}:
        return not any(cell.holds_bars for cell in cells)
    words = sum(bool(cell.tags & QUALIFIER_WORDS) and (len(cell.text) > 1 or cell.text in "IJijn") for cell in cells)
    if key in ("", "mark") and not (key and not is_named) and not column.tags & (QUANTITY_WORDS - {"bars"}):
        return bool(words) and (words == len(cells) or (2 * words >= len(cells) and "remark" not in column.tags))
    return False


def _body(lines: Lines, header: Header, taken: set[Cell], titles: Collection[int]) -> Iterator[tuple[int, Line]]:
    """The lines under the header, up to the next table."""
    valued = {place for place, column in header.columns.items() if column.tags & QUALIFIER_WORDS - {"end"}}
    for down in range(header.last + 1, max(lines) + 1):
        above = lines[header.last]
        line = {
            at: cell for at, cell in lines.get(down, {}).items() if at in header.columns and above.get(at) is not cell
        }
        cells = distinct_cells(line.values())
        if not taken.isdisjoint(cells) or down in titles:
            return
        if not any(cell.is_value for cell in cells) and any(cell.label for cell in cells):
            names = any(name_key(cell) and cell.tags & set(NAMES) for cell in cells)
            heads = distinct_cells(
                line[place] for place in valued & line.keys() if line[place].tags & (QUANTITY_WORDS | ZONE_WORDS)
            )
            if names or len([cell for cell in heads if len(cell.text) > 1 and not cell.tags & {"crosstie"}]) > 1:
                return
        if line:
            yield down, line


def _own_kinds(page: Page, line: Line, header: Header) -> list[str]:
    """The kinds of member of a header that has Section or Label, and others as docs/schedule.md has them."""
    cells = distinct_cells(map(line.get, header.columns))
    names = {header_key(cell.text) for cell in cells if not cell.tags & ZONE_WORDS or "span" not in cell.tags}
    # With only shared columns, such as Sengkang and Selimut, the sheet's name must tell.
    by_name = [kind for kind in KINDS if header_key(page.grid.name).startswith(_SHEET_NAMES[kind])][:1]
    kinds = [kind for kind in KINDS if names & _DISTINCTIVE[kind]] or by_name
    keys = {OWN_HEADERS[kind].get(name) for kind in kinds for name in names} - {None}
    # Exported tables have Label beside RY or FY too, among many headers that no schedule has.
    distinctive = any(names & _DISTINCTIVE[kind] - {"ry"} for kind in kinds)
    familiar = distinctive or 2 * len(keys) > sum(not cell.tags & {"remark", "size", "no"} for cell in cells)
    return kinds if keys & {"section", "label"} and keys - set(KEYS) and familiar else []


def _name_columns(table: Table) -> None:
    """Names that have no header of their own: marks down the side, and storeys or marks along the top."""
    values = [place for place in table.value_columns if any(place in line for line in table.body.values())]
    spoken_of = [place for place in values if table.columns[place].tags & QUALIFIER_WORDS]
    if not table.keys.keys() & set(NAMES):
        for place in [
            place for place in values if place < min(spoken_of, default=0) or place < min(table.qualifiers, default=0)
        ]:
            cells = [line[place] for line in table.body.values() if place in line]
            if not any(cell.is_value for cell in cells) and not table.columns[place].tags & {"no", "aside"}:
                table.keys["story" if all(names_a_storey(cell.text) for cell in cells) else "mark"] = place
                values.remove(place)
    unknown = {place: table.columns[place].unknown[0] for place in values if table.columns[place].unknown}
    under = [table.columns[place].tags for place in unknown if table.columns[place].tags & QUALIFIER_WORDS]
    says_what = any(
        line[place].tags & QUANTITY_WORDS for line in table.body.values() for place in table.qualifiers if place in line
    )
    is_named = bool(table.keys.keys() & set(NAMES))
    for place, cell in unknown.items():
        tags = table.columns[place].tags
        is_whole = not spoken_of and any("\n" in line[place].text for line in table.body.values() if place in line)
        if table.keys.keys() & {"story", "from"} and is_named:
            return
        if names_a_storey(cell.text, short=is_named) and is_named:
            table.named_above[place] = "story", cell
        elif under.count(tags) > 1 or (not table.own_kinds and not tags & QUANTITY_WORDS and (says_what or is_whole)):
            table.named_above[place] = "story" if is_named else "mark", cell


def _borrow_headers(table: Table) -> None:
    """4 | D | 19 may stand under one header that was never merged."""
    previous, values = None, set(table.value_columns)
    for index, column in table.columns.items():
        is_value = index in values
        if is_value and not column.cells and previous and previous.tags & QUALIFIER_WORDS:
            column.cells, column.borrowed = previous.cells, True
            if index - 1 in table.named_above:
                table.named_above[index] = table.named_above[index - 1]
        previous = column if is_value else None


def mistyped(table: Table) -> Iterator[tuple[Cell, str]]:
    """Headers of a table in jointcheck's own form that are nearly one of its own, and that field."""
    known = {name: key for kind in table.own_kinds for name, key in OWN_HEADERS[kind].items()}
    for cell in table.header_cells():
        if not cell.label and (near := get_close_matches(header_key(cell.text), known, n=1, cutoff=0.85)):
            yield cell, known[near[0]]


def kinds_of_header(table: Table) -> set[str]:
    return {kind for cell in table.header_cells() for kind in kinds_named(cell.text) if cell.label}
