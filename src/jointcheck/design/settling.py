"""Takes proposed bars to sizes at which they can be fixed. Bars that no size makes room for are not proposed."""

from typing import NamedTuple

from jointcheck.checks.engine import run
from jointcheck.checks.outcome import Outcome
from jointcheck.design.beam_bars import FACES
from jointcheck.design.reinforcing import OF_STIRRUPS
from jointcheck.design.resizing import Resizer, Revision
from jointcheck.design.scheduling import Scheduler, failures
from jointcheck.design.sites import merge
from jointcheck.placement.findings import OBSTRUCTIONS
from jointcheck.remedies.changes import Edit, Place
from jointcheck.sizes import Sizes

_ROUNDS = 2


class Draft(NamedTuple):
    edits: dict[Place, Edit]
    outcome: Outcome  # checked with them, and with the sizes so far


class Settling:
    def __init__(self, start: Draft, scheduler: Scheduler, resizer: Resizer, let_be: set[int]) -> None:
        """`let_be` are the joints that clash as they are drawn, which are the engineer's to settle."""
        self._start, self._scheduler, self._resizer, self._let_be = start, scheduler, resizer, let_be
        self._failed = failures(start.outcome)

    def settled(self) -> tuple[Draft, set[int]]:
        """With the joints whose beams were left without bars."""
        best = draft = self._resized(self._start)
        for _ in range(_ROUNDS):
            before = self._faults(draft)
            for step in (self._with_room, self._refitted):
                if self._troubled(best):
                    draft = step(draft)
                    best = min(best, draft, key=self._faults)
            if self._faults(draft) == before:
                break
        return self._without_clashing_bars(best)

    def _clashing(self, draft: Draft) -> set[int]:
        return draft.outcome.obstructed - self._let_be

    def _troubled(self, draft: Draft) -> set[int]:
        """The joints that clash, or that the sizes make fail anew."""
        return self._clashing(draft) | {row for row, *_ in failures(draft.outcome) - self._failed}

    def _faults(self, draft: Draft) -> tuple[int, int, int]:
        failed = failures(draft.outcome)
        return len(self._clashing(draft)), len(failed - self._failed), len(failed)

    def _resized(self, draft: Draft) -> Draft:
        return self._with_room(self._with(draft, self._resizer.resize(draft.outcome, self._clashing(draft))))

    def _with_room(self, draft: Draft) -> Draft:
        if clashing := self._clashing(draft):
            revision, columns = self._resizer.make_room(draft.outcome, clashing)
            if columns:
                draft = self._with(draft, revision)
                draft = self._with(draft, self._resizer.retie(draft.outcome, columns))
        return self._strong_in_shear(draft)

    def _refitted(self, draft: Draft) -> Draft:
        """The beams' bars were chosen for columns that had no room, or were too small, whatever the bars."""
        members = self._resizer.meeting(draft.outcome, self._troubled(draft))
        others = {place: cells for place, cells in draft.edits.items() if place.kind != "beams" or place not in members}
        bare = self._checked(others, draft.outcome.sizes)
        return self._resized(self._with(bare, self._resizer.refit(bare.outcome, self._clashing(draft), members)))

    def _strong_in_shear(self, draft: Draft) -> Draft:
        """Beams are widened last, and may then need other stirrups. Nothing helps one that is too short."""
        too_short = _failing(draft, "beam_clear_span")
        if _failing(draft, "beam_shear") - too_short:
            draft = self._with(draft, self._resizer.widen_for_shear(draft.outcome))
        beams, sizes = draft.outcome.joint_set.beams, draft.outcome.sizes
        wider = {row for row, *name in zip(beams.joint, beams.story, beams.label, strict=True) if tuple(name) in sizes}
        weak = {row for row, check, _ in failures(draft.outcome) - self._failed if check in OF_STIRRUPS}
        weak |= _failing(draft, *OF_STIRRUPS) - too_short
        return self._with(draft, self._resizer.retie(draft.outcome)) if wider & weak else draft

    def _with(self, draft: Draft, revision: Revision) -> Draft:
        if not revision.edits and revision.sizes == draft.outcome.sizes:
            return draft
        edits = {place: merge(draft.edits.get(place, ()), cells) for place, cells in revision.edits.items()}
        return self._checked(draft.edits | edits, revision.sizes)

    def _checked(self, edits: dict[Place, Edit], sizes: Sizes) -> Draft:
        given = self._start.outcome
        return Draft(edits, run(given.model, self._scheduler.schedule(edits), given.settings, None, sizes))

    def _without_clashing_bars(self, draft: Draft) -> tuple[Draft, set[int]]:
        blank = set[int]()
        while True:
            found = draft.outcome.clearances
            found = found[found["finding"].isin(OBSTRUCTIONS) & ~found["joint_row"].isin(self._let_be)]
            in_the_way = set(zip(found["joint_row"], found["member"], strict=True))
            dropped = {
                place: rows
                for place, cells in draft.edits.items()
                if any(name in FACES for name, _ in cells)
                if (rows := {row for row in self._scheduler.readers[place] if (row, place.label) in in_the_way})
            }
            if not dropped:
                return draft, blank
            blank.update(*dropped.values())
            edits = {place: cells for place, cells in draft.edits.items() if place not in dropped}
            draft = self._checked(edits, draft.outcome.sizes)


def _failing(draft: Draft, *checks: str) -> set[int]:
    return {row for row, check, _ in failures(draft.outcome) if check in checks}
