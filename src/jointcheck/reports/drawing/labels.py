"""Places labels near their points, clear of one another and of obstacles."""

import math
from collections import defaultdict
from collections.abc import Iterator
from itertools import chain, count, islice, product

import numpy as np

from jointcheck.reports.drawing.shapes import Box, Point

_NEAR_PLACES = 12


class Ground:
    """What is taken, filed by square cells so that a look-up meets only its neighbours."""

    def __init__(self, cell: float) -> None:
        self._cell = cell
        self._avoided = np.empty((4, 0))
        self._taken: dict[tuple[int, int], list[Box]] = defaultdict(list)

    def _cells(self, box: Box) -> Iterator[tuple[int, int]]:
        left, bottom, right, top = (int(edge // self._cell) for edge in box)
        return product(range(left, right + 1), range(bottom, top + 1))

    def take(self, box: Box) -> None:
        for cell in self._cells(box):
            self._taken[cell].append(box)

    def avoid(self, boxes: list[Box]) -> None:
        """Labels keep off these where there is room near by."""
        self._avoided = np.array(boxes).reshape(-1, 4).T

    def _is_clear(self, box: Box) -> bool:
        left, bottom, right, top = self._avoided
        return not ((left < box.right) & (right > box.left) & (bottom < box.top) & (top > box.bottom)).any()

    def is_free(self, box: Box) -> bool:
        return not any(box.meets(other) for cell in self._cells(box) for other in self._taken.get(cell, ()))

    def find_room(self, point: Point, clearance: float, width: float, height: float) -> Box:
        """Takes the first free place: in a quadrant of the point, off the beams that cross it, or else further out."""
        near = filter(self._is_clear, islice(self._places(point, clearance, width, height), _NEAR_PLACES))
        box = next(filter(self.is_free, chain(near, self._places(point, clearance, width, height))))
        self.take(box)
        return box

    def _places(self, point: Point, clearance: float, width: float, height: float) -> Iterator[Box]:
        for ring in count():
            steps = min(ring, 5)
            for step, (east, north) in product(range(steps + 1), ((1, 1), (-1, 1), (1, -1), (-1, -1))):
                reach, angle = self._cell / 6 * ring**1.3, math.pi / 2 * step / max(steps, 1)
                left = point[0] + east * (clearance + reach * math.sin(angle)) - width * (east < 0)
                bottom = point[1] + north * (clearance + reach * math.cos(angle)) - height * (north < 0)
                yield Box(left, bottom, left + width, bottom + height)


def nearest(box: Box, point: Point) -> Point:
    return min(max(point[0], box.left), box.right), min(max(point[1], box.bottom), box.top)
