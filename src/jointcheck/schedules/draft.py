"""What is known of one type of member while its cells are read and audited, and the rows that it becomes."""

import re
from collections.abc import Hashable, Iterable, Iterator
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

from jointcheck.messages import joined, msg
from jointcheck.rebar.fields import FIELDS
from jointcheck.rebar.notation import Run
from jointcheck.rebar.schedule import Problem, Row, Spot, Stated
from jointcheck.rebar.storeys import names_a_storey
from jointcheck.schedules.cells import Cell, Page
from jointcheck.schedules.meanings import NAMES, in_words, name_of
from jointcheck.schedules.pieces import Piece
from jointcheck.schedules.records import Fact, Record
from jointcheck.schedules.tables import Table
from jointcheck.schedules.vocabulary import OWN_HEADERS, header_key


class EndTies(NamedTuple):
    """Stirrups or hoops, with how far they reach."""

    runs: tuple[Run, ...]
    is_counted: bool = False
    share: float = 0.0  # of a beam's span, as its header gives it


@dataclass(eq=False)
class Draft:
    page: Page
    table: Table
    record: Record
    kind: str
    headings: list[Cell] = field(default_factory=list)  # the texts over it, the nearest first
    keys: dict[str, Any] = field(default_factory=dict)
    pieces: list[Piece] = field(default_factory=list)  # all of its cells that are in sight
    ends: dict[str, dict[str, Any]] = field(default_factory=lambda: {"i": {}, "j": {}})
    end_names: tuple[str, str] = ("i", "j")
    by_side: bool = False  # the ends are told apart as left and right
    spots: dict[str, Spot] = field(default_factory=dict)
    stated: list[Stated] = field(default_factory=list)
    problems: list[Problem] = field(default_factory=list)
    unread: set[str] = field(default_factory=set)
    dashes: dict[str, Spot] = field(default_factory=dict)
    denials: list[Fact] = field(default_factory=list)  # the cells that say that there are no crossties
    _settled: set[Hashable] = field(default_factory=set)

    @property
    def own_form(self) -> bool:
        return bool(self.table.own_kinds)

    @property
    def names(self) -> str:
        return " ".join(cell.text for cell in self.record.keys.values())

    def is_at_end(self, end: str) -> bool:
        """Whether the record's own End, if it has one, lets it describe this end."""
        named = self.keys.get("end", "both")
        return named in ("both", end) or (named in ("outer", "inner") and end == "i")

    def use(self, piece: Piece) -> None:
        self._settle(piece.facts)
        for fact in piece.facts:
            fact.cell.use(in_words(piece.meaning))

    def _settle(self, facts: Iterable[Fact]) -> None:
        self._settled.update((fact.cell, fact.text, fact.tags) for fact in facts)

    def open_pieces(self) -> list[Piece]:
        """Return what is neither used nor reported. A cell may be merged over records, or hold several lines."""
        return [
            piece
            for piece in self.pieces
            if any((fact.cell, fact.text, fact.tags) not in self._settled for fact in piece.facts)
        ]

    def state(self, key: str, value: Any, piece: Piece) -> None:
        """Record something that must agree with the model."""
        stated = Stated(key, value, piece.text, self.page.spot(piece.facts[0].cell.at))
        if stated not in self.stated:  # a merged cell is met on each of its lines
            self.stated.append(stated)
        self.use(piece)

    def add(self, problem: Problem) -> None:
        problem = problem._replace(members=self.names)
        if all(problem.key != other.key for other in self.problems):
            self.problems.append(problem)

    def report(self, facts: Iterable[Fact], cause: str, remedy: str, fatal: bool = False) -> None:
        """Record that these cells cannot be read."""
        first, *others = facts
        self._settle([first, *others])
        header = "" if others else self.own_header(first)
        cells = [fact.cell for fact in (first, *others)]
        self.add(self.page.problem(cells, cause, remedy, fatal and bool(header), header))

    def ask(self, facts: Iterable[Fact], cause: str, reading: str, remedy: str) -> None:
        """Record that these cells are read in one of several ways."""
        self.add(self.page.question([fact.cell for fact in facts], cause, reading, remedy))

    def own_header(self, fact: Fact) -> str:
        """Return the header, if jointcheck's own form has always had it: a fault under it stops the run."""
        is_as_typed = fact.cell.at == (fact.line, fact.place) and fact.cell.at not in self.page.grid.formatted
        if not self.own_form or fact.column.borrowed or not is_as_typed:
            return ""
        for cell in fact.column.cells:
            name = header_key(cell.text)
            keys = [headers[name] for headers in OWN_HEADERS.values() if name in headers]
            if keys and FIELDS[keys[0]].refuses:
                return cell.shown
        return ""

    @property
    def says_anything(self) -> bool:
        is_stated = any(stated.key != "template" for stated in self.stated)
        return bool(self.ends["i"] or self.ends["j"] or self.problems or is_stated or self.dashes)

    def use_names(self) -> None:
        for key, cell in self.record.keys.items():
            for part in self.record.sources.get(key, [cell]) if key in self.keys else ():
                part.use(name_of(key))

    def rows(self) -> Iterator[Row]:
        """Yield one row, and one more for each end where the two differ."""
        start, end = self.ends["i"], self.ends["j"]
        is_one_end = not (self.is_at_end("i") and self.is_at_end("j"))
        common = start | end if is_one_end else {key: value for key, value in start.items() if end.get(key) == value}
        row = self._row()
        if common or row.problems or row.dashes or any(stated.key != "template" for stated in row.stated):
            yield replace(_with_values(row, common), by_side=self.by_side and is_one_end)
        for name, values in zip(self.end_names, (start, end), strict=True):
            if apart := {key: value for key, value in values.items() if key not in common}:
                at_end = replace(row, stated=(), problems=(), unread=frozenset(), dashes={}, by_side=self.by_side)
                yield _with_values(at_end, apart | {"end": name})

    def _row(self) -> Row:
        page, names = self.page, self.record.keys
        first = min(fact.cell.at for fact in (*self.record.facts, *self.record.dashes))
        name = next((names[key].at for key in NAMES if key in names), first)
        line = joined(", ", [page.where, msg("row {number}", number=first[0] + 1)])
        return Row(
            self.kind,
            page.file,
            line if self.own_form else page.spot(name).place,
            dict(self.keys),
            spots={key: page.spot(cell.at) for key, cell in names.items()} | self.spots,
            stated=tuple(self.stated),
            problems=tuple(self.problems),
            headings=(
                *((_heading(cell.text), page.spot(cell.at)) for cell in self.headings),
                (_heading(page.caption), page.caption_spot),
            ),
            own_form=self.own_form,
            by_label_alone="label" in self.keys and not self.table.keys.keys() & {"section", "mark"},
            unread=frozenset(self.unread),
            dashes=self.dashes,
        )


def _heading(text: str) -> str:
    """Return a title or a sheet's name without a bare number that only counts it, as Excel's copy Balok (2) has."""
    return text if names_a_storey(text) else re.sub(r"\s(?:[(\[#][0-9]{1,3}[)\]]?|[0-9]{1,3}[.:)])$", "", text)


def _with_values(row: Row, values: dict[str, Any]) -> Row:
    for key, ties in values.items():
        if isinstance(ties, EndTies):
            row = replace(row, runs=ties.runs if ties.is_counted else (), stirrup_share=ties.share)
            values = values | {key: ties.runs[0].ties}
    return replace(row, values=row.values | values)
