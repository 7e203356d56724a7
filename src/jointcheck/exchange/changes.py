"""Lists what a run would change in the model: the sizes, the scheduled bars, and groups of the failing joints."""

import math
from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from jointcheck.calculation.basis import DETAILED
from jointcheck.checks.outcome import Outcome
from jointcheck.exchange.objects import failing_by_check, names_by_key, nodes_at
from jointcheck.messages import msg
from jointcheck.model.changes import BarSize, BeamAreas, Changes, ColumnCage, Group, MemberChange
from jointcheck.rebar.bars import BeamBars, ColumnBars, are_named, area_of, centroid_of
from jointcheck.rebar.matching import Entry
from jointcheck.rebar.notation import Bar

ANY_CHECK = "failing"  # the subject of the group of all the failing joints

_MAIN_BARS = {"bars", "top", "bottom"}  # fields of the schedule

_IN_DOUBT = msg("The bars are not written while the schedule has an open question or a problem there.")
_PARTLY_KNOWN = msg(
    "The bars are not written, as the schedule leaves out their cover, layout or grade, or a part of a beam."
)
_RUNS_THROUGH = msg("The bars are not written for a beam that runs through a joint, as a section holds only two ends.")


class ScheduledEnd(NamedTuple):
    """A member's end, with what the schedule says of it and the bars that were checked there."""

    end: str  # i, j, or empty where the member runs through the joint
    entry: Entry
    bars: ColumnBars | BeamBars


def scheduled_ends(outcome: Outcome) -> dict[str, list[ScheduledEnd]]:
    """Return the ends that the checks read of each member that has scheduled bars, by its key."""
    keys, by_member = outcome.frame.members["member"].to_numpy(), defaultdict(list)
    for member, end in _checked_ends(outcome):
        if member >= 0:
            by_member[keys[member]].append(end)
    return {key: ends for key, ends in by_member.items() if any(_MAIN_BARS & end.entry.values.keys() for end in ends)}


def _checked_ends(outcome: Outcome) -> Iterator[tuple[int, ScheduledEnd]]:
    joints = outcome.joint_set
    checked, beams = joints.joints.exempt == "", joints.beams
    for ends, at_joint in ((joints.lower, checked), (joints.upper, checked), (beams, checked[beams.joint])):
        for row in np.flatnonzero(at_joint):
            yield ends.member[row], ScheduledEnd(str(ends.end[row]), ends.entry[row], ends.bars[row])
    for row in np.flatnonzero(checked[beams.joint] & np.isin(beams.far_end, ("column", "wall"))):
        yield beams.far_member[row], ScheduledEnd(str(beams.far_side[row]), beams.far_entry[row], beams.far_bars[row])


def changes_of(outcome: Outcome) -> tuple[Changes, dict[str, list[str]]]:
    """Return the changes, and the members whose scheduled bars are held back, by the sentence that says why."""
    names, ends = names_by_key(outcome.model.members, "member"), scheduled_ends(outcome)
    resized = {key: size for size in outcome.sizes.values() if size.differs for key in size.members}
    changes, held_back = [], defaultdict(list)
    for member in outcome.frame.members.itertuples():
        reason = _why_held_back(ends.get(member.member, []))
        if reason:
            held_back[reason].append(member.member)
        bars = _bars_of(ends[member.member]) if member.member in ends and not reason else None
        size = member.depth, member.width
        *old_size, old_fc = resized[member.member].modelled if member.member in resized else (*size, member.fc)
        if bars or member.member in resized:
            new_size = tuple(old_size) != size
            name = names[member.member]
            changes.append(
                MemberChange(name, member.section, member.material, *size, member.fc, old_fc, new_size, bars)
            )
    return Changes(tuple(changes), tuple(_groups(outcome))), dict(held_back)


