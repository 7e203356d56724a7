"""The levels, ends and places of a joint's beam bars, chosen so that they clear the cage and one another."""

import math
from itertools import pairwise
from typing import NamedTuple

from jointcheck.placement.crossing import taken_by
from jointcheck.placement.findings import BUNDLED, CLASH, LEANING, LONG_TAIL, OBSTRUCTIONS, TIGHT_GAP, Finding
from jointcheck.placement.hooks import TOUCH
from jointcheck.placement.lanes import Span, free_spans, nearest, packed, widest_pitch, with_pairs
from jointcheck.placement.leaning import can_lean_past, set_leans
from jointcheck.placement.members import Joint, evenly, gap_for, spread
from jointcheck.placement.nesting import NESTED, OTHER_WAYS, SIDE_BY_SIDE, Nesting, set_ends
from jointcheck.placement.passage import beside_crossties, room_across
from jointcheck.placement.runs import Run, runs_of
from jointcheck.sections.hooks import hook_height

# 25.6.1 of ACI 318: no larger bar is bundled in a beam, and a pair is spaced as one bar of its area.
_LARGEST_BUNDLED = 36.0


class Arrangement(NamedTuple):
    """A joint's layers of beam bars with their places, and the findings that arranging them gave."""

    runs: tuple[Run, ...]
    findings: tuple[Finding, ...]


def arrange(joint: Joint, outer_axis: int, side_by_side: bool = False) -> Arrangement:
    """Choose the level, end and places of every layer of a joint's beam bars, and report what does not fit.

    The bottom bars' hooks nest inside the top bars', unless they are to stand side by side or only fit otherwise. The
    bars along `outer_axis` lie outside those that cross them.
    """
    runs = _runs_with_ends(joint, outer_axis, nesting := SIDE_BY_SIDE if side_by_side else NESTED)
    # A skew bar's hook is in the way only once it has a place, so there a second round can improve on the first.
    for _ in range(1 if all(run.square for run in runs) else 2):
        findings = [finding for run in runs if (finding := _set_places(joint, run, runs, outer_axis, nesting))]
    usual = Arrangement(tuple(runs), (*findings, *(long_tails := long_tails_of(joint, runs))))
    if side_by_side or not any(map(_obstructs, findings)):
        return usual
    if long_tails or not any(run.hooked for run in runs) or not _hooks_have_lanes(joint, runs):
        return usual  # no other nesting could clear it
    return next(filter(None, (_arrange_if_clear(joint, outer_axis, nesting) for nesting in OTHER_WAYS)), usual)


def can_be_cleared(joint: Joint, outer_axis: int) -> bool:
    """Return whether `arrange` would find no obstruction. This gives up sooner than `arrange` does."""
    runs = runs_of(joint, outer_axis)
    if long_tails_of(joint, runs) or not _hooks_have_lanes(joint, runs):
        return False
    ways = (NESTED, *OTHER_WAYS) if any(run.hooked for run in runs) else (NESTED,)
    return any(_arrange_if_clear(joint, outer_axis, nesting) for nesting in ways)


def _obstructs(finding: Finding) -> bool:
    """Return whether the finding means that the bars cannot be placed as drawn."""
    return finding.kind in OBSTRUCTIONS


def _runs_with_ends(joint: Joint, outer_axis: int, nesting: Nesting) -> list[Run]:
    """Return the joint's runs in the order in which they take their places, each with its end set."""
    runs = sorted(runs_of(joint, outer_axis), key=nesting.order)
    set_ends(joint.cage, runs, nesting)
    return runs


def long_tails_of(joint: Joint, runs: list[Run]) -> list[Finding]:
    """Return a finding for each hooked run whose tail is longer than the joint's height leaves room for."""
    top = joint.top - joint.top_cover
    rooms = ((run, top - run.level if run.bottom else run.level - joint.soffit) for run in runs if run.hooked)
    return [
        Finding(LONG_TAIL, run.beam, run.bottom, room, hook_height(run.diameter))
        for run, room in rooms
        if hook_height(run.diameter) > room
    ]


def _hooks_have_lanes(joint: Joint, runs: list[Run]) -> bool:
    """Return whether the cage alone, with no other beam bars, has room for each layer of hooked bars."""
    for run in (run for run in runs if run.hooked and run.square):
        (low, high), taken = room_across(joint.cage, run.angle, run.within, run.diameter, True)
        free = free_spans(low, high, [*taken, *beside_crossties(joint.cage, run.angle, run.end, run.diameter)])
        if len(packed(free, run.diameter + gap_for(run.diameter, joint.aggregate))) < run.number:
            return False
    return True


