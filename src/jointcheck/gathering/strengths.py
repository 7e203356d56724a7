"""Nominal strengths of beam ends and columns, by strain compatibility. Each distinct member is solved once."""

import numpy as np

from jointcheck.arrays import Array, distinct, identities, pick
from jointcheck.calculation.basis import UNKNOWN
from jointcheck.calculation.concrete_rules import MaterialModel
from jointcheck.gathering.members import Beams
from jointcheck.gathering.reinforcement import BeamSteel, ReinforcedColumns
from jointcheck.joints.axes import is_crosswise
from jointcheck.rebar import bars as b
from jointcheck.rebar.as_sections import beam_sections, column_sections, slab_layers
from jointcheck.records import Area, Length, Moment, Number, Record
from jointcheck.sections.concrete import Curves, Section, bending_strength, interaction_curves


class Flanges(Record):
    """The slab that acts with each beam end."""

    width: Length
    thickness: Length
    slab_area: Area  # of the slab's bars within that width
    slab_centroid: Length


class BeamStrengths(Record):
    hogging: Moment  # with the flange and its bars
    sagging: Moment
    bare_hogging: Moment  # without them
    bare_sagging: Moment
    hogging_strain: Number  # in the tension bars of the bare beam
    sagging_strain: Number


def beam_flanges(beams: Beams, placed: Array, steel: BeamSteel, materials: MaterialModel) -> Flanges:
    """Return the width and thickness of the slab that acts with each beam end, and the slab's bars within it."""
    flanged = np.isin(beams.shape, ("tee", "ell"))
    overhang = sum(
        np.where(
            to_next_beam > 0,
            materials.flange_overhang(
                hf=steel.slab_thickness,
                sw=np.maximum(to_next_beam - beams.web, 0),
                ln=beams.clear_span,
                span=beams.span,
                bw=beams.web,
                both_sides=(beams.slab_left > 0) & (beams.slab_right > 0),
            ),
            0,
        )
        for to_next_beam in (beams.slab_left, beams.slab_right)
    )
    width = np.fmax(beams.web + overhang, beams.width).round(1)
    thickness = np.fmax(steel.slab_thickness, np.where(flanged, beams.flange_thickness, 0))
    area, centroid = np.where(steel.basis == UNKNOWN, np.nan, np.zeros((2, len(beams))))
    with_bars = np.flatnonzero(steel.has_slab_bars & (steel.basis != UNKNOWN))
    first, codes = distinct(identities(placed[with_bars]), beams.web[with_bars], width[with_bars])
    slabs = (slab_layers(placed[row].slab, width[row] - beams.web[row]) for row in with_bars[first])
    areas_and_centroids = [(b.area_of(slab), b.centroid_of(slab)) if slab else (0.0, 0.0) for slab in slabs]
    area[with_bars], centroid[with_bars] = np.reshape(areas_and_centroids, (-1, 2))[codes].T
    return Flanges(width=width, thickness=thickness, slab_area=area, slab_centroid=centroid)


def beam_strengths(
    beams: Beams, placed: Array, steel: BeamSteel, flanges: Flanges, materials: MaterialModel
) -> BeamStrengths:
    """Return each beam end's nominal moments in hogging and sagging, with and without the slab; NaN if unknown."""
    known, width, thickness = np.flatnonzero(steel.basis != UNKNOWN), flanges.width, flanges.thickness
    first, codes = distinct(
        identities(placed[known]),
        *(values[known] for values in (beams.web, beams.depth, beams.fc, width, thickness)),
    )
    sections: list[Section] = []
    for row in known[first]:
        bars, size = placed[row], (beams.web[row], beams.depth[row], beams.fc[row])
        slab = slab_layers(bars.slab, width[row] - size[0])
        sections += beam_sections(bars, *size, (width[row], thickness[row]), slab, materials)
        sections += beam_sections(bars, *size, (0.0, 0.0), (), materials)
    unique: dict[Section, int] = {}
    places = [unique.setdefault(section, len(unique)) for section in sections]
    moment, strain = (values[places].reshape(-1, 4) for values in bending_strength(list(unique)))
    solved = np.full(len(beams), -1)
    solved[known] = codes
    moment, strain = pick(moment, solved).T, pick(strain, solved).T
    return BeamStrengths(
        hogging=moment[0],
        sagging=moment[1],
        bare_hogging=moment[2],
        bare_sagging=moment[3],
        hogging_strain=strain[2],
        sagging_strain=strain[3],
    )


