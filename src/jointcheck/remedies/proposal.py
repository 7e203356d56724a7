"""What `fix` found, as the reports read it."""

from dataclasses import dataclass

import pandas as pd

from jointcheck.checks.outcome import Outcome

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


@dataclass(frozen=True)
class Proposal:
    """`remedies` has a row per failing check and remedy. `remedy` is a sentence; `member`, `before` and `after` say
    the same in a drawing's few words, and are empty where `kind` is "none": nothing works, and `remedy` says why.
    `applied` remedies are in `schedule`; the others are alternatives. `groups` has the remedies as they are issued, the
    best first. `after` is the building checked with `schedule`, whose sheets are lists of rows under a header row.
    """

    remedies: pd.DataFrame
    groups: pd.DataFrame
    schedule: dict[str, list[list[object]]]
    after: Outcome
    notes: tuple[str, ...]
