"""Layouts and notations of real offices. The expected values are the cells as typed here."""

import pytest

from buildings import BEAMS, COLUMNS, Building
from jointcheck.rebar.bars import describe_layers
from jointcheck.schedules import is_schedule, parse_sheets
from office_tables import grid_of, summary, workbook
from schedules.test_nothing_ignored import frame, held

# The table, what it gives, and a part of the reading that it asks about.
FORMS = {
    "curtailed bars": (
        "Mark | Top bars | < | Bottom bars | <\n^ | Through | Curtailed | Through | Curtailed\n"
        "G1 | 3-T20 | 4-T25 | 3-T20 | 2-T20",
        ["beams G1: top 3T20+4T25, bottom 3T20"],
        "",
    ),
    "As, Est. en Lo and metres": (
        "CUADRO DE COLUMNAS\nDESCRIPCION | K1\nAs | 12 #7\nEst. en Lo | #4@0.10\nLo | 0.70",
        ["columns K1: bars 12-#7, hoops #4@100mm, hoop_zone 700"],
        "",
    ),
    "a row headed by the diameter sign": (
        "CUADRO DE COLUMNAS\nTIPO | K1\nØ | 12D22\nESTRIBOS | D13-100",
        ["columns K1: bars 12D22, hoops D13-100"],
        "",
    ),
    "US sizes beside inches": (
        "Mark | Top bars | < | Stirrups | <\n^ | No. | Size | Size | Spacing (in)\nG1 | 4 | 6 | 4 | 4",
        ["beams G1: top 4-#6, stirrups #4@4in"],
        "",
    ),
    "a thin size with no unit": ("Mark | Top | <\n^ | No. | Size\nG1 | 4 | 6", ["beams G1: top 4Ø6"], "it is 6 mm"),
    "counted legs": (
        "Mark | Top | Stirrups @ support\nG1 | 4-T20 | 13-2L-T10 @ 100 C/C",
        ["beams G1: top 4T20, stirrups 2T10-100"],
        "",
    ),
    "counted stirrups": (
        'Mark | Top | Stirrups\nG1 | 4-#6 | (4) #3 @ 4" EA. END',
        ["beams G1: top 4-#6, stirrups #3@4in"],
        "",
    ),
    "both faces": ("Mark | Reinforcing\nG1 | 3-#6 T&B", ["beams G1: top 3-#6, bottom 3-#6"], ""),
    "layers in brackets": ("Mark | Top | Add'l top\nG1 | 5D19 (3+2) | 2D16", ["beams G1: top 3D19+2D19+2D16"], ""),
    "a slash": ("Mark | Top\nG1 | 4D19/2D19", ["beams G1: top 4D19"], "the bars at the joint are 4D19"),
    "a slash at the support": ("Tipe | Atas tumpuan\nG1 | 4D19/2D19", ["beams G1: top 4D19+2D19"], "4D19+2D19"),
    "ditto marks": (
        'Mark | Level | Top | Bottom\nG1 | L1 | 4D19 | 3D19\n" | L2 | " | idem',
        ["beams G1 L1: top 4D19, bottom 3D19", "beams G1 L2: top 4D19, bottom 3D19"],
        "",
    ),
    "like inner hoops": (
        "Tipe | Tulangan | Sengkang luar | Sengkang dalam\nK1 | 12D22 | D13-100 | D13-100",
        ["columns K1: bars 12D22, hoops D13-100"],
        "",
    ),
    "lighter inner hoops": (
        "Mark | Bars | Outer hoops | Inner hoops\nK1 | 12D22 | D13-100 | D10-150",
        ["columns K1: bars 12D22, hoops D10-150"],
        "the set is D10-150",
    ),
    "legs each way": (
        "Mark | Bars | Hoops | Legs\nK1 | 12D22 | D13-100 | 4x2",
        ["columns K1: bars 12D22, hoops D13-100, legs_along_depth 4, legs_along_width 2"],
        "lies along the depth",
    ),
    "ends by continuity": (
        "Mark | Top | <\n^ | DISC. END | CONT. END\nG1 | 3D19 | 5D19",
        ["beams G1 outer: top 3D19", "beams G1 inner: top 5D19"],
        "",
    ),
    "stacked cells with no header": (
        "Column schedule\n | K1\nL2 | 60x60~12Ø22~Ties Ø13/100 (2/Set)\nL1 | 60x60~12D25~TIE D13@100",
        ["columns K1 L2: bars 12Ø22, hoops Ø13-100", "columns K1 L1: bars 12D25, hoops D13-100"],
        "",
    ),
    "centimetres": (
        "Mark | Top | Stirrups\nG1 | 4-#6 | #3@15",
        ["beams G1: top 4-#6, stirrups #3@150mm"],
        "it is in cm",
    ),
    "the span first": (
        "Mark | Top | Stirrups (span/support)\nG1 | 4D19 | D10-200/100",
        ["beams G1: top 4D19, stirrups D10-100"],
        "",
    ),
    "continuous bars in the span": (
        "Mark | Top | Top span\nG1 | 4D19 | 2D22 cont.",
        ["beams G1: top 4D19"],
        "stops short",
    ),
    "more top bars in the span": ("Mark | Top | Top span\nG1 | 4D19 | 5D19", ["beams G1: top 4D19"], "stops short"),
    "a quantity after hoops": (
        "Mark | Bars | Hoops | Qty\nK1 | 12D22 | D13-100 | 2",
        ["columns K1: bars 12D22, hoops D13-100"],
        "changes no",
    ),
    "no crossties": (
        "Mark | Bars | Hoops | Crossties\nK1 | 12D22 | 4D13-100 | -",
        ["columns K1: bars 12D22, hoops 4D13-100"],
        "has the legs",
    ),
    "serial numbers and signatures": (
        "S.No | Mark | Top\n1 | G1 | 4D19\n\nDibuat oleh | | Diperiksa oleh\n\nIr. A. B. | | C. D., S.T.",
        ["beams G1: top 4D19"],
        "",
    ),
    "two spacings in the joint": (
        "Mark | Bars | Joint hoops\nK1 | 12D22 | D13-100/300",
        ["columns K1: bars 12D22, joint_hoops D13-100"],
        "throughout",
    ),
    "counted hoops in the joint": (
        "Mark | Bars | Joint hoops\nK1 | 12D22 | 2-4L-D13@100",
        ["columns K1: bars 12D22, joint_hoops 4D13-100"],
        "throughout",
    ),
    "two spacings at the support": (
        "Tipe | Atas | Sengkang tumpuan\nG1 | 4D19 | D10-100/200",
        ["beams G1: top 4D19, stirrups D10-100"],
        "throughout",
    ),
    "bars per face": ("Mark | Bars per face\nK1 | 4D22", ["columns K1: bars 4D22"], "it gives the main bars"),
    "corner and middle bars": ("Tipe | Tul. sudut | Tul. tengah\nK1 | 4D25 | 8D22", ["columns K1: bars 4D25+8D22"], ""),
}


