"""The types of beam and column whose bars are as drawn, and the members of each, for the schedules on the drawings."""

import math
from collections import defaultdict
from collections.abc import Iterator
from typing import Any, NamedTuple

from jointcheck.checks.outcome import Outcome
from jointcheck.grades import Grade
from jointcheck.placement.joints import beam_is_drawn, column_is_drawn
from jointcheck.rebar.bars import BeamBars, ColumnBars, describe_column, describe_layers
from jointcheck.rebar.fields import FIELDS, Share
from jointcheck.rebar.notation import Ties, write_groups
from jointcheck.remedies.schedule_writer import story_ranges

Cells = tuple[tuple[str, str], ...]  # the schedule's fields, each with its text
Member = tuple[str, str, str]  # section, storey and label

_LABELS_IN_A_ROW = 8
_UNRESOLVED = {"unresolved": "?"}


class Section(NamedTuple):
    """The bars of a member type at one end, as cells of the schedule and as a record."""

    end: str  # i or j, where a beam's two differ
    cells: Cells
    bars: Any


class MemberType(NamedTuple):
    """Members of one size and with the same bars, under one mark."""

    mark: str
    depth: float
    width: float
    circular: bool
    sections: list[Section]
    scopes: list[Member]  # as a schedule writes them; a blank stands for all


class _End(NamedTuple):
    size: tuple[float, float, bool]
    cells: Cells  # none where its bars are not as drawn
    bars: Any


def beam_types(outcome: Outcome) -> list[MemberType]:
    """Return the types of beam whose bars are as drawn, marked TB1, TB2 and so on."""
    beams, members = outcome.joint_set.beams, outcome.frame.members
    far = (members[name].to_numpy()[beams.far_member] for name in ("section", "story", "label"))
    near = beams.section, beams.story, beams.label, beams.end, beams.web, beams.depth, beams.entry, beams.bars
    distant = *far, beams.far_side, beams.far_web, beams.far_depth, beams.far_entry, beams.far_bars
    ends: dict[Member, dict[str, _End]] = defaultdict(dict)
    cells_by_bars: dict[int, Cells] = {}
    for columns in (near, distant):
        for section, story, label, end, web, depth, entry, bars in zip(
            *(values.tolist() for values in columns), strict=True
        ):
            if id(bars) not in cells_by_bars:
                cells_by_bars[id(bars)] = _beam_cells(bars, entry) if beam_is_drawn(bars) else ()
            ends[section, story, label].setdefault(end, _End((depth, web, False), cells_by_bars[id(bars)], bars))
    return _group_into_types("TB", ends, outcome)


def column_types(outcome: Outcome) -> list[MemberType]:
    """Return the types of column whose bars are as drawn, marked TK1, TK2 and so on."""
    ends: dict[Member, dict[str, _End]] = {}
    cells_by_bars: dict[int, Cells] = {}
    for side in (outcome.joint_set.lower, outcome.joint_set.upper):
        columns = (
            side.member,
            side.section,
            side.story,
            side.label,
            side.depth,
            side.width,
            side.shape,
            side.entry,
            side.bars,
        )
        for member, section, story, label, depth, width, shape, entry, bars in zip(
            *(values.tolist() for values in columns), strict=True
        ):
            if member >= 0:
                if id(bars) not in cells_by_bars:
                    cells_by_bars[id(bars)] = _column_cells(bars, entry) if column_is_drawn(bars) else ()
                ends[section, story, label] = {
                    "": _End((depth, width, shape == "circle"), cells_by_bars[id(bars)], bars)
                }
    return _group_into_types("TK", ends, outcome)


def _beam_cells(bars: BeamBars, entry: Any) -> Cells:
    """Return the schedule's cells for a beam end with these bars."""
    bar_values = {"top": describe_layers(bars.top), "bottom": describe_layers(bars.bottom), "cover": bars.cover}
    return _schedule_cells(entry, bar_values, "beams")


