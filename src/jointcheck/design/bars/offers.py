"""Decides which members are alike, and what each unit is offered.

A unit that is tied to a fault is offered much, and so is every unit of a small building. Any other new unit is offered
what lets it share a type. Any other drawn unit is left as it is.
"""

from collections import Counter, defaultdict
from itertools import chain

import numpy as np

from jointcheck.arrays import Array
from jointcheck.design.bars import rules
from jointcheck.design.bars.beam_ends import BarSet, BeamEnds, fewest_bars, number_of
from jointcheck.design.bars.beam_options import BeamOptions
from jointcheck.design.bars.cages import Layout, Size
from jointcheck.design.bars.column_options import ColumnOptions, with_first_hoops
from jointcheck.design.bars.first_bars import FirstBars
from jointcheck.design.bars.lanes import LanesAtStart
from jointcheck.design.building.alike import faults_by_joint, group_alike
from jointcheck.design.building.conventions import completion
from jointcheck.design.building.fit import Placer, watched_joints
from jointcheck.design.building.links import ending_sites, reached, shared_faces, stacked_columns
from jointcheck.design.building.sites import Sites, merge, merge_by_site
from jointcheck.design.building.trials import Findings, applied, examine, failure_prices, joints_with, sites_at
from jointcheck.design.optimiser.model import Option, Unit
from jointcheck.gathering.jointset import JointSet
from jointcheck.rebar.notation import Bar, metric_bar

_FEW_UNITS = 16
# No change of main bars is tried for these checks.
NOT_FOR_BARS = (
    *("material_limits", "column_size", "column_cover", "column_hoop_zone", "joint_depth_for_beam"),
    *("beam_width", "beam_clear_span", "beam_cover", "bars_outside_core"),
)


class Start:
    """The building with its first bars."""

    def __init__(self, sites: Sites, first: FirstBars) -> None:
        self.sites, self._first = sites, first
        self.bars = [first.beams.get(site.place) or first.columns.get(site.place) for site in sites.all]
        self.completions = {
            number: site.free(completion(sites, site))
            for number, site in enumerate(sites.all)
            if site.is_drawn or self.bars[number]
        }
        self.groups = group_alike(sites, self.bars, [None] * len(sites.joints))
        beams, columns = self.offers_of(self.groups)
        self.options = {site: option for beam in beams for option in beam.options()[:1] for site in beam.ends.members}
        for column, (option,) in zip(columns, with_first_hoops(sites, self.joints(), columns), strict=True):
            self.options |= dict.fromkeys(column.members, option)

    def offers_of(self, groups: list[list[int]]) -> tuple[list[BeamOptions], list[ColumnOptions]]:
        """Return the groups of beam ends and those of columns, each with only its start on offer."""
        sites, beams, columns = self.sites, [], []
        for members in groups:
            place = sites[members[0]].place
            if place.kind == "columns":
                columns.append(ColumnOptions(sites, members, self._first.columns.get(place)))
                continue
            ends, first = BeamEnds(sites, members), self._first.beams.get(place)
            ends = ends.with_section(ends.web, first.stirrup) if first else ends
            beams.append(BeamOptions(ends, first.bars if first else None))
        return beams, columns

    def joints(self) -> JointSet:
        ties = {site: option.ties for site, option in self.options.items()}
        cells = {site: option.cells for site, option in self.options.items()}
        return applied(self.sites, merge_by_site(self.completions, ties, cells))


