"""How far columns can grow. They shorten the beams between them, and each stands on one that is no smaller."""

import math
from collections import defaultdict
from dataclasses import replace

import numpy as np

from jointcheck.arrays import Array, reduce_by
from jointcheck.design import rules
from jointcheck.design.options import NEW_FAILURE, Risk, Stage
from jointcheck.design.screening import Prices
from jointcheck.design.sites import Sites
from jointcheck.design.trials import examine
from jointcheck.design.widening import widest_webs, with_strongest_stirrups, with_webs
from jointcheck.sizes import SIZES

SIZE_STEP, _MOST_GROWTH = 50, 600
_OF_SPANS = ("beam_clear_span", "beam_shear")

Size = tuple[float, float]  # depth and width


def steps_from(size: float, step: int, most: float) -> list[float]:
    """The multiples of the step that are past it."""
    return [float(own) for own in range(step * (math.floor(size / step + 0.1) + 1), math.floor(most) + 1, step)]


def spare_spans(sites: Sites, prices: Prices) -> Array:
    """By row of the beams: how much shorter it can be before it fails anew, as strong in shear as it can be made."""
    step = SIZE_STEP / 2
    steps = np.arange(step, _MOST_GROWTH + 1, step)
    rows, lost = np.repeat(np.arange(len(sites.joints)), len(steps)), np.tile(steps, len(sites.joints))
    webs, given = widest_webs(sites), prices.given
    too_short = given.beam[given.short & given.of("beam_clear_span")]  # these are never widened for their shear
    webs[too_short] = sites.joints.beams.web[too_short]
    joints = with_webs(with_strongest_stirrups(sites), webs).take(rows)
    beams = replace(joints.beams, clear_span=joints.beams.clear_span - lost[joints.beams.joint])
    found = examine(sites, replace(joints, beams=beams), rows, _OF_SPANS)
    found = found.take(np.flatnonzero(found.short & (prices.of(found) >= NEW_FAILURE)))
    return reduce_by(np.minimum, found.beam, lost[found.position] - step, len(sites.joints.beams), np.inf)


def largest_sizes(stage: Stage, growth: Array) -> list[Size]:
    """By unit, where each beam allows its columns this `growth`."""
    sites, beams = stage.sites, stage.sites.joints.beams
    own = np.array([[getattr(sites[unit.sites[0]].member, name) for name in SIZES[:2]] for unit in stage.units])
    largest, unit = own + _MOST_GROWTH, np.array(stage.unit_of)[sites.joints.lower.place[beams.joint]]
    at = unit[unit >= 0], beams.face[unit >= 0] % 2
    np.minimum.at(largest, at, own[at] + growth[unit >= 0])
    stacked = rules.stacked_units(stage)
    before = None
    while before is None or (before != largest).any():
        before = largest.copy()
        for upper, lower, turned in stacked:
            largest[upper] = np.maximum(np.minimum(largest[upper], largest[lower, :: -1 if turned else 1]), own[upper])
    return [(depth, width) for depth, width in largest.tolist()]


def keep_spans(stage: Stage, spare: Array) -> None:
    """A beam loses half the growth of the column at each of its ends."""
    joints = stage.sites.joints
    beams, row_of = joints.beams, {site: row for row, site in enumerate(joints.beams.place.tolist()) if site >= 0}
    least = defaultdict[tuple[tuple[int, int], ...], float](lambda: np.inf)
    for row in np.flatnonzero(np.isfinite(spare)).tolist():
        rows = [row, *([row_of[far]] if (far := beams.far_place[row]) in row_of else [])]
        ends = ((stage.unit_of[joints.lower.place[beams.joint[own]]], int(beams.face[own] % 2)) for own in rows)
        key = tuple(sorted(end for end in ends if end[0] >= 0))
        least[key] = min(least[key], spare[row])
    for columns, length in least.items():
        shares = defaultdict[int, Array](lambda: np.zeros(()))
        for unit, axis in columns:
            sizes = np.array(values_of(stage, unit, SIZES[axis]))
            shares[unit] = shares[unit] + (sizes - sizes[0]) / 2 - (length + 0.5) / len(columns)
        stage.risks.append(Risk(dict(shares), NEW_FAILURE))


def values_of(stage: Stage, unit: int, name: str) -> list[float]:
    """The depth, the width or the fc of a unit of columns, by option."""
    given = float(getattr(stage.sites[stage.units[unit].sites[0]].member, name))
    return [dict(option.cells).get(name, given) for option in stage.units[unit].options]


def sizes_of(stage: Stage, unit: int) -> list[Size]:
    """By option."""
    return list(zip(values_of(stage, unit, "depth"), values_of(stage, unit, "width"), strict=True))
