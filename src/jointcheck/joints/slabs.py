"""The slab beside each beam, from cuts across the beam through the model's floors."""

from typing import NamedTuple

import numpy as np
import pandas as pd

from jointcheck.arrays import Array, any_by, reduce_by
from jointcheck.joints.axes import end_points, unit
from jointcheck.joints.proximity import neighbours

# A thinner floor only carries load to the beams, and a thicker one is in the wrong unit.
REAL_THICKNESS = (50.0, 5000.0)
# Each way from the beam. No flange is half as wide, so a slab that goes on is reported as reaching this far.
LONGEST_CUT = 12_000.0
_PAST_THE_FACE = 100.0
_LEVEL_MARGIN = 100.0
_PARALLEL = np.cos(np.radians(30))
_SHALLOWEST_RIB = 150.0  # a shallower line in the floor has no flange of its own to end this one's
_OFF_THE_MESH = 0.37  # mm; keeps a cut from running exactly along an edge


class _Cuts(NamedTuple):
    """Level lines at right angles to beams. Distances along one are positive to its beam's left."""

    origin: Array
    ahead: Array  # the beam's heading in plan
    half_web: Array  # with the tolerance
    lowest: Array  # the levels between which a floor meets the beam
    highest: Array

    @property
    def left(self) -> Array:
        """The unit vector in plan that points to each beam's left."""
        return np.column_stack([-self.ahead[:, 1], self.ahead[:, 0]])

    def near(self, low: Array, high: Array) -> tuple[Array, Array]:
        """Return the pairs of a cut and a box that may meet. `low` and `high` are the boxes' opposite corners."""
        plan, reach = self.origin[:, :2], abs(self.left) * LONGEST_CUT
        return neighbours(
            np.column_stack([plan - reach, self.lowest]), np.column_stack([plan + reach, self.highest]), low, high
        )

    def crossings(self, cut: Array, start: Array, finish: Array) -> tuple[Array, Array, Array]:
        """Return the rows of the segments that cross their cuts, and each crossing's distance and level."""
        origin, ahead = self.origin[cut, :2], self.ahead[cut]
        before, after = (((point[:, :2] - origin) * ahead).sum(1) for point in (start, finish))
        rows = np.flatnonzero((before > 0) != (after > 0))
        share = before[rows] / (before[rows] - after[rows])
        point = start[rows] + (finish[rows] - start[rows]) * share[:, None]
        return rows, ((point[:, :2] - origin[rows]) * self.left[cut[rows]]).sum(1), point[:, 2]


class _Floors:
    """The outlines of the model's floors and openings."""

    def __init__(self, table: pd.DataFrame) -> None:
        table = table[np.isfinite(table[["x", "y", "z"]]).all(axis=1).groupby(table["floor"]).transform("all")]
        number = pd.factorize(table["floor"])[0]
        table = table.iloc[np.argsort(number, kind="stable")]
        self.corners, self.counts = table[["x", "y", "z"]].to_numpy(), np.bincount(number)
        self.first = np.cumsum(self.counts) - self.counts
        self.low, self.high = (bound.reduceat(self.corners, self.first) for bound in (np.minimum, np.maximum))
        self.opening = table["opening"].to_numpy()[self.first]
        stated = table["thickness"].to_numpy()[self.first].round(2)
        real = (stated >= REAL_THICKNESS[0]) & (stated <= REAL_THICKNESS[1]) & ~self.opening
        self.thickness = np.where(real, stated, np.nan)

    def any_real_between(self, lowest: Array, highest: Array) -> Array:
        """Return whether a level floor of known thickness lies between each pair of levels, anywhere in plan."""
        level = np.isfinite(self.thickness) & (self.high[:, 2] - self.low[:, 2] <= _LEVEL_MARGIN)
        levels = np.unique(self.high[level, 2])
        return np.asarray(np.searchsorted(levels, highest, "right") > np.searchsorted(levels, lowest))

    def stretches(self, cuts: _Cuts) -> tuple[Array, Array, Array, Array]:
        """Return each part of a cut that lies in a floor at the beam's level: its cut, floor, start and end."""
        cut, floor = cuts.near(self.low, self.high)
        counts = self.counts[floor]
        pair = np.repeat(np.arange(len(cut)), counts)
        corner, first = np.arange(len(pair)) - (np.cumsum(counts) - counts)[pair], self.first[floor][pair]
        edges = self.corners[first + corner], self.corners[first + (corner + 1) % counts[pair]]
        rows, distance, level = cuts.crossings(cut[pair], *edges)
        # A line enters and leaves a closed outline by turns.
        order = np.lexsort([distance, pair[rows]])
        enter, leave = order[::2], order[1::2]
        cut, floor, start, end = cut[pair[rows[enter]]], floor[pair[rows[enter]]], distance[enter], distance[leave]
        nearest = np.clip(-start / np.maximum(end - start, 1e-9), 0, 1)
        level = level[enter] + (level[leave] - level[enter]) * nearest
        met = (level >= cuts.lowest[cut]) & (level <= cuts.highest[cut])
        return cut[met], floor[met], start[met], end[met]


