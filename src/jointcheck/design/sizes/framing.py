"""Beams that are too short for their depth. No column cures that: the framing must change. They drive no size."""

import numpy as np

from jointcheck.arrays import Array, any_by
from jointcheck.design.building.sites import Sites
from jointcheck.design.building.trials import DIRECTIONS, Findings, examine
from jointcheck.gathering.jointset import JointSet


class Framing:
    def __init__(self, sites: Sites, joints: JointSet) -> None:
        """`joints` are the whole building, with its columns as they are given."""
        findings = examine(sites, joints, checks=["beam_clear_span"], cautious=False)
        self.too_short: Array = np.isin(np.arange(len(joints.beams)), findings.beam[findings.short])
        with_short, with_other = (
            any_by(joints.beam_plane, rows, 2 * len(joints)) for rows in (self.too_short, ~self.too_short)
        )
        self._only_short, self._first_direction = with_short & ~with_other, joints.planes.direction[::2]

    def explains(self, findings: Findings) -> Array:
        """Return whether each row is about a beam that is too short, or about a direction that has only such beams."""
        axis = DIRECTIONS[findings.direction] != self._first_direction[findings.joint]
        of_direction = (
            (findings.direction > 0) & self._only_short[2 * findings.joint + axis] & findings.of("joint_shear", "scwb")
        )
        of_beam = (findings.beam >= 0) & self.too_short[findings.beam]
        return np.asarray(of_direction | (of_beam & findings.of("beam_shear", "beam_clear_span")))
