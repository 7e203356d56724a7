"""The analysis program's joint ratios beside ours. ETABS's formula is worked by hand, in psi."""

import math
import re

import pandas as pd
import pytest
from pytest import approx

import jointcheck
from buildings import BEAMS, Building, joint_at
from by_hand import area, root_psi
from jointcheck.reports.tables import write_tables
from outside_results import second_etabs_run

MIDDLE, ROOF = (6000, 6000, 4000), (6000, 6000, 8000)


def etabs_joint_shear(top, bottom, gamma=12, roof=False):
    """Beams 400 x 600 with d = 540 on a 600 column, which they do not confine."""
    forces = [1.25 * 420 * steel for steel in (top, bottom)]
    moments = sum(T * (540 - T / (1.7 * 30 * 400)) for T in forces)
    return (sum(forces) - (0 if roof else moments / 4000)) / (0.85 * gamma * root_psi(30) * 600 * 600)


def with_summary(*rows, top=1200, bottom=800, **sizes):
    building = Building(**sizes).grid()
    building.section("G", 600, 400, top_cover=60, bottom_cover=60)
    beams = [label for label in building.members if label[0] != "C"]
    required = [
        {"member": beam, "station": at, "top_area": top, "bottom_area": bottom} for beam in beams for at in (0, 6000)
    ]
    building.tables["beam_design"] = pd.DataFrame(required)
    building.tables["joint_design"] = pd.DataFrame([{"member": "C111"} | row for row in rows])
    return building


def causes(why):
    return [(cause, 1 + int(share) / 100) for cause, share in re.findall(r"(?:^|; )([^;]+) ([+-]\d+) %", why)]


def test_like_for_like_takes_the_required_steel_and_the_programs_gamma():
    expected = etabs_joint_shear(1200, 800)
    (row,) = with_summary({"shear_major": expected}).check().program.itertuples()
    assert (row.check, row.direction, row.like_for_like_ratio) == ("joint_shear", "X", approx(expected, abs=1e-5))
    assert [cause for cause, _ in causes(row.why)] == ["bars as drawn"]
    assert causes(row.why)[0][1] == approx(area(22, 7) / 2000, abs=0.02)


def test_the_causes_multiply_to_the_whole_difference_and_the_largest_is_first():
    slab = {"slab": {"thickness": 120, "bars": "D10-200"}, "joint": {"slab_bars_in_shear": True, "edge_beams": "flush"}}
    edge = {"member": "C101", "shear_major": etabs_joint_shear(1200, 800)}
    (row,) = with_summary(edge).check(code="sni-2847-2002", **slab).program.itertuples()
    named = dict(causes(row.why))
    assert set(named) == {"bars as drawn", "slab bars", "joint width", "φ", "other rules of SNI 03-2847-2002"}
    assert (named["joint width"], named["φ"]) == approx((600 / 400, 0.85 / 0.8), abs=0.005)
    assert math.prod(named.values()) == approx(row.ratio / row.program_ratio, rel=0.02)
    sizes = [abs(math.log(factor)) for factor in named.values()]
    assert sizes == sorted(sizes, reverse=True)


def test_gamma_is_named_where_the_editions_table_differs():
    roof = {"member": "C012", "shear_major": etabs_joint_shear(1200, 0, roof=True)}
    (row,) = with_summary(roof).check(None, code="aci-318-19", units="inch-pound").program.itertuples()
    assert row.why == "γ +50 %"  # 12 against 8


def test_the_strong_column_ratio_names_the_slab_and_the_columns_bars():
    building = with_summary({"scwb_minor": 0.5})
    building.tables["column_design"] = pd.DataFrame({"member": ["C111", "C112"], "station": 0.0, "area": 3600})
    (row,) = building.check(slab={"thickness": 120, "bars": "D10-200"}).program.itertuples()
    named = dict(causes(row.why))
    assert (row.direction, named["slab bars"] > 1, named["the columns' bars and size"] < 1) == ("Y", True, True)


@pytest.mark.parametrize(("ratio", "verdict"), [(0.999, "pass"), (1, "pass"), (1.001, "provisional")])
def test_a_joint_that_the_program_fails_for_no_known_reason_does_not_pass(ratio, verdict):
    outcome = with_summary({"shear_major": ratio}).check()
    assert joint_at(outcome, *MIDDLE)["verdict"] == verdict
    assert (outcome.joints["verdict"] != "pass").sum() == (verdict != "pass")
    assert outcome.program["why"].iat[0].startswith("not explained -")


@pytest.mark.parametrize(("share", "verdict"), [(1, "pass"), (1.009, "pass"), (1.012, "provisional")])
def test_a_failure_that_is_repeated_and_that_the_drawn_bars_cure_passes(share, verdict):
    exported = share * etabs_joint_shear(2600, 1600)
    outcome = with_summary({"shear_major": exported}, top=2600, bottom=1600).check()
    assert exported > 1
    assert joint_at(outcome, *MIDDLE)["verdict"] == verdict
    assert f"Test fails these joints: {joint_at(outcome, *MIDDLE)['joint']} ({exported:.2f})." in outcome.warnings


