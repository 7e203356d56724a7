"""Columns against the beams' magnified capacity moments, at their design strength: 3.14.4."""

import numpy as np

from jointcheck.arrays import Array
from jointcheck.calculation.terms import Term, maximum, minimum, term, total
from jointcheck.calculation.working import Calculation
from jointcheck.codes.capacity.beams import CAPACITY_SHARE, DYNAMIC_MAGNIFICATION, capacity_moment
from jointcheck.codes.common.column_pair import ColumnPair
from jointcheck.codes.common.sway import Sway, plane_calculation, worse_sense
from jointcheck.codes.edition import Edition, Rule
from jointcheck.gathering.jointset import JointSet
from jointcheck.messages import msg


def column_moment(*, Mc: Term) -> Term:
    """Return the moment that the columns must resist, from the beams' capacity moments at the joint's centre."""
    return CAPACITY_SHARE * term(DYNAMIC_MAGNIFICATION) * Mc


def phi_column(*, Pu: Term, Ag: Term, fc: Term) -> Term:
    """Return φ of a column: 0.65, rising to 0.80 as the load falls from 0.1 f'c Ag to zero."""
    return 0.8 - 0.15 * minimum(maximum(Pu / (0.1 * fc * Ag), 0), 1)


class _ReducedColumns(ColumnPair):
    """A joint's two columns at their design strength, φ Mn."""

    meaning = msg("design moment at that load")

    def strength(self, rows: Array, axis: Array, load: Array) -> Array:
        """Return the design moment φ Mn of these columns at these factored loads."""
        columns = self.joints.columns
        phi = phi_column(Pu=term(load), Ag=term(columns.gross_area[rows, None]), fc=term(columns.fc[rows, None])).value
        return np.asarray(phi * super().strength(rows, axis, load / phi))

    def best_load(self, side: str) -> Array:
        """Return for each plane the axial load at which the column on this side has its greatest design moment."""
        trials = super().best_load(side)[:, None] * np.linspace(0, 1, 21)
        return np.asarray(trials[np.arange(len(trials)), self.moment(side, trials).argmax(axis=1)])


def strong_column(joints: JointSet, edition: Edition) -> Calculation:
    """Check the columns' design strength against the beams' magnified capacity moments, in each direction."""

    def summed(sway: Sway) -> Term:
        moments = [beam.resolved(capacity_moment(beam, joints)[1])[0] for beam in sway.beams(joints)]
        return sway.calc.derive("sum_Mkap", total(moments), "moment", msg("strength of the beams"))

    calc, columns = plane_calculation(joints), _ReducedColumns(joints)
    required = column_moment(Mc=worse_sense(calc, summed, "moment"))
    columns.resist(calc, calc.derive("M_req", required, "moment", msg("strength that the columns need")))
    columns.qualify_without_loads(calc)
    return calc


RULES = {"scwb": Rule(strong_column, "3.14.4")}
