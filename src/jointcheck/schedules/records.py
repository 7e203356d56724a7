"""Gathers a table's cells by the members that they describe, each with all the words that head it."""

import re
from collections.abc import Hashable
from contextlib import suppress
from dataclasses import dataclass, field
from typing import NamedTuple

from jointcheck.measures import NotationError
from jointcheck.messages import msg
from jointcheck.rebar.fields import FIELDS
from jointcheck.rebar.notation import parse_groups, parse_ties
from jointcheck.rebar.schedule import quoted
from jointcheck.rebar.sizes import parse_size
from jointcheck.rebar.storeys import FROM_TO, names_a_storey
from jointcheck.schedules.cells import Cell, Line, Page, distinct_cells
from jointcheck.schedules.headers import Column, spread
from jointcheck.schedules.meanings import LAYER_WORDS, NAMES, QUALIFIER_WORDS, QUANTITY_WORDS, ZONE_WORDS
from jointcheck.schedules.tables import Table
from jointcheck.schedules.vocabulary import Tags, label_of

_HEADER = msg("header")
_STOREY_KEYS = ("story", "from", "to")


class Fact(NamedTuple):
    """A cell, and what its row and its column say of it."""

    cell: Cell
    text: str
    tags: Tags
    unit: str
    share: float
    line: int
    place: int  # along the line
    column: Column
    owners: frozenset[Cell]  # the cells that name, qualify and head it
    headers: tuple[Cell, ...]  # those that head and qualify it

    @property
    def header(self) -> str:
        """Return the headers as one text, for a message."""
        return quoted(" ".join(cell.shown for cell in self.headers))


@dataclass
class Record:
    """All that a table says of one type of member."""

    keys: dict[str, Cell]
    facts: list[Fact] = field(default_factory=list)
    dashes: list[Fact] = field(default_factory=list)
    sources: dict[str, list[Cell]] = field(default_factory=dict)  # the cells of a key that is made of several


def records_of(page: Page, table: Table, everywhere: Tags = frozenset()) -> list[Record]:
    """Return the table's records. `everywhere` are the words of its title that hold for all of it."""
    lines, headed = _member_lines(table, everywhere)
    qualifiers = _qualifiers(table, lines)
    keys, carried = _keys(table, lines, qualifiers), _carried_along_header(table)
    records: dict[Hashable, Record] = {}
    previous: dict[int, str] = {}  # by column, the text that a ditto mark repeats
    for down, line in lines.items():
        beside = frozenset().union(*(_tags(table, index, cell) for index, cell in qualifiers[down].items()))
        is_apart = (table.own_kinds and not beside and not headed[down]) or _has_unread_text(table, line)
        names, sources = _with_one_storey(keys[down])
        for index in table.value_columns:
            cell = line.get(index) or _dash_at(page, table, line, down, index)
            if not cell:
                previous.pop(index, None)
                continue
            storey, zone = carried[index]
            named = names | ({"story": storey} if storey else {})
            named |= dict([table.named_above[index]] if index in table.named_above else [])
            identity = (down if is_apart else -1, *((key, cell.text) for key, cell in named.items()))
            record = records.setdefault(identity, Record(named))
            for key, name in named.items():
                record.sources.setdefault(key, []).extend(sources.get(key, [name]))
            previous[index] = text = previous.get(index, cell.text) if cell.is_ditto else cell.text
            fact = _fact(table, (down, index), cell, qualifiers[down], beside, zone or headed[down])
            fact = fact._replace(text=text, owners=fact.owners.union(named.values(), *sources.values()))
            if index not in line:
                record.dashes.append(fact)
            else:
                record.facts += _by_content(fact) if index in table.named_above else [fact]
    _use_headers(table, qualifiers)
    return list(records.values())


def _use_headers(table: Table, qualifiers: dict[int, Line]) -> None:
    beside = [cell for line in qualifiers.values() for cell in line.values()]
    layers = {*beside, *(cell for column in table.columns.values() if "layer" in column.tags for cell in column.cells)}
    for cell in (*table.header_cells(), *beside):
        if (cell.is_whole_header and not cell.is_ignored) or (cell.text in ("1", "2", "3", "4") and cell in layers):
            cell.use(_HEADER)


def _dash_at(page: Page, table: Table, line: Line, down: int, index: int) -> Cell | None:
    # A sheet whose cells were parted into headers and values has its dashes as values.
    is_in_place = any(cell.at[not table.across] == place for place, cell in line.items() if place)
    return page.dash_at((index, down) if table.across else (down, index)) if is_in_place or len(line) == 1 else None


