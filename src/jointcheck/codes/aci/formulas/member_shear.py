"""The factors and formulas for shear in beams and columns, as far as they differ between editions."""

from dataclasses import dataclass

import numpy as np

from jointcheck.calculation.concrete_rules import FrameClass
from jointcheck.calculation.terms import Term
from jointcheck.codes.aci.constants import Constants


@dataclass(frozen=True)
class MemberShear:
    """The factors and formulas for the shear of beams and columns, as ACI 318-14 states them."""

    phi: float = 0.75
    phi_brittle: float = 0.6  # of a special frame's column that is weaker in shear than in bending: 21.2.4.1
    most_biaxial_sum: float = np.inf  # of a column's two ratios of shear in one combination
    beam_amplification: float = 2.0  # of the earthquake, in an intermediate frame
    column_amplification: float | None = None  # of the earthquake outside special frames, where it is not Ω0
    hinges_lose_concrete: bool = True  # where sway gives most of the shear

    def column_hinge(self, frame: FrameClass) -> tuple[float, float]:
        """Return the two factors that give a column's hinge moment: one on fy, and one on the resulting moment."""
        return frame.bar_stress, 1

    def concrete_with_load(self, *, fc: Term, b: Term, d: Term, lam: Term, Nu: Term, Ag: Term, k: Constants) -> Term:
        """Return Vc, the shear that the concrete carries under the axial compression Nu: 22.5.6.1."""
        return (1 + Nu / (k.mpa(14) * Ag)) * concrete_shear(fc=fc, b=b, d=d, lam=lam, k=k)


def concrete_shear(*, fc: Term, b: Term, d: Term, lam: Term, k: Constants) -> Term:
    """Return Vc, the shear that the concrete carries with no axial load."""
    return k.either(0.17, 2) * lam * k.capped_root(fc) * b * d
