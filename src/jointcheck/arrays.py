"""Small helpers for working a column at a time."""

from collections.abc import Callable, Iterable, Mapping
from types import SimpleNamespace
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from jointcheck.messages import Message

Array = NDArray[Any]

_MOST_CODES = 1 << 62


def objects(items: Iterable[object]) -> Array:
    """Return the items as a one-dimensional array of Python objects. A tuple stays one item."""
    return np.fromiter(items, dtype=object)


def texts(size: int, text: str = "") -> Array:
    """Return an array of this size that holds the same text in every row."""
    return np.full(size, as_objects(text), dtype=object)


def as_objects(values: object) -> Array:
    """Return the values as an array of objects. NumPy's text type would turn a message into plain text."""
    return np.asarray(values, dtype=object)


def text_column(values: object, index: object = None) -> pd.Series:
    """Return texts as a table's column that keeps its messages.

    Otherwise pandas may store them in a form that turns messages into plain text.
    """
    return pd.Series(as_objects(values), index=index, dtype=object)


def side_by_side(table: pd.DataFrame, *names: str) -> Array:
    """Return the named columns as one two-dimensional array, without the cost of making a table of them first."""
    return np.column_stack([table[name].to_numpy() for name in names])


def rows_at(table: pd.DataFrame, rows: Array) -> list[Any]:
    """Return these rows of the table as objects with the columns as attributes.

    For a few rows of a wide table, `itertuples` takes many times as long.
    """
    names = table.columns.tolist()
    return [SimpleNamespace(**dict(zip(names, row, strict=True))) for row in table.take(rows).to_numpy(dtype=object)]


def pick(values: Any, rows: Array, blank: object = np.nan) -> Array:
    """Return `values[rows]`, with `blank` where a row is -1."""
    values = np.asarray(values)
    padding = np.full((1, *values.shape[1:]), as_objects(blank) if values.dtype == object else blank)
    return np.concatenate([values, padding])[rows]


def distinct(*keys: Any) -> tuple[Array, Array]:
    """Group the rows whose keys are all equal. Return the first row of each group, and each row's group number."""
    codes, count = np.zeros(len(keys[0]), dtype=np.int64), 1
    for key in keys:
        key_codes, values = pd.factorize(np.asarray(key), use_na_sentinel=False)
        if count * len(values) > _MOST_CODES:
            codes, count = pd.factorize(codes)[0], len(codes)
        codes, count = codes * len(values) + key_codes, count * len(values)
    if len(keys) > 1:
        codes = pd.factorize(codes)[0]
    # They are numbered as they first appear.
    return np.searchsorted(np.maximum.accumulate(codes), np.arange(codes.max(initial=-1) + 1)), codes


def equal_pairs(left: Array, right: Array) -> tuple[Array, Array]:
    """Return every pair of positions in `left` and `right` that hold the same value, as two arrays, in order."""
    order = np.argsort(right, kind="stable")
    first, last = (np.searchsorted(right[order], left, side) for side in ("left", "right"))
    counts = last - first
    in_left = np.repeat(np.arange(len(left)), counts)
    return in_left, order[np.arange(len(in_left)) + np.repeat(last - np.cumsum(counts), counts)]


def identities(items: Any) -> Array:
    """Return the `id` of each item, so that rows can be grouped by the very object that they hold."""
    return np.fromiter(map(id, items), dtype=np.int64, count=len(items))


def once_each(function: Callable[..., object], *keys: Any) -> Array:
    """Return `function` of each row's keys. It is called only once for each distinct row."""
    first, codes = distinct(*keys)
    return objects(function(*row) for row in zip(*(np.asarray(key)[first] for key in keys), strict=True))[codes]


def reduce_by(operation: np.ufunc, groups: Array, values: Any, size: int, start: float) -> Array:
    """Return `operation` over the values of each of `size` groups, such as the largest depth at each joint.

    Each group begins with the value `start`.
    """
    result = np.full(size, start)
    with np.errstate(invalid="ignore"):
        # It takes fifty times as long unless both have the very same dtype, which unpickled arrays do not.
        operation.at(result, groups, np.asarray(values).astype(result.dtype))
    return result


def any_by(groups: Array, flags: Any, size: int) -> Array:
    """Return for each of `size` groups whether any of its members has the flag."""
    return np.bincount(groups[np.asarray(flags)], minlength=size) > 0


def slots(groups: Array, size: int, least: int = 1) -> Array:
    """Return a table with a row for each group, which lists its members' positions in order, padded with -1.

    The table has at least `least` columns.
    """
    order = np.argsort(groups, kind="stable")
    counts = np.bincount(groups, minlength=size)
    rank = np.arange(len(groups)) - np.repeat(np.cumsum(counts) - counts, counts)
    table = np.full((size, max(least, counts.max(initial=0))), -1)
    table[groups[order], rank] = order
    return table


def components(size: int, first: Array, second: Array) -> Array:
    """Return a label for each of `size` items. Items that the pairs join, directly or not, share a label."""
    labels = np.arange(size)
    while (labels[first] != labels[second]).any():
        np.minimum.at(labels, first, labels[second])
        np.minimum.at(labels, second, labels[first])
        labels = labels[labels]
    return labels


def first_text(*candidates: Any) -> Array:
    """Return for each row the first of the candidates' texts that is not empty."""
    result = np.asarray(candidates[0], dtype=object)
    for candidate in candidates[1:]:
        result = np.where(result == "", np.asarray(candidate, dtype=object), result)
    return result


class RowMessages(NamedTuple):
    """A message for each row, worded only for the rows that turn out to need it."""

    id: str
    values: Mapping[str, Any]

    def where(self, condition: Any) -> Array:
        """Return the message for each row where the condition holds, and empty text for the rest."""

        def worded(*row: object) -> Message:
            return Message(self.id, dict(zip(self.values, row, strict=True)))

        return write_where(condition, worded, *self.values.values())


def per_row(id: str, /, **values: Any) -> RowMessages:
    """Return a message for each row. This is like `msg`, but any value may be an array."""
    return RowMessages(id, values)


def text_where(condition: Any, text: "str | Array | RowMessages") -> Array:
    """Return the text in each row where the condition holds, and empty text in the rest."""
    if isinstance(text, RowMessages):
        return text.where(condition)
    return np.where(condition, as_objects(text), as_objects(""))


def write_where(condition: Any, write: Callable[..., str], *values: Any) -> Array:
    """Return `write` of each chosen row's values, and empty text for the other rows.

    It is called only once for each distinct row.
    """
    if np.ndim(condition) == 1 and len(condition) != 1 and not np.any(condition):
        return texts(len(condition))
    chosen, *columns = np.broadcast_arrays(condition, *map(_kept_whole, values))
    written = texts(len(chosen))
    if chosen.any():
        rows = list(zip(*(column[chosen].tolist() for column in columns), strict=True))
        worded = {row: write(*row) for row in set(rows)}
        written[chosen] = objects(map(worded.__getitem__, rows))
    return written


def _kept_whole(values: Any) -> Array:
    """Return the values as an array. A single text becomes an object, so that a message stays a message."""
    return as_objects(values) if isinstance(values, str) else np.asarray(values)
