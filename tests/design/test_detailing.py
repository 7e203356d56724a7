"""Random buildings keep the rules of detailing, and a mirrored building gets the mirrored design."""

import math
import random
from itertools import accumulate

import pytest

import jointcheck
from buildings import Building
from jointcheck.rebar.bars import groups_of
from jointcheck.reports.drawing import detail_svgs
from proposals import broken_rules, design, failures, misfits

LEVELS = (0, 4000, 7400)


def random_frame(seed, mirrored=False):
    """Return a frame with some columns too small. In the mirror image the labels run the other way too."""
    chance = random.Random(seed)
    side = chance.choice([500, 600, 700])
    building = Building(column=(side, chance.choice([side, side + 100])), beam=(chance.choice([350, 450]), 700))
    bays = [chance.choice([5500, 6500, 7500]) for _ in range(2)]
    building.grid([0, *accumulate(bays[::-1] if mirrored else bays)], (0, 6000), LEVELS)
    for label in sorted(building.members):
        kind, bay = label[0], int(label[1])
        twin = f"{kind}{(1 if kind == 'X' else 2) - bay}{label[2:]}" if mirrored else label
        if kind == "C":
            load = chance.uniform(500e3, 1500e3) * (3 - int(label[-1]))
            building.axial_of[twin] = {"1.2D+EX": (load / 2, load)}
        else:
            moment = chance.uniform(200e6, 600e6)
            building.bending_of[twin] = {"1.2D+EX": (moment, moment * chance.uniform(0.4, 0.7), 80e3)}
    return building


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(4))
def test_random_buildings_keep_the_rules_and_fit_and_do_not_fail(seed):
    answer = design(random_frame(seed).check(None, None)).answer
    assert not broken_rules(answer) and not broken_rules_of_new_designs(answer)
    assert not misfits(answer)
    assert not failures(answer.checks)


def broken_rules_of_new_designs(outcome):
    """Return the rules of docs/design.md that drawn bars need not keep, and that this design breaks."""
    lower, upper, broken = outcome.joint_set.lower, outcome.joint_set.upper, set()
    largest = max(outcome.settings.rebar.stock)
    for row, bars in enumerate(lower.bars):
        faces = (
            (lower.width[row], bars.along_width, bars.legs_along_depth),
            (lower.depth[row], bars.along_depth, bars.legs_along_width),
        )
        for side, count, legs in (face for face in faces if face[0] >= 600):
            pitch = (side - 2 * bars.edge) / (count - 1)
            broken |= {"bars too close"} if pitch < 120 and bars.bar.diameter < largest else set()
            broken |= {"legs too close"} if (count - 1) // (legs - 1) * pitch < 120 else set()
        if bars.cover % 5 or any(size % 50 for size in (lower.depth[row], lower.width[row])):
            broken.add("not a round number")
        if math.isfinite(bars.hoop_zone) and 2 * bars.hoop_zone >= lower.clear_height[row]:
            broken.add("zones that meet")
        if upper.member[row] >= 0 and (upper.depth[row] > lower.depth[row] or upper.width[row] > lower.width[row]):
            broken.add("larger above")
        if upper.member[row] >= 0 and upper.bars[row].area > bars.area + 1e-6:
            broken.add("heavier above")
    for bars in outcome.joint_set.beams.bars:
        if bars.stirrups.legs < max(face[0].group.number for face in (bars.top, bars.bottom)) // 2 + 1:
            broken.add("beam bars not held")
    return broken


def details_by_place(outcome, sign):
    """Return each joint's column and beams, by where it lies. A `sign` of -1 mirrors the building along X."""
    joints, beams = outcome.joint_set, outcome.joint_set.beams
    xs = sign * joints.joints.x - (sign * joints.joints.x).min()
    details = {}
    for row, place in enumerate(zip(xs.round(), joints.joints.y, joints.joints.z, strict=True)):
        column = joints.lower.depth[row], joints.lower.width[row], joints.lower.bars[row]
        ends = {
            (round(sign * beams.cos_0[n]), round(beams.cos_1[n])): (
                beams.web[n],
                groups_of(beams.bars[n].top),
                groups_of(beams.bars[n].bottom),
                beams.bars[n].stirrups,
            )
            for n in (beams.joint == row).nonzero()[0]
        }
        details[place] = column, ends
    return details


