"""The language of an output, and the words shown for the names that the tables hold."""

from collections.abc import Callable
from functools import partial

from jointcheck.messages import msg, translate

Say = Callable[[str], str]

_WORDS = {
    # Verdicts and statuses
    "fail": msg("fail"),
    "incomplete": msg("incomplete"),
    "provisional": msg("provisional"),
    "pass": msg("pass"),
    "not_checked": msg("not checked"),
    "not_applicable": msg("not applicable"),
    # Bases
    "detailed": msg("detailed"),
    "required": msg("required"),
    "estimated": msg("estimated"),
    # Positions
    "interior": msg("interior"),
    "exterior": msg("exterior"),
    "corner": msg("corner"),
    # Materials
    "concrete": msg("concrete"),
    "steel": msg("steel"),
    "mixed": msg("mixed"),
    "other": msg("other"),
    "unknown": msg("unknown"),
    # Members
    "beam": msg("beam"),
    "column": msg("column"),
}
FRAME_WORDS = {
    "special": msg("special frame"),
    "intermediate": msg("intermediate frame"),
    "ordinary": msg("ordinary frame"),
}


def say_in(lang: str) -> Say:
    """Return a function that translates a message into this language."""
    return partial(translate, lang=lang)


def word_for(name: str) -> str:
    """Return the translatable word for a verdict, status, basis, position, material or kind of member."""
    return _WORDS.get(name, name)


def first_clause(shown: str) -> str:
    """Return a translated note up to its first semicolon, for a place with little room."""
    return shown.partition("; ")[0]
