"""Peru's NTE E.060 (2009).

Special frames are its frames and dual type II systems, and intermediate ones those of wall and dual type I systems.
Ordinary and gravity frames lie outside its chapter 21.
"""

from dataclasses import dataclass, replace

import numpy as np

from jointcheck.arrays import Array
from jointcheck.calculation.concrete_rules import FrameClass
from jointcheck.calculation.terms import Term
from jointcheck.codes import aci_318_14, sni_2847_2002, sni_2847_2013
from jointcheck.codes.aci import beams as aci_beams
from jointcheck.codes.aci import duties, joint_hoops, materials, member_shear, questions
from jointcheck.codes.aci.edition import ConcreteEdition
from jointcheck.codes.aci.material_limits import MaterialLimits, Strengths
from jointcheck.codes.common.questions import MIXED_FRAME_TYPES, as_frames_of
from jointcheck.codes.e060 import anchorage, beams, columns
from jointcheck.codes.edition import FRAME_TYPES, NOT_ASKED, NotCovered, Requirement, Rule, Waiver, renumber
from jointcheck.codes.questions import Duty, Question
from jointcheck.gathering.jointset import JointSet
from jointcheck.loads.standard import LoadRules
from jointcheck.messages import msg


class Materials(materials.Materials):
    def beta1(self, fc: float) -> float:
        """Return β1, the depth of the stress block over the depth of the neutral axis: 10.2.7.3."""
        return float(np.interp(fc, (28, 56), (0.85, 0.65)))

    def phi_flexure(self, *, strain: Array, yield_strain: Array) -> Array:
        """Return φ in bending: 0.90 if the bars yield, and otherwise that of a compression member (9.3.2)."""
        return np.where(strain >= yield_strain, 0.9, self.phi_tied)

    def phi_column(self, *, strain: Array, yield_strain: Array, load_share: Array, least: float) -> Array:
        """Return φ of a column, which rises from `least` as the axial load falls to zero."""
        return materials.phi_by_axial_load(load_share=load_share, least=least, greatest=self.phi_tension)

    def flange_overhang(self, *, hf: Array, sw: Array, ln: Array, span: Array, bw: Array, both_sides: Array) -> Array:
        """Return the width of slab that acts with a beam on one side, from the clear span: 8.10."""
        tee, ell = np.minimum(8 * hf, (ln / 4 - bw) / 2), np.minimum(6 * hf, ln / 12)
        return np.asarray(np.where(both_sides, tee, ell).clip(0, sw / 2))


class MemberShear(member_shear.MemberShear):
    def column_hinge(self, frame: FrameClass) -> tuple[float, float]:
        """Return the factors on fy and on the moment that give a column's Mpr, which is 1.25 Mn: 21.6.5.1."""
        return 1, frame.bar_stress


@dataclass(frozen=True, kw_only=True)
class PeruvianEdition(ConcreteEdition):
    def least_beam_steel(self, *, fc: Term, fy: Term) -> Term:
        """Return the least ratio of a beam's tension steel: 10.5.2."""
        return 0.22 * self.k.root(fc) / fy

    def column_steel_limits(self, frame_type: str) -> tuple[float, float]:
        """Return the least and the greatest ratio of a column's bars to its gross area: 10.9.1."""
        return 0.01, 0.06


def _system_unstated(joints: JointSet) -> Array:
    """Return for each joint whether only the model, and no setting, calls its frame intermediate or ordinary."""
    return np.isin(joints.joints.frame_type, ("intermediate", "ordinary")) & (joints.settings.frame_type is None)


STRUCTURAL_SYSTEM = Question(
    text=msg(
        "The model marks some frames as intermediate or ordinary. E.060 goes by the building's system: special for "
        "frames and dual type II, intermediate for walls and dual type I, ordinary only where 21.2.11 exempts it."
    ),
    setting="frame_type",
    assumed=msg("the model's"),
    adverse=msg("special"),
    choices=("intermediate", "ordinary", "special"),
    is_open=_system_unstated,
    reread=lambda joints: as_frames_of("special", joints, _system_unstated(joints)),
)

