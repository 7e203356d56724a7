"""`design` and `fix`: the four steps, in order.

`design` starts with the sizes. `fix` has drawings to keep, so it first changes bars within the given sizes, and only
then chooses sizes for what is left.
"""

from collections.abc import Callable, Mapping
from typing import NamedTuple

from jointcheck.checks.outcome import Outcome
from jointcheck.codes import require_design_code
from jointcheck.design.bars.choosing import choose_main_bars, first_main_bars
from jointcheck.design.building.sites import Freedom, Sites
from jointcheck.design.hoops.choosing import choose_ties
from jointcheck.design.optimiser.rounds import Choice
from jointcheck.design.proof import notes
from jointcheck.design.proof.describing import describe_changes
from jointcheck.design.proof.read_back import Draft, Prover
from jointcheck.design.proof.reporting import proposal_of
from jointcheck.design.readiness import readiness
from jointcheck.design.sizes.choosing import Sized, choose_sizes
from jointcheck.messages import msg
from jointcheck.model.adapter import silent
from jointcheck.rebar.fields import FIELDS
from jointcheck.rebar.matching import Entry
from jointcheck.remedies.changes import Change, Edit, Place
from jointcheck.remedies.plates import plate_changes
from jointcheck.remedies.proposal import Proposal, failures
from jointcheck.sizes import CELLS, Sizes

Progress = Callable[[str], None]

_REVISING = 0.1  # of the price of a type, in a building that is drawn already
_ALL_CELLS = frozenset(FIELDS)
_MAIN_BARS = frozenset({"top", "bottom", "anchorage", "bars", "bars_along_depth", "bars_along_width"})


class _Reinforced(NamedTuple):
    sites: Sites
    edits: dict[int, Edit]
    choices: list[Choice]

    def draft(self) -> Draft:
        """Split the edits between the schedule and the sizes. A column that has a new size has its bars there."""
        sites, edits = self.sites, dict[Place, Edit]()
        sizes = {name: size._replace(cells=()) for name, size in sites.sizes.items()}
        for number, site in enumerate(sites.all):
            name = site.place.name
            if not site.is_beam and name in sites.resized:
                values = sites.built(number, self.edits.get(number, ()))[1].values
                sizes[name] = sizes[name]._replace(cells=tuple((key, values[key]) for key in CELLS if key in values))
            elif number in self.edits:
                edits[site.place] = self.edits[number]
        return Draft(edits, sizes if sites.resized else None)


def design(outcome: Outcome, progress: Progress) -> Proposal:
    """Propose sizes, and bars for whatever the schedule lacks. Every cell of the schedule is kept."""
    require_design_code(outcome.edition)
    plates = [change for change in plate_changes(outcome) if not _is_kept(outcome, change)]
    progress(msg("Choosing the sizes"))
    designed, prover = _reinforce(choose_sizes(Sites(outcome, _keeping_cells)), progress), Prover(outcome)
    draft = designed.draft().with_changes(plates)
    progress(msg("Checking the proposed schedule"))
    proof = prover.prove(draft.with_edits(_bars_as_modelled(designed.sites, prover, draft)))
    lacks = [notes.Note(text) for text in readiness(outcome).lacks]
    remarks = [*lacks, *notes.tally(designed.sites, designed.edits), *notes.about_search(*designed)]
    return proposal_of(outcome, proof.after, proof, [], remarks)


def fix(outcome: Outcome, progress: Progress) -> Proposal:
    """Propose the least change to what is drawn that cures the failures, and new sizes where bars cannot."""
    require_design_code(outcome.edition)
    plates, prover = plate_changes(outcome), Prover(outcome)
    sites = Sites(outcome, lambda place, entry: Freedom())
    fixed = _reinforce(choose_sizes(sites, may_resize=False), progress)
    progress(msg("Checking the proposed schedule"))
    draft = fixed.draft().with_changes(plates)
    draft, after = prover.without_new_failures(draft, sites.rows[sites.as_drawn])
    if len(sites) and (failures(after) or len(after.in_doubt)):
        progress(msg("Choosing the sizes"))
        if (sized := choose_sizes(Sites(after, _keeping_main_bars))).sites.resized:
            enlarged = _reinforce(sized, progress).draft()
            draft = draft.with_edits(enlarged.edits)._replace(sizes=enlarged.sizes)
            draft, _ = prover.without_new_failures(draft, sites.rows[sites.as_drawn])
    proof = prover.prove(draft)
    edits = {number: cells for number, site in enumerate(sites.all) if (cells := proof.edits.get(site.place))}
    changes = [*describe_changes(sites, edits), *(change for change in plates if change.place in proof.edits)]
    return proposal_of(outcome, outcome, proof, changes, notes.about_search(sites, edits, fixed.choices))


def with_column_bars(outcome: Outcome, changed: Sizes) -> Sizes:
    """Return these new sizes of column, each with bars and hoops of its own. Every other member keeps its bars."""
    require_design_code(outcome.edition)
    bare = {name: size._replace(cells=()) for name, size in changed.items()}
    sites = Sites(outcome, lambda place, entry: Freedom(_ALL_CELLS), {**outcome.sizes, **bare})
    sizes = _reinforce(choose_sizes(sites, may_resize=False), silent).draft().sizes or bare
    return {name: sizes[name] for name in changed}


def _reinforce(sized: Sized, progress: Progress) -> _Reinforced:
    """Choose the main bars and then the ties, at sizes that are settled."""
    sites = sized.sites
    if not len(sites):
        return _Reinforced(sites, {}, [])
    type_price = sites.settings.design.type_price * (_REVISING if sites.as_drawn.all() else 1)
    progress(msg("Choosing the main bars"))
    bars = choose_main_bars(sites, sized.first_bars, type_price)
    progress(msg("Choosing the hoops and stirrups"))
    edits, ties = choose_ties(sites, bars.groups, bars.edits, bars.first_ties, type_price, bars.is_small)
    return _Reinforced(sites, edits, [choice for choice in (bars.choice, ties) if choice])


def _bars_as_modelled(resized: Sites, prover: Prover, draft: Draft) -> Mapping[Place, Edit]:
    """Return bars for the resized columns at their old sizes, so that the schedule is complete by itself."""
    columns = {site.place for site in resized.all if not site.is_beam and site.place.name in resized.resized}
    if not columns:
        return {}

    def brief(place: Place, entry: Entry) -> Freedom:
        return _keeping_cells(place, entry) if place in columns else Freedom(_ALL_CELLS)

    sized = choose_sizes(Sites(prover.unchecked(draft), brief), may_resize=False, must_fit=False)
    bars = first_main_bars(*sized)
    edits, _ = choose_ties(sized.sites, bars.groups, bars.edits, bars.first_ties, 0, widely=False, must_fit=False)
    return _Reinforced(sized.sites, edits, []).draft().edits


def _keeping_cells(place: Place, entry: Entry) -> Freedom:
    return Freedom(frozenset(entry.values), anew=True)


def _keeping_main_bars(place: Place, entry: Entry) -> Freedom:
    return Freedom(_MAIN_BARS if entry.values.keys() & {"top", "bars"} or place.kind == "columns" else frozenset())


def _is_kept(outcome: Outcome, change: Change) -> bool:
    lower, place = outcome.joint_set.lower, change.place
    entries = lower.entry[(lower.story == place.story) & (lower.label == place.label)]
    return any(name in entry.values for entry in entries for name, _ in change.cells)
