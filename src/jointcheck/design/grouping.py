"""Which members are to be alike: the beams on the two sides of a joint, and those of joints that share a detail."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Iterator

import numpy as np

from jointcheck.arrays import Array, components, slots
from jointcheck.calculation.working import FAIL
from jointcheck.design.beam_needs import needed_areas
from jointcheck.design.sites import Site, Sites
from jointcheck.design.trials import Findings
from jointcheck.design.weights import main_bar_length
from jointcheck.rebar import bars as b
from jointcheck.remedies.changes import STEEL_DENSITY

# In a building with no more joints than this, each is free to have its own detail.
_FEW_JOINTS = 24
_STEP = 1.04  # needs that differ by less are the same


def facing_pairs(sites: Sites) -> Iterator[tuple[int, int]]:
    """The rows of two beams that are in line on opposite faces of a joint, each alone on its face."""
    joints = sites.joints
    beams, (top, bottom) = joints.beams, joints.passes_through
    on_face = slots(4 * beams.joint + beams.face, 4 * len(joints), least=2)
    alone = np.where(on_face[:, 1] < 0, on_face[:, 0], -1).reshape(-1, 2, 2)
    for first, second in alone.transpose(0, 2, 1).reshape(-1, 2).tolist():
        pair = [first, second]
        if min(pair) >= 0 and min(beams.place[pair]) >= 0 and (top[pair] | bottom[pair]).all():
            yield first, second


def group_sites(
    sites: Sites, given: Findings, detail_price: float, apart: Callable[[Site], Hashable] = lambda site: None
) -> list[list[int]]:
    """Sites that `apart` tells apart are never in one group."""
    joints = sites.joints
    beams, through = joints.beams, np.logical_and(*joints.passes_through)
    kinds: list[Hashable] = [(_signature(site), apart(site)) for site in sites.all]
    at_joints = np.isin(np.arange(len(sites)), beams.place)
    pairs = [beams.place[list(pair)].tolist() for pair in facing_pairs(sites) if through[list(pair)].all()]
    pairs += [
        [near, far] for near, far in zip(beams.place, beams.far_place, strict=True) if far >= 0 and not at_joints[far]
    ]
    pairs = [pair for pair in pairs if kinds[pair[0]] == kinds[pair[1]]]
    if len(joints) > _FEW_JOINTS:
        pairs += _sharing_details(sites, given, kinds, joined_labels(len(sites), pairs), detail_price)
    found = defaultdict(list)
    for site, label in enumerate(joined_labels(len(sites), pairs).tolist()):
        found[label].append(site)
    for own in (own for own in found.values() if not sites[own[0]].is_beam):
        sites.build_alike(own)
    return list(found.values())


def joined_labels(size: int, pairs: list[list[int]]) -> Array:
    """Equal for the things that these pairs join."""
    return components(size, *np.array(pairs, dtype=int).reshape(-1, 2).T)


def _signature(site: Site) -> Hashable:
    """Sites with one signature can take the same options."""
    member, bars = site.member, site.bars
    kept = sorted((name, value) for name, value in member.entry.values.items() if name in site.locked)
    main: object
    facts: object
    if site.is_beam:
        main = b.groups_of(bars.top), b.groups_of(bars.bottom), bool(bars.top)
        facts = member.depth, main, bars.stirrups, bars.joint_stirrups, bars.anchorage
    else:
        main = (bars.bar, bars.corner, bars.number, bars.along_depth) if site.is_drawn else bars.missing is b.UNDESIGNED
        ties = bars.hoops_in(joint=False), bars.joint_hoops, bars.spiral
        facts = (member.depth, member.width, member.shape), main, ties, bars.hoop_zone
    return repr((facts, bars.cover, bars.fy, kept, sorted(site.locked), site.is_drawn))


def _sharing_details(
    sites: Sites, given: Findings, kinds: list[Hashable], labels: Array, price: float
) -> list[list[int]]:
    """Joints of one geometry share a detail unless a detail of their own would save more steel than its price."""
    joints = sites.joints
    beams, own = joints.beams, slots(joints.beams.joint, len(joints))
    needs, lengths = np.zeros((len(sites), 2)), np.array([main_bar_length(site) for site in sites.all])
    for number, site in enumerate(sites.all):
        needs[number] = needed_areas(sites, site) if site.is_beam else (_column_need(sites, site), 0)
    np.maximum.at(shared := np.zeros_like(needs), labels, np.nan_to_num(needs))
    needs, failures = shared[labels], _failures(sites, given)
    alike = defaultdict(list)
    for row, lower in enumerate(joints.lower.place.tolist()):
        rows = [beam for beam in own[row].tolist() if beam >= 0]
        if lower < 0 or beams.place[rows].min(initial=0) < 0:
            continue
        axes = [
            sorted(
                (str(kinds[site]), beams.web[n], abs(round(beams.offset[n])), round(beams.skew[n]), site)
                for n, site in zip(rows, beams.place[rows].tolist(), strict=True)
                if beams.face[n] % 2 == axis
            )
            for axis in (0, 1)
        ]
        shapes = [tuple(beam[:-1] for beam in axis) for axis in axes]
        if joints.lower.depth[row] == joints.lower.width[row] and shapes[0] > shapes[1]:
            axes, shapes = axes[::-1], shapes[::-1]
        upper = joints.upper.place[row]
        key = kinds[lower], upper >= 0 and kinds[upper], joints.joints.frame_type[row], *shapes, failures[row]
        alike[key].append([lower, *[upper] * int(upper >= 0), *(beam[-1] for axis in axes for beam in axis)])
    pairs = []
    for members in (np.array(own) for own in alike.values()):
        weights = np.repeat(lengths[members].mean(axis=0), 2) * STEEL_DENSITY
        cluster = _clusters(needs[members].reshape(len(members), -1) * weights, price)
        pairs += np.column_stack([members.ravel(), members[cluster].ravel()]).tolist()
    return pairs


def _column_need(sites: Sites, site: Site) -> float:
    least, _ = sites.edition.column_steel_limits(sites.joints.joints.frame_type[site.joint])
    return float(np.fmax(site.bars.area, least * site.member.depth * site.member.width))


def _failures(sites: Sites, given: Findings) -> list[frozenset[int]]:
    """By joint. One that fails must not pass its failure, or the cost of its cure, to one that does not."""
    found: list[set[int]] = [set() for _ in range(len(sites.joints))]
    failed = (given.status == FAIL) & ~given.of("column_steel_ratio", "beam_clear_span")
    for joint, check in zip(given.joint[failed].tolist(), given.check[failed].tolist(), strict=True):
        found[joint].add(check)
    return list(map(frozenset, found))


def _clusters(masses: Array, price: float) -> Array:
    """For each row, one row of its cluster. The two cheapest to merge are merged, until that passes the price."""
    steps = np.round(np.log(np.maximum(masses, 1e-3)) / np.log(_STEP))
    _, first, label, count = np.unique(steps, axis=0, return_index=True, return_inverse=True, return_counts=True)
    label, size = label.ravel(), len(first)
    np.maximum.at(most := np.zeros((size, masses.shape[1])), label, masses)
    count, alive = count.astype(float), np.ones(size, dtype=bool)

    def costs(row: int) -> Array:
        total = most.sum(axis=1) * count
        added = np.maximum(most, most[row]).sum(axis=1) * (count + count[row]) - total - total[row]
        return np.where(alive & (np.arange(size) != row), added, np.inf)

    table = np.array([costs(row) for row in range(size)])
    while table.min() < price:
        kept, gone = np.unravel_index(table.argmin(), table.shape)
        most[kept], count[kept] = np.maximum(most[kept], most[gone]), count[kept] + count[gone]
        alive[gone], label[label == gone] = False, kept
        table[gone] = table[:, gone] = np.inf
        table[kept] = table[:, kept] = costs(int(kept))
    return np.asarray(first[label])


def reaching(size: int, pairs: Iterable[tuple[int, int]], start: Iterable[int]) -> Array:
    """Which of so many things are joined by these pairs to one of the starting ones."""
    labels = joined_labels(size, list(map(list, pairs)))
    return np.isin(labels, labels[list(start)])
