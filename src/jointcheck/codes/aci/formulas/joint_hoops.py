"""The rules for the amount of confining hoops, as far as they differ between editions."""

from dataclasses import dataclass

import numpy as np

from jointcheck.arrays import Array
from jointcheck.calculation.terms import Term, exceeds, term
from jointcheck.codes.aci.constants import Constants
from jointcheck.codes.aci.formulas.joint_shear import covers_face_width
from jointcheck.gathering.jointset import JointSet
from jointcheck.gathering.reinforcement import ReinforcedColumns


@dataclass(frozen=True)
class HoopAmount:
    """The coefficients and conditions for the amount of confining hoops, as ACI 318-14 states them."""

    least_coefficient: float = 0.09
    strongest_hoop: float = 700
    depends_on_load: bool = True
    may_be_halved: bool = True

    def heavily_loaded(self, column: ReinforcedColumns, k: Constants) -> Array:
        """Return for each column whether Table 18.7.5.4 adds its term for high load.

        The load is the largest of all combinations.
        """
        return self._is_heavy(column.most_load, column, k)

    def holds_every_bar(self, column: ReinforcedColumns, k: Constants) -> Array:
        """Return for each column whether a high load or f'c requires every bar to be held: 18.7.5.2(f).

        The load is the largest of the combinations with earthquake.
        """
        return self._is_heavy(column.most_seismic_load, column, k)

    def _is_heavy(self, load: Array, column: ReinforcedColumns, k: Constants) -> Array:
        """Return for each column whether the load is over 0.3 Ag f'c or f'c is over 70 MPa, if the edition asks."""
        limit = high_load(Ag=term(column.gross_area), fc=term(column.fc))
        return self.depends_on_load & (exceeds(load, limit) | exceeds(column.fc, k.mpa(70)))

    def halved(self, joints: JointSet) -> Array:
        """Return for each joint whether its amount of hoops may be halved: 18.8.3.2.

        That needs a special frame, and beams on all four faces that are each at least 3/4 as wide as the column.
        """
        beams, lower = joints.beams, joints.lower
        # A round column is measured by its diameter here, not by its equal square.
        width = np.where(beams.face % 2, lower.depth[beams.joint], lower.width[beams.joint])
        wide = covers_face_width(joints.faces._replace(width=width))
        return np.asarray(joints.faces_where(wide).all(axis=1) & joints.special & self.may_be_halved)


def high_load(*, Ag: Term, fc: Term) -> Term:
    """Return 0.3 Ag f'c, the axial load above which a column needs more hoops."""
    return 0.3 * Ag * fc
