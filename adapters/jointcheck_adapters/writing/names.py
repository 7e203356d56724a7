"""Names for new sections, materials, bars and groups. None repeats a name that the model has."""

import re
from collections.abc import Iterable, Sequence
from itertools import count

from jointcheck.model.changes import MemberChange

UNLIMITED = 255


class Names:
    """The names of one kind of thing. The programs ignore letter case."""

    def __init__(self, taken: Iterable[str], longest: int = UNLIMITED) -> None:
        self._taken = {name.casefold() for name in taken}
        self._longest = max([longest, *map(len, self._taken)])

    def claim(self, *wishes: str) -> str:
        """Return the first wish that is free and short enough, or else an empty text."""
        for name in wishes:
            if len(name) <= self._longest and name.casefold() not in self._taken:
                self._taken.add(name.casefold())
                return name
        return ""

    def numbered(self, *stems: str) -> str:
        """Return the first stem that is short enough, followed by -J1, -J2 and so on. The last resort is J1, J2."""
        for stem in stems:
            number = next(number for number in count(1) if f"{stem}-J{number}".casefold() not in self._taken)
            if name := self.claim(f"{stem}-J{number}"):
                return name
        return next(name for number in count(1) if (name := self.claim(f"J{number}")))


def section_stems(change: MemberChange, is_round: bool) -> tuple[str, str]:
    """Return the old name's mark with the true size, and the size alone. The old name may hold a size or bars."""
    mark = re.split(r"\d\d|[^A-Za-z0-9]", change.section)[0]
    size = f"D{change.depth:.0f}" if is_round else f"{change.width:.0f}X{change.depth:.0f}"
    joins_directly = not mark or (mark[-1].isalpha() and not is_round)
    return (mark + size if joins_directly else f"{mark}-{size}"), size


def group_names(subjects: Sequence[str], taken: Iterable[str], longest: int = UNLIMITED) -> list[str]:
    """Return JC-joint_shear and so on. Where the model has the groups of an earlier round, they are JC2-, JC3-."""
    taken = list(taken)
    used_prefixes = {name.upper().partition("-")[0] for name in taken}
    prefixes = ("JC" if number == 1 else f"JC{number}" for number in count(1))
    prefix = next(prefix for prefix in prefixes if prefix not in used_prefixes) + "-"
    names, room = Names(taken, longest), longest - len(prefix)
    return [
        names.claim(prefix + _shortened(subject, room), *(f"{prefix}{number}" for number in range(1, 100)))
        for subject in subjects
    ]


def _shortened(subject: str, room: int) -> str:
    if len(subject) <= room:
        return subject
    words = subject.split("_")
    return "".join(word[: max(room // len(words), 1)] for word in words)
