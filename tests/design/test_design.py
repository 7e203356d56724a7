"""`design` gives bars that an engineer would issue: they pass, they fit, and they are of few types."""

import random
from itertools import accumulate, product

import numpy as np
import pytest

import jointcheck
from buildings import COLUMNS, STATED, Building, schedule
from jointcheck.checks.engine import run
from jointcheck.rebar.bars import area_of, groups_of
from jointcheck.rebar.schedule import Schedule
from proposals import broken_rules, clashing, design, failures, fresh, misfits, only_row
from tools.samples.real_frames import with_forces


def undrawn_building(seed, levels=(0, 4000, 7400, 10_800)):
    chance = random.Random(seed)
    building = Building(column=chance.choice([(650, 650), (750, 600)]), fc=chance.choice([30, 35]))
    xs, ys = ([0, *accumulate(chance.choice([5500, 7000]) for _ in range(count))] for count in (2, 1))
    building.grid(xs, ys, levels).section("G2", chance.choice([500, 750]), 350)
    for label, member in building.members.items():
        if label[0] == "C":
            load = chance.uniform(300e3, 900e3) * (4 - int(label[-1]))
            building.axial_of[label] = {"1.2D+EX": (load / 2, load)}
        else:
            member["section"] = chance.choice(["G", "G", "G2"])
            building.bending_of[label] = {"1.2D+EX": (chance.uniform(100e6, 280e6), chance.uniform(40e6, 150e6), 70e3)}
    return building


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(3))
def test_random_buildings_keep_the_rules_and_have_no_clash_and_no_failure(seed):
    after = design(undrawn_building(seed).check(None, None, design={"type_price": 30 * seed})).after
    assert not broken_rules(after)
    assert not clashing(after)
    assert not failures(after.checks)


def test_the_order_of_the_members_changes_nothing():
    building = undrawn_building(3, levels=(0, 4000))
    first = design(building.check(None, None)).schedule
    building.members = dict(reversed(building.members.items()))
    assert design(building.check(None, None)).schedule == first


def beam_sets(outcome):
    beams = outcome.joint_set.beams
    return {
        (s, groups_of(b.top), groups_of(b.bottom), b.stirrups) for s, b in zip(beams.section, beams.bars, strict=True)
    }


@pytest.mark.slow
def test_a_higher_price_gives_fewer_types_and_more_steel():
    free, dear = (design(undrawn_building(4).check(None, None, design={"type_price": p})).after for p in (0, 2000))
    assert len(beam_sets(dear)) < len(beam_sets(free))
    assert sum(area_of(bars.top) for bars in dear.joint_set.beams.bars) > sum(
        area_of(bars.top) for bars in free.joint_set.beams.bars
    )


def portal():
    building = Building().grid(xs=(0, 6000), ys=(0,), zs=(0, 4000))
    building.bending = {"1.2D+EX": (260e6, 150e6, 60e3)}
    return building


@pytest.mark.slow
def test_brute_force_finds_no_cheaper_beam_bars():
    building = portal()
    outcome = building.check(None, COLUMNS)
    chosen = design(outcome).after.joint_set.beams.bars[0]

    def cost(size, number):
        """Return the price of one end as docs/design.md gives it: bars over a third of the span, and 2 kg each."""
        return number * (size**2 * 0.7854 * 2000 * 7.85e-6 + 2)

    groups = groups_of(chosen.top + chosen.bottom)
    best = cost(groups[0].bar.diameter, sum(group.number for group in groups))
    cheaper = [
        option
        for option in product((16, 19, 22, 25, 29, 32), range(2, 8), range(2, 6))
        if cost(option[0], sum(option[1:])) < best - 1e-9
    ]
    # Of each size and number of top bars, the most bottom bars stand for fewer.
    cheaper = list({option[:2]: option for option in cheaper}.values())
    assert len(cheaper) > 10
    for size, top, bottom in cheaper:
        beams = f"Section,Top,Bottom,Stirrups,Cover\nG,{top}D{size},{bottom}D{size},2D13-75,40"
        tried = run(outcome.model, schedule(beams, COLUMNS), STATED, outcome.frame)
        assert "beam_flexure" in {check for _, check, _ in failures(tried.checks)} or clashing(tried), (size, top)


def test_the_cells_of_a_partial_schedule_are_kept():
    beams, columns = "Section,Top,Cover\nG,5D22,50", "Section,Hoops\nK,D13-100"
    proposal = design(portal().check(beams, columns))
    beam, column = only_row(proposal, "Beams"), only_row(proposal, "Columns")
    assert (beam["Top"], beam["Cover"], column["Hoops"]) == ("5D22", 50, "D13-100")
    assert beam["Bottom"].endswith("D22")
    assert set(proposal.after.joints["verdict"]) == {"pass"}


def test_a_kept_cell_stays_though_it_fails():
    proposal = design(portal().check("Section,Top,Bottom\nG,2D16,2D16", None))
    assert only_row(proposal, "Beams")["Top"] == "2D16"
    assert "beam_flexure" in {check for _, check, _ in failures(proposal.after.checks)}


