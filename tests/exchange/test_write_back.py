"""Write-back on small models. The expected records follow the forms in real exports, with values worked by hand."""

import re
import shutil
from random import Random

import pytest

from exchange.round_trip import (
    assert_same_results,
    lines_added,
    lines_changed,
    members_of,
    outcome_of,
    random_schedules,
    random_sizes,
    write_csv,
    written_and_read,
)
from exchange.small_models import FORMATS, UNITS, model_text
from jointcheck.errors import InputError
from jointcheck.exchange import write_back as writing
from jointcheck.exchange.write_back import why_no_write_back, write_back
from jointcheck.model import Model
from jointcheck_adapters.writing.names import Names, group_names

COLUMNS = "Section,Bars,Bars along depth,Bars along width,Hoops,Legs along depth,Legs along width,Cover,fy"
CAGE = ["K1 Ø", "12D22", 5, 3, "D13-100", 3, 4, 40, ""]
BEAMS = "Section,End,Top,Bottom,Stirrups,Cover"


def save(folder, form, *replacements, encoding="utf-8", line_end="\n", **style):
    text = model_text(form, **style)
    for old, new in replacements:
        assert old in text
        text = text.replace(old, new, 1)
    (folder / "in").mkdir(exist_ok=True)
    path = folder / "in" / ("frame.$2k" if form == "sap2000" else "frame.$et")
    path.write_bytes(text.replace("\n", line_end).encode(encoding))
    return path


def first_column(form):
    return ("L1", "C1L1" if form == "sap2000" else "C1")


def written(folder, form, *replacements, size="", columns=(), beams=(), settings=""):
    """Return the result, and the new lines as one text with single spaces."""
    path = save(folder, form, *replacements)
    files = ((folder / "c.csv", COLUMNS, columns), (folder / "b.csv", BEAMS, beams))
    choices = {"rebar": tuple(write_csv(*file) for file in files if file[2])}
    if size:
        choices["sizes"] = write_csv(folder / "sizes.csv", "story,labels,after", [[*first_column(form), size]])
    if settings:
        choices["config"] = folder / "jointcheck.toml"
        choices["config"].write_text(settings, encoding="utf-8")
    result = write_back(outcome_of(path, **choices), folder / "out")
    added = b"".join(lines_added(path.read_bytes(), result.files[0].read_bytes())).decode()
    return result, re.sub(" +", " ", added.replace(" _\n", ""))


@pytest.mark.sampled(10)
@pytest.mark.parametrize("seed", range(18))
def test_random_changes_read_back_as_they_were_checked_and_nothing_else_changes(tmp_path, seed):
    random = Random(seed)
    style = {"units": random.choice(list(UNITS)), "decimal_mark": random.choice(".,")}
    encoding, line_end = random.choice(("utf-8", "utf-8-sig", "cp1252")), random.choice(("\n", "\r\n"))
    path = save(tmp_path, FORMATS[seed % 3], encoding=encoding, line_end=line_end, **style)
    original, members = path.read_bytes(), members_of(path)
    sizes = random_sizes(members, random, tmp_path / "sizes.csv")
    checked = outcome_of(path, sizes=sizes, rebar=random_schedules(members, random, tmp_path))

    result, read_back = written_and_read(checked, tmp_path / "out")

    assert path.read_bytes() == original
    assert_same_results(checked, read_back)
    assert not result.not_written
    added = b"".join(lines_added(original, result.files[0].read_bytes()))
    assert len(lines_changed(original, result.files[0].read_bytes())) == 10
    other_mark = {".": ",", ",": "."}[style["decimal_mark"]]
    assert not re.search(rf"\d[{other_mark}]\d".encode(), re.sub(rb'"[^"]*"', b"", added))