@pytest.mark.slow
@pytest.mark.parametrize("seed", [0, 1])
def test_a_mirrored_building_gets_the_mirrored_design(seed):
    plain, mirrored = (design(random_frame(seed, flag).check(None, None)).answer for flag in (False, True))
    assert details_by_place(mirrored, -1) == details_by_place(plain, 1)


@pytest.mark.slow
def test_a_real_symmetric_frame_gets_a_symmetric_design(shared):
    answer = design(jointcheck.check(jointcheck.load(shared / "exports/etabs/high4"))._outcome).answer
    assert details_by_place(answer, -1) == details_by_place(answer, 1)
    assert not failures(answer.checks) and not misfits(answer) and not broken_rules_of_new_designs(answer)


@pytest.mark.slow
def test_sharing_types_changes_no_size_and_fails_no_joint():
    free, dear = (design(random_frame(0).check(None, None, design={"type_price": price})) for price in (0, 5000))
    assert len(free.size_groups) and free.size_groups.equals(dear.size_groups)
    assert not failures(dear.answer.checks)


def portal(levels=(0, 4000)):
    return Building().grid(xs=(0, 6000), ys=(0,), zs=levels)


@pytest.mark.slow
@pytest.mark.parametrize(("storey", "zone"), [(1800, math.inf), (1810, 600)], ids=["meet", "apart"])
def test_hoop_zones_that_meet_are_written_as_full_height(storey, zone):
    # 18.7.5.1 asks for the column's 600 at each end, and the beam takes 600 of the storey.
    after = design(portal((0, storey)).check(None, None)).after
    assert all(("full height" in svg) == math.isinf(zone) for svg in detail_svgs(after).values())
    lower = after.joint_set.lower
    assert lower.clear_height[0] == storey - 600 and lower.bars[0].hoop_zone == zone


@pytest.mark.slow
@pytest.mark.parametrize(("modelled", "cover"), [(38.871, 40), (47.491, 50), (50.891, 50), (51.1, 55)])
def test_a_model_s_cover_is_made_round(modelled, cover):
    building = portal()
    building.section("K", 600, 600, clear_cover=modelled)
    assert design(building.check(None, None)).answer.joint_set.lower.bars[0].cover == cover


@pytest.mark.slow
def test_sizes_are_whole_inches_for_an_engineer_who_works_in_them():
    building = Building(column=(508, 508), beam=(355.6, 609.6)).grid(ys=(0,), zs=(0, 4000, 8000))
    building.bending = {"1.2D+EX": (345e6, 170e6, 50e3)}
    answer = design(building.check(None, None, code="aci-318-14", units="inch-pound")).answer
    sides = [side / 25.4 for size in answer.sizes.values() for side in size[:2]]
    assert sides and sides == pytest.approx([2 * round(side / 2) for side in sides])
    assert answer.joint_set.beams.bars[0].cover == pytest.approx(1.5 * 25.4)


@pytest.mark.slow
def test_the_lighter_end_of_a_beam_keeps_a_quarter_of_the_greatest_strength(shared):
    answer = design(jointcheck.check(jointcheck.load(shared / "cases/verdicts/design-quarter-rule"))._outcome).answer
    assert not failures(answer.checks)
    beams, strengths = answer.joint_set.beams, answer.joint_set.strengths
    for member in set(beams.member):
        moments = [*strengths.bare_hogging[beams.member == member], *strengths.bare_sagging[beams.member == member]]
        assert min(moments) >= max(moments) / 4


def test_a_light_end_gets_more_than_it_needs_for_the_quarter_rule():
    building = Building(column=(900, 900), beam=(450, 800)).grid(xs=(0, 8000, 16000), ys=(0,), zs=(0, 4000))
    building.bending_of = {"X001": {"1.2D+EX": (1000e6, 50e6, 50e3)}, "X101": {"1.2D+EX": (50e6, 20e6, 50e3)}}
    answer = design(building.check(None, None)).answer
    light = answer.joint_set.beams.label == "X101"
    moments = [*answer.joint_set.strengths.bare_hogging[light], *answer.joint_set.strengths.bare_sagging[light]]
    # Its top bars at the middle column are those of the heavy beam, so 18.6.3.2 asks for 1000 / 0.9 / 4 everywhere.
    assert min(moments) >= max(moments) / 4 >= 277e6
