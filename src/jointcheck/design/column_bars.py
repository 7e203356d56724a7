"""The cages that a unit of columns may have. A square column's is symmetric."""

import math
from collections.abc import Iterable, Iterator
from functools import lru_cache
from itertools import chain, islice, product, zip_longest
from typing import Any, NamedTuple

from jointcheck.design.options import CHANGE, FIXING_A_BAR, OTHER_BAR_SIZE, Option
from jointcheck.design.sites import Site, Sites, cover_of
from jointcheck.design.ties import supposed_hoops, usual_hoop
from jointcheck.design.weights import main_bar_length
from jointcheck.rebar import bars as b
from jointcheck.rebar.notation import Bar, Group, metric_bar
from jointcheck.remedies.changes import STEEL_DENSITY

_SMALLEST_BAR = 16  # smaller bars are seldom used in columns, and would need very close hoops
_FEWEST_IN_CIRCLE, _MOST_ALONG = 6, 24
_WIDEST_PITCH = 350.0  # so that every gap can be held
_MOST_UNEVEN = 2.5  # the wider pitch over the closer
USUAL_MOST_STEEL = 0.04  # more leaves no room for laps
# Bars thinner than this part of the column's side, or with less between them, crowd it, and count so many times over.
_THINNEST, _ROOMY, _CROWDED = 1 / 36, 75.0, 4
# Past the first few, each cage of a bar size is this much heavier than the last.
_EVERY_CAGE, _STEP = 3, 1.12
_USUAL_SIZES = 3
# Where beam bars are hard to pass: so many cages of each of so many of the largest bars, up to this much heavier.
_ROOMY_CAGES, _ROOMY_SIZES, _ROOMY_AREA = 4, 3, 1.25


class Layout(NamedTuple):
    bar: Bar
    number: int
    along_depth: int  # 0 in a round column
    along_width: int

    @property
    def area(self) -> float:
        return self.number * self.bar.area

    @property
    def cells(self) -> dict[str, Any]:
        counts = (
            {"bars_along_depth": self.along_depth, "bars_along_width": self.along_width} if self.along_depth else {}
        )
        return {"bars": (Group(self.number, self.bar),), **counts}


@lru_cache(maxsize=4096)
def _leverage(along_depth: int, along_width: int) -> tuple[float, float]:
    """Along each side: the bars' mean distance from the centre, as a part of the greatest."""
    if not along_depth:
        return 1, 1
    number = 2 * (along_depth + along_width) - 4

    def about(along: int, across: int) -> float:
        return (2 * across + 2 * sum(abs(2 * n / (along - 1) - 1) for n in range(1, along - 1))) / number

    return about(along_depth, along_width), about(along_width, along_depth)


@lru_cache(maxsize=4096)
def layouts(depth: float, width: float, circular: bool, inset: float, bar: Bar, aggregate: float) -> list[Layout]:
    """With max(40 mm, 1.5 db) between the bars, and evenly enough spread; the lightest and most even first."""
    closest = bar.diameter + max(40, 1.5 * bar.diameter, 4 / 3 * aggregate)
    sides = depth - 2 * inset - bar.diameter, width - 2 * inset - bar.diameter
    if circular:
        counts = range(_FEWEST_IN_CIRCLE, 4 * _MOST_ALONG, 2)
        return [Layout(bar, n, 0, 0) for n in counts if closest <= sides[0] * math.sin(math.pi / n) <= _WIDEST_PITCH]
    found = []
    ranges = [[n for n in range(2, _MOST_ALONG) if closest <= side / (n - 1) <= _WIDEST_PITCH] for side in sides]
    for first, second in zip(*ranges, strict=True) if depth == width else product(*ranges):
        uneven = sides[0] * (second - 1) / (sides[1] * (first - 1))
        if (uneven := max(uneven, 1 / uneven)) <= _MOST_UNEVEN:
            found.append((first + second, uneven, first, second))
    return [Layout(bar, 2 * both - 4, *along) for both, _, *along in sorted(found)]


def stocked(sites: Sites, drawn: Iterable[Bar | None]) -> list[Bar]:
    stock = sites.joints.settings.rebar.stock
    found = {size: metric_bar(size) for size in stock if size >= min(_SMALLEST_BAR, max(stock))}
    found |= {bar.diameter: bar for bar in drawn if bar and bar.name}
    return [found[size] for size in sorted(found)]