@pytest.mark.sampled(3)
@pytest.mark.parametrize("form", FORMATS)
def test_the_model_alone_holds_the_scheduled_bars_each_way_round(tmp_path, form):
    beams = [["B40X60", "I", "5D22", "3D22", "D10-100", 40], ["B40X60", "J", "4D22", "2D22", "D10-100", 40]]
    result, _ = written(tmp_path, form, columns=[CAGE], beams=beams)
    members = members_of(result.files[0])
    column, beam = (members[members["kind"] == kind].iloc[0] for kind in ("column", "beam"))
    one_bar = 380.13  # π 22² / 4
    assert (column.bars_to_check, column.bars_along_depth, column.bars_along_width) == (True, 5, 3)
    assert column.bar_area == pytest.approx(one_bar, abs=0.01)
    areas = [beam.top_area_i, beam.bottom_area_i, beam.top_area_j, beam.bottom_area_j]
    assert areas == pytest.approx([5 * one_bar, 3 * one_bar, 4 * one_bar, 2 * one_bar], abs=0.1)
    assert beam.top_cover == beam.bottom_cover == 40 + 10 + 11
    if form == "etabs9":
        assert column.cover_to_bar_centre == 40 + 13 + 11
    else:
        assert (column.clear_cover, column.tie_spacing, column.legs_along_depth, column.legs_along_width) == (
            40,
            100,
            3,
            4,
        )


@pytest.mark.slow
def test_the_sample_keeps_its_verdicts_when_its_bars_are_written_back(samples, tmp_path):
    hotel = samples / "hotel-sap2000"
    checked = outcome_of(hotel)
    result, read_back = written_and_read(checked, tmp_path, hotel / "results.xlsx", hotel / "jointcheck.toml")
    assert_same_results(checked, read_back)
    assert list(read_back.joints["verdict"]) == list(checked.joints["verdict"])
    assert not result.not_written


@pytest.mark.slow
def test_a_cell_in_doubt_keeps_its_bars_out_of_the_model_and_stays_in_doubt(tmp_path):
    columns = write_csv(tmp_path / "c.csv", f"{COLUMNS},Remarks", [[*CAGE, "only 8 bars above the first floor"]])
    result, read_back = written_and_read(outcome_of(save(tmp_path, "etabs21"), rebar=(columns,)), tmp_path / "out")
    assert "open question" in result.not_written[0]
    assert not read_back.frame.members["bars_to_check"].any()
    assert any("only 8 bars" in problem.text for problem in read_back.schedule_problems)


def test_etabs_gets_a_section_and_a_concrete_that_keep_the_old_ones_properties(tmp_path):
    _, added = written(tmp_path, "etabs21", size="700x800 fc 36")
    assert added.split("$ GROUPS")[0].splitlines() == [
        ' MATERIAL "FC36-J1" TYPE "Concrete" GRADE "f\'c 36 MPa" WEIGHTPERVOLUME 2.4',
        ' MATERIAL "FC36-J1" SYMTYPE "Isotropic" E 30000 U 0.2',  # 25 000 √(36 / 25)
        ' MATERIAL "FC36-J1" FC 36',
        ' FRAMESECTION "K1-700X800-J1" MATERIAL "FC36-J1" SHAPE "Concrete Rectangular" D 800 B 700 '
        "NOTIONALUSERVALUE 0.1",
        ' FRAMESECTION "K1-700X800-J1" JMOD 0.001 I2MOD 0.7 I3MOD 0.7',
        ' CONCRETESECTION "K1-700X800-J1" LONGBARMATERIAL "S400" CONFINEBARMATERIAL "S400" TYPE "Column" '
        'PATTERN "R-3-3" TRANSREINF "TIES" DESIGNCHECK "DESIGN" COVER 40 LONGBARAREA 491 CONFINEBARAREA 78.5 '
        "CONFINEBARSPACING 150 NUMCONFINEBARS3 3 NUMCONFINEBARS2 3",
    ]


