"""The one error that bad input raises."""

from collections.abc import Iterable
from difflib import get_close_matches

from jointcheck.messages import joined, msg, translate


class InputError(Exception):
    """Bad input. The message names the file, the place in it, the cause and the remedy."""

    def __init__(self, cause: str, file: str = "", place: str = "", remedy: str = "") -> None:
        super().__init__(cause, file, place, remedy)
        self.cause, self.file, self.place, self.remedy = cause, file, place, remedy

    def __str__(self) -> str:
        return self.in_language("en")

    def in_language(self, lang: str) -> str:
        """Return the whole message in this language: the file, the place, the cause and the remedy."""
        problem = translate(joined(": ", [joined(", ", [self.file, self.place]), self.cause]), lang)
        return f"{problem.rstrip('.')}. {translate(self.remedy, lang)}".rstrip()


def suggest(word: str, choices: Iterable[str]) -> str:
    """Return a remedy for a mistyped word, which names the nearest choice, or else all the choices."""
    by_folded = {choice.casefold(): choice for choice in choices}
    nearest = get_close_matches(word.casefold(), by_folded, n=1)
    if nearest:
        return msg("Did you mean '{choice}'?", choice=by_folded[nearest[0]])
    return msg("Choose from: {choices}.", choices=joined(", ", by_folded.values()))


def listing(names: Iterable[str], limit: int = 6) -> str:
    """Return the first few distinct names and a count of the rest, as one text for a message."""
    distinct = list(dict.fromkeys(names))
    first = joined(", ", distinct[:limit])
    return msg("{first} and {count} more", first=first, count=len(distinct) - limit) if len(distinct) > limit else first
