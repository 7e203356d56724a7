"""Every joint's results, in tables: by type, by check and by storey."""

import numpy as np
import pandas as pd

from jointcheck.calculation.catalogue import CHECKS
from jointcheck.checks.outcome import VERDICTS, Outcome, by_check
from jointcheck.errors import listing
from jointcheck.messages import joined, msg
from jointcheck.reports.common.language import word_for
from jointcheck.reports.document.joint_types import JointType
from jointcheck.reports.document.limits import add_limits
from jointcheck.reports.document.markup import run, runs
from jointcheck.reports.document.report import Column, Report
from jointcheck.reports.document.results import RATIO_LEGEND, ratio_mark, worst_of
from jointcheck.reports.document.yielding import add_yielding

_MOST_NAMES = 60  # of the joints that fail one check on one storey


def add_summary(report: Report, outcome: Outcome, types: list[JointType]) -> None:
    """Add the chapter of results: by type, by check and by storey, then the failures, limits and order of yielding."""
    report.heading(1, msg("Summary of results"))
    made = outcome.checks[outcome.checks["status"] != "not_applicable"]
    _add_results_by_type(report, outcome, types)
    _add_results_by_check(report, outcome, made)
    _add_results_by_storey(report, outcome, made)
    _add_failing_joints(report, outcome)
    add_limits(report, outcome)
    add_yielding(report, outcome)


def _count_cell(count: int, style: str = "") -> str:
    """Return a count as a table's cell in this style, or a dash for zero."""
    return run(str(count), style) if count else "–"


def _capitalised(report: Report, text: str) -> str:
    """Return the text translated, with a capital first letter."""
    return report.say(text).capitalize()


def _storeys_downwards(outcome: Outcome) -> list[str]:
    """Return the names of the storeys from the top down."""
    return list(outcome.joints.groupby("story")["z_mm"].max().sort_values(ascending=False).index)


def _add_results_by_type(report: Report, outcome: Outcome, types: list[JointType]) -> None:
    """Add the table that counts the verdicts of each joint type, and names its governing joint."""
    report.heading(2, msg("Joint types"))
    report.text(
        msg(
            "Joints are of one type when they share their material, their frame type, their position in plan, and "
            "whether a column stands on them. A type's governing joint is one that fails, if any does, and then the "
            "one with the highest ratio of force to strength; with no such ratio, the one that can take the least "
            "beam steel."
        )
    )
    joints, verdicts = outcome.joints, VERDICTS[:-1]
    columns = [Column(msg("Type"), 34), Column(msg("Joints"), 8, True)]
    columns += [Column(_capitalised(report, word_for(name)), 8, True) for name in verdicts]
    rows = []
    for joint_type in types:
        counts = joints["verdict"].iloc[joint_type.rows].value_counts()
        tally = (_count_cell(counts.get(name, 0), "Fails" if name == "fail" else "") for name in verdicts)
        rows.append((joint_type.title, str(len(joint_type.rows)), *tally, joints["joint"].iat[joint_type.governing]))
    report.table(msg("Verdicts by type"), [*columns, Column(msg("Governing joint"), 18)], rows)
    report.text(
        msg(
            "Incomplete: no check fails, but one could not be made. Provisional: every check passes, but on bars "
            "that are not as drawn or on something that was not stated."
        ),
        "Remark",
    )


def _add_results_by_check(report: Report, outcome: Outcome, made: pd.DataFrame) -> None:
    """Add the table of each check over the whole building. `made` holds the checks that apply."""
    if made.empty:
        return
    report.heading(2, msg("Results by check"))
    codes, rows = report.say(joined(", ", outcome.code_titles)), []
    for check, check_rows in by_check(made):
        worst = next(worst_of(check_rows, "check").itertuples())
        failing, unchecked = (
            check_rows.loc[check_rows["status"] == name, "joint_row"].nunique() for name in ("fail", "not_checked")
        )
        counts = (
            str(check_rows["joint_row"].nunique()),
            _count_cell(failing, "Fails"),
            _count_cell(unchecked, "Unproven"),
        )
        place = joined(" ", [worst.joint, worst.direction]) if not np.isnan(worst.ratio) else ""
        clause = report.say(worst.clause).removeprefix(f"{codes} ")
        rows.append((CHECKS[check].title, clause, *counts, ratio_mark(report, worst), place))
    columns = [
        Column(msg("Check"), 30),
        Column(msg("Clause"), 23),
        Column(msg("Joints"), 7.5, True),
        Column(_capitalised(report, word_for("fail")), 7, True),
        Column(_capitalised(report, word_for("not_checked")), 10, True),
        Column(msg("Highest ratio"), 9.5, True),
        Column(msg("At joint"), 15),
    ]
    report.table(msg("Each check over the whole building, to {codes}", codes=codes), columns, rows)
    report.text(RATIO_LEGEND, "Remark")