@pytest.mark.parametrize("name", FORMS)
def test_a_form(name):
    text, expected, reading = FORMS[name]
    read = parse_sheets([grid_of(text)], "a.xlsx")
    assert (summary(read), read.name_checks) == (expected, ())
    assert [reading in problem.reading for problem in read.all_problems()] == ([True] if reading else [])


def column_bars(outcome):
    lower = outcome.joint_set.lower
    return {story: bars.bar.name for story, bars in zip(lower.story, lower.bars, strict=True)}


@pytest.mark.sampled(2)
@pytest.mark.parametrize(
    ("header", "first", "second"),
    [
        ("From,To", "Base,L1", "L1,L2"),
        ("Story", "Base - L1", "L1 - L2"),
        ("Nivel", "Base@L1", "L1@L2"),
        ("Elevasi", "±0.00 s/d +4.00", "+4.00 s/d +8.00"),
        ("From,To", "0.00,4.00", "4.00,8.00"),
    ],
)
def test_a_column_stands_between_two_levels(header, first, second):
    outcome = frame().check(BEAMS, f"Column,{header},Bars,Hoops\nK,{first},12D25,D13-100\nK,{second},12D22,D13-100")
    assert (column_bars(outcome), held(outcome)[0]) == ({"L1": "D25", "L2": "D22"}, set())


def test_a_range_that_no_other_row_explains():
    with_dash = frame().check(BEAMS, "Mark,Story,Bars\nK,L1 - L2,12D25")
    assert (column_bars(with_dash), held(with_dash)[0]) == ({"L1": "D25", "L2": "D25"}, set())
    assert (
        "may or may not include the columns below L1"
        in held(frame().check(BEAMS, "Mark,From,To,Bars\nK,L1,L2,12D25"))[1]
    )


@pytest.mark.sampled(2)
@pytest.mark.parametrize(
    ("runs", "spacing", "zone"),
    [
        ("1@50, 4@75, 6@100, REST@150", 100, 950),
        ("1@50, 7@75, 6@100, REST@200", 100, 1175),
        ("1@50, 8@75, 6@100, REST@200", 75, 650),
        ("1@50, 4@75, REST@100", 100, float("inf")),
        ("1@50, 4@75, REST@250", 75, 350),
    ],
)
def test_the_run_of_hoops_that_covers_lo_governs(runs, spacing, zone):
    """lo is the column's side, 600: 50 + 7 x 75 falls short of it, and 50 + 8 x 75 does not."""
    lower = frame().check(BEAMS, f'Mark,Bars,Ties,Legs\nK,12D25,"D13 {runs}",4').joint_set.lower
    assert {(bars.hoops.spacing, bars.hoop_zone) for bars in lower.bars} == {(spacing, zone)}


def test_the_outer_end_is_the_one_that_no_beam_continues():
    outcome = Building().grid(ys=(0,), zs=(0, 4000)).check("Tipe,Atas tumpuan luar,Atas tumpuan dalam\nG,3D22,5D22")
    beams, x = outcome.joint_set.beams, outcome.joints["x_mm"].to_numpy()
    tops = {(x[joint], describe_layers(bars.top)) for joint, bars in zip(beams.joint, beams.bars, strict=True)}
    assert tops == {(0, "3D22"), (6000, "5D22"), (12000, "3D22")}


@pytest.mark.parametrize(("sides", "agree"), [("600,800", True), ("800,600", True), ("600,600", False)])
def test_width_x_and_width_y_are_the_two_sides(sides, agree):
    building = frame()
    building.section("K", 800, 600)
    assert bool(held(building.check(BEAMS, f"Section,Width X,Width Y,Bars\nK,{sides},16D22"))[0]) != agree


def test_the_number_of_a_copied_sheet_is_no_storey():
    (row,) = parse_sheets([grid_of("Tipe | Atas\nG1 | 4D19", name="Balok (2)")], "a.xlsx").rows
    assert [text for text, _ in row.headings] == ["Balok"]


def test_a_workbook_of_pier_forces_is_no_schedule(tmp_path):
    workbook(R="Story | Pier | Location | P\nL1 | P3-L | Top | 5\nL1 | P3-L | Bottom | 6").save(tmp_path / "walls.xlsx")
    assert not is_schedule(tmp_path / "walls.xlsx")


def test_four_stirrups_at_each_end_stop_short():
    assert (
        "stop short" in held(frame().check('Mark,Top,Bottom,Stirrups\nG,4D22,3D22,"(4) #3 @ 4"" EA. END"', COLUMNS))[1]
    )
