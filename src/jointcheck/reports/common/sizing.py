"""The joints' limits as the reports show them: the tightest first, and the columns that are too small."""

from itertools import islice
from typing import NamedTuple

import pandas as pd

from jointcheck.arrays import Array
from jointcheck.checks.limits import USUAL_BOTTOM, USUAL_TOP
from jointcheck.checks.outcome import Outcome
from jointcheck.messages import msg
from jointcheck.once import once_per_object

LIMITS_HEADING = msg("Most beam steel that the joints can take")
SMALL_COLUMNS_HEADING = msg("Columns too small for usual beam steel")
LIMITS_NOTE = msg(
    "The most steel is the top of one beam plus the bottom of the other, or one face of a lone beam. Usual steel "
    "is {top:g} % of b d at the top and {bottom:g} % at the bottom. A limit is not a pass.",
    top=100 * USUAL_TOP,
    bottom=100 * USUAL_BOTTOM,
)


class SmallColumn(NamedTuple):
    size: str
    size_needed: str
    rows: Array  # of `outcome.joints`


@once_per_object
def ranked_limits(outcome: Outcome) -> pd.DataFrame:
    """Return `outcome.limits`, the tightest first, with two more columns.

    `too_small` says that usual steel needs a larger column. `leads` says that the beams' bars are not drawn yet.
    """
    checks, limits = outcome.checks, outcome.limits
    # A joint whose shear is waived shows its drawn bars in another check.
    of_beam_bars = (checks["check"] == "joint_shear") | (checks["check"] == "beam_bar_spacing")
    drawn = checks[of_beam_bars & (checks["basis"] == "detailed")]
    keys = ["joint_row", "direction"]
    limits = limits.assign(
        too_small=limits["column_for_usual_steel"] != "",
        leads=~pd.MultiIndex.from_frame(limits[keys]).isin(pd.MultiIndex.from_frame(drawn[keys])),
    )
    return limits.sort_values("usual_ratio", ascending=False, kind="stable", ignore_index=True)


@once_per_object
def leading_limits(outcome: Outcome) -> pd.DataFrame:
    """Return the limit in the tighter direction of each joint whose beam bars are not drawn yet."""
    limits = ranked_limits(outcome)
    return limits[limits["leads"]].drop_duplicates("joint_row")


def alike_limits(outcome: Outcome, most: int) -> list[pd.DataFrame]:
    """Return at most `most` groups of the leading limits, each with the same column size and most steel."""
    groups = leading_limits(outcome).groupby(["column", "most_steel_mm2", "most_steel_percent"], sort=False)
    return [group for _, group in islice(groups, most)]


@once_per_object
def small_columns(outcome: Outcome) -> list[SmallColumn]:
    """Return the column sizes that are too small for usual steel where bars are not drawn yet, the tightest first."""
    limits = leading_limits(outcome)
    groups = limits[limits["too_small"]].groupby(["column", "column_for_usual_steel"], sort=False)
    return [
        SmallColumn(group["column"].iat[0], group["column_for_usual_steel"].iat[0], group["joint_row"].to_numpy())
        for _, group in groups
    ]


def bar_text(size: float) -> str:
    """Return the largest bar that fits as text, such as "D25"; "none fits" for zero, and empty for NaN."""
    return "" if pd.isna(size) else f"D{size:g}" if size else msg("none fits")
