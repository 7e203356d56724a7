"""Beams at the joint's faces: 18.6.2 to 18.6.4, 18.4.2, 18.3.2 and chapter 9."""

import numpy as np

from jointcheck.arrays import Array, per_row
from jointcheck.calculation.basis import DETAILED
from jointcheck.calculation.needs import DETAILS, FORCES
from jointcheck.calculation.terms import Term, exceeds, maximum, minimum, reaches, term, where
from jointcheck.calculation.working import Calculation
from jointcheck.codes.aci.constants import Constants
from jointcheck.codes.aci.edition import ConcreteEdition
from jointcheck.codes.aci.formulas.beams import BeamLimits as BeamLimits
from jointcheck.codes.aci.formulas.beams import least_steel as least_steel
from jointcheck.codes.aci.ties import least_tie
from jointcheck.codes.common.beam_ends import (
    NO_BAR_SIZE,
    BeamEnds,
    about_beam,
    at_beams,
    end_moments,
    lesser_depth,
    need_bars,
    need_end_moments,
    need_stirrups,
    smallest_bar,
)
from jointcheck.codes.common.limits import between_limits
from jointcheck.codes.edition import (
    NOT_ASKED,
    Clauses,
    Rule,
    by_frame_type,
    in_every_frame,
    in_special_frames,
)
from jointcheck.gathering.jointset import JointSet
from jointcheck.gathering.members import Beams
from jointcheck.gathering.reinforcement import BeamSteel, beam_steel
from jointcheck.messages import msg
from jointcheck.rebar.beam_sources import steel_for_moment

LEAST_BARS = 2
COLUMN_LOAD = 0.1  # of Ag f'c; with more compression a beam is tied as a column: 18.6.4.7 and 18.4.2.6

_NOT_DRAWN = msg("it needs the bars as drawn; these were sized to satisfy it", need=DETAILS)


def wide_hinge_hoop_spacing(*, d: Term, db: Term, dh: Term, k: Constants) -> Term:
    """Return the widest spacing of hoops where an intermediate frame's beam hinges: 18.4.2.4."""
    return minimum(d / 4, 8 * db, 24 * dh, k.mm(300))


def stirrup_spacing(*, d: Term, k: Constants) -> Term:
    """Return the widest spacing of stirrups that carry at most half of their greatest share: 9.7.6.2.2."""
    return minimum(d / 2, k.mm(600))


def width(joints: JointSet, edition: ConcreteEdition) -> Calculation:
    """Check that each beam's width lies between the least and the greatest allowed."""
    (calc, beams, _), limits = at_beams(joints), edition.beam_limits
    bw = calc.given("bw", beams.web, "length", msg("width of the beam"))
    hb = calc.given("hb", beams.depth, "length", msg("depth of the beam"))
    hc = calc.given("hc", joints.faces.hc, "length", msg("size of the column along the beam"))
    bc = calc.given("bc", joints.faces.width, "length", msg("size of the column across the beam"))
    e = calc.given("e", joints.faces.e, "length", msg("its eccentricity from the column's centre"))
    narrowest = calc.derive("bw_min", limits.least_width(hb=hb, k=edition.k), "length", msg("least width"))
    widest = calc.derive(
        "bw_max", bc + 2 * (limits.most_overhang(bc=bc, hc=hc, hb=hb) - e), "length", msg("greatest width")
    )
    between_limits(calc, bw, narrowest, widest)
    return calc


def clear_span(joints: JointSet, edition: ConcreteEdition) -> Calculation:
    """Check that each beam's clear span is at least four effective depths: 18.6.2.1(a).

    With no bars known, the whole depth stands in for d, which can prove a pass but not a failure.
    """
    calc, beams, steel = at_beams(joints)
    calc.waive(beams.cantilever, msg("a cantilever"))
    by_depth = reaches(beams.clear_span, 4 * beams.depth)
    effective = beams.depth - np.minimum(steel.top.centroid, steel.bottom.centroid)
    d = calc.given(
        "d", np.where(by_depth & np.isnan(effective), beams.depth, effective), "length", msg("effective depth")
    )
    ln = calc.given("ln", beams.clear_span, "length", msg("clear span"))
    calc.compare(calc.derive("ln_min", 4 * d, "length", msg("least clear span")), ln)
    calc.mark_missing(np.isnan(d.value), about_beam(beams, steel.missing))
    calc.limit_basis(np.where(by_depth, DETAILED, steel.basis))
    return calc


