"""A design's bars can be fixed: at the modelled sizes, or else at those that it proposes, or they are not proposed."""

import random

import pandas as pd
import pytest

from buildings import STATED, Building, result, schedule
from jointcheck.checks.engine import run
from jointcheck.design.building.sites import Freedom, Sites
from jointcheck.design.hoops.options import TieOptions
from jointcheck.placement.findings import OBSTRUCTIONS
from jointcheck.rebar.bars import groups_of
from jointcheck.reports.drawing import detail_svgs
from jointcheck.result_folder import write_remedy_files, write_results
from jointcheck.schedules import read_schedules
from jointcheck.sizes import read_sizes
from proposals import broken_rules, clashing, design, failures

KEPT_D19 = "Section,Top,Bottom,Stirrups,Cover,Anchorage\nG,3D19,2D19,2D10-50,40,hook"


def portal(depth, moments=(60e6, 30e6, 30e3)):
    building = Building(beam=(400, depth)).grid(xs=(0, 6000), ys=(0,), zs=(0, 4000))
    building.bending = {"1.2D+EX": moments}
    return building


@pytest.mark.parametrize(("depth", "after"), [(300, ["400x400"]), (393, ["400x400"]), (394, []), (400, [])])
def test_a_beam_too_shallow_for_its_hooks_is_deepened(depth, after):
    # By hand, with Table 25.3.1: a D19 lies 40 + 10 + 9.5 down, and its hook is 3.5 + 12 diameters high. With
    # 40 of cover over its tip, that is 394 in all.
    proposal = design(portal(depth).check(KEPT_D19, None))
    assert proposal.sizes["after"].tolist() == after
    assert not clashing(proposal.resized or proposal.after)
    assert bool(clashing(proposal.after)) == bool(after)


def test_beams_that_share_their_bottom_bars_are_deepened_together():
    building = Building(beam=(400, 300)).grid(xs=(0, 5000, 10_000, 15_000), ys=(0,), zs=(0, 4000))
    building.bending = {"1.2D+EX": (60e6, 30e6, 30e3)}
    sizes = design(building.check(KEPT_D19, None)).resized.sizes
    assert {label: size.depth for (_, label), size in sizes.items()} == dict.fromkeys(("X001", "X101", "X201"), 400)


def test_bars_that_no_size_makes_room_for_are_not_proposed():
    # A D25's hook needs 450 mm, there is no smaller bar, and only a rectangular beam is ever deepened.
    building = portal(350)
    building.section("G", 350, 1000, shape="tee", web_thickness=400, flange_thickness=120)
    proposal = design(building.check("Section,Anchorage\nG,hook", None, rebar={"stock": [25]}))
    assert not any(groups_of(bars.top) for bars in proposal.after.joint_set.beams.bars)
    assert proposal.after.clearances.empty and "pass" not in set(proposal.after.joints["verdict"])
    assert sum("They need other beams: L1/" in note for note in proposal.notes) == 1


def test_kept_bars_stay_though_they_clash_and_the_notes_say_so():
    building = portal(300)
    building.section("G", 300, 1000, shape="tee", web_thickness=400, flange_thickness=120)
    proposal = design(building.check(KEPT_D19, None))
    assert set(proposal.after.clearances["finding"]) >= {"long_tail"}
    assert sum(note.startswith("The bars still do not fit") for note in proposal.notes) == 1


def test_the_columns_below_follow_one_that_grows_for_room():
    # 7D25 take 7 × 25 + 6 × 26.7 = 335 mm, and the hoops of a 400 column have 294 inside them.
    building = Building(column=(400, 400), beam=(450, 700)).grid(xs=(0, 7000), ys=(0,), zs=(0, 4000, 8000))
    beams = "Section,Story,Top,Bottom,Stirrups,Cover\nG,L1,2D19,2D19,2D10-100,40\nG,L2,7D25,4D25,2D10-100,40"
    answer = design(building.check(beams, None)).answer
    upper, lower = (answer.sizes[story, f"C00{story[1]}"] for story in ("L2", "L1"))
    assert upper.width > 400 and lower.width >= upper.width and lower.depth >= upper.depth
    assert not clashing(answer) and "heavier above" not in broken_rules(answer)


