"""Finds, among a member's exported stations, the one at a joint's face."""

import numpy as np
import pandas as pd

from jointcheck.arrays import Array, pick

_MEMBER_STRIDE = 1e6  # mm; longer than any member
_SLACK = 12.0  # stations are printed rounded, and a joint may lie a tolerance from its node


class Stations:
    """The rows of a table that has `member` and `station`, grouped by place."""

    def __init__(self, table: pd.DataFrame, members: pd.DataFrame) -> None:
        names = pd.Categorical(table["member"])
        member = pick(pd.Index(members["member"]).get_indexer(names.categories), names.codes, -1)
        station = table["station"].to_numpy().round()
        usable = np.flatnonzero((member >= 0) & (abs(station) < _MEMBER_STRIDE / 2))
        keys = member[usable] * _MEMBER_STRIDE + station[usable]
        order = np.argsort(keys, kind="stable")
        self.table, self._rows = table, usable[order]
        self._keys, self._first, self._counts = np.unique(keys[order], return_index=True, return_counts=True)

    def nearest(self, member: Array, station: Array, toward: Array, reach: Array) -> tuple[Array, Array]:
        """Return the first place at or beyond each station, and how far beyond it is; -1 and NaN if over `reach`."""
        key = member * _MEMBER_STRIDE + station
        place = np.where(
            toward > 0, np.searchsorted(self._keys, key - _SLACK), np.searchsorted(self._keys, key + _SLACK) - 1
        )
        beyond = (pick(self._keys, place) - key) * toward
        in_reach = (member >= 0) & (beyond <= np.minimum(reach, _MEMBER_STRIDE / 2))
        return np.where(in_reach, place, -1), np.where(in_reach, beyond, np.nan)

    def rows(self, places: Array) -> tuple[Array, Array]:
        """Return every row of the table at these places, and the position in `places` that each row belongs to."""
        counts = pick(self._counts, places, 0)
        owner = np.repeat(np.arange(len(places)), counts)
        within = np.arange(counts.sum()) - np.repeat(np.cumsum(counts) - counts, counts)
        return self._rows[self._first[places[owner]] + within], owner

    def own_side(self, places: Array, toward: Array, inside: Array, component: str) -> tuple[Array, Array]:
        """Return what `rows` does, but only one side's rows where a member runs through a joint and its station
        repeats.

        The row that belongs to a side is the one whose `component` force is nearer to that at the side's next station.
        """
        rows, owner = self.rows(places)
        following = np.clip(places + toward, 0, max(len(self._keys) - 1, 0))
        same_member = abs(pick(self._keys, following) - pick(self._keys, places)) < _MEMBER_STRIDE / 2
        inside = inside & same_member
        if not inside.any():
            return rows, owner
        keys = ["owner", "case", "step"]

        def select(rows: Array, owner: Array) -> pd.DataFrame:
            """Return the case, step and force of these rows of the table, with their owners."""
            return self.table.iloc[rows][["case", "step", component]].assign(owner=owner).reset_index(drop=True)

        onward = select(*self.rows(np.where(inside, following, -1))).groupby(keys, observed=True, as_index=False).mean()
        here = select(rows, owner).merge(onward, on=keys, how="left", suffixes=("", "_next"))
        here["step_change"] = abs(here[component] - here[f"{component}_next"])
        other_side = here["step_change"] > here.groupby(keys, observed=True)["step_change"].transform("min")
        return rows[~other_side], owner[~other_side]
