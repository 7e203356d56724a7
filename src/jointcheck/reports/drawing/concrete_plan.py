"""The plan section of a concrete joint."""

import math
from functools import lru_cache
from itertools import pairwise

from jointcheck.messages import msg
from jointcheck.placement.bars import STUB, tie_bars
from jointcheck.placement.members import Cage
from jointcheck.placement.passage import to_face as past_column
from jointcheck.placement.placing import Placement
from jointcheck.reports.drawing import layers
from jointcheck.reports.drawing import reinforcement as r
from jointcheck.reports.drawing.outlines import beam_name, in_elevation, measure_plan, section_name, to_face
from jointcheck.reports.drawing.sections import draw_tie
from jointcheck.reports.drawing.shapes import Figure, Point, Shape, around, turned
from jointcheck.reports.drawing.subject import DIRECTIONS, Beam, Column, Subject
from jointcheck.reports.drawing.u_shell import shell_in_plan
from jointcheck.reports.drawing.view import ABOVE, BESIDE, View


def concrete_plan(subject: Subject, scale: float) -> View:
    """Draw a concrete joint in plan, with its bars, hoops, joint area, call-outs and dimensions."""
    say, lower, upper, placement = subject.say, subject.lower, subject.upper, subject.placement
    assert placement
    view = View(scale, say(msg("PLAN")), say)
    _draw_joint_area(view, subject)
    for beam in subject.beams:
        _draw_beam(view, subject, beam, past_column(placement.joint.cage, beam.angle - lower.angle) + STUB)
    _draw_top_bars(view, subject, placement)
    _draw_column(view, lower, layers.OUTLINE)
    if upper and _footprint(upper) != _footprint(lower):
        corner = _draw_column(view, upper, layers.BEYOND)
        view.call_out(corner, say(msg("Column above: {name}", name=section_name(upper.member))))
    _draw_hoops(view, subject, placement)
    _draw_column_bars(view, subject, placement)
    shell_in_plan(view, subject, STUB)
    measure_plan(view, subject)
    return view.finish()


def _footprint(column: Column) -> tuple[object, ...]:
    """Return a key that is equal for two columns that look the same in plan."""
    return column.round, column.size(0), column.size(1), round(math.sin(2 * column.angle), 2)


def _draw_column(view: View, column: Column, layer: layers.Layer) -> Point:
    """Draw the column's outline, and return a point at its lower right for a call-out."""
    if column.round:
        view.circle(layer, 0, 0, column.size(0) / 2)
        return turned([(column.size(0) / 2, 0)], -math.pi / 4)[0]
    corners = turned(around(0, 0, column.member.depth, column.member.width).corners, column.angle)
    view.outline(layer, corners)
    return max(corners, key=lambda corner: corner[0] - corner[1])


def _draw_joint_area(view: View, subject: Subject) -> None:
    """Hatch the smaller of the two directions' joint areas Aj, and call out both."""
    sizes = {axis: [subject.value("joint_shear", axis, name) for name in ("Aj", "bj", "hc")] for axis in (0, 1)}
    beam_axes = {beam.axis for beam in subject.beams}
    sizes = {axis: values for axis, values in sizes.items() if values[0] > 0 and axis in beam_axes}
    if not sizes:
        return
    axis, say = min(sizes, key=lambda axis: sizes[axis][0]), subject.say
    _, bj, hc = sizes[axis]
    slack = max(subject.hc[1 - axis] - bj, 0) / 2
    offset = max((beam.offset for beam in subject.beams if beam.axis == axis), key=abs)
    centre = min(max(offset, -slack), slack)
    box = around(centre, 0, bj, hc) if axis else around(0, centre, hc, bj)
    view.hatch(layers.JOINT_AREA, box)
    view.measure(ABOVE if axis else BESIDE, (box.left, box.top), box.corners[2 if axis else 0], "bj")
    texts = [
        f"Aj {DIRECTIONS[direction]} = {say.number(width)} × {say.number(depth)}"
        for direction, (_, width, depth) in sizes.items()
    ]
    hatched = msg("hatched, on the equal square") if subject.lower.round else msg("hatched")
    texts[list(sizes).index(axis)] += f" ({say(hatched)})"
    view.call_out((box.right - 15, box.bottom + box.height * 0.12), ", ".join(texts))


