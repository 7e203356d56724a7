"""Messages as the app shows them: in plain words, and pointing to the app's own screens where they can."""

from typing import Any

from jointcheck.errors import InputError
from jointcheck.messages import Message, msg
from jointcheck.reports.common.language import Say
from jointcheck.reports.common.plain_words import PLAIN_WORDS
from jointcheck.reports.common.wording import plain_say, reworded, typeset_units
from jointcheck.settings import FILE_NAME as SETTINGS_FILE

_HOW_TO_EXPORT = msg("Help shows what to export.")
_TRY_AGAIN = msg("Remove the new sizes, and try again.")
# By id, as PLAIN_WORDS is.
IN_THE_APP: dict[str, Message] = PLAIN_WORDS | {
    "Choose another with --out.": msg("Start the app on a folder that you may write to."),
    "Move it, or choose another --out.": msg("Move it out of the project's folder."),
    "Close it, or choose another --out, and run again. Nothing was changed.": msg(
        "Close it there, and make the change again. Nothing was changed."
    ),
    "Choose one with --config.": msg("Remove all but one, under Model."),
    "It needs the members' names, and headers such as Top and Bottom or Bars and Hoops. `jointcheck template` "
    "writes one.": msg("It needs the members' names, and headers such as Top and Bottom or Bars and Hoops."),
    "Lengths are in mm and strengths in MPa; `jointcheck template` writes every setting with its meaning.": msg(
        "Lengths are in mm and strengths in MPa."
    ),
    "`jointcheck design` and `jointcheck fix` write such a file.": _TRY_AGAIN,
    "See docs/exporting.md for the tables and formats.": _HOW_TO_EXPORT,
    "Teach its headers in {file}, under [schedule.words]. Give each a header such as Mark, Top or Hoops:": msg(
        "These headers are not known:"
    ),
    "The setting '{name}' treats these sections differently under their new names. Revise it: {sections}.": msg(
        "A setting treats these sections differently under their new names. Revise it: {sections}.", sections=""
    ),
    "See docs/exporting.md for the formats.": _HOW_TO_EXPORT,
    "Give ETABS or SAP2000 tables or model text; see docs/exporting.md.": _HOW_TO_EXPORT,
}


def say_in(lang: str) -> Say:
    return plain_say(lang, IN_THE_APP)


def in_language(value: Any, lang: str) -> Any:
    """Return the value with every message in it, however deep, as the page shows it."""
    return _said(value, lang, say_in(lang))


def _said(value: Any, lang: str, say: Say) -> Any:
    if isinstance(value, InputError):
        file = "" if value.file == SETTINGS_FILE and value.place else value.file  # the place names the control
        parts = (reworded(part, IN_THE_APP) for part in (value.cause, file, value.place, value.remedy))
        return typeset_units(InputError(*parts).in_language(lang))
    if isinstance(value, str):
        return say(value)
    if isinstance(value, dict):
        return {key: _said(entry, lang, say) for key, entry in value.items()}
    return [_said(entry, lang, say) for entry in value] if isinstance(value, list | tuple) else value
