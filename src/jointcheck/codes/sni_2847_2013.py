"""SNI 2847:2013, after ACI 318M-11."""

from dataclasses import replace

import numpy as np

from jointcheck.arrays import Array
from jointcheck.calculation.terms import reaches
from jointcheck.calculation.working import Calculation
from jointcheck.codes import sni_2847_2019
from jointcheck.codes.aci import duties, joint_shear, materials, strong_column
from jointcheck.codes.aci.anchorage import Anchorage
from jointcheck.codes.aci.edition import ConcreteEdition
from jointcheck.codes.aci.joint_hoops import HoopAmount
from jointcheck.codes.aci.material_limits import Strengths
from jointcheck.codes.common.column_pair import ColumnPair, light_load_might_waive
from jointcheck.codes.edition import NOT_ASKED, NotCovered, Requirement, Rule, renumber
from jointcheck.codes.questions import Question
from jointcheck.gathering.jointset import Faces, JointSet
from jointcheck.messages import msg


class Materials(materials.Materials):
    def flange_overhang(self, *, hf: Array, sw: Array, ln: Array, span: Array, bw: Array, both_sides: Array) -> Array:
        """Return the width of slab that acts with a beam on one side, from the span between centres."""
        tee, ell = np.minimum(8 * hf, (span / 4 - bw) / 2), np.minimum(6 * hf, span / 12)
        return np.asarray(np.where(both_sides, tee, ell).clip(0, sw / 2))


class JointStrength(joint_shear.JointStrength):
    def confines(self, face: Faces) -> Array:
        """Return for each beam whether it covers enough of its face's area to confine the joint: 21.7.4.1."""
        return reaches(face.covered * face.hb, self.confining_share * face.width * face.height)


def waive_light_loads(calc: Calculation, pair: ColumnPair) -> Calculation:
    """Waive the strong-column rule where no column carries over Ag f'c / 10, and return the calculation.

    This chapter does not count such members as columns. Rows with unknown loads cannot pass.
    """
    joints, columns = pair.joints, pair.joints.columns
    absent_or_light = (columns.member < 0) | (columns.most_load <= strong_column.light_load(columns))
    light = np.logical_and(*absent_or_light.reshape(2, -1))
    calc.waive(pair.loads_known & light[calc.joint], msg("Pu is no more than Ag f'c / 10 in any combination"))
    calc.mark_missing(~pair.loads_known & joints.joints.roof[calc.joint], light_load_might_waive(joints))
    pair.qualify_without_loads(calc)
    return calc


def strong_loaded_column(joints: JointSet, edition: ConcreteEdition) -> Calculation:
    """Check the strong-column rule at the joints whose columns carry more than a light load."""
    return waive_light_loads(*strong_column.against_beams(joints))


_REMEMBERED_FC, _LATER_FC = 20, 21  # MPa: the least in a ductile frame, as this edition is remembered and as of 2019


def _has_concrete_between_limits(joints: JointSet) -> Array:
    """Return for each joint whether it is ductile, has concrete under 21 MPa, and the least f'c is not stated."""
    weakest = np.fmin(np.fmin(joints.lower.fc, joints.upper.fc), joints.floor_concrete).round(1)
    ductile = np.isin(joints.joints.frame_type, ("special", "gravity"))
    return np.asarray(ductile & (weakest < _LATER_FC) & (joints.settings.joint.least_fc is None))


LEAST_FC = Question(
    text=msg("Some concrete is under 21 MPa. Which least f'c does your copy of this edition give for such a frame?"),
    setting="joint.least_fc",
    assumed=msg("20 MPa, which could not be confirmed"),
    adverse=msg("21 MPa, as in SNI 2847:2019"),
    choices=(_REMEMBERED_FC, _LATER_FC),
    is_open=_has_concrete_between_limits,
    checks=("material_limits",),
)

