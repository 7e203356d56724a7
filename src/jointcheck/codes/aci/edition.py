"""An edition of ACI 318, or a code that descends from one. The classes in `formulas/` hold what may differ."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Self

from jointcheck.arrays import Array, first_text, text_where
from jointcheck.calculation.concrete_rules import FrameClass
from jointcheck.calculation.terms import Term
from jointcheck.codes.aci.constants import INCH_POUND, Constants
from jointcheck.codes.aci.formulas.anchorage import Anchorage
from jointcheck.codes.aci.formulas.beams import BeamLimits, least_steel
from jointcheck.codes.aci.formulas.hoop_spacing import HoopSpacing
from jointcheck.codes.aci.formulas.joint_hoops import HoopAmount
from jointcheck.codes.aci.formulas.joint_shear import JointStrength
from jointcheck.codes.aci.formulas.material_limits import MaterialLimits
from jointcheck.codes.aci.formulas.member_shear import MemberShear
from jointcheck.codes.aci.materials import FRAMES, Materials
from jointcheck.codes.common.column_ends import about_column
from jointcheck.codes.edition import Edition
from jointcheck.gathering.jointset import JointSet
from jointcheck.loads.standard import LoadRules


@dataclass(frozen=True, kw_only=True)
class ConcreteEdition(Edition):
    """An edition of a concrete code: its clauses, and the figures and formulas that may differ."""

    construction = "concrete"

    materials: Materials
    load_rules: LoadRules
    frames: Mapping[str, FrameClass] = field(default_factory=FRAMES.copy)
    printed_in_inch_pound: bool
    material_limits: MaterialLimits
    least_cover: float

    phi_joint: float  # in a special frame
    joint_strength: JointStrength
    hoop_amount: HoopAmount
    hoop_spacing: HoopSpacing
    anchorage: Anchorage
    beam_limits: BeamLimits
    member_shear: MemberShear

    @property
    def k(self) -> Constants:
        """Return the code's numbers in the system of units in force."""
        return self.materials.k

    def in_units(self, units: str) -> Self:
        """Return this edition with its inch-pound coefficients, if `units` asks for them and it has them."""
        if self.printed_in_inch_pound and units == "inch-pound":
            return replace(self, materials=replace(self.materials, k=INCH_POUND))
        return self

    def for_supposed_steel(self) -> Self:
        """Return the edition as it applies where the beams' steel is only supposed, to find what a joint could take."""
        return self

    def obstacles(self, joints: JointSet) -> Array:
        """Return for each joint why it or its lower column cannot be checked, or empty text."""
        lower = joints.lower
        return first_text(joints.joints.problem, text_where(lower.problem != "", about_column(lower, lower.problem)))

    def least_beam_steel(self, *, fc: Term, fy: Term) -> Term:
        """Return the least ratio of a beam's tension steel, As / (bw d)."""
        return least_steel(fc=fc, fy=fy, k=self.k)

    def column_steel_limits(self, frame_type: str) -> tuple[float, float]:
        """Return the least and the greatest ratio of a column's bars to its gross area."""
        return 0.01, 0.06 if frame_type in ("special", "gravity") else 0.08
