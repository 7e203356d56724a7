"""The cages that a column may have. A square column's cage is symmetric."""

import math
from collections.abc import Iterable
from functools import lru_cache
from itertools import product
from typing import Any, NamedTuple

from jointcheck.design.building.conventions import LEAST_PITCH, LONG_SIDE, cover_of
from jointcheck.design.building.sites import Site, Sites
from jointcheck.design.building.weights import main_bar_length
from jointcheck.design.hoops.first import USUAL_HOOP, has_drawn_ties, tie_stock
from jointcheck.design.prices import CHANGE, OTHER_BAR_SIZE, PLACING_A_BAR
from jointcheck.placement.members import Cage
from jointcheck.rebar import bars as b
from jointcheck.rebar.notation import Bar, Group, metric_bar
from jointcheck.remedies.changes import STEEL_DENSITY, Edit

_SMALLEST_BAR = 16  # smaller bars are seldom used in columns, and would need very close hoops
_FEWEST_IN_CIRCLE, _MOST_ALONG = 6, 24
_WIDEST_PITCH = 350.0  # so that every gap can be held
_MOST_UNEVEN = 2.5  # the wider pitch over the closer
_USUAL_MOST_STEEL = 0.04  # more leaves no room for laps
# Bars thinner than this part of the column's side, or with less than this between them, cost so many times the work.
_THINNEST, _ROOMY, _FIDDLY = 1 / 36, 75.0, 4
_CROWDED = 2000.0  # the price of a cage that does not let concrete in

Size = tuple[float, float]  # a column's depth and width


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
        counts = {"bars_along_depth": self.along_depth, "bars_along_width": self.along_width}
        return {"bars": (Group(self.number, self.bar),), **(counts if self.along_depth else {})}


class _Section(NamedTuple):
    size: Size
    is_round: bool
    inset: float  # from the face to the inside of the thickest hoop
    aggregate: float
    largest_bar: float  # in stock


