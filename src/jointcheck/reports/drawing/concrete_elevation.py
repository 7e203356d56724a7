"""A concrete joint in elevation."""

import math
from collections.abc import Callable
from functools import partial
from itertools import pairwise

from jointcheck.messages import msg
from jointcheck.placement.bars import STUB
from jointcheck.placement.hoops import FIRST_HOOP
from jointcheck.placement.joints import TOKEN_SPACING, cage_of, known
from jointcheck.placement.placing import Placement
from jointcheck.placement.runs import Run
from jointcheck.rebar.bars import ASSUMED_COVER
from jointcheck.reports.drawing import layers
from jointcheck.reports.drawing import reinforcement as r
from jointcheck.reports.drawing.outlines import begin_elevation, behind, in_elevation, section_name
from jointcheck.reports.drawing.shapes import Box, rounded
from jointcheck.reports.drawing.subject import DIRECTIONS, Beam, Subject
from jointcheck.reports.drawing.u_shell import shell_in_elevation
from jointcheck.reports.drawing.view import ABOVE, BELOW, BESIDE, View
from jointcheck.sections.hooks import bend_radius

_THINNED = 0.8  # so that tails which touch can be told apart
_LENGTHS = {"hook": "ldh", "straight": "ld", "headed": "ldt"}

Across = Callable[[float, float], float]  # from the joint's u and v to the elevation's x


def concrete_elevation(subject: Subject, axis: int, scale: float) -> View:
    """Draw a concrete joint in elevation along X (axis 0) or Y (axis 1), with its bars, call-outs and dimensions."""
    view, seen = begin_elevation(subject, axis, scale)
    beams, placement, sign = in_elevation(seen, axis), subject.placement, 1 if seen is subject else -1
    assert placement
    of_u, of_v = (sign * point[axis] for point in subject.on_page((1, 0), (0, 1)))

    def across(u: float, v: float) -> float:
        """Return the elevation's x for a point at u, v in the joint's axes."""
        return u * of_u + v * of_v

    for beam in behind(seen, axis):
        view.outline(
            layers.BEYOND, Box(beam.offset - beam.web / 2, beam.soffit, beam.offset + beam.web / 2, beam.top).corners
        )
    _draw_column_faces(view, seen, axis, beams)
    _draw_joint_hoops(view, seen, axis, placement)
    _draw_column_bars(view, seen, placement, across)
    _draw_column_end(view, axis, r.ColumnCallouts(seen.lower), seen.soffit, -1, seen.hoop_zones[0])
    if seen.upper:
        _draw_column_end(view, axis, r.ColumnCallouts(seen.upper), seen.top, 1, seen.hoop_zones[1])
    for beam in beams:
        _draw_beam(view, seen, beam)
    for run in sorted(placement.runs, key=lambda run: seen.beams[run.beam].axis != axis):
        (_draw_bars_along if seen.beams[run.beam].axis == axis else _draw_bars_across)(view, seen, run, across)
    for beam in beams:
        _call_out_bars(view, seen, beam, placement)
    _dimension_anchorage(view, seen, axis)
    shell_in_elevation(view, seen, beams, STUB)
    return view.finish()


def _draw_column_faces(view: View, subject: Subject, axis: int, beams: list[Beam]) -> None:
    """Draw the column's faces within the joint, where no beam covers them, and the ledges at its top."""
    half = subject.lower.size(axis) / 2
    for side in (-1, 1):
        levels = [level for beam in beams if beam.side == side for level in (beam.soffit, beam.top)]
        levels = [subject.soffit, *levels, subject.top]
        for low, high in zip(levels[::2], levels[1::2], strict=True):
            if high > low:
                view.line(layers.OUTLINE, (side * half, low), (side * half, high))
        inner = subject.upper.size(axis) / 2 if subject.upper else 0
        if inner != half:
            view.line(layers.OUTLINE, (side * half, subject.top), (side * inner, subject.top))


