"""A change in a drawing's words, and the steel that it adds."""

from typing import Any, NamedTuple

import numpy as np

from jointcheck.rebar import bars as b
from jointcheck.remedies.beam_options import stirrup_volume
from jointcheck.remedies.hoop_options import hoop_volume, least_hoop_zone
from jointcheck.remedies.options import STEEL_DENSITY
from jointcheck.remedies.state import Edit, Place, Resized, State

# A failure that a change cures: the joint's row among all, the check, the direction, and the ratio that it leaves.
Cure = tuple[int, str, str, float]


class Change(NamedTuple):
    kind: str
    applied: bool
    needs_reanalysis: bool
    place: Place
    cells: Edit
    before: str
    after: str
    added_steel: float  # kg
    cures: list[Cure]


def describe(state: State, place: int, change: Edit) -> tuple[str, str, float]:
    """What differs, before and after, and the added steel in kg."""
    member = state.member(place)
    resized, bars = Resized(member, dict(change)), state.rebuild(member, change)[0]
    parts, weigh = (_beam_parts, _beam_steel) if isinstance(bars, b.BeamBars) else (_column_parts, _column_steel)
    old, new = parts(member, member.bars), parts(resized, bars)
    changed = [name for name in new if new[name] != old[name]]
    before, after = (", ".join(f"{name} {own[name] or 'not known'}".strip() for name in changed) for own in (old, new))
    return before, after, (weigh(state, resized, bars) - weigh(state, member, member.bars)) * STEEL_DENSITY


def _beam_parts(beam: Any, bars: b.BeamBars) -> dict[str, str]:
    return {
        "width": f"{beam.web:g}",
        "top": b.describe_layers(bars.top),
        "bottom": b.describe_layers(bars.bottom),
        "stirrups": str(bars.stirrups or ""),
        "joint stirrups": str(bars.joint_stirrups or ""),
        "anchorage": bars.anchorage,
    }


def _column_parts(column: Any, bars: b.ColumnBars) -> dict[str, str]:
    def hoops(joint: bool) -> str:
        ties, along_depth, along_width = bars.hoops_in(joint)
        legs = "" if column.shape == "circle" else f" ({along_depth} x {along_width} legs)"
        return f"{ties._replace(legs=0)}{legs}" if ties else ""

    layout = f" ({bars.along_depth} x {bars.along_width})" if bars.along_depth and bars.bar and bars.bar.name else ""
    return {
        "size": f"{column.depth:g}" if column.shape == "circle" else f"{column.depth:g} x {column.width:g}",
        "f'c": f"{column.fc:g}",
        "bars": b.describe_column(bars) + layout,
        "hoops": hoops(joint=False),
        "joint hoops": hoops(joint=True) if bars.joint_hoops else "as the column's",
        "hoop zone": f"{bars.hoop_zone:g}" if bars.hoop_zone > 0 else "",
    }


def _beam_steel(state: State, beam: Any, bars: b.BeamBars) -> float:
    """In mm³: the end's bars over a third of the span, and its stirrups over twice the depth."""
    column = state.joints.lower.depth[beam.joint]
    bars_volume = np.nansum([b.area_of(bars.top), b.area_of(bars.bottom)]) * beam.span / 3
    return float(
        bars_volume
        + stirrup_volume(beam, bars.stirrups) * 2 * beam.depth
        + stirrup_volume(beam, bars.joint_stirrups) * column
    )


def _column_steel(state: State, column: Any, bars: b.ColumnBars) -> float:
    """In mm³: the bars over the storey's height, and the hoops of both end zones and of the joint."""
    zone = bars.hoop_zone if bars.hoop_zone > 0 else least_hoop_zone(state, column)
    ends = hoop_volume(column, bars, joint=False) * min(2 * zone, max(column.clear_height, 0))
    return float(
        np.nan_to_num(bars.area) * column.height
        + ends
        + hoop_volume(column, bars, joint=True) * (column.height - column.clear_height)
    )
