"""What the engineer must be told about a proposal."""

from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np

from jointcheck.calculation.basis import REQUIRED
from jointcheck.checks.outcome import Outcome
from jointcheck.design.describing import ASSUMED_CELLS
from jointcheck.design.reinforcing import Reinforcement
from jointcheck.design.scheduling import failures
from jointcheck.design.sites import Edits, Site, Sites
from jointcheck.design.weights import main_steel, tie_steel
from jointcheck.errors import listing
from jointcheck.messages import joined, msg
from jointcheck.placement.findings import SHORT_HOOK
from jointcheck.rebar import bars as b
from jointcheck.sizes import changes_of_size

_UNDESIGNED = msg("The schedule leaves these members blank, as nothing gives their steel or no stocked bars provide it")
_LEAST_CAGE = msg(
    "Nothing gives the forces or the steel of these columns. They have the code's least steel, or that of the column "
    "above, and must be designed for their forces"
)
_NO_GRAVITY = msg(
    "The gravity shear of these beams is not known. Their stirrups alone carry the shear of the hinges, and must be "
    "checked for the whole"
)
_CLASHING = msg("Bars that are drawn or kept cannot be fixed at these joints, with any others that were tried")
_NO_ROOM = msg(
    "No bars that were tried can be fixed at these joints, at any size that was tried. They need other beams"
)
_SHORT_HOOKS = msg("As placed, a nested hook is shorter than it was checked to be at these joints; see clearances.csv")
_ANALYSE_AGAIN = msg(
    "The sizes of sizes.csv change the forces: type them into the model and run the analysis again. Until then, "
    "`--sizes sizes.csv` checks them with the old forces."
)
_FAILING_ANEW = msg("With those sizes, these joints fail a check that they did not fail before")
_NEW_FAILURES = msg("Real bars are heavier than the areas that they replace, and these joints now fail")
_ASSUMED = msg("Where no input gave them, the schedule specifies these. It holds only if they are built so")


def about(given: Outcome, after: Outcome, sites: Sites, edits: Edits, found: Reinforcement) -> list[str]:
    if not len(sites):
        return []
    beams, columns = _final(sites, edits)
    final: list[tuple[Site, Any]] = [*columns, *beams]
    names, failed = given.joint_set.joints.joint, {row for row, *_ in failures(given)}
    assumed = {
        joined(" ", [ASSUMED_CELLS[name], f"{value:g}"])
        for own in edits.values()
        for name, value in own
        if name in ASSUMED_CELLS
    }
    lists: dict[str, Iterable[str]] = {
        _UNDESIGNED: _names(site for site, bars in final if not b.are_named(bars)),
        _LEAST_CAGE: _names(site for site, bars in columns if not site.bars.bar and bars.bar),
        _NO_GRAVITY: _names(
            site
            for site, bars in beams
            if bars.stirrups and not site.bars.stirrups and np.isnan(site.member.gravity_high)
        ),
        _NEW_FAILURES: names[sorted({row for row, *_ in failures(after)} - failed)],
        _ASSUMED: sorted(assumed),
    }
    kept = [msg("{cause} No steel is taken out of a beam.", cause=sites.missing_combinations)]
    return _search(found) + (kept if sites.missing_combinations else []) + _listed(lists)


def about_fit(final: Outcome, let_be: set[int], blank: set[int]) -> list[str]:
    """At the `blank` joints, bars that were found have been left out."""
    names = final.joint_set.joints.joint
    short = final.clearances.loc[final.clearances["finding"] == SHORT_HOOK, "joint"].unique()
    clashing = sorted(final.obstructed - let_be)
    return _listed({_NO_ROOM: names[sorted(blank)], _CLASHING: names[clashing], _SHORT_HOOKS: short})


def _listed(lists: Mapping[str, Iterable[str]]) -> list[str]:
    return [msg("{note}: {names}.", note=note, names=listing(own, 12)) for note, own in lists.items() if len(list(own))]


