"""Reads one sheet, and accounts for every cell in it."""

import re
from collections.abc import Iterator
from dataclasses import replace

from jointcheck.messages import joined, msg
from jointcheck.rebar.fields import FIELDS
from jointcheck.rebar.schedule import Alias, CellReading, Problem, Row, Schedule
from jointcheck.rebar.storeys import is_only_storeys, names_a_storey
from jointcheck.schedules.cells import Cell, Page, distinct_cells
from jointcheck.schedules.meanings import NAMES, ZONE_WORDS, meaning_of, name_of
from jointcheck.schedules.notes import OF_OTHER_MEMBERS, headings, loose_cells
from jointcheck.schedules.records import Record, records_of
from jointcheck.schedules.rows import TableReader, is_weighty
from jointcheck.schedules.tables import Table, find_tables, kinds_of_header, mistyped
from jointcheck.schedules.vocabulary import is_about_other_members, is_title_of_other_members, kinds_named, label_of

_TEMPLATE_NOTE = re.compile("(?:beam|column|balok|kolom), ")


def read_page(page: Page) -> Schedule:
    rows, aliases, problems = list[Row](), list[Alias](), list[Problem]()
    tables = find_tables(page)
    headers = {cell for table in tables for cell in table.header_cells() if cell.label and "title" not in cell.tags}
    within: dict[Cell, set[str]] = {}  # headings inside the tables so far, and the kinds of member there
    for table in tables:
        reader = TableReader(page, table)
        if table.is_mapping and not table.own_kinds:
            own, faults = reader.aliases()
            aliases, problems = aliases + own, problems + faults
            continue
        columns = [cell.at[1] for cell in table.cells()]
        titles = [cell for cell in headings(page, min(columns), max(columns)) if cell not in headers]
        rows += _rows(reader, titles, within, problems)
        problems += _faults_of_own_form(page, table)
    notes, stray = loose_cells(page, {row.kind for row in rows})
    cells = [
        CellReading(
            page.spot(cell.at), cell.text, joined("; ", cell.meanings) or msg("passed over"), used=bool(cell.meanings)
        )
        for cell in page.cells()
    ]
    others = [cell for cell in page.cells() if OF_OTHER_MEMBERS in cell.meanings and cell.holds_bars]
    warnings = [
        msg(
            "{place}: these bars are taken to be of members that are not checked, such as slabs or footings.",
            place=joined(", ", [page.file, page.spot(cell.at).place]),
        )
        for cell in others[:1]
    ]
    return Schedule((*rows, *notes), tuple(warnings), (*problems, *stray), tuple(aliases), tuple(cells), len(tables))


def _rows(
    reader: TableReader, titles: list[Cell], within: dict[Cell, set[str]], problems: list[Problem]
) -> Iterator[Row]:
    page, table = reader.page, reader.table
    top = min(cell.at[0] for cell in table.header_cells() if cell not in titles or not table.across or cell.label)
    above = [cell for cell in titles if cell.at[0] < top]
    near = [cell.text for cell in reversed(above) if cell.at[0] >= top - 3 and cell not in within]
    subject = next((text for text in (*near, page.grid.name) if kinds_named(text) or is_about_other_members(text)), "")
    is_framing = kinds_of_header(table) or any(kinds_named(text) and not is_about_other_members(text) for text in near)
    if is_title_of_other_members(subject) and not table.own_kinds and not is_framing:
        for cell in table.cells():
            cell.means(OF_OTHER_MEMBERS)
        return
    records = records_of(table, _zone_of([*near[:1], page.grid.name]))
    for record in records:
        line = min(fact.cell.at[0] for fact in record.facts)
        own = [cell for cell in reversed(titles) if cell.at[0] < line and cell not in record.keys.values()]
        _name_from_title(record, table, above[-1:] if near else [])
        kind = reader.kind_of(record, [cell.text for cell in own])
        if not kind:
            if unread := _of_either_kind(record):
                cause = msg("nothing says whether it is of a beam or of a column")
                for cell in unread:
                    cell.means(msg("not read"))
                problems.append(page.problem(unread, cause, msg("Put Beams or Columns in the table's title.")))
            continue
        own = [cell for cell in own if kind in within.get(cell, {kind}) and kind in (kinds_named(cell.text) or {kind})]
        for cell in own:
            if cell.at[0] > top:
                within.setdefault(cell, set()).add(kind)
            if names_a_storey(cell.text):
                cell.means(name_of("story"))
        beside, unclear = _storeys_in_remarks(record, kind, page)
        rows = [
            replace(row, problems=(*row.problems, *unclear)) for row in reader.rows(record, kind, [*beside, *own[:40]])
        ]
        if record.keys.keys() & set(NAMES):
            yield from rows
        else:
            problems += [problem._replace(kinds=frozenset([kind])) for row in rows for problem in row.problems]


def _of_either_kind(record: Record) -> list[Cell]:
    """Its bars; and where it names a member, whatever else might be that member's, such as a cover or a grade."""
    kinds = ("beams", "columns") if record.keys.keys() & set(NAMES) else ()
    return [fact.cell for fact in record.facts if fact.cell.holds_bars or any(is_weighty(fact, kind) for kind in kinds)]


def _storeys_in_remarks(record: Record, kind: str, page: Page) -> tuple[list[Cell], list[Problem]]:
    """Where a row has no Story, a remark may be what confines it to some storeys."""
    cells = distinct_cells(
        fact.cell
        for fact in (record.facts if "story" not in record.keys else ())
        if meaning_of(fact.tags, kind).key in ("", "remark")
        and names_a_storey(fact.text)
        and not _TEMPLATE_NOTE.match(fact.text)
    )
    if len(cells) == 1 and is_only_storeys(cells[0].text):
        cells[0].means(name_of("story"))
        return cells, []
    cause, remedy = msg("it may confine its row to some storeys"), msg("Give the row's storeys in a column Story.")
    return [], [page.problem([cell], cause, remedy) for cell in cells]


def _zone_of(titles: list[str]) -> frozenset[str]:
    """A table, or a sheet, may be given over to the span or to the supports."""
    for label in filter(None, map(label_of, titles)):
        if len(zones := label.tags & ZONE_WORDS - {"i", "j", "middle", "joint"}) == 1:
            return zones
    return frozenset()


def _name_from_title(record: Record, table: Table, titles: list[Cell]) -> None:
    """A small table of one member is named by the text over it: BALOK G1."""
    is_named = table.keys.keys() & set(NAMES) or record.keys.keys() & set(NAMES)
    if not is_named and titles and re.search("[0-9]", titles[0].text) and not names_a_storey(titles[0].text):
        record.keys = record.keys | {"mark": titles[0]}
        titles[0].meanings[:] = [name_of("mark")]


def _faults_of_own_form(page: Page, table: Table) -> Iterator[Problem]:
    if not table.own_kinds:
        return
    for cell, key in mistyped(table):
        remedy = msg("Did you mean '{choice}'?", choice=FIELDS[key].header)
        yield page.problem([cell], msg("there is no column '{header}'", header=cell.text), remedy, FIELDS[key].refuses)
    width = len(page.grid.rows[table.header.anchor])
    for line in table.body:
        if beyond := [cell for cell in page.rows[line].values() if cell.at[1] >= width and not page.grid.points]:
            remedy = msg("Quote any cell that holds the separator.")
            yield page.problem(beyond, msg("it has more cells than the header"), remedy, fatal=True)
