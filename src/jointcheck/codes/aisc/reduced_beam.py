"""The reduced beam section of AISC 358 chapter 5: the sizes of its cut, and the moment left at the column's face."""

import numpy as np

from jointcheck.arrays import objects
from jointcheck.calculation.working import Calculation
from jointcheck.codes.aisc.edition import SteelEdition
from jointcheck.codes.aisc.members import NO_GRAVITY, SteelJoints, in_ductile_frames
from jointcheck.codes.common.beam_ends import about_beam, at_beams
from jointcheck.codes.common.limits import between_limits
from jointcheck.codes.common.sway import SwayingBeam
from jointcheck.codes.edition import Clauses, Waiver
from jointcheck.gathering.jointset import JointSet
from jointcheck.messages import msg

# The least and the greatest a and c, over the flange's width, and b, over the beam's depth.
CUT_LIMITS = {"a": (0.5, 0.75), "b": (0.65, 0.85), "c": (0.1, 0.25)}

_SIZES = (
    msg("a, from the column's face to the cut"),
    msg("b, the length of the cut"),
    msg("c, the depth of the cut"),
)


def cut(joints: JointSet, edition: SteelEdition) -> Calculation:
    """Check that the sizes a, b and c of each reduced beam section's cut lie within their limits."""
    steel, beams = SteelJoints(joints, edition), joints.beams
    connections, size = steel.connections, len(beams)
    calc = _at_reduced_beams(steel).take(np.tile(np.arange(size), 3))
    names = np.repeat(objects(_SIZES), size)
    calc.add_note(np.tile(connections.rbs_c > 0, 3), names)
    calc.label(msg("size"), names)
    value = calc.given(
        "x", np.concatenate([connections.rbs_a, connections.rbs_b, connections.rbs_c]), "length", msg("that size")
    )
    measures = np.concatenate([beams.width, beams.depth, beams.width])
    measure = calc.given("w", measures, "length", msg("the flange's width for a and c; the beam's depth for b"))
    least, most = np.repeat(list(CUT_LIMITS.values()), size, axis=0).T
    low = calc.given("k_min", least, "number", msg("least share of it")) * measure
    high = calc.given("k_max", most, "number", msg("greatest share of it")) * measure
    between_limits(calc, value, low, high)
    return calc


def face_moment(joints: JointSet, edition: SteelEdition) -> Calculation:
    """Check that each reduced beam's moment at the column's face is within the whole beam's expected strength."""
    steel, beams = SteelJoints(joints, edition), joints.beams
    calc = _at_reduced_beams(steel)
    calc.mark_missing(True, steel.beam_problems)
    calc.limit_basis(steel.connections.basis)
    # The worse sense is the one in which the gravity shear adds.
    beam = SwayingBeam(calc, 1, np.arange(len(beams)), ~(beams.gravity_high < 0), np.ones(len(beams)))
    Mf = steel.hinge(beam, steel.connections.cpr).Mf
    Ry, Fy, Z = (calc.recorded(f"{symbol}_1") for symbol in ("Ry", "Fy", "Z"))
    calc.compare(Mf, calc.derive("Mpe", Ry * Fy * Z, "moment", msg("expected strength of the whole beam, with φ = 1")))
    calc.withhold_pass(np.isnan(beams.gravity_high), NO_GRAVITY)
    return calc


def _at_reduced_beams(steel: SteelJoints) -> Calculation:
    """Start a calculation with a row for each beam end, and waive the ends with no reduced beam section."""
    calc, beams, _ = at_beams(steel.joints)
    connections = steel.connections
    calc.waive((connections.missing == "") & (connections.kind != "rbs"), msg("no reduced beam section is scheduled"))
    calc.mark_missing(connections.missing != "", about_beam(beams, connections.missing))
    calc.mark_missing(connections.rbs_c == 0, about_beam(beams, msg("its cut needs all of RBS a, RBS b and RBS c")))
    return calc


_NOT_PREQUALIFIED = Waiver(msg("only special and intermediate frames need prequalified connections"))

CLAUSES: Clauses = {
    check: in_ductile_frames(rule, "E3.6c (AISC 358 §5)", "E2.6c (AISC 358 §5)", _NOT_PREQUALIFIED)
    for check, rule in (("rbs_cut", cut), ("rbs_face_moment", face_moment))
}
