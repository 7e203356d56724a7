"""What is tried for one tier of columns: sizes, cages, and ways of laying the beams' bars through them."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from itertools import chain, islice, product
from typing import NamedTuple

import numpy as np

from jointcheck.design.bars.beam_ends import BarSet, number_of
from jointcheck.design.bars.cages import Cages, Layout
from jointcheck.design.bars.rules import OTHER_SIZE_ABOVE
from jointcheck.design.building.alike import Samples
from jointcheck.design.building.conventions import completion
from jointcheck.design.building.fit import entrances, watched_joints
from jointcheck.design.building.sites import merge
from jointcheck.design.building.trials import applied
from jointcheck.design.prices import BROKEN_RULE
from jointcheck.design.sizes.lines import FaceOf, FirstBeams
from jointcheck.design.sizes.plan import Plan
from jointcheck.placement.joints import cage_of
from jointcheck.placement.members import Cage
from jointcheck.rebar.notation import Bar
from jointcheck.remedies.changes import Edit, edit
from jointcheck.sizes import SIZES

_HEAVIER = 1.25  # a cage with this much more steel than the lightest is only for strength
_OTHER_BARS = 5  # choices of other bar sizes for the lines that meet one joint


class _Try(NamedTuple):
    sizes: int
    cheapest: int  # cages at each size
    roomiest: int  # those with the fewest bars
    heavier: int  # only once a check of strength has failed
    spread: bool = False  # the sizes are spread over all that are left
    other_bars: bool = False  # the beams get other sizes of bar


# The tries at one tier, until one works. Other beam bars come before a first growth, and after any further growth.
_AT_LIKELIEST_SIZE = _Try(1, 2, 1, 0), _Try(1, 8, 6, 6)
_TO_KEEP_THE_SIZE = (_Try(1, 3, 2, 0, other_bars=True),)
_AT_OTHER_SIZES = (
    _Try(5, 1, 2, 2),
    _Try(1, 1, 2, 0, other_bars=True),
    _Try(10, 0, 2, 1),
    _Try(12, 0, 2, 1, spread=True),
    _Try(8, 0, 2, 0, spread=True, other_bars=True),
)


@dataclass
class Candidate:
    size: int  # of the tier's choices
    cages: Cages
    layout: Layout | None  # None where the column has no bars
    price: float
    cells: Edit  # of the size and the cage
    beams: Mapping[int, BarSet]  # of the groups that meet the tier
    other_bars: Mapping[int, Bar] = field(default_factory=dict)  # by line
    hoops: Edit = ()
    fine: float = 0.0  # for each column, of the checks that fail and the bars that do not fit


class Building:
    """What the tiers of all stacks share."""

    def __init__(self, beams: FirstBeams, must_fit: bool) -> None:
        self.beams, self.sites, self.joints = beams, beams.sites, applied(beams.sites, beams.edits())
        self.samples, self.entrances = Samples(self.joints), entrances(self.joints)
        self.watched: list[bool] = (watched_joints(self.sites) & must_fit).tolist()
        self.feet = defaultdict[int, list[int]](list)  # by site: the joints at which it is the column above
        for joint, site in enumerate(self.joints.upper.place.tolist()):
            self.feet[site].append(joint)


class StackCages:
    """The cages that each tier of a stack may have at each of its sizes."""

    def __init__(self, building: Building, plan: Plan) -> None:
        self._sites, self._plan = building.sites, plan
        self._known: dict[tuple[int, int], tuple[Cages, list[Layout]]] = {}
        self.likeliest_bar = self._likeliest_bar()

    def at(self, level: int, size: int) -> tuple[Cages, list[Layout]]:
        """Return the cages, the cheapest first. A drawn column keeps its cage while it keeps its size."""
        if (level, size) not in self._known:
            columns, sizes = (
                [self._sites[site] for site in self._plan.stack[level].members],
                self._plan.choices[level].sizes,
            )
            depth, width, _ = sizes[size].tolist()
            cages = (
                Cages(self._sites, [c.released() for c in columns], (depth, width))
                if size
                else Cages(self._sites, columns)
            )
            layouts = [cages.drawn] if cages.drawn else cages.adequate() if cages.is_free else []
            if not layouts and cages.is_free and len(sizes) == 1:
                layouts = cages.adequate(crowded_too=True)
            self._known[level, size] = cages, layouts
        return self._known[level, size]

    def _likeliest_bar(self) -> Bar | None:
        """Return the size of bar that suits the most of the stack, at its planned sizes."""
        savings = defaultdict[Bar, float](float)
        for level, size in enumerate(self._plan.best()):
            (cages, layouts), count = self.at(level, size), len(self._plan.stack[level].members)
            lightest = {layout.bar: cages.price(layout) / count for layout in reversed(layouts)}
            for bar, price in lightest.items():
                savings[bar] += max(2 * OTHER_SIZE_ABOVE - price + min(lightest.values()), 0)
        return max(sorted(savings), key=lambda bar: round(savings[bar], 3), default=None)


class TierSearch:
    """Offers the candidates for one tier, a few at a time, and remembers the best."""

    def __init__(self, building: Building, plan: Plan, cages: StackCages, level: int, above: Candidate | None) -> None:
        self._building, self._cages, self._level, self.above = building, cages, level, above
        self.tier, self.choices = plan.stack[level], plan.choices[level]
        sites, loads_known = building.sites, building.sites.joints.columns.loads_known
        # The joints on top of the columns that speak for the rest; and those at their feet, where the loads differ.
        self.tops = building.samples.among(list(chain(*self.tier.joints)))
        feet = building.samples.among([joint for site in self.tier.members for joint in building.feet[site]])
        self.feet = [joint for joint in feet if joint not in self.tops and (loads_known[joint] or not self.tops)]
        rows = [row for joint in self.tops if building.watched[joint] for row in sites.beam_rows[joint]]
        groups = (building.beams.lines.group_of.get(site, -1) for site in sites.joints.beams.place[rows].tolist())
        self._beam_rows = [
            (row, group) for row, group in zip(rows, groups, strict=True) if group in building.beams.sets
        ]
        self._beams = {
            group: building.beams.sets[group] for _, group in sorted(self._beam_rows, key=lambda pair: pair[1])
        }
        # With no loads known, only a cage whose every bar is held can be shown to pass.
        self._holds_every_bar, self.is_too_weak = not loads_known[self.tops].all(), False
        self._ranked = plan.ranked(level, above.size if above else None)
        self._layers: dict[object, dict[int, BarSet]] = {}
        self.best, self._tries = self._begin()

    def _begin(self) -> tuple[Candidate, Iterator[list[Candidate]]]:
        """Return what the tier gets if nothing works, and the tries."""
        cages, layouts = self._cages.at(self._level, self._ranked[0][0])
        has_one_size = len(self._ranked) == 1
        if (cages.drawn and has_one_size) or (not layouts and (has_one_size or not cages.is_free)):
            return self._candidate(*self._ranked[0], cages.drawn), iter(())
        return replace(self._candidate(*self._ranked[0], None), fine=np.inf), self._all_tries()

    def total(self, candidate: Candidate) -> float:
        return round(candidate.price + len(self.tier.members) * candidate.fine, 3)

    def next_try(self) -> list[Candidate]:
        """Return the next candidates to check, or none if one works or all have been tried."""
        return next(filter(None, self._tries), []) if self.best.fine else []

    def _all_tries(self) -> Iterator[list[Candidate]]:
        likeliest, seen = self._ranked[0], set[tuple[int, Layout | None]]()
        for attempt in _AT_LIKELIEST_SIZE:
            yield _unseen(self._candidates(*likeliest, attempt, self._beams), seen)
        if self.best.layout is None:
            # Should nothing work, the columns still need a cage.
            cages, layouts = self._cages.at(self._level, likeliest[0])
            lightest = sorted(layouts, key=lambda layout: self._cage_price(cages, layout))[:1]
            yield _unseen([self._candidate(*likeliest, layout) for layout in lightest], seen)
        for attempt in (*(() if likeliest[0] else _TO_KEEP_THE_SIZE), *_AT_OTHER_SIZES):
            sizes = [entry for entry in self._ranked if entry[1] < self.total(self.best)]
            if attempt.other_bars:
                yield [c for bars in self._other_bars() for c in self._with_other_bars(sizes, attempt, bars)]
            else:
                fresh = [entry for entry in sizes if (entry[0], None) not in seen]
                yield _unseen(self._at_sizes(fresh, attempt, self._beams), seen)

    def _at_sizes(self, sizes: list[tuple[int, float]], attempt: _Try, beams: Mapping[int, BarSet]) -> list[Candidate]:
        sizes = sizes[:: max(len(sizes) // attempt.sizes, 1)] if attempt.spread else sizes
        by_size = (self._candidates(*entry, attempt, beams) for entry in sizes[: 4 * attempt.sizes - 3])
        return list(chain(*islice(filter(None, by_size), attempt.sizes)))

    def _other_bars(self) -> list[dict[int, Bar]]:
        """Return the cheapest few ways to give other sizes of bar to the lines that meet this tier."""
        beams = self._building.beams
        # Hooks take the most room, so only the lines that end here are changed, if any do.
        ending = [group for row, group in self._beam_rows if any(self._building.entrances[row].hooked)]
        lines = sorted({beams.lines.line_of[group] for group in ending or self._beams})
        choices = [[(0.0, None), *beams.other_bars.get(line, ())] for line in lines]
        ranked = sorted(product(*choices), key=lambda choice: sum(price for price, _ in choice))
        changes = ({line: bar for line, (_, bar) in zip(lines, choice, strict=True) if bar} for choice in ranked)
        return list(islice(filter(None, changes), _OTHER_BARS))

    def _with_other_bars(self, sizes: list[tuple[int, float]], attempt: _Try, bars: dict[int, Bar]) -> list[Candidate]:
        beams = self._building.beams
        sets = {group: bars for line, bar in bars.items() for group, bars in beams.in_other_bars(line, bar).items()}
        price = sum(price for line, bar in bars.items() for price, other in beams.other_bars[line] if other == bar)
        candidates = self._at_sizes(sizes, attempt, {group: sets.get(group, old) for group, old in self._beams.items()})
        return [replace(candidate, price=candidate.price + price, other_bars=bars) for candidate in candidates]

    def _candidates(self, size: int, price: float, attempt: _Try, beams: Mapping[int, BarSet]) -> list[Candidate]:
        """Return the cages to try at this size. All have lanes for the beams' bars, and no less steel than above."""
        cages, layouts = self._cages.at(self._level, size)
        carried = self.above.layout.area if self.above and self.above.layout and not cages.drawn else 0
        enough = [layout for layout in layouts if layout.area >= carried - 1e-6]

        def with_lanes(ordered: Iterable[Layout], count: int) -> list[Layout]:
            outlines = ((layout, cages.outline(layout, self._holds_every_bar)) for layout in ordered)
            return list(islice((layout for layout, cage in outlines if self._has_lanes(cage, beams)), count))

        cheapest = sorted(enough, key=lambda layout: self._cage_price(cages, layout))
        if not (beams or self.is_too_weak):
            return [self._candidate(size, price, layout) for layout in cheapest[:1]]
        chosen = with_lanes(cheapest, attempt.cheapest)
        light = _HEAVIER * min((layout.area for layout in chosen or enough), default=0)
        chosen += with_lanes(sorted((c for c in enough if c.area <= light), key=lambda c: c.number), attempt.roomiest)
        if self.is_too_weak and attempt.heavier:
            heavier = with_lanes(sorted((c for c in enough if c.area > light), key=lambda c: -c.area), len(enough))
            chosen += heavier[:: max(len(heavier) // attempt.heavier, 1)][: attempt.heavier]
        return [replace(self._candidate(size, price, layout), beams=beams) for layout in dict.fromkeys(chosen)]

    def _cage_price(self, cages: Cages, layout: Layout) -> float:
        above = self.above.layout if self.above else None
        each = OTHER_SIZE_ABOVE * ((layout.bar != self._cages.likeliest_bar) + bool(above and layout.bar != above.bar))
        each += BROKEN_RULE * bool(above and layout.area < above.area - 1e-6)
        return 0.0 if cages.drawn else round(cages.price(layout) + each * len(self.tier.members), 3)

    def _candidate(self, size: int, price: float, layout: Layout | None) -> Candidate:
        cages, _ = self._cages.at(self._level, size)
        cells = [edit(**dict(zip(SIZES, self.choices.sizes[size].tolist(), strict=True))) if size else ()]
        if layout:
            cells += [cages.site.free(completion(self._building.sites, cages.site)), cages.cells(layout)]
            price += self._cage_price(cages, layout)
        return Candidate(size, cages, layout, price, merge(*cells), self._beams)

    def _lanes(self, cage: Cage, beams: Mapping[int, BarSet]) -> dict[FaceOf, int]:
        """Return the most bars that one layer of each face can take through the cage."""
        building, lanes = self._building, dict[FaceOf, int]()
        for (row, group), face in product(self._beam_rows, (0, 1)):
            inset, diameter = building.beams.ends[group].inset, beams[group][face][0].bar.diameter
            count = building.entrances[row].lanes(cage, face, inset, diameter)
            lanes[group, face] = min(count, lanes.get((group, face), count))
        return lanes

    def _has_lanes(self, cage: Cage, beams: Mapping[int, BarSet]) -> bool:
        ends = self._building.beams.ends
        return all(
            2 * count >= number_of(beams[group][face]) or ends[group].site.is_drawn
            for (group, face), count in self._lanes(cage, beams).items()
        )

    def with_hoops(self, candidate: Candidate, hoops: Edit, fine: float) -> Iterator[Candidate]:
        """Yield the candidate with its hoops, once for each way of laying the beams' bars that is worth placing."""
        site, ends = candidate.cages.site, self._building.beams.ends
        bars = self._building.sites.built(self.tier.members[0], merge(candidate.cells, hoops))[0]
        lanes = self._lanes(
            cage_of(bars, *candidate.cages.size, site.member.shape == "circle").unspaced, candidate.beams
        )
        counts = {(group, face): number_of(candidate.beams[group][face]) for group, face in lanes}
        in_one_layer = {face: count if count <= lanes[face] else 0 for face, count in counts.items()}
        ways = [self._relaid(candidate.beams, in_one) for in_one in (in_one_layer, dict.fromkeys(lanes, 0))]
        passing: list[Mapping[int, BarSet]] = [
            sets
            for sets in ways
            if sets.keys() == candidate.beams.keys()
            if all(sets[group][face][0].number <= count for (group, face), count in lanes.items())
        ]
        for sets in passing[: 1 if passing[:1] == passing[1:] else 2] or [candidate.beams]:
            more_steel = sum(ends[g].price(bars) - ends[g].price(candidate.beams[g]) for g, bars in sets.items())
            yield replace(candidate, price=candidate.price + more_steel, beams=sets, hoops=hoops, fine=fine)

    def _relaid(self, sets: Mapping[int, BarSet], in_one: Mapping[FaceOf, int]) -> dict[int, BarSet]:
        key = tuple(sets.values()), tuple(in_one.values())
        if key not in self._layers:
            self._layers[key] = self._building.beams.relaid(sets, in_one)
        return self._layers[key]


def _unseen(candidates: list[Candidate], seen: set[tuple[int, Layout | None]]) -> list[Candidate]:
    """Return the candidates that have not been tried, and note them. A size is noted with the layout None."""
    fresh = [candidate for candidate in candidates if (candidate.size, candidate.layout) not in seen]
    seen |= {(candidate.size, layout) for candidate in fresh for layout in (candidate.layout, None)}
    return fresh