_SPECIAL, _SEISMIC = ("special",), ("special", "intermediate")
DUTIES = (
    Duty(msg("The scheduled hoops continue through the joint, and are placed there on site"), "7.9", FRAME_TYPES),
    Duty(msg("Hoops and crossties close with seismic hooks at both ends, with tails of 8 diameters"), "21.1", _SEISMIC),
    *(replace(duty, clause="") for duty in duties.TAKEN_AS_MET),
    Duty(
        msg("Beam bars reach the far face of the core, and are not lapped in the joint or within two depths of it"),
        "21.7.2.3, 21.5.2.3, 21.4.4.2",
        _SEISMIC,
    ),
    Duty(msg("Column bars are lapped only in the middle half of the storey"), "21.6.3.2", _SPECIAL),
    Duty(msg("Column bars are spliced or anchored for their forces, at a roof too"), "12.17", FRAME_TYPES),
    Duty(
        msg("The first beam hoop is within 50 mm of the face, or 100 mm with walls, and the hoops run for two depths"),
        "21.5.3, 21.4.4.4",
        _SEISMIC,
    ),
    Duty(
        msg("Along its span, a beam keeps its share of the greatest strength at a face"), "21.5.2.2, 21.4.4.3", _SEISMIC
    ),
    Duty(msg("A beam's design moment is at least 1.2 times its cracking moment"), "10.5.1", FRAME_TYPES),
    Duty(msg("Column hoops beyond the end zones"), "21.6.4.5, 21.4.5.4", _SEISMIC),
    Duty(
        msg("The drawings detail the joint's bars where the column has over 4 % steel"), "21.6.3.1, 21.4.5.1", _SEISMIC
    ),
    Duty(msg("The bars are of a ductile grade, as their mill certificates show"), "21.3.3", _SEISMIC),
    Duty(
        msg("Columns carry biaxial bending and slenderness, and spans their forces, as the analysis program checks"),
        "9.1.1",
        FRAME_TYPES,
    ),
    Duty(msg("The frame type is that of the building's system, and cover suits exposure"), "21.2, 7.7", FRAME_TYPES),
)

_ANY_FRAME: dict[str, str | Requirement] = {
    "joint_hoop_area": "11.11.2",
    "hook_length": Rule(anchorage.in_tension, "12.5, 12.2"),
    "headed_bar_spacing": NotCovered(anchorage.NO_HEADED_BARS, "12.6"),
    "column_hoop_size": Rule(columns.column_tie_size, "7.10.5.1, 7.10.4.2"),
    "column_bar_support": "7.10.5.3",
    "column_cover": "7.7.1",
    "column_axial": "10.3.6",
    "column_flexure": "9.1.1",
    "column_bar_spacing": "7.6.3",
    "beam_bar_spacing": "7.6.1",
    "hook_height": "7.1, 7.2",
    "beam_cover": "7.7.1",
    "beam_flexure": "9.1.1",
}
_OUTSIDE_CHAPTER_21: dict[str, str | Requirement] = {
    **_ANY_FRAME,
    **dict.fromkeys(["joint_hoop_spacing", "joint_hoop_size", "joint_bar_support"], NOT_ASKED),
    **dict.fromkeys(["column_hoop_area", "column_hoop_zone"], NOT_ASKED),
    "material_limits": Rule(columns.general_materials, "9.4, 9.5"),
    "column_steel_ratio": "10.9.1",
    "column_shear": Rule(member_shear.column_analysed_shear, "11.1"),
    "beam_steel_ratio": Rule(aci_beams.least_steel_for_moment, "10.5, 10.3.5"),
    "beam_hoop_spacing": "11.5.5.1",
    "beam_shear": Rule(member_shear.beam_analysed_shear, "11.1"),
}
_PARENT = aci_318_14.EDITION
_ORDINARY = {check: by_frame["ordinary"] for check, by_frame in _PARENT.clauses.items()}
_CLAUSES = renumber(
    {check: {**by_frame, "gravity": _ORDINARY[check]} for check, by_frame in _PARENT.clauses.items()},
    special={
        **_ANY_FRAME,
        "joint_shear": "21.7.4",
        "joint_hoop_area": Rule(columns.between_hoop_centres(joint_hoops.joint_hoop_area, True), "21.7.3, 21.6.4.1"),
        "joint_hoop_spacing": "21.7.3, 21.6.4.2, 21.6.4.3",
        "scwb": Rule(columns.strong_or_confined, "21.6.2"),
        "material_limits": Rule(columns.seismic_materials, "21.3.2, 21.3.3"),
        "deep_joint_hoop_area": Rule(
            columns.between_hoop_centres(joint_hoops.deep_joint_hoop_area, True), "21.7.3.2, 21.6.4.1"
        ),
        "joint_hoop_size": Rule(columns.joint_tie_size, "7.10.5.1, 7.10.4.2"),
        "joint_bar_support": "7.10.5.3",
        "joint_depth_for_bars": "21.7.2.4",
        "joint_depth_for_beam": NOT_ASKED,
        "hook_length": Rule(anchorage.in_tension_and_compression, "21.7.2.3, 21.7.5, 12.5, 12.3"),
        "bars_outside_core": Rule(sni_2847_2002.outer_bars_tied_as_column, "21.7.3.3"),
        "column_hoop_area": Rule(columns.between_hoop_centres(joint_hoops.column_hoop_area, False), "21.6.4.1"),
        "column_hoop_spacing": "21.6.4.2, 21.6.4.3",
        "column_hoop_zone": "21.6.4.4",
        "column_size": Rule(columns.size, "21.6.1.2, 21.6.1.3"),
        "column_steel_ratio": "21.6.3.1",
        "column_shear": "21.6.5.1",
        "beam_width": "21.5.1.3, 21.5.1.4",
        "beam_clear_span": Rule(beams.clear_span, "21.5.1.2"),
        "beam_moment_balance": "21.5.2.2",
        "beam_steel_ratio": "21.5.2.1",
        "beam_hoop_spacing": Rule(beams.special_hoops, "21.5.3.2"),
        "beam_bar_support": Rule(beams.leg_spacing, "21.5.3.3"),
        "beam_shear": "21.5.4.1",
    },
    intermediate={
        **_ANY_FRAME,
        "joint_hoop_area": "21.4.5.5, 11.11.2",
        "joint_hoop_spacing": Rule(columns.joint_tie_spacing, "21.4.5.5"),
        "material_limits": Rule(columns.seismic_materials, "21.3.2, 21.3.3"),
        "column_hoop_spacing": "21.4.5.3",
        "column_hoop_zone": "21.4.5.3",
        "column_steel_ratio": "21.4.5.1",
        "column_shear": "21.4.3",
        "beam_moment_balance": "21.4.4.3",
        "beam_steel_ratio": Rule(aci_beams.steel_ratio, "21.4.4.1"),
        "beam_hoop_spacing": Rule(beams.intermediate_hoops, "21.4.4.4, 21.4.4.5"),
        "beam_shear": "21.4.3",
    },
    ordinary={**_OUTSIDE_CHAPTER_21, "column_hoop_spacing": "7.10.5.2"},
    gravity={
        **_OUTSIDE_CHAPTER_21,
        "column_hoop_spacing": "7.10.5.2",
        "scwb": Waiver(
            msg("the column is a gravity column, whose lateral strength and stiffness the analysis must not count")
        ),
    },
)