def moment_balance(joints: JointSet, edition: ConcreteEdition) -> Calculation:
    """Check the balance of each beam's moment strengths.

    Sagging needs a share of hogging, and the weakest strength at either end needs a share of the greatest.
    """
    calc, beams, steel = at_beams(joints)
    calc.waive(beams.cantilever, msg("a cantilever"))
    need_bars(calc, beams, steel)
    calc.mark_missing(steel.basis != DETAILED, _NOT_DRAWN)
    frame, strengths = edition.frames[joints.frame_type], joints.strengths
    share = calc.given("share", frame.sagging_share, "number", msg("share of the hogging strength"))
    hogging = calc.given("Mn_neg", strengths.bare_hogging, "moment", msg("nominal moment in hogging"))
    sagging = calc.given("Mn_pos", strengths.bare_sagging, "moment", msg("nominal moment in sagging"))
    greatest, least = _extreme_strengths(calc, joints, hogging, sagging)
    any_section = calc.given("share_any", frame.weakest_share, "number", msg("share of the greatest strength"))
    weakest_governs = any_section * greatest / least > share * hogging / sagging
    required = where(weakest_governs, any_section * greatest, share * hogging)
    calc.compare(
        calc.derive("M_req", required, "moment", msg("strength required")),
        calc.derive("Mn", where(weakest_governs, least, sagging), "moment", msg("strength provided")),
    )
    calc.add_note(
        weakest_governs.value, msg("the weakest section is held against the greatest strength at either face")
    )
    return calc


def _extreme_strengths(calc: Calculation, joints: JointSet, hogging: Term, sagging: Term) -> tuple[Term, Term]:
    """Record the greatest strength at a face that hinges, and the least strength at either end."""
    beams = joints.beams
    drawn, hinges = beam_steel(beams.far_bars).basis == DETAILED, np.isin(beams.far_end, ("column", "wall"))
    calc.withhold_pass(
        hinges & ~drawn,
        per_row("the far end of beam {label}: {reason}", label=beams.label, reason=_NOT_DRAWN),
    )
    far = np.where(drawn, joints.far_strengths, np.nan)
    here = np.array([hogging.value, sagging.value])
    greatest = np.fmax(here.max(axis=0), np.where(hinges, far.max(axis=0), np.nan))
    return (
        calc.given("Mn_max", greatest, "moment", msg("greatest strength at either face")),
        calc.given("Mn_min", np.fmin(here.min(axis=0), far.min(axis=0)), "moment", msg("least strength at either end")),
    )


def steel_ratio(joints: JointSet, edition: ConcreteEdition) -> Calculation:
    """Check that the steel ratios of each beam's top and bottom bars lie between the least and the greatest."""
    ends, least, (top, bottom) = _record_steel_ratios(joints, edition)
    calc = ends.calc
    high = calc.given(
        "rho_max", edition.beam_limits.most_steel(fy=ends.steel.fy, k=edition.k), "percent", msg("greatest ratio")
    )
    larger = calc.derive("rho", maximum(top, bottom), "percent", msg("the larger ratio"))
    between_limits(
        calc, larger, least, high, calc.derive("rho_less", minimum(top, bottom), "percent", msg("the smaller ratio"))
    )
    return calc


def least_steel_for_moment(joints: JointSet, edition: ConcreteEdition) -> Calculation:
    """Check that each beam's top and bottom have the least steel of 9.6.1.2.

    9.6.1.3 waives that for a face that has a third more steel than its moment needs.
    """
    (calc, beams, steel), least, ratios = _record_steel_ratios(joints, edition)
    required_and_provided = []
    for name, face, ratio, Mu in zip(
        ("top", "bottom"), (steel.top, steel.bottom), ratios, (beams.hogging, beams.sagging), strict=True
    ):
        d, materials = beams.depth - face.centroid, edition.materials
        area = steel_for_moment(Mu / materials.phi_tension, materials.block_stress * beams.fc, steel.fy, beams.web, d)
        meaning = msg("ratio that the moment needs, if known")
        for_moment = calc.given(f"rho_M_{name}", np.fmin(area / (beams.web * d), least.value), "percent", meaning)
        required_and_provided.append((minimum(least, 4 * for_moment / 3), ratio))
    (top_required, top), (bottom_required, bottom) = required_and_provided
    top_governs = top_required / top >= bottom_required / bottom
    calc.compare(
        calc.derive(
            "rho_req",
            where(top_governs, top_required, bottom_required),
            "percent",
            msg("least ratio of the governing face"),
        ),
        calc.derive("rho", where(top_governs, top, bottom), "percent", msg("its ratio")),
    )
    calc.mark_missing(
        np.isnan(beams.hogging + beams.sagging) & (calc.demand > calc.capacity),
        per_row("beam {label} has no end moments of load combinations", label=beams.label, need=FORCES),
    )
    return calc


