"""With several towers, model text calls a storey T1-L1, where a table may have T1 and L1 in two columns."""

import numpy as np

from jointcheck_adapters.tables.cells import read_texts
from jointcheck_adapters.tables.export import Export, text


def name_stories_by_tower(export: Export) -> None:
    """Rename a table's storeys to "tower-storey" wherever a table with no tower column names them so."""
    tables = [table for table in export.tables if table.spec.name not in ("stories", "base") and "story" in table.frame]
    prefixed = {
        story for table in tables if "tower" not in table.frame for story in table.frame["story"].cat.categories
    }
    for frame in (table.frame for table in tables if "tower" in table.frame):
        full = text(frame, "tower") + "-" + text(frame, "story")
        frame["story"] = read_texts(list(np.where([name in prefixed for name in full], full, text(frame, "story"))))
