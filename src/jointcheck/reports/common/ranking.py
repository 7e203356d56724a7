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
    """Row for row with `outcome.joints`: `check`, `direction`, `ratio`, `row` (of `outcome.checks`, or -1) and `rank`.

    A joint is led by its highest strength ratio, unless only a rule of detailing fails there. A minimum that is met
    never leads, since 1.00 is its usual ratio. Nor does a failure that one input causes in much of the building.
    """
    checks, size = outcome.checks, len(outcome.joints)
    fails = (checks["status"] == "fail").to_numpy() & ~caused_by_inputs(outcome)
    strength = checks["check"].isin(STRENGTH_CHECKS).to_numpy()
    ratio, joint = checks["ratio"].to_numpy(), checks["joint_row"].to_numpy()
    able = np.flatnonzero(fails | (strength & ~np.isnan(ratio)))
    able = able[np.lexsort([-ratio[able], ~strength[able], ~fails[able]])]
    led, first = np.unique(joint[able], return_index=True)
    row = np.full(size, -1)
    row[led] = able[first]
    verdict = pd.Index(VERDICTS).get_indexer(outcome.joints["verdict"])
    # Among joints that fail the same minimum alike, strength decides.
    keys = [-outcome.joints["strength_ratio"].fillna(0).to_numpy(), -pick(ratio, row, 0.0), ~pick(strength, row, False)]
    texts = {name: pick(checks[name].to_numpy(dtype=object), row, "") for name in ("check", "direction")}
    rank = np.argsort(np.lexsort([*keys, ~pick(fails, row, False), verdict]))
    return pd.DataFrame(texts | {"ratio": pick(ratio, row), "row": row, "rank": rank})


def worst_joints(outcome: Outcome, most: int) -> list[list[int]]:
    """Rows of `outcome.joints`. Those that would read alike share a list, so that one detail does not hide the rest."""
    leading = leading_checks(outcome)
    leading = leading[leading["row"] >= 0].sort_values("rank")
    joints = outcome.joints.iloc[leading.index]
    keys = zip(joints["position"], joints["verdict"], leading["check"], map(ratio_text, leading["ratio"]), strict=True)
    alike: dict[tuple[str, ...], list[int]] = {}
    for row, key in zip(leading.index, keys, strict=True):
        alike.setdefault(key, []).append(row)
    return list(alike.values())[:most]
