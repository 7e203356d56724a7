"""Plates across the column at the beams' flanges: E3.6f, with AISC 360 J10.8. In a box they are diaphragms."""

from typing import NamedTuple

import numpy as np

from jointcheck.arrays import Array, per_row
from jointcheck.calculation import needs
from jointcheck.calculation.basis import DETAILED
from jointcheck.calculation.terms import Term, maximum, minimum, reaches, sqrt, where
from jointcheck.calculation.working import Calculation
from jointcheck.codes.aisc.column_panel import Panel, panel_of, rounded_up
from jointcheck.codes.aisc.edition import SteelEdition
from jointcheck.codes.aisc.grades import ELASTIC_MODULUS
from jointcheck.codes.aisc.local_strengths import local_strength
from jointcheck.codes.aisc.members import BY_ANALYSIS, NO_GRAVITY, SteelJoints, in_ductile_frames
from jointcheck.codes.common.sway import Sway, worse_sense
from jointcheck.codes.edition import Clauses, NotCovered
from jointcheck.gathering.jointset import JointSet
from jointcheck.messages import msg

ONE_SIDED_PLATES = 0.5  # of the beam flange's thickness


def flange_without_plates(*, bbf: Term) -> Term:
    """Return the least thickness of a column flange that needs no continuity plates."""
    return bbf / 6


def flange_for_beam_force(*, bbf: Term, tbf: Term, Ryb: Term, Fyb: Term, Ryc: Term, Fyc: Term) -> Term:
    """Return the column flange thickness that takes the beam flange's force with no continuity plates.

    This is AISC 341-10's second limit, which later editions replace by the local strengths.
    """
    return 0.4 * sqrt(1.8 * bbf * tbf * Ryb * Fyb / (Ryc * Fyc))


def plate_for_force(*, force: Term, Fyp: Term, width: Term) -> Term:
    """Return the thickness that a plate of this width needs to carry the force."""
    return maximum(force, 0) / (0.9 * Fyp * width)


def diaphragm_width(*, bbf: Term, tcf: Term, bcf: Term, tw: Term) -> Term:
    """Return the width of a box's diaphragm that carries the beam flange's force.

    The force spreads through the box's wall as it does in J10.2.
    """
    return minimum(bbf + 5 * tcf, bcf - 2 * tw)


class _Flanges(NamedTuple):
    panel: Panel
    Fy: Term
    Fyp: Term
    E: Term
    bbf: Term
    tbf: Term
    td: Term  # of the doublers that run past the beams' flanges
    box: Term
    bearing_width: Term  # of a pair of plates
    least_plate: Term


def by_local_strengths(joints: JointSet, edition: SteelEdition) -> Calculation:
    """Check whether each column needs continuity plates by its local strengths, and that they are thick enough."""
    steel = SteelJoints(joints, edition)
    flanges = _flanges(steel)
    panel, calc = flanges.panel, flanges.panel.calc
    Pf = _flange_force(calc, steel, panel.dc)
    phi_Rn = local_strength(panel, joints, Fy=flanges.Fy, Fyp=flanges.Fyp, td=flanges.td, E=flanges.E)
    spread = diaphragm_width(bbf=flanges.bbf, tcf=panel.tcf, bcf=panel.bcf, tw=panel.tw)
    for_force = where(
        flanges.box > 0,
        plate_for_force(force=Pf, Fyp=flanges.Fyp, width=spread),
        plate_for_force(force=Pf - phi_Rn, Fyp=flanges.Fyp, width=flanges.bearing_width),
    )
    required = maximum(flanges.least_plate, calc.derive("t_P", for_force, "length", msg("thickness for the force")))
    calc.withhold_pass(steel.without_gravity(), NO_GRAVITY)
    thinnest = flange_without_plates(bbf=flanges.bbf)
    return _compare(
        flanges, steel, thinnest, required, strong_enough=reaches(phi_Rn, Pf), proven=~steel.without_gravity()
    )


def by_flange_thickness(joints: JointSet, edition: SteelEdition) -> Calculation:
    """Check whether each column needs continuity plates by its flange's thickness, and that they are thick enough."""
    steel = SteelJoints(joints, edition)
    flanges = _flanges(steel)
    calc, plates = flanges.panel.calc, flanges.panel.plates
    Ryb = calc.given(
        "Ryb", steel.of_beams(steel.connections.ry), "number", msg("expected over specified yield strength")
    )
    Fyb = calc.given("Fyb", steel.of_beams(joints.beams.fy), "stress", msg("yield strength of the beam"))
    # Here a low Ry is the safe side.
    Ryc = calc.given(
        "Ryc", np.where(plates.ry_basis == DETAILED, plates.ry, 1), "number", msg("the same of the column")
    )
    for_force = flange_for_beam_force(bbf=flanges.bbf, tbf=flanges.tbf, Ryb=Ryb, Fyb=Fyb, Ryc=Ryc, Fyc=flanges.Fy)
    return _compare(flanges, steel, maximum(for_force, flange_without_plates(bbf=flanges.bbf)), flanges.least_plate)


