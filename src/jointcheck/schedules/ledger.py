"""What the audit of one sheet has found so far, and which cells it has still to account for."""

from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal

from jointcheck.messages import msg
from jointcheck.rebar.fields import KINDS
from jointcheck.rebar.schedule import CHANGES_NOTHING, NameCheck, Problem, Row, quoted
from jointcheck.schedules.cells import Cell, Page
from jointcheck.schedules.draft import Draft
from jointcheck.schedules.tables import Table
from jointcheck.schedules.vocabulary import kinds_named

WRITE_IT_IN = msg("If it does change them, write that in the table.")


@dataclass
class Ledger:
    page: Page
    tables: list[Table]
    drafts: list[Draft] = field(default_factory=list)
    foreign: set[Cell] = field(
        default_factory=set
    )  # the cells of tables that are titled as slabs, footings or the like
    problems: list[Problem] = field(default_factory=list)  # those that belong to no row
    notes: list[Row] = field(default_factory=list)
    name_checks: list[NameCheck] = field(default_factory=list)
    _reported: set[str] = field(default_factory=set)  # the addresses that have a problem

    @cached_property
    def kinds(self) -> frozenset[str]:
        """The kinds of member that a text on this sheet may concern."""
        return frozenset({draft.kind for draft in self.drafts} or kinds_named(self.page.grid.name) or KINDS)

    def is_open(self, cell: Cell) -> bool:
        """Whether the cell is neither used, nor harmless, nor part of a problem."""
        if cell.used or cell.excused:
            return False
        return not self._reported or self.page.spot(cell.at).address not in self._reported

    def note_reported(self, problem: Problem) -> None:
        self._reported.update(spot.address for spot in problem.spots)

    def add(self, problem: Problem, draft: Draft | None = None) -> None:
        """Record a problem of one record, or else of every member that the sheet may concern."""
        self.note_reported(problem)
        if draft:
            draft.add(problem)
        else:
            self.problems.append(self._about_the_sheet(problem))

    def check_name(self, name: str, expected: Literal["heading", "known", "foreign"], problem: Problem) -> None:
        """Leave a name to be looked for in the model."""
        self.name_checks.append(NameCheck(name, expected, self._about_the_sheet(problem)))

    def not_understood(self, cells: list[Cell], text: str = "") -> Problem:
        text = quoted(text or " ".join(cell.shown for cell in cells), 160)
        return self.page.question(cells, msg("'{text}' is not understood", text=text), CHANGES_NOTHING, WRITE_IT_IN)

    def _about_the_sheet(self, problem: Problem) -> Problem:
        return problem._replace(kinds=self.kinds | kinds_named(problem.spots[0].text))
