"""The set as a whole: which joints share a detail, what its sheets say, and that other programs can read it."""

from dataclasses import fields

import ezdxf
import pytest

import jointcheck
from buildings import BEAMS, COLUMNS, CROWDED, Building, joint_at
from jointcheck.checks.engine import run
from jointcheck.reports.common.marks import type_marks
from jointcheck.reports.common.statement import statement
from jointcheck.reports.drawing import layers, write_drawings
from jointcheck.reports.drawing.detail import details_of
from jointcheck.reports.drawing.shapes import Circle, Line, Text
from jointcheck.schedules import read_schedules
from random_buildings import random_building


def floor(**sizes):
    return Building(**sizes).grid(zs=(0, 4000))


def drawn(outcome, folder):
    write_drawings(outcome, folder, pdf=False, proposal=None)
    return ezdxf.readfile(folder / "joints.dxf")


def words(layout):
    return " ".join(text.dxf.text for text in layout.query("TEXT"))


def sheets(document):
    return [document.paperspace(name) for name in document.layout_names_in_taborder()[1:]]


def shapes(outcome, kind, mark="J1"):
    figure = details_of(outcome).by_mark[mark].figure
    return [shape for own, _, _ in figure.groups() for shape in own if isinstance(shape, kind)]


def types(outcome):
    return len(set(type_marks(outcome)))


@pytest.mark.slow
def test_mirror_images_and_quarter_turns_share_a_detail_where_they_would_be_built_alike():
    assert types(floor().check()) == 3
    # On two sides the edge joints differ: by the column, by its bars, by its legs, or by which bars lie on top.
    assert types(floor(column=(700, 600)).check()) == 4
    assert types(floor().check(columns=COLUMNS.replace("12D25,4,4", "14D25,5,4"))) == 4
    assert types(floor().check(columns=COLUMNS.replace("100,4,4", "100,4,3"))) == 4
    assert types(floor().check(rebar={"upper_layer": "X"})) == 4


def test_names_and_concrete_do_not_part_joints_and_bars_do():
    building = floor()
    building.materials["C2"] = {"kind": "concrete", "fc": 40}
    building.section("K2", 600, 600, material="C2")
    building.members["C001"]["section"] = "K2"
    outcome = building.check(BEAMS, COLUMNS + "\nK2,12D25,4,4,D13-100,4,4,900,40")
    assert types(outcome) == 3
    assert "f'c 30 / 40 MPa" in " ".join(text.text for text in shapes(outcome, Text))
    assert types(building.check(BEAMS, COLUMNS + "\nK2,12D22,4,4,D13-100,4,4,900,40")) == 4


def test_without_drawn_bars_joints_share_by_geometry_and_the_worst_is_drawn():
    building = floor()
    building.bending_of["X121"] = {"1.2D+EX": (400e6, 200e6, 50e3)}
    outcome = building.check(None, COLUMNS)
    subject = details_of(outcome).by_mark["J1"].subject
    assert types(outcome) == 3
    assert (len(subject.rows), subject.lower.member.label) == (4, "C221")
    assert "their bars may differ" in " ".join(text.text for text in shapes(outcome, Text))


def test_a_table_lists_only_what_was_checked():
    outcome = floor().check(None, None)
    texts, checks = [text.text for text in shapes(outcome, Text)], outcome.checks
    assert (checks.loc[checks["check"] == "joint_hoop_spacing", "status"] == "not_checked").all()
    assert "Joint hoop spacing" not in texts
    assert "Joint shear" in texts
    assert any(text.endswith("checks could not be made.") for text in texts)


