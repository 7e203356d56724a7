"""The spacing of hoops and of their legs: 18.7.5.2, 18.7.5.3, 18.4.3.3, 25.7.2.1 and 15.4.2.2."""

from typing import NamedTuple

import numpy as np

from jointcheck.arrays import Array, write_where
from jointcheck.calculation import needs
from jointcheck.calculation.basis import DETAILED
from jointcheck.calculation.terms import Term, exceeds, maximum, minimum, where
from jointcheck.calculation.working import Calculation
from jointcheck.codes.aci.constants import LARGEST_BAR, Constants
from jointcheck.codes.aci.edition import ConcreteEdition
from jointcheck.codes.aci.formulas.hoop_spacing import HoopSpacing as HoopSpacing
from jointcheck.codes.aci.joint_hoops import has_deep_part
from jointcheck.codes.common.column_ends import NO_LEGS, HoopZones, at_column_ends, in_the_joint, need_hoops
from jointcheck.codes.edition import Clauses, Rule, by_frame_type
from jointcheck.gathering.jointset import JointSet
from jointcheck.messages import Message, msg
from jointcheck.rebar.bars import ASSUMED_FY
from jointcheck.units import show


def tie_spacing(*, side: Term, db: Term, dh: Term) -> Term:
    """Return the widest spacing of a column's ordinary ties: 25.7.2.1."""
    return minimum(16 * db, 48 * dh, side)


def spacing_for_gap(*, hx: Term, k: Constants) -> Term:
    """Return so, the hoop spacing that is allowed when the held bars are hx apart."""
    return minimum(maximum(k.mm(100) + (k.mm(350) - hx) / 3, k.mm(100)), k.mm(150))


def widest_gap(*, heavily_loaded: Term, k: Constants) -> Term:
    """Return the greatest hx allowed, the distance between held bars: 18.7.5.2(e) and (f)."""
    return where(heavily_loaded > 0, k.mm(200), k.mm(350))


def gap_between_held_bars(zones: HoopZones) -> Array:
    """Return hx for each column, with the legs spread as evenly as evenly spaced bars allow."""
    column, steel, gaps = zones.column, zones.column.steel, []
    for side, bars, legs in (
        (column.width, steel.along_width, zones.hoops.legs_0),
        (column.depth, steel.along_depth, zones.hoops.legs_1),
    ):
        share = np.where(np.isfinite(steel.least_db), np.ceil((bars - 1) / (legs - 1)) / (bars - 1), 1 / (legs - 1))
        gaps.append((side - 2 * steel.edge) * share)
    return np.where(column.circular, 0, np.maximum(*gaps))


class Spaced(NamedTuple):
    """A calculation that has recorded the hoops' spacing and what limits it."""

    calc: Calculation
    s: Term
    side: Term
    db: Term
    fy: Term

    def within(self, limit: Term) -> Calculation:
        """Compare the hoops' spacing with this limit, and return the calculation."""
        self.calc.compare(self.s, self.calc.derive("s_max", limit, "length", msg("widest spacing allowed")))
        return self.calc


def spaced(zones: HoopZones, by_bars: bool = True) -> Spaced:
    """Start a check of hoop spacing, and record the spacing, the column's least side and its bars.

    Unknown bars are taken at their best, so that a failure is certain. With `by_bars`, they also stop a pass.
    """
    column, steel = zones.column, zones.column.steel
    calc = Calculation(column.joint)
    need_hoops(calc, zones, legs=False)
    recorded = Spaced(
        calc,
        calc.given("s", zones.hoops.spacing, "length", msg("spacing of the hoops")),
        calc.given("b", np.minimum(column.depth, column.width), "length", msg("least side of the column")),
        calc.given("db", np.nan_to_num(steel.least_db, nan=LARGEST_BAR), "length", msg("smallest column bar")),
        calc.given("fy", np.nan_to_num(steel.fy, nan=ASSUMED_FY), "stress", msg("yield strength of the bars")),
    )
    if by_bars:
        _need_bar_size(calc, zones)
    return recorded


def _need_bar_size(calc: Calculation, zones: HoopZones) -> None:
    """Stop a pass where the size or grade of the column's bars is not known."""
    unknown = np.isnan(zones.column.steel.least_db + zones.column.steel.fy)
    calc.withhold_pass(unknown, msg("the size or grade of the column's bars is not known", need=needs.COLUMN_BARS))


def joint_hoop_spacing(joints: JointSet, edition: ConcreteEdition) -> Calculation:
    """Check the spacing of the confining hoops in each joint, and the gap between their legs."""
    return _check_confining_spacing(
        in_the_joint(joints), joints, edition, edition.hoop_amount.halved(joints) & ~has_deep_part(joints)
    )


def column_hoop_spacing(joints: JointSet, edition: ConcreteEdition) -> Calculation:
    """Check the spacing of the confining hoops at each column's end, and the gap between their legs."""
    return _check_confining_spacing(at_column_ends(joints), joints, edition)


