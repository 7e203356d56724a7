"""Measuring, wrapping and wording text. A height is that of a capital letter, as in CAD."""

import re
import unicodedata
from dataclasses import dataclass
from functools import lru_cache
from itertools import repeat

from jointcheck.reports.common.wording import plain_say
from jointcheck.units import DISPLAY, Quantity

SMALL, NORMAL, HEADING, TITLE = 2.0, 2.5, 3.5, 5.0  # mm on paper
PITCH = 1.65  # from one line to the next, in heights
CAP_HEIGHT = 0.716  # Arial's, in ems
DESCENT = 0.3  # in heights

# Arial's advances in ems, rounded up into classes.
_CLASSES = {
    "ijl'|": 0.26,
    " !,./:;I[\\]ft": 0.28,
    '()-r`{}"²': 0.36,
    "*^Jcksvxyz": 0.5,
    "0123456789#$?_Labdeghnopqu": 0.56,
    "+<=>~FTZ×": 0.62,
    "&ABEKPSVXY": 0.67,
    "CDHNRUw": 0.73,
    "GOQ": 0.78,
    "Mm": 0.84,
}
_ADVANCES = {letter: advance for letters, advance in _CLASSES.items() for letter in letters}
_WIDEST = 1.02


@lru_cache(maxsize=1 << 14)
def _ems(text: str) -> float:
    """Return the width of the text in Arial, in ems."""
    return sum(map(_ADVANCES.get, text, repeat(_WIDEST)))


def width_of(text: str, height: float) -> float:
    """Return the width of the text at this letter height, in the same unit, with a small margin."""
    return _ems(text) * height / CAP_HEIGHT * 1.04


def printable(text: str) -> str:
    """Return the text on one line, with a space in place of each control character."""
    if text.isprintable():
        return text
    return "".join(letter if letter.isprintable() else " " for letter in unicodedata.normalize("NFC", text))


def _letters_that_fit(text: str, height: float, room: float) -> int:
    """Return how many of the text's first letters fit in the width `room`; at least one."""
    used = 0.0
    for count, letter in enumerate(text):
        used += width_of(letter, height)
        if used > room:
            return max(count, 1)
    return len(text)


def shortened(text: str, height: float, room: float) -> str:
    """Return the text, cut short and ended with "..." if it is wider than `room`."""
    text = printable(text)
    if width_of(text, height) <= room:
        return text
    return text[: _letters_that_fit(text, height, room - width_of("...", height))].rstrip() + "..."


@lru_cache(maxsize=1 << 12)
def wrapped(text: str, height: float, room: float, max_lines: int = 99) -> tuple[str, ...]:
    """Break the text into at most `max_lines` lines no wider than `room`. The last is shortened if need be."""
    rest, lines = printable(text).strip(), list[str]()
    while width_of(rest, height) > room and len(lines) < max_lines - 1:
        count = _letters_that_fit(rest, height, room)
        comma, space = rest.rfind(", ", count * 2 // 3, count + 1), rest.rfind(" ", 0, count + 1)
        cut = comma + 1 if comma > 0 else space if space > 0 else count
        lines.append(rest[:cut])
        rest = rest[cut:].lstrip()
    return (*lines, shortened(rest, height, room)) if rest else tuple(lines)


def legal_names(names: list[str], longest: int = 60) -> list[str]:
    """Return the names changed so that Windows and CAD programs accept them, and distinct in any letter case."""
    taken: dict[str, str] = {}
    for name in names:
        stem = re.sub(r'[<>:"/\\|?*;,=`]', "_", printable(name))[:longest].strip(" .") or "_"
        if re.match(r"(con|prn|aux|nul|(com|lpt)[0-9¹²³]) *(\.|$)", stem, re.IGNORECASE):
            stem = f"_{stem}"
        candidate, count = stem, 1
        while (key := unicodedata.normalize("NFC", candidate).upper().casefold()) in taken:
            count += 1
            candidate = f"{stem} ({count})"
        taken[key] = candidate
    return list(taken.values())


@dataclass(frozen=True)
class Words:
    """The drawings' language and units. Called with a message, it translates it."""

    lang: str
    units: str

    def __call__(self, text: str) -> str:
        return plain_say(self.lang)(text)

    def decimals(self, quantity: Quantity = "length") -> int:
        """Return the decimals that a drawing shows: one fewer than a calculation, except in inch-pound units."""
        return max(DISPLAY[self.units][quantity].decimals - (self.units != "inch-pound"), 0)

    def number(self, value: float, quantity: Quantity = "length") -> str:
        """Return a value as text in the drawing's units, without the unit. Halves round up, as in CAD."""
        text = f"{value / DISPLAY[self.units][quantity].size + 1e-7:.{self.decimals(quantity)}f}"
        return text.rstrip("0").rstrip(".") if "." in text else text

    def unit(self, quantity: Quantity = "length") -> str:
        """Return the label of the drawing's unit for this quantity."""
        return DISPLAY[self.units][quantity].typeset

    def amount(self, value: float, quantity: Quantity = "length") -> str:
        """Return a value as text in the drawing's units, with the unit."""
        return f"{self.number(value, quantity)} {self.unit(quantity)}"