class Offers:
    def __init__(self, start: Start) -> None:
        sites = self._sites = start.sites
        self._start, self._joints, self.ties = start, start.joints(), rules.ties_between(sites)
        self._lanes, findings = LanesAtStart(sites, self._joints), examine(sites, self._joints)
        curable, misfits = (
            _curable(sites, findings),
            Placer(sites, self._joints, findings).misfits(watched_joints(sites)),
        )
        first_bars = list(zip(start.bars, _needs_of_drawn_beams(sites), strict=True))
        self.groups = group_alike(sites, first_bars, faults_by_joint(findings, curable, misfits))
        self._at_fault = sites_at(sites, joints_with(sites, findings, curable) | misfits)
        alike = ((members[0], site) for members in self.groups for site in members[1:])
        pairs = [*(tie[:2] for tie in self.ties), *alike]
        self._tied_to_fault: list[bool] = reached(len(sites), pairs, np.flatnonzero(self._at_fault)).tolist()
        self.is_small = sum(map(self._may_change, self.groups)) <= _FEW_UNITS

    def _may_change(self, members: list[int]) -> bool:
        site = self._sites[members[0]]
        is_locked = site.locked >= ({"top", "bottom"} if site.is_beam else {"bars"})
        return not is_locked and (not site.is_drawn or self._tied_to_fault[members[0]])

    def units(self) -> list[Unit]:
        beams, columns = self._start.offers_of(self.groups)
        self._offer_sets(beams)
        self._offer_cages(columns)
        ending = ending_sites(self._sites) & set(np.flatnonzero(self._at_fault).tolist())
        groups = [*(beam.ends.members for beam in beams), *(column.members for column in columns)]
        options = [beam.options(with_other_anchorage=not ending.isdisjoint(beam.ends.members)) for beam in beams]
        options += with_first_hoops(self._sites, self._joints, columns)
        return [
            Unit(members, self._buildable(members[0], listed)) for members, listed in zip(groups, options, strict=True)
        ]

    def _buildable(self, site: int, options: list[Option]) -> list[Option]:
        """Drop the options that the member cannot hold. The start stays, if need be without its ties."""
        common = self._start.completions.get(site, ())

        def can_hold(option: Option) -> bool:
            return bool(self._sites.built(site, merge(common, option.ties, option.cells))[0])

        start = options[0] if can_hold(options[0]) else options[0]._replace(ties=())
        return [start if can_hold(start) else Option((), 0), *filter(can_hold, options[1:])]

    def _offer_sets(self, beams: list[BeamOptions]) -> None:
        free = [beam for beam in beams if beam.is_free and self._may_change(beam.ends.members)]
        wanted = Counter(beam.start for beam in beams if beam.start for _ in beam.ends.members)
        lightest = sorted(wanted, key=lambda bars: (bars.area, bars))
        commonest = sorted(lightest, key=lambda bars: -wanted[bars])
        by_diameter = {size: metric_bar(size) for size in self._sites.settings.rebar.stock}
        stock = [bar for _, bar in sorted((by_diameter | {bars.bar.diameter: bars.bar for bars in lightest}).items())]
        for beam in free:
            self._offer_to_beam(beam, stock, (lightest, commonest))
        beam_of = {site: beam for beam in beams for site in beam.ends.members}
        facing = dict.fromkeys((beam_of[one], beam_of[other], face) for one, other, face in shared_faces(self._sites))
        for one, other, face in chain(facing, ((other, one, face) for one, other, face in facing)):
            if one is not other and one.is_free and self._may_change(one.ends.members):
                one.add_matching(other, face)

    def _offer_to_beam(self, beam: BeamOptions, stock: list[Bar], catalogues: tuple[list[BarSet], ...]) -> None:
        assert beam.start
        is_tied = self._tied_to_fault[beam.ends.members[0]]
        present = [bar.diameter for bar in stock].index(beam.start.bar.diameter)
        beam.add_neighbours()
        for bar in stock if self.is_small else stock[max(present - 2, 0) : present + 2] if is_tied else ():
            beam.add_size(bar)
        for catalogue in catalogues:
            beam.borrow(catalogue)
        if not is_tied:
            beam.sets = {bars: None for bars in beam.sets if self._lanes.admit_bars(beam.ends, bars)}

    def _offer_cages(self, columns: list[ColumnOptions]) -> None:
        starts = {site: column.start for column in columns for site in column.members if column.start}
        used, beside = defaultdict[Size, set[Layout]](set), defaultdict[int, set[Bar]](set)
        for column in columns:
            used[column.cages.size].update([column.start] if column.start else [])
        for upper, lower, _ in stacked_columns(self._sites):
            if upper in starts and lower in starts:
                beside[upper].add(starts[lower].bar)
                beside[lower].add(starts[upper].bar)
        for column in columns:
            if not (column.start and column.cages.is_free and self._may_change(column.members)):
                continue
            if (is_tied := self._tied_to_fault[column.members[0]]) or self.is_small:
                column.add_all(crowded_too=is_tied)
            else:
                bars = {column.start.bar}.union(*(beside[site] for site in column.members))
                column.add_near(bars, used[column.cages.size], self._lanes)


def _curable(sites: Sites, findings: Findings) -> Array:
    """Return whether each row is short, and other main bars might cure it."""
    too_short = findings.beam[findings.short & findings.of("beam_clear_span")]
    of_framing = findings.of("beam_shear") & np.isin(findings.beam, too_short)
    return np.asarray(
        findings.short & (failure_prices(sites, findings) > 0) & ~findings.of(*NOT_FOR_BARS) & ~of_framing
    )


def _needs_of_drawn_beams(sites: Sites) -> list[tuple[int, ...]]:
    """Return the fewest bars that each face of each drawn beam could have. Beams that differ in that are unlike."""
    needs: list[tuple[int, ...]] = [()] * len(sites)
    for number, site in enumerate(sites.all):
        if site.is_beam and site.is_drawn and not site.locked >= {"top", "bottom"}:
            ends = BeamEnds(sites, [number])
            bar = ends.given.bar
            needs[number] = tuple(number_of(fewest_bars([ends], face, bar, ends.room(bar))) for face in (0, 1))
    return needs
