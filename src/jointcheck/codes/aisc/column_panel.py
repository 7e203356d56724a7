"""The lower column as the beams of each plane meet it: an I, a box or a flanged cruciform."""

from typing import NamedTuple

import numpy as np

from jointcheck.arrays import Array, write_where
from jointcheck.calculation.terms import Term
from jointcheck.calculation.working import Calculation
from jointcheck.codes.aisc.connections import Plates
from jointcheck.codes.aisc.members import SteelJoints
from jointcheck.codes.common.column_ends import about_column
from jointcheck.gathering.jointset import JointSet
from jointcheck.gathering.members import Columns
from jointcheck.messages import msg
from jointcheck.units import show


class Panel(NamedTuple):
    """The lower column's panel zone in each plane.

    The flanges are the plates that face the beams, and the webs are the plates that lie along them.
    """

    calc: Calculation
    column: Columns
    plates: Plates
    boxed: Array
    dc: Term  # unknown where the panel is not covered
    bcf: Term
    tcf: Term
    tw: Term  # of one web
    td: Term  # of all the doublers
    doublers: Term  # how many plates that is


def panel_of(steel: SteelJoints) -> Panel:
    """Start a check of each plane's panel zone, and record the column's sizes as the beams meet them."""
    joints, calc = steel.joints, steel.calculation()
    column, plates = joints.lower.take(calc.joint), steel.plates.take(calc.joint)
    boxed, crosswise = column.shape == "box", joints.planes.axis == 1
    weak, round_ = (column.shape == "i") & crosswise, column.shape == "pipe"
    calc.mark_missing(plates.missing != "", about_column(column, plates.missing))
    calc.mark_missing(round_, msg("the panel zone of a pipe column is not covered"))
    calc.mark_missing(
        weak, msg("the beams bend the column about its weak axis, where the code gives no rule for the panel zone")
    )
    calc.label(msg("column"), column.label + ", " + column.section)
    sideways, covered = boxed & crosswise, (plates.missing == "") & ~weak & ~round_
    depth, width = np.where(sideways, [column.width, column.depth], [column.depth, flange_width(column)])
    walls = [column.flange_thickness, column.web_thickness]
    flange, web = np.where(sideways, walls[::-1], walls)
    doublers = np.where(boxed | (joints.settings.steel.doubler_plates == "two"), 2, 1)
    return Panel(
        calc,
        column,
        plates,
        boxed,
        dc=calc.given("dc", np.where(covered, depth, np.nan), "length", msg("depth of the column")),
        bcf=calc.given("bcf", width, "length", msg("width of the column's flange")),
        tcf=calc.given("tcf", flange, "length", msg("thickness of the column's flange")),
        tw=calc.given("tw", web, "length", msg("thickness of the column's web")),
        td=calc.given("td", np.nan_to_num(plates.doubler), "length", msg("thickness of the doublers")),
        doublers=calc.given("nd", doublers, "count", msg("plates that make up that thickness")),
    )


def flange_width(column: Columns) -> Array:
    """Return the width of each column's flange. For a cruciform, that is less than the whole section's width."""
    return np.where(column.shape == "cross", column.cross_flange_width, column.width)


def rounded_up(thickness: Array, joints: JointSet, where: Array) -> Array:
    """Return each thickness as text in the display units, rounded up to 0.1 mm. Rows outside `where` are empty."""
    return write_where(where, lambda t: show(t, "length", joints.settings.units), np.ceil(thickness * 10) / 10)
