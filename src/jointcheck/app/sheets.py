"""The schedule's files as grids: what each cell was taken to mean, and edits written back in the file's own form."""

import csv
import io
import re
import zipfile
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any

import openpyxl
from openpyxl.cell import MergedCell

from jointcheck.app.project import Checked, Project
from jointcheck.app.uploads import TABLE_SUFFIXES
from jointcheck.errors import InputError
from jointcheck.files import cell_text, is_workbook, peek_sheets, read_text
from jointcheck.files.addresses import address, column_of
from jointcheck.files.dxf import is_drawing
from jointcheck.files.edited import read_grids
from jointcheck.files.grid import Grid
from jointcheck.inputs import Inputs, settings_from
from jointcheck.messages import msg
from jointcheck.rebar.audit import Reading
from jointcheck.rebar.fields import FIELDS
from jointcheck.reports.workbook.schedule import write_schedule_workbook
from jointcheck.schedules.vocabulary import label_of
from jointcheck.templates import SCHEDULE_NAME
from jointcheck.templates.schedule import blank_schedule

PAGE_ROWS = 100
# By field: what an empty cell shows, to say how it is written.
EXAMPLES = {
    "story": "L1..L4",
    "label": "B12",
    "end": "I",
    "top": "5D22+2D22",
    "bottom": "4D22",
    "stirrups": "2D10-100",
    "bars": "16D22",
    "bars_along_depth": "5",
    "bars_along_width": "5",
    "hoops": "4D13-100",
    "legs_along_depth": "4",
    "legs_along_width": "4",
    "joint_hoops": "4D13-100",
    "hoop_zone": "800",
    "cover": "40",
    "connection": "RBS",
    "doubler": "12",
    "continuity_plates": "16",
}

_MOST_ROWS, _MOST_COLUMNS, _LONGEST_TEXT = 50_000, 100, 2000
_SPARE_ROWS, _ROWS_IN_VIEW = 3, 8
NAME_TABLES = ("marks.csv", "storey-names.csv")  # the app's own small tables, which are listed last
_FIELDS_BY_HEADER = {
    name.casefold(): [key for key in FIELDS if name in FIELDS[key].names]
    for field in FIELDS.values()
    for name in field.names
}
_CONTROL = re.compile(r"[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]")
# openpyxl would drop these parts of a workbook, and the values of its formulas.
_FRAGILE_PART = re.compile(r"xl/(media|charts|embeddings|pivot|drawings/drawing|threadedComments|vba)")
_FORMULA = re.compile(rb"<(\w+:)?f[ >/]")

Edit = tuple[int, int, str]  # row and column from zero, and the new text


def unread_tables(checked: Checked) -> list[Path]:
    """Return the tables in which no schedule was found. Teaching their headers may make them schedules."""
    shapes = checked.settings.steel.shapes
    tables = (path for path in checked.inputs.passed_over if path.suffix.casefold() in TABLE_SUFFIXES)
    return [path for path in tables if not shapes or path != Path(shapes)]


def sheet_names(checked: Checked) -> list[tuple[str, str]]:
    """Return each file and sheet that was read, in order, and then those of the tables that were not."""
    names = list(dict.fromkeys((cell.spot.file, cell.spot.sheet) for cell in checked.schedule.cells))
    for path in unread_tables(checked):
        with suppress(InputError):
            names += [(path.name, sheet.name) for sheet in peek_sheets(path)]
    return sorted(names, key=lambda name: name[0] in NAME_TABLES)


def position_of(cell: str) -> tuple[int, int] | None:
    """Return the row and column, from zero, of a cell such as B3. A comment or a drawing's text has none."""
    parts = re.fullmatch(r"([A-Z]+)(\d+)", cell)
    return (int(parts[2]) - 1, column_of(parts[1], 0)) if parts else None


def field_headed(text: str) -> list[str]:
    """Return the fields that have this text among their own headers."""
    return _FIELDS_BY_HEADER.get(text.strip().casefold(), [])


def sheet_page(checked: Checked, file: str, sheet: str, page: int) -> dict[str, Any]:
    """Return some rows of a sheet. A cell is its text, its meaning, its problem, its state and its question's id.

    A drawing has no grid, so its texts are `listed`. A sheet's comments and text boxes are `outside`.
    """
    path, locked = table_file(checked.inputs, file), why_locked(checked.inputs, file)
    readings = {entry.cell: entry for entry in checked.audit.readings if (entry.file, entry.sheet) == (file, sheet)}
    listed = [(name, *_cell_facts(entry.text, entry)) for name, entry in readings.items()]
    first = page * PAGE_ROWS
    if is_drawing(path):
        return {"locked": locked, "listed": listed[first : first + PAGE_ROWS], "pages": _pages(len(listed))}
    grid = next(iter(read_grids(path, checked.settings.input.encoding, [sheet])[0]), Grid(sheet, []))
    rows = grid.rows
    height = len(rows) + (0 if locked else _SPARE_ROWS)
    width = min(max(map(len, rows), default=0) + (not locked), _MOST_COLUMNS)

    def cell(row: int, column: int) -> tuple[str, ...]:
        text = cell_text(rows[row][column]) if row < len(rows) and column < len(rows[row]) else ""
        return _cell_facts(text, readings.get(address(row, column)))

    top = [cell(0, column)[0] for column in range(width)]
    return {
        "locked": locked,
        "first": first,
        "pages": _pages(height),
        "letters": [address(0, column)[:-1] for column in range(width)],
        # To stay in view once the sheet's own row has scrolled away.
        "headers": top if _has_one_header_on_top(rows) else [],
        "examples": [next((EXAMPLES.get(field, "") for field in field_headed(text)), "") for text in top],
        "merged": [[*start, *end] for start, end in grid.merged],
        "outside": [entry for entry in listed if not position_of(entry[0]) and entry[4] != "harmless"],
        "rows": [
            [cell(row, column) for column in range(width)] for row in range(first, min(first + PAGE_ROWS, height))
        ],
    }


