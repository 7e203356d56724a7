"""CSI's unit labels, as factors to N, mm and MPa."""

import re
import unicodedata
from functools import cache
from typing import NamedTuple

from jointcheck.errors import InputError
from jointcheck.messages import msg
from jointcheck_adapters.tables.spec import Kind

_INCH, _POUND, _KGF = 25.4, 4.4482216152605, 9.80665
_LENGTHS = {"mm": 1.0, "cm": 10.0, "m": 1e3, "micron": 1e-3, "in": _INCH, "inch": _INCH, "ft": 12 * _INCH}
# The programs' kg and ton are forces, and the ton is metric.
_FORCES = {
    "n": 1.0,
    "kn": 1e3,
    "mn": 1e6,
    "kgf": _KGF,
    "kg": _KGF,
    **dict.fromkeys(("tonf", "ton", "tf"), 1e3 * _KGF),
    "lb": _POUND,
    "lbf": _POUND,
    "kip": 1e3 * _POUND,
}
_PSI, _PSF = _POUND / _INCH**2, _POUND / (12 * _INCH) ** 2
_STRESSES = {
    "pa": 1e-6,
    "kpa": 1e-3,
    "mpa": 1.0,
    "gpa": 1e3,
    "psi": _PSI,
    "ksi": 1e3 * _PSI,
    "psf": _PSF,
    "ksf": 1e3 * _PSF,
}
# Each unit's size, and its powers of force and of length.
_UNITS = {
    name: (size, *powers)
    for sizes, powers in ((_LENGTHS, (0, 1)), (_FORCES, (1, 0)), (_STRESSES, (1, -2)))
    for name, size in sizes.items()
}
# The powers of force and of length.
_POWERS: dict[Kind, tuple[int, int]] = {
    "length": (0, 1),
    "size": (0, 1),
    "area": (0, 2),
    "modulus": (0, 3),
    "force": (1, 0),
    "moment": (1, 1),
    "stress": (1, -2),
}
_QUANTITIES = {
    "length": msg("length"),
    "size": msg("length"),
    "area": msg("area"),
    "modulus": msg("modulus"),
    "force": msg("force"),
    "moment": msg("moment"),
    "stress": msg("stress"),
}
DIMENSIONED = frozenset(_POWERS)
_PART = re.compile(r"([a-z]+)\^?([1-4]?)")
_JOINED_MOMENT = re.compile(r"(kn|n|kgf|tonf|tf|kip|lb)(mm|cm|m|in|ft)")


class Units(NamedTuple):
    """Of a table that states none. The last three are needed only where they do not follow from the first two."""

    force: str = ""
    length: str = ""
    size: str = ""
    area: str = ""
    stress: str = ""

    def label(self, kind: Kind) -> str:
        size = self.size or self.length
        both = bool(self.force and self.length)
        return {
            "length": self.length,
            "size": size,
            "area": self.area or (size and f"{size}2"),
            "modulus": size and f"{size}3",
            "force": self.force,
            "moment": f"{self.force}-{self.length}" * both,
            "stress": self.stress or f"{self.force}/{self.length}2" * both,
        }[kind]


@cache
def _factor(label: str, kind: Kind) -> float | None:
    text = unicodedata.normalize("NFKC", label).casefold().strip(" ()[]")
    text = "-".join(moment.groups()) if (moment := _JOINED_MOMENT.fullmatch(text)) else text
    size, force, length = 1.0, 0, 0
    for sign, side in zip((1, -1), text.split("/", 1), strict=False):
        for part in re.split(r"[-.·*\s]+", side.strip()):
            match = _PART.fullmatch(part)
            if not match or not (unit := _UNITS.get(match[1]) or _singular(match[1])):
                return None
            power = sign * int(match[2] or 1)
            size, force, length = size * unit[0] ** power, force + power * unit[1], length + power * unit[2]
    return size if (force, length) == _POWERS[kind] else None


def _singular(name: str) -> tuple[float, int, int] | None:
    """Of kips or lbs. After one letter, as in ms, the s is no plural."""
    return _UNITS.get(name.removesuffix("s")) if len(name) > 2 else None


def factor(label: str, kind: Kind, file: str, place: str) -> float:
    found = _factor(label, kind)
    if found is None:
        raise InputError(
            msg("'{label}' is no known unit of {quantity}", label=label, quantity=_QUANTITIES[kind]),
            file,
            place,
            msg("Use N, kN, kgf, tonf, lb or kip with mm, cm, m, in or ft."),
        )
    return found
