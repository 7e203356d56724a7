"""Prices one way to build a line of beams: by the checks that it fails, and by the room that its bars lack."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cache
from itertools import chain

import numpy as np

from jointcheck.arrays import pick
from jointcheck.design.bars.beam_ends import BarSet, BeamEnds, number_of
from jointcheck.design.bars.cages import Cages, Size
from jointcheck.design.building.alike import Samples
from jointcheck.design.building.conventions import round_up, size_step, steps_past
from jointcheck.design.building.fit import entrances, watched_joints
from jointcheck.design.building.links import groups_of
from jointcheck.design.building.sites import Sites
from jointcheck.design.building.trials import (
    Findings,
    Trial,
    applied,
    examine,
    failure_prices,
    joints_of,
    owners,
    tried,
    with_columns,
)
from jointcheck.design.prices import CONCRETE, FAILURE, MISFIT
from jointcheck.design.sizes.framing import Framing
from jointcheck.design.sizes.lines import BeamLines, edit_of
from jointcheck.gathering.jointset import JointSet
from jointcheck.placement.joints import JointMembers
from jointcheck.placement.members import Cage, Joint
from jointcheck.placement.placing import long_tails
from jointcheck.rebar.bars import LAYER_CLEARANCE
from jointcheck.rebar.notation import Bar
from jointcheck.remedies.changes import Edit
from jointcheck.sections.hooks import hook_height

_MOST_WIDENING = 300.0
_BY_ANCHORAGE = ("hook_length", "joint_depth_for_bars")
_BY_STIRRUPS = ("beam_shear", "beam_hoop_spacing", "beam_clear_span")
_CHECKS = (*_BY_ANCHORAGE, *_BY_STIRRUPS, "beam_steel_ratio", "beam_bar_spacing", "beam_width", "bars_outside_core")
# A hook that stands inside another loses so many bar diameters. There is this chance that it must.
_NESTING, _MAY_NEST = 1.5, 0.3
_LIKELY_CAGES = 16
_FOR_ROOM = 150.0  # mm that a column is taken to grow, to let bars pass
_STOREYS_THAT_FOLLOW = 3  # a column that grows takes some of those below it along
# Prices, for each beam end.
_TIGHT = 600.0, 40.0, 0.0  # of two layers with no lane to spare, one and two; hooks cost three times as much
_SPARE_LANES = len(_TIGHT) - 1
_DEEPENING = 3000.0  # for each step
_FIRST_GROWTH = 1500.0  # of a column that would not grow otherwise


@dataclass
class LineCandidate:
    """One way to build a line."""

    bar: Bar
    ends: dict[int, BeamEnds]  # by group, with their widths and stirrups
    sets: dict[int, BarSet]
    price: float = 0.0
    too_narrow: set[int] = field(default_factory=set)  # groups that a wider beam may help
    weak_stirrups: bool = False

    def edits(self) -> dict[int, Edit]:
        by_group = {group: edit_of(self.ends[group], bars) for group, bars in self.sets.items()}
        return {site: cells for group, cells in by_group.items() for site in self.ends[group].members}


class LineJudge:
    """Tries lines in the building as it is likely to be, with the columns that must grow already grown."""

    def __init__(self, lines: BeamLines, columns: Mapping[int, Size], may_resize: bool) -> None:
        sites = self._sites = lines.sites
        self._lines, self._columns, self._may_resize = lines, columns, may_resize
        self._framing, self._joints = Framing(sites, sites.joints), _with_likely_columns(sites, sites.joints, columns)
        self._entrances, self._watched = entrances(self._joints), watched_joints(sites)
        rows_of, samples = defaultdict(list), Samples(sites.joints)
        for row, site in enumerate(sites.joints.beams.place.tolist()):
            rows_of[lines.group_of.get(site)].append(row)
        at = sites.joints.beams.joint
        # By group: a few of its rows of the beams, which speak for the rest.
        self._rows = {
            g: [row for row in rows if at[row] in kept]
            for g, rows in rows_of.items()
            for kept in [samples.among(at[rows].tolist())]
        }
        same_width = [(a, b) for a, b, *_ in (*lines.spans, *lines.shared) if lines.ends[a].web == lines.ends[b].web]
        self._run_of = {g: run for run in groups_of(range(len(lines.ends)), len(lines.ends), same_width) for g in run}
        self._cages = cache(self._likely_cages)

    def widen(self, groups: set[int], webs: dict[int, float]) -> bool:
        """Widen by one step these groups, with the beams of their width in the line. Return whether any could be."""
        runs = {tuple(self._run_of[group]) for group in groups}
        wider = {run: steps_past(webs[run[0]], size_step(self._sites), min(map(self._widest, run))) for run in runs}
        webs.update({group: steps[0] for run, steps in wider.items() if steps for group in run})
        return any(wider.values())

    def _widest(self, group: int) -> float:
        """Return the most that a group may be widened to, within its columns. Kept stirrups keep its width."""
        ends, joints = self._lines.ends[group], self._joints
        if "stirrups" in ends.site.locked or not all(map(self._sites.size_of, ends.members)):
            return ends.web
        within = [
            (joints.lower.depth if joints.beams.face[row] % 2 else joints.lower.width)[joints.beams.joint[row]]
            - 2 * abs(self._sites.modelled_offsets[row])
            for row in self._rows.get(group, ())
        ]
        return float(np.nanmin([ends.web + _MOST_WIDENING, *within]))

    def suppose(self, candidates: list[LineCandidate]) -> None:
        """Give the lines these bars, so that each line is tried inside crossing bars of a likely size."""
        edits = dict(chain.from_iterable(candidate.edits().items() for candidate in candidates))
        self._joints = _with_likely_columns(self._sites, applied(self._sites, edits), self._columns)

    def add_prices(self, candidates: list[LineCandidate]) -> None:
        """Add to each candidate the price of the checks that it fails, and of the room that it lacks."""
        trials, tried_candidates, at = [], [], self._joints.beams.joint
        for candidate in candidates:
            edits = candidate.edits()
            for joint in sorted({int(at[row]) for group in candidate.sets for row in self._rows.get(group, ())}):
                trials.append(Trial(joint, edits))
                tried_candidates.append(candidate)
            self._price_lanes(candidate)
        joints = tried(self._sites, self._joints, trials)
        self._price_checks(examine(self._sites, joints, joints_of(trials), _CHECKS), tried_candidates)
        self._price_tails(joints, trials, tried_candidates)

    def _weight(self, group: int) -> float:
        """Return how many beam ends each of a group's rows stands for."""
        return len(self._lines.ends[group].members) / len(self._rows[group])

    def _price_checks(self, findings: Findings, candidates: list[LineCandidate]) -> None:
        sites, of_anchorage, of_span = self._sites, findings.of(*_BY_ANCHORAGE), findings.of("beam_clear_span")
        # Bars near the face can make a beam too short. The columns' growth is held back for that, and is no fault here.
        short = findings.short & (~of_span | (findings.demand > sites.joints.beams.clear_span[findings.beam]))
        diameters = np.array([candidate.bar.diameter for candidate in candidates])[findings.position]
        is_nested = (findings.hook_diameters > 0) & (findings.part % 2 == 1)
        lacking = findings.demand - findings.capacity + _NESTING * diameters * is_nested
        prices = (
            failure_prices(sites, findings) * (short | (is_nested & (lacking > 0))) * ~self._framing.explains(findings)
        )
        owner, of_stirrups = owners(sites, findings), findings.of(*_BY_STIRRUPS)
        for row in np.flatnonzero(prices).tolist():
            candidate, group = candidates[findings.position[row]], self._lines.group_of.get(owner[row], -1)
            if group not in candidate.sets:
                continue
            price = prices[row]
            if of_anchorage[row]:
                price = self._growth(findings.beam[row], max(lacking[row], 0), price) * (1 if short[row] else _MAY_NEST)
            elif not of_span[row]:
                candidate.too_narrow.add(group)
            candidate.weak_stirrups |= bool(of_stirrups[row])
            candidate.price += price * self._weight(group) / 2

    def _growth(self, beam: int, length: float, otherwise: float) -> float:
        """Return the price of making the column at this beam so much longer, or `otherwise` if no size may change."""
        joint = self._joints.beams.joint[beam]
        if not self._may_resize:
            return otherwise
        column = self._joints.lower.row(joint)
        volume = length * max(column.depth, column.width) * column.height / 1e9
        return float(CONCRETE * volume * _STOREYS_THAT_FOLLOW + _FIRST_GROWTH * (column.place not in self._columns))

    def _price_lanes(self, candidate: LineCandidate) -> None:
        for group, bars in candidate.sets.items():
            ends = candidate.ends[group]
            for row in self._rows.get(group, ()):
                joint = int(self._joints.beams.joint[row])
                if not self._watched[joint]:
                    continue
                if (spare := self._spare_lanes(row, ends, bars, self._cages(joint, 0))) >= 0:
                    price = _TIGHT[spare] * (1 + 2 * any(self._entrances[row].hooked)) if len(bars.top) > 1 else 0
                elif self._may_resize and self._spare_lanes(row, ends, bars, self._cages(joint, _FOR_ROOM)) >= 0:
                    price = self._growth(row, _FOR_ROOM, MISFIT) + 3 * _TIGHT[0]
                else:
                    price = MISFIT
                    candidate.too_narrow.add(group)
                candidate.price += price * self._weight(group)

    def _spare_lanes(self, row: int, ends: BeamEnds, bars: BarSet, cages: list[Cage]) -> int:
        """Return the lanes that the best cage has to spare for the outer layers, with new bars in two even layers."""
        entrance, diameter, best = self._entrances[row]._replace(web=ends.web), bars.bar.diameter, -1
        counts = [number_of(face) for face in bars]
        outer = (
            [face[0].number for face in bars] if ends.site.is_drawn else [max((n + 1) // 2, min(n, 3)) for n in counts]
        )
        for cage in cages:
            best = max(best, min(entrance.lanes(cage, face, ends.inset, diameter) - outer[face] for face in (0, 1)))
            if best >= _SPARE_LANES:
                break
        return min(best, _SPARE_LANES) if cages else _SPARE_LANES

    def _likely_cages(self, joint: int, growth: float) -> list[Cage]:
        column = self._joints.lower.row(joint)
        site, is_grown = self._sites[column.place], growth > 0 or column.place in self._columns
        size = column.depth + growth, column.width + growth
        cages = Cages(self._sites, [site.released()], size) if is_grown else Cages(self._sites, [site])
        layouts = [cages.drawn] if cages.drawn and "bars" in site.locked else cages.adequate()[:_LIKELY_CAGES]
        return [cages.outline(layout, every_bar_held=True) for layout in layouts]

    def _price_tails(self, joints: JointSet, trials: list[Trial], candidates: list[LineCandidate]) -> None:
        """Add the price of the depth that hooks lack."""
        members, step = JointMembers(joints), size_step(self._sites)
        hooked = ~np.logical_and(*joints.passes_through)
        for position, candidate in enumerate(candidates):
            rows = members.beam_rows(position)
            groups = [self._lines.group_of.get(site, -1) for site in joints.beams.place[rows].tolist()]
            ending = [g for row, g in zip(rows, groups, strict=True) if hooked[row] and g in candidate.sets]
            if all(_has_ample_depth(candidate.ends[group], candidate.sets[group]) for group in ending):
                continue
            for group, lacking in zip(
                groups, depth_lacking(members.joint(position, whole=False), len(rows)), strict=True
            ):
                if lacking and group in candidate.sets and self._watched[trials[position].joint]:
                    may_deepen = self._may_resize and self._sites.size_of(candidate.ends[group].members[0])
                    each = _DEEPENING * round_up(lacking, step) / step if may_deepen else MISFIT + FAILURE
                    candidate.price += each * self._weight(group)


def _has_ample_depth(ends: BeamEnds, bars: BarSet) -> bool:
    """Return whether the hooks stay in the beam's own depth, with cover, even inside a layer of crossing bars."""
    diameter, layers = bars.bar.diameter, max(map(len, bars)) + 1
    return ends.inset + layers * (diameter + LAYER_CLEARANCE) + hook_height(diameter) + ends.cover <= ends.depth


def _with_likely_columns(sites: Sites, joints: JointSet, columns: Mapping[int, Size]) -> JointSet:
    """Return the building with these sizes of column, and with the beams between them that much shorter."""
    sizes = np.array([columns.get(number, (np.nan, np.nan)) for number in range(len(sites))]).reshape(-1, 2)
    old = np.column_stack([joints.lower.depth, joints.lower.width])
    new = np.fmax(old, pick(sizes, joints.lower.place))
    beams = joints.beams
    at_this_end = np.nan_to_num(new - old)[beams.joint, beams.face % 2] / 2
    by_site = np.zeros(len(sites) + 1)
    by_site[beams.place] = at_this_end
    shorter = replace(beams, clear_span=beams.clear_span - at_this_end - pick(by_site[:-1], beams.far_place, 0.0))
    return with_columns(
        sites, replace(joints, beams=shorter), replace(joints.lower, depth=new[:, 0], width=new[:, 1]), joints.upper
    )


def depth_lacking(joint: Joint | None, beams: int) -> list[float]:
    """Return, for each beam of a joint, by how much its hooks are too high."""
    tails = long_tails(joint) if joint else []
    return [max((tail.needed - tail.found for tail in tails if tail.beam == beam), default=0) for beam in range(beams)]