def _flanges(steel: SteelJoints) -> _Flanges:
    """Start a check of continuity plates. Record the beams' flanges, and the plates' width and least thickness."""
    panel, options, beams, planes = (
        panel_of(steel),
        steel.joints.settings.steel,
        steel.joints.beams,
        steel.joints.planes,
    )
    calc, open_ = panel.calc, ~panel.boxed
    Fy = calc.given("Fy", panel.column.fy, "stress", msg("yield strength of the column"))
    Fyp = calc.given("Fyp", panel.plates.fy, "stress", msg("yield strength of the plates"))
    E = calc.given("E", ELASTIC_MODULUS, "stress", msg("elastic modulus"))
    bbf = calc.given("bbf", steel.of_beams(beams.width), "length", msg("width of the beam's flange"))
    tbf = calc.given("tbf", steel.of_beams(beams.flange_thickness), "length", msg("thickness of the beam's flange"))
    box = calc.given("k_B", panel.boxed, "count", msg("1 for a box column"), panel.boxed.any())
    extended = panel.td.value * (options.doublers_extend is not False)
    td = calc.given("td_e", extended, "length", msg("thickness of the doublers that run past the beam's flanges"))
    to_beam_tips, to_column_tips = (width - panel.tw - td for width in (minimum(bbf, panel.bcf), panel.bcf))
    bearing = to_column_tips if options.plate_width == "column" else to_beam_tips
    bearing = calc.derive("bp", maximum(bearing, 0), "length", msg("width of a pair of plates"), open_)
    outstand = (to_column_tips if options.plate_width == "either" else bearing) / 2
    two_sided = (planes.cos > 0).any(axis=1) & (planes.cos < 0).any(axis=1)
    shares = np.where(two_sided, steel.edition.two_sided_plates, ONE_SIDED_PLATES)
    share = calc.given("share", shares, "number", msg("share of the beam flange's thickness"))
    stocky = outstand / _greatest_slenderness(panel, steel.edition, E, Fyp)
    stocky = calc.derive("t_b", stocky, "length", msg("thickness for the plates' slenderness"), open_)
    least = where(box > 0, share * tbf, maximum(share * tbf, stocky))
    return _Flanges(panel, Fy, Fyp, E, bbf, tbf, td, box, bearing, least)


def _greatest_slenderness(panel: Panel, edition: SteelEdition, E: Term, Fyp: Term) -> Term | float:
    """Return the greatest width over thickness that the edition allows in a continuity plate."""
    if edition.plate_slenderness is None:
        return 16
    Ryp = panel.calc.given("Ryp", panel.plates.plate_ry, "number", msg("the plates' expected over specified strength"))
    return minimum(16, edition.plate_slenderness * sqrt(E / (Ryp * Fyp)))


def _compare(
    flanges: _Flanges,
    steel: SteelJoints,
    thinnest: Term,
    required: Term,
    strong_enough: Array | bool = True,
    proven: Array | bool = True,
) -> Calculation:
    """Compare the plates' required thickness with the scheduled one, and waive a column that needs no plates.

    `thinnest` is the least column flange that needs none. `proven` is false where the beams' forces are not known.
    """
    panel, calc = flanges.panel, flanges.panel.calc
    thinnest = calc.derive("tcf_min", thinnest, "length", msg("column flange that needs no plates"), ~panel.boxed)
    needed = calc.derive("t_req", required, "length", msg("thickness of the plates required"))
    provided = panel.plates.continuity_plates
    calc.compare(needed, calc.given("t", provided, "length", msg("thickness of the plates")))
    calc.demand = np.where(np.isnan(panel.dc.value), np.nan, calc.demand)
    spared = ~np.isnan(calc.demand) & ~panel.boxed & strong_enough & reaches(panel.tcf, thinnest)
    calc.waive(spared & proven & (calc.basis == DETAILED), msg("the column's flange and web need no plates"))
    calc.mark_missing(
        spared & ~reaches(provided, needed),
        msg("no plates seem needed, but the beams' forces or connection are not known"),
    )
    calc.mark_missing(
        np.isnan(provided),
        msg("plates are needed, and the schedule does not say whether there are any", need=needs.PLATES),
    )
    wanted = ~spared & np.isfinite(calc.demand)
    calc.add_note(wanted, per_row("it needs plates {size} thick", size=rounded_up(calc.demand, steel.joints, wanted)))
    return calc


def _flange_force(calc: Calculation, steel: SteelJoints, dc: Term) -> Term:
    """Record and return Pf, the greatest force that a hinging beam's flange puts on the column."""
    shares = np.where(np.isin(steel.connections.kind, ("rbs", "wuf-w")), steel.edition.welded_web_share, 1)

    def greatest(sway: Sway) -> Term:
        """Record and return the greatest flange force among the beams, in one sense of sway."""
        forces = []
        for beam, _, force in steel.hinges(sway, dc):
            share = beam.given("kf", shares, "number", msg("share of the moment in the flanges"))
            forces.append(beam.derive("Pf", share * force, "force", msg("force in the beam's flange")))
        return sway.calc.derive("Pf", maximum(*forces), "force", msg("greatest flange force"))

    return worse_sense(calc, greatest, "force")


CLAUSES: Clauses = {
    "continuity_plates": in_ductile_frames(by_local_strengths, "E3.6f", "E2.6f", NotCovered(BY_ANALYSIS))
}
CLAUSES_OF_2010: Clauses = {
    "continuity_plates": in_ductile_frames(by_flange_thickness, "E3.6f", "E2.6f", NotCovered(BY_ANALYSIS))
}
