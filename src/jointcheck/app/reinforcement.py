"""The Reinforcement screen: what the schedule asks, the names to tie to the model, and each type as it was read."""

import csv
import math
from pathlib import Path
from typing import Any

from jointcheck.app import sheets
from jointcheck.app.project import Checked, Project
from jointcheck.checks.schedule_types import TypeAsRead, schedule_types, unmatched_types
from jointcheck.errors import InputError
from jointcheck.files import read_sheets
from jointcheck.messages import joined, msg
from jointcheck.rebar.audit import ScheduleQuestion
from jointcheck.rebar.bars import ASSUMED_COVER
from jointcheck.rebar.notation import Group
from jointcheck.rebar.schedule import Row
from jointcheck.reports.common.working import format_value
from jointcheck.reports.viewer.callouts import FIELD_LABELS, size_text
from jointcheck.schedules import TEACHABLE
from jointcheck.templates.marks import mapping_sheets

# By kind of name: the file that holds the user's choices, and its headers.
NAME_FILES = {
    "mark": ("marks.csv", ["Mark", "Section"]),
    "storey": ("storey-names.csv", ["Storey on the drawings", "Story"]),
}
_USUAL_MEANINGS = (
    *("Top", "Bottom", "Extra", "Stirrups", "Bars", "Hoops", "Joint hoops"),
    *("Mark", "Story", "Size", "Cover", "Support", "Span", "Remarks", "ignore"),
)
_NOT_IN_MODEL = "none"
_MOST_QUESTIONS, _MOST_CELLS, _MOST_TYPES = 60, 200, 200


def open_question_count(checked: Checked) -> int:
    asked = sum(question.state != "confirmed" for question in checked.audit.questions)
    return asked + len(sheets.unread_tables(checked))


def reinforcement_state(checked: Checked) -> dict[str, Any]:
    names = _unmatched_names(checked)
    types = schedule_types(checked.outcome) if checked.outcome else unmatched_types(checked.schedule)
    return {
        "questions": [_question_card(question, names) for question in checked.audit.questions[:_MOST_QUESTIONS]],
        "names": names,
        "unreadFiles": [path.name for path in sheets.unread_tables(checked)],
        "unknownWords": _other_unknown_words(checked),
        "teachable": [(name, TEACHABLE[name]) for name in _USUAL_MEANINGS],
        "teachableOthers": [(name, text) for name, text in TEACHABLE.items() if name not in _USUAL_MEANINGS],
        "words": list(checked.settings.schedule.words.items()),
        "types": [_type_card(entry, checked.settings.units) for entry in types[:_MOST_TYPES]],
        "typeCount": len(types),
    }


def _other_unknown_words(checked: Checked) -> list[str]:
    """Return the unknown headers that no question asks about. They matter only while something is unsettled."""
    asked = {question.header for question in checked.audit.questions}
    words = checked.audit.unknown_headers if open_question_count(checked) else ()
    return [word for word in words if word not in asked][:_MOST_QUESTIONS]


def _question_card(question: ScheduleQuestion, names: list[dict[str, Any]]) -> dict[str, Any]:
    cells = [list(spot[:3]) for spot in question.spots]
    about_names = [name["id"] for name in names if any(cell in name["cells"] for cell in cells)]
    return {
        "id": question.id,
        "state": question.state,
        "cause": question.cause,
        "reading": question.reading,
        "remedy": question.remedy,
        "header": question.header,
        "cells": cells[:_MOST_CELLS],
        "cellCount": len(cells),
        "joints": len(question.joints),
        "names": about_names,
    }


def _unmatched_names(checked: Checked) -> list[dict[str, Any]]:
    """Return each mark and storey that the schedule names and the model does not, with the model's own to choose."""
    if not checked.frame or not checked.problems:
        return []
    tables, rows = mapping_sheets(checked.frame, checked.schedule), checked.schedule.rows
    marks = [_mark_to_map(checked, str(mark), str(guess)) for mark, guess, *_ in tables.get("Marks", [])[1:]]
    storeys = [(name, name) for name in reversed(checked.frame.stories["story"].tolist())]
    return marks + [
        _name_to_map("storey", str(name), "", storeys, _storey_cells(rows, str(name)))
        for name, *_ in tables.get("Storeys", [])[1:]
    ]


