"""What each option does to the checks, found by trying it, and said in the form that the solver takes.

A row that one unit decides puts a price on that unit's failing options. One that several decide, as the beams and both
columns decide the strong-column rule, is taken as the sum of their separate effects.
"""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence

import numpy as np
import pandas as pd

from jointcheck.arrays import Array, any_by, pick, slots
from jointcheck.calculation.catalogue import CHECKS
from jointcheck.calculation.working import FAIL, NOT_CHECKED, PASS
from jointcheck.design.options import FAILURE, NEW_FAILURE, UNPROVEN, Risk, Stage
from jointcheck.design.sites import Sites
from jointcheck.design.trials import IS_STRENGTH, Findings, edited, examine
from jointcheck.gathering.jointset import JointSet
from jointcheck.remedies.changes import Edit

_JOINTS_PER_BATCH = 8000
_FAR_FROM_LIMIT = -0.35  # no two other changes bring a row this far inside its limit to fail
_TOLERATED = 0.03  # a larger hoop moves the bars in a little
_WORSENING = 1.5 * FAILURE
_NOISE = 1e-6
# A member's own needs come before a joint's, so that no joint is saved by starving a beam.
_OWN_NEED = 10.0
_WEIGHTS = dict.fromkeys(("beam_flexure", "beam_moment_balance", "beam_steel_ratio", "column_steel_ratio"), _OWN_NEED)
_WEIGHTS |= dict.fromkeys(("beam_bar_support", "beam_hoop_spacing", "headed_bar_spacing"), _OWN_NEED)
_WEIGHTS |= dict.fromkeys(("hook_length", "joint_depth_for_bars"), 4.0)
_WEIGHT = np.array([_WEIGHTS.get(check, 1.0) for check in CHECKS])
_OF_MEMBERS = np.array([check.group == "member" for check in CHECKS.values()])


class Prices:
    """Of each row's failure."""

    def __init__(self, sites: Sites, needs_proof: bool = True) -> None:
        """With no column forces, a failure of `scwb` turns to "not checked" well before it would pass. If that
        `needs_proof`, drawn bars are not changed for it."""
        joints, self._cures_members = sites.joints, sites.cures_members
        self.given = given = examine(sites, joints, cautious=False)
        self._failed = given.key[given.short]
        undrawn = np.array([not site.is_drawn for site in sites.all], dtype=bool)
        beams = any_by(joints.beams.joint, pick(undrawn, joints.beams.place, False), len(joints))
        self.as_drawn = ~(beams | pick(undrawn, joints.lower.place, False) | pick(undrawn, joints.upper.place, False))
        self._unprovable = self.as_drawn & ~joints.columns.loads_known[: len(joints)] & needs_proof
        failing = (given.status == FAIL) & IS_STRENGTH[given.check] & self.as_drawn[given.joint]
        worst = excess(given, given.capacity)[failing] + _TOLERATED
        # By row: past this, a failure as drawn has been made worse.
        self.ceilings: dict[int, float] = dict(zip(given.key[failing].tolist(), worst.tolist(), strict=True))

    def of(self, found: Findings) -> Array:
        failed = np.isin(found.key, self._failed)
        # A row that is only withheld fails for want of data, which is no worse than it was.
        new = self.as_drawn[found.joint] & ~failed & (found.status != NOT_CHECKED)
        unreported = failed & _OF_MEMBERS[found.check] & (not self._cures_members)
        unreported |= failed & found.of("scwb") & self._unprovable[found.joint]
        return np.asarray(np.where(new, NEW_FAILURE, np.where(unreported, 0, FAILURE)) * _WEIGHT[found.check])


