"""The cheapest sizes for each stack, by the checks that need no column bars: joint shear, anchorage and proportions.

A stack is planned as a whole. It has few sizes, and no column grows past the one below it.
"""

import math
from collections.abc import Mapping
from dataclasses import replace
from itertools import chain, product
from typing import NamedTuple

import numpy as np

from jointcheck.arrays import Array, reduce_by
from jointcheck.calculation.working import UPPER_COLUMN
from jointcheck.design.bars.cages import Size
from jointcheck.design.building.alike import Samples
from jointcheck.design.building.conventions import completion, size_step, steps_past
from jointcheck.design.building.sites import Sites, merge
from jointcheck.design.building.trials import Findings, applied, examine, failure_prices, with_columns
from jointcheck.design.hoops.first import CLOSEST_SPACING, tie_stock
from jointcheck.design.prices import CONCRETE, FAILURE, FORBIDDEN, RESIZING
from jointcheck.design.sizes.framing import Framing
from jointcheck.design.sizes.lines import FirstBeams
from jointcheck.design.sizes.spans import MOST_GROWTH, most_growth
from jointcheck.design.sizes.stacks import Stack, Tier
from jointcheck.gathering.jointset import JointSet
from jointcheck.rebar.notation import Ties
from jointcheck.remedies.changes import Edit

BY_SIZE = ("joint_shear", "hook_length", "joint_depth_for_bars", "joint_depth_for_beam", "column_size", "beam_width")
_REAL_BARS = 1.15  # the likely steel of real bars, over what is required
_HEAVY, _BESIDE_HOOKS = 0.013, 1.8  # the top steel of a heavy beam, over b h; and a side over the web that crosses it
_JOINTS_PER_BATCH = 8000
_GRADE_STEP, _HIGHEST_GRADE = 5, 70
_OVER_FLOOR = 1.4  # a column any stronger than its floor needs its own concrete carried through it
# Prices, for each column.
_A_STEP_IN_THE_STACK = 160.0  # other forms, and cranked bars
_ODD_SIDE, _OBLONG = 5.0, 0.1  # a side that is an odd number of steps; and each mm by which one side grows more
_HIGHER_GRADE = 2000.0  # a floor is cast in one grade, so this is for where no size will do
_NEARLY_TOUCHING = 0.3 * FAILURE
_SAME = 0.05  # mm or MPa


class Choices(NamedTuple):
    """The sizes that a tier may have. The first is the one that it is given."""

    sizes: Array  # a row of depth, width and f'c for each
    prices: Array  # with the checks that it fails
    fines: Array  # of those checks alone, at the sample joints


class Plan:
    """Ranks the sizes of each tier by their price together with the cheapest way to go on from there to the ground."""

    def __init__(self, stack: Stack, choices: list[Choices]) -> None:
        self.stack, self.choices = stack, choices
        self._onward = [choices[-1].prices]
        for level in reversed(range(len(stack) - 1)):
            self._onward.insert(0, choices[level].prices + (self._steps(level + 1) + self._onward[0]).min(axis=1))

    def _steps(self, level: int, above: slice = slice(None)) -> Array:
        """Return the price of each of these sizes of the tier above standing on each size of this tier."""
        uppers, lower = self.choices[level - 1].sizes, self.choices[level].sizes
        uppers = uppers[:, [1, 0, 2]] if self.stack[level].turned else uppers
        upper = uppers[above]
        # A column that is larger above as it is modelled need not be put right, but must not grow so.
        grown = np.where(upper != uppers[0], upper, 0)
        depth, width, fc = (grown[:, n, None] > lower[:, n] + _SAME for n in range(3))
        is_step = (abs(upper[:, 0, None] - lower[:, 0]) > _SAME) | (abs(upper[:, 1, None] - lower[:, 1]) > _SAME)
        is_step[:, 0] &= grown.any(axis=1)
        return np.where(depth | width | fc, np.inf, is_step * _A_STEP_IN_THE_STACK * len(self.stack[level].members))

    def ranked(self, level: int, above: int | None) -> list[tuple[int, float]]:
        """Return the sizes that this tier may have under the size `above`, each with its price, the cheapest first."""
        prices = self._onward[level] + (0 if above is None else self._steps(level, slice(above, above + 1))[0])
        order = np.argsort(prices.round(3), kind="stable")
        order = order[np.isfinite(prices[order])]
        return list(zip(order.tolist(), prices[order].tolist(), strict=True))

    def best(self) -> list[int]:
        sizes: list[int] = []
        for level in range(len(self.stack)):
            sizes.append(self.ranked(level, sizes[-1] if sizes else None)[0][0])
        return sizes


