"""Where the bars as drawn do not fit in their joint. `checks.fit` keeps such a joint from passing.

The table has a row for each finding at each joint whose main bars are all as drawn:

- `finding`: one of the kinds in `placement.findings`.
- `direction`, `member`, `bars`: the beam, and its `top` or `bottom` bars; or the column, with neither.
- `found`, `needed`, `unit`: the figures of the `note`.
- `joint_row`, which is not written to clearances.csv.
"""

from collections.abc import Collection, Iterator, Sequence
from functools import cache
from typing import Any

import numpy as np
import pandas as pd

from jointcheck.arrays import Array, as_objects, text_column
from jointcheck.calculation.working import Calculation
from jointcheck.gathering.jointset import JointSet
from jointcheck.messages import msg
from jointcheck.placement import findings as kinds
from jointcheck.placement.findings import Finding
from jointcheck.placement.joints import JointMembers
from jointcheck.placement.members import Joint
from jointcheck.placement.placing import Placement, placements_to_try
from jointcheck.placement.reach import place_for_hooks, short_hooks
from jointcheck.rebar.bars import BeamBars, describe_layers

CLEARANCE_COLUMNS = ["joint", "finding", "direction", "member", "bars", "found", "needed", "unit", "note"]
AWAITING = msg("No bars fit at the modelled sizes. The folder resized has its detail, at those of sizes.csv.")


class Placements:
    """The placed bars of each joint, by its row in a joint set. Joints that are alike are placed only once."""

    def __init__(
        self, joints: JointSet, checks: pd.DataFrame, calculations: list[Calculation], awaiting: Collection[int] = ()
    ) -> None:
        """Group the joints that are alike. Those in `awaiting` need other sizes, and have no bars at these."""
        self.joints, self.members, self.awaiting = joints, JointMembers(joints), awaiting
        first, kind = self.members.alike()
        self.like: list[int] = first[kind].tolist()  # the first row that is like each
        self._placed: dict[int, Placement | None] = {}
        self._in_doubt: dict[tuple[int, tuple[float, ...]], bool] = {}
        self._drawn = {row: self.members.as_drawn(row) for row in first.tolist()}
        self.hook_lengths = _hook_lengths(joints, checks, calculations)
        self._longest = np.zeros_like(self.hook_lengths)  # by first row, of all the joints that are like it
        np.maximum.at(self._longest, first[kind], self.hook_lengths)

    def __getitem__(self, row: int) -> Placement | None:
        """Return the joint's placed bars, or None if it is no concrete joint.

        Token bars are placed where the real bars are not known.
        """
        first = self.like[row]
        if first not in self._placed:
            joint = self.members.joint(first)
            self._placed[first] = joint and self._place(joint, first)
        return self._placed[first]

    def _place(self, joint: Joint, row: int) -> Placement:
        """Place the joint's bars: for the longest hooks needed if they are as drawn, else in the first arrangement."""
        if not self._drawn[row]:
            return next(placements_to_try(joint))
        return place_for_hooks(joint, tuple(self._longest[row].tolist()), self._joint_depths(row))

    def _joint_depths(self, row: int) -> tuple[float, ...]:
        """Return the joint's depth hc along each of its two axes."""
        return tuple(self.joints.planes.hc[2 * row : 2 * row + 2].tolist())

    def short_hooks(self, placement: Placement, row: int, lengths: Sequence[float]) -> Iterator[Finding]:
        """Yield a finding for each placed hook that is shorter than `lengths`, which is in bar diameters by axis."""
        return short_hooks(placement, lengths, self._joint_depths(row))

    def is_in_doubt(self, row: int) -> bool:
        """Return whether the joint's bars, as drawn, have an obstruction or a short hook."""
        key = self.like[row], tuple(self.hook_lengths[row].tolist())
        if key not in self._in_doubt:
            placement = self.as_drawn(key[0])
            self._in_doubt[key] = bool(placement and (placement.obstructions or any(self.short_hooks(placement, *key))))
        return self._in_doubt[key]

    def is_drawn(self, row: int) -> bool:
        """Return whether all the joint's main bars are as drawn, and the joint is not waiting for other sizes."""
        return self._drawn[self.like[row]] and row not in self.awaiting

    def as_drawn(self, row: int) -> Placement | None:
        """Return the joint's placed bars if they are all as drawn, else None."""
        return self[row] if self.is_drawn(row) else None


def _passed_hooks(checks: pd.DataFrame) -> pd.DataFrame:
    """Return the joint, direction, calculation and row of each hook length check that passes."""
    passed = (checks["check"] == "hook_length") & (checks["status"] == "pass")
    return checks.loc[passed, ["joint_row", "direction", "calculation", "row"]]


def _hook_lengths(joints: JointSet, checks: pd.DataFrame, calculations: list[Calculation]) -> Array:
    """Return, by joint and axis, the hook length that the anchorage check needs, in bar diameters.

    It is zero unless that check passes.
    """
    lengths, directions = np.zeros((len(joints), 2)), joints.planes.direction

    @cache
    def length_in_diameters(number: int) -> Array:
        """Return the length that one bar needs, in diameters, for each row of the calculation `number`.

        The check's demand also has the room that outer layers take, which the placement measures for itself.
        """
        calc = calculations[number]
        nested = any(step.symbol == "l_bar" for step in calc.steps)
        return np.asarray((calc.recorded("l_bar").value if nested else calc.demand) / calc.recorded("db").value)

    for joint, direction, calculation, row in _passed_hooks(checks).to_numpy():
        lengths[joint, int(direction != directions[2 * joint])] = length_in_diameters(calculation)[row]
    return np.nan_to_num(lengths)


