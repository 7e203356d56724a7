"""The limits on a beam's width, bars and hoops, as far as they differ between editions."""

from dataclasses import dataclass

import numpy as np

from jointcheck.arrays import Array
from jointcheck.calculation.terms import Term, maximum, minimum
from jointcheck.codes.aci.constants import Constants
from jointcheck.codes.edition import FRAME_TYPES


@dataclass(frozen=True)
class BeamLimits:
    """The limits on a beam's width, steel and hoop spacing, as ACI 318-14 states them."""

    two_bars_in: tuple[str, ...] = FRAME_TYPES

    def least_width(self, *, hb: Term, k: Constants) -> Term:
        """Return the least width of a beam in a special frame: 18.6.2.1(b)."""
        return minimum(0.3 * hb, k.mm(250))

    def most_overhang(self, *, bc: Term, hc: Term, hb: Term) -> Term:
        """Return how far a wide beam may reach past each side of the column: 18.6.2.1(c)."""
        return minimum(bc, 0.75 * hc)

    def most_steel(self, *, fy: Array, k: Constants) -> Array:
        """Return the greatest steel ratio of a beam's top or bottom bars: 18.6.3.1."""
        return np.full_like(fy, 0.025)

    def least_strain(self, *, yield_strain: Array, crushing_strain: float) -> Array:
        """Return the least strain that the tension bars must reach at the beam's strength: 9.3.3.1."""
        return np.full_like(yield_strain, 0.004)

    def hinge_hoop_spacing(self, *, d: Term, db: Term, dh: Term, fy: Term, k: Constants) -> Term:
        """Return the widest spacing of hoops where a special frame's beam hinges: 18.6.4.4."""
        return minimum(d / 4, 6 * db, k.mm(150))


def least_steel(*, fc: Term, fy: Term, k: Constants) -> Term:
    """Return the least ratio of a beam's tension steel, As / (bw d): 9.6.1.2."""
    return maximum(k.either(0.25, 3) * k.root(fc), k.mpa(1.4)) / fy