def estimate_columns(sites: Sites, stacks: list[Stack], may_resize: bool) -> dict[int, Size]:
    """Return rough sizes of the columns that must grow for joint shear or for room, to choose the beams' bars by."""
    if not may_resize:
        return {}
    findings = examine(sites, sites.joints, checks=["joint_shear"], cautious=False)
    findings = findings.take(np.flatnonzero(~Framing(sites, sites.joints).explains(findings)))
    ratios = findings.ratio * np.where(sites.as_drawn[findings.joint], 1, _REAL_BARS)
    worst = reduce_by(np.fmax, sites.joints.lower.place[findings.joint], ratios, len(sites) + 1, 1.0)
    sizes: dict[int, Size] = {}
    room = _room_for_hooks(sites)
    for stack in stacks:
        above = np.zeros(2)
        for tier in stack:
            given = _given(sites, tier)[:2]
            needed = np.max([given * math.sqrt(worst[tier.members].max()), *room[list(chain(*tier.joints))]], axis=0)
            needed = np.minimum(needed, given + MOST_GROWTH)
            size = np.maximum(needed, above[::-1] if tier.turned else above)
            size = np.where(size > given, np.ceil(size / size_step(sites)) * size_step(sites), given)
            above = np.where(size > given, size, 0)
            sizes |= dict.fromkeys(tier.members, (float(size[0]), float(size[1]))) if above.any() else {}
    return sizes


def _room_for_hooks(sites: Sites) -> Array:
    """Return, by joint and axis, the side that a column is likely to need across a heavy beam that ends in it."""
    joints, beams = sites.joints, sites.joints.beams
    is_heavy = ~joints.passes_through[0] & (joints.steel.top.area > _HEAVY * beams.web * beams.depth)
    webs = reduce_by(np.maximum, joints.beam_plane, beams.web * is_heavy, 2 * len(joints), 0.0).reshape(-1, 2)
    return np.asarray(webs[:, ::-1] * _BESIDE_HOOKS)


def _given(sites: Sites, tier: Tier) -> Array:
    column = sites[tier.members[0]].member
    return np.array([column.depth, column.width, column.fc], dtype=float)


def fixed_plans(sites: Sites, stacks: list[Stack]) -> list[Plan]:
    """Return plans in which every column keeps its size."""
    return [
        Plan(stack, [Choices(_given(sites, tier)[None], np.zeros(1), np.full(1, np.inf)) for tier in stack])
        for stack in stacks
    ]


def plan_stacks(beams: FirstBeams, stacks: list[Stack], likely: Mapping[int, Size]) -> list[Plan]:
    sites = beams.sites
    joints = applied(sites, beams.edits() | _thinnest_hoops(sites))
    framing = Framing(sites, joints)
    table = _SizeTable(sites, joints, framing, *most_growth(beams, framing, likely))
    plans = table.plans(stacks, with_grades=False)
    failing = [
        number
        for number, plan in enumerate(plans)
        if any(c.fines[size] for c, size in zip(plan.choices, plan.best(), strict=True))
    ]
    for number, plan in zip(
        failing, table.plans([stacks[number] for number in failing], with_grades=True), strict=True
    ):
        plans[number] = plan
    return plans


def _thinnest_hoops(sites: Sites) -> dict[int, Edit]:
    """Return hoops that leave hooks the most length, so that no size is ruled out before its real hoops are known."""
    ties = Ties(tie_stock(sites)[0], CLOSEST_SPACING)
    return {
        number: merge(site.free(completion(sites, site)), site.free({"hoops": ties, "joint_hoops": ties}))
        for number, site in enumerate(sites.all)
        if not site.is_beam and "hoops" not in site.locked
    }


def size_fines(sites: Sites, framing: Framing, findings: Findings) -> Array:
    """Return the fine of each row that a size of the lower column is to cure, and zero for all other rows."""
    counts = findings.of(*BY_SIZE, "ushell_joint_shear") & (findings.part != UPPER_COLUMN) & ~framing.explains(findings)
    return np.where(findings.short & counts, failure_prices(sites, findings), 0)