def test_sap2000_gets_a_section_and_a_concrete_that_keep_the_old_ones_properties(tmp_path):
    _, added = written(tmp_path, "sap2000", size="700x800 fc 36")
    assert added.splitlines()[:4] == [
        ' Material=FC36-J1 Type=Concrete Grade="f\'c 36 MPa" SymType=Isotropic',
        " Material=FC36-J1 UnitWeight=2.4 E1=30000 G12=12000 U12=0.25",
        " Material=FC36-J1 Fc=36 eFc=43.2 LtWtConc=No",
        " SectionName=K1-700X800-J1 Material=FC36-J1 Shape=Rectangular t3=800 t2=700 Area=560000 FromFile=No "
        "JMod=0.001 I2Mod=0.7 I3Mod=0.7",
    ]


@pytest.mark.slow
@pytest.mark.parametrize(
    ("form", "expected"),
    [
        ("etabs21", '"FY500-J1" FY 500 FU 750 FYE 550 FUE 825'),
        ("sap2000", "Material=FY500-J1 Fy=500 Fu=750 EffFy=550 EffFu=825"),
        ("etabs9", '"CONC-J1" DESIGNTYPE "CONCRETE" FY 500 FC 25 FYS 400'),
    ],
)
def test_bars_of_another_grade_get_a_material_of_that_grade(tmp_path, form, expected):
    result, added = written(tmp_path, form, columns=[[*CAGE[:-1], 500]])
    assert expected in added
    assert set(members_of(result.files[0]).groupby("kind")["fy"].first()) == {400, 500}


@pytest.mark.sampled(3)
@pytest.mark.parametrize(
    ("form", "group", "expected"),
    [
        ("etabs21", "JC-joint_shear", ['"', '" POINT "2" "L1"', '" LINE "B1" "L1"', '" LINE "C2" "L2"']),
        ("etabs9", "JC-JOINSHEA", ['" POINT "2" "L1"', '" LINE "B2" "L1"', '" LINE "C2" "L1"']),
        ("sap2000", "JC-joint_shear", [" ObjectType=Joint ObjectLabel=2L1", " ObjectType=Frame ObjectLabel=C2L2"]),
    ],
)
def test_a_group_holds_the_joints_that_fail_a_check_and_their_members(tmp_path, form, group, expected):
    # 10D25 at 1.25 x 400 MPa give 2450 kN, and the joint takes at most 0.85 x 1.2 x 5 x 300 000 = 1530 kN.
    _, added = written(tmp_path, form, columns=[CAGE], beams=[["B40X60", "", "5D25", "5D25", "D10-100", 40]])
    lines = [line.partition(group)[2] for line in added.splitlines() if group in line]
    assert set(expected) <= set(lines)
    assert (form == "etabs21") == ('"' in lines)
    assert not any("Base" in line or "L0" in line for line in lines)


@pytest.mark.slow
@pytest.mark.parametrize("form", FORMATS)
def test_a_second_round_adds_no_section_and_keeps_its_groups_apart(tmp_path, form):
    beams = [["B40X60", "", "5D25", "5D25", "D10-100", 40]]
    first, _ = written(tmp_path, form, size="700x700", columns=[CAGE], beams=beams)
    second = write_back(outcome_of(tmp_path / "out"), tmp_path / "again")
    added = lines_added(first.files[0].read_bytes(), second.files[0].read_bytes())
    assert added
    assert all(b"JC2-" in line or line.startswith(b" " * 8) for line in added)


