"""Expected values are worked by hand from ACI 318-14 25.2.1, 25.2.3 and Table 25.3.1."""

import pytest
from pytest import approx

from one_joint import ACI19, E060, EXTERIOR, INCH14, NO_BARS, SNI02, SNI13, SNI92, by_area, check, holds_up_to, says

EDITIONS = [{}, SNI13, SNI02, SNI92, ACI19, E060, {"code": "aci-318-25"}]
STONES_OF_30 = {"rebar": {"aggregate": 30}}


@pytest.mark.parametrize(("db", "gap", "case"), [(32, 32, {}), (22, 40, STONES_OF_30), (22, 25.4, INCH14)])
def test_the_gap_between_a_beams_bars(db, gap, case):
    width = 106 + 4 * db + 3 * gap  # inside a cover of 40 and D13 stirrups
    holds_up_to("beam_bar_spacing", width, -1, lambda bw: {"g": (bw, 600), "beam": {"top": f"4D{db}"}, **case})


@pytest.mark.parametrize("edition", EDITIONS)
def test_four_d32_do_not_fit_in_320_under_any_edition(edition):
    row = check("beam_bar_spacing", g=(320, 600), beam={"top": "4D32", "stirrups": "2D10-100"}, **edition)
    assert (row.status, row.sides) == ("fail", approx((32, (320 - 100 - 128) / 3)))


def test_an_aggregate_that_is_only_assumed_fails_no_beam():
    # Five D19 in a web of 300 have gaps of 26.25, and stones of 20 would need 26.7.
    case = {"g": (300, 600), "beam": {"top": "5D19", "stirrups": "2D10-100"}}
    assert check("beam_bar_spacing", **case).sides == approx((25, 26.25))
    assert check("beam_bar_spacing", **case, rebar={"aggregate": 20}).sides == approx((80 / 3, 26.25))


def test_an_inner_layer_may_be_the_tightest():
    row = check("beam_bar_spacing", g=(326, 600), beam={"top": "3D19+4D32"})
    assert (row.status, row["n"], row["db"]) == ("fail", 4, 32)


def test_bars_known_only_by_their_area_have_no_gap():
    says("beam_bar_spacing", "not_checked", "the size of its bars is not known", beam=by_area(1500))
    says("column_bar_spacing", "not_checked", "the size of its bars", column={"bars": None, "required": 6000})


@pytest.mark.parametrize(
    ("db", "gap", "case"), [(25, 40, {}), (25, 38.1, INCH14), (32, 48, {}), (25, 60, {"rebar": {"aggregate": 45}})]
)
def test_the_gap_between_a_columns_bars(db, gap, case):
    column = {"bars": f"12D{db}", "bars_along_width": 5}
    width = 106 + 5 * db + 4 * gap
    holds_up_to("column_bar_spacing", width, -1, lambda b: {"k": (600, b), "column": column, **case})


def test_crowded_column_bars_fail_as_a_gap_and_not_as_a_steel_ratio():
    case = {"k": (600, 380), "column": {"bars": "16D25", "bars_along_depth": 5, "bars_along_width": 5}}
    assert check("column_bar_spacing", **case).sides == approx((40, (380 - 106 - 125) / 4))
    assert check("column_steel_ratio", **case).status == "pass"


@pytest.mark.parametrize(("db", "diameters"), [(25, 16), (29, 17), (36, 17), (40, 18)])
def test_a_bottom_hook_must_stay_under_the_roof(db, diameters):
    def case(depth):
        return {"g": (400, depth), "beam": {"bottom": f"2D{db}"}, "roof": True, **EXTERIOR}

    holds_up_to("hook_height", 53 + diameters * db, -1, case)


@pytest.mark.parametrize("edition", EDITIONS)
def test_a_d25_hook_leaves_a_roof_beam_of_350_under_any_edition(edition):
    row = check("hook_height", g=(400, 350), beam={"bottom": "3D25"}, roof=True, **EXTERIOR, **edition)
    assert (row.status, row.sides) == ("fail", approx((400, 297)))


def test_the_inner_layers_hooks_reach_highest():
    row = check("hook_height", beam={"bottom": "3D22+2D22"}, roof=True, **EXTERIOR)
    assert row.sides == approx((352, 600 - 53 - 22 - 25))


def test_a_stub_of_column_gives_the_hooks_room():
    row = check("hook_height", g=(400, 350), roof=True, node={"stub_height": 200}, **EXTERIOR)
    assert (row.status, row.capacity) == ("pass", approx(350 + 200 - 53))


@pytest.mark.parametrize(
    "case",
    [
        EXTERIOR,
        {"roof": True},
        {"roof": True, "beam": {"anchorage": "headed"}, **EXTERIOR},
        {"roof": True, "beam": NO_BARS, **EXTERIOR},
    ],
)
def test_no_tail_leaves_the_concrete_under_a_column_or_without_a_hook(case):
    assert check("hook_height", g=(400, 350), **case) is None


@pytest.mark.parametrize(("opposite", "status"), [(301, "not_applicable"), (300, "not_applicable"), (299, "pass")])
def test_bars_step_up_to_50_mm_into_a_narrower_beam_and_past_that_are_anchored(opposite, status):
    assert check("hook_length", beams={2: {"web": opposite}}).status == status


@pytest.mark.parametrize(("offset", "status"), [(50, "not_applicable"), (51, "pass"), (-51, "pass")])
def test_so_do_the_bars_of_beams_that_are_out_of_line(offset, status):
    assert check("hook_length", beams={2: {"offset": offset}}).status == status


@pytest.mark.parametrize("edition", [{}, ACI19])
def test_outer_bars_that_miss_the_opposite_web_need_their_length_in_compression(edition):
    # 0.24 x 420 / 5 x 0.75 x 22 to the bend, and 4 diameters for it; 450 less the cover and the hoop.
    case = {"k": (450, 800), "g": (450, 600), "fc": 25, "beams": {2: {"web": 250, "top": "2D19", "bottom": "2D19"}}}
    row = check("hook_length", **case, **edition)
    assert (row.status, row.sides, "miss the web" in row.note) == ("fail", approx((420.64, 397)), True)
    # Its inner bars still pass through.
    assert check("joint_depth_for_bars", **case, **edition).sides == (20 * 22, 450)
