"""Open questions as things to click, and their answers written into jointcheck.toml with its comments kept."""

import re
from collections.abc import Mapping, MutableMapping
from functools import reduce
from operator import attrgetter
from pathlib import Path
from typing import Any

import tomlkit

from jointcheck.app.project import Checked, Project
from jointcheck.codes import EDITIONS, STEEL_EDITIONS
from jointcheck.codes.questions import Question
from jointcheck.errors import InputError
from jointcheck.files import read_text
from jointcheck.inputs import settings_from
from jointcheck.messages import msg
from jointcheck.model import Model
from jointcheck.rebar.audit import SETTING as SCHEDULE_ANSWERS
from jointcheck.reports.common.language import FRAME_WORDS
from jointcheck.reports.common.open_items import open_questions
from jointcheck.reports.common.setting_labels import label_for
from jointcheck.runs import Choices, settings_for
from jointcheck.settings import FILE_NAME, Settings, folded_key
from jointcheck.templates.settings import settings_text

CHOICE_LABELS: dict[Any, str] = {
    "held": msg("Held against sway"),
    "free": msg("Free to sway"),
    "column": msg("As the column"),
    "floor": msg("As the floor"),
    "beam": msg("As the beam"),
    "centred": msg("Centred on the column"),
    "flush": msg("Flush with the column's face"),
    "hook": msg("Hooked"),
    "straight": msg("Straight"),
    "headed": msg("Headed"),
    "one": msg("One plate"),
    "two": msg("Two plates"),
    "either": msg("Either"),
    "storey": msg("Storey height"),
    "clear": msg("Clear height"),
    **FRAME_WORDS,
}
# For the settings that take any value: the boxes to type in, each a setting, its label and an example.
_BOXES: dict[str, list[tuple[str, str, str]]] = {
    "slab.bars": [("slab.thickness", msg("Slab thickness, mm"), "120"), ("slab.bars", msg("Slab bars"), "D10-200")],
    "gravity": [("gravity", msg("Names, with ; between them"), "K3; K4")],
    "loads.overstrength": [("loads.overstrength", msg("Names, with ; between them"), "OM1; OM2")],
    "steel.plate_fy": [("steel.plate_fy", msg("fy of the plates, MPa"), "240")],
    "steel.ry": [("steel.ry", "Ry", "1.5")],
    "assessment.knowledge": [("assessment.knowledge", "κ", "0.75")],
    "strengths": [("strengths", msg("Each material's strength, with ; between them"), "K-300 = 24.9")],
}
_NONE: dict[str, tuple[str, dict[str, Any]]] = {
    "slab.bars": (msg("There is no slab"), {"slab.thickness": 0, "slab.bars": None}),
    "gravity": (msg("There are none"), {"gravity": []}),
}
_UNSTATED = Settings()
_LISTS = ("gravity", "loads.overstrength")
_NUMBER = re.compile(r"\d+([.,]\d{1,2})?")


def questions(checked: Checked) -> list[dict[str, Any]]:
    if not checked.outcome:
        return []
    return [
        _card(question, checked.settings) | {"readings": worded.readings}
        for worded, (question, _) in zip(open_questions(checked.outcome), checked.outcome.questions, strict=True)
        if question.setting != SCHEDULE_ANSWERS
    ]


def question_cards(checked: Checked) -> dict[str, dict[str, Any]]:
    """Return, by setting, every question that the project's codes may ask, of the building or of a trial."""
    return {name: _card(question, checked.settings) for name, question in _questions_of(checked.settings).items()}


def _questions_of(settings: Settings) -> dict[str, Question]:
    asked: dict[str, Question] = {}
    for edition in (EDITIONS.get(settings.code), STEEL_EDITIONS.get(settings.steel_code)):
        for question in edition.questions if edition else ():
            asked.setdefault(question.setting, question)
    return {name: question for name, question in asked.items() if not name.startswith("--")}


def answered(checked: Checked) -> list[dict[str, Any]]:
    """Return the questions that the settings answer, to be answered otherwise or taken back."""
    settings, asked = checked.settings, _questions_of(checked.settings)
    on_show = {
        "frame_type",
        *(question.setting for question, _ in (checked.outcome.questions if checked.outcome else ())),
    }
    cards = [(_card(asked[name], settings), _settings_of(asked[name])) for name in asked if name not in on_show]
    return [
        card | {"takeBack": dict.fromkeys(names)}
        for card, names in cards
        if any(_value(settings, name) != _value(_UNSTATED, name) for name in names)
    ]


