"""Keeps a choice to bars that can be fixed: every joint is placed, and where one is not clear, others are tried."""

from collections import Counter, defaultdict
from collections.abc import Callable, Hashable, Sequence
from functools import partial
from typing import NamedTuple

import numpy as np

from jointcheck.arrays import Array, any_by
from jointcheck.calculation.working import FAIL
from jointcheck.design.deepening import deep_enough
from jointcheck.design.fit_trials import Ends, Trial, awkwardness
from jointcheck.design.lanes import cage_at, entrances, link_lanes
from jointcheck.design.options import WIDENING, Link, Stage
from jointcheck.design.screening import Prices
from jointcheck.design.sites import Sites
from jointcheck.design.widening import may_be_cleared, width_limits
from jointcheck.gathering.jointset import JointSet
from jointcheck.placement.joints import JointMembers, inset_of, layers_of
from jointcheck.placement.members import Joint
from jointcheck.placement.placing import is_clear, place

_TRIES = {True: 6, False: 2}  # by whether the building is small
_CAGES_WIDENED = 6


class _Clash(NamedTuple):
    key: tuple[int, tuple[int, ...], Hashable]  # the column's unit, each beam's unit, and the joint's outline
    rows: list[int]  # the joints that have it
    joint: Joint  # the first of them
    beams: list[int]  # its rows of the beams


class Fitting:
    """A joint whose bars clash as they are drawn is the engineer's to settle, and is left out."""

    def __init__(self, sites: Sites, prices: Prices, resized: bool, price: float) -> None:
        as_drawn, given = prices.as_drawn, prices.given
        # In a large building, no time is spent on fitting new bars to a column that will have to grow.
        failing = any_by(given.joint, given.of("joint_shear") & (given.status == FAIL), len(as_drawn))
        self._to_grow = self._overstressed = failing & ~as_drawn & (not resized)
        members, joints = JointMembers(sites.joints), sites.joints
        drawn = {row: members.joint(row, whole=False) for row in np.flatnonzero(as_drawn).tolist()}
        self._watched = joints.lower.place >= 0
        self._watched[[row for row, joint in drawn.items() if joint and not is_clear(joint)]] = False
        self._as_drawn, self._entrances = as_drawn, entrances(joints)
        self._resized, self.price = resized, price
        self._tries = Counter[Hashable]()  # by the units and the outline of a joint
        self._asked: dict[Hashable, Link | None] = {}

    def link(self, stage: Stage, joints: JointSet) -> None:
        self._tries.clear()
        self._asked.clear()
        self._to_grow = self._overstressed & (not stage.few)
        link_lanes(stage, joints, self._watched & ~self._to_grow, self.price)

    def clashing(self, joints: JointSet) -> dict[int, Joint]:
        members, found = JointMembers(joints), dict[int, Joint]()
        first, codes = members.alike()
        for code in np.unique(codes[self._watched]).tolist():
            joint = members.joint(first[code], whole=False) if members.as_drawn(first[code]) else None
            # Depth will cure long tails, and the rest must be clear once it has.
            if joint and not is_clear(joint := deep_enough(joint)):
                found |= dict.fromkeys(np.flatnonzero(self._watched & (codes == code)).tolist(), joint)
        return dict(sorted(found.items()))

    def rule_out_clashes(
        self, stage: Stage, picks: list[int], joints: JointSet, penalties: Sequence[Array]
    ) -> tuple[float, set[int]]:
        """Where a beam's bars are not clear, ask for bars and a cage that were found clear together."""
        clashing, members, touched = self.clashing(joints), JointMembers(joints), set[int]()
        alike = defaultdict(list)
        for row, joint in clashing.items():
            units = tuple(stage.unit_of[site] for site in joints.beams.place[members.beam_rows(row)])
            alike[stage.unit_of[joints.lower.place[row]], units, tuple(end[:4] for end in joint.beams)].append(row)
        used = Counter(kind for unit, pick in zip(stage.units, picks, strict=True) for kind in unit.options[pick].kinds)
        costs = partial(_costs, stage, penalties, used)
        price = self.price * int((~self._to_grow[list(clashing)]).sum())
        for key, rows in alike.items():
            (column, units, _), joint = key, clashing[rows[0]]
            price += WIDENING * len(rows) * sum(awkwardness(end, joint.aggregate) for end in joint.beams)
            # As it is drawn, it is clear with its own ties.
            kept = self._as_drawn[rows[0]] and not any(stage.units[n].options[picks[n]].cells for n in (column, *units))
            if min(column, *units) >= 0 and self._tries[key] < _TRIES[stage.few] and not kept:
                self._tries[key] += 1
                touched |= self._ask(_Clash(key, rows, joint, members.beam_rows(rows[0])), stage, picks, joints, costs)
            if self._resized and not may_be_cleared(joint, width_limits(stage.sites, members.beam_rows(rows[0]))):
                price += self.price * len(rows)
        return price, touched

    def _ask(
        self, clash: _Clash, stage: Stage, picks: list[int], joints: JointSet, costs: Callable[[int], list[float]]
    ) -> set[int]:
        """Returns the units of which something is newly asked."""
        key, rows, joint, beams = clash
        column, units, _ = key
        cages = [cage_at(joints, rows[0], bars) for bars in stage.bars(joints.lower.place[rows[0]])]
        of_cages, touched = costs(column), set[int]()
        nearest = [
            cages[n] for n in sorted(stage.units[column].open, key=lambda n: abs(of_cages[n] - of_cages[picks[column]]))
        ]
        if self._resized and self._tries[key] == 1:
            limits = width_limits(stage.sites, beams)
            likely = list(dict.fromkeys(nearest))[:_CAGES_WIDENED]
            good = {cage for cage in likely if may_be_cleared(joint._replace(cage=cage), limits)}
            if bad := tuple(index for index, cage in enumerate(cages) if good and cage not in good):
                stage.links.append(Link(column, column, ((bad, ()),), self.price * len(rows)))
                touched.add(column)
        for unit in dict.fromkeys(units[finding.beam] for finding in place(joint).obstructions):
            own = [index for index, other in enumerate(units) if other == unit]
            ends = _with_options(stage, joint, own, [joints.beams.place[beams[index]] for index in own])
            if (key, unit) not in self._asked and _prefer_easier(stage, unit, ends, joint.aggregate, len(rows)):
                touched.add(unit)
            was = self._asked.setdefault((key, unit), None)
            if self._to_grow[rows].all():
                continue
            trial = Trial(joint, own, [self._entrances[beams[index]] for index in own], ends[picks[unit]])
            cheapest = [ends[n] for n in sorted(stage.units[unit].open, key=costs(unit).__getitem__)]
            if trial.explore(cheapest, nearest, self._tries[key]):
                stage.links = [link for link in stage.links if link is not was]
                link = stage.link(unit, ends, column, cages, trial.is_known_to_fit, self.price * len(rows))
                self._asked[key, unit] = link
                touched |= set() if link == was else {column, unit}
        return touched


