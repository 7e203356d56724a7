"""Each joint type's detail: three views, its checks and its notes, in a frame of one size on paper."""

import weakref
from collections import Counter
from typing import NamedTuple

import numpy as np

from jointcheck.arrays import Array
from jointcheck.checks.outcome import VERDICTS, Outcome
from jointcheck.reports.drawing import layers
from jointcheck.reports.drawing.concrete_elevation import concrete_elevation
from jointcheck.reports.drawing.concrete_plan import concrete_plan
from jointcheck.reports.drawing.findings import VERDICT_LAYERS, VERDICT_WORDS, check_rows, unchecked_reasons
from jointcheck.reports.drawing.lettering import HEADING, NORMAL, PITCH, SMALL, TITLE, Words, shortened, wrapped
from jointcheck.reports.drawing.shapes import RIGHT, Box, Figure
from jointcheck.reports.drawing.steel_views import steel_elevation, steel_plan
from jointcheck.reports.drawing.subject import Subject, find_subjects
from jointcheck.reports.drawing.table import Row, Table
from jointcheck.reports.drawing.u_shell import PLOT_SIZE, stress_strain_plot
from jointcheck.reports.drawing.view import View
from jointcheck.reports.marks import type_marks

# On paper, in mm. Four details fill a sheet.
WIDTH, HEIGHT = 362.0, 282.0
_HEAD = 15.0
_PLAN = Box(3, 158, 160, HEIGHT - _HEAD - 1)
_ELEVATIONS = Box(3, 2, 180, 158), Box(182, 2, WIDTH - 3, 158)
_TABLE_LEFT, _NOTES_LEFT = 162.0, 302.0
_TABLE_WIDTHS = 63, 12, 44, 18
_SCALES = (10, 15, 20, 25, 30, 40, 50, 75, 100, 200, 500)
_INCH_SCALES = (8, 12, 16, 24, 32, 48, 64, 96, 192, 384)


class Detail(NamedTuple):
    subject: Subject
    figure: Figure
    verdict: str  # the worst of its joints'
    failing: int


class Details(NamedTuple):
    marks: Array  # by joint
    by_mark: dict[str, Detail]
    say: Words


_built: dict[int, Details] = {}


def details_of(outcome: Outcome) -> Details:
    """Built once, and kept for as long as the outcome is."""
    if id(outcome) not in _built:
        _built[id(outcome)] = _build(outcome)
        weakref.finalize(outcome, _built.pop, id(outcome))
    return _built[id(outcome)]


def _build(outcome: Outcome) -> Details:
    settings, marks = outcome.members_at.settings, type_marks(outcome)
    say, details = Words(settings.lang, settings.units), {}
    rows, reasons = check_rows(outcome, marks, say), unchecked_reasons(outcome, marks, say)
    verdicts, names = (outcome.joints[name].to_numpy() for name in ("verdict", "joint"))
    for subject in find_subjects(outcome, marks, say):
        counts = Counter(verdicts[subject.rows])
        figure = _framed_views(subject)
        detail = Detail(subject, figure, min(counts, key=VERDICTS.index), counts["fail"])
        _heading(detail)
        _checks(figure, rows.get(subject.mark, []), say)
        worst_first = sorted(subject.rows, key=lambda row: VERDICTS.index(verdicts[row]))
        _notes(detail, names[worst_first].tolist(), reasons.get(subject.mark, []))
        details[subject.mark] = detail
    return Details(marks, details, say)


def _framed_views(subject: Subject) -> Figure:
    obstacle = subject.obstacle()
    views = [] if obstacle else _fitted_views(subject)
    figure = Figure(views[0].scale if views else 20, subject.say("DETAIL {mark}", mark=subject.mark))
    scale = figure.scale
    figure.frame = Box(0, 0, WIDTH * scale, HEIGHT * scale)
    figure.outline(layers.TITLES, figure.frame.grown(-0.5 * scale).corners)
    for view, room in zip(views, (_PLAN, *_ELEVATIONS), strict=False):
        (x, y), (u, v) = room.centre, view.extent().centre
        if view.title != views[0].title:
            v = views[1].extent().centre[1] if _can_align(views) else v
        figure.place(view, x * scale - u, y * scale - v)
    if not views:
        reason = f"{subject.say('NOT DRAWN')}. {obstacle or subject.say('The joint is too large for a detail.')}"
        figure.paragraph(
            layers.UNPROVEN, 10 * scale, (_PLAN.top - 10) * scale, wrapped(reason, HEADING, 140, 8), HEADING
        )
    return figure


