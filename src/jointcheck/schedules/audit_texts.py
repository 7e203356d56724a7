"""Audits the cells that belong to no member: titles, headings, general notes, other tables and stray bars."""

import re
from collections.abc import Iterator

from jointcheck.measures import tidy
from jointcheck.messages import msg
from jointcheck.rebar.notation import is_notation
from jointcheck.rebar.schedule import NO_MEMBER, Row, Spot, Stated, quoted
from jointcheck.rebar.storeys import names_a_storey
from jointcheck.schedules import harmless, titles
from jointcheck.schedules.cells import Cell, distinct_cells
from jointcheck.schedules.ledger import Ledger
from jointcheck.schedules.meanings import QUALIFIER_WORDS, name_of
from jointcheck.schedules.notes import FILLING_KEYS, Statement, read_note
from jointcheck.schedules.rows import concealed_question
from jointcheck.schedules.tables import Table
from jointcheck.schedules.vocabulary import is_about_other_members, kinds_named, known_words

GENERAL_NOTE = msg("general note")
_WIDEST_GAP = 5  # of columns, between a label and its value


def audit_texts(ledger: Ledger) -> None:
    _excuse_other_members(ledger)
    _check_bare_names(ledger)
    for line in ledger.page.rows.values():
        cells = [cell for cell in distinct_cells(line.values()) if ledger.is_open(cell)]
        for cell in cells:
            if cell.is_ignored:
                cell.excuse(harmless.IGNORED)
        for phrase in _phrases([cell for cell in cells if not cell.is_ignored]):
            _audit_phrase(ledger, phrase)


def _excuse_other_members(ledger: Ledger) -> None:
    """Excuse the lines of a table of slabs or footings. A name in one must not be a section of the model."""
    is_elsewhere = titles.is_title_of_other_members(ledger.page.grid.name)
    for line in ledger.page.rows.values():
        cells = [cell for cell in distinct_cells(line.values()) if ledger.is_open(cell)]
        if len(cells) < len(distinct_cells(line.values())) and ledger.foreign.isdisjoint(cells):
            is_elsewhere = False
        elif len(cells) == 1 and (kinds_named(cells[0].text) or is_about_other_members(cells[0].text)):
            is_elsewhere = titles.is_title_of_other_members(cells[0].text)
        cells = cells if is_elsewhere else [cell for cell in cells if cell in ledger.foreign]
        is_note = len(cells) < 3 and read_note(" ".join(cell.text for cell in cells)).statements
        for cell in cells if len(cells) > 1 and not is_note else ():
            if len(cell.text.split()) <= 4 and not kinds_named(cell.text):
                _excuse_as_foreign(ledger, cell)


def _excuse_as_foreign(ledger: Ledger, cell: Cell) -> None:
    cell.excuse(harmless.OTHER_MEMBERS)
    if not cell.is_value and not cell.label:
        cause = msg("'{text}' is a section of the model, in a table titled as other members", text=quoted(cell.text))
        question = ledger.page.question([cell], cause, NO_MEMBER, msg("Put Beams or Columns in the table's title."))
        ledger.check_name(cell.text, "foreign", question._replace(hides_bars=True))


def _check_bare_names(ledger: Ledger) -> None:
    """A line of a table that has names and storeys and no values is harmless if the model has those names."""
    for table in ledger.tables:
        for line in table.body.values():
            keys = [line[place] for place in table.keys.values() if place in line]
            has_values = any(line[place].used for place in table.value_columns if place in line)
            for cell in keys if len(set(line.values())) > 1 and not has_values else ():
                if ledger.is_open(cell) and not cell.concealed and not cell.holds_bars:
                    cell.excuse(harmless.NAME)
                    ledger.check_name(cell.text, "known", ledger.not_understood([cell]))


def _phrases(cells: list[Cell]) -> Iterator[list[Cell]]:
    """Yield the cells of a line in groups that read as one text: a label, and the value and unit after it."""
    phrase: list[Cell] = []
    for cell in cells:
        if phrase and not _goes_on(phrase, cell):
            yield phrase
            phrase = []
        phrase.append(cell)
    if phrase:
        yield phrase


def _goes_on(phrase: list[Cell], cell: Cell) -> bool:
    last = phrase[-1]
    if tidy(phrase[0].text) in ("total", "jumlah"):
        return True
    if cell.at[1] - last.at[1] > _WIDEST_GAP or titles.is_field_of_title_block(cell.text):
        return False
    is_unit = bool(cell.label and cell.label.unit and not cell.tags)
    # 4 | D | 19 is one text too.
    return is_unit or len(last.text) <= 3 or not re.search("[0-9]", last.text)


