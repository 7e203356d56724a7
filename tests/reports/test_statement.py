"""The opening statement, the ranking and the open questions, as data and in the terminal."""

import io
import tomllib

import numpy as np
import pytest
from rich.console import Console

from buildings import BEAMS, COLUMNS, CROWDED, Building, schedule
from jointcheck.checks.engine import run
from jointcheck.codes import EDITIONS, STEEL_EDITIONS
from jointcheck.messages import translate
from jointcheck.reports.common.gaps import gaps
from jointcheck.reports.common.open_items import answer_lines
from jointcheck.reports.common.places import places
from jointcheck.reports.common.ranking import leading_checks
from jointcheck.reports.common.statement import statement
from jointcheck.reports.terminal.explanation import print_explanation
from jointcheck.reports.terminal.inspection import print_inspection
from jointcheck.reports.terminal.screen import Screen
from jointcheck.reports.terminal.summary import print_summary
from jointcheck.settings import Settings
from worked_examples import IWF300, steel_frame

HEAVY = BEAMS.replace("4D22,3D22", "6D29,5D29")
FEW_HOOPS = COLUMNS.replace("D13-100", "D13-150")
STOCKY = 22_400, 3e6, 400, 40, 200, 20  # a column that fails nothing, with flanges too thin to do without plates


def frame(**sizes):
    """Three columns in a row, and two storeys."""
    return Building(**sizes).grid(ys=[0])


def printed(show, *arguments):
    text = io.StringIO()
    show(Screen(Console(file=text, width=400, markup=False), "en", full=True), *arguments)
    return text.getvalue()


def test_a_failure_says_where_and_why():
    outcome = frame().check(HEAVY)
    shear = outcome.checks.query("check == 'joint_shear' and status == 'fail'")
    worst = shear.loc[shear["ratio"].idxmax()]
    (finding,) = (own for own in statement(outcome).failures if own.check == "joint_shear")
    assert sorted(finding.rows) == sorted(shear["joint_row"]) and finding.rows[0] == worst["joint_row"]
    assert f"{worst['joint']} X: Vu {worst['demand']:.1f} kN > φVn {worst['capacity']:.1f} kN" in finding.text


def test_places_go_by_column_line_and_storey_range():
    outcome = Building().grid(ys=[0], zs=range(0, 24000, 4000)).check()
    joints = outcome.joints
    level, line = joints["z_mm"] // 4000, joints["x_mm"] // 6000
    rows = np.flatnonzero(((line < 2) & level.isin([1, 2, 3, 5])) | ((line == 2) & (level == 4)))
    # The labels differ by storey, so a line takes that of its lowest column.
    assert places(outcome, rows) == "C001, C101 at L1 to L3, L5; C201 at L4"
    assert places(outcome, rows, 1) == "C001, C101 at L1 to L3, L5; 1 more joint"
    assert translate(places(outcome, rows), "id") == "C001, C101 di L1 s.d. L3, L5; C201 di L4"


def test_what_is_missing_is_said_once_for_each_cause():
    building = frame()
    building.axial = building.bending = {}
    outcome = building.check(None, None)
    assert sum(gap.unmade for gap in gaps(outcome)) == (outcome.checks["status"] == "not_checked").sum()
    assert outcome.checks.query("status == 'not_checked'")["check"].nunique() > 15
    (missing,) = statement(outcome).missing
    assert missing.text.startswith("Not known at all 6 joints: beam bars, column bars, joint and column hoops")
    assert "`jointcheck template`" in statement(outcome).next_step


def test_with_a_schedule_and_no_forces_the_next_step_names_the_tables():
    building = frame()
    building.axial = building.bending = {}
    building.tables["missing"] = {"column forces": "Element Forces - Columns", "reactions": "Joint Reactions"}
    outcome = building.check()
    expected = 'Export "Element Forces - Columns" for the load combinations, and check again with them.'
    assert statement(outcome).next_step == expected


def test_design_is_offered_where_no_bars_are_drawn_unless_the_building_stands():
    building = frame()
    assert "`jointcheck design`" in statement(building.check(None, None)).next_step
    building.axial = building.bending = {}
    step = statement(building.check(None, None, code="asce-41-17")).next_step
    assert "`jointcheck template`" in step and "design" not in step


def test_a_steel_frame_is_told_of_the_schedule_that_gives_its_plates():
    building = steel_frame(STOCKY, IWF300)
    building.axial = building.bending = {}
    said = statement(building.check(None, None))
    assert any("continuity plates. Not checked" in finding.text for finding in said.missing)
    assert said.next_step.startswith("Export") and "`jointcheck template`" in said.next_step


def test_a_cause_that_stops_more_checks_than_all_that_wait_comes_first():
    building = steel_frame(STOCKY, IWF300)
    building.sections["G"] |= {"shape": "other", "shape_name": "General"}
    building.axial = building.bending = {}
    said = statement(building.check(None, None))
    assert "named as `shapes` under [steel]" in said.missing[0].text
    assert said.next_step.startswith("Settle the first cause") and "Export" in said.next_step


