"""A column's end under its axial load and bending, about one axis at a time: 10.5.1.1 and 22.4."""

import numpy as np

from jointcheck.arrays import Array
from jointcheck.calculation import needs
from jointcheck.calculation.basis import DETAILED
from jointcheck.calculation.working import Calculation
from jointcheck.codes.aci.columns import is_loose_spiral, with_strength_through_floor
from jointcheck.codes.aci.edition import ConcreteEdition
from jointcheck.codes.aci.materials import Materials
from jointcheck.codes.common.column_ends import (
    Directions,
    at_column_ends,
    both_directions,
    name_column,
    need_column_bars,
)
from jointcheck.codes.edition import Clauses, Rule, in_every_frame
from jointcheck.gathering.jointset import JointSet
from jointcheck.gathering.strengths import ColumnStrength
from jointcheck.messages import msg
from jointcheck.sections.concrete import Curves

_NOT_DRAWN = msg("it needs the bars as drawn; these were sized to satisfy it", need=needs.DETAILS)


def column_flexure(given: JointSet, edition: ConcreteEdition) -> Calculation:
    """Check each column's exported moments against its design strength at each combination's load.

    The worst combination is recorded.
    """
    joints = with_strength_through_floor(given)
    rows = both_directions(joints, at_column_ends(joints))
    calc, column = rows.calc, rows.zones.column
    name_column(calc, column)
    need_column_bars(calc, column)
    calc.mark_missing(column.steel.basis != DETAILED, _NOT_DRAWN)
    names, loads, moments, strengths = _by_combination(joints, rows, edition)
    worst = np.nan_to_num(moments / np.maximum(strengths, 1), nan=-1).argmax(axis=1)
    at_worst = np.arange(len(calc)), worst
    calc.combination = np.where(np.isfinite(moments[at_worst]), names[worst], "")
    calc.given("Pu", loads[at_worst], "force", msg("axial load in the governing combination"))
    calc.compare(
        calc.given("Mu", moments[at_worst], "moment", msg("moment at the exported end station")),
        calc.given("phi_Mn", strengths[at_worst], "moment", msg("design moment at that load, by strain compatibility")),
    )
    calc.mark_missing(np.isnan(calc.demand + loads[at_worst]), joints.forces_missing)
    calc.withhold_pass(~column.loads_known | np.isnan(moments).any(axis=1), joints.forces_missing)
    calc.mark_missing(
        joints.combinations.envelope.all() & (calc.demand > calc.capacity),
        msg("only envelopes were exported, and their greatest load and moment may not act together"),
    )
    return calc


def _by_combination(joints: JointSet, rows: Directions, edition: ConcreteEdition) -> tuple[Array, Array, Array, Array]:
    """Return the combinations' names, and by row and combination the worse axial load, the moment and the strength."""
    columns, chosen = np.repeat(np.flatnonzero(joints.columns.member >= 0), 2), joints.combinations
    if not len(chosen.names):
        unknown = np.full((len(columns), 1), np.nan)
        return np.array([""], dtype=object), unknown, unknown, unknown
    # An envelope pairs the load of one combination with the moment of another, so it is used only as a last resort.
    used = ~chosen.envelope | chosen.envelope.all()
    loads = joints.column_loads.take(columns).of(used)
    about_one_axis = np.where(rows.lengthwise[:, None], loads.m3, loads.m2)
    moments = np.where(rows.zones.column.circular[:, None], np.hypot(loads.m2, loads.m3), about_one_axis)
    spiral = rows.zones.column.steel.spiral & ~is_loose_spiral(rows.zones.column, edition.k)
    at_low, at_high = np.full((2, *moments.shape), np.nan)
    for has_spiral in np.unique(spiral):
        curves, at = _design_curves(joints.column_strength, edition.materials, has_spiral), spiral == has_spiral
        for strengths, load in ((at_low, loads.p_low), (at_high, loads.p_high)):
            strengths[at] = joints.column_strength.moment_about(curves, columns[at], rows.lengthwise[at], load[at])
    worse_load = np.where(at_high < at_low, loads.p_high, loads.p_low)
    return chosen.names[used], worse_load, moments, np.minimum(at_low, at_high)


def _design_curves(strength: ColumnStrength, materials: Materials, spiral: bool) -> Curves:
    """Return the columns' interaction curves, with each point reduced by its own φ."""
    if not strength.sections:
        return strength.curves
    curves = strength.curves
    yield_strain = np.array([[section.fy / section.es] for section in strength.sections])
    gross_strength = np.array([[section.fc * section.gross_area] for section in strength.sections])
    phi = materials.phi_column(
        strain=curves.tension_strain,
        yield_strain=yield_strain,
        load_share=curves.p / gross_strength,
        least=materials.phi_spiral if spiral else materials.phi_tied,
    )
    return curves.reduced(phi)


CLAUSES: Clauses = {"column_flexure": in_every_frame(Rule(column_flexure, "10.5.1.1, 22.4"))}
