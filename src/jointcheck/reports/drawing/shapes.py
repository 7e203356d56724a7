"""Shapes that DXF, SVG and PDF all draw from. Coordinates are true millimetres, with y upward."""

import math
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from jointcheck.reports.drawing.layers import DIMENSIONS, Layer
from jointcheck.reports.drawing.lettering import DESCENT, NORMAL, PITCH, printable, width_of

Point = tuple[float, float]
LEFT, CENTRE, RIGHT = range(3)
HATCH_PITCH = 1.5  # mm on paper
TICK = 0.8


class Box(NamedTuple):
    left: float
    bottom: float
    right: float
    top: float

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def height(self) -> float:
        return self.top - self.bottom

    @property
    def centre(self) -> Point:
        return (self.left + self.right) / 2, (self.bottom + self.top) / 2

    @property
    def corners(self) -> tuple[Point, ...]:
        """The four corners, anticlockwise from the bottom left."""
        return (self.left, self.bottom), (self.right, self.bottom), (self.right, self.top), (self.left, self.top)

    def grown(self, margin: float) -> "Box":
        """Return the box with each edge moved outward by `margin`."""
        return Box(self.left - margin, self.bottom - margin, self.right + margin, self.top + margin)


def around(x: float, y: float, width: float, height: float) -> Box:
    """Return the box of this width and height that is centred on x, y."""
    return Box(x - width / 2, y - height / 2, x + width / 2, y + height / 2)


def diamond(centre: Point, radius: float) -> list[Point]:
    """Return the four corners of a diamond, each `radius` from the centre."""
    return turned([(radius, 0), (0, radius), (-radius, 0), (0, -radius)], 0, *centre)


def bounds(points: Iterable[Point]) -> Box:
    """Return the smallest box that holds all the points."""
    xs, ys = zip(*points, strict=True)
    return Box(min(xs), min(ys), max(xs), max(ys))


def turned(points: Iterable[Point], angle: float, x: float = 0, y: float = 0) -> list[Point]:
    """Return the points turned about the origin by `angle` radians, and then shifted by x and y."""
    cos, sin = math.cos(angle), math.sin(angle)
    return [(x + u * cos - v * sin, y + u * sin + v * cos) for u, v in points]


class Line(NamedTuple):
    layer: Layer
    points: Sequence[Point]
    closed: bool = False
    bulges: Sequence[float] = ()  # from each point to the next: tan(arc / 4), positive anticlockwise
    width: float = 0  # of a plate seen on edge


class Circle(NamedTuple):
    layer: Layer
    x: float
    y: float
    radius: float
    filled: bool = False


class Hatch(NamedTuple):
    layer: Layer
    box: Box

    def strokes(self, scale: float) -> Iterator[Line]:
        """Yield the hatch's lines at 45°, for the formats that cannot hatch."""
        box, step = self.box, HATCH_PITCH * scale * math.sqrt(2)
        for count in range(1, math.ceil((box.width + box.height) / step)):
            foot = box.left - box.height + count * step
            start, end = max(foot, box.left), min(foot + box.height, box.right)
            yield Line(self.layer, [(x, box.bottom + x - foot) for x in (start, end)])


class Text(NamedTuple):
    """One line of text, anchored on its baseline."""

    layer: Layer
    x: float
    y: float
    text: str
    height: float
    align: int = LEFT
    upright: bool = False  # reads from the bottom up

    @property
    def box(self) -> Box:
        """The box that the text covers."""
        _, x, y, text, height, align, upright = self
        width = width_of(text, height)
        start, below = -width * align / 2, DESCENT * height
        if upright:
            return Box(x - height, y + start, x + below, y + start + width)
        return Box(x + start, y - below, x + start + width, y + height)


class Dimension(NamedTuple):
    """A dimension from `start` to `end` along x, or along y if upright. Its line is at the other coordinate `at`."""

    start: Point
    end: Point
    at: float
    upright: bool
    prefix: str
    value: str
    shift: float = 0  # of its text along its line, where that is too short to hold it

    @property
    def length(self) -> float:
        return abs(self.end[self.upright] - self.start[self.upright])

    def _point(self, along: float, across: float) -> Point:
        """Return x and y from the coordinates along and across the dimension's line."""
        return (across, along) if self.upright else (along, across)

    def label(self, scale: float) -> Text:
        """Return the dimension's text, placed beside its line."""
        middle = (self.start[self.upright] + self.end[self.upright]) / 2 + self.shift
        x, y = self._point(middle, self.at + (-scale if self.upright else scale))
        return Text(DIMENSIONS, x, y, self.prefix + self.value, NORMAL * scale, CENTRE, self.upright)

    def strokes(self, scale: float) -> Iterator[Line]:
        """Yield the dimension's line, and its two extension lines and ticks."""
        ends = [(point[self.upright], point[not self.upright]) for point in (self.start, self.end)]
        reached = [along for along, _ in ends] + list(self.label(scale).box[self.upright :: 2] if self.shift else ())
        yield Line(DIMENSIONS, [self._point(along, self.at) for along in (min(reached), max(reached))])
        for along, across in ends:
            out, tick = math.copysign(scale, self.at - across), TICK * scale
            yield Line(DIMENSIONS, [self._point(along, across + out), self._point(along, self.at + out)])
            yield Line(DIMENSIONS, [self._point(along + step, self.at + step) for step in (-tick, tick)])


Shape = Line | Circle | Hatch | Text | Dimension


