"""The layers of beam bars that enter a joint: which are the same bars on both sides, and the level of each."""

import math
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import zip_longest

from jointcheck.gathering.jointset import MOST_KINK
from jointcheck.placement.hooks import Profile
from jointcheck.placement.lanes import Span, free_spans
from jointcheck.placement.members import LEAST_GAP, BeamEnd, Cage, Joint, Layer
from jointcheck.placement.passage import to_face

_STEP = 50.0  # bars can step this far to carry on in the opposite beam
_FAR = 1e4
_ANY_CAGE = Cage(0, 0, 0, 0, 0)  # the runs of square beams are the same in every cage


@dataclass
class Run:
    """One layer of beam bars in a joint. It has two axes in plan: along its angle, and across to the left of that."""

    angle: float
    bottom: int
    rank: int  # 0 for the layer nearest to the face
    layers: dict[int, Layer]  # by beam; the one with the most bars is first
    side: int  # 1 if that beam lies along the angle, else -1
    within: Span  # across, between the stirrups of every beam that it lies in
    level: float
    anchorage: str  # or "through"
    onward: int = -1  # the beam that it passes into
    end: float = 0  # along; where it stops, or where its tails stand
    places: list[float] = field(default_factory=list)  # across
    leans: list[float] = field(default_factory=list)  # across, of each tail's tip from its bar; none if upright

    def __post_init__(self) -> None:
        self.beam = next(iter(self.layers))
        self.number = self.layers[self.beam].number
        self.diameter = max(layer.diameter for layer in self.layers.values())
        self.inward = 1 if self.bottom else -1
        self.hooked = self.anchorage == "hook"
        self.axis = round(self.angle / (math.pi / 2)) % 2
        self.square = abs(math.sin(2 * self.angle)) < 1e-9

    def fresh(self) -> "Run":
        """Return a copy with no places or leans, whose end and places can be set without changing this run."""
        copied = object.__new__(Run)
        vars(copied).update(vars(self), places=[], leans=[])
        copied.set_end(self.end)
        return copied

    def set_end(self, end: float) -> None:
        """Set where the run stops or its tails stand, and update its side view, `profile`."""
        self.end = end
        along = -self.side * _FAR if self.anchorage == "through" else end
        self.profile = Profile(self.level, self.diameter, self.side, along, self.inward if self.hooked else 0)

    @property
    def leaning(self) -> list[float]:
        """Return the lean of every bar's tail, which is zero for each if they are upright."""
        return self.leans or [0.0] * len(self.places)

    def parallel(self, other: "Run") -> bool:
        """Return whether the two runs have the same angle in plan."""
        return abs(self.angle - other.angle) < 1e-6

    def point(self, along: float, across: float) -> tuple[float, float]:
        """Return the joint's u and v for a point given along and across the run."""
        cos, sin = math.cos(self.angle), math.sin(self.angle)
        return along * cos - across * sin, along * sin + across * cos


def runs_of(joint: Joint, outer_axis: int) -> list[Run]:
    """Return new runs for the joint's layers of beam bars, with their levels but no ends or places yet."""
    skew = not all(beam.square for beam in joint.beams)
    return [run.fresh() for run in _levelled_runs(joint.beams, joint.cage if skew else _ANY_CAGE, outer_axis)]


@lru_cache(maxsize=8192)
def _levelled_runs(beams: tuple[BeamEnd, ...], cage: Cage, outer_axis: int) -> list[Run]:
    """Return the beams' runs with their levels set. The result is shared, so copy a run before changing it."""
    runs = [run for bottom in (0, 1) for run in _face_runs(beams, cage, bottom)]
    _set_levels(runs, outer_axis)
    return runs


def between_stirrups(beam: BeamEnd, angle: float) -> Span:
    """Return the range across a run of this angle that lies between the beam's stirrups."""
    centre, half = beam.left * side_of(beam, angle), max(beam.web / 2 - beam.inset, beam.web / 8)
    return centre - half, centre + half


