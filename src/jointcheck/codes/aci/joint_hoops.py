"""The amount of hoops in the joint, which is that of the columns' ends: 18.8.3, 18.7.5.4 and 15.4.2.

Amounts are Ash / s; a circular hoop or a spiral counts as two legs.
"""

import math

import numpy as np

from jointcheck.arrays import Array, text_where
from jointcheck.calculation.terms import Term, maximum, where
from jointcheck.calculation.working import Calculation
from jointcheck.codes.aci.constants import Constants
from jointcheck.codes.aci.edition import ConcreteEdition
from jointcheck.codes.aci.formulas.joint_hoops import HoopAmount as HoopAmount
from jointcheck.codes.aci.formulas.joint_hoops import high_load
from jointcheck.codes.common.column_ends import (
    NO_HOOP_GRADE,
    Directions,
    at_column_ends,
    both_directions,
    in_the_joint,
    need_hoops,
)
from jointcheck.codes.common.offers import USUAL_SPACING, offer_hoops
from jointcheck.codes.edition import NOT_ASKED, Clauses, Rule, by_frame_type, in_special_frames
from jointcheck.gathering.jointset import JointSet
from jointcheck.messages import msg
from jointcheck.rebar.bars import ASSUMED_FY

HALVED = 0.5


def has_deep_part(joints: JointSet) -> Array:
    """Return for each joint whether a hoop lies outside the depth of the shallowest beam.

    Halving does not hold there.
    """
    spacing = np.nan_to_num(joints.columns.steel.joint_hoops.spacing[: len(joints)], nan=USUAL_SPACING)
    return np.asarray(joints.joints.top - joints.joints.soffit - joints.joints.shallowest >= spacing)


def amount_for_cover(*, bc: Term, Ag: Term, Ach: Term, fc: Term, fyt: Term) -> Term:
    """Return the Ash / s that makes up for the strength lost when the cover falls off."""
    return 0.3 * bc * (Ag / Ach - 1) * fc / fyt


def least_amount(*, bc: Term, fc: Term, fyt: Term, coefficient: float) -> Term:
    """Return the least Ash / s of rectangular confining hoops."""
    return coefficient * bc * fc / fyt


def amount_for_load(*, bc: Term, kf: Term, kn: Term, Pu: Term, fyt: Term, Ach: Term) -> Term:
    """Return the Ash / s that a column with a high axial load or a high f'c needs."""
    return 0.2 * kf * kn * Pu * bc / (fyt * Ach)


def spiral_ratio_for_cover(*, Ag: Term, Ach: Term, fc: Term, fyt: Term) -> Term:
    """Return the volume ratio ρs of a spiral that makes up for the strength lost when the cover falls off."""
    return 0.45 * (Ag / Ach - 1) * fc / fyt


def least_spiral_ratio(*, fc: Term, fyt: Term) -> Term:
    """Return the least volume ratio ρs of a confining spiral or of circular hoops."""
    return 0.12 * fc / fyt


def spiral_ratio_for_load(*, kf: Term, Pu: Term, fyt: Term, Ach: Term) -> Term:
    """Return the volume ratio ρs that a round column with a high axial load or a high f'c needs."""
    return 0.35 * kf * Pu / (fyt * Ach)


def spiral_amount(*, rho_s: Term, Dc: Term) -> Term:
    """Return the Ash / s that gives the volume ratio ρs, from ρs = 4 Asp / (Dc s) with Ash = 2 Asp."""
    return rho_s * Dc / 2


def strength_factor(*, fc: Term, k: Constants) -> Term:
    """Return kf, the factor by which stronger concrete needs more hoops."""
    return maximum(fc / k.mpa(175) + 0.6, 1)


def effectiveness_factor(*, nl: Term) -> Term:
    """Return kn, the factor on the amount of hoops for the number of bars that they hold, nl."""
    return nl / (nl - 2)


def least_ties(*, b: Term, fc: Term, fyt: Term, k: Constants) -> Term:
    """Return the least Av / s of ties, as in a joint outside a special frame: 15.4.2."""
    return maximum(k.either(0.062, 0.75) * k.root(fc), k.mpa(0.35)) * b / fyt


def joint_hoop_area(joints: JointSet, edition: ConcreteEdition) -> Calculation:
    """Check the amount of confining hoops in each joint, in both directions. Four wide beams may halve it."""
    rows = both_directions(joints, in_the_joint(joints))
    halved = edition.hoop_amount.halved(joints)[rows.calc.joint]
    _check_confinement(rows, joints, edition, _joint_concrete(rows, joints), halved)
    rows.calc.add_note(halved, msg("halved, as wide beams confine all four faces"))
    _note_continued_hoops(rows)
    return rows.calc


