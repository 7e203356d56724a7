"""What a proposal leads with: the framing, the sizes and what is missing; in the terminal and in Python."""

import pandas as pd
import pytest
from typer.testing import CliRunner

import jointcheck
from buildings import BEAMS, Building
from jointcheck.cli.app import app
from jointcheck.design.proposing import with_column_bars
from jointcheck.design.readiness import readiness
from jointcheck.sizes import unchanged_columns
from proposals import design, failures


@pytest.mark.slow
def test_a_beam_too_short_for_its_depth_is_a_change_to_the_framing_and_drives_no_size():
    # Its clear span is 1000, against 4 d of about 2150. Its steel would fail both joints in shear.
    building = Building(column=(500, 500)).grid(xs=(0, 1500), ys=(0,), zs=(0, 4000))
    building.bending = {"1.2D+EX": (520e6, 300e6, 50e3)}
    proposal = design(building.check(None, None))
    (text,) = proposal.framing
    assert "X001 (L1)" in text and "1000.0 mm" in text
    assert {"beam_clear_span", "joint_shear"} <= {check for _, check, _ in failures(proposal.answer.checks)}
    assert proposal.sizes.empty


@pytest.mark.slow
def test_the_short_table_has_a_row_for_each_group_of_stacks_and_range_of_storeys():
    building = Building(column=(500, 500), beam=(350, 600)).grid((0, 6000, 12000, 18000), (0,), (0, 4000, 8000))
    building.bending = {"1.2D+EX": (345e6, 170e6, 50e3)}
    for member in building.members:
        building.members[member]["label"] = member[:2] if member[0] == "C" else member
    table = design(building.check(None, None)).size_groups
    assert table[["members", "stories", "before", "count"]].values.tolist() == [
        ["C0, C3", "L1..L2", "500x500", 4],
        ["C1, C2", "L1..L2", "500x500", 4],
    ]


def without_forces(**sizes):
    building = Building(**sizes).grid(xs=(0, 6000), ys=(0,), zs=(0, 4000))
    building.axial, building.bending = {}, {}
    return building


def test_what_is_missing_is_known_before_the_search():
    lacks, can_start = readiness(without_forces().check(None, None))
    assert not can_start and "no forces of load combinations, and no beam design table" in lacks[0]
    lacks, can_start = readiness(without_forces().check(BEAMS, None))
    assert can_start and "no column forces" in lacks[0]
    building = Building().grid(xs=(0, 6000), ys=(0,), zs=(0, 4000))
    assert "gravity loads alone" in readiness(building.check(None, None)).lacks[0]
    building.bending["1.4D"], building.axial["1.4D"] = (50e6, 0, 50e3), 500e3
    assert readiness(building.check(None, None)) == ((), True)


@pytest.mark.slow
def test_joints_with_blank_beams_are_never_counted_as_cleared():
    proposal = design(without_forces(fc=20).check(None, None))
    assert failures(proposal.after.checks) and not failures(proposal.resized.checks)
    assert not proposal.cleared
    assert not proposal.sizes["joints_cleared"].any() and not proposal.groups["joints_cleared"].any()


@pytest.mark.slow
def test_the_command_says_first_that_the_beams_cannot_be_designed(shared, tmp_path):
    ran = CliRunner().invoke(app, ["design", str(shared / "exports/etabs/high4/model.e2k"), "--out", str(tmp_path)])
    assert ran.output.startswith("The beams cannot be designed")


@pytest.mark.slow
def test_the_command_leads_with_the_building_at_its_new_sizes(shared, tmp_path):
    ran = CliRunner().invoke(app, ["design", str(shared / "exports/etabs/high4"), "--out", str(tmp_path)])
    assert "With the new sizes and bars: 16 incomplete" in ran.output.split("New sizes")[0]
    assert "C2, C3" in ran.output and "jointcheck write-back" in ran.output
    assert "What fails" not in ran.output


@pytest.mark.slow
def test_design_and_fix_in_python(samples, tmp_path):
    results = jointcheck.check(jointcheck.load(samples / "u-shell"))
    fixed = results.fix()
    assert isinstance(fixed, jointcheck.Proposal) and fixed.remedies["applied"].any()
    assert (fixed.joints["verdict"] == "fail").sum() < (results.joints["verdict"] == "fail").sum()
    assert tmp_path / "proposed-rebar.xlsx" in fixed.write(tmp_path)
    # As the command does, it writes the building as it is drawn.
    assert pd.read_csv(tmp_path / "joints.csv")["verdict"].tolist() == results.joints["verdict"].tolist()
    designed = jointcheck.check(Building().grid(xs=(0, 6000), ys=(0,), zs=(0, 4000)).model()).design()
    assert designed.schedule["Beams"]["Top"].str.contains("D").all() and designed.sizes.empty
    assert "fail" not in set(designed.joints["verdict"])


@pytest.mark.slow
def test_a_tried_size_gets_its_own_bars_and_hoops():
    outcome = Building().grid(xs=(0, 6000), ys=(0,), zs=(0, 4000)).check()
    name, column = next(iter(unchanged_columns(outcome.frame.members).items()))
    cells = dict(with_column_bars(outcome, {name: column._replace(depth=900, width=900)})[name].cells)
    # The drawn 12D25 are 0.73 % of the new section, and 18.7.4.1 asks for 1 %.
    assert cells["bars"][0].area >= 0.01 * 900**2
    assert cells["hoops"].spacing <= 150 and cells["hoop_zone"] >= 900
