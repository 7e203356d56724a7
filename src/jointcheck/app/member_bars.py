"""The bars of the members at one joint, to be changed there. A change is an edit of the schedule's own cell."""

import re
from collections.abc import Iterator
from typing import Any, NamedTuple

from jointcheck.app import sheets
from jointcheck.app.project import Checked, Project
from jointcheck.app.reinforcement import earlier_rows, write_table
from jointcheck.checks.outcome import Outcome
from jointcheck.errors import InputError
from jointcheck.files import cell_text
from jointcheck.files.addresses import address
from jointcheck.files.edited import read_grids
from jointcheck.measures import NotationError
from jointcheck.messages import msg
from jointcheck.rebar.fields import FIELDS
from jointcheck.rebar.schedule import Row
from jointcheck.reports.viewer.callouts import FIELD_LABELS, size_text

_FIELDS = {
    "beams": ("top", "bottom", "stirrups", "cover"),
    "columns": ("bars", "hoops", "joint_hoops", "legs_along_depth", "legs_along_width", "cover"),
    "steel beam": ("connection",),
    "steel column": ("doubler", "continuity_plates"),
}
# The headers of the tables that take what is typed for a member that has no cell in any schedule.
_TYPED_FIELDS = {
    "beams": _FIELDS["beams"],
    "columns": _FIELDS["columns"],
    "steel": (*_FIELDS["steel beam"], *_FIELDS["steel column"]),
}


class JointMember(NamedTuple):
    id: str
    role: str  # beam, lower or upper
    kind: str  # of its schedule: beams, columns or steel
    fields: tuple[str, ...]
    end: Any  # its row of the joint set


class Place(NamedTuple):
    """The cell that holds a member's field, or would hold it."""

    file: str
    sheet: str
    address: str
    text: str
    is_editable: bool


def members_at(outcome: Outcome, row: int) -> list[JointMember]:
    """Return the joint's beams and columns. Those that share a section and the same rows of the schedule count once."""
    members: dict[object, JointMember] = {}
    for member in _every_member_at(outcome, row):
        rows = tuple(member.end.entry.rows.get(field) for field in member.fields)
        members.setdefault((member.fields, member.end.section, rows), member)
    return list(members.values())


def _every_member_at(outcome: Outcome, row: int) -> Iterator[JointMember]:
    joints = outcome.joint_set
    ends = [("beam", joints.beams.row(index)) for index in (joints.beams.joint == row).nonzero()[0].tolist()]
    ends += [("lower", joints.lower.row(row)), ("upper", joints.upper.row(row))]
    for number, (role, end) in enumerate(ends):
        # A steel joint's plates are those of the column below it.
        if end.member < 0 or end.material_kind not in (("concrete",) if role == "upper" else ("concrete", "steel")):
            continue
        part = "beam" if role == "beam" else "column"
        kind = "steel" if end.material_kind == "steel" else f"{part}s"
        fields = _FIELDS[f"steel {part}" if kind == "steel" else kind]
        yield JointMember(str(number), role, kind, fields, end)


def editable_members(checked: Checked, outcome: Outcome, row: int) -> list[dict[str, Any]]:
    roles = {"beam": msg("Beam"), "lower": msg("Column"), "upper": msg("Column above")}
    return [
        {
            "id": member.id,
            "role": roles[member.role],
            "section": member.end.section,
            "size": size_text(member.end.shape, member.end.width, member.end.depth, outcome.settings.units),
            "storeys": _storeys_served(member),
            "fields": [_field_box(checked, member, field) for field in member.fields],
        }
        for member in members_at(outcome, row)
    ]


def _storeys_served(member: JointMember) -> str:
    rows = (member.end.entry.rows[field] for field in member.fields if field in member.end.entry.rows)
    return next((str(row.values.get("story", "")).replace("..", "–") for row in rows), "")


def _field_box(checked: Checked, member: JointMember, field: str) -> dict[str, Any]:
    place = place_of(checked, member, field)
    return {
        "name": field,
        "label": FIELD_LABELS[field],
        "example": sheets.EXAMPLES.get(field, ""),
        "text": place.text if place else "",
        "cell": place and place[:3],
        "isEditable": place.is_editable if place else True,
    }


