"""Places points that are given by a plan point and a storey, as in model text and the tables of bays."""

import re

import numpy as np

from jointcheck.arrays import Array, first_text
from jointcheck_adapters.tables.export import Export, number, text
from jointcheck_adapters.tables.spec import fold


class Levels:
    """Each storey's elevation and the storey under it, and the plan points that all storeys share."""

    def __init__(self, export: Export) -> None:
        self._export, self.elevation, self.under = export, dict[str, float](), dict[str, str]()
        rows = export.rows("stories", "base")
        rows["story"], rows["tower"] = first_text(text(rows, "story"), "Base"), text(rows, "tower")
        if rows["tower"][rows["tower"] != ""].nunique() > 1:
            referred = set(text(export.rows("assignments"), "story"))
            prefixed = rows["tower"] + "-" + rows["story"]
            rows["story"] = np.where(
                prefixed.isin(referred) | rows.duplicated(["table", "story"], keep=False), prefixed, rows["story"]
            )
        else:
            rows["tower"] = ""
        merged = export.merge(rows, "story", ["tower", "height", "elevation"])
        heights, elevations, towers = number(merged, "height"), number(merged, "elevation"), text(merged, "tower")
        for tower in dict.fromkeys(towers):
            in_tower = np.flatnonzero((towers == tower) | ((towers == "") & np.isnan(heights)))
            self._stack_stories(list(merged.index[in_tower]), heights[in_tower], elevations[in_tower])
        bays = export.merge(export.rows("point_bays"), "label", ["x", "y", "below"])
        places = zip(number(bays, "x"), number(bays, "y"), np.nan_to_num(number(bays, "below")), strict=True)
        self.points = dict(zip(bays.index, places, strict=True))

    def _stack_stories(self, stories: list[str], heights: Array, elevations: Array) -> None:
        """Record the elevation of each storey of one tower, and the storey under it."""
        # Storeys are listed from the top down, unless each states its elevation.
        if np.isfinite(elevations).all():
            upwards = np.argsort(elevations)
        else:
            upwards = np.lexsort([-np.arange(len(stories)), heights > 0])
        level, under, lowest = 0.0, "Base", upwards[0]
        if heights[lowest] > 0:
            level = self.elevation[under] = float(np.nan_to_num(elevations[lowest] - heights[lowest]))
        for row in upwards:
            level = elevations[row] if np.isfinite(elevations[row]) else level + heights[row]
            self.under[stories[row]] = under if under in self.elevation else ""
            self.elevation[stories[row]] = level
            under = stories[row]

    def lower(self, story: str, count: str) -> str:
        """Return the storey that is `count` under this one, or an empty text if there is none.

        `count` is a number, Below, Same, or a storey's name.
        """
        if count in self.elevation and not count.isdigit():
            return count
        steps = {"below": 1, "same": 0, "": 0}.get(
            count.casefold(), int(count) if re.fullmatch("[0-9]{1,3}", count) else -1
        )
        for _ in range(steps):
            story = self.under.get(story, "")
        return story if steps >= 0 else ""

    def place(self, story: str, point: str) -> tuple[float, float, float]:
        """Return x, y and z of a plan point on a storey, with NaN for what is not defined."""
        x, y, below = self.points.get(point, (np.nan,) * 3)
        return x, y, self.elevation.get(story, np.nan) - below

    def wall_bays(self) -> list[Array]:
        """Return the coordinates of the corners of each wall panel in model text. Openings are left out."""
        bays, placed = self._export.rows("wall_bays"), self._export.rows("area_assignments")
        corners = dict(zip(text(bays, "label"), (cell.split("\n") for cell in text(bays, "corners")), strict=True))
        panels = []
        for label, story, section, opening in zip(
            *(text(placed, name) for name in ("label", "story", "section", "opening")), strict=True
        ):
            if label in corners and fold(section) not in ("", "none") and fold(opening) != "yes":
                count = len(corners[label]) // 2
                points_and_drops = zip(corners[label][:count], corners[label][count:], strict=False)
                panels.append(
                    np.array([self.place(self.lower(story, down), point) for point, down in points_and_drops])
                )
        return panels
