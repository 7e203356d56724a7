"""Tables with no lines: texts that stand in rows and columns."""

from itertools import pairwise
from statistics import median

from jointcheck.files.dxf.texts import Text

Span = tuple[int, int, int, int]  # first and last row, first and last column


def lines_of(texts: list[Text]) -> list[list[Text]]:
    """Return the texts in lines from the top down, each from the left."""
    lines: list[list[Text]] = []
    for text in sorted(texts, key=lambda text: -text.y):
        if lines and lines[-1][0].y - text.y < 0.55 * min(text.height, lines[-1][0].height):
            lines[-1].append(text)
        else:
            lines.append([text])
    return [sorted(line, key=lambda text: text.x) for line in lines]


def clusters(texts: list[Text]) -> list[list[Text]]:
    """Return the texts, parted wherever a gap runs right across that is much wider than the gaps beside it."""
    waiting, groups = [texts] if texts else [], []
    while waiting:
        group = waiting.pop()
        parts = _parted([(-text.y, text.height, text) for text in group], 12)
        parts = parts if len(parts) > 1 else _parted([(text.x, text.width, text) for text in group], 30)
        if len(parts) > 1:
            waiting += reversed(parts)
        else:
            groups.append(group)
    return groups


def _parted(extents: list[tuple[float, float, Text]], heights: float) -> list[list[Text]]:
    """Split the texts into groups at the wide gaps along one axis.

    `extents` are middles and sizes. A gap of fewer than `heights` letters parts nothing.
    """
    runs: list[tuple[float, list[Text]]] = []
    reached = float("-inf")
    for middle, size, text in sorted(extents, key=lambda extent: extent[0] - extent[1] / 2):
        if middle - size / 2 > reached or not runs:
            runs.append((middle - size / 2 - reached, []))
        runs[-1][1].append(text)
        reached = max(reached, middle + size / 2)
    gaps = sorted(gap for gap, _ in runs[1:]) or [0]
    widest = max(
        3 * gaps[(len(gaps) - 1) // 2] * (len(gaps) > 1), heights * median(extent[2].height for extent in extents)
    )
    parts: list[list[Text]] = []
    for gap, run in runs:
        if gap > widest or not parts:
            parts.append([])
        parts[-1] += run
    return parts


def aligned_cells(texts: list[Text]) -> dict[Span, list[Text]]:
    lines = lines_of(texts)
    columns: list[list[Text]] = []
    reach: dict[Text, list[Text]] = {}  # the first text of each column that a text stands in
    for line in sorted(lines, key=len, reverse=True):
        earlier = sorted(columns, key=lambda column: column[0].x)
        for text in line:
            under = _columns_under(text, line, earlier)
            if not under:
                columns.append([])
                under = columns[-1:]
            if len(under) == 1 and (len(line) > 1 or not under[0]) and len(under[0]) < 8:
                under[0].append(text)
            reach[text] = [column[0] for column in under]
    firsts = sorted((column[0] for column in columns), key=lambda text: text.x)
    order = {first: index for index, first in enumerate(firsts)}
    across = {text: (order[under[0]], order[under[-1]]) for text, under in reach.items()}
    used = [{place for text in line for place in range(across[text][0], across[text][1] + 1)} for line in lines]
    rows = _straddling(used, [-line[0].y for line in lines], evenly=True)
    used = [set() for _ in firsts]
    for line, (first, last) in zip(lines, rows, strict=True):
        for text in line if len(line) > 1 or first != last else ():
            used[across[text][0]] |= {first, last}
    places = _straddling(used, [first.anchor for first in firsts], evenly=False)
    cells: dict[Span, list[Text]] = {}
    for line, downs in zip(lines, rows, strict=True):
        for text in line:
            cells.setdefault((*downs, places[across[text][0]][0], places[across[text][1]][1]), []).append(text)
    return cells


def _columns_under(text: Text, line: list[Text], columns: list[list[Text]]) -> list[list[Text]]:
    def is_free(column: list[Text]) -> bool:
        return not any(other is not text and _overlaps(other, column) for other in line)

    for column in columns:
        if any(abs(text.anchor - other.anchor) < text.height / 2 for other in column):
            return [column]
    # A heading stands midway between the two columns that it is over.
    for first, second in pairwise(columns):
        one, other = first[0].anchor, second[0].anchor
        if abs(text.anchor - (one + other) / 2) < 0.2 * (other - one) and is_free(first) and is_free(second):
            return [first, second]
    touched = [column for column in columns if _overlaps(text, column)]
    return [column for column in touched if is_free(column)] or touched[:1]


def _overlaps(text: Text, column: list[Text]) -> bool:
    return any(abs(text.x - other.x) < (text.width + other.width) / 2 for other in column)


def _straddling(used: list[set[int]], places: list[float], evenly: bool) -> list[tuple[int, int]]:
    """Return the first and last row of each line of texts, or the columns likewise.

    `used` are the places that each fills.

    A line midway between two others, filling only what both leave blank, is a cell merged over the two. Rows are
    `evenly` spaced, so there a line with a row's room on each side is a row itself.
    """
    between: set[int] = set()
    for index in range(1, len(used) - 1):
        before, after = places[index] - places[index - 1], places[index + 1] - places[index]
        is_alone = not used[index] & (used[index - 1] | used[index + 1]) and used[index - 1] & used[index + 1]
        if is_alone and abs(after - before) < 0.3 * (after + before) and index - 1 not in between:
            between.add(index)
    gaps = [other - one for one, other in pairwise(at for index, at in enumerate(places) if index not in between)]
    between = {index for index in between if not evenly or places[index + 1] - places[index - 1] < 1.5 * min(gaps)}
    spans, count = [], 0
    for index in range(len(used)):
        spans.append((count - 1, count) if index in between else (count, count))
        count += index not in between
    return spans
