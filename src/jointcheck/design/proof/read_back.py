"""Writes a design as a schedule, reads that back, and checks it as a user's would be."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import replace
from functools import reduce
from typing import NamedTuple

from jointcheck.arrays import Array
from jointcheck.checks.engine import run
from jointcheck.checks.outcome import Outcome
from jointcheck.design.building.sites import merge
from jointcheck.files import Sheet
from jointcheck.gathering.assembly import assemble
from jointcheck.placement.findings import OBSTRUCTIONS
from jointcheck.rebar.schedule import Schedule
from jointcheck.remedies.changes import Change, Edit, Place
from jointcheck.remedies.proposal import failures
from jointcheck.remedies.schedule_writer import FILE_NAME, checked_ends, scheduled_cells, write_schedule
from jointcheck.schedules import parse_sheets
from jointcheck.sizes import Sizes

Sheets = dict[str, list[list[object]]]


class Draft(NamedTuple):
    edits: Mapping[Place, Edit]  # of the schedule
    sizes: Sizes | None  # all of them, or None if none is new

    def with_edits(self, more: Mapping[Place, Edit]) -> "Draft":
        merged = {place: merge(self.edits.get(place, ()), cells) for place, cells in more.items()}
        return self._replace(edits={**self.edits, **merged})

    def with_changes(self, changes: list[Change]) -> "Draft":
        """Add each change's cells. Two changes may be to one place, as a doubler and continuity plates are."""
        return reduce(lambda draft, change: draft.with_edits({change.place: change.cells}), changes, self)

    def without(self, places: set[Place]) -> "Draft":
        return self._replace(edits={place: cells for place, cells in self.edits.items() if place not in places})


class Proof(NamedTuple):
    edits: Mapping[Place, Edit]
    sheets: Sheets
    after: Outcome  # at the given sizes
    resized: Outcome | None
    without_room: set[int]  # the joints whose beams were left blank, as no bars that were tried can be placed there


class Prover:
    def __init__(self, given: Outcome) -> None:
        self._given, self._cells = given, scheduled_cells(given)
        # The schedule now has the bars that came with the given sizes.
        self._sizes = {name: size._replace(cells=()) for name, size in given.sizes.items()}
        self._readers = defaultdict[Place, set[int]](set)
        for place, _, joint in checked_ends(given):
            self._readers[place].add(joint)
        # The last edits that were read back, and the last that were checked at the given sizes.
        self._read: tuple[Mapping[Place, Edit], Schedule] | None = None
        self._last: tuple[Mapping[Place, Edit], Outcome] | None = None

    def prove(self, draft: Draft) -> Proof:
        """Check the draft at its sizes. New beam bars that cannot be placed there are not proposed."""
        without_room = set[int]()
        while True:
            answer = self._at_new_sizes(draft) if draft.sizes else self._at_given_sizes(draft)
            if not (obstructed := self._obstructed_beams(draft, answer)):
                after = self._at_given_sizes(draft)
                return Proof(draft.edits, self._sheets(draft), after, answer if draft.sizes else None, without_room)
            without_room.update(*obstructed.values())
            draft = draft.without(set(obstructed))

    def without_new_failures(self, draft: Draft, guarded: Array) -> tuple[Draft, Outcome]:
        """Drop the edits at any guarded joint that fails anew. The optimiser forbids that, so there should be none."""
        known = failures(self._given)
        while True:
            outcome = self._at_given_sizes(draft)
            harmed = {joint for joint, _, _ in failures(outcome) - known} & set(guarded.tolist())
            # A column's shear depends on the beams at its foot too.
            harmed |= set(self._given.joint_set.joints.joint_below[sorted(harmed)].tolist())
            if not (dropped := {place for place in draft.edits if not harmed.isdisjoint(self._readers[place])}):
                return draft, outcome
            draft = draft.without(dropped)

    def unchecked(self, draft: Draft) -> Outcome:
        """Return the given outcome with the draft's bars in its joints. Its checks are not run again."""
        given, schedule = self._given, self._schedule(draft)
        joints = assemble(given.model, given.frame, schedule, given.edition, given.settings, self._sizes).joints
        return replace(given, schedule=schedule, joint_set=joints, sizes=self._sizes)

    def _obstructed_beams(self, draft: Draft, answer: Outcome) -> dict[Place, set[int]]:
        """Return the beam ends whose new bars are in the way, each with its joints. Drawn bars are never left out."""
        findings = answer.clearances[answer.clearances["finding"].isin(OBSTRUCTIONS)]
        findings = findings[findings["joint_row"].isin(answer.in_doubt)]
        in_the_way = set(zip(findings["joint_row"], findings["member"], strict=True))
        return {
            place: joints
            for place, cells in draft.edits.items()
            if {"top", "bottom"} & (dict(cells).keys() - self._cells.get(place, {}).keys())
            if (joints := {joint for joint in self._readers[place] if (joint, place.label) in in_the_way})
        }

    def _at_given_sizes(self, draft: Draft) -> Outcome:
        if not self._last or self._last[0] != draft.edits:
            given = self._given
            outcome = run(given.model, self._schedule(draft), given.settings, given.frame, self._sizes)
            self._last = draft.edits, replace(outcome, sources=given.sources)
        return self._last[1]

    def _at_new_sizes(self, draft: Draft) -> Outcome:
        given = self._given
        return replace(
            run(given.model, self._schedule(draft), given.settings, None, draft.sizes), sources=given.sources
        )

    def _schedule(self, draft: Draft) -> Schedule:
        if not self._read or self._read[0] != draft.edits:
            sheets = [Sheet(name, rows) for name, rows in self._sheets(draft).items()]
            self._read = draft.edits, parse_sheets(sheets, FILE_NAME)
        return self._read[1]

    def _sheets(self, draft: Draft) -> Sheets:
        given = self._given
        wanted = {place: cells | dict(draft.edits.get(place, ())) for place, cells in self._cells.items()}
        had_anchorage, has_anchorage = (
            any("anchorage" in cells for cells in by_place.values()) for by_place in (self._cells, wanted)
        )
        if has_anchorage and not had_anchorage:
            # A column that is only partly filled would raise a question.
            usual = {"anchorage": given.settings.rebar.anchorage or "hook"}
            wanted = {place: usual | cells if place.kind == "beams" else cells for place, cells in wanted.items()}
        return write_schedule(wanted, list(given.frame.stories["story"]), given.schedule)
