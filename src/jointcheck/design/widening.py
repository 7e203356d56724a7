"""A wider beam, whose same bars have more gaps of the column to pass through, and whose web takes more shear."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace

import numpy as np

from jointcheck.arrays import Array
from jointcheck.calculation.terms import term
from jointcheck.design.sites import Sites
from jointcheck.design.ties import WIDEST_GAP, strongest_stirrups
from jointcheck.design.trials import applied, examine
from jointcheck.gathering.jointset import JointSet
from jointcheck.placement.joints import JointMembers, beam_is_drawn, inset_of
from jointcheck.placement.members import Joint
from jointcheck.placement.placing import is_clear
from jointcheck.rebar import bars as b
from jointcheck.sizes import Resize, Sizes

_STEP, _MOST = 50, 300


def wider_beams(sites: Sites, joints: Mapping[int, Joint], beams: Sizes) -> dict[tuple[str, str], Resize]:
    """Those of `beams` that clear these joints. A span that is modelled in pieces is widened in the two at its ends."""
    members, widths = JointMembers(sites.joints), dict[int, float]()
    for row, joint in joints.items():
        rows = members.beam_rows(row)
        widths |= {rows[index]: width for index, width in least_widths(joint, width_limits(sites, rows)).items()}
    return _widened(sites, widths, beams)


def wider_for_shear(sites: Sites, beams: Sizes) -> dict[tuple[str, str], Resize]:
    """Those of `beams` that no stirrups make strong enough. One that is too short for its depth is left."""
    joints, widths = with_strongest_stirrups(sites), dict[int, float]()

    def failing(web: Array, check: str) -> set[int]:
        found = examine(sites, with_webs(joints, web), checks=[check])
        return set(found.beam[found.short].tolist()) - {-1}

    given, widest = joints.beams.web, widest_webs(sites)
    weak = failing(given, "beam_shear") - failing(given, "beam_clear_span")
    offered = {beam: _steps(given[beam], widest[beam]) for beam in weak}
    while trying := {beam: own.pop(0) for beam, own in offered.items() if own and beam not in widths}:
        web = given.copy()
        web[list(trying)] = list(trying.values())
        widths |= {beam: trying[beam] for beam in trying.keys() - failing(web, "beam_shear")}
    return _widened(sites, widths, beams)


def with_strongest_stirrups(sites: Sites) -> JointSet:
    return applied(
        sites, {n: own.free(strongest_stirrups(sites, own)) for n, own in enumerate(sites.all) if own.is_beam}
    )


def with_webs(joints: JointSet, web: Array) -> JointSet:
    return replace(joints, beams=replace(joints.beams, web=web, width=np.maximum(joints.beams.width, web)))


def widest_webs(sites: Sites) -> Array:
    """By row of the beams: the most that it may be widened to, within its column."""
    beams, lower = sites.joints.beams, sites.joints.lower
    across = np.where(beams.face % 2, lower.depth[beams.joint], lower.width[beams.joint]) - 2 * abs(beams.offset)
    rows = [row for row, bars in enumerate(beams.bars) if beam_is_drawn(bars)]
    most = beams.web.copy()
    most[rows] = np.fmin(width_limits(sites, rows), across[rows])
    return np.asarray(np.fmax(most // _STEP * _STEP, beams.web))


def _widened(sites: Sites, widths: Mapping[int, float], beams: Sizes) -> dict[tuple[str, str], Resize]:
    """`widths` are by row of the beams."""
    ends, wider = sites.joints.beams, dict[tuple[str, str], Resize]()
    for row, width in sorted(widths.items()):
        for site in (ends.place[row], ends.far_place[row]):
            if site >= 0 and (name := sites[site].place.name) in beams:
                wider[name] = beams[name]._replace(width=max(width, wider.get(name, beams[name]).width))
    return wider


def width_limits(sites: Sites, rows: Iterable[int]) -> tuple[float, ...]:
    """For these rows of the beams: past which the bars of either end would be too few, or too far apart.

    A beam whose stirrups are to be kept stays as it is, since a wider one may need more.
    """
    beams, found = sites.joints.beams, []
    for row in rows:
        bars, depth = beams.bars[row], beams.depth[row]
        least = float(sites.edition.least_beam_steel(fc=term(beams.fc[row]), fy=term(bars.fy)))
        ends = (own for own in (bars, beams.far_bars[row]) if own)
        faces = [face for own in ends for face in (own.top, own.bottom) if face]
        by_steel = [b.area_of(face) / (least * (depth - b.centroid_of(face))) for face in faces]
        held = [2 * inset_of(bars) + WIDEST_GAP * (face[0].group.number - 1) for face in faces if face[0].group]
        site = beams.place[row]
        is_free = beams.shape[row] == "rectangle" and site >= 0 and "stirrups" not in sites[site].locked
        found.append(float(np.nanmin([*by_steel, *held, beams.web[row] + _MOST * is_free])))
    return tuple(found)


def may_be_cleared(joint: Joint, limits: Sequence[float]) -> bool:
    return _widest_clear(joint, _widths(joint, limits)) is not None


def least_widths(joint: Joint, limits: Sequence[float]) -> dict[int, float]:
    """By beam of the joint, for those that must change; none if that does not clear it."""
    offered = _widths(joint, limits)
    if is_clear(joint) or not (widths := _widest_clear(joint, offered)):
        return {}
    # Each beam in turn gives back what it can, and first those whose bars pass through.
    for index in sorted(range(len(widths)), key=lambda index: not all(joint.beams[index].through)):
        tried = ([*widths[:index], own, *widths[index + 1 :]] for own in offered[index])
        widths = next(own for own in tried if is_clear(_with_widths(joint, own)))
    return {index: width for index, width in enumerate(widths) if width > joint.beams[index].web}


def _widest_clear(joint: Joint, offered: list[list[float]]) -> list[float] | None:
    """With all its beams at their widest; or only one direction's, whose hooks are then less in the other's way."""
    tried = (
        [own[-1 if end.face % 2 in axes else 0] for end, own in zip(joint.beams, offered, strict=True)]
        for axes in ((0, 1), (0,), (1,))
    )
    return next((widths for widths in tried if is_clear(_with_widths(joint, widths))), None)


def _widths(joint: Joint, limits: Sequence[float]) -> list[list[float]]:
    """For each beam: from its own, for as long as it stays within the column."""
    found = []
    for beam, limit in zip(joint.beams, limits, strict=True):
        most = min(limit, joint.cage.side(1 - beam.face % 2) - 2 * abs(beam.left))
        found.append([beam.web, *_steps(beam.web, most)])
    return found


def _steps(web: float, most: float) -> list[float]:
    return [float(own) for own in range(_STEP * (round(web / _STEP) + 1), int(most) + 1, _STEP)]


def _with_widths(joint: Joint, widths: Sequence[float]) -> Joint:
    return joint._replace(beams=tuple(end._replace(web=own) for end, own in zip(joint.beams, widths, strict=True)))
