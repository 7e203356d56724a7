"""Turns each record of a table into a draft: its kind of member, its names, and the cells that are in sight."""

import re
from contextlib import suppress

from jointcheck.measures import NotationError, tidy
from jointcheck.messages import msg
from jointcheck.rebar.fields import FIELDS, KINDS
from jointcheck.rebar.schedule import Problem, Stated, quoted
from jointcheck.rebar.sizes import SIZE_IN_TEXT, parse_size
from jointcheck.schedules.cells import Cell, Page
from jointcheck.schedules.draft import Draft
from jointcheck.schedules.ends import read_record
from jointcheck.schedules.meanings import NAMES, meaning_of
from jointcheck.schedules.records import Fact, Record
from jointcheck.schedules.tables import Table, kinds_of_header
from jointcheck.schedules.values import BOTH_FACES, EXCEL_ERROR
from jointcheck.schedules.vocabulary import header_key, kinds_named

_KIND_OF_TIES = {"stirrups": ["beams"], "stirrup": ["beams"], "hoops": ["columns"], "hoop": ["columns"]}


def kind_of(page: Page, table: Table, record: Record, titles: list[str]) -> str:
    """Return the kind of member, by what is said of it or else by the words round it. Nothing if neither tells."""
    told = [kinds[0] for fact in record.facts if len(kinds := _kinds_told(fact)) == 1]
    if told:
        return min(told, key=KINDS.index)
    if table.own_kinds:
        return table.own_kinds[0]
    names = [record.keys[key].text for key in NAMES if key in record.keys]
    named = [kinds_of_header(table), *map(kinds_named, (*names, *titles, page.grid.name))]
    words = frozenset().union(*(fact.tags for fact in record.facts))
    named.append({kind for word, kind in (("stirrup", "beams"), ("hoop", "columns")) if word in words})
    return next((kinds.pop() for kinds in named if len(kinds) == 1), "")


def _kinds_told(fact: Fact) -> list[str]:
    """Return the kinds of member that can have such a cell."""
    has_face = fact.tags & {"top", "bottom", "tension", "compression"} or BOTH_FACES.search(fact.text.casefold())
    if has_face and not fact.tags & {"ties", "legs", "spacing", "grade", "aside", "remark", "ignored"}:
        return ["beams"]
    key = meaning_of(fact.tags, "columns").key
    if key == "bars":
        is_whole = fact.tags & {"bars", "corner"} and not fact.tags & {"middle", "diameter", "d", "size"}
        return ["columns"] if is_whole and ("area_symbol" not in fact.tags or fact.cell.holds_bars) else []
    if key == "hoops":
        return _KIND_OF_TIES.get(header_key(fact.column.cells[-1].text) if fact.column.cells else "", [])
    return list(FIELDS[key].kinds) if key in FIELDS and "aside" not in fact.tags else []


def is_weighty(fact: Fact, kind: str) -> bool:
    """Whether the cell holds bars, or stands under the header of a field."""
    return fact.cell.holds_bars or meaning_of(fact.tags, kind).key not in ("", "remark", "modelled", "ignored")


def read_draft(draft: Draft) -> None:
    """Read the names and the values of the draft's record."""
    for key, cell in draft.record.keys.items():
        _read_key(draft, key, cell)
    _take_sketch(draft)
    read_record(draft, _in_sight(draft))


def _read_key(draft: Draft, key: str, cell: Cell) -> None:
    try:
        if EXCEL_ERROR.fullmatch(cell.text):
            raise NotationError(msg("Correct the cell."), msg("Correct the cell."))
        name = re.sub(r"\s*\n\s*", " ", cell.shown if cell.label else cell.text)  # a name is never translated
        draft.keys[key] = FIELDS[key].parse(cell.text, "") if key == "end" else name
    except NotationError as error:
        fatal = draft.own_form and key != "mark"
        headers = draft.table.columns[draft.table.keys[key]].cells if fatal and key in draft.table.keys else []
        cause = msg("cannot read '{text}'", text=cell.text[:60])
        draft.add(draft.page.problem([cell], cause, error.remedy, fatal, headers[0].text if headers else ""))
        if key != "end":
            draft.keys[key] = cell.text
    # A mark may carry its size, and beside a mark a section may be no more than a size.
    if "mark" in draft.record.keys and key in NAMES and (size := SIZE_IN_TEXT.search(tidy(cell.text))):
        with suppress(NotationError):
            draft.stated.append(Stated("size", parse_size(size[0]), size[0], draft.page.spot(cell.at)))


def _take_sketch(draft: Draft) -> None:
    """Beside a mark, Penampang may head the sketch of the section, with its callouts and its figures."""
    record = draft.record
    cell = record.keys.get("section") if "mark" in record.keys and record.facts else None
    if cell and (cell.holds_bars or re.fullmatch(r"[0-9]+(?:\s+[0-9]+)+|[Øø] ?[0-9]+", cell.text)):
        del draft.keys["section"]
        record.facts.append(record.facts[0]._replace(cell=cell, text=cell.text, tags=frozenset({"remark", "sketch"})))


def _in_sight(draft: Draft) -> list[Fact]:
    """Return the facts that are neither hidden nor struck out, nor named or headed by a cell that is."""
    shown, concealed = [], dict[str | None, list[Cell]]()
    for fact in draft.record.facts:
        cells = [cell for cell in (fact.cell, *sorted(fact.owners, key=lambda cell: cell.at)) if cell.concealed]
        # A header's row may be hidden without hiding what it heads.
        cells = [cell for cell in cells if cell.concealed == "struck" or cell not in fact.column.cells]
        if not cells or "ignored" in fact.tags:
            shown.append(fact)
        else:
            concealed.setdefault(cells[0].concealed, []).extend([*cells, fact.cell])
    for cells in concealed.values():
        draft.add(concealed_question(draft.page, cells))
    return shown


def concealed_question(page: Page, cells: list[Cell]) -> Problem:
    """Return the question about cells of which the first is hidden or struck out."""
    text, remedy = quoted(cells[0].shown), msg("Show it if it is meant, or delete it.")
    cause = msg("it is hidden, and so is not used: '{text}'", text=text)
    if cells[0].concealed == "struck":
        cause = msg("it is struck out, and so is not used: '{text}'", text=text)
        remedy = msg("Clear the strike if it is meant, or delete it.")
    question = page.question(cells, cause, msg("it is not meant"), remedy)
    return question._replace(hides_bars=any(cell.holds_bars for cell in cells))