def test_a_waiver_explains_only_a_failure_that_is_repeated():
    exported = etabs_joint_shear(2600, 1600)
    for ratio, verdict in ((exported, "pass"), (2 * exported, "provisional")):
        outcome = with_summary({"shear_major": ratio}, top=2600, bottom=1600).check(frame_type="intermediate")
        assert outcome.program["why"].iat[0].startswith("waived here: SNI 2847:2019 does not ask for this")
        assert joint_at(outcome, *MIDDLE)["verdict"] == verdict


@pytest.mark.parametrize("order", [1, -1])
def test_a_joint_with_several_rows_takes_the_largest_of_each_ratio(order):
    rows = [{"shear_major": 1.2, "scwb_major": 0.3}, {"shear_major": 0.3, "scwb_major": 0.9}][::order]
    assert with_summary(*rows).check().program["program_ratio"].tolist() == [1.2, 0.9]


@pytest.mark.parametrize("row", [{"shear_major": math.inf}, {"shear_major": 0.5, "message": "Joint not designed"}])
def test_an_error_with_no_ratio_is_a_failure_too(row):
    assert joint_at(with_summary(row).check(), *MIDDLE)["verdict"] == "provisional"


def test_the_engineer_can_explain_it_and_the_pass_then_says_so():
    name = joint_at(with_summary({}).check(), *MIDDLE)["joint"]
    outcome = with_summary({"shear_major": 1.2}).check(joint={"program_explained": [name]})
    assert set(outcome.joints["verdict"]) == {"pass"}
    assert f"The engineer has explained the analysis program's failure at {name}." in outcome.assumptions


def test_a_failure_where_no_joint_is_checked_is_named():
    outcome = with_summary({"shear_major": 1.2}).check(exclude=["C111"])
    assert any(
        "top of these columns, where none is checked here" in text and "C111" in text for text in outcome.warnings
    )


def test_program_csv_is_written_only_with_a_summary(tmp_path):
    write_tables(Building().grid().check(BEAMS), tmp_path)
    assert not (tmp_path / "program.csv").exists()
    write_tables(with_summary({"shear_major": 0.5}).check(), tmp_path)
    header = "joint,check,direction,program_ratio,like_for_like_ratio,ratio,why"
    assert (tmp_path / "program.csv").read_text(encoding="utf-8").splitlines()[0] == header


SUMMARY = """TABLE:  Concrete Joint Design Summary - ACI 318-19
Story,Label,Status,BCMajRatio,BCMinRatio,JSMajRatio,JSMinRatio,WarnMsg,ErrMsg
L1,C1,{},N/C,N/N,{},"0,4",{},No Message
"""


@pytest.mark.parametrize(
    ("cells", "ratio", "message"),
    [
        (("No Message", "0.5", "No Message"), 0.5, ""),
        (("See ErrMsg/WarnMsg", "O/S", "No Message"), math.inf, "See ErrMsg/WarnMsg"),
        (("See ErrMsg/WarnMsg", "1.2", "Ratio exceeds limit"), 1.2, "Ratio exceeds limit"),
    ],
)
def test_a_summarys_ratios_and_messages_are_read(samples, tmp_path, cells, ratio, message):
    (tmp_path / "joint.csv").write_text(SUMMARY.format(*cells))
    model = jointcheck.load([samples / "petra/tables.xlsx", tmp_path / "joint.csv"])
    (row,) = model.joint_design.itertuples()
    assert (row.shear_major, row.shear_minor, row.message, math.isnan(row.scwb_major)) == (ratio, 0.4, message, True)
    assert model.design_code == "ACI 318-19"


def test_explain_shows_the_comparison(cli, samples, tmp_path):
    (tmp_path / "joint.csv").write_text(SUMMARY.format("No Message", "0.512", "No Message"))
    printed = cli("explain", "L1/C1", samples / "petra", tmp_path / "joint.csv", "--check", "joint_shear")
    assert re.search(r"Beside ETABS.*Joint shear +X +0\.512 +\d\.\d{3} +\d\.\d{3} +\S", printed, re.DOTALL)


@pytest.mark.parametrize("code", ["sni-2847-2019", "sni-2847-2002", "aci-318-19"])
def test_like_for_like_repeats_both_real_etabs_runs_whatever_the_edition(shared, code):
    first = jointcheck.check(jointcheck.load(shared / "validation/etabs-318-14"), code=code).program
    model, ratios = jointcheck.load(shared / "validation/etabs-318-19"), second_etabs_run(shared)
    rows = ratios.merge(model.members, left_on=["story", "column"], right_on=["story", "label"])
    by_axis = rows.pivot(index="member", columns="etabs_axis", values="etabs").add_prefix("shear_")
    model.joint_design = by_axis.reset_index().assign(scwb_major=math.nan, scwb_minor=math.nan, message="")
    both = pd.concat([first, jointcheck.check(model, code=code).program]).query("check == 'joint_shear'")
    assert len(both) == 62
    assert both["like_for_like_ratio"].tolist() == approx(both["program_ratio"].tolist(), abs=0.001)
    assert not both["why"].str.contains("not explained").any()
