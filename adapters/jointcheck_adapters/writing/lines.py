"""A text file whose lines can be replaced or added, while every other line keeps its bytes."""

import re
from collections import defaultdict
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path

from jointcheck.errors import InputError
from jointcheck.files import read_text
from jointcheck.files.text import read_bytes
from jointcheck.messages import msg

_LINE_END = re.compile(r"(\r\r\n|\r\n|\r|\n)")
_WIDE_ENCODINGS = ("utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be")


class Lines:
    """Lines are numbered from 0 as in the original, whatever has been added.

    `as_read` has them as the reader sees them: what `free_text` matches is blank there.
    """

    def __init__(self, path: Path, code_page: str, free_text: re.Pattern[str] | None = None) -> None:
        self.as_read = read_text(path, code_page, free_text).split("\n")
        self._encoding, text = _decode(read_bytes(path), code_page, self.as_read, path.name)
        parts = _LINE_END.split(text)
        self._lines: list[str | None] = list(parts[::2])
        self._ends = [*parts[1::2], ""]
        self._added: dict[int, list[str]] = defaultdict(list)

    def __getitem__(self, number: int) -> str:
        return self._lines[number] or ""

    def replace(self, number: int, line: str) -> None:
        self._lines[number] = line

    def remove(self, number: int) -> None:
        self._lines[number] = None

    def add_after(self, number: int, lines: Iterable[str]) -> None:
        self._added[number].extend(lines)

    def encoded(self) -> bytes:
        parts = []
        for number, (line, end) in enumerate(zip(self._lines, self._ends, strict=True)):
            if line is not None:
                parts.append(line + end)
            parts += [added + end for added in self._added.get(number, ())]
        return "".join(parts).encode(self._encoding, "surrogateescape")


def _decode(content: bytes, code_page: str, as_read: list[str], file: str) -> tuple[str, str]:
    """Return an encoding that gives the reader's lines and, from those, the same bytes again; and the text."""
    for encoding in filter(None, ("utf-8", code_page, "cp1252", "latin-1", *_WIDE_ENCODINGS)):
        with suppress(UnicodeError):
            text = content.decode(encoding, "surrogateescape")
            lines = _LINE_END.split(text.lstrip("\ufeff").rstrip("\x1a\x00"))[::2]
            if _are_as_read(lines, as_read) and text.encode(encoding, "surrogateescape") == content:
                return encoding, text
    raise InputError(
        msg("it mixes encodings, so it cannot be copied exactly"), file, remedy=msg("Export the model text again.")
    )


def _are_as_read(lines: list[str], as_read: list[str]) -> bool:
    return len(lines) == len(as_read) and all(line.endswith(read) for line, read in zip(lines, as_read, strict=True))
