"""φ, γ and the test of a confined face, edition by edition. Expected values are the codes' own coefficients."""

import math

import pytest

from buildings import Building, result, values

CENTRE, EDGE, CORNER, ROOF = (6000, 6000, 4000), (6000, 0, 4000), (0, 0, 4000), (6000, 6000, 8000)
BY_FACES = {"sni-2847-2019": 1.2, "aci-318-14": 1.2, "sni-2847-2013": 1.2, "sni-2847-2002": 1.25}


def gamma(building, place=CENTRE, direction="X", **settings):
    return values(building.check(**settings), place, "joint_shear", direction)["gamma"]


def frame(x=450, y=450, column=(600, 600), y_depth=600):
    """With beams of these widths along X and along Y."""
    building = Building(column, (x, 600)).grid()
    building.section("GY", y_depth, y)
    for label, member in building.members.items():
        if label[0] == "Y":
            member["section"] = "GY"
    return building


@pytest.mark.parametrize(("code", "middle"), BY_FACES.items())
def test_four_faces_three_two_opposite_and_the_rest(code, middle):
    assert [gamma(frame(), place, code=code) for place in (CENTRE, EDGE, CORNER, ROOF)] == [1.7, middle, 1.0, 1.7]
    assert [gamma(frame(y=449), direction=axis, code=code) for axis in "XY"] == [middle, middle]
    assert gamma(frame(x=449), EDGE, code=code) == 1.0


@pytest.mark.parametrize("code", BY_FACES)
@pytest.mark.parametrize(("width", "expected"), [(449, 1.0), (450, 1.7), (451, 1.7)])
def test_three_quarters(code, width, expected):
    assert gamma(frame(width, width), code=code) == expected


def test_the_editions_differ_on_a_wide_thin_column():
    # bj = 900 + 300 = 1200 of a face 1400 wide: 900 is 3/4 of the first and not of the second.
    building = frame(900, 300, column=(300, 1400))
    assert [gamma(building, code=code) for code in ("sni-2847-2019", "sni-2847-2013")] == [1.7, 1.2]
    assert gamma(building, direction="Y", code="aci-318-19") == 1.2


@pytest.mark.parametrize(("depth", "expected"), [(539, 1.2), (540, 1.7)])
def test_2013_counts_the_area_of_the_face(depth, expected):
    # 500 x 540 is 3/4 of 600 x 600.
    building = frame(500, 500, y_depth=depth)
    assert [gamma(building, code=code) for code in ("sni-2847-2013", "sni-2847-2019")] == [expected, 1.7]


@pytest.mark.parametrize(
    ("column", "beam", "transverse", "special", "ordinary", "in_psi"),
    [
        (True, True, True, 1.7, 2.0, 20),
        (True, True, False, 1.2, 1.7, 15),
        (True, False, True, 1.2, 1.7, 15),
        (True, False, False, 1.0, 1.2, 12),
        (False, True, True, 1.2, 1.7, 15),
        (False, True, False, 1.0, 1.2, 12),
        (False, False, True, 1.0, 1.2, 12),
        (False, False, False, 0.7, 1.0, 8),
    ],
)
def test_the_eight_rows_of_318_19(column, beam, transverse, special, ordinary, in_psi):
    building, place = frame(300, 450 if transverse else 449), (6000 * beam, 6000, 4000 if column else 8000)
    choices = ({}, {"frame_type": "intermediate"}, {"frame_type": "ordinary"}, {"units": "inch-pound"})
    assert [gamma(building, place, code="aci-318-19", **own) for own in choices] == [special, special, ordinary, in_psi]


def test_inch_pound_coefficients_are_for_aci_alone():
    assert [gamma(frame(), place, code="aci-318-14", units="inch-pound") for place in (CENTRE, EDGE, CORNER)] == [
        20,
        15,
        12,
    ]
    assert gamma(frame(), units="inch-pound") == 1.7


@pytest.mark.parametrize(
    ("settings", "phi", "stress"),
    [
        ({"code": "sni-2847-2019"}, 0.85, 1.25),
        ({"code": "sni-2847-2013"}, 0.85, 1.25),
        ({"code": "sni-2847-2002"}, 0.80, 1.25),
        ({"code": "aci-318-19", "frame_type": "intermediate"}, 0.75, 1.0),
    ],
)
def test_phi_and_the_stress_in_the_bars(settings, phi, stress):
    row = result(frame().check(**settings), CENTRE, "joint_shear", "X")
    forces = [stress * 420 * bars * math.pi * 11**2 for bars in (4, 3)]
    Vcol = sum(T * (536 - T / (1.7 * 30 * 450)) for T in forces) / 4000
    assert row["demand"] * 1e3 == pytest.approx(sum(forces) - Vcol)
    assert row["capacity"] * 1e3 == pytest.approx(phi * 1.7 * math.sqrt(30) * 600 * 600)


