"""Find each member's frame type: from its overwrite for its material, or else from the steel preferences."""

import numpy as np
import pandas as pd

from jointcheck.arrays import Array, first_text, text_where
from jointcheck.messages import msg
from jointcheck_adapters.tables.export import Export, each, text
from jointcheck_adapters.tables.geometry import frame_types
from jointcheck_adapters.tables.spec import fold

_FRAME_NAMES = {"intermediate": msg("intermediate"), "ordinary": msg("ordinary")}


def steel_overwrites(names: Array) -> Array:
    """Return the frame type that each steel overwrite names, or an empty text if the program determines it.

    Any other type, such as a braced frame, is taken as special. It then has the strictest checks, and does not fall
    back to the preferences.
    """
    stated = each(lambda name: bool(name) and not fold(name).startswith("prog"), names).astype(bool)
    return first_text(frame_types(names), text_where(stated, "special"))


def read_frame_types(export: Export, members: pd.DataFrame, sections: pd.DataFrame, materials: pd.DataFrame) -> Array:
    """Return each member's frame type, or an empty text.

    Warn if the steel preferences decide it. A model keeps a member's overwrites when its material is changed, so only
    those for its present material count.
    """
    member_sections = sections.reindex(text(members, "section"))
    material = first_text(text(members, "material"), text(member_sections, "material"))
    steel = np.isin(material, materials.index[text(materials, "kind") == "steel"])
    overwrites = np.where(steel, text(members, "steel_frame_type"), text(members, "frame_type"))
    rows = export.rows("steel_preferences")
    # ETABS 2013 to 2017 list the preferences one below another.
    listed = np.isin(each(fold, text(rows, "item")), ("frametype", "framingtype"))
    stated = first_text(text(rows, "frame_type"), text_where(listed, text(rows, "value")))
    preferred, steel_without_overwrite = set(frame_types(stated[stated != ""])), steel & (overwrites == "")
    if not steel_without_overwrite.any() or preferred not in ({"intermediate"}, {"ordinary"}):
        return overwrites
    (kind,) = preferred
    export.warnings.append(
        msg(
            "The model's steel design preferences make its steel frames {frame_type}, which waives checks of a "
            "special frame. If that is only the program's default, give frame_type in the settings.",
            frame_type=_FRAME_NAMES[kind],
        )
    )
    return np.where(steel_without_overwrite, kind, overwrites)
