"""Each beam end's bars, from the schedule, else the model, the design tables, or the exported moments."""

import math
from collections.abc import Iterable
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from jointcheck.arrays import Array, distinct, identities, objects, reduce_by, rows_at
from jointcheck.calculation import needs
from jointcheck.calculation.basis import DETAILED, ESTIMATED, REQUIRED, UNKNOWN
from jointcheck.calculation.concrete_rules import ConcreteRules
from jointcheck.calculation.terms import term
from jointcheck.errors import InputError
from jointcheck.loads.stations import Stations
from jointcheck.messages import joined, msg
from jointcheck.rebar import bars as b
from jointcheck.rebar.matching import Entry
from jointcheck.rebar.notation import Ties, parse_ties
from jointcheck.rebar.source_notes import NO_GRADE, NO_PLAIN_GRADE, as_far_as_it_fits, misfit_error, with_cover_assumed
from jointcheck.rebar.surfaces import has_plain_bars, strength, with_surfaces
from jointcheck.settings import Settings

_FACES = ("top", "bottom")
_SOURCES = {
    DETAILED: msg("the model's bar areas"),
    REQUIRED: msg("the design table"),
    ESTIMATED: msg("sized from the end moments"),
}


class Area(NamedTuple):
    """Steel known only by its area."""

    area: float = math.nan
    basis: int = UNKNOWN
    undesigned: bool = False  # the design table has the end, and no area for it


def beam_bars(ends: pd.DataFrame, design: Stations, reach: Array, rules: ConcreteRules, settings: Settings) -> Array:
    """Return the bars of each beam end, from the best source that it has.

    `ends` describe the members and have `entry`, `hogging`, `sagging` and `frame_type`.
    """
    if ends["slab_thickness"].isna().all() and settings.slab.thickness is None:
        _refuse_bars_without_thickness(ends.loc[ends["material_kind"] == "concrete", "entry"], settings)
    areas = _areas(ends, design, reach, rules)
    entries = ends["entry"].to_numpy()
    given = {face: np.array([face in entry.values for entry in entries], dtype=bool) for face in _FACES}
    keys = [np.where(given[face], -1, part) for face in _FACES for part in areas[face]]
    first, codes = distinct(
        identities(entries), ends["section"], ends["material"], ends["problem"], ends["slab_thickness"], *keys
    )
    built = (
        as_far_as_it_fits(
            build_beam, b.BeamBars, end, {face: Area(*(part[row] for part in areas[face])) for face in _FACES}, settings
        )
        for row, end in zip(first, rows_at(ends, first), strict=True)
    )
    return objects(built)[codes]


def _areas(ends: pd.DataFrame, design: Stations, reach: Array, rules: ConcreteRules) -> dict[str, tuple[Array, ...]]:
    """Return, for the top and the bottom face, the fields of `Area` from the best source after the schedule."""
    places, _ = design.nearest(ends["member"].to_numpy(), ends["station"].to_numpy(), ends["toward"].to_numpy(), reach)
    rows, owner = design.rows(places)
    modelled = ends["fy"].fillna(b.ASSUMED_FY).tolist()
    fy = np.array(
        [entry.values.get("fy", model_fy) for entry, model_fy in zip(ends["entry"].tolist(), modelled, strict=True)]
    )
    fc, web = ends["fc"].to_numpy(), ends["web"].to_numpy()
    areas_by_face: dict[str, tuple[Array, ...]] = {}
    for face, moment in zip(_FACES, ("hogging", "sagging"), strict=True):
        d = (ends["depth"] - ends[f"{face}_cover"].fillna(b.ASSUMED_CENTROID)).to_numpy()
        least = rules.least_beam_steel(fc=term(fc), fy=term(fy)).value * web * d
        Mn = ends[moment].to_numpy() / rules.materials.phi_tension
        estimated = np.maximum(steel_for_moment(Mn, rules.materials.block_stress * fc, fy, web, d), least)
        if face == "bottom":
            share = np.array([rules.frames[frame_type].sagging_share for frame_type in ends["frame_type"].tolist()])
            estimated = np.maximum(estimated, share * np.nan_to_num(areas_by_face["top"][0]))
        required = reduce_by(np.maximum, owner, design.table[f"{face}_area"].to_numpy()[rows], len(ends), -np.inf)
        # No beam is built with no bars, so a required area of zero stands for the least that the code allows.
        required = np.where(required == 0, least, required)
        modelled = np.select(
            [ends["end"] == "i", ends["end"] == "j"], [ends[f"{face}_area_i"], ends[f"{face}_area_j"]], np.nan
        )
        # An end that the program could not design needs more steel than any estimate would give it.
        undesigned = (places >= 0) & ~(required > 0) & ~(modelled > 0)
        sources = [modelled > 0, required > 0, (estimated > 0) & ~undesigned]
        areas_by_face[face] = (
            np.select(sources, [modelled, required, np.ceil(estimated)], np.nan),
            np.select(sources, [DETAILED, REQUIRED, ESTIMATED], UNKNOWN),
            undesigned,
        )
    return areas_by_face


