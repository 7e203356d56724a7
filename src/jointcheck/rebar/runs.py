"""Chooses, among the runs of counted hoops, the spacing that holds over a member's end zone."""

import math
from collections.abc import Sequence

from jointcheck.rebar.notation import Run

# No code lets the hoops of an end zone be further apart than 6 in.
_WIDEST_END_SPACING = 152.4
_SHORTEST_COLUMN_ZONE = 450.0


def end_zone(kind: str, depth: float, width: float, clear_height: float) -> float:
    """Return the length that needs close hoops: twice a beam's depth, or a column's lo (ACI 318, 18.7.5.1)."""
    if kind == "beams":
        return 2 * depth
    return max(_SHORTEST_COLUMN_ZONE, *(length for length in (depth, width, clear_height / 6) if length > 0))


def governing_run(runs: Sequence[Run], zone: float) -> Run:
    """Return the closest spacing that covers the zone. If only a wide one does, return the run before it."""
    close = [run for run in runs if run.ties.spacing <= _WIDEST_END_SPACING or math.isfinite(run.reach)] or [runs[0]]
    covering = next((run for run in close if run.reach >= zone - 1), close[-1])
    return [run for run in close if run.ties.spacing == covering.ties.spacing][-1]
