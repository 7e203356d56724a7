"""Beam bars that end in the joint, developed in tension and in compression: 18.8.2.2, 18.8.5 and 25.4."""

import numpy as np

from jointcheck.arrays import Array
from jointcheck.calculation import needs
from jointcheck.calculation.terms import Term, exceeds, maximum, term, where
from jointcheck.calculation.working import Calculation
from jointcheck.codes.aci.constants import LARGEST_BAR, Constants
from jointcheck.codes.aci.edition import ConcreteEdition
from jointcheck.codes.aci.ending_bars import (
    EndingBars,
    clear_spacing,
    compare_lengths,
    ending_bars,
    keep_within_column,
    keep_within_core,
    side_cover,
)
from jointcheck.codes.aci.formulas.anchorage import HOOK_SIDE_COVER as HOOK_SIDE_COVER
from jointcheck.codes.aci.formulas.anchorage import Anchorage as Anchorage
from jointcheck.codes.aci.formulas.anchorage import well_covered as well_covered
from jointcheck.codes.aci.materials import LIGHTWEIGHT, lightweight_factor
from jointcheck.codes.common.beam_ends import NO_BAR_SIZE, about_beam, at_bar_faces, need_bars
from jointcheck.codes.common.offers import offer_bar
from jointcheck.codes.edition import Clauses, Rule, in_special_frames
from jointcheck.gathering.jointset import JointSet
from jointcheck.messages import msg
from jointcheck.rebar.bars import ASSUMED_FY, ASSUMED_TIE

EPOXY_HOOK, EPOXY_STRAIGHT = 1.2, 1.5
ENCLOSED_IN_COMPRESSION = 0.75  # ψr, within close hoops
HEADED_COVER = 2  # bar diameters

_TRIAL_SIZES = np.arange(1.0, 58.0)


def seismic_hook(*, fy: Term, db: Term, fc: Term, k: Constants) -> Term:
    """Return ldh of a hooked bar in a seismic joint of normal-weight concrete: 18.8.5.1."""
    return maximum(fy * db / (k.either(5.4, 65) * k.capped_root(fc)), 8 * db, k.mm(150))


def lightweight_seismic_hook(*, fy: Term, db: Term, fc: Term, factor: float, k: Constants) -> Term:
    """Return ldh of a hooked bar in a seismic joint of lightweight concrete."""
    return maximum(factor * fy * db / (k.either(5.4, 65) * k.capped_root(fc)), 10 * db, k.mm(190))


def straight_length(*, ldh: Term, cast_below: Term, top_factor: float, k: Constants) -> Term:
    """Return ld of a straight bar, as a multiple of ldh that depends on the concrete cast below it: 18.8.5.3."""
    return where(cast_below > k.mm(300), top_factor, 2.5) * ldh


def with_length_outside_core(*, ld: Term, outside: Term) -> Term:
    """Return ld, lengthened because the part outside the confined core counts at 1 / 1.6: 18.8.5.4."""
    return ld + outside * (1 - 1 / 1.6)


def bend_diameters(db: Array) -> Array:
    """Return the distance from the start of a standard hook's bend to its outside, in bar diameters.

    That is half of Table 25.3.1's bend, and the bar itself.
    """
    return np.where(db.round() > 25, 5, 4)


def seismic_anchorage(joints: JointSet, edition: ConcreteEdition) -> Calculation:
    """Check that the beam bars that end in each joint have room for the seismic development lengths."""
    bars, k, rules = ending_bars(joints), edition.k, edition.anchorage
    calc, fy, db, fc = bars.faces.calc, bars.fy, bars.db, bars.fc
    ldh = seismic_hook(fy=fy, db=db, fc=fc, k=k)
    if bars.light.any():
        longer = lightweight_seismic_hook(fy=fy, db=db, fc=fc, factor=rules.lightweight_factor, k=k)
        ldh = where(calc.given("light", bars.light, "count", msg("1 for lightweight concrete")) > 0, longer, ldh)
    required = _length_in_tension(bars, ldh, joints, edition, seismic=True)
    if rules.develops_compression:
        required = maximum(
            calc.derive("l_tension", required, "length", msg("length required in tension")),
            _length_in_compression(bars, edition),
        )
    _compare_with_available(bars, required, joints, k)
    keep_within_core(joints, bars)
    hooked = np.isnan(db.value) & (bars.faces.steel.anchorage == "hook") & ~bars.faces.through
    if hooked.any():
        offer_bar(calc, hooked, largest_hooked_bar(bars, edition), joints.settings)
    return calc


