"""Finds joints by coordinates, and describes the member ends that meet at them."""

from jointcheck.joints.finding import find_joints
from jointcheck.joints.frame import Frame

__all__ = ["Frame", "find_joints"]
