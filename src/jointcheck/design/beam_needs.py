"""The steel that each face of a beam's end must have, and the room that it has to end in."""

from typing import NamedTuple

import numpy as np

from jointcheck.arrays import Array, reduce_by
from jointcheck.calculation.basis import DETAILED, ESTIMATED
from jointcheck.calculation.terms import term
from jointcheck.design.sites import Site, Sites
from jointcheck.rebar import bars as b
from jointcheck.rebar.beam_sources import steel_for_moment

_HALF_BLOCK = 0.1  # of the depth: near enough to compare two lever arms


class Need(NamedTuple):
    area: float
    lever: float  # that the area was worked out with
    strict: bool  # no check would notice if the face had less

    def area_at(self, depth: float, offset: float) -> float:
        """With the bars' centroid this far from the face."""
        area = self.area * self.lever / max((1 - _HALF_BLOCK) * depth - offset, 1)
        return max(area, self.area) if self.strict else area


def needs_of(sites: Sites, site: Site) -> tuple[list[Need], list[Need]]:
    """Of the top and of the bottom. Drawn steel may be lessened only where the moments show what is enough."""
    beam, bars, edition = site.member, site.bars, sites.edition
    if not bars.top:
        return [], []
    materials, found = edition.materials, []
    proven = bool(beam.seismic_forces and beam.hogging >= 0 and beam.sagging >= 0)
    proven = proven and (bars.basis == ESTIMATED or not sites.missing_combinations)
    least = float(edition.least_beam_steel(fc=term(beam.fc), fy=term(bars.fy))) * beam.web
    for layers, moment in ((bars.top, beam.hogging), (bars.bottom, beam.sagging)):
        d = beam.depth - b.centroid_of(layers)
        lever, own = d - _HALF_BLOCK * beam.depth, []
        if moment >= 0:
            block = materials.block_stress * beam.fc
            own.append(
                Need(
                    float(steel_for_moment(moment / materials.phi_tension, block, bars.fy, beam.web, d)),
                    lever,
                    not proven,
                )
            )
        named = all(layer.group for layer in layers)
        if not (proven and (bars.basis == ESTIMATED or (named and bars.basis == DETAILED))):
            own.append(Need(b.area_of(layers), lever, True))
        found.append([*own, Need(least * (beam.depth - b.ASSUMED_CENTROID), lever, False)])
    return found[0], found[1]


def needed_areas(sites: Sites, site: Site) -> tuple[float, float]:
    top, bottom = (max((need.area for need in own), default=np.nan) for own in needs_of(sites, site))
    return top, max(bottom, top * sagging_share(sites, site))


def sagging_share(sites: Sites, site: Site) -> float:
    frame = sites.edition.frames[sites.joints.joints.frame_type[site.joint]]
    return 0.0 if site.member.cantilever else frame.sagging_share


def room_for_hooks(sites: Sites) -> Array:
    """By site, for its top and its bottom bars: from that face to the far end of the joint, where they end in it."""
    joints, beams = sites.joints, sites.joints.beams
    top = reduce_by(np.maximum, beams.joint, beams.top, len(joints), -np.inf)[beams.joint]
    soffit = reduce_by(np.minimum, beams.joint, beams.top - beams.depth, len(joints), np.inf)[beams.joint]
    over_tips = np.where(joints.joints.roof[beams.joint], b.ASSUMED_COVER, 0)
    rooms = np.column_stack([beams.top - soffit, top - beams.top + beams.depth - over_tips])
    found = np.full((len(sites) + 1, 2), np.inf)  # the last is for a place of -1
    found[beams.place] = np.where(np.column_stack(joints.passes_through), np.inf, rooms)
    return found
