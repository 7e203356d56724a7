"""A joint's mirror images. Bars are packed from one side, so an image may have room where the joint itself has none.

Every image is tried before a joint is said not to fit. A building and its mirror image then get the same findings.
"""

import math
from collections.abc import Sequence
from typing import NamedTuple

from jointcheck.placement.findings import Finding
from jointcheck.placement.members import BeamEnd, Flips, Joint
from jointcheck.placement.runs import Run

NO_FLIPS: Flips = (False, False)
ALL_FLIPS: tuple[Flips, ...] = (NO_FLIPS, (True, False), (False, True), (True, True))


class Image(NamedTuple):
    """A joint's mirror image, and which beam of the original each of its beams is."""

    joint: Joint  # its beams are in order round the column
    beams: tuple[int, ...]  # for each of them, its number in the joint that was mirrored


def image_of(joint: Joint, flips: Flips) -> Image:
    """Mirror the beams and the starter bars. The cage stays as it is."""
    mirrored = sorted((_mirrored_beam(beam, flips), number) for number, beam in enumerate(joint.beams))
    sign_u, sign_v = (-1 if flip else 1 for flip in flips)
    starters = tuple(sorted((sign_u * u + 0.0, sign_v * v + 0.0, size) for u, v, size in joint.starters))
    beams, numbers = zip(*mirrored, strict=True)
    return Image(joint._replace(cage=joint.cage._replace(flips=NO_FLIPS), beams=beams, starters=starters), numbers)


def distinct_flips(joint: Joint) -> list[Flips]:
    """Return one way of mirroring for each image that differs from the others, starting with the joint itself."""
    by_image: dict[Joint, Flips] = {}
    for flips in ALL_FLIPS:
        by_image.setdefault(image_of(joint, flips).joint, flips)
    return list(by_image.values())


def _mirrored_beam(beam: BeamEnd, flips: Flips) -> BeamEnd:
    """Return the beam as it lies once u, v or both are reversed."""
    face, skew = beam.face, round(math.remainder(beam.angle - beam.face * math.pi / 2, math.tau), 6)
    if flips[face % 2]:
        face = (face + 2) % 4
    hand = -1 if flips[0] != flips[1] else 1
    return beam._replace(angle=face * math.pi / 2 + hand * skew, left=hand * beam.left + 0.0)


def run_mirrored_back(run: Run, flips: Flips, beams: Sequence[int]) -> Run:
    """Return a run of an image, as it lies in the joint itself."""
    angle, along, across = run.angle, 1, 1
    for axis in (0, 1):
        if not flips[axis]:
            continue
        # A run's angle stays under half a turn, so one of its own two axes is reversed.
        if (angle == 0) == (axis == 0):
            along = -along
        else:
            across = -across
        angle = angle and math.pi - angle
    low, high = sorted(across * limit for limit in run.within)
    layers = {beams[number]: layer for number, layer in run.layers.items()}
    onward = beams[run.onward] if run.onward >= 0 else -1
    back = Run(angle, run.bottom, run.rank, layers, along * run.side, (low, high), run.level, run.anchorage, onward)
    back.set_end(along * run.end)
    back.places, back.leans = ([across * value for value in values[::across]] for values in (run.places, run.leans))
    return back


def finding_mirrored_back(finding: Finding, beams: Sequence[int]) -> Finding:
    """Return a finding of an image, with the number that its beam has in the joint itself."""
    return finding._replace(beam=beams[finding.beam]) if finding.beam >= 0 else finding
