"""A storey's plan in the model's own coordinates: grids, members, joint marks, and a cloud at each failing joint."""

import math
from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from jointcheck.checks.outcome import Outcome
from jointcheck.joints.axes import centre_offsets, plan_angle
from jointcheck.reports.drawing import layers
from jointcheck.reports.drawing.detail import Details
from jointcheck.reports.drawing.findings import VERDICT_LAYERS, VERDICT_WORDS, failure_notes
from jointcheck.reports.drawing.labels import Ground, nearest
from jointcheck.reports.drawing.lettering import NORMAL, PITCH, SMALL, TITLE, shortened, width_of, wrapped
from jointcheck.reports.drawing.shapes import CENTRE, Box, Circle, Figure, Line, Point, Shape, around, turned

_SCALES = (50, 100, 150, 200, 250, 300, 400, 500, 750, 1000, 2000, 5000)
_INCH_SCALES = (48, 96, 128, 192, 240, 384, 480, 600, 1200, 2400, 4800)
# On paper, in mm.
_MARGIN = 75.0  # for labels and grid bubbles, on both sides together
_ROOM_PER_JOINT = 45.0
_BUBBLE = 4.0
_NOTE_WIDTH, _REMEDY_WIDTH = 36.0, 50.0


class Label(NamedTuple):
    point: Point
    radius: float  # of the column
    failing: bool
    lines: list[tuple[layers.Layer, str]]


class KeyPlans:
    def __init__(self, outcome: Outcome, details: Details, room: tuple[float, float]) -> None:
        """`room` is the paper that a plan may fill."""
        self._say, self._room, self._marks = details.say, room, details.marks
        self._members = _member_outlines(outcome.frame.members)
        self._grids = outcome.model.grids.dropna().drop_duplicates().to_numpy().tolist()
        self._failures = failure_notes(outcome, details.say)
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

    def plan(self, story: str, remedies: dict[str, list[str]] | None = None) -> Figure:
        labels = [self._label(joint, (remedies or {}).get(joint.joint, [])) for joint in self._joints[story]]
        members = Figure()
        members.shapes = [*self._members.get(story, []), *(Circle(layers.MARKS, *own.point, 25) for own in labels)]
        extent = members.extent()
        scales = self._scales(extent, len(labels))
        for scale in scales[:3]:
            figure = self._drawn(story, members, extent, labels, scale)
            if remedies or all(size <= room * scale for size, room in zip(_size(figure), self._room, strict=True)):
                break
        return figure

    def _scales(self, extent: Box, joints: int) -> list[int]:
        """Those at which the members fit, from the one that leaves the joints room enough for their labels."""
        usual = _INCH_SCALES if self._say.units == "inch-pound" else _SCALES
        least = max(
            size / (room - _MARGIN) for size, room in zip((extent.width, extent.height), self._room, strict=True)
        )
        roomy = math.sqrt(extent.width * extent.height / joints) / usual[1] >= _ROOM_PER_JOINT
        return [scale for scale in usual[roomy:] if scale >= least] or [math.ceil(least / 1000) * 1000]

    def _label(self, joint: Any, remedies: list[str]) -> Label:
        mark, say = self._marks[joint.Index], self._say
        lines = [(layers.MARKS, line) for line in wrapped(joint.joint, SMALL, 90, 3)]
        lines.append((layers.MARKS, mark or say("no moment joint")))
        if joint.verdict in ("fail", "incomplete", "provisional"):
            note = self._failures.get(joint.Index) or say(VERDICT_WORDS[joint.verdict])
            lines += [(VERDICT_LAYERS[joint.verdict], line) for line in wrapped(note, SMALL, _NOTE_WIDTH)]
        lines += [(layers.REMEDIES, line) for note in remedies for line in wrapped(note, SMALL, _REMEDY_WIDTH, 8)]
        return Label((joint.x, joint.y), joint.radius, joint.verdict == "fail", lines)

    def _drawn(self, story: str, members: Figure, extent: Box, labels: list[Label], scale: int) -> Figure:
        say, ground = self._say, Ground(24 * scale)
        figure = Figure(scale, say("KEY PLAN {story}", story=story))
        figure.shapes += members.shapes
        for label in labels:
            ground.take(around(*label.point, *[2 * label.radius + (5 if label.failing else 1) * scale] * 2))
        # Failing joints have the first choice of places.
        for label in sorted(labels, key=lambda label: not label.failing):
            _letter(figure, ground, label)
        _grids(figure, ground, self._grids, extent)
        box = figure.extent()
        title = shortened(figure.title, TITLE, 400)
        top = figure.paragraph(layers.TITLES, box.left, box.bottom - 5 * scale, [title], TITLE)
        levels = [joint.z_mm for joint in self._joints[story]]
        facts = say("scale 1:{scale}", scale=scale), say("level {level}", level=say.amount(max(levels)))
        counts = say("{count} of {total} joints fail", count=sum(own.failing for own in labels), total=len(labels))
        figure.paragraph(layers.NOTES, box.left, top, [", ".join([*facts, counts])], NORMAL)
        figure.frame = figure.extent().grown(3 * scale)
        return figure


