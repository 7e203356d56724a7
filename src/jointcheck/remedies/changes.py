"""A change to one member, in the schedule's cells and in a drawing's words."""

from typing import Any, NamedTuple

from jointcheck.messages import joined, msg

STEEL_DENSITY = 7.85e-6  # kg/mm³

# Schedule cells, and a column's depth, width or fc, as sorted pairs.
Edit = tuple[tuple[str, Any], ...]
# A failure that a change cures: the joint's row among all, the check, the direction, and the ratio that it leaves.
Cure = tuple[int, str, str, float]


def edit(**cells: Any) -> Edit:
    return tuple(sorted(cells.items()))


class Place(NamedTuple):
    """A column, or a beam's end, as a schedule names it."""

    kind: str  # beams, columns or steel
    section: str
    story: str
    label: str
    end: str

    @property
    def name(self) -> tuple[str, str]:
        """Return the storey and the label of the member."""
        return self.story, self.label


class Change(NamedTuple):
    kind: str
    applied: bool
    needs_reanalysis: bool
    place: Place
    cells: Edit
    parts: dict[str, tuple[str, str]]  # by the words for what differs: as it was given and as it is to be
    added_steel: float  # kg
    cures: list[Cure]

    @property
    def before(self) -> str:
        return joined(", ", (joined(" ", [name, old or msg("not known")]) for name, (old, _) in self.parts.items()))

    @property
    def after(self) -> str:
        return joined(", ", (joined(" ", [name, new]) for name, (_, new) in self.parts.items()))