def _record_steel_ratios(joints: JointSet, edition: ConcreteEdition) -> tuple[BeamEnds, Term, list[Term]]:
    """Start a check of steel ratios.

    Return the beam ends, the least ratio, and the top and bottom ratios. A beam with too few bars, or with so much
    steel that it is brittle, fails here in any frame.
    """
    calc, beams, steel = ends = at_beams(joints)
    need_bars(calc, beams, steel)
    bw = calc.given("bw", beams.web, "length", msg("width of the beam"))
    ratios = []
    for name, face, area, ratio in (
        ("top", steel.top, msg("area of the top bars"), msg("ratio of the top bars")),
        ("bottom", steel.bottom, msg("area of the bottom bars"), msg("ratio of the bottom bars")),
    ):
        As = calc.given(f"As_{name}", face.area, "area", area)
        d = calc.given(f"d_{name}", beams.depth - face.centroid, "length", msg("effective depth"))
        ratios.append(calc.derive(f"rho_{name}", As / (bw * d), "percent", ratio))
    fc = calc.given("fc", beams.fc, "stress", msg("concrete strength of the beam"))
    fy = calc.given("fy", steel.fy, "stress", msg("yield strength of the bars"))
    # Bars not yet chosen can still be raised to the lower limit.
    drawn = calc.given("drawn", steel.basis == DETAILED, "count", msg("1 for bars as drawn"), steel.basis != DETAILED)
    least = calc.derive(
        "rho_min", where(drawn > 0, edition.least_beam_steel(fc=fc, fy=fy), 0), "percent", msg("least ratio")
    )
    limits, materials, strengths = edition.beam_limits, edition.materials, joints.strengths
    too_few = (np.fmin(steel.top.number, steel.bottom.number) < LEAST_BARS) & (joints.frame_type in limits.two_bars_in)
    calc.fail(too_few, msg("a beam needs two bars at the top and two at the bottom"))
    ductile = limits.least_strain(
        yield_strain=steel.fy / materials.steel_modulus, crushing_strain=materials.crushing_strain
    )
    brittle = (steel.basis == DETAILED) & (np.minimum(strengths.hogging_strain, strengths.sagging_strain) < ductile)
    calc.fail(
        brittle, per_row("beam {label} has so much steel that its concrete would crush too soon", label=beams.label)
    )
    return ends, least, ratios


def hoop_spacing(joints: JointSet, edition: ConcreteEdition) -> Calculation:
    """Check the spacing of each beam's stirrups at the joint against the widest that its frame type allows."""
    calc, beams, steel = at_beams(joints)
    need_stirrups(calc, beams, steel)
    need_bars(calc, beams, steel)
    d = calc.given("d", lesser_depth(beams, steel), "length", msg("effective depth"))
    db = calc.given("db", smallest_bar(steel), "length", msg("smallest bar"))
    dh = calc.given("dh", steel.stirrups.db, "length", msg("diameter of the stirrups"))
    fy = calc.given("fy", steel.fy, "stress", msg("yield strength of the bars"))
    if joints.frame_type == "special":
        limit = edition.beam_limits.hinge_hoop_spacing(d=d, db=db, dh=dh, fy=fy, k=edition.k)
    elif joints.frame_type == "intermediate":
        limit = wide_hinge_hoop_spacing(d=d, db=db, dh=dh, k=edition.k)
    else:
        limit = stirrup_spacing(d=d, k=edition.k)
    s = calc.given("s", steel.stirrups.spacing, "length", msg("spacing of the stirrups"))
    calc.compare(s, calc.derive("s_max", limit, "length", msg("widest spacing allowed")))
    calc.mark_missing(np.isnan(limit.value), about_beam(beams, NO_BAR_SIZE))
    calc.fail(
        _needs_compression_bars(joints, edition) & ~_stirrups_count_as_ties(beams, steel),
        about_beam(beams, msg("it needs bars in compression, so its stirrups must have the size and spacing of ties")),
    )
    if joints.frame_type in ("special", "intermediate"):
        calc.withhold_pass(
            exceeds(beams.compression, COLUMN_LOAD * beams.web * beams.depth * beams.fc),
            about_beam(beams, msg("its compression is over Ag f'c / 10, so check its hoops as a column's, by hand")),
        )
    return calc


