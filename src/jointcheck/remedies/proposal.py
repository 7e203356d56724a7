"""What `design` or `fix` found, as the reports read it."""

from dataclasses import dataclass

import pandas as pd

from jointcheck.checks.outcome import Outcome
from jointcheck.messages import msg
from jointcheck.rebar.bars import are_named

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


SIZE_GROUP_COLUMNS = ["kind", "members", "stories", "before", "after", "count"]


@dataclass(frozen=True)
class Proposal:
    """A proposed schedule and sizes, with the checks that prove them.

    `remedies` has a row for each failing check and remedy. Its `remedy` is a sentence. Its `member`, `before` and
    `after` say the same in a drawing's few words. They are empty where `kind` is "none", and `remedy` then says why
    nothing works. An `applied` remedy is in `schedule`, and the others need `sizes`. Beyond the columns of
    remedies.csv, `members` has all the members of which `member` lists the first.
    """

    remedies: pd.DataFrame
    groups: pd.DataFrame  # the remedies as they are issued, the best first
    schedule: dict[str, list[list[object]]]  # sheets of rows, under a header row
    before: Outcome  # the building that the search started from
    after: Outcome  # the building with `schedule`, at the sizes that it had before
    resized: Outcome | None  # the building with `schedule` and `sizes`, where there are new sizes
    sizes: pd.DataFrame  # as sizes.csv
    size_groups: pd.DataFrame  # the new sizes in short: a row for each group of stacks and range of storeys
    framing: tuple[str, ...]  # changes to the framing, for what no size or bar can cure
    notes: tuple[str, ...]
    short_notes: tuple[str, ...]  # the notes that matter most, without their lists of names

    @property
    def answer(self) -> Outcome:
        """Return the building as it is proposed, at its new sizes if it has any."""
        return self.resized or self.after

    @property
    def cleared(self) -> tuple[str, ...]:
        """Return the names of the joints that failed before, and that do not fail in the answer."""
        return tuple(self.answer.joint_set.joints.joint[sorted(cleared_joints(self.before, self.answer))])


def failures(outcome: Outcome) -> set[tuple[int, str, str]]:
    """Return the row of the joint, the check and the direction of each failure."""
    failed = outcome.checks.loc[outcome.checks["status"] == "fail", ["joint_row", "check", "direction"]]
    return set(failed.itertuples(index=False, name=None))


def failing_joints(outcome: Outcome) -> set[int]:
    return {row for row, _, _ in failures(outcome)}


def blank_joints(outcome: Outcome) -> set[int]:
    """Return the concrete joints that have a beam with no bars. Nothing shows that their failures are cured."""
    beams = outcome.joint_set.beams
    is_blank = [
        kind == "concrete" and not are_named(bars) for kind, bars in zip(beams.material_kind, beams.bars, strict=True)
    ]
    return set(beams.joint[is_blank].tolist()) & set(outcome.joint_set.rows_of("concrete").tolist())


def cleared_joints(before: Outcome, after: Outcome) -> set[int]:
    return failing_joints(before) - failing_joints(after) - blank_joints(after)
