"""Each type of member in the schedule, as it was understood."""

import math
from collections import defaultdict
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from jointcheck.checks.outcome import Outcome
from jointcheck.rebar.fields import KEYS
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
    in_order = {row: sorted(named.values(), key=lambda m: level.get(m.story, 0)) for row, named in members.items()}
    return [_type_of(whole, in_order.get(row, [])) for row, whole in _whole_rows(outcome.schedule).items()]


def unmatched_types(schedule: Schedule) -> list[TypeAsRead]:
    """Return the types of a schedule that could not be set against a model."""
    return [_type_of(whole, []) for whole in _whole_rows(schedule).values()]


def _whole_rows(schedule: Schedule) -> dict[Row, Row]:
    """Return each row that gives values. The row of one end comes with what its record says of both ends."""
    by_record: dict[int, list[Row]] = defaultdict(list)
    for row in schedule.rows:
        if not row.is_note:
            by_record[id(row.spots)].append(row)
    rows: dict[Row, Row] = {}
    for first, *ends in by_record.values():
        if ends and "end" not in first.values:
            rows |= {end: replace(first, values=first.values | end.values) for end in ends}
        if len(ends) < 2 or "end" in first.values:
            rows |= {row: row for row in (first, *ends) if row not in rows and row.values.keys() - set(KEYS)}
    return rows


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
