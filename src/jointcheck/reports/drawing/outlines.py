"""What concrete and steel views share: where beams meet the column, and the members' names and sizes."""

import math
from dataclasses import replace
from typing import Any

from jointcheck.messages import msg
from jointcheck.reports.drawing.lettering import SMALL, Words, shortened
from jointcheck.reports.drawing.shapes import around, crossing
from jointcheck.reports.drawing.subject import DIRECTIONS, Beam, Column, Subject
from jointcheck.reports.drawing.view import BELOW, BESIDE, View

_FLUSH = 0.1  # a beam that is flush with the column must not miss it by rounding


def to_face(column: Column, beam: Beam, across: float = 0, inset: float = 0) -> tuple[float, float] | None:
    """Return the distances along the beam at which a line enters and leaves the column, or None if it misses.

    The line lies `across` to the left of the beam's axis. `inset` moves the column's faces inward.
    """
    if column.round:
        square = (column.size(0) / 2 - inset) ** 2 - (beam.left + across) ** 2
        return (-math.sqrt(square), math.sqrt(square)) if square >= 0 else None
    box = around(0, 0, column.size(0), column.size(1)).grown(_FLUSH - inset)
    return crossing(box, beam.at((0, across))[0], beam.angle)


def face_of(column: Column, beam: Beam) -> float:
    """Return the distance from the column's centre to its face, along the beam."""
    span = to_face(column, beam)
    return span[1] if span else column.size(beam.axis) / 2


def begin_elevation(subject: Subject, axis: int, scale: float) -> tuple[View, Subject]:
    """Return an empty, titled view for an elevation, and the joint as that view sees it.

    A lone beam is seen from the side that puts it on the right, next to its call-outs.
    """
    say, direction = subject.say, DIRECTIONS[axis]
    title = say(msg("ELEVATION {direction}", direction=direction))
    if {beam.side for beam in subject.beams if beam.axis == axis} != {-1}:
        return View(scale, title, say), subject
    beams = [
        beam._replace(face=axis) if beam.axis == axis else beam._replace(left=-beam.left) for beam in subject.beams
    ]
    mirrored = say(msg("+{direction} to the left", direction=direction))
    return View(scale, f"{title} ({mirrored})", say), replace(subject, beams=beams)


def in_elevation(subject: Subject, axis: int) -> list[Beam]:
    """Return the beams that an elevation shows: the deepest on each side. The plan shows any other."""
    by_depth = sorted((beam for beam in subject.beams if beam.axis == axis), key=lambda beam: beam.top - beam.soffit)
    return list({beam.side: beam for beam in by_depth}.values())


def behind(subject: Subject, axis: int) -> list[Beam]:
    """Return the transverse beams of an elevation, without those that another hides."""
    return list({(b.offset, b.web, b.top, b.soffit): b for b in subject.beams if b.axis != axis}.values())


def section_name(member: Any) -> str:
    """Return the name of the member's section, shortened to fit a call-out."""
    return shortened(member.section, SMALL, 44)


def beam_name(beam: Beam, say: Words) -> str:
    """Return a beam's call-out: its section, its size and any skew."""
    name = f"{section_name(beam.member)} ({say.number(beam.web)} × {say.number(beam.top - beam.soffit)})"
    return name + (", " + say(msg("skew {angle:.0f}°", angle=beam.member.skew)) if beam.member.skew >= 1 else "")


def measure_plan(view: View, subject: Subject) -> None:
    """Add the dimensions of the column's sides, and of each beam's eccentricity, to a plan."""
    x, y = (subject.lower.size(axis) / 2 for axis in (0, 1))
    view.measure(BELOW, (-x, -y), (x, -y))
    view.measure(BESIDE, (-x, -y), (-x, y))
    for beam in subject.beams:
        if abs(beam.offset) >= 5 and beam.member.skew < 1:
            ends = [(along, -y) if beam.axis else (-x, along) for along in (0, beam.offset)]
            view.measure(BELOW if beam.axis else BESIDE, ends[0], ends[1], "e")
