"""Reads a rebar schedule: a workbook with sheets for beams, columns and steel, or a CSV file for each."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from difflib import get_close_matches
from pathlib import Path
from typing import Any

from jointcheck.errors import InputError
from jointcheck.files import Sheet, cell_text, peek_sheets, read_sheets
from jointcheck.rebar.fields import FIELDS, KEYS, KINDS, REMARKS

_HEADER_ROWS = 30
_BRACKETS = re.compile(r"[(\[]([^)\]]*)[)\]]")


@dataclass(frozen=True, eq=False)
class Row:
    kind: str
    file: str
    place: str
    values: dict[str, Any]  # the cells that are not blank, by field

    def error(self, cause: str, remedy: str = "") -> InputError:
        return InputError(cause, self.file, self.place, remedy)

    def __str__(self) -> str:
        return f"{self.file}, {self.place}"


@dataclass(frozen=True)
class Schedule:
    rows: tuple[Row, ...] = ()
    warnings: tuple[str, ...] = ()


def _fold(header: str) -> str:
    return re.sub(r"[\W_]", "", _BRACKETS.sub("", header).casefold())


_HEADERS = {
    kind: {
        _fold(name): key
        for key, field in FIELDS.items()
        if kind in field.kinds
        for name in (field.header, field.indonesian, *field.aliases)
        if name
    }
    for kind in KINDS
}
# The headers that only one kind of sheet has.
_TELLING = {
    kind: {name for name in _HEADERS[kind] if sum(name in _HEADERS[other] for other in KINDS) == 1} for kind in KINDS
}
_SHEET_NAMES = {"beams": ("beam", "balok"), "columns": ("column", "kolom"), "steel": ("steel", "baja")}


def is_schedule(path: Path) -> bool:
    try:
        return any(_find_header(sheet) for sheet in peek_sheets(path))
    except InputError:
        return False


def read_schedules(paths: Iterable[Path], encoding: str = "") -> Schedule:
    parts = [parse_sheets(read_sheets(path, encoding), path.name) for path in paths]
    return Schedule(sum((part.rows for part in parts), ()), sum((part.warnings for part in parts), ()))


def parse_sheets(sheets: list[Sheet], file: str) -> Schedule:
    tables = [(sheet, header) for sheet in sheets if (header := _find_header(sheet))]
    if not tables:
        remedy = "It needs Section or Label, and Top and Bottom or Bars and Hoops. `jointcheck template` writes one."
        raise InputError("no header row of a rebar schedule was found", file, remedy=remedy)
    rows: list[Row] = []
    warnings: list[str] = []
    for sheet, (index, kinds) in tables:
        rows += _read_rows(sheet, index, kinds, file, f"sheet {sheet.name}, " if len(sheets) > 1 else "", warnings)
    return Schedule(tuple(rows), tuple(warnings))


def _find_header(sheet: Sheet) -> tuple[int, list[str]] | None:
    """The header row's position, and the kinds of member that the sheet describes."""
    for index, cells in enumerate(sheet.rows[:_HEADER_ROWS]):
        names = {_fold(cell_text(cell)) for cell in cells}
        kinds = [kind for kind in KINDS if names & _TELLING[kind]]
        # With only shared columns, such as Sengkang and Selimut, the sheet's name must tell.
        kinds = kinds or [kind for kind in KINDS if _fold(sheet.name).startswith(_SHEET_NAMES[kind])][:1]
        keys = {_HEADERS[kind].get(name) for kind in kinds for name in names} - {None}
        if keys & {"section", "label"} and keys - set(KEYS):
            return index, kinds
    return None


def _read_rows(
    sheet: Sheet, header_index: int, kinds: list[str], file: str, where: str, warnings: list[str]
) -> list[Row]:
    headers = [cell_text(cell) for cell in sheet.rows[header_index]]
    known = {name: key for kind in kinds for name, key in _HEADERS[kind].items()}
    _vet_headers(headers, known, file, f"{where}row {header_index + 1}", warnings)
    rows = []
    for number, cells in enumerate(sheet.rows[header_index + 1 :], header_index + 2):
        place, texts = f"{where}row {number}", [cell_text(cell) for cell in cells]
        if texts[: len(headers)] == headers:
            continue
        if any(texts[len(headers) :]):
            raise InputError(
                "it has more cells than the header", file, place, "Quote any cell that holds the separator."
            )
        filled = {header: text for header, text in zip(headers, texts, strict=False) if text not in ("", "-")}
        names = {_fold(header) for header in filled}
        if not any(known.get(name) not in (None, *KEYS) for name in names):
            continue
        kind = next((kind for kind in kinds if names & _TELLING[kind]), kinds[0])
        rows.append(_parse_row(filled, kind, known, file, place))
    return rows


def _vet_headers(headers: list[str], known: dict[str, str], file: str, place: str, warnings: list[str]) -> None:
    seen: dict[str, str] = {}
    for header in filter(_fold, headers):
        name = _fold(header)
        if name in known:
            if known[name] in seen:
                raise InputError(
                    f"'{seen[known[name]]}' and '{header}' are the same column", file, place, "Remove one."
                )
            seen[known[name]] = header
        elif name not in REMARKS:
            # Passing over a mistyped column would check the member without it.
            if near := get_close_matches(name, known, n=1, cutoff=0.85):
                remedy = f"Did you mean '{FIELDS[known[near[0]]].header}'?"
                raise InputError(f"there is no column '{header}'", file, place, remedy)
            warnings.append(f"{file}, {place}: the column '{header}' is not one of a schedule's and is passed over.")


def _parse_row(filled: dict[str, str], kind: str, known: dict[str, str], file: str, place: str) -> Row:
    values = {}
    for header, text in filled.items():
        if _fold(header) not in known:
            continue
        if not (key := _HEADERS[kind].get(_fold(header))):
            raise InputError(
                f"'{header}' does not belong in a row for {kind}", file, place, "Give it a row of its own."
            )
        unit = _BRACKETS.search(header)
        try:
            values[key] = FIELDS[key].parse(text, unit[1].strip().lower() if unit else "")
        except ValueError as error:
            remedy = f"{str(error)[0].upper()}{str(error)[1:]}."
            raise InputError(f"cannot read '{text[:60]}'", file, f"{place}, column {header}", remedy) from None
    if "section" not in values and "label" not in values:
        raise InputError(
            "it names neither a Section nor a Label", file, place, "Fill in one; merged cells count as blank."
        )
    return Row(kind, file, place, values)
