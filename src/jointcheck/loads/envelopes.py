"""The least and greatest value of each combination at chosen places, from exported rows."""

from typing import NamedTuple

import numpy as np
import pandas as pd

from jointcheck.arrays import Array, any_by, reduce_by
from jointcheck.loads.combinations import Combinations, Recipe


class Range(NamedTuple):
    """The least and greatest values of a force, shaped (place, combination); NaN where it was not exported."""

    low: Array
    high: Array

    @property
    def size(self) -> Array:
        """The greatest absolute value."""
        return np.asarray(np.maximum(abs(self.low), abs(self.high)))

    @property
    def middle(self) -> Array:
        """The mean of the least and the greatest value."""
        return np.asarray((self.low + self.high) / 2)


def envelopes(
    rows: pd.DataFrame, place: Array, places: int, components: list[str], chosen: Combinations
) -> dict[str, Range]:
    """Return, for each force component, its least and greatest value at each place in each chosen combination.

    `rows` have a case, a step and the components. `place` says where each row acts, and `places` is the number of
    places.
    """
    cases = pd.Categorical(rows["case"])
    width = len(cases.categories)
    cell, cells = place * width + cases.codes, places * width
    has_max, has_min = (any_by(cell, rows["step"] == step, cells).reshape(places, width) for step in ("Max", "Min"))
    lone_max = has_max & ~has_min & cases.categories.isin(chosen.unsigned)
    # A Max row without its Min row, or the reverse, counts as missing.
    absent = (np.bincount(cell, minlength=cells).reshape(places, width) == 0) | ((has_max != has_min) & ~lone_max)
    by_component = {}
    for component in components:
        low = reduce_by(np.minimum, cell, rows[component], cells, np.inf).reshape(places, width)
        high = reduce_by(np.maximum, cell, rows[component], cells, -np.inf).reshape(places, width)
        size = Range(low, high).size
        low, high = np.where(lone_max, -size, low), np.where(lone_max, size, high)
        low[absent] = high[absent] = np.nan
        known = {case: Range(low[:, index], high[:, index]) for index, case in enumerate(cases.categories)}
        ranges = [_range_of(name, known, chosen.recipes, places) for name in chosen.names]
        by_component[component] = Range(
            *(np.array([r[side] for r in ranges]).reshape(len(ranges), places).T for side in (0, 1))
        )
    return by_component


def _range_of(name: str, known: dict[str, Range], recipes: dict[str, Recipe], places: int) -> Range:
    """Return the range of a case or combination, forming it from its recipe if it is not yet in `known`.

    A range that is formed is added to `known`. One that cannot be formed is NaN.
    """
    if name in recipes and name not in known:
        terms = [
            (_range_of(term, known, recipes, places), factor) for term, factor in recipes[name].terms if factor != 0
        ]
        if terms:
            scaled = np.sort([[factor * term.low, factor * term.high] for term, factor in terms], axis=1)
            known[name] = _combine(recipes[name].rule, Range(scaled[:, 0], scaled[:, 1]))
    return known.get(name) or Range(np.full(places, np.nan), np.full(places, np.nan))


def _combine(rule: str, terms: Range) -> Range:
    """Combine the terms along the first axis, by one of CSI's rules: add, envelope, range, absolute or SRSS."""
    if rule == "add":
        return Range(terms.low.sum(0), terms.high.sum(0))
    if rule == "envelope":
        return Range(terms.low.min(0), terms.high.max(0))
    if rule == "range":
        return Range(np.minimum(terms.low, 0).sum(0), np.maximum(terms.high, 0).sum(0))
    size = terms.size.sum(0) if rule == "absolute" else np.sqrt((terms.size**2).sum(0))
    return Range(-size, size)
