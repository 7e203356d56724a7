"""The audit of one sheet, after all reading. A cell or an object stops the pass unless it is known to be safe.

It goes over what the file holds, and not over what the reader kept. A cell is safe if it was used, if it is a note
whose every word is understood, or if a rule of `harmless` covers it.
"""

import json
import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal

from jointcheck.files.grid import Extra, Position
from jointcheck.measures import tidy
from jointcheck.messages import joined, msg
from jointcheck.rebar.fields import KINDS
from jointcheck.rebar.notation import is_notation
from jointcheck.rebar.schedule import CHANGES_NOTHING, CellReading, NameCheck, Problem, Row, Spot, Stated, quoted
from jointcheck.rebar.sizes import parse_size
from jointcheck.rebar.storeys import names_a_storey
from jointcheck.schedules import harmless, titles
from jointcheck.schedules.cells import DASH, Cell, Page, distinct_cells
from jointcheck.schedules.draft import Draft
from jointcheck.schedules.extras import question_about, spot_of
from jointcheck.schedules.meanings import NAMES, name_of
from jointcheck.schedules.notes import Note, Statement, read_note
from jointcheck.schedules.pieces import Piece
from jointcheck.schedules.rows import concealed_question
from jointcheck.schedules.tables import Table
from jointcheck.schedules.vocabulary import is_about_other_members, is_title_of_other_members, kinds_named, known_words

_NOTE = msg("general note")
_MOVE_BARS = msg("Put it under a header and beside its member's name, or remove it.")
_MOVE_TEXT = msg("If it does change them, write that in the table.")
# The note that a template writes in each row, in any release and language.
_TEMPLATE_NOTE = re.compile(
    r"(?:beam|column|balok|kolom), "
    r"(?:(?:lebar )?(?P<width>[0-9.]+) (?:wide x|x tinggi) (?P<depth>[0-9.]+)(?: deep)?, )?(?P<storeys>[^,]+)"
)
# A remark with one of these may concern other rows than its own.
_GENERAL_WORDS = re.compile(
    r"\b(?:all|every|each|others?|also|typ\w*|semua|seluruh|setiap|tiap|lain\w*|juga|tod[oa]s)\b"
)
_FILLING_KEYS = ("cover", "fy_plain")
_WIDEST_GAP = 3  # of columns, between a label and its value


