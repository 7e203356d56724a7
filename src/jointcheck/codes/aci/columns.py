"""Columns at the joint's faces: 18.7.2, 18.7.4, 18.7.5.1, 18.4.3.3, 10.6.1.1, 15.3, 22.4 and 25.7.3."""

from dataclasses import replace

import numpy as np

from jointcheck.arrays import Array, per_row
from jointcheck.calculation import needs
from jointcheck.calculation.basis import DETAILED
from jointcheck.calculation.terms import Term, exceeds, maximum, minimum, term, where
from jointcheck.calculation.working import Calculation
from jointcheck.codes.aci.constants import Constants
from jointcheck.codes.aci.edition import ConcreteEdition
from jointcheck.codes.aci.joint_hoops import spiral_ratio_for_cover
from jointcheck.codes.common.column_ends import at_columns, need_column_bars
from jointcheck.codes.common.limits import between_limits
from jointcheck.codes.edition import NOT_ASKED, Clauses, Rule, Waiver, by_frame_type, in_every_frame, in_special_frames
from jointcheck.gathering.jointset import JointSet
from jointcheck.gathering.reinforcement import ReinforcedColumns
from jointcheck.messages import msg
from jointcheck.rebar.column_estimate import TOO_WEAK

LEAST_BARS_IN_CIRCLE = 6
SPIRAL_AXIAL_SHARE = 0.85  # of Po
WEAK_FLOOR = 0.7  # of the column's f'c


def least_side(*, longer: Term, k: Constants) -> Term:
    """Return the least size of a column's shorter side in a special frame, given its longer side."""
    return maximum(k.mm(300), 0.4 * longer)


def squash_load(*, block: float, fc: Term, Ag: Term, Ast: Term, fy: Term, k: Constants) -> Term:
    """Return Po, a column's nominal strength in pure compression: 22.4.2.2."""
    return block * fc * (Ag - Ast) + minimum(fy, k.mpa(550)) * Ast


def strength_through_floor(*, column: Array, joint: Array, four_beams: Array) -> Array:
    """Return the f'c with which a column's load crosses a joint of weaker concrete: 15.3."""
    confined = 0.75 * np.minimum(column, 2.5 * joint) + 0.35 * joint
    return np.where(exceeds(WEAK_FLOOR * column, joint), np.where(four_beams, confined, joint), column)


def with_strength_through_floor(joints: JointSet) -> JointSet:
    """Return the joints with each column's f'c lowered where the joint's concrete is too weak to pass its load on."""
    if not exceeds(WEAK_FLOOR * np.fmax(joints.lower.fc, joints.upper.fc), joints.joints.fc).any():
        return joints
    four_beams = np.asarray(joints.faces_where(True).all(axis=1))
    lower, upper = (
        replace(column, fc=strength_through_floor(column=column.fc, joint=joints.joints.fc, four_beams=four_beams))
        for column in (joints.lower, joints.upper)
    )
    return replace(joints, lower=lower, upper=upper)


def is_loose_spiral(column: ReinforcedColumns, k: Constants) -> Array:
    """Return for each column whether it has a spiral whose pitch or amount breaks 25.7.3.1 or 25.7.3.3.

    A spiral that is not known does not count as loose, so that a failure is certain.
    """
    steel, hoops = column.steel, column.steel.end_hoops
    core, gap = column.depth - 2 * steel.cover, hoops.spacing - hoops.db
    least = spiral_ratio_for_cover(
        Ag=term(column.gross_area),
        Ach=term(np.pi * core**2 / 4),
        fc=term(column.fc),
        fyt=minimum(term(steel.fyt), k.mpa(700)),
    )
    too_light = exceeds(least, 4 * hoops.leg_area / (core * hoops.spacing))
    return np.asarray(steel.spiral & (too_light | exceeds(gap, k.mm(75)) | exceeds(k.mm(25), gap)))


def hoop_zone(joints: JointSet, edition: ConcreteEdition) -> Calculation:
    """Check that the close hoops at each column's end run for the required length, lo."""
    calc, column = at_columns(joints)
    zone = column.steel.hoop_zone
    depth = calc.given("h", np.maximum(column.depth, column.width), "length", msg("longer side of the column"))
    lu = calc.given("lu", np.maximum(column.clear_height, 0), "length", msg("clear height"))
    lo = calc.derive(
        "lo", edition.hoop_spacing.zone(depth=depth, lu=lu, k=edition.k), "length", msg("length that needs close hoops")
    )
    # Zones that meet in the middle cover the whole column, however short it is.
    provided = np.where(zone >= lu.value / 2, np.maximum(np.minimum(zone, lu.value), lo.value), zone)
    calc.compare(lo, calc.given("lo_prov", provided, "length", msg("length that has them")))
    calc.mark_missing(
        np.isnan(zone),
        per_row("the schedule gives no Hoop zone for column {label}", label=column.label, need=needs.DETAILS),
    )
    return calc


def size(joints: JointSet, edition: ConcreteEdition) -> Calculation:
    """Check that each column's shorter side is at least the least size allowed."""
    calc, column = at_columns(joints)
    longer = calc.given("h", np.maximum(column.depth, column.width), "length", msg("longer side of the column"))
    shorter = calc.given("b", np.minimum(column.depth, column.width), "length", msg("least side of the column"))
    calc.compare(
        calc.derive("b_min", least_side(longer=longer, k=edition.k), "length", msg("least side allowed")), shorter
    )
    return calc


