"""The rules of detailing that tie one member's bars to another's. Drawn bars that break one may stay as they are."""

import operator
from collections import Counter
from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np

from jointcheck.design.building.links import shared_faces, spans, stacked_columns
from jointcheck.design.building.sites import Sites
from jointcheck.design.optimiser.model import Problem, fine_for
from jointcheck.design.prices import BROKEN_RULE
from jointcheck.rebar import bars as b

OTHER_SIZE_ABOVE = 100.0  # the price of a column whose bar differs from the one below
_HEAVIER_TOP = 400.0  # the price of the two top storeys of a drawn stack being heavier than the one below


class Detailing(NamedTuple):
    fact: Callable[[Any], Any]  # of a member's bars; None where it is not known
    allows: Callable[[Any, Any], bool]
    price: float | None = None  # of a preference; a rule has none


class Tie(NamedTuple):
    first: int  # a site
    second: int
    rule: Detailing


def _beam_bar(bars: b.BeamBars) -> float | None:
    return max((group.bar.diameter for group in b.groups_of(bars.top + bars.bottom)), default=None)


def _column_area(bars: b.ColumnBars) -> float | None:
    return round(bars.area, 3) if b.are_named(bars) else None


_ONE_SIZE_IN_A_LINE = Detailing(_beam_bar, operator.eq)
_SAME_ACROSS_A_JOINT = (
    Detailing(lambda bars: b.groups_of(bars.top) or None, operator.eq),
    Detailing(lambda bars: b.groups_of(bars.bottom) or None, operator.eq),
)
_NO_HEAVIER_ABOVE = Detailing(_column_area, operator.le)
_CARRIED_DOWN_ONE_STOREY = _NO_HEAVIER_ABOVE._replace(price=_HEAVIER_TOP)
_ONE_SIZE_IN_A_STACK = Detailing(
    lambda bars: bars.bar.diameter if _column_area(bars) else None, operator.eq, OTHER_SIZE_ABOVE
)


def ties_between(sites: Sites) -> list[Tie]:
    ties = [Tie(near, far, _ONE_SIZE_IN_A_LINE) for near, far in spans(sites)]
    for first, second, face in shared_faces(sites):
        ties += [Tie(first, second, _ONE_SIZE_IN_A_LINE), Tie(first, second, _SAME_ACROSS_A_JOINT[face])]
    # A drawn roof column that must be heavier is carried down one storey, and need go no further.
    joints = sites.joints
    under_roof = np.isin(joints.upper.place, joints.lower.place[joints.upper.member < 0])
    carried = {site for site in joints.lower.place[under_roof].tolist() if site >= 0 and sites[site].is_drawn}
    for upper, lower, _ in stacked_columns(sites):
        weight = _CARRIED_DOWN_ONE_STOREY if upper in carried else _NO_HEAVIER_ABOVE
        ties += [Tie(upper, lower, weight), Tie(upper, lower, _ONE_SIZE_IN_A_STACK)]
    return [tie for tie in dict.fromkeys(ties) if not _is_broken_as_drawn(sites, tie)]


def _is_broken_as_drawn(sites: Sites, tie: Tie) -> bool:
    first, second, rule = sites[tie.first], sites[tie.second], tie.rule
    return first.is_drawn and second.is_drawn and not rule.allows(rule.fact(first.bars), rule.fact(second.bars))


def add_rules(problem: Problem, ties: list[Tie]) -> None:
    counts = Counter((int(problem.unit_of[tie.first]), int(problem.unit_of[tie.second]), tie.rule) for tie in ties)
    bars = [problem.bars(unit.sites[0]) for unit in problem.units]
    for (first, second, rule), count in counts.items():
        facts = [[rule.fact(option) for option in bars[unit]] for unit in (first, second)]
        if first != second and len(facts[0] + facts[1]) > 2 and None not in facts[0] + facts[1]:
            holds = rule.allows(facts[0][0], facts[1][0])
            fine = fine_for(holds, BROKEN_RULE, count) if rule.price is None else rule.price * count
            problem.add_rule((first, second), facts, rule.allows, fine)
