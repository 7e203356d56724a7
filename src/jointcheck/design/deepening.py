"""Beams too shallow for their hooks, which no column can cure: the least depth at which the tails stay in the joint."""

import math
from collections.abc import Iterable

import numpy as np

from jointcheck.arrays import reduce_by
from jointcheck.design import rules
from jointcheck.design.grouping import joined_labels
from jointcheck.design.sites import Sites
from jointcheck.placement.joints import JointMembers
from jointcheck.placement.members import Joint
from jointcheck.placement.placing import long_tails
from jointcheck.sizes import Resize, Sizes

DEPTH_STEP = 50


def deep_enough(joint: Joint) -> Joint:
    ends = (
        end._replace(depth=_deeper(end.depth, more)) for end, more in zip(joint.beams, _lacking(joint), strict=True)
    )
    return joint._replace(beams=tuple(ends))


def deeper_beams(sites: Sites, rows: Iterable[int], beams: Sizes) -> dict[tuple[str, str], Resize]:
    """Those of `beams` that clear these joints. Beams that share their bottom bars deepen together."""
    members, ends = JointMembers(sites.joints), sites.joints.beams
    lacking = np.zeros(len(ends))
    for row in rows:
        if joint := members.joint(row, whole=False):
            lacking[members.beam_rows(row)] = _lacking(joint)
    at_sites = ends.place >= 0
    pairs = np.column_stack([ends.place, ends.far_place])[at_sites & (ends.far_place >= 0)].tolist()
    pairs += [[first, second] for first, second, face in rules.passing_faces(sites) if face]
    line = joined_labels(len(sites), pairs)
    by_line = reduce_by(np.maximum, line[ends.place[at_sites]], lacking[at_sites], len(sites), 0.0)
    found = {}
    for site, more in zip(sites.all, by_line[line].tolist(), strict=True):
        if more and (own := beams.get(site.place.name)):
            found[site.place.name] = own._replace(depth=_deeper(own.depth, more))
    return found


def _lacking(joint: Joint) -> list[float]:
    """By beam."""
    tails = long_tails(joint)
    return [max((own.needed - own.found for own in tails if own.beam == n), default=0) for n in range(len(joint.beams))]


def _deeper(depth: float, more: float) -> float:
    return float(DEPTH_STEP * math.ceil((depth + more) / DEPTH_STEP)) if more else depth