def _fact(table: Table, at: tuple[int, int], cell: Cell, qualifiers: Line, beside: Tags, zone: Tags) -> Fact:
    """Return the cell with the words of its column, of its line, and of the zone that a heading gives."""
    index, column = at[1], table.columns[at[1]]
    headers, tags = (*column.cells, *qualifiers.values()), column.tags
    labels = [header.label for header in headers if header.label]
    unit = next((label.unit for label in reversed(labels) if label.unit), "")
    share = next((label.share for label in labels if label.share), 0.0)
    # What a line says of bars does not turn the size or the remark beside them into bars.
    stands_alone = tags & {"remark", "aside", "no", "size", "width", "depth", "grade", "concrete"} and not (
        tags & {"bars", "ties"} or ("no" in tags and index > min(table.qualifiers, default=index))
    )
    if tags & {"ties", "side"}:
        beside -= {"top", "bottom", "main", "layer", *LAYER_WORDS}  # hoops and side bars belong to no face
    is_known = not column.unknown or index in table.named_above or column.cells[-1].label or "ignored" in tags
    # A heading's zone gives way to one that is stated nearer the cell.
    zone = frozenset() if (tags | beside) & ZONE_WORDS - {"middle"} else zone
    words = (tags if stands_alone else tags | beside | zone) if is_known else beside & {"ignored"}
    return Fact(cell, cell.text, words, unit, share, *at, column, frozenset(headers), headers)


def _with_one_storey(keys: dict[str, Cell]) -> tuple[dict[str, Cell], dict[str, list[Cell]]]:
    """Return the keys with From and To as one Story, and the cells that make it."""
    ends = [keys[key] for key in ("from", "to") if key in keys]
    names = {key: cell for key, cell in keys.items() if key not in ("from", "to")}
    if len(ends) < 2 or "story" in keys:
        return names, {}
    return names | {"story": Cell(FROM_TO.join(cell.shown for cell in ends), ends[0].at)}, {"story": ends}


def _by_content(fact: Fact) -> list[Fact]:
    """Where a cell holds all of a column, each of its lines is plainly a size, the bars or the hoops."""
    if fact.tags & (QUANTITY_WORDS | {"unknown", "remark"}):
        return [fact]
    facts = []
    for number, text in enumerate(re.split(r"\n(?!\s*\+)", fact.text)):
        tag = "unknown"
        for subject, parse in (("size", parse_size), ("ties", parse_ties), ("bars", parse_groups)):
            with suppress(NotationError):
                tag = subject if parse(text) else tag
        facts.append(fact._replace(text=text, tags=fact.tags | {tag}, line=fact.line + 1000 * number))
    return facts


def _tags(table: Table, index: int, cell: Cell) -> Tags:
    if table.columns[index].tags == {"layer"} and (label := label_of(f"layer {cell.text}")):
        return label.tags
    # A line about something unknown must not pass for one about the bars of its column.
    return cell.tags if cell.label else frozenset({"unknown"})


def _member_lines(table: Table, everywhere: Tags) -> tuple[dict[int, Line], dict[int, Tags]]:
    """The lines that describe members, without headings and notes; and the words of a heading such as LAPANGAN."""
    lines, headed, words, previous = {}, {}, everywhere, table.header.last
    names = [table.keys[key] for key in NAMES if key in table.keys]
    values = set(table.value_columns)
    for down, line in table.body.items():
        first, *others = distinct_cells(line.values())
        is_in_values = min(line) in values and not table.columns[min(line)].tags <= {"no"}
        if not others and first.tags & ZONE_WORDS and first.tags <= ZONE_WORDS | {"position", "bars"}:
            words = first.tags & ZONE_WORDS
            if not first.concealed and any(cell.is_value for cell in table.body.get(down + 1, {}).values()):
                first.use(_HEADER)
            continue
        if any(place in table.qualifiers and cell.tags & QUALIFIER_WORDS for place, cell in line.items()) and (
            len(line) == len(others) + 1
        ):
            lines[down], headed[down], previous = line, words, down
            continue
        is_name = not others and min(line) in names and len(line) == 1 and not names_a_storey(first.text)
        if (
            not others
            and not is_name
            and not (is_in_values and (table.own_kinds or first.is_value or first.resembles_bars))
        ):
            continue
        is_note = (
            first.tags & (QUANTITY_WORDS | {"remark"}) and len(first.text) > 3 and min(line) not in table.qualifiers
        )
        is_note = is_note or (first.text.casefold() in ("total", "jumlah") and min(line) not in table.qualifiers)
        has_figures = any(any(map(str.isdigit, line[place].text)) for place in values & line.keys())
        if not table.own_kinds and others and (is_note or (down > previous + 1 and not has_figures)):
            continue
        lines[down], headed[down], previous = line, words, down
    return lines, headed


