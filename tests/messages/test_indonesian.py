"""In Indonesian, no English reaches the user. A failure lists the texts that did."""

import shutil
from pathlib import Path

import pytest

import jointcheck
from buildings import Building, schedule
from english import leaks, texts_in
from jointcheck.codes import EDITIONS
from jointcheck.design.proposing import fix
from jointcheck.files import read_sheets
from jointcheck.messages import translate
from jointcheck.rebar.fields import FIELDS
from jointcheck.remedies.schedule_writer import write_schedule
from jointcheck.reports.workbook.schedule import header_in, write_schedule_workbook
from jointcheck.schedules import read_schedules
from random_buildings import random_building

INDONESIAN = "--lang", "id"


def names_in(*inputs):
    model = jointcheck.load(inputs)
    tables = (title for source in model.sources for title in source.tables)
    columns = model.stories["story"], model.sections["section"], model.materials["material"], model.cases["case"]
    outcome = jointcheck.check(model)._outcome
    typed = (cell.text for cell in outcome.schedule.cells)
    return {outcome.settings.project, *typed, *tables, *(name for column in columns for name in column)}


def assert_indonesian(texts, names=(), symbols=()):
    assert texts
    if found := leaks(texts, names, symbols):
        pytest.fail(f"English is shown:\n{found}", pytrace=False)


@pytest.fixture
def model(samples, tmp_path):
    return Path(shutil.copytree(samples / "u-shell", tmp_path / "model"))


@pytest.mark.slow
def test_english_outputs_would_be_caught(cli, model):
    printed = cli("fix", model, "--out", "out", "--docx", "--full")
    assert "Worst joints" in leaks(printed.splitlines())
    for name in ("compliance.xlsx", "proposed-rebar.xlsx", "joints.dxf", "report.html", "calculations.docx"):
        Path(name).mkdir()
        shutil.copy(Path("out", name), name)
        assert leaks(texts_in(Path(name))).count("\n") >= 4, name


@pytest.mark.slow
@pytest.mark.parametrize(
    ("sample", "editions"),
    [
        ("petra", ("--code", "sni-2847-2019", "--code", "sni-2847-1992")),
        ("u-shell", ("--code", "sni-2847-2002", "--code", "aci-318-19")),
        ("steel-frame", ("--steel-code", "sni-7860-2015", "--steel-code", "aisc-341-22")),
    ],
)
def test_every_command(cli, samples, sample, editions):
    """As drawn, with the proposed schedule, and with no schedule: between them, joints of every verdict."""
    drawn, bare = samples / sample, samples / sample / "tables.xlsx"
    outcome = jointcheck.check(jointcheck.load(drawn))._outcome
    symbols = {step.symbol for calc in outcome.calculations for step in calc.steps}
    symbols.add("setback")  # only the proposed bars have nested hooks
    joint = outcome.joints.sort_values("ratio")["joint"].iat[0]
    commands = [
        ("fix", drawn, "--out", "out/drawn", "--docx"),
        ("check", drawn, "--rebar", "out/drawn/proposed-rebar.xlsx", "--out", "out/proposed"),
        ("fix", bare, "--out", "out/bare", "--docx"),
        ("inspect", drawn),
        ("inspect", bare),
        ("template", bare, "--out", "out/template"),
        ("explain", joint, drawn),
        ("explain", joint, bare, "--check", "scwb", "--check", "joint_vertical_steel"),
        ("compare", drawn, *editions, "--out", "out/compared"),
        ("diff", "out/drawn", "out/proposed"),
        ("diff", "out/proposed", "out/bare"),
    ]
    printed = [line for command in commands for line in cli(*command, *INDONESIAN).splitlines()]
    assert_indonesian(printed + texts_in(Path("out")), names_in(drawn) | {"markups/"}, symbols)


@pytest.mark.slow
def test_demo(cli, model, monkeypatch):
    """With a small building in the hotel's place."""
    shutil.copytree(model, "samples/jointcheck_samples/hotel")
    Path("samples/jointcheck_samples/__init__.py").touch()
    monkeypatch.syspath_prepend("samples")
    assert_indonesian(cli("demo", "--out", "hasil", *INDONESIAN).splitlines(), names_in(model))


@pytest.mark.sampled(4)
@pytest.mark.parametrize(
    ("arguments", "file", "text"),
    [
        (["check", "tiada"], "", ""),
        (["check", "model/beams.csv"], "", ""),
        (["check", "model", "--code", "sni-2847-2091"], "", ""),
        (["check", "model", "--units", "x"], "", ""),
        (["check", "model", "--seismic", "tiada*"], "", ""),
        (["check", "model", "--rebar", "model/jointcheck.toml"], "", ""),
        (["check", "model", "x.e2k"], "x.e2k", ""),
        (["check", "model"], "model/beams.csv", "Penampang,Tulangan atas,Tulangan bawah\nG1,banyak,3D22\n"),
        (["check", "model"], "model/jointcheck.toml", "proyek = 1\n"),
        (["check", "model"], "model/jointcheck.toml", "[rebar]\nfy = 4\n"),
        (["check", "model"], "model/jointcheck.toml", "code = tanpa kutip\n"),
        (["check", "model", "--out", "model/beams.csv"], "", ""),
        (["template", "model", "--out", "."], "rebar.xlsx", ""),
        (["explain", "tiada", "model"], "", ""),
        (["explain", "L1/A-1", "model", "--check", "scwbb"], "", ""),
        (["compare", "model"], "", ""),
        (["diff", "model", "model"], "", ""),
        (["diff", "model", "model"], "model/joints.csv", "a,b\n1,2\n"),
    ],
)
def test_errors(cli, model, arguments, file, text):
    if file:
        Path(file).write_text(text, encoding="utf-8")
    printed = cli(*arguments, *INDONESIAN, code=2)
    assert printed.startswith("Kesalahan: ")
    assert_indonesian([printed], {"joint, verdict"})


