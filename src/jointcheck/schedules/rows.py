"""Turns each table of a sheet into rows of the schedule."""

import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, replace

from jointcheck.measures import NotationError, tidy
from jointcheck.messages import joined, msg
from jointcheck.rebar.fields import FIELDS, KINDS
from jointcheck.rebar.schedule import Alias, Problem, Row, Spot, Stated
from jointcheck.rebar.sizes import SIZE_IN_TEXT, parse_size
from jointcheck.schedules.cells import Cell, Page, distinct_cells
from jointcheck.schedules.meanings import NAMES, meaning_of, name_of
from jointcheck.schedules.records import Fact, Record
from jointcheck.schedules.tables import Table, kinds_of_header
from jointcheck.schedules.values import RecordReader
from jointcheck.schedules.vocabulary import header_key, kinds_named

_CONCEALED = {
    "hidden": (msg("it is hidden, and so is not used"), msg("Show it if it is meant, or delete it.")),
    "struck": (msg("it is struck out, and so is not used"), msg("Clear the strike if it is meant, or delete it.")),
}


@dataclass
class TableReader:
    page: Page
    table: Table

    def kind_of(self, record: Record, titles: list[str]) -> str:
        """By what is said of the member, else by the words round it. Nothing if neither tells."""
        told = [kinds for fact in record.facts if len(kinds := _kinds_told(fact)) == 1]
        if told:
            return min((own[0] for own in told), key=KINDS.index)
        if self.table.own_kinds:
            return self.table.own_kinds[0]
        names = [record.keys[key].text for key in NAMES if key in record.keys]
        named = [kinds_of_header(self.table), *map(kinds_named, (*names, *titles, self.page.grid.name))]
        words = frozenset().union(*(fact.tags for fact in record.facts))
        named.append({kind for word, kind in (("stirrup", "beams"), ("hoop", "columns")) if word in words})
        return next((own.pop() for own in named if len(own) == 1), "")

    def rows(self, record: Record, kind: str, headings: list[Cell]) -> Iterator[Row]:
        """One row, or one for each end where the two differ."""
        page, own_form = self.page, bool(self.table.own_kinds)
        reader = RecordReader(page, kind, own_form)
        keys = self._keys(record, reader)
        ends = reader.read(self._in_sight(record, reader))
        common = {key: value for key, value in ends["i"].items() if ends["j"].get(key) == value}
        first = min((fact.cell for fact in record.facts), key=lambda cell: cell.at)
        line = msg("row {number}", number=first.at[0] + 1)
        name = next((record.keys[key] for key in NAMES if key in record.keys), first)
        row = Row(
            kind,
            page.file,
            joined(", ", [page.where, line]) if own_form else page.spot(name.at).place,
            keys | common,
            spots={key: page.spot(cell.at) for key, cell in record.keys.items()} | reader.spots
            or {"": page.spot(name.at)},
            stated=tuple(reader.stated),
            problems=tuple(reader.problems),
            headings=(*((cell.text, page.spot(cell.at)) for cell in headings), *self._sheet_heading()),
            own_form=own_form,
            by_label_alone="label" in keys and not self.table.keys.keys() & {"section", "mark"},
        )
        if common or row.problems or any(own.key != "template" for own in row.stated):
            yield row
        for end, values in ends.items():
            if (own := {key: value for key, value in values.items() if key not in common}) and keys.get("end", end) in (
                end,
                "both",
            ):
                yield replace(row, values=keys | own | {"end": end}, stated=(), problems=(), by_side=reader.by_side)

    def _sheet_heading(self) -> list[tuple[str, Spot]]:
        name = self.page.grid.name
        return [(name, Spot(self.page.file, name, "", msg("sheet {name}", name=name)))]

    def _keys(self, record: Record, reader: RecordReader) -> dict[str, object]:
        keys: dict[str, object] = {}
        for key, cell in record.keys.items():
            header = (
                next((own.text for own in self.table.columns[self.table.keys[key]].cells), "")
                if key in self.table.keys
                else ""
            )
            try:
                if re.fullmatch(r"#(N/A|[A-Z/0]+[!?])", cell.text):
                    raise NotationError(msg("Correct the cell."), msg("Correct the cell."))
                keys[key] = FIELDS[key].parse(cell.text, "") if key == "end" else re.sub(r"\s*\n\s*", " ", cell.text)
            except NotationError as error:
                cause, fatal = msg("cannot read '{text}'", text=cell.text[:60]), reader.own_form and key != "mark"
                reader.problems.append(self.page.problem([cell], cause, error.remedy, fatal, header * fatal))
            # A mark may carry its size, and beside a mark a section may be no more than a size.
            if "mark" in record.keys and key in NAMES and (size := SIZE_IN_TEXT.search(tidy(cell.text))):
                with suppress(NotationError):
                    reader.stated.append(Stated("size", parse_size(size[0]), size[0], self.page.spot(cell.at)))
        if "mark" in record.keys and (sketch := record.keys.get("section")) and sketch.holds_bars:
            del keys["section"]
            record.facts.append(
                record.facts[0]._replace(cell=sketch, text=sketch.text, tags=frozenset({"remark", "sketch"}))
            )
        if not record.keys.keys() & set(NAMES) and (
            facts := [own for own in record.facts if is_weighty(own, reader.kind)]
        ):
            cause, remedy = msg("it names neither a Section nor a Label"), msg("Fill in the member's name.")
            fatal = reader.own_form and "mark" not in self.table.keys and any(map(reader.own_header, facts))
            reader.problems.append(self.page.problem([facts[0].cell], cause, remedy, fatal))
        return keys

    def _in_sight(self, record: Record, reader: RecordReader) -> list[Fact]:
        """The facts that are neither hidden nor struck out, nor named or headed by a cell that is."""
        shown, concealed = [], dict[str, list[Cell]]()
        for fact in record.facts:
            cells = [cell for cell in (fact.cell, *sorted(fact.owners, key=lambda own: own.at)) if cell.concealed]
            # A header's row may be hidden without hiding what it heads.
            cells = [cell for cell in cells if cell.concealed == "struck" or cell not in fact.column.cells]
            if not cells:
                shown.append(fact)
                continue
            fact.cell.means(msg("passed over"))
            if is_weighty(fact, reader.kind):
                concealed.setdefault(cells[0].concealed or "", []).append(cells[0])
        reader.problems += [self.page.problem(cells, *_CONCEALED[how]) for how, cells in concealed.items()]
        return shown

    def aliases(self) -> tuple[list[Alias], list[Problem]]:
        """The lines of a table that ties the drawings' names to the model's."""
        aliases, problems = [], []
        for cell in self.table.header_cells():
            cell.means(msg("header"))
        for line in self.table.body.values():
            cells = {key: line[index] for key, index in self.table.keys.items() if index in line}
            drawn = "mark" if "mark" in cells else "drawn_story"
            for cell in line.values() if drawn in cells else ():
                if not cell.holds_bars:
                    cell.means(name_of(next((key for key in cells if cells[key] is cell), "remark")))
            if concealed := distinct_cells(cell for cell in cells.values() if cell.concealed):
                problems.append(self.page.problem(concealed, *_CONCEALED[concealed[0].concealed or ""]))
            elif drawn in cells and cells.keys() & ({"section", "label"} if drawn == "mark" else {"story"}):
                values = {key: cell.text for key, cell in cells.items() if key != drawn}
                kinds = kinds_of_header(self.table)
                aliases.append(
                    Alias(drawn, cells[drawn].text, values, self.page.spot(cells[drawn].at), frozenset(kinds))
                )
        return aliases, problems


def _kinds_told(fact: Fact) -> list[str]:
    """The kinds of member that can have such a cell."""
    if not fact.tags & {"ties", "legs", "spacing", "grade", "aside", "remark"} and fact.tags & {
        "top",
        "bottom",
        "tension",
        "compression",
    }:
        return ["beams"]
    key = meaning_of(fact.tags, "columns").key
    if key == "bars":
        is_whole = fact.tags & {"bars", "corner"} and not fact.tags & {"middle", "diameter", "d", "size"}
        return ["columns"] if is_whole else []
    if key == "hoops":
        header = header_key(fact.column.cells[-1].text) if fact.column.cells else ""
        return {"stirrups": ["beams"], "stirrup": ["beams"], "hoops": ["columns"], "hoop": ["columns"]}.get(header, [])
    return list(FIELDS[key].kinds) if key in FIELDS and "aside" not in fact.tags else []


def is_weighty(fact: Fact, kind: str) -> bool:
    return fact.cell.holds_bars or meaning_of(fact.tags, kind).key not in ("", "remark", "modelled")
