"""What the core asks of an adapter. Every adapter reads; writing back and the live link are optional."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Literal, Protocol, runtime_checkable

from jointcheck.model.building import Model
from jointcheck.model.changes import ChangedText, Changes, Name

# "possibly": nothing in the file names the program, but it could hold that program's tables.
Recognition = Literal["yes", "possibly", "no"]


def silent(activity: str) -> None:
    """Report no progress."""


@dataclass(frozen=True)
class ReadOptions:
    # Units of tables that state none, from the settings.
    force_unit: str = ""
    length_unit: str = ""
    section_unit: str = ""
    area_unit: str = ""
    stress_unit: str = ""
    # Code page of text that is not Unicode, from the settings.
    encoding: str = ""
    progress: Callable[[str], None] = silent


class Adapter(Protocol):
    """Registered in the entry-point group `jointcheck.adapters`. Bad input raises `InputError`."""

    program: str

    def recognise(self, path: Path) -> Recognition:
        """Whether the file is this program's, from a quick look at its content."""

    def read(self, paths: Sequence[Path], options: ReadOptions) -> Model:
        """One model from all the files. Where the geometry was not exported, `missing["geometry"]` says so."""


@runtime_checkable
class WritingAdapter(Adapter, Protocol):
    """An adapter that can also write changes into a copy of the model's text."""

    # Sentences for the user: which file to give when there are only tables, and how to import the copy.
    text_needed: str
    way_to_import: str

    def model_texts(self, paths: Sequence[Path], options: ReadOptions) -> list[Path]:
        """Return the files that hold the whole model as text."""

    def write_back(self, texts: Sequence[Path], options: ReadOptions, changes: Changes) -> ChangedText:
        """Return a changed copy of one of the texts. No file is touched."""


class OpenModel(Protocol):
    """The model that is open in a running program. Nothing here unlocks, runs, saves or edits it."""

    name: str  # of its file

    def save_tables(self, path: Path, combinations: Sequence[str], progress: Callable[[str], None]) -> list[str]:
        """Write a text file that the adapter reads, and return any warnings. `combinations` are patterns."""

    def geometry(self) -> Model:
        """Return the nodes and the members alone, with the keys that `select` takes."""

    def select(self, nodes: Sequence[Name], members: Sequence[Name]) -> None:
        """Select these objects, in place of whatever is selected."""


@runtime_checkable
class LiveAdapter(Adapter, Protocol):
    """An adapter that can also reach its program while that is running."""

    def attach(self) -> OpenModel | None:
        """Return the open model, or None if the program is not running."""
