"""Each joint type's detail: three views, its checks and its notes, in a frame of one size on paper."""

from collections import Counter
from collections.abc import Callable
from typing import NamedTuple

from jointcheck.arrays import Array
from jointcheck.checks.outcome import VERDICTS, Outcome
from jointcheck.messages import msg
from jointcheck.once import once_per_object
from jointcheck.placement.bars import STUB
from jointcheck.reports.common.language import FRAME_WORDS, word_for
from jointcheck.reports.common.marks import type_marks
from jointcheck.reports.drawing import layers
from jointcheck.reports.drawing.concrete_elevation import concrete_elevation
from jointcheck.reports.drawing.concrete_plan import concrete_plan
from jointcheck.reports.drawing.findings import (
    DO_NOT_FIT,
    VERDICT_LAYERS,
    VERDICT_WORDS,
    check_rows,
    clearance_notes,
    limits_where_unknown,
    obstructed_joints,
    result_at,
    unchecked_reasons,
)
from jointcheck.reports.drawing.lettering import HEADING, PITCH, SMALL, TITLE, Words, shortened, width_of, wrapped
from jointcheck.reports.drawing.notes import Notes, write_notes
from jointcheck.reports.drawing.shapes import RIGHT, Box, Figure, bounds
from jointcheck.reports.drawing.steel_views import steel_elevation, steel_plan
from jointcheck.reports.drawing.subject import Subject, subjects_of
from jointcheck.reports.drawing.table import Row, Table
from jointcheck.reports.drawing.view import View

# On paper, in mm. Four details fill a sheet. The plan and the text lie above the two elevations.
WIDTH, HEIGHT = 362.0, 282.0
_HEAD = 15.0
_ROOM = Box(3, 2, WIDTH - 3, HEIGHT - _HEAD - 1)
_LETTERING = 18.0, 50.0  # the least that dimensions, call-outs and a title add to a view's height, and to its width
_PLAN_DIMENSIONS = 12.0  # its two lanes on the left
_TEXT = 176.0, 105.0  # the least width and height of the table and the notes
_TABLE_WIDTHS = 57, 11, 42
_SCALES = (10, 15, 20, 25, 30, 40, 50, 75, 100, 200, 500)
_INCH_SCALES = (8, 12, 16, 24, 32, 48, 64, 96, 192, 384)


class Detail(NamedTuple):
    """The drawn detail of one joint type, with the results of its joints."""

    subject: Subject
    figure: Figure
    verdict: str  # the worst of its joints'
    failing: int
    obstructed: bool  # at one of its joints the bars do not fit

    @property
    def result(self) -> str:
        """The type's verdict in words, with how many of its joints fail and whether their bars do not fit."""
        say = self.subject.say
        word = say(VERDICT_WORDS.get(self.verdict, msg("not applicable")))
        word = result_at(word, self.failing, len(self.subject.rows), say) if self.failing else word
        return f"{word}; {say(DO_NOT_FIT)}" if self.obstructed else word


class Details(NamedTuple):
    """Every joint type's detail, and each joint's type mark."""

    marks: Array  # by joint
    by_mark: dict[str, Detail]
    say: Words


@once_per_object
def details_of(outcome: Outcome) -> Details:
    """Draw the detail of every joint type. The result is kept for each outcome."""
    settings, marks = outcome.settings, type_marks(outcome)
    say, details = Words(settings.lang, settings.units), {}
    (rows, unmade), reasons = check_rows(outcome, marks, say), unchecked_reasons(outcome, marks, say)
    clearances, limits = clearance_notes(outcome, marks, say), limits_where_unknown(outcome)
    verdicts, names = (outcome.joints[name].to_numpy() for name in ("verdict", "joint"))
    obstructed = obstructed_joints(outcome)
    for subject in subjects_of(outcome):
        counts, mark = Counter(verdicts[subject.rows]), subject.mark
        figure, room = _framed_views(subject)
        details[mark] = Detail(
            subject, figure, min(counts, key=VERDICTS.index), counts["fail"], not obstructed.isdisjoint(subject.rows)
        )
        _draw_heading(details[mark])
        notes = Notes(
            names[subject.rows].tolist(),
            clearances.get(mark, []),
            limits.get(subject.rows[0], []),
            unmade[mark],
            reasons.get(mark, []),
        )
        write_notes(figure, _draw_checks_table(figure, room, rows.get(mark, []), say), subject, notes)
    return Details(marks, details, say)


