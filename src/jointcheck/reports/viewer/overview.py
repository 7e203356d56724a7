"""What is said of the building and its joints besides their checks: the statement, questions, duties and limits."""

from typing import Any

import numpy as np

from jointcheck.arrays import distinct
from jointcheck.checks.outcome import Outcome
from jointcheck.reports.common import sizing
from jointcheck.reports.common.language import Say
from jointcheck.reports.common.open_items import duty_texts, open_questions
from jointcheck.reports.common.places import places
from jointcheck.reports.common.ranking import worst_joints
from jointcheck.reports.common.statement import NEXT_STEP, statement
from jointcheck.reports.viewer.columns import packed

_LISTED = 8


def opening(outcome: Outcome, say: Say) -> dict[str, Any]:
    """Return the statement. A finding about one check names that check and its worst joint."""
    opening_statement = statement(outcome)
    sections = [
        {
            "heading": say(heading),
            "items": [
                {
                    "text": say(finding.text),
                    "check": finding.check,
                    "joint": int(finding.rows[0]) if finding.check else None,
                }
                for finding in findings
            ],
        }
        for heading, findings in opening_statement.findings()
    ]
    return {
        "headline": say(opening_statement.headline),
        "sections": [*sections, {"heading": say(NEXT_STEP), "items": [{"text": say(opening_statement.next_step)}]}],
        "worst": [[alike[0], len(alike)] for alike in worst_joints(outcome, _LISTED)],
    }


def questions(outcome: Outcome, say: Say) -> list[dict[str, Any]]:
    return [
        {name: say(getattr(question, name)) for name in ("text", "readings", "answer")}
        | {"number": question.number, "joints": question.rows.tolist()}
        for question in open_questions(outcome)
    ]


def duties(outcome: Outcome, say: Say) -> dict[str, Any]:
    """Return what is left to the engineer, as a list for each joint."""
    table = outcome.joint_set.joints
    first, kind = distinct(table.material, table.frame_type, table.exempt)
    return packed(kind, lambda code: [say(text) for text in duty_texts(outcome, [first[code]])])


def limits(outcome: Outcome, say: Say) -> dict[str, Any]:
    """Return the limits. `rows` are ranked, the tightest first, and `tightest` points into them."""
    table = sizing.ranked_limits(outcome)
    texts = ("column_for_usual_steel", "hoops")
    rows = {name: packed(table[name], say if name in texts else None) for name in table.columns.drop("joint")}
    bars = packed(np.asarray(table["largest_bar_mm"], dtype=float), lambda size: say(sizing.bar_text(size)))
    return {
        "count": len(table),
        "rows": rows | {"largest_bar_mm": bars},
        "tightest": [[int(alike.index[0]), len(alike)] for alike in sizing.alike_limits(outcome, _LISTED)],
        "small": [
            [column.size, say(column.size_needed), str(len(column.rows)), say(places(outcome, column.rows, 2))]
            for column in sizing.small_columns(outcome)
        ],
    }