def _check_confining_spacing(
    zones: HoopZones, joints: JointSet, edition: ConcreteEdition, halved: Array | bool = False
) -> Calculation:
    """Check the hoops' spacing s and the gap hx between held bars. `halved` rows get the wider spacing."""
    column, k, amount = zones.column, edition.k, edition.hoop_amount
    calc, s, side, db, fy = spaced(zones, by_bars=False)
    calc.withhold_pass(~zones.legs_known, NO_LEGS)
    _need_bar_size(calc, zones)
    gap = np.nan_to_num(gap_between_held_bars(zones))
    hx = calc.given("hx", gap, "length", msg("widest gap between held bars"), ~column.circular)
    so = calc.derive("so", spacing_for_gap(hx=hx, k=k), "length", msg("spacing that this gap allows"))
    limit = edition.hoop_spacing.special(side=side, db=db, so=so, fy=fy, k=k)
    if np.any(halved):
        confined = calc.given("confined", halved, "count", msg("1 where wide beams confine all four faces"))
        limit = where(confined > 0, edition.hoop_spacing.halved(side=side, so=so, k=k), limit)
    s_max = calc.derive("s_max", limit, "length", msg("widest spacing allowed"))
    meaning = msg("1 where the load or f'c is high")
    heavy = calc.given("heavy", amount.holds_every_bar(column, k), "count", meaning, amount.depends_on_load)
    hx_max = calc.derive(
        "hx_max", widest_gap(heavily_loaded=heavy, k=k), "length", msg("widest gap allowed"), ~column.circular
    )
    # Once hx passes its limit, no spacing will do; short of that, the spacing is what the engineer can act on.
    by_gap = hx / hx_max > maximum(s / s_max, 1 + 5e-7)
    calc.compare(
        calc.derive("gap", where(by_gap, hx, s), "length", msg("the governing one of s and hx")),
        calc.derive("gap_max", where(by_gap, hx_max, s_max), "length", msg("its limit")),
    )

    def gap_note(gap: float) -> Message:
        return msg("hx {gap}", gap=show(gap, "length", joints.settings.units))

    calc.add_note(by_gap.value, msg("hx governs: the legs are too far apart"))
    calc.add_note(~by_gap.value, write_where(gap > 0, gap_note, gap))
    calc.withhold_pass(
        amount.depends_on_load & ~column.loads_known & exceeds(hx, k.mm(200)),
        msg("{reason}, and Pu over 0.3 Ag f'c would need closer legs", reason=joints.forces_missing),
    )
    calc.limit_basis(np.where(np.isfinite(column.steel.least_db), column.steel.basis, DETAILED))
    return calc


def intermediate_hoop_spacing(joints: JointSet, edition: ConcreteEdition) -> Calculation:
    """Check the spacing of the hoops at each column's end in an intermediate frame."""
    zones = at_column_ends(joints)
    hoops = spaced(zones)
    dh = hoops.calc.given("dh", zones.hoops.db, "length", msg("diameter of the hoops"))
    return hoops.within(
        edition.hoop_spacing.intermediate(side=hoops.side, db=hoops.db, dh=dh, fy=hoops.fy, k=edition.k)
    )


def ordinary_tie_spacing(joints: JointSet, edition: ConcreteEdition) -> Calculation:
    """Check the spacing of the ties at each column's end in an ordinary frame."""
    zones = at_column_ends(joints)
    ties = spaced(zones)
    dh = ties.calc.given("dh", zones.hoops.db, "length", msg("diameter of the hoops"))
    return ties.within(tie_spacing(side=ties.side, db=ties.db, dh=dh))


def shallowest_beam(calc: Calculation, joints: JointSet) -> Term:
    """Record and return the depth of the shallowest beam at each row's joint."""
    return calc.given("hb", joints.joints.shallowest[calc.joint], "length", msg("depth of the shallowest beam"))


def joint_tie_spacing(joints: JointSet, edition: ConcreteEdition) -> Calculation:
    """Check that the ties in each joint are at most half of the shallowest beam's depth apart."""
    ties = spaced(in_the_joint(joints), by_bars=False)
    return ties.within(shallowest_beam(ties.calc, joints) / 2)


CLAUSES: Clauses = {
    "joint_hoop_spacing": by_frame_type(
        special=Rule(joint_hoop_spacing, "18.8.3, 18.7.5.2, 18.7.5.3"),
        intermediate=Rule(joint_tie_spacing, "15.4.2.2"),
        ordinary=Rule(joint_tie_spacing, "15.4.2.2"),
        gravity=Rule(joint_hoop_spacing, "18.14.3.3(d), 18.7.5.3"),
    ),
    "column_hoop_spacing": by_frame_type(
        special=Rule(column_hoop_spacing, "18.7.5.2, 18.7.5.3"),
        intermediate=Rule(intermediate_hoop_spacing, "18.4.3.3"),
        ordinary=Rule(ordinary_tie_spacing, "25.7.2.1"),
        gravity=Rule(column_hoop_spacing, "18.14.3.3(c), 18.7.5.3"),
    ),
}