def _framed_views(subject: Subject) -> tuple[Figure, Box]:
    """Return a framed figure with the joint's three views, and the box on paper that is left for text."""
    obstacle = subject.obstacle()
    views = [] if obstacle else _fitted_views(subject)
    figure = Figure(views[0].scale if views else 20, subject.say(msg("DETAIL {mark}", mark=subject.mark)))
    scale = figure.scale
    figure.frame = Box(0, 0, WIDTH * scale, HEIGHT * scale)
    figure.outline(layers.TITLES, figure.frame.grown(-0.5 * scale).corners)
    if not views:
        reason = subject.say(msg("NOT DRAWN. {reason}", reason=obstacle or msg("The joint is too large for a detail.")))
        lines = wrapped(reason, HEADING, 140, 8)
        figure.paragraph(layers.UNPROVEN, 10 * scale, (_ROOM.top - 10) * scale, lines, HEADING)
        return figure, _ROOM._replace(left=_ROOM.right - _TEXT[0])
    plan, first, second = (view.extent() for view in views)
    both = bounds([*first.corners, *second.corners])
    spare = _ROOM.height - both.height / scale - max(plan.height / scale, _TEXT[1])
    split, between = (
        _ROOM.bottom + both.height / scale + spare / 3,
        (_ROOM.width * scale - first.width - second.width) / 4,
    )
    left = min(_ROOM.right - _TEXT[0], _ROOM.left + plan.width / scale + 20)
    figure.place(
        views[0], (_ROOM.left + left) / 2 * scale - plan.centre[0], (split + _ROOM.top) / 2 * scale - plan.centre[1]
    )
    level = (_ROOM.bottom + split) / 2 * scale - both.centre[1]
    figure.place(views[1], _ROOM.left * scale + between - first.left, level)
    figure.place(views[2], _ROOM.right * scale - between - second.right, level)
    return figure, _ROOM._replace(left=left, bottom=split + 1)


def views_for(subject: Subject) -> tuple[Callable[[Subject, float], View], Callable[[Subject, int, float], View]]:
    """Return the two functions that draw this joint, steel or concrete: one for its plan, one for an elevation."""
    return (steel_plan, steel_elevation) if subject.joint.material == "steel" else (concrete_plan, concrete_elevation)


def scales_for(subject: Subject) -> tuple[int, ...]:
    """Return the usual scales for the drawing's units, the largest drawing first."""
    return _INCH_SCALES if subject.say.units == "inch-pound" else _SCALES


def _fitted_views(subject: Subject) -> list[View]:
    """Return the plan and both elevations at the largest usual scale that fits the frame, or an empty list."""
    steel = subject.joint.material == "steel"
    plan, elevation = views_for(subject)
    for scale in scales_for(subject):
        if not steel and not _may_fit(subject, scale):
            continue
        views = [plan(subject, scale)]
        if views[0].extent().width / scale > _ROOM.width - _TEXT[0] - 2:
            continue
        views += [elevation(subject, axis, scale) for axis in (0, 1)]
        top, first, second = (view.extent() for view in views)
        height = bounds([*first.corners, *second.corners]).height + max(top.height, _TEXT[1] * scale)
        if height <= (_ROOM.height - 2) * scale and first.width + second.width <= (_ROOM.width - 4) * scale:
            return views
    return []


def _may_fit(subject: Subject, scale: float) -> bool:
    """Return whether a concrete joint's views could fit the frame at this scale, judged from its sizes alone.

    This saves drawing it at most of the scales that are too large.
    """
    x, y = (
        (subject.lower.size(axis) + STUB * len({beam.side for beam in subject.beams if beam.axis == axis})) / scale
        for axis in (0, 1)
    )
    elevation = (subject.top - subject.soffit + STUB * (2 if subject.upper else 1)) / scale
    return (
        elevation + _LETTERING[0] + max(y + _LETTERING[0], _TEXT[1]) <= _ROOM.height
        and x + y + 2 * _LETTERING[1] <= _ROOM.width
        and x + _LETTERING[1] + _PLAN_DIMENSIONS <= _ROOM.width - _TEXT[0]
    )


def _draw_heading(detail: Detail) -> None:
    """Draw the detail's top line: its title, the facts of the joint, and its result."""
    subject, figure = detail.subject, detail.figure
    say, joint, scale = subject.say, subject.joint, figure.scale
    base, rule = (HEIGHT - 10) * scale, (HEIGHT - _HEAD) * scale
    figure.text(layers.TITLES, 4 * scale, base, figure.title, TITLE)
    facts = [say(word_for(name)) for name in (joint.position, joint.material) if name]
    if joint.frame_type in FRAME_WORDS:
        facts.append(say(FRAME_WORDS[joint.frame_type]))
    if not subject.upper:
        facts.append(say(msg("no column above")))
    if figure.parts:
        facts += [say(msg("scale 1:{scale:g}", scale=scale)), say(msg("dimensions in {unit}", unit=say.unit()))]
    figure.text(
        layers.NOTES,
        56 * scale,
        base,
        shortened(", ".join(facts), HEADING, WIDTH - 72 - width_of(detail.result, HEADING)),
        HEADING,
    )
    figure.text(
        VERDICT_LAYERS.get(detail.verdict, layers.NOTES), (WIDTH - 4) * scale, base, detail.result, HEADING, RIGHT
    )
    figure.line(layers.TITLES, (0.5 * scale, rule), ((WIDTH - 0.5) * scale, rule))


def _draw_checks_table(figure: Figure, room: Box, rows: list[Row], say: Words) -> list[Box]:
    """Draw the table of checks, and return the free boxes beside it and below it.

    A long table is lettered smaller, so that no check is left out.
    """
    room = room._replace(top=room.top - 2)
    if not rows:
        return [room]
    size = min(SMALL, room.height / (len(rows) + 1) / (PITCH + 0.4))
    headers = [say(header) for header in (msg("Check, worst of this type's joints"), msg("Ratio"), msg("Result"))]
    bottom = Table(headers, _TABLE_WIDTHS, size).draw(figure, room.left * figure.scale, room.top * figure.scale, rows)
    right = room.left + sum(_TABLE_WIDTHS)
    return [room._replace(left=right + 3), room._replace(right=right, top=bottom / figure.scale - 4)]
