"""The plan and elevations of a steel moment joint."""

import math

from jointcheck.calculation.basis import DETAILED
from jointcheck.messages import msg
from jointcheck.placement.joints import known
from jointcheck.reports.drawing import layers
from jointcheck.reports.drawing.lettering import Words
from jointcheck.reports.drawing.outlines import (
    begin_elevation,
    behind,
    face_of,
    in_elevation,
    measure_plan,
    section_name,
)
from jointcheck.reports.drawing.reinforcement import lettered
from jointcheck.reports.drawing.shapes import Box, Point, around, turned
from jointcheck.reports.drawing.subject import Beam, Column, Subject
from jointcheck.reports.drawing.view import ABOVE, BELOW, BESIDE, View

_PAST_HINGE = 120.0
_COLUMN_STUB = 350.0


def _drawn_length(beam: Beam) -> float:
    """Return the length of a steel beam to draw: a little past its hinge and any flange cut."""
    connection = beam.connection
    return max(known(connection.sh, 0), connection.rbs_a + connection.rbs_b, 200) + _PAST_HINGE


def _plate_thicknesses(subject: Subject) -> tuple[float, float]:
    """Return the thickness of the doublers and of the continuity plates. They are drawn only on an I column."""
    if subject.lower.member.shape != "i":
        return 0, 0
    return known(subject.plates.doubler, 0), known(subject.plates.continuity_plates, 0)


def steel_plan(subject: Subject, scale: float) -> View:
    """Draw a steel joint in plan, with its column, plates, beam flanges, call-outs and dimensions."""
    view = View(scale, subject.say(msg("PLAN")), subject.say)
    _draw_column_section(view, subject.lower)
    _draw_plates_in_plan(view, subject)
    for beam in subject.beams:
        _draw_flange(view, subject, beam)
    measure_plan(view, subject)
    return view.finish()


def _draw_column_section(view: View, column: Column) -> None:
    member = column.member
    x, y, tf, tw = member.depth / 2, member.width / 2, member.flange_thickness, member.web_thickness
    if column.round:
        for radius in (x, x - tw):
            view.circle(layers.STEEL, 0, 0, radius)
        view.call_out(turned([(x, 0)], math.pi / 4)[0], section_name(member))
        return
    for side in (-1, 1):
        view.line(layers.STEEL, *turned([(side * (x - tf / 2), -y), (side * (x - tf / 2), y)], column.angle), width=tf)
    for level in (0,) if member.shape == "i" else (tw / 2 - y, y - tw / 2):
        view.line(layers.STEEL, *turned([(tf - x, level), (x - tf, level)], column.angle), width=tw)
    view.call_out((column.size(0) / 2, column.size(1) / 2), section_name(member))


def _draw_plates_in_plan(view: View, subject: Subject) -> None:
    member, angle, (doubler, continuity) = subject.lower.member, subject.lower.angle, _plate_thicknesses(subject)
    x, web = member.depth / 2 - member.flange_thickness, member.web_thickness / 2
    if doubler:
        view.line(layers.PLATES, *turned([(-x, web + doubler / 2), (x, web + doubler / 2)], angle), width=doubler)
        view.call_out(turned([(x / 2, web + doubler / 2)], angle)[0], doubler_text(doubler, view.say))
    if continuity:
        for near, far in ((web + doubler, member.width / 2), (-web, -member.width / 2)):
            view.outline(layers.PLATES, turned(Box(-x, near, x, far).corners, angle))
        (point,) = turned([(x / 2, -member.width / 3)], angle)
        view.call_out(point, continuity_text(continuity, view.say))


def doubler_text(thickness: float, say: Words) -> str:
    """Return the call-out of a doubler plate of this thickness."""
    return say(msg("Doubler {size}", size=say.amount(thickness)))


def continuity_text(thickness: float, say: Words) -> str:
    """Return the call-out of continuity plates of this thickness."""
    return say(msg("Continuity plates {size}", size=say.amount(thickness)))


def _draw_flange(view: View, subject: Subject, beam: Beam) -> None:
    """Draw a beam's flange in plan, with its plastic hinge and any reduced section."""
    connection, half, face = beam.connection, beam.member.width / 2, face_of(subject.lower, beam)
    end, cut = (
        face + _drawn_length(beam),
        [face + connection.rbs_a, face + connection.rbs_a + connection.rbs_b] if connection.rbs_c else [],
    )
    for side in (-1, 1):
        bulges = (0, side * 2 * connection.rbs_c / connection.rbs_b, 0, 0) if cut else ()
        view.line(layers.STEEL, *beam.at(*((along, side * half) for along in (face, *cut, end))), bulges=bulges)
    view.line(layers.STEEL, *beam.at((face, -half), (face, half)))
    view.line(layers.BEYOND, *beam.at((face, 0), (end, 0)))
    view.break_line(*beam.at((end, -half), (end, half)))
    view.call_out(beam.at((end - 40, half if beam.face in (0, 3) else -half))[0], section_name(beam.member))
    if math.isfinite(connection.sh):
        _draw_hinge(view, beam, beam.at((face + connection.sh, 0))[0])
    if cut:
        sizes = ", ".join(f"{name} = {view.say.number(getattr(connection, f'rbs_{name}'))}" for name in "abc")
        view.call_out(beam.at((sum(cut) / 2, connection.rbs_c - half))[0], f"RBS {sizes}")