def _cell_facts(text: str, reading: Reading | None) -> tuple[str, ...]:
    if not reading:
        return text, "", "", "", ""
    return text, reading.taken_as, reading.problem, reading.state, reading.id


def _pages(rows: int) -> int:
    return (rows - 1) // PAGE_ROWS + 1


def _has_one_header_on_top(rows: Sequence[Sequence[Any]]) -> bool:
    if len(rows) <= _ROWS_IN_VIEW:
        return False
    labels = {text for text in {cell for row in rows for cell in row if isinstance(cell, str)} if label_of(text)}
    return [number for number, row in enumerate(rows) if sum(cell in labels for cell in row) > 2] == [0]


def edit_cells(project: Project, file: str, sheet: str, edits: Sequence[Edit]) -> None:
    inputs = project.inputs()
    path = table_file(inputs, file)
    if locked := why_locked(inputs, file):
        raise InputError(locked, file)
    for row, column, text in edits:
        if not (0 <= row < _MOST_ROWS and 0 <= column < _MOST_COLUMNS):
            cause = msg("the grid ends at cell {cell}", cell=address(_MOST_ROWS - 1, _MOST_COLUMNS - 1))
            raise InputError(cause, file)
        if len(text) > _LONGEST_TEXT or _CONTROL.search(text):
            raise InputError(msg("the text is too long, or has a control character"), file, address(row, column))
    with project.folder.change() as stage:
        if is_workbook(path):
            _edit_workbook(path, sheet, edits, stage / file)
        else:
            _edit_text(path, settings_from(next(iter(inputs.settings), None)).input.encoding, edits, stage / file)


def can_start_schedule(checked: Checked) -> bool:
    taken = any(path.name.casefold() == SCHEDULE_NAME for path in checked.inputs.schedules + checked.inputs.exports)
    return bool(checked.outcome) and not taken and not any(row.own_form for row in checked.schedule.rows)


def start_schedule(project: Project) -> None:
    checked = project.checked()
    outcome = checked.results()
    if not can_start_schedule(checked):
        raise InputError(msg("it already exists, and may hold your work"), SCHEDULE_NAME)
    sheets = blank_schedule(outcome.frame, outcome.settings, outcome.schedule)
    with project.folder.change() as stage:
        write_schedule_workbook(sheets, stage / SCHEDULE_NAME, outcome.settings.lang)


def table_file(inputs: Inputs, name: str) -> Path:
    for path in (*inputs.schedules, *inputs.passed_over):
        if path.name == name and (path in inputs.schedules or path.suffix.casefold() in TABLE_SUFFIXES):
            return path
    raise InputError(msg("it is not one of the project's schedules"), name)


def why_locked(inputs: Inputs, name: str) -> str:
    """Return why the file cannot be edited in the app, or nothing if it can."""
    path = table_file(inputs, name)
    if path in inputs.exports:
        return msg("This sheet is in an export, which is never changed. Edit it in Excel.")
    if is_drawing(path):
        return msg("Confirm each meaning. To change one, edit the drawing and drop it again.")
    if is_workbook(path) and not _survives_saving(path):
        return msg("Saving it here would lose its formulas, pictures or format. Edit it in Excel, and save it there.")
    return ""


def _survives_saving(path: Path) -> bool:
    if path.suffix.casefold() != ".xlsx" or not zipfile.is_zipfile(path):
        return False
    with zipfile.ZipFile(path) as archive:
        parts = archive.namelist()
        sheets = (archive.read(part) for part in parts if part.startswith("xl/worksheets/"))
        return not any(map(_FRAGILE_PART.match, parts)) and not any(map(_FORMULA.search, sheets))


def _edit_workbook(path: Path, sheet: str, edits: Sequence[Edit], target: Path) -> None:
    book = openpyxl.load_workbook(path, rich_text=True)
    if sheet not in book.sheetnames:
        raise InputError(msg("it is not one of the project's schedules"), path.name, msg("sheet {name}", name=sheet))
    for row, column, text in edits:
        cell = book[sheet].cell(row + 1, column + 1)
        if isinstance(cell, MergedCell):
            if text:
                cause = msg("the cell is merged with another; type in the first of them")
                raise InputError(cause, path.name, address(row, column))
            continue
        cell.value = text or None
        if text:
            cell.data_type = "s"  # never a formula
            if cell.number_format == "General" and re.fullmatch(r"(0|[1-9]\d{0,8})", text):
                cell.value = int(text)
    book.save(target)


def _edit_text(path: Path, encoding: str, edits: Sequence[Edit], target: Path) -> None:
    rows = [list(map(str, row)) for row in read_grids(path, encoding)[0][0].rows]
    separator = _separator(read_text(path, encoding), rows)
    for row, column, text in edits:
        rows += [[] for _ in range(row + 1 - len(rows))]
        rows[row] += [""] * (column + 1 - len(rows[row]))
        rows[row][column] = text
    width = max(map(len, rows))
    # Excel takes a file without the byte-order mark for the local code page.
    with target.open("w", encoding="utf-8-sig", newline="") as file:
        csv.writer(file, delimiter=separator).writerows(row + [""] * (width - len(row)) for row in rows)


def _separator(text: str, rows: list[list[str]]) -> str:
    """Return the separator that gives these rows, so that the user's Excel still splits the file."""
    for separator in ",;\t|":
        with suppress(csv.Error):
            if list(csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True))[1:] == rows[1:]:
                return separator
    return ","