EDITION = PeruvianEdition(
    id="e060-2009",
    title="E.060 (2009)",
    clauses=_CLAUSES,
    questions=(
        *(question for question in _PARENT.questions if question not in (questions.GRAVITY_FRAMES, MIXED_FRAME_TYPES)),
        STRUCTURAL_SYSTEM,
    ),
    duties=DUTIES,
    materials=Materials(phi_tied=0.7),
    load_rules=LoadRules(
        title="E.060",
        dead_alone=1.4,
        dead=1.4,
        least_dead=0.9,
        leading_live=1.7,
        companion_roof_live=1.7,
        vertical_earthquake=0,
        orthogonal_share=0,
        gravity_with_earthquake=1.25,
    ),
    frames={
        **materials.FRAMES,
        "special": beams.ProbableFrame(bar_stress=1.25, sagging_share=1 / 2, weakest_share=1 / 4),
        "intermediate": replace(materials.FRAMES["intermediate"], weakest_share=1 / 4),
    },
    printed_in_inch_pound=False,
    # Peru's 210 and 170 kgf/cm² stand for 21 and 17 MPa.
    material_limits=MaterialLimits(ductile=Strengths(20.6, 35, 420), other=Strengths(16.7, np.inf, 550)),
    least_cover=40,
    phi_joint=0.85,
    joint_strength=sni_2847_2013.EDITION.joint_strength,
    hoop_amount=joint_hoops.HoopAmount(strongest_hoop=420, depends_on_load=False),
    hoop_spacing=columns.HoopSpacing(shortest_zone=500),
    anchorage=_PARENT.anchorage,
    beam_limits=beams.BeamLimits(two_bars_in=_SEISMIC),
    member_shear=MemberShear(
        phi=0.85, beam_amplification=2.5, column_amplification=2.5, hinges_lose_concrete=False, phi_brittle=0.85
    ),
)
