"""The least steel with which a column carries its exported forces."""

import math
from dataclasses import replace

import numpy as np
import pandas as pd

from jointcheck.arrays import Array, distinct, identities, objects, reduce_by
from jointcheck.calculation.basis import ESTIMATED
from jointcheck.calculation.concrete_rules import ConcreteRules, MaterialModel
from jointcheck.loads.member_ends import ColumnLoads
from jointcheck.messages import joined, msg
from jointcheck.rebar import bars as b
from jointcheck.rebar.as_sections import column_sections
from jointcheck.rebar.column_sources import with_area
from jointcheck.sections.concrete import Section, interaction_curves

TOO_WEAK = msg("even 8 % steel does not carry the forces")

_STEP = 0.0025
_CONTOUR = 1.5  # exponent of Bresler's load contour, for bending about both axes


def estimate_columns(ends: pd.DataFrame, bars: Array, loads: list[ColumnLoads], rules: ConcreteRules) -> Array:
    """Return `bars` with an estimated steel area for each end whose forces are known.

    `loads` act at several places on each column.
    """
    bars = bars.copy()
    member = pd.factorize(ends["member"])[0]
    waiting = np.isfinite(loads[0].p_low + loads[0].m2 + loads[0].m3).all(axis=1)
    waiting &= loads[0].p_low.shape[1] > 0
    # The widest limits, so that a column which needs more than its own frame type allows is seen to fail that check.
    least, greatest = rules.column_steel_limits("ordinary")
    for ratio in np.arange(least, greatest + _STEP / 2, _STEP):
        rows = np.flatnonzero(waiting)
        if not len(rows):
            break
        first, codes = distinct(identities(bars[rows]))
        trials, sections = [], list[Section]()
        for end, old in zip(ends.iloc[rows[first]].itertuples(), bars[rows[first]], strict=True):
            gross = end.depth * end.width * (math.pi / 4 if end.shape == "circle" else 1)
            source = msg("{percent:g} % steel, sized from the forces", percent=100 * ratio)
            if math.isnan(old.fy):
                old = replace(old, fy=b.ASSUMED_FY)
                source = joined(", ", [source, msg("fy {fy:g} assumed", fy=old.fy)])
            trials.append(with_area(old, end, end.entry, ratio * gross, ESTIMATED, source))
            sections += column_sections(trials[-1], end.depth, end.width, end.fc, rules.materials)
        overloaded = np.any([_overloaded(sections, codes, load.take(rows), rules.materials) for load in loads], axis=0)
        # One column has one cage, so its worse end decides.
        settled = reduce_by(np.maximum, member[rows], overloaded.astype(float), len(ends), 0.0)[member[rows]] == 0
        if ratio > greatest - _STEP / 2:
            bars[rows] = objects(replace(trial, source=TOO_WEAK) for trial in trials)[codes]
        for row, code in zip(rows[settled], codes[settled], strict=True):
            bars[row] = trials[code]
        waiting[rows[settled]] = False
    return bars


def _overloaded(sections: list[Section], codes: Array, loads: ColumnLoads, materials: MaterialModel) -> Array:
    nominal = interaction_curves(sections)
    yield_strain = np.array([section.fy / section.es for section in sections])[:, None]
    curves = nominal.reduced(materials.phi_flexure(strain=nominal.tension_strain, yield_strain=yield_strain))
    along_depth = 2 * codes[:, None]
    exponent = np.where([sections[2 * code].circular for code in codes], 2, _CONTOUR)[:, None]
    overloaded = loads.p_high > materials.most_axial_share * curves.p[along_depth, -1]
    for p in (loads.p_low, loads.p_high):
        about3, about2 = (np.maximum(curves.moment(along_depth + axis, p), 1e-9) for axis in (0, 1))
        overloaded |= ((loads.m3 / about3) ** exponent + (loads.m2 / about2) ** exponent > 1) | (
            p < curves.p[along_depth, 0]
        )
    return np.asarray(overloaded.any(axis=1))
