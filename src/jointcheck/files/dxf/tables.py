"""Each part of a drawing as a grid, in every way that it can be read."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from statistics import median
from typing import NamedTuple

from jointcheck.files.dxf.aligned import Span, aligned_cells, clusters, lines_of
from jointcheck.files.dxf.entities import Page, read_pages
from jointcheck.files.dxf.overdrawn import drawn_over, mark_struck_texts
from jointcheck.files.dxf.ruled import Box, ruled_tables
from jointcheck.files.dxf.texts import Text
from jointcheck.files.grid import Extra, Grid

# Notes and plans are no tables, and laying their texts out in columns would take long.
_MOST_ALIGNED = 3000
# How far from a table its title may stand, in heights of its letters.
_TITLE_REACH = 5


class Part(NamedTuple):
    """A table or a group of texts. Its grids are by its lines, by how its texts line up, and by its attributes."""

    grids: list[Grid]
    is_closed: bool = False  # lines close its cells, so the first grid is the one that a person sees


class _Group(NamedTuple):
    texts: list[Text]
    layouts: list[dict[Span, list[Text]]]
    is_closed: bool = False
    extras: Sequence[Extra] = ()


def read_drawing(path: Path) -> list[Part]:
    """Return every text and object of the drawing, each in one part."""
    parts: list[Part] = []
    pages = read_pages(path)
    for page in (page for page in pages if page.texts):
        groups = _groups(page)
        for group, over in zip(groups, drawn_over(page, [group.texts for group in groups]), strict=True):
            layers = [
                Extra("layer", name) for name in sorted({text.layer for text in group.texts if not text.concealed})
            ]
            grids = [_grid(str(len(parts) + 1), cells, [*over, *group.extras, *layers]) for cells in group.layouts]
            parts.append(Part([replace(grid, layout=page.name) for grid in grids], group.is_closed))
    if extras := [extra for page in pages for extra in page.extras]:
        parts.append(Part([Grid(str(len(parts) + 1), [], extras=extras)]))
    return parts


def _groups(page: Page) -> list[_Group]:
    mark_struck_texts(page)
    # A text that is drawn twice in one place is one.
    loose = dict.fromkeys({text._replace(layer=""): text for text in page.texts}.values())
    tables = ruled_tables(replace(page, texts=list(loose)), 0.3 * median(text.height for text in loose))
    tables.sort(key=lambda table: (-max(box.top for box in table), min(box.left for box in table)))
    for text in (text for table in tables for texts in table.values() for text in texts):
        del loose[text]
    groups = []
    for table, titles in zip(tables, _titles(tables, list(loose)), strict=True):
        groups.append(_ruled_group(table, titles))
        for text in titles:
            del loose[text]
    return groups + [_Group(texts, _unruled(texts)) for texts in clusters(list(loose))]


def _ruled_group(table: dict[Box, list[Text]], titles: list[Text]) -> _Group:
    is_closed, astride = 4 * sum(len(texts) > 1 for texts in table.values()) < len(table), _astride(table)
    left, right = min(box.left for box in table), max(box.right for box in table)
    top = max(box.top for box in table)
    for number, line in enumerate(reversed(lines_of(titles))):
        table[Box(left, right, top + number, top + number + 1)] = line
    texts = [text for cell in table.values() for text in cell]
    return _Group(texts, [_spans(table), *_unruled(texts)], is_closed, astride)


def _astride(table: dict[Box, list[Text]]) -> list[Extra]:
    """Return the texts that begin in one cell and lie mostly in an empty one beside it."""
    left, right = min(box.left for box in table), max(box.right for box in table)
    return [
        Extra("between", text.text, point=(text.x, text.y))
        for box, texts in table.items()
        for text in texts
        if left < text.x < right
        and not box.left <= text.x <= box.right
        and not any(other.left < text.x < other.right and other.bottom < text.y < other.top for other in table)
    ]


def _titles(tables: list[dict[Box, list[Text]]], loose: list[Text]) -> list[list[Text]]:
    """Return, for each table, the texts just above it; or just below it, where drawings title their details."""
    frames = [
        Box(
            min(b.left for b in table),
            max(b.right for b in table),
            min(b.bottom for b in table),
            max(b.top for b in table),
        )
        for table in tables
    ]
    titles: list[list[Text]] = [[] for _ in tables]
    for text in loose:
        near = [
            (max(text.y - frame.top, frame.bottom - text.y), index)
            for index, frame in enumerate(frames)
            if frame.left - text.width / 2 < text.x < frame.right and not frame.bottom < text.y < frame.top
        ]
        if near and min(near)[0] < _TITLE_REACH * text.height:
            titles[min(near)[1]].append(text)
    return titles


def _spans(table: dict[Box, list[Text]]) -> dict[Span, list[Text]]:
    """Return the table's texts by the rows and columns that their cells span.

    Rows and columns are those in which some text's cell begins or ends.
    """
    xs = sorted({x for box in table for x in (box.left, box.right)})
    ys = sorted({y for box in table for y in (box.bottom, box.top)}, reverse=True)
    column, row = ({edge: index for index, edge in enumerate(edges)} for edges in (xs, ys))
    cells: dict[Span, list[Text]] = defaultdict(list)
    for box, texts in table.items():
        top, left = row[box.top], column[box.left]
        cells[top, max(row[box.bottom] - 1, top), left, max(column[box.right] - 1, left)] += texts
    return cells


def _unruled(texts: list[Text]) -> list[dict[Span, list[Text]]]:
    if len(texts) > _MOST_ALIGNED:
        return [{(row, row, 0, 0): [text] for row, text in enumerate(texts)}]
    tagged = [text for text in texts if text.tag]
    if not tagged:
        return [aligned_cells(texts)]
    # Each block is a row, under its attributes' tags. What the block says besides them goes below.
    tags = {tag: index for index, tag in enumerate(dict.fromkeys(text.tag for text in tagged))}
    blocks = {block: index for index, block in enumerate(dict.fromkeys(text.block for text in tagged), 1)}
    cells: dict[Span, list[Text]] = defaultdict(list)
    for text in tagged:
        row, column = blocks[text.block], tags[text.tag]
        cells.setdefault((0, 0, column, column), [text._replace(text=text.tag, concealed=None)])
        cells[row, row, column, column].append(text)
    for row, text in enumerate((text for text in texts if not text.tag), len(blocks) + 2):
        cells[row, row, len(tags) + 1, len(tags) + 1].append(text)
    return [aligned_cells(texts), cells]


def _grid(name: str, cells: dict[Span, list[Text]], extras: list[Extra]) -> Grid:
    held: dict[tuple[int, int], list[Text]] = defaultdict(list)
    for (row, _, column, _), texts in cells.items():
        held[row, column] += texts
    rows: list[list[object]] = [[] for _ in range(max(span[1] for span in cells) + 1)]
    for (row, column), texts in held.items():
        rows[row] += [""] * (column + 1 - len(rows[row]))
        rows[row][column] = "\n".join(" ".join(text.text for text in line) for line in lines_of(texts))
    return Grid(
        name,
        rows,
        merged=[((top, left), (bottom, right)) for top, bottom, left, right in cells if (top, left) != (bottom, right)],
        concealed={at: text.concealed for at, texts in held.items() for text in texts if text.concealed},
        extras=extras,
        points={at: (texts[0].x, texts[0].y) for at, texts in held.items()},
    )
