"""ACI 318-25. Chapter 25 is known only from other programs; docs/other-codes.md says what that leaves unconfirmed."""

from dataclasses import replace

import numpy as np

from jointcheck.arrays import Array, pick
from jointcheck.calculation import needs
from jointcheck.calculation.terms import Term, exceeds, maximum, minimum, reaches, where
from jointcheck.calculation.working import Calculation
from jointcheck.codes import aci_318_19
from jointcheck.codes.aci import anchorage, joint_shear
from jointcheck.codes.aci.constants import LARGEST_BAR, Constants
from jointcheck.codes.aci.edition import ConcreteEdition
from jointcheck.codes.aci.ending_bars import EndingBars, ending_bars, keep_within_core
from jointcheck.codes.aci.materials import lightweight_factor
from jointcheck.codes.edition import FRAME_TYPES, Requirement, Rule, amend
from jointcheck.codes.questions import Duty
from jointcheck.gathering.jointset import JointSet
from jointcheck.messages import msg
from jointcheck.rebar.bars import ASSUMED_TIE


class Materials(aci_318_19.Materials):
    def phi_column(self, *, strain: Array, yield_strain: Array, load_share: Array, least: float) -> Array:
        """Return φ of a column, at most a line from 0.9 at Pn = 0.1 f'c Ag to `least` at the balanced load: 21.2.2.3.

        Each row of `strain` and `load_share` is one section's curve, from tension to compression.
        """
        by_strain = super().phi_column(strain=strain, yield_strain=yield_strain, load_share=load_share, least=least)
        curves = zip(yield_strain, strain, load_share, strict=True)
        balanced = np.array([np.interp(-at_yield, -strains, shares) for at_yield, strains, shares in curves])
        way_to_balanced = (load_share - 0.1) / np.maximum(balanced - 0.1, 1e-9)
        return np.asarray(np.minimum(by_strain, 0.9 - (0.9 - least) * way_to_balanced.clip(0, 1)))


class JointStrength(aci_318_19.JointStrength):
    def reinforced_to_confine(self, joints: JointSet, k: Constants) -> tuple[Array, Array]:
        """Return ACI 318-19's two answers, made false for each beam that covers too little of the face's area."""
        possibly, certainly = super().reinforced_to_confine(joints, k)
        large = _covers_face_area(joints)
        return possibly & large, certainly & large


def _covers_face_area(joints: JointSet) -> Array:
    """Return for each beam whether it covers 3/4 of the area of its face of the joint: 15.5.2.5(b).

    The face is as high as the deeper of the beams that cross it.
    """
    faces = joints.faces
    deeper = pick(joints.beams.depth, joints.planes.beam, 0.0).max(axis=1)[joints.beam_plane ^ 1]
    return reaches(faces.covered * np.minimum(faces.hb, deeper), joint_shear.CONFINING_SHARE * faces.width * deeper)


class BeamLimits(aci_318_19.BeamLimits):
    def least_width(self, *, hb: Term, k: Constants) -> Term:
        """Return the least width of a beam in a special frame."""
        return maximum(0.3 * hb, k.mm(250))

    def most_overhang(self, *, bc: Term, hc: Term, hb: Term) -> Term:
        """Return how far a wide beam may reach past each side of the column. The text has 0.7, and its figure 0.75."""
        return minimum(bc, 0.7 * hc)


def size_factor(db: Array) -> Array:
    """Return ψs of Table 25.4.3.2, the factor for the bar's size: up to No. 29, 36 and 43, and larger."""
    return np.select([db.round() <= size for size in (29, 36, 43)], [1.0, 1.15, 1.3], 1.5)


def _developed_stress(bars: EndingBars) -> Term:
    """Return the stress that the bars must develop: fy at the top and 1.25 fy at the bottom (18.3.2, 18.4.2.1).

    It is not known which bottom bars are the continuous ones, so all are taken to be.
    """
    calc = bars.faces.calc
    if all(step.symbol != "alpha" for step in calc.steps):
        calc.given("alpha", np.where(bars.faces.is_top, 1, 1.25), "number", msg("stress in the beam bars, over fy"))
    return calc.recorded("alpha") * bars.fy


class Anchorage(aci_318_19.Anchorage):
    headed_divisor = 38, 90

    def general_hook(self, bars: EndingBars, lam: Term, k: Constants) -> Term:
        """Return ldh of a hooked bar by the rule that is not seismic: 25.4.3.1.

        The reduction for ties round the hook is not taken.
        """
        calc = bars.faces.calc
        psi_s = calc.given("psi_s", size_factor(bars.db.value), "number", msg("factor for the bars' size"))
        covered = anchorage.well_covered(bars, k).value & ~exceeds(bars.db, k.mm(LARGEST_BAR))
        psi_cc = calc.given("psi_cc", np.where(covered, 0.7, 1), "number", msg("factor for the hook's cover"))
        resistance = k.either(4.16, 50) * lam * k.capped_root(bars.fc)
        return maximum(psi_s * psi_cc * _developed_stress(bars) * bars.db / resistance, 8 * bars.db, k.mm(150))

    def headed(self, bars: EndingBars, psi_e: Term, seismic: bool, k: Constants) -> Term:
        """Return ldt of a headed bar as in ACI 318-19, with 1.25 fy for bottom bars outside seismic joints too."""
        return super().headed(bars if seismic else bars._replace(fy=_developed_stress(bars)), psi_e, seismic, k)


