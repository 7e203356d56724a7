"""The ties that stand in while sizes and main bars are chosen.

Their thickness and their legs decide where bars can lie, so those are already as they will be. Their spacing is the
closest, and step 3 opens it.
"""

from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

import numpy as np

from jointcheck.arrays import reduce_by
from jointcheck.calculation.working import NOT_CHECKED, UPPER_COLUMN
from jointcheck.design.building.conventions import LEAST_PITCH, LONG_SIDE, cover_of
from jointcheck.design.building.sites import Site, Sites, merge
from jointcheck.design.building.trials import Trial, examine, failure_prices, joints_of, tried
from jointcheck.gathering.jointset import JointSet
from jointcheck.rebar import bars as b
from jointcheck.rebar.fields import WHOLE_HEIGHT
from jointcheck.rebar.notation import Bar, Group, Ties, metric_bar
from jointcheck.remedies.changes import Edit

CLOSEST_SPACING, IN_SHALLOW_BEAMS = 75, 50
_EASY_SPACING = 100  # a thicker hoop is taken before a closer spacing than this
USUAL_HOOP, _NARROW_BEAM = 13, 300
_TO_INNER_BARS = 80  # from a beam's face, at the least
_MOST_STIRRUP_LEGS = 6
# A first guess at the bars that legs must hold. The real checks judge it.
_WIDEST_UNHELD_GAP, _WIDEST_BETWEEN_LEGS = 150, 350

_BY_AMOUNT = ("joint_hoop_area", "deep_joint_hoop_area", "joint_horizontal_steel", "column_hoop_area", "column_shear")
_BY_THICKNESS = ("joint_hoop_size", "column_hoop_size")
_BY_LEGS = ("joint_hoop_spacing", "joint_bar_support", "column_hoop_spacing", "column_bar_support")
OF_HOOPS = (*_BY_AMOUNT, *_BY_THICKNESS, *_BY_LEGS)
OF_STIRRUPS = ("bars_outside_core", "beam_hoop_spacing", "beam_bar_support", "beam_shear")

Legs = tuple[int, int]  # that run along a column's depth, and along its width


def tie_stock(sites: Sites, drawn: Ties | None = None) -> list[Bar]:
    """Return the bars for ties, from the thinnest. A drawn bar keeps its name."""
    by_diameter = {size: metric_bar(size) for size in sites.settings.rebar.hoop_stock}
    if drawn:
        by_diameter[drawn.bar.diameter] = drawn.bar
    return [by_diameter[size] for size in sorted(by_diameter)]


def has_ties(site: Site) -> bool:
    bars = site.bars
    if site.is_beam:
        return bool(bars.stirrups)
    return bool(bars.hoops) and (site.member.shape == "circle" or bool(bars.legs_along_depth and bars.legs_along_width))


def has_drawn_ties(site: Site) -> bool:
    """Return whether the site's ties are to stay unless something fails."""
    return has_ties(site) and (not site.anew or bool(site.locked & {"hoops", "stirrups"}))


def tie_grade(bars: Any) -> dict[str, Any]:
    """Return the cell of the usual grade, where none is given. It is never given to plain bars."""
    ties = (bars.stirrups, bars.joint_stirrups) if isinstance(bars, b.BeamBars) else (bars.hoops, bars.joint_hoops)
    deformed = all(tie.bar.surface == "deformed" for tie in ties if tie)
    return {} if bars.fyt > 0 or not deformed else {"fyt": b.ASSUMED_FY}


def usual_stirrup(sites: Sites, site: Site) -> Bar:
    drawn: Ties | None = site.bars.stirrups
    size = USUAL_HOOP if site.member.web > _NARROW_BEAM else 0
    return drawn.bar if drawn else min(tie_stock(sites), key=lambda bar: abs(bar.diameter - size))


def gets_stirrups(site: Site) -> bool:
    """Return whether stirrups may be proposed. With no gravity shear known, `fix` gives none to a beam without."""
    return site.anew or has_ties(site) or bool(np.isfinite(site.member.gravity_high))


def closest_stirrups(sites: Sites, site: Site) -> int:
    """Return the closest spacing for a beam. A quarter of a shallow beam's depth is less than the usual one."""
    confined = sites.frame_type(site) in ("special", "intermediate")
    return (
        IN_SHALLOW_BEAMS if confined and site.member.depth - _TO_INNER_BARS < 4 * CLOSEST_SPACING else CLOSEST_SPACING
    )


