"""One view of a detail, which keeps its dimensions and call-outs clear of one another."""

import math
from typing import NamedTuple

from jointcheck.reports.drawing.layers import NOTES, OUTLINE, TITLES, Layer
from jointcheck.reports.drawing.lettering import HEADING, NORMAL, PITCH, SMALL, Words, width_of, wrapped
from jointcheck.reports.drawing.shapes import CENTRE, Box, Dimension, Figure, Point, turned

BELOW, ABOVE, BESIDE = range(3)
_LANE = 6.0  # mm on paper
_CALLOUT_WIDTH = 52.0


class Callout(NamedTuple):
    point: Point
    lines: tuple[str, ...]
    layer: Layer


class View(Figure):
    """A plan or elevation that collects dimensions and call-outs while its members are drawn.

    `finish` then places the dimensions below, above and to the left, and the call-outs to the right.
    """

    def __init__(self, scale: float, title: str, say: Words) -> None:
        super().__init__(scale, title)
        self.say = say
        self._dimensions: list[tuple[int, Dimension]] = []
        self._callouts: dict[tuple[str, float], Callout] = {}

    def measure(self, side: int, start: Point, end: Point, symbol: str = "") -> None:
        """Add a dimension from `start` to `end` on one side of the view, unless the view already has it.

        Text that is too long goes outside the end that is further from the column's centre.
        """
        dimension = Dimension(start, end, 0, side == BESIDE, f"{symbol} = " if symbol else "", "")
        dimension, span = dimension._replace(value=self.say.number(dimension.length)), _span(dimension)
        repeated = any(
            (side, dimension.prefix, span) == (old_side, old.prefix, _span(old)) for old_side, old in self._dimensions
        )
        width = width_of(dimension.prefix + dimension.value, NORMAL * self.scale)
        if width > dimension.length:
            shift = math.copysign((dimension.length + width) / 2 + 1.5 * self.scale, sum(span))
            dimension = dimension._replace(shift=shift)
        if dimension.length >= 1 and not repeated:
            self._dimensions.append((side, dimension))

    def call_out(self, point: Point, text: str, layer: Layer = NOTES, zone: float = 0) -> None:
        """Add a note that points at `point`. Of notes with the same text and zone, only the rightmost is kept."""
        if (text, zone) in self._callouts and point[0] <= self._callouts[text, zone].point[0]:
            return
        lines = wrapped(text, SMALL, _CALLOUT_WIDTH, 4)
        first, comma, rest = text.partition(", ")
        if comma and len(lines) > 1:
            lines = wrapped(first + ",", SMALL, _CALLOUT_WIDTH, 3) + wrapped(rest, SMALL, _CALLOUT_WIDTH, 3)
        self._callouts[text, zone] = Callout(point, lines, layer)

    def break_line(self, start: Point, end: Point) -> None:
        """Draw the kinked line that shows that a member goes on."""
        length, step = math.dist(start, end), min(1.2 * self.scale, math.dist(start, end) / 6)
        kink = [(length / 2 + step * along, step * across) for along, across in ((-1, 0), (-0.5, 1), (0.5, -1), (1, 0))]
        angle = math.atan2(end[1] - start[1], end[0] - start[0])
        self.line(NOTES, *turned([(-step, 0), *kink, (length + step, 0)], angle, *start))

    def stub(self, near: tuple[Point, Point], far: tuple[Point, Point], layer: Layer = OUTLINE) -> None:
        """Draw a member's two edges from `near` to `far`, and a break line across their far ends."""
        for start, end in zip(near, far, strict=True):
            self.line(layer, start, end)
        self.break_line(*far)

    def finish(self) -> "View":
        """Draw the dimensions, call-outs and title, set the frame, and return the view."""
        members, count = self.extent(), len(self.shapes)
        for side in (BELOW, ABOVE, BESIDE):
            self._draw_dimensions(side, members)
        box, count = self.extent_since(count, members), len(self.shapes)
        self._draw_callouts(box.right + 5 * self.scale, members)
        box, count = self.extent_since(count, box), len(self.shapes)
        self.text(TITLES, 0, box.bottom - (HEADING + 2) * self.scale, self.title, HEADING, CENTRE)
        self.frame = self.extent_since(count, box)
        return self

    def _draw_dimensions(self, side: int, members: Box) -> None:
        """Draw one side's dimensions, the shortest nearest, each in the first lane with room for its line and text."""
        lanes: list[list[tuple[float, float]]] = []
        edge, outward = {
            BELOW: (members.bottom, -1),
            ABOVE: (members.top - 3 * self.scale, 1),
            BESIDE: (members.left + 2 * self.scale, -1),
        }[side]
        on_this_side = [dimension for where, dimension in self._dimensions if where == side]
        for dimension in sorted(on_this_side, key=lambda dimension: dimension.length):
            label, (start, end) = dimension.label(self.scale).box.grown(self.scale / 2), _span(dimension)
            low, high = min(start, label[dimension.upright]), max(end, label[2 + dimension.upright])
            free = (all(high <= a + 1 or b <= low + 1 for a, b in lane) for lane in [*lanes, []])
            number = next(number for number, is_free in enumerate(free) if is_free)
            if number == len(lanes):
                lanes.append([])
            lanes[number].append((low, high))
            self.shapes.append(dimension._replace(at=edge + outward * (number + 1) * _LANE * self.scale))

    def _draw_callouts(self, x: float, members: Box) -> None:
        """Draw the call-outs in a column at x, each as nearly level with its point as the others allow."""
        callouts, step = (
            sorted(self._callouts.values(), key=lambda callout: -callout.point[1]),
            PITCH * SMALL * self.scale,
        )
        tops, ceiling = [], math.inf
        for callout in callouts:
            tops.append(min(callout.point[1] + SMALL * self.scale / 2, ceiling))
            ceiling = tops[-1] - (len(callout.lines) + 0.4) * step
        floor = members.bottom - _LANE * self.scale
        for callout, top in zip(reversed(callouts), reversed(tops), strict=True):
            floor = max(top, floor + (len(callout.lines) + 0.4) * step)
            level = floor - SMALL * self.scale / 2
            self.line(NOTES, callout.point, (x - 4 * self.scale, level), (x - self.scale, level))
            self.circle(NOTES, *callout.point, 0.3 * self.scale, filled=True)
            self.paragraph(callout.layer, x, floor, callout.lines, SMALL)


def _span(dimension: Dimension) -> tuple[int, int]:
    """Return the rounded low and high coordinates of a dimension's ends, along its line."""
    low, high = sorted(round(point[dimension.upright]) for point in (dimension.start, dimension.end))
    return low, high
