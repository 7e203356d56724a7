"""What a search did to each member, in a drawing's words, and the failures that each change cured."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from jointcheck.calculation.working import BEAM, FAIL
from jointcheck.design.building.sites import Edits, Site, Sites
from jointcheck.design.building.trials import CHECK_NAMES, DIRECTIONS, applied, examine, owners
from jointcheck.design.building.weights import main_steel, tie_steel
from jointcheck.messages import msg
from jointcheck.rebar import bars as b
from jointcheck.remedies.changes import Change, Edit

# The schedule's cells that may be assumed, and the words for them.
ASSUMED_CELLS = {"fy": "fy", "fyt": "fyt", "cover": msg("cover")}
_ANCHORAGES = {"hook": msg("hook"), "straight": msg("straight"), "headed": msg("headed")}
_BARS, _TOP, _BOTTOM, _ANCHORAGE = msg("bars"), msg("top"), msg("bottom"), msg("anchorage")
_HOOPS, _JOINT_HOOPS, _HOOP_ZONE = msg("hoops"), msg("joint hoops"), msg("hoop zone")
_STIRRUPS, _JOINT_STIRRUPS = msg("stirrups"), msg("joint stirrups")

# By kind of change, how the names of the checks begin that it is credited with.
_OF_BEAM_BARS = ("joint_shear", "ushell", "scwb", "beam_", "hook", "joint_depth_for_bars", "joint_horizontal")
_OF_JOINT_HOOPS = ("joint_hoop", "deep_joint", "joint_bar_support", "joint_horizontal", "hook")
_CREDITS = {
    "real_bars": ("",),
    "column_bars": (
        "scwb",
        "column_steel",
        "column_axial",
        "column_flexure",
        "column_bar_spacing",
        "column_bond",
        "joint_vertical",
    ),
    "column_hoops": ("column_hoop_area", "column_hoop_s", "column_bar_support", "column_shear", *_OF_JOINT_HOOPS),
    "joint_hoops": _OF_JOINT_HOOPS,
    "hoop_zone": ("column_hoop_zone",),
    "smaller_bars": _OF_BEAM_BARS,
    "less_beam_steel": _OF_BEAM_BARS,
    "more_beam_steel": ("beam_flexure", "beam_moment_balance", "beam_steel_ratio", "beam_bar_s"),
    "headed_bars": ("hook",),
    "stirrups": ("beam_shear", "beam_hoop", "beam_bar_support", "bars_outside_core"),
    "joint_stirrups": ("bars_outside_core",),
}


def describe_changes(sites: Sites, edits: Edits) -> list[Change]:
    """Return the changes that these edits make, each with the failures that it is credited with."""
    if not edits:
        return []
    by_site = {site: list(_changes(sites[site], sites.built(site, cells)[0], cells)) for site, cells in edits.items()}
    before, after = (examine(sites, joints, cautious=False) for joints in (sites.joints, applied(sites, edits)))
    cured = before.take(np.flatnonzero((before.status == FAIL) & ~np.isin(before.key, after.key[after.status == FAIL])))
    checks, directions = CHECK_NAMES[cured.check], DIRECTIONS[cured.direction]
    for joint, check, direction, part, owner in zip(
        cured.joint.tolist(), checks, directions, cured.part, owners(sites, cured).tolist(), strict=True
    ):
        near, around = _sites_concerned(sites, joint, direction if part < BEAM else None, owner, check)
        close, any_change = (
            [change for site in listed for change in by_site.get(site, ())] for listed in (near, around)
        )
        for change in [change for change in close if check.startswith(_CREDITS[change.kind])] or close or any_change:
            change.cures.append((int(sites.rows[joint]), check, direction, np.nan))
    return [change for changes in by_site.values() for change in changes]


def _sites_concerned(
    sites: Sites, joint: int, direction: str | None, owner: int, check: str
) -> tuple[list[int], list[int]]:
    """Return the sites that a row of a check is about, and all the sites round its joint."""
    joints, rows = sites.joints, sites.beam_rows[joint]
    near = [
        owner,
        *(joints.beams.place[row] for row in rows if joints.planes.direction[joints.beam_plane[row]] == direction),
    ]
    if check == "scwb":
        near.append(joints.upper.place[joint])
    around = [*near, joints.lower.place[joint], *joints.beams.place[rows], *joints.beams.far_place[rows]]
    return list(dict.fromkeys(near)), list(dict.fromkeys(around))


def _changes(site: Site, bars: Any, cells: Edit) -> Iterator[Change]:
    """Yield one change for a member's main bars, and one for its ties."""
    old, new = (_beam_parts(steel) if site.is_beam else column_parts(site.member, steel) for steel in (site.bars, bars))
    ties = changed_parts(old, new)
    # These are set only where nothing gave them, so they are assumptions that the engineer must see.
    assumed: dict[str, tuple[str, str]] = {
        ASSUMED_CELLS[name]: ("", f"{value:g}") for name, value in cells if name in ASSUMED_CELLS
    }
    main: dict[str, tuple[str, str]] = {
        name: ties.pop(name) for name in (_BARS, _TOP, _BOTTOM, _ANCHORAGE) if name in ties
    }
    if main or not ties:
        main |= {name: assumed.pop(name) for name in list(assumed) if name != "fyt" or not ties}
    for parts, kind, weigh in ((main, _main_kind, main_steel), (ties | assumed, _tie_kind, tie_steel)):
        if parts:
            added = weigh(site, bars) - weigh(site, site.bars)
            yield Change(kind(site, bars, parts), True, False, site.place, cells, parts, added, [])


