"""Type marks: joints that would be drawn alike share one mark and one detail."""

import math
from collections.abc import Hashable
from itertools import product
from typing import Any

import numpy as np

from jointcheck.arrays import Array, distinct, identities, objects, pick, slots
from jointcheck.checks.outcome import Outcome
from jointcheck.gathering.jointset import JointSet
from jointcheck.gathering.members import Columns, MemberEnds
from jointcheck.once import once_per_object
from jointcheck.placement.joints import beam_is_drawn, column_is_drawn
from jointcheck.rebar.bars import BeamBars, ColumnBars

_BEAM_DETAILS = ("top", "bottom", "stirrups", "joint_stirrups", "cover", "fy", "fyt", "anchorage", "epoxy", "shell")
_COLUMN_DETAILS = ("number", "bar", "corner", "cover", "fy", "fyt")
_HOOP_DETAILS = ("hoops", "joint_hoops", "spiral", "hoop_zone")


@once_per_object
def by_geometry(outcome: Outcome) -> Array:
    """Return, by joint, whether it is typed by its geometry alone: it is concrete, and some bars are not as drawn."""
    placements = outcome.placements
    drawn = np.array([placements.is_drawn(row) for row in range(len(outcome.joints))], dtype=bool)
    return np.asarray(~drawn & (outcome.joint_set.joints.material == "concrete"))


@once_per_object
def type_marks(outcome: Outcome) -> Array:
    """Return each joint's type mark: J1, J2 and so on from the bottom up; empty for a node that is no moment joint.

    Joints are alike if one is the other mirrored or turned in plan, whatever their sections' names and their concrete.
    Those that are `by_geometry` count by their members' shapes and sizes alone.
    """
    joints, with_bars = outcome.joint_set, ~by_geometry(outcome)
    table, beams, kinds = joints.joints, joints.beams, _Kinds()
    lower, upper = (kinds.of_columns(columns, with_bars) for columns in (joints.lower, joints.upper))
    places = np.column_stack([beams.cos_0, beams.cos_1, beams.offset]).round(2) + 0.0
    ends = np.column_stack([kinds.of_beams(joints, with_bars[beams.joint]), beams.face % 2, places])
    beams_of_joint = slots(beams.joint, len(joints))
    stated = outcome.settings.rebar.upper_layer
    outer = np.where(joints.planes.direction[::2] == stated, 1, -1) * (stated is not None) * with_bars
    awaiting = np.isin(np.arange(len(joints)), list(outcome.awaiting_sizes))
    first, codes = distinct(
        *lower.T,
        *upper.T,
        outer,
        awaiting,
        table.frame_type,
        table.exempt,
        *pick(distinct(*ends.T)[1], beams_of_joint, -1).T,
    )
    marks: dict[Hashable, str] = {}
    distinct_marks = []
    for row in first.tolist():
        joint_ends = ends[beams_of_joint[row][beams_of_joint[row] >= 0]].tolist()
        has_beams_both_ways = len({end[1] for end in joint_ends}) == 2
        crossing = int(outer[row]) if has_beams_both_ways else 0
        key = (
            table.frame_type[row],
            awaiting[row],
            _least_image(lower[row].tolist(), upper[row].tolist(), crossing, joint_ends),
        )
        distinct_marks.append("" if table.exempt[row] else marks.setdefault(key, f"J{len(marks) + 1}"))
    return np.asarray(objects(distinct_marks)[codes])


def _least_image(lower: list[int], upper: list[int], outer: int, ends: list[list[float]]) -> Hashable:
    """Return one key for a joint and all its mirror images and quarter turns: the least of the eight.

    `lower` and `upper` hold each column's kind as it stands, and its kind when turned.
    """
    images = []
    for turned, u, v in product((0, 1), (1, -1), (1, -1)):
        beams = sorted(
            (kind, *(along_0 * u, along_1 * v)[:: 1 - 2 * turned], offset * (u if axis else v))
            for kind, axis, along_0, along_1, offset in ends
        )
        images.append((lower[turned], upper[turned], -outer if turned else outer, *beams))
    return min(images)


