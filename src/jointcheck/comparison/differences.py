"""What changed between two result folders."""

import io
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import pandas as pd

from jointcheck.arrays import Array
from jointcheck.checks.outcome import VERDICTS
from jointcheck.comparison.causes import causes_of_change
from jointcheck.errors import InputError, listing
from jointcheck.files import read_text
from jointcheck.joints.proximity import approaches
from jointcheck.messages import msg
from jointcheck.reports.tables.cells import as_written

SAME_PLACE = 50.0  # mm
LEAST_MOVE = 0.005
NOT_MADE = "not_made"  # the status of a check that one run lacks
_PLACE = ["x_mm", "y_mm", "z_mm"]


@dataclass(frozen=True)
class Differences:
    pairs: pd.DataFrame  # the joints of both runs, with the columns of joints.csv suffixed _old and _new
    added: pd.DataFrame
    removed: pd.DataFrame
    causes: pd.DataFrame  # by joint whose verdict changed, the check that did most to change it, where one did
    moved: pd.DataFrame  # of the checks that both runs make, the largest move first
    dropped: list[str]  # checks that only the old run made
    gained: list[str]  # checks that only the new run made


def find_differences(old_folder: Path, new_folder: Path) -> Differences:
    """Compare two result folders: the joints added and removed, the verdicts changed and the ratios moved."""
    old, new = (
        read_result_table(folder, "joints.csv", ["joint", "verdict"], _PLACE) for folder in (old_folder, new_folder)
    )
    old_rows, new_rows = _pair_joints(old, new)
    pairs = (
        old.iloc[old_rows]
        .reset_index(drop=True)
        .add_suffix("_old")
        .join(new.iloc[new_rows].reset_index(drop=True).add_suffix("_new"))
    )
    before, after = (
        read_result_table(folder, "checks.csv", ["joint", "check", "direction", "status"], ["ratio"])
        for folder in (old_folder, new_folder)
    )
    before["joint"] = before["joint"].map(dict(zip(pairs["joint_old"], pairs["joint_new"], strict=True))).astype(object)
    before, after = (table[table["joint"].isin(pairs["joint_new"])] for table in (before, after))
    both = before.merge(after, "outer", ["joint", "check", "direction"], suffixes=("_old", "_new"))
    both = both.fillna({"status_old": NOT_MADE, "status_new": NOT_MADE})
    statuses = both[["status_old", "status_new"]]
    idle = statuses.isin([NOT_MADE, "not_applicable"]).all(axis=1)
    with np.errstate(invalid="ignore"):
        both["move"] = abs(both["ratio_new"].to_numpy() - both["ratio_old"].to_numpy())
    made_before, made_now = (
        set(checks.loc[checks["status"] != "not_applicable", "check"]) for checks in (before, after)
    )
    differs = (both["move"] >= LEAST_MOVE) | ((both["status_old"] != both["status_new"]) & ~idle)
    # A check that one run lacks altogether is said once, and has a row only where it fails.
    shared = both["check"].isin(made_before & made_now) | (statuses == "fail").any(axis=1)
    return Differences(
        pairs,
        new.drop(new_rows),
        old.drop(old_rows),
        _causes(pairs, both),
        both[differs & shared].sort_values("move", ascending=False, kind="stable"),
        dropped=sorted(made_before - made_now),
        gained=sorted(made_now - made_before),
    )


def _causes(pairs: pd.DataFrame, checks: pd.DataFrame) -> pd.DataFrame:
    """Return, by joint whose verdict changed, the check that did most to change it."""
    changed = pairs[pairs["verdict_old"] != pairs["verdict_new"]].drop_duplicates("joint_new").set_index("joint_new")
    rows = checks[checks["joint"].isin(changed.index)]
    verdicts = changed.loc[rows["joint"], ["verdict_old", "verdict_new"]].to_numpy()
    statuses, ratios = (rows[[f"{name}_old", f"{name}_new"]].to_numpy() for name in ("status", "ratio"))
    return causes_of_change(rows, verdicts, statuses, ratios).drop_duplicates("joint").set_index("joint")


def read_result_table(folder: Path, name: str, texts: list[str], numbers: list[str]) -> pd.DataFrame:
    """Return these columns of one of the CSV files in a result folder."""

    def refusal(cause: str) -> InputError:
        remedy = msg("Give the --out folder of a run of `jointcheck check`, with its tables unedited.")
        return InputError(cause, f"{folder.name}/{name}", remedy=remedy)

    if not (folder / name).is_file():
        raise refusal(msg("there is no such file"))
    try:
        table = pd.read_csv(
            io.StringIO(read_text(folder / name)),
            dtype=object,
            keep_default_na=False,
            usecols=lambda column: column in texts + numbers,
        )
    except ValueError:
        raise refusal(msg("it is not a table of results")) from None
    if absent := [column for column in texts + numbers if column not in table]:
        raise refusal(msg("it is not a table of results (it has no column {columns})", columns=listing(absent)))
    table["joint"] = (
        table["joint"].map({cell: as_written(str(cell)) for cell in table["joint"].unique()}).astype(object)
    )
    for column in numbers:
        try:
            table[column] = [float(text or "nan") for text in table[column]]
        except (ValueError, TypeError):
            cause = msg("it is not a table of results (a value of {column} is no number)", column=column)
            raise refusal(cause) from None
    if "verdict" in table and not (
        table["verdict"].isin(VERDICTS).all() and np.isfinite(table[_PLACE].to_numpy(dtype=float)).all()
    ):
        raise refusal(msg("a row has no verdict or no coordinates"))
    return table


def _pair_joints(old: pd.DataFrame, new: pd.DataFrame) -> tuple[Array, Array]:
    """Return the rows of the joints that are the same in the old table and in the new.

    They are matched by place, since renumbering a model gives old labels to other joints. The rest are matched by name.
    """
    here, there = (table[_PLACE].to_numpy(dtype=float) for table in (old, new))
    near = approaches(here, here, there, there, SAME_PLACE)
    placed = pd.DataFrame({"old": near.a, "new": near.b, "gap": near.gap}).sort_values("gap", kind="stable")
    placed = placed.drop_duplicates("old").drop_duplicates("new")
    named = (
        old.drop(placed["old"])
        .reset_index(names="old")
        .merge(new.drop(placed["new"]).reset_index(names="new"), on="joint")
    )
    pairs = pd.concat([placed[["old", "new"]], named[["old", "new"]]]).sort_values("new")
    return pairs["old"].to_numpy(dtype=int), pairs["new"].to_numpy(dtype=int)
