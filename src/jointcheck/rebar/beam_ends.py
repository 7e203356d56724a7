"""Tells a beam's ends apart as drawings do: left and right, or outer and inner."""

import math
from collections import defaultdict

import pandas as pd

_SAME_POINT = 20.0  # mm
_IN_LINE = math.cos(math.radians(45))


def drawn_backward(members: pd.DataFrame) -> set[tuple[str, str]]:
    """Return the beams whose end I is not the left one, as a plan is read from its bottom or its right."""
    east, north = members["xj"] - members["xi"], members["yj"] - members["yi"]
    backward = members[east.where(east.abs() > north.abs(), north) < 0]
    return set(zip(backward["story"], backward["label"], strict=True))


def outer_ends(members: pd.DataFrame) -> set[tuple[str, str, str]]:
    """Return the storey, label and end of each beam end that no other beam continues."""
    headings: dict[tuple[int, ...], dict[tuple[str, str, str], complex]] = defaultdict(dict)
    for beam in members[members["kind"] == "beam"].itertuples():
        along = complex(beam.xj - beam.xi, beam.yj - beam.yi)
        for end, point, heading in (
            ("i", (beam.xi, beam.yi, beam.zi), along),
            ("j", (beam.xj, beam.yj, beam.zj), -along),
        ):
            if math.isfinite(sum(point)) and abs(heading) > 0:
                node = tuple(round(coordinate / _SAME_POINT) for coordinate in point)
                headings[node][beam.story, beam.label, end] = heading / abs(heading)
    return {
        end
        for at_node in headings.values()
        for end, heading in at_node.items()
        if not any((heading * other.conjugate()).real < -_IN_LINE for other in at_node.values())
    }
