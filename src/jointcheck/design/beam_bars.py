"""The top and bottom bars that a unit of beam ends may have: one size, in at most two layers."""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import product
from typing import Any, NamedTuple

from jointcheck.arrays import Array
from jointcheck.design.beam_needs import Need, needs_of, sagging_share
from jointcheck.design.deepening import DEPTH_STEP
from jointcheck.design.options import CHANGE, CLASH, FAILURE, FIXING_A_BAR, OTHER_BAR_SIZE, Option
from jointcheck.design.sites import Sites, cover_of
from jointcheck.design.ties import WIDEST_GAP, supposed_stirrups, usual_stirrup
from jointcheck.design.weights import main_bar_length
from jointcheck.placement.joints import inset_of
from jointcheck.placement.members import gap_for
from jointcheck.rebar import bars as b
from jointcheck.rebar.notation import Bar, Group
from jointcheck.remedies.changes import STEEL_DENSITY
from jointcheck.sections.hooks import hook_height

Face = tuple[Group, ...]
FACES = ("top", "bottom")

# Bars thinner than this part of the beam's depth are for where larger cannot be anchored, not to trim an area.
_THINNEST = 1 / 45
_THIN_BARS = 1.5 * FAILURE
_HEADS = 0.5 * FAILURE
_DEEPENING = FAILURE  # for each step
_BORROWED = 7


class BarSet(NamedTuple):
    top: Face
    bottom: Face

    @property
    def area(self) -> float:
        return _area(self.top) + _area(self.bottom)

    @property
    def bar(self) -> Bar:
        return max((group.bar for group in self.top + self.bottom), key=lambda bar: bar.diameter)


def _area(face: Face) -> float:
    return sum(group.area for group in face)


def _number(face: Face) -> int:
    return sum(group.number for group in face)


def in_layers(number: int, bar: Bar, most: int) -> Face:
    """With at least two bars in each of at most two layers; nothing if they do not fit."""
    first = number if number <= most else min(most, number - 2)
    counts = (first, number - first) if number > first else (first,)
    return tuple(Group(count, bar) for count in counts) if 2 <= counts[-1] <= first <= most else ()