class Screen:
    def __init__(self, stage: Stage, prices: Prices) -> None:
        self._stage, self._prices, joints = stage, prices, stage.sites.joints
        self.penalties = [np.zeros(len(unit.options)) for unit in stage.units]
        self.risks: list[Risk] = []
        self._unit_of = unit_of = np.array(stage.unit_of)
        own = slots(joints.beams.joint, len(joints))
        near, far = (pick(places, own, -1) for places in (joints.beams.place, joints.beams.far_place))
        # By joint, padded with -1.
        self.units_at = unit_of[np.column_stack([joints.lower.place, joints.upper.place, near])]
        self.far_units_at = unit_of[far]

    def add(self, joints: JointSet, now: Findings, witnesses: Mapping[int, float], thorough: bool) -> None:
        """Try every option at the witnesses, each of which stands for so many joints of the building as it is."""
        stage, tried = self._stage, defaultdict[tuple[str, ...], list[tuple[int, int]]](list)
        for joint in witnesses:
            met = [*self.units_at[joint].tolist(), *self.far_units_at[joint].tolist() * thorough]
            for unit in sorted({unit for unit in met if unit >= 0 and len(stage.units[unit].options) > 1}):
                quick = stage.quick[stage.sites[stage.units[unit].sites[0]].is_beam]
                checks = stage.checks if thorough else (*quick, *sorted(stage.also_at.get(joint, ())))
                tried[tuple(checks)].append((joint, unit))
        effects: dict[int, dict[int, tuple[Array, Array]]] = defaultdict(dict)
        rows: dict[int, tuple[float, float, int]] = {}
        for checks, pairs in tried.items():
            for batch in self._batches(pairs):
                self._try(joints, now, batch, checks, effects, rows)
        for key, by_unit in effects.items():
            present, price, joint = rows[key]
            self._price(by_unit, present, price, witnesses[joint])
            if ceiling := self._prices.ceilings.get(key):
                past = {unit: (gap - ceiling, unproven & False) for unit, (gap, unproven) in by_unit.items()}
                self._price(past, present - ceiling, _WORSENING, witnesses[joint])

    def _batches(self, pairs: list[tuple[int, int]]) -> Iterator[list[tuple[int, int]]]:
        """In the order of the units, whose sections are then solved once."""
        batch, size = list[tuple[int, int]](), 0
        for pair in sorted(pairs, key=lambda pair: pair[::-1]):
            batch.append(pair)
            size += len(self._stage.units[pair[1]].options)
            if size >= _JOINTS_PER_BATCH:
                yield batch
                batch, size = [], 0
        yield from [batch] * bool(batch)

    def _try(
        self,
        joints: JointSet,
        now: Findings,
        pairs: list[tuple[int, int]],
        checks: Sequence[str],
        effects: dict[int, dict[int, tuple[Array, Array]]],
        rows: dict[int, tuple[float, float, int]],
    ) -> None:
        stage = self._stage
        counts = np.array([len(stage.units[unit].options) for _, unit in pairs])
        joint, unit = (np.repeat(values, counts) for values in zip(*pairs, strict=True))
        option = np.arange(counts.sum()) - np.repeat(np.cumsum(counts) - counts, counts)

        def changes(places: Array, trial: Array) -> tuple[list[Edit], Array]:
            stride = counts.max()
            wanted = np.where(self._unit_of[places] == unit[trial], places * stride + option[trial], -1)
            own, number = np.unique(wanted, return_inverse=True)
            sites, options = np.divmod(own, stride)
            edits = [
                stage.tried(site, stage.units[stage.unit_of[site]].options[index]) if site >= 0 else ()
                for site, index in zip(sites.tolist(), options.tolist(), strict=True)
            ]
            return edits, np.where(wanted >= 0, number, -1)

        found = examine(stage.sites, edited(stage.sites, joints.take(joint), changes), joint, checks)
        was = pd.Index(now.key).get_indexer(found.key)
        scale = pick(now.capacity, was)
        gap, present = excess(found, scale), pick(excess(now, now.capacity), was, -1.0)
        group, _ = pd.factorize(found.key * len(stage.units) + unit[found.position])
        size, stride = group.max(initial=-1) + 1, counts.max()
        table, status = np.full((size, stride), -1.0), np.full((size, stride), PASS)
        table[group, option[found.position]], status[group, option[found.position]] = gap, found.status
        first = np.zeros(size, dtype=int)
        first[group] = np.arange(len(group))
        used = np.arange(stride) < np.repeat(counts, counts)[found.position[first], None]
        highest, lowest = np.where(used, table, -np.inf).max(axis=1), np.where(used, table, np.inf).min(axis=1)
        unproven = (status == NOT_CHECKED) & (table <= 0) & ((status == PASS) & used).any(axis=1)[:, None]
        limit = np.where(IS_STRENGTH[found.check[first]], _FAR_FROM_LIMIT, 0)
        matters = ((highest - lowest > _NOISE) & (highest > limit)) | unproven.any(axis=1)
        lowered = (highest - lowest > _NOISE) & (present[first] > 0)
        wanted = np.flatnonzero(matters | lowered)
        prices = self._prices.of(found.take(first[wanted])._replace(status=status[wanted].min(axis=1)))
        for row, price in zip(wanted.tolist(), prices.tolist(), strict=True):
            at, count = first[row], used[row].sum()
            key = int(found.key[at])
            effects[key][int(unit[found.position[at]])] = table[row, :count], unproven[row, :count]
            rows[key] = float(present[at]), max(price, rows.get(key, (0, 0))[1]), int(found.joint[at])

    def _price(self, by_unit: dict[int, tuple[Array, Array]], present: float, price: float, count: float) -> None:
        for unit, (_, unproven) in by_unit.items():
            self.penalties[unit] += UNPROVEN * count * unproven
        chief = max(by_unit, key=lambda unit: np.ptp(by_unit[unit][0]))
        own, others = by_unit[chief][0], {unit: gap - present for unit, (gap, _) in by_unit.items() if unit != chief}
        best, worst = (sum(float(extreme(gap)) for gap in others.values()) for extreme in (np.min, np.max))
        fails, passes = own + best > 0, own + worst <= 0
        self.penalties[chief] += price * count * fails
        if price >= _OWN_NEED * FAILURE and not fails.all():
            self._stage.units[chief].barred.update(np.flatnonzero(fails).tolist())
        if self._stage.units[chief].strives:
            self.penalties[chief] += FAILURE * count * fails * np.minimum(own, 10)
        if not (fails | passes).all():
            self.risks.append(
                Risk(others | {chief: np.where(fails | passes, -worst, own) - _NOISE / 10}, price * count)
            )


def excess(found: Findings, scale: Array) -> Array:
    """How far each row is past its limit, as a part of `scale` for a strength, where effects add, else of the limit."""
    with np.errstate(all="ignore"):
        by_strength = IS_STRENGTH[found.check] & (scale > 0)
        gap = np.where(by_strength, (found.demand - found.capacity) / scale, found.ratio - 1)
    gap = np.where(np.isfinite(gap), gap, np.where(found.short, 1.0, -1.0))
    return np.where(found.short, np.where(gap > 0, gap, 1.0), np.minimum(gap, 0)).clip(-10, 10)
