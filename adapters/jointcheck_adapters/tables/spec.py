"""How a table is described: its titles, and each column's headers and kind."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import Literal, NamedTuple

# "length" is of the building and "size" of a section: one export may give them in different units.
Kind = Literal["text", "flag", "number", "length", "size", "area", "modulus", "force", "moment", "stress"]
# "required": the column and every cell of it. "filled": every cell, if the column is there.
Need = Literal["required", "filled", "optional"]

ANY_BUT_REMARKS = "^(?!guid|notes|color|.*config)."
ANY_FORCE = "axial|shear|moment|^[mv](2|3|22|33)"

BRACKETS = re.compile(r"\s*[(\[（]([^)\]）]*)[)\]）]\s*$")


@lru_cache(maxsize=4096)
def fold(name: str) -> str:
    """Return a name in lower case, with no spaces or punctuation.

    This is called its folded form. "+ve" becomes "positive", so that it still differs from "-ve".
    """
    return re.sub(r"[\W_]", "", name.casefold().replace("+ve", "positive"))


@lru_cache(maxsize=64)
def _positions(headers: tuple[str, ...]) -> dict[str, int]:
    """Return the first position of each folded header. This is cached, as every spec asks it of the same row."""
    return {fold(BRACKETS.sub("", header)): index for index, header in reversed(list(enumerate(headers)))}


class Column(NamedTuple):
    name: str
    kind: Kind
    need: Need
    headers: tuple[str, ...]  # folded, the preferred first


def columns(kind: Kind, need: Need = "optional", /, **headers: str) -> tuple[Column, ...]:
    """Return columns of one kind. Each keyword names a column, and its value lists the headers, separated by "|"."""
    return tuple(
        Column(name, kind, need, tuple(map(fold, alternatives.split("|")))) for name, alternatives in headers.items()
    )


@dataclass(frozen=True, eq=False)
class Spec:
    """Describes one kind of table: how it is recognised, and which of its columns are read."""

    name: str
    titles: str  # a pattern for the start of the folded title or sheet name
    columns: tuple[Column, ...]
    # With neither title nor sheet name to go by, a table is this one if it has any of these columns.
    distinctive: tuple[str, ...] = ()
    # A pattern for folded headers that must not be passed over. A row that fills an unknown one has it in `unread`.
    must_be_read: str = ""
    # A pattern for folded headers that give a warning when they are not known and their column is filled.
    could_matter: str = ""
    # A run can do without the table, so a fault in it gives a warning and sets aside every table with this flag.
    dispensable: bool = False

    @cached_property
    def _headers(self) -> frozenset[str]:
        return frozenset(header for column in self.columns for header in column.headers)

    def is_titled(self, title: str) -> bool:
        """Return whether this title or sheet name is one of this table's."""
        return bool(self.titles and re.match(self.titles, fold(title)))

    def locate(self, headers: Sequence[str]) -> dict[str, int]:
        """Return the position among these headers of each column that is there, by the column's name."""
        position = _positions(tuple(headers))
        if self._headers.isdisjoint(position):
            return {}
        located = {
            column.name: next((position[header] for header in column.headers if header in position), -1)
            for column in self.columns
        }
        return {name: index for name, index in located.items() if index >= 0}

    def unknown(self, headers: Sequence[str], pattern: str) -> list[int]:
        """Return the positions of the headers that match the pattern and belong to no known column."""
        known = self._headers
        folded = (fold(BRACKETS.sub("", header)) for header in headers)
        return [
            index for index, name in enumerate(folded) if pattern and name not in known and re.search(pattern, name)
        ]

    def missing_columns(self, located: dict[str, int]) -> list[Column]:
        """Return the required columns that are not in `located`."""
        return [column for column in self.columns if column.need == "required" and column.name not in located]
