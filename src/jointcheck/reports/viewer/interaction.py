"""The concrete columns' nominal P-M curves, and every column's loads. Forces are in kN and moments in kN-m."""

from typing import Any

import numpy as np

from jointcheck.checks.outcome import Outcome
from jointcheck.joints.axes import is_crosswise
from jointcheck.reports.viewer.columns import numbers, packed

_POINTS = 61


def interaction_diagrams(outcome: Outcome) -> dict[str, Any]:
    """Return the curves and the loads. Columns are listed as the lower ones of all joints, then the upper ones."""
    joints = outcome.joint_set
    columns, loads, strength = joints.columns, joints.column_loads, joints.column_strength
    kinds = strength.kinds()
    known, first = np.unique(kinds, return_index=True)
    known, first = known[known >= 0], first[known >= 0]
    tension, squash = (values[first, None] for values in strength.load_range())
    p = tension + (squash - tension) * np.linspace(0, 1, _POINTS)
    m = [strength.moment(first, np.full(len(first), axis), p) for axis in (0, 1)]
    crosswise = is_crosswise(columns.turn)[:, None]
    moments = np.where(crosswise, loads.m2, loads.m3), np.where(crosswise, loads.m3, loads.m2)
    return {
        "curves": [
            [numbers(axis.round(1)) for axis in curve] for curve in zip(p / 1e3, m[0] / 1e6, m[1] / 1e6, strict=True)
        ],
        "curve": packed(np.where(kinds < 0, -1, np.searchsorted(known, kinds))),
        "firstAxis": packed(joints.planes.direction[::2]),
        "combinations": joints.combinations.names.tolist(),
        "seismic": joints.combinations.seismic.tolist(),
        "loads": [packed((load / 1e3).round().ravel()) for load in (loads.p_low, loads.p_high)],
        "moments": [packed((moment / 1e6).round().ravel()) for moment in moments],
    }
