"""The bars of an arrangement as lines in space."""

import math
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

from jointcheck.placement.members import CRANK, BeamEnd, Cage, Joint
from jointcheck.placement.passage import to_face
from jointcheck.placement.runs import Run, between_stirrups, drift, side_of
from jointcheck.sections.hooks import TAIL, bend_radius

Point3 = tuple[float, float, float]

COLUMN_BAR, BEAM_BAR, HOOP, CROSSTIE = "column bar", "beam bar", "hoop", "crosstie"
STUB = 350.0  # of each beam that is placed, from the column's face


class Bar(NamedTuple):
    """One bar in space: straight lines between its corners, each of which is bent to its radius."""

    kind: str
    diameter: float
    corners: tuple[Point3, ...]
    radii: tuple[float, ...]  # by corner, to the centre line; 0 at its ends and at a crank
    run: int = -1

    @property
    def length(self) -> float:
        """Return the bar's length along its centre line."""
        length = sum(math.dist(start, end) for start, end in pairwise(self.corners))
        for before, corner, after, radius in zip(
            self.corners, self.corners[1:], self.corners[2:], self.radii[1:], strict=False
        ):
            if radius:
                turn = math.pi - math.acos(sum(a * b for a, b in zip(*_arms(before, corner, after), strict=True)))
                length -= radius * (2 * math.tan(turn / 2) - turn)
        return length

    def points(self, steps: int = 6) -> list[Point3]:
        """Return points along the bar's centre line, with `steps` points to a bend, and more to a wide one."""
        points = []
        for index, (corner, radius) in enumerate(zip(self.corners, self.radii, strict=True)):
            points += (
                _bend(self.corners[index - 1], corner, self.corners[index + 1], radius, steps) if radius else [corner]
            )
        return points


def _arms(before: Point3, corner: Point3, after: Point3) -> list[list[float]]:
    """Return the unit vectors from a corner towards the point before it and the point after it."""
    return [[(b - a) / math.dist(corner, end) for a, b in zip(corner, end, strict=True)] for end in (before, after)]


def _bend(before: Point3, corner: Point3, after: Point3, radius: float, steps: int) -> list[Point3]:
    """Return points along the arc of this radius that rounds a corner."""
    back, onward = _arms(before, corner, after)
    inside = math.acos(sum(a * b for a, b in zip(back, onward, strict=True)))
    tangent, turn = radius / math.tan(inside / 2), math.pi - inside
    points, steps = [], steps * math.ceil(math.sqrt(radius / 100))
    for step in range(steps + 1):
        ahead, aside = radius * math.sin(turn * step / steps), radius * (1 - math.cos(turn * step / steps))
        along_onward = aside / math.sin(inside)
        along_back = tangent - ahead - along_onward * math.cos(inside)
        x, y, z = (c + along_back * a + along_onward * b for c, a, b in zip(corner, back, onward, strict=True))
        points.append((x, y, z))
    return points


def column_bars(joint: Joint, low: float, high: float) -> list[Bar]:
    """Return the lower column's bars between two levels. Bars that end in the joint stop under its top cover."""
    end = min(high, joint.top - joint.cage.cover)
    return [
        Bar(COLUMN_BAR, size, ((u, v, low), (u, v, end if index in joint.ending else high)), (0, 0))
        for index, (u, v, size) in enumerate(joint.cage.bars())
    ]


def starter_bars(joint: Joint, high: float) -> list[Bar]:
    """Return the upper column's bars that start in the joint, from its soffit up to the level `high`."""
    return [Bar(COLUMN_BAR, size, ((u, v, joint.soffit), (u, v, high)), (0, 0)) for u, v, size in joint.starters]


def beam_bars(joint: Joint, run: Run, number: int) -> list[Bar]:
    """Return the bars of one run as lines in space, each marked with the run's `number`.

    Each is straight across the column, and cranks from there to its place between the beam's stirrups.
    """
    bars, arriving = [], _corners_in_beam(joint, run, joint.beams[run.beam])
    leaving = _corners_in_beam(joint, run, joint.beams[run.onward]) if run.onward >= 0 else []
    for index, (place, lean) in enumerate(zip(run.places, run.leaning, strict=True)):
        corners, end = arriving[index][::-1], run.point(run.end, place)
        if leaving:
            corners += leaving[index]
        else:
            corners.append((*end, run.level))
            if run.hooked:
                corners.append((*run.point(run.end, place + lean), run.profile.tip))
        radii = (0, 0, 0, bend_radius(run.diameter), 0) if run.hooked else (0,) * len(corners)
        bars.append(Bar(BEAM_BAR, run.diameter, tuple(corners), radii, number))
    return bars