def _audit_phrase(ledger: Ledger, cells: list[Cell]) -> None:
    first, rest = cells[0].text, " ".join(cell.text for cell in cells[1:])
    lacks_colon = rest and ":" not in first and titles.is_field_of_title_block(first)
    text = f"{first}: {rest}" if lacks_colon else f"{first} {rest}".strip()
    if concealed := [cell for cell in cells if cell.concealed]:
        ledger.add(concealed_question(ledger.page, [*concealed, *cells]))
    elif rule := rule_for_text(ledger, text, cells):
        for cell in cells:
            cell.excuse(rule)
    elif read_general_note(ledger, text, ledger.page.spot(cells[-1].at)):
        for cell in cells:
            cell.use(GENERAL_NOTE)
    elif is_about_other_members(text) and len(cells) < 3:
        ledger.add(ledger.not_understood(cells))
    elif is_notation(text) or any(cell.resembles_bars for cell in cells):
        ordered = sorted(cells, key=lambda cell: not cell.resembles_bars)
        bars = quoted(ordered[0].text if ordered[0].resembles_bars else text, 60)
        remedy = msg("Put it under a header and beside its member's name, or remove it.")
        problem = ledger.page.problem(ordered, msg("'{text}' is in no table that could be read", text=bars), remedy)
        ledger.add(problem._replace(hides_bars=True))
    else:
        _ask_unless_a_name(ledger, text, cells)


def rule_for_text(ledger: Ledger, text: str, cells: list[Cell]) -> str:
    """Return the rule under which a text outside the rows is harmless, or nothing. A text box has no `cells`."""
    if titles.is_entry_of_title_block(text) or (cells and all(_is_signature(ledger, cell) for cell in cells)):
        return harmless.TITLE_BLOCK
    is_heading = titles.is_title_of_other_members(text) or "praktis" in text.casefold()
    if is_heading and any(draft.headings[:1] == cells[-1:] != [] for draft in ledger.drafts):
        return ""  # its table was read as the frame's
    if not _rest_of_title(ledger, text, cells):
        return harmless.TITLE
    note = read_note(text)
    if note.is_whole and not note.statements:
        return harmless.OTHER_MEMBERS
    if re.fullmatch(r"(?:total|jumlah)(?: [0-9][0-9.,]*)*", tidy(text)):
        return harmless.QUANTITY
    return harmless.EMPTY_HEADER if cells and all(_is_empty_header(ledger, cell) for cell in cells) else ""


def _is_signature(ledger: Ledger, cell: Cell) -> bool:
    down, across = cell.at
    above = (ledger.page.raw.get((row, across)) for row in range(down - 6, down))
    return titles.is_signature(cell.text, [entry.text for entry in above if entry and entry.excused])


def _rest_of_title(ledger: Ledger, text: str, cells: list[Cell]) -> str:
    page = ledger.page
    headers = (
        cell for table in ledger.tables for cell in table.header_cells() if page.titles.get(cell.at[0]) is not cell
    )
    is_above = not cells or all(cells[0].at[0] < header.at[0] for header in headers)
    is_first = bool(cells and ledger.tables) and cells[0].at == next(iter(page.raw))
    return titles.rest_of_title(text, may_name=is_above, is_first=is_first and is_above)


def _table_headed_by(ledger: Ledger, cell: Cell) -> Table | None:
    """Return the table, read down the page, among whose headers the cell stands."""
    return next((table for table in ledger.tables if not table.across and cell in table.header_cells()), None)


def _is_empty_header(ledger: Ledger, cell: Cell) -> bool:
    """Whether the cell is a few words with nothing under them, or one more name in a header of names."""
    table, text = _table_headed_by(ledger, cell), cell.text
    if not table or titles.has_alert(text) or cell.holds_bars or known_words(text) & QUALIFIER_WORDS:
        return False
    places = [place for place, column in table.columns.items() if cell in column.cells]
    if any(place in line for line in table.body.values() for place in places):
        return False
    is_name = " " not in text and any(places[0] > place for place in table.named_above)
    return is_name or (len(text.split()) <= 3 and text.isascii() and not re.search("[0-9]", text))


def _ask_unless_a_name(ledger: Ledger, text: str, cells: list[Cell]) -> None:
    """Ask about a text. One that may be a heading or a member's name is left to be looked for in the model."""
    is_header = len(cells) == 1 and _table_headed_by(ledger, cells[0])
    question = ledger.not_understood(cells)._replace(header=cells[0].shown if is_header else "")
    rest = _rest_of_title(ledger, text, cells)
    may_be_name = len(rest.split()) <= 2 or re.search("[0-9]", rest) or names_a_storey(rest)
    if not ledger.tables or not rest or not may_be_name or len(rest.split()) > 8:
        ledger.add(question)
        return
    ledger.check_name(rest, "heading", question)
    for cell in cells:
        if names_a_storey(rest, short=True):
            cell.use(name_of("story"))
        else:
            cell.excuse(harmless.NAME)


def read_general_note(ledger: Ledger, text: str, spot: Spot) -> bool:
    """Take what a general note says, and return whether that is all of it."""
    note, concrete = read_note(text), ledger.kinds - {"steel"}
    taken = [item for item in note.statements if item.kinds or (concrete and item.key != "size")]
    for kind in ("beams", "columns"):
        if about_kind := [item for item in taken if kind in (item.kinds or concrete)]:
            ledger.notes.append(_note_row(kind, about_kind, spot))
    return note.is_whole and bool(taken) and len(taken) == len(note.statements)


def _note_row(kind: str, statements: list[Statement], spot: Spot) -> Row:
    """Return a general note as a row about every member of a kind."""
    values = {item.key: item.value for item in reversed(statements) if item.key in FILLING_KEYS}
    stated = tuple(Stated(item.key, item.value, item.text, spot) for item in statements if item.key not in values)
    return Row(kind, spot.file, spot.place, values, dict.fromkeys(values, spot), stated, is_note=True, own_form=False)