def _prefer_easier(stage: Stage, unit: int, ends: list[Ends], aggregate: float, count: int) -> bool:
    """Should the column have to grow, these are the bars that it must take. Whether they differ in that."""
    shares = [awkwardness(own[0], aggregate) for own in ends]
    for share in sorted(set(shares) - {min(shares)}):
        given = tuple(index for index, own in enumerate(shares) if own == share)
        stage.links.append(Link(unit, unit, ((given, ()),), WIDENING * count * (share - min(shares))))
    return len(set(shares)) > 1


def _costs(stage: Stage, penalties: Sequence[Array], used: Counter[Hashable], unit: int) -> list[float]:
    """Of each option, with the types that no other unit has."""
    return [
        option.cost + own + stage.type_price * sum(share for kind, share in option.kinds.items() if used[kind] < 2)
        for option, own in zip(stage.units[unit].options, penalties[unit].tolist(), strict=True)
    ]


def _with_options(stage: Stage, joint: Joint, own: list[int], sites: list[int]) -> list[Ends]:
    by_beam = (
        [
            joint.beams[index]._replace(
                inset=inset_of(bars),
                top_bars=layers_of(bars.top),
                bottom_bars=layers_of(bars.bottom),
                anchorage=bars.anchorage,
            )
            for bars in stage.bars(site)
        ]
        for index, site in zip(own, sites, strict=True)
    )
    return list(zip(*by_beam, strict=True))
