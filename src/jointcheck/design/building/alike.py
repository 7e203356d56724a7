"""Which members are alike, and so are to get the same bars. Mirror images count as alike."""

from collections import defaultdict
from collections.abc import Hashable, Sequence

import numpy as np

from jointcheck.arrays import Array, pick
from jointcheck.design.building.conventions import cover_of
from jointcheck.design.building.links import Pair, groups_of, shared_faces
from jointcheck.design.building.sites import Site, Sites
from jointcheck.design.building.trials import Findings
from jointcheck.gathering.jointset import JointSet
from jointcheck.placement.joints import JointMembers
from jointcheck.rebar import bars as b


def signature(sites: Sites, site: Site) -> str:
    """Return a text that is equal for sites that can take the same options."""
    member, bars = site.member, site.bars
    kept = sorted((name, value) for name, value in member.entry.values.items() if name in site.locked)
    if site.is_beam:
        main = b.groups_of(bars.top), b.groups_of(bars.bottom), bool(bars.top)
        facts = repr((member.depth, member.web, member.shape, main, bars.stirrups, bars.joint_stirrups, bars.anchorage))
    else:
        cage = (bars.bar, bars.corner, bars.number, bars.along_depth) if site.is_drawn else bars.missing is b.UNDESIGNED
        ties = bars.hoops_in(joint=False), bars.joint_hoops, bars.spiral, bars.hoop_zone
        facts = repr((member.depth, member.width, member.shape, cage, ties))
    grades = bars.fy, bars.fyt, member.fy
    return repr((facts, cover_of(sites, site), grades, kept, sorted(site.locked), site.is_drawn, site.anew))


def beams_by_axis(sites: Sites, joint: int, keys: Sequence[Hashable]) -> list[list[tuple[str, int]]]:
    """Return, along each axis of a joint, each beam's description and site, in an order that a mirror keeps.

    `keys` are by site, and are part of the description.
    """
    joints, axes = sites.joints, (list[tuple[str, int]](), list[tuple[str, int]]())
    beams, (top, bottom) = joints.beams, joints.passes_through
    for row in sites.beam_rows[joint]:
        site = int(beams.place[row])
        place = abs(round(beams.offset[row])), round(beams.skew[row]), round(beams.top[row]), top[row], bottom[row]
        axes[beams.face[row] % 2].append((repr((keys[site] if site >= 0 else row, *map(int, place))), site))
    return [sorted(axis) for axis in axes]


def group_alike(sites: Sites, first_bars: Sequence[Hashable], faults: Sequence[Hashable]) -> list[list[int]]:
    """Sort the sites into groups that take one option together.

    Members are grouped only if their `first_bars` are the same and their joints are alike, with the same `faults`.
    So no member takes on steel for the sake of its group.
    """
    numbers: dict[Hashable, int] = {}
    keys = [
        numbers.setdefault((signature(sites, site), first_bars[n]), len(numbers)) for n, site in enumerate(sites.all)
    ]
    faces = defaultdict[Pair, int](int)
    for first, second, _ in shared_faces(sites):
        faces[first, second] += 1
    pairs = [pair for pair, count in faces.items() if count == 2 and keys[pair[0]] == keys[pair[1]]]
    pairs += _at_alike_joints(sites, keys, faults)
    at_no_joint = np.setdiff1d(np.arange(len(sites)), np.append(sites.joints.beams.place, sites.joints.lower.place))
    first_with_key: dict[int, int] = {}
    pairs += [(first_with_key.setdefault(keys[site], site), site) for site in at_no_joint.tolist()]
    return groups_of(range(len(sites)), len(sites), pairs)


def _at_alike_joints(sites: Sites, keys: list[int], faults: Sequence[Hashable]) -> list[Pair]:
    joints, pairs, first_members = sites.joints, list[Pair](), dict[Hashable, list[int]]()
    faults_above = dict(zip(joints.joints.joint_below.tolist(), faults, strict=True))
    upper_keys = pick(np.array(keys, dtype=int), joints.upper.place, -1).tolist()
    for joint, column in enumerate(joints.lower.place.tolist()):
        if column < 0:
            continue
        axes = beams_by_axis(sites, joint, keys)
        if joints.lower.depth[joint] == joints.lower.width[joint]:
            axes.sort(key=lambda axis: [description for description, _ in axis])
        shapes = tuple(tuple(description for description, _ in axis) for axis in axes)
        state = joints.joints.frame_type[joint], faults[joint], faults_above.get(joint)
        members = [column, *(site for axis in axes for _, site in axis if site >= 0)]
        first = first_members.setdefault((keys[column], upper_keys[joint], shapes, state), members)
        pairs += zip(first, members, strict=True)
    return pairs


def faults_by_joint(findings: Findings, rows: Array, misfits: Array) -> list[Hashable]:
    """Return, for each joint, the checks of these rows and whether its bars do not fit."""
    checks: list[set[int]] = [set() for _ in misfits]
    for joint, check in zip(findings.joint[rows].tolist(), findings.check[rows].tolist(), strict=True):
        checks[joint].add(check)
    return [(frozenset(failed), misfit) for failed, misfit in zip(checks, misfits.tolist(), strict=True)]


class Samples:
    """Picks a few joints that speak for many. Joints of one shape differ only in their loads."""

    def __init__(self, joints: JointSet) -> None:
        self.shape = JointMembers(joints).alike()[1].tolist()
        columns, size = joints.columns, len(joints)
        loads = [columns.most_load, -columns.least_load, joints.column_loads.m2, joints.column_loads.m3]
        loads[2:] = [moments.max(axis=1, initial=0) for moments in loads[2:]]
        self._loads = np.nan_to_num(loads)[:, :size]

    def among(self, rows: Sequence[int]) -> list[int]:
        """Return, of each shape among these joints, the ones whose lower column has the most load of each kind."""
        by_shape = defaultdict(list)
        for row in rows:
            by_shape[self.shape[row]].append(row)
        return sorted({alike[n] for alike in by_shape.values() for n in self._loads[:, alike].argmax(axis=1).tolist()})
