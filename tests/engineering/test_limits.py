"""Each detailing limit, worked by hand from the provision, and tried just inside, at and just outside it.

Unless a case says otherwise: columns 600 x 600 with 12D25 and four legs of D13-100; beams 400 x 600 with 4D22 and 3D22;
f'c 30, fy 420, cover 40; storeys 4000; Pu 1000 kN.
"""

import math

import pytest

from buildings import Building, joint_at, result, values

CENTRE, SIDE, ROOF = (6000, 6000, 4000), (0, 6000, 4000), (6000, 6000, 8000)
BEAM = {"Top": "4D22", "Bottom": "3D22", "Stirrups": "2D13-100", "Cover": 40}
COLUMN = {
    "Bars": "12D25",
    "Hoops": "D13-100",
    "Legs along depth": 4,
    "Legs along width": 4,
    "Hoop zone": 900,
    "Cover": 40,
}
D13, D22 = math.pi * 6.5**2, math.pi * 11**2
ACI19, INCHES = {"code": "aci-318-19"}, {"code": "aci-318-14", "units": "inch-pound"}


def run(
    k=(600, 600), g=(400, 600), fc=30, fy=420, load=1000e3, storey=4000, beam=(), column=(), change=None, **settings
):
    building = Building(k, g, fc, fy).grid(zs=(0, storey, 2 * storey))
    building.axial = {"1.2D+EX": load}
    if change:
        change(building)
    rows = {"Section": "G"} | BEAM | dict(beam), {"Section": "K"} | COLUMN | dict(column)
    return building.check(*(f"{','.join(row)}\n{','.join(map(str, row.values()))}" for row in rows), **settings)


def legs(count, **more):
    return {"Legs along depth": count, "Legs along width": count} | more


def hoops(spacing, **more):
    return {"Hoops": f"D13-{spacing}"} | more


def light(building):
    building.materials["C"]["lightweight"] = True


def round_column(building):
    building.sections["K"]["shape"] = "circle"


def beam_area(area):
    areas = {f"{face}_area_{end}": area for face in ("top", "bottom") for end in "ij"}
    return {
        "beam": {"Top": "", "Bottom": "", "Top centroid": 60, "Bottom centroid": 60},
        "change": lambda own: own.sections["G"].update(areas),
    }


def bending(hogging, shear):
    return lambda building: building.bending.update({"1.2D+EX": (hogging, 0, shear)})


ROUND = {"change": round_column}
NO_LEGS = legs("")
LDH = 420 * 22 / (5.4 * math.sqrt(30))
SIXTEENS = {"Top": "4D16", "Bottom": "3D16"}

