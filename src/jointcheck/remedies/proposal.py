"""What `design` or `fix` found, as the reports read it."""

from dataclasses import dataclass

import pandas as pd

from jointcheck.checks.outcome import Outcome
from jointcheck.messages import msg

REMEDY_COLUMNS = [
    "joint",
    "check",
    "remedy",
    "ratio_before",
    "ratio_after",
    "needs_reanalysis",
    "direction",
    "kind",
    "applied",
    "member",
    "before",
    "after",
    "group",
]
GROUP_COLUMNS = [
    "group",
    "kind",
    "section",
    "stories",
    "members",
    "before",
    "after",
    "joints_cleared",
    "checks_cured",
    "added_steel_kg",
    "applied",
    "needs_reanalysis",
]
# The words for each `kind` of remedy.
KIND_WORDS = {
    "real_bars": msg("real bars"),
    "column_bars": msg("column bars"),
    "column_hoops": msg("column hoops"),
    "joint_hoops": msg("joint hoops"),
    "hoop_zone": msg("hoop zone"),
    "smaller_bars": msg("smaller bars"),
    "headed_bars": msg("headed bars"),
    "less_beam_steel": msg("less beam steel"),
    "more_beam_steel": msg("more beam steel"),
    "stirrups": msg("stirrups"),
    "joint_stirrups": msg("joint stirrups"),
    "larger_column": msg("larger column"),
    "wider_beam": msg("wider beam"),
    "higher_fc": msg("higher fc"),
    "doubler": msg("doubler"),
    "continuity_plates": msg("continuity plates"),
}


@dataclass(frozen=True)
class Proposal:
    """`remedies` has a row per failing check and remedy. `remedy` is a sentence; `member`, `before` and `after` say
    the same in a drawing's few words, and are empty where `kind` is "none": nothing works, and `remedy` says why.
    `applied` remedies are in `schedule`; the others are alternatives. `groups` has the remedies as they are issued, the
    best first. `after` is the building checked with `schedule`, whose sheets are lists of rows under a header row.
    Beyond the columns of remedies.csv, `remedies` has `members`: all of those that `member` lists the first of.
    """

    remedies: pd.DataFrame
    groups: pd.DataFrame
    schedule: dict[str, list[list[object]]]
    after: Outcome
    notes: tuple[str, ...]
    sizes: pd.DataFrame  # as sizes.csv
    resized: Outcome | None  # the building checked with `schedule` and `sizes`, where the search changed those
