"""Joints that would pass if one requirement, or one doubt about their data, were overlooked. Limits are by hand."""

import math

import pytest

from buildings import BEAMS, COLUMNS, Building, joint_at
from one_joint import EXTERIOR, ORDINARY, ROUND, check, holds_up_to, says, ties

D25 = math.pi * 25**2 / 4
CORNER = (0, 0, 4000)


def test_a_column_in_tension():
    """22.4.3.1: 0.9 x 420 x 12D25."""
    limit = 0.9 * 420 * 12 * D25
    holds_up_to("column_axial", limit, 1e3, lambda pull: {"load": {"E1": 1000e3, "W": -pull}, **ORDINARY})
    row = check("column_axial", load={"E1": 1000e3, "W": -limit})
    assert (row.combination, row.note) == ("W", "tension governs")
    assert check("column_axial", load={"E1": 1000e3, "W": -1e3}).demand == 1000e3


@pytest.mark.parametrize(("bars", "gap", "db"), [("12D25", 40, 25), ("12D32", 48, 32)])
def test_the_gap_between_a_columns_bars(bars, gap, db):
    """25.2.3: four bars on a face, inside a cover of 40 and D13 hoops."""
    side = 2 * 53 + 4 * db + 3 * gap
    column = {"bars": bars, "bars_along_depth": 4, "bars_along_width": 4}
    holds_up_to("column_bar_spacing", side, -1, lambda width: {"k": (800, width), "column": column})


def spiral(pitch, size):
    return check("column_axial", column=ROUND | {"hoop_type": "spiral", "hoops": ties(pitch, size)}, **ORDINARY)


# 25.7.3.3 in a 600 column: 0.45 ((600 / 520)² - 1) 30 / 420 = 4 A / (520 s).
D10_PITCH = 4 * 25 * math.pi / 520 / (0.45 * ((600 / 520) ** 2 - 1) * 30 / 420)


@pytest.mark.parametrize(("size", "pitch", "step"), [(16, 75 + 16, 1), (16, 25 + 16, -1), (10, D10_PITCH, 0.5)])
def test_only_a_true_spiral_earns_a_spirals_strength(size, pitch, step):
    squash = 0.85 * 30 * (math.pi * 300**2 - 12 * D25) + 420 * 12 * D25
    shares = [spiral(pitch + side * step, size).capacity / squash for side in (-1, 0, 1)]
    assert shares == pytest.approx([0.85 * 0.75, 0.85 * 0.75, 0.8 * 0.65])


@pytest.mark.parametrize(
    ("joint", "faces", "effective"),
    [
        (35.1, (0, 1), 50),
        (35, (0, 1), 50),
        (34.9, (0, 1), 34.9),
        (25, (0, 1, 2, 3), 0.75 * 50 + 0.35 * 25),
        (18, (0, 1, 2, 3), 0.75 * 45 + 0.35 * 18),
    ],
)
def test_a_columns_load_through_a_weak_floor(joint, faces, effective):
    """15.3, with a column of f'c 50."""
    assert check("column_axial", fc=50, node={"fc": joint}, faces=faces)["fc"] == pytest.approx(effective)


@pytest.mark.parametrize(("joint", "counted"), [(29, 30), (30, 30), (45, 45)])
def test_a_joint_of_stronger_concrete_needs_more_hoops(joint, counted):
    amount = 0.3 * 520 * ((600 / 520) ** 2 - 1) * counted / 420
    assert check("joint_hoop_area", node={"fc": joint}, **EXTERIOR).demand == pytest.approx(amount)
    assert check("column_hoop_area", node={"fc": joint})["fc"] == 30


def hooked(db):
    """25.4.9 within close hoops, and the bend."""
    return (0.75 * 0.24 * 420 / math.sqrt(30) + 4) * db


@pytest.mark.parametrize(
    ("top", "length"),
    [
        ("2D22", hooked(22)),
        ("2D22+2D22", hooked(22) + 47),
        ("2D25+2D16", hooked(25)),
        ("2D22+2D22+2D22", hooked(22) + 94),
    ],
)
def test_the_hooks_of_an_inner_layer_stop_short(top, length):
    holds_up_to("hook_length", length + 53, -1, lambda depth: {"k": (depth, 600), "beam": {"top": top}, **EXTERIOR})


@pytest.mark.parametrize(
    ("settings", "widest"),
    [({}, 520 + 2 * (53 + 11)), (ORDINARY, 600 + 2 * 53)],
    ids=["the bar's centre within the core", "the bar within the column"],
)
def test_the_outer_bars_of_a_wide_beam_that_ends(settings, widest):
    found = [check("hook_length", g=(widest + side, 600), **EXTERIOR, **settings).status for side in (-1, 0, 1)]
    assert found == ["pass", "pass", "not_checked"]


def test_the_outer_bars_have_less_length_in_a_round_column():
    """From the face of the square of equal area to the hoop, whose inner radius is 247."""
    aside = math.sqrt(247**2 - (hooked(22) - 300 * math.sqrt(math.pi) / 2) ** 2)
    widths = [2 * (aside + 64) + side for side in (-1, 0, 1)]
    found = [check("hook_length", g=(width, 600), column=ROUND, **EXTERIOR).status for width in widths]
    assert found == ["pass", "pass", "not_checked"]


