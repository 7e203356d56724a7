"""`fix` cures what it says, harms nothing, and finds the lightest change."""

import math
import re
from itertools import product

import pytest

import jointcheck
from buildings import BEAMS, COLUMNS, Building, schedule
from jointcheck.checks.engine import run
from jointcheck.remedies.schedule_writer import story_ranges
from jointcheck.settings import Settings
from proposals import broken_rules, clashing, failures, fix, fresh, only_row
from random_buildings import random_building

HOOP_CHECKS = {
    "joint_hoop_area",
    "joint_hoop_spacing",
    "deep_joint_hoop_area",
    "column_hoop_area",
    "column_hoop_spacing",
}
NEED_OTHER_SHAPES = {"scwb", "column_width_thickness", "beam_width_thickness"}
HEADER = COLUMNS.split("\n")[0]


def assert_sound(before, proposal, after):
    """`after` is a fresh check with the proposed schedule."""
    left, rows = failures(after), proposal.remedies
    assert failures(before)
    assert left <= failures(before)
    # Closer legs may need more bars in the cage, which the beams' bars may pass only in a larger column.
    assert not {check for _, check, _ in left if check.endswith("_area")} & HOOP_CHECKS
    assert not {check for _, check, _ in failures(proposal.answer.checks)} & HOOP_CHECKS
    assert left <= set(rows[["joint", "check", "direction"]].itertuples(index=False, name=None))
    applied = rows[rows["applied"]].merge(after, on=["joint", "check", "direction"]).dropna(subset="ratio")
    assert applied["ratio_after"].to_numpy() == pytest.approx(applied["ratio"].to_numpy(), abs=1e-5)
    assert not (rows["applied"] & rows["needs_reanalysis"]).any()


@pytest.mark.parametrize("seed", [0, *(pytest.param(seed, marks=pytest.mark.slow) for seed in (1, 2, 3))])
def test_random_buildings(seed, tmp_path):
    building, schedules = random_building(seed, bays=(2, 1, 2))
    outcome = building.check(*schedules)
    proposal = fix(outcome)
    assert_sound(outcome.checks, proposal, fresh(building.model(), proposal, tmp_path).checks)
    assert clashing(proposal.answer) <= clashing(outcome)
    assert broken_rules(proposal.after) <= broken_rules(outcome)


@pytest.mark.slow
def test_the_reference_building(shared, tmp_path):
    model = jointcheck.load(shared / "cases/setback")
    outcome = jointcheck.check(model)._outcome
    proposal = fix(outcome)
    assert_sound(outcome.checks, proposal, fresh(model, proposal, tmp_path).checks)


# Plates cannot cure the steel frame's weak columns and slender shapes, and must cure all else.
@pytest.mark.slow
@pytest.mark.parametrize(("sample", "share_left"), [("hotel", 0.1), ("steel-frame", 1), ("u-shell", 0.1)])
def test_samples(samples, sample, share_left, tmp_path):
    model = jointcheck.load(samples / sample)
    outcome = jointcheck.check(model)._outcome
    proposal = fix(outcome)
    after = fresh(model, proposal, tmp_path).checks
    assert_sound(outcome.checks, proposal, after)
    assert len(failures(after)) < share_left * len(failures(outcome.checks))
    assert sample != "steel-frame" or {check for _, check, _ in failures(after)} == NEED_OTHER_SHAPES
    groups = proposal.groups[proposal.groups["applied"]]
    # Some beams change only so that their bars fit.
    for_fit = groups["kind"].str.endswith("beam_steel") & (groups["checks_cured"] == 0)
    assert (~for_fit).sum() <= 10
    assert for_fit.sum() <= 5


def portal(**sizes):
    return Building(**sizes).grid(xs=(0, 6000), ys=(0,), zs=(0, 4000))


def cheaper_ones_fail(building, candidates, weight):
    """Every candidate column row that is lighter than `weight` leaves a failure."""
    model, settings = building.model(), Settings()
    lighter = [row for row, steel in candidates if steel < weight * (1 - 1e-9)]
    assert len(lighter) > 10
    frame = building.check().frame
    return all(failures(run(model, schedule(BEAMS, f"{HEADER}\n{row}"), settings, frame).checks) for row in lighter)


