"""Expected values come from strain compatibility by hand (`by_hand`), with the φ of each edition."""

from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

from by_hand import column_moment, moment_at, neutral_axis, section_forces, twelve_bars
from one_joint import E060, NAN, ROUND, SNI02, check, one_joint, rows_of, ties, unsized


def bent(m3=0.0, m2=0.0, envelope=False, **case):
    """The rows along X and along Y, with these moments in the lower column."""
    joints = one_joint(**case)
    loads = joints.lower_loads
    loads = replace(loads, m2=loads.m2 + np.array(m2), m3=loads.m3 + np.array(m3))
    chosen = replace(joints.combinations, envelope=joints.combinations.envelope | np.array(envelope))
    return rows_of("column_flexure", replace(joints, lower_loads=loads, combinations=chosen))


def test_a_column_that_compression_controls_has_a_phi_of_065():
    strength = 0.65 * column_moment(3900e3 / 0.65)
    assert bent(1e6, load=3900e3)[0].capacity == approx(strength, rel=2e-3)
    limit = bent(1e6, load=3900e3)[0].capacity
    assert [bent(limit * share, load=3900e3)[0].status for share in (0.999, 1, 1.001)] == ["pass", "pass", "fail"]


def test_a_column_that_tension_controls_has_a_phi_of_09():
    assert bent(1e6, load=450e3)[0].capacity == approx(0.9 * column_moment(500e3), rel=2e-3)


def test_phi_rises_with_the_strain_between_them():
    c = neutral_axis(3000e3, twelve_bars())
    phi = 0.65 + 0.25 * (0.003 * (534.5 - c) / c - 0.0021) / (0.005 - 0.0021)
    assert 0.7 < phi < 0.85
    assert bent(1e6, load=phi * 3000e3)[0].capacity == approx(phi * section_forces(c, twelve_bars())[1], rel=3e-3)


@pytest.mark.parametrize("load", [900e3, 1080e3, 2000e3, 3000e3, 5000e3])
def test_aci_318_25_caps_phi_by_a_line_from_a_tenth_to_the_balanced_load(load):
    balanced = section_forces(0.003 / 0.0051 * 534.5, twelve_bars())[0]
    phi = np.interp(load, (0.1 * 30 * 600**2, balanced), (0.9, 0.65))
    assert bent(1e6, load=phi * load, code="aci-318-25")[0].capacity == approx(phi * column_moment(load), rel=3e-3)


@pytest.mark.parametrize(("case", "least", "greatest", "beta"), [(SNI02, 0.65, 0.8, 0.85), (E060, 0.7, 0.9, 0.8357)])
@pytest.mark.parametrize("share", [0, 0.5, 1, 2])
def test_the_older_editions_raise_phi_as_the_load_falls_under_a_tenth(case, least, greatest, beta, share):
    load, phi = share * 0.1 * 30 * 600**2, greatest - (greatest - least) * min(share, 1)
    expected = phi * moment_at(load / phi, twelve_bars(), beta=beta)
    assert bent(1e6, load=load, **case)[0].capacity == approx(expected, rel=3e-3)


def test_each_moment_meets_the_strength_about_its_own_axis():
    along_x, along_y = bent(300e6, 100e6, k=(800, 600), load=450e3)
    assert along_x.sides == approx((300e6, 0.9 * column_moment(500e3, h=800)), rel=2e-3)
    assert along_y.sides == approx((100e6, 0.9 * column_moment(500e3, b=800)), rel=2e-3)


def test_a_round_column_takes_the_resultant_and_a_spiral_its_own_phi():
    tied = bent(30e6, 40e6, column=ROUND, load=0.65 * 5000e3)[0]
    spiral = bent(30e6, 40e6, column=ROUND | {"hoop_type": "spiral", "hoops": ties(60)}, load=0.75 * 5000e3)[0]
    assert (tied.demand, spiral.capacity / tied.capacity) == approx((50e6, 0.75 / 0.65), rel=1e-3)


def test_each_moment_goes_with_its_own_combinations_worse_load():
    row = bent([400e6, 380e6], load={"E1": 1500e3, "E2": (-900e3, 1500e3)})[0]
    assert (row.combination, row["Pu"], row.status) == ("E2", -900e3, "fail")
    assert row.capacity == approx(0.9 * column_moment(-1000e3), rel=2e-3)


def test_an_envelope_is_passed_over_beside_combinations_and_alone_proves_no_failure():
    load = {"E1": 1500e3, "ENV": (-900e3, 1500e3)}
    assert bent(400e6, load=load, envelope=[False, True])[0].status == "pass"
    assert bent(400e6, load={"ENV": (-900e3, 1500e3)}, envelope=True)[0].status == "not_checked"
    assert bent(100e6, load={"ENV": (-900e3, 1500e3)}, envelope=True)[0].status == "pass"


def test_a_floor_of_weak_concrete_weakens_the_column_in_bending():
    weak, case = {"fc": 30}, {"faces": (0, 1, 3), "fc": 50, "load": 450e3}
    assert bent(1e6, node=weak, **case)[0].capacity == approx(0.9 * column_moment(500e3), rel=2e-3)
    assert check("scwb", node=weak, **case)["Mnc_below"] == approx(column_moment(450e3), rel=2e-3)
    assert check("scwb", node={"fc": 35}, **case)["Mnc_below"] == approx(check("scwb", **case)["Mnc_below"])


@pytest.mark.parametrize("case", [{"load": NAN}, {"column": unsized()}, {"m3": NAN}, {"load": {"E1": 1e6, "E2": NAN}}])
def test_it_never_passes_without_its_forces_and_its_bars(case):
    assert bent(**case)[0].status == "not_checked"
