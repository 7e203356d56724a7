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
    """Straight lines between its corners, each of which is bent to its radius."""

    kind: str
    diameter: float
    corners: tuple[Point3, ...]
    radii: tuple[float, ...]  # by corner, to the centre line; 0 at its ends and at a crank
    run: int = -1

    @property
    def length(self) -> float:
        """Along its centre line."""
        length = sum(math.dist(start, end) for start, end in pairwise(self.corners))
        for before, corner, after, radius in zip(
            self.corners, self.corners[1:], self.corners[2:], self.radii[1:], strict=False
        ):
            if radius:
                turn = math.pi - math.acos(sum(a * b for a, b in zip(*_arms(before, corner, after), strict=True)))
                length -= radius * (2 * math.tan(turn / 2) - turn)
        return length

    def points(self, steps: int = 6) -> list[Point3]:
        """Along its centre line, with so many steps to a bend, and more to a wide one."""
        points = []
        for index, (corner, radius) in enumerate(zip(self.corners, self.radii, strict=True)):
            points += (
                _bend(self.corners[index - 1], corner, self.corners[index + 1], radius, steps) if radius else [corner]
            )
        return points


def _arms(before: Point3, corner: Point3, after: Point3) -> list[list[float]]:
    return [[(b - a) / math.dist(corner, end) for a, b in zip(corner, end, strict=True)] for end in (before, after)]


def _bend(before: Point3, corner: Point3, after: Point3, radius: float, steps: int) -> list[Point3]:
    back, on = _arms(before, corner, after)
    inside = math.acos(sum(a * b for a, b in zip(back, on, strict=True)))
    tangent, turn = radius / math.tan(inside / 2), math.pi - inside
    points, steps = [], steps * math.ceil(math.sqrt(radius / 100))
    for step in range(steps + 1):
        ahead, aside = radius * math.sin(turn * step / steps), radius * (1 - math.cos(turn * step / steps))
        of_on = aside / math.sin(inside)
        of_back = tangent - ahead - of_on * math.cos(inside)
        x, y, z = (c + of_back * a + of_on * b for c, a, b in zip(corner, back, on, strict=True))
        points.append((x, y, z))
    return points


def column_bars(joint: Joint, low: float, high: float) -> list[Bar]:
    """Of the column below. Those that end in the joint stop under its top cover."""
    end = min(high, joint.top - joint.cage.cover)
    return [
        Bar(COLUMN_BAR, size, ((u, v, low), (u, v, end if index in joint.ending else high)), (0, 0))
        for index, (u, v, size) in enumerate(joint.cage.bars())
    ]


def starter_bars(joint: Joint, high: float) -> list[Bar]:
    return [Bar(COLUMN_BAR, size, ((u, v, joint.soffit), (u, v, high)), (0, 0)) for u, v, size in joint.starters]


def beam_bars(joint: Joint, run: Run, number: int) -> list[Bar]:
    """Each is straight across the column, and cranks from there to its place between the beam's stirrups."""
    bars, arriving = [], _in_beam(joint, run, joint.beams[run.beam])
    leaving = _in_beam(joint, run, joint.beams[run.onward]) if run.onward >= 0 else []
    for index, (place, lean) in enumerate(zip(run.places, run.leaning, strict=True)):
        corners, end = arriving[index][::-1], run.point(run.end, place)
        if leaving:
            corners += leaving[index]
        else:
            corners += [(*end, run.level), (*run.point(run.end, place + lean), run.profile.tip)][: 1 + run.hooked]
        radii = (0, 0, 0, bend_radius(run.diameter), 0) if run.hooked else (0,) * len(corners)
        bars.append(Bar(BEAM_BAR, run.diameter, tuple(corners), radii, number))
    return bars


def _in_beam(joint: Joint, run: Run, beam: BeamEnd) -> list[list[Point3]]:
    """For each bar, three corners from the column's face outward."""
    side, face = side_of(beam, run.angle), to_face(joint.cage, run.angle)
    cos, sin, paths = math.cos(beam.angle), math.sin(beam.angle), []
    turned = drift(joint.cage, beam, run.angle)
    entering = [place - turned for place in run.places]  # across the beam
    for place, own in zip(entering, _between_stirrups(run, beam, entering), strict=True):
        crank = min(max(abs(own - place) / CRANK, 50), STUB - 1)
        reached = [place + min(max(own - place, -length * CRANK), length * CRANK) for length in (crank, STUB)]
        plan = [run.point(side * face, place + turned)]
        start = math.hypot(face, turned) + abs(place * turned) / face
        for along, across in zip((start + crank, start + STUB), reached, strict=True):
            plan.append((along * cos - side * across * sin, along * sin + side * across * cos))
        paths.append([(u, v, run.level) for u, v in plan])
    return paths


def _between_stirrups(run: Run, beam: BeamEnd, entering: list[float]) -> list[float]:
    """The outer layer's outermost bars go to the stirrups' corners, and the rest move only to make room."""
    low, high = between_stirrups(beam, run.angle)
    low, high, last = low + run.diameter / 2, high - run.diameter / 2, len(run.places) - 1
    pitch = min([(high - low) / (last or 1), *(b - a for a, b in pairwise(run.places))])
    places = [low, *entering[1:-1], high] if last and run.rank == 0 else entering
    return [min(max(place, low + n * pitch), high - (last - n) * pitch) for n, place in enumerate(places)]


def length_within(cage: Cage, run: Run) -> float:
    """Of one of its bars, from the column's face."""
    face = to_face(cage, run.angle)
    if run.anchorage == "through":
        return 2 * face
    hook = (math.pi / 2 - 1) * bend_radius(run.diameter) + TAIL * run.diameter
    return face - run.side * run.end + hook * run.hooked


@lru_cache(maxsize=1024)
def length_of_ties(cage: Cage) -> float:
    """Of a hoop and its crossties."""
    return sum(tie.length for tie in tie_bars(cage, 0))


def tie_bars(cage: Cage, level: float, hooks: bool = True) -> list[Bar]:
    """A hoop and its crossties, with their 135° hooks or without."""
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
    """A leg that heads along the first axis turns 135° round a bar: to the left, or with a negative radius right."""
    if not extension:
        return [(along, across - radius)]
    tangent = abs(radius) * math.tan(math.radians(67.5))
    back = (tangent + extension) * math.sqrt(0.5)
    return [(along + tangent, across - radius), (along + tangent - back, across - radius + math.copysign(back, radius))]


def _hoop(cage: Cage, level: float, extension: float) -> Bar:
    """Both ends hook round one corner bar."""
    u, v, radius = cage.half(0), cage.half(1), ((cage.corner or cage.bar) + cage.hoop) / 2
    first = [(across, along) for along, across in _round_a_bar(v, u, -radius, extension)][::-1]
    corners = [(u + radius, -v - radius), (-u - radius, -v - radius), (-u - radius, v + radius)]
    plan = first + corners + _round_a_bar(u, v, -radius, extension)
    return Bar(HOOP, cage.hoop, tuple((a, b, level) for a, b in plan), (0, *[radius] * (len(plan) - 2), 0))


def _round_hoop(cage: Cage, level: float) -> Bar:
    radius = cage.core(0) + cage.hoop / 2
    plan = [(radius, 0), (radius, radius), (-radius, radius), (-radius, -radius), (radius, -radius), (radius, 0)]
    return Bar(HOOP, cage.hoop, tuple((u, v, level) for u, v in plan), (0, radius, radius, radius, radius, 0))
