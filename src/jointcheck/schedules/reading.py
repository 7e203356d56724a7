"""From files to a schedule."""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from functools import lru_cache
from pathlib import Path

from jointcheck.errors import InputError
from jointcheck.files import Sheet, cell_text, is_workbook, peek_sheets, read_text
from jointcheck.files.dxf import is_drawing
from jointcheck.files.edited import read_grids
from jointcheck.files.grid import Grid
from jointcheck.grades import CONCRETE_IN_TEXT, STEEL_IN_TEXT
from jointcheck.measures import tidy
from jointcheck.messages import msg
from jointcheck.rebar.notation import is_notation
from jointcheck.rebar.schedule import CHANGES_NOTHING, Problem, Schedule, quoted
from jointcheck.schedules.cells import Page
from jointcheck.schedules.meanings import NAMES
from jointcheck.schedules.pages import read_page
from jointcheck.schedules.tables import find_tables
from jointcheck.schedules.taught import TaughtWords
from jointcheck.schedules.vocabulary import known_words

Words = Mapping[str, str] | None  # an office's headers, each with the known header that it stands for

# A title; or, where that was cut off, a header that only the programs' own tables of bars or materials have.
_EXPORT_TITLE = re.compile(r"TABLE:  \S|(Longitudinal (Bar|Rebar)|Long\. Rebar) Material$|(RebarMatL|UnitWeight)$")
# A table's header may lie further down than a glance reaches, so a file of up to this size is read whole.
_SMALL_FILE = 1 << 18
_MARK = re.compile(r"[A-Za-z]{1,3}[-.]?[0-9]{1,3}[A-Za-z]?")


def is_schedule(path: Path, exported: bool = False, words: Words = None) -> bool:
    """Whether the file has a table of bars, or bars or a grade in none. An `exported` file must have the table."""
    taught = TaughtWords.of(words)
    if is_drawing(path):
        drawing = _read_drawing(path, *_version(path), taught)
        return bool(drawing.tables) or any(_speaks_of_steel(cell.text) for cell in drawing.cells)
    try:
        sheets = [sheet for sheet in peek_sheets(path) if not _is_exported(sheet)]
        if _show_a_schedule(map(_as_grid, sheets), not exported, taught):
            return True
        if exported or not sheets or path.stat().st_size > _SMALL_FILE or not _is_a_table_file(path):
            return False
        grids = read_grids(path, only=[sheet.name for sheet in sheets])[0]
        texts = (value for grid in grids for row in grid.rows for value in row if isinstance(value, str))
        return _show_a_schedule(grids, True, taught) or _may_be_an_addendum(set(texts))
    except InputError:
        return False


def _may_be_an_addendum(texts: set[str]) -> bool:
    """Whether the texts give a grade, or give bars and anything that could say whose they are."""
    weighty = [text for text in texts if _speaks_of_steel(text)]
    has_names = any(known_words(text) & {*NAMES, "beams", "columns"} or re.fullmatch(_MARK, text) for text in texts)
    return any(has_names or not is_notation(text) or len(text.split()) > 2 for text in weighty)


def _speaks_of_steel(text: str) -> bool:
    """Whether the text has bars, or a grade of concrete or steel."""
    return is_notation(text) or bool(CONCRETE_IN_TEXT.search(tidy(text)) or STEEL_IN_TEXT.search(tidy(text)))


def _as_one_question(schedule: Schedule, is_a_drawing: bool) -> Schedule:
    """Ask once about a file with no table, which may be an addendum or may have nothing to do with the frame.

    A sheet with several cells of bars is a schedule whose headers are not known, and stays unread.
    """
    bars = [cell for cell in schedule.cells if is_notation(cell.text)]
    if schedule.tables or (not is_a_drawing and sum(len(cell.text) < 20 for cell in bars) > 1):
        return schedule
    if not (weighty := [cell for cell in schedule.cells if _speaks_of_steel(cell.text)]):
        return schedule
    cause = msg("'{text}' is in a file with no table that could be read", text=quoted(weighty[0].text))
    remedy = msg("If it is about this frame, write it in the schedule; if not, take the file away.")
    spots = tuple(dict.fromkeys(cell.spot for cell in (*weighty, *schedule.cells)))
    question = Problem(spots, cause, remedy, reading=CHANGES_NOTHING, hides_bars=len(bars) > 1)
    cells = tuple(cell._replace(used=False) for cell in schedule.cells)
    return Schedule(problems=(question,), cells=cells, unknown_headers=schedule.unknown_headers)


