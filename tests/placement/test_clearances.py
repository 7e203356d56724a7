"""Findings and quantities on a checked building."""

import math

import pandas as pd
import pytest

from buildings import BEAMS, COLUMNS, CROWDED, Building, result
from jointcheck.reports.common.quantities import steel_quantities
from jointcheck.reports.tables import write_tables
from random_buildings import random_building


def portal(**sizes):
    return Building(**sizes).grid(xs=(0, 6000), ys=(0, 6000))


@pytest.mark.parametrize("order", [None, "X", "Y"])
def test_an_ordinary_frame_is_clean(order):
    assert Building().grid().check(rebar={"upper_layer": order}).clearances.empty


@pytest.mark.parametrize("angle", [0, 90])
def test_the_stated_direction_lies_on_top_however_the_column_is_turned(angle):
    building = portal()
    for label, member in building.members.items():
        member["angle"] = angle * label.startswith("C")
    outcome = building.check(rebar={"upper_layer": "Y"})
    labels = outcome.joint_set.beams.label[outcome.placements.members.beam_rows(0)]
    assert {labels[run.beam][0]: run.level for run in outcome.placements[0].runs if not run.bottom} == {
        "Y": -64,
        "X": -86,
    }


def test_a_clash_is_written_with_its_beam(tmp_path):
    outcome = portal().check(*CROWDED)
    write_tables(outcome, tmp_path)
    table = pd.read_csv(tmp_path / "clearances.csv")
    assert list(table) == ["joint", "finding", "direction", "member", "bars", "found", "needed", "unit", "note"]
    assert set(table["joint"]) == set(outcome.joints["joint"])
    assert table.iloc[0, 1:8].tolist() == ["clash", "X", "X001", "top", 0, 2, "bars"]
    assert set(table.query("finding == 'clash'")["direction"]) == {"X"}


def test_the_aggregate_is_a_setting():
    assert set(portal().check(rebar={"aggregate": 60}).clearances["finding"]) == {"tight_gap"}


def test_bars_that_are_not_as_drawn_give_no_finding_and_no_quantity():
    outcome = portal().check(None, CROWDED[1])
    assert outcome.clearances.empty
    assert steel_quantities(outcome).empty


def hooked(side, beams=BEAMS, bars="4D25,2,2"):
    columns = COLUMNS.replace("12D25,4,4,D13-100,4,4", f"{bars},D13-100,2,2")
    return Building(column=(side, 600)).grid(xs=(0, 6000), ys=(0,)).check(beams, columns).with_placement_notes()


@pytest.mark.parametrize(("side", "ends"), [(467, 2), (465, 1)])
def test_hooks_stand_side_by_side_where_a_nested_one_would_be_short(side, ends):
    # It needs 391.7. A bottom hook that stands 22 inside the top one has the side less 40 + 13 + 22.
    outcome = hooked(side)
    placement = outcome.placements[0]
    assert len({run.end for run in placement.runs}) == ends
    assert outcome.clearances.empty
    assert placement.overlaps() == {}


@pytest.mark.parametrize(("side", "short"), [(467, False), (465, True)])
def test_with_no_room_for_that_the_short_hook_is_noted_on_the_check_that_passes(side, short):
    outcome = hooked(side, BEAMS.replace("4D22,3D22", "6D22,6D22"), "8D25,2,4")
    found = outcome.clearances[["finding", "bars", "found"]].drop_duplicates().to_numpy().tolist()
    assert found == [["short_hook", "bottom", 390]] * short
    row = next(outcome.checks.query("check == 'hook_length' and direction == 'X'").itertuples())
    assert (row.status, "reaches 390 mm, and needs 392 mm" in row.note) == ("pass", short)
    assert outcome.calculations[row.calculation].note[row.row] == row.note


def test_quantities_by_hand():
    table = steel_quantities(Building().grid(xs=(0, 6000), ys=(0,), zs=(0, 4000)).check()).set_index("part")
    hook = (math.pi / 2 - 1) * 77 + 12 * 22
    # In each of two joints: twelve column bars, seven hooked bars, and seven sets of a hoop and four crossties.
    lengths = [12 * 600, 4 * (536 + hook) + 3 * (514 + hook), 7 * (2211.1 + 4 * 714.5)]
    assert table["bar"].tolist() == ["D25", "D22", "D13"]
    assert table["length_m"].tolist() == pytest.approx([2 * own / 1e3 for own in lengths], abs=0.01)
    # 3.853, 2.984 and 1.042 kg/m, as bar tables have them.
    assert (table["mass_kg"] / table["length_m"]).tolist() == pytest.approx([3.853, 2.984, 1.042], abs=0.005)


@pytest.mark.parametrize("seed", range(3))
def test_a_real_joint_with_no_obstruction_has_no_overlap(seed):
    building, schedules = random_building(seed, bays=(2, 2, 2))
    outcome = building.check(*schedules)
    placed = [outcome.placements.as_drawn(row) for row in range(len(outcome.joints))]
    clear = [own for own in placed if own and not own.obstructions]
    assert clear
    assert [own.overlaps() for own in clear] == [{}] * len(clear)


def test_an_inner_layer_s_hook_is_not_charged_twice_for_the_room_of_the_outer():
    # Each bar needs 391.7, and the check adds 47 for the inner layer. That one has 520 - 40 - 13 - 47 = 420.
    outcome = hooked(520, BEAMS.replace("4D22,3D22", "3D22+2D22,3D22"))
    row = next(outcome.checks.query("check == 'hook_length' and direction == 'X'").itertuples())
    assert (row.status, row.demand) == ("pass", pytest.approx(438.7, abs=0.1))
    assert "short_hook" not in set(outcome.clearances["finding"])


@pytest.mark.parametrize("mirror", [1, -1])
@pytest.mark.parametrize(("kink", "through"), [(12, True), (24.9, True), (25.2, False), (40, False)])
def test_bars_carry_on_round_a_kink_of_up_to_25_degrees_and_past_that_are_anchored(kink, through, mirror):
    x, y = 6000 * math.cos(math.radians(kink)), mirror * 6000 * math.sin(math.radians(kink))
    building = Building().grid(xs=(-6000, 0), ys=(0,), zs=(0, 4000))
    building.add("C2", (x, y, 0), (x, y, 4000), "K").add("X2", (0, 0, 4000), (x, y, 4000), "G")
    building.supports.add((x, y, 0))
    outcome = building.check(BEAMS.replace("4D22,3D22", "3D22,3D22"))
    row = result(outcome, (0, 0, 4000), "hook_length", "X")
    assert (row["status"] == "not_applicable") == through
    placement = outcome.placements[row["joint_row"]]
    assert {run.anchorage for run in placement.runs} == {"through" if through else "hook"}
    if through:
        assert (placement.obstructions, placement.overlaps()) == ((), {})
        # Past the column they lie between the stirrups, 200 - 53 - 11 from the skew beam's axis.
        ends = [max(bar.corners[0], bar.corners[-1]) for bar in placement.beam_bars]
        assert max(abs(v * x - u * y) / 6000 for u, v, _ in ends) <= 136 + 15
