"""The building's members, floors and levels, for the plan, the elevation and the view in 3D. Lengths are whole mm."""

from typing import Any

import numpy as np
import pandas as pd

from jointcheck.arrays import Array
from jointcheck.checks.outcome import Outcome
from jointcheck.reports.viewer.columns import packed

_SAME_LEVEL = 500.0  # mm
_UNKNOWN_SIZE = 150.0  # mm; a member of unknown size is still drawn


def members(outcome: Outcome) -> dict[str, Any]:
    """Return each member's ends and section. A beam's `story` is that of the joints at its level."""
    table = outcome.frame.members
    ends = table[["xi", "yi", "zi", "xj", "yj", "zj"]].to_numpy().round()
    story = _storeys_at(outcome, np.maximum(ends[:, 2], ends[:, 5]), table["story"].to_numpy())
    is_flanged = table["shape"].isin(["tee", "ell"]) & (table["web_thickness"] > 0)
    sizes = {"depth": table["depth"], "width": table["width"].where(~is_flanged, table["web_thickness"])}
    return {
        "ends": ends.astype(int).ravel().tolist(),
        "story": packed(np.where(table["kind"] == "beam", story, "")),
        "angle": packed(table["angle"].fillna(0).round(1)),
        **{name: packed(table[name]) for name in ("kind", "shape", "section")},
        **{name: packed(values.fillna(_UNKNOWN_SIZE).round()) for name, values in sizes.items()},
    }


def floors(outcome: Outcome) -> list[list[Any]]:
    """Return each floor as its storey, whether it is an opening, and the x and y of its corners in one list."""
    table = outcome.model.floors.dropna(subset=["x", "y", "z"])
    if table.empty:
        return []
    keys = pd.factorize(table["floor"])[0]
    table = table.iloc[np.argsort(keys, kind="stable")]
    starts = np.concatenate([[0], np.cumsum(np.bincount(keys))])
    first = starts[:-1]
    storeys = _storeys_at(outcome, table["z"].to_numpy()[first], "").tolist()
    openings = table["opening"].to_numpy()[first].tolist()
    corners = table[["x", "y"]].to_numpy().round().astype(int).ravel().tolist()
    outlines = zip(storeys, openings, first.tolist(), starts[1:].tolist(), strict=True)
    return [[storey, opening, corners[2 * start : 2 * end]] for storey, opening, start, end in outlines if storey]


def _storeys_at(outcome: Outcome, heights: Array, otherwise: Array | str) -> Array:
    levels = outcome.joints.drop_duplicates("z_mm").sort_values("z_mm")
    nearest = pd.Index(levels["z_mm"]).get_indexer(heights, method="nearest", tolerance=_SAME_LEVEL)
    return np.where(nearest >= 0, levels["story"].to_numpy()[nearest], otherwise)
