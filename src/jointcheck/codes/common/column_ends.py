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
        """Return for each column whether its number of hoop legs is known in both directions."""
        return np.asarray(np.isfinite(self.hoops.legs_0 + self.hoops.legs_1))

    @property
    def bars_held(self) -> Array:
        """Return how many of each column's bars a hoop's corner or a crosstie's hook holds.

        A leg that meets no bar holds none.
        """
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
    """Return each joint's lower column, with the hoops that lie in the joint."""
    column = joints.columns.take(np.arange(len(joints)))
    return HoopZones(column=column, hoops=column.steel.joint_hoops)


def at_column_ends(joints: JointSet) -> HoopZones:
    """Return the column below each joint and then the columns above, each with the hoops at its end."""
    column = joints.columns.take(np.flatnonzero(joints.columns.member >= 0))
    return HoopZones(column=column, hoops=column.steel.end_hoops)


def both_directions(joints: JointSet, zones: HoopZones) -> Directions:
    """Start a calculation with two rows for each of these columns, one along each of the joint's axes."""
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
    """Return a message for each column that puts its label before the reason."""
    return per_row("column {label}: {reason}", label=column.label, reason=reason)


def name_column(calc: Calculation, column: ReinforcedColumns) -> None:
    """Label each row with its column. Mark a column that has a problem, or is not concrete, as not checked."""
    calc.part = column.part
    calc.label(msg("column"), lambda: column.story + " " + column.label + ", " + column.section)
    calc.mark_missing(column.problem != "", about_column(column, column.problem))
    calc.mark_missing(column.material_kind != "concrete", per_row("column {label} is not concrete", label=column.label))


def need_column_bars(calc: Calculation, column: ReinforcedColumns, where: Array | bool = True) -> None:
    """Mark the rows, among `where`, whose column's bars are not known as not checked."""
    calc.mark_missing(where & (column.steel.basis == UNKNOWN), about_column(column, column.steel.missing))


def need_hoops(calc: Calculation, zones: HoopZones, legs: bool = True) -> None:
    """Label each row with its column and hoops, fail a joint with none, and mark unknown hoops as not checked.

    With `legs`, their number of legs must be known too.
    """
    name_column(calc, zones.column)
    calc.label(msg("hoops"), lambda: _hoops_with_source(zones.hoops.text, zones.column.steel.hoop_source))
    calc.fail(zones.hoops.absent, BARE_JOINT)
    calc.mark_missing(np.isnan(zones.hoops.spacing), _NO_HOOPS)
    calc.mark_missing(legs & ~zones.legs_known, NO_LEGS)


def _hoops_with_source(hoops: Array, source: Array) -> Array:
    """Return the hoops' text, followed by where they come from in brackets."""
    return first_text(per_row("{hoops} ({source})", hoops=hoops, source=source).where(source != ""), hoops)


def at_columns(joints: JointSet) -> tuple[Calculation, ReinforcedColumns]:
    """Start a calculation with a row for each column below or above a joint. Return it with those columns."""
    column = at_column_ends(joints).column
    calc = Calculation(column.joint)
    name_column(calc, column)
    return calc, column
