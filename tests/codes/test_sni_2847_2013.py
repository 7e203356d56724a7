"""The figures in which SNI 2847:2013, after ACI 318M-11, differs from 2019."""

import pytest
from pytest import approx

from buildings import BEAMS, Building, joint_at, result
from by_hand import ROOT_30
from one_joint import EXTERIOR, SNI13, check


def test_lightweight_hooks_and_the_hoops_that_enclose_a_bar():
    row = check("hook_length", light=True, **EXTERIOR, **SNI13)
    assert (row["ldh"], row["psi_rc"]) == approx((1.25 * 420 * 22 / (5.4 * ROOT_30), 0.75))


@pytest.mark.parametrize("code", ["sni-2847-2013", "sni-2847-2002"])
@pytest.mark.parametrize(
    ("fc", "stated", "status", "asked"),
    [
        (19.9, None, "fail", False),
        (20, None, "pass", True),
        (20.9, None, "pass", True),
        (21, None, "pass", False),
        (20, 20, "pass", False),
        (20.9, 21, "fail", False),
    ],
)
def test_concrete_between_20_and_21_mpa_waits_for_the_editions_least(code, fc, stated, status, asked):
    building = Building(column=(700, 700), fc=fc).grid(xs=(0, 6000), ys=(0,))
    outcome = building.check(BEAMS.replace("22", "19"), code=code, joint={"least_fc": stated})
    assert result(outcome, (0, 0, 4000), "material_limits")["status"] == status
    assert joint_at(outcome, 0, 0, 4000)["verdict"] == ("provisional" if asked else status)
