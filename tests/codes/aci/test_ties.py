"""ACI 318-14 25.7.2, 18.7.5.2(d) and (f), 18.6.4.2 and 20.6.1.3. M numbers are cases from an independent audit."""

import pytest
from pytest import approx

from one_joint import (
    ACI19,
    GRAVITY,
    INCH14,
    NAN,
    NO_BARS,
    NO_LEGS,
    ORDINARY,
    ROUND,
    SNI02,
    SNI13,
    by_area,
    check,
    holds_up_to,
    legs,
    says,
    unsized,
)


@pytest.mark.parametrize(
    ("bars", "hoops", "sides"),
    [
        ("12D25", "D8-60", (10, 8)),  # M3
        ("12D36", "D10-70", (13, 10)),  # M3
        ("12D32", "D10-70", (10, 10)),
        ("4D33+8D25", "D13-70", (13, 13)),
        ("12-#10", "#3@4in", (10, 10)),
        ("12-#11", "#4@4in", (13, 13)),
    ],
)
@pytest.mark.parametrize("name", ["joint_hoop_size", "column_hoop_size"])
def test_the_least_hoop(name, bars, hoops, sides):
    assert check(name, column={"bars": bars, "hoops": hoops}).sides == sides


def test_a_spiral_needs_only_the_least_size():
    row = check("column_hoop_size", column=ROUND | {"bars": "12D36", "hoops": "D10-50", "spiral": True})
    assert (row.status, "db" in row) == ("pass", False)


def test_hoops_round_bars_that_are_not_yet_chosen():
    found = [check("column_hoop_size", column=own).basis for own in (NO_LEGS, unsized(), {"bars": None})]
    assert found == ["detailed", "required", "estimated"]
    says("column_hoop_size", "not_checked", "not in the schedule", column={"hoops": None})


SIX_BY_FOUR = {"bars": "16D25", "bars_along_depth": 6, "bars_along_width": 4}


@pytest.mark.parametrize(
    ("sides", "column", "case"),
    [
        ((12, 8), {"bars": "20D22", **legs(3)}, {"k": (500, 500)}),  # M3: six a face need four legs
        ((12, 8), {"bars": "24D22", **legs(3)}, {}),  # M3
        ((12, 12), {"bars": "24D22"}, {}),
        ((8, 8), legs(3), {}),
        ((8, 12), {}, {}),
        ((8, 8), legs(3), {"k": (656, 656)}),  # 131 + 3 x (150 + 25)
        ((12, 8), legs(3), {"k": (657, 657)}),
        ((8, 8), legs(3), {"k": (663, 663), **INCH14}),  # 6 in clear
        ((8, 6), legs(4, 2), {}),
        ((8, 6), legs(2, 4), {}),
        ((10, 10), SIX_BY_FOUR | legs(3, 4), {}),
        ((10, 8), SIX_BY_FOUR | legs(4, 3), {}),
        ((10, 12), SIX_BY_FOUR | legs(3, 5), {}),
        ((10, 12), SIX_BY_FOUR | legs(4, 4), {}),
        ((8, 8), legs(3), {"load": 3240e3}),  # 0.3 Ag f'c
        ((12, 8), legs(3), {"load": 3241e3}),
        ((12, 8), legs(3), {"load": 3241e3, **GRAVITY}),
        ((8, 8), legs(3), {"fc": 70}),
        ((12, 8), legs(3), {"fc": 71}),
        ((8, 8), legs(3), {"load": 5e6, **SNI13}),
        ((8, 8), legs(3), {"load": 5e6, **ORDINARY, **ACI19}),
        ((12, 12), {"bars": "20D25"}, {"load": {"E1": 2900e3, "G": 3400e3}}),  # M13
    ],
)
@pytest.mark.parametrize("name", ["joint_bar_support", "column_bar_support"])
def test_the_bars_to_hold_and_those_held(name, sides, column, case):
    assert check(name, column=column, **case).sides == sides


def test_the_note_says_which_rule_is_broken():
    usual, sparse, heavy = (
        check("joint_bar_support", column=legs(n), load=load) for n, load in ((3, 1e6), (2, 1e6), (3, 4e6))
    )
    assert (usual.note, usual["Pu"], heavy.combination) == ("", 1e6, "E1")
    assert ["every other" in row.note for row in (sparse, heavy)] == [True, False]
    assert "Pu" not in check("joint_bar_support", **SNI13)


