"""The numbers that the SI and inch-pound printings of a code give differently: 6 in is not 150 mm."""

from dataclasses import dataclass

import numpy as np

from jointcheck.calculation.terms import Operand, Term, term, where
from jointcheck.units import INCH, PSI

LARGEST_BAR = 36  # mm; the seismic provisions cover no larger bar

# Each length of the SI printing, in mm, with its inch-pound counterpart.
_INCHES: dict[float, float] = {
    25: 1,
    40: 1.5,
    50: 2,
    65: 2.5,
    75: 3,
    100: 4,
    150: 6,
    190: 7.5,
    200: 8,
    250: 10,
    300: 12,
    350: 14,
    450: 18,
    600: 24,
    36: 1.41,
}
# Each stress, in MPa, with its counterpart in psi.
_PSI = {
    0.35: 50,
    1.4: 200,
    7: 1000,
    14: 2000,
    28: 4000,
    40: 6000,
    70: 10_000,
    105: 15_000,
    175: 25_000,
    420: 60_000,
    550: 80_000,
    690: 100_000,
    700: 100_000,
    200_000: 29e6,
}


@dataclass(frozen=True)
class Constants:
    """The code's numbers in one system of units.

    A provision names the SI figure, and gets the figure that is printed in the system in force.
    """

    system: str

    @property
    def inch_pound(self) -> bool:
        """Return whether the inch-pound printing is in force."""
        return self.system == "inch-pound"

    def mm(self, length: float) -> Term:
        """Return, in mm, the length that the printing in force gives where the SI printing gives `length`."""
        return Term(_INCHES[length] * INCH, f"{_INCHES[length]:g}") if self.inch_pound else term(length)

    def mpa(self, stress: float) -> Term:
        """Return, in MPa, the stress that the printing in force gives where the SI printing gives `stress`."""
        return Term(_PSI[stress] * PSI, f"{_PSI[stress]:.10g}") if self.inch_pound else term(stress)

    def either(self, si: float, inch_pound: float) -> float:
        """Return whichever of the two coefficients belongs to the printing in force."""
        return inch_pound if self.inch_pound else si

    def per_stress(self, si: float, inch_pound: float) -> Term:
        """Return the coefficient of the printing in force, for one whose unit is one over a stress."""
        return Term(inch_pound / PSI, f"{inch_pound:g}") if self.inch_pound else term(si)

    def root(self, stress: Operand) -> Term:
        """Return √f'c, which the codes treat as a stress."""
        return self._root(term(stress), PSI if self.inch_pound else 1.0)

    def capped_root(self, fc: Operand) -> Term:
        """Return √f'c, but at most 8.3 MPa (100 psi): the cap for development and for the concrete's shear."""
        cap = Term(10_000 * PSI, "10000") if self.inch_pound else term(8.3**2)
        return self.root(where(term(fc) > cap, cap, fc))

    def root_length(self, length: Operand) -> Term:
        """Return √db, which the codes treat as a pure number."""
        unit = INCH if self.inch_pound else 1.0
        return Term(np.sqrt(term(length).value / unit), f"sqrt({term(length).text})")

    @staticmethod
    def _root(stress: Term, unit: float) -> Term:
        """Return the square root of a stress measured in `unit`, as a stress in MPa."""
        return Term(np.sqrt(stress.value / unit) * unit, f"sqrt({stress.text})")


SI = Constants("si")
INCH_POUND = Constants("inch-pound")
