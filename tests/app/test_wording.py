"""The app and report.html name no flag, command or setting, which their readers do not have."""

import re
from pathlib import Path
from string import Formatter

import pytest

import jointcheck
from jointcheck.app import texts as app_texts
from jointcheck.app.wording import IN_THE_APP, in_language
from jointcheck.errors import InputError
from jointcheck.messages import joined, msg, translate
from jointcheck.reports.viewer import texts as viewer_texts
from tools.catalogues import ids_by_package, singular

OF_THE_TERMINAL = re.compile(r"(?<![\w-])--[a-z]|`|\[[a-z.]+\]|docs/|jointcheck\.toml|the setting '|\w = [\"\[]")
# The app names no input as protected. The other is for someone who has edited the settings file by hand.
LEFT_AS_THEY_ARE = {"Choose another --out.", "Put '{key}' above the first [table]."}
# These write the terminal, the settings template and the documents. The page shows what plain_words makes of some.
NOT_OF_THE_PAGE = ("cli", "comparison", "app", "templates", "reports")


@pytest.mark.slow
def test_every_message_that_names_one_has_other_words_in_the_app():
    by_package = {package: set(map(singular, ids)) for package, ids in ids_by_package().items()}
    shown = {id for package, ids in by_package.items() if package not in NOT_OF_THE_PAGE for id in ids}
    assert {id for id in shown if OF_THE_TERMINAL.search(id)} - IN_THE_APP.keys() - LEFT_AS_THEY_ARE == set()
    assert IN_THE_APP.keys() - set().union(*by_package.values()) == set()


def test_the_other_words_need_no_value_that_the_message_lacks():
    def names(id):
        return {name for _, name, _, _ in Formatter().parse(id) if name}

    for id, other in IN_THE_APP.items():
        assert names(other.id) <= names(id)
        assert not OF_THE_TERMINAL.search(other)


def test_a_message_is_reworded_wherever_it_stands():
    nested = joined(" ", ["K1: 5 mm2,", msg("provisional until {setting} is stated", setting="joint.edge_beams")])
    error = InputError("locked", "a.csv", remedy=msg("Choose one with --config."))
    assert in_language({"a": [nested, "mm2"], "b": error}, "en") == {
        "a": ["K1: 5 mm², provisional until this is stated: Position of the edge beams", "mm2"],
        "b": "a.csv: locked. Remove all but one, under Model.",
    }
    assert in_language(error, "id").endswith("di tahap Model.")


def test_each_page_is_handed_just_the_texts_that_it_uses_with_the_same_blanks_in_both_languages():
    def used(folder):
        scripts = (Path(jointcheck.__file__).parent / folder).glob("*.js")
        return {name for path in scripts for name in re.findall(r'\bt\(\s*"(\w+)"', path.read_text(encoding="utf-8"))}

    def given(module):
        return {name.removesuffix("One") for name in module.TEXTS}

    assert used("reports/viewer/web") == given(viewer_texts)
    assert used("app/web") - given(viewer_texts) == given(app_texts)
    for text in (viewer_texts.TEXTS | app_texts.TEXTS).values():
        assert set(re.findall(r"\{\w+\}", translate(text, "id"))) == set(re.findall(r"\{\w+\}", text))
