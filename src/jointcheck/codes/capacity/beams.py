"""The capacity moments of beams, from which every demand of this method starts."""

from dataclasses import dataclass

import numpy as np

from jointcheck.calculation.concrete_rules import FrameClass, MaterialModel, hinge_moment
from jointcheck.calculation.terms import Term, where
from jointcheck.codes.common.panel import tension_bars
from jointcheck.codes.common.sway import SwayingBeam
from jointcheck.gathering.jointset import JointSet
from jointcheck.messages import msg

CAPACITY_SHARE = 0.7
DYNAMIC_MAGNIFICATION = 1.3


def overstrength(*, fy: Term) -> Term:
    """Return the overstrength factor of the bars: 1.25 up to an fy of 400 MPa, and 1.4 above."""
    return where(fy > 400.5, 1.4, 1.25)


def centre_moment(*, Mkap: Term, span: Term, ln: Term) -> Term:
    """Return a beam's capacity moment carried from the column's face to its centre."""
    return span / ln * Mkap


@dataclass(frozen=True, kw_only=True)
class CapacityFrame(FrameClass):
    """A type of frame whose beams hinge at their capacity moments."""

    column_magnification: float = DYNAMIC_MAGNIFICATION

    def beam_hinge(self, materials: MaterialModel, *, As: Term, fy: Term, d: Term, fc: Term, bw: Term) -> Term:
        """Return the share of a beam's capacity moment, 0.7 Mkap, from which the demands start."""
        T = fy * As
        return CAPACITY_SHARE * overstrength(fy=fy) * hinge_moment(T=T, d=d, a=materials.block_depth(T=T, fc=fc, bw=bw))


def capacity_moment(beam: SwayingBeam, joints: JointSet) -> tuple[Term, Term]:
    """Record and return a beam's capacity moment Mkap at the column's face, and carried to its centre."""
    beams, (As, fy, d, bw, fc) = joints.beams, tension_bars(beam, joints)
    a = beam.derive(
        "a", joints.materials.block_depth(T=As * fy, fc=fc, bw=bw), "length", msg("depth of the stress block")
    )
    Mkap = beam.derive(
        "Mkap", overstrength(fy=fy) * hinge_moment(T=As * fy, d=d, a=a), "moment", msg("capacity moment")
    )
    span = beam.given("l", beams.span, "length", msg("span"))
    ln = beam.given(
        "ln", np.where(beams.clear_span > beams.depth, beams.clear_span, beams.span), "length", msg("clear span")
    )
    meaning = msg("capacity moment at the joint's centre")
    return Mkap, beam.derive("Mc", centre_moment(Mkap=Mkap, span=span, ln=ln), "moment", meaning)
