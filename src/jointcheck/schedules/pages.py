"""Reads the tables of one sheet, and then has every cell of it audited."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from jointcheck.messages import joined, msg
from jointcheck.rebar.fields import FIELDS
from jointcheck.rebar.schedule import Problem, Schedule
from jointcheck.rebar.storeys import names_a_storey
from jointcheck.schedules import harmless
from jointcheck.schedules.audit import audit
from jointcheck.schedules.cells import Cell, Page, distinct_cells
from jointcheck.schedules.draft import Draft
from jointcheck.schedules.ledger import Ledger
from jointcheck.schedules.mappings import read_aliases
from jointcheck.schedules.meanings import NAMES, ZONE_WORDS
from jointcheck.schedules.records import Record, records_of
from jointcheck.schedules.rows import is_weighty, kind_of, read_draft
from jointcheck.schedules.tables import Table, find_tables, guide_cells, kinds_of_header, mistyped
from jointcheck.schedules.titles import has_alert, is_title_of_other_members, rest_of_title
from jointcheck.schedules.vocabulary import (
    is_about_other_members,
    kinds_named,
    known_words,
    label_of,
)

_MOST_HEADINGS = 40
_MOST_UNKNOWN_HEADERS = 30


def read_page(page: Page) -> Schedule:
    for cell in guide_cells(page):
        cell.excuse(harmless.TEMPLATE)
    tables = find_tables(page)
    mappings = [table for table in tables if table.is_mapping and not table.own_kinds]
    aliases = [alias for table in mappings for alias in read_aliases(page, table)]
    ledger = Ledger(page, tables)
    reader = _TableReader(ledger, {cell for table in tables for cell in table.header_cells()})
    for table in tables:
        if not any(table is mapping for mapping in mappings):
            reader.read(table)
    readings = audit(ledger, (problem for alias in aliases for problem in alias.problems))
    return Schedule(
        rows=(*(row for draft in ledger.drafts for row in draft.rows()), *ledger.notes),
        warnings=tuple(_warnings(page)),
        problems=tuple(ledger.problems),
        aliases=tuple(aliases),
        cells=tuple(readings),
        tables=len(tables),
        name_checks=tuple(ledger.name_checks),
        unknown_headers=_unknown_headers(page),
    )


def _warnings(page: Page) -> Iterator[str]:
    others = [cell for cell in page.cells() if cell.excused and harmless.OTHER_MEMBERS in cell.meanings]
    for cell in [cell for cell in others if cell.holds_bars][:1]:
        yield msg(
            "{place}: these bars are taken to be of members that are not checked, such as slabs or footings.",
            place=joined(", ", [page.file, page.spot(cell.at).place]),
        )


def _unknown_headers(page: Page) -> tuple[str, ...]:
    """Return the short texts that may head bars which are in no table."""
    cells = [cell for cell in page.cells() if not cell.used and not cell.excused and not cell.meanings]
    if sum(cell.holds_bars for cell in cells) < 2:
        return ()
    texts = (cell.shown for cell in cells if not cell.label and not re.search("[0-9]", cell.text))
    return tuple(dict.fromkeys(text for text in texts if len(text.split()) <= 4))[:_MOST_UNKNOWN_HEADERS]


@dataclass
class _TableReader:
    ledger: Ledger
    header_cells: set[Cell]
    _inside: dict[Cell, set[str]] = field(default_factory=dict)  # headings within tables, and the kinds of member there

    @property
    def page(self) -> Page:
        return self.ledger.page

    def read(self, table: Table) -> None:
        places = [cell.at[1] for cell in table.cells()]
        titles = [
            cell
            for cell in _headings(self.page, min(places), max(places))
            if cell not in self.header_cells or not cell.label or "title" in cell.tags
        ]
        top = min(cell.at[0] for cell in table.header_cells() if cell not in titles or not table.across or cell.label)
        near = [cell for cell in reversed(titles) if top - 3 <= cell.at[0] < top and cell not in self._inside]
        if self._is_of_other_members(table, [cell.text for cell in near]):
            self.ledger.foreign |= table.cells()
            return
        for record in records_of(self.page, table, _zone_of(near[:1], self.page.grid.name)):
            _name_from_title(record, table, near[:1])
            line = min(fact.cell.at[0] for fact in (*record.facts, *record.dashes))
            above = [cell for cell in reversed(titles) if cell.at[0] < line and cell not in record.keys.values()]
            self._read_record(table, record, above, top)
        self.ledger.problems += _faults_of_own_form(self.page, table)

    def _is_of_other_members(self, table: Table, titles: list[str]) -> bool:
        texts = (*titles, self.page.grid.name)
        subject = next((text for text in texts if kinds_named(text) or is_about_other_members(text)), "")
        is_framing = kinds_of_header(table) or any(kinds_named(t) and not is_about_other_members(t) for t in titles)
        words = frozenset().union(*(cell.tags for cell in table.cells()))
        is_like_beams = words >= {"top", "bottom", "ties"}  # no slab or footing has stirrups
        return is_title_of_other_members(subject) and not (table.own_kinds or is_framing or is_like_beams)

    def _read_record(self, table: Table, record: Record, titles: list[Cell], top: int) -> None:
        kind, is_named = (
            kind_of(self.page, table, record, [cell.text for cell in titles]),
            record.keys.keys() & set(NAMES),
        )
        if not kind:
            self._report_no_kind(record)
            return
        draft = Draft(self.page, table, record, kind)
        if not is_named:
            self._report_no_name(draft)
            return
        draft.headings = [
            cell
            for cell in titles
            if kind in self._inside.get(cell, {kind})
            and kind in (kinds_named(cell.text) or {kind})
            and not cell.concealed
            and not _is_a_note(cell)
        ][:_MOST_HEADINGS]
        for cell in draft.headings:
            if cell.at[0] > top:
                self._inside.setdefault(cell, set()).add(kind)
        read_draft(draft)
        self.ledger.drafts.append(draft)

    def _report_no_kind(self, record: Record) -> None:
        """Report its bars; and where it names a member, whatever else might be that member's, such as a cover."""
        kinds = ("beams", "columns") if record.keys.keys() & set(NAMES) else ()
        facts = [fact for fact in record.facts if fact.cell.holds_bars or any(is_weighty(fact, kind) for kind in kinds)]
        if facts:
            cause = msg("nothing says whether it is of a beam or of a column")
            cells = [*(fact.cell for fact in facts), *record.keys.values()]
            self.ledger.problems.append(
                self.page.problem(cells, cause, msg("Put Beams or Columns in the table's title."))
            )

    def _report_no_name(self, draft: Draft) -> None:
        if facts := [fact for fact in draft.record.facts if is_weighty(fact, draft.kind)]:
            cause, remedy = msg("it names neither a Section nor a Label"), msg("Fill in the member's name.")
            fatal = draft.own_form and "mark" not in draft.table.keys and any(map(draft.own_header, facts))
            cells = [*(fact.cell for fact in facts), *draft.record.keys.values()]
            self.ledger.problems.append(
                self.page.problem(cells, cause, remedy, fatal)._replace(kinds=frozenset([draft.kind]))
            )