class BeamUnit:
    def __init__(self, sites: Sites, members: list[int], headroom: Array) -> None:
        """`headroom` is as `room_for_hooks` gives it."""
        self._headroom = headroom[members].min(axis=0).tolist()
        self._sites, self._own = sites, [sites[number] for number in members]
        first = self._first = self._own[0]
        bars, settings = first.bars, sites.joints.settings
        self._depth, self._web = first.member.depth, min(min(site.member.web, site.widest) for site in self._own)
        self._inset = (
            inset_of(bars)
            if first.is_drawn
            else cover_of(first, sites.edition.least_cover) + usual_stirrup(sites, first).diameter
        )
        self._aggregate, self._length = settings.rebar.aggregate, sum(map(main_bar_length, self._own))
        self._share = max(sagging_share(sites, site) for site in self._own)
        self._needs = [
            _governing([n for own in face for n in own])
            for face in zip(*(needs_of(sites, s) for s in self._own), strict=True)
        ]
        self.given = BarSet(b.groups_of(bars.top), b.groups_of(bars.bottom))
        self._kept = [own if face in first.locked else () for face, own in zip(FACES, self.given, strict=True)]
        self._size = round(first.member.web), round(first.member.depth)
        self.is_free = bool(bars.top) and not first.locked.issuperset(FACES)
        self.sets: dict[BarSet, None] = {}

    def room(self, bar: Bar) -> int:
        gap = gap_for(bar.diameter, self._aggregate)
        return int((self._web - 2 * self._inset + gap) / (bar.diameter + gap) + 1e-9)

    def _suffices(self, index: int, face: Face, strict_only: bool = False) -> bool:
        """New bars may lie inside crossing bars of their own size."""
        if face == self.given[index] and (self._first.is_drawn or self._kept[index]):
            return True
        diameter = face[0].bar.diameter
        second = face[1].number / _number(face) * (diameter + b.LAYER_CLEARANCE) if len(face) > 1 else 0
        offset = self._inset + diameter / 2 + second + (0 if self._first.is_drawn else diameter)
        needs = (need for need in self._needs[index] if need.strict or not strict_only)
        return all(_area(face) >= need.area_at(self._depth, offset) * (1 - 1e-9) for need in needs)

    def holds(self, own: BarSet, strict_only: bool = False) -> bool:
        """The set fits the beam, gives the steel that it needs, and leaves its kept cells alone."""
        return all(
            face
            and face == (kept or face)
            and (face == given or self._fits(face))
            and self._suffices(index, face, strict_only)
            for index, (face, kept, given) in enumerate(zip(own, self._kept, self.given, strict=True))
        )

    def _fits(self, face: Face) -> bool:
        bar = face[0].bar
        reach = self._inset + len(face) * (bar.diameter + b.LAYER_CLEARANCE) - b.LAYER_CLEARANCE
        # The margin is for a larger stirrup.
        return face[0].number <= self.room(bar) and reach + 6 <= self._depth / 2

    def _fewest(self, index: int, bar: Bar, most: int, at_least: float = 2) -> int:
        to_hold = 2 if self._first.is_drawn else min(math.ceil((self._web - 2 * self._inset) / WIDEST_GAP) + 1, most)
        counts = range(max(math.ceil(at_least - 1e-9), to_hold, 2), 2 * most + 1)
        return next((n for n in counts if (face := in_layers(n, bar, most)) and self._suffices(index, face)), 0)

    def plainest(self, bar: Bar) -> Option | None:
        """The fewest bars of this size, with no regard to the column's."""
        if self._first.is_drawn and self.given.bar == bar:
            return self._option(self.given, {}, 0)
        own = self.plainest_set(bar)
        return self._option(own, self._cells(own), self._cost(own)) if own else None

    def plainest_set(self, bar: Bar) -> BarSet | None:
        most = self.room(bar)
        top = self._kept[0] or in_layers(self._fewest(0, bar, most), bar, most)
        bottom = self._kept[1] or in_layers(self._fewest(1, bar, most, self._share * _number(top)), bar, most)
        own = BarSet(top, bottom)
        return own if self.holds(own) and all(group.bar == bar for group in top + bottom) else None

    def add_own(self, bar: Bar, lanes: int) -> None:
        """The fewest bars of this size, and their neighbours, in layers as full as the column allows, or less."""
        widest = min(self.room(bar), max(lanes, 2))
        drawn = self._first.is_drawn and self.given.bar == bar
        if any(kept and kept[0].bar != bar for kept in self._kept):
            return
        even = max(math.ceil(max(self._fewest(index, bar, self.room(bar)) for index in (0, 1)) / 2), 2)
        fullest = {self.room(bar) if drawn else widest, *range(max(widest - 2, 2), widest + 1)}
        for most in sorted(fullest | ({even, min(even + 1, self.room(bar))} if 2 * even > widest else set())):
            top = _number(self._kept[0]) or self._fewest(0, bar, most)
            tops = {top - 1, top} | self._towards_drawn(0, top, bar) if top else set()
            for number in sorted(tops):
                bottom = self._fewest(1, bar, most, self._share * number)
                bottoms = {bottom - 1, bottom} | self._towards_drawn(1, bottom, bar) if bottom else set()
                # Strengths are not quite in proportion to areas.
                bottoms |= {bottom + 1} if 0 < bottom < 1.1 * self._share * number else set()
                faces = [
                    {kept} if kept else {in_layers(n, bar, most) for n in counts} | ({given} if drawn else set())
                    for counts, kept, given in zip(({number}, bottoms), self._kept, self.given, strict=True)
                ]
                self.add(BarSet(*pair) for pair in sorted(product(*faces)) if self._is_near_balance(pair))

        if not any(own.bar == bar for own in self.sets) and (plain := self.plainest_set(bar)):
            self.add([plain])

    def _is_near_balance(self, pair: tuple[Face, ...]) -> bool:
        return pair[1] == self._kept[1] or _area(pair[1]) >= 0.9 * self._share * _area(pair[0])

    def _towards_drawn(self, index: int, fewest: int, bar: Bar) -> set[int]:
        """Counts that give about the area that is drawn."""
        if not self._first.is_drawn:
            return set()
        number = math.ceil(_area(self.given[index]) / bar.area - 1e-9)
        if bar != self.given.bar:
            return {number}
        return {fewest + 1, number + 1, *range(max(fewest, number - 3), number + 1)}

    def add(self, sets: Iterable[BarSet]) -> None:
        self.sets |= {own: None for own in sets if own != self.given and self.holds(own, strict_only=True)}

    def add_matching(self, other: "BeamUnit", index: int) -> None:
        """Sets with the top bars, or the bottom bars, of a beam across the joint."""
        for face in dict.fromkeys(own[index] for own in (*other.sets, other.given) if own[index]):
            bar, least = face[0].bar, self._share * _number(face) if index == 0 else 2
            most = min(max(face[0].number, 2), self.room(bar))
            rest = self._kept[1 - index] or in_layers(self._fewest(1 - index, bar, most, least), bar, most)
            self.add([BarSet(face, rest) if index == 0 else BarSet(rest, face)])

    def borrow(self, catalogue: Iterable[BarSet], type_price: float) -> None:
        """Sets that other beams need, and that cost less to share than a type of its own."""
        lightest: dict[Bar, float] = {}
        for own in self.sets:
            lightest[own.bar] = min(lightest.get(own.bar, math.inf), own.area)
        borrowed = defaultdict[Bar, int](int)
        for own in catalogue:
            extra = (own.area - lightest.get(own.bar, -math.inf)) * self._length * STEEL_DENSITY
            if 0 < extra < type_price and borrowed[own.bar] < _BORROWED and own not in self.sets and self.holds(own):
                self.add([own])
                borrowed[own.bar] += 1

    def sufficient_sets(self) -> Iterator[BarSet]:
        """The lightest of each size, which others may borrow."""
        enough = [own for own in self.sets if self.holds(own) and _area(own.bottom) >= self._share * _area(own.top)]
        seen = set()
        for own in sorted(enough, key=lambda own: own.area):
            if (key := (own.bar, own.top[0].number)) not in seen:
                seen.add(key)
                yield own

    def options(self, ends_here: bool) -> list[Option]:
        first, sets = self._first, sorted(self.sets, key=lambda own: (not self.holds(own), self._cost(own), own))
        found = [self._option(self.given, {}, 0)] * (first.is_drawn or not sets)
        found += [self._option(own, self._cells(own), self._cost(own)) for own in sets]
        if ends_here and self.is_free:
            usual = (
                [self.given] if first.is_drawn else [own for own in self.sufficient_sets() if not self._is_thin(own)]
            )
            others = ("hook", "headed") if first.bars.anchorage == "straight" else ("headed",)
            for own, anchorage in product(usual, (kind for kind in others if kind != first.bars.anchorage)):
                if "anchorage" not in first.locked:
                    cost = self._cost(own) + (_HEADS * len(self._own) if anchorage == "headed" else 0)
                    found.append(self._option(own, self._cells(own) | {"anchorage": anchorage}, cost))
        return found

    def _cells(self, own: BarSet) -> dict[str, Any]:
        return {
            face: groups
            for face, groups, old in zip(FACES, own, self.given, strict=True)
            if groups != old or not self._first.is_drawn
        }

    def _option(self, own: BarSet, cells: dict[str, Any], cost: float) -> Option:
        first = self._first
        supposed = supposed_stirrups(self._sites, first, own) if own.top and own.bottom else {}
        hooked = cells and cells.get("anchorage", first.bars.anchorage) == "hook"
        if hooked and (steps := self._depth_lacking(own)) and not (first.is_drawn and self._depth_lacking(self.given)):
            cost += (CLASH + _DEEPENING * steps) * len(self._own)
        return Option(first.free(cells), cost, (self._size, own), first.free(supposed), None if first.is_drawn else own)

    def _depth_lacking(self, own: BarSet) -> int:
        """The steps by which a hook would leave the joint, were its bars inside crossing ones of their size."""
        diameter = own.bar.diameter
        reaches = (self._inset + 1.5 * diameter + (len(face) - 1) * (diameter + b.LAYER_CLEARANCE) for face in own)
        past = (reach + hook_height(diameter) - room for reach, room in zip(reaches, self._headroom, strict=True))
        return math.ceil(max(0, *past) / DEPTH_STEP)

    def _is_thin(self, own: BarSet) -> bool:
        return bool(own.bar.diameter < min(_THINNEST * self._depth, max(self._sites.joints.settings.rebar.stock)))

    def _cost(self, own: BarSet) -> float:
        count, per_area = len(self._own), self._length * STEEL_DENSITY
        if not self._first.is_drawn:
            thin = self._is_thin(own) and not any(self._kept)
            return own.area * per_area + count * (FIXING_A_BAR * _number(own.top + own.bottom) + _THIN_BARS * thin)
        changed = sum(abs(_area(new) - _area(old)) for new, old in zip(own, self.given, strict=True)) * per_area
        other_size = (OTHER_BAR_SIZE + _THIN_BARS * self._is_thin(own)) * (own.bar != self.given.bar)
        return changed + count * (CHANGE + other_size + FIXING_A_BAR * _number(own.top + own.bottom))


def _governing(needs: list[Need]) -> list[Need]:
    found: list[Need] = []
    for strict in (True, False):
        own = [need for need in needs if need.strict == strict]
        found += (
            {max(own, key=lambda need: need.area), max(own, key=lambda need: need.area * need.lever)} if own else ()
        )
    return found