def _card(question: Question, settings: Settings) -> dict[str, Any]:
    """Return a question with its answers.

    A choice is its label, its values and whether they hold. A box is its setting, label, example and text.
    """
    return {
        "text": question.text,
        "setting": question.setting,
        "choices": [
            (label, values, all(_is_stated(settings, *pair) for pair in values.items()))
            for label, values in _choices(question)
        ],
        "boxes": [
            (name, label, example and msg("e.g. {example}", example=example), _as_typed(_value(settings, name)))
            for name, label, example in _boxes(question)
        ],
    }


def _settings_of(question: Question) -> list[str]:
    return [name for name, _, _ in _boxes(question)] or [question.setting]


def _value(settings: Settings, name: str) -> Any:
    return attrgetter(name)(settings)


def _is_stated(settings: Settings, name: str, value: Any) -> bool:
    return value is None or _value(settings, name) == (tuple(value) if isinstance(value, list) else value)


def _as_typed(value: Any) -> str:
    if isinstance(value, dict):
        return "; ".join(f"{name} = {strength:g}" for name, strength in value.items())
    if isinstance(value, tuple):
        return "; ".join(value)
    return value if isinstance(value, str) else f"{value:g}" if value else ""


def _choices(question: Question) -> list[tuple[str, dict[str, Any]]]:
    def label(choice: object) -> str:
        if isinstance(choice, str):
            return CHOICE_LABELS.get(choice, choice)
        return msg(
            "Confirm: {reading}", reading=question.assumed if choice is question.choices[0] else question.adverse
        )

    offered = [(label(choice), {question.setting: choice}) for choice in question.choices]
    return offered + ([_NONE[question.setting]] if question.setting in _NONE else [])


def _boxes(question: Question) -> list[tuple[str, str, str]]:
    return (
        [] if question.choices else _BOXES.get(question.setting, [(question.setting, label_for(question.setting), "")])
    )


def typed_values(typed: Mapping[str, str]) -> dict[str, Any]:
    """Return the settings that were typed in the boxes. A blank box answers nothing."""
    values: dict[str, Any] = {}
    for setting, text in typed.items():
        parts = [part.strip() for part in text.split(";") if part.strip()]
        if not parts:
            raise InputError(msg("the answer is blank"), place=msg("setting '{name}'", name=setting))
        if setting == "strengths":
            pairs = (part.partition("=") for part in parts)
            values[setting] = {name.strip(): _number_or_text(value.strip()) for name, _, value in pairs}
        else:
            values[setting] = parts if setting in _LISTS else _number_or_text(text.strip())
    return values


def _number_or_text(text: str) -> object:
    if not _NUMBER.fullmatch(text):
        return text
    return int(text) if text.isdecimal() else float(text.replace(",", "."))


def settings_source(checked: Checked, lang: str) -> str:
    """Return the settings file's text, or else the commented template."""
    if checked.inputs.settings:
        return read_text(checked.inputs.settings[0])
    return settings_text(checked.model.forces["case"].unique() if checked.model else [], lang)


def set_values(project: Project, values: Mapping[str, Any]) -> None:
    """Save these settings. Each key is `name` or `table.name`. None takes a setting out."""
    checked = project.checked()
    settings_from(next(iter(checked.inputs.settings), None))  # a faulty file gets the usual message
    # tomlkit 0.13 would add a setting to a last line that has no end.
    document = tomlkit.parse(settings_source(checked, project.lang or "en").replace("\xa0", " ").rstrip() + "\n")
    for setting, value in values.items():
        _put(document, setting.split("."), value)
    save_settings(project, tomlkit.dumps(document))


def _put(table: MutableMapping[str, Any], names: list[str], value: Any) -> None:
    name, *inner = names
    key = next((written for written in table if folded_key(written) == name), name)
    if inner and isinstance(table.get(key), MutableMapping):
        _put(table[key], inner, value)
    elif value is not None:
        table[key] = reduce(lambda nested, name: {name: nested}, reversed(inner), value)
    elif not inner and key in table:
        del table[key]


def save_settings(project: Project, text: str) -> None:
    """Save the settings, unless the command line would refuse them."""
    name = next(iter(project.inputs().settings), Path(FILE_NAME)).name
    with project.folder.change() as stage:
        # An empty file would be taken for one whose saving had failed.
        (stage / name).write_text(text if text.strip() else settings_text([], project.lang or "en"), encoding="utf-8")
        settings_for(Model(), Choices(config=stage / name))