# The check and its direction, the value at the limit, a step towards failure, and the case for any value.
LIMITS = {
    "20 db": ("joint_depth_for_bars X", 440, -1, lambda h: {"k": (h, 600)}),
    "26 db, lightweight": ("joint_depth_for_bars X", 572, -1, lambda h: {"k": (h, 600), "change": light}),
    "20 db / λ in 318-19": (
        "joint_depth_for_bars X",
        440 / 0.75,
        -1,
        lambda h: {"k": (h, 600), "change": light, **ACI19},
    ),
    "26 db, Grade 550": ("joint_depth_for_bars X", 572, -1, lambda h: {"k": (h, 600), "fy": 550, **ACI19}),
    "hb / 2": ("joint_depth_for_beam X", 1200, 1, lambda h: {"g": (400, h)}),
    "Ash by 0.09": (
        "joint_hoop_area X",
        4 * D13 / (0.09 * 720 * 30 / 420),
        0.5,
        lambda s: {"k": (800, 800), "column": hoops(s)},
    ),
    "Ash by 0.3": (
        "joint_hoop_area X",
        4 * D13 / (0.3 * 520 * (600**2 / 520**2 - 1) * 30 / 420),
        0.5,
        lambda s: {"column": hoops(s)},
    ),
    "Ash by load": (
        "joint_hoop_area X",
        4 * D13 / (0.2 * 1.2 * 5e6 / (420 * 520)),
        0.5,
        lambda s: {"load": 5e6, "column": hoops(s)},
    ),
    "Ash halved": (
        "joint_hoop_area X",
        4 * D13 / (0.09 * 720 * 30 / 420 / 2),
        0.5,
        lambda s: {"k": (800, 800), "g": (600, 600), "column": hoops(s)},
    ),
    "Ash, fyt capped at 700": (
        "column_hoop_area X",
        4 * D13 / (0.09 * 720 * 30 / 700),
        0.5,
        lambda s: {"k": (800, 800), "column": hoops(s, fyt=900)},
    ),
    "Ash of 1992": (
        "joint_hoop_area X",
        4 * D13 / (0.12 * 720 * 30 / 420),
        0.5,
        lambda s: {"k": (800, 800), "column": hoops(s), "code": "sni-2847-1992"},
    ),
    "least ties": (
        "joint_hoop_area X",
        4 * D13 / (0.35 * 1600 / 420),
        1,
        lambda s: {
            "k": (600, 1600),
            "column": hoops(s, **{"Bars along depth": 4, "Bars along width": 4}),
            "frame_type": "ordinary",
        },
    ),
    "spiral by 0.45": (
        "joint_hoop_area X",
        4 * D13 / (520 * 0.45 * (600**2 / 520**2 - 1) * 30 / 420),
        0.5,
        lambda s: {**ROUND, "column": hoops(s, **NO_LEGS)},
    ),
    "spiral by 0.12": (
        "joint_hoop_area X",
        4 * D13 / (920 * 0.12 * 30 / 420),
        0.5,
        lambda s: {**ROUND, "k": (1000, 1000), "column": hoops(s, **NO_LEGS)},
    ),
    "spiral by load": (
        "joint_hoop_area X",
        4 * D13 / (520 * 0.35 * 4e6 / (420 * math.pi * 260**2)),
        0.5,
        lambda s: {**ROUND, "load": 4e6, "column": hoops(s, **NO_LEGS)},
    ),
    "s, side / 4": ("joint_hoop_spacing", 125, 1, lambda s: {"k": (500, 500), "g": (350, 600), "column": hoops(s)}),
    "s, 6 db": ("joint_hoop_spacing", 114, 1, lambda s: {"column": hoops(s, Bars="12D19")}),
    "s, 5 db for Grade 550": ("joint_hoop_spacing", 125, 1, lambda s: {"fy": 550, "column": hoops(s), **ACI19}),
    "s, so": ("joint_hoop_spacing", 100 + (350 - 234.5) / 3, 1, lambda s: {"column": hoops(s, Bars="8D25", **legs(3))}),
    "s, 150": ("column_hoop_spacing", 150, 1, lambda s: {"k": (700, 700), "column": hoops(s, Bars="12D32")}),
    "s, 6 in": (
        "column_hoop_spacing",
        152.4,
        1,
        lambda s: {"k": (700, 700), "column": hoops(s, Bars="12D32"), **INCHES},
    ),
    "s, 150 when halved": ("joint_hoop_spacing", 150, 1, lambda s: {"k": (500, 500), "column": hoops(s)}),
    "s, side / 4 when halved in 2002": (
        "joint_hoop_spacing",
        125,
        1,
        lambda s: {"k": (500, 500), "column": hoops(s), "code": "sni-2847-2002"},
    ),
    "hb / 2 in an ordinary frame": (
        "joint_depth_for_beam X",
        1200,
        1,
        lambda h: {"g": (400, h), "frame_type": "ordinary", **ACI19},
    ),
    "outer ties in 2002": (
        "bars_outside_core X",
        100,
        1,
        lambda s: {"k": (1100, 500), "g": (800, 600), "beam": {"Joint stirrups": f"D13-{s}"}, "code": "sni-2847-2002"},
    ),
    "s, 100 in 1992": ("joint_hoop_spacing", 100, 1, lambda s: {"column": hoops(s), "code": "sni-2847-1992"}),
    "s, intermediate": ("column_hoop_spacing", 200, 1, lambda s: {"column": hoops(s), "frame_type": "intermediate"}),
    "s, half the beam": ("joint_hoop_spacing", 300, 1, lambda s: {"column": hoops(s), "frame_type": "ordinary"}),
    "s, 200 in 318-19": (
        "joint_hoop_spacing",
        200,
        1,
        lambda s: {"column": hoops(s), "frame_type": "ordinary", **ACI19},
    ),
    "hx, 350": ("joint_hoop_spacing", 831, 1, lambda h: {"k": (h, h), "column": hoops(90, Bars="8D25", **legs(3))}),
    "hx, 200 under load": ("joint_hoop_spacing", 731, 1, lambda h: {"k": (h, h), "load": 6e6}),
    "lo, depth": ("column_hoop_zone", 600, -1, lambda lo: {"column": {"Hoop zone": lo}}),
    "lo, lu / 6": ("column_hoop_zone", 900, -1, lambda lo: {"storey": 6000, "column": {"Hoop zone": lo}}),
    "lo, 450": ("column_hoop_zone", 450, -1, lambda lo: {"k": (400, 400), "storey": 3000, "column": {"Hoop zone": lo}}),
    "lo, 500 in 2002": (
        "column_hoop_zone",
        500,
        -1,
        lambda lo: {"k": (400, 400), "storey": 3000, "column": {"Hoop zone": lo}, "code": "sni-2847-2002"},
    ),
    "column side, 300": ("column_size", 300, -1, lambda b: {"k": (600, b)}),
    "column side, 12 in": ("column_size", 304.8, -1, lambda b: {"k": (600, b), **INCHES}),
    "column side, 0.4": ("column_size", 400, -1, lambda b: {"k": (1000, b)}),
    "column steel, 1 %": ("column_steel_ratio", 12 * math.pi * 12.5**2 / 6, 1, lambda h: {"k": (h, 600)}),
    "column steel, 6 %": (
        "column_steel_ratio",
        20 * math.pi * 18**2 / 36,
        -1,
        lambda h: {"k": (h, 600), "column": {"Bars": "20D36"}},
    ),
    "column steel, 8 %": (
        "column_steel_ratio",
        24 * math.pi * 21.5**2 / 56,
        -1,
        lambda h: {"k": (h, 700), "column": {"Bars": "24D43", "Cover": 15}, "frame_type": "ordinary"},
    ),
    "six bars in a circle": (
        "column_steel_ratio",
        6,
        -1,
        lambda n: {**ROUND, "column": {"Bars": f"{n}D32", **NO_LEGS}},
    ),
    "beam width, 250": ("beam_width X", 250, -1, lambda b: {"g": (b, 1000)}),
    "beam width, 0.3 h": ("beam_width X", 210, -1, lambda b: {"g": (b, 700), "beam": SIXTEENS}),
    "beam overhang": ("beam_width X", 1500, 1, lambda b: {"g": (b, 600)}),
    "beam steel, 2.5 %": ("beam_steel_ratio X", 0.025 * 400 * 540, 5, beam_area),
    "beam steel, 2 % of Grade 550": (
        "beam_steel_ratio X",
        0.02 * 400 * 540,
        5,
        lambda area: beam_area(area) | ACI19 | {"fy": 550},
    ),
    "beam steel, 1.4 / fy": ("beam_steel_ratio X", 1.4 / 420 * 400 * 540, -5, beam_area),
    "beam steel, 0.25 √f'c": (
        "beam_steel_ratio X",
        0.25 * 7 / 420 * 400 * 540,
        -5,
        lambda area: beam_area(area) | {"fc": 49},
    ),
    "stirrups, 6 db": ("beam_hoop_spacing X", 132, 1, lambda s: {"beam": {"Stirrups": f"D13-{s}"}}),
    "stirrups, d / 4": ("beam_hoop_spacing X", 109, 1, lambda s: {"g": (400, 500), "beam": {"Stirrups": f"D13-{s}"}}),
    "stirrups, 150": (
        "beam_hoop_spacing X",
        150,
        1,
        lambda s: {"g": (400, 900), "beam": {"Top": "3D29", "Bottom": "3D29", "Stirrups": f"D13-{s}"}},
    ),
    "stirrups, 8 db in 2002": (
        "beam_hoop_spacing X",
        176,
        1,
        lambda s: {"g": (400, 900), "beam": {"Stirrups": f"D13-{s}"}, "code": "sni-2847-2002"},
    ),
    "bars outside the core": (
        "bars_outside_core X",
        132,
        1,
        lambda s: {"k": (900, 400), "g": (600, 600), "beam": {"Joint stirrups": f"D13-{s}"}},
    ),
}

