"""What the joints could take, from their geometry alone: the answer for a model whose bars are not drawn yet."""

import math
from typing import Any

from jointcheck.checks.outcome import Outcome
from jointcheck.messages import joined, msg
from jointcheck.reports.common.language import word_for
from jointcheck.reports.common.wording import typeset_units
from jointcheck.reports.common.working import format_value
from jointcheck.reports.document.markup import run
from jointcheck.reports.document.report import Column, Report

_MOST_ROWS = 45


def add_limits(report: Report, outcome: Outcome) -> None:
    """Add the table of limits from the geometry, for the joints whose shear was not checked on bars as drawn."""
    checks = outcome.checks
    open_at = checks.loc[(checks["check"] == "joint_shear") & (checks["basis"] != "detailed"), "joint_row"]
    limits = outcome.limits[outcome.limits["joint_row"].isin(open_at)]
    if limits.empty:
        return
    report.heading(2, msg("Limits from the geometry"))
    report.text(
        msg(
            "Where the bars are not known as drawn, a joint's shear strength still limits the beams' steel: the top "
            "of one beam plus the bottom of the other, or one face at an exterior joint. These limits are for sizing, "
            "and pass no joint. Every joint's are in limits.csv."
        )
    )
    position = outcome.joints["position"].to_numpy()[limits["joint_row"]]
    limits = limits.assign(position=position).sort_values("most_steel_percent", kind="stable")
    groups = [group for _, group in limits.groupby(["column", "position"], sort=False)]
    rows = [
        (
            joined(", ", [tightest.column, word_for(tightest.position)]),
            str(group["joint_row"].nunique()),
            joined(" ", [tightest.joint, tightest.direction]),
            *_limit_cells(outcome, tightest),
            _larger_column_cell(group.sort_values("usual_ratio")["column_for_usual_steel"].iat[-1], report),
        )
        for group in groups[:_MOST_ROWS]
        for tightest in group.head(1).itertuples()
    ]
    columns = [
        Column(msg("Column (mm) and position"), 17),
        Column(msg("Joints"), 7.5, True),
        Column(msg("Tightest joint"), 16),
        Column(msg("Shear strength"), 12, True),
        Column(msg("Most beam steel"), 13, True),
        Column("As / (b d)", 9, True),
        Column(msg("Largest beam bar"), 10, True),
        Column(msg("Column needed for usual steel"), 14),
    ]
    report.table(msg("Limits by column size, the tightest first"), columns, rows)
    usual = (f"{percent:g} %" for percent in sorted(set(limits["usual_steel_percent"].round(2))))
    report.text(
        msg("Usual steel is taken as {percent} of b d, for one face or two.", percent=" / ".join(usual)), "Remark"
    )
    if rest := len(groups[_MOST_ROWS:]):
        report.text(msg("and {count} more, in the workbook.", count=rest), "Remark")


def _larger_column_cell(size: str, report: Report) -> str:
    """Return the cell that gives the larger column needed, or a dash if none is."""
    return run(report.say(size), "Unproven") if size else "–"


def _limit_cells(outcome: Outcome, limit: Any) -> list[str]:
    """Return the cells of a limit's shear strength, most steel as an area and a percentage, and largest bar."""
    units, bar = outcome.settings.units, limit.largest_bar_mm
    return [
        format_value(limit.capacity_kN * 1e3, "force", units),
        typeset_units(format_value(limit.most_steel_mm2, "area", units)),
        f"{limit.most_steel_percent:.2f} %",
        "–" if math.isnan(bar) else f"{bar:g} mm" if bar else msg("none"),
    ]
