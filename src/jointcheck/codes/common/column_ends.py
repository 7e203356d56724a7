"""Calculations with a row for each column, or for each of its two directions, with the hoops of one zone."""

from typing import NamedTuple

import numpy as np

from jointcheck.arrays import Array, RowMessages, first_text, per_row
from jointcheck.calculation import needs
from jointcheck.calculation.basis import UNKNOWN
from jointcheck.calculation.working import Calculation
from jointcheck.gathering.jointset import JointSet
from jointcheck.gathering.members import Columns
from jointcheck.gathering.reinforcement import Hoops, ReinforcedColumns
from jointcheck.joints.axes import is_crosswise
from jointcheck.messages import msg
from jointcheck.records import Record

NO_LEGS = msg("the schedule does not give the hoops' legs", need=needs.DETAILS)
NO_HOOP_GRADE = msg("fyt of the hoops is not known; give it in the schedule or under [rebar]", need=needs.DETAILS)
BARE_JOINT = msg("the joint has no hoops")
_NO_HOOPS = msg(
    "the hoops are not in the schedule, and the model's ties count only if the settings confirm them", need=needs.HOOPS
)


class HoopZones(Record):
    """Columns with their hoops in the joint, or with those at their ends."""

    column: ReinforcedColumns
    hoops: Hoops

    @property
    def legs_known(self) -> Array:
        return np.asarray(np.isfinite(self.hoops.legs_0 + self.hoops.legs_1))

    @property
    def bars_held(self) -> Array:
        """By a hoop's corner or a crosstie's hook. A leg that meets no bar holds none."""
        steel, hoops = self.column.steel, self.hoops
        meeting_bars = np.minimum(hoops.legs_0, steel.along_width) + np.minimum(hoops.legs_1, steel.along_depth)
        counted = np.isfinite(steel.least_db) & ~self.column.circular
        return np.asarray(2 * np.where(counted, meeting_bars, hoops.legs_0 + hoops.legs_1) - 4)


class Directions(NamedTuple):
    """Two rows for each column: along the joint's axis 0, and along its axis 1."""

    calc: Calculation
    zones: HoopZones
    axis: Array
    lengthwise: Array  # the direction is that of the column's depth
    along: Array  # the column's sides
    across: Array
    legs: Array


def in_the_joint(joints: JointSet) -> HoopZones:
    column = joints.columns.take(np.arange(len(joints)))
    return HoopZones(column=column, hoops=column.steel.joint_hoops)


def at_column_ends(joints: JointSet) -> HoopZones:
    """The column below each joint, and then those that stand above."""
    column = joints.columns.take(np.flatnonzero(joints.columns.member >= 0))
    return HoopZones(column=column, hoops=column.steel.end_hoops)


def both_directions(joints: JointSet, zones: HoopZones) -> Directions:
    zones = zones.take(np.repeat(np.arange(len(zones)), 2))
    column, axis = zones.column, np.arange(len(zones)) % 2
    lengthwise = (axis == 0) != is_crosswise(column.turn)
    return Directions(
        Calculation(column.joint, joints.planes.direction[2 * column.joint + axis]),
        zones,
        axis,
        lengthwise,
        along=np.where(lengthwise, column.depth, column.width),
        across=np.where(lengthwise, column.width, column.depth),
        legs=np.where(lengthwise, zones.hoops.legs_0, zones.hoops.legs_1),
    )


def about_column(column: Columns, reason: str | Array) -> RowMessages:
    return per_row("column {label}: {reason}", label=column.label, reason=reason)


def name_column(calc: Calculation, column: ReinforcedColumns) -> None:
    calc.part = column.part
    calc.label(msg("column"), lambda: column.story + " " + column.label + ", " + column.section)
    calc.mark_missing(column.problem != "", about_column(column, column.problem))
    calc.mark_missing(column.material_kind != "concrete", per_row("column {label} is not concrete", label=column.label))


def need_column_bars(calc: Calculation, column: ReinforcedColumns, where: Array | bool = True) -> None:
    calc.mark_missing(where & (column.steel.basis == UNKNOWN), about_column(column, column.steel.missing))


def need_hoops(calc: Calculation, zones: HoopZones, legs: bool = True) -> None:
    name_column(calc, zones.column)
    calc.label(msg("hoops"), lambda: _sourced(zones.hoops.text, zones.column.steel.hoop_source))
    calc.fail(zones.hoops.absent, BARE_JOINT)
    calc.mark_missing(np.isnan(zones.hoops.spacing), _NO_HOOPS)
    calc.mark_missing(legs & ~zones.legs_known, NO_LEGS)


def _sourced(hoops: Array, source: Array) -> Array:
    return first_text(per_row("{hoops} ({source})", hoops=hoops, source=source).where(source != ""), hoops)


def at_columns(joints: JointSet) -> tuple[Calculation, ReinforcedColumns]:
    column = at_column_ends(joints).column
    calc = Calculation(column.joint)
    name_column(calc, column)
    return calc, column
