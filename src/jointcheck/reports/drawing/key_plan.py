"""A storey's plan in the model's own coordinates: grids, members, joint marks, and a cloud at each failing joint."""

import math
from collections import Counter
from typing import Any, NamedTuple

import numpy as np

from jointcheck.checks.outcome import Outcome
from jointcheck.messages import msg
from jointcheck.reports.common.ratios import ratio_text
from jointcheck.reports.drawing import layers
from jointcheck.reports.drawing.changes import Changes
from jointcheck.reports.drawing.detail import Details
from jointcheck.reports.drawing.findings import (
    DO_NOT_FIT,
    VERDICT_LAYERS,
    VERDICT_WORDS,
    failure_notes,
    limits_where_unknown,
    obstructed_joints,
    strength_layer,
)
from jointcheck.reports.drawing.labels import Ground, nearest
from jointcheck.reports.drawing.lettering import NORMAL, PITCH, SMALL, TITLE, shortened, width_of, wrapped
from jointcheck.reports.drawing.plan_members import member_outlines
from jointcheck.reports.drawing.shapes import (
    CENTRE,
    Box,
    Circle,
    Figure,
    Line,
    Point,
    around,
    bounds,
    crossing,
    diamond,
    turned,
)

_SCALES = (50, 100, 150, 200, 250, 300, 400, 500, 750, 1000, 2000, 5000)
_INCH_SCALES = (48, 96, 128, 192, 240, 384, 480, 600, 1200, 2400, 4800)
# On paper, in mm.
_MARGIN = 75.0  # for labels and grid bubbles, on both sides together

_BUBBLE, _DOT = 4.0, 1.8
_NOTE_WIDTH, _REMEDY_WIDTH = 36.0, 50.0
_SPREAD = 3  # labels lie beside their joints where a plan has this many times their area


class Label(NamedTuple):
    """The text and symbols that mark one joint on a key plan."""

    point: Point
    radius: float  # of the column
    failing: bool
    lines: list[tuple[layers.Layer, str]]
    strength: layers.Layer | None  # by its ratio
    settled: bool  # it passes or fails
    too_small: bool

    @property
    def size(self) -> tuple[float, float]:
        """The width and height of the label's text, on paper."""
        return max(width_of(text, SMALL) for _, text in self.lines) + 1, len(self.lines) * PITCH * SMALL + 1


class KeyPlans:
    """Draws the key plan of each storey."""

    def __init__(self, outcome: Outcome, details: Details, room: tuple[float, float]) -> None:
        """Collect the members, grids and results. `room` is the width and height of paper that a plan may fill."""
        self._say, self._room, self._marks = details.say, room, details.marks
        self._members = member_outlines(outcome.frame.members)
        self._draw_grids = outcome.model.grids.dropna().drop_duplicates().to_numpy().tolist()
        self._failures = failure_notes(outcome, details.say)
        self._limits = limits_where_unknown(outcome)
        self._obstructed = obstructed_joints(outcome)
        frame = outcome.frame
        joints = outcome.joints.assign(
            x=frame.joints["x"].to_numpy() + np.nan_to_num(frame.joints["centre_x"]),
            y=frame.joints["y"].to_numpy() + np.nan_to_num(frame.joints["centre_y"]),
            radius=np.nan_to_num(np.fmax(frame.lower["depth"], frame.lower["width"]) / 2, nan=150),
        ).reset_index(drop=True)
        self._joints: dict[str, list[Any]] = {}
        for joint in joints.sort_values("z_mm", kind="stable").itertuples():
            self._joints.setdefault(joint.story, []).append(joint)
        self.stories = list(self._joints)

    def plan(self, story: str, changes: Changes | None = None) -> Figure:
        """Draw one storey's key plan. With `changes` it is a markup, which also shows the remedies and their table."""
        joints = self._joints[story]
        labels = [self._label(joint, changes.lines_at(joint.joint) if changes else []) for joint in joints]
        members = Figure()
        members.shapes = [*self._members.get(story, []), *(Circle(layers.MARKS, *label.point, 25) for label in labels)]
        extent = members.extent()
        for scale in self._scales_to_try(extent, labels):
            figure = self._draw_at_scale(story, members, extent, labels, scale)
            box = figure.extent()
            if changes or (box.width <= self._room[0] * scale and box.height <= self._room[1] * scale):
                break
        if changes:
            changes.tabulate(figure, box.right + 5 * scale, box.top, [joint.joint for joint in joints])
        figure.frame = figure.extent().grown(3 * scale)
        return figure

    def _scales_to_try(self, extent: Box, labels: list[Label]) -> list[int]:
        """Return the scales at which the members fit on a sheet, or a larger drawing's if the labels need the room."""
        usual = _INCH_SCALES if self._say.units == "inch-pound" else _SCALES
        needed = _SPREAD * sum(math.prod(label.size) for label in labels)
        uncrowded = [scale for scale in usual if extent.width * extent.height >= needed * scale**2] or [usual[0]]
        if needed > math.prod(self._room):
            return uncrowded[-1:]
        sizes = extent.width, extent.height
        least = max(size / (room - _MARGIN) for size, room in zip(sizes, self._room, strict=True))
        fitting = [scale for scale in usual[len(uncrowded) > 1 :] if scale >= least]
        return fitting[:2] or [math.ceil(least / 1000) * 1000]

    def _label(self, joint: Any, remedies: list[str]) -> Label:
        """Return a joint's label: its name, type mark, ratio, verdict, limits and remedies."""
        mark, say = self._marks[joint.Index], self._say
        lines = [(layers.MARKS, line) for line in wrapped(joint.joint, SMALL, 90, 3)]
        ratio, failing = joint.strength_ratio, joint.verdict == "fail"
        lines.append((layers.MARKS, f"{mark}  {ratio_text(ratio)}".strip() or say(msg("no moment joint"))))
        if joint.verdict in ("fail", "incomplete", "provisional"):
            note = self._failures.get(joint.Index) or say(VERDICT_WORDS[joint.verdict])
            lines += [(VERDICT_LAYERS[joint.verdict], line) for line in wrapped(note, SMALL, _NOTE_WIDTH)]
        lines += self._limit_lines(self._limits.get(joint.Index, []))
        if joint.Index in self._obstructed:
            lines.append((layers.CLEARANCES, say(DO_NOT_FIT)))
        lines += [(layers.REMEDIES, line) for note in remedies for line in wrapped(note, SMALL, _REMEDY_WIDTH, 8)]
        too_small = any(limit.column_for_usual_steel for limit in self._limits.get(joint.Index, []))
        settled = failing or joint.verdict == "pass"
        return Label((joint.x, joint.y), joint.radius, failing, lines, strength_layer(ratio), settled, too_small)

    def _limit_lines(self, limits: list[Any]) -> list[tuple[layers.Layer, str]]:
        """Return a label's lines of the most beam steel in each direction, and of any larger column that is needed."""
        say = self._say
        lines = [
            f"{limit.direction} {say.number(limit.most_steel_mm2, 'area')} ({limit.most_steel_percent:.2f}%)"
            for limit in limits
        ]
        if small := [limit for limit in limits if limit.column_for_usual_steel]:
            size = max(small, key=lambda limit: limit.usual_ratio).column_for_usual_steel
            lines += wrapped(say(msg("Needs {size}", size=size)), SMALL, _NOTE_WIDTH)
        return [(layers.LIMITS, line) for line in lines]

    def _draw_at_scale(self, story: str, members: Figure, extent: Box, labels: list[Label], scale: int) -> Figure:
        """Draw a storey's members, labels, grids and title at one scale."""
        say, ground = self._say, Ground(24 * scale)
        ground.avoid([bounds(shape.points) for shape in members.shapes if isinstance(shape, Line)])
        figure = Figure(scale, say(msg("KEY PLAN {story}", story=story)))
        figure.shapes += members.shapes
        for label in labels:
            ground.take(around(*label.point, *[2 * label.radius + (5 if label.failing else 1) * scale] * 2))
        # Failing joints have the first choice of places.
        for label in sorted(labels, key=lambda label: not label.failing):
            _draw_label(figure, ground, label)
        _draw_grids(figure, ground, self._draw_grids, extent)
        box = figure.extent()
        title = shortened(figure.title, TITLE, 400)
        top = figure.paragraph(layers.TITLES, box.left, box.bottom - 5 * scale, [title], TITLE)
        level = say.amount(self._joints[story][-1].z_mm)
        facts = say(msg("scale 1:{scale:g}", scale=scale)), say(msg("level {level}", level=level))
        verdicts = Counter(joint.verdict for joint in self._joints[story])
        counts = [f"{say(word)}: {verdicts[verdict]}" for verdict, word in VERDICT_WORDS.items() if verdicts[verdict]]
        figure.paragraph(layers.NOTES, box.left, top, [", ".join(facts), ", ".join(counts)], NORMAL)
        return figure