@pytest.mark.slow
def test_brute_force_finds_no_lighter_hoops():
    building = portal(column=(700, 500))
    proposal = fix(building.check(columns=f"{HEADER}\nK,10D25,4,3,D10-150,2,2,900,40"))
    assert not failures(proposal.after.checks)

    def weight(size, spacing, along_depth, along_width):
        return (along_depth * 620 + along_width * 420) * size**2 / spacing

    cells = only_row(proposal, "Columns")
    chosen = weight(*map(int, cells["Hoops"][1:].split("-")), cells["Legs along depth"], cells["Legs along width"])
    every = product((10, 13, 16), (75, 100, 125, 150), (2, 3), (2, 3, 4))
    assert cheaper_ones_fail(
        building, [("K,10D25,4,3,D{}-{},{},{},900,40".format(*hoops), weight(*hoops)) for hoops in every], chosen
    )


def test_brute_force_finds_no_lighter_column_bars():
    building = portal(column=(500, 500))
    building.axial, building.bending = {"1.2D+EX": 100e3}, {"1.2D+EX": (265e6, 200e6, 50e3)}  # which need every bar
    outcome = building.check(columns=f"{HEADER}\nK,12D19,4,4,D13-75,4,4,900,40")
    assert {check for _, check, _ in failures(outcome.checks)} == {"scwb"}
    proposal = fix(outcome)
    assert not failures(proposal.after.checks)
    number, size = map(int, only_row(proposal, "Columns")["Bars"].split("D"))
    assert number > 12
    cages = [
        (f"K,{2 * (d + w) - 4}D{db},{d},{w},D13-50,{w},{d},900,40", (2 * (d + w) - 4) * db**2)
        for db, d, w in product((16, 19, 22, 25, 29, 32, 36), range(3, 8), range(3, 8))
        if (394 - db) / (max(d, w) - 1) >= db + max(40, 1.5 * db) and max(d, w) - 1 <= 2 * (min(d, w) - 1)
    ]
    assert cheaper_ones_fail(building, cages, number * size**2)


def overloaded(hogging):
    building = Building(column=(500, 500), beam=(350, 600)).grid(ys=(0,))
    building.bending = {"1.2D+EX": (hogging, hogging / 2, 50e3), "1.4D": (50e6, 0, 50e3)} if hogging else {}
    return building.check(BEAMS.replace("4D22,3D22", "5D22,3D22"))


@pytest.mark.parametrize(("hogging", "offered"), [(200e6, True), (345e6, False), (None, False)])
def test_beam_steel_is_reduced_only_where_the_moments_allow(hogging, offered):
    """5D22 gives φMn of about 350 kN-m."""
    rows = fix(overloaded(hogging)).remedies
    kinds = set(rows.loc[rows["check"] == "joint_shear", "kind"])
    assert ("less_beam_steel" in kinds) == offered
    assert ("larger_column" in kinds) != offered


def test_changes_of_size_and_grade_are_listed_and_never_applied():
    outcome = overloaded(345e6)
    proposal = fix(outcome)
    sized = proposal.remedies[proposal.remedies["kind"].isin(["larger_column", "higher_fc"])]
    assert len(sized)
    assert sized["needs_reanalysis"].all() and (sized["ratio_after"] <= 1).all()
    assert {key for key in failures(outcome.checks) if key[1] == "joint_shear"} <= failures(proposal.after.checks)


def test_a_listed_larger_column_does_cure_the_joint():
    building = Building(column=(500, 500), beam=(350, 600)).grid(ys=(0,))
    beams, building.bending = BEAMS.replace("4D22,3D22", "5D22,3D22"), {}
    rows = fix(building.check(beams)).remedies
    row = rows[
        (rows["kind"] == "larger_column") & (rows["check"] == "joint_shear") & (rows["joint"] == "L1/C101")
    ].iloc[0]
    depth, width = map(float, row["after"].split(",")[0].removeprefix("size ").split(" x "))
    building.section("K", depth, width)
    checks = building.check(beams).checks.set_index(["joint", "check", "direction"])
    assert checks.loc[("L1/C101", "joint_shear", "X"), "ratio"] == pytest.approx(row["ratio_after"])


def test_a_bar_too_large_to_anchor_gets_smaller_bars_of_the_same_area():
    building = portal(column=(450, 600))
    proposal = fix(building.check(BEAMS.replace("4D22,3D22", "2D32,2D32")))
    assert "smaller_bars" in set(proposal.remedies["kind"])
    top = proposal.after.joint_set.beams.bars[0].top
    assert sum(layer.area for layer in top) >= 2 * math.pi * 16**2
    assert "hook_length" not in {check for _, check, _ in failures(proposal.after.checks)}


