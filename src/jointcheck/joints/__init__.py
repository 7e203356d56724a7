"""Finds joints by coordinates, and describes the member ends that meet at them.

In: the model's members, storeys, grids and floors. Out: a `Frame`, which has tables of joints, column ends and beam
ends. Start at `find_joints` in `finding.py`; `frame.py` lists the columns of the tables.
"""

from jointcheck.joints.finding import find_joints
from jointcheck.joints.frame import Frame

__all__ = ["Frame", "find_joints"]
