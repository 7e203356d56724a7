"""The shear of beams and columns at the joint: 18.6.5, 18.7.6, 18.4.2.3, 18.4.3.1 and 18.3.3, with 22.5."""

from typing import NamedTuple

import numpy as np

from jointcheck.arrays import Array, per_row, pick, text_where
from jointcheck.calculation import needs
from jointcheck.calculation.basis import DETAILED, UNKNOWN
from jointcheck.calculation.terms import Term, exceeds, maximum, minimum, where
from jointcheck.calculation.working import Calculation
from jointcheck.codes.aci.beams import stirrup_spacing
from jointcheck.codes.aci.constants import Constants
from jointcheck.codes.aci.edition import ConcreteEdition
from jointcheck.codes.aci.formulas.member_shear import MemberShear as MemberShear
from jointcheck.codes.aci.formulas.member_shear import concrete_shear as concrete_shear
from jointcheck.codes.aci.joint_hoops import least_ties
from jointcheck.codes.aci.materials import lightweight_factor
from jointcheck.codes.common.beam_ends import BeamEnds, about_beam, at_beams, lesser_depth, need_bars, need_stirrups
from jointcheck.codes.common.column_ends import (
    NO_HOOP_GRADE,
    Directions,
    at_column_ends,
    both_directions,
    need_column_bars,
    need_hoops,
)
from jointcheck.codes.common.hinges import far_hinges, known_basis, moment_shares, near_hinges
from jointcheck.codes.edition import Clauses, Rule, by_frame_type
from jointcheck.gathering.jointset import JointSet
from jointcheck.gathering.reinforcement import beam_steel
from jointcheck.gathering.strengths import ColumnStrength
from jointcheck.messages import msg

MOMENT_FRAME_OVERSTRENGTH = 3.0  # Ω0 of ASCE 7 and SNI 1726, where the settings give none
SHORT_COLUMN = 5  # clear height over depth


def load_for_concrete_shear(*, Ag: Term, fc: Term) -> Term:
    """Return the axial load below which a special frame's column has no Vc, if sway gives half of its shear."""
    return Ag * fc / 20


def steel_shear(*, Av: Term, fyt: Term, s: Term, fc: Term, b: Term, d: Term, k: Constants) -> Term:
    """Return Vs, the shear that the stirrups or hoops carry, up to the code's cap."""
    return minimum(Av * minimum(fyt, k.mpa(420)) * d / s, k.either(0.66, 8) * k.root(fc) * b * d)


def shear_spacing(*, Vs: Term, fc: Term, b: Term, d: Term, k: Constants) -> Term:
    """Return the widest spacing of legs that must carry the shear Vs: Tables 9.7.6.2.2 and 10.7.6.5.2."""
    return where(Vs > k.either(0.33, 4) * k.root(fc) * b * d, 0.5, 1) * stirrup_spacing(d=d, k=k)


class _Demand(NamedTuple):
    Ve: Term
    mostly_sway: Array | bool = False  # so that the concrete's share may be lost
    at_nominal_moment: Term | None = None  # the shear below which a member is weaker in shear than in bending


class _Web(NamedTuple):
    b: Term
    d: Term
    fc: Term
    Av: Term
    fyt: Term
    s: Term


def beam_capacity_shear(joints: JointSet, edition: ConcreteEdition) -> Calculation:
    """Check each beam end for the shear of gravity with both ends hinging, or the analysed shear if larger."""
    ends = at_beams(joints)
    at_hinges, sway, Vu = _beam_hinge_shear(ends, joints, edition)
    Ve = _record_design_shear(ends.calc, maximum(at_hinges, Vu))
    # With no gravity shear known, counting Vc keeps a failure certain.
    return _check_beam_strength(ends, edition, _Demand(Ve, _has_beam_forces(ends) & (sway >= Ve / 2).value), Vu)


def beam_lesser_shear(joints: JointSet, edition: ConcreteEdition) -> Calculation:
    """Check each beam end for the lesser of the hinges' shear and the shear with twice the earthquake.

    The second is taken as twice the analysed shear, which is its upper bound.
    """
    ends = at_beams(joints)
    at_hinges, _, Vu = _beam_hinge_shear(ends, joints, edition)
    amplified = _amplified_shear(ends.calc, edition.member_shear.beam_amplification, Vu)
    return _check_beam_strength(
        ends, edition, _Demand(_record_design_shear(ends.calc, maximum(minimum(at_hinges, amplified), Vu))), Vu
    )


