"""The corners of floors and openings: from model text, else from the tables of objects, else from those of elements."""

import numpy as np
import pandas as pd

from jointcheck.arrays import first_text, once_each, text_where
from jointcheck_adapters.etabs.geometry import keys
from jointcheck_adapters.etabs.levels import Levels
from jointcheck_adapters.tables.export import Export, as_defined, each, text
from jointcheck_adapters.tables.floors import listed_corners, stated_for
from jointcheck_adapters.tables.spec import fold


def floor_corners(export: Export) -> pd.DataFrame:
    """Return a row for each corner of each floor or opening, as `read_floors` takes them."""
    return _from_model_text(export) if export.named("floor_bays") else _from_tables(export)


def _from_model_text(export: Export) -> pd.DataFrame:
    """Return the floor corners that model text gives, placed at their storeys' elevations."""
    levels, bays, assigned = Levels(export), export.rows("floor_bays"), export.rows("area_assignments")
    outlines = []
    for label, cell in dict(zip(text(bays, "label"), text(bays, "corners"), strict=True)).items():
        count, *tokens = cell.split("\n")
        size = int(count) if count.isdecimal() else 0
        # Each corner's point, then how many storeys down each lies. An outline that is cut short cannot be placed.
        points = tokens[:size] if 0 < size <= len(tokens) else [""]
        outlines += [
            (label.casefold(), order, down, *levels.points.get(point, (np.nan,) * 3))
            for order, (point, down) in enumerate(zip(points, tokens[size:] + ["0"] * len(points), strict=False))
        ]
    story = as_defined(text(assigned, "story"), levels.elevation)
    floor = story + "/" + text(assigned, "label")
    floors = pd.DataFrame(
        {
            "floor": floor,
            "story": story,
            "label": each(str.casefold, text(assigned, "label")),
            "section": stated_for(floor, assigned, floor, "section"),
            "opening": each(fold, stated_for(floor, assigned, floor, "opening")) == "yes",
        }
    ).drop_duplicates("floor")
    corners = floors.merge(pd.DataFrame(outlines, columns=["label", "order", "down", "x", "y", "below"]))
    corners = corners.sort_values(["floor", "order"])
    level = once_each(
        lambda story, down: levels.elevation.get(levels.lower(story, down), np.nan), corners["story"], corners["down"]
    )
    return corners.assign(z=level.astype(float) - corners["below"])


def _from_tables(export: Export) -> pd.DataFrame:
    """Return the floor corners from the tables of floor objects, or else from those of floor elements."""
    rows = export.rows("floors")
    floor = first_text(text(rows, "name"), text_where(text(rows, "label") != "", keys(rows)))
    if not any(fold(table.title).startswith("floor") for table in export.named("floors")):
        rows = export.rows("floor_elements")
        floor = keys(rows) + " " + rows["row"].astype(str).to_numpy(dtype=object)
    if rows.empty:
        return pd.DataFrame()
    points = export.rows("points").reindex(columns=["name", "x", "y", "z"]).drop_duplicates("name").set_index("name")
    corners = listed_corners(rows, floor, points)
    assigned = export.rows("area_assignments")
    by_label, by_name = keys(rows), "#" + text(rows, "name")
    section = first_text(
        stated_for(by_label, assigned, keys(assigned), "section"),
        stated_for(
            by_name, assigned, np.where(text(assigned, "name") == "", "", "#" + text(assigned, "name")), "section"
        ),
    )[corners["source"]]
    return corners.assign(section=section, opening=each(fold, section) == "opening")
