"""A concrete joint in shear: the forces that hinging beams put into it, and the part of it that carries them."""

from typing import NamedTuple, Protocol

import numpy as np

from jointcheck.arrays import Array, first_text, per_row, pick
from jointcheck.calculation.basis import UNKNOWN
from jointcheck.calculation.concrete_rules import ConcreteRules
from jointcheck.calculation.terms import Term, exceeds, term
from jointcheck.calculation.working import Calculation
from jointcheck.codes.common.sway import STOREYS_TOO_SHORT, SwayingBeam, need_beam_bars, unknown_beam_bars
from jointcheck.gathering.jointset import JointSet
from jointcheck.gathering.supposing import one_layer_centroid, supposed_grade, with_beam_steel
from jointcheck.messages import msg


class EffectiveWidth(Protocol):
    def __call__(self, *, bc: Term, hc: Term, bw: Term, e: Term) -> Term: ...


class Panel(NamedTuple):
    hc: Term
    bj: Term
    fc: Term


class TensionBars(NamedTuple):
    As: Term
    fy: Term
    d: Term
    bw: Term
    fc: Term


def tension_bars(beam: SwayingBeam, joints: JointSet, with_slab: bool = False) -> TensionBars:
    """Record and return a swaying beam's tension bars and section: the top bars if it hogs, else the bottom."""
    beams, steel = joints.beams, joints.steel
    top_area, top_centroid = steel.top.area, steel.top.centroid
    if with_slab:
        slab = joints.flanges
        top_area = steel.top.area + slab.slab_area
        top_centroid = (steel.top.area * steel.top.centroid + slab.slab_area * slab.slab_centroid) / top_area
    hogging_depth, sagging_depth = beams.depth - top_centroid, beams.depth - steel.bottom.centroid
    return TensionBars(
        beam.given("As", top_area, "area", msg("area of the tension bars"), sagging=steel.bottom.area, blank=0),
        beam.given("fy", steel.fy, "stress", msg("yield strength of the bars")),
        beam.given("d", hogging_depth, "length", msg("effective depth"), sagging=sagging_depth),
        beam.given("bw", beams.web, "length", msg("width of the beam")),
        beam.given("fc", beams.fc, "stress", msg("concrete strength of the beam")),
    )


def panel(calc: Calculation, joints: JointSet, effective_width: EffectiveWidth) -> Panel:
    """Record and return the joint's depth, effective width and f'c in each plane.

    Where the beams differ, the one that gives the least width governs.
    """
    planes, beams = joints.planes, joints.beams
    on_face = pick(joints.beam_plane, planes.beam, -1) == np.arange(len(calc))[:, None]
    # A direction that only skew beams load takes its width from them.
    counted = np.where(on_face.any(axis=1, keepdims=True), on_face, planes.beam >= 0)
    webs, offsets = pick(beams.web, planes.beam), pick(abs(beams.offset), planes.beam)
    widths = effective_width(bc=term(planes.bc[:, None]), hc=term(planes.hc[:, None]), bw=term(webs), e=term(offsets))
    governing = np.arange(len(calc)), np.where(counted, widths.value, np.inf).argmin(axis=1)
    calc.label(msg("column"), _column_names(joints)[calc.joint])
    hc = calc.given("hc", planes.hc, "length", msg("size of the column along the shear"))
    bc = calc.given("bc", planes.bc, "length", msg("size of the column across the shear"))
    bw = calc.given("bw", webs[governing], "length", msg("width of the governing beam"))
    e = calc.given("e", offsets[governing], "length", msg("its eccentricity from the column's centre"))
    bj = calc.derive("bj", effective_width(bc=bc, hc=hc, bw=bw, e=e), "length", msg("effective joint width"))
    return Panel(
        hc, bj, calc.given("fc", joints.joints.fc[calc.joint], "stress", msg("concrete strength of the joint"))
    )


def _column_names(joints: JointSet) -> Array:
    """Return the label and section of each joint's lower column, saying where a round one counts as a square."""
    names = joints.lower.label + ", " + joints.lower.section
    squared = per_row("{column}, as a square of equal area", column=names).where(joints.lower.shape == "circle")
    return first_text(squared, names)


def compare_shear(calc: Calculation, joints: JointSet, demand: Term, capacity: Term) -> None:
    """Compare a joint's shear with its strength. Unknown beam bars, or a shear of zero or less, are not checked."""
    calc.compare(demand, capacity)
    need_beam_bars(calc, joints)
    calc.mark_missing(demand.value <= 0, STOREYS_TOO_SHORT)


def with_least_steel(joints: JointSet, rules: ConcreteRules) -> JointSet:
    """Return the joints with the least steel allowed in each special frame's beam whose bars are not known.

    A joint that fails with that steel is certain to fail.
    """
    beams = joints.beams
    unknown = (joints.steel.basis == UNKNOWN) & (beams.problem == "") & joints.special[beams.joint]
    if not unknown.any():
        return joints
    centroid = one_layer_centroid(joints)
    ratio = rules.least_beam_steel(fc=term(beams.fc), fy=term(supposed_grade(joints))).value
    area = ratio * beams.web * (beams.depth - centroid)
    return with_beam_steel(joints, area, area, centroid, unknown)


def prove_by_least_steel(calc: Calculation, given: JointSet, joints: JointSet) -> None:
    """Keep only the failures among the rows that rest on `with_least_steel`, and mark the rest as not checked.

    `given` are the joints before that steel was supposed, and `joints` are those after.
    """
    if joints is given:
        return
    unknown = given.steel.basis == UNKNOWN
    supposed = pick(unknown, joints.planes.beam, False).any(axis=1)
    fails = supposed & exceeds(calc.demand, calc.capacity)
    calc.add_note(
        fails, msg("the beams' bars are not known, and it fails even with the least steel that the code allows")
    )
    calc.mark_missing(supposed & ~fails, unknown_beam_bars(given))
    calc.withdraw_demand(supposed & ~fails)