def beam_analysed_shear(joints: JointSet, edition: ConcreteEdition) -> Calculation:
    """Check each beam end for the greatest shear of the analysis."""
    calc, beams, steel = ends = at_beams(joints)
    need_bars(calc, beams, steel)
    Vu = _record_analysed_shear(calc, np.nan_to_num(beams.shear))
    return _check_beam_strength(ends, edition, _Demand(Vu), Vu)


def _has_beam_forces(ends: BeamEnds) -> Array:
    """Return for each beam end whether its gravity shear and its analysed shear are both known."""
    return np.asarray(np.isfinite(ends.beams.gravity_high + ends.beams.shear))


def _beam_hinge_shear(ends: BeamEnds, joints: JointSet, edition: ConcreteEdition) -> tuple[Term, Term, Term]:
    """Return three shears of each beam end: of both hinges with gravity, of the hinges alone, and as analysed."""
    (calc, beams, steel), frame, far = ends, edition.frames[joints.frame_type], beam_steel(ends.beams.far_bars)
    need_bars(calc, beams, steel)
    far_end_hinges = np.isin(beams.far_end, ("column", "wall"))
    calc.mark_missing(
        far_end_hinges & (far.basis == UNKNOWN),
        per_row("the far end of beam {label}: {reason}", label=beams.label, reason=far.missing),
    )
    calc.limit_basis(np.where(far_end_hinges, far.basis, DETAILED))
    calc.mark_missing(beams.clear_span <= 0, per_row("beam {label} has no clear span", label=beams.label))
    near_moments = [np.where(beams.cantilever, 0, moment) for moment in near_hinges(joints, frame)]
    far_moments = [np.where(far_end_hinges, moment, 0) for moment in far_hinges(joints, frame)]
    hogging = calc.given("Mpr_neg", near_moments[0], "moment", msg("hinge moment here, hogging"))
    sagging = calc.given("Mpr_pos", near_moments[1], "moment", msg("hinge moment here, sagging"))
    far_hogging = calc.given("Mfar_neg", far_moments[0], "moment", msg("hinge moment at the far end, hogging"))
    far_sagging = calc.given("Mfar_pos", far_moments[1], "moment", msg("hinge moment at the far end, sagging"))
    ln = calc.given("ln", beams.clear_span, "length", msg("clear span"))
    sway = calc.derive(
        "Vsway", (hogging + far_sagging) / ln, "force", msg("shear of the hinges, with this end hogging")
    )
    reverse = (sagging + far_hogging) / ln
    Vg = calc.given("Vg", np.nan_to_num(beams.gravity_high), "force", msg("greatest gravity shear"))
    Vg_least = calc.given("Vg_min", np.nan_to_num(beams.gravity_low), "force", msg("least gravity shear"))
    return (
        maximum(sway + Vg, reverse - Vg_least),
        maximum(sway, reverse),
        _record_analysed_shear(calc, np.nan_to_num(beams.shear)),
    )


def _check_beam_strength(ends: BeamEnds, edition: ConcreteEdition, demand: _Demand, Vu: Term) -> Calculation:
    """Compare the demand with each beam end's design shear strength, and return the calculation."""
    calc, beams, steel = ends
    calc.combination = text_where((Vu >= demand.Ve).value, beams.shear_combination)
    web = _Web(
        calc.given("bw", beams.web, "length", msg("width of the beam")),
        calc.given("d", lesser_depth(beams, steel), "length", msg("effective depth")),
        calc.given("fc", beams.fc, "stress", msg("concrete strength of the beam")),
        calc.given("Av", steel.stirrups.area, "area", msg("area of the legs")),
        calc.given("fyt", steel.fyt, "stress", msg("yield strength of the stirrups")),
        calc.given("s", steel.stirrups.spacing, "length", msg("spacing of the stirrups")),
    )
    Vc = concrete_shear(fc=web.fc, b=web.b, d=web.d, lam=lightweight_factor(calc, beams.lightweight), k=edition.k)
    _compare_with_strength(
        calc, demand, web, Vc, demand.mostly_sway & edition.member_shear.hinges_lose_concrete, edition
    )
    need_stirrups(calc, beams, steel)
    calc.mark_missing(
        np.isnan(steel.fyt), about_beam(beams, msg("fyt of its stirrups is not known", need=needs.DETAILS))
    )
    calc.withhold_pass(
        ~_has_beam_forces(ends),
        per_row(
            "beam {label} has no forces of seismic combinations, so its gravity shear is not known",
            label=beams.label,
            need=needs.FORCES,
        ),
    )
    return calc


