"""The hoops and stirrups that a unit may have, and the close ones that stand in for them while bars are chosen."""

import math
from collections.abc import Iterable, Iterator
from itertools import product
from typing import Any

from jointcheck.design.options import CHANGE, OTHER_BAR_SIZE, Option
from jointcheck.design.sites import Edits, Site, Sites, merge
from jointcheck.design.weights import tie_steel
from jointcheck.placement.joints import inset_of
from jointcheck.rebar import bars as b
from jointcheck.rebar.notation import Bar, Group, Ties, metric_bar

SPACINGS = (300, 250, 200, 175, 150, 125, 100, 75)
_IN_SHALLOW_BEAMS, _TO_INNER_BARS = 50, 80
_WIDEST_CONFINING = 150
_USUAL_HOOP, _NARROW_BEAM, _SMALL_MEMBER = 13, 300, 500
_MOST_LEGS = 6  # in a beam
WIDEST_GAP = 380.0  # inside the stirrups, for each pair of bars: a wider beam needs more, for its legs to hold
_EVERY_ARRANGEMENT, _FEW_ARRANGEMENTS = 16, 4
_OWN_JOINT_TIES = 15.0  # kg, for ties in the joint that are not the member's
_CLOSEST = 10.0  # kg, for a spacing that is hard to cast through


def _stock(sites: Sites, drawn: Ties | None = None) -> list[Bar]:
    found = {size: metric_bar(size) for size in sites.joints.settings.rebar.hoop_stock}
    found |= {drawn.bar.diameter: drawn.bar} if drawn else {}
    return [found[size] for size in sorted(found)]


def usual_hoop(sites: Sites, site: Site) -> Bar:
    """Bars are chosen with ties no smaller than they will get, since smaller ones can only ease the fit."""
    drawn: Ties | None = site.bars.hoops
    usual = min(_stock(sites), key=lambda bar: abs(bar.diameter - _USUAL_HOOP))
    return drawn.bar if drawn and ("hoops" in site.locked or not site.anew) else usual


def usual_stirrup(sites: Sites, site: Site) -> Bar:
    drawn: Ties | None = site.bars.stirrups
    size = _USUAL_HOOP if site.member.web > _NARROW_BEAM else 0
    return drawn.bar if drawn else min(_stock(sites), key=lambda bar: abs(bar.diameter - size))


def _grade(bars: Any) -> dict[str, Any]:
    """The usual grade is that of deformed bars, and is never given to others."""
    deformed = all(own.bar.surface == "deformed" for own in _ties(bars) if own)
    return {} if bars.fyt > 0 or not deformed else {"fyt": b.ASSUMED_FY}


def _most_legs(faces: Iterable[tuple[Group, ...]]) -> int:
    """Each needs a bar to hold at the top and at the bottom."""
    return max(min(_MOST_LEGS, *(face[0].number for face in faces)), 2)


def _is_shallow(sites: Sites, site: Site) -> bool:
    """A quarter of its effective depth may be less than the closest usual spacing."""
    confined = sites.joints.joints.frame_type[site.joint] in ("special", "intermediate")
    return bool(confined and site.member.depth - _TO_INNER_BARS < 4 * SPACINGS[-1])


def supposed_stirrups(sites: Sites, site: Site, faces: Iterable[tuple[Group, ...]]) -> dict[str, Any]:
    spacing = _IN_SHALLOW_BEAMS if _is_shallow(sites, site) else SPACINGS[-1]
    ties = Ties(usual_stirrup(sites, site), spacing, _most_legs(faces))
    ties = ties._replace(legs=max(ties.legs, site.bars.stirrups.legs)) if site.bars.stirrups else ties
    return {"stirrups": ties, "joint_stirrups": ties, **_grade(site.bars)}


def strongest_stirrups(sites: Sites, site: Site) -> dict[str, Any]:
    """That the beam's own could be changed to. They lie as its own do."""
    bars = site.bars
    if not (bars.stirrups and b.are_named(bars)):
        return {}
    ties = supposed_stirrups(sites, site, map(b.groups_of, (bars.top, bars.bottom)))["stirrups"]
    return {"stirrups": ties._replace(bar=ties.bar._replace(area=max(ties.bar.area, _stock(sites)[-1].area)))}


def leg_at_every_bar(along_depth: int, along_width: int) -> dict[str, Any]:
    """The cells for a cage of these counts; none for a round one."""
    return {"legs_along_depth": along_width, "legs_along_width": along_depth} if along_depth else {}


