"""The joint, 3.14.6: a limit on its shear stress, and steel both ways for what its concrete cannot carry."""

from typing import NamedTuple

import numpy as np

from jointcheck.arrays import Array, pick
from jointcheck.calculation import needs
from jointcheck.calculation.terms import Term, maximum, minimum, sqrt, total, where
from jointcheck.calculation.working import Calculation
from jointcheck.codes.aci.edition import ConcreteEdition
from jointcheck.codes.capacity.beams import CAPACITY_SHARE, capacity_moment
from jointcheck.codes.common.column_ends import BARE_JOINT, need_column_bars
from jointcheck.codes.common.panel import Panel, compare_shear, panel, prove_by_least_steel, with_least_steel
from jointcheck.codes.common.sway import (
    Sway,
    SwayingBeam,
    plane_calculation,
    shear_in_column,
    storey_heights,
    worse_sense,
)
from jointcheck.codes.edition import Edition, Requirement, Rule
from jointcheck.gathering.jointset import JointSet
from jointcheck.messages import msg


def bar_force(*, Mkap: Term, z: Term) -> Term:
    """Return the force in a beam's tension bars, from its capacity moment and the lever arm z."""
    return CAPACITY_SHARE * Mkap / z


def column_shear(*, Mc: Term, below: Term, above: Term) -> Term:
    """Return the column's shear, from the beams' capacity moments and the storey heights below and above."""
    return shear_in_column(CAPACITY_SHARE * Mc, below, above)


def effective_width(*, bc: Term, hc: Term, bw: Term, e: Term) -> Term:
    """Return bj, the joint's effective width.

    The edition is silent on eccentric beams, so the later editions' limit is kept for them.
    """
    centred = where(bc >= bw, minimum(bc, bw + hc / 2), minimum(bw, bc + hc / 2))
    return maximum(minimum(centred, maximum(bc, bw) - 2 * e), 0)


def most_shear(*, fc: Term, bj: Term, hc: Term) -> Term:
    """Return the greatest horizontal shear that a joint may carry, at a stress of 1.5 √f'c."""
    return 1.5 * sqrt(fc) * bj * hc


def vertical_shear(*, Vjh: Term, hb: Term, bj: Term, hc: Term) -> Term:
    """Return Vjv, the joint's vertical shear. Texts print hb / hc or bj / hc; the larger is taken."""
    return Vjh * maximum(hb, bj) / hc


def concrete_horizontal_shear(*, Nu: Term, Ag: Term, fc: Term, bj: Term, hc: Term) -> Term:
    """Return Vch, the horizontal shear that the joint's concrete carries under the axial load Nu."""
    return 2 * sqrt(maximum(Nu / Ag - 0.1 * fc, 0)) / 3 * bj * hc


def concrete_vertical_shear(*, Vjh: Term, Vjv: Term, Nu: Term, Ag: Term, fc: Term) -> Term:
    """Return Vcv, the vertical shear that the concrete carries in a column with equal steel on opposite faces.

    Texts print Vjh or Vjv; the smaller is taken.
    """
    return minimum(Vjh, Vjv) * maximum(0.6 + Nu / (Ag * fc), 0)


def joint_steel(*, V: Term, Vc: Term, fy: Term) -> Term:
    """Return the area of steel needed for the part of the shear V that the concrete does not carry."""
    return maximum(V - Vc, 0) / fy


class _Demand(NamedTuple):
    calc: Calculation
    Vjh: Term
    panel: Panel


def _lever_arms(joints: JointSet) -> Array:
    """Return for each beam the distance between its top and its bottom bars."""
    return np.asarray(joints.beams.depth - joints.steel.top.centroid - joints.steel.bottom.centroid)


def _demand(joints: JointSet) -> _Demand:
    """Start a calculation for each plane, and record the joint's horizontal shear Vjh and its panel."""
    calc = plane_calculation(joints)
    below, above = storey_heights(calc, joints)

    def beam_forces(beam: SwayingBeam) -> list[Term]:
        Mkap, Mc = capacity_moment(beam, joints)
        z = beam.given("z", _lever_arms(joints), "length", msg("distance between the top and bottom bars"))
        return beam.resolved(beam.derive("T", bar_force(Mkap=Mkap, z=z), "force", msg("force in the tension bars")), Mc)

    def shear(sway: Sway) -> Term:
        forces, moments = zip(*map(beam_forces, sway.beams(joints)), strict=True)
        Vkol = column_shear(Mc=total(moments), below=below, above=above)
        Vkol = sway.calc.derive("Vkol", Vkol, "force", msg("shear in the column"))
        return sway.calc.derive("Vjh", total(forces) - Vkol, "force", msg("shear across the joint"))

    return _Demand(calc, worse_sense(calc, shear, "force"), panel(calc, joints, effective_width))


