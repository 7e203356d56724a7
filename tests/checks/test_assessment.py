"""The rows of assessment.csv, worked by hand."""

import math

from pytest import approx

from by_hand import ROOT_30, area, column_moment, hinge
from jointcheck.checks.assessment import ASSESSMENT_COLUMNS, tabulate_assessment
from jointcheck.codes.asce_41_17 import EDITION
from one_joint import ASCE41, NAN, NO_BARS, ROUND, by_area, one_joint, side_by_side


def rows(**case):
    return tabulate_assessment(one_joint(**ASCE41, **case), EDITION)


def test_the_ratios_that_choose_the_parameters():
    row = rows(faces=(0,), lower={"load": (4000e3, 5000e3)}, upper={"load": (2050e3, 4050e3)}).squeeze()
    assert (row["axial_ratio"], row["a"], row["c"], row["life_safety"]) == (0.25, 0.0025, 0.1, 0.00625)
    assert row["strength_kN"] == approx(0.083 * 6 * ROOT_30 * 360, abs=0.05)
    assert row["shear_ratio"] == approx(row["demand_kN"] / row["strength_kN"], abs=1e-3)
    expected = {"fc": 45, "fy": 525, "beta": 0.85 - 0.05 * 17 / 7}
    columns = column_moment(4500e3, **expected) + column_moment(3050e3, **expected)
    assert row["column_beam_ratio"] == approx(2 * columns / (hinge(4, fc=45) + hinge(3, fc=45)), rel=3e-3)
    assert (row["jacketed_column"], row["column"], math.isnan(row["jacket_mm"])) == ("", "600x600", True)


def test_weak_columns():
    row = rows(k=(300, 400), column={"bars": "4D16"}, roof=True, faces=(0, 2)).squeeze()
    assert row[["limited_by", "axial_ratio", "column_rigid_factor", "beam_rigid_factor"]].tolist() == [
        "columns",
        0,
        0,
        1,
    ]
    # 1,397 kN needs 512,000 mm² at γ 6, and 256,000 at γ 12.
    assert row["jacket_mm":].tolist() == [200, "800x700", 100, "600x500"]  # width by depth


def test_a_joint_beyond_any_jacket_and_a_round_one():
    row = rows(k=(400, 400), column=ROUND, beam=by_area(5000), roof=True, faces=(0,)).squeeze()
    assert (row["column"], row["jacketed_column"], math.isnan(row["jacket_mm"])) == (
        "D400",
        "none up to 400 mm thick",
        True,
    )
    assert (row["hooped_jacket_mm"], row["hooped_jacketed_column"]) == (300, "D1000")


def test_what_is_not_known_stays_blank():
    row = rows(beam=NO_BARS, load=NAN).iloc[0]
    assert (row["status"], row["limited_by"], row["gamma_psi"]) == ("not_checked", "", 10)
    assert row[["demand_kN", "axial_ratio", "a", "column_rigid_factor", "jacket_mm"]].isna().all()
    assert rows(node={"problem": "skew"}).empty


def test_the_figures_as_they_are_printed():
    """4,000 kN over 45 MPa on 600 x 600 is 0.24691, which lies 0.48971 of the way from 0.1 to 0.4."""
    row = rows(faces=(0,), load=4000e3).squeeze()
    demand, strength = 525 * area(22, 4) - hinge(4, fc=45) / 4000, 0.083 * 6 * ROOT_30 * 360_000
    assert row["demand_kN":"a"].tolist() == [
        round(demand / 1e3, 1),
        "beams",
        round(strength / 1e3, 1),
        round(demand / strength, 3),
        0.247,
        0.00255,
    ]
    assert row["column_beam_ratio"] == round(row["column_beam_ratio"], 3) != round(row["column_beam_ratio"], 2)


def test_rows_go_by_joint_and_then_x_before_y():
    turned, lone = ({"joint": "A", "bearing": math.pi / 2}, {"joint": "B"})
    joints = side_by_side(one_joint(node=turned, **ASCE41), one_joint(node=lone, faces=(1,), **ASCE41))
    table = tabulate_assessment(joints, EDITION)
    assert (table["joint"] + table["direction"]).to_dict() == {0: "AX", 1: "AY", 2: "BY"}
    assert list(table) == ASSESSMENT_COLUMNS


def test_a_lone_cantilever_gives_no_ratio_of_strengths():
    row = rows(faces=(0,), beam={"cantilever": True}).squeeze()
    assert row["demand_kN"] > 0 and row[["column_beam_ratio", "column_rigid_factor"]].isna().all()
