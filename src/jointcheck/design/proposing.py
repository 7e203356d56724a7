"""`design` and `fix`: one search, which starts from nothing but the kept cells, or from what is drawn."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from jointcheck.arrays import Array
from jointcheck.checks.engine import run
from jointcheck.checks.outcome import Outcome
from jointcheck.codes import require_design_code
from jointcheck.design import notes
from jointcheck.design.describing import describe_changes
from jointcheck.design.reinforcing import Reinforcement, reinforce
from jointcheck.design.resizing import Resizer
from jointcheck.design.scheduling import Checked, Scheduler, failures
from jointcheck.design.settling import Draft, Settling
from jointcheck.design.sites import Brief, Freedom, Sites, merge
from jointcheck.design.size_table import size_changes, tabulate_sizes
from jointcheck.messages import msg
from jointcheck.remedies.changes import Change, Edit, Place
from jointcheck.remedies.listing import tabulate
from jointcheck.remedies.plates import plate_changes
from jointcheck.remedies.proposal import Proposal
from jointcheck.sizes import changes_of_size

Progress = Callable[[str], None]


def fix(outcome: Outcome, progress: Progress) -> Proposal:
    """The remedies are for the failures of `outcome`."""
    plates = plate_changes(outcome)
    search = _Search(outcome, lambda place, entry: Freedom(), plates, progress)
    changes = describe_changes(search.sites, by_site) if (by_site := search.edits_by_site()) else []
    changes += [change for change in plates if search.edits.get(change.place)]
    return search.proposal(outcome, changes, [])


def design(outcome: Outcome, progress: Progress) -> Proposal:
    """The remedies are for the failures that the proposed bars leave."""
    plates = [change for change in plate_changes(outcome) if not _is_kept(outcome, change.place, change.cells)]
    search = _Search(outcome, lambda place, entry: Freedom(frozenset(entry.values), True), plates, progress)
    proposal = search.proposal(search.checked.outcome, [], notes.tally(search.sites, search.edits_by_site()))
    if not proposal.resized:
        return proposal
    resized = replace(proposal.resized, sources=outcome.sources).with_placement_notes()
    awaiting = frozenset(proposal.after.obstructed - resized.obstructed - search.let_be)
    after = replace(proposal.after, sizes_proposed=True, awaiting_sizes=awaiting)
    return replace(proposal, after=after, resized=resized)


class _Search:
    """The bars, read back and checked; and then the sizes, for what those leave."""

    def __init__(self, given: Outcome, brief: Brief, plates: list[Change], progress: Progress) -> None:
        require_design_code(given.edition)
        sites = self.sites = Sites(given, brief)
        self._given, self._scheduler = given, Scheduler(given)
        self._found = reinforce(sites, progress) if len(sites) else Reinforcement({}, [], [], np.zeros(0, dtype=bool))
        self.edits = {sites[site].place: cells for site, cells in self._found.edits.items()}
        for change in plates:
            self.edits[change.place] = merge(self.edits.get(change.place, ()), change.cells)
        progress(msg("Checking the proposed schedule"))
        self._check()
        self.let_be = given.obstructed & set(sites.rows[self._found.as_drawn].tolist())
        self._larger: Outcome | None = None
        self._blank = set[int]()
        if len(sites):
            self._resize(progress)

    def _check(self) -> None:
        as_drawn = self.sites.rows[self._found.as_drawn]
        self.checked = _without_new_failures(self._given, self._scheduler, self.edits, as_drawn)

    def _resize(self, progress: Progress) -> None:
        """One schedule serves both sizes, so it takes the beams' bars that the new ones need."""
        freedoms = {site.place: Freedom(site.locked, site.anew, site.member.width) for site in self.sites.all}
        start = Draft(dict(self.edits), self.checked.outcome)
        resizer = Resizer(self._given.sizes, freedoms, progress)
        draft, self._blank = Settling(start, self._scheduler, resizer, self.let_be).settled()
        if draft.edits != self.edits:
            self.edits = dict(draft.edits)
            self._check()
        after, larger = self.checked.outcome, draft.outcome
        if changes_of_size(after.sizes, larger.sizes):
            same = draft.edits == self.edits
            self._larger = (
                larger if same else run(after.model, after.schedule, after.settings, larger.frame, larger.sizes)
            )

    def edits_by_site(self) -> dict[int, Edit]:
        return {number: own for number, site in enumerate(self.sites.all) if (own := self.edits.get(site.place))}

    def proposal(self, before: Outcome, changes: list[Change], said: list[str]) -> Proposal:
        after, larger = self.checked.outcome, self._larger
        said = [*said, *notes.about(self._given, after, self.sites, self.edits_by_site(), self._found)]
        if larger:
            changes = [*changes, *size_changes(after, larger)]
            said += notes.about_sizes(after, larger)
        said += notes.about_fit(larger or after, self.let_be, self._blank)
        sizes = tabulate_sizes(larger, after) if larger else tabulate_sizes(after)
        return Proposal(*tabulate(before, after, changes), self.checked.sheets, after, tuple(said), sizes, larger)


def _is_kept(outcome: Outcome, place: Place, cells: Edit) -> bool:
    lower = outcome.joint_set.lower
    entries = lower.entry[(lower.story == place.story) & (lower.label == place.label)]
    return any(name in entry.values for entry in entries for name, _ in cells)


def _without_new_failures(given: Outcome, scheduler: Scheduler, edits: dict[Place, Edit], as_drawn: Array) -> Checked:
    """The search forbids a new failure at a drawn joint. Should one slip through, the edits there are dropped."""
    known, guarded = failures(given), set(as_drawn.tolist())
    while True:
        checked = scheduler.check(edits)
        harmed = {row for row, *_ in failures(checked.outcome) - known} & guarded
        # A column's shear depends on the beams at its foot too.
        harmed |= set(given.joint_set.joints.joint_below[sorted(harmed)].tolist())
        dropped = [place for place in edits if not harmed.isdisjoint(scheduler.readers[place])]
        if not dropped:
            return checked
        for place in dropped:
            del edits[place]
