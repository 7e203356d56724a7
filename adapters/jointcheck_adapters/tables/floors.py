"""Floors, which both programs define alike once their corners are placed."""

import numpy as np
import pandas as pd

from jointcheck.arrays import Array, first_text, pick, text_where
from jointcheck.errors import listing
from jointcheck.messages import msg
from jointcheck_adapters.tables.export import Export, each, number, text
from jointcheck_adapters.tables.spec import fold

# Any other kind is a deck, a ribbed or layered slab, or no shell, and its thickness is not that of solid concrete.
_SOLID = r"|slab|wall|uniform|drop|mat|footing|(shell|plate)(thin|thick)?|membrane"
_SAME_THICKNESS = 0.6


def listed_corners(rows: pd.DataFrame, floor: Array, nodes: pd.DataFrame) -> pd.DataFrame:
    """Return a row for each floor corner, from rows that list four points each.

    The columns are floor, x, y, z and `source`, the position of the floor's first row. A floor with more corners goes
    on in the next rows, which repeat its name or leave it blank. `nodes` are indexed by the points' names.
    """
    names = np.column_stack([text(rows, f"point_{n}") for n in range(1, 5)])
    floor = floor[np.maximum.accumulate(np.where(floor == "", 0, np.arange(len(floor))))]
    codes = pd.factorize(rows["table"].astype(str).to_numpy(dtype=object) + ":" + floor)[0]
    first = np.unique(codes, return_index=True)[1][codes]
    row, place = np.nonzero((names != "") & (each(fold, names.ravel()).reshape(names.shape) != "none"))
    corners = pd.DataFrame({"floor": floor[row], "source": first[row]})
    corners[["x", "y", "z"]] = pick(nodes[["x", "y", "z"]].to_numpy(), nodes.index.get_indexer(names[row, place]))
    # A floor that two files list is taken from the first.
    return corners[corners["source"] == corners.groupby("floor")["source"].transform("min")]


def stated_for(keys: Array, rows: pd.DataFrame, row_keys: Array, column: str) -> Array:
    """Return, for each key, the text that the rows with that key have in a column.

    The text is empty where those rows have none or disagree.
    """
    stated = pd.DataFrame({"key": each(str.casefold, row_keys), "value": text(rows, column)}, dtype=object)
    stated = stated[stated["value"] != ""]
    stated = stated[~stated.assign(value=each(str.casefold, text(stated, "value"))).duplicated()]
    stated = stated.drop_duplicates("key", keep=False)
    return pick(text(stated, "value"), pd.Index(stated["key"]).get_indexer(each(str.casefold, keys)), "")


def read_floors(export: Export, corners: pd.DataFrame, materials: pd.DataFrame) -> pd.DataFrame:
    """Return the corners of the floors, with `thickness` where the floor is solid concrete and NaN elsewhere.

    `corners` have floor, x, y, z and section. They may have `opening`, and `material`, which overrides the section's.
    Walls are left out. If any corner has no coordinates, warn and return no floors.
    """
    if corners.empty:
        return pd.DataFrame()
    # A floor that is lost would read as no slab.
    if (lost := corners[["x", "y", "z"]].isna().any(axis=1)).any():
        export.warnings.append(
            msg(
                "No slab is taken from the model, as the corners of these floors were not exported: {floors}.",
                floors=listing(corners.loc[lost, "floor"]),
            )
        )
        return pd.DataFrame()
    corners = corners[_lie_flat(corners)]
    sections, section = export.rows("slab_sections"), text(corners, "section")
    override = text_where(each(fold, text(corners, "material")) != "default", text(corners, "material"))
    material = first_text(override, stated_for(section, sections, text(sections, "section"), "material"))
    concrete = each(str.casefold, text(materials, "material"))[text(materials, "kind") == "concrete"]
    thickness = pd.Series(each(str.casefold, section)).map(_solid_thicknesses(sections)).to_numpy(dtype=float)
    return corners.assign(thickness=np.where(pd.Index(each(str.casefold, material)).isin(concrete), thickness, np.nan))


def _solid_thicknesses(sections: pd.DataFrame) -> dict[str, float]:
    """Return the thickness of each solid section on which all files agree, by the section's name in lower case."""
    thickness = number(sections, "thickness")
    # A section that is stiffer in bending than its thickness gives stands for a ribbed slab.
    solid = ~(number(sections, "bending_thickness") > thickness + _SAME_THICKNESS)
    for column in ("kind", "form"):
        solid &= pd.Series(each(fold, text(sections, column)), dtype=str).str.fullmatch(_SOLID).to_numpy(dtype=bool)
    by_name = pd.Series(np.where(solid, np.nan_to_num(thickness), 0)).groupby(
        each(str.casefold, text(sections, "section"))
    )
    least, most = by_name.min(), by_name.max()
    return dict(most[(least > 0) & (most - least <= _SAME_THICKNESS)].items())


def _lie_flat(corners: pd.DataFrame) -> Array:
    """Return, for each corner, whether its outline slopes by less than 45°, like a floor or ramp and unlike a wall."""
    floor, points = pd.factorize(corners["floor"])[0], corners[["x", "y", "z"]]
    by_floor = points.groupby(floor)
    following = by_floor.shift(-1).fillna(by_floor.transform("first"))
    normal = pd.DataFrame(np.cross(points, following)).groupby(floor).transform("sum").to_numpy()
    return np.asarray(abs(normal[:, 2]) > np.hypot(normal[:, 0], normal[:, 1]))
