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
    """By point: whether it lies on one of these panels that is upright."""
    found = np.zeros(len(points), dtype=bool)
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
        near = order[
            np.searchsorted(levels, corners[:, 2].min() - _ON_WALL) : np.searchsorted(
                levels, corners[:, 2].max() + _ON_WALL
            )
        ]
        offset = points[near, :2] - corners[0, :2]
        within = (offset @ along >= (plan @ along).min() - _ON_WALL) & (
            offset @ along <= (plan @ along).max() + _ON_WALL
        )
        found[near[within & (abs(offset @ across) <= _ON_WALL)]] = True
    return found


def grid_line(
    label: str, along_y: bool, ordinate: float, origin: tuple[float, float], turn: float
) -> dict[str, object]:
    """A line of a Cartesian grid that is turned by `turn` degrees about its origin."""
    cos, sin = np.cos(np.radians(turn)), np.sin(np.radians(turn))
    line: dict[str, object] = {"label": label}
    for end, reach in (("1", 0.0), ("2", 1000.0)):
        u, v = (ordinate, reach) if along_y else (reach, ordinate)
        line |= {f"x{end}": origin[0] + u * cos - v * sin, f"y{end}": origin[1] + u * sin + v * cos}
    return line


def cardinal_points(names: Array) -> Array:
    """From "8 (Top Center)"."""
    return each(lambda name: float(match[0]) if (match := re.match(r"[0-9]{1,2}", name)) else np.nan, names).astype(
        float
    )


def frame_types(names: Array) -> Array:
    return each(lambda name: next((own for pattern, own in _FRAME_TYPES if re.search(pattern, fold(name))), ""), names)


def end_coordinates(members: pd.DataFrame, nodes: pd.DataFrame) -> tuple[Array, Array]:
    """`nodes` are indexed by name."""
    start, finish = (nodes.reindex(members[end])[["x", "y", "z"]].to_numpy(dtype=float) for end in ("node_i", "node_j"))
    return start, finish