def _mark_to_map(checked: Checked, mark: str, guess: str) -> dict[str, Any]:
    assert checked.frame
    rows = [row for row in checked.schedule.rows if mark in row.values.get("mark", "")]
    rows = [row for row in rows if row.values["mark"] == mark] or rows
    sections = checked.frame.members.drop_duplicates(["kind", "section"]).sort_values("section")
    kinds = {row.kind for row in rows}
    choices: list[tuple[str, str]] = [
        (member.section, joined(" · ", [member.section, size_text(member.shape, member.width, member.depth, "si")]))
        for member in sections.itertuples()
        if f"{member.kind}s" in kinds or "steel" in kinds
    ]
    choices.append((_NOT_IN_MODEL, msg("Not in the model")))
    sizes = [stated.text for row in rows[:1] for stated in row.stated if stated.key in ("size", "width", "depth")]
    cells = [list(row.spots["mark"][:3]) for row in rows if "mark" in row.spots]
    return _name_to_map("mark", mark, guess, choices, cells) | {"size": " × ".join(sizes)}


def _storey_cells(rows: tuple[Row, ...], name: str) -> list[list[str]]:
    written = [row.spots["story"] for row in rows if row.values.get("story") == name and "story" in row.spots]
    headings = [spot for row in rows for text, spot in row.headings if text == name]
    return [list(spot[:3]) for spot in dict.fromkeys(written + headings)]


def _name_to_map(
    kind: str, name: str, guess: str, choices: list[tuple[str, str]], cells: list[list[str]]
) -> dict[str, Any]:
    return {"id": f"{kind}:{name}", "kind": kind, "name": name, "guess": guess, "choices": choices, "cells": cells}


def map_names(project: Project, kind: str, names: dict[str, str]) -> None:
    """Save what the model calls each of these marks or storeys, in a small table among the project's schedules."""
    if kind not in NAME_FILES or not all(names.values()):
        raise InputError(msg("the answer is blank"))
    file, headers = NAME_FILES[kind]
    rows = [row for row in earlier_rows(project.folder.path / file, headers) if row[0] not in names]
    with project.folder.change() as stage:
        write_table(stage / file, [headers, *rows, *map(list, names.items())])


def earlier_rows(path: Path, headers: list[str]) -> list[list[str]]:
    """Return the rows of a table that the app keeps. A file of that name with other headers is the user's own."""
    if not path.is_file():
        return []
    first, *rows = [list(map(str, row)) for row in read_sheets(path, "")[0].rows]
    if first[: len(headers)] != headers or any(first[len(headers) :]):
        raise InputError(msg("it already exists, and may hold your work"), path.name, remedy=msg("Rename it."))
    return [row + [""] * (len(headers) - len(row)) for row in rows if any(row)]


def write_table(path: Path, rows: list[list[str]]) -> None:
    # Excel takes a file without the byte-order mark for the local code page.
    with path.open("w", encoding="utf-8-sig", newline="") as file:
        csv.writer(file).writerows(rows)


def _type_card(entry: TypeAsRead, units: str) -> dict[str, Any]:
    """Return a type's lines of text, and what the page needs to sketch its section."""
    is_known = not math.isnan(entry.width + entry.depth)
    is_round = entry.size.startswith("Ø")
    lines = [(FIELD_LABELS[face], _bars_with_area(groups, units)) for face, groups in entry.groups.items()]
    others = ("stirrups", "hoops", "joint_hoops", "connection", "doubler", "continuity_plates")
    lines += [(FIELD_LABELS[key], _as_text(entry.values[key])) for key in others if key in entry.values]
    along = [entry.values.get(f"{part}_along_{side}", 0) for part in ("bars", "legs") for side in ("depth", "width")]
    return {
        "kind": entry.kind,
        "name": joined(" ", [entry.name, entry.end]),
        "storeys": entry.storeys.replace("..", "–"),
        "size": size_text("circle" if is_round else "", entry.width, entry.depth, units) or entry.size,
        "lines": lines,
        "members": entry.members,
        "sketch": {
            "width": entry.width if is_known else 0,
            "depth": entry.depth if is_known else 0,
            "isRound": is_round,
            "cover": entry.cover if entry.cover > 0 else ASSUMED_COVER,
            "layers": {
                face: [(group.number, group.bar.diameter) for group in groups] for face, groups in entry.groups.items()
            },
            "legs": entry.ties.legs if entry.ties else 0,
            "hasTies": bool(entry.ties),
            "along": along,
        },
    }


def _bars_with_area(groups: tuple[Group, ...], units: str) -> str:
    area = format_value(sum(group.area for group in groups), "area", units, whole=True)
    return joined(" = ", ["+".join(map(str, groups)), area])


def _as_text(value: object) -> str:
    if type(value) is str and value != "other":
        return value.upper()  # a connection, such as RBS
    return f"{value:g}" if isinstance(value, float) else str(value)