def deep_joint_hoop_area(joints: JointSet, edition: ConcreteEdition) -> Calculation:
    """Check for the full amount of hoops below the shallowest beam, in joints whose amount is otherwise halved."""
    deep = np.flatnonzero(edition.hoop_amount.halved(joints) & has_deep_part(joints))
    rows = both_directions(joints, in_the_joint(joints).take(deep))
    return _check_confinement(rows, joints, edition, _joint_concrete(rows, joints))


def column_hoop_area(joints: JointSet, edition: ConcreteEdition) -> Calculation:
    """Check the amount of confining hoops at each column's end, in both directions."""
    rows = both_directions(joints, at_column_ends(joints))
    return _check_confinement(rows, joints, edition, rows.zones.column.fc)


def joint_tie_area(joints: JointSet, edition: ConcreteEdition) -> Calculation:
    """Check that each joint outside a special frame has the least amount of ties, in both directions."""
    rows = both_directions(joints, in_the_joint(joints))
    b, fc, fyt = _record_inputs(rows, _joint_concrete(rows, joints), edition.k.mpa(420))
    _compare_with_provided(rows, joints, least_ties(b=b, fc=fc, fyt=fyt, k=edition.k))
    _note_continued_hoops(rows)
    return rows.calc


def _joint_concrete(rows: Directions, joints: JointSet) -> Array:
    """Return the greater of the column's and the joint's f'c.

    Stronger concrete needs more hoops, and a weaker floor does not allow fewer than the column needs.
    """
    return np.asarray(np.maximum(rows.zones.column.fc, joints.joints.fc[rows.calc.joint]))


def _record_inputs(rows: Directions, concrete: Array, strongest: Term) -> tuple[Term, Term, Term]:
    """Record and return the column's size across the legs, f'c, and fyt capped at `strongest`."""
    calc, column = rows.calc, rows.zones.column
    need_hoops(calc, rows.zones)
    no_grade = np.isnan(column.steel.fyt)
    calc.mark_missing(no_grade, NO_HOOP_GRADE)
    calc.add_note(no_grade, msg("fyt {fyt:g} MPa is assumed for the amount required", fyt=ASSUMED_FY))
    counted = np.minimum(np.nan_to_num(column.steel.fyt, nan=ASSUMED_FY), strongest.value)
    fc = calc.given("fc", concrete, "stress", msg("concrete strength of the column"))
    fyt = calc.given("fyt", counted, "stress", msg("yield strength of the hoops"))
    return calc.given("b", rows.across, "length", msg("size of the column across the legs")), fc, fyt


def _check_confinement(
    rows: Directions, joints: JointSet, edition: ConcreteEdition, fc: Array, halved: Array | bool = False
) -> Calculation:
    """Check the hoops against the amount that confinement requires, or half of it in `halved` rows."""
    calc, column, rules = rows.calc, rows.zones.column, edition.hoop_amount
    required = _confining_amount(rows, edition, *_record_inputs(rows, fc, edition.k.mpa(rules.strongest_hoop)))
    if np.any(halved):
        meaning = msg("0.5 where wide beams confine all four faces")
        required = calc.given("share", np.where(halved, HALVED, 1), "number", meaning) * required
    _compare_with_provided(rows, joints, required)
    calc.limit_basis(column.steel.hoop_basis)
    calc.withhold_pass(
        rules.depends_on_load & ~column.loads_known,
        msg("{reason}, and Pu over 0.3 Ag f'c could need more", reason=joints.forces_missing),
    )
    return calc