def _draw_label(figure: Figure, ground: Ground, label: Label) -> None:
    """Draw a joint's label in the nearest free place, with its leader line and the symbols of its result."""
    scale = figure.scale
    (width, height), step = label.size, PITCH * SMALL * scale
    clearance = label.radius + (2.6 if label.failing else 0.6) * scale
    box = ground.find_room(label.point, clearance, width * scale, height * scale)
    for index, (layer, text) in enumerate(label.lines):
        figure.text(layer, box.left + scale / 2, box.top - (SMALL + 0.5) * scale - index * step, text, SMALL)
    corner = nearest(box, label.point)
    figure.line(layers.MARKS, nearest(around(*label.point, label.radius, label.radius), corner), corner)
    if label.too_small:
        figure.outline(layers.TOO_SMALL, diamond(label.point, label.radius * 1.5 + scale))
    if label.strength:
        figure.circle(label.strength, *label.point, _DOT * scale, filled=label.settled)
    if label.failing:
        figure.cloud(layers.FAILING, label.point, label.radius * 1.3 + 1.4 * scale)


def _draw_grids(figure: Figure, ground: Ground, grids: list[list[Any]], extent: Box) -> None:
    """Draw each grid line that passes the storey's members, with its bubble at the top or left, beyond every label."""
    scale, outer = figure.scale, figure.extent().grown(3 * figure.scale)
    for name, *ends in grids:
        angle = math.atan2(ends[3] - ends[1], ends[2] - ends[0])
        angle += math.pi * (math.sin(angle) < math.cos(angle))
        span = crossing(outer, (ends[0], ends[1]), angle)
        if ends[:2] == ends[2:] or not span or not crossing(extent.grown(500), (ends[0], ends[1]), angle):
            continue
        label = shortened(name, NORMAL, 20)
        radius = max(_BUBBLE, width_of(label, NORMAL) / 2 + 1) * scale
        along = span[1] + radius
        while not ground.is_free(box := around(*turned([(along, 0)], angle, *ends[:2])[0], 2 * radius, 2 * radius)):
            along += radius / 2
        figure.line(layers.GRIDS, *turned([(span[0], 0), (along - radius, 0)], angle, *ends[:2]))
        if label:
            ground.take(box)
            figure.circle(layers.GRID_LABELS, *box.centre, radius)
            figure.text(layers.GRID_LABELS, box.centre[0], box.centre[1] - NORMAL * scale / 2, label, NORMAL, CENTRE)