def test_only_stocked_bars_are_proposed():
    outcome = portal().check(columns=COLUMNS.replace("D13-100", "D8-150"), rebar={"hoop_stock": [12]})
    assert only_row(fix(outcome), "Columns")["Hoops"].startswith("D12-")


def test_where_nothing_works_it_says_so():
    building = portal()
    building.axial = {"1.2D+EX": 90e6}
    rows = fix(building.check()).remedies
    assert rows.loc[rows["check"] == "scwb", "remedy"].str.startswith("Nothing tried works").all()


def test_estimated_steel_becomes_real_bars():
    outcome = Building().grid().check(None, None)
    assert set(outcome.joints["verdict"]) == {"incomplete"}
    assert set(fix(outcome).after.joints["verdict"]) == {"pass"}


def test_storey_ranges():
    stories = ["L1", "L2", "L3", "A, B", "L5", "L6"]
    assert story_ranges(stories, stories) == ["L1..L3", "A, B", "L5..L6"]
    assert story_ranges(["L3", "L1"], stories) == ["L1", "L3"]


def test_what_is_issued_is_what_the_schedule_holds():
    # The hoops are mended first, and again once the column has more bars.
    beams = "Section,Top,Bottom,Stirrups,Cover\nG,6D25,3D25,2D10-150,40"
    building = Building(column=(500, 500)).grid(ys=(0, 5000))
    building.axial, building.bending = {"1.2D+EX": (300e3, 2600e3)}, {"1.2D+EX": (260e6, 140e6, 90e3)}
    proposal = fix(building.check(beams, "Section,Bars,Hoops,Hoop zone,Cover\nK,8D19,2D10-150,400,40"))
    issued = proposal.groups[proposal.groups["applied"] & proposal.groups["after"].str.contains("hoops D")]
    scheduled = {cell for row in proposal.schedule["Columns"] for cell in row}
    assert "bars 8D19" in " ".join(proposal.groups["before"])
    assert all(before.count("D10-150") for before in issued["before"])
    assert set(re.findall(r"D\d+-\d+", " ".join(issued["after"]))) <= scheduled


def test_a_grade_that_no_input_gives_is_stated():
    building = portal()
    building.materials["R"].pop("fy")
    proposal = fix(building.check(None, None))
    assert "fy 420, fyt 420" in proposal.notes[-1]
    assert proposal.groups["after"].str.contains("fy 420").any()


def test_hoops_with_no_legs_are_completed():
    proposal = fix(portal().check(BEAMS, "Section,Bars,Hoops,Hoop zone,Cover\nK,12D25,D10-150,900,40"))
    hoops = proposal.after.checks[proposal.after.checks["check"].isin(HOOP_CHECKS)]
    assert set(hoops["status"]) == {"pass"}


def test_a_column_short_of_steel_keeps_its_bar_size_and_its_hoops():
    """14D25 in 850 x 850 is 0.95 %, and 16D25 is 1.09 %."""
    proposal = fix(portal(column=(850, 850)).check(columns=f"{HEADER}\nK,14D25,5,4,D13-100,4,5,900,40"))
    cells = only_row(proposal, "Columns")
    assert (cells["Bars"], cells["Bars along depth"], cells["Bars along width"]) == ("16D25", 5, 5)
    assert cells["Hoops"].startswith("D13-")
    assert not failures(proposal.after.checks)


def test_joint_hoops_take_the_size_of_the_column_hoops():
    proposal = fix(portal().check(columns=f"{HEADER},Joint hoops\nK,12D25,4,4,D13-100,4,4,900,40,D13-150"))
    assert only_row(proposal, "Columns")["Joint hoops"] == "D13-100"


@pytest.mark.slow
@pytest.mark.parametrize("case", ["bars-change-in-beam", "column-bar-size", "hoop-size", "roof-column"])
def test_the_small_cases(shared, case):
    outcome = jointcheck.check(jointcheck.load(shared / f"cases/small/fix-{case}"))._outcome
    after = fix(outcome).after
    assert not failures(after.checks)
    assert broken_rules(after) <= broken_rules(outcome)


@pytest.mark.slow
def test_bars_are_not_shaved_to_slip_under_a_limit(shared):
    proposal = fix(jointcheck.check(jointcheck.load(shared / "cases/small/fix-many-small-bars"))._outcome)
    assert all(layer.group.bar.diameter >= 25 for bars in proposal.after.joint_set.beams.bars for layer in bars.top)
    assert any("now fail" in note for note in proposal.notes)