def column_capacity_shear(joints: JointSet, edition: ConcreteEdition) -> Calculation:
    """Check each lower column for the shear when it hinges at both ends, as far as the beams can bend it."""
    rows, Vu = _start_column_check(joints)
    calc, column, frame = rows.calc, rows.zones.column, edition.frames[joints.frame_type]
    calc.limit_basis(column.foot_basis)
    calc.limit_basis(pick(known_basis(joints.steel.basis), joints.planes.beam, DETAILED).max(axis=1))
    column_hinge = _column_hinge(rows, joints, edition).value
    at_head, at_foot = (
        moment_shares(joints, frame)[0],
        np.where(rows.axis == 0, column.foot_moment_0, column.foot_moment_1),
    )
    head = calc.given(
        "M_head", np.fmin(at_head, column_hinge), "moment", msg("what the beams deliver at its head, at most Mpr")
    )
    foot = calc.given(
        "M_foot", np.fmin(at_foot, column_hinge), "moment", msg("what the beams deliver at its foot, at most Mpr")
    )
    sway = (head + foot) / calc.recorded("lu")
    Ve = _record_design_shear(calc, maximum(sway, Vu))
    at_nominal_moment = _shear_at_nominal_moment(rows, joints) if joints.frame_type == "special" else None
    _check_column_strength(rows, joints, edition, _Demand(Ve, (sway >= Ve / 2).value, at_nominal_moment))
    calc.mark_missing(
        np.isnan(at_head + at_foot) & (calc.demand > calc.capacity),
        msg(
            "it would fail at its own hinge moments, and the beams' bars, which may limit them, are not known",
            need=needs.BEAM_BARS,
        ),
    )
    return calc


def column_lesser_shear(joints: JointSet, edition: ConcreteEdition) -> Calculation:
    """Check each lower column for the lesser of its hinges' shear and the shear with the earthquake amplified."""
    rows, Vu = _start_column_check(joints)
    return _check_column_strength(
        rows, joints, edition, _Demand(_record_design_shear(rows.calc, _lesser_column_shear(rows, joints, edition, Vu)))
    )


def short_column_shear(joints: JointSet, edition: ConcreteEdition) -> Calculation:
    """Check a short column's shear as in an intermediate frame, and any other column's as analysed."""
    rows, Vu = _start_column_check(joints)
    tall = exceeds(rows.zones.column.clear_height, SHORT_COLUMN * rows.along)
    short = rows.calc.given("short", ~tall, "count", msg("1 where the clear height is at most five depths"))
    Ve = _record_design_shear(rows.calc, where(short > 0, _lesser_column_shear(rows, joints, edition, Vu), Vu))
    return _check_column_strength(rows, joints, edition, _Demand(Ve))


def column_analysed_shear(joints: JointSet, edition: ConcreteEdition) -> Calculation:
    """Check each lower column for the greatest shear of the analysis."""
    rows, Vu = _start_column_check(joints)
    return _check_column_strength(rows, joints, edition, _Demand(Vu))


def _start_column_check(joints: JointSet) -> tuple[Directions, Term]:
    """Start a shear check of each lower column in both directions.

    Return its rows and the analysed shear. The upper column is checked at its own top.
    """
    rows = both_directions(joints, at_column_ends(joints).take(np.arange(len(joints))))
    calc, column, loads = rows.calc, rows.zones.column, joints.lower_loads.take(rows.calc.joint)
    need_hoops(calc, rows.zones)
    need_column_bars(calc, column)
    calc.mark_missing(np.isnan(column.steel.fyt), NO_HOOP_GRADE)
    calc.mark_missing(~column.loads_known, joints.forces_missing)
    calc.mark_missing(column.clear_height <= 0, msg("the column has no clear height"))
    calc.limit_basis(column.steel.basis)
    calc.given("lu", column.clear_height, "length", msg("clear height"))
    shears = np.where(rows.lengthwise[:, None], loads.v2, loads.v3)
    return rows, _record_analysed_shear(
        calc, np.where(column.circular[:, None], np.hypot(loads.v2, loads.v3), shears).max(axis=1, initial=0)
    )


