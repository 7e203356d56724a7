"""Forces at the member ends that meet at joints."""

from dataclasses import dataclass, fields

import numpy as np
import pandas as pd

from jointcheck.arrays import Array, pick
from jointcheck.joints import Frame
from jointcheck.loads.combinations import Combinations
from jointcheck.loads.envelopes import Range, envelopes
from jointcheck.loads.stations import Stations

_PAST_THE_FACE = 600.0  # how far beyond the joint a station may lie and still count as the member's end


@dataclass(frozen=True)
class ColumnLoads:
    """The forces at one end of each column, shaped (column, combination).

    Moments and shears are absolute values, in the column's local axes.
    """

    p_low: Array
    p_high: Array
    m2: Array
    m3: Array
    v2: Array
    v3: Array

    def take(self, rows: Array) -> "ColumnLoads":
        """Return the forces of these columns only."""
        return ColumnLoads(*(getattr(self, field.name)[rows] for field in fields(self)))

    def of(self, combinations: Array) -> "ColumnLoads":
        """Return the forces in these combinations only."""
        return ColumnLoads(*(getattr(self, field.name)[:, combinations] for field in fields(self)))


def joint_reach(frame: Frame) -> tuple[Array, Array]:
    """Return how far from the node an end station may lie: for each joint's columns, and for each beam end."""
    size = frame.lower[["depth", "width"]].max(axis=1).fillna(1000).to_numpy()
    depth = (frame.joints["top"] - frame.joints["soffit"]).fillna(1000).to_numpy()
    return depth + _PAST_THE_FACE, size[frame.beams["joint"]] / 2 + _PAST_THE_FACE


def _forces_at_ends(
    stations: Stations, ends: pd.DataFrame, reach: Array, components: list[str], chosen: Combinations
) -> tuple[dict[str, Range], Array]:
    """Return each component's range at the station nearest to each member end, and how far off that station is."""
    member, station, toward = (ends[name].to_numpy() for name in ("member", "station", "toward"))
    places, beyond = stations.nearest(member, station, toward, reach)
    rows, owner = stations.own_side(places, toward, (ends["end"] == "").to_numpy(), components[0])
    return envelopes(
        stations.table[["case", "step", *components]].iloc[rows], owner, len(ends), components, chosen
    ), beyond


def column_loads(stations: Stations, ends: pd.DataFrame, reach: Array, chosen: Combinations) -> ColumnLoads:
    """Return the axial force, moments and shears at each column end, in every chosen combination."""
    forces, _ = _forces_at_ends(stations, ends, reach, ["p", "m2", "m3", "v2", "v3"], chosen)
    return ColumnLoads(forces["p"].low, forces["p"].high, *(forces[name].size for name in ("m2", "m3", "v2", "v3")))


def far_ends(beams: pd.DataFrame) -> pd.DataFrame:
    """Return the member, station, toward and end of the far end of each beam's span."""
    columns = {"far_member": "member", "far_station": "station", "far_toward": "toward", "far_side": "end"}
    return beams[list(columns)].rename(columns=columns)


def beam_loads(stations: Stations, beams: pd.DataFrame, reach: Array, chosen: Combinations) -> pd.DataFrame:
    """Return each beam end's largest moments, shear and compression; NaN if any combination is missing there.

    `gravity_high` and `gravity_low` bound the end shear that the span's own load causes in the seismic combinations.
    """
    near, near_gap = _forces_at_ends(stations, beams, reach, ["v2", "m3", "p"], chosen)
    far, far_gap = _forces_at_ends(
        stations, far_ends(beams), np.maximum(reach, reach.max(initial=0)), ["v2", "m3"], chosen
    )
    exported = chosen.needed(near["m3"].low)
    used = exported & ~chosen.overstrength
    table = {"seismic_forces": np.full(len(beams), (used & chosen.seismic).any()), "station_gap": near_gap}
    for name, values in (
        ("hogging", -near["m3"].low),
        ("sagging", near["m3"].high),
        ("shear", near["v2"].size),
        ("compression", near["p"].high),
        ("far_hogging", -far["m3"].low),
        ("far_sagging", far["m3"].high),
    ):
        largest, table[f"{name}_combination"] = extreme(values[:, used], chosen.names[used])
        table[name] = np.maximum(largest, 0)

    # Statics removes the end moments, and with them the earthquake: what is left is the simple span's reaction.
    lever = np.maximum(beams["span"].to_numpy() - near_gap - far_gap, 1)[:, None]
    from_end_moments = np.where(
        beams["cantilever"].to_numpy()[:, None], 0, (far["m3"].middle - near["m3"].middle) / lever
    )
    gravity = -beams["toward"].to_numpy()[:, None] * near["v2"].middle - from_end_moments
    single = used & chosen.seismic & ~chosen.envelope
    if single.any():
        table["gravity_high"], table["gravity_low"] = gravity[:, single].max(axis=1), gravity[:, single].min(axis=1)
    else:
        # An envelope hides the gravity load, so its whole shear stands in for it.
        table["gravity_high"] = np.where(table["seismic_forces"], table["shear"], np.nan)
        table["gravity_low"] = table["gravity_high"] * 0
    return pd.DataFrame(table).assign(enveloped=not single.any())


def extreme(values: Array, names: Array) -> tuple[Array, Array]:
    """Return each row's largest value and the name of its combination; NaN if any value is NaN or there are none."""
    if not values.shape[1]:
        return np.full(len(values), np.nan), np.full(len(values), "", dtype=object)
    largest = values.max(axis=1)
    return largest, pick(names, np.where(np.isnan(largest), -1, values.argmax(axis=1)), "")