_ANY_FRAME: dict[str, str | Requirement] = {
    "joint_hoop_area": "11.10.2",
    "joint_hoop_spacing": NOT_ASKED,
    "material_limits": "1.1.1, 9.4, 3.5.1",
    "hook_length": "12.5",
    "headed_bar_spacing": "12.6.1",
    "column_hoop_size": "7.10.5.1",
    "column_bar_support": "7.10.5.3",
    "column_cover": "7.7.1",
    "column_steel_ratio": "10.9.1",
    "column_axial": "10.3.6",
    "column_flexure": "9.1.1",
    "column_bar_spacing": "7.6.3",
    "beam_bar_spacing": "7.6.1",
    "hook_height": "7.1, 7.2",
    "beam_cover": "7.7.1",
    "beam_flexure": "9.1.1",
}
_GRAVITY_CHECKS = [
    *("joint_hoop_area", "joint_hoop_spacing", "joint_hoop_size", "joint_bar_support", "material_limits", "scwb"),
    *("column_hoop_area", "column_hoop_spacing", "column_hoop_zone", "column_steel_ratio", "column_shear"),
    *("beam_steel_ratio", "beam_hoop_spacing", "beam_shear"),
]


def in_gravity_frames(clause: str) -> dict[str, str | Requirement]:
    """Return the checks of gravity frames, all under this one clause number, since its sub-clauses are not known."""
    waiver = replace(sni_2847_2019.EDITION.clauses["scwb"]["gravity"], clause=clause)
    return {**dict.fromkeys(_GRAVITY_CHECKS, clause), "scwb": waiver}


EDITION = replace(
    sni_2847_2019.EDITION,
    id="sni-2847-2013",
    title="SNI 2847:2013",
    clauses=renumber(
        sni_2847_2019.EDITION.clauses,
        special={
            **_ANY_FRAME,
            "joint_shear": "21.7.4.1",
            "joint_hoop_area": "21.7.3, 21.6.4.4",
            "joint_hoop_spacing": "21.7.3, 21.6.4.2, 21.6.4.3",
            "scwb": Rule(strong_loaded_column, "21.6.2.2"),
            "material_limits": "21.1.4, 21.1.5, 3.5.1",
            "deep_joint_hoop_area": "21.7.3.2, 21.6.4.4",
            "joint_hoop_size": "7.10.5.1",
            "joint_bar_support": "7.10.5.3",
            "joint_depth_for_bars": "21.7.2.3",
            "joint_depth_for_beam": NOT_ASKED,
            "hook_length": "21.7.2.2, 21.7.5, 12.3",
            "headed_bar_spacing": NotCovered(msg("this edition has no rule for headed bars in such a frame")),
            "bars_outside_core": "21.7.3.3",
            "column_hoop_area": "21.6.4.4",
            "column_hoop_spacing": "21.6.4.2, 21.6.4.3",
            "column_hoop_zone": "21.6.4.1",
            "column_size": "21.6.1.1, 21.6.1.2",
            "column_steel_ratio": "21.6.3.1, 21.6.3.2",
            "column_shear": "21.6.5",
            "beam_width": "21.5.1",
            "beam_clear_span": "21.5.1",
            "beam_moment_balance": "21.5.2.2",
            "beam_steel_ratio": "21.5.2.1",
            "beam_hoop_spacing": "21.5.3.2",
            "beam_bar_support": "21.5.3.3",
            "beam_shear": "21.5.4",
        },
        intermediate={
            **_ANY_FRAME,
            "joint_hoop_area": "21.3.5.5, 11.10.2",
            "column_hoop_spacing": "21.3.5.2",
            "column_hoop_zone": "21.3.5.2",
            "column_shear": "21.3.3",
            "beam_moment_balance": "21.3.4.1",
            "beam_steel_ratio": "10.5",
            "beam_hoop_spacing": "21.3.4.2",
            "beam_shear": "21.3.3",
        },
        ordinary={
            **_ANY_FRAME,
            "column_hoop_spacing": "7.10.5.2",
            "column_shear": "21.2.3, 11.1.1",
            "beam_steel_ratio": "21.2.2, 10.5",
            "beam_hoop_spacing": "11.4.5.1",
            "beam_shear": "11.1.1",
        },
        gravity={**_ANY_FRAME, **in_gravity_frames("21.13")},
    ),
    questions=(*sni_2847_2019.EDITION.questions, LEAST_FC),
    duties=duties.UNNUMBERED,
    material_limits=replace(
        sni_2847_2019.EDITION.material_limits, ductile=Strengths(_REMEMBERED_FC, 35, 420), least_fc_unconfirmed=True
    ),
    materials=Materials(),
    joint_strength=JointStrength(confinement_test=msg("the beam covers at least 3/4 of the area of the joint's face")),
    hoop_amount=HoopAmount(depends_on_load=False),
    anchorage=Anchorage(
        lightweight_factor=1.25, least_enclosing_hoop=13, headed_bars_in=("intermediate", "ordinary", "gravity")
    ),
)
