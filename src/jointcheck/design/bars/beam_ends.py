"""The steel that a beam's end needs, and the bars that it can hold: one size, in at most two layers to a face."""

import math
from copy import copy
from typing import NamedTuple

from jointcheck.calculation.basis import DETAILED, ESTIMATED
from jointcheck.design.building.conventions import cover_of
from jointcheck.design.building.sites import Site, Sites
from jointcheck.design.building.weights import main_bar_length
from jointcheck.design.hoops.first import first_stirrups, gets_stirrups, usual_stirrup
from jointcheck.design.prices import CHANGE, OTHER_BAR_SIZE, PLACING_A_BAR
from jointcheck.placement.members import gap_for
from jointcheck.rebar import bars as b
from jointcheck.rebar.notation import Bar, Group
from jointcheck.remedies.changes import STEEL_DENSITY, Edit

FACES = ("top", "bottom")
Face = tuple[Group, ...]  # its layers, from the outside in

_HALF_BLOCK = 0.1  # of the depth: near enough to compare two lever arms
_WIDEST_GAP = 380.0  # inside the stirrups, for each pair of bars: a wider beam needs more bars for its legs to hold
_SAME_LEVEL = 100.0  # the bars of two beams cross if their faces are this near in level
_SECOND_LAYER = 0.5  # a small price, so that the same bars lie in one layer where they can
# Bars thinner than this part of the beam's depth are for where larger ones cannot be anchored, not to trim an area.
_THINNEST, _THIN_BARS = 1 / 45, 15_000.0


class BarSet(NamedTuple):
    top: Face
    bottom: Face

    @property
    def area(self) -> float:
        return area_of(self.top) + area_of(self.bottom)

    @property
    def bar(self) -> Bar:
        return max((group.bar for group in self.top + self.bottom), key=lambda bar: bar.diameter)


def area_of(face: Face) -> float:
    return sum(group.area for group in face)


def number_of(face: Face) -> int:
    return sum(group.number for group in face)


class _Area(NamedTuple):
    """Steel that a face must have, though no check would notice if it had less."""

    area: float
    lever: float  # that the area was worked out with


