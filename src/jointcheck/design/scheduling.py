"""Writes a search's result as a schedule, reads that back, and checks it as a user's would be."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import replace
from typing import NamedTuple

from jointcheck.checks.engine import run
from jointcheck.checks.outcome import Outcome
from jointcheck.files import Sheet
from jointcheck.rebar.schedule import Schedule
from jointcheck.remedies.changes import Edit, Place
from jointcheck.remedies.schedule_writer import FILE_NAME, checked_ends, scheduled_cells, write_schedule
from jointcheck.schedules import parse_sheets

_KEY = ["joint_row", "check", "direction"]

Sheets = dict[str, list[list[object]]]


class Checked(NamedTuple):
    sheets: Sheets
    outcome: Outcome


def failures(outcome: Outcome) -> set[tuple[int, str, str]]:
    return set(outcome.checks.loc[outcome.checks["status"] == "fail", _KEY].itertuples(index=False, name=None))


class Scheduler:
    def __init__(self, outcome: Outcome) -> None:
        """Gathers what the schedule says of every member end that a check reads, and the joints that read it."""
        self._outcome, self._cells = outcome, scheduled_cells(outcome)
        self.readers = defaultdict[Place, set[int]](set)
        for place, _, row in checked_ends(outcome):
            self.readers[place].add(row)

    def schedule(self, edits: Mapping[Place, Edit]) -> Schedule:
        return _read(self._sheets(edits))

    def check(self, edits: Mapping[Place, Edit]) -> Checked:
        given, sheets = self._outcome, self._sheets(edits)
        # The schedule now has the bars that came with the sizes.
        sizes = {name: own._replace(cells=()) for name, own in given.sizes.items()}
        outcome = run(given.model, _read(sheets), given.settings, given.frame, sizes)
        return Checked(sheets, replace(outcome, sources=given.sources).with_placement_notes())

    def _sheets(self, edits: Mapping[Place, Edit]) -> Sheets:
        given = self._outcome
        wanted = {place: cells | dict(edits.get(place, ())) for place, cells in self._cells.items()}
        if any("anchorage" in cells for cells in wanted.values()) and not any(
            "anchorage" in own for own in self._cells.values()
        ):
            # A column that is only partly filled would raise a question.
            usual = {"anchorage": given.settings.rebar.anchorage or "hook"}
            wanted = {place: usual | cells if place.kind == "beams" else cells for place, cells in wanted.items()}
        return write_schedule(wanted, list(given.frame.stories["story"]), given.schedule)


def _read(sheets: Sheets) -> Schedule:
    return parse_sheets([Sheet(name, rows) for name, rows in sheets.items()], FILE_NAME)