@pytest.mark.parametrize(
    ("status", "words", "case"),
    [
        ("not_applicable", "round", {"column": ROUND}),
        ("not_checked", "one by one", {"column": unsized()}),
        ("not_checked", "hoops' legs", {"column": NO_LEGS}),
        ("not_checked", "every bar held", {"load": NAN, "column": legs(3)}),
        ("pass", "", {"load": NAN}),
        ("pass", "", {"load": NAN, "column": legs(3), **SNI13}),
        ("pass", "", {"load": NAN, "column": legs(3), **ORDINARY}),
    ],
)
def test_what_stops_a_pass(status, words, case):
    says("column_bar_support", status, words, **case)


def test_a_guessed_layout_weakens_the_basis():
    assert check("column_bar_support", k=(650, 600)).basis == "estimated"


@pytest.mark.parametrize(
    ("width", "beam", "case"),
    [
        (128 + 350, {"top": "4D22", "bottom": "2D22"}, {}),
        (128 + 355.6, {"top": "4D22", "bottom": "2D22"}, INCH14),
        (128 + 350, {"top": "2D22", "bottom": "2D22", "stirrups": "4D13-100"}, {}),
        (128 + 350 * 5 / 3, {"top": "6D22", "bottom": "6D22", "stirrups": "3D13-100"}, {}),  # three pitches of five
        (128 + 2 * (150 + 22), {}, {}),  # 25.7.2.3(b): the middle one of three bars is 150 clear of both corners
        (128 + 3 * (150 + 22), {"stirrups": "3D13-100"}, {}),  # and so is the one of four bars that three legs leave
    ],
)
def test_the_gap_between_a_beams_held_bars(width, beam, case):
    holds_up_to("beam_bar_support", width, 1, lambda bw: {"g": (bw, 600), "beam": beam, **case})


def test_m11_a_wide_beam_with_two_legs():
    assert check("beam_bar_support", g=(700, 600)).sides == approx((572, 350))


@pytest.mark.parametrize(("top", "noted"), [("3D22", False), ("4D22", True)])
def test_every_other_beam_bar_is_a_note(top, noted):
    row = check("beam_bar_support", beam={"top": top})
    assert (row.status, "every other" in row.note) == ("pass", noted)


@pytest.mark.parametrize(
    ("words", "beam"),
    [("its stirrups", {"stirrups": None}), ("in no schedule", NO_BARS), ("size of its bars", by_area(1500))],
)
def test_a_beams_support_needs_its_bars_and_stirrups(words, beam):
    says("beam_bar_support", "not_checked", words, beam=beam)


@pytest.mark.parametrize(("least", "edition"), [(40, {}), (40, SNI02), (38.1, INCH14)])
@pytest.mark.parametrize("member", ["beam", "column"])
def test_m11_cover(member, least, edition):
    holds_up_to(f"{member}_cover", least, -0.1, lambda cover: {member: {"cover": cover}, **edition})
    assert check(f"{member}_cover", **{member: {"cover": 15}}, **edition).ratio == approx(least / 15)


@pytest.mark.parametrize(
    ("top", "bottom", "status"), [(64, 70, "pass"), (70, 64, "pass"), (63, 70, "not_checked"), (70, 63, "not_checked")]
)
def test_a_models_centroid_can_prove_enough_cover_but_not_too_little(top, bottom, status):
    # 40 + 13 + 22 / 2 = 64
    words = "" if status == "pass" else "cover of B0"
    says("beam_cover", status, words, beam={"cover": None, "top_cover": top, "bottom_cover": bottom})


def test_an_assumed_cover_proves_nothing():
    says("column_cover", "not_checked", "cover of C1", column={"cover": None})
    assert check("beam_cover", beam={"cover": 30, "top_cover": 70, "bottom_cover": 70}).status == "fail"


@pytest.mark.parametrize("face", ["top", "bottom"])
@pytest.mark.parametrize(("bars", "centroid"), [("3D22", 64), ("3D22+2D22", 64 + 47 * 2 / 5)])
def test_a_centroid_more_than_13_outside_its_place_is_doubted(bars, centroid, face):
    found = [check("beam_cover", beam={face: bars, f"{face}_centroid": centroid - 13 + more}) for more in (0.1, -0.1)]
    assert [row.status for row in found] == ["pass", "not_checked"]
