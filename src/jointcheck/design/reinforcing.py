"""A building's reinforcement, in two stages: the main bars, and then the ties that those bars need."""

from collections import defaultdict
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from jointcheck.arrays import Array, reduce_by
from jointcheck.calculation.working import NOT_APPLICABLE
from jointcheck.design.bar_stage import bar_stage
from jointcheck.design.choosing import Choice, choose
from jointcheck.design.fitting import Fitting
from jointcheck.design.grouping import group_sites
from jointcheck.design.options import CLASH, CLASH_AFTER_RESIZING, Option, Stage, Unit
from jointcheck.design.screening import Prices
from jointcheck.design.sites import Edits, Sites, merge
from jointcheck.design.ties import has_ties, hoop_zone, tie_options
from jointcheck.design.trials import Findings, applied, examine, owners, wanted_cured
from jointcheck.messages import msg
from jointcheck.remedies.changes import Edit, edit

# In a building that is drawn already, a new type weighs this much less than in a new design.
_REVISING = 0.1
OF_STIRRUPS = ("bars_outside_core", "beam_hoop_spacing", "beam_bar_support", "beam_shear")
_OF_HOOPS = (
    *("joint_hoop_area", "joint_hoop_spacing", "deep_joint_hoop_area", "joint_hoop_size", "joint_bar_support"),
    *("joint_horizontal_steel", "hook_length", "column_hoop_area", "column_hoop_spacing", "column_hoop_size"),
    *("column_bar_support", "column_shear"),
)


class Reinforcement(NamedTuple):
    edits: Edits
    choices: list[Choice]
    clashing: list[int]  # once resized: joints whose bars could not be made to fit, however deep their beams
    as_drawn: Array  # by joint: the main bars of all its members were drawn


def reinforce(
    sites: Sites, progress: Callable[[str], None], resized: bool = False, clash_price: float = CLASH
) -> Reinforcement:
    """If `resized`, the columns have the sizes that they are to keep."""
    prices = Prices(sites)
    fitting, type_price = Fitting(sites, prices, resized, clash_price), sites.joints.settings.design.type_price
    type_price *= 1 if not prices.as_drawn.all() else _REVISING
    groups = group_sites(sites, prices.given, type_price)
    progress(msg("Choosing the main bars"))
    bars = bar_stage(sites, groups, prices.given, type_price)
    first = choose(bars, prices, fitting)
    progress(msg("Choosing the hoops and stirrups"))
    ties = _tie_stage(sites, groups, bars.edits(first.picks), type_price, bars.few)
    if resized:
        fitting.price = CLASH_AFTER_RESIZING  # a wider beam may still cure a clash, and nothing cures skimped ties
    second = choose(ties, prices, fitting)
    edits = {site: change for site, change in ties.edits(second.picks).items() if change}
    clashing = list(fitting.clashing(applied(sites, edits))) if resized else []
    return Reinforcement(edits, [first, second], clashing, prices.as_drawn)


def _tie_stage(sites: Sites, groups: list[list[int]], settled: dict[int, Edit], type_price: float, few: bool) -> Stage:
    found = examine(sites, applied(sites, settled))
    owner = owners(sites, found)
    failed = wanted_cured(sites, found)
    failing = np.isin(np.arange(len(sites)), owner[failed & found.of(*OF_STIRRUPS, *_OF_HOOPS)])
    # A joint's hoops are those of the column below, and they also shorten the hooks of its beams.
    in_joint = failed & found.of(*(check for check in _OF_HOOPS if not check.startswith("column_")))
    failing |= np.isin(np.arange(len(sites)), sites.joints.lower.place[found.joint[in_joint]])
    outside = set(owner[found.of("bars_outside_core") & (found.status != NOT_APPLICABLE)].tolist())
    units = []
    for own in groups:
        first = sites[own[0]]
        # With no gravity shear known, stirrups are proposed only for a beam whose bars are.
        unsized = (
            first.is_beam and not first.anew and not has_ties(first) and not np.isfinite(first.member.gravity_high)
        )
        free = bool(failing[own].any()) or first.anew or (not outside.isdisjoint(own) and not first.bars.joint_stirrups)
        options = (
            [Option((), 0)] if unsized else tie_options(sites, own, settled, not outside.isdisjoint(own), free, few)
        )
        units.append(Unit(own, options, strives=bool(options[0].cells)))
    base = settled | {
        site: merge(settled.get(site, ()), zone) for site, zone in _hoop_zones(sites, found, units).items()
    }
    return Stage(sites, base, units, type_price, few, quick={True: OF_STIRRUPS, False: _OF_HOOPS})


def _hoop_zones(sites: Sites, found: Findings, units: list[Unit]) -> dict[int, Edit]:
    """For columns that lack one or have too short a one: the longest that any such column of their size needs."""
    rows = found.of("column_hoop_zone") & (found.status != NOT_APPLICABLE) & (found.demand > 0)
    owner = owners(sites, found)[rows]
    needed = reduce_by(np.fmax, owner, found.demand[rows], len(sites) + 1, 0.0)
    lacking = set(owner[~(found.ratio[rows] <= 1)].tolist())
    by_size = defaultdict(list)
    for unit in units:
        for number in lacking.intersection(unit.sites):
            site = sites[number]
            if (site.bars.hoops or unit.options[0].cells) and "hoop_zone" not in site.locked:
                by_size[site.member.depth, site.member.width].append(number)
    return {site: edit(hoop_zone=hoop_zone(needed[own].max())) for own in by_size.values() for site in own}