@pytest.mark.parametrize(
    ("outcome", "step"),
    [
        (lambda: frame().check(HEAVY), "Run `jointcheck fix`"),
        (lambda: frame().check_unstated(), "State slab.bars"),
        (lambda: frame().check(), "Confirm on the drawings"),
    ],
)
def test_the_next_step_once_nothing_is_missing(outcome, step):
    assert statement(outcome()).next_step.startswith(step)


def test_a_cause_that_keeps_every_joint_incomplete_comes_before_a_question():
    outcome = frame().check_unstated(BEAMS, COLUMNS.replace("Section,", "Section,Dimensi,").replace("K,", "K,400x400,"))
    assert outcome.questions and set(outcome.joints["verdict"]) == {"incomplete"}
    (missing,) = statement(outcome).missing
    assert "400x400" in missing.text and ".." not in missing.text
    assert statement(outcome).next_step.startswith("Settle the first cause under Missing")


def test_a_waiver_names_the_frame_type_and_who_chose_it():
    building = frame()
    assert statement(building.check()).waived == ()
    for member in building.members.values():
        member["frame_type"] = "intermediate"
    outcome = building.check()
    said = "Frame type intermediate, from the model, at all 6 joints. There SNI 2847:2019 waives: Joint shear; Strong"
    assert said in printed(print_summary, outcome)
    assert said in printed(print_inspection, outcome.model, lambda: outcome, lambda: outcome.schedule)
    assert "from the settings" in statement(frame().check(frame_type="ordinary")).waived[0].text


def test_strength_leads_and_a_minimum_that_is_met_does_not():
    outcome = frame().check()
    assert set(outcome.joints["ratio"]) == {1.0}
    assert leading_checks(outcome)["ratio"].tolist() == outcome.joints["strength_ratio"].tolist()
    assert "1.00" not in printed(print_summary, outcome)


def test_a_failing_minimum_leads_only_where_no_strength_fails():
    outcome = frame().check(HEAVY.replace("6D29,5D29", "5D25,4D25"), FEW_HOOPS)
    leading, overloaded = leading_checks(outcome), outcome.joints["strength_ratio"] > 1
    assert 0 < overloaded.sum() < len(leading) and set(outcome.joints["verdict"]) == {"fail"}
    assert leading["check"][overloaded].tolist() == outcome.joints["strength_check"][overloaded].tolist()
    assert leading["check"][~overloaded].tolist() == outcome.joints["governing_check"][~overloaded].tolist()
    assert leading["rank"][overloaded].max() < leading["rank"][~overloaded].min()


def test_without_bars_the_limits_are_the_answer():
    building = frame(column=(400, 400))
    building.axial = building.bending = {}
    outcome = building.check(None, None)
    tightest = outcome.limits.loc[outcome.limits["usual_ratio"].idxmax()]
    text = printed(print_summary, outcome)
    assert f"The tightest, {tightest['joint']} X, takes {tightest['most_steel_mm2']:.0f} mm2" in text
    assert f"Its column is 400x400; {tightest['column_for_usual_steel']} would do." in text
    assert "Columns too small for usual beam steel" in text
    assert statement(frame(column=(400, 400)).check()).sizes == ()


def test_a_provisional_joint_says_which_question_holds_it_and_a_pass_what_is_left():
    outcome = frame().check_unstated()
    for text in (printed(print_summary, outcome), printed(print_explanation, outcome, "L1/C101", ["scwb"])):
        assert "1. Which slab bars act with the beams?" in text
        assert "under [slab]: for example thickness = 120" in text
    text = printed(print_explanation, frame().check(), "L1/C101", ["scwb"])
    assert "cannot pass" not in text
    assert "Column bars are lapped only in the middle half of the storey (SNI 2847:2019 18.7.4)" in text


def settings_with(question, lines):
    table = question.setting.rpartition(".")[0]
    return Settings().override(**tomllib.loads("\n".join([f"[{table}]" if table else "", *lines])))


def test_every_answer_that_is_offered_is_a_valid_setting():
    for edition in (EDITIONS | STEEL_EDITIONS).values():
        for question in edition.questions:
            for lines in answer_lines(question):
                assert settings_with(question, lines) != Settings(), lines


@pytest.mark.slow
def test_an_answer_closes_its_question():
    building = frame()
    questions = [question for question, _ in building.check_unstated().questions]
    assert len(questions) > 1
    for question in questions:
        for lines in answer_lines(question):
            answered = run(building.model(), schedule(BEAMS, COLUMNS), settings_with(question, lines))
            assert question not in [own for own, _ in answered.questions]


def test_bars_that_do_not_fit_are_counted():
    portal = Building().grid(xs=(0, 6000), ys=(0,), zs=(0, 4000))
    (text,) = dict(statement(portal.check(*CROWDED)).sections())["Fit of the bars"]
    assert text.startswith("The bars do not fit at all 2 joints.")
    assert "Fit of the bars" not in dict(statement(portal.check()).sections())