def adequate(sites: Sites, own: list[Site], column: Any, bars: Iterable[Bar]) -> dict[Bar, Iterator[Layout]]:
    """For `column`, the cages that are as strong both ways as those that the sites have or need, the lightest first."""
    first, joints = own[0], sites.joints
    old, circular, depth, width = first.bars, column.shape == "circle", float(column.depth), float(column.width)
    gross, frame_type = depth * width * (math.pi / 4 if circular else 1), joints.joints.frame_type[first.joint]
    least, greatest = (gross * share for share in sites.edition.column_steel_limits(frame_type))
    known = {(given.area, given.along_depth, given.along_width) for site in own if (given := site.bars).bar}
    if first.is_drawn and old.area > greatest:
        known, least = set(), 0.8 * greatest
    needed = max([least, *(area for area, *_ in known)]) * (1 - 1e-9)
    levers = [max((area * _leverage(*along)[axis] for area, *along in known), default=0) for axis in (0, 1)]
    # A column that is being enlarged is to have no more than the usual steel.
    most = min(max(USUAL_MOST_STEEL * gross, 1.25 * needed * (column is first.member)), greatest)
    inset = cover_of(first, sites.edition.least_cover) + usual_hoop(sites, first).diameter
    cells = first.member.entry.values
    kept = [cells.get(key, 0) if key in first.locked else 0 for key in ("bars_along_depth", "bars_along_width")]
    legs = (
        (0, 0)
        if circular or (first.anew and "legs_along_depth" not in first.locked and "hoops" not in first.locked)
        else (old.legs_along_width, old.legs_along_depth)
    )

    def suits(layout: Layout) -> bool:
        area = layout.area
        return needed <= area <= most and all(
            area * share >= lever * (1 - 1e-9) and count >= held and given in (0, count)
            for share, lever, count, held, given in zip(
                _leverage(*layout[2:]), levers, layout[2:], legs, kept, strict=True
            )
        )

    aggregate = joints.settings.rebar.aggregate
    return {bar: filter(suits, layouts(depth, width, circular, inset, bar, aggregate)) for bar in bars}


def _largest_first(sites: Sites, own: list[Site], column: Any, count: int) -> Iterator[list[Layout]]:
    """So many of the lightest cages of each size of bar that has any."""
    for bar in reversed(stocked(sites, [own[0].bars.bar] if own[0].is_drawn else [])):
        if cages := list(islice(adequate(sites, own, column, [bar])[bar], count)):
            yield cages


def likely_cage(sites: Sites, own: list[Site], column: Any) -> Layout | None:
    """The lightest that is not crowded. Once bars are so small that they crowd it, no smaller ones are tried."""
    found: list[Layout] = []
    for (cage,) in _largest_first(sites, own, column, 1):
        if found and is_crowded(cage, column):
            break
        found.append(cage)
    return min(found, key=_area, default=None)


def roomy_cages(sites: Sites, own: list[Site], column: Any) -> list[Layout]:
    """A few of the largest bars, whose gaps all fall differently. The lightest come first."""
    cages = sorted(chain(*islice(_largest_first(sites, own, column, _ROOMY_CAGES), _ROOMY_SIZES)), key=_area)
    return [cage for cage in cages if cage.area <= _ROOMY_AREA * cages[0].area]


def cages_from(sites: Sites, site: Site, column: Any, area: float) -> list[Layout]:
    """With this much steel at least: the lightest of each size of bar, the largest first; then the next of each."""
    by_bar = adequate(sites, [site], column, stocked(sites, [site.bars.bar])[::-1][: _USUAL_SIZES + 1]).values()
    enough = [
        list(islice((cage for cage in own if cage.area >= area * (1 - 1e-9)), 2 * _ROOMY_CAGES)) for own in by_bar
    ]
    cages = [cage for rank in zip_longest(*enough) for cage in rank if cage]
    heavy = _ROOMY_AREA * min(map(_area, cages), default=0)
    return sorted(cages, key=lambda cage: cage.area > heavy)


def _area(layout: Layout) -> float:
    return layout.area


