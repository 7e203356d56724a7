"""Each column's bars and hoops, from the schedule, else the model, the design tables, or the exported forces."""

import math
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from jointcheck.arrays import Array, distinct, identities, objects, reduce_by, rows_at
from jointcheck.calculation import needs
from jointcheck.calculation.basis import DETAILED, ESTIMATED, REQUIRED, UNKNOWN
from jointcheck.loads.stations import Stations
from jointcheck.messages import msg
from jointcheck.rebar import bars as b
from jointcheck.rebar.fields import Share
from jointcheck.rebar.matching import Entry
from jointcheck.rebar.notation import NO_HOOPS, Bar, Ties, bar_of_area
from jointcheck.rebar.source_notes import NO_GRADE, NO_PLAIN_GRADE, as_far_as_it_fits, misfit_error, with_cover_assumed
from jointcheck.rebar.surfaces import has_plain_bars, strength, with_surfaces
from jointcheck.settings import Settings

_ASSUMED_PITCH = 150.0
_NO_BARS = msg(
    "its bars are in no schedule or design table, are not marked to be checked in the model, and there are no forces "
    "to size them from",
    need=needs.COLUMN_BARS,
)


def column_bars(ends: pd.DataFrame, design: Stations, reach: Array, settings: Settings) -> Array:
    """Return the bars of each column end, from the best source that it has.

    `ends` describe the members and have `entry`. Bars that only the forces can give are left unknown.
    """
    member = ends["member"].to_numpy()
    places, _ = design.nearest(member, ends["station"].to_numpy(), ends["toward"].to_numpy(), reach)
    # A table with one row a column does not reach both ends.
    anywhere, _ = design.nearest(member, np.zeros(len(ends)), np.ones(len(ends)), ends["length"].to_numpy() + 20)
    rows, owner = design.rows(np.where(places >= 0, places, anywhere))
    required = reduce_by(np.maximum, owner, design.table["area"].to_numpy()[rows], len(ends), -np.inf)
    # No column needs no steel, and one that the program could not design must not be given an estimate.
    required = np.where((required > 0) | np.isneginf(required), required, 0)
    height = np.where(
        [isinstance(entry.values.get("hoop_zone"), Share) for entry in ends["entry"]], ends["clear_height"], 0
    )
    first, codes = distinct(
        identities(ends["entry"]), ends["section"], ends["material"], ends["problem"], member < 0, required, height
    )
    built = (
        as_far_as_it_fits(build_column, b.ColumnBars, end, required[row], settings)
        for row, end in zip(first, rows_at(ends, first), strict=True)
    )
    return objects(built)[codes]


def build_column(end: Any, entry: Entry, required: float, settings: Settings) -> b.ColumnBars:
    """Return the bars and hoops of one column end.

    `required` is the design table's area: zero where the table has the column and no area for it.
    """
    if end.member < 0 or end.problem or end.material_kind != "concrete":
        return b.ColumnBars(missing=end.problem or msg("it is not concrete"))
    entry = with_surfaces(entry, settings.rebar)
    bars = _hoops(end, entry, settings)
    if "bars" in entry.values:
        bars = _scheduled(bars, end, entry)
    elif entry.hides("bars"):
        return _with_cover(replace(bars, missing=b.UNREAD), end, entry, b.ASSUMED_BAR)
    elif end.bars_to_check and end.bar_area > 0 and (counts := _modelled_counts(end)):
        corner = end.corner_bar_area if end.corner_bar_area > 0 and counts[1] else end.bar_area
        bars = _placed(
            bars,
            end,
            entry,
            counts,
            bar_of_area(end.bar_area),
            bar_of_area(corner),
            DETAILED,
            msg("the model's bars"),
        )
    elif required > 0:
        bars = with_area(bars, end, entry, required, REQUIRED, msg("the design table"))
    else:
        bars = replace(bars, missing=b.UNDESIGNED) if required == 0 else bars
        return _with_cover(bars, end, entry, b.ASSUMED_BAR)
    if misfit := _misfit(bars, end):
        if "bars" in entry.values:
            raise misfit_error(entry.rows["bars"], "bars", misfit, end.section)
        return _without_bars(bars, misfit)
    if math.isnan(bars.fy):
        return _without_bars(bars, NO_PLAIN_GRADE if has_plain_bars(entry) else NO_GRADE)
    return bars


