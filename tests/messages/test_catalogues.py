"""The catalogues hold every message of the source, and nothing else."""

import ast
import re
from collections import defaultdict
from string import Formatter

import pytest
from babel.messages.pofile import read_po

from jointcheck.calculation.catalogue import CHECKS
from jointcheck.messages import translate
from tools.catalogues import FOLDER, KEYWORDS, ids_by_package, package_of, singular, source_files


@pytest.fixture(scope="module")
def extracted():
    return {package: ids for package, ids in ids_by_package().items() if ids}


@pytest.fixture(scope="module")
def calls():
    """Each call that makes a message: its file, its line, the nodes of its ids, and its keywords."""
    return [
        (file, node.lineno, node.args[: len(KEYWORDS[name])], [keyword.arg for keyword in node.keywords])
        for file in source_files()
        for node in ast.walk(ast.parse(file.read_text(encoding="utf-8")))
        if isinstance(node, ast.Call) and (name := getattr(node.func, "id", "")) in KEYWORDS
    ]


@pytest.fixture(scope="module")
def catalogues():
    found = {}
    for file in FOLDER.glob("*.po"):
        with file.open("rb") as stream:
            found[file.stem] = {entry.id: singular(entry.string) for entry in read_po(stream) if entry.id}
    return found


def placeholders(text):
    return {(name, form, conversion) for _, name, form, conversion in Formatter().parse(text) if name is not None}


def test_every_id_is_written_out_where_babel_finds_it(calls, extracted):
    assert len(calls) > 300
    missed = [
        f"{file.name}:{line}"
        for file, line, ids, _ in calls
        if not all(isinstance(id, ast.Constant) for id in ids)
        or (ids[0].value if len(ids) == 1 else (ids[0].value, ids[1].value)) not in extracted[package_of(file)]
    ]
    assert missed == []


def test_every_placeholder_is_given_a_value(calls):
    lacking = [
        f"{file.name}:{line} {name}"
        for file, line, ids, keywords in calls
        for id in ids
        for name, _, _ in placeholders(id.value)
        if None not in keywords and re.split(r"[.\[]", name)[0] not in keywords + ["count"] * (len(ids) == 2)
    ]
    assert lacking == []


def test_each_catalogue_holds_the_ids_of_its_package(extracted, catalogues):
    """`python -m tools.catalogues` brings them up to date."""
    wanted = {(package, id) for package, ids in extracted.items() for id in ids}
    held = {(package, id) for package, entries in catalogues.items() for id in entries}
    assert {"missing": wanted - held, "stale": held - wanted} == {"missing": set(), "stale": set()}


def test_every_id_has_one_translation_with_the_same_placeholders(catalogues):
    translations, blanks = defaultdict(set), defaultdict(set)
    for entries in catalogues.values():
        for id, translation in entries.items():
            translations[singular(id)].add(translation)
            blanks[singular(id)] |= placeholders(id if isinstance(id, str) else " ".join(id))
    assert {id: own for id, own in translations.items() if len(own) > 1 or "" in own} == {}
    assert [id for id, (own,) in translations.items() if placeholders(own) != blanks[id]] == []


def test_the_trade_terms():
    """Those of SNI 2847:2019, chapter 18."""
    assert "hubungan balok-kolom" in translate(CHECKS["joint_shear"].title, "id")
    assert "tulangan pengekang" in translate(CHECKS["joint_hoop_area"].title, "id")
    assert translate(CHECKS["scwb"].title, "id") == "Kolom kuat balok lemah"
