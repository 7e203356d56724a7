"""Nominal strength of reinforced concrete sections by strain compatibility, many at once.

The concrete carries a uniform block of stress, less the area that bars displace. Steel is elastic-perfectly
plastic. Compression is positive, and moments are about mid-depth.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from jointcheck.arrays import Array
from jointcheck.once import BatchCache

_CURVE_POINTS = 240
_BATCH = 40  # small enough for its arrays to stay in the processor's cache
_CURVES_KEPT = 2000  # about 15 MB


class BarRow(NamedTuple):
    depth: float  # from the compressed face
    area: float
    diameter: float


class StressBlock(NamedTuple):
    """The concrete in compression at a section's strength, as a code idealises it."""

    stress: float  # over f'c
    beta1: float  # its depth, over that of the neutral axis
    crushing_strain: float


class Section(NamedTuple):
    """A rectangle, a circle of diameter `depth`, or a tee whose flange is at the compressed face."""

    width: float
    depth: float
    fc: float
    fy: float
    es: float
    block: StressBlock
    rows: tuple[BarRow, ...]
    circular: bool = False
    flange_width: float = 0.0
    flange_thickness: float = 0.0

    @property
    def gross_area(self) -> float:
        """Return the section's area without any flange."""
        return self.width * self.depth * (np.pi / 4 if self.circular else 1)


# A run asks for the same columns under each adverse reading, and for each report.
_solved = BatchCache[Section, Array](_CURVES_KEPT)


class _Batch:
    """Sections as arrays shaped (section, 1), and their bar rows as (section, 1, row)."""

    def __init__(self, sections: Sequence[Section]) -> None:
        def column(name: str) -> Array:
            """Return this field of every section, as an array shaped (section, 1)."""
            return np.array([getattr(section, name) for section in sections], dtype=float)[:, None]

        self.width, self.depth, self.fc, self.fy = column("width"), column("depth"), column("fc"), column("fy")
        self.es, self.circular = column("es"), column("circular") > 0
        self.block_stress, self.beta1, self.crushing_strain = (
            np.array([s.block for s in sections]).reshape(-1, 3, 1).swapaxes(0, 1)
        )
        self.overhang = np.maximum(column("flange_width") - self.width, 0)
        self.flange_thickness = column("flange_thickness")
        rows = np.tile([1.0, 0.0, 1.0], (len(sections), max((len(s.rows) for s in sections), default=1), 1))
        for index, section in enumerate(sections):
            rows[index, : len(section.rows)] = section.rows
        self.bar_depth, self.bar_area = rows[:, None, :, 0], rows[:, None, :, 1]
        # The square of equal area, so that a bar enters the block gradually.
        self.bar_side = rows[:, None, :, 2] * np.sqrt(np.pi) / 2

    def forces(self, c: Array) -> tuple[Array, Array]:
        """Return Pn and Mn for neutral-axis depths `c`, shaped (section, point)."""
        a = np.minimum(self.beta1 * c, self.depth)
        area, first_moment = self._block(a)
        arm = self.depth[..., None] / 2 - self.bar_depth
        covered = np.clip((a[..., None] - self.bar_depth) / self.bar_side + 0.5, 0, 1)
        displaced = covered * self.bar_area
        area = area - displaced.sum(-1)
        first_moment = first_moment - (displaced * (arm + (1 - covered) * self.bar_side / 2)).sum(-1)
        elastic = (self.es * self.crushing_strain)[..., None] * (1 - self.bar_depth / c[..., None])
        steel = np.clip(elastic, -self.fy[..., None], self.fy[..., None]) * self.bar_area
        stress = self.block_stress * self.fc
        return stress * area + steel.sum(-1), stress * first_moment + (steel * arm).sum(-1)

    def _block(self, a: Array) -> tuple[Array, Array]:
        """Return the area of a stress block of depth `a`, and its first moment about mid-depth."""
        flange = np.minimum(a, self.flange_thickness)
        area = self.width * a + self.overhang * flange
        first_moment = (self.width * a * (self.depth - a) + self.overhang * flange * (self.depth - flange)) / 2
        if not self.circular.any():
            return area, first_moment
        radius = self.depth / 2
        angle = np.arccos(np.clip(1 - a / radius, -1, 1))
        return (
            np.where(self.circular, radius**2 * (angle - np.sin(angle) * np.cos(angle)), area),
            np.where(self.circular, 2 / 3 * radius**3 * np.sin(angle) ** 3, first_moment),
        )

    def tension_strain(self, c: Array) -> Array:
        """Return the strain in the bars farthest from the compressed face, for neutral-axis depths `c`."""
        return np.asarray(self.crushing_strain * (self.bar_depth.max(-1) / c - 1))

    def sample_depths(self) -> Array:
        """Return neutral-axis depths that trace the whole interaction curve and land on each of its corners.

        Once the block fills the section, the curve is straight between corners.
        """
        even = np.linspace(0, 1, _CURVE_POINTS + 1)[1:] ** 1.5 * self.depth / self.beta1
        depth, side = self.bar_depth[:, 0], self.bar_side[:, 0]
        yielding = self.fy / self.es / self.crushing_strain
        corners = [depth / (1 + yielding), depth / np.maximum(1 - yielding, 1e-6)]
        corners += [(depth + edge * side) / self.beta1 for edge in (-0.5, 0, 0.5)]
        return np.sort(np.maximum(np.hstack([np.zeros_like(self.depth), even, *corners]), 1e-6), axis=1)