def with_area(bars: b.ColumnBars, end: Any, entry: Entry, area: float, basis: int, source: str) -> b.ColumnBars:
    """Return the bars with an area of steel, spread over the model's layout or else an even one."""
    perimeter = math.pi * end.depth if end.shape == "circle" else 2 * (end.depth + end.width)
    counts = _modelled_counts(end) or even_counts(max(8, 4 * round(perimeter / _ASSUMED_PITCH / 4)), end)
    bar = Bar("", math.sqrt(4 * area / counts[0] / math.pi), area / counts[0])
    return _placed(bars, end, entry, counts, bar, bar, basis, source)


def even_counts(number: int, end: Any) -> tuple[int, int, int]:
    """Return the most even spacing: the number of bars, and how many lie along the depth and along the width."""
    if end.shape == "circle":
        return number, 0, 0
    gaps = number // 2
    along_depth = min(max(round(gaps * end.depth / (end.depth + end.width)), 1), gaps - 1)
    return number, along_depth + 1, gaps - along_depth + 1


def _modelled_counts(end: Any) -> tuple[int, int, int] | None:
    if end.shape == "circle":
        return (int(end.bars_in_circle), 0, 0) if 3 <= end.bars_in_circle < 1000 else None
    if not (2 <= end.bars_along_depth < 200 and 2 <= end.bars_along_width < 200):
        return None
    return (
        int(2 * (end.bars_along_depth + end.bars_along_width) - 4),
        int(end.bars_along_depth),
        int(end.bars_along_width),
    )


def _hoops(end: Any, entry: Entry, settings: Settings) -> b.ColumnBars:
    given, fyt = entry.values, strength(entry, "fyt", end.fyt, settings.rebar)
    hoops: Ties | None = given.get("hoops")
    source, modelled_legs = entry.source("hoops", "joint_hoops"), (0, 0)
    if settings.rebar.model_ties and end.tie_area > 0 and end.tie_spacing > 0 and not entry.hides("hoops"):
        modelled_legs = int(np.nan_to_num(end.legs_along_depth)), int(np.nan_to_num(end.legs_along_width))
        if not hoops:
            hoops, source = (
                Ties(bar_of_area(end.tie_area), round(end.tie_spacing, 2)),
                source or msg("the model's ties"),
            )
    written, zone = hoops.legs if hoops else 0, given.get("hoop_zone", math.nan)
    if written == 1 and end.shape != "circle":
        written = 2  # one closed hoop
    bare_joint = given.get("joint_hoops") == NO_HOOPS
    return b.ColumnBars(
        fy=strength(entry, "fy", end.fy, settings.rebar),
        hoops=hoops._replace(legs=0) if hoops else None,
        joint_hoops=None if bare_joint else given.get("joint_hoops"),
        bare_joint=bare_joint,
        legs_along_depth=given.get("legs_along_depth", written or modelled_legs[0]),
        legs_along_width=given.get("legs_along_width", written or modelled_legs[1]),
        spiral=end.shape == "circle" and given.get("hoop_type", "spiral" if end.spiral else "hoops") == "spiral",
        hoop_zone=round(zone.fraction * end.clear_height, 3) if isinstance(zone, Share) else zone,
        fyt=fyt,
        hoop_source=source,
        missing=_NO_BARS,
    )


def _scheduled(bars: b.ColumnBars, end: Any, entry: Entry) -> b.ColumnBars:
    groups, row = entry.values["bars"], entry.rows["bars"]
    number, circular = sum(group.number for group in groups), end.shape == "circle"
    corner, bar = groups[0].bar, groups[-1].bar
    if len({group.bar.area for group in groups}) > 1 and (circular or len(groups) != 2 or groups[0].number != 4):
        raise row.error(
            msg("a column's bars are of one size, or four corner bars and the rest"),
            msg("Write 16D25, or 4D25+12D22."),
            "bars",
        )
    if number < 4 or (number % 2 and not circular):
        raise row.error(
            msg(
                "{number} bars cannot be placed symmetrically in section {section}", number=number, section=end.section
            ),
            msg("Give an even number, 4 or more."),
            "bars",
        )
    counts, told = _counts(number, end, entry)
    source = entry.source("bars") if told else msg("{source}, layout assumed even", source=entry.source("bars"))
    return _placed(
        bars, end, entry, counts, corner if number == 4 else bar, corner, DETAILED if told else ESTIMATED, source
    )