def _needs_compression_bars(joints: JointSet, edition: ConcreteEdition) -> Array:
    """Return for each beam whether a moment is more than a ductile section can carry with tension bars alone."""
    beams, steel, materials = joints.beams, joints.steel, edition.materials
    crushing, yield_strain = materials.crushing_strain, steel.fy / materials.steel_modulus
    strain = edition.beam_limits.least_strain(yield_strain=yield_strain, crushing_strain=crushing)
    strengths, kind = np.unique(beams.fc, return_inverse=True)
    block_share = np.array([materials.beta1(fc) for fc in strengths])[kind] * crushing / (crushing + strain)
    phi = materials.phi_flexure(strain=strain, yield_strain=yield_strain)
    per_depth_squared = phi * materials.block_stress * beams.fc * beams.web * block_share * (1 - block_share / 2)
    hogging = exceeds(beams.hogging, per_depth_squared * (beams.depth - steel.top.centroid) ** 2)
    return np.asarray(hogging | exceeds(beams.sagging, per_depth_squared * (beams.depth - steel.bottom.centroid) ** 2))


def _stirrups_count_as_ties(beams: Beams, steel: BeamSteel) -> Array:
    """Return for each beam whether its stirrups have the size and spacing of ties: 9.7.6.4.2 and 9.7.6.4.3.

    Stirrups or bars that are not known count as enough, so that a failure is certain.
    """
    stirrups, largest = steel.stirrups, np.maximum(steel.top.db, steel.bottom.db).round()
    too_thin = stirrups.db.round() < least_tie(db=term(largest)).value
    widest = np.minimum(np.minimum(16 * smallest_bar(steel), 48 * stirrups.db), np.minimum(beams.web, beams.depth))
    return np.asarray(~too_thin & ~exceeds(stirrups.spacing, widest))


def flexure(joints: JointSet, edition: ConcreteEdition) -> Calculation:
    """Check the exported hogging and sagging moments at each beam end against its design strength."""
    calc, beams, steel = at_beams(joints, twice=True)
    need_bars(calc, beams, steel)
    calc.mark_missing(steel.basis != DETAILED, _NOT_DRAWN)
    strengths, materials = joints.strengths, edition.materials
    Mu = end_moments(calc, joints)
    nominal = np.concatenate([strengths.bare_hogging, strengths.bare_sagging])
    Mn = calc.given("Mn", nominal, "moment", msg("nominal moment, by strain compatibility"))
    strain = np.concatenate([strengths.hogging_strain, strengths.sagging_strain])
    calc.given("eps_t", strain, "percent", msg("strain in the tension bars"))
    reduction = materials.phi_flexure(strain=strain, yield_strain=steel.fy / materials.steel_modulus)
    phi = calc.given("phi", reduction, "number", msg("strength reduction factor"))
    calc.compare(Mu, calc.derive("phi_Mn", phi * Mn, "moment", msg("design moment")))
    need_end_moments(calc, beams, Mu)
    at_centre = beams.station_gap < (beams.span - beams.reach) / 2
    calc.add_note(at_centre, msg("Mu is at the column's centre, as the export has no end offset"))
    return calc


CLAUSES: Clauses = {
    "beam_width": in_special_frames(Rule(width, "18.6.2.1")),
    "beam_clear_span": in_special_frames(Rule(clear_span, "18.6.2.1")),
    "beam_moment_balance": by_frame_type(
        special=Rule(moment_balance, "18.6.3.2"),
        intermediate=Rule(moment_balance, "18.4.2.2"),
        ordinary=NOT_ASKED,
        gravity=NOT_ASKED,
    ),
    "beam_steel_ratio": by_frame_type(
        special=Rule(steel_ratio, "18.6.3.1"),
        intermediate=Rule(least_steel_for_moment, "18.4.2.1, 9.6.1"),
        ordinary=Rule(least_steel_for_moment, "18.3.2, 9.6.1"),
        gravity=Rule(steel_ratio, "18.14.3.2(a), 18.6.3.1"),
    ),
    "beam_hoop_spacing": by_frame_type(
        special=Rule(hoop_spacing, "18.6.4.4"),
        intermediate=Rule(hoop_spacing, "18.4.2.4"),
        ordinary=Rule(hoop_spacing, "9.7.6.2.2"),
        gravity=Rule(hoop_spacing, "18.14.3.2(a)"),
    ),
    "beam_flexure": in_every_frame(Rule(flexure, "9.5.1.1")),
}
