"""A regular frame on a rectangular grid. Coordinates are in m, with Z up."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import count, product
from math import dist
from string import ascii_uppercase

from .sections import Concrete, Rectangle, Section, Steel

X, Y, Z = 0, 1, 2


@dataclass(frozen=True)
class Place:
    """Grid lines counted from 0 along X and Y, and the level counted from 0 at the base."""

    i: int
    j: int
    level: int

    def step(self, axis: int, by: int) -> "Place":
        return Place(self.i + by * (axis == X), self.j + by * (axis == Y), self.level + by * (axis == Z))


@dataclass(frozen=True)
class Node:
    number: int
    label: int
    place: Place
    xyz: tuple[float, float, float]

    @property
    def story(self) -> str:
        return story_name(self.place.level)


@dataclass(frozen=True)
class Member:
    number: int
    label: str
    axis: int
    start: Node
    end: Node
    section: Section
    offsets: tuple[float, float]  # from the nodes at I and J to the faces
    pinned: bool = False

    @property
    def is_column(self) -> bool:
        return self.axis == Z

    @property
    def level(self) -> int:
        return max(self.start.place.level, self.end.place.level)

    @property
    def story(self) -> str:
        return story_name(self.level)

    @property
    def length(self) -> float:
        return round(dist(self.start.xyz, self.end.xyz), 9)

    def reversed(self) -> "Member":
        return replace(self, start=self.end, end=self.start, offsets=self.offsets[::-1])


@dataclass(frozen=True)
class Grid:
    bays: tuple[int, int]
    spans: tuple[float, float]
    stories: int
    story_height: float

    def holds(self, place: Place) -> bool:
        return 0 <= place.i <= self.bays[X] and 0 <= place.j <= self.bays[Y]

    def places(self, level: int) -> list[Place]:
        return [Place(i, j, level) for i, j in product(range(self.bays[X] + 1), range(self.bays[Y] + 1))]

    def xyz(self, place: Place) -> tuple[float, float, float]:
        return place.i * self.spans[X], place.j * self.spans[Y], round(place.level * self.story_height, 9)

    def lines(self, axis: int) -> list[tuple[str, float]]:
        """Label and ordinate of the grid lines that cross an axis: letters, numbers or storey names."""
        if axis == Z:
            return [(story_name(level), self.xyz(Place(0, 0, level))[Z]) for level in range(self.stories + 1)]
        return [(_letters(n) if axis == X else str(n + 1), n * self.spans[axis]) for n in range(self.bays[axis] + 1)]

    def bays_beside(self, place: Place, axis: int) -> int:
        """How many bays touch a grid point along an axis: one at the edge, otherwise two."""
        return sum(self.holds(place.step(axis, by)) for by in (-1, 1))


@dataclass(frozen=True)
class Frame:
    grid: Grid
    nodes: list[Node]
    members: list[Member]

    @cached_property
    def columns(self) -> list[Member]:
        return [member for member in self.members if member.is_column]

    @cached_property
    def beams(self) -> list[Member]:
        return [member for member in self.members if not member.is_column]

    @cached_property
    def supports(self) -> list[Node]:
        return [node for node in self.nodes if node.place.level == 0]

    @cached_property
    def sections(self) -> dict[Section, bool]:
        """Each section in use, and whether it is a column's."""
        return {member.section: member.is_column for member in self.members}

    @property
    def rectangles(self) -> dict[Rectangle, bool]:
        return {section: is_column for section, is_column in self.sections.items() if isinstance(section, Rectangle)}

    @property
    def concretes(self) -> list[Concrete]:
        return list(dict.fromkeys(section.material for section in self.rectangles))

    @property
    def rebars(self) -> list[Steel]:
        return list(dict.fromkeys(steel for section in self.rectangles for steel in (section.bars, section.ties)))

    @property
    def steels(self) -> list[Steel]:
        return list(dict.fromkeys(section.material for section in self.sections if isinstance(section.material, Steel)))


def story_name(level: int) -> str:
    return f"L{level}" if level else "Base"


def regular_frame(
    grid: Grid,
    column: Callable[[Place], Section],
    beam: Callable[[Place, int], Section],
    pinned: Callable[[Place, int], bool] = lambda place, axis: False,
) -> Frame:
    """Put a member on every grid line. A column is chosen by its top, a beam by its start and its axis."""
    numbers = count(1)
    nodes = {
        place: Node(next(numbers), label, place, grid.xyz(place))
        for level in range(grid.stories + 1)
        for label, place in enumerate(grid.places(level), 1)
    }
    members: list[Member] = []
    for level in range(grid.stories, 0, -1):
        soffits = dict.fromkeys(grid.places(level), 0.0)
        for label, (start, end, axis) in enumerate(_spans(grid, level), 1):
            section = beam(start, axis)
            faces = _half_size(column(start), axis), _half_size(column(end), axis)
            ends = nodes[start], nodes[end]
            members.append(Member(len(members) + 1, f"B{label}", axis, *ends, section, faces, pinned(start, axis)))
            soffits.update({place: max(soffits[place], section.depth / 1000) for place in (start, end)})
        for top, soffit in soffits.items():
            ends = nodes[top.step(Z, -1)], nodes[top]
            members.append(Member(len(members) + 1, f"C{nodes[top].label}", Z, *ends, column(top), (0.0, soffit)))
    return Frame(grid, list(nodes.values()), members)


def _spans(grid: Grid, level: int) -> Iterator[tuple[Place, Place, int]]:
    for axis, start in product((X, Y), grid.places(level)):
        if grid.holds(end := start.step(axis, 1)):
            yield start, end, axis


def _half_size(column: Section, axis: int) -> float:
    # An unturned column has its depth along X.
    return (column.depth if axis == X else column.width) / 2000


def _letters(index: int) -> str:
    rounds, letter = divmod(index, 26)
    return (_letters(rounds - 1) if rounds else "") + ascii_uppercase[letter]
