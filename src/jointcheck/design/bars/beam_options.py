"""The sets of top and bottom bars that a unit of beam ends is offered."""

import math
from collections.abc import Iterable, Iterator
from functools import lru_cache
from itertools import product

from jointcheck.design.bars.beam_ends import BarSet, BeamEnds, Face, area_of, fewest_bars, in_layers, number_of
from jointcheck.design.building.sites import merge
from jointcheck.design.optimiser.model import Option
from jointcheck.design.prices import FAILURE
from jointcheck.rebar.notation import Bar, Group
from jointcheck.remedies.changes import edit

_HEADS = 0.5 * FAILURE  # for each end: heads must be bought, and are for where nothing else anchors
# Surplus steel loads the joint. A set that is borrowed from other beams may add this share, or else one bar to a face.
_MOST_SURPLUS = 0.2
_BORROWED = 6
_FEWER_THAN_DRAWN = 3  # bars that are offered one by one


class BeamOptions:
    def __init__(self, ends: BeamEnds, start: BarSet | None) -> None:
        """`start` is None where nothing gives the beam's steel, or no bars provide it."""
        self.ends, self.start = ends, start
        self.sets: dict[BarSet, None] = {}

    @property
    def is_free(self) -> bool:
        return self.ends.is_free and self.start is not None

    def add(self, sets: Iterable[BarSet]) -> None:
        self.sets |= {bars: None for bars in sets if bars != self.start and self.ends.allows(bars)}

    def add_neighbours(self) -> None:
        """Offer a bar fewer than the start on either face. The start is an estimate, and the checks may allow less."""
        assert self.start
        faces = []
        for face in self.start:
            in_one = number_of(face) if len(face) == 1 else face[0].number
            fewer = in_layers(number_of(face) - 1, face[0].bar, in_one, self.ends.least_in_outer_layer(face[0].bar))
            faces.append([face, fewer])
        self.add(BarSet(*pair) for pair in product(*faces) if self._is_near_balance(*pair))

    def add_size(self, bar: Bar) -> None:
        """Offer the fewest bars of this size and the counts near that, in one layer and in two."""
        ends = self.ends
        if any(kept and kept[0].bar != bar for kept in ends.kept):
            return
        for top in self._faces(0, bar, 0):
            least = ends.sagging_share * area_of(top)
            self.add(BarSet(top, bottom) for bottom in self._faces(1, bar, least) if self._is_near_balance(top, bottom))

    def _faces(self, index: int, bar: Bar, least_area: float) -> list[Face]:
        ends, room = self.ends, self.ends.room(bar)
        if ends.kept[index]:
            return [ends.kept[index]]
        fewest = number_of(fewest_bars([ends], index, bar, room, least_area))
        counts = {fewest - 1, fewest, fewest + 1} if fewest else set()
        given, outer = ends.given[index], ends.least_in_outer_layer(bar)
        is_drawn_size = ends.site.is_drawn and ends.given.bar == bar
        if ends.site.is_drawn:
            same_area = math.ceil(area_of(given) / bar.area - 1e-9)
            fewer = range(max(fewest, same_area - _FEWER_THAN_DRAWN), same_area + 2) if is_drawn_size else ()
            counts |= {same_area, *fewer}
        faces = [given] if is_drawn_size else []
        for number in sorted(counts):
            faces += [in_layers(number, bar, room, outer), in_layers(number, bar, 0, outer)]
            if is_drawn_size and 2 <= number - given[0].number <= given[0].number:
                faces.append((given[0], Group(number - given[0].number, bar)))
        return [face for face in dict.fromkeys(faces) if face]

    def _is_near_balance(self, top: Face, bottom: Face) -> bool:
        """Return whether the sagging strength may be enough. Strengths are not quite in proportion to areas."""
        return bottom == self.ends.kept[1] or area_of(bottom) >= 0.9 * self.ends.sagging_share * area_of(top)

    def add_matching(self, other: "BeamOptions", index: int) -> None:
        """Offer sets that have the top bars, or the bottom bars, of a beam across the joint."""
        ends = self.ends
        for face in dict.fromkeys(bars[index] for bars in (*other.sets, other.start) if bars):
            bar, least = face[0].bar, ends.sagging_share * area_of(face) if index == 0 else 0
            present = self.start[1 - index] if self.start and self.start.bar == bar else ()
            fewest = ends.kept[1 - index] or fewest_bars([ends], 1 - index, bar, face[0].number, least)
            for rest in (present, fewest):
                self.add([BarSet(face, rest) if index == 0 else BarSet(rest, face)])

    def borrow(self, catalogue: Iterable[BarSet]) -> None:
        """Offer the first few sets of other beams that are enough here, with little surplus."""
        ends, taken = self.ends, 0
        limits = {bar: [_counts_near(face) for face in bars] for bar, bars in self._lightest().items()}
        for bars in catalogue:
            if taken == _BORROWED:
                return
            bar, counts = _bar_and_counts(bars)
            is_near = bar in limits and all(
                low <= n <= high for n, (low, high) in zip(counts, limits[bar], strict=True)
            )
            is_near = is_near and bars != self.start
            if is_near and all(ends.is_enough(index, face) for index, face in enumerate(bars)) and ends.allows(bars):
                self.sets[bars] = None
                taken += 1

    def _lightest(self) -> dict[Bar, BarSet]:
        """Return the start, and the lightest set that is enough of each other size."""
        enough = (
            bars for bars in self.sets if all(self.ends.is_enough(index, face) for index, face in enumerate(bars))
        )
        by_bar = {bars.bar: bars for bars in sorted(enough, key=lambda bars: -bars.area)}
        return by_bar | ({self.start.bar: self.start} if self.start else {})

    def options(self, with_other_anchorage: bool = False) -> list[Option]:
        if not self.start:
            return [Option((), 0)]
        sets = [self.start, *sorted(self.sets, key=lambda bars: (self.ends.price(bars), bars))]
        return [*map(self._option, sets), *(self._with_other_anchorage() if with_other_anchorage else ())]

    def _with_other_anchorage(self) -> Iterator[Option]:
        assert self.start
        site, option = self.ends.site, self._option(self.start)
        if self.ends.is_free and "anchorage" not in site.locked and site.bars.anchorage != "headed":
            for kind in ("hook", "headed") if site.bars.anchorage == "straight" else ("headed",):
                price = option.price + (_HEADS if kind == "headed" else 1) * len(self.ends.members)
                yield option._replace(cells=merge(option.cells, edit(anchorage=kind)), price=price)

    def _option(self, bars: BarSet) -> Option:
        """Return the option of a set. A new set is a type of its own too, in whatever size of beam."""
        ends = self.ends
        in_this_beam = round(ends.web), round(ends.depth), bars
        types = (in_this_beam,) if ends.site.is_drawn else (in_this_beam, bars)
        return Option(ends.cells(bars), ends.price(bars), types, ends.ties(bars))


def _counts_near(lightest: Face) -> tuple[int, float]:
    """Return the fewest and the most bars of a face that may be borrowed in place of this one."""
    number = number_of(lightest)
    return number - 1, max(number * (1 + _MOST_SURPLUS), number + 1)


@lru_cache(maxsize=4096)
def _bar_and_counts(bars: BarSet) -> tuple[Bar, tuple[int, int]]:
    return bars.bar, (number_of(bars.top), number_of(bars.bottom))
