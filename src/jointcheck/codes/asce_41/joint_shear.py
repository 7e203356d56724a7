"""Joint shear as a force-controlled action: what the members can deliver, against a lower-bound strength times κ."""

import numpy as np

from jointcheck.arrays import Array, objects, pick
from jointcheck.calculation.basis import DETAILED, ESTIMATED
from jointcheck.calculation.concrete_rules import hinge_moment
from jointcheck.calculation.terms import Term, exceeds, minimum, total, where
from jointcheck.calculation.working import Calculation
from jointcheck.codes.aci.materials import lightweight_factor
from jointcheck.codes.asce_41.edition import EXPECTED, Assessment, knowledge_factor
from jointcheck.codes.asce_41.joint_classes import CLASS_WORDS, classify, joint_hoop_spacing
from jointcheck.codes.asce_41.margins import DEEP_BEAM_NOTE, LIGHT_HOOPS_NOTE, has_deep_beam, has_light_hoops
from jointcheck.codes.common.beam_ends import lesser_depth
from jointcheck.codes.common.column_pair import ColumnPair
from jointcheck.codes.common.panel import compare_shear, panel, tension_bars
from jointcheck.codes.common.sway import (
    Sway,
    SwayingBeam,
    plane_calculation,
    shear_in_column,
    storey_heights,
    worse_sense,
)
from jointcheck.gathering.jointset import JointSet
from jointcheck.messages import msg

GREATEST_R = 8  # by which a design's earthquake may have been divided
LEVER_ARM = 0.9  # of d, in a beam that has not yielded


def joint_shear(joints: JointSet, edition: Assessment) -> Calculation:
    """Check the shear that the members can deliver to each existing joint against its lower-bound strength."""
    calc = plane_calculation(joints)
    heights = storey_heights(calc, joints)
    at_hinges = _shear_from_beams(calc, joints, edition, heights)
    bounded, least = _limit_by_columns(calc, joints, edition, heights, at_hinges)
    Vu = calc.derive("Vu", least, "force", msg("shear across the joint"))
    compare_shear(calc, joints, Vu, _strength(calc, joints, edition))
    calc.add_note(exceeds(at_hinges, Vu), msg("the columns hinge before the beams, and limit the demand"))
    unproven = ~bounded & exceeds(calc.demand, calc.capacity)
    calc.add_note(unproven, msg("the beams are taken to hinge; weaker columns, once known, would limit the demand"))
    calc.add_note(has_light_hoops(joints), LIGHT_HOOPS_NOTE)
    calc.add_note(has_deep_beam(joints), DEEP_BEAM_NOTE)
    calc.limit_basis(np.where(unproven, ESTIMATED, DETAILED))
    return calc


def _shear_from_beams(calc: Calculation, joints: JointSet, edition: Assessment, heights: tuple[Term, Term]) -> Term:
    """Record and return the joint's shear when its beams hinge at their expected strength."""

    def hinge(beam: SwayingBeam) -> list[Term]:
        As, fy, d, bw, fc = tension_bars(beam, joints, with_slab=edition.counts_slab)
        T = beam.derive("T", EXPECTED.bars * fy * As, "force", msg("force in the tension bars"))
        block = joints.materials.block_depth(T=T, fc=EXPECTED.concrete * fc, bw=bw)
        a = beam.derive("a", block, "length", msg("depth of the stress block"))
        return beam.resolved(T, beam.derive("Mpr", hinge_moment(T=T, d=d, a=a), "moment", msg("moment at the hinge")))

    def shear(sway: Sway) -> Term:
        forces, moments = zip(*map(hinge, sway.beams(joints)), strict=True)
        Vcol = sway.calc.derive("Vcol", shear_in_column(total(moments), *heights), "force", msg("shear in the column"))
        return sway.calc.derive("V_beams", total(forces) - Vcol, "force", msg("joint shear when the beams hinge"))

    return worse_sense(calc, shear, "force")


