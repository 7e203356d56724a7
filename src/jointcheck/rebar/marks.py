"""Which of the model's sections a drawing's type mark stands for. A mark is never taken for a member's label."""

import re
from collections import defaultdict
from collections.abc import Iterable

from jointcheck.measures import tidy
from jointcheck.rebar.sizes import SIZE_IN_TEXT

# In a mapping sheet, for a type that the model does not have.
NOT_MODELLED = ("none", "not modelled", "not modeled", "tidak ada", "tidak dimodelkan")

_MEMBER_WORD = re.compile(r"^(?:(?:detail|tipe|type|balok|kolom|beam|column|col|viga|columna)\b[ .:_-]*)+(?=.*[0-9])")
_SEPARATOR = re.compile(r"(?<![0-9])[ ._-]+|[ ._-]+(?![0-9])|[()\[\]]")


def split_names(text: str, known: Iterable[str] = ()) -> list[str]:
    """Return the one name, or the list of names, that a text gives, in lower case."""
    folded = text.casefold()
    return (
        [folded] if folded in known else [name.strip() for name in re.split("[,;]", folded) if name.strip()] or [folded]
    )


def split_marks(text: str) -> list[str]:
    return [name.strip() for name in re.split(r"[;&=]|,(?![0-9])| (?:dan|and|y) ", text) if name.strip()] or [text]


def gist(name: str) -> str:
    """Return a key for the name that is the same for B-1, b.1 and Balok B1, but not for B1-1 and B11."""
    return re.sub("[ ._-]+", "-", _SEPARATOR.sub("", _MEMBER_WORD.sub("", tidy(name))))


def without_size(name: str) -> str:
    """Return the gist of what comes before the size in B1 (30x50) or K1-600X600 fc30; else of the whole name."""
    name = tidy(name)
    size = SIZE_IN_TEXT.search(name)
    return gist(name[: size.start()]) if size and re.search(r"\w.*[ _(-]$", name[: size.start()]) else gist(name)


def after_size(name: str) -> str:
    """Return what follows the size in a name such as B1 (30x50) cantilever."""
    size = SIZE_IN_TEXT.search(name := tidy(name))
    return name[size.end() :].strip(" ()[]") if size else ""


class SectionNames:
    def __init__(self, sections: Iterable[str]) -> None:
        self._by_name: dict[str, list[str]] = defaultdict(list)
        self._by_stem: dict[str, list[str]] = defaultdict(list)
        for section in sections:
            self._by_name[gist(section)].append(section)
            self._by_stem[without_size(section)].append(section)

    def candidates(self, mark: str) -> list[str]:
        """Return the sections whose name is the mark, or else the mark and a size."""
        same = self._by_name.get(gist(mark), [])
        exact = [section for section in same if section.casefold() == mark.casefold()]
        return exact or same or self._by_stem.get(without_size(mark), [])
