"""Geometry that both programs' adapters work out alike."""

import re
from collections.abc import Iterable

import numpy as np
import pandas as pd

from jointcheck.arrays import Array
from jointcheck_adapters.tables.export import each
from jointcheck_adapters.tables.spec import fold

_ON_WALL = 10.0
_FRAME_TYPES = (("special|smf", "special"), ("intermediate|imf", "intermediate"), ("ordinary|omf|nonsway", "ordinary"))


def on_walls(points: Array, panels: Iterable[Array]) -> Array:
    """Return, for each point, whether it lies on an upright panel. Each panel is an array of its corners."""
    on_wall = np.zeros(len(points), dtype=bool)
    order = np.argsort(points[:, 2])
    levels = points[order, 2]
    for corners in panels:
        if len(corners) < 3 or not np.isfinite(corners).all() or np.ptp(corners[:, 2]) < _ON_WALL:
            continue
        plan = corners[:, :2] - corners[0, :2]
        longest = plan[np.argmax(np.hypot(*plan.T))]
        along = longest / max(float(np.hypot(*longest)), 1e-9)
        across = np.array([-along[1], along[0]])
        if abs(plan @ across).max() > _ON_WALL:
            continue
        lowest = np.searchsorted(levels, corners[:, 2].min() - _ON_WALL)
        highest = np.searchsorted(levels, corners[:, 2].max() + _ON_WALL)
        near = order[lowest:highest]
        offset = points[near, :2] - corners[0, :2]
        distance, extent = offset @ along, plan @ along
        within = (distance >= extent.min() - _ON_WALL) & (distance <= extent.max() + _ON_WALL)
        on_wall[near[within & (abs(offset @ across) <= _ON_WALL)]] = True
    return on_wall


def grid_line(
    label: str, along_y: bool, ordinate: float, origin: tuple[float, float], turn: float
) -> dict[str, object]:
    """Return the label and two points of a line in a Cartesian grid that is turned `turn` degrees about its origin."""
    cos, sin = np.cos(np.radians(turn)), np.sin(np.radians(turn))
    line: dict[str, object] = {"label": label}
    for end, reach in (("1", 0.0), ("2", 1000.0)):
        u, v = (ordinate, reach) if along_y else (reach, ordinate)
        line |= {f"x{end}": origin[0] + u * cos - v * sin, f"y{end}": origin[1] + u * sin + v * cos}
    return line


def cardinal_points(names: Array) -> Array:
    """Return the number in each name of an insertion point, such as 8 for "8 (Top Center)", or NaN."""
    return each(lambda name: float(match[0]) if (match := re.match(r"[0-9]{1,2}", name)) else np.nan, names).astype(
        float
    )


def frame_types(names: Array) -> Array:
    """Return "special", "intermediate", "ordinary" or an empty text for each of the program's names of a frame type."""
    return each(
        lambda name: next((kind for pattern, kind in _FRAME_TYPES if re.search(pattern, fold(name))), ""), names
    )


def end_coordinates(members: pd.DataFrame, nodes: pd.DataFrame) -> tuple[Array, Array]:
    """Return x, y and z of the members' I ends, and of their J ends. `nodes` are indexed by name."""
    start, finish = (nodes.reindex(members[end])[["x", "y", "z"]].to_numpy(dtype=float) for end in ("node_i", "node_j"))
    return start, finish
