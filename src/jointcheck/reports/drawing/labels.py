"""Places labels near their points, clear of one another and of obstacles."""

import math
from collections import defaultdict
from collections.abc import Iterator
from functools import lru_cache
from itertools import chain, count, islice, product

import numpy as np

from jointcheck.reports.drawing.shapes import Box, Point

Edges = tuple[float, float, float, float]  # left, bottom, right and top; quicker to make than a Box

_NEAR_PLACES = 12
_QUADRANTS = (1, 1), (-1, 1), (1, -1), (-1, -1)


class Ground:
    """The areas of a plan that labels have taken, filed by square cells so that a look-up meets only its neighbours."""

    def __init__(self, cell: float) -> None:
        self._cell = cell
        self._avoided = np.empty((4, 0))
        self._taken: dict[tuple[int, int], list[Box]] = defaultdict(list)

    def _cells(self, box: Edges) -> Iterator[tuple[int, int]]:
        """Yield the indices of the square cells that the box touches."""
        (left, bottom, right, top), cell = box, self._cell
        return product(
            range(int(left // cell), int(right // cell) + 1), range(int(bottom // cell), int(top // cell) + 1)
        )

    def take(self, box: Box) -> None:
        """Mark the box as taken, so that no later label is put on it."""
        for cell in self._cells(box):
            self._taken[cell].append(box)

    def avoid(self, boxes: list[Box]) -> None:
        """Set the boxes that labels keep off if there is other room near by."""
        self._avoided = np.array(boxes).reshape(-1, 4).T

    def _is_clear(self, box: Edges) -> bool:
        """Return whether the box overlaps none of the boxes to be avoided."""
        left, bottom, right, top = self._avoided
        return not ((left < box[2]) & (right > box[0]) & (bottom < box[3]) & (top > box[1])).any()

    def is_free(self, box: Edges) -> bool:
        """Return whether the box overlaps nothing that is taken. A crowded plan asks this hundreds of times a label."""
        left, bottom, right, top = box
        for cell in self._cells(box):
            for other in self._taken.get(cell, ()):
                if left < other[2] and other[0] < right and bottom < other[3] and other[1] < top:
                    return False
        return True

    def find_room(self, point: Point, clearance: float, width: float, height: float) -> Box:
        """Take and return the first free box of this size near the point.

        It lies in a quadrant of the point and off the beams if it can, and otherwise further out.
        """
        near = filter(self._is_clear, islice(self._places(point, clearance, width, height), _NEAR_PLACES))
        box = Box(*next(filter(self.is_free, chain(near, self._places(point, clearance, width, height)))))
        self.take(box)
        return box

    def _places(self, point: Point, clearance: float, width: float, height: float) -> Iterator[Edges]:
        """Yield, without end, the boxes of this size around the point, the nearest first."""
        for east, north, across, up in chain.from_iterable(_ring(ring, self._cell) for ring in count()):
            left = point[0] + east * (clearance + across) - width * (east < 0)
            bottom = point[1] + north * (clearance + up) - height * (north < 0)
            yield left, bottom, left + width, bottom + height


@lru_cache(maxsize=256)
def _ring(ring: int, cell: float) -> list[tuple[int, int, float, float]]:
    """Return the places in one ring around a point: each one's quadrant, and how much further out it is in x and y."""
    steps, reach = min(ring, 5), cell / 6 * ring**1.3
    angles = (math.pi / 2 * step / max(steps, 1) for step in range(steps + 1))
    return [
        (*quadrant, reach * math.sin(angle), reach * math.cos(angle)) for angle, quadrant in product(angles, _QUADRANTS)
    ]


def nearest(box: Box, point: Point) -> Point:
    """Return the point of the box that is nearest to `point`."""
    return min(max(point[0], box.left), box.right), min(max(point[1], box.bottom), box.top)