def _headings(page: Page, left: int, right: int) -> list[Cell]:
    """Return the texts that stand alone on their rows, over or within these columns."""
    headings = []
    for line in page.rows.values():
        cells = distinct_cells(line.values())
        if len(cells) > 1:
            cells = [cell for cell in cells if left <= cell.at[1] <= right]
        if len(cells) == 2 and cells[0].tags == {"story"} and not cells[1].label:
            cells = [Cell(f"{cells[0].text} {cells[1].text}", cells[1].at, cells[1].concealed)]
        elif len(cells) == 2 and re.fullmatch(r"[0-9A-Z]{1,3}\.?", cells[0].text) and not cells[1].is_value:
            cells = cells[1:] if known_words(cells[1].text) & {"story", "beams", "columns"} else cells
        if len(cells) == 1 and not cells[0].is_value and not cells[0].is_ignored:
            headings.append(cells[0])
    return headings


def _is_a_note(cell: Cell) -> bool:
    """Whether the text only mentions a storey, as in "double the bars except at the roof", and so heads nothing."""
    opening = " ".join(rest_of_title(cell.text, may_name=True).split()[:2])
    return has_alert(cell.text) and names_a_storey(cell.text) and not names_a_storey(opening, short=True)


def _zone_of(titles: list[Cell], sheet: str) -> frozenset[str]:
    """Return the zone that a table, or a sheet, is given over to: the span or the supports."""
    for cell, label in (*((cell, cell.label) for cell in titles), (None, label_of(sheet))):
        if label and len(zones := label.tags & ZONE_WORDS - {"i", "j", "middle", "joint"}) == 1:
            if cell and not cell.concealed and not label.tags & {"extra", "top", "bottom", "outer", "inner"}:
                cell.use(msg("header"))
            return zones
    return frozenset()


def _name_from_title(record: Record, table: Table, titles: list[Cell]) -> None:
    """A small table of one member is named by the text over it: BALOK G1."""
    is_named = table.keys.keys() & set(NAMES) or record.keys.keys() & set(NAMES)
    if (
        not is_named
        and titles
        and re.search("[0-9]", rest_of_title(titles[0].text))
        and not names_a_storey(titles[0].text)
    ):
        record.keys = record.keys | {"mark": titles[0]}
        record.facts[:] = [fact._replace(owners=fact.owners | {titles[0]}) for fact in record.facts]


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
