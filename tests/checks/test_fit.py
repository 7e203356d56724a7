"""A joint whose bars may not fit does not pass, unless the engineer confirms it."""

import random

import pytest

from buildings import BEAMS, COLUMNS, Building, joint_at
from jointcheck.placement.findings import DOUBTS
from jointcheck.placement.mirroring import ALL_FLIPS, image_of
from jointcheck.placement.placing import is_clear, place
from jointcheck.reports.common.open_items import duty_texts
from jointcheck.reports.common.statement import statement
from random_joints import irregular_joint, ordinary_joint

NO_MEMBER_CHECKS = {"member_checks": False, "frame_type": "intermediate"}


def settings_asked(outcome):
    return {question.setting: len(rows) for question, rows in outcome.questions}


def crowded_portal(**settings):
    """The column's bars along Y are 42 apart, which is lawful. Six D22 cannot pass them 27 apart."""
    columns = COLUMNS.replace("12D25,4,4", "20D25,4,8")
    beams = BEAMS.replace("4D22,3D22", "6D22,3D22")
    return Building().grid(xs=(0, 6000), ys=(0,)).check(beams, columns, **NO_MEMBER_CHECKS, **settings)


def test_bars_that_may_not_fit_make_the_joint_provisional():
    outcome = crowded_portal()
    assert set(outcome.clearances["finding"]) & set(DOUBTS)
    assert set(outcome.joints["verdict"]) == {"provisional"}
    assert settings_asked(outcome) == {"joint.fit_confirmed": 4}
    assert statement(outcome).next_step == "Change the bars that do not fit at 4 joints, or show that they fit."


@pytest.mark.parametrize(("pick", "passes"), [(lambda name: name.lower(), 1), (lambda name: "*", 4)])
def test_a_confirmed_joint_passes_and_says_so(pick, passes):
    name = crowded_portal().joints["joint"].iat[0]
    outcome = crowded_portal(joint={"fit_confirmed": pick(name)})
    assert (outcome.joints["verdict"] == "pass").sum() == passes
    assert duty_texts(outcome, [0])[0] == f"The engineer has confirmed that the bars fit at {name}."
    assert (len(outcome.in_doubt), len(set(outcome.clearances["joint"]))) == (4 - passes, 4)


def test_a_name_that_fits_no_joint_confirms_nothing_and_is_reported():
    outcome = crowded_portal(joint={"fit_confirmed": ["L9/Z"]})
    assert "pass" not in set(outcome.joints["verdict"])
    assert "The settings confirm joints that the model does not have: L9/Z." in outcome.warnings


def test_no_confirmation_cures_what_the_sizes_make_certain():
    outcome = Building(beam=(400, 380)).grid(xs=(0, 6000), ys=(0,), zs=(0, 4000)).check(joint={"fit_confirmed": "*"})
    assert set(outcome.checks.query("status == 'fail'")["check"]) == {"hook_height", "beam_hoop_spacing"}


@pytest.mark.parametrize(("depth", "verdict"), [(446, "pass"), (445, "pass"), (444, "provisional"), (404, "fail")])
def test_the_tips_of_hooks_need_their_cover_under_a_roof(depth, verdict):
    # 53 to the bar, 16 x 22 for the hook, and 40 of cover. Under 405 the tip is out of the concrete.
    outcome = Building(beam=(400, depth)).grid(xs=(0, 6000), ys=(0,), zs=(0, 4000)).check(**NO_MEMBER_CHECKS)
    assert joint_at(outcome, 0, 0, 4000)["verdict"] == verdict


def test_bars_that_fit_only_in_a_centred_edge_beam_wait_for_that_answer():
    def checked(**joint):
        building, beams = Building(beam=(300, 600)).grid(xs=(0, 6000), ys=(0,)), BEAMS.replace("22", "19")
        return building.check_unstated(beams, COLUMNS, slab={"thickness": 0}, joint=joint, **NO_MEMBER_CHECKS)

    assert settings_asked(checked(edge_beams="centred")) == {}
    assert settings_asked(checked(edge_beams="flush")) == {"joint.fit_confirmed": 4}
    assert settings_asked(checked()) == {"joint.edge_beams": 4}


def crowded_building(seed):
    chance = random.Random(seed)
    column = chance.choice([450, 500, 600]), chance.choice([450, 500, 600])
    building = Building(column, (chance.choice([300, 400]), chance.choice([400, 450, 600])))
    size, count = chance.choice([19, 22, 25]), chance.choice([3, 4, 5])
    beams = BEAMS.replace("4D22,3D22", f"{chance.randint(3, 6)}D{size},{chance.randint(2, 5)}D{size}")
    columns = COLUMNS.replace("12D25,4,4,D13-100,4,4", f"{4 * count - 4}D22,{count},{count},D13-100,3,3")
    frame = {"code": chance.choice(["sni-2847-2019", "aci-318-19", "aci-318-25", "e060-2009", "asce-41-17"])}
    frame |= {"frame_type": chance.choice(["special", "intermediate"]), "member_checks": False}
    return building.grid(ys=(0, 6000)).check(beams, columns, assessment={"knowledge": 1}, **frame)


@pytest.mark.sampled(4)
@pytest.mark.parametrize("seeds", [range(start, start + 5) for start in range(0, 60, 5)], ids=str)
def test_no_joint_passes_with_an_unconfirmed_doubt(seeds):
    doubts = 0
    for outcome in map(crowded_building, seeds):
        rows = outcome.clearances.loc[outcome.clearances["finding"].isin(DOUBTS), "joint_row"].unique()
        assert "pass" not in set(outcome.joints["verdict"].iloc[rows])
        doubts += len(rows)
    assert doubts


@pytest.mark.sampled(4)
@pytest.mark.parametrize("seed", range(8))
@pytest.mark.parametrize("make", [ordinary_joint, irregular_joint])
def test_a_joint_and_its_mirror_images_are_all_clear_or_none_is(make, seed):
    chance = random.Random(seed)
    for joint in (make(chance) for _ in range(8)):
        images = [image_of(joint, flips).joint for flips in ALL_FLIPS]
        assert len({not place(image).obstructions for image in images} | {is_clear(joint)}) == 1
        for placement in (place(image) for image in images if is_clear(image)):
            assert placement.overlaps() == {}


@pytest.mark.parametrize(
    ("bars", "named"), [("3D22,3D22,2D13", False), ("4D22,3D22,2D13", True), ("4D22,3D22,3D13", False)]
)
def test_beams_whose_legs_hold_too_few_bars_are_named_beside_the_pass(bars, named):
    outcome = Building().grid(xs=(0, 6000), ys=(0,)).check(BEAMS.replace("4D22,3D22,2D13", bars))
    assert duty_texts(outcome, [0])[0].startswith("Add ties to the beams of section G:") == named
    assert ("Ties that the schedule lacks" in dict(statement(outcome).sections())) == named
