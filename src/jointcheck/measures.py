"""Lengths and stresses as people write them: 37,5 or 1.200 or 1 1/2". Bad text raises NotationError."""

import re
import unicodedata

from jointcheck.messages import joined, msg
from jointcheck.units import INCH, size_of

# The units that a schedule may write after a number. The first of each is the one that a bare number is in.
LENGTH_UNITS = {label: size_of(label, "length") for label in ("mm", "cm", "m", "in", "inch", "ft")} | {'"': INCH}
STRESS_UNITS = {label: size_of(label, "stress") for label in ("mpa", "n/mm2", "psi", "ksi", "kgf/cm2", "kg/cm2")}

NUMBER = r"(?:[0-9]{1,7}(?:[.,][0-9]{1,17})?|\.[0-9]{1,4})"
_MEASURE = re.compile(rf"(?P<number>{NUMBER}) ?(?P<unit>[^0-9 ].*)?")
_INCH_FRACTION = re.compile(r'(?:([0-9]{1,2})[ -])?([0-9]{1,2})/(2|4|8|16) ?(?:"|in|inch)')
_THOUSANDS = re.compile(r"[1-9][0-9]{0,2}[.,][0-9]{3}")
_LOOKALIKES = str.maketrans(
    {"×": "x", "′": "'", "’": "'", "´": "'", "`": "'", "\u200b": ""}
    | dict.fromkeys("″”“", '"')
    | dict.fromkeys("‐‑‒–—―−", "-")
    | dict.fromkeys("ØφΦϕ∅⌀фФ\uf066\uf0c6", "ø")
    | {fraction: f" {fraction}" for fraction in "¼½¾⅛⅜⅝⅞"}
)


class NotationError(ValueError):
    """Raised for text that cannot be read.

    `reason` is a clause to follow other words, and `remedy` says the same as a sentence.
    """

    def __init__(self, reason: str, remedy: str = "") -> None:
        super().__init__(reason)
        self.reason, self.remedy = reason, remedy or joined("", [reason, "."])


class AmbiguityError(NotationError):
    """The text is well formed, and can be read in two ways."""


def tidy(text: str) -> str:
    """Return the text in lower case on one line, with one spelling of each sign."""
    text = unicodedata.normalize("NFKC", text.translate(_LOOKALIKES)).lower()
    return " ".join(text.replace("%%c", "ø").replace("''", '"').replace("⁄", "/").split())


def parse_measure(text: str, units: dict[str, float], low: float, high: float, default_unit: str = "") -> float:
    """Return the value of a number with an optional unit, converted to the first of `units`.

    Raise NotationError if it cannot be read or is outside `low` to `high`. A number such as 1.200 is read as 1200 if it
    has units to choose from, and only that reading is in range.
    """
    text = tidy(text)
    if fraction := _INCH_FRACTION.fullmatch(text):
        text = f"{int(fraction[1] or 0) + int(fraction[2]) / int(fraction[3])}in"
    if re.fullmatch(r"[0-9][.,][0-9]{1,15}e[+-]0?[0-4]", text):
        text = f"{float(text.replace(',', '.')):f}"
    match = _MEASURE.fullmatch(text)
    unit = match and (match["unit"] or tidy(default_unit)).removesuffix(".")
    if not match or (unit and unit not in units):
        if not units:
            raise NotationError(msg("write a number"), msg("Write a number."))
        names = ", ".join(units)
        raise NotationError(
            msg("write a number, with one of the units {units} or none", units=names),
            msg("Write a number, with one of the units {units} or none.", units=names),
        )
    value = float(match["number"].replace(",", ".")) * (units[unit] if unit else 1)
    if units and value < low and _THOUSANDS.fullmatch(match["number"]) and low <= 1000 * value <= high:
        value *= 1000
    if not low <= value <= high:
        if not units:
            raise NotationError(msg("{value:g} is outside {low:g} to {high:g}", value=value, low=low, high=high))
        base = next(iter(units)).replace("mpa", "MPa")
        raise NotationError(
            msg(
                "{value:g} {unit} is outside {low:g} to {high:g} {unit}; write the unit if it is another",
                value=value,
                unit=base,
                low=low,
                high=high,
            )
        )
    return round(value, 6)


def unit_of(text: str) -> str:
    """Return the unit that is written after a number, or an empty text."""
    match = _MEASURE.fullmatch(tidy(text))
    return '"' if _INCH_FRACTION.fullmatch(tidy(text)) else (match and match["unit"]) or ""


def is_unit(text: str) -> bool:
    """Return whether the text is a known unit of length or stress."""
    return tidy(text) in LENGTH_UNITS or tidy(text) in STRESS_UNITS
