"""Finds which of the checks that differ between runs change a joint's verdict."""

import numpy as np
import pandas as pd

from jointcheck.arrays import Array
from jointcheck.reports.common.ranking import STRENGTH_CHECKS


def causes_of_change(checks: pd.DataFrame, verdicts: Array, statuses: Array, ratios: Array) -> pd.DataFrame:
    """Return the rows of `checks` that explain a change of verdict, the most important first.

    The arrays have a row for each row of `checks`, and a column for each run. A check that is not made explains nothing
    where the joint would be incomplete, or would fail, without it.
    """
    failure = (statuses == "fail").any(axis=1) & (verdicts != "fail").any(axis=1)
    unmade = ((statuses == "not_checked") & (verdicts == "incomplete")).any(axis=1)
    gap = unmade & ~np.isin(verdicts, ("fail", "incomplete")).all(axis=1)
    highest = np.nan_to_num(ratios.astype(float)).max(axis=1, initial=0)
    order = np.lexsort([-highest, ~checks["check"].isin(STRENGTH_CHECKS).to_numpy(), ~failure])
    return checks.iloc[order[(failure | gap)[order]]]