class Figure:
    """Shapes to be printed at 1:`scale`. Other figures, at the same scale, can be placed in it."""

    def __init__(self, scale: float = 1, title: str = "") -> None:
        self.scale, self.title = scale, title
        self.shapes: list[Shape] = []
        self.parts: list[tuple[Figure, float, float]] = []
        self.frame: Box | None = None

    def line(self, layer: Layer, *points: Point, bulges: Sequence[float] = (), width: float = 0) -> None:
        """Add an open line through the points."""
        self.shapes.append(Line(layer, points, False, bulges, width))

    def outline(self, layer: Layer, points: Sequence[Point], bulges: Sequence[float] = ()) -> None:
        """Add a closed line through the points."""
        self.shapes.append(Line(layer, points, True, bulges))

    def circle(self, layer: Layer, x: float, y: float, radius: float, filled: bool = False) -> None:
        self.shapes.append(Circle(layer, x, y, radius, filled))

    def cloud(self, layer: Layer, centre: Point, radius: float) -> None:
        """Add a round revision cloud."""
        count = min(max(round(math.tau * radius / (4 * self.scale)), 8), 16)
        ring = [turned([(radius, 0)], math.tau * index / count, *centre)[0] for index in range(count)]
        self.outline(layer, ring, [0.8] * count)

    def hatch(self, layer: Layer, box: Box) -> None:
        """Add a hatched box with its outline."""
        self.shapes += [Hatch(layer, box), Line(layer, box.corners, True)]

    def text(self, layer: Layer, x: float, y: float, text: str, size: float, align: int = LEFT) -> None:
        """Add one line of text, unless it is empty. `size` is its letter height on paper."""
        if text:
            self.shapes.append(Text(layer, x, y, printable(text), size * self.scale, align))

    def paragraph(self, layer: Layer, x: float, top: float, lines: Iterable[str], size: float) -> float:
        """Add lines of text downward from `top`, and return the top of the line that would come next."""
        for line in lines:
            self.text(layer, x, top - size * self.scale, line, size)
            top -= PITCH * size * self.scale
        return top

    def place(self, part: "Figure", x: float, y: float) -> None:
        """Add another figure as a part of this one, with its origin at x, y."""
        self.parts.append((part, x, y))

    def groups(self, x: float = 0, y: float = 0) -> Iterator[tuple[list[Shape], float, float]]:
        """Yield the shapes of each part and then this figure's, each list with the shift that places it."""
        for part, dx, dy in self.parts:
            yield from part.groups(x + dx, y + dy)
        yield self.shapes, x, y

    def plain(self) -> Iterator[tuple[Line | Circle | Text, float, float]]:
        """Yield every line, circle and text with its shift. Hatches and dimensions are taken apart into these."""
        for shapes, x, y in self.groups():
            for shape in shapes:
                if isinstance(shape, (Hatch, Dimension)):
                    yield from ((stroke, x, y) for stroke in shape.strokes(self.scale))
                    if isinstance(shape, Dimension):
                        yield shape.label(self.scale), x, y
                else:
                    yield shape, x, y

    def extent(self) -> Box:
        """Return the figure's frame if it has one, or else the box that holds all its shapes and parts."""
        if self.frame:
            return self.frame
        corners = [corner for part, x, y in self.parts for corner in turned(part.extent().corners, 0, x, y)]
        return bounds(corners + self._outermost(self.shapes))

    def extent_since(self, count: int, before: Box) -> Box:
        """Return the figure's extent, given that it was `before` when the figure had `count` shapes."""
        return bounds([before[:2], before[2:], *self._outermost(self.shapes[count:])])

    def _outermost(self, shapes: list[Shape]) -> list[Point]:
        """Return points whose bounding box holds all these shapes."""
        points: list[Point] = []
        for shape in shapes:
            if isinstance(shape, Line):
                points += shape.points
            elif isinstance(shape, Circle):
                _, x, y, radius, _ = shape
                points += ((x - radius, y - radius), (x + radius, y + radius))
            else:
                box = shape.label(self.scale).box.grown(self.scale) if isinstance(shape, Dimension) else shape.box
                points += (box[:2], box[2:])
        return points


def arcs(line: Line) -> Iterator[tuple[Point, Point, float]]:
    """Yield the start, end and bulge of each segment of the line."""
    ends = [*line.points[1:], *line.points[: line.closed]]
    return zip(line.points, ends, line.bulges or [0] * len(ends), strict=False)


def rounded(points: Sequence[Point], radius: float) -> tuple[list[Point], list[float]]:
    """Return the points and bulges of a bent bar: its corners, rounded to this radius."""
    path, bulges = [points[0]], [0.0]
    for before, (x, y), after in zip(points, points[1:], points[2:], strict=False):
        arriving, leaving = math.atan2(y - before[1], x - before[0]), math.atan2(after[1] - y, after[0] - x)
        turn = math.remainder(leaving - arriving, math.tau)
        back = min(radius * abs(math.tan(turn / 2)), math.dist(before, (x, y)) / 2, math.dist(after, (x, y)) / 2)
        path += [*turned([(-back, 0)], arriving, x, y), *turned([(back, 0)], leaving, x, y)]
        bulges += [math.tan(turn / 4), 0.0]
    return [*path, points[-1]], [*bulges, 0.0]


def crossing(box: Box, origin: Point, angle: float) -> tuple[float, float] | None:
    """Return the distances from `origin` at which a line at `angle` enters and leaves the box, or None if it misses."""
    start, end = -math.inf, math.inf
    for axis, heading in enumerate((math.cos(angle), math.sin(angle))):
        if abs(heading) > 1e-9:
            low, high = sorted((edge - origin[axis]) / heading for edge in box[axis::2])
            start, end = max(start, low), min(end, high)
        elif not box[axis] <= origin[axis] <= box[axis + 2]:
            return None
    return (start, end) if start <= end else None