# Bars that end in the joint have the column's depth, less 40 of cover and a 13 hoop.
ANCHORAGES = {
    "hook": (LDH, {}),
    "hook, 8 db": (8 * 36, {"fc": 100, "beam": {"Top": "3D36"}}),
    "hook, lightweight": (LDH / 0.75, {"change": light}),
    "hook, lightweight in 2013": (1.25 * LDH, {"change": light, "code": "sni-2847-2013"}),
    "hook, epoxy": (1.2 * LDH, {"rebar": {"epoxy": True}}),
    "hook, inch-pound": (22 * 420 * 145.0377 / (65 * math.sqrt(30 * 145.0377)), INCHES),
    "plain hook": (0.7 * 0.24 * 420 * 22 / math.sqrt(30), {"frame_type": "intermediate"}),
    "plain hook, little side cover": (0.24 * 420 * 22 / math.sqrt(30), {"frame_type": "ordinary", "g": (600, 600)}),
    "plain hook in 2002": (
        0.7 * 100 * 22 / math.sqrt(30) * 420 / 400,
        {"frame_type": "ordinary", "code": "sni-2847-2002"},
    ),
    "plain hook in 318-19": (
        420 * 1.6 * (30 / 105 + 0.6) * 22**1.5 / (23 * math.sqrt(30)),
        {"frame_type": "ordinary", **ACI19},
    ),
    "intermediate hook in 318-19": (LDH, {"frame_type": "intermediate", **ACI19}),
    "straight top bar": (3.25 * LDH + 15, {"rebar": {"anchorage": "straight"}}),  # 40 outside the core counts as 25
    "straight top bar in 2002": (3.5 * LDH + 15, {"rebar": {"anchorage": "straight"}, "code": "sni-2847-2002"}),
    "straight, 300 cast below": (2.5 * LDH + 15, {"rebar": {"anchorage": "straight"}, "g": (400, 364)}),
    "headed": (0.19 * 420 * 22 / math.sqrt(30), {"rebar": {"anchorage": "headed"}}),
    "headed, f'c held at 40": (0.19 * 420 * 22 / math.sqrt(40), {"rebar": {"anchorage": "headed"}, "fc": 60}),
    "headed in 318-19": (
        525 * 1.6 * (30 / 105 + 0.6) * 22**1.5 / (31 * math.sqrt(30)),
        {"rebar": {"anchorage": "headed"}, **ACI19},
    ),
}