def _limit_by_columns(
    calc: Calculation, joints: JointSet, edition: Assessment, heights: tuple[Term, Term], at_hinges: Term
) -> tuple[Array, Term]:
    """Return where the columns' strength has a known upper bound, and the joint's shear as limited by that bound."""
    if not edition.columns_limit:
        return np.zeros(len(calc), dtype=bool), at_hinges
    moments, strength, planes = [], EXPECTED.of_columns(joints), joints.planes
    low, high = _unreduced_loads(joints)
    for rows, acts in ColumnPair(joints).sides.values():
        column = joints.columns.take(rows)
        load = np.clip(strength.best_load(rows, planes.axis), low[rows], high[rows])
        moment = strength.moment(rows, planes.axis, load[:, None])[:, 0] * column.height / column.clear_height
        # Of a turned column only a lower bound is known.
        known = (column.steel.basis == DETAILED) & (abs(np.sin(2 * column.turn)) < 1e-3) & (moment > 0)
        moments.append(np.where(acts, np.where(known, moment, np.nan), 0))
    bounded = np.isfinite(sum(moments))
    meaning = msg("greatest expected moments of the columns, carried to the joint's centre")
    Mc = calc.given("sum_Mc", np.where(bounded, sum(moments), 0), "moment", meaning, bounded)
    depth = pick(lesser_depth(joints.beams, joints.steel), planes.beam, np.inf).min(axis=1)
    d = calc.given("d_min", depth, "length", msg("least effective depth of the beams"), bounded)
    limit = Mc / (LEVER_ARM * d) - shear_in_column(Mc, *heights)
    limit = calc.derive("V_columns", limit, "force", msg("joint shear when the columns hinge"), bounded)
    known_here = calc.given("known", bounded, "count", msg("1 where the columns' strength is known"), ~bounded)
    return bounded, where(known_here > 0, minimum(at_hinges, limit), at_hinges)


def _unreduced_loads(joints: JointSet) -> tuple[Array, Array]:
    """Return the least and the greatest axial load of each column under the unreduced earthquake.

    The exported range was divided by R, so it is widened about its middle.
    """
    columns = joints.columns
    low, high = columns.least_seismic_load, columns.most_seismic_load
    is_range = columns.loads_known & ((high > low) | (joints.combinations.seismic.sum() > 1))
    middle, swing = (low + high) / 2, GREATEST_R * (high - low) / 2
    return np.where(is_range, middle - swing, -np.inf), np.where(is_range, middle + swing, np.inf)


def _strength(calc: Calculation, joints: JointSet, edition: Assessment) -> Term:
    """Record and return the joint's lower-bound shear strength times κ: Equation 10-4."""
    k, classes, spacing = edition.k, classify(joints), joint_hoop_spacing(joints)
    if edition.hoops_conform is not None:
        classes = classes._replace(conforming=np.full(len(calc), edition.hoops_conform))
    hc, bj, fc = panel(calc, joints, edition.joint_strength.effective_width)
    Aj = calc.derive("Aj", bj * hc, "area", msg("effective joint area"))
    calc.label(msg("class in this direction"), objects(CLASS_WORDS)[classes.kind])
    calc.given("transverse", classes.transverse, "count", msg("1 with a wide transverse beam on each side"))
    calc.given("s", spacing, "length", msg("spacing of the hoops"), np.isfinite(spacing))
    calc.given("conforming", classes.conforming, "count", msg("1 with joint hoops at hc / 2 or closer"))
    calc.add_note(np.isnan(spacing), msg("no Joint hoops are given, so the joint is nonconforming"))
    gamma = calc.given("gamma", classes.gamma, "number", msg("coefficient for the joint's class, in psi"))
    coefficient = (gamma if k.inch_pound else 0.083 * gamma) * lightweight_factor(calc, joints.lightweight[calc.joint])
    Vj = calc.derive("Vj", coefficient * k.root(fc) * Aj, "force", msg("lower-bound shear strength"))
    kappa = calc.given("kappa", knowledge_factor(joints.settings), "number", msg("knowledge factor"))
    return calc.derive("kappa_Vj", kappa * Vj, "force", msg("shear strength that may be counted"))
