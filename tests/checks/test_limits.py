"""Each figure of limits.csv is fed back as an input, and the checks themselves must agree with it."""

import math
from itertools import product

import pytest

import jointcheck
from buildings import COLUMNS, Building, joint_at, result

EXTERIOR, INTERIOR, ROOF = (0, 0, 4000), (6000, 0, 4000), (6000, 0, 8000)


def frame(column=(450, 450), beam=(400, 600), **materials):
    return Building(column, beam, **materials).grid(ys=[0])


def beams(top, bottom):
    return f"Section,Top,Bottom,Stirrups,Cover\nG,{top},{bottom},2D10-100,40"


def limit_at(outcome, place):
    limits = outcome.limits
    (row,) = limits.index[(limits["joint_row"] == joint_at(outcome, *place).name) & (limits["direction"] == "X")]
    return limits.loc[row]


def bars_near(area, side):
    """Of bars in two layers, those whose area is nearest on that side (-1 below, 1 above), and that area."""
    offers = {
        f"{outer}D{db}+{inner}D{db}": (outer + inner) * math.pi * db**2 / 4
        for db, outer, inner in product((13, 16, 19, 22, 25), range(2, 7), range(2, 7))
        if inner <= outer
    }
    return min((own for own in offers.items() if side * (own[1] - area) >= 0), key=lambda own: abs(own[1] - area))


def shear_with(area, side, place, code):
    top, in_top = bars_near(area if place == EXTERIOR else 0.6 * area, side)
    bottom = "2D16" if place == EXTERIOR else bars_near(area - in_top, side)[0]
    return result(frame().check(beams(top, bottom), code=code), place, "joint_shear", "X")


@pytest.mark.sampled(4)
@pytest.mark.parametrize("place", [EXTERIOR, INTERIOR, ROOF])
@pytest.mark.parametrize("code", ["sni-2847-2019", "aci-318-19", "sni-2847-2002"])
def test_the_most_steel_just_passes_and_a_little_more_fails(code, place):
    limit = limit_at(frame().check(None, code=code), place)
    within = shear_with(limit["most_steel_mm2"], -1, place, code)
    assert within["status"] == "pass" and within["ratio"] > 0.95
    assert within["capacity"] == pytest.approx(limit["capacity_kN"], abs=0.05)
    assert shear_with(1.03 * limit["most_steel_mm2"], 1, place, code)["status"] == "fail"


def test_the_limit_of_an_exterior_joint_by_hand():
    """SNI 2847:2019 18.8.4.1: φVn = 0.85 x 1.0 x √30 x 450² = 942.8 kN. With T = 1.25 x 420 As, d = 510 and storeys of
    4000, T − T (510 − T / (1.7 x 30 x 400)) / 4000 = 942.8 kN gives T = 1064.7 kN, so As = 2028 mm²."""
    limit = limit_at(frame().check(None), EXTERIOR)
    assert limit["capacity_kN"] == 942.8
    assert limit["most_steel_mm2"] == pytest.approx(2028, abs=1)


@pytest.mark.sampled(2)
@pytest.mark.parametrize("shape", ["rectangle", "circle"])
def test_the_column_that_would_do_does_and_one_size_less_does_not(shape):
    def sized(size):
        building = frame((size, size))
        building.section("K", size, size, shape=shape)
        return building

    limit = limit_at(sized(450).check(None, None), INTERIOR)
    assert limit["usual_ratio"] > 1
    size = int(limit["column_for_usual_steel"].removeprefix("D").split("x")[0])
    for own, side, status in ((size - 50, 1, "fail"), (size, -1, "pass")):
        usual = beams(*(bars_near(share * 400 * 535, side)[0] for share in (0.012, 0.006)))
        assert result(sized(own).check(usual, None), INTERIOR, "joint_shear", "X")["status"] == status
    assert limit_at(sized(size).check(None, None), INTERIOR)["column_for_usual_steel"] == ""


