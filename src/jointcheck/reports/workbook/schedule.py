"""A rebar schedule as a workbook, in words that the schedule reader reads back."""

from collections.abc import Mapping, Sequence
from pathlib import Path

from jointcheck.messages import msg
from jointcheck.rebar.fields import FIELDS, KEYS
from jointcheck.reports.workbook.plain import write_plain_workbook

Sheets = Mapping[str, Sequence[Sequence[object]]]

_SHEET_NAMES = {"Beams": msg("Beams"), "Columns": msg("Columns"), "Steel": msg("Steel")}
_KEY_OF_HEADER = {field.header: key for key, field in FIELDS.items()}
# For the columns that a template lacks; each is one of the field's aliases.
_INDONESIAN_HEADERS = {
    "hoop_type": "Jenis sengkang",
    "top_centroid": "Titik berat atas",
    "bottom_centroid": "Titik berat bawah",
    "anchorage": "Penjangkaran",
    "epoxy": "Epoksi",
    "joint_stirrups": "Sengkang balok di joint",
    "slab_thickness": "Tebal pelat",
    "slab_bars": "Tulangan pelat",
    "shell_thickness": "Tebal cangkang",
    "bent_up_bars": "Tulangan bengkok",
    "spiral": "Sengkang spiral",
    "spiral_diameter": "Diameter spiral",
}
# These are the reader's words rather than a translator's, so they are no messages.
_INDONESIAN_CHOICES: dict[str, dict[object, str]] = {
    "end": {"both": "tumpuan"},
    "hoop_zone": {"full": "penuh"},
    "hoop_type": {"hoops": "sengkang"},
    "anchorage": {"hook": "kait", "straight": "lurus", "headed": "berkepala"},
    "epoxy": {"yes": "ya", "no": "tidak"},
    "connection": {"other": "lain"},
}


def header_in(key: str, lang: str) -> str:
    """Return the header of a schedule's field in this language."""
    indonesian = FIELDS[key].indonesian or _INDONESIAN_HEADERS.get(key)
    return indonesian if lang == "id" and indonesian else FIELDS[key].header


def write_schedule_workbook(sheets: Sheets, path: Path, lang: str) -> None:
    """Write a rebar schedule as a workbook in this language.

    `sheets` are the schedule in English, each a header row and its rows. Other sheets and columns may be added.
    """
    write_plain_workbook(shown_sheets(sheets, lang), path, lang, text_columns=[header_in(key, lang) for key in KEYS])


def shown_sheets(sheets: Sheets, lang: str) -> Sheets:
    """Return an English schedule's sheets with their names, headers and choices as this language shows them."""
    return {_SHEET_NAMES.get(name, name): _in_language(rows, lang) for name, rows in sheets.items()}


def _in_language(sheet: Sequence[Sequence[object]], lang: str) -> Sequence[Sequence[object]]:
    """Return one sheet with its headers and choices in Indonesian if `lang` is "id", and otherwise unchanged."""
    if lang != "id":
        return sheet
    headers, *rows = sheet
    keys = [_KEY_OF_HEADER.get(str(header), "") for header in headers]
    choices = [_INDONESIAN_CHOICES.get(key, {}) for key in keys]
    return [
        [header_in(key, lang) if key else header for key, header in zip(keys, headers, strict=True)],
        *([words.get(cell, cell) for words, cell in zip(choices, row, strict=True)] for row in rows),
    ]