@pytest.mark.sampled(7)
@pytest.mark.parametrize(
    ("form", "replacements", "cage", "sentence"),
    [
        ("sap2000", [], ["K1 Ø", "4D25+8D22", *CAGE[2:]], "corner bars of another size"),
        ("etabs21", [("21.0.0", "16.2.1")], ["K1 Ø", "4D25+8D22", *CAGE[2:]], "corner bars of another size"),
        ("etabs21", [], ["K1 Ø", "12D22", "", "", *CAGE[4:]], "leaves out their cover, layout"),
        ("etabs21", [], [*CAGE[:5], 9, 9, 40, ""], "open question or a problem"),
        ("etabs21", [(" NUMCONFINEBARS3 3 NUMCONFINEBARS2 3", "")], [*CAGE[:5], "", "", 40, ""], "their legs"),
        ("etabs21", [('TYPE "Rebar"', 'TYPE "Steel"')], CAGE, "no rebar material"),
        ("sap2000", [('"REBAR SIZES"', '"OTHER"')], CAGE, "no list of bar sizes"),
    ],
)
def test_bars_that_cannot_be_written_are_named_and_the_size_still_is(tmp_path, form, replacements, cage, sentence):
    result, added = written(tmp_path, form, *replacements, size="700x800", columns=[cage])
    (note,) = result.not_written
    assert sentence in note
    assert " ".join(first_column(form)) in note
    assert "K1-700X800-J1" in added
    assert "CHECK" not in added.upper().replace("DESIGNCHECK", "")
    assert "L2 C3" in result.files[2].read_text(encoding="utf-8-sig")


@pytest.mark.slow
@pytest.mark.parametrize(
    ("form", "expected"), [("etabs9", 'REBAR "D22" CORNERREBAR "25d"'), ("etabs21", "CORNERBARAREA 491 ")]
)
def test_etabs_holds_corner_bars_of_another_size(tmp_path, form, expected):
    assert expected in written(tmp_path, form, columns=[["K1 Ø", "4D25+8D22", *CAGE[2:]]])[1]


@pytest.mark.slow
@pytest.mark.parametrize(
    ("form", "replacements", "expected"),
    [
        (
            "etabs21",
            [('"Concrete Rectangular"  D 600 B 500', '"Concrete Circle"  D 600')],
            ['SHAPE "Concrete Circle" D 750 ', 'PATTERN "C-12" TRANSREINF "TIES"', "CONFINEBARSPACING 100\n"],
        ),
        (
            "sap2000",
            [("Shape=Rectangular   t3=600   t2=500", "Shape=Circle   t3=600")],
            [
                "Shape=Circle t3=750 Area=441786.4",
                "Circular LatReinf=Ties Cover=40 NumBarsCirc=12",
                "=100 ReinfType=Check",
            ],
        ),
    ],
)
def test_a_round_column_gets_a_diameter_and_a_ring_of_bars(tmp_path, form, replacements, expected):
    cage = ["K1 Ø", "12D22", "", "", "D13-100", "", "", 40, ""]
    _, added = written(tmp_path, form, *replacements, size="D750", columns=[cage])
    assert [text for text in expected if text not in added] == []
    assert "K1-D750-J1" in added


@pytest.mark.slow
@pytest.mark.parametrize(
    ("form", "replacement", "sentence"),
    [
        (
            "etabs21",
            (
                '"Concrete Rectangular"  D 600 B 500 NOTIONALUSERVALUE 0.1',
                '"SD Section"\n  SDSECTION "K1 Ø"  NUMSHAPES 1  ANGLE 90\n'
                '  SDSECTION "K1 Ø"  SHAPE 1  SHAPETYPE "CONCRETE RECTANGULAR"  D 600  B 500',
            ),
            "Section Designer",
        ),
        ("sap2000", ("AutoSelect=N.A.", "AutoSelect=LIST"), "auto-select list"),
    ],
)
def test_a_size_that_cannot_be_written_is_named_and_its_bars_stay_out(tmp_path, form, replacement, sentence):
    result, _ = written(tmp_path, form, replacement, size="700x800", columns=[CAGE])
    assert sentence in result.not_written[0]
    column = members_of(result.files[0]).set_index(["story", "label"]).loc[first_column(form)]
    assert (column.section, column.depth, column.bars_to_check) == ("K1 Ø", 600, False)