def place_of(checked: Checked, member: JointMember, field: str) -> Place | None:
    """Return the cell that gives this field of the member, or None if no schedule gives it."""
    row: Row | None = member.end.entry.rows.get(field)
    if not row:
        return None
    value, spot = member.end.entry.values[field], row.spots.get(field)
    written = next((cell.text for cell in checked.schedule.cells if spot and cell.spot[:3] == spot[:3]), "")
    # An office's layout may spread one value over several cells, and then no one cell can be typed over.
    is_whole = bool(written) and _parsed(field, written) == value
    file, sheet, cell_name = spot[:3] if spot else (row.file, "", "")
    is_editable = is_whole and bool(sheets.position_of(cell_name)) and not sheets.why_locked(checked.inputs, file)
    return Place(file, sheet, cell_name, written if is_whole else _written(value), is_editable)


def _parsed(field: str, text: str) -> object:
    try:
        return FIELDS[field].parse(text, "")
    except NotationError:
        return None


def _written(value: object) -> str:
    if type(value) is tuple:
        return "+".join(map(str, value))
    return f"{value:g}" if isinstance(value, float) else str(value)


def set_bars(project: Project, joint: str, member_id: str, texts: dict[str, str]) -> None:
    """Give one member at a joint new texts, by field. Every member that shares those cells changes with it."""
    checked = project.checked()
    outcome = checked.results()
    rows = (outcome.joints["joint"] == joint).to_numpy().nonzero()[0].tolist()
    member = next((each for row in rows for each in _every_member_at(outcome, row) if each.id == member_id), None)
    if not member or not texts or not texts.keys() <= set(member.fields):
        raise InputError(msg("The project has changed since this was made. Run it again."))
    for field, text in texts.items():
        _refuse_unreadable(field, text)
    places = {field: place_of(checked, member, field) or _blank_cell(checked, member, field) for field in texts}
    cells = [place for place in places.values() if place]
    if not cells:
        _add_typed_row(project, member, texts)
    elif len(cells) == len(texts) and len({place[:2] for place in cells}) == 1 and all(c.is_editable for c in cells):
        edits = [
            (*(sheets.position_of(place.address) or (0, 0)), texts[field])
            for field, place in zip(texts, cells, strict=True)
        ]
        sheets.edit_cells(project, cells[0].file, cells[0].sheet, edits)
    else:
        raise InputError(msg("this cannot be changed here"), cells[0].file, remedy=msg("Change it in the schedule."))


def _refuse_unreadable(field: str, text: str) -> None:
    if not text:
        return
    try:
        FIELDS[field].parse(text, "")
    except NotationError as error:
        cause = msg("cannot read {header} '{text}': {why}", header=FIELD_LABELS[field], text=text, why=error.args[0])
        raise InputError(cause, remedy=msg("Nothing was changed.")) from None


def _blank_cell(checked: Checked, member: JointMember, field: str) -> Place | None:
    """Return the empty cell for this field in a row of the member's, where that row is under our own headers."""
    rows = [*member.end.entry.rows.values(), *(row for row in checked.schedule.rows if _is_for_section(row, member))]
    for row in rows:
        spot = row.spots.get("section")
        position = sheets.position_of(spot.address) if spot and row.own_form else None
        if not spot or not position or sheets.why_locked(checked.inputs, spot.file):
            continue
        path = sheets.table_file(checked.inputs, spot.file)
        grid = read_grids(path, checked.settings.input.encoding, [spot.sheet])[0][0].rows
        if (column := _column_headed(grid[: position[0]], field)) is not None:
            return Place(spot.file, spot.sheet, address(position[0], column), "", True)
    return None


def _is_for_section(row: Row, member: JointMember) -> bool:
    sections = re.split(r"\s*[,;]\s*", row.values.get("section", ""))
    return row.kind == member.kind and member.end.section in sections and not row.values.keys() & {"story", "label"}


def _column_headed(rows_above: Any, field: str) -> int | None:
    """Return the field's column in the nearest row of headers."""
    for cells in reversed(rows_above):
        fields = [sheets.field_headed(cell_text(cell)) for cell in cells]
        if any("section" in names for names in fields):
            return next((column for column, names in enumerate(fields) if field in names), None)
    return None


def _add_typed_row(project: Project, member: JointMember, texts: dict[str, str]) -> None:
    fields, file = _TYPED_FIELDS[member.kind], f"typed-{member.kind}.csv"
    headers = [FIELDS[field].header for field in ("section", *fields)]
    rows = earlier_rows(project.folder.path / file, headers)
    rows.append([member.end.section, *(texts.get(field, "") for field in fields)])
    with project.folder.change() as stage:
        write_table(stage / file, [headers, *rows])
