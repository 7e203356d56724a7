"""Each type of member in the schedule, as it was understood."""

import math
from collections import defaultdict
from typing import Any, NamedTuple

import numpy as np

from jointcheck.checks.outcome import Outcome
from jointcheck.rebar.notation import Group, Ties
from jointcheck.rebar.schedule import Row, Schedule
from jointcheck.rebar.storeys import names_a_storey


class TypeAsRead(NamedTuple):
    """One row of the schedule. `width` and `depth` are those of its first member, or NaN if it has none."""

    kind: str
    name: str
    storeys: str  # of its members, or as written if it has none
    end: str
    size: str
    width: float
    depth: float
    groups: dict[str, tuple[Group, ...]]  # by top, bottom or bars; from the face inward
    ties: Ties | None
    cover: float
    members: int  # how many at the joints take a value from this row
    source: str
    values: dict[str, Any]


class _Member(NamedTuple):
    story: str
    label: str
    width: float
    depth: float
    shape: str


def schedule_types(outcome: Outcome) -> list[TypeAsRead]:
    """Return the types of a run's schedule, each with the members that it describes."""
    joints, level = outcome.joint_set, {story: index for index, story in enumerate(outcome.frame.stories["story"])}
    members: dict[Row, dict[tuple[str, str], _Member]] = defaultdict(dict)
    for ends in (joints.beams, joints.lower, joints.upper):
        for index in np.flatnonzero(ends.member >= 0).tolist():
            member = _Member(*(getattr(ends, name)[index] for name in _Member._fields))
            for row in set(ends.entry[index].rows.values()):
                members[row][member.story, member.label] = member
    return [
        _type_of(row, sorted(members[row].values(), key=lambda member: level.get(member.story, 0)))
        for row in _rows_with_values(outcome.schedule)
    ]


def unmatched_types(schedule: Schedule) -> list[TypeAsRead]:
    """Return the types of a schedule that could not be set against a model."""
    return [_type_of(row, []) for row in _rows_with_values(schedule)]


def _rows_with_values(schedule: Schedule) -> list[Row]:
    keys = {"mark", "section", "story", "label", "end"}
    return [row for row in schedule.rows if not row.is_note and row.values.keys() - keys]


def _type_of(row: Row, members: list[_Member]) -> TypeAsRead:
    values = row.values
    headings = (text for text, _ in row.headings if names_a_storey(text))
    storeys = values.get("story") or next(headings, "")
    size = " x ".join(stated.text for stated in row.stated if stated.key in ("size", "width", "depth"))
    width = depth = math.nan
    if members:
        storeys = "..".join(dict.fromkeys([members[0].story, members[-1].story]))
        width, depth = float(members[0].width), float(members[0].depth)
        size = f"Ø{depth:g}" if members[0].shape == "circle" else f"{width:g}x{depth:g}"
    return TypeAsRead(
        kind=row.kind,
        name=" ".join(values[key] for key in ("mark", "section", "label") if key in values),
        storeys=storeys,
        end=values.get("end", "").replace("both", "").upper(),
        size=size,
        width=width,
        depth=depth,
        groups={key: values[key] for key in ("top", "bottom", "bars") if key in values},
        ties=values.get("stirrups") or values.get("hoops"),
        cover=values.get("cover", math.nan),
        members=len(members),
        source=row.source,
        values=values,
    )
