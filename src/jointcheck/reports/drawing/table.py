"""Ruled tables."""

from collections.abc import Sequence
from itertools import accumulate
from typing import NamedTuple

from jointcheck.reports.drawing.layers import NOTES, TABLES, TITLES, Layer
from jointcheck.reports.drawing.lettering import PITCH, wrapped
from jointcheck.reports.drawing.shapes import Box, Figure

_PADDING = 1.0  # mm on paper


class Row(NamedTuple):
    cells: Sequence[str]
    layer: Layer = NOTES


class Table(NamedTuple):
    """The layout of a ruled table. The columns' `widths` and the letter `size` are on paper."""

    headers: Sequence[str]
    widths: Sequence[float]
    size: float
    max_lines: int = 1

    def _lines(self, cells: Sequence[str]) -> list[tuple[str, ...]]:
        """Return each cell's text wrapped to its column's width."""
        columns = zip(cells, self.widths, strict=True)
        return [wrapped(cell, self.size, width - 2 * _PADDING, self.max_lines) for cell, width in columns]

    def _height(self, lines: list[tuple[str, ...]]) -> float:
        """Return the height on paper of a row whose cells have these lines."""
        return (max(1, *map(len, lines)) * PITCH + 0.4) * self.size

    def row_height(self, cells: Sequence[str]) -> float:
        """Return the height on paper of a row with these cells."""
        return self._height(self._lines(cells))

    def draw(self, figure: Figure, left: float, top: float, rows: Sequence[Row]) -> float:
        """Draw the headers and rows downward from `left`, `top`, and return the y of the table's bottom."""
        edges, y = [left + x * figure.scale for x in accumulate(self.widths, initial=0)], top
        for row in (Row(self.headers, TITLES), *rows):
            if y != top:
                figure.line(TABLES, (left, y), (edges[-1], y))
            cells = self._lines(row.cells)
            for x, lines in zip(edges, cells, strict=False):
                figure.paragraph(
                    row.layer, x + _PADDING * figure.scale, y - self.size * figure.scale / 2, lines, self.size
                )
            y -= self._height(cells) * figure.scale
        for x in edges[1:-1]:
            figure.line(TABLES, (x, top), (x, y))
        figure.outline(NOTES, Box(left, y, edges[-1], top).corners)
        return y
