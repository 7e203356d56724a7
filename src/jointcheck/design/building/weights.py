"""The steel that belongs to a member's end. It is approximate, with no hooks or laps, and serves to compare choices."""

import math
from typing import Any

import numpy as np

from jointcheck.design.building.sites import Site
from jointcheck.rebar import bars as b
from jointcheck.rebar.notation import Ties
from jointcheck.remedies.changes import STEEL_DENSITY


def main_bar_length(site: Site) -> float:
    """Return a third of a beam's span, or the height of a column's storey."""
    return float(site.member.span / 3 if site.is_beam else site.member.height)


def main_steel(site: Site, bars: Any) -> float:
    areas = [b.area_of(bars.top), b.area_of(bars.bottom)] if site.is_beam else [bars.area]
    return float(np.nansum(areas)) * main_bar_length(site) * STEEL_DENSITY


def tie_steel(site: Site, bars: Any) -> float:
    """Return the mass of the stirrups over twice a beam's depth, or of the hoops in a column's ends and its joint."""
    member = site.member
    if site.is_beam:
        per_length = 2 * _stirrups_per_length(member, bars.stirrups) + _stirrups_per_length(member, bars.joint_stirrups)
        return float(per_length * member.depth * STEEL_DENSITY)
    clear = max(member.clear_height, 0)
    zone = bars.hoop_zone if bars.hoop_zone > 0 else max(member.depth, member.width, clear / 6)
    in_ends = _hoops_per_length(member, bars, joint=False) * min(2 * zone, clear)
    return float((in_ends + _hoops_per_length(member, bars, joint=True) * (member.height - clear)) * STEEL_DENSITY)


def _stirrups_per_length(beam: Any, ties: Ties | None) -> float:
    if not ties:
        return 0.0
    length = max(ties.legs, 2) * (beam.depth - 2 * b.ASSUMED_COVER) + 2 * (beam.web - 2 * b.ASSUMED_COVER)
    return float(length * ties.bar.area / ties.spacing)


def _hoops_per_length(column: Any, bars: b.ColumnBars, joint: bool) -> float:
    ties, along_depth, along_width = bars.hoops_in(joint)
    if not ties:
        return 0.0
    depth, width = column.depth - 2 * bars.cover, column.width - 2 * bars.cover
    length = math.pi * depth if column.shape == "circle" else along_depth * depth + along_width * width
    return float(length * ties.bar.area / ties.spacing)
