"""What `inspect` prints of a rebar schedule: its types as they were understood, its questions, and its cells."""

import json
import math
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from itertools import groupby

from jointcheck.checks.schedule_types import TypeAsRead
from jointcheck.errors import listing
from jointcheck.messages import joined, msg
from jointcheck.rebar.audit import Audit, State
from jointcheck.rebar.notation import Group, write_groups
from jointcheck.rebar.schedule import quoted
from jointcheck.reports.terminal.screen import Screen
from jointcheck.settings import FILE_NAME

_MOST_QUESTIONS = 30
_STATES: dict[State, str] = {
    "used": msg("used"),
    "harmless": msg("harmless"),
    "to_confirm": msg("to confirm"),
    "confirmed": msg("confirmed"),
    "unread": msg("unread"),
}
_FACES = {"beams": ("top", "bottom"), "columns": ("bars",)}
_FACE_NAMES = {"top": msg("top bars"), "bottom": msg("bottom bars"), "bars": msg("main bars")}


def print_types(screen: Screen, types: Sequence[TypeAsRead]) -> None:
    """Print a line for each type. Those that describe no member share a line if their bars are the same."""
    for kind, title in (("beams", msg("Beams in the schedule")), ("columns", msg("Columns in the schedule"))):
        alike: dict[object, list[TypeAsRead]] = defaultdict(list)
        for number, member_type in enumerate(types):
            if member_type.kind == kind:
                bars = tuple(member_type.groups.items()), member_type.ties
                alike[number if member_type.members else bars].append(member_type)
        if alike:
            faces = [_FACE_NAMES[face] for face in _FACES[kind]]
            ties = msg("stirrups") if kind == "beams" else msg("hoops")
            headers = msg("type"), msg("storeys"), msg("size"), *faces, ties, msg("cover"), msg("members")
            screen.table(title, headers, map(_line_of, alike.values()))


def _line_of(types: list[TypeAsRead]) -> tuple[object, ...]:
    first = types[0]
    return (
        _first_of(joined(" ", [member_type.name, member_type.end]) for member_type in types),
        _first_of(member_type.storeys for member_type in types) or msg("all"),
        _first_of(member_type.size for member_type in types),
        *(_bars_and_area(first.groups.get(face, ())) for face in _FACES[first.kind]),
        str(first.ties or ""),
        _first_of(f"{member_type.cover:g}" for member_type in types if not math.isnan(member_type.cover)),
        first.members,
    )


def _first_of(texts: Iterable[str]) -> str:
    return listing((quoted(text, 40) for text in texts if text), 2)


def _bars_and_area(groups: tuple[Group, ...]) -> str:
    return f"{write_groups(groups)} ({sum(group.area for group in groups):.0f} mm²)" if groups else ""


def print_schedule_questions(screen: Screen, audit: Audit) -> None:
    """Print how many cells have each state, and a line for each cause with the setting that answers it."""
    if not audit.readings:
        return
    files = joined(", ", dict.fromkeys(reading.file for reading in audit.readings))
    counts = Counter(reading.state for reading in audit.readings)
    tally = joined(", ", (joined(" ", [str(counts[state]), name]) for state, name in _STATES.items() if counts[state]))
    screen.paragraph(joined(": ", [msg("Cells of {file}", file=files), tally]), "bold")
    for question in audit.questions[:_MOST_QUESTIONS]:
        screen.item(question.text)
        if question.state == "to_confirm":
            screen.item(f'confirmed = ["{question.id}"]', "  ", "cyan")
    if len(audit.questions) > _MOST_QUESTIONS:
        screen.item(msg("and {count} more, in readings.csv.", count=len(audit.questions) - _MOST_QUESTIONS))
    if any(question.state == "to_confirm" for question in audit.questions):
        advice = msg(
            "If a reading is right, put its id in the one list `confirmed` under [schedule] in {file}.", file=FILE_NAME
        )
        screen.print(advice)
    if audit.unknown_headers:
        screen.print(msg("To teach a header, give its meaning under [schedule.words] in {file}:", file=FILE_NAME))
    for header in audit.unknown_headers[:_MOST_QUESTIONS]:
        screen.item(f'{json.dumps(header, ensure_ascii=False)} = "..."', "  ", "cyan")


def print_cells(screen: Screen, audit: Audit) -> None:
    """Print every cell with its state and what it was taken for."""
    for (file, sheet), readings in groupby(audit.readings, key=lambda reading: (reading.file, reading.sheet)):
        rows = [(cell.cell, quoted(cell.text, 60), _STATES[cell.state], cell.taken_as, cell.id) for cell in readings]
        title = msg("Cells of {file}", file=joined(", ", [file, "" if file.startswith(f"{sheet}.") else sheet]))
        screen.table(title, (msg("cell"), msg("text"), msg("state"), msg("taken to mean"), "id"), rows)
