"""A steel beam that hinges: its span for its depth, by AISC 358, and its web in shear, by AISC 360 G2.1."""

import numpy as np

from jointcheck.calculation.terms import Term, minimum, sqrt, where
from jointcheck.calculation.working import Calculation
from jointcheck.codes.aisc.edition import SteelEdition
from jointcheck.codes.aisc.grades import ELASTIC_MODULUS
from jointcheck.codes.aisc.members import NO_GRAVITY, SteelJoints, in_ductile_frames
from jointcheck.codes.common.beam_ends import at_beams
from jointcheck.codes.common.sway import SwayingBeam
from jointcheck.codes.edition import Clauses, Waiver
from jointcheck.gathering.jointset import JointSet
from jointcheck.messages import msg

# By frame type and connection, the least clear span over depth for which the connection is prequalified.
LEAST_SPAN_RATIOS = {
    "special": {"bfp": 9, **dict.fromkeys(("rbs", "wuf-w", "4e", "4es", "8es"), 7)},
    "intermediate": {"bfp": 7, **dict.fromkeys(("rbs", "wuf-w", "4e", "4es", "8es"), 5)},
}
_UNSTIFFENED_WEB = 5.34  # kv


def web_shear_coefficient(*, slenderness: Term, E: Term, Fy: Term) -> Term:
    """Return Cv1 of a web with no stiffeners: G2.1(b)."""
    return minimum(1.1 * sqrt(_UNSTIFFENED_WEB * E / Fy) / slenderness, 1)


def web_shear_strength(*, Fy: Term, d: Term, tw: Term, Cv: Term) -> Term:
    """Return the nominal shear strength of a web: equation G2-1."""
    return 0.6 * Fy * d * tw * Cv


def span_for_depth(joints: JointSet, edition: SteelEdition) -> Calculation:
    """Check that each beam is long enough for its connection. One whose connection has no known limit gets no row."""
    calc, beams, _ = at_beams(joints)
    limits = LEAST_SPAN_RATIOS[joints.frame_type]
    least = np.array([limits.get(kind, np.nan) for kind in SteelJoints(joints, edition).connections.kind], dtype=float)
    calc.waive(beams.cantilever, msg("a cantilever"))
    n = calc.given("n", least, "number", msg("depths that the clear span must measure"))
    d = calc.given("d", beams.depth, "length", msg("depth of the beam"))
    calc.compare(
        calc.derive("ln_min", n * d, "length", msg("least clear span")),
        calc.given("ln", beams.clear_span, "length", msg("clear span")),
    )
    return calc.take(np.flatnonzero(np.isfinite(least)))


def hinge_shear(joints: JointSet, edition: SteelEdition) -> Calculation:
    """Check each beam's web for the shear of its hinges, in the sense of sway in which gravity adds."""
    steel, (calc, beams, _) = SteelJoints(joints, edition), at_beams(joints)
    calc.mark_missing(True, steel.beam_problems)
    calc.limit_basis(steel.connections.basis)
    beam = SwayingBeam(calc, 1, np.arange(len(beams)), ~(beams.gravity_high < 0), np.ones(len(beams)))
    Vh = steel.hinge(beam, steel.connections.cpr).Vh
    Fy, d, tf = (calc.recorded(f"{symbol}_1") for symbol in ("Fy", "d", "tf"))
    tw = calc.given("tw", beams.web_thickness, "length", msg("thickness of its web"))
    r = calc.given("r", np.nan_to_num(beams.fillet_radius), "length", msg("radius of its fillets; zero if built up"))
    E = calc.given("E", ELASTIC_MODULUS, "stress", msg("elastic modulus"))
    slenderness = calc.derive("lam_w", (d - 2 * (tf + r)) / tw, "number", msg("the web's height over its thickness"))
    Cv = web_shear_coefficient(slenderness=slenderness, E=E, Fy=Fy)
    Cv = calc.derive("Cv", Cv, "number", msg("coefficient for the web's buckling"))
    if_rolled = where(slenderness <= 2.24 * sqrt(E / Fy), 1, 0.9)
    phi = calc.derive("phi", where(r > 0, if_rolled, 0.9), "number", msg("strength reduction factor"))
    strength = phi * web_shear_strength(Fy=Fy, d=d, tw=tw, Cv=Cv)
    calc.compare(Vh, calc.derive("phi_Vn", strength, "force", msg("design shear strength")))
    calc.withhold_pass(np.isnan(beams.gravity_high), NO_GRAVITY)
    calc.mark_missing(
        (joints.frame_type == "intermediate") & (calc.demand > calc.capacity),
        msg("the web is too weak for the hinges' shear; check it by hand for the shear with overstrength"),
    )
    return calc


_NOT_DUCTILE = Waiver(msg("only special and intermediate frames need prequalified connections"))

CLAUSES: Clauses = {
    "beam_span_for_depth": in_ductile_frames(span_for_depth, "E3.6c (AISC 358)", "E2.6c (AISC 358)", _NOT_DUCTILE),
    "beam_hinge_shear": in_ductile_frames(hinge_shear, "E3.6d", "E2.6d", _NOT_DUCTILE),
}