def general_anchorage(joints: JointSet, edition: ConcreteEdition) -> Calculation:
    """Check that the beam bars that end in each joint have room for the development lengths of 25.4."""
    bars = ending_bars(joints)
    calc, straight = bars.faces.calc, bars.faces.steel.anchorage == "straight"
    calc.mark_missing(straight, msg("straight bars are covered only where the seismic lengths apply"))
    ldh = edition.anchorage.general_hook(bars, lightweight_factor(calc, bars.light), edition.k)
    _compare_with_available(bars, _length_in_tension(bars, ldh, joints, edition, seismic=False), joints, edition.k)
    keep_within_column(joints, bars)
    return calc


def largest_hooked_bar(bars: EndingBars, edition: ConcreteEdition) -> Array:
    """Return the largest bar diameter whose seismic hook fits in the joint, in whole mm.

    Hoops that are not known are taken to be close.
    """
    k, rules = edition.k, edition.anchorage
    fy, fc, light = (
        term(np.nan_to_num(bars.fy.value, nan=ASSUMED_FY)[:, None]),
        term(bars.fc.value[:, None]),
        bars.light[:, None],
    )
    db, longer = term(_TRIAL_SIZES), rules.lightweight_factor
    length = (
        np.where(
            light,
            lightweight_seismic_hook(fy=fy, db=db, fc=fc, factor=longer, k=k).value,
            seismic_hook(fy=fy, db=db, fc=fc, k=k).value,
        )
        * _epoxy_factor(bars)[:, None]
    )
    if rules.develops_compression:
        lam, psi_r = term(np.where(light, LIGHTWEIGHT, 1)), term(_enclosure_factor(bars, edition)[:, None])
        ldc = rules.compression(fy=fy, db=db, fc=fc, lam=lam, psi_r=psi_r, k=k)
        length = np.maximum(length, (ldc + bend_diameters(_TRIAL_SIZES) * db).value)
    return np.asarray((length <= (bars.hc - bars.cover - bars.dh).value[:, None]).sum(axis=1) * 1.0)


def _epoxy_factor(bars: EndingBars) -> Array:
    """Return ψe, the factor by which an epoxy coating lengthens the anchorage."""
    steel = bars.faces.steel
    return np.where(steel.epoxy, np.where(steel.anchorage == "straight", EPOXY_STRAIGHT, EPOXY_HOOK), 1)


def _enclosure_factor(bars: EndingBars, edition: ConcreteEdition) -> Array:
    """Return ψr, which shortens the length in compression within close hoops.

    Hoops that are not known count as close, so that a failure is certain.
    """
    loose = exceeds(bars.hoops.spacing, edition.k.mm(100)) | (
        bars.hoops.db.round() < edition.anchorage.least_enclosing_hoop
    )
    return np.where(loose, 1, ENCLOSED_IN_COMPRESSION)


def _length_in_tension(bars: EndingBars, ldh: Term, joints: JointSet, edition: ConcreteEdition, seismic: bool) -> Term:
    """Record and return the length that each row's hooked, straight or headed bars need in tension."""
    faces, calc, rules = bars.faces, bars.faces.calc, edition.anchorage
    straight, headed = faces.steel.anchorage == "straight", faces.steel.anchorage == "headed"
    ldh = calc.derive("ldh", ldh, "length", msg("length of a hooked bar"), ~headed)
    psi_e = calc.given("psi_e", _epoxy_factor(bars), "number", msg("factor for epoxy coating"))
    required = psi_e * ldh
    if straight.any():
        cast = np.where(faces.is_top, faces.beams.depth - faces.bars.centroid, faces.bars.centroid)
        below = calc.given("h_cast", cast, "length", msg("concrete cast below the bars"), straight)
        ld = psi_e * straight_length(ldh=ldh, cast_below=below, top_factor=rules.top_bar_factor, k=edition.k)
        ld = calc.derive("ld", ld, "length", msg("length of a straight bar"), straight)
        is_straight = calc.given("straight", straight, "count", msg("1 for straight bars")) > 0
        required = where(is_straight, with_length_outside_core(ld=ld, outside=bars.cover), required)
    if headed.any():
        is_headed = calc.given("headed", headed, "count", msg("1 for headed bars")) > 0
        ldt = calc.derive(
            "ldt", rules.headed(bars, psi_e, seismic, edition.k), "length", msg("length of a headed bar"), headed
        )
        required = where(is_headed, ldt, required)
        _limit_headed_bars(bars, joints, rules)
    return required


