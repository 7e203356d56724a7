"""Where joints are, in few words: by column line and storey range."""

import re
from collections.abc import Iterable

import numpy as np

from jointcheck.arrays import Array, distinct, objects
from jointcheck.checks.outcome import Outcome
from jointcheck.messages import counted, joined, msg
from jointcheck.once import once_per_object

_LEVEL_OR_PLACE = re.compile(r"(@[+-]\d+\.\d{3})?(\(-?\d+\.\d{3} -?\d+\.\d{3}\))?$")
_SAME_LINE = 10.0  # mm
_LINES_NAMED = 4


@once_per_object
def column_lines(outcome: Outcome) -> Array:
    """Return, by joint, the name of its column line: the grid crossing or label of the lowest joint on that line."""
    joints = outcome.joints
    upwards = np.argsort(joints["z_mm"].to_numpy(), kind="stable")
    lowest, line = distinct(*((joints[axis].to_numpy()[upwards] / _SAME_LINE).round() for axis in ("x_mm", "y_mm")))
    names = objects(
        _LEVEL_OR_PLACE.sub("", joint.removeprefix(f"{story}/"))
        for joint, story in joints[["joint", "story"]].to_numpy()[upwards[lowest]]
    )
    return np.asarray(names[line][np.argsort(upwards)])


def places(outcome: Outcome, rows: Array, groups_named: int = 3) -> str:
    """Say where these joints are, as in "A-1, B-1 at L1 to L4; C-2 at L3".

    Column lines with the same storeys go together. The groups with the most joints are named, and the rest are counted.
    """
    joints = outcome.joints
    story_of = np.asarray(joints["story"])
    stories = list(dict.fromkeys(story_of[np.argsort(joints["z_mm"].to_numpy(), kind="stable")]))
    level_of = {story: level for level, story in enumerate(stories)}
    levels: dict[str, list[int]] = {}
    for line, story in zip(column_lines(outcome)[rows], story_of[rows], strict=True):
        levels.setdefault(line, []).append(level_of[story])
    lines: dict[tuple[int, ...], list[str]] = {}
    for line in sorted(levels, key=_natural_sort_key):
        lines.setdefault(tuple(sorted(set(levels[line]))), []).append(line)
    sizes = {group_levels: sum(len(levels[line]) for line in names) for group_levels, names in lines.items()}
    ranked = sorted(lines, key=lambda group_levels: -sizes[group_levels])
    parts = [
        msg(
            "{lines} at {storeys}",
            lines=_some_lines(lines[group_levels]),
            storeys=_storey_ranges(group_levels, stories),
        )
        for group_levels in ranked[:groups_named]
    ]
    if rest := sum(sizes[group_levels] for group_levels in ranked[groups_named:]):
        parts.append(counted("{count} more joint", "{count} more joints", rest))
    return joined("; ", parts)


def _some_lines(lines: list[str]) -> str:
    """List the column lines, or the first few and a count of the rest."""
    if len(lines) <= _LINES_NAMED + 2:
        return joined(", ", lines)
    first = joined(", ", lines[:_LINES_NAMED])
    return msg("{first} and {count} more column lines", first=first, count=len(lines) - _LINES_NAMED)


def _storey_ranges(levels: Iterable[int], stories: list[str]) -> str:
    """Name the storeys at these ascending positions in `stories`, with each unbroken run as "L1 to L4"."""
    runs: list[list[str]] = []
    previous = None
    for level in levels:
        if level - 1 != previous:
            runs.append([])
        runs[-1].append(stories[level])
        previous = level
    return joined(", ", (msg("{low} to {high}", low=run[0], high=run[-1]) if run[1:] else run[0] for run in runs))


def _natural_sort_key(name: str) -> list[str | int]:
    """Return a sort key that orders the numbers in names by value: C2 before C10."""
    return [int(part) if index % 2 else part for index, part in enumerate(re.split(r"(\d+)", name))]
