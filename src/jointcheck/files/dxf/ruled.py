"""Tables drawn as a grid of lines. A cell is the smallest box that the lines close round a text."""

from collections import defaultdict
from typing import NamedTuple

import numpy as np

from jointcheck.arrays import Array
from jointcheck.files.dxf.entities import Page, Rule
from jointcheck.files.dxf.texts import Text

# A box with more texts than this is a sheet's border or a panel of notes.
_FULLEST_CELL = 24


class Box(NamedTuple):
    left: float
    right: float
    bottom: float
    top: float


def ruled_tables(page: Page, tolerance: float) -> list[dict[Box, list[Text]]]:
    """Return the texts of each table by their cells. A text is in no table twice."""
    level, upright = _joined(page.level, tolerance), _joined(page.upright, tolerance)
    points = np.array([(text.root, text.y) for text in page.texts])
    free, tables = np.ones(len(points), dtype=bool), []
    grids = [(level[across], upright[down]) for across, down in _connected(level, upright, tolerance)]
    for across, down in sorted(grids, key=lambda grid: np.ptp(grid[0][:, 0]) * np.ptp(grid[1][:, 0])):
        low, high = (down[:, 0].min(), across[:, 1].min()), (down[:, 0].max(), across[:, 2].max())
        inside = (points[:, 0] > min(low)) & (points[:, 0] < max(high))
        inside &= (points[:, 1] > across[:, 0].min()) & (points[:, 1] < across[:, 0].max())
        cells: dict[Box, list[int]] = defaultdict(list)
        for index in np.flatnonzero(inside & free).tolist():
            x, y = points[index]
            left, right = _either_side(down, x, y, min(low), max(high))
            cells[Box(left, right, *_either_side(across, y, x, across[:, 0].min(), across[:, 0].max()))].append(index)
        kept = {box: indices for box, indices in cells.items() if len(indices) <= _FULLEST_CELL}
        # The drawing of a section has lines that cross too, with a dimension or two among them.
        if len(kept) >= 4 and len({box.left for box in kept}) > 1:
            tables.append({box: [page.texts[index] for index in indices] for box, indices in kept.items()})
            free[[index for indices in kept.values() for index in indices]] = False
    return tables


def _either_side(rules: Array, at: float, along: float, least: float, most: float) -> tuple[float, float]:
    passing = rules[(rules[:, 1] <= along) & (rules[:, 2] >= along), 0]
    return float(passing[passing <= at].max(initial=least)), float(passing[passing > at].min(initial=most))


def _joined(rules: list[Rule], tolerance: float) -> Array:
    """Join the pieces of each line into one, and return the lines in order of their place."""
    lines: list[list[Rule]] = []
    for rule in sorted(rules):
        if lines and rule.at - lines[-1][0].at <= tolerance:
            lines[-1].append(rule)
        else:
            lines.append([rule])
    whole: list[Rule] = []
    for line in lines:
        for rule in sorted(line, key=lambda rule: rule.start):
            if whole and whole[-1].at == line[0].at and rule.start <= whole[-1].stop + tolerance:
                whole[-1] = whole[-1]._replace(stop=max(whole[-1].stop, rule.stop))
            else:
                whole.append(rule._replace(at=line[0].at))
    return np.array([rule for rule in whole if rule.stop - rule.start > 4 * tolerance]).reshape(-1, 3)


def _connected(level: Array, upright: Array, tolerance: float) -> list[tuple[list[int], list[int]]]:
    """Return the sets of level and upright lines that touch one another, if they are enough for a table."""
    parent = list(range(len(level) + len(upright)))

    def root(line: int) -> int:
        while parent[line] != line:
            parent[line] = parent[parent[line]]
            line = parent[line]
        return line

    for index, (y, start, stop) in enumerate(level.tolist()):
        first, last = np.searchsorted(upright[:, 0], (start - tolerance, stop + tolerance))
        near = upright[first:last]
        for other in np.flatnonzero((near[:, 1] - tolerance <= y) & (y <= near[:, 2] + tolerance)).tolist():
            parent[root(len(level) + first + other)] = root(index)
    sets: dict[int, tuple[list[int], list[int]]] = defaultdict(lambda: ([], []))
    for line in range(len(parent)):
        sets[root(line)][line >= len(level)].append(line - len(level) * (line >= len(level)))
    return [(across, down) for across, down in sets.values() if len(across) > 2 and down]
