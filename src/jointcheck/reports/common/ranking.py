"""The check that speaks for each joint, and the joints from the worst down. Strength leads."""

import numpy as np
import pandas as pd

from jointcheck.arrays import pick
from jointcheck.calculation.catalogue import CHECKS
from jointcheck.checks.outcome import VERDICTS, Outcome
from jointcheck.once import once_per_object
from jointcheck.reports.common.input_faults import caused_by_inputs
from jointcheck.reports.common.ratios import ratio_text

STRENGTH_CHECKS = [name for name, check in CHECKS.items() if check.is_strength]


@once_per_object
def leading_checks(outcome: Outcome) -> pd.DataFrame:
    """Return, for each joint, the one check that best stands for its result, and the joint's rank from the worst.

    The columns are `check`, `direction`, `ratio`, `row` (of `outcome.checks`, or -1) and `rank`.

    A joint is led by its highest strength ratio, unless only a rule of detailing fails there. A minimum that is met
    never leads, since 1.00 is its usual ratio. Nor does a failure that one input causes in much of the building.
    """
    checks, size = outcome.checks, len(outcome.joints)
    fails = (checks["status"] == "fail").to_numpy() & ~caused_by_inputs(outcome)
    strength = checks["check"].isin(STRENGTH_CHECKS).to_numpy()
    ratio, joint = checks["ratio"].to_numpy(), checks["joint_row"].to_numpy()
    candidates = np.flatnonzero(fails | (strength & ~np.isnan(ratio)))
    candidates = candidates[np.lexsort([-ratio[candidates], ~strength[candidates], ~fails[candidates]])]
    led, first = np.unique(joint[candidates], return_index=True)
    row = np.full(size, -1)
    row[led] = candidates[first]
    verdict = pd.Index(VERDICTS).get_indexer(outcome.joints["verdict"])
    # Among joints that fail the same minimum alike, strength decides.
    keys = [-outcome.joints["strength_ratio"].fillna(0).to_numpy(), -pick(ratio, row, 0.0), ~pick(strength, row, False)]
    texts = {name: pick(checks[name].to_numpy(dtype=object), row, "") for name in ("check", "direction")}
    rank = np.argsort(np.lexsort([*keys, ~pick(fails, row, False), verdict]))
    return pd.DataFrame(texts | {"ratio": pick(ratio, row), "row": row, "rank": rank})


def worst_joints(outcome: Outcome, most: int) -> list[list[int]]:
    """Return at most `most` groups of rows of `outcome.joints`, the worst first.

    Joints whose results would read alike share a group, so that one repeated detail does not hide the rest.
    """
    leading = leading_checks(outcome)
    leading = leading[leading["row"] >= 0].sort_values("rank")
    joints = outcome.joints.iloc[leading.index]
    keys = zip(joints["position"], joints["verdict"], leading["check"], map(ratio_text, leading["ratio"]), strict=True)
    alike: dict[tuple[str, ...], list[int]] = {}
    for row, key in zip(leading.index, keys, strict=True):
        alike.setdefault(key, []).append(row)
    return list(alike.values())[:most]