def _column_hinge(rows: Directions, joints: JointSet, edition: ConcreteEdition) -> Term:
    """Record and return Mpr, the lower column's greatest hinge moment over its seismic loads."""
    stress, factor = edition.member_shear.column_hinge(edition.frames[joints.frame_type])
    strength = ColumnStrength(joints.columns.take(np.arange(len(joints))), joints.materials, stress)
    moment = factor * _greatest_moment(rows, strength)
    return rows.calc.given("Mpr", moment, "moment", msg("greatest hinge moment of the column over its seismic loads"))


def _greatest_moment(rows: Directions, strength: ColumnStrength) -> Array:
    """Return the lower column's greatest strength over the range of its seismic loads."""
    joint, column = rows.calc.joint, rows.zones.column
    load = np.clip(strength.best_load(joint, rows.axis), column.least_seismic_load, column.most_seismic_load)
    return np.asarray(strength.moment(joint, rows.axis, load[:, None])[:, 0])


def _shear_at_nominal_moment(rows: Directions, joints: JointSet) -> Term:
    """Record and return the lower column's shear with its greatest nominal moment at both ends."""
    calc, moment = rows.calc, _greatest_moment(rows, joints.column_strength)
    Mn = calc.given("Mn", moment, "moment", msg("greatest nominal moment of the column over its seismic loads"))
    return calc.derive("V_Mn", 2 * Mn / calc.recorded("lu"), "force", msg("shear with that moment at both ends"))


def _lesser_column_shear(rows: Directions, joints: JointSet, edition: ConcreteEdition, Vu: Term) -> Term:
    """Return the lesser of the shear from the column's hinges and the amplified shear, but at least Vu.

    The beams do not limit the hinges' shear here.
    """
    factor = edition.member_shear.column_amplification or joints.settings.loads.omega0 or MOMENT_FRAME_OVERSTRENGTH
    at_hinges = 2 * _column_hinge(rows, joints, edition) / rows.calc.recorded("lu")
    return maximum(minimum(at_hinges, _amplified_shear(rows.calc, factor, Vu)), Vu)


def _check_column_strength(
    rows: Directions, joints: JointSet, edition: ConcreteEdition, demand: _Demand
) -> Calculation:
    """Compare the demand with each column's design shear strength, and return the calculation."""
    calc, column, hoops = rows.calc, rows.zones.column, rows.zones.hoops
    web = _Web(
        calc.given("b", rows.across, "length", msg("size of the column across the legs")),
        calc.given(
            "d",
            np.where(column.circular, 0.8 * rows.along, rows.along - column.steel.edge),
            "length",
            msg("effective depth"),
        ),
        calc.given("fc", column.fc, "stress", msg("concrete strength of the column")),
        calc.given("Av", rows.legs * hoops.leg_area, "area", msg("area of the legs")),
        calc.given("fyt", column.steel.fyt, "stress", msg("yield strength of the hoops")),
        calc.given("s", hoops.spacing, "length", msg("spacing of the hoops")),
    )
    Ag = calc.given("Ag", column.gross_area, "area", msg("gross area of the column"))
    Nu = calc.given("Nu", column.least_seismic_load, "force", msg("least axial load"))
    lam = lightweight_factor(calc, column.lightweight)
    Vc = edition.member_shear.concrete_with_load(fc=web.fc, b=web.b, d=web.d, lam=lam, Nu=Nu, Ag=Ag, k=edition.k)
    hinging = demand.mostly_sway & edition.member_shear.hinges_lose_concrete
    neglected = (Nu < 0).value | (hinging & (Nu < load_for_concrete_shear(Ag=Ag, fc=web.fc)).value)
    _compare_with_strength(calc, demand, web, Vc, neglected, edition)
    _limit_biaxial_shear(rows, joints, edition.member_shear.most_biaxial_sum)
    return calc


