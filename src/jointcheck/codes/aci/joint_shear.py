"""Shear across the joint when the beams hinge: 18.8.2.1 and 18.8.4. Lengths are mm, stresses MPa and forces N."""

import numpy as np

from jointcheck.arrays import Array
from jointcheck.calculation.basis import DETAILED, ESTIMATED
from jointcheck.calculation.concrete_rules import hinge_moment
from jointcheck.calculation.terms import Term, reaches, total
from jointcheck.calculation.working import Calculation
from jointcheck.codes.aci.constants import Constants
from jointcheck.codes.aci.edition import ConcreteEdition
from jointcheck.codes.aci.formulas.joint_shear import CONFINING_SHARE as CONFINING_SHARE
from jointcheck.codes.aci.formulas.joint_shear import JointStrength as JointStrength
from jointcheck.codes.aci.formulas.joint_shear import Restraint as Restraint
from jointcheck.codes.aci.formulas.joint_shear import covers_face_width as covers_face_width
from jointcheck.codes.aci.materials import lightweight_factor
from jointcheck.codes.common.panel import compare_shear, panel, prove_by_least_steel, tension_bars, with_least_steel
from jointcheck.codes.common.sway import (
    Sway,
    SwayingBeam,
    plane_calculation,
    shear_in_column,
    storey_heights,
    worse_sense,
)
from jointcheck.codes.edition import Clauses, Rule, in_special_frames
from jointcheck.gathering.jointset import JointSet
from jointcheck.messages import msg


def nominal_shear(*, gamma: Term, lam: Term, fc: Term, Aj: Term, k: Constants) -> Term:
    """Return Vn, the joint's nominal shear strength."""
    return gamma * lam * k.root(fc) * Aj


def joint_shear(given: JointSet, edition: ConcreteEdition) -> Calculation:
    """Check the shear that hinging beams put into each joint against its design strength, in each direction."""
    joints = with_least_steel(given, edition)
    calc = plane_calculation(joints)
    bar_stress = edition.frames[joints.frame_type].bar_stress
    alpha = calc.given("alpha", bar_stress, "number", msg("stress in the beam bars, over fy"))
    below, above = storey_heights(calc, joints)

    def shear(sway: Sway) -> Term:
        forces, moments = zip(
            *(beam.resolved(*_hinge(beam, joints, alpha)) for beam in sway.beams(joints)), strict=True
        )
        Vcol = sway.calc.derive(
            "Vcol", shear_in_column(total(moments), below, above), "force", msg("shear in the column")
        )
        return sway.calc.derive("Vu", total(forces) - Vcol, "force", msg("shear across the joint"))

    Vu = worse_sense(calc, shear, "force")
    hc, bj, fc = panel(calc, joints, edition.joint_strength.effective_width)
    Aj = calc.derive("Aj", bj * hc, "area", msg("effective joint area"))
    gamma = calc.given("gamma", _gamma(calc, joints, edition), "number", msg("coefficient for the joint's confinement"))
    lam = lightweight_factor(calc, joints.lightweight[calc.joint])
    reduction = edition.phi_joint if joints.frame_type == "special" else edition.member_shear.phi
    phi = calc.given("phi", reduction, "number", msg("strength reduction factor"))
    Vn = nominal_shear(gamma=gamma, lam=lam, fc=fc, Aj=Aj, k=edition.k)
    compare_shear(calc, joints, Vu, calc.derive("phi_Vn", phi * Vn, "force", msg("design shear strength")))
    prove_by_least_steel(calc, given, joints)
    return calc


def _hinge(beam: SwayingBeam, joints: JointSet, alpha: Term) -> tuple[Term, Term]:
    """Record and return the force in a hinging beam's tension bars, and its moment Mpr."""
    As, fy, d, bw, fc = tension_bars(beam, joints, with_slab=joints.settings.joint.slab_bars_in_shear)
    T = beam.derive("T", alpha * fy * As, "force", msg("force in the tension bars"))
    a = beam.derive("a", joints.materials.block_depth(T=T, fc=fc, bw=bw), "length", msg("depth of the stress block"))
    return T, beam.derive("Mpr", hinge_moment(T=T, d=d, a=a), "moment", msg("moment at the hinge"))


def _gamma(calc: Calculation, joints: JointSet, edition: ConcreteEdition) -> Array:
    """Return γ for each plane, and record which faces are confined."""
    strength = edition.joint_strength
    possibly, certainly = strength.reinforced_to_confine(joints, edition.k)
    restraint = _restraint(joints, edition, possibly)
    calc.label(msg("position"), joints.positions[calc.joint])
    calc.given(
        "n_along", restraint.confined[:, ::2].sum(axis=1), "count", msg("faces confined by beams along the shear")
    )
    calc.given("n_across", restraint.confined[:, 1::2].sum(axis=1), "count", msg("faces confined by transverse beams"))
    gamma = strength.gamma(restraint, edition.k, joints.settings)
    if (possibly != certainly).any():
        unproven = strength.gamma(_restraint(joints, edition, certainly), edition.k, joints.settings) < gamma
        calc.limit_basis(np.where(unproven, ESTIMATED, DETAILED))
        calc.add_note(
            unproven, msg("the transverse beams are taken to have the bars and stirrups that let them confine")
        )
    return gamma


def _restraint(joints: JointSet, edition: ConcreteEdition, reinforced: Array) -> Restraint:
    """Return which faces of each plane are confined, and whether its beam and column continue past the joint.

    Only beams that `reinforced` marks can confine.
    """
    planes, faces, strength = joints.planes, joints.faces, edition.joint_strength
    in_turn = planes.joint[:, None], (np.arange(4) + planes.axis[:, None]) % 4
    # An eccentric beam narrows its own joint, but not one that it flanks.
    for_own_shear = strength.confines(faces) & reinforced
    for_other_shear = for_own_shear & strength.confines(faces._replace(e=np.zeros_like(faces.e)))
    along, across, present = (joints.faces_where(test)[in_turn] for test in (for_own_shear, for_other_shear, True))
    confined = np.where(np.arange(4) % 2, across, along)
    return Restraint(
        confined,
        beam_continuous=present[:, 0] & present[:, 2],
        column_continuous=(joints.upper.member[planes.joint] >= 0)
        | reaches(joints.joints.stub_height[planes.joint], planes.hc),
        frame_type=joints.frame_type,
    )


CLAUSES: Clauses = {"joint_shear": in_special_frames(Rule(joint_shear, "18.8.4.1"))}
