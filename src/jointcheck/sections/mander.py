"""Confined concrete after Mander, Priestley and Park (1988), and a section's moment by strips.

Core sizes are to the centre lines of the ties. Concrete that the bars displace is not deducted.
"""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from jointcheck.arrays import Array
from jointcheck.sections.concrete import BarRow

UNCONFINED_PEAK_STRAIN = 0.002
TIE_RUPTURE_STRAIN = 0.09
_STRIPS = 200


class Confined(NamedTuple):
    """Concrete of unconfined strength `fco` under a confining pressure."""

    fco: float
    fl: float  # the effective confining pressure

    @property
    def fcc(self) -> float:
        """Return the strength of the confined concrete."""
        ratio = self.fl / self.fco
        return self.fco * (-1.254 + 2.254 * math.sqrt(1 + 7.94 * ratio) - 2 * ratio)

    @property
    def peak_strain(self) -> float:
        """Return the strain at which the confined concrete reaches its strength."""
        return UNCONFINED_PEAK_STRAIN * (1 + 5 * (self.fcc / self.fco - 1))

    def stress(self, strain: Array) -> Array:
        """Return the confined concrete's stress at each strain. It is zero in tension."""
        modulus = 5000 * math.sqrt(self.fco)
        r = modulus / max(modulus - self.fcc / self.peak_strain, 1.0)
        x = np.maximum(strain, 0) / self.peak_strain
        with np.errstate(over="ignore"):
            return self.fcc * x * r / (r - 1 + x**r)

    def ultimate_strain(self, rho_s: float, fyh: float) -> float:
        """Return the concrete's strain when the first tie breaks, by Priestley's later simplification."""
        return 0.004 + 1.4 * rho_s * fyh * TIE_RUPTURE_STRAIN / self.fcc


def circular_effectiveness(*, clear_spacing: float, ds: float, rho_cc: float, spiral: bool) -> float:
    """Return ke, the share of a round core that a spiral or circular hoops confine effectively."""
    return max(1 - clear_spacing / (2 * ds), 0) ** (1 if spiral else 2) / (1 - rho_cc)


def rectangular_effectiveness(
    *, clear_gaps: Sequence[float], clear_spacing: float, bc: float, dc: float, rho_cc: float
) -> float:
    """Return ke, the share of a rectangular core that its hoops confine effectively.

    `clear_gaps` lie between the held bars, all the way round.
    """
    arches = (
        1 - sum(gap**2 for gap in clear_gaps) / (6 * bc * dc),
        1 - clear_spacing / (2 * bc),
        1 - clear_spacing / (2 * dc),
    )
    return math.prod(max(arch, 0) for arch in arches) / (1 - rho_cc)


def spiral_ratio(*, Asp: float, ds: float, s: float) -> float:
    """Return ρs, the volume of a spiral over the volume of its core."""
    return 4 * Asp / (ds * s)


def circular_pressure(*, ke: float, rho_s: float, fyh: float) -> float:
    """Return the effective confining pressure on a round core."""
    return 0.5 * ke * rho_s * fyh


def rectangular_pressure(*, ke: float, rho_x: float, rho_y: float, fyh: float) -> float:
    """Return the effective confining pressure on a rectangular core.

    It is the lesser of the two directions' pressures, which is on the safe side of the paper's chart.
    """
    return ke * min(rho_x, rho_y) * fyh


def strip_moment(
    concrete: Confined, crushing_strain: float, depth: float, width: float | None, rows: Sequence[BarRow], fy: float
) -> tuple[float, float]:
    """Return a confined section's moment with no axial load, and the depth of its neutral axis.

    The section is a rectangle, or a circle if `width` is None.
    """
    bar_depth, bar_area, _ = np.array(rows).T
    shares = (np.arange(_STRIPS) + 0.5) / _STRIPS
    stress = concrete.stress(crushing_strain * (1 - shares))
    low, high = 0.0, depth
    for _ in range(40):
        c = (low + high) / 2
        y = shares * c
        strips = stress * (2 * np.sqrt(y * (depth - y)) if width is None else width) * c / _STRIPS
        bars = np.clip(200_000 * crushing_strain * (1 - bar_depth / c), -fy, fy) * bar_area
        low, high = (low, c) if strips.sum() + bars.sum() > 0 else (c, high)
    return -float(strips @ y + bars @ bar_depth), c