def steel_ratio(joints: JointSet, edition: ConcreteEdition) -> Calculation:
    """Check that each column's ratio of main bars lies between the least and the greatest allowed."""
    calc, column = at_columns(joints)
    steel, (least, greatest) = column.steel, edition.column_steel_limits(joints.frame_type)
    calc.label(msg("source of the bars"), steel.source)
    need_column_bars(calc, column)
    calc.limit_basis(steel.basis)
    Ast = calc.given("Ast", steel.area, "area", msg("area of the bars"))
    Ag = calc.given("Ag", column.gross_area, "area", msg("gross area of the column"))
    # Bars not yet chosen can still be raised to the lower limit.
    low = calc.given("rho_min", np.where(np.isfinite(steel.least_db), least, 0), "percent", msg("least ratio"))
    high = calc.given("rho_max", greatest, "percent", msg("greatest ratio"))
    between_limits(calc, calc.derive("rho", Ast / Ag, "percent", msg("ratio of the bars")), low, high)
    calc.fail(steel.too_weak, TOO_WEAK)
    if joints.frame_type in ("special", "gravity"):
        too_few = column.circular & (steel.basis == DETAILED) & (steel.number < LEAST_BARS_IN_CIRCLE)
        calc.fail(too_few, msg("a round column needs six bars"))
    return calc


def axial_load(joints: JointSet, edition: ConcreteEdition) -> Calculation:
    """Check each column's largest compression, and its largest tension, against its design axial strength."""
    calc, column = at_columns(joints)
    steel, materials = column.steel, edition.materials
    need_column_bars(calc, column)
    calc.limit_basis(steel.basis)
    Pu = calc.given("Pu", np.maximum(column.most_load, 0), "force", msg("largest compression"))
    four_beams = np.asarray(joints.faces_where(True)[calc.joint].all(axis=1))
    effective = strength_through_floor(column=column.fc, joint=joints.joints.fc[calc.joint], four_beams=four_beams)
    fc = calc.given("fc", effective, "stress", msg("concrete strength of the column"))
    calc.add_note(effective < column.fc, msg("f'c is lowered, as the joint's concrete is under 0.7 of the column's"))
    Ag = calc.given("Ag", column.gross_area, "area", msg("gross area of the column"))
    Ast = calc.given("Ast", steel.area, "area", msg("area of the bars"))
    fy = calc.given("fy", steel.fy, "stress", msg("yield strength of the bars"))
    Po = squash_load(block=materials.block_stress, fc=fc, Ag=Ag, Ast=Ast, fy=fy, k=edition.k)
    Po = calc.derive("Po", Po, "force", msg("strength in pure compression"))
    loose = is_loose_spiral(column, edition.k)
    calc.add_note(loose, msg("the spiral's pitch or amount is outside its limits, so it counts as ties"))
    spiral = steel.spiral & ~loose
    shares = np.where(spiral, SPIRAL_AXIAL_SHARE, materials.most_axial_share)
    share = calc.given("share", shares, "number", msg("part of it that may be used"))
    phi = calc.given(
        "phi",
        np.where(spiral, materials.phi_spiral, materials.phi_tied),
        "number",
        msg("strength reduction factor"),
    )
    phi_Pn = calc.derive("phi_Pn", phi * share * Po, "force", msg("greatest design load"))
    calc.compare(Pu, phi_Pn)
    calc.combination = column.most_load_combination
    if (pulled := column.least_load < 0).any():
        Tu = calc.given("Tu", np.maximum(-column.least_load, 0), "force", msg("largest tension"), pulled)
        phi_t = calc.given("phi_t", materials.phi_tension, "number", msg("strength reduction factor"), pulled)
        phi_Tn = calc.derive("phi_Tn", phi_t * fy * Ast, "force", msg("design strength in tension"), pulled)
        by_tension = Tu / phi_Tn > Pu / phi_Pn
        calc.compare(
            calc.derive("P", where(by_tension, Tu, Pu), "force", msg("the governing one of compression and tension")),
            calc.derive("P_max", where(by_tension, phi_Tn, phi_Pn), "force", msg("its limit")),
        )
        calc.combination = np.where(by_tension.value, column.least_load_combination, calc.combination)
        calc.add_note(by_tension.value, msg("tension governs"))
    calc.mark_missing(np.isnan(Pu.value), joints.forces_missing)
    calc.withhold_pass(~column.loads_known, joints.forces_missing)
    return calc


CLAUSES: Clauses = {
    "column_hoop_zone": by_frame_type(
        special=Rule(hoop_zone, "18.7.5.1"),
        intermediate=Rule(hoop_zone, "18.4.3.3"),
        ordinary=NOT_ASKED,
        gravity=Rule(hoop_zone, "18.14.3.3(c), 18.7.5.1"),
    ),
    "column_size": in_special_frames(Rule(size, "18.7.2.1")),
    "column_steel_ratio": by_frame_type(
        special=Rule(steel_ratio, "18.7.4.1, 18.7.4.2"),
        intermediate=Rule(steel_ratio, "10.6.1.1"),
        ordinary=Rule(steel_ratio, "10.6.1.1"),
        gravity=Rule(steel_ratio, "18.14.3.3(c), 18.7.4"),
    ),
    "column_axial": in_every_frame(Rule(axial_load, "22.4.2.1, 22.4.3.1")),
    "column_bond": in_every_frame(Waiver(listed=False)),  # from 318-19 on
}
