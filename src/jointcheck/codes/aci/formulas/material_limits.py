"""The strengths of concrete and bars that an edition allows."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np


class Strengths(NamedTuple):
    """The limits on f'c and fy for one kind of frame, in MPa."""

    least_fc: float
    most_lightweight_fc: float
    most_fy: float


# Each is the most lenient of its figures in SI, inch-pound and kgf units: 210 kgf/cm² is 20.6 MPa, and Grade 80 is 552.
_DUCTILE, _OTHER = Strengths(20.6, 35, 420), Strengths(17, np.inf, 552)


@dataclass(frozen=True)
class MaterialLimits:
    """The concrete and bars that an edition allows in each kind of frame."""

    ductile: Strengths = _DUCTILE  # in special and gravity frames
    other: Strengths = _OTHER
    most_fy_in_lightweight: float = np.inf  # of the beam bars in a special frame's joint
    allows_plain_ties: bool = False
    least_fc_unconfirmed: bool = False  # in ductile frames, so that the settings may state it
