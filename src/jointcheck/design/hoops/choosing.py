"""Chooses the hoops, the stirrups and the hoop zones for main bars that are settled."""

from collections import defaultdict

import numpy as np

from jointcheck.arrays import Array, reduce_by
from jointcheck.calculation.working import NOT_APPLICABLE
from jointcheck.design.building.conventions import round_up, size_step
from jointcheck.design.building.fit import Placer, watched_joints
from jointcheck.design.building.sites import Edits, Sites, merge_by_site
from jointcheck.design.building.trials import Findings, applied, examine, failure_prices, joints_with, owners
from jointcheck.design.hoops.first import OF_HOOPS, OF_STIRRUPS, has_drawn_ties
from jointcheck.design.hoops.options import TieOptions
from jointcheck.design.optimiser.model import Problem, Unit
from jointcheck.design.optimiser.rounds import Choice, choose
from jointcheck.rebar.fields import WHOLE_HEIGHT
from jointcheck.remedies.changes import Edit, edit

# A stirrup's thickness moves a beam's bars, and so has a part in its other checks too.
_OF_BEAMS = (
    *OF_STIRRUPS,
    "beam_bar_spacing",
    "beam_flexure",
    "beam_steel_ratio",
    "beam_moment_balance",
    "hook_height",
    "joint_shear",
    "scwb",
)
_OF_COLUMNS = (*OF_HOOPS, "hook_length", "column_bar_spacing")


def choose_ties(
    sites: Sites,
    groups: list[list[int]],
    main_bars: Edits,
    first_ties: Edits,
    type_price: float,
    widely: bool,
    must_fit: bool = True,
) -> tuple[dict[int, Edit], Choice]:
    """Return each site's whole edit, with its main bars. `widely` offers more options, for a small building."""
    joints = applied(sites, main_bars)
    findings = examine(sites, joints, checks=(*OF_HOOPS, *OF_STIRRUPS, "hook_length", "column_hoop_zone"))
    owner = owners(sites, findings)
    outside_core = set(owner[findings.of("bars_outside_core") & (findings.status != NOT_APPLICABLE)].tolist())
    misfits = Placer(sites, joints, findings).misfits(watched_joints(sites) & sites.as_drawn & must_fit)
    wanting = _wanting_ties(sites, findings, misfits)
    units = []
    for members in groups:
        site, in_joint = sites[members[0]], not outside_core.isdisjoint(members)
        options = TieOptions(sites, members, main_bars.get(members[0], ()), first_ties.get(members[0], ()))
        is_free = wanting[members].any() or members[0] in main_bars or not has_drawn_ties(site) or site.anew
        is_free = is_free or (in_joint and not site.bars.joint_stirrups)
        units.append(Unit(members, options.offered(in_joint, widely) if is_free else options.kept()))
    settled = merge_by_site(main_bars, _hoop_zones(sites, findings, units))
    problem = Problem(sites, settled, units, type_price, OF_STIRRUPS, _OF_COLUMNS, judged=_OF_BEAMS)
    choice = choose(problem, must_fit)
    return problem.edits(choice.picks), choice


def _wanting_ties(sites: Sites, findings: Findings, misfits: Array) -> Array:
    """Return whether each site has a fault that other ties may cure."""
    failed = findings.short & (failure_prices(sites, findings) > 0) & ~findings.of("column_hoop_zone")
    # A joint's hoops are those of the column below. They also shorten the hooks of its beams, and stand in their way.
    at_joint = joints_with(sites, findings, failed & findings.of("hook_length")) | misfits
    wanting = np.append(owners(sites, findings)[failed], sites.joints.lower.place[at_joint])
    return np.isin(np.arange(len(sites)), wanting)


def _hoop_zones(sites: Sites, findings: Findings, units: list[Unit]) -> dict[int, Edit]:
    """Give a zone to each column that lacks one or has too short a one: the longest that a column of its size needs."""
    rows = findings.of("column_hoop_zone") & (findings.status != NOT_APPLICABLE) & (findings.demand > 0)
    owner = owners(sites, findings)[rows]
    needed = reduce_by(np.fmax, owner, findings.demand[rows], len(sites) + 1, 0.0)
    lacking, by_size = set(owner[~(findings.ratio[rows] <= 1)].tolist()), defaultdict(list)
    for unit in units:
        for number in lacking.intersection(unit.sites):
            site = sites[number]
            if (site.bars.hoops or unit.options[0].cells) and "hoop_zone" not in site.locked:
                by_size[site.member.depth, site.member.width].append(number)
    zones, full_height = dict[int, Edit](), edit(hoop_zone=WHOLE_HEIGHT)
    for numbers in by_size.values():
        length = round_up(needed[numbers].max(), size_step(sites))
        part = edit(hoop_zone=length)
        # The zones at a column's two ends may meet.
        zones |= {n: full_height if 2 * length >= sites[n].member.clear_height else part for n in numbers}
    return zones