def test_the_plan_and_the_elevations_show_the_placed_bars():
    outcome = floor().check(columns=COLUMNS.replace("12D25,4,4", "16D25,5,5"), rebar={"upper_layer": "X"})
    mark = type_marks(outcome)[outcome.joints["position"] == "interior"][0]
    plan, along_x, _ = (view.shapes for view, _, _ in details_of(outcome).by_mark[mark].figure.parts)
    bars = [own for own in plan if isinstance(own, Line) and own.layer == layers.BEAM_BARS]
    # The outer two step 4.75 aside for the column bars at ±117.25.
    across = sorted(min(bar.points, key=lambda point: abs(point[0]))[1] for bar in bars)
    assert across == pytest.approx([-140.75, -45.3, 45.3, 140.75], abs=0.1)
    assert {own.points[0][1] for own in along_x if getattr(own, "layer", 0) == layers.BEAM_BARS} == {-64, -536}
    cut = [own.y for own in along_x if isinstance(own, Circle) and own.layer == layers.CROSSING_BARS]
    assert sorted(cut) == [-514] * 3 + [-86] * 4


def test_the_set_opens_with_the_statement_and_says_what_is_left_and_what_does_not_fit(tmp_path):
    outcome = floor().check(*CROWDED)
    document = drawn(outcome, tmp_path)
    first, last = (words(sheets(document)[index]) for index in (0, -1))
    assert all(
        text in first for text in (statement(outcome).headline, "Bars clash, at 9 joints", "STEEL IN THE JOINTS")
    )
    assert all(duty.text in first and duty.text in last for _, duty in outcome.duties())
    assert "Top 2D29: they clash; there is room for 0 of a layer's 2" in words(document.modelspace())
    assert "not stated which bars lie higher" in words(document.modelspace())


def test_key_plans_are_coloured_by_strength(tmp_path):
    outcome = Building().grid().check(BEAMS.replace("4D22,3D22", "5D25,4D25"))
    space, ratios = drawn(outcome, tmp_path).modelspace(), outcome.joints["strength_ratio"]
    expected = {"LOW": ratios < 0.9, "NEAR": ratios.between(0.9, 1), "OVER": ratios > 1}
    assert sum(own.any() for own in expected.values()) > 1
    for name, own in expected.items():
        assert len(space.query(f'*[layer=="JC-RATIO-{name}"]')) == own.sum()


@pytest.mark.slow
def test_key_plans_give_the_limits_only_where_the_bars_are_unknown(tmp_path):
    outcome = floor(column=(400, 400)).check(None, None)
    space = drawn(outcome, tmp_path).modelspace()
    assert all(f"{own.direction} {own.most_steel_mm2:.0f} (" in words(space) for own in outcome.limits.itertuples())
    small = outcome.limits.loc[outcome.limits["column_for_usual_steel"] != "", "joint"].nunique()
    assert len(space.query('*[layer=="JC-TOO-SMALL"]')) == small > 0
    assert not drawn(floor().check(), tmp_path).modelspace().query('*[layer=="JC-LIMITS"]')


def test_a_real_tower_needs_few_sheets_of_details(shared):
    files = [shared / "exports/etabs/tower14" / name for name in ("model.e2k", "beam-design.txt")]
    assert types(jointcheck.check(jointcheck.load(files))._outcome) <= 25 * 4


def assert_reads_back(outcome, folder):
    write_drawings(outcome, folder, pdf=False, proposal=None)
    again = run(outcome.model, read_schedules([folder / "schedules.dxf"]), outcome.settings)
    for part, name in (("beams", "bars"), ("beams", "far_bars"), ("lower", "bars"), ("upper", "bars")):
        before, after = (getattr(getattr(own.joint_set, part), name) for own in (outcome, again))
        assert list(map(_unsourced, after)) == list(map(_unsourced, before))
    assert again.joints["verdict"].tolist() == outcome.joints["verdict"].tolist()
    return again


def _unsourced(bars):
    return bars and {own.name: repr(getattr(bars, own.name)) for own in fields(bars) if "source" not in own.name}


