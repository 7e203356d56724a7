"""Chooses the sizes of the beams, and then those of the columns."""

from typing import NamedTuple

from jointcheck.design.bars.first_bars import FirstBars
from jointcheck.design.building.sites import Sites
from jointcheck.design.sizes.beams import choose_lines, deeper_beams, wider_beams
from jointcheck.design.sizes.columns import walk_down
from jointcheck.design.sizes.grades import stronger_members
from jointcheck.design.sizes.lines import BeamLines, FirstBeams
from jointcheck.design.sizes.plan import estimate_columns, fixed_plans, plan_stacks
from jointcheck.design.sizes.stacks import alike_stacks, mirror_beams


class Sized(NamedTuple):
    sites: Sites  # at the new sizes
    first_bars: FirstBars


def choose_sizes(sites: Sites, may_resize: bool = True, must_fit: bool = True) -> Sized:
    """Return the building at its new sizes, with first bars. Unless it `may_resize`, only the first bars are chosen."""
    if may_resize:
        sites = sites.at(stronger_members(sites))
    stacks = alike_stacks(sites)
    lines, likely_columns = BeamLines(sites, mirror_beams(sites, stacks)), estimate_columns(sites, stacks, may_resize)
    choices = choose_lines(lines, likely_columns, may_resize)
    if may_resize and (beam_sizes := deeper_beams(FirstBeams(lines, choices), wider_beams(sites, choices))):
        estimates = {sites[site].place: size for site, size in likely_columns.items()}
        sites = sites.at(beam_sizes)
        stacks = alike_stacks(sites)
        lines = BeamLines(sites, mirror_beams(sites, stacks))
        likely_columns = {sites.number_of[place]: size for place, size in estimates.items() if place in sites.number_of}
    beams = FirstBeams(lines, choices)
    beams.add_bars_where_checks_ask()
    plans = plan_stacks(beams, stacks, likely_columns) if may_resize else fixed_plans(sites, stacks)
    column_sizes, columns = walk_down(beams, plans, must_fit)
    return Sized(sites.at(column_sizes), FirstBars(beams.by_place(), columns))
