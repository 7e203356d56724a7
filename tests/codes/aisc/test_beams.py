"""Worked by hand on the joint of `steel_joints`, from AISC 358's limits of span and AISC 360 G2.1."""

import math

import pytest
from pytest import approx

from steel_joints import KN, NAN, OF_2022, RBS, check


@pytest.mark.parametrize(
    ("connection", "frame", "depths"),
    [
        ({}, "special", 9),
        ({}, "intermediate", 7),
        *(({"connection": kind}, "special", 7) for kind in ("wuf-w", "4e", "4es", "8es")),
        *(({"connection": kind}, "intermediate", 5) for kind in ("wuf-w", "4e", "4es", "8es")),
        (RBS, "special", 7),
        (RBS, "intermediate", 5),
    ],
)
def test_a_beam_must_be_long_enough_for_its_connection(connection, frame, depths):
    spans = (depths * 420 + step for step in (1, 0, -1))
    rows = [check("beam_span_for_depth", beams={"clear_span": span}, frame=frame, **connection) for span in spans]
    assert [row.status for row in rows] == ["pass", "pass", "fail"]


def test_a_cantilever_has_no_such_limit_and_an_unknown_connection_no_row():
    assert check("beam_span_for_depth", beams={"clear_span": 900, "cantilever": True}).status == "not_applicable"
    with pytest.raises(ValueError, match="not enough values"):
        check("beam_span_for_depth", connection="other")


@pytest.mark.parametrize(("fillet", "phi"), [(NAN, 0.9), (12, 1)])
def test_the_web_carries_the_hinges_shear_with_gravity(fillet, phi):
    row = check("beam_hinge_shear", beams={"fillet_radius": fillet})
    assert (row.demand, row.capacity) == approx((300 * KN, phi * 0.6 * 250 * 420 * 10))


def test_it_fails_just_past_its_strength():
    rows = [check("beam_hinge_shear", beams={"gravity_high": (567 - 240 + step) * KN}) for step in (-1, 0, 1)]
    assert [row.status for row in rows] == ["pass", "pass", "fail"]


@pytest.mark.parametrize(("share", "phi"), [(0.999, 1), (1.001, 0.9)])
def test_only_a_stocky_rolled_web_has_a_phi_of_one(share, phi):
    thickness = 356 / (share * 2.24 * math.sqrt(200_000 / 250))
    assert check("beam_hinge_shear", beams={"fillet_radius": 12, "web_thickness": thickness}).phi == phi


@pytest.mark.parametrize(("share", "coefficient"), [(0.99, 1), (1, 1), (1.25, 0.8)])
def test_a_slender_web_buckles_first(share, coefficient):
    thickness = 380 / (share * 1.1 * math.sqrt(5.34 * 200_000 / 250))
    row = check("beam_hinge_shear", beams={"web_thickness": thickness})
    assert row.capacity == approx(0.9 * 0.6 * 250 * 420 * thickness * coefficient)


def test_it_cannot_pass_without_gravity_nor_fail_an_intermediate_frame():
    assert check("beam_hinge_shear", beams={"gravity_high": NAN}).status == "not_checked"
    assert check("beam_hinge_shear", beams={"gravity_high": 400 * KN}, frame="intermediate").status == "not_checked"
    assert check("beam_hinge_shear", frame="intermediate").status == "pass"


@pytest.mark.parametrize(("load", "Ca"), [(NAN, 0), (0, 0), (0.2 * 1.25 * 250 * 11e3, 0.2)])
def test_a_beams_axial_load_lowers_the_limit_of_its_web(load, Ca):
    # Table D1.1 of AISC 341-22.
    row = check("beam_width_thickness", code=OF_2022, beams={"compression": load})
    assert row.lam_w_max == approx(2.5 * (1 - Ca) ** 2.3 * math.sqrt(200_000 / 312.5))
