"""Keeps a choice of column sizes to those in which some cage lets the proposed beam bars be fixed."""

from collections import Counter
from collections.abc import Sequence
from itertools import islice
from typing import NamedTuple

from jointcheck.arrays import Array
from jointcheck.design.column_bars import Layout, roomy_cages
from jointcheck.design.growth import Size, sizes_of
from jointcheck.design.lanes import entrances
from jointcheck.design.options import CLASH_AFTER_RESIZING, WIDENING, Link, Stage
from jointcheck.design.sites import Altered, Sites
from jointcheck.design.widening import may_be_cleared, width_limits
from jointcheck.gathering.jointset import JointSet
from jointcheck.placement.joints import JointMembers
from jointcheck.placement.members import Cage, Joint
from jointcheck.placement.placing import is_clear

_CAGES_PLACED, _SIZES_PLACED = 3, 6
_MOST_FOR_ROOM = 300.0  # past the size that the checks need; beyond it, a special detail is the better answer


class _Room(NamedTuple):
    price: float  # for each joint
    to_widen: Joint | None = None  # with the cage in which wider beams would be clear


class RoomInColumns:
    """Sizes are placed only as the search comes to them. The `clashing` joints have no room as modelled."""

    def __init__(self, sites: Sites, clashing: list[int]) -> None:
        members, ways_in = JointMembers(sites.joints), entrances(sites.joints)
        placed = (row for row in range(len(sites.joints)) if members.as_drawn(row))
        joints = {row: joint for row in placed if (joint := members.joint(row, whole=False))}
        # One that clashes as it is drawn is the engineer's to settle.
        self._joints = {row: joint for row, joint in joints.items() if row in clashing or is_clear(joint)}
        self._sites = sites
        self._entrances = {own: [ways_in[beam] for beam in members.beam_rows(row)] for row, own in self._joints.items()}
        self._limits: dict[Joint, tuple[float, ...]] = {}
        for row, joint in self._joints.items():
            limits = width_limits(sites, members.beam_rows(row))
            self._limits[joint] = tuple(map(min, limits, self._limits.get(joint, limits)))
        self._first_choice: dict[int, Size] = {}  # by unit
        self._counts = Counter[tuple[int, Joint]]()  # by the column's unit
        self._known: dict[tuple[int, Joint, Size], _Room] = {}

    def link(self, stage: Stage, joints: JointSet) -> None:
        keys = ((stage.unit_of[joints.lower.place[row]], own) for row, own in self._joints.items())
        self._counts = Counter(key for key in keys if key[0] >= 0)
        for unit, joint in self._counts:
            room = _Room(0) if is_clear(joint) else self._with_wider_beams(joint, [joint.cage])
            self._settle(stage, unit, joint, sizes_of(stage, unit)[0], room)

    def rule_out_clashes(
        self, stage: Stage, picks: list[int], joints: JointSet, penalties: Sequence[Array]
    ) -> tuple[float, set[int]]:
        """From each chosen size, the next larger ones are placed until one has room."""
        price, asked = 0.0, set[int]()
        for (unit, joint), count in self._counts.items():
            sizes, options = sizes_of(stage, unit), stage.units[unit].options
            chosen = sizes[picks[unit]]
            self._first_choice.setdefault(unit, chosen)
            cheapest = sorted(range(len(sizes)), key=lambda index: options[index].cost + penalties[unit][index])
            larger = (sizes[n] for n in cheapest if sizes[n][0] >= chosen[0] and sizes[n][1] >= chosen[1])
            for size in islice(dict.fromkeys([chosen, *larger]), _SIZES_PLACED):
                if (unit, joint, size) not in self._known:
                    self._settle(stage, unit, joint, size, room := self._room(stage, unit, joint, size))
                    asked |= {unit} if room.price else set()
                if not self._known[unit, joint, size].price:
                    break
            price += count * self._known[unit, joint, chosen].price
        return price, asked

    def to_widen(self, stage: Stage, picks: list[int]) -> dict[int, Joint]:
        """By row: the joints that only wider beams can clear, at the chosen sizes."""
        found = {}
        for row, joint in self._joints.items():
            unit = stage.unit_of[self._sites.joints.lower.place[row]]
            room = self._known.get((unit, joint, sizes_of(stage, unit)[picks[unit]])) if unit >= 0 else None
            if room and room.to_widen:
                found[row] = room.to_widen
        return found

    def _settle(self, stage: Stage, unit: int, joint: Joint, size: Size, room: _Room) -> None:
        self._known[unit, joint, size] = room
        if room.price:
            given = tuple(index for index, own in enumerate(sizes_of(stage, unit)) if own == size)
            stage.links.append(Link(unit, unit, ((given, ()),), room.price * self._counts[unit, joint]))

    def _room(self, stage: Stage, unit: int, joint: Joint, size: Size) -> _Room:
        if any(side > first + _MOST_FOR_ROOM for side, first in zip(size, self._first_choice[unit], strict=True)):
            return _Room(CLASH_AFTER_RESIZING)
        own = [self._sites[site] for site in stage.units[unit].sites]
        layouts = roomy_cages(self._sites, own, Altered(own[0].member, depth=size[0], width=size[1]))
        cages = [cage_with(joint.cage, size, layout) for layout in sorted(layouts, key=lambda layout: layout.number)]
        pairs = list(zip(self._entrances[joint], joint.beams, strict=True))
        likely = (cage for cage in cages if all(entrance.admits(cage, end) for entrance, end in pairs))
        if any(is_clear(joint._replace(cage=cage)) for cage in islice(likely, _CAGES_PLACED)):
            return _Room(0)
        return self._with_wider_beams(joint, cages[:2])

    def _with_wider_beams(self, joint: Joint, cages: list[Cage]) -> _Room:
        tried = (joint._replace(cage=cage) for cage in cages)
        found = next((own for own in tried if may_be_cleared(own, self._limits[joint])), None)
        return _Room(WIDENING if found else CLASH_AFTER_RESIZING, found)


def cage_with(old: Cage, size: Size, layout: Layout) -> Cage:
    """With a leg at every bar."""
    along = layout.along_depth, layout.along_width
    ring, legs = 0 if layout.along_depth else layout.number, (max(along[1], 2), max(along[0], 2))
    return Cage(*size, old.cover, old.hoop, layout.bar.diameter, *along, ring, legs)
