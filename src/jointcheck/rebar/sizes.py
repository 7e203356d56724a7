"""The size of a section as a schedule writes it: 350x600, 35/60, 0.35 x 0.60, 14"x24" or Ø600."""

import re
from typing import NamedTuple

from jointcheck.measures import LENGTH_UNITS, NUMBER, NotationError, tidy
from jointcheck.messages import msg
from jointcheck.units import INCH

_SIDE = rf'({NUMBER}) ?(mm|cm|m|in|")?'
_PAIR = re.compile(rf"(?:[a-z]{{1,6}}\.? ?=? ?)?\(?{_SIDE} ?[x/*] ?{_SIDE}\)? ?(mm|cm|m|in)?")
_SINGLE = re.compile(rf"(?:ø|d|dia\.?|diameter)? ?=? ?{_SIDE}(?: ?(?:ø|dia\.?))?")
_IN_TEXT = r"(?:[0-9]{2,4}|[01]?[.,][0-9]{1,3})"
SIZE_IN_TEXT = re.compile(
    rf'(?<![0-9.,/x]){_IN_TEXT}"? ?x ?{_IN_TEXT}(?:"| ?[cm]m)?(?![0-9]| ?x)'
    rf"|(?<![0-9.,/-])[1-9][05]0?/1?[0-9][05]0?(?![0-9/])"
    r"|[0-9.]+ wide x [0-9.]+ deep"
)
# A drawing rounds the model's 14 in to 355 or 356 mm.
_TOLERANCE = 2.5


class Size(NamedTuple):
    sides: tuple[float, ...]  # the width and the depth; or one, of a round section or on its own
    units: tuple[float, ...]  # each that the numbers may be in
    is_round: bool = False  # it is written as a diameter

    def fits(self, *sides: float) -> bool:
        return len(sides) == len(self.sides) and any(
            all(abs(written * unit - side) <= _TOLERANCE for written, side in zip(self.sides, sides, strict=True))
            for unit in self.units
        )

    def describes(self, width: float, depth: float, either_way: bool) -> bool:
        if len(self.sides) == 1:
            return self.fits(width) and self.fits(depth)
        return self.fits(width, depth) or (either_way and self.fits(depth, width))


def parse_size(text: str, unit: str = "", single: bool = False, depth_first: bool = False) -> Size:
    """Read a size. With no unit, it agrees with the model in whichever unit makes it agree."""
    text = re.sub(" (?:wide|deep)", "", tidy(text))
    match = (None if single else _PAIR.fullmatch(text)) or _SINGLE.fullmatch(text)
    if not match:
        raise NotationError(msg("write a size as 350x600"), msg("Write a size as 350x600."))
    unit = next((part for part in match.groups() if part in LENGTH_UNITS), unit)
    numbers = [part for part in match.groups() if part and part not in LENGTH_UNITS]
    # 1.000 beside a number of millimetres is a thousand.
    if any(part.isdecimal() and int(part) > 50 for part in numbers):
        numbers = [re.sub(r"^([1-5])[.,]([0-9]{3})$", r"\1\2", part) for part in numbers]
    sides = tuple(float(part.replace(",", ".")) for part in numbers)
    is_round = len(sides) == 1 and not single and bool(re.search("[ød]", text))
    units = (LENGTH_UNITS[unit],) if unit in LENGTH_UNITS else (1.0, 10.0, 1000.0, INCH)
    return Size(sides[::-1] if depth_first else sides, (1.0, 1000.0) if unit == "mm" else units, is_round)