def changed_parts(old: dict[str, str], new: dict[str, str]) -> dict[str, tuple[str, str]]:
    """Return each part that differs, before and after. Joint hoops that only follow the column's are left out."""
    parts = {name: (old[name], text) for name, text in new.items() if text != old[name]}
    return {name: texts for name, texts in parts.items() if name != _JOINT_HOOPS or texts != parts.get(_HOOPS)}


def _main_kind(site: Site, bars: Any, parts: dict[str, Any]) -> str:
    if not site.is_drawn:
        return "real_bars"
    if not site.is_beam:
        return "column_bars"
    if _ANCHORAGE in parts:
        return "headed_bars"
    old, new = (
        max(group.bar.diameter for group in b.groups_of(steel.top + steel.bottom)) for steel in (site.bars, bars)
    )
    lighter = main_steel(site, bars) < main_steel(site, site.bars)
    return "smaller_bars" if new < old else "less_beam_steel" if lighter else "more_beam_steel"


def _tie_kind(site: Site, bars: Any, parts: dict[str, Any]) -> str:
    kinds = {
        _HOOPS: "column_hoops",
        _JOINT_HOOPS: "joint_hoops",
        _HOOP_ZONE: "hoop_zone",
        _JOINT_STIRRUPS: "joint_stirrups",
    }
    otherwise = "stirrups" if site.is_beam else "column_hoops"
    return otherwise if _STIRRUPS in parts else next((kind for name, kind in kinds.items() if name in parts), otherwise)


def _beam_parts(bars: b.BeamBars) -> dict[str, str]:
    return {
        _TOP: b.describe_layers(bars.top),
        _BOTTOM: b.describe_layers(bars.bottom),
        _ANCHORAGE: _ANCHORAGES[bars.anchorage],
        _STIRRUPS: str(bars.stirrups or ""),
        _JOINT_STIRRUPS: str(bars.joint_stirrups or ""),
    }


def column_parts(column: Any, bars: b.ColumnBars) -> dict[str, str]:
    def hoops(joint: bool) -> str:
        ties, along_depth, along_width = bars.hoops_in(joint)
        size = str(ties._replace(legs=0)) if ties else ""
        if not size or column.shape == "circle":
            return size
        return msg(
            "{size} ({along_depth} x {along_width} legs)", size=size, along_depth=along_depth, along_width=along_width
        )

    zone = bars.hoop_zone
    layout = f" ({bars.along_depth} x {bars.along_width})" if bars.along_depth and bars.bar and bars.bar.name else ""
    return {
        _BARS: b.describe_column(bars) + layout,
        _HOOPS: hoops(joint=False),
        _JOINT_HOOPS: hoops(joint=True),
        _HOOP_ZONE: msg("full height") if np.isinf(zone) else f"{zone:g}" if zone > 0 else "",
    }