def _can_align(views: list[View]) -> bool:
    """Both elevations fit with their floors level."""
    first, second = (view.extent() for view in views[1:])
    return 2 * max(abs(edge - first.centre[1]) for edge in second[1::2]) <= _ELEVATIONS[1].height * views[0].scale


def _fitted_views(subject: Subject) -> list[View]:
    """At the largest usual scale at which they fit."""
    steel = subject.joint.material == "steel"
    plan, elevation = (steel_plan, steel_elevation) if steel else (concrete_plan, concrete_elevation)
    stubs = 0 if steel else np.nan_to_num(subject.hoop_zone()) * (2 if subject.upper else 1)
    # Views cannot fit below this scale, so it is no use drawing them.
    least = max(
        (subject.top - subject.soffit + stubs) / (_ELEVATIONS[0].height - 25), (subject.lower.size(1) + 600) / 100
    )
    for scale in _INCH_SCALES if subject.say.units == "inch-pound" else _SCALES:
        views: list[View] = []
        for axis, room in ((None, _PLAN), *enumerate(_ELEVATIONS)) if scale >= least else ():
            view = plan(subject, scale) if axis is None else elevation(subject, axis, scale)
            if view.extent().width > room.width * scale or view.extent().height > room.height * scale:
                break
            views.append(view)
        if len(views) == 3:
            return views
    return []


def _heading(detail: Detail) -> None:
    subject, figure = detail.subject, detail.figure
    say, joint, scale = subject.say, subject.joint, figure.scale
    base, rule = (HEIGHT - 10) * scale, (HEIGHT - _HEAD) * scale
    figure.text(layers.TITLES, 4 * scale, base, figure.title, TITLE)
    facts = [say(word) for word in (joint.position, joint.material) if word]
    facts += [] if subject.upper else [say("no column above")]
    facts += [say("scale 1:{scale}", scale=f"{scale:g}"), say("dimensions in {unit}", unit=say.unit())] * bool(
        figure.parts
    )
    figure.text(layers.NOTES, 62 * scale, base, shortened(", ".join(facts), HEADING, 215), HEADING)
    verdict = say(VERDICT_WORDS.get(detail.verdict, "not applicable"))
    if detail.failing:
        verdict = say("FAILS at {count} of {total}", count=detail.failing, total=len(subject.rows))
    figure.text(VERDICT_LAYERS.get(detail.verdict, layers.NOTES), (WIDTH - 4) * scale, base, verdict, HEADING, RIGHT)
    figure.line(layers.TITLES, (0.5 * scale, rule), ((WIDTH - 0.5) * scale, rule))


def _checks(figure: Figure, rows: list[Row], say: Words) -> None:
    """Long tables are lettered smaller, so that no check is left out."""
    size = min(SMALL, (_PLAN.height - 3) / (len(rows) + 1) / (PITCH + 0.4))
    headers = [say(header) for header in ("Check, worst of this type's joints", "Ratio", "Result", "Basis")]
    Table(headers, _TABLE_WIDTHS, size).draw(figure, _TABLE_LEFT * figure.scale, (_PLAN.top - 2) * figure.scale, rows)


def _notes(detail: Detail, names: list[str], reasons: list[str]) -> None:
    subject, figure = detail.subject, detail.figure
    say, scale, width = subject.say, figure.scale, WIDTH - 3 - _NOTES_LEFT
    plot = stress_strain_plot(subject, scale) if figure.parts else None
    if plot:
        figure.place(plot, _NOTES_LEFT * scale, (_PLAN.bottom + 1) * scale)
    room = int((_PLAN.height - 10 - PLOT_SIZE[1] * bool(plot)) / (PITCH * SMALL))
    lines = wrapped(", ".join(names[:40]), SMALL, width, 4 if plot else 7)
    lines += (
        "",
        *wrapped(say("Drawn: {joint}. Others may be its mirror images.", joint=subject.joint.joint), SMALL, width, 4),
    ) * (len(names) > 1)
    for reason in reasons:
        more = ("", *wrapped(say("Not checked: {reason}", reason=reason), SMALL, width, 6))
        lines += more if len(lines) + len(more) <= room else ()
    top = figure.paragraph(
        layers.TITLES, _NOTES_LEFT * scale, (_PLAN.top - 2) * scale, [say("JOINTS ({count})", count=len(names))], NORMAL
    )
    figure.paragraph(layers.NOTES, _NOTES_LEFT * scale, top, lines[:room], SMALL)
