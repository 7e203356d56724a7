"""The documents name nothing that only the terminal has, and the terminal's summary fits a screen."""

import io
import re
from dataclasses import replace

import docx
import ezdxf
import pandas as pd
import pytest
from rich.console import Console

import jointcheck
from buildings import BEAMS, COLUMNS, Building
from jointcheck.design.proposing import fix
from jointcheck.files import read_sheets
from jointcheck.reports.terminal.screen import Screen
from jointcheck.reports.terminal.summary import print_summary
from jointcheck.reports.workbook import write_workbook
from jointcheck.result_folder import write_results
from jointcheck.settings import Settings
from random_buildings import random_building

_TABLES = {name: keys for name, keys in Settings().model_dump().items() if isinstance(keys, dict)}
_SETTINGS = [
    *(name for name in (*Settings.model_fields, *(key for keys in _TABLES.values() for key in keys)) if "_" in name),
    *(rf"{table}\.{key}" for table, keys in _TABLES.items() for key in keys),
]
OF_THE_TERMINAL = re.compile(
    r"`|(?<![\w-])--[a-z]|(in|pada) jointcheck\.toml|setting '|\b(mm2|mm3|cm2|kN-m)"
    rf"|\[({'|'.join(_TABLES)})[\].]|\b({'|'.join(_SETTINGS)})\b"
)


def texts_of(folder):
    for sheet in read_sheets(folder / "compliance.xlsx"):
        yield from (cell for row in sheet.rows for cell in row if isinstance(cell, str))
    yield from ("".join(node.itertext()) for node in docx.Document(folder / "calculations.docx").element.xpath("//w:t"))
    for path in folder.rglob("*.dxf"):
        yield from (text.plain_text() for text in ezdxf.readfile(path).query("TEXT MTEXT"))


def names_in(outcome, folder):
    write_results(outcome, folder, pdf=False, docx=True, protected=[], progress=lambda _: None)
    return sorted({text for text in texts_of(folder) if OF_THE_TERMINAL.search(text)})


@pytest.mark.slow
@pytest.mark.parametrize("lang", ["en", "id"])
@pytest.mark.parametrize(
    "schedules", [(None, None), (BEAMS, COLUMNS), (BEAMS.replace("Cover", "Cover,Qxz") + ",see detail", COLUMNS)]
)
def test_a_building_with_open_questions(tmp_path, schedules, lang):
    outcome = Building(fc=20).grid(ys=(0, 6000)).check_unstated(*schedules, lang=lang, exclude=["nothing"])
    outcome = replace(outcome, model=replace(outcome.model, design_code="ACI 318-19"))
    assert names_in(outcome, tmp_path) == []


@pytest.mark.slow
@pytest.mark.parametrize("sample", ["hotel", "steel-frame", "u-shell", "petra"])
def test_the_samples(samples, tmp_path, sample):
    assert names_in(jointcheck.check(jointcheck.load(samples / sample))._outcome, tmp_path) == []


@pytest.mark.parametrize("export", ["etabs/rc5", "etabs/ejemplo", "etabs/steel3", "etabs/piles", "sap2000/D14s"])
def test_real_exports(shared, tmp_path, export):
    assert names_in(jointcheck.check(jointcheck.load(shared / "exports" / export))._outcome, tmp_path) == []


@pytest.mark.slow
def test_the_title_block_is_on_the_report_and_on_every_sheet(tmp_path):
    title = {name: f"={name} & co" for name in Settings().title.model_dump() if name != "date"} | {"date": "2026-03-01"}
    names_in(Building().grid(ys=(0,)).check(title=title), tmp_path)
    report = " ".join(docx.Document(tmp_path / "calculations.docx").element.xpath("//w:t/text()"))
    sheets = list(ezdxf.readfile(tmp_path / "joints.dxf").layouts)[1:]
    for page in (report, *(" ".join(text.plain_text() for text in sheet.query("TEXT")) for sheet in sheets)):
        assert [text for text in title.values() if text not in page] == []


def test_the_pattern_finds_what_the_terminal_says():
    lines = printed(Building().grid(ys=(0,)).check_unstated(), full=True).splitlines()
    assert sum(bool(OF_THE_TERMINAL.search(line)) for line in lines) >= 3


@pytest.mark.slow
def test_the_workbook_has_at_most_15_sheets_with_everything_in_it(samples, tmp_path):
    model = jointcheck.load(samples / "u-shell")
    column = model.members.loc[model.members["kind"] == "column", "member"].iat[0]
    model.joint_design = pd.DataFrame([dict.fromkeys(model.joint_design, 0.5) | {"member": column, "message": ""}])
    outcome = jointcheck.check(model)._outcome
    write_workbook(outcome, tmp_path / "book.xlsx", fix(outcome, lambda _: None))
    names = [sheet.name for sheet in read_sheets(tmp_path / "book.xlsx")]
    assert {"Remedies", "Program ratios", "U-shell curves", "Yielding", "Limits"} <= set(names)
    assert len(names) <= 15


def printed(outcome, lang="en", full=False):
    file = io.StringIO()
    print_summary(Screen(Console(file=file, width=400), lang, full), outcome)
    return file.getvalue()


@pytest.mark.parametrize("lang", ["en", "id"])
def test_the_summary_keeps_to_its_words_and_counts_what_it_leaves_out(lang):
    building, schedules = random_building(3)
    warnings = tuple(f"Warning number {number} has six words." for number in range(40))
    outcome = replace(building.check_unstated(*schedules), warnings=warnings)
    brief, full = printed(outcome, lang), printed(outcome, lang, full=True)
    assert len(brief.split()) <= 260
    assert all(warning in full for warning in warnings)
    hidden = int(re.search(r"(\d+) (more findings|temuan)", brief)[1])
    assert hidden >= sum(warning not in brief for warning in warnings) > 0


@pytest.mark.parametrize("export", ["tower14", "warehouse", "rc5", "test97"])
def test_a_real_buildings_summary_is_under_300_words(cli, shared, export):
    assert len(cli("check", shared / "exports/etabs" / export).split()) < 300
