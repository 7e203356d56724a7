"""A workbook of plain tables: a schedule or a comparison."""

from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path

from openpyxl.utils import get_column_letter

from jointcheck.arrays import objects
from jointcheck.messages import translate
from jointcheck.reports.workbook import layout
from jointcheck.reports.workbook.package import Book


def write_plain_workbook(
    sheets: Mapping[str, Sequence[Sequence[object]]], path: Path, lang: str, text_columns: Iterable[str] = ()
) -> None:
    """Write a workbook with one plain table on each sheet. A sheet is given as a header row and its rows.

    What is typed into `text_columns` stays text: 007, not 7.
    """
    book, as_text = Book(), set(text_columns)
    for title, (headers, *rows) in sheets.items():
        page = book.page(translate(title, lang))
        looks = [layout.TEXT._replace(format="@" if header in as_text else "General") for header in headers]
        columns = [
            layout.Column(
                str(_translated(header, lang)), objects(_translated(row[index], lang) for row in rows), (looks[index],)
            )
            for index, header in enumerate(headers)
        ]
        layout.add_table(page, columns)
        for index, look in enumerate(looks, 1):
            dimensions = page.sheet.column_dimensions[get_column_letter(index)]
            dimensions.number_format, dimensions.width = look.format, max(dimensions.width, 13)
    book.save(path)


def _translated(cell: object, lang: str) -> object:
    """Return a cell translated if it is text, and otherwise unchanged."""
    return translate(cell, lang) if isinstance(cell, str) else cell