def _length_in_compression(bars: EndingBars, edition: ConcreteEdition) -> Term:
    """Record and return the length that the bars need in compression.

    A hook carries no compression, so the straight part before its bend must be long enough.
    """
    calc, k, rules = bars.faces.calc, edition.k, edition.anchorage
    lam = lightweight_factor(calc, bars.light)
    psi_r = calc.given("psi_rc", _enclosure_factor(bars, edition), "number", msg("0.75 within close hoops"))
    ldc = rules.compression(fy=bars.fy, db=bars.db, fc=bars.fc, lam=lam, psi_r=psi_r, k=k)
    ldc = calc.derive("ldc", ldc, "length", msg("straight length required in compression"))
    bend = np.where(bars.faces.steel.anchorage == "hook", bend_diameters(bars.db.value), 0)
    length = ldc + calc.given("bend", bend, "count", msg("bar diameters that the hook's bend takes")) * bars.db
    unenclosed = length.value + ldc.value * (1 / ENCLOSED_IN_COMPRESSION - 1)
    calc.withhold_pass(
        np.isnan(bars.hoops.spacing) & exceeds(unenclosed, bars.hc - bars.cover - bars.dh),
        msg("it needs joint hoops at 100 mm or closer, and they are not known", need=needs.HOOPS),
    )
    calc.add_note(exceeds(length, calc.recorded("l_tension")), msg("development in compression governs"))
    return length


def _compare_with_available(bars: EndingBars, required: Term, joints: JointSet, k: Constants) -> None:
    """Compare the required length with the available one. Stop a pass if the bars or hoops leave it in doubt."""
    faces, calc = bars.faces, bars.faces.calc
    compare_lengths(bars, required)
    calc.mark_missing(np.isnan(faces.bars.db), about_beam(faces.beams, NO_BAR_SIZE))
    calc.withhold_pass(exceeds(bars.db, k.mm(LARGEST_BAR)), msg("the code's formula covers no bar this large"))
    calc.withhold_pass(
        np.isnan(bars.hoops.db) & (calc.demand > calc.capacity - ASSUMED_TIE),
        msg("the size of the joint's hoops is not known", need=needs.HOOPS),
    )
    calc.limit_basis(joints.columns.steel.hoop_basis[calc.joint])


def _limit_headed_bars(bars: EndingBars, joints: JointSet, rules: Anchorage) -> None:
    """Fail headed bars, or stop them from passing, where the edition's rule for them does not hold."""
    faces, calc = bars.faces, bars.faces.calc
    headed = (faces.steel.anchorage == "headed") & ~faces.through
    uncovered = joints.frame_type not in rules.headed_bars_in
    calc.mark_missing(headed & uncovered, msg("this edition has no rule for headed bars in such a frame"))
    calc.mark_missing(headed & bars.light, msg("headed bars are not covered in lightweight concrete"))
    calc.fail(
        headed & (not uncovered) & (bars.fy.value.round() > rules.strongest_headed_bar),
        msg("a headed bar may have an fy of {limit:g} MPa at most", limit=rules.strongest_headed_bar),
    )
    calc.withhold_pass(
        headed & faces.is_top & (joints.upper.member[calc.joint] < 0),
        msg("headed top bars with no column above need a column stub or added vertical steel, which is not checked"),
    )


def headed_bar_spacing(joints: JointSet, edition: ConcreteEdition) -> Calculation:
    """Check the spacing of headed beam bars, and the cover beside them."""
    calc, beams, steel, bars, _, through, _ = faces = at_bar_faces(joints)
    need_bars(calc, beams, steel)
    db = calc.given("db", bars.db, "length", msg("largest bar"))
    clear = calc.given("s_clear", clear_spacing(faces), "length", msg("least clear spacing"))
    required, provided = edition.anchorage.headed_spacing(clear=clear, db=db, frame_type=joints.frame_type)
    calc.compare(
        calc.derive("s_min", required, "length", msg("spacing required")),
        calc.derive("s", provided, "length", msg("spacing provided")),
    )
    calc.mark_missing(np.isnan(bars.db), about_beam(beams, NO_BAR_SIZE))
    calc.fail(
        exceeds(HEADED_COVER * db, side_cover(joints, faces)), msg("a headed bar needs a side cover of two diameters")
    )
    return calc.take(np.flatnonzero((steel.anchorage == "headed") & ~through))


CLAUSES: Clauses = {
    "hook_length": in_special_frames(
        Rule(seismic_anchorage, "18.8.2.2, 18.8.5, 25.4.9"), Rule(general_anchorage, "25.4")
    ),
    "headed_bar_spacing": in_special_frames(
        Rule(headed_bar_spacing, "18.8.5.2, 25.4.4.1"), Rule(headed_bar_spacing, "25.4.4.1")
    ),
}
