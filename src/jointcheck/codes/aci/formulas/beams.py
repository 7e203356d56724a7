"""The limits on a beam's width, bars and hoops, as far as they differ between editions."""

from dataclasses import dataclass

import numpy as np

from jointcheck.arrays import Array
from jointcheck.calculation.terms import Term, maximum, minimum
from jointcheck.codes.aci.constants import Constants
from jointcheck.codes.edition import FRAME_TYPES


@dataclass(frozen=True)
class BeamLimits:
    two_bars_in: tuple[str, ...] = FRAME_TYPES

    def least_width(self, *, hb: Term, k: Constants) -> Term:
        """18.6.2.1(b)."""
        return minimum(0.3 * hb, k.mm(250))

    def most_overhang(self, *, bc: Term, hc: Term, hb: Term) -> Term:
        """18.6.2.1(c): past each side of the column."""
        return minimum(bc, 0.75 * hc)

    def most_steel(self, *, fy: Array, k: Constants) -> Array:
        """18.6.3.1."""
        return np.full_like(fy, 0.025)

    def least_strain(self, *, yield_strain: Array, crushing_strain: float) -> Array:
        """9.3.3.1: in the tension bars, at the beam's strength."""
        return np.full_like(yield_strain, 0.004)

    def hinge_hoop_spacing(self, *, d: Term, db: Term, dh: Term, fy: Term, k: Constants) -> Term:
        """18.6.4.4."""
        return minimum(d / 4, 6 * db, k.mm(150))


def least_steel(*, fc: Term, fy: Term, k: Constants) -> Term:
    """9.6.1.2."""
    return maximum(k.either(0.25, 3) * k.root(fc), k.mpa(1.4)) / fy
