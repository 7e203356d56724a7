"""What a workbook reader cannot give of an .xlsx file: its first rows alone, and how far its cells reach."""

import posixpath
import re
from collections.abc import Iterator
from itertools import islice
from xml.etree.ElementTree import Element, fromstring, iterparse
from zipfile import ZipFile

from jointcheck.files.addresses import column_of

_WIDEST = 300
_LAST_ROW, _LAST_COLUMN = 1 << 20, 1 << 14
_FILLED_CELL = re.compile(rb'<(?:\w+:)?c [^>]*?\br="([A-Z]{1,3})([0-9]{1,7})"[^>/]*><(?!/)')
_FAR_COLUMN = re.compile(rb' r="([A-Z]{2,3})[0-9]')
_ROW_NUMBER = re.compile(rb' r="[A-Z]*([0-9]{1,7})"')


def first_rows(archive: ZipFile, count: int) -> dict[str, list[list[object]]]:
    """Return the first `count` rows of each sheet, by the sheet's name. Numbers come back as text."""
    shared, strings = _shared_strings(archive), list[str]()

    def value(cell: Element) -> str:
        if cell.get("t") != "s":
            return "".join(part.text or "" for part in cell.iter() if tag_of(part) in ("v", "t"))
        index = int("".join(cell.itertext()))
        strings.extend(islice(shared, max(index + 1 - len(strings), 0)))
        return strings[index]

    sheets = {}
    for name, target in sheet_parts(archive).items():
        rows: list[list[object]] = []
        with archive.open(target) as part:
            for row in islice(
                (element for _, element in iterparse(part) if tag_of(element) == "row" and len(element)), count
            ):
                cells = {column_of(cell.get("r", ""), index): value(cell) for index, cell in enumerate(row)}
                rows.append([cells.get(index, "") for index in range(min(max(cells) + 1, _WIDEST))])
        sheets[name] = rows
    return sheets


def farthest_cell(archive: ZipFile, target: str) -> tuple[tuple[int, int], int]:
    """Return the filled cell that is most likely a stray, and how many cells the sheet then spans."""
    lowest = rightmost = (0, 0)
    with archive.open(target) as part:
        rest = b""
        while chunk := part.read(1 << 22):
            text = rest + chunk
            for letters, number in _FILLED_CELL.findall(text):
                at = int(number) - 1, column_of(letters.decode(), 0)
                lowest, rightmost = max(lowest, at), at if at[1] > rightmost[1] else rightmost
            rest = text[-200:]
    stray = lowest if lowest[0] / _LAST_ROW >= rightmost[1] / _LAST_COLUMN else rightmost
    return stray, (lowest[0] + 1) * (rightmost[1] + 1)


def most_cells(archive: ZipFile, target: str) -> int:
    """Return, quickly, a number of cells that the sheet cannot exceed."""
    rows, columns = 0, 26
    with archive.open(target) as part:
        rest = b""
        while chunk := part.read(1 << 22):
            text = rest + chunk
            columns = max([columns, *(column_of(name.decode(), 0) + 1 for name in set(_FAR_COLUMN.findall(text)))])
            rows = max([rows, *map(int, _ROW_NUMBER.findall(text, max(text.rfind(b' r="') - 4000, 0)))])
            rest = text[-200:]
    return rows * columns


def sheet_parts(archive: ZipFile) -> dict[str, str]:
    """Return each sheet's place in the archive."""
    links = {link.get("Id"): link.get("Target", "") for link in fromstring(archive.read("xl/_rels/workbook.xml.rels"))}
    parts = {}
    for sheet in fromstring(archive.read("xl/workbook.xml")).iter():
        if tag_of(sheet) == "sheet":
            target = links[next(link for key, link in sheet.items() if key.endswith("}id"))]
            parts[sheet.get("name", "")] = posixpath.normpath(posixpath.join("xl", target)).lstrip("/")
    return parts


def _shared_strings(archive: ZipFile) -> Iterator[str]:
    with archive.open("xl/sharedStrings.xml") as part:
        for _, element in iterparse(part):
            if tag_of(element) == "si":
                yield "".join(text.text or "" for text in element.iter() if tag_of(text) == "t")


def tag_of(element: Element) -> str:
    return element.tag.rpartition("}")[2]