@dataclass
class PageAudit:
    page: Page
    tables: list[Table]
    drafts: list[Draft]
    foreign: set[Cell]  # the cells of tables that are titled as slabs, footings or the like
    problems: list[Problem]  # those that belong to no row; the reader's are here from the start
    notes: list[Row] = field(default_factory=list)
    name_checks: list[NameCheck] = field(default_factory=list)
    extras: list[CellReading] = field(default_factory=list)
    _reported: set[str] = field(default_factory=set)  # the addresses that have a problem

    def run(self, others: Iterable[Problem] = ()) -> None:
        """Account for everything on the page. `others` are problems that the reader keeps elsewhere."""
        for problem in (*self.problems, *others, *(problem for draft in self.drafts for problem in draft.problems)):
            self._reported.update(spot.address for spot in problem.spots)
        for draft in self.drafts:
            self._audit_record(draft)
        self._excuse_other_members()
        for line in self.page.rows.values():
            for cells in _phrases([cell for cell in distinct_cells(line.values()) if self._is_open(cell)]):
                self._audit_loose([cell for cell in cells if self._is_open(cell)])
        for extra in self.page.grid.extras:
            self._audit_extra(extra)
        self._audit_the_rest()

    def readings(self) -> list[CellReading]:
        """Return a reading for each raw cell, and for each object."""
        readings = []
        for at, raw in self.page.raw.items():
            cells = self._parts.get(at, [raw])
            meaning = joined("; ", dict.fromkeys(meaning for cell in cells for meaning in cell.meanings))
            is_used = any(cell.used for cell in cells)
            readings.append(CellReading(self.page.spot(at), raw.shown, meaning or msg("not read"), used=is_used))
        return readings + self.extras

    @cached_property
    def _parts(self) -> dict[Position, list[Cell]]:
        """What the reader made of each raw cell: itself, or a header and a value."""
        parts: dict[Position, list[Cell]] = {}
        for cell in self.page.cells():
            parts.setdefault(cell.at, []).append(cell)
        return parts

    @cached_property
    def _kinds(self) -> frozenset[str]:
        kinds = {draft.kind for draft in self.drafts}
        return frozenset(kinds or kinds_named(self.page.grid.name) or KINDS)

    @cached_property
    def _first_header_row(self) -> float:
        rows = (
            cell.at[0]
            for table in self.tables
            for cell in table.header_cells()
            if cell not in self.page.titles.values()
        )
        return min(rows, default=float("inf"))

    def _is_open(self, cell: Cell) -> bool:
        if cell.used or cell.excused:
            return False
        return not self._reported or self.page.spot(cell.at).address not in self._reported

    def _add(self, problem: Problem, draft: Draft | None = None) -> None:
        self._reported.update(spot.address for spot in problem.spots)
        if draft:
            draft.add(problem)
        else:
            self.problems.append(self._about_kinds(problem))

    def _about_kinds(self, problem: Problem) -> Problem:
        return problem._replace(kinds=self._kinds | kinds_named(problem.spots[0].text))

    def _check_name(self, name: str, expected: Literal["heading", "known", "foreign"], problem: Problem) -> None:
        self.name_checks.append(NameCheck(name, expected, self._about_kinds(problem)))

    # The cells of a table.

    def _audit_record(self, draft: Draft) -> None:
        waiting = [piece for piece in draft.pieces if any(self._is_open(fact.cell) for fact in piece.facts)]
        for piece in waiting:
            if rule := harmless.rule_for(draft, piece):
                for fact in piece.facts:
                    fact.cell.excuse(rule)
            elif not (_is_remark(piece) and self._read_remark(draft, piece)):
                self._ask_about(draft, piece)
        if draft.says_anything:
            draft.use_names()

    def _read_remark(self, draft: Draft, piece: Piece) -> bool:
        """Take what a remark says, and return whether that is all of it."""
        cell, text = piece.facts[0].cell, piece.text
        question = self._not_understood([cell], text)._replace(members=draft.names)
        if template := _TEMPLATE_NOTE.fullmatch(text):
            self._check_name(template["storeys"], "known", question)
            if template["width"] and draft.kind != "steel":
                size = f"{template['width']}x{template['depth']}"
                draft.state("size", parse_size(size), piece._replace(text=size))
                draft.state("template", None, piece)
            cell.excuse(harmless.TEMPLATE)
            return True
        rest = titles.rest_of_title(text)
        if not rest and not is_about_other_members(text) and not known_words(text) & {"bars", "ties", "remark"}:
            cell.excuse(harmless.TITLE)
            return True
        if names_a_storey(rest) and not titles.has_alert(rest) and not cell.holds_bars:
            draft.headings.insert(0, cell)
            self._check_name(rest, "heading", question)
            cell.use(name_of("story"))
            return True
        note = read_note(text)
        compared = [item for item in note.statements if item.key not in _FILLING_KEYS and item.kinds <= {draft.kind}]
        for item in compared if draft.kind != "steel" else ():
            draft.stated.append(Stated(item.key, item.value, item.text, self.page.spot(cell.at)))
        is_whole = note.is_whole and not note.of_other_members and compared == note.statements and draft.kind != "steel"
        if is_whole:
            cell.use(msg("compared with the model"))
        return is_whole

    def _ask_about(self, draft: Draft, piece: Piece) -> None:
        fact, cells = piece.facts[0], [fact.cell for fact in piece.facts]
        text, has_bars = quoted(piece.text or fact.text), any(cell.holds_bars for cell in cells)
        headers = [cell for cell in fact.headers if not cell.label and cell not in draft.record.keys.values()]
        if _is_remark(piece) or piece.meaning.key not in ("", "remark") or not fact.headers:
            problem = self._not_understood(cells, text)
        else:
            header = quoted((headers or fact.headers)[-1].shown)
            cause = msg("'{text}' stands under '{header}', which is not understood", text=text, header=header)
            problem = self.page.question(
                [*cells, *headers], cause, CHANGES_NOTHING, _teach((headers or fact.headers)[-1].shown)
            )
            problem = problem._replace(header=(headers or fact.headers)[-1].shown)
        if has_bars:
            cause = msg("'{text}' may be bars, and is not read", text=text)
            if problem.header:
                cause = msg("'{text}' under '{header}' may be bars, and is not read", text=text, header=header)
            remedy = problem.remedy if problem.header else msg("Move it into its own column, or remove it.")
            problem = problem._replace(cause=cause, remedy=remedy, reading="", hides_bars=True)
        self._add(problem, draft)
        if self._may_concern_others(draft, piece):
            self._add(problem._replace(members=draft.names))

    def _may_concern_others(self, draft: Draft, piece: Piece) -> bool:
        """Whether a text in one row speaks of all members, or names another."""
        if piece.facts[0].cell.is_value and len(piece.text.split()) < 3:
            return False
        words = set(re.split(r"[\s,;:()/&]+", tidy(piece.text).rstrip(".")))
        names = self._names - {tidy(cell.text) for cell in draft.record.keys.values()}
        return bool(_GENERAL_WORDS.search(tidy(piece.text)) or words & names or kinds_named(piece.text) - {draft.kind})

    @cached_property
    def _names(self) -> set[str]:
        keys = (item for draft in self.drafts for item in draft.record.keys.items())
        return {tidy(cell.text) for key, cell in keys if key in (*NAMES, "story")}

    def _not_understood(self, cells: list[Cell], text: str) -> Problem:
        return self.page.question(cells, _not_understood(text), CHANGES_NOTHING, _MOVE_TEXT)

    # The cells outside the tables.

    def _excuse_other_members(self) -> None:
        """Excuse the lines of a table of slabs or footings. A name in one must not be a section of the model."""
        is_elsewhere = is_title_of_other_members(self.page.grid.name)
        for line in self.page.rows.values():
            cells = [cell for cell in distinct_cells(line.values()) if self._is_open(cell)]
            if len(cells) < len(distinct_cells(line.values())) and self.foreign.isdisjoint(cells):
                is_elsewhere = False
            elif len(cells) == 1 and (kinds_named(cells[0].text) or is_about_other_members(cells[0].text)):
                is_elsewhere = is_title_of_other_members(cells[0].text)
            cells = cells if is_elsewhere else [cell for cell in cells if cell in self.foreign]
            is_note = len(cells) < 3 and read_note(" ".join(cell.text for cell in cells)).statements
            for cell in cells if len(cells) > 1 and not is_note else ():
                if len(cell.text.split()) <= 4 and not kinds_named(cell.text):
                    self._excuse_as_foreign(cell)

    def _excuse_as_foreign(self, cell: Cell) -> None:
        cell.excuse(harmless.OTHER_MEMBERS)
        if not cell.is_value and not cell.label:
            cause = msg(
                "'{text}' is a section of the model, in a table titled as other members", text=quoted(cell.text)
            )
            remedy = msg("Put Beams or Columns in the table's title.")
            question = self.page.question([cell], cause, msg("it is of no member of this model"), remedy)
            self._check_name(cell.text, "foreign", question._replace(hides_bars=True))

    def _audit_loose(self, cells: list[Cell]) -> None:
        """Account for a text that belongs to no member. A label and its value may be in cells side by side."""
        for cell in (cell for cell in cells if cell.is_ignored):
            cell.excuse(harmless.IGNORED)
        if not (cells := [cell for cell in cells if not cell.is_ignored]):
            return
        is_entry = len(cells) > 1 and titles.is_field_of_title_block(cells[0].text)
        text = (
            (": " if is_entry and ":" not in cells[0].text else " ")
            .join([cells[0].text, " ".join(cell.text for cell in cells[1:])])
            .strip()
        )
        if concealed := [cell for cell in cells if cell.concealed]:
            self._add(concealed_question(self.page, [*concealed, *cells]))
        elif rule := self._rule_for_text(text, cells):
            for cell in cells:
                cell.excuse(rule)
        elif self._read_note(text, self.page.spot(cells[-1].at)):
            for cell in cells:
                cell.use(_NOTE)
        elif is_notation(text) or any(cell.resembles_bars for cell in cells):
            bars = next((cell.text for cell in cells if cell.resembles_bars), text)
            cause = msg("'{text}' is in no table that could be read", text=quoted(bars, 60))
            ordered = sorted(cells, key=lambda cell: cell.text != bars)
            self._add(self.page.problem(ordered, cause, _MOVE_BARS)._replace(hides_bars=True))
        elif not self._await_names(text, cells):
            header = cells[0].shown if len(cells) == 1 and self._column_under(cells[0]) is not None else ""
            self._add(self._not_understood(cells, " ".join(cell.shown for cell in cells))._replace(header=header))

    def _rule_for_text(self, text: str, cells: list[Cell]) -> str:
        if titles.is_entry_of_title_block(text):
            return harmless.TITLE_BLOCK
        if not self._rest_of_title(text, cells):
            return harmless.TITLE
        note = read_note(text)
        if note.is_whole and not note.statements:
            return harmless.OTHER_MEMBERS
        if re.fullmatch(r"(?:total|jumlah)(?: [0-9][0-9.,]*)*", tidy(text)):
            return harmless.QUANTITY
        is_short = " " not in text or (len(text.split()) <= 3 and not re.search("[0-9]", text))
        is_plain = is_short and text.isascii() and not titles.has_alert(text) and not is_notation(text)
        return harmless.EMPTY_HEADER if cells and is_plain and self._column_under(cells[0]) == [] else ""

    def _rest_of_title(self, text: str, cells: list[Cell]) -> str:
        is_above = not cells or cells[0].at[0] < self._first_header_row
        is_first = bool(cells and self.tables) and cells[0].at == next(iter(self.page.raw))
        return titles.rest_of_title(text, may_name=is_above, is_first=is_first and is_above)

    def _column_under(self, cell: Cell) -> list[Cell] | None:
        """Return the cells that a header of a table read down the page stands over, or None if it is no such header."""
        for table in self.tables:
            places = [place for place, column in table.columns.items() if cell in column.cells]
            if places and not table.across:
                return [line[place] for line in table.body.values() for place in places if place in line]
        return None

    def _await_names(self, text: str, cells: list[Cell]) -> bool:
        """Leave a text that may be a name or a heading to be checked against the model. Return whether it may be."""
        rest = self._rest_of_title(text, cells)
        is_key = (
            all(self._is_key(cell) for cell in cells)
            and len(distinct_cells(self.page.rows[cells[0].at[0]].values())) > 1
        )
        is_name = len(rest.split()) <= 2 or re.search("[0-9]", rest) or names_a_storey(rest)
        if not is_key and (not self.drafts or not is_name or len(rest.split()) > 8):
            return False
        for cell in cells:
            is_heading = not is_key and names_a_storey(rest, short=True)
            cell.use(name_of("story")) if is_heading else cell.excuse(harmless.NAME)
            if is_key:
                self._check_name(cell.text, "known", self._not_understood([cell], cell.shown))
        if not is_key:
            question = self._not_understood(cells, " ".join(cell.shown for cell in cells))
            is_header = len(cells) == 1 and self._column_under(cells[0]) is not None
            self._check_name(rest, "heading", question._replace(header=cells[0].shown if is_header else ""))
        return True

    def _is_key(self, cell: Cell) -> bool:
        return cell in self._key_cells

    @cached_property
    def _key_cells(self) -> set[Cell]:
        """The cells under the tables' headers for names and storeys."""
        places = (
            (line, place) for table in self.tables for line in table.body.values() for place in table.keys.values()
        )
        return {line[place] for line, place in places if place in line}

    def _read_note(self, text: str, spot: Spot) -> bool:
        """Take what a general note says, and return whether that is all of it."""
        note, concrete = read_note(text), self._kinds - {"steel"}
        statements = [item for item in note.statements if item.kinds or item.key != "size"]
        for kind in ("beams", "columns"):
            if about_kind := [item for item in statements if kind in (item.kinds or concrete)]:
                self.notes.append(_note_row(kind, about_kind, spot))
        return _is_whole(note, statements) and all(item.kinds or concrete for item in statements)

    # Whatever else the file holds.

    def _audit_extra(self, extra: Extra) -> None:
        spot = spot_of(self.page, extra, len(self.extras))
        rule = self._rule_for_text(extra.text, []) if extra.kind == "text" else ""
        if self.page.words.ignores(extra.text):
            rule = harmless.IGNORED
        is_note = not rule and extra.kind == "text" and self._read_note(extra.text, spot)
        self.extras.append(CellReading(spot, extra.text, rule or (_NOTE if is_note else msg("not read")), used=is_note))
        if not rule and not is_note:
            self.problems.append(self._about_kinds(question_about(extra, spot)))

    def _audit_the_rest(self) -> None:
        """Ask about any raw cell that is still open, whatever the reader did with it, and about the sheet's name."""
        for at, raw in self.page.raw.items():
            if DASH.fullmatch(raw.text):
                raw.excuse(harmless.BLANK)
            elif any(map(self._is_open, self._parts.get(at, [raw]))):
                self._add(self._not_understood([raw], raw.shown))
        name = self.page.grid.name
        is_sheet_in_use = not self.page.file.startswith(f"{name}.") and any(draft.pieces for draft in self.drafts)
        if is_sheet_in_use and titles.has_alert(re.sub(r"(?i)\ball\b|semua", "", name)):
            spot = Spot(self.page.file, name, "name", msg("sheet {name}", name=name), name)
            self.extras.append(CellReading(spot, name, msg("not read")))
            cause = msg("the sheet's name '{text}' may mean that it is not to be used", text=name)
            self._add(Problem((spot,), cause, msg("Rename the sheet, or delete it."), reading=msg("it is to be used")))


