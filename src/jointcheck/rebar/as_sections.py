"""Reinforced members as the section solver takes them."""

import math
from functools import lru_cache

from jointcheck.calculation.concrete_rules import MaterialModel
from jointcheck.rebar.bars import ASSUMED_BAR, BeamBars, ColumnBars, Layer, Slab
from jointcheck.sections.concrete import BarRow, Section, StressBlock, circular_rows, rectangular_rows


@lru_cache(maxsize=256)
def _modulus_and_block(fc: float, materials: MaterialModel) -> tuple[float, StressBlock]:
    return materials.steel_modulus, materials.stress_block(fc)


def column_sections(
    bars: ColumnBars, depth: float, width: float, fc: float, materials: MaterialModel, stress: float = 1.0
) -> tuple[Section, Section]:
    """Return the column's sections bent along its depth and along its width.

    For a round column, they are the sections with a bar at the extreme fibre and without.
    """
    assert bars.bar and bars.corner
    (es, block), fy = _modulus_and_block(fc, materials), stress * bars.fy
    if not bars.along_depth:
        first, second = (circular_rows(depth, bars.edge, bars.number, bars.bar.area, turn) for turn in (0, 0.5))
    else:
        first = rectangular_rows(depth, bars.edge, bars.along_depth, bars.along_width, bars.bar.area, bars.corner.area)
        second = rectangular_rows(width, bars.edge, bars.along_width, bars.along_depth, bars.bar.area, bars.corner.area)
    circular = not bars.along_depth
    return Section(width, depth, fc, fy, es, block, first, circular), Section(
        depth, width, fc, fy, es, block, second, circular
    )


def slab_layers(slab: Slab | None, overhang: float) -> tuple[Layer, ...]:
    """Return the slab's bars within the flange's overhangs, measured from the top."""
    if not slab or not slab.bars or not overhang > 0:
        return ()
    area, inset = slab.bars.bar.area * overhang / slab.bars.spacing, slab.cover + slab.bars.bar.diameter / 2
    return (Layer(area, inset), Layer(area, slab.thickness - inset))[: slab.layers]


def beam_sections(
    bars: BeamBars,
    web: float,
    depth: float,
    fc: float,
    flange: tuple[float, float],
    slab_bars: tuple[Layer, ...],
    materials: MaterialModel,
) -> tuple[Section, Section]:
    """Return the beam's sections in hogging and in sagging. `flange` is its whole width and its thickness."""

    def rows(near: tuple[Layer, ...], far: tuple[Layer, ...]) -> tuple[BarRow, ...]:
        placed = [(layer.offset, layer) for layer in near] + [(depth - layer.offset, layer) for layer in far]
        return tuple(
            BarRow(at, layer.area, layer.group.bar.diameter if layer.group else ASSUMED_BAR) for at, layer in placed
        )

    (es, block), top = _modulus_and_block(fc, materials), bars.top + slab_bars
    hogging = Section(web, depth, fc, bars.fy, es, block, rows(bars.bottom, top))
    width, thickness = flange if math.isfinite(flange[0] + flange[1]) else (0.0, 0.0)
    return hogging, hogging._replace(rows=rows(top, bars.bottom), flange_width=width, flange_thickness=thickness)
