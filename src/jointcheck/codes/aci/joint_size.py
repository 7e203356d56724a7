"""The joint's size for the beams that meet it and the bars that pass it: 18.8.2.3, 18.8.2.4 and 18.8.3.3."""

from typing import NamedTuple

import numpy as np

from jointcheck.arrays import per_row, pick
from jointcheck.calculation import needs
from jointcheck.calculation.terms import Term
from jointcheck.calculation.working import Calculation
from jointcheck.codes.aci.edition import ConcreteEdition
from jointcheck.codes.aci.joint_shear import covers_face_width
from jointcheck.codes.common.beam_ends import (
    NO_BAR_SIZE,
    BeamEnds,
    about_beam,
    at_bar_faces,
    at_beams,
    inside_stirrups,
    lesser_depth,
    need_bars,
    smallest_bar,
)
from jointcheck.codes.common.offers import offer_bar
from jointcheck.codes.edition import Clauses, Rule, in_special_frames
from jointcheck.gathering.jointset import JointSet
from jointcheck.messages import msg
from jointcheck.rebar.bars import ASSUMED_BAR, ASSUMED_FY


def depth_for_bars(joints: JointSet, edition: ConcreteEdition) -> Calculation:
    """Check that each column is deep enough, in bar diameters, for the beam bars that pass through it."""
    calc, beams, steel, bars, _, _, size = at_bar_faces(joints)
    calc.waive(~np.concatenate(joints.partly_passes_through), msg("no beam bars pass through in this direction"))
    need_bars(calc, beams, steel)
    fy, light = np.nan_to_num(steel.fy, nan=ASSUMED_FY), joints.lightweight[calc.joint]
    diameters = edition.anchorage.diameters_through(fy=fy, lightweight=light, k=edition.k)
    n = calc.given("n", diameters, "number", msg("bar diameters that the column must be deep"))
    db = calc.given("db", bars.db, "length", msg("largest bar"))
    hc = calc.given("hc", size, "length", msg("size of the column along the bars"))
    calc.compare(calc.derive("hc_min", n * db, "length", msg("least size of the column")), hc)
    calc.mark_missing(np.isnan(bars.db), about_beam(beams, NO_BAR_SIZE))
    offer_bar(calc, np.isnan(bars.db), size / diameters, joints.settings)
    return calc


def depth_for_beam(joints: JointSet, edition: ConcreteEdition) -> Calculation:
    """Check that the column's size along each beam is at least half of that beam's depth."""
    calc, beams, _ = at_beams(joints)
    hb = calc.given("hb", beams.depth, "length", msg("depth of the beam"))
    hc = calc.given("hc", joints.faces.hc, "length", msg("size of the column along the beam"))
    calc.compare(calc.derive("hc_min", hb / 2, "length", msg("least size of the column")), hc)
    return calc


class OuterBars(NamedTuple):
    """Beam bars outside the core, which need stirrups through the joint unless a transverse beam covers them."""

    ends: BeamEnds
    d: Term
    db: Term
    dh: Term
    fy: Term

    def tied_within(self, widest: Term) -> Calculation:
        """Compare the spacing of the beam's stirrups through the joint with `widest`, and return the calculation."""
        calc, beams, steel = self.ends
        limit = calc.derive("s_max", widest, "length", msg("widest spacing allowed"))
        s = calc.given("s", steel.joint_stirrups.spacing, "length", msg("spacing of the stirrups through the joint"))
        calc.compare(s, limit)
        calc.mark_missing(
            np.isnan(s.value),
            per_row(
                "bars of beam {label} lie outside the core, and the schedule gives no Joint stirrups for them",
                label=beams.label,
                need=needs.DETAILS,
            ),
        )
        calc.mark_missing(np.isnan(self.db.value), about_beam(beams, NO_BAR_SIZE))
        return calc


def outer_bars(joints: JointSet) -> OuterBars:
    """Start a check of the beam bars that pass outside the column's core.

    A beam is waived if it has no such bars, or if transverse beams confine them.
    """
    calc, beams, steel = ends = at_beams(joints)
    column = joints.columns.take(calc.joint)
    inset = (
        inside_stirrups(steel) + np.nan_to_num(np.fmin(steel.top.least_db, steel.bottom.least_db), nan=ASSUMED_BAR) / 2
    )
    core = np.where(beams.face % 2, column.depth, column.width) / 2 - column.steel.cover
    covering = joints.faces_where(covers_face_width(joints.faces))
    beside = 1 - beams.face % 2
    beyond = [sign * beams.offset + beams.web / 2 - inset - core for sign in (1, -1)]
    exposed = [
        (gap > 0) & ~pick(covering.ravel(), 4 * calc.joint + beside + turn, False)
        for gap, turn in zip(beyond, (0, 2), strict=True)
    ]
    calc.waive(np.maximum(*beyond) <= 0, msg("the beam bars lie within the column's core"))
    calc.waive(
        np.isfinite(beyond[0]) & ~exposed[0] & ~exposed[1], msg("transverse beams confine the bars outside the core")
    )
    calc.given("x", np.maximum(*beyond), "length", msg("from the core to the outermost bar"))
    need_bars(calc, beams, steel)
    return OuterBars(
        ends,
        calc.given("d", lesser_depth(beams, steel), "length", msg("effective depth")),
        calc.given("db", smallest_bar(steel), "length", msg("smallest bar")),
        calc.given("dh", steel.joint_stirrups.db, "length", msg("diameter of the stirrups")),
        calc.given("fy", steel.fy, "stress", msg("yield strength of the bars")),
    )


def bars_outside_core(joints: JointSet, edition: ConcreteEdition) -> Calculation:
    """Check the spacing of the stirrups that hold beam bars outside the column's core."""
    bars = outer_bars(joints)
    return bars.tied_within(
        edition.beam_limits.hinge_hoop_spacing(d=bars.d, db=bars.db, dh=bars.dh, fy=bars.fy, k=edition.k)
    )


CLAUSES: Clauses = {
    "joint_depth_for_bars": in_special_frames(Rule(depth_for_bars, "18.8.2.3")),
    "joint_depth_for_beam": in_special_frames(Rule(depth_for_beam, "18.8.2.4")),
    "bars_outside_core": in_special_frames(Rule(bars_outside_core, "18.8.3.3")),
}
