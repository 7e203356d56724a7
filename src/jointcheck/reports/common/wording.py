"""Messages as a document or a page shows them: with no command, flag or setting name, and with typeset units."""

import re
from collections.abc import Mapping
from functools import partial
from typing import Any

from jointcheck.messages import Message, translate
from jointcheck.reports.common.language import Say
from jointcheck.reports.common.plain_words import PLAIN_WORDS
from jointcheck.reports.common.setting_labels import label_for

_UNIT = re.compile(r"(?<![^\W\d])(?:(?:mm|cm|in)[23]|(?:kN|N|kgf|kip|lb)-(?:mm|cm|m|ft|in))(?!\w)")
_AREA_AT_END = re.compile(r"(\d mm)2(?=$|\+| /)")
_UNIT_SIGNS = str.maketrans("23-", "²³·")


def plain_say(lang: str, wordings: Mapping[str, Message] = PLAIN_WORDS) -> Say:
    """Return a function that gives a message in plain words, in this language."""
    return partial(_say_plainly, lang=lang, wordings=wordings)


def typeset_units(text: str) -> str:
    """Write 150 mm2 as 150 mm², and 20 kN-m as 20 kN·m."""
    return _UNIT.sub(lambda unit: unit[0].translate(_UNIT_SIGNS), text)


def reworded(text: Any, wordings: Mapping[str, Message] = PLAIN_WORDS) -> Any:
    """Return the message with `wordings` in place of its own, at any depth. Any other value is returned unchanged."""
    if not isinstance(text, Message):
        return text
    values = {name: reworded(value, wordings) for name, value in text.values.items()}
    for name in _values_that_name_settings(text):
        values[name] = label_for(values[name])
    if text.id in wordings:
        return Message(wordings[text.id].id, values)
    is_unchanged = all(values[name] is value for name, value in text.values.items())
    return text if is_unchanged else Message(text.id, values)


def _values_that_name_settings(message: Message) -> list[str]:
    names = ("setting", "name") if "setting '{name}'" in message.id else ("setting",)
    return [name for name in names if type(message.values.get(name)) is str]


def _say_plainly(text: str, lang: str, wordings: Mapping[str, Message]) -> str:
    if not isinstance(text, Message):
        # The user's own text stays as it is. Only bars that are known by their area end in a unit, with no message.
        plain = str(text)
        return _AREA_AT_END.sub(r"\1²", plain) if "mm2" in plain else plain
    return typeset_units(translate(reworded(text, wordings), lang))
