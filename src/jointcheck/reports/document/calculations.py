"""The chapters of working: each type's governing joint, and then the checks that govern elsewhere."""

import math
from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from jointcheck.calculation.catalogue import CHECKS
from jointcheck.checks.outcome import Outcome
from jointcheck.messages import joined, msg
from jointcheck.reports.common.marks import type_marks
from jointcheck.reports.common.statement import check_titles
from jointcheck.reports.common.wording import typeset_units
from jointcheck.reports.common.working import format_value
from jointcheck.reports.document.joint_types import JointType, further_checks
from jointcheck.reports.document.markup import runs
from jointcheck.reports.document.report import TALLEST_FIGURE, TEXT_WIDTH, Column, Report
from jointcheck.reports.document.results import RATIO_LEGEND, check_title, ratio_mark, status_word, worst_of
from jointcheck.reports.document.working import add_working
from jointcheck.reports.drawing import joint_png
from jointcheck.reports.drawing.lettering import Words


def add_calculations(report: Report, outcome: Outcome, types: list[JointType]) -> None:
    """Add the chapters that work each type's governing joint, and then the checks that govern elsewhere."""
    if worked := [joint_type for joint_type in types if joint_type.worked]:
        report.heading(1, msg("Governing joint of each type"), new_page=True)
        report.text(
            msg(
                "Each joint's results are tabulated. Its main checks, its anchorage and any check that it fails are "
                "then worked, in the direction with the higher ratio. Every other joint was calculated in the same "
                "way: its results are in compliance.xlsx, and its working in report.html."
            )
        )
        if unworked_marks := [joint_type.mark for joint_type in types if not joint_type.worked]:
            report.text(msg("Types with no such check to work: {types}.", types=", ".join(unworked_marks)))
    for joint_type in worked:
        report.heading(2, joint_type.title)
        _add_joint(report, outcome, joint_type)
    if further := further_checks(outcome, types):
        report.heading(1, msg("Checks that govern elsewhere"))
        report.text(
            msg(
                "With this chapter, every check that has a ratio is worked at the joint where that ratio is highest, "
                "and every clause that is not met is worked at its worst failure."
            )
        )
    for check in further:
        report.heading(2, joined(" – ", [check_title(check), check.joint]))
        add_working(report, outcome, check)


def _add_joint(report: Report, outcome: Outcome, joint_type: JointType) -> None:
    """Add a type's governing joint: its verdict, figure, table of results and worked checks."""
    joint = outcome.joints.iloc[joint_type.governing]
    lead = msg(
        "Joints of this type: {count}. Governing joint: {joint}. Verdict:",
        joint=joint["joint"],
        count=len(joint_type.rows),
    )
    report.text(runs(report.as_markup(lead), " ", status_word(report, joint["verdict"]), "."), "Lead")
    _add_figure(report, outcome, joint_type.governing)
    checks = outcome.checks[outcome.checks["joint_row"] == joint_type.governing]
    columns = [
        Column(msg("Check"), 31),
        Column(msg("Clause"), 24),
        Column(msg("Demand"), 16, True),
        Column(msg("Capacity"), 16, True),
        Column(msg("Ratio"), 7.5, True),
        Column(msg("Result"), 11),
    ]
    judged = worst_of(checks[checks["ratio"].notna()], "check").itertuples()
    code = (outcome.steel_edition if joint["material"] == "steel" else outcome.edition).title
    caption = msg("Results at joint {joint}, to {code}", joint=joint["joint"], code=code)
    report.table(caption, columns, (tuple(_result_cells(report, outcome, check, code)) for check in judged))
    if ((checks["status"] == "pass") & (checks["basis"] != "detailed")).any():
        report.text(RATIO_LEGEND, "Remark")
    if unchecked := dict.fromkeys(checks.loc[checks["status"] == "not_checked", "check"]):
        report.text(msg("Not checked here: {checks}.", checks=check_titles(unchecked, 6)), "Remark")
    for check in joint_type.worked:
        report.heading(3, check_title(check))
        add_working(report, outcome, check)


def _add_figure(report: Report, outcome: Outcome, row: int) -> None:
    """Add a captioned drawing of one joint, if it can be drawn."""
    with TemporaryDirectory() as folder:
        picture = Path(folder, "joint.png")
        if scale := joint_png(outcome, row, picture, TEXT_WIDTH.mm, TALLEST_FIGURE.mm):
            caption = msg(
                "Joint {joint}, scale 1:{scale:g}, dimensions in {unit}; detail {mark} of the drawings covers it",
                joint=outcome.joints["joint"].iat[row],
                scale=scale,
                unit=Words(outcome.settings.lang, outcome.settings.units).unit(),
                mark=type_marks(outcome)[row],
            )
            report.figure(picture, caption)


def _result_cells(report: Report, outcome: Outcome, check: Any, code: str) -> Iterator[str]:
    """Yield the cells of one check's row: its title, clause, demand, capacity, ratio and result."""
    calc, quantity = outcome.calculations[check.calculation], CHECKS[check.check].quantity
    yield check_title(check)
    yield report.say(check.clause).removeprefix(f"{code} ")
    for value in (calc.demand[check.row], calc.capacity[check.row]):
        yield typeset_units(format_value(value, quantity, outcome.settings.units)) if math.isfinite(value) else "–"
    yield ratio_mark(report, check)
    yield status_word(report, check.status)