class BeamEnds:
    """Beam ends that take the same bars. Their needs are the greatest of any of them."""

    def __init__(self, sites: Sites, members: list[int]) -> None:
        self.sites, self.members = sites, members
        ends = [sites[number] for number in members]
        site = self.site = ends[0]
        self.depth, self.web = float(site.member.depth), float(site.member.web)
        self.cover, self.stirrup = cover_of(sites, site), usual_stirrup(sites, site)
        self.inset = self._inset(self.stirrup)
        self.given = BarSet(b.groups_of(site.bars.top), b.groups_of(site.bars.bottom))
        self.kept = [face if name in site.locked else () for name, face in zip(FACES, self.given, strict=True)]
        self.is_free = bool(site.bars.top) and not site.locked.issuperset(FACES)
        self.length = sum(map(main_bar_length, ends))
        frames = [sites.edition.frames[sites.frame_type(end)] for end in ends if not end.member.cantilever]
        self.sagging_share = max((frame.sagging_share for frame in frames), default=0.0)
        self.weakest_share = max((frame.weakest_share for frame in frames), default=0.0)
        # The schedule must also be read at the width that the beam has in the model.
        self._modelled_web = min(_modelled_web(sites, end) for end in ends)
        if site.bars.top:
            self._read_needs(ends)

    def _read_needs(self, ends: list[Site]) -> None:
        sites, self._fy, self._fc = self.sites, float(self.site.bars.fy), min(float(end.member.fc) for end in ends)
        strongest = max(end.member.fc for end in ends)
        self._least_ratio = sites.least_beam_steel(strongest, self._fy)
        moments = [[end.member.hogging for end in ends], [end.member.sagging for end in ends]]
        self._moments = [
            max((moment for moment in face if moment > 0), default=0) / sites.phi_tension for face in moments
        ]
        self._areas = [_governing([_area_to_keep(sites, end, face) for end in ends]) for face in FACES]
        self._is_crossed = [
            not self.site.is_drawn and any(_is_crossed(sites, end, face) for end in ends) for face in (0, 1)
        ]

    def with_section(self, web: float, stirrup: Bar) -> "BeamEnds":
        changed = copy(self)
        changed.web, changed.stirrup, changed.inset = web, stirrup, self._inset(stirrup)
        return changed

    def _inset(self, stirrup: Bar) -> float:
        """Return the distance from the concrete's face to the inside of the stirrups."""
        return self.cover + (stirrup.diameter if gets_stirrups(self.site) else b.ASSUMED_TIE)

    def room(self, bar: Bar) -> int:
        """Return the most bars of this size that one layer can hold."""
        gap = gap_for(bar.diameter, self.sites.settings.rebar.aggregate)
        return int((self.web - 2 * self.inset + gap) / (bar.diameter + gap) + 1e-9)

    def least_in_outer_layer(self, bar: Bar) -> int:
        wanted = math.ceil((self.web - 2 * self.inset) / _WIDEST_GAP) + 1
        return 2 if self.site.is_drawn else max(min(wanted, self.room(bar)), 2)

    def can_hold(self, face: Face) -> bool:
        bar, inside = face[0].bar, self._modelled_web - 2 * self.inset
        as_modelled = max(b.bars_in_layer(inside, bar.diameter), 0)
        if face[0].number > self.room(bar) or as_modelled < 2:
            return False
        layers = sum(math.ceil(group.number / as_modelled) for group in face)
        reach = self.inset + layers * (bar.diameter + b.LAYER_CLEARANCE) - b.LAYER_CLEARANCE
        return reach + 6 <= self.depth / 2  # the margin is for a thicker stirrup

    def least_area(self, index: int) -> float:
        """Return an area that is certainly no more than a face needs."""
        if self.site.is_drawn:
            return self._moments[index] / (self._fy * self.depth)
        return max(self._moments[index] / (self._fy * self.depth), *(need.area for need in self._areas[index]))

    def has_area(self, index: int, face: Face) -> bool:
        """Return whether a face has the steel that the design table, the model or the drawing gives it."""
        if face == self.given[index] and (self.site.is_drawn or self.kept[index]):
            return True
        lever = max(self._effective_depth(index, face) - _HALF_BLOCK * self.depth, 1)
        return all(area_of(face) >= need.area * max(need.lever / lever, 1) * (1 - 1e-9) for need in self._areas[index])

    def is_enough(self, index: int, face: Face) -> bool:
        """Return whether a face has that steel, and by a simple estimate also its least steel and its strength."""
        area, d = area_of(face), self._effective_depth(index, face)
        block = area * self._fy / (self.sites.edition.materials.block_stress * self._fc * self.web)
        outermost = d + face[0].bar.diameter * self._is_crossed[index]
        return (
            area >= self._least_ratio * self.web * outermost
            and area * self._fy * max(d - block / 2, 0.75 * d) >= self._moments[index]
            and self.has_area(index, face)
        )

    def _effective_depth(self, index: int, face: Face) -> float:
        """Return d. New bars may lie inside crossing bars of their size."""
        diameter = face[0].bar.diameter
        second = face[1].number / number_of(face) * (diameter + b.LAYER_CLEARANCE) if len(face) > 1 else 0
        return self.depth - self.inset - diameter / 2 - second - diameter * self._is_crossed[index]

    def allows(self, bars: BarSet) -> bool:
        """Return whether the set fits the beam, has the steel that it must keep, and leaves its kept cells alone."""
        return all(
            face and face == (kept or face) and (face == given or self.can_hold(face)) and self.has_area(index, face)
            for index, (face, kept, given) in enumerate(zip(bars, self.kept, self.given, strict=True))
        )

    def is_thin(self, bar: Bar) -> bool:
        return bar.diameter < min(_THINNEST * self.depth, max(self.sites.settings.rebar.stock)) and not any(self.kept)

    def price(self, bars: BarSet, thin_bars: float = _THIN_BARS) -> float:
        """Return the price of a set for all these ends: its steel, or for drawn ends the steel that changes."""
        each = PLACING_A_BAR * number_of(bars.top + bars.bottom) + _SECOND_LAYER * (len(bars.top + bars.bottom) - 2)
        if not self.site.is_drawn:
            steel, each = bars.area, each + thin_bars * self.is_thin(bars.bar)
        elif bars == self.given:
            return 0.0
        else:
            steel = sum(abs(area_of(new) - area_of(old)) for new, old in zip(bars, self.given, strict=True))
            each += CHANGE + (OTHER_BAR_SIZE + thin_bars * self.is_thin(bars.bar)) * (bars.bar != self.given.bar)
        return steel * self.length * STEEL_DENSITY + each * len(self.members)

    def cells(self, bars: BarSet) -> Edit:
        """Return the schedule's cells that give these bars."""
        faces = zip(FACES, bars, self.given, strict=True)
        return self.site.free({name: face for name, face, old in faces if face != old or not self.site.is_drawn})

    def ties(self, bars: BarSet) -> Edit:
        return first_stirrups(self.sites, self.site, bars, self.stirrup, self.web)


