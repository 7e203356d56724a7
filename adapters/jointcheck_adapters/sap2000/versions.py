"""Check that the files of one model agree. A folder often has an old export beside a new backup."""

from itertools import permutations

import pandas as pd

from jointcheck.arrays import Array
from jointcheck_adapters.tables.agreement import require_assignments, require_members
from jointcheck_adapters.tables.export import text
from jointcheck_adapters.tables.table import Table


def is_whole_model(tables: list[Table]) -> bool:
    """Return whether a text file's tables include joints, frames, assignments, sections and materials.

    An export of chosen tables may lack any of them.
    """
    return {"points", "frames", "assignments", "sections", "materials"} <= {table.spec.name for table in tables}


def reconcile_files(files: list[tuple[list[Table], bool]]) -> None:
    """Raise an error if a file has a member or an assignment that a file of the whole model lacks.

    `files` holds each file's tables, and whether they are a whole model. A file with no frames only adds to the others.
    """
    for (tables, whole), (other, _) in permutations(files, 2):
        if whole and any(table.spec.name == "frames" for table in other):
            known = {name.casefold() for table in tables if table.spec.name == "frames" for name in _names(table.frame)}
            require_members(known, tables[0].file, other, _names)
            require_assignments(tables, other, _names, frame_type=True)


def _names(rows: pd.DataFrame) -> Array:
    return text(rows, "name")