def _column_cells(bars: ColumnBars, entry: Any) -> Cells:
    """Return the schedule's cells for a column with these bars."""
    bar_values = {
        "bars": describe_column(bars),
        "bars_along_depth": bars.along_depth or None,
        "bars_along_width": bars.along_width or None,
        "hoops": bars.hoops and bars.hoops._replace(legs=0),
        "legs_along_depth": bars.hoops and (bars.legs_along_depth or None),
        "legs_along_width": bars.hoops and (bars.legs_along_width or None),
        "cover": bars.cover,
    }
    return _schedule_cells(entry, bar_values, "columns")


def _schedule_cells(entry: Any, bar_values: dict[str, Any], kind: str) -> Cells:
    """Return each field and its text, from the schedule's entry with `bar_values` written over it.

    An entry with problems is marked as unresolved, so that it still stops a pass when the table is read back.
    """
    values = entry.values | bar_values | (_UNRESOLVED if entry.problems else {})
    texts = ((key, _cell_text(values.get(key))) for key, field in FIELDS.items() if kind in field.kinds)
    return tuple((key, text) for key, text in texts if text)


def _cell_text(value: Any) -> str:
    """Return a value as a schedule writes it, or empty text if it is not known."""
    if isinstance(value, Grade):
        return str(value.written)
    if isinstance(value, Ties | Share | str):
        return str(value)
    if isinstance(value, tuple):
        return write_groups(value)
    return "" if value is None or math.isnan(value) else "full" if math.isinf(value) else f"{value:.6g}"


def _group_into_types(prefix: str, ends: dict[Member, dict[str, _End]], outcome: Outcome) -> list[MemberType]:
    """Group the members that have equal sizes and bars into types, marked with the prefix from the lowest storey up."""
    stories = list(dict.fromkeys([*outcome.frame.stories["story"], *outcome.frame.members["story"]]))
    level = outcome.joints.groupby("story")["z_mm"].min().to_dict()
    types: dict[object, MemberType] = {}
    marks: dict[str, dict[str, dict[str, str]]] = defaultdict(lambda: defaultdict(dict))
    for (section, story, label), by_end in sorted(ends.items(), key=lambda item: level.get(item[0][1], math.inf)):
        first, mark = next(iter(by_end.values())), ""
        if len({end.cells for end in by_end.values()}) == 1:
            sections = [Section("", first.cells, first.bars)] if first.cells else []
        else:
            sections = [
                Section(end, by_end[end].cells, by_end[end].bars) for end in "ij" if end in by_end and by_end[end].cells
            ]
        if sections:
            key = first.size, *(end_section[:2] for end_section in sections)
            mark = types.setdefault(key, MemberType(f"{prefix}{len(types) + 1}", *first.size, sections, [])).mark
        marks[section][story][label] = mark
    by_mark = {member_type.mark: member_type for member_type in types.values()}
    for section, floors in marks.items():
        for mark, story, labels in _scopes(floors, stories):
            if mark:
                by_mark[mark].scopes.append((section, story, labels))
    return list(by_mark.values())


def _scopes(floors: dict[str, dict[str, str]], stories: list[str]) -> Iterator[tuple[str, str, str]]:
    """Yield the mark, storeys and labels of each row that lists one section's members. No member is in two rows."""
    stories_by_group: dict[tuple[str, tuple[str, ...]], list[str]] = defaultdict(list)
    for story, marks in floors.items():
        used = dict.fromkeys(marks.values())
        for mark in used:
            stories_by_group[
                mark, tuple(sorted(label for label in marks if marks[label] == mark and len(used) > 1))
            ].append(story)
    for (mark, labels), names in stories_by_group.items():
        for story in [""] if len(stories_by_group) == 1 else story_ranges(names, stories):
            for start in range(0, max(len(labels), 1), _LABELS_IN_A_ROW):
                yield mark, story, ", ".join(labels[start : start + _LABELS_IN_A_ROW])