def drift(cage: Cage, beam: BeamEnd, angle: float) -> float:
    """Return how far across a run of this angle a skew beam has moved at the column's face, where its bars bend."""
    return 0.0 if beam.square else side_of(beam, angle) * to_face(cage, angle) * math.tan(beam.angle - angle)


def side_of(beam: BeamEnd, angle: float) -> int:
    """Return 1 if the beam heads along this angle, and -1 if it heads the opposite way."""
    return 1 if math.cos(beam.angle - angle) > 0 else -1


def _face_runs(beams: tuple[BeamEnd, ...], cage: Cage, bottom: int) -> list[Run]:
    """Return the runs of all the beams' top bars, or bottom bars.

    Opposite beams share a run where bars pass through.
    """
    runs, done = [], set()
    for index, beam in enumerate(beams):
        if index in done:
            continue
        onward = _opposite(beams, beam) if beam.through[bottom] else -1
        sharing = [index]
        if onward > index and onward not in done and beams[onward].through[bottom]:
            faces = [end.level(bottom, Layer(0, 0, 0)) for end in (beam, beams[onward])]
            if abs(faces[0] - faces[1]) <= _STEP:
                sharing.append(onward)
        done.update(sharing)
        ends = [beams[number] for number in (index, onward) if number >= 0]
        angle = beam.face % 2 * math.pi / 2 if any(end.square for end in ends) else beam.angle % math.pi
        spans = [[side + drift(cage, end, angle) for side in between_stirrups(end, angle)] for end in ends]
        within = max(low for low, _ in spans), min(high for _, high in spans)
        for rank, layers in enumerate(zip_longest(*(beams[number].layers(bottom) for number in sharing))):
            beam_layers = sorted(
                ((number, layer) for number, layer in zip(sharing, layers, strict=True) if layer), key=_most_bars_first
            )
            first = beam_layers[0][0]
            levels = [beams[number].level(bottom, layer) for number, layer in beam_layers]
            level, side = max(levels) if bottom else min(levels), side_of(beams[first], angle)
            anchorage, other = ("through", index + onward - first) if onward >= 0 else (beam.anchorage, -1)
            runs.append(Run(angle, bottom, rank, dict(beam_layers), side, within, level, anchorage, other))
    return runs


def _most_bars_first(beam_layer: tuple[int, Layer]) -> int:
    """Return a sort key for a beam's number and layer, which puts the layer with the most bars first."""
    return -beam_layer[1].number


def _opposite(beams: tuple[BeamEnd, ...], beam: BeamEnd) -> int:
    """Return the position of the beam that is in line with this one and shares most of its width, or -1."""

    def shared(other: BeamEnd) -> float:
        """Return the width between stirrups that the other beam shares with this one, or 0 if it is not in line."""
        in_line = math.cos(other.angle - beam.angle) < -math.cos(math.radians(MOST_KINK + 0.1))
        span, other_span = between_stirrups(beam, beam.angle), between_stirrups(other, beam.angle)
        return min(span[1], other_span[1]) - max(span[0], other_span[0]) if in_line else 0

    best = max(range(len(beams)), key=lambda index: shared(beams[index]))
    return best if shared(beams[best]) > 0 else -1


def _set_levels(runs: list[Run], outer_axis: int) -> None:
    """Set the runs' levels so that they clear one another.

    The outer direction's first layers keep their levels, and each other layer moves inward until it is clear.
    """
    settled: list[Run] = []
    for run in sorted(runs, key=lambda run: (run.rank > 0 or run.axis != outer_axis, run.inward * run.level, run.rank)):
        least, taken = run.inward * run.level, []
        for other in settled:
            level, reach = run.inward * other.level, (run.diameter + other.diameter) / 2
            if not run.parallel(other):
                taken.append((level - reach, level + reach))
            elif other.bottom == run.bottom and other.rank < run.rank and other.layers.keys() & run.layers.keys():
                least = max(least, level + reach + LEAST_GAP)
        run.level = run.inward * free_spans(least, math.inf, taken)[0][0]
        settled.append(run)