def _limit_biaxial_shear(rows: Directions, joints: JointSet, limit: float) -> None:
    """Fail a column whose shear ratios in the two directions add up to over `limit`: 22.5.1.11 of ACI 318-19.

    A round column is already checked for its resultant.
    """
    if np.isinf(limit):
        return
    calc, loads = rows.calc, joints.lower_loads.take(rows.calc.joint)
    ratios = np.where(rows.lengthwise[:, None], loads.v2, loads.v3) / calc.capacity[:, None]
    both = np.repeat((ratios[::2] + ratios[1::2]).max(axis=1, initial=0), 2)
    calc.fail(
        exceeds(both, limit) & ~rows.zones.column.circular & ~exceeds(calc.demand, calc.capacity),
        per_row("its ratios in the two directions add up to {sum:.2f}, over {limit:g}", sum=both, limit=limit),
    )


def _record_analysed_shear(calc: Calculation, shear: Array) -> Term:
    return calc.given("Vu", shear, "force", msg("greatest shear of the analysis"))


def _amplified_shear(calc: Calculation, factor: float, Vu: Term) -> Term:
    """Record the factor on the earthquake, and return the analysed shear times that factor."""
    return calc.given("omega", factor, "number", msg("factor on the earthquake, applied to the whole shear")) * Vu


def _record_design_shear(calc: Calculation, Ve: Term) -> Term:
    return calc.derive("Ve", Ve, "force", msg("design shear"))


def _compare_with_strength(
    calc: Calculation, demand: _Demand, web: _Web, Vc: Term, neglected: Array | bool, edition: ConcreteEdition
) -> None:
    """Compare the design shear with φ (Vc + Vs), and fail legs that are too few or too far apart.

    Vc is left out in the `neglected` rows.
    """
    k, Ve, (b, d, fc, Av, fyt, s) = edition.k, demand.Ve, web
    counts = calc.given("concrete", np.logical_not(neglected), "count", msg("1 where the concrete's share counts"))
    Vc = calc.derive("Vc", where(counts > 0, Vc, 0), "force", msg("shear carried by the concrete"))
    Vs = calc.derive(
        "Vs", steel_shear(Av=Av, fyt=fyt, s=s, fc=fc, b=b, d=d, k=k), "force", msg("shear carried by the steel")
    )
    rules = edition.member_shear
    brittle = demand.at_nominal_moment is not None and exceeds(demand.at_nominal_moment, Vc + Vs)
    calc.add_note(
        brittle & (rules.phi_brittle < rules.phi), msg("φ is lowered, as the column is weaker in shear than in bending")
    )
    phi = calc.given("phi", np.where(brittle, rules.phi_brittle, rules.phi), "number", msg("strength reduction factor"))
    calc.compare(Ve, calc.derive("phi_Vn", phi * (Vc + Vs), "force", msg("design shear strength")))
    # 9.6.3.1 and 10.6.2.1.
    least = least_ties(b=b, fc=fc, fyt=minimum(fyt, k.mpa(420)), k=k)
    needs_legs = exceeds(Ve, phi * Vc / 2)
    calc.fail(
        needs_legs & exceeds(least, Av / s),
        msg("the shear is over half of the concrete's design strength, and the legs are less than the least area"),
    )
    # A row that is too weak fails by its ratio, or is not judged if its demand is only a bound.
    calc.fail(
        needs_legs & ~exceeds(Ve, calc.capacity) & exceeds(s, shear_spacing(Vs=Ve / phi - Vc, fc=fc, b=b, d=d, k=k)),
        msg("the legs are too far apart to carry shear: over d / 2, or d / 4 where they carry much of it"),
    )


CLAUSES: Clauses = {
    "beam_shear": by_frame_type(
        special=Rule(beam_capacity_shear, "18.6.5"),
        intermediate=Rule(beam_lesser_shear, "18.4.2.3"),
        ordinary=Rule(beam_analysed_shear, "9.5.1.1"),
        gravity=Rule(beam_capacity_shear, "18.14.3.3(b), 18.6.5"),
    ),
    "column_shear": by_frame_type(
        special=Rule(column_capacity_shear, "18.7.6"),
        intermediate=Rule(column_lesser_shear, "18.4.3.1"),
        ordinary=Rule(short_column_shear, "18.3.3, 10.5.1.1"),
        gravity=Rule(column_capacity_shear, "18.14.3.3(c), 18.7.6"),
    ),
}
