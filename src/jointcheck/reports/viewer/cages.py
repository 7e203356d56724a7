"""The bars of each joint type that is as drawn, for cage.js: whole millimetres, with X and Y as on its detail."""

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
from jointcheck.reports.drawing.lettering import Words
from jointcheck.reports.drawing.shapes import around, turned
from jointcheck.reports.drawing.subject import Subject, find_subjects, subjects_of

_COLUMN_STUB = 200.0


def cages(outcome: Outcome) -> dict[str, Any]:
    """By type mark. A bar is its kind, its diameter and its points; `ties` are repeated at each of `levels`."""
    if (by_geometry(outcome) | (type_marks(outcome) == "")).all():
        return {}  # without placing any type's tokens
    return {
        own.mark: _cage(own, own.placement) for own in subjects_of(outcome) if own.placement and not own.by_geometry
    }


def clearance_notes(outcome: Outcome, say: Say) -> dict[int, list[str]]:
    """By joint."""
    notes: dict[int, list[str]] = defaultdict(list)
    for row, member, note in outcome.clearances[["joint_row", "member", "note"]].to_numpy().tolist():
        notes[row].append(f"{member} · {say(note)}")
    return notes


def cage_at(outcome: Outcome, row: int) -> dict[str, Any] | None:
    marks, say = type_marks(outcome), Words(outcome.settings.lang, outcome.settings.units)
    subjects = find_subjects(outcome, np.where(np.arange(len(marks)) == row, marks, ""), say)
    return next((_cage(own, own.placement) for own in subjects if own.placement and not own.by_geometry), None)


@lru_cache(maxsize=4096)
def _figures(bar: Bar, angle: float) -> tuple[int, ...]:
    """Its diameter and its points, once turned. Many types share a column, and so its bars."""
    points = bar.points(3)
    plan = turned([point[:2] for point in points], angle)
    return round(bar.diameter), *[round(own) for xy, point in zip(plan, points, strict=True) for own in (*xy, point[2])]


def _cage(subject: Subject, placement: Placement) -> dict[str, Any]:
    joint, cage = placement.joint, placement.joint.cage
    low, high = joint.soffit - _COLUMN_STUB, joint.top + (_COLUMN_STUB if subject.upper else -cage.cover)

    def packed(kind: str, bar: Bar) -> list[Any]:
        return [kind, *_figures(bar, subject.lower.angle)]

    blocked = {(own.beam, own.bottom) for own in placement.findings if own.kind in OBSTRUCTIONS}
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
