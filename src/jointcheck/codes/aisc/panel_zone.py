"""The column's webs within the joint: their shear, E3.6e.1 with J10.6, and their slenderness, E3.6e.2."""

import numpy as np

from jointcheck.arrays import per_row
from jointcheck.calculation.basis import DETAILED
from jointcheck.calculation.terms import Term, maximum, minimum, total, where
from jointcheck.calculation.working import Calculation
from jointcheck.codes.aisc.column_panel import Panel, panel_of, rounded_up
from jointcheck.codes.aisc.edition import SteelEdition
from jointcheck.codes.aisc.members import BY_ANALYSIS, NO_GRAVITY, SteelJoints
from jointcheck.codes.common.sway import STOREYS_TOO_SHORT, Sway, shear_in_column, storey_heights, worse_sense
from jointcheck.codes.edition import Clauses, NotCovered, Rule, in_special_frames
from jointcheck.gathering.jointset import JointSet
from jointcheck.messages import msg

THINNEST_DOUBLER = 6.0


def web_strength(*, Fy: Term, dc: Term, t: Term) -> Term:
    """Return the shear strength of a panel zone's web or doubler of thickness t."""
    return 0.6 * Fy * dc * t


def flange_strength(*, Fy: Term, bcf: Term, tcf: Term, db: Term) -> Term:
    """Return the shear strength that the column's flanges add, where the analysis models the panel.

    It comes from the code's term 3 bcf tcf² / (db dc tw).
    """
    return 0.6 * Fy * 3 * bcf * tcf * tcf / db


def load_factor(*, Pr: Term, Py: Term, modelled: Term) -> Term:
    """Return the factor, from 0 to 1, by which the column's axial load lowers the panel zone's strength."""
    return maximum(minimum(where(modelled > 0, 1.9 - 1.2 * Pr / Py, 1.4 - Pr / Py), 1), 0)


def least_thickness(*, dz: Term, wz: Term) -> Term:
    """Return the least thickness of a panel zone's web or doubler, from its depth and width."""
    return (dz + wz) / 90


def shear(joints: JointSet, edition: SteelEdition) -> Calculation:
    """Check the shear in each panel zone against its strength, and note the doubler thickness that it needs."""
    steel = SteelJoints(joints, edition)
    panel = panel_of(steel)
    calc, column, dc, td = panel.calc, panel.column, panel.dc, panel.td
    Ru = _demand(panel, steel)
    Fy = calc.given("Fy", column.fy, "stress", msg("yield strength of the column"))
    Fyp = calc.given("Fyp", panel.plates.fy, "stress", msg("yield strength of the plates"))
    known = joints.columns.loads_known[calc.joint]
    Pr = calc.given(
        "Pr", np.where(known, steel.axial.max(axis=1, initial=0)[calc.joint], 0), "force", msg("largest axial load")
    )
    Ag = calc.given("Ag", column.area, "area", msg("gross area of the column"))
    Py = calc.derive("Py", Fy * Ag, "force", msg("yield load of the column"))
    # The flanges' term was fitted to tests of I shapes.
    counted = joints.settings.steel.panel_zone_modelled & ~panel.boxed
    modelled = calc.given("kcf", counted, "count", msg("1 where the column's flanges count"))
    factor = calc.derive("kp", load_factor(Pr=Pr, Py=Py, modelled=modelled), "number", msg("factor for the axial load"))
    webs = calc.given("nw", np.where(panel.boxed, 2, 1), "count", msg("webs along the beams"))
    strength = web_strength(Fy=Fy, dc=dc, t=webs * panel.tw) + web_strength(Fy=Fyp, dc=dc, t=td)
    if counted.any():
        db = calc.given("db", steel.of_beams(joints.beams.depth), "length", msg("depth of the beam"))
        strength = strength + where(modelled > 0, flange_strength(Fy=Fy, bcf=panel.bcf, tcf=panel.tcf, db=db), 0)
    phi_Rn = calc.derive("phi_Rn", factor * strength, "force", msg("design shear strength, with φ = 1"))
    calc.compare(Ru, phi_Rn)
    needed = maximum(td + (Ru - phi_Rn) / (factor * 0.6 * Fyp * dc), 0)
    calc.derive("td_req", needed, "length", msg("doubler thickness needed"))
    wanted = (needed.value > 0) & np.isfinite(needed.value)
    calc.add_note(
        wanted, per_row("it needs doublers {size} thick in all", size=rounded_up(needed.value, joints, wanted))
    )
    calc.add_note(wanted & np.isnan(panel.plates.doubler), msg("the schedule gives no doubler, so none is counted"))
    calc.mark_missing(Ru.value <= 0, STOREYS_TOO_SHORT)
    calc.withhold_pass(~known, joints.forces_missing)
    calc.withhold_pass(steel.without_gravity(), NO_GRAVITY)
    return calc


def _demand(panel: Panel, steel: SteelJoints) -> Term:
    """Record and return Ru, the shear across the panel when the beams hinge, in the worse sense of sway."""
    below, above = storey_heights(panel.calc, steel.joints)

    def demand(sway: Sway) -> Term:
        parts = [
            beam.resolved(beam.derive("Pf", force, "force", msg("force in the beam's flange")), moment)
            for beam, moment, force in steel.hinges(sway, panel.dc)
        ]
        forces, moments = zip(*parts, strict=True)
        Vcol = sway.calc.derive(
            "Vcol", shear_in_column(total(moments), below, above), "force", msg("shear in the column")
        )
        return sway.calc.derive("Ru", total(forces) - Vcol, "force", msg("shear across the panel"))

    return worse_sense(panel.calc, demand, "force")


def thickness(joints: JointSet, edition: SteelEdition) -> Calculation:
    """Check that each panel zone's web and doublers are thick enough not to buckle."""
    steel, beams, welded = SteelJoints(joints, edition), joints.beams, joints.settings.steel.plug_welded
    panel = panel_of(steel)
    calc, tw, td = panel.calc, panel.tw, panel.td
    calc.basis = np.full(len(calc), DETAILED)  # it rests on sizes alone
    between_flanges = steel.of_beams(beams.depth - 2 * beams.flange_thickness)
    dz = calc.given("dz", between_flanges, "length", msg("depth of the deeper beam between its flanges"))
    wz = calc.derive("wz", panel.dc - 2 * panel.tcf, "length", msg("width of the panel between the column's flanges"))
    each = calc.derive("td_1", td / panel.doublers, "length", msg("thickness of one doubler"))
    if welded:
        counts = tw + td / calc.given("nw", np.where(panel.boxed, 2, 1), "count", msg("webs along the beams"))
    else:
        counts = where(td > 0, minimum(tw, each), tw)
    provided = calc.derive("t", counts, "length", msg("thickness that counts"))
    calc.compare(calc.derive("t_min", least_thickness(dz=dz, wz=wz), "length", msg("least thickness")), provided)
    calc.add_note(
        (calc.demand > calc.capacity) & (not welded), msg("plug welds would let the web and a doubler count together")
    )
    too_thin = (each.value > 0) & (each.value < THINNEST_DOUBLER)
    calc.fail(too_thin & np.isfinite(calc.demand) & (dz.value > 0), msg("a doubler must be at least 6 mm thick"))
    return calc


CLAUSES: Clauses = {
    "panel_zone_shear": in_special_frames(Rule(shear, "E3.6e.1"), NotCovered(BY_ANALYSIS)),
    "panel_zone_thickness": in_special_frames(Rule(thickness, "E3.6e.2")),
}
