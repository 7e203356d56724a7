"""One joint's share of the contents, for a page that asks for each joint as it is opened."""

from typing import Any

import numpy as np

from jointcheck.checks.outcome import Outcome
from jointcheck.reports.common.language import Say
from jointcheck.reports.common.marks import type_marks
from jointcheck.reports.drawing.joint_views import joint_views
from jointcheck.reports.drawing.svg import to_svg
from jointcheck.reports.viewer.cages import cage_at, clearance_notes
from jointcheck.reports.viewer.contents import WORDED_COLUMNS, curve_contents, packed_calculation, program_rows

_PAPER = 150.0, 400.0  # mm; the lettering is legible when this width fills a panel


def joint_contents(outcome: Outcome, row: int, say: Say) -> dict[str, Any]:
    """Return one joint's contents. The columns of `checks` and the `calculations` hold only that joint's rows."""
    mark = type_marks(outcome)[row]
    checks = outcome.checks[outcome.checks["joint_row"] == row]
    by_calculation = checks.groupby("calculation")["row"]
    columns = {name: list(map(say, checks[name])) for name in WORDED_COLUMNS}
    columns |= {"calculation": checks["calculation"].tolist(), "row": by_calculation.cumcount().tolist()}
    codes = {place: code for code, place in enumerate(checks.index.tolist())}
    figure, cage = joint_views(outcome, row, *_PAPER), cage_at(outcome, row)
    return {
        "mark": mark,
        "checks": {name: {"values": values, "codes": codes} for name, values in columns.items()},
        "calculations": {
            int(number): packed_calculation(outcome, outcome.calculations[int(number)].take(np.asarray(rows)))
            for number, rows in by_calculation
        },
        "details": {mark: to_svg(figure)} if figure else {},
        "cages": {mark: cage} if cage else {},
        "clearances": {row: clearance_notes(outcome, say).get(row, [])},
        "program": program_rows(outcome, say, row),
        **curve_contents(outcome),
    }
