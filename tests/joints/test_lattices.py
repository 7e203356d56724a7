"""A wall that is modelled as a lattice of thin members is said once, and is not checked as a frame."""

import pytest

from buildings import Building
from jointcheck.reports.common.statement import statement


def wall(mesh=340, thickness=120, bays=4, rows=3):
    building = Building(column=(140, thickness), beam=(thickness, 140))
    return building.grid([mesh * n for n in range(bays + 1)], (0,), [mesh * n for n in range(rows + 1)])


def test_it_is_said_once_with_the_sections_to_exclude():
    outcome = wall().check(None, None)
    assert set(outcome.joints["verdict"]) == {"incomplete"}
    assert len(outcome.checks) == 2 * len(outcome.joints)
    (warning,) = [text for text in outcome.warnings if "wall" in text]
    assert warning.startswith("15 nodes look like part of a wall") and warning.endswith("'exclude': K, G.")
    assert "look like a wall" in statement(outcome).missing[0].text
    assert "schedule" not in statement(outcome).next_step


def test_once_excluded_it_is_no_frame():
    outcome = wall().check(None, None, exclude=["K", "G"])
    assert set(outcome.joints["verdict"]) == {"not_applicable"}
    assert not any("lattice" in text for text in outcome.warnings)


@pytest.mark.parametrize(
    ("sizes", "is_wall"),
    [
        ({"mesh": 999}, True),
        ({"mesh": 1000}, True),
        ({"mesh": 1001}, False),
        ({"bays": 7, "rows": 1}, True),
        ({"bays": 6, "rows": 1}, False),
    ],
)
def test_a_lattice_is_close_and_has_several_nodes(sizes, is_wall):
    assert wall(**sizes).check(None, None).joint_set.joints.wall_like.all() == is_wall


@pytest.mark.parametrize(("side", "is_wall"), [(199, True), (200, True), (201, False)])
def test_its_members_are_thin(side, is_wall):
    building = wall(mesh=800)
    building.section("K", 300, side)
    assert building.check(None, None).joint_set.joints.wall_like.any() == is_wall