def note_short_hooks(clearances: pd.DataFrame, checks: pd.DataFrame, calculations: list[Calculation]) -> None:
    """Add a note to the anchorage check's row and working where a placed hook is shorter than the length checked."""
    short = clearances[clearances["finding"] == kinds.SHORT_HOOK]
    if short.empty:
        return
    worst = short.iloc[np.argsort((short["needed"] - short["found"]).to_numpy(), kind="stable")]
    note_by_plane = {
        (row.joint_row, row.direction): msg(
            "{ratio:.3f} as placed in beam {label}: {finding}",
            ratio=row.needed / row.found,
            label=row.member,
            finding=row.note,
        )
        for row in worst.itertuples()
    }
    notes, passed = as_objects(checks["note"]).copy(), _passed_hooks(checks)
    for place_in_table, (joint, direction, calculation, row) in zip(
        checks.index.get_indexer(passed.index), passed.to_numpy(), strict=True
    ):
        if text := note_by_plane.get((joint, direction)):
            calc = calculations[calculation]
            calc.extend_note(np.arange(len(calc)) == row, text)
            notes[place_in_table] = calc.note[row]
    checks["note"] = text_column(notes)


def tabulate_clearances(placements: Placements) -> pd.DataFrame:
    """Return the table of clearances.csv: a row for each finding in each joint's placed bars."""
    joints, rows = placements.joints, list[tuple[Any, ...]]()
    directions, names, labels = joints.planes.direction.reshape(-1, 2).tolist(), joints.joints.joint, joints.beams.label

    @cache
    def describe_findings(first: int, lengths: tuple[float, ...]) -> list[tuple[Finding, str, str]]:
        """Return each finding at the joint `first`, with its direction and its note."""
        placement, described = placements.as_drawn(first), []
        if not placement:
            return []
        short = placements.short_hooks(placement, first, lengths)
        for finding in dict.fromkeys((*placement.findings, *short)):
            if finding.beam < 0:
                described.append((finding, "", _column_note(finding)))
            else:
                beam = placements.members.beam_rows(first)[finding.beam]
                direction = directions[first][int(joints.beams.face[beam]) % 2]
                described.append((finding, direction, _beam_note(finding, joints.placed_bars[beam])))
        return described

    for row, first in enumerate(placements.like):
        if row in placements.awaiting:
            rows.append(
                (names[row], kinds.AWAITING, "", joints.lower.label[row], "", np.nan, np.nan, "", AWAITING, row)
            )
            continue
        for finding, direction, note in describe_findings(first, tuple(placements.hook_lengths[row].tolist())):
            if finding.beam < 0:
                member, face = (joints.upper if finding.kind == kinds.STARTERS else joints.lower).label[row], ""
            else:
                member, face = (
                    labels[placements.members.beam_rows(row)[finding.beam]],
                    ("top", "bottom")[finding.bottom],
                )
            unit = "bars" if finding.kind in (kinds.CLASH, kinds.STARTERS, kinds.BUNDLED) else "mm"
            figures = round(finding.found, 1), round(finding.needed, 1)
            rows.append((names[row], finding.kind, direction, member, face, *figures, unit, note, row))
    table = pd.DataFrame(rows, columns=[*CLEARANCE_COLUMNS, "joint_row"])
    return table.assign(note=text_column([row[-2] for row in rows]), joint_row=table["joint_row"].astype(int))


def _column_note(finding: Finding) -> str:
    """Return the sentence that describes a finding in a column's starter bars or in the joint's hoops."""
    if finding.kind == kinds.STARTERS:
        return msg("{found} bars of the column above start on beam bars, and must shift", found=finding.found)
    return msg(
        "The beam bars keep two joint hoops {found:.0f} mm apart, against a spacing of {needed:.0f} mm",
        found=finding.found,
        needed=finding.needed,
    )


def _beam_note(finding: Finding, steel: BeamBars) -> str:
    """Return the sentence that describes a finding in a beam's top or bottom bars."""
    text = describe_layers(steel.bottom if finding.bottom else steel.top)
    bars = msg("Bottom {bars}", bars=text) if finding.bottom else msg("Top {bars}", bars=text)
    values = {"bars": bars, "found": finding.found, "needed": finding.needed}
    if finding.kind == kinds.CLASH and finding.found >= finding.needed:
        return msg("{bars}: they clash with other bars where a skew beam enters", bars=bars)
    return {
        kinds.CLASH: msg("{bars}: they clash; there is room for {found:.0f} of a layer's {needed:.0f}", **values),
        kinds.TIGHT_GAP: msg("{bars}: gaps of {found:.1f} mm, where {needed:.1f} mm is needed", **values),
        kinds.LONG_TAIL: msg("{bars}: the hook is {needed:.0f} mm high, and the joint has {found:.0f} mm", **values),
        kinds.BUNDLED: msg("{bars}: {found:.0f} of a layer's {needed:.0f} pass only if tied in pairs", **values),
        kinds.LEANING: msg("{bars}: lean the tails by up to {found:.0f} mm, to pass the opposite bars", **values),
        kinds.MOVED: msg("{bars}: they lie {found:.0f} mm further in than checked, to clear other bars", **values),
        kinds.SHORT_HOOK: msg("{bars}: a nested hook reaches {found:.0f} mm, and needs {needed:.0f} mm", **values),
    }[finding.kind]
