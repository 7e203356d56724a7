"""What the gathering and the sizing of bars need of a concrete code. They hold none of its figures themselves."""

from abc import ABC, abstractmethod
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Protocol

import numpy as np

from jointcheck.arrays import Array
from jointcheck.calculation.terms import Term, minimum
from jointcheck.loads.standard import LoadRules
from jointcheck.sections.concrete import StressBlock


@dataclass(frozen=True, kw_only=True)
class MaterialModel(ABC):
    """How an edition idealises a section at its strength."""

    block_stress: float  # over f'c
    crushing_strain: float
    most_axial_share: float  # of the squash load, for a tied column

    @property
    @abstractmethod
    def steel_modulus(self) -> float:
        """Return Es, in MPa."""

    @abstractmethod
    def beta1(self, fc: float) -> float:
        """Return β1, the depth of the stress block over the depth of the neutral axis."""

    @abstractmethod
    def phi_flexure(self, *, strain: Array, yield_strain: Array) -> Array:
        """Return φ of a tied section in bending, from its net tensile strain."""

    @abstractmethod
    def flange_overhang(self, *, hf: Array, sw: Array, ln: Array, span: Array, bw: Array, both_sides: Array) -> Array:
        """Return the width of slab that acts with a beam on one side. `sw` is the clear distance to the next web."""

    @property
    def phi_tension(self) -> float:
        """Return φ of a section whose bars are strained far past yield."""
        return float(self.phi_flexure(strain=np.ones(1), yield_strain=np.zeros(1))[0])

    def stress_block(self, fc: float) -> StressBlock:
        """Return the edition's stress block for concrete of this strength."""
        return StressBlock(self.block_stress, self.beta1(fc), self.crushing_strain)

    def block_depth(self, *, T: Term, fc: Term, bw: Term) -> Term:
        """Return a, the depth of the stress block that balances the bars' tension T."""
        return T / (self.block_stress * fc * bw)


def hinge_moment(*, T: Term, d: Term, a: Term) -> Term:
    """Return the moment of the bars' tension T about the centre of the stress block.

    Past a = d the block formula has no meaning, and the moment is held at its peak.
    """
    return T * (d - minimum(a, d) / 2)


@dataclass(frozen=True, kw_only=True)
class FrameClass:
    """The factors that say how strongly the members of one type of frame are taken to hinge."""

    bar_stress: float  # over fy
    sagging_share: float  # the least sagging strength at a beam's end, over its hogging strength
    weakest_share: float = 0.0  # the least strength of any section of a beam, over the greatest at either face
    column_magnification: float = 1.0  # of the beams' moments, as they reach a column

    def beam_hinge(self, materials: MaterialModel, *, As: Term, fy: Term, d: Term, fc: Term, bw: Term) -> Term:
        """Return a beam's hinge moment with its bars at `bar_stress` times fy. Capacity design starts from it."""
        T = self.bar_stress * fy * As
        return hinge_moment(T=T, d=d, a=materials.block_depth(T=T, fc=fc, bw=bw))


class ConcreteRules(Protocol):
    """The part of a concrete edition that the packages before `codes` may use."""

    @property
    def materials(self) -> MaterialModel: ...

    @property
    def frames(self) -> Mapping[str, FrameClass]: ...

    @property
    def load_rules(self) -> LoadRules: ...

    def least_beam_steel(self, *, fc: Term, fy: Term) -> Term:
        """Return the least ratio of a beam's tension steel, As / (bw d)."""

    def column_steel_limits(self, frame_type: str) -> tuple[float, float]:
        """Return the least and the greatest ratio of a column's bars to its gross area."""
