"""Leaves out the options that certainly do not fit: those with too few lanes beside the other members' first bars."""

from collections import defaultdict

from jointcheck.design.bars.beam_ends import BarSet, BeamEnds
from jointcheck.design.bars.cages import Cages, Layout
from jointcheck.design.building.fit import Entrance, cage_at, entrances, watched_joints
from jointcheck.design.building.sites import Sites
from jointcheck.gathering.jointset import JointSet
from jointcheck.placement.members import Cage
from jointcheck.rebar import bars as b


class LanesAtStart:
    def __init__(self, sites: Sites, joints: JointSet) -> None:
        """`joints` have the first bars."""
        self._cages_met = defaultdict[int, set[tuple[Entrance, Cage]]](set)  # by a beam's site
        self._beams_met = defaultdict[int, dict[tuple[Entrance, int], b.BeamBars]](dict)  # by a column's site
        self._holds_every_bar: dict[int, bool] = {}
        ways_in, watched = entrances(joints), watched_joints(sites)
        for joint, (column, bars) in enumerate(zip(joints.lower.place.tolist(), joints.lower.bars, strict=True)):
            if not (watched[joint] and b.are_named(bars)):
                continue
            self._holds_every_bar[column] = bars.legs_along_depth == bars.along_width
            cage = cage_at(joints, joint, bars)
            for row in sites.beam_rows[joint]:
                self._cages_met[joints.beams.place[row]].add((ways_in[row], cage))
                self._beams_met[column][ways_in[row], id(joints.beams.bars[row])] = joints.beams.bars[row]

    def is_crowded(self, columns: list[int]) -> bool:
        """Return whether two layers of bars end on one of these columns. Few other cages would then fit."""
        return any(
            hooked and len(layers) > 1
            for site in columns
            for (entrance, _), bars in self._beams_met[site].items()
            for hooked, layers in zip(entrance.hooked, (bars.top, bars.bottom), strict=True)
        )

    def admit_bars(self, ends: BeamEnds, bars: BarSet) -> bool:
        """Return whether a set has enough lanes in the first cage of each of its joints."""
        return all(
            face[0].number <= entrance.lanes(cage, index, ends.inset, face[0].bar.diameter)
            for entrance, cage in set().union(*(self._cages_met[site] for site in ends.members))
            for index, face in enumerate(bars)
        )

    def admit_cage(self, columns: list[int], cages: Cages, layout: Layout) -> bool:
        """Return whether a cage has enough lanes for the first bars of the beams that meet these columns."""
        cage = cages.outline(layout, self._holds_every_bar.get(columns[0], False))
        beams = {key: bars for site in columns for key, bars in self._beams_met[site].items()}
        return all(entrance.admits(cage, bars) for (entrance, _), bars in beams.items())
