"""Which members meet: the two ends of a beam, the beams across a joint, and the columns of a stack."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import NamedTuple

import numpy as np

from jointcheck.arrays import Array, components, pick, slots
from jointcheck.design.building.sites import Sites
from jointcheck.joints.axes import is_crosswise

Pair = tuple[int, int]


class SharedFace(NamedTuple):
    """Two beam ends across a joint, whose bars on one face are the same bars."""

    first: int
    second: int
    face: int  # 0 for the top, 1 for the bottom


class Stacked(NamedTuple):
    """A column, and the one that it stands on."""

    upper: int
    lower: int
    turned: bool  # the depth of one lies along the width of the other


def spans(sites: Sites) -> list[Pair]:
    """Return the sites at the two ends of each beam."""
    ends = zip(sites.joints.beams.place.tolist(), sites.joints.beams.far_place.tolist(), strict=True)
    return sorted({(min(pair), max(pair)) for pair in ends if min(pair) >= 0 and pair[0] != pair[1]})


def shared_faces(sites: Sites) -> list[SharedFace]:
    """Return the faces whose bars pass through a joint from one beam to another."""
    joints, shared = sites.joints, set()
    for rows in _facing_rows(sites):
        first, second = sorted(joints.beams.place[rows].tolist())
        if first >= 0 and first != second:
            shared |= {SharedFace(first, second, face) for face in (0, 1) if joints.passes_through[face][rows].all()}
    return sorted(shared)


def _facing_rows(sites: Sites) -> Iterator[list[int]]:
    """Yield the rows of two beams on opposite faces of a joint, each alone on its face."""
    beams = sites.joints.beams
    on_face = slots(4 * beams.joint + beams.face, 4 * len(sites.joints), least=2)
    alone = np.where(on_face[:, 1] < 0, on_face[:, 0], -1).reshape(-1, 2, 2)
    return (rows for rows in alone.transpose(0, 2, 1).reshape(-1, 2).tolist() if min(rows) >= 0)


def ending_sites(sites: Sites) -> set[int]:
    """Return the beam ends that have bars which end in their joint."""
    return set(sites.joints.beams.place[~np.logical_and(*sites.joints.passes_through)].tolist()) - {-1}


def stacked_columns(sites: Sites) -> list[Stacked]:
    """Return each column that stands on another. Between two joints, a column may be modelled in two pieces."""
    joints = sites.joints
    piece_below = pick(joints.upper.place, joints.joints.joint_below, -1)
    turn_below = pick(joints.joints.bearing + joints.upper.turn, joints.joints.joint_below, 0.0)
    at_joints = joints.upper.place, joints.lower.place, is_crosswise(joints.upper.turn)
    between_joints = joints.lower.place, piece_below, is_crosswise(joints.joints.bearing - turn_below)
    pairs: dict[int, Stacked] = {}
    for table in (at_joints, between_joints):
        for upper, lower, turned in zip(*(values.tolist() for values in table), strict=True):
            if min(upper, lower) >= 0 and upper != lower:
                pairs.setdefault(upper, Stacked(upper, lower, turned))
    return sorted(pairs.values())


def labels_of(size: int, pairs: Iterable[Pair]) -> Array:
    """Return a label for each of so many things, which is equal for the things that the pairs join."""
    return components(size, *np.array(list(pairs), dtype=int).reshape(-1, 2).T)


def groups_of(numbers: Iterable[int], size: int, pairs: Iterable[Pair]) -> list[list[int]]:
    """Sort the numbers into the groups that the pairs join."""
    labels, groups = labels_of(size, pairs).tolist(), defaultdict(list)
    for number in numbers:
        groups[labels[number]].append(number)
    return list(groups.values())


def reached(size: int, pairs: Iterable[Pair], start: Iterable[int]) -> Array:
    """Return whether the pairs join each number below `size` to one of the starting numbers."""
    labels = labels_of(size, pairs)
    return np.isin(labels, labels[list(start)])
