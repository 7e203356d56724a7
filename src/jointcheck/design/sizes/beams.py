"""Chooses each line's size of bar and of stirrup.

A beam that cannot hold its steel is widened, and one that cannot hold its hooks is deepened.
"""

from collections import defaultdict
from collections.abc import Iterator, Mapping

import numpy as np

from jointcheck.design.bars.beam_ends import BarSet, BeamEnds
from jointcheck.design.bars.cages import Size
from jointcheck.design.building.conventions import round_up, size_step
from jointcheck.design.building.fit import watched_joints
from jointcheck.design.building.links import groups_of
from jointcheck.design.building.sites import Sites
from jointcheck.design.building.trials import (
    applied,
)
from jointcheck.design.hoops.first import tie_stock
from jointcheck.design.prices import BROKEN_RULE, CONCRETE, FAILURE, FORBIDDEN
from jointcheck.design.sizes.line_prices import LineCandidate, LineJudge, depth_lacking
from jointcheck.design.sizes.lines import BeamLines, FirstBeams, Section
from jointcheck.placement.joints import JointMembers
from jointcheck.rebar.notation import Bar, metric_bar
from jointcheck.remedies.changes import Place
from jointcheck.sizes import Resize, Sizes

# Prices, for each beam end.
_THIN_BARS, _WIDENING = 300.0, 400.0
_THICKER_STIRRUP = 30.0  # for each mm
_OTHER_BAR = 0.3  # of its steel, for a line that does not have the building's chief size of bar
# One more size of bar in the building must save this much, and this part of the beams' steel.
_A_BAR_SIZE, _A_BAR_SIZE_SHARE = 300.0, 0.02


def choose_lines(lines: BeamLines, columns: Mapping[int, Size], may_resize: bool) -> dict[Place, Section]:
    """Return each beam end's section. `columns` are the likely sizes of the columns that grow."""
    judge, candidates = LineJudge(lines, columns, may_resize), defaultdict[int, list[LineCandidate]](list)
    webs = {group: ends.web for group, ends in enumerate(lines.ends)}
    thicker, pending = (
        set[int](),
        [n for n, line in enumerate(lines.lines) if any(_has_choice(lines.ends[g]) for g in line)],
    )
    while pending:
        fresh = {n: _worth_trying(list(_candidates(lines, lines.lines[n], webs, n in thicker))) for n in pending}
        if not candidates:
            judge.suppose([min(listed, key=_price) for listed in fresh.values()])
        judge.add_prices([candidate for listed in fresh.values() for candidate in listed])
        pending = []
        for number, listed in fresh.items():
            candidates[number] += listed
            best = min(listed, key=_price)
            if best.weak_stirrups and number not in thicker:
                thicker.add(number)
                pending.append(number)
            elif may_resize and judge.widen(best.too_narrow, webs):
                pending.append(number)
    sections = {
        group: Section(ends.given.bar, ends.web, ends.stirrup)
        for group, ends in enumerate(lines.ends)
        if ends.site.is_drawn
    }
    _favour_one_bar(list(candidates.values()))
    usual = _few_bar_sizes(list(candidates.values()))
    for listed in candidates.values():
        best = min((candidate for candidate in listed if candidate.bar in usual), key=_price)
        others = _other_bars(best, listed, usual)
        sections |= {group: Section(best.bar, ends.web, ends.stirrup, others) for group, ends in best.ends.items()}
    return {
        lines.sites[site].place: section for group, section in sections.items() for site in lines.ends[group].members
    }


def _price(candidate: LineCandidate) -> float:
    return round(candidate.price, 3)


def _worth_trying(candidates: list[LineCandidate]) -> list[LineCandidate]:
    """Leave out the candidates in which more beams have no bars than in another."""
    least = min(map(_price, candidates))
    return [candidate for candidate in candidates if candidate.price < least + FORBIDDEN / 2]


def _has_choice(ends: BeamEnds) -> bool:
    return not ends.site.is_drawn or "stirrups" not in ends.site.locked


def _candidates(lines: BeamLines, line: list[int], webs: Mapping[int, float], thicker: bool) -> Iterator[LineCandidate]:
    """Yield the line in each size of bar. A line with bars that are drawn or kept is offered their sizes too."""
    sites, given = lines.sites, [lines.ends[group] for group in line]
    fixed = {
        group.bar
        for ends in given
        for face, kept in zip(ends.given, ends.kept, strict=True)
        for group in face
        if kept or ends.site.is_drawn
    }
    by_diameter = {size: metric_bar(size) for size in sites.settings.rebar.stock} | {
        bar.diameter: bar for bar in sorted(fixed)
    }
    bars = (
        sorted(fixed)[-1:]
        if all(ends.site.is_drawn for ends in given)
        else [by_diameter[size] for size in sorted(by_diameter)]
    )
    for least_stirrup in tie_stock(sites) if thicker else tie_stock(sites)[:1]:
        ends = {
            group: _with_stirrup(lines.ends[group], webs[group], least_stirrup if thicker else None) for group in line
        }
        for bar in bars:
            sets = lines.count_bars(ends, dict.fromkeys(line, bar), {}, {})
            candidate = LineCandidate(bar, ends, sets, BROKEN_RULE * len(fixed - {bar}))
            unshared = lines.unshared_faces(sets)
            candidate.too_narrow = unshared | (ends.keys() - sets.keys())
            candidate.price += BROKEN_RULE * len(unshared) + FORBIDDEN * (len(ends) - len(sets))
            candidate.price += sum(_own_price(lines.ends[group], ends[group], bars) for group, bars in sets.items())
            yield candidate


