"""The hoops or stirrups that a unit may have."""

from collections.abc import Iterator
from itertools import product
from typing import Any

from jointcheck.design.building.conventions import LONG_SIDE
from jointcheck.design.building.sites import Site, Sites, merge
from jointcheck.design.building.weights import tie_steel
from jointcheck.design.hoops import first
from jointcheck.design.optimiser.model import Option
from jointcheck.design.prices import CHANGE, OTHER_BAR_SIZE
from jointcheck.placement.joints import inset_of
from jointcheck.rebar import bars as b
from jointcheck.rebar.notation import Bar, Ties
from jointcheck.remedies.changes import Edit

_SPACINGS = (300, 250, 200, 175, 150, 125, 100, 75)
_WIDEST_CONFINING = 150
_EVERY_PATTERN_UP_TO = 16  # of legs
# Prices, for each member.
_SEPARATE_JOINT_TIES = 15.0
_HARD_TO_CAST = 10.0  # the closest usual spacing; a closer one costs ten times as much
_A_LEG = 150.0  # of a new hoop: a thicker bar or a closer spacing comes first
_CROWDED_LEGS = 2000.0

Cells = dict[str, Any]


class TieOptions:
    def __init__(self, sites: Sites, members: list[int], main_bars: Edit, first_ties: Edit) -> None:
        """`main_bars` were chosen in step 2, and placed with `first_ties`."""
        self._sites, self._members, self._site = sites, members, sites[members[0]]
        self._main_bars, self._first_ties = main_bars, dict(first_ties)
        self._bars = sites.built(members[0], main_bars)[0]
        self._is_drawn = first.has_drawn_ties(self._site)
        self._confining = all(sites.frame_type(sites[number]) == "special" for number in members)

    def kept(self) -> list[Option]:
        """Return the one option of leaving the ties as they are."""
        return [Option((), 0, self._types(self._bars) if self._bars else ())]

    def offered(self, in_joint: bool, widely: bool) -> list[Option]:
        """Return the options, with the start first. `in_joint` says that a beam needs stirrups through the joint."""
        site = self._site
        if not (self._bars and b.are_named(self._bars)) or (site.is_beam and not first.gets_stirrups(site)):
            return self.kept()
        widely = widely or self._is_drawn
        candidates = self._stirrups(in_joint, widely) if site.is_beam else self._hoops(widely)
        edits = dict.fromkeys(site.free(cells | first.tie_grade(self._bars)) for cells in candidates)
        by_type: dict[object, Option] = {}
        for option in filter(None, map(self._option, edits)):
            by_type.setdefault(option.types, option)
        options = list(by_type.values())
        # Drawn ties are the start, unless they were drawn for other bars.
        if self._is_drawn and not ({"bars", "top", "bottom"} & dict(self._main_bars).keys() and options):
            return self.kept() + [option for option in options if option.types != self.kept()[0].types]
        return options + self.kept() if self._is_drawn or not options else options

    def _first(self, *names: str) -> Cells:
        return {name: self._first_ties[name] for name in names if name in self._first_ties}

    def _thicknesses(self, name: str, drawn: Ties | None, widely: bool) -> list[Bar]:
        """Return the bars to offer. Another bar than was placed moves the main bars, and so may not fit."""
        stock, placed = first.tie_stock(self._sites, drawn), self._first_ties.get(name)
        if widely or not placed:
            return stock
        is_small = min(self._site.member.depth, self._site.member.width) < LONG_SIDE
        return [bar for bar in stock if bar.diameter <= placed.bar.diameter][-2 if is_small else -1 :]

    def _stirrups(self, in_joint: bool, widely: bool) -> Iterator[Cells]:
        sites, site, drawn = self._sites, self._site, self._bars.stirrups
        names = ("stirrups", "joint_stirrups") if in_joint else ("stirrups",)
        yield self._first(*names)
        widest = max(site.member.depth / (4 if self._confining else 2), _SPACINGS[-1])
        spacings = dict.fromkeys([*(s for s in _SPACINGS if s <= widest), first.closest_stirrups(sites, site)])
        legs = first.stirrup_legs(sites, site, map(b.groups_of, (self._bars.top, self._bars.bottom)), site.member.web)
        for ties in map(Ties._make, product(self._thicknesses("stirrups", drawn, widely), spacings, legs)):
            yield dict.fromkeys(names, ties)
        # Columns that have grown shorten the beam, and raise its shear.
        for bar in first.tie_stock(sites, drawn):
            yield dict.fromkeys(names, Ties(bar, first.closest_stirrups(sites, site), legs[-1]))
        if in_joint and drawn:
            for spacing in dict.fromkeys([drawn.spacing, *_SPACINGS]):
                yield {"joint_stirrups": drawn._replace(spacing=spacing)}

    def _hoops(self, widely: bool) -> Iterator[Cells]:
        """Yield the cells of each option. The joint's hoops have the column's bar."""
        bars, old = self._bars, self._bars.hoops
        names = (
            ("hoops", "joint_hoops")
            if bars.joint_hoops or bars.bare_joint or not first.has_ties(self._site)
            else ("hoops",)
        )
        yield self._first(*names, "legs_along_depth", "legs_along_width")
        spacings = [spacing for spacing in _SPACINGS if spacing <= _WIDEST_CONFINING or not self._confining]
        stock = [] if "hoops" in self._site.locked else self._thicknesses("hoops", old, widely)
        for legs in self._leg_cells(widely):
            for ties in (Ties(bar, spacing) for bar, spacing in product(stock, spacings)):
                yield dict.fromkeys(names, ties) | legs
                if self._is_drawn and bars.joint_hoops and bars.joint_hoops.bar == ties.bar:
                    yield {"hoops": ties} | legs
            if old and (self._is_drawn or not stock):
                yield legs
                yield from ({"joint_hoops": Ties(old.bar, spacing)} | legs for spacing in [old.spacing, *spacings])

    def _leg_cells(self, widely: bool) -> list[Cells]:
        bars, column = self._bars, self._site.member
        placed = self._first("legs_along_depth", "legs_along_width")
        if not (bars.along_depth and widely):
            return [placed]
        fewest, most = first.leg_patterns(bars, column.depth, column.width)
        patterns = list(
            product(range(bars.along_width // 2 + 1, most[0] + 1), range(bars.along_depth // 2 + 1, most[1] + 1))
        )
        if column.depth == column.width and bars.along_depth == bars.along_width:
            patterns = [legs for legs in patterns if legs[0] == legs[1]]
        if len(patterns) > _EVERY_PATTERN_UP_TO:
            patterns = [fewest, most]
        if 0 < bars.legs_along_depth <= bars.along_width and 0 < bars.legs_along_width <= bars.along_depth:
            patterns.append((bars.legs_along_depth, bars.legs_along_width))
        return [placed, *map(first.leg_cells, patterns)]

    def _option(self, cells: Edit) -> Option | None:
        site, old = self._site, self._bars
        new = self._sites.built(self._members[0], merge(self._main_bars, cells))[0]
        if not (cells and new and _ties(new)[0]) or (site.is_beam and not _keeps_layers(site, old, new)):
            return None
        price = tie_steel(site, new)
        if self._is_drawn:
            other_bar = _ties(old)[0].bar != _ties(new)[0].bar
            price = abs(price - tie_steel(site, old)) + CHANGE + OTHER_BAR_SIZE / 3 * other_bar
        return Option(cells, (price + self._work(new)) * len(self._members), self._types(new))

    def _work(self, bars: Any) -> float:
        """Return the price of what makes these ties hard to build."""
        of_member, in_joint = _ties(bars)
        price = _SEPARATE_JOINT_TIES * (of_member[:2] != in_joint[:2])
        if of_member.spacing <= first.CLOSEST_SPACING:
            price += _HARD_TO_CAST * (1 if of_member.spacing == first.CLOSEST_SPACING else 10)
        if self._site.is_beam or not (bars.along_depth and bars.legs_along_depth and bars.legs_along_width):
            return float(price)
        column = self._site.member
        faces = (
            (column.width, bars.along_width, bars.legs_along_depth),
            (column.depth, bars.along_depth, bars.legs_along_width),
        )
        for side, count, legs in faces:
            price += 0 if self._is_drawn else _A_LEG * legs
            price += 0 if first.legs_let_concrete_in(side, bars.edge, count, max(legs, 2)) else _CROWDED_LEGS
        return float(price)

    def _types(self, bars: Any) -> tuple[tuple[object, ...]]:
        member = self._site.member
        if self._site.is_beam:
            return ((member.web, member.depth, b.groups_of(bars.top), b.groups_of(bars.bottom), *_ties(bars)),)
        cage = bars.bar, bars.number, bars.along_depth
        return ((member.depth, member.width, cage, bars.hoops_in(joint=False), bars.hoops_in(joint=True)),)


def _ties(bars: Any) -> tuple[Any, Any]:
    """Return the ties of the member, and those in the joint."""
    is_beam = isinstance(bars, b.BeamBars)
    of_member, in_joint = (bars.stirrups, bars.joint_stirrups) if is_beam else (bars.hoops, bars.joint_hoops)
    return of_member or in_joint, in_joint or of_member


def _keeps_layers(site: Site, old: b.BeamBars, new: b.BeamBars) -> bool:
    """Return whether the bars stay in their layers. A thicker stirrup could push some into another."""
    width = site.member.web - 2 * inset_of(new)
    groups = b.groups_of(old.top + old.bottom)
    return inset_of(new) <= inset_of(old) or all(g.number <= b.bars_in_layer(width, g.bar.diameter) for g in groups)