@pytest.mark.parametrize(("web", "sizes"), [(250, {10, 13}), (251, {10, 13, 16})])
def test_a_larger_stirrup_never_pushes_bars_into_another_layer(web, sizes):
    # 4D16 at 25 mm take 139, and D16 stirrups in 40 mm of cover take 112 more: 251.
    building = Building(beam=(web, 600)).grid(xs=(0, 6000), ys=(0,), zs=(0, 4000))
    sites = Sites(building.check("Section,Top,Bottom,Cover\nG,4D16,4D16,40"), lambda place, entry: Freedom(anew=True))
    options = TieOptions(sites, [sites.joints.beams.place[0]], (), ()).offered(in_joint=False, widely=True)
    assert {dict(option.cells)["stirrups"].bar.diameter for option in options} == sizes


def test_a_beam_whose_web_no_stirrups_can_save_is_widened_by_the_least_step():
    building = Building(column=(700, 700), beam=(300, 500)).grid(xs=(0, 2800), ys=(0,), zs=(0, 4000))
    building.bending = {"1.2D+EX": (330e6, 200e6, 100e3)}
    proposal = design(building.check(None, None))
    assert "beam_shear" in {check for _, check, _ in failures(proposal.after.checks)}
    larger, (name, wider) = proposal.resized, *proposal.resized.sizes.items()
    assert not failures(larger.checks) and wider.width > 300
    assert set(proposal.remedies["kind"]) == {"wider_beam"} and proposal.sizes["joints_cleared"].tolist() == [2]
    less = run(larger.model, larger.schedule, STATED, None, {name: wider._replace(width=wider.width - 50)})
    assert result(less, (0, 0, 4000), "beam_shear", "X")["status"] == "fail"


def test_the_outputs_detail_a_joint_only_at_sizes_where_its_bars_fit(tmp_path):
    def write(depth):
        proposal = design(portal(depth).check(KEPT_D19, None))
        write_results(proposal.after, tmp_path, pdf=False, protected=(), progress=print, proposal=proposal)
        return proposal

    proposal = write(300)
    assert set(pd.read_csv(tmp_path / "clearances.csv")["finding"]) == {"needs_sizes"}
    assert all("NOT DRAWN" in svg for svg in detail_svgs(proposal.after).values())
    assert not any("NOT DRAWN" in svg for svg in detail_svgs(proposal.resized).values())
    again = read_back(proposal.after, tmp_path)
    assert pd.read_csv(tmp_path / "resized/checks.csv")["ratio"].tolist() == pytest.approx(
        again.checks["ratio"].tolist(), nan_ok=True, abs=1e-5
    )
    assert set(pd.read_csv(tmp_path / "resized/joints.csv")["verdict"]) == {"provisional"}
    assert (tmp_path / "resized/joints.dxf").is_file()
    write(400)
    assert not (tmp_path / "resized").exists()


def read_back(outcome, folder):
    """Check the written schedule at the written sizes, as `check --sizes` does."""
    sizes = read_sizes(folder / "sizes.csv", outcome.frame.members, list(outcome.frame.stories["story"]))
    return run(outcome.model, read_schedules([folder / "proposed-rebar.xlsx"]), outcome.settings, None, sizes)


def crowded_building(seed):
    """Small columns, shallow or heavy beams that end at corners, and perhaps a fixed order of crossing."""
    chance = random.Random(seed)
    side, web, depth = (chance.choice(sizes) for sizes in ((400, 450, 500), (250, 350, 400), (300, 400, 500, 700)))
    building = Building(column=(side, chance.choice([side, 800])), beam=(web, depth))
    building.grid((0, 6000), (0, 6000), (0, 4000, 7500))
    for label in building.members:
        moment = chance.uniform(2, 5) * web * (depth - 70) ** 2
        building.bending_of[label] = {"1.2D+EX": (moment, moment * chance.uniform(0.3, 0.7), 60e3)}
    stated = {"upper_layer": chance.choice("XY")} if chance.random() < 0.6 else {}
    return run(building.model(), schedule(), STATED.override(rebar=stated))


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(8))
def test_crowded_buildings_get_bars_everywhere_with_no_clash_and_no_new_failure(seed, tmp_path):
    proposal = design(crowded_building(seed))
    assert not proposal.after.clearances["finding"].isin(OBSTRUCTIONS).any()
    write_remedy_files(proposal, tmp_path)
    final = read_back(proposal.after, tmp_path)
    assert all(groups_of(bars.top) for bars in final.joint_set.beams.bars)
    assert not clashing(final)
    assert failures(final.checks) <= failures(proposal.after.checks)
    assert broken_rules(final) <= {"odd spacing"}  # a beam under 380 mm deep may get 50 mm