class Cages:
    """The cages for columns of one size that take the same bars."""

    def __init__(self, sites: Sites, columns: list[Site], size: Size | None = None) -> None:
        site = self.site = columns[0]
        self._sites, self._columns = sites, columns
        self.size = size or (float(site.member.depth), float(site.member.width))
        self._is_round, self._is_resized = site.member.shape == "circle", size is not None
        self._cover, rebar = cover_of(sites, site), sites.settings.rebar
        inset = self._cover + tie_stock(sites)[-1].diameter
        self._section = _Section(self.size, self._is_round, inset, rebar.aggregate, max(rebar.stock))
        self._keeps_cells = not self._is_round and bool(site.locked or has_drawn_ties(site))
        self._mass_per_area = sum(map(main_bar_length, columns)) * STEEL_DENSITY
        old = site.bars
        self.drawn = Layout(old.bar, old.number, old.along_depth, old.along_width) if site.is_drawn else None
        self.is_free = "bars" not in site.locked and old.missing is not b.UNDESIGNED

    def adequate(self, crowded_too: bool = False) -> list[Layout]:
        """Return the cages that are as strong both ways as the columns need to be, the cheapest first.

        Cages that do not let concrete in are left out, unless they are asked for.
        """
        least, most, levers = self._limits()
        layouts = [
            layout
            for bar in self._stock()
            for layout in _layouts(self._section, bar, crowded_too)
            if least <= layout.number * bar.area <= most and self._suits(layout, levers)
        ]
        return sorted(layouts, key=self.price)

    def _stock(self) -> list[Bar]:
        stock = self._sites.settings.rebar.stock
        by_diameter = {size: metric_bar(size) for size in stock if size >= min(_SMALLEST_BAR, max(stock))}
        if self.drawn:
            by_diameter[self.drawn.bar.diameter] = self.drawn.bar
        return [by_diameter[size] for size in sorted(by_diameter)]

    def _limits(self) -> tuple[float, float, list[float]]:
        """Return the least and the most area, and the least area times lever arm along each side."""
        gross = self.size[0] * self.size[1] * (math.pi / 4 if self._is_round else 1)
        shares = self._sites.edition.column_steel_limits(self._sites.frame_type(self.site))
        least, greatest = (gross * share for share in shares)
        given = {(bars.area, bars.along_depth, bars.along_width) for c in self._columns if (bars := c.bars).bar}
        if self.drawn and self.site.bars.area > greatest:
            given, least = set(), 0.8 * greatest
        needed = max([least, *(area for area, *_ in given)])
        levers = [max((area * _leverage(*counts)[axis] for area, *counts in given), default=0) for axis in (0, 1)]
        # A column that is being enlarged is to have no more than the usual steel.
        most = max(_USUAL_MOST_STEEL * gross, 0 if self._is_resized else 1.25 * needed)
        return needed * (1 - 1e-9), min(most, greatest), levers

    def _suits(self, layout: Layout, levers: list[float]) -> bool:
        """Return whether the cage has the lever arms, the kept counts, and a bar for each kept leg."""
        site, counts = self.site, (layout.along_depth, layout.along_width)
        along_depth, along_width = _leverage(*counts)
        if layout.area * (1 + 1e-9) < max(levers[0] / along_depth, levers[1] / along_width):
            return False
        if not self._keeps_cells:
            return True
        kept = [
            site.member.entry.values.get(name) if name in site.locked else None
            for name in ("bars_along_depth", "bars_along_width")
        ]
        keeps_legs = has_drawn_ties(site) or "legs_along_depth" in site.locked
        legs = (site.bars.legs_along_width, site.bars.legs_along_depth) if keeps_legs else (0, 0)
        return all(
            count >= held and given in (None, count) for count, held, given in zip(counts, legs, kept, strict=True)
        )

    def price(self, layout: Layout) -> float:
        """Return the price of a cage for all these columns: its steel, or for drawn ones the steel that changes."""
        old, bar = self.site.bars, layout.bar
        if layout == self.drawn and old.bar == old.corner:
            return 0.0
        each = _work(self._section, layout)
        if not self.drawn:
            return layout.area * self._mass_per_area + each * len(self._columns)
        each += CHANGE + OTHER_BAR_SIZE * (bar not in (old.bar, old.corner))
        return float(abs(layout.area - old.area) * self._mass_per_area + each * len(self._columns))

    def outline(self, layout: Layout, every_bar_held: bool) -> Cage:
        """Return the cage as it is likely to be placed, before its hoops are known."""
        counts, ring = (layout.along_depth, layout.along_width), 0 if layout.along_depth else layout.number
        along_width, along_depth = (max(count if every_bar_held else count // 2 + 1, 2) for count in counts)
        return Cage(*self.size, self._cover, USUAL_HOOP, layout.bar.diameter, *counts, ring, (along_depth, along_width))

    def cells(self, layout: Layout) -> Edit:
        return () if layout is self.drawn else self.site.free(layout.cells)


def thinned(layouts: Iterable[Layout], every: int, step: float) -> list[Layout]:
    """Keep the first few cages of each size of bar, and after those only cages a step heavier than the last."""
    kept, by_bar = [], dict[Bar, list[float]]()
    for layout in layouts:
        areas = by_bar.setdefault(layout.bar, [])
        if len(areas) < every or layout.area >= step * max(areas):
            areas.append(layout.area)
            kept.append(layout)
    return kept


def _pitches(section: _Section, layout: Layout) -> tuple[float, float]:
    depth, width = (side - 2 * section.inset - layout.bar.diameter for side in section.size)
    if not layout.along_depth:
        return (depth * math.sin(math.pi / layout.number),) * 2
    return depth / (layout.along_depth - 1), width / (layout.along_width - 1)


def _lets_concrete_in(section: _Section, layout: Layout) -> bool:
    """Return whether the bars of each long side are far enough apart.

    The largest bars in stock may be closer, if their number lets every other one be held by a leg.
    """
    is_largest = layout.bar.diameter >= section.largest_bar
    return all(
        side < LONG_SIDE or pitch >= LEAST_PITCH or (is_largest and (count % 2 == 1 or section.is_round))
        for side, pitch, count in zip(section.size, _pitches(section, layout), layout[2:], strict=True)
    )


@lru_cache(maxsize=65536)
def _work(section: _Section, layout: Layout) -> float:
    """Return the price of placing a cage's bars."""
    diameter = layout.bar.diameter
    is_fiddly = min(_pitches(section, layout)) - diameter < _ROOMY or diameter < _THINNEST * min(section.size)
    price = PLACING_A_BAR * layout.number * (_FIDDLY if is_fiddly else 1)
    return price if _lets_concrete_in(section, layout) else price + _CROWDED


@lru_cache(maxsize=4096)
def _leverage(along_depth: int, along_width: int) -> tuple[float, float]:
    """Return, along each side, the bars' mean distance from the centre, as a part of the greatest."""
    if not along_depth:
        return 1, 1
    number = 2 * (along_depth + along_width) - 4

    def about(along: int, across: int) -> float:
        return (2 * across + 2 * sum(abs(2 * n / (along - 1) - 1) for n in range(1, along - 1))) / number

    return about(along_depth, along_width), about(along_width, along_depth)


@lru_cache(maxsize=8192)
def _layouts(section: _Section, bar: Bar, crowded_too: bool) -> list[Layout]:
    """Return the cages that have the least gap of 25.2.3 and are evenly enough spread, the lightest first."""
    closest = bar.diameter + max(40, 1.5 * bar.diameter, 4 / 3 * section.aggregate)
    sides = [side - 2 * section.inset - bar.diameter for side in section.size]
    if section.is_round:
        counts = range(_FEWEST_IN_CIRCLE, 4 * _MOST_ALONG, 2)
        layouts = [Layout(bar, n, 0, 0) for n in counts if closest <= sides[0] * math.sin(math.pi / n) <= _WIDEST_PITCH]
    else:
        needs_room = not crowded_too and bar.diameter < section.largest_bar
        least = [max(closest, LEAST_PITCH) if needs_room and side >= LONG_SIDE else closest for side in section.size]
        ranges = [
            range(max(math.ceil(side / _WIDEST_PITCH), 1) + 1, int(side / pitch) + 2)
            for side, pitch in zip(sides, least, strict=True)
        ]
        ranked = []
        for first, second in zip(*ranges, strict=True) if sides[0] == sides[1] else product(*ranges):
            uneven = sides[0] * (second - 1) / (sides[1] * (first - 1))
            if (uneven := max(uneven, 1 / uneven)) <= _MOST_UNEVEN:
                ranked.append((first + second, uneven, first, second))
        layouts = [Layout(bar, 2 * both - 4, first, second) for both, _, first, second in sorted(ranked)]
    return [layout for layout in layouts if crowded_too or _lets_concrete_in(section, layout)]
