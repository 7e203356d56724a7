"""The real checks, run on joints as changes would leave them. Many changes are tried in one call."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import NamedTuple, TypeVar

import numpy as np

from jointcheck.arrays import Array, any_by, pick
from jointcheck.calculation.catalogue import CHECKS, checks_of
from jointcheck.calculation.working import BEAM, FAIL, NOT_APPLICABLE, NOT_CHECKED, UPPER_COLUMN, Calculation
from jointcheck.checks.concrete import check_concrete
from jointcheck.codes.common.hinges import with_foot_moments
from jointcheck.design.building.sites import Edits, Sites
from jointcheck.design.prices import FAILURE
from jointcheck.gathering.jointset import JointSet
from jointcheck.gathering.members import Beams, Columns
from jointcheck.gathering.readings import as_stated
from jointcheck.sizes import SIZES

CHECK_NAMES = np.array(list(CHECKS), dtype=object)
DIRECTIONS = np.array(["", "X", "Y"], dtype=object)
IS_STRENGTH = np.array([check.is_strength for check in CHECKS.values()])
ALL_CHECKS = tuple(checks_of("concrete"))
_CHECK_NUMBERS = {name: number for number, name in enumerate(CHECKS)}
_OF_MEMBERS = np.array([check.group == "member" for check in CHECKS.values()])
# These checks suffer where a beam's bars lie inside the bars that cross them.
_BY_DEPTH = ("beam_flexure", "beam_moment_balance", "beam_steel_ratio", "beam_shear", "beam_hoop_spacing")
# A member's needs weigh more than a joint's, so that no joint is saved by starving a beam.
_WEIGHTS = {
    **dict.fromkeys(("beam_flexure", "beam_moment_balance", "beam_steel_ratio", "beam_bar_spacing"), 10.0),
    **dict.fromkeys(("beam_bar_support", "beam_hoop_spacing", "headed_bar_spacing"), 10.0),
    **dict.fromkeys(("column_steel_ratio", "column_bar_spacing"), 10.0),
    **dict.fromkeys(("hook_length", "joint_depth_for_bars"), 4.0),
}
_PRICES = np.array([FAILURE * _WEIGHTS.get(check, 1.0) for check in CHECKS])

Ends = TypeVar("Ends", Beams, Columns)


class Trial(NamedTuple):
    """One joint, with changes to some of its members. Each change starts from what its site was given."""

    joint: int
    edits: Edits


class Findings(NamedTuple):
    """The results of checks, with a row for each member that each check looks at."""

    key: Array  # the same for the same row, whatever the bars
    position: Array  # of its joint among those that were checked
    joint: Array
    check: Array
    direction: Array
    part: Array
    status: Array
    demand: Array
    capacity: Array
    ratio: Array  # also where a pass is withheld
    hook_diameters: Array  # in a row of the anchorage check that does not fail: the length of a hook, over its bar

    def take(self, rows: Array) -> "Findings":
        return Findings(*(values[rows] for values in self))

    def of(self, *checks: str) -> Array:
        """Return whether each row belongs to one of these checks."""
        return np.asarray(np.isin(CHECK_NAMES, checks)[self.check])

    @property
    def beam(self) -> Array:
        """The row of the beam that each row is about, or -1."""
        return np.asarray(np.maximum((self.part - BEAM) // 2, -1))

    @property
    def short(self) -> Array:
        """Whether each row fails, or would fail if the missing data were known."""
        return np.asarray((self.status == FAIL) | ((self.status == NOT_CHECKED) & (self.ratio > 1)))


def applied(sites: Sites, edits: Edits) -> JointSet:
    """Return the whole building with these changes."""
    return with_foot_moments(_edited(sites, sites.joints, [edits] * len(sites.joints)), sites.edition.frames)


def tried(sites: Sites, joints: JointSet, trials: Sequence[Trial]) -> JointSet:
    """Return one joint for each trial. Members that a trial does not change are as in `joints`."""
    return _edited(sites, joints.take(joints_of(trials)), [trial.edits for trial in trials])


def joints_of(trials: Iterable[Trial]) -> Array:
    return np.array([trial.joint for trial in trials], dtype=int)


def _edited(sites: Sites, joints: JointSet, edits: Sequence[Edits]) -> JointSet:
    """Apply to each joint its edits."""

    def rebuilt(ends: Ends, at_joint: Sequence[int], prefix: str, sizes: Sequence[str]) -> Ends:
        names = [prefix + name for name in ("bars", "entry", *sizes)]
        bars, entries, *lengths = columns = [getattr(ends, name).copy() for name in names]
        for row, (site, joint) in enumerate(zip(getattr(ends, prefix + "place").tolist(), at_joint, strict=True)):
            if (change := edits[joint].get(site)) is not None:
                new_bars, entries[row] = sites.built(site, change)
                bars[row], cells = new_bars or sites[site].bars, dict(change)
                for name, values in zip(sizes, lengths, strict=True):
                    if name in cells:
                        values[row] = cells[name]
        return replace(ends, **dict(zip(names, columns, strict=True)))

    beam_joints = joints.beams.joint.tolist()
    beams = rebuilt(joints.beams, beam_joints, "", (*SIZES, "web"))
    beams = rebuilt(beams, beam_joints, "far_", ("depth", "web", "fc"))
    lower, upper = (rebuilt(table, range(len(joints)), "", SIZES) for table in (joints.lower, joints.upper))
    return with_columns(sites, replace(joints, beams=beams), lower, upper)


def with_columns(sites: Sites, joints: JointSet, lower: Columns, upper: Columns) -> JointSet:
    """Return the joints with these columns, which may have other sizes. The beams keep their clear spans."""
    table = joints.joints if joints.settings.joint.concrete == "floor" else replace(joints.joints, fc=lower.fc)
    changed = replace(joints, joints=table, lower=lower, upper=upper)
    if not ((lower.depth > joints.lower.depth) | (lower.width > joints.lower.width)).any():
        return changed
    # A beam that is flush with a column's face moves out with that face.
    return as_stated(replace(changed, beams=replace(joints.beams, offset=sites.modelled_offsets[joints.beams.number])))


def examine(
    sites: Sites, joints: JointSet, rows: Array | None = None, checks: Sequence[str] = ALL_CHECKS, cautious: bool = True
) -> Findings:
    """Run the checks. `rows` are the numbers of these joints in the whole building.

    If `cautious`, new bars get a margin for what is not known: that they may lie inside the bars that cross them, and
    that gravity adds to a beam's shear.
    """
    calculations = check_concrete(joints, sites.edition, checks) if len(joints) else []
    if not calculations:
        return Findings(*np.zeros((len(Findings._fields), 0), dtype=int))
    if cautious:
        _suppose_inner_bars(sites, joints, calculations, [check for check in checks if check in _BY_DEPTH])
        for calc in calculations:
            _leave_concrete_for_gravity(calc)
    names = ("joint", "direction_number", "part", "status", "demand", "capacity", "ratio")
    position, direction, part, status, demand, capacity, ratio = (
        np.concatenate([getattr(calc, name) for calc in calculations]) for name in names
    )
    check = np.repeat([_CHECK_NUMBERS[calc.check] for calc in calculations], [len(calc) for calc in calculations])
    joint = position if rows is None else rows[position]
    key = ((joint * len(CHECKS) + check) * 3 + direction) * (BEAM + 2 * len(sites.joints.beams)) + part
    with np.errstate(all="ignore"):
        ratio = np.where(np.isnan(ratio), (demand / capacity).round(6), ratio)
    hooks = np.concatenate([_hook_diameters(calc) for calc in calculations])
    return Findings(key, position, joint, check, direction, part, status, demand, capacity, ratio, hooks)


def _suppose_inner_bars(sites: Sites, joints: JointSet, calculations: list[Calculation], checks: list[str]) -> None:
    """Give each row of a new beam the worse of its two results: with its bars outside the crossing bars, or inside."""
    if not checks or joints.settings.rebar.upper_layer is not None:
        return
    is_new = ~pick(np.array([site.is_drawn for site in sites.all], dtype=bool), joints.beams.place, True)
    if not is_new.any():
        return
    inside = check_concrete(replace(joints, inner_bars=("X", "Y")), sites.edition, checks)
    for usual, adverse in zip((calc for calc in calculations if calc.check in checks), inside, strict=False):
        with np.errstate(all="ignore"):
            higher = (adverse.demand / adverse.capacity > usual.demand / usual.capacity) & (usual.status != FAIL)
        worse = np.isin((usual.part - BEAM) // 2, joints.beams.number[is_new]) & (higher | (adverse.status == FAIL))
        for name in ("status", "demand", "capacity", "ratio"):
            setattr(usual, name, np.where(worse, getattr(adverse, name), getattr(usual, name)))


def _leave_concrete_for_gravity(calc: Calculation) -> None:
    """Where the gravity shear is not known, let the stirrups alone carry the shear of the hinges."""
    if calc.check == "beam_shear" and any(step.symbol == "Vs" for step in calc.steps):
        steel_alone = calc.recorded("phi").value * calc.recorded("Vs").value
        calc.capacity = np.where(calc.status == NOT_CHECKED, np.fmin(calc.capacity, steel_alone), calc.capacity)


def _hook_diameters(calc: Calculation) -> Array:
    symbols = {step.symbol for step in calc.steps} if calc.check == "hook_length" else set()
    if "db" not in symbols:
        return np.zeros(len(calc))
    # The demand also has the room that outer layers take, which the placement measures for itself.
    length = calc.recorded("l_bar").value if "l_bar" in symbols else calc.demand
    counts = (calc.status != FAIL) & (calc.status != NOT_APPLICABLE)
    return np.where(counts, np.nan_to_num(length / calc.recorded("db").value), 0)


def failure_prices(sites: Sites, findings: Findings) -> Array:
    """Return what it costs if each row is short. Drawn members are not changed for a check that is not reported."""
    unreported = _OF_MEMBERS[findings.check] & sites.as_drawn[findings.joint] & (not sites.cures_members)
    return np.where(unreported, 0.0, _PRICES[findings.check])


def owners(sites: Sites, findings: Findings) -> Array:
    """Return, for each row, the site of the beam or column that it is about, or else of the column below."""
    joints = sites.joints
    upper, lower = joints.upper.place[findings.joint], joints.lower.place[findings.joint]
    column = np.where(findings.part == UPPER_COLUMN, upper, lower)
    return np.where(findings.part >= BEAM, pick(joints.beams.place, findings.beam, -1), column)


def joints_with(sites: Sites, findings: Findings, rows: Array) -> Array:
    """Return whether each joint has one of these rows."""
    return any_by(findings.joint, rows, len(sites.joints))


def sites_at(sites: Sites, chosen: Array) -> Array:
    """Return whether each site meets one of the chosen joints, or is the far end of a beam that does."""
    joints, at_beams = sites.joints, chosen[sites.joints.beams.joint]
    columns = joints.lower.place[chosen], joints.upper.place[chosen]
    met = np.concatenate([*columns, joints.beams.place[at_beams], joints.beams.far_place[at_beams]])
    return np.isin(np.arange(len(sites)), met)
