"""The bars of beam ends and columns, as records. Each distinct set of bars is worked out once."""

import math
from dataclasses import replace
from functools import lru_cache
from typing import Any

import numpy as np

from jointcheck.arrays import Array
from jointcheck.gathering.members import Columns
from jointcheck.once import once_per_object
from jointcheck.rebar import bars as b
from jointcheck.rebar.column_estimate import TOO_WEAK
from jointcheck.rebar.notation import Bar, Ties
from jointcheck.rebar.source_notes import NO_PLAIN_GRADE
from jointcheck.records import Area, Basis, Flag, Force, Length, Number, Record, Row, Stress, Text
from jointcheck.sections.hooks import hook_height


class BarFace(Record):
    """The top or the bottom bars of a beam's end. Sizes and counts are NaN where only the area is known."""

    area: Area
    centroid: Length  # from their own face
    db: Length  # the largest
    least_db: Length
    outer_db: Length  # of the layer nearest to the face
    outer_offset: Length  # to that layer's centre
    outer_number: Number
    number: Number
    layers: Number
    in_layer: Number  # the most in one layer
    widest_number: Number  # of the layer that needs the most width
    widest_db: Length
    tallest_db: Length  # of the layer whose hooks reach farthest from the face
    tallest_inset: Length  # from the face to that layer's nearer side
    inner_db: Length  # of the layer farthest from the face
    inner_setback: Length  # by which that layer's hooks must stop short, to lie inside those of the others
    text: Text


class Stirrups(Record):
    db: Length
    spacing: Length
    legs: Number
    area: Area  # of all the legs


class BeamSteel(Record):
    basis: Basis
    source: Text
    missing: Text  # why the basis is unknown
    top: BarFace
    bottom: BarFace
    stirrups: Stirrups
    joint_stirrups: Stirrups
    cover: Length
    fy: Stress
    fyt: Stress
    anchorage: Text
    epoxy: Flag
    slab_thickness: Length
    has_slab_bars: Flag
    plain_bars: Flag
    plain_ties: Flag
    may_be_plain: Flag  # some are written with a symbol that could mean either


class Hoops(Record):
    """Legs 0 run along the column's depth and legs 1 along its width. A circular hoop counts as two."""

    db: Length
    leg_area: Area
    spacing: Length
    legs_0: Number
    legs_1: Number
    text: Text
    absent: Flag  # the schedule states that there are none


class ColumnSteel(Record):
    basis: Basis
    source: Text
    missing: Text  # why the basis is unknown
    too_weak: Flag  # no estimate of its steel carries its forces
    text: Text
    number: Number
    along_depth: Number  # on each face, with both corners
    along_width: Number
    db: Length  # the largest; NaN where only the area is known
    least_db: Length
    bar_area: Area  # of one
    area: Area
    edge: Length  # from the face to the bars' centre
    cover: Length
    fy: Stress
    fyt: Stress
    joint_hoops: Hoops
    end_hoops: Hoops
    own_joint_hoops: Flag  # false where the column's are taken to continue through the joint
    spiral: Flag
    plain_bars: Flag
    plain_ties: Flag
    may_be_plain: Flag
    hoop_zone: Length
    hoop_basis: Basis
    hoop_source: Text


class ReinforcedColumns(Columns):
    joint: Row
    part: Number  # calculation.working.LOWER_COLUMN or UPPER_COLUMN
    circular: Flag
    gross_area: Area
    steel: ColumnSteel
    # False where a combination is missing or none is seismic; the extremes are then of the rest.
    loads_known: Flag
    most_load: Force
    most_load_combination: Text
    least_load: Force
    least_load_combination: Text
    least_seismic_load: Force
    most_seismic_load: Force
    most_seismic_combination: Text

    @property
    def bar_pitch(self) -> Length:
        """Return the least distance between the centres of each column's neighbouring bars."""
        steel = self.steel
        along_faces = np.minimum(
            (self.depth - 2 * steel.edge) / (steel.along_depth - 1),
            (self.width - 2 * steel.edge) / (steel.along_width - 1),
        )
        return np.asarray(
            np.where(self.circular, (self.depth - 2 * steel.edge) * np.sin(np.pi / steel.number), along_faces)
        )


def gross_area(columns: Columns) -> Area:
    return np.asarray(columns.depth * columns.width * np.where(columns.shape == "circle", np.pi / 4, 1))


def beam_steel(bars: Array) -> BeamSteel:
    """Return the areas, sizes and grades of these `BeamBars` as one record, with a row for each."""
    return BeamSteel.describing(bars, _describe_beam, b.BeamBars())


@once_per_object
def _describe_beam(bars: b.BeamBars) -> dict[str, Any]:
    """Return one beam end's row of `BeamSteel`."""
    return vars(bars) | {
        **_describe_surfaces(
            [group.bar for group in b.groups_of(bars.top + bars.bottom)],
            [bars.stirrups, bars.joint_stirrups],
            bars.missing,
        ),
        "top": _describe_face(bars.top),
        "bottom": _describe_face(bars.bottom),
        "stirrups": _describe_stirrups(bars.stirrups),
        "joint_stirrups": _describe_stirrups(bars.joint_stirrups),
        "slab_thickness": bars.slab.thickness if bars.slab else 0.0,
        "has_slab_bars": bool(bars.slab and bars.slab.bars),
    }