@pytest.mark.parametrize(("top", "own"), [("4D22", 64), ("3D22+3D22", 64 + 47 / 2)])
def test_a_centroid_that_the_cover_does_not_allow(top, own):
    found = [check("beam_cover", beam={"top": top, "top_centroid": own - 13 + side}).status for side in (1, 0, -1)]
    assert found == ["pass", "pass", "not_checked"]
    says("beam_cover", "not_checked", "nearer to the face", beam={"bottom_centroid": 20})


@pytest.mark.parametrize(("fyt", "in_doubt"), [(None, True), (299, True), (300, True), (301, False)])
def test_bars_too_strong_to_be_plain(fyt, in_doubt):
    outcome = (
        Building()
        .grid(ys=(0,), zs=(0, 4000))
        .check(f"Section,Top,Bottom,Stirrups,Cover,fyt\nG,4D22,3D22,2Ø13-100,40,{fyt or ''}")
    )
    assert outcome.joint_set.steel.may_be_plain.all() == in_doubt


def test_a_strength_written_for_other_bars_does_not_settle_the_symbol():
    beams = "Section,Label,Top,Bottom,Stirrups,Cover,fyt\nG,,4D22,3D22,2D13-100,40,420\n,X001,,,2Ø13-100,,"
    assert Building().grid(ys=(0,), zs=(0, 4000)).check(beams).joint_set.steel.may_be_plain.sum() == 2


def asked(outcome, place):
    joint = joint_at(outcome, *place)
    return joint["verdict"], [question.setting for question, joints in outcome.questions if joint.name in joints]


@pytest.mark.parametrize(("name", "fc", "waits"), [("K-250", 25, True), ("K-300", 30, False), ("C25", 25, False)])
def test_a_cube_strength_given_as_fc(name, fc, waits):
    """K-250 is 20.75 MPa, under a special frame's 21. The joint still passes at K-300's 24.9."""
    building = Building(fc=fc).grid()
    building.materials[name] = building.materials.pop("C")
    for section in building.sections.values():
        section["material"] = name
    assert asked(building.check(), CORNER) == (("provisional", ["strengths"]) if waits else ("pass", []))
    if waits:
        assert asked(building.check(strengths={name: 25}), CORNER) == ("pass", [])
        assert asked(building.check(strengths={name: 20.75}), CORNER) == ("fail", [])


def test_a_floor_that_is_stronger_than_its_columns():
    """At f'c 45 the hoops must supply 5.54 mm²/mm, and they supply 5.31."""
    building = Building().grid()
    building.materials["F"] = {"kind": "concrete", "fc": 45}
    building.sections["G"]["material"] = "F"
    stated = {"slab": {"thickness": 0}, "joint": {"edge_beams": "centred"}}
    assert asked(building.check_unstated(**stated), CORNER) == ("provisional", ["joint.concrete"])


@pytest.mark.parametrize(("width", "waits"), [(450, False), (440, True)])
def test_columns_that_may_be_turned(width, waits):
    """A plane frame's D22 hooks need 392 + 53 of column, which the 700 side has, and the other if it is 445."""
    building = Building(column=(700, width)).grid(ys=(0,))
    for member in building.members.values():
        member["angle_assumed"] = True
    assert asked(building.check(), CORNER) == (("provisional", ["joint.columns_unturned"]) if waits else ("pass", []))
    assert asked(building.check(joint={"columns_unturned": True}), CORNER) == ("pass", [])


@pytest.mark.parametrize(("moment", "waits"), [(0, True), (999, True), (1000, False)])
def test_a_beam_end_that_may_be_released(moment, waits):
    """With one beam gone the other's D22 bars end in the joint, and need 392 + 53 of a column that is 440."""
    building = Building(column=(440, 700)).grid(ys=(0,))
    building.bending_of["X101"] = {"1.2D+EX": (moment, 0, 50e3)}
    middle = (6000, 0, 4000)
    assert asked(building.check(), middle) == (("provisional", ["joint.beams_fixed"]) if waits else ("pass", []))
    assert asked(building.check(joint={"beams_fixed": True}), middle) == ("pass", [])


@pytest.mark.parametrize(("load", "waits"), [(1e3, False), (0, True), (-1000e3, True)])
def test_a_column_that_is_never_in_compression(load, waits):
    building = Building().grid(ys=(0,))
    building.axial_of["C001"] = {"1.2D+EX": load}
    assert asked(building.check(), CORNER) == (("provisional", ["loads.axial_confirmed"]) if waits else ("pass", []))
    assert asked(building.check(loads={"axial_confirmed": True}), CORNER) == ("pass", [])


@pytest.mark.parametrize(("cell", "written", "answer"), [("anchorage", "hook", "hook"), ("epoxy", "no", False)])
def test_a_cell_that_is_filled_for_other_beams_only(cell, written, answer):
    building, others = Building().grid(ys=(0,)), f"Label,Top,{cell}\nX101,4D22,{written}"
    outcome = building.check(BEAMS, COLUMNS, others)
    assert asked(outcome, CORNER) == ("provisional", [f"rebar.{cell}"])
    assert asked(outcome, (6000, 0, 4000)) == asked(outcome, (12000, 0, 4000)) == ("pass", [])
    assert asked(building.check(BEAMS, COLUMNS, others, rebar={cell: answer}), CORNER) == ("pass", [])
