"""The command line's messages, where they name a flag or a command that the app's user does not have."""

from functools import partial
from typing import Any

from jointcheck.errors import InputError
from jointcheck.messages import Message, msg, translate
from jointcheck.reports.common.language import Say

_MOVE_THE_FOLDER = msg("Start the app on a folder that you may write to.")
# By id. A wording that has values is given those of the message that it replaces.
IN_THE_APP: dict[str, Message] = {
    "Choose another with --out.": _MOVE_THE_FOLDER,
    "Move it, or choose another --out.": msg("Move it out of the project's folder."),
    "Close it, or choose another --out, and run again. Nothing was changed.": msg(
        "Close it there, and make the change again. Nothing was changed."
    ),
    "Choose one with --config.": msg("Set all but one aside, under Files."),
    "It needs the members' names, and headers such as Top and Bottom or Bars and Hoops. `jointcheck template` "
    "writes one.": msg(
        "It needs the members' names, and headers such as Top and Bottom or Bars and Hoops. You can start one "
        "under Schedule."
    ),
    "Lengths are in mm and strengths in MPa; `jointcheck template` writes every setting with its meaning.": msg(
        "Lengths are in mm and strengths in MPa."
    ),
    "`jointcheck design` and `jointcheck fix` write such a file.": msg("End the trial under Sizes, and try again."),
    "Run `jointcheck check`, which sizes a jacket for each failing joint, or choose a design code.": msg(
        "Choose a design code under Questions. The jacket of each failing joint is in the outputs, under Download."
    ),
    "{code} is applied with its {system} coefficients and limits; --units chooses.": msg(
        "{code} is applied with its {system} coefficients and limits; Units, under Questions, chooses.",
        code="",
        system="",
    ),
    "The sizes of sizes.csv change the forces: type them into the model and run the analysis again. Until then, "
    "`--sizes sizes.csv` checks them with the old forces.": msg(
        "The proposed sizes change the forces: type them into the model and run the analysis again."
    ),
    "No seismic combination was found among {combinations}. Name them with --seismic.": msg(
        "No seismic combination was found among {combinations}. Name them as seismic, under [loads] in All settings.",
        combinations="",
    ),
    "Give its Section, or none, in the sheet of marks that `jointcheck template` writes.": msg(
        "Start a schedule from the model, and give its Section, or none, in the sheet of marks."
    ),
    "Write the model's name for it, or give that in the sheet of storeys that `jointcheck template` writes.": msg(
        "Write the model's name for it, or start a schedule from the model and give that in the sheet of storeys."
    ),
    "There is no rebar schedule. `jointcheck template` writes one to fill in.": msg(
        "There is no rebar schedule. You can start one under Schedule."
    ),
    "State {setting} in jointcheck.toml; it decides {joints}.": msg(
        "Answer the first question, under Questions; it decides {joints}.", joints=""
    ),
    "Check a new export without {flag}.": msg("Change the model, analyse it again, and drop the new exports."),
    "Export {tables} for the load combinations, and check again with them.": msg(
        "Export {tables} for the load combinations, and drop them here.", tables=""
    ),
    "Export the forces of every beam and column for all the load combinations, and check again with them.": msg(
        "Export the forces of every beam and column for all the load combinations, and drop them here."
    ),
}


def say_in(lang: str) -> Say:
    return partial(in_language, lang=lang)


def in_language(value: Any, lang: str) -> Any:
    """With every message in it, however deep, as the page shows it."""
    if isinstance(value, InputError):
        return InputError(*map(_reworded, (value.cause, value.file, value.place, value.remedy))).in_language(lang)
    if isinstance(value, str):
        return translate(_reworded(value), lang)
    if isinstance(value, dict):
        return {key: in_language(own, lang) for key, own in value.items()}
    return [in_language(own, lang) for own in value] if isinstance(value, list | tuple) else value


def _reworded(text: Any) -> Any:
    if not isinstance(text, Message):
        return text
    values = {name: _reworded(own) for name, own in text.values.items()}
    if text.id in IN_THE_APP:
        return Message(IN_THE_APP[text.id].id, values)
    return text if all(values[name] is own for name, own in text.values.items()) else Message(text.id, values)
