"""Flanged cruciform ("king cross") sections, drawn in Section Designer as two equal I shapes at right angles."""

import numpy as np
import pandas as pd

from jointcheck_adapters.tables.export import number, text


def name_cross(rows: pd.DataFrame, section: str, shapes: pd.DataFrame) -> None:
    """Set the section's shape name (KC and its sizes) and material in `rows`, if its two I shapes form a cross.

    `shapes` must be all the shapes that the section holds.
    """
    sizes = np.column_stack([number(shapes, name) for name in ("depth", "width", "web_thickness", "flange_thickness")])
    centres = np.nan_to_num(np.column_stack([number(shapes, "centre_x"), number(shapes, "centre_y")]))
    turns, materials = sorted(np.nan_to_num(number(shapes, "turn")) % 180), set(text(shapes, "material"))
    equal_and_crossed = turns == [0, 90] and len(materials) == 1 and np.allclose(sizes[0], sizes[1], atol=0.05)
    # A stated centre is often rounded.
    if equal_and_crossed and np.allclose(centres[0], centres[1], atol=1):
        name = "KC" + "x".join(f"{round(size, 2):g}" for size in sizes[0])
        rows.loc[rows["section"] == section, ["shape_name", "material"]] = [name, materials.pop()]