def stirrup_legs(sites: Sites, site: Site, faces: Iterable[tuple[Group, ...]], web: float) -> range:
    """Return the numbers of legs that a stirrup may have: enough to hold the bars, and no more than can hold one."""
    outer = [face[0] for face in faces]
    inside = web - 2 * cover_of(sites, site) - 2 * USUAL_HOOP
    is_special = sites.frame_type(site) == "special"
    fewest = max(_fewest_legs(layer.number, inside, layer.bar.diameter) for layer in outer) if is_special else 2
    most = min(_MOST_STIRRUP_LEGS, *(layer.number for layer in outer))
    if web >= LONG_SIDE:
        most = min(most, int(inside / LEAST_PITCH) + 1)
    return range(max(fewest, 2), max(most, fewest, 2) + 1)


def first_stirrups(sites: Sites, site: Site, faces: Iterable[tuple[Group, ...]], bar: Bar, web: float) -> Edit:
    if not gets_stirrups(site):
        return ()
    drawn_legs = site.bars.stirrups.legs if site.bars.stirrups else 0
    ties = Ties(bar, closest_stirrups(sites, site), max(stirrup_legs(sites, site, faces, web)[-1], drawn_legs))
    return site.free({"stirrups": ties, "joint_stirrups": ties, **tie_grade(site.bars)})


def _fewest_legs(bars: int, inside: float, diameter: float) -> int:
    """Return the legs that hold every other bar of a row, or every bar where they are far apart."""
    pitch = (inside - diameter) / max(bars - 1, 1)
    return bars if pitch - diameter > _WIDEST_UNHELD_GAP or 2 * pitch > _WIDEST_BETWEEN_LEGS else bars // 2 + 1


def leg_patterns(bars: b.ColumnBars, depth: float, width: float) -> tuple[Legs, Legs]:
    """Return the fewest legs that may hold a rectangular cage, and the most that let concrete in."""
    assert bars.bar
    fewest, most = [], []
    for side, count in ((width, bars.along_width), (depth, bars.along_depth)):
        fewest.append(_fewest_legs(count, side - 2 * bars.edge + bars.bar.diameter, bars.bar.diameter))
        most.append(count if legs_let_concrete_in(side, bars.edge, count, count) else fewest[-1])
    return (fewest[0], fewest[1]), (most[0], most[1])


def legs_let_concrete_in(side: float, edge: float, bars: int, legs: int) -> bool:
    """Return whether so many legs, spread over a face's bars, are far enough apart."""
    return side < LONG_SIDE or (bars - 1) // (legs - 1) * (side - 2 * edge) / (bars - 1) >= LEAST_PITCH


def leg_cells(legs: Legs | None) -> dict[str, Any]:
    return {"legs_along_depth": legs[0], "legs_along_width": legs[1]} if legs else {}


class Request(NamedTuple):
    """A cage that needs hoops."""

    members: list[int]
    site: Site  # one of them, with the freedom that it has
    cells: Edit  # of the cage, and of any new size
    joints: list[int]  # at which to check it


class FirstHoops(NamedTuple):
    cells: Edit
    fine: float  # for the checks that fail even so


class _Result(NamedTuple):
    """What the checks say of one pattern of legs, with the strongest hoops at the closest spacing."""

    legs: Legs | None
    fine: float
    unproven: int  # rows
    amount: float  # that is needed: the area of one leg over the spacing
    least_diameter: float


def first_hoops(sites: Sites, joints: JointSet, requests: Sequence[Request]) -> list[FirstHoops]:
    """Find for each cage the fewest legs, and then the thinnest bar, that can pass the checks."""
    patterns = [(number, legs) for number, request in enumerate(requests) for legs in _patterns(sites, request)]
    results: list[list[_Result]] = [[] for _ in requests]
    for (number, _), result in zip(
        patterns, _try(sites, joints, [(requests[n], legs) for n, legs in patterns]), strict=True
    ):
        results[number].append(result)
    return [_best(sites, request.site, tried_legs) for request, tried_legs in zip(requests, results, strict=True)]