def _with_stirrup(ends: BeamEnds, web: float, least: Bar | None) -> BeamEnds:
    """Return the ends at this width, with a stirrup no thinner than `least`, if their drawn bars leave room for one."""
    usual = ends.with_section(web, ends.stirrup)
    if not least or least.diameter <= ends.stirrup.diameter or "stirrups" in ends.site.locked:
        return usual
    thicker = ends.with_section(web, least)
    return thicker if all(thicker.can_hold(face) for face in ends.given if face and ends.site.is_drawn) else usual


def _own_price(given: BeamEnds, ends: BeamEnds, bars: BarSet) -> float:
    """Return the price of a group's steel and concrete, and of what changes in its section."""
    each = _THICKER_STIRRUP * (ends.stirrup.diameter - given.stirrup.diameter) + _WIDENING * (ends.web > given.web)
    concrete = CONCRETE * (ends.web - given.web) * ends.depth * 1.5 * ends.length / 1e9
    return ends.price(bars, _THIN_BARS) + concrete + each * len(ends.members)


def _other_bars(best: LineCandidate, candidates: list[LineCandidate], usual: set[Bar]) -> tuple[tuple[float, Bar], ...]:
    """Return the other sizes of bar that would do in the same beams, each with its extra price."""
    others = {
        candidate.bar: round(max(candidate.price - best.price, 0) + _A_BAR_SIZE * (1 + (candidate.bar not in usual)), 3)
        for candidate in candidates
        if candidate.bar != best.bar and candidate.price < best.price + FAILURE / 2
        if all(
            (ends.web, ends.stirrup) == (best.ends[g].web, best.ends[g].stirrup) for g, ends in candidate.ends.items()
        )
    }
    return tuple(sorted((price, bar) for bar, price in others.items()))


def _favour_one_bar(by_line: list[list[LineCandidate]]) -> None:
    """Add a price to every size of bar but the one that suits the building best. Lines of one size can share types."""
    extras = [_OTHER_BAR * _steel(min(candidates, key=_price)) for candidates in by_line]

    def total(bar: Bar) -> float:
        by_extra = zip(by_line, extras, strict=True)
        return round(
            sum(min(c.price + extra * (c.bar != bar) for c in candidates) for candidates, extra in by_extra), 3
        )

    favoured = min(
        sorted({candidate.bar for candidates in by_line for candidate in candidates}), key=total, default=None
    )
    for candidates, extra in zip(by_line, extras, strict=True):
        for candidate in candidates:
            candidate.price += extra * (candidate.bar != favoured)


def _steel(candidate: LineCandidate) -> float:
    return sum(candidate.ends[group].price(bars, thin_bars=0) for group, bars in candidate.sets.items())


def _few_bar_sizes(by_line: list[list[LineCandidate]]) -> set[Bar]:
    """Return the sizes of bar to use, after giving up each size that saves too little."""

    def total(bars: set[Bar]) -> float:
        return sum(min((_price(c) for c in candidates if c.bar in bars), default=np.inf) for candidates in by_line)

    bars = {candidate.bar for candidates in by_line for candidate in candidates}
    steel = sum(_steel(min(candidates, key=_price)) for candidates in by_line)
    while len(bars) > 1:
        loss, least_missed = min((total(bars - {bar}), bar) for bar in sorted(bars))
        if loss - total(bars) > max(_A_BAR_SIZE, _A_BAR_SIZE_SHARE * steel):
            break
        bars.remove(least_missed)
    return bars


def wider_beams(sites: Sites, sections: Mapping[Place, Section]) -> dict[tuple[str, str], Resize]:
    """Return the beams whose sections are wider. A span in several pieces is widened in the two at its ends."""
    sizes: dict[tuple[str, str], Resize] = {}
    for place, section in sections.items():
        size = sites.size_of(sites.number_of[place])
        if size and section.web > sizes.get(place.name, size).width:
            sizes[place.name] = size._replace(width=section.web)
    return sizes


def deeper_beams(beams: FirstBeams, widened: Sizes) -> Sizes:
    """Add the beams whose hooks would leave the joint to the widened ones. Beams with shared bottom bars follow."""
    sites, lines, sizes = beams.sites, beams.lines, dict(widened)
    members, lacking = JointMembers(applied(sites, beams.edits())), defaultdict[int, float](float)
    first, kind = members.alike()
    by_kind = [depth_lacking(members.joint(row, whole=False), len(sites.beam_rows[row])) for row in first.tolist()]
    for joint in np.flatnonzero(watched_joints(sites)).tolist():
        for site, more in zip(
            sites.joints.beams.place[sites.beam_rows[joint]].tolist(), by_kind[kind[joint]], strict=True
        ):
            if (group := lines.group_of.get(site)) in beams.sets:
                lacking[group] = max(lacking[group], more)
    together = [*lines.spans, *((one, other) for one, other, face in lines.shared if face)]
    for run in groups_of(range(len(lines.ends)), len(lines.ends), together):
        more = max(lacking[group] for group in run)
        for site in (site for group in run for site in lines.ends[group].members if more):
            if size := sites.size_of(site):
                name = sites[site].place.name
                sizes[name] = sizes.get(name, size)._replace(depth=round_up(size.depth + more, size_step(sites)))
    return sizes
