"""Beams at the joint's faces: 21.4.4 and 21.5."""

from dataclasses import dataclass

import numpy as np

from jointcheck.arrays import Array, per_row
from jointcheck.calculation.concrete_rules import FrameClass, MaterialModel
from jointcheck.calculation.terms import Term, maximum, minimum, term
from jointcheck.calculation.working import Calculation
from jointcheck.codes.aci import beams, ties
from jointcheck.codes.aci.constants import Constants
from jointcheck.codes.aci.edition import ConcreteEdition
from jointcheck.codes.common.beam_ends import at_beams
from jointcheck.codes.e060.columns import least_tie
from jointcheck.codes.e060.limits import restate
from jointcheck.gathering.jointset import JointSet
from jointcheck.messages import msg


@dataclass(frozen=True, kw_only=True)
class ProbableFrame(FrameClass):
    """A type of frame whose Mpr is 1.25 Mn, which is more than Mn at 1.25 fy: 21.5.4.1."""

    def beam_hinge(self, materials: MaterialModel, *, As: Term, fy: Term, d: Term, fc: Term, bw: Term) -> Term:
        """Return a beam's hinge moment, as its nominal moment times `bar_stress`."""
        nominal = FrameClass(bar_stress=1, sagging_share=self.sagging_share)
        return self.bar_stress * nominal.beam_hinge(materials, As=As, fy=fy, d=d, fc=fc, bw=bw)


class BeamLimits(beams.BeamLimits):
    def least_width(self, *, hb: Term, k: Constants) -> Term:
        """Return the least width of a beam in a special frame: 21.5.1.3."""
        return maximum(0.25 * hb, 250)

    def most_overhang(self, *, bc: Term, hc: Term, hb: Term) -> Term:
        """Return how far a wide beam may reach past each side of the column: 21.5.1.4."""
        return 0.75 * hb

    def hinge_hoop_spacing(self, *, d: Term, db: Term, dh: Term, fy: Term, k: Constants) -> Term:
        """Return the widest spacing of hoops where a special frame's beam hinges: 21.5.3.2."""
        return beams.wide_hinge_hoop_spacing(d=d, db=db, dh=dh, k=k)


def clear_span(joints: JointSet, edition: ConcreteEdition) -> Calculation:
    """Check that each beam's clear span is at least four times its whole depth: 21.5.1.2."""
    calc, beam, _ = at_beams(joints)
    calc.waive(beam.cantilever, msg("a cantilever"))
    hb = calc.given("hb", beam.depth, "length", msg("depth of the beam"))
    calc.compare(
        calc.derive("ln_min", 4 * hb, "length", msg("least clear span")),
        calc.given("ln", beam.clear_span, "length", msg("clear span")),
    )
    return calc


def special_hoops(joints: JointSet, edition: ConcreteEdition) -> Calculation:
    """Check the spacing and size of beam hoops in a special frame: 21.5.3.2, which allows no 8 mm hoops."""
    return _fail_thin_hoops(beams.hoop_spacing(joints, edition), joints, np.maximum(_least_hoop(joints), 10))


def intermediate_hoops(joints: JointSet, edition: ConcreteEdition) -> Calculation:
    """Check the spacing and size of beam hoops in an intermediate frame: 21.4.4.4 and 21.4.4.5."""
    calc = beams.hoop_spacing(joints, edition)
    d, db, dh, s = (calc.recorded(symbol) for symbol in ("d", "db", "dh", "s"))
    calc.compare(s, restate(calc, "s_max", minimum(maximum(d / 4, 150), d / 2, 10 * db, 24 * dh, 300)))
    return _fail_thin_hoops(calc, joints, _least_hoop(joints))


def _least_hoop(joints: JointSet) -> Array:
    """Return for each beam the least hoop diameter that its largest bar needs."""
    return least_tie(db=term(np.maximum(joints.steel.top.db, joints.steel.bottom.db).round())).value


def _fail_thin_hoops(calc: Calculation, joints: JointSet, least: Array) -> Calculation:
    """Fail the beams whose hoops are thinner than `least`, and return the calculation."""
    calc.fail(
        joints.steel.stirrups.db.round() < least,
        per_row("the hoops of beam {label} must be of {size} mm or more", label=joints.beams.label, size=least),
    )
    return calc


def leg_spacing(joints: JointSet, edition: ConcreteEdition) -> Calculation:
    """Check that the held bars of each beam's outer layers are at most 300 mm apart: 21.5.3.3."""
    calc = ties.beam_bar_support(joints, edition)
    calc.compare(calc.recorded("hx"), restate(calc, "hx_max", 300))
    return calc
