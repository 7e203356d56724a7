"""A message reads as its English text, and remembers how it was made, so that it can be said in another language.

Its id is its English wording, with a name in braces for each value. Build one from others through values or `joined`:
`+`, an f-string or a method of `str` gives plain text, which is never translated.
"""

from collections.abc import Iterable, Mapping
from typing import Any, Self

from jointcheck.messages.catalogues import SOURCE_LANGUAGE, catalogue


class Message(str):
    """English text that keeps its id and values, so that it can be translated later."""

    id: str
    values: Mapping[str, Any]

    def __new__(cls, id: str, values: Mapping[str, Any], english: str | None = None) -> Self:
        message = super().__new__(cls, id.format_map(values) if english is None else english)
        message.id, message.values = id, values
        return message

    def __reduce__(self) -> tuple[Any, ...]:
        return Message, (self.id, self.values, str(self))


def msg(id: str, /, **values: object) -> Message:
    """Return a translatable message: the English `id` with these values in its braces.

    `id` must be written out at the call, where Babel finds it. A value may be another message.
    """
    return Message(id, values)


def counted(one: str, many: str, count: int, /, **values: object) -> Message:
    """Return a message that is worded `one` if `count` is 1, and otherwise `many`. Both may use `{count}`."""
    values["count"] = count
    return Message(one, values, (one if count == 1 else many).format_map(values))


def joined(separator: str, parts: Iterable[str]) -> Message:
    """Return the parts that are not empty joined by the separator, as a message whose parts can still be translated."""
    values = {f"part{number}": part for number, part in enumerate(parts) if part}
    between = "{separator}".join(f"{{{name}}}" for name in values)
    return Message(between, values | {"separator": separator})


def translate(text: str, lang: str) -> str:
    """Return a message in that language, as plain text. Any other text is the user's, and stays as it is."""
    if lang == SOURCE_LANGUAGE or not isinstance(text, Message):
        return str(text)
    values = {
        name: translate(value, lang) if isinstance(value, Message) else value for name, value in text.values.items()
    }
    return catalogue(lang).get(text.id, text.id).format_map(values)