def _names(sites: Iterable[Site]) -> list[str]:
    return list(dict.fromkeys(f"{site.place.story} {site.place.label}" for site in sites))


def _final(sites: Sites, edits: Edits) -> tuple[list[tuple[Site, b.BeamBars]], list[tuple[Site, b.ColumnBars]]]:
    final = [(site, sites.built(number, edits.get(number, ()))[0]) for number, site in enumerate(sites.all)]
    return [own for own in final if own[0].is_beam], [own for own in final if not own[0].is_beam]


def tally(sites: Sites, edits: Edits) -> list[str]:
    if not len(sites):
        return []
    beams, columns = _final(sites, edits)
    sets = {
        (site.member.web, site.member.depth, b.groups_of(bars.top), b.groups_of(bars.bottom))
        for site, bars in beams
        if b.are_named(bars)
    }
    cages = {
        (s.member.depth, s.member.width, bars.bar, bars.number, bars.along_depth)
        for s, bars in columns
        if b.are_named(bars)
    }
    steel = sum(main_steel(site, bars) + tie_steel(site, bars) for site, bars in (*beams, *columns))
    said: list[str] = [
        msg(
            "Sets of beam bars: {sets}. Types of beam: {types}. Column cages: {cages}. Steel of columns and beam "
            "ends: about {tonnes:.1f} t.",
            sets=len({own[2:] for own in sets}),
            types=len(sets),
            cages=len(cages),
            tonnes=steel / 1000,
        )
    ]
    required = [
        (b.area_of(site.bars.top + site.bars.bottom), b.area_of(bars.top + bars.bottom))
        for site, bars in beams
        if site.bars.basis == REQUIRED
    ]
    if required:
        over = 100 * (sum(own for _, own in required) / sum(own for own, _ in required) - 1)
        said.append(msg("The beams have {percent:.0f} % more steel than the design table requires.", percent=over))
    return said


def _search(found: Reinforcement) -> list[str]:
    cost, slack = (sum(getattr(choice, name) for choice in found.choices) for name in ("cost", "slack"))
    said: list[str] = []
    if cost:
        gap = min(100 * slack / cost, 100)
        said.append(msg("Gap {gap:.1f} %: no other choice of the bars that were tried saves more than that.", gap=gap))
    if any(choice.timed_out for choice in found.choices):
        said.append(
            msg("The search was stopped at its time limit, so another run may differ. Raise design.time_limit.")
        )
    return said


def about_sizes(proposed: Outcome, larger: Outcome) -> list[str]:
    before, after = (len({row for row, *_ in failures(own)}) for own in (proposed, larger))
    changed = changes_of_size(proposed.sizes, larger.sizes).values()
    beams = [own for own in changed if own.is_beam]
    said: list[str] = [_ANALYSE_AGAIN]
    if before or after:
        said.append(
            msg(
                "Joints that fail: {before} with the bars alone, and {after} with those sizes.",
                before=before,
                after=after,
            )
        )
    if columns := len(changed) - len(beams):
        said.append(msg("Columns that change: {count}.", count=columns))
    if deeper := sum(own.depth != own.modelled[0] for own in beams):
        said.append(msg("Beams that are deepened, so that their hooks stay in the joint: {count}.", count=deeper))
    if wider := sum(own.width != own.modelled[1] for own in beams):
        said.append(msg("Beams that are widened, for their bars to pass or for their shear: {count}.", count=wider))
    if stronger := sum(own.fc != own.modelled[2] for own in beams):
        said.append(msg("Beams whose concrete is raised to a grade that the code allows: {count}.", count=stronger))
    names = larger.joint_set.joints.joint
    if fitted := sorted(proposed.obstructed - larger.obstructed):
        text = msg("Joints that have room for their bars only at those sizes ({count})", count=len(fitted))
        said += _listed({text: names[fitted]})
    return said + _listed({_FAILING_ANEW: names[sorted({row for row, *_ in failures(larger) - failures(proposed)})]})