@pytest.mark.sampled(5)
@pytest.mark.parametrize("name", ["jointcheck.toml", "JointCheck.toml.txt"])
@pytest.mark.parametrize("rest", ["code = unquoted", "colour = 1", "[rebar]\nfy = 4"])
def test_the_settings_give_the_language_even_when_they_are_refused(cli, model, name, rest):
    (model / "jointcheck.toml").unlink()
    (model / name).write_text(f'lang = "id"  # Bahasa\n{rest}\n', encoding="utf-8")
    assert cli("check", model, code=2).startswith("Kesalahan: ")
    assert cli("inspect", "nowhere", "--config", model / name, code=2).startswith("Kesalahan: ")
    assert cli("check", model, "--lang", "en", code=2).startswith("Error: ")
    (model / name).write_text(f'# lang = "id"\n{rest}\n', encoding="utf-8")
    assert cli("check", model, code=2).startswith("Error: ")


@pytest.mark.slow
def test_the_tables_stay_english_and_diff_follows_the_later_run(cli, model):
    for lang in ("en", "id"):
        cli("fix", model, "--out", lang, "--lang", lang)
    for name in ("joints.csv", "checks.csv", "remedies.csv"):
        assert Path("en", name).read_bytes() == Path("id", name).read_bytes()
    assert "0 menjadi tidak memenuhi" in cli("diff", "en", "id")
    assert "0 newly failing" in cli("diff", "id", "en")
    assert "0 newly failing" in cli("diff", "en", "id", "--lang", "en")
    assert "Choose from: en, id" in cli("diff", "en", "id", "--lang", "fr", code=2)


@pytest.mark.slow
def test_progress(model, tmp_path, monkeypatch):
    monkeypatch.setenv("JOINTCHECK_CACHE", "off")
    activities = []
    results = jointcheck.check(jointcheck.load(model, progress=activities.append))
    fix(results._outcome, activities.append)
    results.write(tmp_path / "out", docx=True, progress=activities.append)
    assert_indonesian([translate(activity, "id") for activity in activities], names_in(model))


def working_and_notes(outcome):
    steps = [step for calc in outcome.calculations for step in calc.steps]
    texts = [*outcome.checks["note"], *outcome.checks["clause"], *outcome.assumptions, *outcome.warnings]
    texts += [outcome.combinations.choice, *(step.meaning for step in steps)]
    texts += [text for step in steps if step.quantity == "text" for text in step.values[step.shown]]
    return [translate(text, "id") for text in texts]


@pytest.mark.sampled(4)
@pytest.mark.parametrize("code", EDITIONS)
def test_the_working_of_every_edition(code):
    building, schedules = random_building(2)
    outcomes = building.check(*schedules, code=code), building.check(None, None, code=code, frame_type="intermediate")
    assert_indonesian([text for outcome in outcomes for text in working_and_notes(outcome)])


def test_notes_on_missing_data():
    building = Building().grid()
    building.axial = building.bending = {}
    assert_indonesian(working_and_notes(building.check()) + working_and_notes(building.check(None, None)))


def test_an_indonesian_schedule_is_read_back_cell_for_cell(tmp_path):
    original = schedule(
        "Section,Story,Label,End,Top,Bottom,Stirrups,Cover,fy,fyt,Top centroid,Bottom centroid,Anchorage,Epoxy,"
        "Joint stirrups,Slab thickness,Slab bars,Shell thickness,Bent-up bars,Spiral,Spiral diameter,"
        "Offset,fy plain,Unresolved\n"
        "hook,L1,B1,both,4D22,3D22,2D13-100,40,420,280,60,65,hook,yes,D10-150,120,D10-200,75,2D16,D10-50,300,"
        "50,240,sel G5\n"
        "yes,,,I,,,,,,,,,straight,no\n"
        "full,,,J,,,,,,,,,headed",
        "Section,Bars,Bars along depth,Bars along width,Hoops,Legs along depth,Legs along width,Joint hoops,"
        "Hoop zone,Hoop type\nK1,14D25,5,4,D13-100,4,3,D13-75,full,hoops\nK2,,,,,,,,800,spiral",
        "Section,Connection,Sh,Cpr,Ry,RBS a,RBS b,RBS c,Doubler,Continuity plates\n"
        "W1,other,300,1.15,1.5,100,250,30,12,0\nW2,RBS",
    )
    # A written schedule names members as the model does, so it has no marks.
    assert {key for row in original.rows for key in row.values} == set(FIELDS) - {"mark"}
    path = tmp_path / "usulan.xlsx"
    write_schedule_workbook(write_schedule({}, [], original), path, "id")
    read = read_schedules([path])
    assert not read.warnings
    assert {row.values["section"]: (row.kind, row.values) for row in read.rows} == {
        row.values["section"]: (row.kind, row.values) for row in original.rows
    }
    assert [sheet.name for sheet in read_sheets(path)] == ["Balok", "Kolom", "Baja"]
    alike = {key for key, field in FIELDS.items() if header_in(key, "id") == field.header}
    assert alike == {"label", "fy", "fyt", "sh", "cpr", "ry", "rbs_a", "rbs_b", "rbs_c"}
    assert_indonesian(texts_in(tmp_path), {"hook", "yes", "full"})
