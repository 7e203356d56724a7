"""The properties that SAP2000 lists beside the sizes of a solid section, in whatever unit those sizes are given."""

import math


def rectangle_properties(depth: float, width: float) -> dict[str, float]:
    """Return the sizes, areas, inertias, moduli and radii of a solid rectangle, by SAP2000's field names."""
    area, long_side, short_side = depth * width, max(depth, width), min(depth, width)
    aspect = short_side / long_side
    # Roark's approximation, which gives the figures in SAP2000's own exports.
    torsion = long_side * short_side**3 * (1 / 3 - 0.21 * aspect * (1 - aspect**4 / 12))
    return {
        "t3": depth,
        "t2": width,
        "Area": area,
        "TorsConst": torsion,
        "I33": area * depth**2 / 12,
        "I22": area * width**2 / 12,
        **dict.fromkeys(("AS2", "AS3"), 5 / 6 * area),
        **dict.fromkeys(("S33", "S33Top", "S33Bot"), area * depth / 6),
        **dict.fromkeys(("S22", "S22Left", "S22Right"), area * width / 6),
        "Z33": area * depth / 4,
        "Z22": area * width / 4,
        "R33": depth / math.sqrt(12),
        "R22": width / math.sqrt(12),
    }


def circle_properties(diameter: float) -> dict[str, float]:
    """Return the sizes, areas, inertias, moduli and radii of a solid circle, by SAP2000's field names."""
    area = math.pi * diameter**2 / 4
    return {
        **dict.fromkeys(("t3", "t2"), diameter),
        "Area": area,
        "TorsConst": area * diameter**2 / 8,
        **dict.fromkeys(("I33", "I22"), area * diameter**2 / 16),
        **dict.fromkeys(("AS2", "AS3"), 0.9 * area),
        **dict.fromkeys(("S33", "S33Top", "S33Bot", "S22", "S22Left", "S22Right"), area * diameter / 8),
        **dict.fromkeys(("Z33", "Z22"), diameter**3 / 6),
        **dict.fromkeys(("R33", "R22"), diameter / 4),
    }
