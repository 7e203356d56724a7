"""Check that files describe the same model.

A file that holds a whole model leaves out default values, so what it omits can contradict another file.
"""

from collections.abc import Callable

import numpy as np
import pandas as pd

from jointcheck.arrays import Array
from jointcheck.errors import InputError, listing
from jointcheck.messages import msg
from jointcheck_adapters.tables.export import each, number, text
from jointcheck_adapters.tables.geometry import cardinal_points, frame_types
from jointcheck_adapters.tables.table import Table

Keys = Callable[[pd.DataFrame], Array]  # returns the key of the member in each of a table's rows

ONE_MODEL = msg("Name the files of one model, rather than their folder.")
_ASSIGNMENTS = {
    "angle": msg("an angle"),
    "release": msg("a release"),
    "spring": msg("partial fixity"),
    "offset": msg("a joint offset"),
    "cardinal": msg("an insertion point"),
    "frame_type": msg("a frame type"),
}


def members_in(tables: list[Table], keys: Keys) -> dict[str, tuple[str, Table, int]]:
    """Return the members that these tables define or give a section to.

    Each key in lower case maps to the key as written, its table and its row. Null lines are not members.
    """
    members = {}
    for table in tables:
        if table.spec.name == "frames" or (table.spec.name == "assignments" and "section" in table.frame):
            frame = table.frame
            for key, section, row in zip(keys(frame), text(frame, "section"), frame["row"], strict=True):
                if section.casefold() != "none":
                    members[key.casefold()] = key, table, int(row)
    return members


def require_members(known_keys: set[str], whole_file: str, other_tables: list[Table], keys: Keys) -> None:
    """Raise an error if `other_tables` have a member that the whole model lacks.

    `known_keys` are the lower-case keys of all members in the file named `whole_file`.
    """
    if extra := [place for key, place in members_in(other_tables, keys).items() if key not in known_keys]:
        _, table, row = extra[0]
        cause = msg(
            "it and {other} are different models: only one has {members}",
            other=whole_file,
            members=listing((key for key, _, _ in extra)),
        )
        raise InputError(cause, table.file, table.place(row), ONE_MODEL)


def require_assignments(whole_tables: list[Table], other_tables: list[Table], keys: Keys, frame_type: bool) -> None:
    """Raise an error if `other_tables` assign something to a member and the whole model does not.

    Frame types count only if `frame_type` is true. The values are compared later, in `Export.merge`.
    """
    in_whole_model = _non_default_assignments(whole_tables, keys)
    extra = {
        assignment: place
        for assignment, place in _non_default_assignments(other_tables, keys).items()
        if assignment not in in_whole_model
    }
    members = members_in(whole_tables, keys) if extra else {}
    for (key, kind), (name, table, row) in extra.items():
        if key in members and (frame_type or kind != "frame_type"):
            cause = msg(
                "{member} has {assignment} here but not in {file}",
                member=name,
                assignment=_ASSIGNMENTS[kind],
                file=whole_tables[0].file,
            )
            raise InputError(cause, table.file, table.place(row), msg("Remove the file that is out of date."))


def _non_default_assignments(tables: list[Table], keys: Keys) -> dict[tuple[str, str], tuple[str, Table, int]]:
    """Return the assignments that are not defaults.

    Each (lower-case member key, kind of assignment) maps to the key as written, its table and its row.
    """
    assignments = {}
    for table in (table for table in tables if table.spec.name == "assignments"):
        frame, names = table.frame, keys(table.frame)
        types = np.column_stack([frame_types(text(frame, name)) for name in ("frame_type", "steel_frame_type")])
        stated = {
            "angle": np.nan_to_num(number(frame, "angle")) % 360 != 0,
            "release": _any_non_zero(frame, "release_"),
            "spring": _any_non_zero(frame, "spring_"),
            "offset": _any_non_zero(frame, "offset_x", "offset_y", "offset_z"),
            "cardinal": np.isin(cardinal_points(text(frame, "cardinal")), (1, 2, 3, 4, 6, 7, 8, 9)),
            "frame_type": np.isin(types, ("intermediate", "ordinary")).any(axis=1),
        }
        for kind, rows in stated.items():
            for key, name, row in zip(
                each(str.casefold, names[rows]), names[rows], frame["row"].to_numpy()[rows], strict=True
            ):
                assignments[key, kind] = name, table, int(row)
    return assignments


def _any_non_zero(frame: pd.DataFrame, *prefixes: str) -> Array:
    """Return, for each row, whether any column that starts with one of these prefixes holds a non-zero number."""
    stated = [abs(number(frame, name)) > 0 for name in frame if name.startswith(prefixes)]
    return np.asarray(np.any([np.zeros(len(frame), dtype=bool), *stated], axis=0))