def bending_strength(sections: Sequence[Section]) -> tuple[Array, Array]:
    """Return each section's Mn with no axial load, and the strain in its extreme tension bars."""
    batch = _Batch(sections)
    low, high = np.zeros_like(batch.depth), batch.depth
    for _ in range(30):
        middle = (low + high) / 2
        compressed = batch.forces(middle)[0] > 0
        low, high = np.where(compressed, low, middle), np.where(compressed, middle, high)
    return batch.forces(high)[1][:, 0], batch.tension_strain(high)[:, 0]


@dataclass(frozen=True)
class Curves:
    """Interaction curves, a row per section, from pure tension to pure compression."""

    p: Array
    m: Array
    tension_strain: Array

    def moment(self, section: Array, load: Array) -> Array:
        """Return Mn of curve `section` at Pn = `load`: zero outside the curve's range, NaN for an unknown load."""
        low, reach = self.p[:, 0], self.p[:, -1] - self.p[:, 0]
        # All curves are laid end to end on one axis, so that one interpolation serves every query.
        axis = (self.p - low[:, None]) / reach[:, None] + 2 * np.arange(len(low))[:, None]
        share = (load - low[section]) / reach[section]
        moment = np.interp(np.clip(share, 0, 1) + 2 * section, axis.ravel(), self.m.ravel())
        return np.where((share < 0) | (share > 1), 0.0, np.maximum(moment, 0))

    def reduced(self, phi: Array) -> "Curves":
        """Return the curves with each point's load and moment scaled by that point's factor φ."""
        return Curves(np.maximum.accumulate(self.p * phi, axis=1), self.m * phi, self.tension_strain)


def interaction_curves(sections: Sequence[Section]) -> Curves:
    """Return the curve of nominal axial load against moment for each section. Solved sections are remembered."""
    solved = _solved.of_each(sections, _solve)
    curves = np.empty((3, len(solved), max(curve.shape[1] for curve in solved)))
    for row, curve in enumerate(solved):
        curves[:, row, : curve.shape[1]], curves[:, row, curve.shape[1] :] = curve, curve[:, -1:]
    return Curves(*curves)


def _solve(sections: Sequence[Section]) -> dict[Section, Array]:
    """Return for each section an array with its three rows of `Curves`: load, moment and tension strain."""
    # Sections with as many rows of bars are solved together, so that none pays for another's rows.
    by_rows: dict[int, list[Section]] = {}
    for section in sections:
        by_rows.setdefault(len(section.rows), []).append(section)
    solved: dict[Section, Array] = {}
    for alike in by_rows.values():
        for start in range(0, len(alike), _BATCH):
            members = alike[start : start + _BATCH]
            batch = _Batch(members)
            c = batch.sample_depths()
            p, m = batch.forces(c)
            curves = np.stack([np.maximum.accumulate(p, axis=1), m, batch.tension_strain(c)], axis=1)
            solved.update(zip(members, curves, strict=True))
    return solved


@lru_cache(maxsize=4096)
def rectangular_rows(
    depth: float, edge: float, along: int, across: int, bar: float, corner: float
) -> tuple[BarRow, ...]:
    """Return the rows of a rectangular column's perimeter bars, by depth from the compressed face.

    Each face parallel to the depth has `along` bars, and each other face has `across`. `bar` and `corner` are areas of
    one bar.
    """
    diameter = float(np.sqrt(4 * bar / np.pi))
    areas = [2 * bar] * along
    areas[0] = areas[-1] = 2 * corner + (across - 2) * bar
    pitch = (depth - 2 * edge) / (along - 1)
    return tuple(BarRow(float(edge + row * pitch), area, diameter) for row, area in enumerate(areas))


def circular_rows(diameter: float, edge: float, count: int, bar: float, turn: float = 0.0) -> tuple[BarRow, ...]:
    """Return the rows of a ring of bars, by depth from the compressed face.

    The first bar is `turn` of a pitch away from that face, and `bar` is the area of one bar.
    """
    angles = 2 * np.pi * (np.arange(count) + turn) / count
    depths, repeats = np.unique(np.round(diameter / 2 - (diameter / 2 - edge) * np.cos(angles), 6), return_counts=True)
    size = float(np.sqrt(4 * bar / np.pi))
    return tuple(BarRow(float(d), float(n * bar), size) for d, n in zip(depths, repeats, strict=True))
