"""ACI 318-14 18.7.2, 18.7.4, 18.7.5.1, 10.6.1.1 and 22.4.2, worked by hand."""

from dataclasses import replace

import pytest
from pytest import approx

from by_hand import PSI, area
from jointcheck.rebar.column_estimate import TOO_WEAK
from one_joint import (
    EXTERIOR,
    GRAVITY,
    INCH14,
    INCH19,
    INTERMEDIATE,
    NAN,
    ORDINARY,
    ROUND,
    SNI02,
    check,
    holds_up_to,
    one_joint,
    rows_of,
    says,
    ties,
    unsized,
)

SMALL = {"k": (400, 400), "storey": 3000}


@pytest.mark.parametrize(
    ("length", "case"),
    [
        (700, {"k": (500, 700)}),
        (5400 / 6, {"storey": 6000}),
        (450, SMALL),
        (450, SMALL | INTERMEDIATE),
        (457.2, SMALL | INCH14),
        (500, SMALL | SNI02),
        (400, {"storey": 1400}),  # the two zones meet
    ],
)
def test_the_length_of_close_hoops(length, case):
    holds_up_to("column_hoop_zone", length, -1, lambda lo: case | {"column": {"hoop_zone": lo}})


def test_a_zone_is_no_longer_than_the_column_and_must_be_given():
    assert check("column_hoop_zone", column={"hoop_zone": "full"}).capacity == 3400
    says("column_hoop_zone", "not_checked", "no Hoop zone", column={"hoop_zone": None})


@pytest.mark.parametrize(("side", "other", "case"), [(300, 600, {}), (304.8, 600, INCH14), (400, 1000, {})])
def test_the_least_side(side, other, case):
    holds_up_to("column_size", side, -1, lambda b: {"k": (other, b), **case})


@pytest.mark.parametrize(
    ("ratio", "step", "bars", "case"),
    [(0.01, 1, 25, {}), (0.01, 1, 25, ORDINARY), (0.06, -1, 50, {}), (0.06, -1, 50, GRAVITY), (0.08, -1, 57, ORDINARY)],
)
def test_the_steel_ratio(ratio, step, bars, case):
    depth = area(bars, 12) / ratio / 600
    holds_up_to("column_steel_ratio", depth, step, lambda h: {"k": (h, 600), "column": {"bars": f"12D{bars}"}, **case})


@pytest.mark.parametrize(
    ("status", "words", "case"),
    [
        ("pass", "", {"column": ROUND | {"bars": "6D32"}}),
        ("fail", "six bars", {"column": ROUND | {"bars": "5D32"}}),
        ("pass", "", {"column": ROUND | {"bars": "5D32"}, **ORDINARY}),
        ("pass", "", {"column": {"bars": "4D36"}}),
        ("pass", "", {"column": unsized(1000)}),
        ("not_checked", "in no schedule", {"column": {"bars": None}}),
    ],
)
def test_the_number_of_bars(status, words, case):
    says("column_steel_ratio", status, words, **case)


def squash(Ag=600**2, fy=420):
    return 0.85 * 30 * (Ag - area(25, 12)) + fy * area(25, 12)


SPIRAL = {"column": ROUND | {"spiral": True, "hoops": "D13-80"}}


@pytest.mark.parametrize(
    ("load", "case"),
    [
        (0.65 * 0.8 * squash(), {}),
        (0.65 * 0.8 * squash(fy=550), {"fy": 690}),
        (0.65 * 0.8 * squash(fy=80_000 * PSI), {"fy": 690, **INCH19}),
        (0.65 * 0.8 * squash(area(600)), {"column": ROUND}),
        (0.75 * 0.85 * squash(area(600)), SPIRAL),
        (0.70 * 0.85 * squash(area(600)), SPIRAL | SNI02),
    ],
)
def test_the_greatest_axial_load(load, case):
    holds_up_to("column_axial", load, 1e3, lambda Pu: {"load": {"E1": 1e6, "G": Pu}, **case})


def test_m11_the_axial_cap():
    row = check("column_axial", load=7500e3)
    assert (row.status, row.capacity) == ("fail", approx(5982e3, abs=500))


def test_the_axial_load_needs_bars_and_every_combination():
    says("column_axial", "not_checked", "in no schedule", column={"bars": None})
    says("column_axial", "not_checked", "lacks forces", load=NAN)
    says("column_axial", "not_checked", "no combination is seismic", load={"G": 1e6})
    says("column_axial", "fail", "", load={"G": 9e6})


@pytest.mark.parametrize("name", ["column_axial", "column_steel_ratio"])
def test_required_steel_weakens_the_basis(name):
    assert check(name, column=unsized()).basis == "required"


def test_a_column_that_no_estimate_can_save_fails():
    joints = one_joint(column=unsized())
    joints.lower.bars[0] = replace(joints.lower.bars[0], source=TOO_WEAK)
    assert rows_of("column_steel_ratio", joints)[0].status == "fail"


def test_beams_that_overlap_leave_no_clear_height():
    assert check("column_hoop_zone", storey=500)["lu"] == 0


@pytest.mark.parametrize(
    ("fc", "joint", "case"),
    [(50, 35, {}), (0.75 * 50 + 0.35 * 34, 34, {}), (34, 34, EXTERIOR), (0.75 * 2.5 * 18 + 0.35 * 18, 18, {})],
)
def test_a_floor_under_seven_tenths_weakens_the_column(fc, joint, case):
    row = check("column_axial", fc=50, node={"fc": joint}, **case)
    assert (row["fc"], "lowered" in row.note) == (approx(fc), fc < 50)


LIGHTEST = 4 * area(10) / (520 * 0.45 * (600**2 / 520**2 - 1) * 30 / 420)


@pytest.mark.parametrize(
    ("pitch", "step", "size", "fyt"),
    [
        (75 + 13, 1, 13, 420),
        (25 + 13, -1, 13, 420),
        (LIGHTEST, 0.5, 10, 420),
        (LIGHTEST * 0.64 * 700 / 420, 0.5, 8, 900),
    ],
)
def test_a_spiral_outside_25_7_3_counts_as_ties(pitch, step, size, fyt):
    at, beyond = (
        check("column_axial", column=ROUND | {"spiral": True, "fyt": fyt, "hoops": ties(own, size)})
        for own in (pitch, pitch + step)
    )
    assert [(row["phi"], "as ties" in row.note) for row in (at, beyond)] == [(0.75, False), (0.65, True)]


def test_tension_is_carried_by_the_bars_alone():
    limit = 0.9 * 420 * area(25, 12)
    holds_up_to(
        "column_axial",
        limit,
        1e3,
        lambda Tu: {"load": {"E1": 1e6, "E2": 1e6}, "upper": {"load": {"E1": 1e6, "E2": -Tu}}},
    )
    pulled, pushed = (check("column_axial", load={"E1": Pu, "E2": -1e6}) for Pu in (2e6, 3e6))
    assert (pulled.combination, pulled.note, pulled.sides) == ("E2", "tension governs", approx((1e6, limit)))
    assert (pushed.combination, pushed.note, pushed.demand) == ("E1", "", 3e6)
    assert "Tu" not in check("column_axial", load=0)
