"""The limits on the spacing of a column's hoops, as far as they differ between editions."""

from dataclasses import dataclass

from jointcheck.calculation.terms import Term, maximum, minimum
from jointcheck.codes.aci.constants import Constants


@dataclass(frozen=True)
class HoopSpacing:
    shortest_zone: float = 450

    def special(self, *, side: Term, db: Term, so: Term, fy: Term, k: Constants) -> Term:
        """18.7.5.3."""
        return minimum(side / 4, 6 * db, so)

    def halved(self, *, side: Term, so: Term, k: Constants) -> Term:
        """18.8.3.2."""
        return k.mm(150)

    def intermediate(self, *, side: Term, db: Term, dh: Term, fy: Term, k: Constants) -> Term:
        """18.4.3.3."""
        return minimum(8 * db, 24 * dh, side / 2, k.mm(300))

    def zone(self, *, depth: Term, lu: Term, k: Constants) -> Term:
        """18.7.5.1: lo, the length of a column's end that needs close hoops."""
        return maximum(depth, lu / 6, k.mm(self.shortest_zone))
