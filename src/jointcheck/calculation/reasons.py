"""Why a calculation's rows have their status. Which rows have a reason is known at once; its words can wait."""

from typing import Any, NamedTuple

import numpy as np

from jointcheck.arrays import Array, RowMessages, text_where, texts, write_where
from jointcheck.messages import Message, joined

# One for all rows, or one for each; an empty one does not apply.
Reason = Message | RowMessages | Array


class Reasons(NamedTuple):
    """An ordered list of reasons, each with the rows of a calculation to which it applies."""

    size: int
    given: tuple[tuple[Array, Reason], ...] = ()  # each with the rows that it applies to, in the order given

    def adding(self, where: Any, reason: Reason) -> "Reasons":
        """Return these reasons with one more, which applies in the rows `where` unless its text there is empty."""
        where = np.asarray(where)
        if not where.any():
            return self
        rows = np.full(self.size, where, dtype=bool)
        if not isinstance(reason, RowMessages):
            rows &= reason != ""
        return Reasons(self.size, (*self.given, (rows, reason))) if rows.any() else self

    def then(self, later: "Reasons") -> "Reasons":
        """Return these reasons followed by the later ones."""
        return Reasons(self.size, self.given + later.given)

    def only(self, where: Array) -> "Reasons":
        """Return these reasons, kept only in the rows that `where` marks."""
        return Reasons(self.size, tuple((rows & where, reason) for rows, reason in self.given))

    def take(self, rows: Array) -> "Reasons":
        """Return the reasons of these rows alone, numbered in the order given."""

        def taken(values: Any) -> Any:
            if isinstance(values, RowMessages):
                return RowMessages(values.id, {name: taken(value) for name, value in values.values.items()})
            return values if np.ndim(values) == 0 else np.broadcast_to(values, self.size)[rows]

        return Reasons(len(rows), tuple((where[rows], taken(reason)) for where, reason in self.given))

    def apply(self) -> Array:
        """Return for each row whether any reason applies to it."""
        has_reason = np.zeros(self.size, dtype=bool)
        for rows, _ in self.given:
            has_reason |= rows
        return has_reason

    def first(self) -> Array:
        """Return for each row the words of its first reason, or empty text."""
        words, open_rows = texts(self.size), np.ones(self.size, dtype=bool)
        for rows, reason in self.given:
            if (newly_worded := rows & open_rows).any():
                words[newly_worded] = text_where(newly_worded, reason)[newly_worded]
                open_rows &= ~newly_worded
        return words

    def every(self) -> Array:
        """Return for each row the words of all its reasons, joined by semicolons."""
        words = texts(self.size)
        for rows, reason in self.given:
            if rows.any():
                words = followed_by(words, text_where(rows, reason))
        return words


def followed_by(first: Array, second: Array) -> Array:
    """Return for each row the first text and then the second, with a semicolon between if both are there."""
    rows = np.flatnonzero(second != "")
    if not len(rows):
        return first
    combined, both = first.copy(), rows[first[rows] != ""]
    combined[rows] = second[rows]
    combined[both] = write_where(
        np.ones(len(both), dtype=bool), lambda *parts: joined("; ", parts), first[both], second[both]
    )
    return combined
