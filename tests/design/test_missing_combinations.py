"""`fix` takes no steel out of a beam while a strength combination is missing."""

import pandas as pd
import pytest

import jointcheck
from buildings import BEAMS, Building
from jointcheck.design.building.combinations import missing_combinations
from jointcheck.rebar.bars import area_of
from proposals import fix

SEISMIC = {"1.2D+EX": (200e6, 100e6, 50e3)}
GRAVITY = {"1.4D": (50e6, 0, 50e3)}
TERMS = {
    "1.2D+EX": [("D", 1.2), ("EX", 1)],
    "1.4D": [("D", 1.4)],
    "SERVICE": [("D", 1), ("L", 1)],
    "0.9D+W": [("D", 0.9), ("W", 1)],
    "QUAKE": [("EX", 1.3)],
    "ENV": [("1.2D+EX", 1), ("1.4D", 1)],
}


def overloaded(bending, defined=(), **settings):
    """Return a frame whose middle joints fail in shear with 5D22, though the moments need only 3D22."""
    building = Building(column=(500, 500), beam=(350, 600)).grid(ys=(0,))
    building.bending, building.axial = bending, dict.fromkeys(bending, 1000e3)
    if defined:
        loads = {"D": "dead", "L": "live", "W": "wind", "EX": "seismic"}
        cases = [(name, "case", load, "") for name, load in loads.items()]
        cases += [(name, "combination", "", "envelope" if name == "ENV" else "add") for name in defined]
        building.tables["cases"] = pd.DataFrame(cases, columns=["case", "kind", "load", "rule"])
        terms = [(name, *term) for name in defined for term in TERMS[name]]
        building.tables["combinations"] = pd.DataFrame(terms, columns=["combination", "term", "factor"])
    return building.check(BEAMS.replace("4D22,3D22", "5D22,3D22"), **settings)


@pytest.mark.parametrize(
    ("bending", "defined", "named"),
    [
        (SEISMIC, (), "gravity loads alone"),
        (SEISMIC | GRAVITY, (), ""),
        (SEISMIC, ("1.2D+EX", "1.4D"), "1.4D"),
        (SEISMIC | GRAVITY, ("1.2D+EX", "1.4D", "SERVICE", "QUAKE", "ENV"), ""),
        (SEISMIC | GRAVITY, ("1.2D+EX", "1.4D", "0.9D+W"), "0.9D+W"),
        ({"ENV": SEISMIC["1.2D+EX"]}, ("1.2D+EX", "1.4D", "ENV"), ""),
    ],
)
def test_which_combinations_count_as_missing(bending, defined, named):
    text = missing_combinations(overloaded(bending, defined))
    assert named in text and bool(text) == bool(named)


def test_the_engineer_may_state_that_the_exported_ones_govern():
    assert not missing_combinations(overloaded(SEISMIC, loads={"exported_govern": True}))


def top_steel(outcome):
    return sum(area_of(bars.top) for bars in outcome.joint_set.beams.bars)


@pytest.mark.parametrize(("bending", "is_lighter"), [(SEISMIC, False), (SEISMIC | GRAVITY, True)])
def test_steel_is_taken_out_only_with_the_gravity_combination(bending, is_lighter):
    outcome = overloaded(bending, ("1.2D+EX", "1.4D"))
    proposal = fix(outcome)
    assert (top_steel(proposal.after) < top_steel(outcome)) == is_lighter
    assert any("No steel is taken out" in note for note in proposal.notes) != is_lighter


def test_the_shared_case_keeps_its_bars(shared):
    outcome = jointcheck.check(jointcheck.load(shared / "cases/verdicts/fix-no-gravity"))._outcome
    assert top_steel(fix(outcome).after) >= top_steel(outcome)
