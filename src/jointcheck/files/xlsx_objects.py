"""The comments, text boxes, pictures and lines that float over an .xlsx sheet."""

import posixpath
from collections.abc import Iterator
from xml.etree.ElementTree import Element, fromstring, tostring
from zipfile import ZipFile

from jointcheck.files.addresses import position_of
from jointcheck.files.grid import Extra, Position, fingerprint
from jointcheck.files.xlsx_head import tag_of

# Parts that show nothing, or nothing more than the sheet's cells and comments do.
_SILENT_PARTS = ("printerSettings", "table", "hyperlink", "vmlDrawing", "threadedComment", "queryTable", "pivotTable")


def floating_objects(archive: ZipFile, sheet: str) -> list[Extra]:
    """Return everything that is attached to the sheet. A part of an unknown kind counts as a picture."""
    extras: list[Extra] = []
    for kind, part in _links(archive, sheet).values():
        if kind == "comments":
            extras += _comments(fromstring(archive.read(part)))
        elif kind == "drawing":
            extras += _shapes(archive, part)
        elif kind not in _SILENT_PARTS and kind != "customProperty":
            extras.append(Extra("picture", fingerprint(kind, archive.read(part))))
    return extras


def _links(archive: ZipFile, source: str) -> dict[str, tuple[str, str]]:
    """Return, by id, the kind and the place in the archive of each part that this one refers to."""
    folder, name = posixpath.split(source)
    parts, links = set(archive.namelist()), {}
    if (listed := f"{folder}/_rels/{name}.rels") not in parts:
        return {}
    for link in fromstring(archive.read(listed)):
        part = posixpath.normpath(posixpath.join(folder, link.get("Target", ""))).lstrip("/")
        if part in parts:
            links[link.get("Id", "")] = link.get("Type", "").rpartition("/")[2], part
    return links


def _comments(root: Element) -> Iterator[Extra]:
    for comment in root.iter():
        if tag_of(comment) == "comment":
            yield Extra("comment", "".join(comment.itertext()).strip(), position_of(comment.get("ref", "")))


def _shapes(archive: ZipFile, drawing: str) -> Iterator[Extra]:
    links = _links(archive, drawing)
    for anchor in fromstring(archive.read(drawing)):
        elements = list(anchor.iter())
        paragraphs = ["".join(element.itertext()).strip() for element in elements if tag_of(element) == "p"]
        if text := "\n".join(filter(None, paragraphs)):
            yield Extra("text", text, _corner(anchor))
        name = next((element.get("name", "") for element in elements if tag_of(element) == "cNvPr"), "")
        parts = [links[value][1] for element in elements for value in element.attrib.values() if value in links]
        if parts or any(tag_of(element) in ("pic", "graphicFrame") for element in elements):
            yield Extra("picture", fingerprint(name, b"".join(map(archive.read, parts))), _corner(anchor))
        elif not text:
            yield Extra("linework", fingerprint(name, tostring(anchor)), _corner(anchor))


def _corner(anchor: Element) -> Position | None:
    """Return the cell at a shape's top left corner, if it is tied to one."""
    for element in anchor.iter():
        if tag_of(element) == "from":
            numbers = {tag_of(part): part.text or "0" for part in element}
            return int(numbers.get("row", 0)), int(numbers.get("col", 0))
    return None
