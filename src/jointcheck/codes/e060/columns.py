"""Columns, and their hoops in the joint: 21.3.2, 21.4.5, 21.6, 21.7.3 and 7.10."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from jointcheck.arrays import per_row
from jointcheck.calculation.basis import DETAILED, ESTIMATED
from jointcheck.calculation.terms import Term, exceeds, maximum, minimum, reaches, term, where
from jointcheck.calculation.working import UPPER_COLUMN, Calculation
from jointcheck.codes.aci import columns, hoop_spacing, material_limits, strong_column
from jointcheck.codes.aci.constants import Constants
from jointcheck.codes.aci.edition import ConcreteEdition
from jointcheck.codes.common.column_ends import HoopZones, at_column_ends, in_the_joint, need_hoops
from jointcheck.codes.common.column_pair import ColumnPair
from jointcheck.codes.common.sway import plane_calculation
from jointcheck.codes.e060.limits import restate
from jointcheck.codes.sni_2847_2013 import waive_light_loads
from jointcheck.gathering.jointset import JointSet
from jointcheck.messages import msg

Check = Callable[[JointSet, ConcreteEdition], Calculation]

STRONGEST_CONCRETE = 55


class HoopSpacing(hoop_spacing.HoopSpacing):
    def special(self, *, side: Term, db: Term, so: Term, fy: Term, k: Constants) -> Term:
        """Return the widest spacing of confining hoops in a special frame: 21.6.4.2."""
        return minimum(side / 3, 6 * db, 100)

    def intermediate(self, *, side: Term, db: Term, dh: Term, fy: Term, k: Constants) -> Term:
        """Return the widest spacing of hoops at a column's end in an intermediate frame: 21.4.5.3."""
        return minimum(8 * db, side / 2, 100)


def least_tie(*, db: Term) -> Term:
    """Return the least diameter of a tie or a spiral round bars of diameter db: 7.10.5.1.

    That is 8 mm round bars up to 5/8", 3/8" up to 1", and 1/2" round larger ones.
    """
    return where(db > 25, 13, where(db > 16, 10, 8))


def joint_tie_size(joints: JointSet, edition: ConcreteEdition) -> Calculation:
    """Check that the hoops in each joint are thick enough for the column's bars."""
    return _tie_size(in_the_joint(joints))


def column_tie_size(joints: JointSet, edition: ConcreteEdition) -> Calculation:
    """Check that the hoops at each column's end are thick enough for its bars."""
    return _tie_size(at_column_ends(joints))


def _tie_size(zones: HoopZones) -> Calculation:
    """Check the hoops' diameter against the least that the column's bars need."""
    calc, steel = Calculation(zones.column.joint), zones.column.steel
    need_hoops(calc, zones, legs=False)
    # Bars not yet chosen can be small enough for the hoops.
    calc.limit_basis(np.where(np.isnan(steel.db), ESTIMATED, DETAILED))
    least = least_tie(db=calc.given("db", np.nan_to_num(steel.db.round()), "length", msg("largest bar")))
    calc.compare(
        calc.derive("dh_min", least, "length", msg("least diameter allowed")),
        calc.given("dh", zones.hoops.db.round(), "length", msg("diameter of the hoops")),
    )
    return calc


def between_hoop_centres(amount: Check, in_joint: bool) -> Check:
    """Return the check `amount` of hoop area, changed to measure the core bc to the hoops' centres: 21.6.4.1(b).

    Both of that clause's amounts are in proportion to bc.
    """

    def calculate(joints: JointSet, edition: ConcreteEdition) -> Calculation:
        calc = amount(joints, edition)
        column = joints.columns.take(calc.joint + len(joints) * (calc.part == UPPER_COLUMN))
        hoops = column.steel.joint_hoops if in_joint else column.steel.end_hoops
        size = np.where(column.circular, 0, np.nan_to_num(hoops.db))
        dh, bc = calc.given("dh", size, "length", msg("diameter of the hoops"), ~column.circular), calc.recorded("bc")
        required = calc.recorded("Ash_req") * (bc - dh) / bc
        meaning = msg("Ash / s required, with the core measured to the hoops' centres")
        calc.compare(calc.derive("Ash_min", required, "area_per_length", meaning), calc.recorded("Ash_prov"))
        return calc

    return calculate


def joint_tie_spacing(joints: JointSet, edition: ConcreteEdition) -> Calculation:
    """Check that the ties in each joint are at most 150 mm apart: 21.4.5.5."""
    return hoop_spacing.spaced(in_the_joint(joints), by_bars=False).within(term(150))


def size(joints: JointSet, edition: ConcreteEdition) -> Calculation:
    """Check each column's shorter side against the least allowed: 21.6.1.2 and 21.6.1.3."""
    calc = columns.size(joints, edition)
    calc.compare(restate(calc, "b_min", maximum(250, 0.25 * calc.recorded("h"))), calc.recorded("b"))
    return calc


def strong_or_confined(joints: JointSet, edition: ConcreteEdition) -> Calculation:
    """Check the strong-column rule, and waive it for weak columns that are confined over their whole height: 21.6.2."""
    calc, pair, column = plane_calculation(joints), ColumnPair(joints), joints.columns
    required = strong_column.required_strength(sum_Mnb=strong_column.beam_strength(calc, joints))
    pair.resist(calc, calc.derive("M_req", required, "moment", msg("strength that the columns need")))
    weak = exceeds(calc.demand, calc.capacity)
    full_height = (column.member < 0) | reaches(column.steel.hoop_zone, column.clear_height / 2)
    # It is the member checks that hold those hoops to 21.6.4.
    confined = np.logical_and(*full_height.reshape(2, -1))[calc.joint] & joints.settings.member_checks
    calc.waive(weak & confined, msg("the columns are too weak for the rule, but are confined over their whole height"))
    calc.add_note(weak, msg("the code's other way is to confine these columns over their whole height"))
    return waive_light_loads(calc, pair)


def seismic_materials(joints: JointSet, edition: ConcreteEdition) -> Calculation:
    """Check f'c and fy against 21.3.2 and 21.3.3, which hold in every frame that resists earthquakes."""
    limits = replace(edition.material_limits, other=edition.material_limits.ductile)
    calc = material_limits.material_limits(joints, replace(edition, material_limits=limits))
    fc = calc.recorded("fc").value
    calc.fail(
        fc > STRONGEST_CONCRETE,
        per_row("f'c is {value:g} MPa, over the greatest of {limit:g} MPa", value=fc, limit=STRONGEST_CONCRETE),
    )
    return calc


def general_materials(joints: JointSet, edition: ConcreteEdition) -> Calculation:
    """Check f'c and fy against the limits for frames that are not seismic: 9.4 and 9.5."""
    limits = replace(edition.material_limits, ductile=edition.material_limits.other)
    return material_limits.material_limits(joints, replace(edition, material_limits=limits))