def _arrange_if_clear(joint: Joint, outer_axis: int, nesting: Nesting) -> Arrangement | None:
    """Return the arrangement with this nesting of the hooks, or None as soon as it meets an obstruction."""
    runs, findings = _runs_with_ends(joint, outer_axis, nesting), []
    if not all(run.square for run in runs):
        # A skew bar's hook is in the way only once it has a place, so every run is first placed once.
        for run in runs:
            _set_places(joint, run, runs, outer_axis, nesting)
    for run in runs:
        if finding := _set_places(joint, run, runs, outer_axis, nesting, give_up=True):
            if _obstructs(finding):
                return None
            findings.append(finding)
    if nesting.leaning and not set_leans(joint.cage, runs, outer_axis):
        return None
    findings += [Finding(LEANING, run.beam, run.bottom, max(map(abs, run.leans)), 0) for run in runs if run.leans]
    return Arrangement(tuple(runs), tuple(findings))


def _free_room(joint: Joint, run: Run, runs: list[Run], outer_axis: int, nesting: Nesting, gap: float) -> list[Span]:
    """Return the stretches across the run where the centres of its bars can lie, clear of the cage and other runs."""
    (low, high), of_cage = room_across(joint.cage, run.angle, run.within, run.diameter, run.anchorage != "through")
    taken, avoided = list(of_cage), list[Span]()  # the second are kept clear of only where there is room
    for other in (other for other in runs if other is not run):
        spans = avoided if nesting.leaning and can_lean_past(run, other) else taken
        spans += taken_by(other, run, outer_axis, nesting.leaning)
    if run.hooked:
        taken += beside_crossties(joint.cage, run.angle, run.end, run.diameter)
    free = free_spans(low, high, taken)
    for more in filter(None, (avoided, under_starters(joint, run))):
        if len(packed(clear := free_spans(low, high, taken + more), run.diameter + gap)) >= run.number:
            free, taken = clear, taken + more
    return free


def _set_places(
    joint: Joint, run: Run, runs: list[Run], outer_axis: int, nesting: Nesting, give_up: bool = False
) -> Finding | None:
    """Set the places of one run's bars. Return a finding if they clash, are too close or are bundled, or else None.

    With `give_up`, hooked bars that lack room are reported as a clash at once, and their places are not set.
    """
    gap = gap_for(run.diameter, joint.aggregate)
    free = _free_room(joint, run, runs, outer_axis, nesting, gap)
    if give_up and run.hooked and (room := len(packed(free, run.diameter + gap, most=run.number))) < run.number:
        return Finding(CLASH, run.beam, run.bottom, room, run.number)
    pitch = widest_pitch(free, run.number, run.diameter + gap)
    wanted = _preferred_places(run, runs)
    in_beam = (run.within[1] - run.within[0] - run.diameter) / max(run.number - 1, 1)
    if run.anchorage == "through" and pitch < run.diameter + gap <= in_beam and run.diameter <= _LARGEST_BUNDLED:
        run.places = with_pairs(free, run.number, run.diameter, gap_for(math.sqrt(2) * run.diameter, joint.aggregate))
        if run.places:
            pairs = sum(b - a < run.diameter + TOUCH for a, b in pairwise(run.places))
            return Finding(BUNDLED, run.beam, run.bottom, 2 * pairs, run.number)
    if pitch < run.diameter - TOUCH / 3:
        run.places = wanted
        return Finding(CLASH, run.beam, run.bottom, len(packed(free, run.diameter + gap)), run.number)
    run.places = list(nearest(tuple(free), pitch - 1e-4, tuple(wanted)))
    if nesting.side_by_side and run.hooked and not run.bottom:
        # To one side of each gap between the column's bars, which leaves the other side for the bottom bars.
        run.places = evenly(packed(free, pitch - 1e-4), run.number)
    pitch = min(pitch, in_beam) if run.number > 1 else pitch
    if pitch < run.diameter + gap - 1e-6:
        return Finding(TIGHT_GAP, run.beam, run.bottom, max(pitch - run.diameter, 0), gap)
    return None


def under_starters(joint: Joint, run: Run) -> list[Span]:
    """Return for each starter bar of the column above the stretch across the run that it takes."""
    cos, sin = math.cos(run.angle), math.sin(run.angle)
    places = ((v * cos - u * sin, (size + run.diameter) / 2) for u, v, size in joint.starters)
    return [(place - reach, place + reach) for place, reach in places]


def _preferred_places(run: Run, runs: list[Run]) -> list[float]:
    """Return where the run's bars would best lie, if nothing were in the way.

    That is in line with the outer layer's bars, so that concrete can pass, or else evenly between the stirrups.
    """
    for other in runs:
        same_face = other.bottom == run.bottom and run.beam in other.layers
        if same_face and other.rank < run.rank and len(other.places) >= run.number:
            return evenly(other.places, run.number)
    low, high = run.within
    return [(low + high) / 2 + place for place in spread(run.number, max(high - low - run.diameter, 0) / 2)]
