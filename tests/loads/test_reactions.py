"""Reactions prove the reading of the forces, and give the frames' share of the base shear."""

import pandas as pd
import pytest

from buildings import Building


def supported(fz, wall_shear=0.0):
    """Each of the nine columns carries 1000 kN and resists 100 kN of shear."""
    building = Building().grid()
    nodes = building.model().nodes
    rows = pd.DataFrame({"node": nodes.loc[nodes["supported"], "node"], "fx": -100e3, "fz": fz})
    wall = pd.DataFrame({"node": ["wall"], "fx": [-wall_shear], "fz": [0.0]})
    building.tables["reactions"] = pd.concat([rows, wall]).assign(case="1.2D+EX", fy=0.0)
    return building.check()


def test_matching_reactions_confirm_the_forces():
    outcome = supported(1000e3)
    assert "The axial forces of 9 base columns are 1.000 times the support reactions (median)." in outcome.assumptions
    assert set(outcome.joints["verdict"]) == {"pass"}


@pytest.mark.parametrize(("fz", "fault"), [(-1000e3, "sign"), (1000e3 / 9.80665, "unit"), (1000e6, "unit")])
def test_a_mismatch_is_reported_and_nothing_passes(fz, fault):
    outcome = supported(fz)
    assert any(f"Mismatch of {fault}" in warning for warning in outcome.warnings)
    assert set(outcome.joints["verdict"]) == {"incomplete"}


@pytest.mark.parametrize(
    ("wall_shear", "share", "warned"), [(2100e3, 30, False), (2700e3, 25, False), (3600e3, 20, True)]
)
def test_the_frames_share_of_the_base_shear(wall_shear, share, warned):
    outcome = supported(1000e3, wall_shear)
    texts = outcome.warnings if warned else outcome.assumptions
    assert any(f"take {share} % of the base shear along X" in text for text in texts)


@pytest.mark.parametrize("load", [1000e3, -100e3])
def test_with_no_reactions_a_building_in_tension_is_reported(load):
    building = Building().grid()
    building.axial = {"1.2D+EX": load}
    assert any("in tension" in warning for warning in building.check().warnings) == (load < 0)
