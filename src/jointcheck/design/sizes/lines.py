"""Lines of beams, and the fewest bars of one size that give each of their ends its steel."""

from collections import defaultdict
from collections.abc import Mapping
from functools import cache
from typing import NamedTuple

from jointcheck.design.bars.beam_ends import BarSet, BeamEnds, Face, area_of, fewest_bars
from jointcheck.design.bars.first_bars import FirstBeam
from jointcheck.design.building.conventions import completion
from jointcheck.design.building.links import Pair, groups_of, shared_faces, spans
from jointcheck.design.building.sites import Sites, merge
from jointcheck.design.building.trials import applied, examine, owners
from jointcheck.rebar.notation import Bar
from jointcheck.remedies.changes import Edit, Place, edit

_MOST_PASSES = 4
_BY_COUNT = ("beam_flexure", "beam_moment_balance")

# A group of beam ends, and 0 for its top or 1 for its bottom.
FaceOf = tuple[int, int]


class Section(NamedTuple):
    """What is decided for a beam before its bars are counted."""

    bar: Bar
    web: float
    stirrup: Bar
    other_bars: tuple[tuple[float, Bar], ...] = ()  # that its line could have, each with its extra price


class BeamLines:
    """The beam ends of a building, in groups of mirror images. Spans and shared bars join the groups into lines."""

    def __init__(self, sites: Sites, mirror_images: list[Pair]) -> None:
        self.sites = sites
        beams = [number for number, site in enumerate(sites.all) if site.is_beam and site.bars.top]
        self.ends = [BeamEnds(sites, members) for members in groups_of(beams, len(sites), mirror_images)]
        self.group_of = group_of = {site: group for group, ends in enumerate(self.ends) for site in ends.members}
        self.spans = [(group_of[near], group_of[far]) for near, far in spans(sites) if {near, far} <= group_of.keys()]
        self.shared = [
            (group_of[first], group_of[second], face)
            for first, second, face in shared_faces(sites)
            if {first, second} <= group_of.keys()
        ]
        size = len(self.ends)
        self.lines = groups_of(range(size), size, [*self.spans, *(faces[:2] for faces in self.shared)])
        self.line_of = {group: number for number, line in enumerate(self.lines) for group in line}
        # The faces that have the very same bars.
        same_bars = groups_of(range(2 * size), 2 * size, [(2 * a + face, 2 * b + face) for a, b, face in self.shared])
        self._sharing = {divmod(node, 2): tuple(other // 2 for other in nodes) for nodes in same_bars for node in nodes}
        self._far = defaultdict(list)
        for near, far in dict.fromkeys(self.spans):
            self._far[near].append(far)
            self._far[far].append(near)

    def count_bars(
        self,
        ends: Mapping[int, BeamEnds],
        bars: Mapping[int, Bar],
        in_one: Mapping[FaceOf, int],
        least: Mapping[FaceOf, float],
    ) -> dict[int, BarSet]:
        """Return the lightest set for each of these groups. One that cannot hold its steel has none.

        `in_one` gives the most bars to lay in one layer, where that is known. `least` gives areas not to go below.
        """
        faces: dict[FaceOf, Face] = {}
        for _ in range(_MOST_PASSES):
            before = dict(faces)
            for index in (0, 1):
                for everyone in dict.fromkeys(self._sharing[group, index] for group in ends):
                    sharing = [group for group in everyone if group in ends]
                    areas = {
                        g: max(least.get((g, index), 0), self._for_balance(g, index, ends, faces)) for g in sharing
                    }
                    faces |= self._shared_face(areas, index, ends, bars[sharing[0]], in_one)
            if faces == before or not self._is_unbalanced(ends, faces):
                break
        return {
            group: BarSet(faces[group, 0], faces[group, 1]) for group in ends if faces[group, 0] and faces[group, 1]
        }

    def _for_balance(self, group: int, index: int, ends: Mapping[int, BeamEnds], faces: Mapping[FaceOf, Face]) -> float:
        """Return the area that a face needs beside the others: half of the top, and a quarter of the greatest."""
        beam = ends[group]
        others = [(other, face) for other in (group, *self._far[group]) for face in (0, 1) if (other, face) in faces]
        greatest = max((area_of(faces[other]) * ends[other[0]].depth for other in others), default=0) / beam.depth
        return max(beam.weakest_share * greatest, index * beam.sagging_share * area_of(faces.get((group, 0), ())))

    def _is_unbalanced(self, ends: Mapping[int, BeamEnds], faces: Mapping[FaceOf, Face]) -> bool:
        return any(area_of(face) < self._for_balance(*key, ends, faces) - 1e-6 for key, face in faces.items() if face)

    def _shared_face(
        self, areas: dict[int, float], index: int, ends: Mapping[int, BeamEnds], bar: Bar, in_one: Mapping[FaceOf, int]
    ) -> dict[FaceOf, Face]:
        """Return one face for all these groups. Where they cannot all hold it, each gets what it needs by itself."""
        given = {
            group: ends[group].given[index] for group in areas if ends[group].kept[index] or ends[group].site.is_drawn
        }
        free = [group for group in areas if group not in given]
        most = min(in_one.get((group, index), _easy_lanes(ends[group], bar)) for group in areas)
        common = next(iter(given.values()), None) or fewest_bars(
            [ends[g] for g in free], index, bar, most, max(areas.values())
        )
        faces = {(group, index): face for group, face in given.items()}
        for group in free:
            suits = common and (not given or (ends[group].can_hold(common) and ends[group].is_enough(index, common)))
            alone = in_one.get((group, index), _easy_lanes(ends[group], bar))
            faces[group, index] = common if suits else fewest_bars([ends[group]], index, bar, alone, areas[group])
        return faces

    def unshared_faces(self, sets: Mapping[int, BarSet]) -> set[int]:
        """Return the groups whose bars differ from those across their joint, and that are not drawn so."""
        return {
            group
            for group, bars in sets.items()
            for index in (0, 1)
            if not self.ends[group].site.is_drawn
            if any(
                other in sets and area_of(sets[other][index]) > area_of(bars[index])
                for other in self._sharing[group, index]
            )
        }


def _easy_lanes(ends: BeamEnds, bar: Bar) -> int:
    """Return how many bars of one layer are likely to pass a column's bars."""
    room = ends.room(bar)
    return room - (room >= 4) - (room >= 7)


def edit_of(ends: BeamEnds, bars: BarSet) -> Edit:
    """Return the edit with which a set is tried, with its stirrups and any new width."""
    site = ends.site
    wider = edit(web=ends.web, width=max(ends.web, site.member.width)) if ends.web != site.member.web else ()
    return merge(site.free(completion(ends.sites, site)), ends.ties(bars), ends.cells(bars), wider)


class FirstBeams:
    """The first bars of every beam, for sections that are chosen."""

    def __init__(self, lines: BeamLines, sections: Mapping[Place, Section]) -> None:
        self.lines, self.sites = lines, lines.sites
        chosen = {g: sections[ends.site.place] for g, ends in enumerate(lines.ends) if ends.site.place in sections}
        self.ends = {
            group: lines.ends[group].with_section(section.web, section.stirrup) for group, section in chosen.items()
        }
        self._bars = {group: section.bar for group, section in chosen.items()}
        self.other_bars = {lines.line_of[group]: section.other_bars for group, section in chosen.items()}
        self._least: dict[FaceOf, float] = {}
        self.sets = lines.count_bars(self.ends, self._bars, {}, self._least)
        self._edit = cache(lambda group, bars: edit_of(self.ends[group], bars))

    def edits(self, sets: Mapping[int, BarSet] | None = None) -> dict[int, Edit]:
        """Return the edit of each site of these sets, or of all the sets."""
        by_group = {group: self._edit(group, bars) for group, bars in (self.sets if sets is None else sets).items()}
        return {site: cells for group, cells in by_group.items() for site in self.ends[group].members}

    def add_bars_where_checks_ask(self) -> None:
        """Add a bar to each face that the real checks find too weak. The counts so far rest on a simple estimate."""
        for _ in range(_MOST_PASSES):
            findings = examine(self.sites, applied(self.sites, self.edits()), checks=_BY_COUNT)
            rows = zip(
                owners(self.sites, findings).tolist(), findings.part % 2, findings.of("beam_flexure"), strict=True
            )
            weak = {self._weak_face(*row) for row, short in zip(rows, findings.short, strict=True) if short}
            least = self._least | {face: area_of(self.sets[face[0]][face[1]]) + 1 for face in weak if face}
            sets = self.sets | self.lines.count_bars(self.ends, self._bars, {}, least) if weak else self.sets
            if sets == self.sets:
                return
            self.sets, self._least = sets, least

    def _weak_face(self, site: int, face: int, in_flexure: bool) -> FaceOf | None:
        group = self.lines.group_of.get(site, -1)
        if group not in self.sets:
            return None
        bars, ends = self.sets[group], self.ends[group]
        if in_flexure:
            return group, int(face)
        # A balance that fails here for the sake of the far end is mended there.
        return (group, 1) if area_of(bars.bottom) < 1.2 * ends.sagging_share * area_of(bars.top) else None

    def relaid(self, sets: Mapping[int, BarSet], in_one: Mapping[FaceOf, int]) -> dict[int, BarSet]:
        """Return these sets in other layers. No face gets fewer bars, and a second layer may need more."""
        least = {(group, index): area_of(face) for group, bars in sets.items() for index, face in enumerate(bars)}
        ends, bars = {group: self.ends[group] for group in sets}, {group: bars.bar for group, bars in sets.items()}
        return self.lines.count_bars(ends, bars, in_one, least)

    def in_other_bars(self, line: int, bar: Bar) -> dict[int, BarSet]:
        ends = {group: self.ends[group] for group in self.lines.lines[line] if group in self.ends}
        return self.lines.count_bars(ends, dict.fromkeys(ends, bar), {}, {})

    def change_bars(self, bars: Mapping[int, Bar]) -> set[int]:
        """Give these lines other sizes of bar, for good. Return their groups."""
        groups = set[int]()
        for line, bar in bars.items():
            self.sets |= self.in_other_bars(line, bar)
            self.other_bars[line] = ()
            groups.update(self.lines.lines[line])
        return groups

    def by_place(self) -> dict[Place, FirstBeam]:
        return {
            self.sites[site].place: FirstBeam(bars, self.ends[group].stirrup)
            for group, bars in self.sets.items()
            for site in self.ends[group].members
        }