def bare_strengths(bars: Array, web: Array, depth: Array, fc: Array, materials: MaterialModel) -> tuple[Array, Array]:
    """Return the nominal moments of rectangular beam ends in hogging and in sagging; NaN where the bars are unknown."""
    first, kind = distinct(identities(bars), web, depth, fc)
    known = np.array([bool(bars[row]) and bars[row].basis != UNKNOWN for row in first], dtype=bool)
    sections = [
        section
        for row in first[known]
        for section in beam_sections(bars[row], web[row], depth[row], fc[row], (0.0, 0.0), (), materials)
    ]
    moments = np.full((len(first), 2), np.nan)
    moments[known] = bending_strength(sections)[0].reshape(-1, 2)
    return moments[kind, 0], moments[kind, 1]


class ColumnStrength:
    """Nominal moments of reinforced columns at any axial load, along a joint's axes."""

    def __init__(self, columns: ReinforcedColumns, materials: MaterialModel, stress: float = 1.0) -> None:
        known = np.flatnonzero(columns.steel.basis != UNKNOWN)
        first, codes = distinct(
            identities(columns.bars[known]), columns.depth[known], columns.width[known], columns.fc[known]
        )
        pairs = [
            column_sections(
                columns.bars[row], columns.depth[row], columns.width[row], columns.fc[row], materials, stress
            )
            for row in known[first]
        ]
        unique = {pair: index for index, pair in enumerate(dict.fromkeys(pairs))}
        self._pair = np.full(len(columns), -1)
        self._pair[known] = np.array([unique[pair] for pair in pairs], dtype=int)[codes]
        self._turn, self._circular = columns.turn, columns.circular
        blank = np.array([[0.0, 1.0], [0.0, 1.0]])
        self.sections = [section for pair in unique for section in pair]
        self.curves = interaction_curves(self.sections) if unique else Curves(blank, blank, blank)

    def load_range(self) -> tuple[Array, Array]:
        """Return each column's axial strengths in pure tension, which is negative, and in pure compression."""
        return pick(self.curves.p[::2, 0], self._pair), pick(self.curves.p[::2, -1], self._pair)

    def kinds(self) -> Array:
        """Return a number for each column, shared by columns with equal strengths along a joint's axes.

        It is -1 where the bars are not known.
        """
        return np.where(self._pair < 0, -1, distinct(self._pair, self._turn.round(6))[1])

    def best_load(self, rows: Array, axis: Array) -> Array:
        """Return for these columns the axial load at which the moment along the joint's axis is greatest."""
        peaks = np.take_along_axis(self.curves.p, self.curves.m.argmax(axis=1)[:, None], 1).reshape(-1, 2)
        crosswise = is_crosswise(self._turn[rows])
        return pick(peaks, self._pair[rows])[np.arange(len(rows)), axis ^ crosswise]

    def moment_about(self, curves: Curves, rows: Array, along_depth: Array, load: Array) -> Array:
        """Return these columns' moments at these loads, in bending along each one's depth or its width.

        The moments are read from `curves`, which are row for row with `sections`.
        """
        pair, circular = self._pair[rows][:, None], self._circular[rows]
        first, across = 2 * np.maximum(pair, 0), ~along_depth[:, None]
        moment = curves.moment(first + across, load)
        moment[circular] = np.minimum(moment[circular], curves.moment((first + ~across)[circular], load[circular]))
        return np.where(pair >= 0, moment.round(3), np.nan)

    def moment(self, rows: Array, axis: Array, load: Array) -> Array:
        """Return these columns' nominal moments along the joint's `axis`, for `load` shaped (row, any)."""
        pair = self._pair[rows][:, None]
        along_depth, along_width = (self.curves.moment(2 * np.maximum(pair, 0) + side, load) for side in (0, 1))
        turn = (self._turn[rows] - axis * np.pi / 2)[:, None]
        cos, sin = abs(np.cos(turn)).round(6), abs(np.sin(turn)).round(6)
        # A turned column takes the straight line between its two strengths, which lies inside the true surface.
        skew = 1 / (cos / np.maximum(along_depth, 1e-9) + sin / np.maximum(along_width, 1e-9))
        moment = np.where(self._circular[rows][:, None], np.minimum(along_depth, along_width), skew)
        return np.where(pair >= 0, moment.round(3), np.nan)
