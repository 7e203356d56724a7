"""The levels of the hoops within a joint."""

import numpy as np

from jointcheck.placement.lanes import Span, free_spans
from jointcheck.placement.members import Cage, Joint
from jointcheck.placement.runs import Run

FIRST_HOOP = 50.0  # from the joint to the first hoop of a column, and to a beam's first stirrup


def hoop_levels(joint: Joint, runs: tuple[Run, ...]) -> list[float]:
    """Return the levels of the joint's hoops from the bottom up, clear of the beam bars.

    Each is a spacing above the last, or as much less as clears the bars. Where the bars leave no level within a
    spacing, the next hoop lies just above them.
    """
    cage = joint.cage
    taken = [span for run in runs for span in _levels_taken_by(run, cage)]
    free = free_spans(joint.soffit, joint.top - cage.cover, taken)
    levels = [joint.soffit - FIRST_HOOP]
    while levels[-1] + cage.spacing < joint.top + FIRST_HOOP:
        least, most = levels[-1] + 2 * cage.hoop, levels[-1] + cage.spacing
        within = [min(high, most) for low, high in free if low <= most and high >= least]
        beyond = [low for low, _ in free if low > most]
        if not within and not beyond:
            break
        levels.append(within[-1] if within else beyond[0])
    return levels[1:]


def _levels_taken_by(run: Run, cage: Cage) -> list[Span]:
    """Return the ranges of level where a run leaves no room for a hoop.

    They are the run's level, and the levels at which its bends would meet a crosstie.
    """
    reach = (run.diameter + cage.hoop) / 2
    taken = [(run.level - reach, run.level + reach)]
    if not run.hooked:
        return taken
    along, level = np.array(run.profile.bend()).T
    plan = run.point(along[:, None], np.array(run.places))  # type: ignore[arg-type]
    for axis in (0, 1):
        if ties := [place for _, place in cage.crossties(axis)]:
            apart = abs(np.subtract.outer(ties, plan[1 - axis])).min(axis=2)  # by crosstie and point of the bend
            for distances in apart[(apart < reach - 0.5).any(axis=1)]:
                near = distances < reach - 0.5
                half = np.sqrt(reach**2 - distances[near] ** 2)
                taken.append((float((level[near] - half).min()), float((level[near] + half).max())))
    return taken