def _draw_joint_hoops(view: View, subject: Subject, axis: int, placement: Placement) -> None:
    """Draw the hoops within the joint, and their call-out."""
    column, levels = r.ColumnCallouts(subject.lower), placement.hoop_levels
    half = subject.lower.size(axis) / 2 - placement.joint.cage.cover
    _draw_hoops(view, column, True, half, levels)
    text = view.say(msg("Joint hoops {hoops}", hoops=column.hoop_text(True, view.say)))
    level = levels[len(levels) // 2] if levels else subject.soffit
    view.call_out((half, level), *r.lettered(text, column.hoops(joint=True) is not None, view.say))


def _draw_hoops(view: View, column: r.ColumnCallouts, joint: bool, half: float, levels: list[float]) -> None:
    """Draw a hoop at each level, or a spiral through the levels. `half` is half the width of a hoop."""
    layer = r.layer_for(column.hoops(joint) is not None, layers.HOOPS)
    if column.bars.spiral and len(levels) > 1:
        turns = [point for low, high in pairwise(levels) for point in ((-half, low), (half, (low + high) / 2))]
        view.line(layer, *turns, (-half, levels[-1]))
        return
    for level in levels:
        view.line(layer, (-half, level), (half, level))


def _draw_column_end(view: View, axis: int, column: r.ColumnCallouts, face: float, sign: int, lo: float) -> None:
    """Draw a short length of the column above (`sign` 1) or below (-1), with its hoops, call-outs and width."""
    say, half, end = view.say, column.column.size(axis) / 2, face + sign * STUB
    view.stub(((-half, face), (half, face)), ((-half, end), (half, end)))
    view.measure(ABOVE if sign > 0 else BELOW, (-half, end), (half, end))
    ties, zone, cover = column.hoops(joint=False), column.bars.hoop_zone, known(column.bars.cover, ASSUMED_COVER)
    spacing, reach = ties.spacing if ties else TOKEN_SPACING, min(known(zone, math.inf), STUB - 30)
    levels = [face + sign * (FIRST_HOOP + n * spacing) for n in range(max(int((reach - FIRST_HOOP) // spacing), 0) + 1)]
    _draw_hoops(view, column, False, half - cover, levels)
    text = say(msg("Hoops {hoops}", hoops=column.hoop_text(False, say)))
    if ties and math.isinf(zone):
        text += ", " + say(msg("over the full height"))
    elif ties:
        text += ", " + (say(msg("over {length}", length=say.amount(zone))) if zone > 0 else say(msg("zone not known")))
    text, layer = r.lettered(text, ties is not None, say)
    text += f", lo = {say.number(lo)}" if lo > 0 else ""
    view.call_out((half - cover, levels[len(levels) // 2]), text, layer, sign)
    text = f"{section_name(column.column.member)}: {column.bar_text(say)}"
    bar = half - known(column.bars.edge, 1.5 * ASSUMED_COVER)
    view.call_out((bar, end - sign * 40), *r.lettered(text, column.detailed, say), sign)


def _draw_column_bars(view: View, subject: Subject, placement: Placement, across: Across) -> None:
    """Draw the column bars.

    The bars from below run straight through the joint. The bars above either continue them, or start at its soffit.
    """
    joint, below, end = placement.joint, r.ColumnCallouts(subject.lower), subject.top - placement.joint.cage.cover
    lower, carried = sorted({round(across(u, v)) for u, v, _ in joint.cage.bars()}), set()
    if subject.upper:
        member, detailed = subject.upper.member, r.ColumnCallouts(subject.upper).detailed
        cage = cage_of(member.bars, member.depth, member.width, subject.upper.round, joint=False)
        cos, sin = math.cos(member.turn), math.sin(member.turn)
        starters = {round(across(*starter[:2])) for starter in joint.starters}
        for x in sorted({round(across(u * cos - v * sin, u * sin + v * cos)) for u, v, _ in cage.bars()}):
            start = min(lower, key=lambda lower_x: abs(lower_x - x))
            if abs(start - x) > cage.bar or x in starters:
                layer = r.layer_for(detailed, layers.STARTER_BARS)
                view.line(layer, (x, subject.soffit), (x, subject.top))
            if abs(start - x) > cage.bar:
                start = x
            carried.add(start)
            crank = [(x, subject.top + 6 * abs(start - x))] if start != x else []
            view.line(r.layer_for(detailed, layers.COLUMN_BARS), (start, subject.top), *crank, (x, subject.top + STUB))
    for x in lower:
        top = subject.top if x in carried else end
        view.line(r.layer_for(below.detailed, layers.COLUMN_BARS), (x, subject.soffit - STUB), (x, top))
    if lower[-1] not in carried:
        view.call_out(
            (lower[-1], end), view.say(msg("Column bars end here: anchorage by the engineer")), layers.UNPROVEN
        )


def _draw_beam(view: View, subject: Subject, beam: Beam) -> None:
    """Draw a short length of a beam, with its depth, its stirrups and their call-out."""
    say, bars, half = view.say, r.bars_of(beam), subject.lower.size(beam.axis) / 2
    face, end = beam.side * half, beam.side * (half + STUB)
    view.stub(((face, beam.soffit), (face, beam.top)), ((end, beam.soffit), (end, beam.top)))
    view.measure(BESIDE, (min(end, -half), beam.soffit), (min(end, -half), beam.top))
    cover, spacing = known(bars.cover, ASSUMED_COVER), bars.stirrups.spacing if bars.stirrups else TOKEN_SPACING
    places = [face + beam.side * (FIRST_HOOP + n * spacing) for n in range(int((STUB - 80) // spacing) + 1)]
    for x in places:
        view.line(r.layer_for(bool(bars.stirrups), layers.HOOPS), (x, beam.soffit + cover), (x, beam.top - cover))
    text = say(msg("Stirrups {hoops}", hoops=bars.stirrups or say(msg("not known"))))
    if bars.joint_stirrups:
        text += ", " + say(msg("{hoops} through the joint", hoops=bars.joint_stirrups))
    level = beam.soffit + (beam.top - beam.soffit) * (0.36 if beam.side > 0 else 0.3)
    text = _with_side_named(
        subject, beam, text, lambda other: (r.bars_of(other).stirrups, r.bars_of(other).joint_stirrups)
    )
    view.call_out((max(places), level), *r.lettered(text, bool(bars.stirrups), say))


def _with_side_named(subject: Subject, beam: Beam, text: str, compared: Callable[[Beam], object]) -> str:
    """Return a call-out's text, with "Left" or "Right" before it if the two beams differ in what is `compared`."""
    if all(compared(other) == compared(beam) for other in in_elevation(subject, beam.axis)):
        return text
    return subject.say(msg("Right: {text}", text=text) if beam.side > 0 else msg("Left: {text}", text=text))


def _draw_bars_along(view: View, subject: Subject, run: Run, across: Across) -> None:
    """Draw a layer of beam bars seen from the side, with its hook or head. A skew beam is shown as if square."""
    beam, db = subject.beams[run.beam], run.diameter
    layer, width = (layers.BEAM_BARS, _THINNED * db) if r.is_detailed(beam) else (layers.ASSUMED, 0)
    start, end = beam.side * (subject.lower.size(beam.axis) / 2 + STUB), beam.side * run.side * run.end
    if run.hooked:
        points, bulges = rounded([(start, run.level), (end, run.level), (end, run.profile.tip)], bend_radius(db))
        view.line(layer, *points, bulges=bulges, width=width)
        return
    view.line(layer, (start, run.level), (-start if run.anchorage == "through" else end, run.level), width=width)
    if run.anchorage == "headed":
        view.line(layer, (end, run.level - 1.2 * db), (end, run.level + 1.2 * db), width=db / 2)


def _draw_bars_across(view: View, subject: Subject, run: Run, across: Across) -> None:
    """Draw a layer of beam bars that crosses the page, as dots cut at the column's centre."""
    for place in run.places if r.is_detailed(subject.beams[run.beam]) else ():
        view.circle(layers.CROSSING_BARS, across(*run.point(0, place)), run.level, run.diameter / 2, filled=True)


def _call_out_bars(view: View, subject: Subject, beam: Beam, placement: Placement) -> None:
    """Add the call-outs of a beam's top bars and bottom bars."""
    say, half = view.say, subject.lower.size(beam.axis) / 2
    for run in placement.runs:
        if run.rank == 0 and any(subject.beams[beam_index] is beam for beam_index in run.layers):
            bars = partial(r.beam_bar_text, bottom=run.bottom, say=say)
            text = say(msg("Bottom {bars}", bars=bars(beam)) if run.bottom else msg("Top {bars}", bars=bars(beam)))
            text, lettering = r.lettered(text, r.is_detailed(beam), say)
            x = beam.side * (half + (STUB - 60 if beam.side > 0 else 25))
            view.call_out((x, run.level), _with_side_named(subject, beam, text, bars), lettering)


def _dimension_anchorage(view: View, subject: Subject, axis: int) -> None:
    """Dimension the required and available anchorage lengths of the bars that govern the hook check."""
    number, bottom = subject.records.hooked_end(subject.rows[0], DIRECTIONS[axis])
    for beam in subject.beams:
        if beam.member.number != number or beam.through[bottom]:
            continue
        face, level = beam.side * subject.hc[axis] / 2, beam.soffit if bottom else beam.top
        length_name = _LENGTHS[r.bars_of(beam).anchorage]
        required = view.say(msg("{symbol} req.", symbol=length_name))
        for symbol, name in (("l_req", required), ("l_avail", view.say(msg("{symbol} avail.", symbol=length_name)))):
            if (length := subject.value("hook_length", axis, symbol)) > 0:
                view.measure(BELOW if bottom else ABOVE, (face, level), (face - beam.side * length, level), name)
