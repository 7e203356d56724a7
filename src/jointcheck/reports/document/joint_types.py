"""Which joints the report works, and which of their checks."""

from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from jointcheck.arrays import Array
from jointcheck.calculation.catalogue import CHECKS
from jointcheck.checks.outcome import Outcome
from jointcheck.codes.edition import FRAME_TYPES
from jointcheck.messages import joined, msg
from jointcheck.reports.common.language import FRAME_WORDS, word_for
from jointcheck.reports.document.results import worst_of

_POSITIONS = ("interior", "exterior", "corner")
_FRAMES = FRAME_WORDS | {"gravity": msg("gravity frame")}


class JointType(NamedTuple):
    """Joints that the same clauses treat in the same way, whatever their sizes and bars."""

    mark: str
    name: str
    rows: Array  # of `outcome.joints`
    governing: int
    worked: list[Any]  # rows of `outcome.checks` at the governing joint; none where nothing could be calculated

    @property
    def title(self) -> str:
        """The type's mark and name, as a heading shows them."""
        return joined(": ", [self.mark, self.name])


def joint_types(outcome: Outcome) -> list[JointType]:
    """Group the moment joints by material, frame type, position and roof, and choose each group's governing joint."""
    table = outcome.joint_set.joints
    keys = pd.DataFrame(
        {
            "material": table.material,
            "frame": pd.Index(FRAME_TYPES).get_indexer(table.frame_type),
            "roof": outcome.joint_set.upper.member < 0,
            "position": pd.Index(_POSITIONS).get_indexer(table.position),
        }
    )[table.exempt == ""]
    urgency, workable = _rank_of_each_joint(outcome), _workable_checks(outcome)
    types: list[JointType] = []
    for (*_, roof, _), group in keys.groupby(list(keys.columns)):
        rows = group.index.to_numpy()
        row = int(rows[urgency[rows].argmin()])
        frame = _FRAMES.get(table.frame_type[row], "")
        words = word_for(table.position[row]), word_for(table.material[row]), frame
        name = joined(", ", [*words, msg("no column above") if roof else ""])
        worst_checks = worst_of(workable[workable["joint_row"] == row], "check")
        worked = [check for check in worst_checks.itertuples() if _is_worked_at_every_type(check)]
        types.append(JointType(f"T{len(types) + 1}", name, rows, row, worked))
    return types


def _rank_of_each_joint(outcome: Outcome) -> Array:
    """Return each joint's rank from 0: failing joints come first, then those with the least strength to spare."""
    joints = outcome.joints
    least_steel = outcome.limits.groupby("joint")["most_steel_percent"].min().reindex(joints["joint"])
    keys = [
        joints["verdict"] != "fail",
        -joints["strength_ratio"].fillna(-1),
        least_steel.fillna(np.inf),
        -joints["ratio"].fillna(-1),
    ]
    return np.lexsort([key.to_numpy() for key in reversed(keys)]).argsort()


def _workable_checks(outcome: Outcome) -> pd.DataFrame:
    """Return the rows of the checks that have working to show: those with a ratio, and joint shear.

    A joint's shear strength needs no bars, so it is worked even with no ratio, in the direction that takes the least
    steel.
    """
    checks, keys = outcome.checks, ["joint_row", "direction"]
    tightest = outcome.limits.sort_values("most_steel_percent", kind="stable").drop_duplicates("joint_row")
    strength_known = (checks["check"] == "joint_shear") & checks["capacity"].notna()
    return checks[
        checks["ratio"].notna() | (strength_known & checks.set_index(keys).index.isin(tightest.set_index(keys).index))
    ]


def _is_worked_at_every_type(check: Any) -> bool:
    """Return whether a check is worked at each governing joint: it fails, is a main check, or is the hook length."""
    return check.status == "fail" or CHECKS[check.check].group == "main" or check.check == "hook_length"


def further_checks(outcome: Outcome, types: list[JointType]) -> list[Any]:
    """Return the checks still to be worked: each check where its ratio is highest, and each clause's worst failure."""

    def with_material(checks: pd.DataFrame) -> pd.DataFrame:
        return checks.assign(material=outcome.joints["material"].to_numpy()[checks["joint_row"]])

    worked = [check.Index for joint_type in types for check in joint_type.worked]
    judged = with_material(outcome.checks[outcome.checks["ratio"].notna()])
    # Of equal ratios the first is kept, so one that is already worked is not worked again.
    judged = judged.iloc[np.argsort(~judged.index.isin(worked), kind="stable")]
    worst = pd.concat(
        [worst_of(judged, "check", "material"), worst_of(judged[judged["status"] == "fail"], "check", "clause")]
    )
    return list(worst_of(worst.drop(worked, errors="ignore"), "check", "joint_row", "direction").itertuples())
