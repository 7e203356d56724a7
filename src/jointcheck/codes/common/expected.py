"""Columns whose materials are stronger than their nominal grades."""

from dataclasses import replace
from typing import NamedTuple

from jointcheck.gathering.jointset import JointSet
from jointcheck.gathering.strengths import ColumnStrength


class Overstrength(NamedTuple):
    """The factors on f'c and on fy that give the materials' expected strengths."""

    concrete: float
    bars: float

    def of_columns(self, joints: JointSet) -> ColumnStrength:
        """Return the moment strengths of the joints' columns, with f'c and fy raised by these factors."""
        columns = replace(joints.columns, fc=self.concrete * joints.columns.fc)
        return ColumnStrength(columns, joints.materials, self.bars)