def supposed_hoops(sites: Sites, site: Site, along_depth: int, along_width: int) -> dict[str, Any]:
    """With a leg at every bar. Where it has bars already, they have the area of the largest in stock."""
    bar = usual_hoop(sites, site)
    if b.are_named(site.bars) and "hoops" not in site.locked:
        bar = bar._replace(area=max(bar.area, _stock(sites)[-1].area))
    legs, ties = leg_at_every_bar(along_depth, along_width), Ties(bar, SPACINGS[-1])
    if "hoops" in site.locked:
        return {} if site.bars.legs_along_depth else legs
    return {"hoops": ties, "joint_hoops": ties, **legs, **_grade(site.bars)}


def has_ties(site: Site) -> bool:
    bars = site.bars
    if site.is_beam:
        return bool(bars.stirrups)
    return bool(bars.hoops) and (site.member.shape == "circle" or bool(bars.legs_along_depth and bars.legs_along_width))


def _stirrups(sites: Sites, site: Site, bars: b.BeamBars, in_joint: bool, confining: bool) -> Iterator[dict[str, Any]]:
    spacings = [s for s in SPACINGS if s <= max(site.member.depth / (4 if confining else 2), SPACINGS[-1])]
    spacings += [_IN_SHALLOW_BEAMS] * _is_shallow(sites, site)
    legs = range(2, _most_legs([b.groups_of(bars.top), b.groups_of(bars.bottom)]) + 1)
    for ties in map(Ties._make, product(_stock(sites, bars.stirrups), spacings, legs)):
        yield {"stirrups": ties} | ({"joint_stirrups": ties} if in_joint else {})
    if in_joint and bars.stirrups:
        for spacing in dict.fromkeys([bars.stirrups.spacing, *SPACINGS]):
            yield {"joint_stirrups": bars.stirrups._replace(spacing=spacing)}