def steel_for_moment(Mn: Array, block_stress: Array, fy: Array, width: Array, d: Array) -> Array:
    """Return the area of tension steel for a nominal moment.

    Compression bars are taken to keep the lever arm at 0.75 d or more.
    """
    with np.errstate(all="ignore"):
        lever = d * (1 + np.sqrt(np.maximum(1 - 2 * Mn / (block_stress * width * d**2), 0.25))) / 2
        return np.asarray(Mn / (fy * lever))


def build_beam(end: Any, entry: Entry, areas: dict[str, Area], settings: Settings) -> b.BeamBars:
    if end.problem or end.material_kind != "concrete":
        return b.BeamBars(missing=end.problem or msg("it is not concrete"))
    entry = with_surfaces(entry, settings.rebar)
    given, fyt = entry.values, strength(entry, "fyt", end.fyt, settings.rebar)
    cover = given.get("cover", end.clear_cover)
    areas = {face: Area() if entry.hides(face) else area for face, area in areas.items()}
    stirrups: Ties | None = given.get("stirrups")
    layers, bases, sources = zip(*(_face(end, entry, face, areas[face], cover) for face in _FACES), strict=True)
    basis, fy = max(bases), strength(entry, "fy", end.fy, settings.rebar)
    notes = (
        [sources[0]]
        if sources[0] == sources[1]
        else [msg("top: {source}", source=sources[0]), msg("bottom: {source}", source=sources[1])]
    )
    missing = ""
    if any(areas[face].undesigned and face not in given for face in _FACES):
        missing = b.UNDESIGNED
    elif basis == UNKNOWN and any(map(entry.hides, _FACES)):
        missing = b.UNREAD
    elif basis == UNKNOWN:
        missing = msg(
            "its bars are in no schedule or design table, and there are no end moments to size them from",
            need=needs.BEAM_BARS,
        )
    elif b.area_of(layers[0]) + b.area_of(layers[1]) > 0.2 * end.web * end.depth:
        basis, missing = (
            UNKNOWN,
            msg("its steel area is over 20 % of the section ({source})", source=joined("; ", notes)),
        )
    elif math.isnan(fy) and min(bases) == ESTIMATED and not has_plain_bars(entry):
        fy = b.ASSUMED_FY
        notes.append(msg("fy {fy:g} assumed", fy=fy))
    elif math.isnan(fy):
        basis, missing = UNKNOWN, NO_PLAIN_GRADE if has_plain_bars(entry) else NO_GRADE
    known = basis != UNKNOWN
    return b.BeamBars(
        top=layers[0] if known else (),
        bottom=layers[1] if known else (),
        stirrups=stirrups,
        joint_stirrups=given.get("joint_stirrups"),
        cover=cover if math.isfinite(cover) else math.nan,
        fy=fy if math.isfinite(fy) else math.nan,
        fyt=fyt,
        anchorage=given.get("anchorage", settings.rebar.anchorage or "hook"),
        epoxy=given.get("epoxy", "yes" if settings.rebar.epoxy else "no") == "yes",
        slab=_slab(entry, settings, end.slab_thickness),
        shell=_shell(given),
        basis=basis,
        source=joined("; ", notes) if known else "",
        missing=missing,
    )