def intermediate_anchorage(joints: JointSet, edition: ConcreteEdition) -> Calculation:
    """Check beam bars for the seismic lengths of 18.4.4.3, and hooked bottom bars for that of 25.4 too.

    A headed bar's length is the same in both.
    """
    calc, bars = anchorage.seismic_anchorage(joints, edition), ending_bars(joints)
    bars = bars._replace(faces=bars.faces._replace(calc=calc))
    bottom, kind = ~bars.faces.is_top, bars.faces.steel.anchorage
    hook = edition.anchorage.general_hook(bars, lightweight_factor(calc, bars.light), edition.k)
    hooked = calc.given("hooked", bottom & (kind == "hook"), "count", msg("1 for hooked bottom bars"))
    seismic, available = calc.recorded("l_req"), calc.recorded("l_avail")
    hook = calc.derive(
        "l_hook", calc.recorded("psi_e") * hook, "length", msg("length of a hooked bar"), hooked.value > 0
    )
    if any(step.symbol == "setback" for step in calc.steps):
        hook = maximum(hook, hook * calc.recorded("db_in") / bars.db + calc.recorded("setback"))
    required = where(hooked > 0, maximum(seismic, hook), seismic)
    calc.compare(calc.derive("l_gov", required, "length", msg("the longer length required")), available)
    keep_within_core(joints, bars)
    calc.withhold_pass(
        bottom & (kind == "straight"), msg("straight bottom bars must develop 1.25 fy, which is not checked")
    )
    calc.withhold_pass(
        np.isnan(bars.hoops.db) & exceeds(required, available - ASSUMED_TIE),
        msg("the size of the joint's hoops is not known", need=needs.HOOPS),
    )
    return calc


def column_bond(joints: JointSet, edition: ConcreteEdition) -> Calculation:
    """Check that column bars can be developed in the clear height, or else that enough hoops cross them: 18.7.4.3."""
    calc = aci_318_19.column_bond(joints, edition)
    length, available, Ktr = (calc.recorded(symbol) for symbol in ("l_req", "l_avail", "Ktr"))
    least = calc.derive("Ktr_min", 1.2 * calc.recorded("db"), "length", msg("index that would do instead"))
    by_hoops = exceeds(length, available) & reaches(Ktr, least)
    chosen = calc.given("by_hoops", by_hoops, "count", msg("1 where the hoops make up for the length")) > 0
    calc.compare(
        calc.derive("demand", where(chosen, least, length), "length", msg("the one that is required")),
        calc.derive("capacity", where(chosen, Ktr, available), "length", msg("the one that is provided")),
    )
    return calc


_PARENT = aci_318_19.EDITION
_CHAPTER_15: dict[str, str | Requirement] = {
    "joint_hoop_size": "15.7.1, 25.7.2.2",
    "joint_bar_support": "15.7.1, 25.7.2.3",
    "joint_depth_for_beam": "15.3.1",
}
_RENUMBERED_DUTIES = {"15.3": "15.7"}
_FAR_FACE = Duty(msg("Hooks and heads lie as near the far face of the core as is practicable"), "15.7.3.2", FRAME_TYPES)

EDITION = replace(
    _PARENT,
    id="aci-318-25",
    title="ACI 318-25",
    clauses=amend(
        _PARENT.clauses,
        special={"hook_length": "18.8.2.2, 18.8.5", "column_bond": Rule(column_bond, "18.7.4.3")},
        intermediate={**_CHAPTER_15, "hook_length": Rule(intermediate_anchorage, "18.4.4.3, 18.4.2.1, 25.4")},
        ordinary={
            **_CHAPTER_15,
            "joint_shear": "18.3.4, 15.5.2.1",
            "joint_hoop_spacing": "15.7.1.3, 15.7.1.4",
            "hook_length": "18.3.2, 25.4",
        },
        gravity={
            **_CHAPTER_15,
            "joint_shear": "15.5.2.1",
            "column_bond": Rule(column_bond, "18.14.3.3(c), 18.7.4.3"),
        },
    ),
    duties=(
        *(replace(duty, clause=_RENUMBERED_DUTIES.get(duty.clause, duty.clause)) for duty in _PARENT.duties),
        _FAR_FACE,
    ),
    materials=Materials(),
    joint_strength=JointStrength(
        confinement_test=msg(
            "the beam covers at least 3/4 of the width and of the area of the joint's face, and it has the least bars "
            "and stirrups; only the two transverse beams count"
        )
    ),
    anchorage=Anchorage(strongest_headed_bar=np.inf, develops_compression=False),
    beam_limits=BeamLimits(),
)