def _describe_surfaces(main: list[Bar], ties: list[Ties | None], missing: str) -> dict[str, bool]:
    """Return the flags that say whether the main bars and the ties are plain, or may be.

    Main bars that were left out for want of a grade are plain all the same.
    """
    of_bars, of_ties = {bar.surface for bar in main}, {tie.bar.surface for tie in ties if tie}
    return {
        "plain_bars": "plain" in of_bars or missing == NO_PLAIN_GRADE,
        "plain_ties": "plain" in of_ties,
        "may_be_plain": "unstated" in of_bars | of_ties,
    }


@lru_cache(maxsize=4096)
def _describe_face(layers: tuple[b.Layer, ...]) -> dict[str, Any]:
    """Return the row of `BarFace` for the layers of one face."""
    groups = b.groups_of(layers)
    return {
        "area": b.area_of(layers),
        "centroid": b.centroid_of(layers) if layers else math.nan,
        "db": max((group.bar.diameter for group in groups), default=math.nan),
        "least_db": min((group.bar.diameter for group in groups), default=math.nan),
        "outer_db": groups[0].bar.diameter if groups else math.nan,
        "outer_offset": layers[0].offset if layers else math.nan,
        "outer_number": groups[0].number if groups else math.nan,
        "number": sum(group.number for group in groups) or math.nan,
        "layers": len(layers),
        "in_layer": max((group.number for group in groups), default=math.nan),
        "inner_db": groups[-1].bar.diameter if groups else math.nan,
        "inner_setback": float(sum(group.bar.diameter + b.LAYER_CLEARANCE for group in groups[:-1])),
        "text": b.describe_layers(layers),
        **_describe_extreme_layers(layers),
    }


def _describe_extreme_layers(layers: tuple[b.Layer, ...]) -> dict[str, float]:
    """Describe the layer that needs the most width, and the layer whose hooks reach farthest."""
    drawn = [(layer.group.number, layer.group.bar.diameter, layer.offset) for layer in layers if layer.group]
    if not drawn:
        return dict.fromkeys(("widest_number", "widest_db", "tallest_db", "tallest_inset"), math.nan)
    _, number, widest = max(
        (count * db + (count - 1) * max(db, b.LAYER_CLEARANCE), count, db) for count, db, _ in drawn
    )
    _, tallest, inset = max((offset + hook_height(db), db, offset - db / 2) for _, db, offset in drawn)
    return {"widest_number": number, "widest_db": widest, "tallest_db": tallest, "tallest_inset": inset}


@lru_cache(maxsize=256)
def _describe_stirrups(ties: Ties | None) -> dict[str, float]:
    """Return the row of `Stirrups` for these ties. Every value is NaN if there are none."""
    if not ties:
        return dict.fromkeys(("db", "spacing", "legs", "area"), math.nan)
    # A stirrup has two legs unless more are written.
    legs = max(ties.legs, 2)
    return {"db": ties.bar.diameter, "spacing": ties.spacing, "legs": legs, "area": legs * ties.bar.area}


def column_steel(columns: Columns) -> ColumnSteel:
    """Return the bars and hoops of these columns as one record. A round column's hoop counts as two legs."""
    steel = ColumnSteel.describing(columns.bars, _describe_column, b.ColumnBars())
    circular = columns.shape == "circle"
    joint_hoops, end_hoops = (
        replace(hoops, legs_0=np.where(circular, 2, hoops.legs_0), legs_1=np.where(circular, 2, hoops.legs_1))
        for hoops in (steel.joint_hoops, steel.end_hoops)
    )
    return replace(steel, joint_hoops=joint_hoops, end_hoops=end_hoops)


@once_per_object
def _describe_column(bars: b.ColumnBars) -> dict[str, Any]:
    """Return one column's row of `ColumnSteel`."""
    sizes = [bar.diameter for bar in (bars.bar, bars.corner) if bar and bar.name]
    return vars(bars) | {
        **_describe_surfaces(
            [bar for bar in (bars.bar, bars.corner) if bar], [bars.hoops, bars.joint_hoops], bars.missing
        ),
        "too_weak": bars.source is TOO_WEAK,
        "text": b.describe_column(bars),
        "db": max(sizes, default=math.nan),
        "least_db": min(sizes, default=math.nan),
        "bar_area": bars.bar.area if bars.bar else math.nan,
        "area": bars.area,
        "joint_hoops": _describe_hoops(*bars.hoops_in(joint=True)) | {"absent": bars.bare_joint},
        "end_hoops": _describe_hoops(*bars.hoops_in(joint=False)),
        "own_joint_hoops": bars.joint_hoops is not None or bars.bare_joint,
    }


def _describe_hoops(hoops: Ties | None, along_depth: int, along_width: int) -> dict[str, Any]:
    """Return the row of `Hoops` for these hoops and their legs. What is not known is NaN."""
    return {
        "db": hoops.bar.diameter if hoops else math.nan,
        "leg_area": hoops.bar.area if hoops else math.nan,
        "spacing": hoops.spacing if hoops else math.nan,
        "legs_0": max(along_depth, 2) if along_depth else math.nan,
        "legs_1": max(along_width, 2) if along_width else math.nan,
        "text": str(hoops) if hoops else "",
        "absent": False,
    }