def _arrangements(column: Any, bars: b.ColumnBars, few: bool) -> list[dict[str, Any]]:
    """Of the legs. Of many, those that are most even; and in a large building only a few of those."""
    if not bars.along_depth:
        return [{}]
    found = list(product(range(2, bars.along_width + 1), range(2, bars.along_depth + 1)))
    if column.depth == column.width and bars.along_depth == bars.along_width:
        found = [legs for legs in found if legs[0] == legs[1]]
    elif len(found) > (_EVERY_ARRANGEMENT if few else _FEW_ARRANGEMENTS + 2):
        found = [(bars.along_width, bars.along_depth)]
        fewest = bars.along_width // 2 + 1, bars.along_depth // 2 + 1
        while found[-1] != fewest:
            across, along = found[-1]
            closer = along == fewest[1] or (across > fewest[0] and column.width / across < column.depth / along)
            found.append((across - 1, along) if closer else (across, along - 1))
    if not few and len(found) > _FEW_ARRANGEMENTS + 2:
        held = [legs for legs in found if legs[0] > bars.along_width // 2]  # every other bar, at least
        found = list(
            dict.fromkeys(held[round(n * (len(held) - 1) / (_FEW_ARRANGEMENTS - 1))] for n in range(_FEW_ARRANGEMENTS))
        )
    if 0 < bars.legs_along_depth <= bars.along_width and 0 < bars.legs_along_width <= bars.along_depth:
        found.append((bars.legs_along_depth, bars.legs_along_width))
    return [{"legs_along_depth": across, "legs_along_width": along} for across, along in found]


def _hoops(sites: Sites, site: Site, bars: b.ColumnBars, confining: bool, few: bool) -> Iterator[dict[str, Any]]:
    """The joint's hoops have the column's bar size."""
    spacings = [spacing for spacing in SPACINGS if spacing <= _WIDEST_CONFINING or not confining]
    old, apart = bars.hoops, bars.joint_hoops is not None or not has_ties(site)
    for legs in _arrangements(site.member, bars, few):
        for ties in (Ties(*own) for own in product(_stock(sites, old), spacings) if "hoops" not in site.locked):
            yield {"hoops": ties, **legs} | ({"joint_hoops": ties} if apart else {})
            if bars.joint_hoops and bars.joint_hoops.bar == ties.bar:
                yield {"hoops": ties, **legs}
        if old:
            yield legs
            for spacing in dict.fromkeys([old.spacing, *spacings]):
                yield {"joint_hoops": Ties(old.bar, spacing), **legs}


def tie_options(sites: Sites, members: list[int], base: Edits, in_joint: bool, free: bool, few: bool) -> list[Option]:
    """`in_joint`: a beam's bars pass outside the column's core, and need stirrups there."""
    site, joints = sites[members[0]], sites.joints
    settled = base.get(members[0], ())
    bars = sites.built(members[0], settled)[0]
    drawn = has_ties(site) and (not site.anew or bool(site.locked & {"hoops", "stirrups"}))
    if not b.are_named(bars) or (drawn and not free):
        return [Option((), 0)]
    confining = all(joints.joints.frame_type[sites[number].joint] == "special" for number in members)
    candidates = (
        _stirrups(sites, site, bars, in_joint, confining) if site.is_beam else _hoops(sites, site, bars, confining, few)
    )
    usual = usual_stirrup(sites, site) if site.is_beam else usual_hoop(sites, site)
    if not few and not drawn:
        candidates = _likely(site, list(candidates), usual)
    old_weight, found = tie_steel(site, bars), dict[object, Option]()
    for cells in dict.fromkeys(site.free(own | _grade(bars)) for own in candidates):
        new = sites.built(members[0], merge(settled, cells))[0]
        if new and (new != bars or not drawn) and (_keeps_layers(site, bars, new) if site.is_beam else new.hoops):
            each = tie_steel(site, new) - old_weight * drawn
            each = (abs(each) + CHANGE if drawn else each) + _surcharge(bars if drawn else None, new)
            kind = _type(site, new)
            found.setdefault(kind, Option(cells, each * len(members), kind))
    ranked = sorted(found.values(), key=lambda option: option.cost)
    keep = [Option((), 0, _type(site, bars))] * (drawn or not ranked)
    # The search starts from ties like those with which the bars were chosen.
    start = [
        option for option in ranked if _ties(sites.built(members[0], merge(settled, option.cells))[0])[0].bar == usual
    ][-1:]
    return list(dict.fromkeys(keep + start + ranked))


def _keeps_layers(site: Site, old: b.BeamBars, new: b.BeamBars) -> bool:
    """A larger stirrup must not push bars into another layer."""
    if inset_of(new) <= inset_of(old):
        return True
    width = min(site.member.web, site.widest) - 2 * inset_of(new)
    return all(own.number <= b.bars_in_layer(width, own.bar.diameter) for own in b.groups_of(old.top + old.bottom))


def _likely(site: Site, candidates: list[dict[str, Any]], usual: Bar) -> Iterator[dict[str, Any]]:
    """Ties of the usual size; smaller ones in a small member; and the next larger only where it can do more."""
    key, small = "stirrups" if site.is_beam else "hoops", min(site.member.depth, site.member.width) <= _SMALL_MEMBER
    most = max(map(_legs, candidates), default=0)
    for cells in candidates:
        ties = cells.get(key, Ties(usual, 0))
        larger = ties.bar.diameter > usual.diameter
        if ties.bar == usual or (ties.spacing <= SPACINGS[-2] and _legs(cells) == most if larger else small):
            yield cells


def _legs(cells: dict[str, Any]) -> int:
    return int(
        cells["stirrups"].legs
        if "stirrups" in cells
        else cells.get("legs_along_depth", 0) + cells.get("legs_along_width", 0)
    )


def _ties(bars: Any) -> tuple[Any, Any]:
    """Of the member, and in the joint."""
    own = (bars.stirrups, bars.joint_stirrups) if isinstance(bars, b.BeamBars) else (bars.hoops, bars.joint_hoops)
    return own[0] or own[1], own[1] or own[0]


def _surcharge(old: Any, new: Any) -> float:
    own: Ties
    own, in_joint = _ties(new)
    other_size = OTHER_BAR_SIZE / 3 if old and _ties(old)[0].bar != own.bar else 0
    return float(
        other_size
        + _OWN_JOINT_TIES * (own[:2] != in_joint[:2])
        + _CLOSEST * ((own.spacing <= SPACINGS[-1]) + 10 * (own.spacing < SPACINGS[-1]))
    )


def _type(site: Site, bars: Any) -> tuple[object, ...]:
    if site.is_beam:
        return site.member.web, site.member.depth, b.groups_of(bars.top), b.groups_of(bars.bottom), *_ties(bars)
    cage = bars.bar, bars.number, bars.along_depth
    return site.member.depth, site.member.width, cage, bars.hoops_in(joint=False), bars.hoops_in(joint=True)


def hoop_zone(length: float) -> float:
    return 50.0 * math.ceil(length / 50 - 1e-9)
