"""Writes what each member end is to have as the fewest schedule rows: by section, then storey, then label."""

import math
import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping
from typing import Any

import numpy as np

from jointcheck.arrays import Array
from jointcheck.checks.outcome import Outcome
from jointcheck.gathering.members import MemberEnds
from jointcheck.grades import Grade
from jointcheck.rebar.fields import FIELDS, KEYS, KINDS, USUAL, Share
from jointcheck.rebar.matching import Entry
from jointcheck.rebar.notation import Ties, write_groups
from jointcheck.rebar.schedule import Row, Schedule
from jointcheck.remedies.changes import Edit, Place, edit

FILE_NAME = "proposed-rebar.xlsx"

_Key = tuple[str, str, str, str, Edit]  # kind, section, label, end and cells


def checked_ends(outcome: Outcome) -> Iterator[tuple[Place, Entry, int]]:
    """Yield each member end that a check reads, with its entry in the schedule and the joint that reads it."""
    joints, members = outcome.joint_set, outcome.frame.members
    beams, every_joint = joints.beams, np.arange(len(joints))
    far = [members[name].to_numpy()[beams.far_member] for name in ("material_kind", "section", "story", "label")]
    described: list[tuple[Any, ...]] = [
        ("beams", *far, beams.far_side, beams.far_entry, beams.joint, np.isin(beams.far_end, ("column", "wall")))
    ]
    tables: list[tuple[str, MemberEnds, Array, Array]] = [
        ("beams", beams, beams.end, beams.joint),
        *(("columns", table, np.full(len(table), ""), every_joint) for table in (joints.upper, joints.lower)),
    ]
    for kind, t, ends, rows in tables:
        described.append((kind, t.material_kind, t.section, t.story, t.label, ends, t.entry, rows, t.member >= 0))
    for sheet, *columns in described:
        for material, section, story, label, end, entry, row, is_read in zip(*columns, strict=True):
            if is_read and material in ("concrete", "steel") and joints.joints.exempt[row] == "":
                yield Place("steel" if material == "steel" else sheet, section, story, label, str(end)), entry, int(row)


def scheduled_cells(outcome: Outcome) -> dict[Place, dict[str, Any]]:
    """Return what the schedule says of each member end that a check reads.

    A problem that holds a joint back is kept as the cell `unresolved`, so that it holds it back in a new schedule too.
    """
    return {
        place: ({"unresolved": entry.problems[0].text} if entry.problems else {}) | entry.values
        for place, entry, _ in checked_ends(outcome)
    }


def write_schedule(
    wanted: Mapping[Place, Mapping[str, Any]], stories: list[str], original: Schedule
) -> dict[str, list[list[object]]]:
    """Return the sheets of a schedule that gives each place its `wanted` cells.

    The original's rows for sections that meet no joint are carried over.
    """
    floors: dict[tuple[str, str, str], dict[tuple[str, str], Edit]] = defaultdict(dict)
    for place, cells in wanted.items():
        floors[place.kind, place.section, place.story][place.label, place.end] = edit(**cells)
    at_stories: dict[_Key, list[str]] = defaultdict(list)
    used_at: dict[tuple[str, str], set[str]] = defaultdict(set)
    for (kind, section, story), ends in floors.items():
        used_at[kind, section].add(story)
        for label, end, row_cells in _floor_rows(ends):
            at_stories[kind, section, label, end, row_cells].append(story)
    rows: dict[str, list[dict[str, Any]]] = defaultdict(list)
    for (kind, section, label, end, row_cells), names in at_stories.items():
        everywhere = not label and set(names) == used_at[kind, section]
        for story in [""] if everywhere else story_ranges(names, stories):
            rows[kind].append(
                {"section": section, "story": story, "label": label, "end": end.upper(), **dict(row_cells)}
            )
    covered = {(kind, section.casefold()) for kind, section in used_at}
    for row in original.rows:
        if row.own_form and _describes_other_sections(row, covered):
            rows[row.kind].append(row.values)
    return {kind.title(): _sheet(kind, rows[kind]) for kind in KINDS if rows[kind] or kind != "steel"}


def _describes_other_sections(row: Row, covered: set[tuple[str, str]]) -> bool:
    section = row.values.get("section", "").casefold()
    return bool(section) and not any(
        (row.kind, name.strip()) in covered for name in (section, *re.split("[,;]", section))
    )


def _floor_rows(ends: dict[tuple[str, str], Edit]) -> Iterator[tuple[str, str, Edit]]:
    """Yield the label, end and cells of a floor's rows: the commonest detail as the general row, and the others by
    label.

    A blank cell would fall to the general row, so that has only the cells which every member has.
    """
    common = set.intersection(*({name for name, _ in cells} for cells in ends.values()))
    details = Counter(tuple(cell for cell in cells if cell[0] in common) for cells in ends.values())
    general, _ = details.most_common(1)[0]
    if general:
        yield "", "", general
    by_label: dict[str, dict[str, Edit]] = defaultdict(dict)
    for (label, end), cells in ends.items():
        by_label[label][end] = cells
    for label, cells_by_end in by_label.items():
        alike = len(set(cells_by_end.values())) == 1
        for end, cells in ({"": next(iter(cells_by_end.values()))} if alike else cells_by_end).items():
            if cells != general or (end and cells_by_end.get("", general) != general):
                yield label, end, cells


def story_ranges(names: Iterable[str], stories: list[str]) -> list[str]:
    """Return the storeys with consecutive ones written as L2..L5, where their names allow it."""
    level = {story: index for index, story in enumerate(stories)}
    runs: list[list[str]] = []
    for name in sorted(set(names), key=lambda name: (level.get(name, -2), name)):
        plain = not re.search(
            r"[,;…]|\.\.|^\.|\.$| s/d | to ", name + " " + runs[-1][0] if runs else name
        ) and not name.endswith(".")
        if (
            runs
            and plain
            and name in level
            and level.get(runs[-1][-1], -2) == level[name] - 1
            and not runs[-1][0].endswith(".")
        ):
            runs[-1].append(name)
        else:
            runs.append([name])
    return [run[0] if len(run) == 1 else f"{run[0]}..{run[-1]}" for run in runs]


def _sheet(kind: str, rows: list[dict[str, Any]]) -> list[list[object]]:
    used = {*KEYS, *USUAL[kind], *(name for row in rows for name in row)} - {"mark"}
    keys = [key for key, field in FIELDS.items() if key in used and kind in field.kinds]
    rows = sorted(rows, key=lambda row: (row.get("section", ""), bool(row.get("label"))))
    return [[FIELDS[key].header for key in keys], *([written(row.get(key, "")) for key in keys] for row in rows)]


def written(value: Any) -> object:
    if isinstance(value, Grade):
        return value.written
    if isinstance(value, Ties | Share):
        return str(value)
    if isinstance(value, tuple):
        return write_groups(value)
    return value if isinstance(value, str) else "full" if math.isinf(value) else round(float(value), 6)