def _is_a_table_file(path: Path) -> bool:
    return is_workbook(path) or path.suffix.casefold() in (".csv", ".tsv")


def _show_a_schedule(grids: Iterable[Grid], by_bars: bool, words: TaughtWords) -> bool:
    for page in (Page(grid, "", words=words) for grid in grids):
        if find_tables(page) or (by_bars and sum(cell.holds_bars and len(cell.text) < 20 for cell in page.cells()) > 1):
            return True
    return False


def read_schedules(paths: Iterable[Path], encoding: str = "", words: Words = None) -> Schedule:
    """A file that cannot be opened raises InputError. What is wrong within one is among the schedule's problems."""
    return Schedule.of(_as_one_question(_read_schedule(path, encoding, words), is_drawing(path)) for path in paths)


def _read_schedule(path: Path, encoding: str, words: Words) -> Schedule:
    if is_drawing(path):
        return _read_drawing(path, *_version(path), TaughtWords.of(words))
    # A schedule may have been added to the export's own workbook, whose tables are long.
    names = [sheet.name for sheet in peek_sheets(path) if not _is_exported(sheet)] if is_workbook(path) else None
    grids = read_grids(path, encoding, names)[0]
    schedule, warning = parse_sheets(grids, path.name, words), ""
    # Rows typed by hand may stop early, so a short one proves nothing.
    if names is None and _ends_short(grids[0].rows) and not read_text(path, encoding).endswith("\n"):
        warning = msg(
            "{file} ends in a short row with no line break after it. Confirm that it is not cut off.", file=path.name
        )
    return replace(schedule, warnings=(*schedule.warnings, warning)) if warning else schedule


def _ends_short(rows: Sequence[Sequence[object]]) -> bool:
    return len(rows) > 1 and len(rows[-1]) < len(rows[-2])


def _is_exported(sheet: Sheet) -> bool:
    return any(_EXPORT_TITLE.match(cell_text(cell)) for row in sheet.rows[:1] for cell in row)


def _as_grid(sheet: Sheet) -> Grid:
    return sheet if isinstance(sheet, Grid) else Grid(sheet.name, sheet.rows)


def parse_sheets(sheets: Sequence[Sheet], file: str, words: Words = None) -> Schedule:
    taught = TaughtWords.of(words)
    return Schedule.of(
        read_page(Page(_as_grid(sheet), file, msg("sheet {name}", name=sheet.name) if len(sheets) > 1 else "", taught))
        for sheet in sheets
    )


def _version(path: Path) -> tuple[int, int]:
    state = path.stat()
    return state.st_size, state.st_mtime_ns


@lru_cache(maxsize=4)
def _read_drawing(path: Path, size: int, modified: int, words: TaughtWords) -> Schedule:
    from jointcheck.files.dxf.tables import read_drawing

    return Schedule.of(_read_part(part.grids, part.is_closed, path.name, words) for part in read_drawing(path))


def _read_part(grids: list[Grid], is_closed: bool, file: str, words: TaughtWords) -> Schedule:
    """Read a table of a drawing by its lines if they close its cells, and else in the way that explains the most."""
    readings = []
    for grid in grids:
        readings.append(read_page(Page(grid, file, msg("table {name}", name=grid.name) if grid.rows else "", words)))
        if is_closed and readings[0].tables:
            return readings[0]
    return min(readings, key=_unexplained)


def _unexplained(schedule: Schedule) -> int:
    """Return how many texts have a problem, or wait to be found in the model."""
    problems = (*schedule.all_problems(), *(check.problem for check in schedule.name_checks))
    return sum(spot.text.count("\n") + 1 for spot in {spot for problem in problems for spot in problem.spots})
