"""A ratio as every output writes it."""

import math

from jointcheck.units import DISPLAY, Quantity

_MOST_EXTRA_DECIMALS = 6


def ratio_text(ratio: float) -> str:
    """Return a ratio with two decimals, or empty text for NaN. A failure is never rounded down to 1.00."""
    if math.isnan(ratio):
        return ""
    return "∞" if math.isinf(ratio) else f"{max(ratio, 1.01) if ratio > 1 else ratio:.2f}"


def unequal_texts(larger: float, smaller: float, quantity: Quantity, units: str) -> tuple[str, str]:
    """Return two values with their unit, and with as many decimals as it takes to tell them apart."""
    unit = DISPLAY[units][quantity]
    for decimals in range(unit.decimals, unit.decimals + _MOST_EXTRA_DECIMALS + 1):
        first, second = (f"{value / unit.size + 0.0:.{decimals}f} {unit.label}".rstrip() for value in (larger, smaller))
        if first != second:
            break
    return first, second