class _Kinds:
    """Gives each distinct member a number."""

    def __init__(self) -> None:
        self._numbers: dict[str, int] = {}

    def _number(self, *facts: object) -> int:
        """Return the number of the kind that has these facts, giving a new number to new facts."""
        # As text, so that two that are not known are equal.
        return self._numbers.setdefault(repr(facts), len(self._numbers))

    def of_beams(self, joints: JointSet, with_bars: Array) -> Array:
        """Return a number for each beam end, which is equal for ends that would be drawn alike."""
        beams = joints.beams
        first, codes = _distinct_members(beams, with_bars)
        numbers = [self._number(_drawn_facts(beam := beams.row(row), with_bars[row]), _sizes(beam)) for row in first]
        return distinct(np.array(numbers, dtype=int)[codes], beams.top.round(1), *joints.passes_through)[1]

    def of_columns(self, columns: Columns, with_bars: Array) -> Array:
        """Return, by joint, its column's kind as it stands and after a quarter turn; -1 for no column."""
        first, codes = _distinct_members(columns, with_bars, np.round(columns.turn, 2))
        numbers = [[self._column_kind(columns.row(row), with_bars[row], turned) for turned in (0, 1)] for row in first]
        return np.where(columns.member[:, None] >= 0, np.array(numbers, dtype=int).reshape(-1, 2)[codes], -1)

    def _column_kind(self, column: Any, with_bars: bool, turned: int) -> int:
        """Return the number of one column's kind, after `turned` quarter turns (0 or 1)."""
        turn = 0.0 if math.isnan(column.turn) else float(column.turn)
        bars = column.bars if with_bars and isinstance(column.bars, ColumnBars) else None
        step = -1 if (round(turn / (np.pi / 2)) + turned) % 2 else 1
        pairs: list[tuple[float, ...]] = [_sizes(column)]
        if bars and column_is_drawn(bars):
            pairs.append((bars.along_depth, bars.along_width))
        if bars and bars.hoops_in(joint=True)[0]:
            pairs.append((bars.legs_along_depth, bars.legs_along_width))
        way = 0 if column.shape in ("rectangle", "circle", "box", "pipe") else step
        return self._number(
            _drawn_facts(column, with_bars), [pair[::step] for pair in pairs], way, round(abs(math.sin(2 * turn)), 2)
        )


def _distinct_members(members: MemberEnds, *more: Array) -> tuple[Array, Array]:
    """Group the members by bars, section, size, material and `more`.

    Return each group's first row, and each row's group.
    """
    sizes = members.section, members.depth, members.width
    return distinct(identities(members.bars), identities(members.entry), *sizes, members.material, *more)


def _sizes(member: Any) -> tuple[float, float]:
    """Return the member's depth and width, rounded for comparison."""
    return round(float(member.depth), 1), round(float(member.width), 1)


def _drawn_facts(member: Any, with_bars: bool) -> list[object]:
    """Return what a detail shows of a member, apart from what changes when the member is turned."""
    facts: list[object] = [member.material_kind, member.shape]
    if member.shape not in ("rectangle", "circle"):
        facts += [round(float(member.web_thickness), 1), round(float(member.flange_thickness), 1)]
    bars = member.bars if with_bars else None
    if member.material_kind == "steel":
        return [*facts, round(float(member.fy), 1), sorted(member.entry.values.items()) if member.entry else ()]
    names: tuple[str, ...] = ()
    if isinstance(bars, BeamBars) and beam_is_drawn(bars):
        names = _BEAM_DETAILS
    elif isinstance(bars, ColumnBars):
        if column_is_drawn(bars):
            names += _COLUMN_DETAILS
        if bars.hoops_in(joint=True)[0]:
            names += _HOOP_DETAILS
    return [*facts, *(getattr(bars, name) for name in names)]