# Through the joint, 20 db may not exceed 450 (18.8.2.3). A hooked bar needs 0.24 x 420 db / √30 = 18.4 db in
# compression (18.8.2.2, 25.4.9.2), and has 450 less the cover: 410, against 405 for D22.
@pytest.mark.parametrize(
    ("place", "check", "largest", "next_size"),
    [(INTERIOR, "joint_depth_for_bars", 22, 25), (EXTERIOR, "hook_length", 22, 25)],
)
def test_the_largest_bar_passes_and_the_next_fails(place, check, largest, next_size):
    assert limit_at(frame().check(None), place)["largest_bar_mm"] == largest
    statuses = [
        result(frame().check(beams(f"3D{db}", f"3D{db}")), place, check, "X")["status"] for db in (largest, next_size)
    ]
    assert statuses == ["pass", "fail"]


@pytest.mark.parametrize(("depth", "status"), [(600, "not_checked"), (900, "fail")])
def test_a_joint_that_fails_with_the_least_steel_fails_with_no_bars_given(depth, status):
    """φVn is at most 0.85 x 1.2 x √30 x 350² = 684 kN. The least steel, 1.4 / 420 of b d at top and bottom, pulls
    2 x 1.25 x 1.4 x 400 d: 749 kN, less a column shear of 97, where d is 535; 1169 less 237 where it is 835."""
    building = frame((350, 350), (400, depth))
    building.bending = {}  # or the bars would be estimated from the moments
    outcome = building.check(None, None)
    row = result(outcome, INTERIOR, "joint_shear", "X")
    assert row["status"] == status
    if status == "fail":
        assert joint_at(outcome, *INTERIOR)["verdict"] == "fail" and "least steel" in row["note"]
    else:
        assert math.isnan(row["demand"]) and "can take about" in row["note"]


def test_the_hoops_that_are_offered_supply_the_amount():
    offered = limit_at(frame((600, 600)).check(), INTERIOR)["hoops"]
    legs, hoop = offered[0], offered[offered.index("D") :].split()[0]
    columns = COLUMNS.replace("D13-100,4,4", f"{hoop},{legs},{legs}")
    assert result(frame((600, 600)).check(columns=columns), INTERIOR, "joint_hoop_area", "X")["status"] == "pass"


@pytest.mark.parametrize("name", ["warehouse", "ejemplo", "g2", "test97"])
def test_nearly_every_concrete_joint_of_a_real_building_gets_a_limit(shared, name):
    results = jointcheck.check(jointcheck.load(shared / "exports" / "etabs" / name))
    joints, shapes = results.joints, results._outcome.frame.lower["shape"]
    checked = (joints["material"] == "concrete") & (joints["verdict"] != "not_applicable")
    checked &= shapes.isin(["rectangle", "circle"])
    limited = results.limits.loc[results.limits["most_steel_mm2"] > 0, "joint"]
    assert checked.any() and joints.loc[checked, "joint"].isin(limited).mean() >= 0.98


@pytest.mark.parametrize(("side", "too_small"), [(500, True), (700, False)])
def test_between_unlike_beams_the_percentage_agrees_with_the_usual_ratio(side, too_small):
    building = frame(column=(side, side))
    building.section("SMALL", 400, 300)
    building.members["X101"]["section"] = "SMALL"
    limit = limit_at(building.check(None, None), (6000, 0, 4000))
    assert (limit["usual_ratio"] > 1, limit["most_steel_percent"] < 1.8) == (too_small, too_small)
    assert limit["most_steel_percent"] == pytest.approx(1.8 / limit["usual_ratio"], rel=0.05)


def test_a_joint_whose_shear_is_waived_gets_a_special_frames_figures_for_information():
    special, waived = (Building().grid().check(frame_type=kind) for kind in ("special", "intermediate"))
    assert waived.limits.drop(columns="for_information").equals(special.limits.drop(columns="for_information"))
    assert (waived.limits["for_information"].all(), special.limits["for_information"].any()) == (True, False)
    ours, theirs = (result(outcome, (6000, 6000, 4000), "joint_shear", "X") for outcome in (waived, special))
    assert ours["status"] == "not_applicable"
    assert ours["note"].endswith(f"its ratio as a special frame's joint is {theirs['ratio']:.2f}")