def _add_results_by_storey(report: Report, outcome: Outcome, made: pd.DataFrame) -> None:
    """Add the table of the highest ratios by storey and position. `made` holds the checks that apply."""
    joints = outcome.joints
    topics = {name: name if check.group == "main" else "others" for name, check in CHECKS.items()}
    places = {name: joints[name].to_numpy()[made["joint_row"]] for name in ("story", "position")}
    made = made.assign(topic=made["check"].map(topics), **places)
    judged = set(made.loc[made["ratio"].notna(), "topic"])
    shown = [topic for topic in (*CHECKS, "others") if topic in judged]
    if set(shown) <= {"others"}:
        return
    worst = {
        (check.story, check.position, check.topic): check
        for check in worst_of(made, "story", "position", "topic").itertuples()
    }
    partial = set(made.loc[made["status"] == "not_checked", ["story", "position", "topic"]].itertuples(False, None))
    verdicts = dict(iter(joints.groupby(["story", "position"])["verdict"]))
    rows = []
    for story in _storeys_downwards(outcome):
        for position in ("interior", "exterior", "corner"):
            if (group_verdicts := verdicts.get((story, position))) is None:
                continue
            keys = [(story, position, topic) for topic in shown]
            ratios = [
                runs(
                    "≥\xa0" if key in partial and np.isfinite(worst[key].ratio) else "",
                    ratio_mark(report, worst.get(key)),
                )
                for key in keys
            ]
            rows.append(
                (
                    story,
                    word_for(position),
                    str(len(group_verdicts)),
                    _count_cell((group_verdicts == "fail").sum(), "Fails"),
                    *ratios,
                )
            )
    report.heading(2, msg("Results by storey"))
    columns = [Column(msg("Storey"), 14), Column(msg("Position"), 10), Column(msg("Joints"), 8, True)]
    columns += [Column(_capitalised(report, word_for("fail")), 8, True)]
    columns += [
        Column(CHECKS[topic_name].title if topic_name in CHECKS else msg("Other checks"), 13, True)
        for topic_name in shown
    ]
    report.table(msg("Highest ratios by storey and position"), columns, rows)
    report.text(joined(" ", [RATIO_LEGEND, msg("≥: some of these checks could not be made.")]), "Remark")


def _add_failing_joints(report: Report, outcome: Outcome) -> None:
    """Add the table that names the failing joints by check and storey, if any fails."""
    failed = outcome.checks[outcome.checks["status"] == "fail"]
    if failed.empty:
        return
    report.heading(2, msg("Failing joints"))
    failed, rows = failed.assign(story=outcome.joints["story"].to_numpy()[failed["joint_row"]]), []
    for check, check_rows in by_check(failed):
        on_storey = dict(iter(check_rows.groupby("story")))
        for story in filter(on_storey.__contains__, _storeys_downwards(outcome)):
            names = (name.removeprefix(f"{story}/") for name in on_storey[story]["joint"])
            worst = next(worst_of(on_storey[story], "check").itertuples())
            rows.append((CHECKS[check].title, story, ratio_mark(report, worst), listing(names, _MOST_NAMES)))
    columns = [Column(msg("Check"), 24), Column(msg("Storey"), 12), Column(msg("Highest ratio"), 10, True)]
    report.table(msg("Failing joints by check and storey"), [*columns, Column(msg("Joints"), 54)], rows)
