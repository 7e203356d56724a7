"""Whether the bars of a joint fit: a quick count of the lanes between a column's bars, and the real placement."""

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from jointcheck.arrays import Array
from jointcheck.checks.fit import FIT
from jointcheck.design.building.sites import Sites
from jointcheck.design.building.trials import DIRECTIONS, Findings
from jointcheck.gathering.jointset import JointSet
from jointcheck.placement.arranging import can_be_cleared
from jointcheck.placement.joints import JointMembers, cage_of, inset_of
from jointcheck.placement.members import Cage, Joint
from jointcheck.placement.mirroring import ALL_FLIPS, image_of
from jointcheck.placement.placing import Placement, is_clear
from jointcheck.placement.reach import place_for_hooks, short_hooks
from jointcheck.placement.screening import passing_places
from jointcheck.rebar import bars as b

_SQUARE = 9.0  # degrees; the bars of a beam that is more skew cannot be cranked onto the column's axes
_ANY_NUMBER = 99


class Entrance(NamedTuple):
    """Where a beam's bars enter a column."""

    axis: int
    web: float
    offset: float
    hooked: tuple[bool, bool]  # its top bars, and its bottom bars, end in the joint
    skew: bool
    aggregate: float

    def lanes(self, cage: Cage, face: int, inset: float, diameter: float) -> int:
        """Return the most bars that one layer of this face can take through the cage."""
        if self.skew:
            return _ANY_NUMBER
        beam = self.axis, self.web, self.offset, inset, diameter
        return len(
            passing_places(_seen_along(cage, self.axis), *beam, hooked=self.hooked[face], aggregate=self.aggregate)
        )

    def admits(self, cage: Cage, bars: b.BeamBars) -> bool:
        """Return whether each layer has a lane for each of its bars. The bars cannot fit without that."""
        return all(
            group.number <= self.lanes(cage, face, inset_of(bars), group.bar.diameter)
            for face, layers in enumerate((bars.top, bars.bottom))
            for group in b.groups_of(layers)
        )


@lru_cache(maxsize=16384)
def _seen_along(cage: Cage, axis: int) -> Cage:
    """Return the cage without what has no part in the lanes along this axis, so that more cages are equal."""
    if cage.ring or not cage.legs:
        return cage
    if axis:
        return cage._replace(width=cage.depth, along_width=2, legs=(2, cage.legs[1]))
    return cage._replace(depth=cage.width, along_depth=2, legs=(cage.legs[0], 2))


def entrances(joints: JointSet) -> list[Entrance]:
    """Return the entrance of each row of the beams."""
    beams, aggregate = joints.beams, joints.settings.rebar.aggregate
    hooked = zip(*((~through).tolist() for through in joints.passes_through), strict=True)
    places = (values.tolist() for values in (beams.face % 2, beams.web, abs(beams.offset).round(1)))
    rows = zip(*places, hooked, (beams.skew > _SQUARE).tolist(), strict=True)
    return [Entrance._make((*row, aggregate)) for row in rows]


def cage_at(joints: JointSet, row: int, bars: b.ColumnBars) -> Cage:
    """Return the cage that these bars make in the column under this joint."""
    lower = joints.lower
    return cage_of(bars, lower.depth[row], lower.width[row], lower.shape[row] == "circle").unspaced


def watched_joints(sites: Sites) -> Array:
    """Return whether each joint's bars must fit. A joint whose fit the engineer has confirmed is left alone."""
    return np.asarray(FIT.is_open(sites.joints) & (sites.joints.lower.place >= 0))


class Placer:
    """Places the bars of some joints, each only when it is asked for."""

    def __init__(self, sites: Sites, joints: JointSet, findings: Findings, rows: Array | None = None) -> None:
        """`findings` are those of these joints, with the anchorage check. `rows` are their numbers in the building."""
        rows = np.arange(len(joints)) if rows is None else rows
        self._members, self._sides = JointMembers(joints), joints.planes.hc.reshape(-1, 2).tolist()
        self._is_drawn = sites.as_drawn[rows].tolist()
        hooks = findings.take(np.flatnonzero(findings.hook_diameters))
        axis = DIRECTIONS[hooks.direction] != joints.planes.direction[2 * hooks.position]
        self._hooks = np.zeros((len(joints), 2))
        np.maximum.at(self._hooks, (hooks.position, axis.astype(int)), hooks.hook_diameters)

    def fits(self, position: int, thoroughly: bool = False) -> bool:
        """Return whether the joint's bars were found to fit. A joint whose bars are not all known has nothing to find.

        A quick search may miss a fit. Searching `thoroughly` gives the answer that the proof will give.
        """
        joint = self._members.joint(position, whole=False) if self._members.as_drawn(position) else None
        if joint is None:
            return True
        needs = _Needs(tuple(self._hooks[position].tolist()), tuple(self._sides[position]), self._is_drawn[position])
        return _fits_in_one_image(joint, needs) or (thoroughly and _fits_in_any_image(joint, needs))

    def misfits(self, among: Array) -> Array:
        """Return whether each joint is one of those chosen, and has bars that do not fit."""
        verdicts: dict[tuple[object, ...], bool] = {}
        misfit, kinds = np.zeros(len(among), dtype=bool), self._members.alike()[1].tolist()
        for row in np.flatnonzero(among).tolist():
            key = kinds[row], *self._hooks[row].tolist(), self._is_drawn[row]
            if key not in verdicts:
                verdicts[key] = self.fits(row, thoroughly=self._is_drawn[row])
            misfit[row] = not verdicts[key]
        return misfit


class _Needs(NamedTuple):
    hooks: tuple[float, ...]  # by axis: their length, in bar diameters
    sides: tuple[float, ...]  # of the column
    pairs_allowed: bool  # bars may be tied in pairs to pass, as drawn bars may

    def are_met_by(self, placement: Placement) -> bool:
        has_fault = placement.obstructions or any(short_hooks(placement, self.hooks, self.sides))
        return not has_fault and (self.pairs_allowed or not placement.has_pairs)


@lru_cache(maxsize=65536)
def _fits_in_one_image(joint: Joint, needs: _Needs) -> bool:
    """Return whether the bars fit in one mirror image. It is the same image for a joint and for its mirror."""
    image = min(image_of(joint, flips).joint for flips in ALL_FLIPS)
    axes = {beam.face % 2 for beam in image.beams} if image.outer_axis is None else {image.outer_axis}
    return any(
        needs.are_met_by(Placement(image, axis, side_by_side))
        for axis in sorted(axes)
        if can_be_cleared(image, axis)
        for side_by_side in (False, True)
    )


@lru_cache(maxsize=65536)
def _fits_in_any_image(joint: Joint, needs: _Needs) -> bool:
    return is_clear(joint) and needs.are_met_by(place_for_hooks(joint, needs.hooks, needs.sides))
