"""Values in the wrong unit: 30 MPa is 306 kgf/cm², 4350 psi or 4.35 ksi, and 420 MPa is 4283 kgf/cm² or 60 ksi."""

import pytest

from buildings import Building, joint_at, result
from jointcheck.errors import InputError


def frame(**given):
    return Building(**given).grid(xs=(0, 6000), ys=(0, 6000))


@pytest.mark.parametrize(
    ("given", "cause"),
    [
        *(({"fc": fc}, f"f'c of {fc:g} MPa") for fc in (306, 4350, 4.35, 0, -30)),
        *(({"fy": fy}, f"fy of {fy:g} MPa") for fy in (4283, 60)),
        ({"column": (0.6, 0.6), "beam": (0.4, 0.6)}, "depth of 0.6 mm"),
        ({"column": (6e5, 6e5), "beam": (4e5, 6e5)}, "depth of 600000 mm"),
    ],
)
def test_a_model_that_is_implausible_throughout_is_refused(given, cause):
    with pytest.raises(InputError, match=f"{cause} is implausible.*Check the export's units"):
        frame(**given).check(None, None)


@pytest.mark.parametrize("scale", [1e-3, 1e3])
def test_coordinates_in_the_wrong_unit_are_refused(scale):
    building = Building().grid(xs=(0, 6000 * scale), ys=(0,), zs=(0, 4000 * scale))
    with pytest.raises(InputError, match="unlike a building"):
        building.check()


def test_one_implausible_material_stops_only_its_own_joints():
    building = frame()
    building.materials["K300"] = {"kind": "concrete", "fc": 300}
    building.members["C001"]["material"] = "K300"
    outcome = building.check()
    row = outcome.checks[outcome.checks.joint_row == joint_at(outcome, 0, 0, 4000).name]
    assert "pass" not in set(row.status[row.check.isin(["joint_shear", "scwb", "joint_hoop_area"])])
    assert row.note.str.contains("f'c of 300 MPa is implausible").any()
    assert result(outcome, (6000, 6000, 4000), "joint_shear", "X").status == "pass"


def test_the_settings_correct_a_strength():
    expected, corrected = frame().check(), frame(fc=306).check(strengths={"c": 30})
    assert corrected.checks.ratio.equals(expected.checks.ratio)
    with pytest.raises(InputError, match="no material 'C3'"):
        frame().check(strengths={"C3": 30})