def _patterns(sites: Sites, request: Request) -> list[Legs | None]:
    """Return the legs to try, the most wanted first. There are none for a cage that its column cannot hold."""
    site, cells = request.site, dict(request.cells)
    bars = sites.built(request.members[0], merge(request.cells, _hoop_cells(site, _strongest(sites, site), None)))[0]
    if not (bars and b.are_named(bars)):
        return []
    if not bars.along_depth:
        return [None]
    drawn = site.bars.legs_along_depth, site.bars.legs_along_width
    if min(drawn) and (site.locked & {"legs_along_depth", "legs_along_width"} or "hoops" in site.locked):
        return [None]
    patterns = leg_patterns(bars, cells.get("depth", site.member.depth), cells.get("width", site.member.width))
    keeps_legs = has_drawn_ties(site) and drawn[0] <= bars.along_width and drawn[1] <= bars.along_depth
    return list(dict.fromkeys([drawn, *patterns] if keeps_legs else patterns))


def _strongest(sites: Sites, site: Site) -> Bar:
    """Return a bar that lies as the likeliest hoop does, and has the area of the thickest in stock."""
    stock = tie_stock(sites, site.bars.hoops)
    usual = site.bars.hoops.bar if has_drawn_ties(site) else min(stock, key=lambda bar: abs(bar.diameter - USUAL_HOOP))
    return Bar(usual.name, usual.diameter, stock[-1].area, usual.surface)


def _hoop_cells(site: Site, bar: Bar, legs: Legs | None) -> Edit:
    ties = Ties(bar, CLOSEST_SPACING)
    hoops = {} if "hoops" in site.locked else {"hoops": ties, "joint_hoops": ties}
    return site.free({**hoops, **leg_cells(legs), "hoop_zone": WHOLE_HEIGHT, **tie_grade(site.bars)})


def _try(sites: Sites, joints: JointSet, patterns: list[tuple[Request, Legs | None]]) -> list[_Result]:
    trials, pattern_of, as_lower, as_upper = list[Trial](), list[int](), list[bool](), list[bool]()
    for number, (request, legs) in enumerate(patterns):
        cells = merge(request.cells, _hoop_cells(request.site, _strongest(sites, request.site), legs))
        edits = dict.fromkeys(request.members, cells)
        for joint in request.joints:
            trials.append(Trial(joint, edits))
            pattern_of.append(number)
            as_lower.append(joints.lower.place[joint] in edits)
            as_upper.append(joints.upper.place[joint] in edits)
    rows = examine(sites, tried(sites, joints, trials), joints_of(trials), OF_HOOPS, cautious=False)
    of_upper, of_lower = (np.array(flags, dtype=bool)[rows.position] for flags in (as_upper, as_lower))
    rows = rows.take(np.flatnonzero(np.where(rows.part == UPPER_COLUMN, of_upper, of_lower)))
    pattern, size, thickness = np.array(pattern_of, dtype=int)[rows.position], len(patterns), rows.of(*_BY_THICKNESS)
    fines = np.bincount(pattern, failure_prices(sites, rows) * (rows.short & ~thickness), size)
    unproven = np.bincount(pattern[rows.status == NOT_CHECKED], minlength=size)
    ratio = reduce_by(np.fmax, pattern, np.where(rows.of(*_BY_AMOUNT), rows.ratio, 0), size, 0.0)
    diameter = reduce_by(np.fmax, pattern, np.where(thickness, rows.demand, 0), size, 0.0)
    return [
        _Result(
            legs, fines[n], unproven[n], ratio[n] * _strongest(sites, request.site).area / CLOSEST_SPACING, diameter[n]
        )
        for n, (request, legs) in enumerate(patterns)
    ]


def _best(sites: Sites, site: Site, results: list[_Result]) -> FirstHoops:
    if not results:
        return FirstHoops((), 0.0)
    drawn = site.bars.hoops.bar if has_drawn_ties(site) else None

    def keeps_drawn_bar(result: _Result) -> bool:
        return bool(drawn and _is_enough(drawn, CLOSEST_SPACING, result))

    best = min(results, key=lambda result: (result.fine, result.unproven, not keeps_drawn_bar(result)))
    stock = tie_stock(sites, site.bars.hoops)
    thinnest = next((bar for bar in stock if _is_enough(bar, _EASY_SPACING, best)), stock[-1])
    return FirstHoops(_hoop_cells(site, drawn if drawn and keeps_drawn_bar(best) else thinnest, best.legs), best.fine)


def _is_enough(bar: Bar, spacing: float, result: _Result) -> bool:
    return bar.area / spacing >= result.amount and round(bar.diameter) >= result.least_diameter
