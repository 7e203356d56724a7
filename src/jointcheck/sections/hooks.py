"""The shape of a standard 90° hook: Table 25.3.1 of ACI 318 and SNI 2847."""

from functools import cache

TAIL = 12  # bar diameters


@cache
def bend_radius(diameter: float) -> float:
    """Return the radius of the bend, to the bar's centre line."""
    size = round(diameter)
    return (3.5 if size <= 25 else 4.5 if size <= 36 else 5.5) * diameter


@cache
def hook_height(diameter: float) -> float:
    """Return the height from the bar's centre line to the tip of its tail."""
    return bend_radius(diameter) + TAIL * diameter