def in_layers(number: int, bar: Bar, in_one: int, outer: int = 2) -> Face:
    """Lay bars in one layer if they are no more than `in_one`, and else in two even ones with `outer` outside at least.

    There are no layers if the second would have fewer than two bars.
    """
    if number <= in_one:
        return (Group(number, bar),) if number >= outer else ()
    first = max(math.ceil(number / 2), outer)
    return (Group(first, bar), Group(number - first, bar)) if number - first >= 2 else ()


def fewest_bars(ends: list[BeamEnds], index: int, bar: Bar, in_one: int, least_area: float = 0) -> Face:
    """Return the lightest face of this bar that is enough for all these ends, or no layers if they cannot hold one."""
    outer, room = max(end.least_in_outer_layer(bar) for end in ends), min(end.room(bar) for end in ends)
    least_area = max(least_area, *(end.least_area(index) for end in ends))
    for number in range(max(math.ceil(least_area / bar.area - 1e-6), outer), 2 * room + 1):
        # Two layers need four bars, so three stay in one if there is room.
        face = in_layers(number, bar, min(max(in_one, outer + 1), room), outer)
        if face and all(end.is_enough(index, face) for end in ends):
            return face if all(end.can_hold(face) for end in ends) else ()
    return ()


def _area_to_keep(sites: Sites, site: Site, face: str) -> _Area:
    """Return the given steel of a face. It need not be kept only where the moments show what is enough."""
    beam, bars, layers = site.member, site.bars, getattr(site.bars, face)
    has_moments = beam.seismic_forces and beam.hogging >= 0 and beam.sagging >= 0
    is_drawn = bars.basis == DETAILED and all(layer.group for layer in layers)
    if has_moments and (bars.basis == ESTIMATED and not any(layer.group for layer in layers)):
        return _Area(0.0, 0.0)
    if has_moments and (is_drawn or bars.basis == ESTIMATED) and not sites.missing_combinations:
        return _Area(0.0, 0.0)
    return _Area(b.area_of(layers), beam.depth - b.centroid_of(layers) - _HALF_BLOCK * beam.depth)


def _governing(needs: list[_Area]) -> set[_Area]:
    return {max(needs, key=lambda need: need.area), max(needs, key=lambda need: need.area * need.lever)}


def _is_crossed(sites: Sites, site: Site, face: int) -> bool:
    """Return whether the bars of a face may lie inside those of a beam that crosses it."""
    joints, beam = sites.joints, site.member
    if joints.planes.direction[2 * site.joint + beam.face % 2] == sites.settings.rebar.upper_layer:
        return False
    beams, level = joints.beams, beam.top - face * beam.depth
    return any(
        beams.face[row] % 2 != beam.face % 2 and abs(beams.top[row] - face * beams.depth[row] - level) < _SAME_LEVEL
        for row in sites.beam_rows[site.joint]
    )


def _modelled_web(sites: Sites, site: Site) -> float:
    if site.place.name not in sites.resized:
        return float(site.member.web)
    given = sites.outcome.sizes.get(site.place.name)
    return given.width if given else sites.resized[site.place.name].modelled[1]
