"""How far columns can grow before the beams between them are too short, for their depth or for their shear."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from jointcheck.arrays import Array, any_by, pick
from jointcheck.design.bars.cages import Size
from jointcheck.design.building.sites import Sites, merge
from jointcheck.design.building.trials import applied, examine
from jointcheck.design.hoops.first import tie_stock
from jointcheck.design.sizes.framing import Framing
from jointcheck.design.sizes.lines import FirstBeams
from jointcheck.gathering.jointset import JointSet
from jointcheck.remedies.changes import Edit, edit

MOST_GROWTH = 600.0
_HALVINGS = 7
_LEAST_CLEAR = 100.0  # that is left of a beam which is too short already
_SHARE_OF_ANY_COLUMN = 25.0  # mm, added to each column's likely growth when a beam's spare length is shared out


def most_growth(beams: FirstBeams, framing: Framing, likely: Mapping[int, Size]) -> tuple[Array, Array]:
    """Return, by site and axis, the growth past which a beam fails anew, and past which two columns nearly touch."""
    sites = beams.sites
    joints = applied(sites, {site: _with_strongest_stirrups(sites, cells) for site, cells in beams.edits().items()})
    spare = np.where(framing.too_short, np.inf, _spare_lengths(sites, joints))
    to_touching = np.where(framing.too_short, np.maximum(joints.beams.clear_span - _LEAST_CLEAR, 0), np.inf)
    return _shared_out(sites, spare, likely), _shared_out(sites, to_touching, likely)


def _with_strongest_stirrups(sites: Sites, cells: Edit) -> Edit:
    """Give the stirrups the area of the thickest bar in stock, which step 3 may take."""
    if not (ties := dict(cells).get("stirrups")):
        return cells
    return merge(
        cells, edit(stirrups=ties._replace(bar=ties.bar._replace(area=max(ties.bar.area, tie_stock(sites)[-1].area))))
    )


def _spare_lengths(sites: Sites, joints: JointSet) -> Array:
    """Return, for each row of the beams, how much shorter it can be before it fails a check anew."""
    size = len(joints.beams)

    def failing(lost: Array) -> set[int]:
        shorter = replace(joints, beams=replace(joints.beams, clear_span=joints.beams.clear_span - lost))
        findings = examine(sites, shorter, checks=["beam_clear_span", "beam_shear"])
        return set((findings.key * size + findings.beam)[findings.short].tolist())

    already, low, high = failing(np.zeros(size)), np.zeros(size), np.full(size, 2 * MOST_GROWTH)
    for _ in range(_HALVINGS):
        middle = (low + high) / 2
        rows = np.array([code % size for code in failing(middle) - already], dtype=int)
        fails = any_by(rows, np.ones(len(rows), dtype=bool), size)
        low, high = np.where(fails, low, middle), np.where(fails, middle, high)
    return low


def _shared_out(sites: Sites, spare: Array, likely: Mapping[int, Size]) -> Array:
    """Share each beam's spare length between its two columns, by how much each is likely to grow.

    A beam loses half of the growth of the column at each of its ends.
    """
    joints, beams = sites.joints, sites.joints.beams
    column, axis = joints.lower.place[beams.joint], beams.face % 2
    growth = np.zeros((len(sites) + 1, 2))
    for site, size in likely.items():
        growth[site] = np.subtract(size, (sites[site].member.depth, sites[site].member.width))
    near, by_end = growth[column, axis] + _SHARE_OF_ANY_COLUMN, np.zeros((2, len(sites)))
    at_sites = (beams.place >= 0) & (column >= 0)
    by_end[0, beams.place[at_sites]], by_end[1] = near[at_sites], np.inf
    by_end[1, beams.place[at_sites]] = spare[at_sites]
    far, far_spare = pick(by_end[0], beams.far_place, 0.0), pick(by_end[1], beams.far_place, np.inf)
    both = 2 * np.minimum(spare, far_spare)
    share = np.where(
        both > near + far, near + (both - near - far) / np.where(far > 0, 2, 1), both * near / (near + far)
    )
    most = np.full((len(sites) + 1, 2), MOST_GROWTH)
    np.minimum.at(most, (column, axis), np.maximum(share, both - MOST_GROWTH))
    return most