def _counts(number: int, end: Any, entry: Entry) -> tuple[tuple[int, int, int], bool]:
    """Return the layout of scheduled bars, and whether anything but a guess gave it."""
    if end.shape == "circle":
        return (number, 0, 0), True
    keys, row, per_two_faces = ("bars_along_depth", "bars_along_width"), entry.rows["bars"], number // 2 + 2
    keys_beside_bars = [key for key in keys if entry.rows.get(key) is row]
    depth, width = (entry.values.get(key) if key in keys_beside_bars or not keys_beside_bars else None for key in keys)
    if depth or width:
        depth, width = depth or per_two_faces - (width or 0), width or per_two_faces - (depth or 0)
        if depth + width == per_two_faces and min(depth, width) >= 2:
            return (number, depth, width), True
        # Counts from a row about other bars do not describe these.
        if any("bars" not in entry.rows[key].values or key in keys_beside_bars for key in keys if key in entry.rows):
            cause = msg(
                "{depth} bars along the depth and {width} along the width make {made}, not {number}",
                depth=depth,
                width=width,
                made=2 * (depth + width) - 4,
                number=number,
            )
            raise row.error(cause, msg("Count both corner bars on each face."), "bars")
    modelled = _modelled_counts(end)
    if end.bars_to_check and modelled and modelled[0] == number:
        return modelled, True
    return even_counts(number, end), number == 4 or (end.depth == end.width and number % 4 == 0)


def _placed(
    bars: b.ColumnBars,
    end: Any,
    entry: Entry,
    counts: tuple[int, int, int],
    bar: Bar,
    corner: Bar,
    basis: int,
    source: str,
) -> b.ColumnBars:
    bars = _with_cover(bars, end, entry, corner.diameter)
    if bars.hoop_basis != DETAILED:
        basis, source = basis or ESTIMATED, with_cover_assumed(source)
    number, along_depth, along_width = counts
    return replace(
        bars,
        number=number,
        along_depth=along_depth,
        along_width=along_width,
        bar=bar,
        corner=corner,
        basis=basis,
        source=source,
        missing="",
    )


def _with_cover(bars: b.ColumnBars, end: Any, entry: Entry, diameter: float) -> b.ColumnBars:
    hoops = bars.hoops or bars.joint_hoops
    modelled_tie = bar_of_area(end.tie_area).diameter if end.tie_area > 0 else b.ASSUMED_TIE
    to_centre = (hoops.bar.diameter if hoops else modelled_tie) + diameter / 2
    covers = (entry.values.get("cover", math.nan), end.clear_cover, end.cover_to_bar_centre - to_centre)
    cover = next((round(value, 3) for value in covers if 0 < value < min(end.depth, end.width) / 3), None)
    return replace(
        bars,
        cover=cover or b.ASSUMED_COVER,
        edge=(cover or b.ASSUMED_COVER) + to_centre,
        hoop_basis=DETAILED if cover else ESTIMATED,
    )


def _without_bars(bars: b.ColumnBars, missing: str) -> b.ColumnBars:
    return replace(
        bars, number=0, along_depth=0, along_width=0, bar=None, corner=None, basis=UNKNOWN, source="", missing=missing
    )


def _misfit(bars: b.ColumnBars, end: Any) -> str:
    assert bars.bar
    clear = min(b.bar_pitch(bars, end.depth, end.width)) - bars.bar.diameter
    if clear >= (b.LAYER_CLEARANCE if bars.bar.name else 0) - 1e-6:
        return ""
    return msg(
        "{bars} does not fit in a column {depth:g} by {width:g}: the bars are {clear:.0f} mm apart",
        bars=b.describe_column(bars),
        depth=end.depth,
        width=end.width,
        clear=clear,
    )


def awaits_estimate(bars: b.ColumnBars) -> bool:
    return bars.missing is _NO_BARS
