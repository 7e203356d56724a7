"""What a report says before anything else: another edition, and one input that fails much of a building."""

from dataclasses import replace

import pytest

import jointcheck
from buildings import BEAMS, COLUMNS, Building
from jointcheck.reports.common.edition_hint import edition_hint
from jointcheck.reports.common.input_faults import input_faults
from jointcheck.reports.common.ranking import leading_checks
from jointcheck.reports.common.statement import statement

THIN_COVER = COLUMNS.replace("900,40", "900,30")


def test_a_cover_that_fails_every_joint_is_said_once_and_strength_still_ranks_them():
    outcome = Building().grid().check(BEAMS, THIN_COVER)
    sections = dict(statement(outcome).sections())
    assert list(sections) == ["One input fails many joints", "Ties that the schedule lacks", "Next step"]
    (text,) = sections["One input fails many joints"]
    assert text.startswith("The cover of the columns is 30.0 mm, under the least of 40.0 mm. That fails all 18 joints.")
    assert "Cover column" in text
    leading = leading_checks(outcome).sort_values("rank")
    assert leading["ratio"].tolist() == sorted(outcome.joints["strength_ratio"], reverse=True)


def test_a_joint_that_also_fails_for_itself_comes_first():
    columns = (
        THIN_COVER.replace("Section,", "Section,Label,").replace("K,", "K,,") + "\nK,C001,12D25,4,4,D13-100,4,4,500,30"
    )
    outcome = Building().grid().check(BEAMS, columns)
    assert leading_checks(outcome).sort_values("rank")["check"].iat[0] == "column_hoop_zone"
    assert [finding.check for finding in statement(outcome).failures] == ["column_hoop_zone"]


@pytest.mark.parametrize(("thin", "widespread"), [(1, False), (2, True), (3, True)])
def test_much_of_a_building_is_a_quarter_of_its_joints(thin, widespread):
    building = Building().grid(xs=(0, 6000, 12000, 18000), ys=(0, 6000), zs=(0, 4000))
    building.section("K2", 600, 600)
    for index in range(thin):
        building.members[f"C{index}01"]["section"] = "K2"
    outcome = building.check(BEAMS, COLUMNS + "\nK2,12D25,4,4,D13-100,4,4,900,30")
    assert (bool(input_faults(outcome)), bool(statement(outcome).failures)) == (widespread, not widespread)


@pytest.mark.parametrize(
    ("building", "start", "end"),
    [
        ({"fc": 20.6}, "f'c of C is 20.6 MPa, under the least of 21.0 MPa.", "ACI 318 and E.060 accept this concrete."),
        ({"fc": 20.4}, "f'c of C is 20.4 MPa", "under [strengths]."),
        ({"fy": 520}, "fy of the main bars is 520.0 MPa, over the greatest of 420.0 MPa.", "in the schedule."),
    ],
)
def test_so_is_a_grade(building, start, end):
    (fault,) = input_faults(Building(**building).grid().check())
    assert (fault.text.startswith(start), fault.remedy.endswith(end), len(fault.rows)) == (True, True, 18)


def designed_to(design_code, inches=False, **settings):
    outcome = Building().grid(xs=(0, 6000), ys=(0,)).check(**settings)
    return replace(outcome, model=replace(outcome.model, design_code=design_code, in_inches=inches))


@pytest.mark.parametrize(
    ("code", "inches", "suggested"),
    [
        ("", False, None),
        ("ACI 318-14", False, None),
        ("SNI 2847:2019", False, None),
        ("ACI 318-14", True, ("aci-318-14", "inch-pound")),
        ("", True, ("aci-318-14", "inch-pound")),
        ("ACI 318-19", True, ("aci-318-19", "inch-pound")),
        ("ACI 318-19", False, ("aci-318-19", "")),
        ("ACI 318-05/IBC 2003", False, ("sni-2847-2013", "")),
        ("ACI 318-99", False, ("sni-2847-2002", "")),
        ("NSCP 2015", False, ("aci-318-14", "")),
        ("BS 8110-97", False, ("", "")),
    ],
)
def test_the_models_code_and_units_point_to_an_edition(code, inches, suggested):
    hint = edition_hint(designed_to(code, inches))
    assert (hint and hint[1:]) == suggested


def test_that_is_said_first_unless_the_engineer_has_chosen():
    heading, (text,) = statement(designed_to("ACI 318-19", True)).sections()[0]
    assert (heading, text.endswith("add --code aci-318-19 --units inch-pound.")) == ("Which code", True)
    assert edition_hint(designed_to("ACI 318-19", True, code="sni-2847-2019")) is None


@pytest.mark.parametrize(
    ("export", "code", "inches"),
    [("etabs/u6", "ACI 318-11", True), ("etabs/jacket", "ACI 318-19", False), ("sap2000/KZ2", "ACI 318-19", True)],
)
def test_real_models_state_their_code_and_units(shared, export, code, inches):
    model = jointcheck.load(shared / "exports" / export)
    assert (model.design_code, model.in_inches) == (code, inches)
