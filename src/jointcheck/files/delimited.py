"""Rows of text separated by commas, semicolons, tabs or bars."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterator
from itertools import islice

from jointcheck.errors import InputError
from jointcheck.messages import msg

_SEPARATORS = "\t;,|"
_DECLARED = re.compile(r'"?sep=(.)"?[ \t;,]*\n', re.IGNORECASE)
_SAMPLE = 60


def delimited_rows(text: str, file: str) -> Iterator[list[str]]:
    """Yield the cells of each row, split at the separator that the text declares or else at the likeliest one."""
    if declared := _DECLARED.match(text):
        separator, text = declared[1], "\n" + text[declared.end() :]
    else:
        separator = max(_SEPARATORS, key=lambda candidate: _evidence(text[: 1 << 16], candidate))
    reader = None
    try:
        reader = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=separator != " ")
        yield from reader
    except (csv.Error, ValueError, TypeError) as error:
        place = msg("row {number}", number=reader.line_num) if reader else ""
        raise InputError(
            msg("it cannot be split into cells ({reason})", reason=str(error)),
            file,
            place,
            msg("Look for a quote that is not closed."),
        ) from None


def _evidence(text: str, separator: str) -> tuple[bool, int]:
    """Return whether the separator splits any row, and a score that grows with the cells it makes of a header.

    A decimal comma splits the numbers too, but never the header.
    """
    try:
        rows = list(islice(filter(any, csv.reader(io.StringIO(text), delimiter=separator)), _SAMPLE))
    except csv.Error:
        return False, 0
    widths = Counter(len(row) for row in rows if len(row) > 1)
    headers = [row for row in rows if len(row) > 1 and not any(cell.strip()[:1].isdigit() for cell in row)]
    widest = max((sum(map(bool, row)) for row in headers), default=0)
    return bool(widths), widest * 1000 + sum(widths.values())