@pytest.mark.parametrize("code", BY_FACES)
@pytest.mark.parametrize("frame_type", ["intermediate", "ordinary"])
def test_other_frames_need_no_joint_shear_before_318_19(code, frame_type):
    outcome = frame().check(code=code, frame_type=frame_type)
    for check in ("joint_shear", "scwb"):
        row = result(outcome, CENTRE, check, "X")
        assert row["status"] == "not_applicable"
        assert frame_type in row["note"]


def test_lightweight_concrete_has_three_quarters():
    building = frame()
    normal = result(building.check(), CENTRE, "joint_shear", "X")["capacity"]
    building.materials["C"]["lightweight"] = True
    assert result(building.check(), CENTRE, "joint_shear", "X")["capacity"] == pytest.approx(0.75 * normal)


@pytest.mark.parametrize(("share", "status"), [(1.001, "pass"), (1.0, "pass"), (0.999, "fail")])
def test_the_limit_at_a_roof_where_no_column_relieves_it(share, status):
    # Vu = 1.25 x 420 x 7 bars of 22 mm = 0.85 x 1.0 x √f'c x 600².
    fc = (1.25 * 420 * 7 * math.pi * 11**2 / (0.85 * 600**2)) ** 2
    building = Building(fc=math.ceil(share * fc * 100) / 100).grid()
    assert result(building.check(), ROOF, "joint_shear", "X")["status"] == status


def test_a_round_column_is_the_square_of_equal_area():
    building = Building().grid()
    building.sections["K"] |= {"shape": "circle", "depth": 700, "width": 700}
    outcome = building.check(columns="Section,Bars,Hoops,Cover\nK,12D25,D13-75,40")
    assert values(outcome, CENTRE, "joint_shear", "X")["Aj"] == pytest.approx(math.pi * 350**2)


def test_the_floors_concrete_and_slab_bars_count_by_setting():
    building = Building(fc=40).grid()
    building.materials["F"], building.sections["G"]["material"] = {"kind": "concrete", "fc": 27}, "F"
    slab = {"thickness": 120, "bars": "D10-200"}
    plain, chosen = (
        building.check(slab=slab, joint=own) for own in ({}, {"concrete": "floor", "slab_bars_in_shear": True})
    )
    assert any("under 0.7" in warning for warning in plain.warnings)
    plain, chosen = (values(own, CENTRE, "joint_shear", "X") for own in (plain, chosen))
    assert (plain["fc"], chosen["fc"]) == (40, 27)
    # Two layers over ln / 8 = 675 on each side.
    assert chosen["As_1"] - plain["As_1"] == pytest.approx(2 * 1350 / 200 * math.pi * 25)


def test_the_1992_method_from_end_to_end():
    # By hand, for 4D22 and 3D22 at d = 536, z = 472, l / ln = 6000 / 5400, and Nu = 2000 kN on 600 x 600.
    Mkap = sum(1.25 * T * (536 - T / (1.7 * 30 * 400)) for T in (400 * n * math.pi * 11**2 for n in (4, 3)))
    Vjh = 0.7 * Mkap / 472 - 0.7 * Mkap * 6000 / 5400 / 4000
    Vch, Vcv = 2 / 3 * math.sqrt(2e6 / 600**2 - 3) * 600**2, Vjh * (0.6 + 2e6 / (600**2 * 30))
    building = Building(fy=400).grid()
    building.axial = {"1.2D+EX": 2e6}
    outcome = building.check(code="sni-2847-1992")
    sides = {
        "joint_shear": (Vjh / 1e3, 1.5 * math.sqrt(30) * 360),
        "joint_horizontal_steel": ((Vjh - Vch) / 400, 4 * math.pi * 6.5**2 * 472 / 100),
        "joint_vertical_steel": ((Vjh - Vcv) / 400, 4 * math.pi * 12.5**2),
    }
    for check, expected in sides.items():
        assert tuple(result(outcome, CENTRE, check, "X")[["demand", "capacity"]]) == pytest.approx(expected)
    assert result(outcome, CENTRE, "scwb", "X")["demand"] * 1e6 == pytest.approx(0.7 * 1.3 * Mkap * 6000 / 5400)


@pytest.mark.parametrize(("load", "Vch"), [(1079e3, 0), (1080e3, 0), (1080e3 + 0.09 * 600**2, 0.2 * 600**2)])
def test_1992_concrete_helps_only_above_a_tenth_of_fc(load, Vch):
    building = Building(fy=400).grid()
    building.axial = {"1.2D+EX": load}
    assert values(building.check(code="sni-2847-1992"), CENTRE, "joint_horizontal_steel", "X")["Vch"] == pytest.approx(
        Vch
    )


@pytest.mark.parametrize(("fy", "factor"), [(390, 1.25), (400, 1.25), (420, 1.4)])
def test_1992_overstrength(fy, factor):
    own = values(Building(fy=fy).grid().check(code="sni-2847-1992"), CENTRE, "joint_shear", "X")
    assert own["Mkap_1"] == pytest.approx(factor * own["As_1"] * fy * (536 - own["a_1"] / 2))