def test_with_no_forces_beams_are_left_blank_and_nothing_passes():
    building = portal()
    building.axial, building.bending = {}, {}
    proposal = design(building.check(None, None))
    assert set(proposal.after.joints["verdict"]) == {"incomplete"}
    assert not any(bars.top for bars in proposal.after.joint_set.beams.bars)
    assert any("leaves these members blank" in note for note in proposal.notes)
    assert any("must be designed for their forces" in note for note in proposal.notes)


def test_round_columns():
    building = portal()
    building.section("K", 750, 750, shape="circle")
    after = design(building.check(None, None)).after
    assert set(after.joints["verdict"]) == {"pass"}
    assert not clashing(after)


@pytest.mark.slow
def test_the_hotel_passes_whole_with_few_beam_sets(samples, tmp_path):
    model = jointcheck.load(samples / "hotel")
    drawn = jointcheck.check(model)._outcome
    proposal = design(run(model, Schedule(), drawn.settings, drawn.frame))
    after = fresh(model, proposal, tmp_path)._outcome
    assert after.joints["verdict"].value_counts().to_dict() == {"pass": 400}
    assert len(beam_sets(after)) <= 8
    assert not clashing(after) and not broken_rules(after)


@pytest.fixture(scope="module")
def irregular_design(shared):
    model = with_forces(jointcheck.load(shared / "exports/etabs/rc5"), line_load=12)
    return design(run(model, Schedule(), STATED.override(frame_type="special")))


def test_a_real_irregular_frame_with_analysed_forces(irregular_design):
    resized = irregular_design.resized
    assert "joint_shear" in {check for _, check, _ in failures(irregular_design.after.checks)}
    assert not failures(resized.checks)
    for row in clashing(resized):
        assert resized.joints["verdict"].iat[row] != "pass"
        assert any(resized.joints["joint"].iat[row] in note for note in irregular_design.notes if "No bars" in note)


@pytest.mark.xfail(strict=True, reason="The search finds no bars that fit one joint, although some do.")
def test_every_joint_of_a_real_irregular_frame_gets_bars_that_fit(irregular_design):
    assert not clashing(irregular_design.resized)


def test_top_bars_take_the_size_of_kept_bottom_bars_in_a_building_of_many_units():
    beams = design(Building().grid(ys=(0, 5000)).check("Section,Bottom\nG,3D22", None)).after.joint_set.beams
    assert {layer.group.bar.name for bars in beams.bars for layer in bars.top} == {"D22"}


def test_plain_stirrups_are_not_given_the_grade_of_deformed_bars():
    assert "fyt" not in only_row(design(portal().check("Section,Stirrups\nG,P10-100", None)), "Beams")


def test_a_shallow_beam_gets_bars_whose_hooks_stay_in_the_joint():
    # A D22 hook is 341 high and starts 61 up, which leaves no cover in 420. A D19's takes 354.
    building = Building(beam=(500, 420)).grid(xs=(0, 4000), ys=(0,), zs=(0, 4000))
    building.bending = {"1.2D+EX": (150e6, 80e6, 40e3)}
    after = design(building.check(None, None)).after
    assert max(layer.group.bar.diameter for layer in after.joint_set.beams.bars[0].top) <= 19
    assert not clashing(after)


@pytest.mark.slow
def test_a_real_tower_has_little_surplus_and_few_types_and_its_bars_fit(shared, tmp_path):
    model = jointcheck.load(shared / "exports/etabs/tower14")
    given = jointcheck.check(model)._outcome
    sized = fresh(model, design(given), tmp_path, sized=True)._outcome
    required, beams = (outcome.joint_set.beams.bars for outcome in (given, sized))
    assert len({(groups_of(bars.top), groups_of(bars.bottom)) for bars in beams if bars.top}) <= 90
    steel = [sum(area_of(bars.top + bars.bottom) for bars in ends if bars.top) for ends in (required, beams)]
    assert steel[1] <= 1.25 * steel[0]
    areas = [np.nansum(outcome.joint_set.lower.depth * outcome.joint_set.lower.width) for outcome in (given, sized)]
    assert areas[1] <= 1.5 * areas[0]
    assert not misfits(sized)
    # Only the joints with a beam too short for its depth still fail, as they do in the model.
    short = {joint for joint, check, _ in failures(given.checks) if check == "beam_clear_span"}
    assert {joint for joint, *_ in failures(sized.checks)} == short


def test_a_cover_that_the_model_gives_to_the_bars_centres_is_specified():
    # 62 to the centre leaves 42 beside the assumed D10 and D20, and would leave 38 beside D13 and D22.
    building = portal()
    building.section("K", 600, 600, cover_to_bar_centre=62)
    proposal = design(building.check(None, None))
    assert only_row(proposal, "Columns")["Cover"] == 40
    assert not failures(proposal.after.checks)