def _why_held_back(ends: list[ScheduledEnd]) -> str:
    """Bars that are in the model count as drawn, so nothing that was assumed or is in doubt may go there."""
    if any(end.entry.problems or _has_spare_legs(end.bars) for end in ends):
        return _IN_DOUBT
    if not all(
        _MAIN_BARS & end.entry.values.keys() and end.bars.basis == DETAILED and are_named(end.bars) for end in ends
    ):
        return _PARTLY_KNOWN
    if any(isinstance(end.bars, BeamBars) and not end.end for end in ends):
        return _RUNS_THROUGH
    return ""


def _has_spare_legs(bars: ColumnBars | BeamBars) -> bool:
    if not isinstance(bars, ColumnBars) or not bars.along_depth:
        return False
    return bars.legs_along_depth > bars.along_width or bars.legs_along_width > bars.along_depth


def _bars_of(ends: list[ScheduledEnd]) -> ColumnCage | BeamAreas:
    if isinstance(ends[0].bars, ColumnBars):
        return _cage(ends[0].bars)
    return _areas({end.end: end.bars for end in ends if isinstance(end.bars, BeamBars)})


def _size_of(bar: Bar) -> BarSize:
    return BarSize(bar.diameter, bar.area)


def _cage(bars: ColumnBars) -> ColumnCage:
    assert bars.bar and bars.corner
    return ColumnCage(
        number=bars.number,
        along_depth=bars.along_depth,
        along_width=bars.along_width,
        bar=_size_of(bars.bar),
        corner=_size_of(bars.corner),
        clear_cover=bars.cover,
        cover_to_bar_centre=bars.edge,
        hoop=_size_of(bars.hoops.bar) if bars.hoops else None,
        hoop_spacing=bars.hoops.spacing if bars.hoops else math.nan,
        legs_along_depth=bars.legs_along_depth,
        legs_along_width=bars.legs_along_width,
        spiral=bars.spiral,
        fy=bars.fy,
        fyt=bars.fyt,
    )


def _areas(by_end: dict[str, BeamBars]) -> BeamAreas:
    """Return the areas at both ends. A section has one cover and one grade, so it takes the weaker end's."""
    top, bottom = ({end: area_of(getattr(bars, face)) for end, bars in by_end.items()} for face in ("top", "bottom"))
    ends = list(by_end.values())
    has_cover = all(math.isfinite(bars.cover) for bars in ends)
    return BeamAreas(
        top_i=top.get("i", math.nan),
        bottom_i=bottom.get("i", math.nan),
        top_j=top.get("j", math.nan),
        bottom_j=bottom.get("j", math.nan),
        top_cover=max(centroid_of(bars.top) for bars in ends) if has_cover else math.nan,
        bottom_cover=max(centroid_of(bars.bottom) for bars in ends) if has_cover else math.nan,
        fy=min(bars.fy for bars in ends),
        fyt=float(np.fmin.reduce([bars.fyt for bars in ends])),
    )


def _groups(outcome: Outcome) -> Iterator[Group]:
    by_check = failing_by_check(outcome.checks)
    if not by_check:
        return
    frame, names = outcome.frame, names_by_key(outcome.model.members, "member")
    any_check = [joint for joints in by_check.values() for joint in joints]
    failing = outcome.joints["joint"].isin(any_check).to_numpy()
    node_of = dict(zip(np.flatnonzero(failing), nodes_at(outcome.model, outcome.joints[failing]), strict=True))
    for subject, joints in {ANY_CHECK: any_check, **by_check}.items():
        rows = np.flatnonzero(outcome.joints["joint"].isin(joints))
        columns = [*frame.lower["member"].iloc[rows], *frame.upper["member"].iloc[rows]]
        members = sorted({*columns, *frame.beams.loc[frame.beams["joint"].isin(rows), "member"]} - {-1})
        nodes = tuple(node for row in rows if (node := node_of[row]))
        yield Group(subject, nodes, tuple(names[key] for key in frame.members["member"].iloc[members]))