def describe_slabs(
    table: pd.DataFrame | None, members: pd.DataFrame, beams: pd.DataFrame, tolerance: float
) -> dict[str, Array]:
    """Return `slab_thickness`, `slab_left` and `slab_right` of each beam end, as `Frame` describes them."""
    thickness, extent = np.full(len(beams), np.nan), np.full((len(beams), 2), np.nan)
    floors = None if table is None or table.empty else _Floors(table)
    if len(beams) and floors and len(floors.counts):
        span, face = beams["span"].to_numpy(), (beams["span"] - beams["reach"]).to_numpy()
        ribs = members[(members["kind"] == "beam") & (members["depth"] >= _SHALLOWEST_RIB)]
        thickness[:], extent[:] = 0.0, 0.0
        # The slab at the joint counts. Only a beam with none there is searched further along.
        for stations in (
            [np.minimum(face + _PAST_THE_FACE, span / 2), span / 4],
            [span * share for share in (0.5, 0.75, 0.95)],
        ):
            rows = np.flatnonzero(~extent.any(axis=1))
            for station in stations if len(rows) else ():
                cuts = _cuts_across(beams.iloc[rows], station[rows], tolerance)
                cut_thickness, cut_extent = _measure_slabs(floors, ribs, cuts, tolerance)
                thickness[rows] = np.maximum(thickness[rows], cut_thickness)
                extent[rows] = np.maximum(extent[rows], cut_extent)
        at_joint = _cuts_across(beams, 0 * span, tolerance)
        # With no real floor at this level, the model may simply have left the slab out.
        no_real_floor = ~floors.any_real_between(at_joint.lowest, at_joint.highest)
        thickness[no_real_floor & (thickness == 0)] = np.nan
        extent[no_real_floor[:, None] & (extent == 0)] = np.nan
        thickness = np.where(thickness > beams["depth"], beams["depth"], thickness)
    return {"slab_thickness": thickness, "slab_left": extent[:, 0].round(1), "slab_right": extent[:, 1].round(1)}


def _cuts_across(beams: pd.DataFrame, distance: Array, tolerance: float) -> _Cuts:
    """Return a cut across each beam, at `distance` from its joint.

    Floors are drawn to the nodes, so the beams' offsets are left out.
    """
    start, finish = end_points(beams)
    axis, toward = unit(finish - start), beams["toward"].to_numpy()
    origin = start + axis * (beams["station"].to_numpy() + toward * (distance + _OFF_THE_MESH))[:, None]
    depth, top = beams["depth"].fillna(0).to_numpy(), np.where(beams["own_level"], beams["top"], 0)
    return _Cuts(
        origin,
        unit(axis[:, :2]) * toward[:, None],
        beams["web"].fillna(0).to_numpy() / 2 + tolerance,
        origin[:, 2] + np.minimum(top - depth, -_LEVEL_MARGIN),
        origin[:, 2] + np.maximum(top, _LEVEL_MARGIN),
    )


def _measure_slabs(floors: _Floors, ribs: pd.DataFrame, cuts: _Cuts, tolerance: float) -> tuple[Array, Array]:
    """Return, by cut, the thicker of the slabs at the beam's two faces, and the slab's extents to left and right."""
    size = len(cuts.origin)
    cut, floor, *bounds = floors.stretches(cuts)
    rib_cut, rib_distance, rib_half_width = _parallel_beams(ribs, cuts)
    thickness, extents = np.zeros(size), []
    for sign in (1, -1):
        start, end = np.sort(sign * np.array(bounds), axis=0)
        beyond = end > cuts.half_web[cut]
        solid, hole = beyond & ~floors.opening[floor], beyond & floors.opening[floor]
        touching = solid & (start <= cuts.half_web[cut])
        edge = reduce_by(np.maximum, cut[touching], end[touching], size, 0.0)
        edge = _extend_across_panels(edge, cut[solid], start[solid], end[solid], tolerance)
        edge = np.minimum(edge, reduce_by(np.minimum, cut[hole], start[hole], size, np.inf))
        present = edge > cuts.half_web
        # A null area laid over a slab to load it does not hide the slab.
        side_thickness = reduce_by(np.fmax, cut[touching], floors.thickness[floor[touching]], size, np.nan)
        thickness = np.maximum(thickness, np.where(present, side_thickness, 0.0))
        distance = sign * rib_distance
        reached = (distance > cuts.half_web[rib_cut]) & (distance - rib_half_width - tolerance <= edge[rib_cut])
        to_beam = reduce_by(np.minimum, rib_cut[reached], distance[reached], size, np.inf)
        extent = np.where(any_by(rib_cut, reached, size), to_beam, 2 * np.minimum(edge, LONGEST_CUT))
        extents.append(np.where(present, extent, 0.0))
    return thickness, np.column_stack(extents)


def _extend_across_panels(edge: Array, cut: Array, start: Array, end: Array, tolerance: float) -> Array:
    """Move each cut's slab edge outward through the floor panels that adjoin one another, and return the edges."""
    while (adjoining := (edge[cut] > 0) & (start <= edge[cut] + tolerance) & (end > edge[cut])).any():
        np.maximum.at(edge, cut[adjoining], end[adjoining])
        cut, start, end = cut[~adjoining], start[~adjoining], end[~adjoining]
    return edge


def _parallel_beams(ribs: pd.DataFrame, cuts: _Cuts) -> tuple[Array, Array, Array]:
    """Return where parallel beams cross the cuts: the cut, the distance along it, and half the beam's width."""
    start, finish = end_points(ribs)
    cut, rib = cuts.near(start, finish)
    alongside = abs((unit((finish - start)[:, :2])[rib] * cuts.ahead[cut]).sum(1)) >= _PARALLEL
    cut, rib = cut[alongside], rib[alongside]
    rows, distance, level = cuts.crossings(cut, start[rib], finish[rib])
    cut, rib = cut[rows], rib[rows]
    met = (level >= cuts.lowest[cut]) & (level <= cuts.highest[cut]) & (abs(distance) <= LONGEST_CUT)
    return cut[met], distance[met], ribs["width"].fillna(0).to_numpy()[rib[met]] / 2