class _SizeTable:
    """Runs the checks at every size that a tier may have."""

    def __init__(
        self, sites: Sites, joints: JointSet, framing: Framing, most_growth: Array, to_touching: Array
    ) -> None:
        self._sites, self._joints, self._framing, self._samples = sites, joints, framing, Samples(joints)
        self._most_growth, self._to_touching = most_growth, to_touching

    def plans(self, stacks: list[Stack], with_grades: bool) -> list[Plan]:
        tiers = [tier for stack in stacks for tier in stack]
        sizes = [self._sizes(tier, with_grades) for tier in tiers]
        choices = iter(
            Choices(listed, self._prices(tier, listed) + len(tier.members) * fines, fines)
            for tier, listed, fines in zip(tiers, sizes, self._fines(tiers, sizes), strict=True)
        )
        return [Plan(stack, [next(choices) for _ in stack]) for stack in stacks]

    def _sizes(self, tier: Tier, with_grades: bool) -> Array:
        sites, (depth, width, fc) = self._sites, _given(self._sites, tier).tolist()
        site, growth = sites[tier.members[0]], self._most_growth[tier.members].min(axis=0)
        if site.member.shape == "circle":
            sides = [(side, side) for side in (depth, *steps_past(depth, size_step(sites), depth + growth.min()))]
        else:
            steps = (
                [side, *steps_past(side, size_step(sites), side + most)]
                for side, most in zip((depth, width), growth, strict=True)
            )
            sides = [(deeper, wider) for deeper, wider in product(*steps)]
        floor = min(sites.joints.floor_concrete[sites[member].joint] for member in tier.members)
        grades = steps_past(fc, _GRADE_STEP, min(_OVER_FLOOR * floor, _HIGHEST_GRADE)) if with_grades else []
        return np.array([(*size, grade) for grade in (fc, *grades) for size in sides])

    def _prices(self, tier: Tier, sizes: Array) -> Array:
        column, growth = self._sites[tier.members[0]].member, sizes - sizes[0]
        area = (sizes[:, 0] * sizes[:, 1] - sizes[0, 0] * sizes[0, 1]) * (
            math.pi / 4 if column.shape == "circle" else 1
        )
        odd_sides = ((growth[:, :2] > 0) & (np.round(sizes[:, :2] / size_step(self._sites)) % 2 == 1)).sum(axis=1)
        oblong = np.maximum(abs(sizes[:, 0] - sizes[:, 1]) - abs(sizes[0, 0] - sizes[0, 1]), 0)
        each = (
            RESIZING * growth.any(axis=1)
            + CONCRETE * area * column.height / 1e9
            + _ODD_SIDE * odd_sides
            + _OBLONG * oblong
        )
        each += _HIGHER_GRADE * (growth[:, 2] > 0) + 10 * growth[:, 2]
        each += _NEARLY_TOUCHING * (growth[:, :2] > self._to_touching[tier.members].min(axis=0)).any(axis=1)
        return np.asarray(each * len(tier.members))

    def _fines(self, tiers: list[Tier], sizes: list[Array]) -> list[Array]:
        """Return the price of the rows that fail, for each tier and size. A row that passes as given may not fail."""
        fines, batch = list[Array](), list[tuple[list[int], Array]]()
        for number, (tier, listed) in enumerate(zip(tiers, sizes, strict=True), 1):
            batch.append((self._samples.among(list(chain(*tier.joints))), listed))
            if number == len(tiers) or sum(len(rows) * len(table) for rows, table in batch) >= _JOINTS_PER_BATCH:
                fines += self._batch_fines(batch)
                batch = []
        return fines

    def _batch_fines(self, batch: list[tuple[list[int], Array]]) -> list[Array]:
        starts = np.cumsum([0, *(len(sizes) for _, sizes in batch)])
        rows = np.concatenate([np.tile(joints, len(sizes)) for joints, sizes in batch]).astype(int)
        size_of = np.repeat(np.arange(starts[-1]), [len(joints) for joints, sizes in batch for _ in sizes])
        depth, width, fc = np.concatenate([sizes for _, sizes in batch])[size_of].T
        joints = self._joints.take(rows)
        joints = with_columns(self._sites, joints, replace(joints.lower, depth=depth, width=width, fc=fc), joints.upper)
        findings = examine(self._sites, joints, rows, BY_SIZE, cautious=False)
        fines, size = size_fines(self._sites, self._framing, findings), size_of[findings.position]
        fails_as_given = np.isin(findings.key, findings.key[findings.short & np.isin(size, starts)])
        totals = np.bincount(size, np.where((fines > 0) & ~fails_as_given, FORBIDDEN, fines), starts[-1])
        return list(np.split(totals, starts[1:-1]))