def _draw_hinge(view: View, beam: Beam, point: Point) -> None:
    """Draw the small circle that marks a plastic hinge; dashed if the connection is assumed."""
    view.circle(layers.HINGES if beam.connection.basis == DETAILED else layers.ASSUMED, *point, 1.5 * view.scale)


def steel_elevation(subject: Subject, axis: int, scale: float) -> View:
    """Draw a steel joint in elevation along X (axis 0) or Y (axis 1), with its call-outs and dimensions."""
    view, subject = begin_elevation(subject, axis, scale)
    beams, half = in_elevation(subject, axis), subject.lower.size(axis) / 2
    _draw_panel_zone(view, subject, axis, beams)
    _draw_column(view, subject.lower, axis, subject.top, subject.soffit - _COLUMN_STUB)
    if subject.upper:
        _draw_column(view, subject.upper, axis, subject.top, subject.top + _COLUMN_STUB)
    if not subject.upper or subject.upper.size(axis) != 2 * half:
        view.line(layers.STEEL, (-half, subject.top), (half, subject.top))
    for beam in behind(subject, axis):
        tf, width = beam.member.flange_thickness, beam.member.width
        for level in (beam.soffit + tf / 2, beam.top - tf / 2):
            view.outline(layers.BEYOND, around(beam.offset, level, width, tf).corners)
        view.line(layers.BEYOND, (beam.offset, beam.soffit + tf), (beam.offset, beam.top - tf))
    for beam in beams:
        _draw_beam(view, beam, half)
    return view.finish()


def _draw_column(view: View, column: Column, axis: int, start: float, end: float) -> None:
    """Draw a steel column in elevation from the level `start` to `end`, where it is broken off."""
    member, half = column.member, column.size(axis) / 2
    view.stub(((-half, start), (half, start)), ((-half, end), (half, end)), layers.STEEL)
    if member.shape == "i" and column.lengthwise(axis):
        for x in (member.flange_thickness / 2 - half, half - member.flange_thickness / 2):
            view.line(layers.STEEL, (x, start), (x, end), width=member.flange_thickness)
    else:
        wall = member.flange_thickness if member.shape == "box" and column.lengthwise(axis) else member.web_thickness
        inner = wall / 2 if member.shape == "i" else half - wall
        for x in (-inner, inner):
            view.line(layers.BEYOND, (x, start), (x, end))
    view.measure(ABOVE if end > start else BELOW, (-half, end), (half, end))
    view.call_out((half, end + math.copysign(100, start - end)), section_name(member))


def _draw_panel_zone(view: View, subject: Subject, axis: int, beams: list[Beam]) -> None:
    """Draw and call out the panel zone and its plates, where beams meet the flange of an I column."""
    member, say, (doubler, continuity) = subject.lower.member, view.say, _plate_thicknesses(subject)
    if not beams or member.shape != "i" or not subject.lower.lengthwise(axis):
        return
    half = member.depth / 2 - member.flange_thickness
    flanges = [(beam, beam.member.flange_thickness / 2) for beam in beams]
    levels = sorted({level for beam, inset in flanges for level in (beam.soffit + inset, beam.top - inset)})
    panel = Box(-half, levels[0], half, levels[-1])
    view.hatch(layers.JOINT_AREA, panel)
    text = say(msg("Panel zone, web {size}", size=say.amount(member.web_thickness)))
    if doubler:
        view.outline(layers.PLATES, panel.grown(-view.scale).corners)
        text += ", " + doubler_text(doubler, view.say)
    elif math.isnan(subject.plates.doubler):
        text += ", " + say(msg("doubler not given"))
    view.call_out((half / 2, panel.bottom + panel.height * 0.7), text)
    if continuity:
        for level in levels:
            view.line(layers.PLATES, (-half, level), (half, level), width=continuity)
        view.call_out((half * 0.7, panel.top), continuity_text(continuity, view.say))


def _draw_beam(view: View, beam: Beam, half: float) -> None:
    """Draw a steel beam in elevation, with its hinge and dimensions. `half` is half the column's size."""
    connection, tf, say = beam.connection, beam.member.flange_thickness, view.say
    face, end, middle = beam.side * half, beam.side * (half + _drawn_length(beam)), (beam.top + beam.soffit) / 2
    for level in (beam.soffit + tf / 2, beam.top - tf / 2):
        view.line(layers.STEEL, (face, level), (end, level), width=tf)
    view.break_line((end, beam.soffit), (end, beam.top))
    view.measure(BESIDE, (min(end, -half), beam.soffit), (min(end, -half), beam.top))
    view.call_out(
        (end - beam.side * 50, beam.soffit), " ".join([section_name(beam.member), connection.kind.upper()]).strip()
    )
    if math.isfinite(connection.sh):
        hinge = face + beam.side * connection.sh
        _draw_hinge(view, beam, (hinge, middle))
        view.measure(BELOW, (face, beam.soffit), (hinge, middle), "Sh")
        text = say(msg("Plastic hinge, Sh = {size}", size=say.amount(connection.sh)))
        view.call_out((hinge, middle), *lettered(text, connection.basis == DETAILED, say))
    if connection.rbs_c:
        start, finish = (
            (face + beam.side * along, beam.top) for along in (connection.rbs_a, connection.rbs_a + connection.rbs_b)
        )
        view.measure(ABOVE, (face, beam.top), start, "a")
        view.measure(ABOVE, start, finish, "b")
