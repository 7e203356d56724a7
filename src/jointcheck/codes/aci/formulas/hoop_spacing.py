"""The limits on the spacing of a column's hoops, as far as they differ between editions."""

from dataclasses import dataclass

from jointcheck.calculation.terms import Term, maximum, minimum
from jointcheck.codes.aci.constants import Constants


@dataclass(frozen=True)
class HoopSpacing:
    """The widest spacings of a column's hoops and the length that needs them, as ACI 318-14 states them."""

    shortest_zone: float = 450

    def special(self, *, side: Term, db: Term, so: Term, fy: Term, k: Constants) -> Term:
        """Return the widest spacing of confining hoops in a special frame: 18.7.5.3."""
        return minimum(side / 4, 6 * db, so)

    def halved(self, *, side: Term, so: Term, k: Constants) -> Term:
        """Return the widest hoop spacing in a joint whose amount of hoops may be halved: 18.8.3.2."""
        return k.mm(150)

    def intermediate(self, *, side: Term, db: Term, dh: Term, fy: Term, k: Constants) -> Term:
        """Return the widest spacing of hoops at a column's end in an intermediate frame: 18.4.3.3."""
        return minimum(8 * db, 24 * dh, side / 2, k.mm(300))

    def zone(self, *, depth: Term, lu: Term, k: Constants) -> Term:
        """Return lo, the length of a column's end that needs close hoops: 18.7.5.1."""
        return maximum(depth, lu / 6, k.mm(self.shortest_zone))