def shear_stress_limit(given: JointSet, edition: ConcreteEdition) -> Calculation:
    """Check each joint's horizontal shear against the limit on its shear stress."""
    joints = with_least_steel(given, edition)
    calc, Vjh, (hc, bj, fc) = _demand(joints)
    calc.derive("vjh", Vjh / (bj * hc), "stress", msg("shear stress in the joint"))
    limit = calc.derive("V_max", most_shear(fc=fc, bj=bj, hc=hc), "force", msg("shear at the stress limit"))
    compare_shear(calc, joints, Vjh, limit)
    prove_by_least_steel(calc, given, joints)
    return calc


def _least_load(calc: Calculation, joints: JointSet) -> tuple[Term, Term]:
    """Record and return the lesser of the two columns' least seismic loads, and the lower column's area."""
    columns = joints.columns
    load = np.where(columns.member >= 0, np.where(columns.loads_known, columns.least_seismic_load, np.nan), np.inf)
    load = load.reshape(2, -1).min(axis=0)[calc.joint]
    calc.mark_missing(np.isnan(load), joints.forces_missing)
    Nu = calc.given("Nu", load, "force", msg("least axial load"))
    return Nu, calc.given("Ag", columns.gross_area[calc.joint], "area", msg("gross area of the column"))


def horizontal_steel(joints: JointSet, edition: Edition) -> Calculation:
    """Check that each joint's hoops carry the horizontal shear that its concrete does not."""
    calc, Vjh, (hc, bj, fc) = _demand(joints)
    steel, planes = joints.columns.steel.take(calc.joint), joints.planes
    hoops, (Nu, Ag) = steel.joint_hoops, _least_load(calc, joints)
    Vch = concrete_horizontal_shear(Nu=Nu, Ag=Ag, fc=fc, bj=bj, hc=hc)
    Vch = calc.derive("Vch", Vch, "force", msg("horizontal shear carried by the concrete"))
    fyt = calc.given("fyt", steel.fyt, "stress", msg("yield strength of the hoops"))
    required = calc.derive("Ajh", joint_steel(V=Vjh, Vc=Vch, fy=fyt), "area", msg("horizontal steel required"))
    legs = calc.given(
        "n", np.where(planes.axis == 0, hoops.legs_0, hoops.legs_1), "count", msg("legs along this direction")
    )
    Ab = calc.given("Ab", hoops.leg_area, "area", msg("area of one leg"))
    s = calc.given("s", hoops.spacing, "length", msg("spacing of the hoops"))
    shortest = pick(_lever_arms(joints), planes.beam, np.inf).min(axis=1)
    z = calc.given("z", shortest, "length", msg("distance between the top and bottom bars"))
    provided = calc.derive("Ajh_prov", legs * Ab * z / s, "area", msg("hoop steel between the top and bottom bars"))
    compare_shear(calc, joints, Vjh, provided)
    calc.compare(required, provided)
    calc.fail(hoops.absent, BARE_JOINT)
    calc.mark_missing(
        np.isnan(provided.value + fyt.value),
        msg("the joint's hoops, their legs or their fyt are not known", need=needs.HOOPS),
    )
    return calc


def vertical_steel(joints: JointSet, edition: Edition) -> Calculation:
    """Check that the column's inner bars carry the joint's vertical shear that its concrete does not."""
    calc, Vjh, (hc, bj, fc) = _demand(joints)
    column, planes = joints.columns.take(calc.joint), joints.planes
    steel, (Nu, Ag) = column.steel, _least_load(calc, joints)
    hb = calc.given("hb", pick(joints.beams.depth, planes.beam, 0.0).max(axis=1), "length", msg("depth of the beam"))
    Vjv = calc.derive("Vjv", vertical_shear(Vjh=Vjh, hb=hb, bj=bj, hc=hc), "force", msg("vertical shear in the joint"))
    Vcv = concrete_vertical_shear(Vjh=Vjh, Vjv=Vjv, Nu=Nu, Ag=Ag, fc=fc)
    Vcv = calc.derive("Vcv", Vcv, "force", msg("vertical shear carried by the concrete"))
    fy = calc.given("fy", steel.fy, "stress", msg("yield strength of the bars"))
    required = calc.derive("Ajv", joint_steel(V=Vjv, Vc=Vcv, fy=fy), "area", msg("vertical steel required"))
    on_a_side = np.where(planes.axis == 0, steel.along_depth, steel.along_width)
    between = np.where(column.circular, steel.number // 2, 2 * (on_a_side - 2))
    n = calc.given("n", between, "count", msg("column bars between the two outer layers"))
    Ab = calc.given("Ab", steel.bar_area, "area", msg("area of one bar"))
    provided = calc.derive("Ajv_prov", n * Ab, "area", msg("vertical steel provided"))
    compare_shear(calc, joints, Vjh, provided)
    calc.compare(required, provided)
    need_column_bars(calc, column)
    calc.waive((required.value == 0) & (provided.value == 0), msg("the concrete carries all of the vertical shear"))
    calc.limit_basis(steel.basis)
    return calc


RULES: dict[str, Requirement] = {
    "joint_shear": Rule(shear_stress_limit, "3.14.6.1(2)"),
    "joint_horizontal_steel": Rule(horizontal_steel, "3.14.6"),
    "joint_vertical_steel": Rule(vertical_steel, "3.14.6"),
}
