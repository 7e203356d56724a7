"""Storeys, where the program has none, and joints' names."""

from collections.abc import Iterable
from fnmatch import fnmatchcase

import numpy as np
import pandas as pd

from jointcheck.arrays import Array, first_text

_ON_GRID = 50.0


def complete_stories(stories: pd.DataFrame, levels: Array, top: float, tolerance: float) -> pd.DataFrame:
    """Return the model's storeys from the bottom up, with one added for each level of joints above the highest."""
    stories = stories.dropna().sort_values("elevation", kind="stable")
    rows = list(zip(stories["story"], stories["elevation"], strict=True))
    taken = set(stories["story"])
    for level in [*np.unique(levels), top]:
        if not rows or level > rows[-1][1] + tolerance:
            name = f"L{len(rows) + 1}"
            rows.append((f"{name}+" if name in taken else name, level))
    return pd.DataFrame(rows, columns=["story", "elevation"], dtype=object).astype({"elevation": float})


def story_at(stories: pd.DataFrame, z: Array, tolerance: float) -> Array:
    """Return the name of the storey at each level `z`: the storey whose floor is at that level or next above it."""
    rows = np.searchsorted(stories["elevation"].to_numpy(), z - tolerance)
    return np.asarray(stories["story"].to_numpy()[np.minimum(rows, len(stories) - 1)])


def name_joints(joints: pd.DataFrame, labels: Array, grids: pd.DataFrame) -> Array:
    """Return a name for each joint: its storey, and its grid crossing or else its column's label.

    The level or the place in plan is added only where two names would be equal.
    """
    names = joints["story"].to_numpy() + "/" + first_text(_grid_crossings(joints, grids), labels)
    for suffix in ("@{z:+.3f}", "({x:.3f} {y:.3f})"):
        for row in np.flatnonzero(pd.Series(names).duplicated(keep=False)):
            names[row] += suffix.format(**{axis: joints[axis].iat[row] / 1e3 for axis in "xyz"})
    return np.asarray(names)


def _grid_crossings(joints: pd.DataFrame, grids: pd.DataFrame) -> Array:
    """Return, by joint, the name of the grid crossing that it lies on, such as "A-1", or empty text."""
    grids = grids[grids["label"] != ""].dropna()
    grids = grids.iloc[np.lexsort([grids["label"].to_numpy(), [label[0].isdigit() for label in grids["label"]]])]
    start = grids[["x1", "y1"]].to_numpy()
    along = grids[["x2", "y2"]].to_numpy() - start
    along = along / np.where(along.any(axis=1), np.hypot(*along.T), np.nan)[:, None]
    places, rows = np.unique(joints[["x", "y"]].to_numpy().round(), axis=0, return_inverse=True)
    names = np.full(len(places), "", dtype=object)
    for index, (x, y) in enumerate(places):
        on = np.flatnonzero(abs((x - start[:, 0]) * along[:, 1] - (y - start[:, 1]) * along[:, 0]) <= _ON_GRID)
        across = [line for line in on[1:] if abs(along[on[0]] @ along[line]) < 0.95]
        if across:
            names[index] = f"{grids['label'].iat[on[0]]}-{grids['label'].iat[across[0]]}"
    return names[rows.ravel()]


def matches(name: str, patterns: Iterable[str]) -> bool:
    """Return whether a name equals one of the patterns or fits it as a glob, in any letter case."""
    return any(name.casefold() == p.casefold() or fnmatchcase(name.casefold(), p.casefold()) for p in patterns)
