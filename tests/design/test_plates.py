"""The plates that `fix` proposes, for the joint of steel_joints.py."""

import pytest

from buildings import joint_at
from jointcheck.remedies.plates import plate_changes
from steel_joints import CONNECTION, CROSS, building


def proposed(column, **steel):
    frame = building()
    frame.sections["K"] |= column
    outcome = frame.check(None, None, steel=CONNECTION | steel)
    row = joint_at(outcome, 6400, 0, 4000).name
    changes = [change for change in plate_changes(outcome) if change.place.label == "C101"]
    return {c.kind: (dict(c.cells)[c.kind], [cure[1:] for cure in c.cures if cure[0] == row]) for c in changes}


def test_the_continuity_plates_are_sized_with_the_proposed_doubler():
    # The panel needs 38.6 mm. With 40, the flange's bending governs: (1875 - 878.9) / (0.225 x 125) = 35.42 mm.
    plates = proposed({}, continuity_plates=0)
    assert plates["doubler"] == (40, [("panel_zone_shear", "X", pytest.approx(3216 / 3300))])
    assert plates["continuity_plates"] == (36, [("continuity_plates", "X", pytest.approx(35.4167 / 36, abs=1e-5))])


def test_a_doubler_that_spares_the_plates_is_credited_with_it():
    plates = proposed({"flange_thickness": 46}, continuity_plates=0)
    assert list(plates) == ["doubler"]
    assert [check for check, *_ in plates["doubler"][1]] == ["panel_zone_shear", "continuity_plates"]


def test_a_cross_gets_a_doubler_that_serves_both_directions():
    size, cures = proposed(CROSS)["doubler"]
    assert (size, [direction for _, direction, _ in cures]) == (40, ["X", "Y"])
