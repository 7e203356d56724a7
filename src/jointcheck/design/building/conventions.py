"""The round numbers that a design uses for sizes and covers, and the cells that complete a member's detail."""

import math
from typing import Any

from jointcheck.calculation.basis import DETAILED
from jointcheck.design.building.sites import Site, Sites
from jointcheck.rebar import bars as b
from jointcheck.units import INCH

# In a side of a member that is this long, legs and main bars keep this far apart, so that concrete can get in.
LONG_SIDE, LEAST_PITCH = 600.0, 120.0
_COVER_NOISE = 1.0  # mm, by which a model's cover may be over a round number and still mean it


def _in_inches(sites: Sites) -> bool:
    return sites.settings.units == "inch-pound"


def size_step(sites: Sites) -> float:
    """Return the step by which a member's side grows."""
    return 2 * INCH if _in_inches(sites) else 50.0


def round_up(length: float, step: float) -> float:
    return round(step * math.ceil(length / step - 1e-6), 2)


def steps_past(size: float, step: float, most: float) -> list[float]:
    """Return the multiples of the step that are clearly larger than the size, and no larger than `most`."""
    counts = range(math.floor(size / step + 0.1) + 1, math.floor(most / step + 1e-6) + 1)
    return [round(count * step, 2) for count in counts]


def cover_of(sites: Sites, site: Site) -> float:
    """Return the member's clear cover. A new design makes the model's cover round, and no less than the code allows."""
    cover, cells = float(site.bars.cover), site.member.entry.values
    step = INCH / 4 if _in_inches(sites) else 5.0
    least = round_up(sites.edition.least_cover, step)
    if not cover > 0 or not (site.is_beam or site.bars.hoop_basis == DETAILED):
        return least
    if "cover" in cells:
        return cover if cover >= sites.edition.least_cover or "cover" in site.locked or not site.anew else least
    if site.is_drawn and not site.anew:
        return cover
    if site.is_beam or site.member.clear_cover > 0:
        return max(round_up(cover - _COVER_NOISE, step), least)
    # The model gives the cover only to the bars' centres, so the figure rests on bars that are about to change.
    return max(round(step * math.floor(cover / step + 1e-6), 2), least)


def completion(sites: Sites, site: Site) -> dict[str, Any]:
    """Return the cells without which a member's new bars would not be a detail that can be checked."""
    if site.is_drawn and not site.anew:
        return {}
    given, cells = site.member.entry.values, dict[str, Any]()
    if not (site.member.fy > 0 or "fy" in given or _may_be_plain(site)):
        cells["fy"] = b.ASSUMED_FY
    cover = cover_of(sites, site)
    is_stated = "cover" in given or site.member.clear_cover > 0
    if not (is_stated and cover == site.bars.cover) and "top_centroid" not in given:
        cells["cover"] = cover
    return cells


def _may_be_plain(site: Site) -> bool:
    cells = site.member.entry.values
    return any(group.bar.surface != "deformed" for key in ("top", "bottom", "bars") for group in cells.get(key, ()))