@pytest.mark.slow
def test_a_beam_with_a_columns_section_becomes_a_beam_and_keeps_its_cover(tmp_path):
    path = save(tmp_path, "etabs21", ('SECTION "B40X60"  CARD', 'SECTION "K1 Ø"  CARD'))
    beams = write_csv(
        tmp_path / "b.csv", "Label,Story,Top,Bottom,Stirrups", [["B1", "L1", "4D22+2D22", "3D22", "D10-100"]]
    )
    checked = outcome_of(path, rebar=(beams,))
    result, read_back = written_and_read(checked, tmp_path / "out")
    assert_same_results(checked, read_back)
    assert any("or the reverse" in step and "L1 B1" in step for step in result.next_steps)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("form", "old", "new", "changed"),
    [
        (
            "etabs21",
            "$ LOG",
            '  CONCRETEDATA  "C1"  "L1"  SECTION "B40X60"  TYPE "INTERMEDIATE"\n$ LOG',
            "CONCRETEDATA",
        ),
        (
            "sap2000",
            "END TABLE",
            'TABLE:  "OVERWRITES - CONCRETE DESIGN - ACI 318-14"\n   Frame=C1L1   DesignSect=B40X60   RLLF=0\n'
            "END TABLE",
            "RLLF",
        ),
    ],
)
def test_a_design_overwrite_follows_the_new_section(tmp_path, form, old, new, changed):
    result, _ = written(tmp_path, form, (old, new), size="700x800")
    (line,) = [line for line in result.files[0].read_text(encoding="utf-8").splitlines() if changed in line]
    assert "K1-700X800-J1" in line
    assert any("design overwrite" in step for step in result.next_steps)


@pytest.mark.slow
def test_a_beam_with_one_end_unscheduled_keeps_the_models_areas(tmp_path):
    areas = "ATI 0 ABI 0 ATJ 0 ABJ 0", "ATI 900 ABI 600 ATJ 800 ABJ 500"
    result, added = written(tmp_path, "etabs21", areas, beams=[["B40X60", "I", "5D22", "3D22", "D10-100", 40]])
    assert "a part of a beam" in result.not_written[0]
    assert "SECTION" not in added


@pytest.mark.slow
def test_the_end_of_a_beam_that_meets_no_joint_keeps_the_models_areas(tmp_path):
    areas = "ATI 0 ABI 0 ATJ 0 ABJ 0", "ATI 900 ABI 600 ATJ 800 ABJ 500"
    no_column = '  LINEASSIGN  "C3"  "L2"  SECTION "K1 Ø"  ANG  0  MESH "POINTSANDLINES"  \n', ""
    _, added = written(tmp_path, "etabs21", areas, no_column, beams=[["B40X60", "", "3D20", "2D20", "D10-100", 40]])
    assert "ATI 942.477796077 ABI 628.318530718 ATJ 800 ABJ 500" in added


@pytest.mark.slow
def test_a_members_own_material_takes_the_new_grade(tmp_path):
    result, _ = written(tmp_path, "sap2000", ("MatProp=Default", "MatProp=CONC"), size="fc 36")
    assert "MatProp=FC36-J1" in result.files[0].read_text(encoding="utf-8")


@pytest.mark.slow
@pytest.mark.parametrize("size", ["700x800", ""])
def test_forces_in_the_text_are_left_out_only_when_they_are_of_other_sizes(tmp_path, size):
    forces = 'TABLE:  "ELEMENT FORCES - FRAMES"\n   Frame=C1L1   Station=0   OutputCase=U1   P=-5   M3=1\nEND TABLE'
    path = save(tmp_path, "sap2000", ("END TABLE", forces))
    sizes = write_csv(tmp_path / "sizes.csv", "story,labels,after", [["L1", "C1L1", size]])
    result, read_back = written_and_read(outcome_of(path, sizes=sizes), tmp_path / "out")
    assert read_back.model.forces.empty == bool(size) == any("old sizes" in step for step in result.next_steps)


@pytest.mark.slow
def test_a_setting_that_names_an_old_section_is_pointed_out(tmp_path):
    result, _ = written(tmp_path, "etabs21", size="700x800", settings='gravity = ["K1 Ø"]')
    assert any("'gravity'" in step and "K1-700X800-J1" in step for step in result.next_steps)


