"""The cages that a unit of columns is offered, each with the hoops that it needs."""

from collections.abc import Collection, Sequence
from itertools import chain

import numpy as np

from jointcheck.design.bars.cages import Cages, Layout, thinned
from jointcheck.design.bars.first_bars import FirstColumn
from jointcheck.design.bars.lanes import LanesAtStart
from jointcheck.design.building.alike import Samples
from jointcheck.design.building.conventions import completion
from jointcheck.design.building.sites import Sites, merge
from jointcheck.design.hoops.first import Request, first_hoops
from jointcheck.design.optimiser.model import Option
from jointcheck.gathering.jointset import JointSet
from jointcheck.rebar.notation import Bar
from jointcheck.remedies.changes import Edit

_EVERY_CAGE, _CAGE_STEP = 3, 1.12  # of each size of bar; after those, each is this much heavier than the last
_NEAR_CAGES, _BORROWED, _MOST_SURPLUS = 2, 3, 1.2


class ColumnOptions:
    def __init__(self, sites: Sites, members: list[int], first: FirstColumn | None) -> None:
        self.members, self.cages, self._first = members, Cages(sites, [sites[n] for n in members]), first
        self.start = first.layout if first else self.cages.drawn
        self._others: list[Layout] = []

    def add_all(self, crowded_too: bool) -> None:
        """Offer cages of every size of bar, from the lightest to the heaviest."""
        self._add(thinned(self.cages.adequate(crowded_too), _EVERY_CAGE, _CAGE_STEP))

    def add_near(self, bars: Collection[Bar], used: Collection[Layout], lanes: LanesAtStart) -> None:
        """Offer light cages in these sizes of bar, and light cages that other columns use."""
        if not self.start or lanes.is_crowded(self.members):
            return
        light = [
            layout
            for layout in self.cages.adequate()
            if layout.area <= _MOST_SURPLUS * self.start.area and (layout.bar in bars or layout in used)
            if lanes.admit_cage(self.members, self.cages, layout)
        ]
        self._add(thinned((layout for layout in light if layout.bar in bars), _NEAR_CAGES, np.inf))
        self._add([layout for layout in light if layout in used][:_BORROWED])

    def _add(self, layouts: list[Layout]) -> None:
        # A drawn cage with other corner bars is not the same as its layout in one size.
        is_mixed = self.cages.drawn and self.cages.site.bars.bar != self.cages.site.bars.corner
        self._others += [c for c in layouts if (c != self.start or is_mixed) and c not in self._others]

    def without_hoops(self) -> list[Layout]:
        """Return the cages whose first hoops are still to be found."""
        return [*([self.start] if self.start and not self._first else []), *self._others]

    def options(self, hoops: list[Edit]) -> list[Option]:
        """Return the options, with the start first. `hoops` are those of the cages `without_hoops`."""
        if not self.start:
            return [Option((), 0)]
        cages, ties = self.cages, [self._first.hoops, *hoops] if self._first else hoops
        return [
            Option(
                cells=cages.cells(layout),
                price=0.0 if layout is cages.drawn else cages.price(layout),
                types=((cages.site.member.shape, cages.size, layout),),
                ties=cells,
            )
            for layout, cells in zip([self.start, *self._others], ties, strict=True)
        ]


def with_first_hoops(sites: Sites, joints: JointSet, columns: Sequence[ColumnOptions]) -> list[list[Option]]:
    """Return the options of each unit. `joints` have the beams' first bars."""
    samples, requests = Samples(joints), list[Request]()
    for column in columns:
        site, ends = column.cages.site, (joints.lower.place, joints.upper.place)
        if layouts := column.without_hoops():
            at_ends = (samples.among(np.flatnonzero(np.isin(places, column.members)).tolist()) for places in ends)
            rows, common = sorted(set(chain(*at_ends))), site.free(completion(sites, site))
            requests += [Request(column.members, site, merge(common, column.cages.cells(c)), rows) for c in layouts]
    hoops = iter(first_hoops(sites, joints, requests))
    return [column.options([next(hoops).cells for _ in column.without_hoops()]) for column in columns]
