"""Writes a search's result as a schedule, reads that back, and checks it as a user's would be."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from jointcheck.arrays import Array
from jointcheck.checks.engine import run
from jointcheck.checks.outcome import Outcome
from jointcheck.files import Sheet
from jointcheck.gathering.members import MemberEnds
from jointcheck.rebar.schedule import Schedule
from jointcheck.remedies.changes import Edit, Place
from jointcheck.remedies.schedule_writer import FILE_NAME, write_schedule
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
        self._outcome, joints, members = outcome, outcome.joint_set, outcome.frame.members
        self._cells: dict[Place, dict[str, Any]] = {}
        self.readers = defaultdict[Place, set[int]](set)
        beams, own = joints.beams, np.arange(len(joints))
        far = [members[name].to_numpy()[beams.far_member] for name in ("material_kind", "section", "story", "label")]
        described: list[tuple[Any, ...]] = [
            ("beams", *far, beams.far_side, beams.far_entry, beams.joint, np.isin(beams.far_end, ("column", "wall")))
        ]
        tables: list[tuple[str, MemberEnds, Array, Array]] = [
            ("beams", beams, beams.end, beams.joint),
            *(("columns", table, np.full(len(table), ""), own) for table in (joints.upper, joints.lower)),
        ]
        for kind, t, ends, rows in tables:
            described.append((kind, t.material_kind, t.section, t.story, t.label, ends, t.entry, rows, t.member >= 0))
        for sheet, *columns in described:
            for material, section, story, label, end, entry, row, read in zip(*columns, strict=True):
                if read and material in ("concrete", "steel") and joints.joints.exempt[row] == "":
                    place = Place("steel" if material == "steel" else sheet, section, story, label, str(end))
                    # What held the joint back must go on doing so when it is checked with the proposed schedule.
                    held = {"unresolved": entry.problems[0].text} if entry.problems else {}
                    self._cells[place] = held | entry.values
                    self.readers[place].add(int(row))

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