def is_crowded(layout: Layout, column: Any) -> bool:
    inside = 2 * (b.ASSUMED_COVER + b.ASSUMED_TIE + layout.bar.diameter / 2)
    sides = column.depth - inside, column.width - inside
    gap = (math.pi * sides[0] if column.shape == "circle" else 2 * sum(sides)) / layout.number - layout.bar.diameter
    return bool(gap < _ROOMY or layout.bar.diameter < _THINNEST * min(column.depth, column.width))


def _thinned(found: list[Layout]) -> list[Layout]:
    kept = found[:_EVERY_CAGE]
    for layout in found[_EVERY_CAGE:]:
        if layout.area >= _STEP * kept[-1].area:
            kept.append(layout)
    return kept


class ColumnUnit:
    def __init__(self, sites: Sites, members: list[int]) -> None:
        self._sites, self._own = sites, [sites[number] for number in members]
        first = self._first = self._own[0]
        self.size = first.member.shape, first.member.depth, first.member.width
        self.is_free = "bars" not in first.locked and first.bars.missing is not b.UNDESIGNED
        self.cages: dict[Layout, None] = {}
        self._adequate: dict[Bar, list[Layout]] = {}

    def add_own(self, bars: Iterable[Bar]) -> None:
        for bar, own in adequate(self._sites, self._own, self._first.member, bars).items():
            found = self._adequate[bar] = list(own)
            self.cages |= dict.fromkeys(found[:_EVERY_CAGE])

    def usual_sizes(self, bars: list[Bar]) -> list[Bar]:
        """The first few that are not thin for it and leave room between them, and its own."""
        first = self._first
        lightest = {
            bar: one
            for bar, own in adequate(self._sites, self._own, first.member, bars).items()
            if (one := next(own, None))
        }
        usual = [bar for bar, layout in lightest.items() if not is_crowded(layout, self._first.member)][:_USUAL_SIZES]
        usual = usual if len(usual) > 1 else list(lightest)[-2:]
        return list(dict.fromkeys([*usual, *[first.bars.bar] * first.is_drawn]))

    def add_roomy(self) -> float:
        """Returns the area of the heaviest."""
        cages = roomy_cages(self._sites, self._own, self._first.member)
        self.cages |= dict.fromkeys(cages)
        return max(map(_area, cages), default=0)

    def add_heavier(self) -> None:
        self.cages |= dict.fromkeys(layout for found in self._adequate.values() for layout in _thinned(found))

    def add_at_least(self, area: float) -> None:
        for found in self._adequate.values():
            self.cages |= dict.fromkeys([layout for layout in found if layout.area >= area * (1 - 1e-9)][:2])

    def lightest(self) -> list[Layout]:
        return [found[0] for found in self._adequate.values() if found]

    def borrow(self, catalogue: Iterable[Layout], type_price: float) -> None:
        most = min(map(self._cost, self.cages), default=0) + type_price
        self.cages |= dict.fromkeys(
            layout for layout in catalogue if layout in self._adequate.get(layout.bar, ()) and self._cost(layout) < most
        )

    def options(self) -> list[Option]:
        first, old = self._first, self._first.bars
        given = Layout(old.bar, old.number, old.along_depth, old.along_width) if first.is_drawn else None
        cages = sorted((layout for layout in self.cages if layout != given or old.bar != old.corner), key=self._cost)
        found = [self._option(given, {}, 0)] if given else [Option((), 0)] * (not cages)
        return found + [self._option(layout, layout.cells, self._cost(layout)) for layout in cages]

    def _option(self, layout: Layout, cells: dict[str, Any], cost: float) -> Option:
        supposed = supposed_hoops(self._sites, self._first, layout.along_depth, layout.along_width)
        return Option(self._first.free(cells), cost, (self.size, layout), self._first.free(supposed))

    def _cost(self, layout: Layout) -> float:
        old, per_area = self._first.bars, sum(map(main_bar_length, self._own)) * STEEL_DENSITY
        each = FIXING_A_BAR * layout.number * (_CROWDED if is_crowded(layout, self._first.member) else 1)
        if not self._first.is_drawn:
            return layout.area * per_area + len(self._own) * each
        each += CHANGE + OTHER_BAR_SIZE * (layout.bar not in (old.bar, old.corner))
        return float(abs(layout.area - old.area) * per_area + len(self._own) * each)