@pytest.mark.sampled(2)
@pytest.mark.parametrize("lang", ["en", "id"])
def test_the_schedules_read_back_to_the_same_bars(tmp_path, lang):
    building, (beams, columns) = random_building(3)
    building.section("R", 700, 700, shape="circle")
    building.members["C111"]["section"] = "R"
    special = (
        "Section,Story,Label,End,Top,Bottom,Stirrups,Anchorage,fy,Joint stirrups\n"
        ",,X001,I,3D25+2D19,3D25,3P10-100,,,\n,,X001,,,,,headed,BjTS 420B,2D10-150\n,L2..L3,Y112,,4D19,2D19,,,,"
    )
    rounds = "Section,Bars,Hoops,Hoop type,Joint hoops,Hoop zone,Cover\nR,10D25,D13-75,spiral,D13-50,full,40"
    outcome = building.check(beams, columns, special, rounds, lang=lang)
    assert not assert_reads_back(outcome, tmp_path).schedule.all_problems()
    text = words(ezdxf.readfile(tmp_path / "schedules.dxf").modelspace())
    assert all(word in text for word in ("3P10-100", "Tumpuan I" if lang == "id" else "Support I"))


@pytest.mark.slow
@pytest.mark.parametrize("sample", ["hotel", "u-shell"])
def test_the_samples_schedules_read_back(samples, tmp_path, sample):
    assert_reads_back(jointcheck.check(jointcheck.load([samples / sample]))._outcome, tmp_path)


def test_a_schedules_problem_is_not_lost_on_the_way_through_the_drawings(tmp_path):
    outcome = Building().grid().check("Section,Top,Bottom,Stirrups,Cover,Size\nG,4D22,3D22,2D13-100,40,300x500")
    assert "pass" in set(Building().grid().check().joints["verdict"]) - set(outcome.joints["verdict"])
    assert_reads_back(outcome, tmp_path)


def test_ends_that_differ_in_more_than_their_bars_are_read_back_by_end(tmp_path):
    outcome = Building().grid().check(BEAMS, COLUMNS, "Label,End,Top centroid\nX011,I,70")
    write_drawings(outcome, tmp_path, pdf=False, proposal=None)
    again = run(outcome.model, read_schedules([tmp_path / "schedules.dxf"]), outcome.settings)
    assert joint_at(again, 6000, 6000, 4000)["verdict"] == "pass"
    beams = again.joint_set.beams
    given = zip(beams.label, beams.end, beams.entry, strict=True)
    assert {(label, end) for label, end, entry in given if "top_centroid" in entry.values} == {("X011", "i")}


def test_no_schedule_is_drawn_of_bars_that_are_not_as_drawn(tmp_path):
    drawn(floor().check(None, None), tmp_path)
    assert not (tmp_path / "schedules.dxf").exists()


def test_what_autocad_needs_of_the_tables_and_the_layouts(tmp_path):
    document = drawn(floor().check(), tmp_path)
    for own in (document, ezdxf.readfile(tmp_path / "markups" / "L1.dxf")):
        assert own.header["$DIMSTYLE"] in own.dimstyles
    for sheet in sheets(document):
        assert sheet.dxf.layout_flags & 1 == 0  # PSLTSCALE
        assert sheet.dxf.paper_size == "ISO_full_bleed_A1_(841.00_x_594.00_MM)"
        assert {viewport.dxf.layer for viewport in sheet.viewports()} == {layers.VIEWPORTS.name}


def test_each_markup_opens_on_its_own_plan(tmp_path):
    building = Building().grid(xs=(0, 6000), ys=(0, 6000)).add("S", (6000, 0, 8000), (60_000, 0, 8000), "G")
    drawn(building.check(), tmp_path)
    low, high = (ezdxf.readfile(tmp_path / "markups" / f"{story}.dxf") for story in ("L1", "L2"))
    assert low.header["$EXTMAX"][0] < 20_000 < 60_000 < high.header["$EXTMAX"][0] < 70_000
    assert 0 < low.viewports.get("*Active")[0].dxf.center.x < 6000
