"""What `design` needs of the export, to be said before it starts."""

from typing import NamedTuple

import numpy as np

from jointcheck.calculation.basis import ESTIMATED
from jointcheck.checks.concrete import concrete_joints
from jointcheck.checks.outcome import Outcome
from jointcheck.design.building.combinations import missing_combinations
from jointcheck.messages import msg

_NOTHING = msg(
    "The beams cannot be designed: there are no forces of load combinations, and no beam design table. Export either."
)
_NO_COLUMN_FORCES = msg(
    "There are no column forces of seismic combinations, so the designed joints cannot pass. Export the forces."
)


class Readiness(NamedTuple):
    lacks: tuple[str, ...]  # a sentence for each thing that is missing
    can_start: bool  # false if no beam can be designed; the schedule would then leave them all blank


def readiness(outcome: Outcome) -> Readiness:
    joints = concrete_joints(outcome.joint_set)[1]
    if not len(joints):
        return Readiness((), True)
    has_steel = np.array([bool(bars.top) for bars in joints.beams.bars], dtype=bool)
    if not has_steel.any():
        return Readiness((_NOTHING,), False)
    lacks: list[str] = []
    if not has_steel.all():
        text = msg(
            "Beam ends that have no forces and no required steel, and so stay blank: {count}.",
            count=int((~has_steel).sum()),
        )
        lacks.append(text)
    if not joints.columns.loads_known[: len(joints)].any():
        lacks.append(_NO_COLUMN_FORCES)
    from_moments = any(bars.basis == ESTIMATED and bars.top and not bars.top[0].group for bars in joints.beams.bars)
    if from_moments and (missing := missing_combinations(outcome)):
        lacks.append(msg("{cause} The beams are designed without them, and may need more steel.", cause=missing))
    return Readiness(tuple(lacks), True)