def _teach(header: str) -> str:
    line = f'{json.dumps(header, ensure_ascii=False)} = "Top"'
    return msg(
        'Teach the header under [schedule.words], as {line}: give the header that it means, or "ignore".', line=line
    )


def _not_understood(text: str) -> str:
    return msg("'{text}' is not understood", text=quoted(text, 160))


def _is_remark(piece: Piece) -> bool:
    tags = piece.facts[0].tags
    return piece.meaning.key == "remark" and bool(tags & {"remark", "position"}) and not tags & {"aside", "no"}


def _is_whole(note: Note, taken: list[Statement]) -> bool:
    return note.is_whole and bool(taken) and len(taken) == len(note.statements)


def _note_row(kind: str, statements: list[Statement], spot: Spot) -> Row:
    """Return a general note as a row about every member of a kind."""
    values = {item.key: item.value for item in reversed(statements) if item.key in _FILLING_KEYS}
    stated = tuple(Stated(item.key, item.value, item.text, spot) for item in statements if item.key not in values)
    return Row(kind, spot.file, spot.place, values, dict.fromkeys(values, spot), stated, is_note=True, own_form=False)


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
    if cell.at[1] - last.at[1] > _WIDEST_GAP + 2 or (len(phrase) > 1 and titles.is_field_of_title_block(cell.text)):
        return False
    is_unit = bool(cell.label and cell.label.unit and not cell.tags)
    # 4 | D | 19 is one text too.
    return is_unit or len(last.text) <= 3 or not re.search("[0-9]", last.text)
