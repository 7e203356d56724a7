"""Members' outlines for the key plans."""

import math
from collections.abc import Iterator
from typing import Any

import numpy as np
import pandas as pd

from jointcheck.joints.axes import centre_offsets, plan_angle
from jointcheck.reports.drawing import layers
from jointcheck.reports.drawing.shapes import Box, Circle, Line, Shape, around, crossing, turned


def member_outlines(members: pd.DataFrame) -> dict[str, list[Shape]]:
    """Return the outlines of the beams and columns, by storey.

    A column is drawn at its top, and beams stop at its faces.
    """
    members = members[members["kind"].isin(["beam", "column"])].dropna(subset=["xi", "yi", "xj", "yj"])
    placed = members[["story", "kind", "shape", "node_i", "node_j", "zi", "zj", "depth", "width"]].fillna(
        {"depth": 0, "width": 0}
    )
    for end, station in (("i", np.zeros(len(members))), ("j", members["length"].to_numpy())):
        placed[[f"x{end}", f"y{end}"]] = (
            members[[f"x{end}", f"y{end}"]].to_numpy() + centre_offsets(members, station)[:, :2]
        )
    rows = list(placed.assign(angle=plan_angle(members)).itertuples())
    columns = {(row.node_j if row.zj > row.zi else row.node_i): row for row in rows if row.kind == "column"}
    outlines: dict[str, list[Shape]] = {}
    drawn: dict[tuple[object, ...], list[Shape]] = {}  # most members are repeated on every storey
    for member in rows:
        ends = [columns.get(node) if member.kind == "beam" else None for node in (member.node_i, member.node_j)]
        place = member.kind, member.xi, member.yi, member.xj, member.yj, member.zj > member.zi
        key = *place, *(part and (part.shape, part.depth, part.width, part.angle) for part in (member, *ends))
        if key not in drawn:
            drawn[key] = list(_beam_shapes(member, columns) if member.kind == "beam" else _column_shapes(member))
        outlines.setdefault(member.story, []).extend(drawn[key])
    return outlines


def _column_shapes(member: Any) -> Iterator[Shape]:
    """Yield the shapes of a column's section in plan."""
    x, y = (member.xj, member.yj) if member.zj > member.zi else (member.xi, member.yi)
    corners = turned(around(0, 0, member.depth, member.width).corners, member.angle, x, y)
    if member.shape in ("circle", "pipe") and member.depth:
        yield Circle(layers.COLUMNS, x, y, member.depth / 2)
    elif member.shape == "i":
        yield Line(layers.COLUMNS, turned([(-member.depth / 2, 0), (member.depth / 2, 0)], member.angle, x, y))
        yield from (Line(layers.COLUMNS, flange) for flange in (corners[1:3], corners[::3]))
    elif member.depth:
        yield Line(layers.COLUMNS, corners, closed=True)


def _beam_shapes(member: Any, columns: dict[str, Any]) -> Iterator[Shape]:
    """Yield a beam's outline in plan, between the faces of its columns."""
    dx, dy = member.xj - member.xi, member.yj - member.yi
    angle, length = math.atan2(dy, dx), math.hypot(dx, dy)
    start, end = (_length_inside(columns.get(node), angle) for node in (member.node_i, member.node_j))
    if length > start + end:
        box = Box(start, -member.width / 2, length - end, member.width / 2)
        yield Line(layers.BEAMS, turned(box.corners, angle, member.xi, member.yi), closed=True)


def _length_inside(column: Any, angle: float) -> float:
    """Return the length of a beam at this angle that lies inside the column; zero if there is no column."""
    span = crossing(around(0, 0, column.depth, column.width), (0, 0), angle - column.angle) if column else None
    return span[1] if span else 0
