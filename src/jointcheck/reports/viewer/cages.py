"""The bars of each joint type that is as drawn, for web/cage.js: whole millimetres, with X and Y as on its detail."""

import math
from collections import defaultdict
from functools import lru_cache
from typing import Any

import numpy as np

from jointcheck.checks.outcome import Outcome
from jointcheck.placement.bars import STUB, Bar, column_bars, starter_bars, tie_bars
from jointcheck.placement.findings import OBSTRUCTIONS
from jointcheck.placement.passage import to_face
from jointcheck.placement.placing import Placement
from jointcheck.reports.common.language import Say
from jointcheck.reports.common.marks import by_geometry, type_marks
from jointcheck.reports.common.wording import plain_say
from jointcheck.reports.drawing.lettering import Words
from jointcheck.reports.drawing.shapes import around, turned
from jointcheck.reports.drawing.subject import Subject, find_subjects, subjects_of
from jointcheck.reports.viewer.callouts import callout

_COLUMN_STUB = 200.0


def cages(outcome: Outcome) -> dict[str, Any]:
    """Return each type's cage. A bar is its kind, its diameter and its points; `ties` repeat at each of `levels`."""
    if (by_geometry(outcome) | (type_marks(outcome) == "")).all():
        return {}  # without placing any type's tokens
    return {subject.mark: cage for subject in subjects_of(outcome) if (cage := _cage_of(outcome, subject))}


def clearance_notes(outcome: Outcome, say: Say) -> dict[int, list[str]]:
    """Return the findings about the fit of the bars, by joint."""
    notes: dict[int, list[str]] = defaultdict(list)
    for row, member, note in outcome.clearances[["joint_row", "member", "note"]].to_numpy().tolist():
        notes[row].append(f"{member} · {say(note)}")
    return notes


def cage_at(outcome: Outcome, row: int) -> dict[str, Any] | None:
    marks, say = type_marks(outcome), Words(outcome.settings.lang, outcome.settings.units)
    subjects = find_subjects(outcome, np.where(np.arange(len(marks)) == row, marks, ""), say)
    return _cage_of(outcome, subjects[0]) if subjects else None


def _cage_of(outcome: Outcome, subject: Subject) -> dict[str, Any] | None:
    if not subject.placement or subject.by_geometry:
        return None
    return _cage(subject, subject.placement) | {"callouts": _callouts(outcome, subject)}


def _callouts(outcome: Outcome, subject: Subject) -> list[list[str]]:
    """Return the lines of text for each of the cage's solids: the column, and then each beam."""
    units, say = outcome.settings.units, plain_say(outcome.settings.lang)
    beams = [callout(beam.member, ("top", "bottom"), units, say) for beam in subject.beams]
    return [callout(subject.lower.member, ("bars", "joint_hoops"), units, say), *beams]


@lru_cache(maxsize=4096)
def _figures(bar: Bar, angle: float) -> tuple[int, ...]:
    """Return a bar's diameter and its points, once turned. Many types share a column, and so its bars."""
    points = bar.points(3)
    plan = turned([point[:2] for point in points], angle)
    figures = [round(figure) for xy, point in zip(plan, points, strict=True) for figure in (*xy, point[2])]
    return round(bar.diameter), *figures


def _cage(subject: Subject, placement: Placement) -> dict[str, Any]:
    joint, cage = placement.joint, placement.joint.cage
    low, high = joint.soffit - _COLUMN_STUB, joint.top + (_COLUMN_STUB if subject.upper else -cage.cover)

    def packed(kind: str, bar: Bar) -> list[Any]:
        return [kind, *_figures(bar, subject.lower.angle)]

    blocked = {(finding.beam, finding.bottom) for finding in placement.findings if finding.kind in OBSTRUCTIONS}
    bars = [packed("column", bar) for bar in column_bars(joint, low, high)]
    bars += [packed("starter", bar) for bar in starter_bars(joint, high)]
    for bar in placement.beam_bars:
        run = placement.runs[bar.run]
        bars.append(packed("blocked" if (run.beam, run.bottom) in blocked else "XY"[subject.beams[run.beam].axis], bar))
    corners = around(0, 0, cage.depth, cage.width).corners
    if subject.lower.round:
        corners = tuple(turned([(cage.depth / 2, 0)], math.tau * step / 16)[0] for step in range(16))
    solids = [(low, max(high, joint.top), subject.on_page(*corners))]
    for beam in subject.beams:
        face, half = to_face(cage, beam.angle - subject.lower.angle), beam.web / 2
        plan = beam.at((face, -half), (face + STUB, -half), (face + STUB, half), (face, half))
        solids.append((beam.soffit, beam.top, plan))
    return {
        "joint": subject.joint.joint,
        "bars": bars,
        "ties": [packed("hoop", tie) for tie in tie_bars(cage, 0)]
        if subject.lower.member.bars.hoops_in(True)[0]
        else [],
        "levels": [round(level) for level in placement.hoop_levels],
        "solids": [[round(foot), round(top), [[round(x), round(y)] for x, y in plan]] for foot, top, plan in solids],
    }