def just_inside(limit, step):
    """Sizes are read to a hundredth of a millimetre."""
    return limit if isinstance(limit, int) else (math.floor if step > 0 else math.ceil)(round(limit * 100, 6)) / 100


def status(outcome, check, place=CENTRE):
    return result(outcome, place, *check.split())["status"]


@pytest.mark.parametrize("name", LIMITS)
def test_a_limit(name):
    check, limit, step, case = LIMITS[name]
    cases = [case(just_inside(limit, step) + step * side) for side in (-1, 0, 1)]
    found = [status(run(**own), check, (6000, 6000, own.get("storey", 4000))) for own in cases]
    assert found == ["pass", "pass", "fail"]


@pytest.mark.parametrize("name", ANCHORAGES)
def test_the_length_that_a_bar_needs(name):
    length, case = ANCHORAGES[name]
    found = [
        status(run(k=(just_inside(length, -1) + 53 + more, 600), **case), "hook_length X", SIDE) for more in (1, 0, -1)
    ]
    assert found == ["pass", "pass", "fail"]


@pytest.mark.parametrize(("change", "shortest"), [(None, 150), (light, 190)])
def test_the_shortest_hook(change, shortest):
    outcome = run(fy=280, beam={"Top": "4D13", "Bottom": "4D13"}, change=change)
    assert result(outcome, SIDE, "hook_length", "X")["demand"] == shortest


