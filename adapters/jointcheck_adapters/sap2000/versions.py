"""Holds the files of one model against each other. A folder often has an old export beside a new backup."""

from itertools import permutations

import pandas as pd

from jointcheck.arrays import Array
from jointcheck_adapters.tables.agreement import require_assignments, require_members
from jointcheck_adapters.tables.export import text
from jointcheck_adapters.tables.table import Table


def is_whole_model(tables: list[Table]) -> bool:
    """Of a text file. An export of chosen tables may lack any of them."""
    return {"points", "frames", "assignments", "sections", "materials"} <= {table.spec.name for table in tables}


def reconcile_files(files: list[tuple[list[Table], bool]]) -> None:
    """Each file's tables, and whether they are a whole model. One with no frames only adds to the others."""
    for (tables, whole), (other, _) in permutations(files, 2):
        if whole and any(table.spec.name == "frames" for table in other):
            known = {name.casefold() for table in tables if table.spec.name == "frames" for name in _names(table.frame)}
            require_members(known, tables[0].file, other, _names)
            require_assignments(tables, other, _names, frame_type=True)


def _names(rows: pd.DataFrame) -> Array:
    return text(rows, "name")
