"""The two concrete columns of a joint, held against the moment that a strong-column rule asks of them."""

from functools import partial
from typing import NamedTuple

import numpy as np

from jointcheck.arrays import Array, distinct, first_text, text_where, texts, write_where
from jointcheck.calculation.basis import DETAILED
from jointcheck.calculation.terms import Term, total
from jointcheck.calculation.working import Calculation
from jointcheck.codes.common.column_ends import need_column_bars
from jointcheck.codes.common.sway import need_beam_bars, takes_moment
from jointcheck.gathering.jointset import JointSet
from jointcheck.gathering.reinforcement import ReinforcedColumns
from jointcheck.messages import Message, msg
from jointcheck.units import show

_TRIAL_LOADS = 200


class ColumnWords(NamedTuple):
    name: Message
    source: Message
    load: Message


COLUMN_WORDS = {
    "below": ColumnWords(msg("column below"), msg("source of the bars below"), msg("axial load below")),
    "above": ColumnWords(msg("column above"), msg("source of the bars above"), msg("axial load above")),
}


class ColumnPair:
    """The columns below and above each plane, at their nominal strength.

    A code that reduces that strength overrides `strength` and `best_load`.
    """

    meaning = msg("nominal moment at that load, by strain compatibility")

    def __init__(self, joints: JointSet) -> None:
        self.joints, joint = joints, joints.planes.joint
        # The rows of the joints' `columns`, and whether each takes moment.
        self.sides = {
            "below": (joint, takes_moment(joints.lower)),
            "above": (joint + len(joints), takes_moment(joints.upper)),
        }
        self.loads_known = np.all(
            [~acts | joints.columns.loads_known[rows] for rows, acts in self.sides.values()], axis=0
        )
        self.loaded = (joints.planes.beam >= 0).any(axis=1) & (self.sides["below"][1] | self.sides["above"][1])

    def strength(self, rows: Array, axis: Array, load: Array) -> Array:
        """Return the nominal moments of these columns at these axial loads, in bending along the joint's axis."""
        return self.joints.column_strength.moment(rows, axis, load)

    def best_load(self, side: str) -> Array:
        """Return for each plane the axial load at which the column on this side is strongest in bending."""
        return self.joints.column_strength.best_load(self.sides[side][0], self.joints.planes.axis)

    def moment(self, side: str, load: Array, planes: Array | slice = slice(None)) -> Array:
        """Return the moment strength of the column "below" or "above" at these loads; zero if it takes no moment."""
        rows, acts = (values[planes] for values in self.sides[side])
        return np.where(acts[:, None], self.strength(rows, self.joints.planes.axis[planes], load), 0.0)

    def resist(self, calc: Calculation, demand: Term) -> None:
        """Record the columns' strengths at their worst loads, and compare the demand with their sum."""
        need_beam_bars(calc, self.joints)
        loads, calc.combination = self._governing_loads()
        moments, beyond_range = [], self._beyond_range()
        for side, (rows, acts) in self.sides.items():
            column, (name, source, load) = self.joints.columns.take(rows), COLUMN_WORDS[side]
            calc.label(name, partial(_describe_columns, column), acts)
            calc.label(source, column.steel.source, acts)
            calc.given(f"Pu_{side}", np.where(acts, loads[side], 0), "force", load, acts)
            moment = self.moment(side, loads[side][:, None])[:, 0]
            moments.append(calc.given(f"Mnc_{side}", moment, "moment", self.meaning, acts))
            need_column_bars(calc, column, acts)
            calc.limit_basis(np.where(acts, column.steel.basis, DETAILED))
            calc.fail(self.loaded & acts, beyond_range[rows])
            turned = acts & (abs(np.sin(2 * column.turn)) > 1e-3)
            calc.add_note(turned, msg("the column above is turned, so a lower bound of its strength is used"))
        calc.compare(demand, calc.derive("sum_Mnc", total(moments), "moment", msg("strength of the columns")))

    def qualify_without_loads(self, calc: Calculation) -> None:
        """Stop a pass where the columns' loads are not known, and note the range of loads for which it would pass.

        Such columns are taken at their best load, so a failure is certain and a pass is not.
        """
        joints, unloaded = self.joints, ~self.loads_known & self.loaded
        fails = unloaded & (calc.demand > calc.capacity)
        calc.add_note(fails, msg("{reason}; it fails even at the best axial load", reason=joints.forces_missing))
        calc.mark_missing(unloaded & ~fails, joints.forces_missing)
        rows = np.flatnonzero(unloaded & (calc.demand <= calc.capacity))
        trials, sums = self._over_all_loads(rows)
        passes = sums >= calc.demand[rows, None]
        low, high = np.full(len(calc), np.inf), np.full(len(calc), -np.inf)
        low[rows] = np.where(passes, trials, np.inf).min(axis=1)
        high[rows] = np.where(passes, trials, -np.inf).max(axis=1)

        def passing_range(low: float, high: float) -> Message:
            return msg(
                "it passes for Pu from {low} to {high} in each column", low=self._show(low), high=self._show(high)
            )

        calc.add_note(low <= high, write_where(low <= high, passing_range, low, high))
        calc.capacity = np.where(unloaded & ~fails, np.nan, calc.capacity)

    def _over_all_loads(self, planes: Array) -> tuple[Array, Array]:
        """Return for these planes trial loads over the lower column's whole range, and both columns' moment at each."""
        strength, below = self.joints.column_strength, self.sides["below"][0][planes]
        kinds = strength.kinds()
        keys = (key[planes] for rows, acts in self.sides.values() for key in (kinds[rows], acts))
        first, alike = distinct(*keys, self.joints.planes.axis[planes])
        tension, squash = (values[below[first], None] for values in strength.load_range())
        trials = tension + (squash - tension) * np.linspace(0, 1, _TRIAL_LOADS)
        return trials[alike], np.sum([self.moment(side, trials, planes[first]) for side in self.sides], axis=0)[alike]

    def _governing_loads(self) -> tuple[dict[str, Array], Array]:
        """Return each side's axial load in the seismic combination with the least sum of strengths, and its name.

        Each column takes the worse of its low and its high load. Where the loads are not known, it takes its best load.
        """
        forces, chosen, known = self.joints.column_loads, self.joints.combinations, self.loads_known
        best = {side: self.best_load(side) for side in self.sides}
        if not chosen.seismic.any():
            return best, texts(len(known))
        loads, sums = {}, np.zeros((len(known), chosen.seismic.sum()))
        for side, (rows, _) in self.sides.items():
            low, high = (values[:, chosen.seismic][rows] for values in (forces.p_low, forces.p_high))
            at_low, at_high = self.moment(side, low), self.moment(side, high)
            loads[side], sums = np.where(at_high < at_low, high, low), sums + np.minimum(at_low, at_high)
        worst = sums.argmin(axis=1)
        governing = {
            side: np.where(known, loads[side][np.arange(len(known)), worst], best[side]) for side in self.sides
        }
        return governing, text_where(known & np.isfinite(sums).all(axis=1), chosen.names[chosen.seismic][worst])

    def _beyond_range(self) -> Array:
        """Return for each column a message if any combination crushes it or pulls it apart, or else empty text."""
        columns = self.joints.columns
        tension, squash = self.joints.column_strength.load_range()
        least = np.fmin.reduce(self.joints.column_loads.p_low, axis=1, initial=np.nan)

        def crushed(label: str, load: float, limit: float) -> Message:
            """Return the message for a column whose compression is beyond its capacity."""
            return msg(
                "axial compression of {load} in column {label} is beyond its capacity of {limit}",
                load=self._show(load),
                label=label,
                limit=self._show(limit),
            )

        def torn(label: str, load: float, limit: float) -> Message:
            """Return the message for a column whose tension is beyond its capacity."""
            return msg(
                "axial tension of {load} in column {label} is beyond its capacity of {limit}",
                load=self._show(-load),
                label=label,
                limit=self._show(-limit),
            )

        return first_text(
            write_where(columns.most_load > squash, crushed, columns.label, columns.most_load, squash),
            write_where(least < tension, torn, columns.label, least, tension),
        )

    def _show(self, force: float) -> str:
        """Return a force as text in the display units."""
        return show(force, "force", self.joints.settings.units)


def _describe_columns(column: ReinforcedColumns) -> Array:
    """Return each column's label, section and bars as one text."""
    return np.asarray(column.label + ", " + column.section + ": " + column.steel.text)


def light_load_might_waive(joints: JointSet) -> Message:
    """Return the message that the column's forces are missing, and that a light load would waive the rule."""
    return msg("{reason}, and a light load would waive the rule at a roof", reason=joints.forces_missing)