def _corners_in_beam(joint: Joint, run: Run, beam: BeamEnd) -> list[list[Point3]]:
    """Return three corners for each of the run's bars, from the column's face outward along the beam."""
    side, face = side_of(beam, run.angle), to_face(joint.cage, run.angle)
    cos, sin, paths = math.cos(beam.angle), math.sin(beam.angle), []
    turned = drift(joint.cage, beam, run.angle)
    entering = [place - turned for place in run.places]  # across the beam
    for place, target in zip(entering, _places_between_stirrups(run, beam, entering), strict=True):
        crank = min(max(abs(target - place) / CRANK, 50), STUB - 1)
        reached = [place + min(max(target - place, -length * CRANK), length * CRANK) for length in (crank, STUB)]
        plan = [run.point(side * face, place + turned)]
        start = math.hypot(face, turned) + abs(place * turned) / face
        for along, across in zip((start + crank, start + STUB), reached, strict=True):
            plan.append((along * cos - side * across * sin, along * sin + side * across * cos))
        paths.append([(u, v, run.level) for u, v in plan])
    return paths


def _places_between_stirrups(run: Run, beam: BeamEnd, entering: list[float]) -> list[float]:
    """Return the places across the beam to which the bars crank from where they enter it.

    The outer layer's outermost bars go to the stirrups' corners, and the rest move only to make room.
    """
    low, high = between_stirrups(beam, run.angle)
    low, high, last = low + run.diameter / 2, high - run.diameter / 2, len(run.places) - 1
    pitch = min([(high - low) / (last or 1), *(b - a for a, b in pairwise(run.places))])
    places = [low, *entering[1:-1], high] if last and run.rank == 0 else entering
    return [min(max(place, low + n * pitch), high - (last - n) * pitch) for n, place in enumerate(places)]


def length_within(cage: Cage, run: Run) -> float:
    """Return the length of one of the run's bars inside the column, with its hook."""
    face = to_face(cage, run.angle)
    if run.anchorage == "through":
        return 2 * face
    hook = (math.pi / 2 - 1) * bend_radius(run.diameter) + TAIL * run.diameter
    return face - run.side * run.end + (hook if run.hooked else 0.0)


@lru_cache(maxsize=1024)
def length_of_ties(cage: Cage) -> float:
    """Return the total length of one hoop and its crossties, with their hooks."""
    return sum(tie.length for tie in tie_bars(cage, 0))


def tie_bars(cage: Cage, level: float, hooks: bool = True) -> list[Bar]:
    """Return one hoop and its crossties at this level, with their 135° hooks or without."""
    extension = max(6 * cage.hoop, 75) if hooks else 0
    bars = [_round_hoop(cage, level) if cage.ring else _hoop(cage, level, extension)]
    radius = (cage.bar + cage.hoop) / 2
    for axis in (0, 1):
        for held, place in cage.crossties(axis):
            end = _round_a_bar(cage.half(axis), held, math.copysign(radius, held - place), extension)
            plan = [(-along, across) for along, across in end[::-1]] + end
            corners = tuple((b, a, level) if axis else (a, b, level) for a, b in plan)
            bars.append(Bar(CROSSTIE, cage.hoop, corners, (0, radius, radius, 0) if hooks else (0, 0)))
    return bars


def _round_a_bar(along: float, across: float, radius: float, extension: float) -> list[tuple[float, float]]:
    """Return the corners in plan of a leg that heads along the first axis and turns 135° round a bar.

    It turns left, or right if the radius is negative. With no extension it has no hook.
    """
    if not extension:
        return [(along, across - radius)]
    tangent = abs(radius) * math.tan(math.radians(67.5))
    back = (tangent + extension) * math.sqrt(0.5)
    return [(along + tangent, across - radius), (along + tangent - back, across - radius + math.copysign(back, radius))]


def _hoop(cage: Cage, level: float, extension: float) -> Bar:
    """Return a rectangular hoop at this level. Both of its ends hook round one corner bar."""
    u, v, radius = cage.half(0), cage.half(1), ((cage.corner or cage.bar) + cage.hoop) / 2
    first = [(across, along) for along, across in _round_a_bar(v, u, -radius, extension)][::-1]
    corners = [(u + radius, -v - radius), (-u - radius, -v - radius), (-u - radius, v + radius)]
    plan = first + corners + _round_a_bar(u, v, -radius, extension)
    return Bar(HOOP, cage.hoop, tuple((a, b, level) for a, b in plan), (0, *[radius] * (len(plan) - 2), 0))


def _round_hoop(cage: Cage, level: float) -> Bar:
    """Return a circular hoop at this level."""
    radius = cage.core(0) + cage.hoop / 2
    plan = [(radius, 0), (radius, radius), (-radius, radius), (-radius, -radius), (radius, -radius), (radius, 0)]
    return Bar(HOOP, cage.hoop, tuple((u, v, level) for u, v in plan), (0, radius, radius, radius, radius, 0))
