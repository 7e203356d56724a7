"""Sections at their strength: 22.2, with φ of 21.2.2 and the flange of 6.3.2."""

from dataclasses import dataclass

import numpy as np

from jointcheck.arrays import Array
from jointcheck.calculation.concrete_rules import FrameClass, MaterialModel
from jointcheck.calculation.terms import Term
from jointcheck.calculation.working import Calculation
from jointcheck.codes.aci.constants import SI, Constants
from jointcheck.messages import msg

LIGHTWEIGHT = 0.75  # λ, for any mix

FRAMES = {
    "special": FrameClass(bar_stress=1.25, sagging_share=1 / 2, weakest_share=1 / 4),
    "intermediate": FrameClass(bar_stress=1.0, sagging_share=1 / 3, weakest_share=1 / 5),
    "ordinary": FrameClass(bar_stress=1.0, sagging_share=0.0),
    "gravity": FrameClass(bar_stress=1.25, sagging_share=0.0),
}


@dataclass(frozen=True, kw_only=True)
class Materials(MaterialModel):
    """The stress block, the factors φ and the effective flange, as ACI 318-14 states them."""

    k: Constants = SI
    block_stress: float = 0.85
    crushing_strain: float = 0.003
    most_axial_share: float = 0.8
    phi_tied: float = 0.65
    phi_spiral: float = 0.75

    @property
    def steel_modulus(self) -> float:
        """Return Es, in MPa."""
        return float(self.k.mpa(200_000))

    def beta1(self, fc: float) -> float:
        """Return β1, the depth of the stress block over the depth of the neutral axis."""
        sloping = 0.85 - 0.05 * (fc - float(self.k.mpa(28))) / float(self.k.mpa(7))
        return 0.65 if fc >= self.k.either(55, np.inf) else min(max(sloping, 0.65), 0.85)

    def phi_flexure(self, *, strain: Array, yield_strain: Array) -> Array:
        """Return φ of a tied section in bending, from the strain in its tension bars."""
        return np.asarray(np.clip(0.65 + 0.25 * (strain - yield_strain) / (0.005 - yield_strain), 0.65, 0.9))

    def phi_column(self, *, strain: Array, yield_strain: Array, load_share: Array, least: float) -> Array:
        """Return φ of a column under load and bending: Table 21.2.2.

        `load_share` is Pn over f'c Ag, and `least` is φ of a section that compression controls.
        """
        rise = (self.phi_flexure(strain=strain, yield_strain=yield_strain) - self.phi_tied) / (0.9 - self.phi_tied)
        return np.asarray(least + (0.9 - least) * rise)

    def flange_overhang(self, *, hf: Array, sw: Array, ln: Array, span: Array, bw: Array, both_sides: Array) -> Array:
        """Return the width of slab that acts with a beam, on one side of its web."""
        return np.asarray(np.where(both_sides, np.minimum(8 * hf, ln / 8), np.minimum(6 * hf, ln / 12)).clip(0, sw / 2))


def phi_by_axial_load(*, load_share: Array, least: float, greatest: float) -> Array:
    """Return φ of a column under the older editions, which rises as φ Pn falls from 0.1 f'c Ag to zero."""
    return np.asarray(np.maximum(greatest / (1 + 10 * (greatest - least) * np.maximum(load_share, 0)), least))


def lightweight_factor(calc: Calculation, lightweight: Array) -> Term:
    """Record and return λ: 0.75 for lightweight concrete, and otherwise 1."""
    return calc.given("lam", np.where(lightweight, LIGHTWEIGHT, 1), "number", msg("factor for lightweight concrete"))