def _face(end: Any, entry: Entry, face: str, fallback: Area, cover: float) -> tuple[tuple[b.Layer, ...], int, str]:
    """Return one face's layers, their basis and their source."""
    given, modelled_centroid = entry.values, getattr(end, f"{face}_cover")
    tie = given["stirrups"].bar.diameter if "stirrups" in given else b.ASSUMED_TIE
    centroid = given.get(f"{face}_centroid")
    if face not in given:
        if fallback.basis == UNKNOWN:
            return (), UNKNOWN, msg("not known")
        offsets = (
            centroid or math.nan,
            given.get("cover", math.nan) + tie + b.ASSUMED_BAR / 2,
            modelled_centroid,
            cover + tie + b.ASSUMED_BAR / 2,
        )
        offset = next((value for value in offsets if 0 < value < end.depth / 2), None)
        layer = b.Layer(float(fallback.area), offset or min(b.ASSUMED_CENTROID, end.depth / 4))
        if offset:
            return (layer,), int(fallback.basis), _SOURCES[fallback.basis]
        return (layer,), int(fallback.basis) or ESTIMATED, with_cover_assumed(_SOURCES[fallback.basis])

    groups = given[face]
    inset, basis, source = cover + tie, DETAILED, entry.source(face)
    if math.isnan(inset):
        inset = modelled_centroid - groups[0].bar.diameter / 2
    if not inset > 0:
        inset = b.ASSUMED_COVER + tie
        basis, source = (basis, source) if centroid else (ESTIMATED, with_cover_assumed(source))
    try:
        layers = b.lay_out(groups, end.web, end.depth, inset)
        if centroid and centroid >= end.depth / 2:
            raise ValueError(
                msg(
                    "a centroid {centroid:g} from the face is past the middle of a beam {depth:g} deep",
                    centroid=centroid,
                    depth=end.depth,
                )
            )
    except ValueError as error:
        raise misfit_error(entry.rows[face], face, error.args[0], end.section) from None
    if centroid:
        # The layers keep their places relative to one another, drawn together if the outer would leave its cover.
        laid_centroid = b.centroid_of(layers)
        spread = laid_centroid - layers[0].offset
        scale = min(1.0, max(centroid - layers[0].offset, 0) / spread) if spread > 1e-9 else 0.0
        layers = tuple(layer._replace(offset=centroid + (layer.offset - laid_centroid) * scale) for layer in layers)
    return layers, basis, source


def slab_thickness(entry: Entry, settings: Settings, modelled: float) -> float:
    """Return the slab's thickness: zero for no slab, and NaN where no source gives it."""
    stated = entry.values.get("slab_thickness", settings.slab.thickness)
    return float(modelled if stated is None else stated)


def _slab(entry: Entry, settings: Settings, modelled: float) -> b.Slab | None:
    slab, given = settings.slab, entry.values
    try:
        bars = given.get("slab_bars") or (parse_ties(slab.bars) if slab.bars else None)
    except ValueError as error:
        raise InputError(
            msg("cannot read '{text}': {reason}", text=slab.bars, reason=error.args[0]),
            place=msg("setting '{name}'", name="slab.bars"),
        ) from None
    thickness = slab_thickness(entry, settings, modelled)
    return b.Slab(thickness, bars, slab.layers, slab.cover) if thickness > 0 else None


def _refuse_bars_without_thickness(entries: Iterable[Entry], settings: Settings) -> None:
    if any(
        (settings.slab.bars or "slab_bars" in entry.values) and "slab_thickness" not in entry.values
        for entry in entries
    ):
        raise InputError(
            msg("slab bars are given with no slab thickness"),
            remedy=msg("Give Slab thickness, or `thickness` under [slab]."),
        )


def _shell(given: dict[str, Any]) -> b.UShell | None:
    if not given.keys() & {"shell_thickness", "bent_up_bars", "spiral", "spiral_diameter"}:
        return None
    thickness, diameter = (given.get(key, math.nan) for key in ("shell_thickness", "spiral_diameter"))
    return b.UShell(thickness, given.get("bent_up_bars", ()), given.get("spiral"), diameter)
