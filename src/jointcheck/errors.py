"""The one error that bad input raises."""

from collections.abc import Iterable
from difflib import get_close_matches


class InputError(Exception):
    """Bad input. The message names the file, the place in it, the cause and the remedy."""

    def __init__(self, cause: str, file: str = "", place: str = "", remedy: str = "") -> None:
        super().__init__(cause, file, place, remedy)
        self.cause, self.file, self.place, self.remedy = cause, file, place, remedy

    def __str__(self) -> str:
        where = ", ".join(part for part in (self.file, self.place) if part)
        message = f"{where}: {self.cause}" if where else self.cause
        return f"{message.rstrip('.')}. {self.remedy}".rstrip()


def suggest(word: str, choices: Iterable[str]) -> str:
    """A remedy for a mistyped word: the nearest choice, or else all of them."""
    by_folded = {choice.casefold(): choice for choice in choices}
    nearest = get_close_matches(word.casefold(), by_folded, n=1)
    if nearest:
        return f"Did you mean '{by_folded[nearest[0]]}'?"
    return f"Choose from: {', '.join(by_folded.values())}."


def listing(names: Iterable[str], most: int = 6) -> str:
    """The first few distinct names and a count of the rest, for a message."""
    distinct = list(dict.fromkeys(names))
    rest = f" and {len(distinct) - most} more" if len(distinct) > most else ""
    return ", ".join(distinct[:most]) + rest