def _draw_beam(view: View, subject: Subject, beam: Beam, reach: float) -> None:
    """Draw a beam's outline from the column's face to `reach` from its centre, and call out its name."""
    column, half = subject.lower, beam.web / 2
    back = 0 if any(beam.through) else -column.size(beam.axis) / 2
    starts = [(crossing[1] if (crossing := to_face(column, beam, side)) else back, side) for side in (-half, half)]
    near, far = beam.at(*starts), beam.at((reach, -half), (reach, half))
    view.stub((near[0], near[1]), (far[0], far[1]))
    if back and any(start == back for start, _ in starts):
        view.line(layers.OUTLINE, *beam.at((back, -half), (back, half)))
    name = beam_name(beam, view.say)
    if not any(beam is shown for shown in in_elevation(subject, beam.axis)):
        name += ", " + " / ".join(r.beam_bar_text(beam, bottom, view.say) for bottom in (0, 1))
    view.call_out(max(beam.at(*((reach - STUB / 3, side) for side in (-half, half))), key=_towards_callouts), name)


def _towards_callouts(point: Point) -> float:
    """Return a sort key that is greatest for the point nearest to the call-outs, which are on the right."""
    return point[0] + point[1] / 100


def _draw_top_bars(view: View, subject: Subject, placement: Placement) -> None:
    """Draw the outer top layer of each direction at its true width, the lower one first.

    A dot is a hook's tail, going down.
    """
    shown = [bar for bar in placement.beam_bars if not (placement.runs[bar.run].rank or placement.runs[bar.run].bottom)]
    highest = max(placement.runs[bar.run].level for bar in shown)
    for bar in sorted(shown, key=lambda bar: placement.runs[bar.run].level):
        run, points = placement.runs[bar.run], subject.on_page(*_straightened(bar.corners))
        if not r.is_detailed(subject.beams[run.beam]):
            view.line(layers.ASSUMED, *points)
            continue
        layer = layers.BEAM_BARS if run.level == highest else layers.CROSSING_BARS
        view.line(layer, *points, width=bar.diameter)
        if run.hooked:
            view.circle(layers.HOOK_TAILS, *points[-1], bar.diameter / 2, filled=True)


def _straightened(corners: tuple[tuple[float, float, float], ...]) -> list[Point]:
    """Return a bar's corners in plan, without those at which it does not turn in plan."""
    points = [corners[0][:2]]
    for (u, v, _), (next_u, next_v, _) in pairwise(corners[1:]):
        if abs((u - points[-1][0]) * (next_v - v) - (v - points[-1][1]) * (next_u - u)) > 1:
            points.append((u, v))
    return [*points, corners[-1][:2]]


def _draw_column_bars(view: View, subject: Subject, placement: Placement) -> None:
    """Draw the lower column's bars and any starter bars of the column above, with their call-outs."""
    cage, bars = r.ColumnCallouts(subject.lower), placement.joint.cage.bars()
    on_page = subject.on_page(*bars)
    for point, (*_, size) in zip(on_page, bars, strict=True):
        view.circle(r.layer_for(cage.detailed, layers.COLUMN_BARS), *point, size / 2, filled=cage.detailed)
    text = f"{section_name(subject.lower.member)}: {cage.bar_text(view.say)}"
    view.call_out(max(on_page, key=sum), *r.lettered(text, cage.detailed, view.say))
    if starters := subject.on_page(*placement.joint.starters):
        for point, (*_, size) in zip(starters, placement.joint.starters, strict=True):
            view.circle(layers.STARTER_BARS, *point, size / 2)
        lowest = max(starters, key=lambda point: point[0] - point[1] / 2)
        view.call_out(lowest, view.say(msg("Starter bars of the column above")))


@lru_cache(maxsize=256)
def _tie_shapes(cage: Cage, angle: float, layer: layers.Layer) -> tuple[Shape, ...]:
    """Return the shapes of a cage's hoops and crossties. They are kept, because many joint types share a column."""
    figure = Figure()
    for tie in tie_bars(cage, 0):
        draw_tie(figure, layer, tie, turned((corner[:2] for corner in tie.corners), angle))
    return tuple(figure.shapes)


def _draw_hoops(view: View, subject: Subject, placement: Placement) -> None:
    """Draw the joint's hoops and crossties, and their call-out."""
    callouts, cage = r.ColumnCallouts(subject.lower), placement.joint.cage
    detailed = callouts.hoops(joint=True) is not None
    view.shapes += _tie_shapes(cage, subject.lower.angle, r.layer_for(detailed, layers.HOOPS))
    right, top = (cage.core(axis) + cage.hoop / 2 for axis in ((0, 1) if subject.lower.lengthwise(0) else (1, 0)))
    pointer = turned([(right, 0)], math.pi / 9)[0] if cage.ring else (right, top * 0.76)
    text = view.say(msg("Joint hoops {hoops}", hoops=callouts.hoop_text(True, view.say)))
    view.call_out(pointer, *r.lettered(text, detailed, view.say))
