"""The one registry of units, and the units in which results are shown. Inside, everything is in N, mm and MPa."""

import re
import unicodedata
from fractions import Fraction
from functools import cache
from typing import Any, Literal, NamedTuple

import pint

Quantity = Literal[
    "length", "area", "area_per_length", "modulus", "stress", "force", "moment", "number", "percent", "count", "text"
]

# pint's default registry is slow to build, and reads kg, ton and lb as masses. On drawings and in ETABS they are
# forces, and the ton is metric. Names are in lower case, because people and programs write kN, KN and Kn.
_DEFINITIONS = """
mm = [length]
micron = mm / 1000
cm = 10 * mm
m = 1000 * mm
inch = 25.4 * mm = in
ft = 12 * inch

n = [force]
kn = 1000 * n
mn = 1000 * kn
kgf = 9.80665 * n = kg
tonf = 1000 * kgf = tf = ton
lbf = 0.45359237 * kgf = lb
kip = 1000 * lbf

pa = n / m ** 2
kpa = 1000 * pa
mpa = 1000 * kpa
gpa = 1000 * mpa
psi = lbf / inch ** 2
ksi = kip / inch ** 2
psf = lbf / ft ** 2
ksf = kip / ft ** 2
"""
# Fractions keep each conversion exact until its one rounding to a float.
REGISTRY: Any = pint.UnitRegistry(None, non_int_type=Fraction)
REGISTRY.load_definitions(_DEFINITIONS.splitlines())

_INTERNAL_UNITS: dict[Quantity, str] = {
    "length": "mm",
    "area": "mm2",
    "area_per_length": "mm2/mm",
    "modulus": "mm3",
    "stress": "MPa",
    "force": "N",
    "moment": "N-mm",
}
_NAME_AND_POWER = re.compile(r"([a-z]+)\^?([1-4]?)")
_JOINED_MOMENT = re.compile(r"(kn|n|kgf|tonf|tf|kip|lb)(mm|cm|m|in|ft)")
_TYPESET_SIGNS = str.maketrans("234-", "²³⁴·")


@cache
def _parse_label(label: str) -> Any:
    """Return pint's unit for a label such as kN-m, KNm or kgf/cm², or None if the label is not a unit."""
    text = unicodedata.normalize("NFKC", label).casefold().strip(" ()[]")
    if moment := _JOINED_MOMENT.fullmatch(text):
        text = "-".join(moment.groups())
    unit = REGISTRY.Unit("")
    for sign, side in zip((1, -1), text.split("/", 1), strict=False):
        for part in re.split(r"[-.·*\s]+", side.strip()):
            match = _NAME_AND_POWER.fullmatch(part)
            if not match or not REGISTRY.parse_unit_name(match[1]):
                return None
            unit *= REGISTRY.Unit(match[1]) ** (sign * int(match[2] or 1))
    return unit


@cache
def size_of(label: str, quantity: Quantity) -> float:
    """Return the size of a unit in N, mm and MPa. Raise ValueError if the label is not a unit of that quantity."""
    unit, internal_unit = _parse_label(label), _parse_label(_INTERNAL_UNITS[quantity])
    if unit is None or unit.dimensionality != internal_unit.dimensionality:
        raise ValueError(f"'{label}' is not a unit of {quantity}")
    return float(REGISTRY.convert(Fraction(1), unit, internal_unit))


INCH = size_of("in", "length")
POUND = size_of("lbf", "force")
KGF = size_of("kgf", "force")
PSI = size_of("psi", "stress")


class Unit(NamedTuple):
    """A unit in which values are shown."""

    label: str  # for the CSV files and the Python interface: mm2, kN-m
    size: float  # in N, mm and MPa
    decimals: int
    typeset: str  # for people: mm², kN·m


def _display_units(**labels_and_decimals: tuple[str, int]) -> dict[Quantity, Unit]:
    """Return a unit for each quantity that is named, from its label and its number of decimals."""
    units = {}
    for quantity in _INTERNAL_UNITS:
        if quantity in labels_and_decimals:
            label, decimals = labels_and_decimals[quantity]
            units[quantity] = Unit(label, size_of(label, quantity), decimals, label.translate(_TYPESET_SIGNS))
    return units


def _geometry_units(length: str, decimals: int) -> dict[Quantity, Unit]:
    """Return the display units of length, area, area per length and section modulus for this unit of length."""
    return _display_units(
        length=(length, decimals),
        area=(f"{length}2", decimals),
        area_per_length=(f"{length}2/{length}", decimals + 2),
        modulus=(f"{length}3", decimals - 1),
    )


_DIMENSIONLESS: dict[Quantity, Unit] = {
    "number": Unit("", 1, 3, ""),
    "percent": Unit("%", 0.01, 2, "%"),
    "count": Unit("", 1, 0, ""),
    "text": Unit("", 1, 0, ""),
}

DISPLAY: dict[str, dict[Quantity, Unit]] = {
    "si": {
        **_DIMENSIONLESS,
        **_geometry_units("mm", 1),
        **_display_units(stress=("MPa", 1), force=("kN", 1), moment=("kN-m", 1)),
    },
    "kgf-cm": {
        **_DIMENSIONLESS,
        **_geometry_units("cm", 2),
        **_display_units(stress=("kgf/cm2", 0), force=("kgf", 0), moment=("kgf-cm", 0)),
    },
    "inch-pound": {
        **_DIMENSIONLESS,
        **_geometry_units("in", 2),
        **_display_units(stress=("psi", 0), force=("kip", 1), moment=("kip-ft", 1)),
    },
}

# The consistent units in which a code's formulas hold as printed.
_PERCENT_AS_FRACTION = Unit("", 1, 4, "")
FORMULA: dict[str, dict[Quantity, Unit]] = {
    "si": {**DISPLAY["si"], **_display_units(force=("N", 0), moment=("N-mm", 0)), "percent": _PERCENT_AS_FRACTION},
    "inch-pound": {
        **DISPLAY["inch-pound"],
        **_display_units(force=("lb", 0), moment=("lb-in", 0)),
        "percent": _PERCENT_AS_FRACTION,
    },
}


def show(value: float, quantity: Quantity, system: str = "si") -> str:
    """Return a value with the plain label of its display unit, such as 1234.5 kN."""
    unit = DISPLAY[system][quantity]
    return f"{value / unit.size:.{unit.decimals}f} {unit.label}".rstrip()
