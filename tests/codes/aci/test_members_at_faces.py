"""Requirements at a joint's faces that the exported forces and the schedule settle. Values are worked by hand."""

import pytest
from pytest import approx

from by_hand import BETA_30, area, beam_moment, column_moment
from one_joint import (
    ACI14,
    ACI19,
    E060,
    GRAVITY,
    INTERMEDIATE,
    ORDINARY,
    SNI02,
    SNI13,
    SNI92,
    by_area,
    check,
    legs,
    says,
    ties,
)

LIGHT = {"top": "2D16", "bottom": "2D16"}


@pytest.mark.parametrize(
    ("case", "share"),
    [
        *((edition, 1 / 4) for edition in ({}, SNI13, SNI02, SNI92, ACI19, E060, E060 | INTERMEDIATE)),
        *((edition | INTERMEDIATE, 1 / 5) for edition in ({}, SNI13, SNI02, ACI19)),
    ],
)
def test_no_end_is_under_its_share_of_the_strongest_face(case, share):
    # 18.6.3.2 and 18.4.2.2.
    row = check(
        "beam_moment_balance", beam={"top": "2D22", "bottom": "2D22", "far": {"top": "6D22", "bottom": "3D22"}}, **case
    )
    assert (row["Mn_max"], row["Mn_min"]) == approx((beam_moment(6, 3), beam_moment(2, 2)), rel=5e-3)
    assert row.ratio == approx(share * row["Mn_max"] / row["Mn_min"], abs=1e-6)


def test_the_quarter_rule_fails_just_past_its_limit_and_at_both_ends():
    def row(far_area):
        return check("beam_moment_balance", beam=by_area(600) | {"far": by_area(far_area)})

    low, high = 2000, 4000
    while high - low > 1:
        middle = (low + high) // 2
        low, high = (middle, high) if row(middle)["Mn_max"] <= 4 * row(middle)["Mn_min"] else (low, middle)
    assert (row(low).status, row(high).status) == ("pass", "fail")
    says("beam_moment_balance", "fail", "weakest section", beam=by_area(high) | {"far": by_area(600)})


def test_a_far_end_that_does_not_hinge_sets_no_greatest_strength():
    beam = LIGHT | {"far": {"top": "6D25", "bottom": "6D25"}}
    assert check("beam_moment_balance", beam=beam).status == "fail"
    assert check("beam_moment_balance", beam=beam | {"far_end": "beam"}).status == "pass"


def test_a_far_end_that_is_not_as_drawn_withholds_the_pass():
    says("beam_moment_balance", "not_checked", "the far end", beam={"far": by_area(1500, basis=1)})


def column_shear(spacing, **case):
    return check("column_shear", load=100e3, column={"hoops": ties(spacing, 10), **legs(2)}, **case)


# With no Vc, two legs of D10 at this spacing carry 2 Mn / lu.
AS_STRONG_IN_SHEAR = area(10, 2) * 420 * 534.5 / (2 * column_moment(100e3) / 3400)


@pytest.mark.parametrize(("case", "lowered"), [({}, 0.6), (SNI13, 0.6), (ACI19, 0.6), (SNI02, 0.55)])
def test_phi_is_lowered_for_a_column_that_is_weaker_in_shear_than_in_bending(case, lowered):
    # 21.2.4.1.
    assert column_shear(0.99 * AS_STRONG_IN_SHEAR, **case)["phi"] == 0.75
    assert column_shear(1.01 * AS_STRONG_IN_SHEAR, **case)["phi"] == lowered


@pytest.mark.parametrize(("case", "phi"), [(E060, 0.85), (INTERMEDIATE, 0.75), (GRAVITY, 0.75)])
def test_it_is_not_lowered_elsewhere(case, phi):
    assert column_shear(1.5 * AS_STRONG_IN_SHEAR, **case)["phi"] == phi


@pytest.mark.parametrize(("share", "status"), [(0.749, "pass"), (0.75, "pass"), (0.751, "fail")])
def test_a_columns_two_ratios_of_shear_add_up_to_15_at_most(share, status):
    # 22.5.1.11 of ACI 318-19.
    shear = share * check("column_shear", **ACI19, **ORDINARY).capacity
    assert check("column_shear", column={"shears": (shear, shear)}, **ACI19, **ORDINARY).status == status
    assert check("column_shear", column={"shears": (shear, shear)}, **ACI14, **ORDINARY).status == "pass"


@pytest.mark.parametrize("case", [{}, INTERMEDIATE, E060])
@pytest.mark.parametrize(("load", "status"), [(719e3, "pass"), (720e3, "pass"), (721e3, "not_checked")])
def test_a_beam_with_over_a_tenth_of_its_squash_load_needs_a_columns_hoops(load, status, case):
    # 18.6.4.7 and 18.4.2.6: 0.1 x 400 x 600 x 30.
    assert check("beam_hoop_spacing", beam={"compression": load}, **case).status == status


def singly_reinforced_limit(d):
    """φMn with the bars at a strain of 0.004, which is the least that 9.3.3.1 allows."""
    a, phi = BETA_30 * 3 / 7 * d, 0.65 + 0.25 * (0.004 - 0.0021) / (0.005 - 0.0021)
    return phi * 0.85 * 30 * 400 * a * (d - a / 2)


@pytest.mark.parametrize("moment", ["hogging", "sagging"])
@pytest.mark.parametrize(
    ("beam", "d"),
    [
        ({"stirrups": "2D8-100"}, 541),
        ({"top": "2D36", "bottom": "2D36", "stirrups": "2D10-100"}, 532),
        ({"top": "2D16", "bottom": "2D16", "stirrups": "2D10-257"}, 542),
    ],
)
def test_bars_that_are_needed_in_compression_are_tied_as_a_columns(beam, d, moment):
    # 9.7.6.4.2 and 9.7.6.4.3.
    def status(share):
        return check("beam_hoop_spacing", beam=beam | {moment: share * singly_reinforced_limit(d)}, **ORDINARY).status

    assert [status(share) for share in (0.999, 1, 1.001)] == ["pass", "pass", "fail"]


@pytest.mark.parametrize("stirrups", ["2D10-256", "2D13-100"])
def test_stirrups_like_a_columns_ties_will_do_for_them(stirrups):
    assert (
        check("beam_hoop_spacing", beam=LIGHT | {"stirrups": stirrups, "hogging": 900e6}, **ORDINARY).status == "pass"
    )


@pytest.mark.parametrize(("cover", "status"), [(99, "pass"), (100, "pass"), (101, "not_checked")])
def test_a_cover_over_100_mm_needs_hoops_of_its_own(cover, status):
    # 18.7.5.7.
    assert check("column_cover", k=(800, 800), column={"cover": cover}).status == status
    assert check("column_cover", k=(800, 800), column={"cover": cover}, **ORDINARY).status == "pass"