def _confining_amount(rows: Directions, edition: ConcreteEdition, b: Term, fc: Term, fyt: Term) -> Term:
    """Record and return the Ash / s that Table 18.7.5.4 requires of a rectangular or a round column."""
    calc, column, rules = rows.calc, rows.zones.column, edition.hoop_amount
    ring, heavy = column.circular, rules.heavily_loaded(column, edition.k)
    h = calc.given("h", rows.along, "length", msg("size of the column along the legs"))
    cover = calc.given("cover", column.steel.cover, "length", msg("clear cover to the hoops"))
    bc = calc.derive("bc", b - 2 * cover, "length", msg("core across the legs, to the outside of the hoops"))
    is_round = calc.given("round", ring, "count", msg("1 for a round column"), ring) > 0
    Ag = calc.derive("Ag", where(is_round, math.pi / 4 * b * h, b * h), "area", msg("gross area of the column"))
    Ach = calc.derive(
        "Ach", where(is_round, math.pi / 4 * bc * bc, bc * (h - 2 * cover)), "area", msg("area of the core")
    )
    for_cover = amount_for_cover(bc=bc, Ag=Ag, Ach=Ach, fc=fc, fyt=fyt)
    least = least_amount(bc=bc, fc=fc, fyt=fyt, coefficient=rules.least_coefficient)
    hoops = [
        calc.derive("Ash_a", for_cover, "area_per_length", msg("to make up for the lost cover"), ~ring),
        calc.derive("Ash_b", least, "area_per_length", msg("the least amount"), ~ring),
    ]
    spirals = [spiral_ratio_for_cover(Ag=Ag, Ach=Ach, fc=fc, fyt=fyt), least_spiral_ratio(fc=fc, fyt=fyt)]
    Pu = calc.given("Pu", column.most_load, "force", msg("largest compression"), rules.depends_on_load)
    meaning = msg("load above which the amount depends on it")
    calc.derive("P_high", high_load(Ag=Ag, fc=fc), "force", meaning, rules.depends_on_load)
    if heavy.any():
        calc.combination = text_where(heavy, column.most_load_combination)
        applies = (
            calc.given("heavy", heavy & np.isfinite(Pu.value), "count", msg("1 where the load or f'c is high")) > 0
        )
        kf = calc.derive(
            "kf", strength_factor(fc=fc, k=edition.k), "number", msg("factor for concrete strength"), heavy
        )
        # With no legs known, the known side assumes what a heavy load demands anyway: every bar held.
        held = np.where(rows.zones.legs_known, rows.zones.bars_held, np.maximum(column.steel.number, 8))
        nl = calc.given("nl", held, "count", msg("bars held by a hoop's corner or a hook"), heavy & ~ring)
        kn = calc.derive("kn", effectiveness_factor(nl=nl), "number", msg("factor for the bars held"), heavy & ~ring)
        by_load = where(applies, amount_for_load(bc=bc, kf=kf, kn=kn, Pu=Pu, fyt=fyt, Ach=Ach), 0)
        hoops.append(calc.derive("Ash_c", by_load, "area_per_length", msg("for the high axial load"), heavy & ~ring))
        spirals.append(where(applies, spiral_ratio_for_load(kf=kf, Pu=Pu, fyt=fyt, Ach=Ach), 0))
    if not ring.any():
        return maximum(*hoops)
    rho_s = calc.derive("rho_s", maximum(*spirals), "percent", msg("volume ratio of the spiral or hoops"), ring)
    return where(is_round, spiral_amount(rho_s=rho_s, Dc=bc), maximum(*hoops))


def _compare_with_provided(rows: Directions, joints: JointSet, required: Term) -> None:
    """Compare the required Ash / s with what the hoops provide, and suggest hoops where none are known."""
    calc, hoops = rows.calc, rows.zones.hoops
    required = calc.derive("Ash_req", required, "area_per_length", msg("Ash / s required"))
    legs = calc.given("n", rows.legs, "count", msg("legs along this direction"))
    Ab = calc.given("Ab", hoops.leg_area, "area", msg("area of one leg"))
    s = calc.given("s", hoops.spacing, "length", msg("spacing of the hoops"))
    calc.compare(required, calc.derive("Ash_prov", legs * Ab / s, "area_per_length", msg("Ash / s provided")))
    offer_hoops(rows, joints.settings)


def _note_continued_hoops(rows: Directions) -> None:
    """Add a note where the column's hoops are taken to continue through the joint."""
    continued = ~rows.zones.column.steel.own_joint_hoops & np.isfinite(rows.zones.hoops.spacing)
    rows.calc.add_note(continued, msg("the column's hoops are taken to continue through the joint"))


CLAUSES: Clauses = {
    "joint_hoop_area": by_frame_type(
        special=Rule(joint_hoop_area, "18.8.3, 18.7.5.4"),
        intermediate=Rule(joint_tie_area, "15.4.2"),
        ordinary=Rule(joint_tie_area, "15.4.2"),
        gravity=Rule(joint_hoop_area, "18.14.3.3(d), 18.7.5.4"),
    ),
    "deep_joint_hoop_area": in_special_frames(Rule(deep_joint_hoop_area, "18.8.3.2, 18.7.5.4")),
    "column_hoop_area": by_frame_type(
        special=Rule(column_hoop_area, "18.7.5.4"),
        intermediate=NOT_ASKED,
        ordinary=NOT_ASKED,
        gravity=Rule(column_hoop_area, "18.14.3.3(c), 18.7.5.4"),
    ),
}
