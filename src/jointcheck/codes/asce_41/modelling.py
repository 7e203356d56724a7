"""What to enter in an analysis model: Table 10-11 and 10.4.2.2. No verdict rests on these."""

import numpy as np

from jointcheck.arrays import Array
from jointcheck.calculation.terms import exceeds, reaches
from jointcheck.codes.asce_41.joint_classes import INTERIOR, JointClasses

# Plastic shear angles a and b, the residual strength c, and the limits for life safety and collapse prevention.
# That for immediate occupancy is zero throughout.
PARAMETERS = ("a", "b", "c", "life_safety", "collapse_prevention")

# Each has four rows: P / (Ag f'c) of 0.1 with V / Vj of 1.2 and 1.5, and then 0.4 with the same two.
_INTERIOR_CONFORMING = [
    (0.015, 0.03, 0.2, 0.02, 0.03),
    (0.015, 0.03, 0.2, 0.015, 0.02),
    (0.015, 0.025, 0.2, 0.015, 0.025),
    (0.015, 0.02, 0.2, 0.015, 0.02),
]
_INTERIOR_NONCONFORMING = [(0.005, 0.02, 0.2, 0.015, 0.02), *3 * [(0.005, 0.015, 0.2, 0.01, 0.015)]]
_OTHER_CONFORMING = 2 * [(0.01, 0.02, 0.2, 0.015, 0.02), (0.01, 0.015, 0.2, 0.01, 0.015)]
_OTHER_NONCONFORMING = 2 * [(0.005, 0.01, 0.2, 0.0075, 0.01)] + 2 * [(0, 0.0075, 0, 0.005, 0.0075)]
_TABLE = np.array([[_OTHER_NONCONFORMING, _OTHER_CONFORMING], [_INTERIOR_NONCONFORMING, _INTERIOR_CONFORMING]])


def parameters(classes: JointClasses, axial_ratio: Array, shear_ratio: Array) -> Array:
    """Return a row of PARAMETERS for each plane, interpolated in both ratios."""
    rows = _TABLE[(classes.kind == INTERIOR).astype(int), classes.conforming.astype(int)]
    loaded, sheared = np.interp(axial_ratio, (0.1, 0.4), (0, 1)), np.interp(shear_ratio, (1.2, 1.5), (0, 1))
    weights = np.column_stack([p * v for p in (1 - loaded, loaded) for v in (1 - sheared, sheared)])
    return np.asarray((rows * weights[:, :, None]).sum(axis=1))


def rigid_column_share(strength_ratio: Array) -> Array:
    """Return the share of the columns' offsets within the joint to model as rigid, from ΣMcol / ΣMbeam.

    The beams' share is the rest of 1.
    """
    return np.select(
        [exceeds(strength_ratio, 1.2), reaches(strength_ratio, 0.8), strength_ratio >= 0], [1, 0.5, 0], np.nan
    )
