"""Stacks of columns that are alike, mirror images included. They get the same sizes, and their beams the same bars."""

from collections import defaultdict
from collections.abc import Hashable
from typing import NamedTuple

import numpy as np

from jointcheck.arrays import reduce_by
from jointcheck.design.building.alike import beams_by_axis, signature
from jointcheck.design.building.links import Pair, stacked_columns
from jointcheck.design.building.sites import Sites
from jointcheck.design.building.trials import examine
from jointcheck.rebar import bars as b

# Stacks of one shape are alike if their joints' shear differs by no more than this; and beams, if their steel does.
_LIKE_SHEAR, _LIKE_STEEL = 1.15, 1.05


class Tier(NamedTuple):
    """The columns of alike stacks in one storey."""

    members: list[int]
    joints: list[list[int]]  # for each member, the joints at which it is the column below
    turned: bool  # on the tier above it


# From the top down.
Stack = list[Tier]


def alike_stacks(sites: Sites) -> list[Stack]:
    joints_on = defaultdict(list)
    for joint, site in enumerate(sites.joints.lower.place.tolist()):
        joints_on[site].append(joint)
    keys, shear, by_shape = _keys(sites), _joint_shear(sites), defaultdict(list)
    for stack in _single_stacks(sites):
        shape = tuple(
            (keys[site], turned, *(_shape(sites, joint, keys) for joint in joints_on[site])) for site, turned in stack
        )
        by_shape[shape].append((max(shear[site] for site, _ in stack), stack))
    return [
        [
            Tier([site for site, _ in tier], [joints_on[site] for site, _ in tier], tier[0][1])
            for tier in zip(*alike, strict=True)
        ]
        for stacks in by_shape.values()
        for alike in _split_by_shear(stacks)
    ]


def _single_stacks(sites: Sites) -> list[list[tuple[int, bool]]]:
    """Return each stack from the top down: its columns, and whether each is turned on the one above."""
    below = {upper: (lower, turned) for upper, lower, turned in stacked_columns(sites)}
    carrying, seen, stacks = {lower for lower, _ in below.values()}, set[int](), []
    for top in (number for number, site in enumerate(sites.all) if not site.is_beam and number not in carrying):
        stack = [(top, False)]
        while (following := below.get(stack[-1][0])) and following[0] not in seen:
            seen.add(following[0])
            stack.append(following)
        stacks.append(stack)
    return stacks


def _keys(sites: Sites) -> list[Hashable]:
    return [
        (
            signature(sites, site),
            site.place.story,
            round(site.member.fc, 1),
            round(site.member.span, -2) if site.is_beam else 0,
        )
        for site in sites.all
    ]


def _shape(sites: Sites, joint: int, keys: list[Hashable]) -> Hashable:
    axes = beams_by_axis(sites, joint, keys)
    return sites.joints.joints.frame_type[joint], *(tuple(description for description, _ in axis) for axis in axes)


def _joint_shear(sites: Sites) -> list[float]:
    """Return, for each site, the highest ratio of joint shear on top of it."""
    findings = examine(sites, sites.joints, checks=["joint_shear"], cautious=False)
    return list(
        reduce_by(np.fmax, sites.joints.lower.place[findings.joint], findings.ratio, len(sites) + 1, 0.0).tolist()
    )


def _split_by_shear(stacks: list[tuple[float, list[tuple[int, bool]]]]) -> list[list[list[tuple[int, bool]]]]:
    groups, highest = list[list[list[tuple[int, bool]]]](), np.inf
    for shear, stack in sorted(stacks, reverse=True):
        if not groups or shear * _LIKE_SHEAR < highest:
            groups.append([])
            highest = shear
        groups[-1].append(stack)
    return groups


def mirror_beams(sites: Sites, stacks: list[Stack]) -> list[Pair]:
    """Return pairs of beam ends that have the same place in alike stacks, and need nearly the same steel."""
    keys, pairs = _keys(sites), list[Pair]()
    for tier in (tier for stack in stacks for tier in stack):
        in_place = defaultdict[Hashable, list[int]](list)
        for joints in tier.joints:
            for rank, joint in enumerate(joints):
                for axis, beams in enumerate(beams_by_axis(sites, joint, keys)):
                    for description, site in beams:
                        in_place[rank, axis, description] += [site] if site >= 0 else []
        for ends in in_place.values():
            pairs += _with_like_steel(sites, ends)
    return pairs


def _with_like_steel(sites: Sites, ends: list[int]) -> list[Pair]:
    needs = {site: [b.area_of(sites[site].bars.top), b.area_of(sites[site].bars.bottom)] for site in ends}
    needs = {site: areas for site, areas in needs.items() if areas[0] > 0}
    pairs, heaviest = [], list[int]()
    for site in sorted(needs, key=lambda site: (needs[site], site), reverse=True):
        like = (
            other
            for other in heaviest
            if all(max(areas) <= _LIKE_STEEL * min(areas) for areas in zip(needs[site], needs[other], strict=True))
        )
        if (twin := next(like, None)) is None:
            heaviest.append(site)
        else:
            pairs.append((twin, site))
    return pairs
