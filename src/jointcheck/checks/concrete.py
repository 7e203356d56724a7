"""Runs the checks of cast-in-place concrete joints."""

from collections.abc import Callable

import numpy as np

from jointcheck.arrays import first_text, once_each, text_where
from jointcheck.checks import anchorage, beams, capacity_method, columns, hoop_area, hoop_spacing
from jointcheck.checks.calculation import Calculation
from jointcheck.checks.catalogue import CHECKS
from jointcheck.checks.joint_shear import joint_shear
from jointcheck.checks.jointset import JointSet
from jointcheck.checks.strong_column import strong_column


def _shear(joints: JointSet) -> Calculation:
    return capacity_method.shear_stress_limit(joints) if joints.edition.method == "capacity" else joint_shear(joints)


_RUNNERS: dict[str, Callable[[JointSet], Calculation]] = {
    "joint_shear": _shear,
    "joint_hoop_area": hoop_area.joint_hoop_area,
    "joint_hoop_spacing": hoop_spacing.joint_hoop_spacing,
    "scwb": strong_column,
    "deep_joint_hoop_area": hoop_area.deep_joint_hoop_area,
    "joint_bar_support": hoop_spacing.joint_bar_support,
    "joint_horizontal_steel": capacity_method.horizontal_steel,
    "joint_vertical_steel": capacity_method.vertical_steel,
    "joint_depth_for_bars": anchorage.depth_for_bars,
    "joint_depth_for_beam": anchorage.depth_for_beam,
    "hook_length": anchorage.hook_length,
    "headed_bar_spacing": anchorage.headed_bar_spacing,
    "bars_outside_core": anchorage.bars_outside_core,
    "column_hoop_area": hoop_area.column_hoop_area,
    "column_hoop_spacing": hoop_spacing.column_hoop_spacing,
    "column_hoop_zone": columns.hoop_zone,
    "column_size": columns.size,
    "column_steel_ratio": columns.steel_ratio,
    "column_shear": columns.shear,
    "beam_width": beams.width,
    "beam_moment_balance": beams.moment_balance,
    "beam_steel_ratio": beams.steel_ratio,
    "beam_hoop_spacing": beams.hoop_spacing,
    "beam_shear": beams.shear,
    "beam_flexure": beams.flexure,
}
# These belong to the capacity method, and mean nothing outside it.
_CAPACITY_ONLY = ("joint_horizontal_steel", "joint_vertical_steel")


def check_concrete(joints: JointSet) -> list[Calculation]:
    """Settled calculations, with a row for each member that a check looks at."""
    wanted = [
        check
        for check in _RUNNERS
        if (joints.settings.member_checks or CHECKS[check].group != "member")
        and (joints.edition.method == "capacity" or check not in _CAPACITY_ONLY)
    ]
    with np.errstate(all="ignore"):
        found = [_finish(_RUNNERS[check](joints), joints) for check in wanted] if len(joints) else []
    return [calc for calc in found if len(calc)]


def _finish(calc: Calculation, joints: JointSet) -> Calculation:
    edition, frame_type, lower = joints.edition, joints.joints.frame_type, joints.lower
    clause = once_each(lambda frame: edition.cite(calc.check, frame), frame_type)
    covered = np.isin(frame_type, list(edition.clauses))
    unknown = first_text(
        joints.joints.problem,
        text_where(lower.problem != "", "column " + lower.label + ": " + lower.problem),
        text_where(~covered, f"{edition.title} is implemented for fully ductile frames only"),
    )
    not_asked = once_each(lambda frame: f"{edition.title} does not ask for this in {frame} frames", frame_type)
    calc.clause = clause[calc.joint]
    calc.void(unknown[calc.joint], waived=False)
    calc.void(text_where(covered & (clause == ""), not_asked)[calc.joint], waived=True)
    return calc.settle()
