"""States the choice of main bars as a problem for the optimiser, and solves it."""

from typing import NamedTuple

from jointcheck.design.bars.first_bars import FirstBars
from jointcheck.design.bars.offers import NOT_FOR_BARS, Offers, Start
from jointcheck.design.bars.rules import add_rules
from jointcheck.design.building.sites import Sites, merge_by_site
from jointcheck.design.building.trials import ALL_CHECKS
from jointcheck.design.optimiser.model import Problem
from jointcheck.design.optimiser.rounds import Choice, choose
from jointcheck.remedies.changes import Edit

# How the names of the checks begin that a beam's bars hardly change, and those that a cage hardly changes.
_NOT_OF_BEAM_BARS = ("column_", "joint_hoop", "joint_bar_support", "deep_joint", *NOT_FOR_BARS)
_NOT_OF_CAGES = ("beam_", "joint_shear", "joint_depth", "hook_height", "headed", *NOT_FOR_BARS)


class MainBars(NamedTuple):
    edits: dict[int, Edit]
    first_ties: dict[int, Edit]  # with which they were placed
    groups: list[list[int]]  # of sites that are alike
    is_small: bool = False  # the building has few units
    choice: Choice | None = None


def choose_main_bars(sites: Sites, first: FirstBars, type_price: float) -> MainBars:
    start = Start(sites, first)
    offers = Offers(start)
    problem = Problem(
        sites,
        settled=start.completions,
        units=offers.units(),
        type_price=type_price,
        beam_checks=tuple(check for check in ALL_CHECKS if not check.startswith(_NOT_OF_BEAM_BARS)),
        column_checks=tuple(check for check in ALL_CHECKS if not check.startswith(_NOT_OF_CAGES)),
        far_checks=("beam_moment_balance", "beam_shear"),
        judged=("beam_clear_span",),
    )
    add_rules(problem, offers.ties)
    choice = choose(problem)
    chosen = zip(problem.units, choice.picks, strict=True)
    ties = {site: unit.options[pick].ties for unit, pick in chosen for site in unit.sites}
    return MainBars(problem.edits(choice.picks), ties, offers.groups, offers.is_small, choice)


def first_main_bars(sites: Sites, first: FirstBars) -> MainBars:
    """Return step 1's bars as they are, for where nothing is gained by choosing better ones."""
    start = Start(sites, first)
    edits = merge_by_site(start.completions, {site: option.cells for site, option in start.options.items()})
    ties = {site: option.ties for site, option in start.options.items()}
    return MainBars({site: cells for site, cells in edits.items() if cells}, ties, start.groups)
