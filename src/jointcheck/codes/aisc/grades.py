"""The steel's properties that an export may not give."""

import math

ELASTIC_MODULUS = 200_000.0
GRADE_50 = 340.0  # Fy from here up; 50 ksi is 345 MPa
MILDEST_PLATE = 240.0  # Fy of BJ 37

# The Ry of AISC 341's table for mild steel (A36, A53) and for Grade 50 (A992, A500 C).
_USUAL_RY = {"box": (1.5, 1.3), "pipe": (1.6, 1.3)}
_ROLLED_RY = (1.5, 1.1)


def usual_ry(fy: float, shape: str = "i") -> float:
    """Return the Ry that AISC 341's table gives for steel of this grade and shape."""
    mild, strong = _USUAL_RY.get(shape, _ROLLED_RY)
    return strong if fy >= GRADE_50 else mild


def modelled_ry(fy: float, fye: float) -> float:
    """Return Ry as the model's expected strength over Fy, or NaN if that is absent or cannot be meant."""
    ratio = fye / fy
    return float(round(ratio, 4)) if 1 < ratio <= 2 else math.nan