def _qualifiers(table: Table, lines: dict[int, Line]) -> dict[int, dict[int, Cell]]:
    """Return the qualifiers by line and column. One that was never merged is carried over its group of lines."""
    by_line = {
        down: {place: line[place] for place in table.qualifiers if place in line} for down, line in lines.items()
    }
    for position, index in enumerate(table.qualifiers):
        later = [
            tuple(line[place].text for place in table.qualifiers[position + 1 :] if place in line)
            for line in lines.values()
        ]
        owners = spread([line.get(index) for line in lines.values()], [texts or None for texts in later])
        for down, owner in zip(lines, owners, strict=True):
            by_line[down] |= {index: owner} if owner else {}
    end = table.keys.get("end", -1)
    for down, line in lines.items():
        if end in line and line[end].tags & ZONE_WORDS and not _is_an_end(line[end]):
            by_line[down][end] = line[end]
    return by_line


def _is_an_end(cell: Cell) -> bool:
    try:
        return bool(FIELDS["end"].parse(cell.text, ""))
    except NotationError:
        return False


def _keys(table: Table, lines: dict[int, Line], qualifiers: dict[int, dict[int, Cell]]) -> dict[int, dict[str, Cell]]:
    """Return each line's names and storey. In an office's table a blank one is that of the lines round it."""
    by_line: dict[int, dict[str, Cell]] = {down: {} for down in lines}
    names = [table.keys[key] for key in NAMES if key in table.keys]
    signs = [tuple(cell.text.casefold() for _, cell in sorted(qualifiers[down].items())) for down in lines]
    for key, index in table.keys.items():
        cells = [
            cell if (cell := line.get(index)) and cell is not line.get(index - 1) else None for line in lines.values()
        ]
        cells = _with_dittos_repeated(cells)
        unnamed = [not any(place in line for place in names) for line in lines.values()]
        if key in NAMES or (key in _STOREY_KEYS and not table.is_mapping):
            inherits = [
                (blank and (bool(sign) or not table.own_kinds)) or (key in _STOREY_KEYS and not table.own_kinds)
                for blank, sign in zip(unnamed, signs, strict=True)
            ]
            under = [sign if cell or may else None for sign, cell, may in zip(signs, cells, inherits, strict=True)]
            cells = spread(cells, under)
        for down, cell in zip(lines, cells, strict=True):
            if cell and index not in qualifiers[down]:
                by_line[down][key] = cell
    # A name alone on its line is left to the headings, unless the lines after it take it up.
    taken_up = {cell for down, keys in by_line.items() if len(lines[down]) > 1 for cell in keys.values()}
    return {down: {key: cell for key, cell in keys.items() if cell in taken_up} for down, keys in by_line.items()}


def _with_dittos_repeated(cells: list[Cell | None]) -> list[Cell | None]:
    """Return a column of names with each ditto mark standing for the name before it."""
    names: list[Cell | None] = []
    for cell in cells:
        before = names[-1] if names else None
        if cell and before and cell.is_ditto:
            cell.written, cell.text = cell.text, before.text
        names.append(cell)
    return names


def _carried_along_header(table: Table) -> dict[int, tuple[Cell | None, Tags]]:
    """Return, by column, the storey and the zone of a heading that stands alone among the headers."""
    carried: dict[int, tuple[Cell | None, Tags]] = {}
    storey, zone = None, frozenset[str]()
    for index, column in table.columns.items():
        if (
            table.across
            and column.cells
            and not column.borrowed
            and not any(index in line for line in table.body.values())
        ):
            if names_a_storey(column.cells[0].text, short=True) and index > min(table.keys.values(), default=index):
                storey, zone = column.cells[0], frozenset()
            elif (
                column.tags & ZONE_WORDS
                and column.tags <= ZONE_WORDS | {"position", "bars"}
                and "middle" not in column.tags
            ):
                zone = column.tags & ZONE_WORDS
        carried[index] = storey, zone
    return carried


def _has_unread_text(table: Table, line: Line) -> bool:
    """Text under an unknown header may be what tells this line from the one before, so the two are not added up."""
    return not table.qualifiers and any(
        index not in table.named_above
        and index not in table.keys.values()
        and not cell.is_value
        and table.columns[index].unknown
        and not table.columns[index].tags & QUALIFIER_WORDS
        for index, cell in line.items()
    )
