"""One joint's plan and an elevation, with no table or notes, laid out for the page of a report."""

import numpy as np

from jointcheck.checks.outcome import Outcome
from jointcheck.reports.common.marks import type_marks
from jointcheck.reports.drawing.detail import scales_for, views_for
from jointcheck.reports.drawing.lettering import Words
from jointcheck.reports.drawing.shapes import Box, Figure
from jointcheck.reports.drawing.subject import DIRECTIONS, Subject, find_subjects

_GAP, _MARGIN = 4.0, 1.0  # on paper, in mm


def joint_views(outcome: Outcome, row: int, width: float, height: float) -> Figure | None:
    """Return a figure of one joint's plan and elevation, or None if the joint cannot be drawn.

    On paper it is exactly `width` wide and at most `height` high, at the largest usual scale that fits.
    """
    marks, say = type_marks(outcome), Words(outcome.settings.lang, outcome.settings.units)
    subjects = find_subjects(outcome, np.where(np.arange(len(marks)) == row, marks, ""), say)
    if not subjects or subjects[0].obstacle():
        return None
    subject = subjects[0]
    (draw_plan, draw_elevation), axis = views_for(subject), _governing_axis(outcome, subject)
    for scale in scales_for(subject):
        views = draw_elevation(subject, axis, scale), draw_plan(subject, scale)
        boxes = [view.extent() for view in views]
        # Both have the column's centre at zero, so they stay in line.
        left, right = min(box.left for box in boxes), max(box.right for box in boxes)
        tall = sum(box.height for box in boxes) + (_GAP + 2 * _MARGIN) * scale
        if right - left <= (width - 2 * _MARGIN) * scale and tall <= height * scale:
            figure, level = Figure(scale), _MARGIN * scale
            for view, box in zip(views, boxes, strict=True):
                figure.place(view, (width * scale - left - right) / 2, level - box.bottom)
                level += box.height + _GAP * scale
            figure.frame = Box(0, 0, width * scale, tall)
            return figure
    return None


def _governing_axis(outcome: Outcome, subject: Subject) -> int:
    """Return the axis with the highest ratio, of those that have a beam."""
    checks = outcome.checks[outcome.checks["joint_row"] == subject.rows[0]]
    ratios = checks["ratio"].fillna(0).groupby(checks["direction"]).max()
    return max(sorted({beam.axis for beam in subject.beams}), key=lambda axis: ratios.get(DIRECTIONS[axis], 0))