def test_what_the_anchorage_rules_do_not_cover():
    assert status(run(k=(900, 900), beam={"Top": "3D40"}), "hook_length X", SIDE) == "not_checked"
    assert status(run(rebar={"anchorage": "headed"}, code="sni-2847-2013"), "hook_length X", SIDE) == "not_checked"
    assert status(run(), "hook_length X") == status(run(), "joint_depth_for_bars X", SIDE) == "not_applicable"


@pytest.mark.parametrize(("width", "expected"), [(393, "pass"), (392, "pass"), (391, "fail")])
def test_headed_bars_are_three_diameters_clear(width, expected):
    # 2 x 53 + 4 x 22 + 3 x 66 = 392
    assert status(run(g=(width, 600), rebar={"anchorage": "headed"}), "headed_bar_spacing X", SIDE) == expected


@pytest.mark.parametrize(("width", "share"), [(449, 1), (450, 0.5), (451, 0.5)])
def test_hoops_are_halved_by_four_beams_of_three_quarters_of_the_column(width, share):
    outcome = run(g=(width, 600))
    halved, full = (result(outcome, place, "joint_hoop_area", "X")["demand"] for place in (CENTRE, SIDE))
    assert halved == pytest.approx(share * full, abs=1e-4)


def test_the_halving_stops_at_the_shallowest_beam():
    def deepen(building):
        building.section("DEEP", 800, 450)
        building.members["X011"]["section"] = "DEEP"

    outcome = run(g=(450, 600), change=deepen, column=hoops(150))
    assert (status(outcome, "joint_hoop_area X"), status(outcome, "deep_joint_hoop_area X")) == ("pass", "fail")


@pytest.mark.parametrize(
    ("case", "heavy"),
    [
        ({"load": 3239e3}, False),
        ({"load": 3240e3}, False),  # 0.3 Ag f'c
        ({"load": 3241e3}, True),
        ({"fc": 70}, False),
        ({"fc": 71}, True),
        ({"load": 5000e3, "code": "sni-2847-2013"}, False),
    ],
)
def test_a_high_load_or_strength_needs_every_bar_held(case, heavy):
    outcome = run(column=legs(3), **case)
    assert status(outcome, "joint_bar_support") == ("fail" if heavy else "not_applicable")
    assert status(run(**case), "joint_bar_support") == ("pass" if heavy else "not_applicable")


def test_kf_grows_above_70_mpa():
    assert values(run(fc=87.5), CENTRE, "joint_hoop_area", "X")["kf"] == pytest.approx(1.1)


@pytest.mark.parametrize(
    ("top", "bottom", "frame_type", "expected"),
    [
        ("5D22", "3D22", "special", "pass"),
        ("5D22", "2D22", "special", "fail"),
        ("5D22", "2D22", "intermediate", "pass"),
        ("5D25", "2D19", "intermediate", "fail"),
    ],
)
def test_sagging_strength_is_a_half_or_a_third_of_hogging(top, bottom, frame_type, expected):
    assert status(run(beam={"Top": top, "Bottom": bottom}, frame_type=frame_type), "beam_moment_balance X") == expected


