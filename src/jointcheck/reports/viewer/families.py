"""The checks in a few families, which are the columns of the heat map. Every check belongs to exactly one."""

from typing import Any, NamedTuple

from jointcheck.calculation.catalogue import CHECKS
from jointcheck.messages import msg
from jointcheck.reports.common.language import Say


class Family(NamedTuple):
    heading: str  # short enough to stand over a column of ratios
    title: str
    prefixes: tuple[str, ...]  # of its checks' names


FAMILIES = {
    "shear": Family(msg("Shear"), msg("Shear in the joint"), ("joint_shear", "panel_zone_", "ushell_joint_shear")),
    "strong_column": Family(msg("Strong column"), msg("Strong column, weak beam"), ("scwb",)),
    "hoops": Family(
        msg("Hoops in joint"),
        msg("Joint hoops"),
        ("joint_hoop_", "deep_joint_", "joint_bar_support", "joint_horizontal_", "joint_vertical_"),
    ),
    "anchorage": Family(
        msg("Anchor\u00adage"), msg("Anchorage of beam bars"), ("hook_", "headed_", "joint_depth_", "bars_outside_")
    ),
    "plates": Family(msg("Cont. plates"), msg("Continuity plates"), ("continuity_",)),
    "columns": Family(msg("Columns"), msg("Columns at the joint"), ("column_",)),
    "beams": Family(msg("Beams"), msg("Beams at the joint"), ("beam_", "rbs_", "ushell_")),
    "other": Family(msg("Other"), msg("Other checks"), ("",)),
}
# A minimum that is just met has a ratio of 1.00, which says nothing of safety. These ratios say how much is to spare.
_TELLING = ("joint_hoop_area", "hook_length", "continuity_plates", "column_width_thickness", "beam_width_thickness")


def family_of(check: str) -> str:
    return next(name for name, family in FAMILIES.items() if check.startswith(family.prefixes))


def families(say: Say) -> list[dict[str, Any]]:
    """Return each family with its checks, and under `telling` those whose ratio speaks for it when all pass."""
    listed = []
    for name, family in FAMILIES.items():
        checks = [check for check in CHECKS if family_of(check) == name]
        telling = [check for check in checks if CHECKS[check].is_strength or check in _TELLING]
        texts = {"heading": say(family.heading), "title": say(family.title)}
        listed.append({"id": name, **texts, "checks": checks, "telling": telling})
    return listed
