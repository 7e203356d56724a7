"""The lengths that anchor beam bars in a joint, as far as they differ between editions."""

from dataclasses import dataclass

import numpy as np

from jointcheck.arrays import Array
from jointcheck.calculation.terms import Term, maximum, minimum, where
from jointcheck.codes.aci.constants import Constants
from jointcheck.codes.aci.ending_bars import EndingBars
from jointcheck.codes.aci.materials import LIGHTWEIGHT
from jointcheck.codes.edition import FRAME_TYPES
from jointcheck.messages import msg

HOOK_SIDE_COVER, HOOK_TAIL_COVER = 65, 50


@dataclass(frozen=True)
class Anchorage:
    """The formulas and limits for anchoring beam bars in a joint, as ACI 318-14 states them."""

    lightweight_factor: float = 1 / LIGHTWEIGHT
    top_bar_factor: float = 3.25
    develops_compression: bool = True  # where the seismic lengths apply
    least_enclosing_hoop: float = 0  # that shortens the length in compression
    headed_bars_in: tuple[str, ...] = FRAME_TYPES
    strongest_headed_bar: float = 420

    def compression(self, *, fy: Term, db: Term, fc: Term, lam: Term, psi_r: Term, k: Constants) -> Term:
        """Return ldc, the straight length that develops a bar in compression: 25.4.9.2."""
        per_diameter = maximum(k.either(0.24, 0.02) * fy / (lam * k.capped_root(fc)), k.per_stress(0.043, 0.0003) * fy)
        return maximum(per_diameter * psi_r * db, k.mm(200))

    def general_hook(self, bars: EndingBars, lam: Term, k: Constants) -> Term:
        """Return ldh of a hooked bar by the rule that is not seismic: 25.4.3.

        The reduction for ties round the hook is not taken.
        """
        length = (
            where(well_covered(bars, k), 0.7, 1)
            * k.either(0.24, 0.02)
            * bars.fy
            * bars.db
            / (lam * k.capped_root(bars.fc))
        )
        return maximum(length, 8 * bars.db, k.mm(150))

    def headed(self, bars: EndingBars, psi_e: Term, seismic: bool, k: Constants) -> Term:
        """Return ldt, the length that develops a headed bar in tension: 25.4.4.2."""
        length = k.either(0.19, 0.016) * psi_e * bars.fy * bars.db / k.root(minimum(bars.fc, k.mpa(40)))
        return maximum(length, 8 * bars.db, k.mm(150))

    def headed_spacing(self, *, clear: Term, db: Term, frame_type: str) -> tuple[Term, Term]:
        """Return the spacing that headed bars require, and the spacing provided: 25.4.4.1.

        In special frames, 18.8.5.2 applies.
        """
        return (3 if frame_type == "special" else 4) * db, clear

    def diameters_through(self, *, fy: Array, lightweight: Array, k: Constants) -> Array:
        """Return the least column depth, in diameters of the beam bars that pass through: 18.8.2.3."""
        return np.where(lightweight, 26.0, 20.0)


def well_covered(bars: EndingBars, k: Constants) -> Term:
    """Record and return whether each hook has enough cover beside and behind it for a shorter length."""
    beside, behind = (
        bars.side_cover >= k.mm(HOOK_SIDE_COVER).value,
        (bars.cover + bars.dh >= k.mm(HOOK_TAIL_COVER)).value,
    )
    meaning = msg("1 where the hook has enough cover beside and behind it")
    return bars.faces.calc.given("covered", beside & behind, "count", meaning) > 0