@pytest.mark.parametrize(("share", "expected"), [(0.99, "pass"), (1.01, "fail")])
@pytest.mark.parametrize(("code", "phi"), [("sni-2847-2019", 0.9), ("sni-2847-2002", 0.8)])
def test_beam_flexure(code, phi, share, expected):
    # The compression bars lie at the neutral axis, so the singly reinforced formula holds within 1 %.
    T = 4 * D22 * 420
    assert (
        status(run(change=bending(share * phi * T * (536 - T / (1.7 * 30 * 400)), 0), code=code), "beam_flexure X")
        == expected
    )


def test_beam_capacity_shear_loses_its_concrete_when_sway_is_half_of_it():
    sway = sum(T * (536 - T / (1.7 * 30 * 400)) for T in (1.25 * 420 * n * D22 for n in (4, 3))) / 5400
    Vs, Vc = 2 * D13 * 420 * 536 / 100, 0.17 * math.sqrt(30) * 400 * 536
    for gravity, strength in ((sway - 1e3, Vs), (sway + 1e3, Vs + Vc)):
        own = values(run(change=bending(0, gravity)), CENTRE, "beam_shear", "X")
        assert (own["Ve"], own["phi_Vn"]) == pytest.approx((sway + gravity, 0.75 * strength))


@pytest.mark.parametrize(("load", "counts"), [(539e3, False), (540e3, True), (541e3, True)])
def test_column_shear_loses_its_concrete_under_a_twentieth_of_ag_fc(load, counts):
    own = values(run(load=load, column=legs(3)), CENTRE, "column_shear", "X")
    Vc = 0.17 * (1 + load / (14 * 600**2)) * math.sqrt(30) * 600 * 534.5
    assert own["phi_Vn"] == pytest.approx(0.75 * (3 * D13 * 420 * 534.5 / 100 + counts * Vc))


@pytest.mark.parametrize(("top", "expected"), [("2D22", "pass"), ("5D25", "fail")])
def test_the_columns_need_six_fifths_of_the_beams(top, expected):
    outcome = run(load=500e3, beam={"Top": top})
    own = values(outcome, ROOF, "scwb", "X")
    assert result(outcome, ROOF, "scwb", "X")["ratio"] == pytest.approx(
        1.2 * own["sum_Mnb"] / own["Mnc_below"], abs=1e-6
    )
    assert status(outcome, "scwb X", ROOF) == expected


@pytest.mark.parametrize(
    ("code", "load", "roof", "below"),
    [
        ("aci-318-19", 400e3, False, True),
        ("aci-318-19", 749e3, False, True),
        ("aci-318-19", 750e3, True, True),  # Ag f'c / 10 of 500 x 500
        ("aci-318-19", 800e3, True, True),
        ("sni-2847-2019", 400e3, True, True),
        ("sni-2847-2019", 800e3, True, True),
        ("sni-2847-2013", 750e3, False, False),
        ("sni-2847-2013", 751e3, True, True),
    ],
)
def test_where_a_light_load_waives_the_strong_column_rule(code, load, roof, below):
    outcome = run(k=(500, 500), load=load, code=code)
    assert [status(outcome, "scwb X", place) != "not_applicable" for place in (ROOF, CENTRE)] == [roof, below]
    assert status(outcome, "joint_shear X", ROOF) in ("pass", "fail")


@pytest.mark.parametrize(("load", "reason"), [(26_000e3, "compression"), (-4000e3, "tension")])
def test_a_load_beyond_the_column_fails_that_joint_alone(load, reason):
    def overload(building):
        building.axial_of["C111"] = {"1.2D+EX": load}

    outcome = run(k=(800, 800), fc=40, fy=400, column={"Bars": "20D25", **legs(6)}, change=overload)
    row = result(outcome, CENTRE, "scwb", "X")
    assert (row["status"], reason in row["note"]) == ("fail", True)
    assert joint_at(outcome, *SIDE)["verdict"] == "pass"


def test_member_checks_can_be_switched_off():
    with_them, without = (set(run(member_checks=own).checks["check"]) for own in (True, False))
    assert with_them - without == {check for check in with_them if check.startswith(("beam_", "column_"))} != set()
