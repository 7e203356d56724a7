"""What each frame type is asked, and a whole run from a model."""

from dataclasses import replace

import numpy as np
import pytest

from buildings import joint_at
from jointcheck.codes import STEEL_EDITIONS
from jointcheck.codes.applying import apply_edition
from jointcheck.codes.edition import NotCovered, Rule, Waiver
from steel_joints import BOX, CONNECTION, KN, PIPE, building

DUCTILE = {
    "continuity_plates",
    "rbs_cut",
    "rbs_face_moment",
    "column_width_thickness",
    "beam_width_thickness",
    "beam_span_for_depth",
    "beam_hinge_shear",
}


@pytest.mark.parametrize("edition", STEEL_EDITIONS.values(), ids=STEEL_EDITIONS)
def test_only_what_the_code_does_not_ask_is_waived(edition):
    def those(kind, frame):
        return {check for check, by_frame in edition.clauses.items() if isinstance(by_frame[frame], kind)}

    assert those(Rule, "special") == set(edition.clauses)
    assert those(Rule, "intermediate") == DUCTILE
    assert those(Waiver, "intermediate") == {"scwb", "panel_zone_thickness"}
    assert those(NotCovered, "ordinary") == those(NotCovered, "gravity") == {"panel_zone_shear", "continuity_plates"}
    assert all(edition.clauses[check]["intermediate"].clause.startswith("E2.") for check in DUCTILE)


def test_sni_7860_2020_is_aisc_341_16():
    adopted = replace(STEEL_EDITIONS["sni-7860-2020"], id="aisc-341-16", title="AISC 341-16")
    assert adopted == STEEL_EDITIONS["aisc-341-16"]


def test_a_king_cross_passes_in_both_directions_once_overstrength_is_stated():
    frame = building()
    frame.sections["K"] = {"material": "S", "shape": "catalogue", "shape_name": "KC 700x300x13x24"}
    frame.axial["1.2D+3EX"], frame.bending["1.2D+3EX"] = 1500 * KN, (0, 0, 60 * KN)
    steel = {"connection": "bfp", "sh": 500, "ry": 1.25, "doubler": 24, "continuity_plates": 40}
    for names, verdict in (((), "provisional"), (("*3EX",), "pass")):
        outcome = frame.check(None, None, steel=steel, loads={"overstrength": names})
        assert joint_at(outcome, 6400, 0, 4000)["verdict"] == verdict


def test_a_joint_has_the_same_results_and_working_alone_as_among_others_of_other_shapes():
    frame = building()
    for name, shape in (("B", BOX), ("P", PIPE)):
        frame.sections[name] = frame.sections["K"] | shape
    frame.members["C111"]["section"], frame.members["C201"]["section"] = "B", "P"
    steel = CONNECTION | {"panel_zone_modelled": True, "continuity_plates": 30}
    outcome = frame.check(None, None, "Label,Doubler,Continuity plates\nC101,20,30", steel=steel)
    joints, edition = outcome.joint_set, outcome.steel_edition
    together = apply_edition(edition, joints)
    for row in np.flatnonzero(np.isin(joints.lower.label, ("C101", "C111", "C201"))):
        for among, alone in zip(together, apply_edition(edition, joints.take(np.array([row]))), strict=True):
            among = among.take(np.flatnonzero(among.joint == row))
            np.testing.assert_allclose([among.demand, among.capacity], [alone.demand, alone.capacity], rtol=1e-12)
            shown = [{step.symbol for step in calc.steps if step.shown.any()} for calc in (among, alone)]
            assert shown[0] >= shown[1]
