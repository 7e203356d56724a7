"""Beam bars that end in the joint: 21.7.2.3 and 21.7.5, with 12.2, 12.3 and 12.5. There is no seismic hook length."""

import numpy as np

from jointcheck.calculation import needs
from jointcheck.calculation.terms import Term, exceeds, maximum, minimum, reaches, term, where
from jointcheck.calculation.working import Calculation
from jointcheck.codes.aci import anchorage
from jointcheck.codes.aci.constants import LARGEST_BAR, Constants
from jointcheck.codes.aci.edition import ConcreteEdition
from jointcheck.codes.aci.ending_bars import (
    EndingBars,
    clear_spacing,
    compare_lengths,
    ending_bars,
    keep_within_column,
    keep_within_core,
)
from jointcheck.codes.common.beam_ends import NO_BAR_SIZE, about_beam
from jointcheck.gathering.jointset import JointSet
from jointcheck.messages import msg
from jointcheck.rebar.bars import ASSUMED_TIE

LIGHTWEIGHT = 1.3  # λ, which lengthens

NO_HEADED_BARS = msg("this edition accepts a mechanical anchor by its tests, and gives no length for one")


def in_tension(joints: JointSet, edition: ConcreteEdition) -> Calculation:
    """Check that the beam bars that end in each joint can be developed in tension."""
    bars = ending_bars(joints)
    calc = _compare(bars, _tension_length(bars, edition.k), joints)
    keep_within_column(joints, bars)
    return calc


def in_tension_and_compression(joints: JointSet, edition: ConcreteEdition) -> Calculation:
    """Check that the beam bars that end in each joint can be developed in both tension and compression."""
    bars = ending_bars(joints)
    calc = bars.faces.calc
    tension = calc.derive("l_tension", _tension_length(bars, edition.k), "length", msg("length required in tension"))
    compression = _compression_length(bars, edition)
    calc.add_note(exceeds(compression, tension), msg("development in compression governs"))
    _compare(bars, maximum(tension, compression), joints)
    keep_within_core(joints, bars)
    return calc


def _tension_length(bars: EndingBars, k: Constants) -> Term:
    """Record and return the length that hooked or straight bars need in tension."""
    calc, steel = bars.faces.calc, bars.faces.steel
    straight = steel.anchorage == "straight"
    lam = calc.given("lam", np.where(bars.light, LIGHTWEIGHT, 1), "number", msg("factor for lightweight concrete"))
    coating = np.where(steel.epoxy, np.where(straight, anchorage.EPOXY_STRAIGHT, anchorage.EPOXY_HOOK), 1)
    psi_e = calc.given("psi_e", coating, "number", msg("factor for epoxy coating"))
    basic = psi_e * lam * bars.fy * bars.db / k.capped_root(bars.fc)
    # The floor is printed as the lesser of the two, which the greater satisfies.
    hook = maximum(where(anchorage.well_covered(bars, k), 0.7, 1) * 0.24 * basic, 8 * bars.db, 150)
    ldg = calc.derive("ldg", hook, "length", msg("length of a hooked bar"), ~straight)
    if not straight.any():
        return ldg
    ld = calc.derive("ld", _straight_length(bars, basic), "length", msg("length of a straight bar"), straight)
    is_straight = calc.given("straight", straight, "count", msg("1 for straight bars")) > 0
    return where(is_straight, anchorage.with_length_outside_core(ld=ld, outside=bars.cover), ldg)


def _straight_length(bars: EndingBars, basic: Term) -> Term:
    """Return the length that a straight bar needs in tension: Equation 12-1, with Ktr as zero."""
    faces, calc = bars.faces, bars.faces.calc
    shown = faces.steel.anchorage == "straight"
    cast_below = np.where(faces.is_top, faces.beams.depth - faces.bars.centroid, faces.bars.centroid)
    factors = np.where(reaches(cast_below, 300), 1.3, 1) * np.where(faces.bars.db.round() <= 19, 0.8, 1)
    psi = calc.given("psi", factors, "number", msg("factors for the bars' level and size"), shown)
    nearest = np.minimum(
        bars.side_cover, np.minimum(faces.bars.outer_offset - faces.bars.db / 2, clear_spacing(faces) / 2)
    )
    meaning = msg("cover to the bar's centre, or half the pitch")
    cb = calc.given("cb", nearest + faces.bars.db / 2, "length", meaning, shown)
    return maximum(psi * basic / (1.1 * minimum(cb / bars.db, 2.5)), 300)


def _compression_length(bars: EndingBars, edition: ConcreteEdition) -> Term:
    """Record and return the length that the bars need in compression, with a hook's bend: 12.3.

    Hoops that are not known count as close, so that a failure is certain.
    """
    calc, hoops = bars.faces.calc, bars.hoops
    loose = exceeds(hoops.spacing, 100) | (hoops.db.round() < 13)
    psi_r = calc.given("psi_rc", np.where(loose, 1, 0.75), "number", msg("0.75 within close hoops"))
    bend = np.where(bars.faces.steel.anchorage == "hook", anchorage.bend_diameters(bars.db.value), 0)
    in_bend = calc.given("bend", bend, "count", msg("bar diameters that the hook's bend takes")) * bars.db

    def straight_part(psi_r: Term) -> Term:
        """Return the straight length needed in compression, with this factor for the hoops."""
        return edition.anchorage.compression(fy=bars.fy, db=bars.db, fc=bars.fc, lam=term(1), psi_r=psi_r, k=edition.k)

    calc.withhold_pass(
        np.isnan(hoops.spacing)
        & exceeds(straight_part(term(1)) + in_bend, bars.hc - bars.cover - bars.dh - ASSUMED_TIE),
        msg("it needs joint hoops at 100 mm or closer, and they are not known", need=needs.HOOPS),
    )
    return calc.derive("ldc", straight_part(psi_r), "length", msg("straight length required in compression")) + in_bend


def _compare(bars: EndingBars, required: Term, joints: JointSet) -> Calculation:
    """Compare the required length with the available one. Stop a pass if the bars or hoops leave it in doubt."""
    faces, calc = bars.faces, bars.faces.calc
    compare_lengths(bars, required)
    calc.limit_basis(joints.columns.steel.hoop_basis[calc.joint])
    calc.mark_missing(faces.steel.anchorage == "headed", NO_HEADED_BARS)
    calc.mark_missing(np.isnan(faces.bars.db), about_beam(faces.beams, NO_BAR_SIZE))
    calc.withhold_pass(exceeds(bars.db, LARGEST_BAR), msg("the code's formula covers no bar this large"))
    calc.withhold_pass(
        np.isnan(bars.hoops.db) & exceeds(calc.demand, calc.capacity - ASSUMED_TIE),
        msg("the size of the joint's hoops is not known", need=needs.HOOPS),
    )
    return calc
