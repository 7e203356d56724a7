"""A file that holds a whole model omits what is at its default, so its silence can contradict another file."""

from collections.abc import Callable

import numpy as np
import pandas as pd

from jointcheck.arrays import Array
from jointcheck.errors import InputError, listing
from jointcheck.messages import msg
from jointcheck_adapters.tables.export import each, number, text
from jointcheck_adapters.tables.geometry import cardinal_points, frame_types
from jointcheck_adapters.tables.table import Table

Keys = Callable[[pd.DataFrame], Array]  # of the members in a table's rows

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
    """By folded key: each member that these tables define or give a section, and where. Null lines are no members."""
    found = {}
    for table in tables:
        if table.spec.name == "frames" or (table.spec.name == "assignments" and "section" in table.frame):
            frame = table.frame
            for key, section, row in zip(keys(frame), text(frame, "section"), frame["row"], strict=True):
                if section.casefold() != "none":
                    found[key.casefold()] = key, table, int(row)
    return found


def require_members(known: set[str], whole: str, other: list[Table], keys: Keys) -> None:
    """`known` are the folded keys of all members in the file named `whole`."""
    if extra := [place for key, place in members_in(other, keys).items() if key not in known]:
        _, table, row = extra[0]
        cause = msg(
            "it and {other} are different models: only one has {members}",
            other=whole,
            members=listing((key for key, _, _ in extra)),
        )
        raise InputError(cause, table.file, table.place(row), ONE_MODEL)


def require_assignments(whole: list[Table], other: list[Table], keys: Keys, frame_type: bool) -> None:
    """Whatever `other` assigns to a member of `whole`, that must assign too. Merging compares the values."""
    own = _assigned(whole, keys)
    more = {assignment: place for assignment, place in _assigned(other, keys).items() if assignment not in own}
    members = members_in(whole, keys) if more else {}
    for (key, what), (name, table, row) in more.items():
        if key in members and (frame_type or what != "frame_type"):
            cause = msg(
                "{member} has {assignment} here but not in {file}",
                member=name,
                assignment=_ASSIGNMENTS[what],
                file=whole[0].file,
            )
            raise InputError(cause, table.file, table.place(row), msg("Remove the file that is out of date."))


def _assigned(tables: list[Table], keys: Keys) -> dict[tuple[str, str], tuple[str, Table, int]]:
    found = {}
    for table in (table for table in tables if table.spec.name == "assignments"):
        frame, names = table.frame, keys(table.frame)
        types = np.column_stack([frame_types(text(frame, name)) for name in ("frame_type", "steel_frame_type")])
        stated = {
            "angle": np.nan_to_num(number(frame, "angle")) % 360 != 0,
            "release": _any(frame, "release_"),
            "spring": _any(frame, "spring_"),
            "offset": _any(frame, "offset_x", "offset_y", "offset_z"),
            "cardinal": np.isin(cardinal_points(text(frame, "cardinal")), (1, 2, 3, 4, 6, 7, 8, 9)),
            "frame_type": np.isin(types, ("intermediate", "ordinary")).any(axis=1),
        }
        for what, rows in stated.items():
            for key, name, row in zip(
                each(str.casefold, names[rows]), names[rows], frame["row"].to_numpy()[rows], strict=True
            ):
                found[key, what] = name, table, int(row)
    return found


def _any(frame: pd.DataFrame, *prefixes: str) -> Array:
    stated = [abs(number(frame, name)) > 0 for name in frame if name.startswith(prefixes)]
    return np.asarray(np.any([np.zeros(len(frame), dtype=bool), *stated], axis=0))
