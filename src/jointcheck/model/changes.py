"""What the core asks an adapter to write into a model, and what the adapter answers.

Units are N, mm and MPa. NaN or None stands for what is not stated, and the model then keeps its value.
"""

from dataclasses import dataclass, field
from typing import NamedTuple


class Name(NamedTuple):
    """A node or a member, as the adapter's own `read` named it."""

    key: str
    story: str
    label: str


class BarSize(NamedTuple):
    diameter: float
    area: float


class ColumnCage(NamedTuple):
    """A column's bars and hoops. A round column has no counts along its faces, and an unstated count is zero."""

    number: int
    along_depth: int
    along_width: int
    bar: BarSize
    corner: BarSize
    clear_cover: float
    cover_to_bar_centre: float
    hoop: BarSize | None
    hoop_spacing: float
    legs_along_depth: int
    legs_along_width: int
    spiral: bool
    fy: float
    fyt: float


class BeamAreas(NamedTuple):
    """A beam's steel at its two ends. An end that meets no joint is not stated. Covers are to the centroid."""

    top_i: float
    bottom_i: float
    top_j: float
    bottom_j: float
    top_cover: float
    bottom_cover: float
    fy: float
    fyt: float


class MemberChange(NamedTuple):
    """A concrete member as it is to be. `section`, `material` and `old_fc` are the model's."""

    name: Name
    section: str
    material: str
    depth: float
    width: float
    fc: float
    old_fc: float
    new_size: bool
    bars: ColumnCage | BeamAreas | None

    @property
    def new_grade(self) -> bool:
        return self.fc != self.old_fc


class Group(NamedTuple):
    """Objects to be selected together. The adapter makes the group's name from `subject`."""

    subject: str
    nodes: tuple[Name, ...]
    members: tuple[Name, ...]


class Changes(NamedTuple):
    members: tuple[MemberChange, ...] = ()
    groups: tuple[Group, ...] = ()


@dataclass
class ChangedText:
    """A copy of a model's text with the changes in it. Members are given by their keys."""

    source: str  # the name of the file that was copied
    file_name: str
    content: bytes = b""
    sections: dict[str, str] = field(default_factory=dict)  # by member: the section that it now has
    with_bars: set[str] = field(default_factory=set)  # members whose bars the text now holds
    groups: dict[str, str] = field(default_factory=dict)  # names, by subject
    # Each is a sentence, with the members that it concerns, if any.
    not_written: dict[str, list[str]] = field(default_factory=dict)
    cautions: dict[str, list[str]] = field(default_factory=dict)
