"""A sheet that a person made, with what shows in it besides its values."""

import hashlib
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from jointcheck.files.sheets import Sheet

Position = tuple[int, int]  # row and column, from zero
Concealment = Literal["hidden", "struck"]
ExtraKind = Literal[
    "comment",
    "text",  # in a text box, or in the header or footer of the printed page
    "picture",  # or any other object whose content cannot be read
    "reference",  # to another drawing
    "linework",  # drawn over the table or its texts
    "format",  # that may change or hide what a cell shows
    "layer",  # whose name may cancel the texts on it
    "between",  # a text that may belong to either of two cells
]


class Extra(NamedTuple):
    """Something in a sheet or a drawing that is not the value of a cell."""

    kind: ExtraKind
    text: str  # what it says; or a name and a fingerprint, which change when the object does
    at: Position | None = None  # its cell, if it has one
    point: tuple[float, float] | None = None  # in a drawing


@dataclass(frozen=True)
class Grid(Sheet):
    merged: Sequence[tuple[Position, Position]] = ()  # first and last cells
    concealed: Mapping[Position, Concealment] = field(default_factory=dict)
    extras: Sequence[Extra] = ()
    points: Mapping[Position, tuple[float, float]] = field(default_factory=dict)  # where a drawing has each text
    formatted: Collection[Position] = ()  # cells whose number format adds words to what they store
    layout: str = ""  # the name of the drawing's layout, where `name` only numbers its tables


def fingerprint(name: str, content: bytes) -> str:
    """Return the text of an object that cannot be read."""
    return f"{name} [{hashlib.sha256(content).hexdigest()[:6]}]"
