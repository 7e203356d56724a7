"""Display units. Inside, everything is in N, mm and MPa."""

from typing import Literal, NamedTuple

INCH = 25.4
POUND = 4.4482216152605
KGF = 9.80665
PSI = POUND / INCH**2

Quantity = Literal[
    "length", "area", "area_per_length", "modulus", "stress", "force", "moment", "number", "percent", "count", "text"
]


class Unit(NamedTuple):
    label: str
    size: float  # in N, mm and MPa
    decimals: int


_PLAIN: dict[Quantity, Unit] = {
    "number": Unit("", 1, 3),
    "percent": Unit("%", 0.01, 2),
    "count": Unit("", 1, 0),
    "text": Unit("", 1, 0),
}


def _geometry(label: str, size: float, decimals: int) -> dict[Quantity, Unit]:
    return {
        "length": Unit(label, size, decimals),
        "area": Unit(f"{label}2", size**2, decimals),
        "area_per_length": Unit(f"{label}2/{label}", size, decimals + 2),
        "modulus": Unit(f"{label}3", size**3, decimals - 1),
    }


DISPLAY: dict[str, dict[Quantity, Unit]] = {
    "si": {
        **_PLAIN,
        **_geometry("mm", 1, 1),
        "stress": Unit("MPa", 1, 1),
        "force": Unit("kN", 1e3, 1),
        "moment": Unit("kN-m", 1e6, 1),
    },
    "kgf-cm": {
        **_PLAIN,
        **_geometry("cm", 10, 2),
        "stress": Unit("kgf/cm2", KGF / 100, 0),
        "force": Unit("kgf", KGF, 0),
        "moment": Unit("kgf-cm", KGF * 10, 0),
    },
    "inch-pound": {
        **_PLAIN,
        **_geometry("in", INCH, 2),
        "stress": Unit("psi", PSI, 0),
        "force": Unit("kip", POUND * 1e3, 1),
        "moment": Unit("kip-ft", POUND * 12e3 * INCH, 1),
    },
}

# The consistent units in which a code's formulas hold as printed.
FORMULA: dict[str, dict[Quantity, Unit]] = {
    "si": {**DISPLAY["si"], "force": Unit("N", 1, 0), "moment": Unit("N-mm", 1, 0), "percent": Unit("", 1, 4)},
    "inch-pound": {
        **DISPLAY["inch-pound"],
        "force": Unit("lb", POUND, 0),
        "moment": Unit("lb-in", POUND * INCH, 0),
        "percent": Unit("", 1, 4),
    },
}


def show(value: float, quantity: Quantity, system: str = "si") -> str:
    """A value with its display unit: 1234.5 kN."""
    unit = DISPLAY[system][quantity]
    return f"{value / unit.size:.{unit.decimals}f} {unit.label}".rstrip()