def _size(figure: Figure) -> tuple[float, float]:
    return figure.extent().width, figure.extent().height


def _letter(figure: Figure, ground: Ground, label: Label) -> None:
    scale = figure.scale
    width, step = (max(width_of(text, SMALL) for _, text in label.lines) + 1) * scale, PITCH * SMALL * scale
    clearance = label.radius + (2.6 if label.failing else 0.6) * scale
    box = ground.find_room(label.point, clearance, width, len(label.lines) * step + scale)
    for index, (layer, text) in enumerate(label.lines):
        figure.text(layer, box.left + scale / 2, box.top - (SMALL + 0.5) * scale - index * step, text, SMALL)
    corner = nearest(box, label.point)
    figure.line(layers.MARKS, nearest(around(*label.point, label.radius, label.radius), corner), corner)
    if label.failing:
        radius = label.radius * 1.2 + 1.4 * scale
        scallops = min(max(round(math.tau * radius / (3.5 * scale)), 8), 16)
        ring = [turned([(radius, 0)], math.tau * index / scallops, *label.point)[0] for index in range(scallops)]
        figure.outline(layers.FAILING, ring, [0.6] * scallops)


def _grids(figure: Figure, ground: Ground, grids: list[list[Any]], extent: Box) -> None:
    """Each line that passes the storey's members, with its bubble at the top or the left, beyond every label."""
    scale, outer = figure.scale, figure.extent().grown(3 * figure.scale)
    for name, *ends in grids:
        angle = math.atan2(ends[3] - ends[1], ends[2] - ends[0])
        angle += math.pi * (math.sin(angle) < math.cos(angle))
        span = _crossing(outer, (ends[0], ends[1]), angle)
        if ends[:2] == ends[2:] or not span or not _crossing(extent.grown(500), (ends[0], ends[1]), angle):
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


def _crossing(box: Box, origin: Point, angle: float) -> tuple[float, float] | None:
    """Where a line enters and leaves the box, measured from its origin."""
    start, end = -math.inf, math.inf
    for axis, heading in enumerate((math.cos(angle), math.sin(angle))):
        if abs(heading) > 1e-9:
            low, high = sorted((edge - origin[axis]) / heading for edge in box[axis::2])
            start, end = max(start, low), min(end, high)
        elif not box[axis] <= origin[axis] <= box[axis + 2]:
            return None
    return (start, end) if start <= end else None


def _member_outlines(members: pd.DataFrame) -> dict[str, list[Shape]]:
    """By storey. A column is drawn at its top, and beams stop at its faces."""
    members = members[members["kind"].isin(["beam", "column"])].dropna(subset=["xi", "yi", "xj", "yj"])
    placed = members[["story", "kind", "shape", "node_i", "node_j", "zi", "zj", "depth", "width"]].fillna(
        {"depth": 0, "width": 0}
    )
    for end, station in (("i", np.zeros(len(members))), ("j", members["length"].to_numpy())):
        placed[[f"x{end}", f"y{end}"]] = (
            members[[f"x{end}", f"y{end}"]].to_numpy() + centre_offsets(members, station)[:, :2]
        )
    rows = list(placed.assign(angle=plan_angle(members)).itertuples())
    columns = {(own.node_j if own.zj > own.zi else own.node_i): own for own in rows if own.kind == "column"}
    outlines: dict[str, list[Shape]] = {}
    for member in rows:
        outlines.setdefault(member.story, []).extend(
            _beam(member, columns) if member.kind == "beam" else _column(member)
        )
    return outlines


def _column(member: Any) -> Iterator[Shape]:
    x, y = (member.xj, member.yj) if member.zj > member.zi else (member.xi, member.yi)
    corners = turned(around(0, 0, member.depth, member.width).corners, member.angle, x, y)
    if member.shape in ("circle", "pipe") and member.depth:
        yield Circle(layers.COLUMNS, x, y, member.depth / 2)
    elif member.shape == "i":
        yield Line(layers.COLUMNS, turned([(-member.depth / 2, 0), (member.depth / 2, 0)], member.angle, x, y))
        yield from (Line(layers.COLUMNS, flange) for flange in (corners[1:3], corners[::3]))
    elif member.depth:
        yield Line(layers.COLUMNS, corners, closed=True)


def _beam(member: Any, columns: dict[str, Any]) -> Iterator[Shape]:
    dx, dy = member.xj - member.xi, member.yj - member.yi
    angle, length = math.atan2(dy, dx), math.hypot(dx, dy)
    start, end = (_inside(columns.get(node), angle) for node in (member.node_i, member.node_j))
    if length > start + end:
        box = Box(start, -member.width / 2, length - end, member.width / 2)
        yield Line(layers.BEAMS, turned(box.corners, angle, member.xi, member.yi), closed=True)


def _inside(column: Any, angle: float) -> float:
    """How much of a beam at this angle lies in the column."""
    span = _crossing(around(0, 0, column.depth, column.width), (0, 0), angle - column.angle) if column else None
    return span[1] if span else 0