@pytest.mark.slow
@pytest.mark.parametrize("encoding", ["utf-16", "utf-16-be", "cp950"])
def test_other_encodings_are_kept(tmp_path, encoding):
    text = model_text("etabs21").replace("Ø", "柱").replace("é", "e").replace("\n", "\r\n")
    path, settings = tmp_path / "frame.e2k", tmp_path / "jointcheck.toml"
    path.write_bytes(text.encode(encoding))
    settings.write_text('[input]\nencoding = "cp950"', encoding="utf-8")
    sizes = write_csv(tmp_path / "sizes.csv", "story,labels,after", [["L1", "C1", "700x800"]])
    copy = write_back(outcome_of(path, sizes=sizes, config=settings), tmp_path / "out").files[0].read_bytes()
    assert copy[:40] == path.read_bytes()[:40]
    assert len(lines_added(text.encode(), copy.decode(encoding).encode())) >= 3


@pytest.mark.slow
def test_a_copy_that_would_read_back_wrongly_is_not_left_behind(tmp_path, monkeypatch):
    monkeypatch.setattr("jointcheck_adapters.writing.numbers.NumberStyle.write", lambda self, value, kind: "650")
    with pytest.raises(InputError, match="did not read back as it should at L1 C1"):
        written(tmp_path, "etabs21", size="700x800")
    assert not list((tmp_path / "out").iterdir())


def test_the_command_writes_a_folder_that_check_reads(cli, tmp_path):
    path = save(tmp_path, "etabs21")
    sizes = write_csv(tmp_path / "sizes.csv", "story,labels,after", [["L1", "C1", "700x800"]])
    printed = cli("write-back", path, "--sizes", sizes, "--out", "new")
    assert "A new size or grade for 1 member." in printed
    assert "has not been tried in the program itself" in printed
    read_back = outcome_of(tmp_path / "new")
    assert [source.name for source in read_back.model.sources] == ["model.e2k"]
    assert not read_back.schedule_problems
    assert not [warning for warning in read_back.warnings if "rebar.xlsx" in warning or "changes.log" in warning]


@pytest.mark.slow
def test_the_folder_of_the_inputs_is_refused(cli, tmp_path):
    path = save(tmp_path, "etabs21")
    assert "the old model's exports are in this folder" in cli("write-back", path, "--out", path.parent, code=2)
    assert list(path.parent.iterdir()) == [path]


@pytest.mark.slow
@pytest.mark.parametrize(("sample", "needed"), [("petra/tables.xlsx", ".$et"), ("hotel-sap2000/results.xlsx", ".$2k")])
def test_tables_alone_are_answered_with_the_file_that_is_needed(samples, tmp_path, sample, needed):
    program = "ETABS" if needed == ".$et" else "SAP2000"
    model = Model(program, export_files=[str(shutil.copy(samples / sample, tmp_path))])
    assert needed in why_no_write_back(model)


def test_an_adapter_that_only_reads_is_said_to(monkeypatch):
    class OnlyReads:
        program = "Frame JSON"
        recognise = read = None

    monkeypatch.setattr(writing, "installed_adapters", lambda: [OnlyReads()])
    assert "Frame JSON only reads" in why_no_write_back(Model("Frame JSON"))


def test_new_names_are_free_and_no_longer_than_the_limit():
    names = Names(["c900x900-j1"], longest=14)
    assert names.numbered("C900X900", "900X900") == "C900X900-J2"
    assert names.numbered("KOLOM1000X1000", "1000X1000") == "1000X1000-J1"
    assert names.numbered("KOLOM1000X1000") == "J1"
    assert group_names(["COLUMN_HOOP_SPACING", "COLUMN_HOOP_SPAN", "SCWB"], [], 12) == [
        "JC-COLHOOSPA",
        "JC-1",
        "JC-SCWB",
    ]
