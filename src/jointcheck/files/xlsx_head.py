"""What a workbook reader cannot give of an .xlsx file: its first rows alone, and its cells that have no value."""

import posixpath
import re
from collections.abc import Iterator
from itertools import islice
from xml.etree.ElementTree import Element, fromstring, iterparse
from zipfile import ZipFile

_WIDEST = 300


def first_rows(archive: ZipFile, count: int) -> dict[str, list[list[object]]]:
    """Numbers come back as text."""
    shared, strings = _shared_strings(archive), list[str]()

    def value(cell: Element) -> str:
        if cell.get("t") != "s":
            return "".join(part.text or "" for part in cell.iter() if _name(part) in ("v", "t"))
        index = int("".join(cell.itertext()))
        strings.extend(islice(shared, max(index + 1 - len(strings), 0)))
        return strings[index]

    sheets = {}
    for name, target in _parts(archive).items():
        rows: list[list[object]] = []
        with archive.open(target) as part:
            for row in islice(
                (element for _, element in iterparse(part) if _name(element) == "row" and len(element)), count
            ):
                cells = {_column(cell.get("r", ""), index): value(cell) for index, cell in enumerate(row)}
                rows.append([cells.get(index, "") for index in range(min(max(cells) + 1, _WIDEST))])
        sheets[name] = rows
    return sheets


def cells_without_value(archive: ZipFile, sheet: str) -> dict[tuple[int, int], str]:
    """By row and column, from zero: errors such as #REF!, and formulas that were never calculated."""
    found, number = {}, 0
    with archive.open(_parts(archive)[sheet]) as part:
        for row in (element for _, element in iterparse(part) if _name(element) == "row"):
            number = int(row.get("r", number + 1))
            for index, cell in enumerate(row):
                held = {_name(child): child.text or "" for child in cell}
                if cell.get("t") == "e" or ("f" in held and not held.get("v") and cell.get("t", "n") == "n"):
                    found[number - 1, _column(cell.get("r", ""), index)] = held.get("v") or f"={held.get('f', '')}"
            row.clear()
    return found


def _parts(archive: ZipFile) -> dict[str, str]:
    """Each sheet's place in the archive."""
    links = {link.get("Id"): link.get("Target", "") for link in fromstring(archive.read("xl/_rels/workbook.xml.rels"))}
    parts = {}
    for sheet in fromstring(archive.read("xl/workbook.xml")).iter():
        if _name(sheet) == "sheet":
            target = links[next(link for key, link in sheet.items() if key.endswith("}id"))]
            parts[sheet.get("name", "")] = posixpath.normpath(posixpath.join("xl", target)).lstrip("/")
    return parts


def _shared_strings(archive: ZipFile) -> Iterator[str]:
    with archive.open("xl/sharedStrings.xml") as part:
        for _, element in iterparse(part):
            if _name(element) == "si":
                yield "".join(text.text or "" for text in element.iter() if _name(text) == "t")


def _name(element: Element) -> str:
    return element.tag.rpartition("}")[2]


def _column(reference: str, position: int) -> int:
    letters = re.sub(r"[^A-Z]", "", reference)
    return (
        sum(26**power * (ord(letter) - 64) for power, letter in enumerate(reversed(letters))) - 1
        if letters
        else position
    )
