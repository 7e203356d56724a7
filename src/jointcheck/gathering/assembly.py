"""Gathers loads and bars for the joints of a frame."""

from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from jointcheck.arrays import Array, any_by, first_text, per_row, reduce_by, text_where, texts
from jointcheck.calculation.basis import DETAILED
from jointcheck.calculation.concrete_rules import ConcreteRules
from jointcheck.errors import listing
from jointcheck.gathering.jointset import JointSet
from jointcheck.gathering.members import Beams, Columns, Joints
from jointcheck.gathering.readings import as_stated
from jointcheck.joints import Frame
from jointcheck.loads.combinations import Combinations
from jointcheck.loads.frame_loads import FrameLoads, frame_loads
from jointcheck.loads.member_ends import ColumnLoads, column_loads, far_ends
from jointcheck.loads.stations import Stations
from jointcheck.messages import Message, msg
from jointcheck.model import Model
from jointcheck.rebar.beam_sources import beam_bars
from jointcheck.rebar.column_estimate import estimate_columns
from jointcheck.rebar.column_sources import awaits_estimate, column_bars
from jointcheck.rebar.matching import Entry, Matcher
from jointcheck.rebar.schedule import Problem, Row, Schedule
from jointcheck.settings import Settings
from jointcheck.sizes import FILE_NAME as SIZES_FILE
from jointcheck.sizes import SIZES, Sizes

_TIP_MOMENT = 0.25  # of that at its root; a meshed slab leaves a little


@dataclass(frozen=True)
class Assembly:
    """Every listed node with its bars and loads, whatever its material, and what was noticed in gathering them.

    `joints` holds the combinations with overstrength too.
    """

    joints: JointSet
    chosen: Combinations
    notes: tuple[str, ...]
    warnings: tuple[str, ...]
    problems: tuple[Problem, ...]  # of the schedule


def assemble(
    model: Model, frame: Frame, schedule: Schedule, rules: ConcreteRules, settings: Settings, sizes: Sizes
) -> Assembly:
    """Give each joint of the frame its members' bars and loads. Return the joints with notes and warnings."""
    forces = frame_loads(model, frame, settings.loads, rules.load_rules)
    chosen, findings, loads = forces.chosen, forces.findings, forces.columns
    resized = {
        name: dict(zip(SIZES, new_size.modelled, strict=True)) for name, new_size in sizes.items() if new_size.differs
    }
    confirmed = settings.schedule.confirmed
    matcher = Matcher(schedule, frame.members, frame.stories, settings.frame_type or "", resized, confirmed)

    columns = pd.concat([frame.lower, frame.upper], ignore_index=True)
    columns["entry"] = _with_sized_cells(_entries(matcher, "columns", columns), columns, sizes)
    exported = chosen.needed(loads.p_high)
    bars = column_bars(columns, Stations(model.column_design, frame.members), forces.column_reach, settings)
    columns["bars"] = _with_estimates(bars, columns, forces, exported & ~chosen.overstrength, rules)

    beams = _beams(model, frame, forces, matcher, rules, settings)
    problems = tuple(matcher.problems())
    size = len(frame.joints)
    table = Columns.from_table(
        columns.assign(foot_moment_0=np.inf, foot_moment_1=np.inf, foot_basis=DETAILED, place=-1)
    )
    lower, upper = np.arange(size), np.arange(size, 2 * size)
    joints = JointSet(
        _joints(frame, beams, settings),
        table.take(lower),
        table.take(upper),
        beams,
        loads.take(lower),
        loads.take(upper),
        chosen,
        rules.materials,
        settings,
        inner_bars={"X": ("Y",), "Y": ("X",), None: ()}[settings.rebar.upper_layer],
    )
    no_forces = [msg("Every frame force in the export is zero, so none is used.")] if forces.all_zero else []
    warnings = (
        *chosen.warnings,
        *findings.warnings,
        *no_forces,
        *_without_forces(joints, columns, loads.of(exported)),
        *_in_tension(loads.of(exported)),
        *schedule.warnings,
    )
    return Assembly(as_stated(with_combinations(joints, exported)), chosen, findings.notes, warnings, problems)


def with_combinations(joints: JointSet, kept: Array) -> JointSet:
    """Return the joints with the column loads of only these combinations."""
    old = joints.combinations
    chosen = replace(
        old,
        names=old.names[kept],
        seismic=old.seismic[kept],
        envelope=old.envelope[kept],
        overstrength=old.overstrength[kept],
    )
    return replace(
        joints, lower_loads=joints.lower_loads.of(kept), upper_loads=joints.upper_loads.of(kept), combinations=chosen
    )


def _joints(frame: Frame, beams: Beams, settings: Settings) -> Joints:
    """Return the record of the frame's joints, with each one's f'c and what is left out of it."""
    size = len(frame.joints)
    floor = reduce_by(np.minimum, beams.joint, beams.fc, size, np.inf)
    # A member with no type of its own takes the program's default, which is special.
    special_beam, special_above = (np.isin(ends["frame_type"], ("", "special")) for ends in (frame.beams, frame.upper))
    return Joints.from_table(
        frame.joints,
        left_out=first_text(frame.joints["doubt"], _held_tips(beams, size)),
        fc=floor if settings.joint.concrete == "floor" else frame.lower["fc"].to_numpy(),
        axes_assumed=frame.lower["angle_assumed"].to_numpy(),
        meets_special=any_by(beams.joint, special_beam, size)
        | (special_above & (frame.upper["member"] >= 0).to_numpy()),
    )


def _entries(matcher: Matcher, kind: str, ends: pd.DataFrame) -> Array:
    """Return what the schedule says of each member end. Steel members are looked up in its steel table."""
    steel = (ends["material_kind"] == "steel").to_numpy()
    entries = np.empty(len(ends), dtype=object)
    entries[steel], entries[~steel] = matcher.entries("steel", ends[steel]), matcher.entries(kind, ends[~steel])
    return entries


def _with_sized_cells(entries: Array, columns: pd.DataFrame, sizes: Sizes) -> Array:
    """Return the entries, with the bars that come with a column's new size in place of the schedule's."""
    row, made = Row("columns", SIZES_FILE, msg("new bars"), {}), dict[object, Entry]()
    for index, name in enumerate(zip(columns["story"], columns["label"], strict=True) if sizes else ()):
        if name in sizes and (cells := sizes[name].cells):
            old = entries[index]
            new = replace(old, values=old.values | dict(cells), rows=old.rows | dict.fromkeys(dict(cells), row))
            entries[index] = made.setdefault((old, cells), new)
    return entries


def _with_estimates(bars: Array, columns: pd.DataFrame, forces: FrameLoads, used: Array, rules: ConcreteRules) -> Array:
    """Return the columns' bars, with steel estimated from the forces for each column that awaits an estimate."""
    rows = np.flatnonzero([awaits_estimate(column) for column in bars])
    if not len(rows) or not used.any():
        return bars
    waiting = columns.iloc[rows]
    both_ends = (
        waiting.assign(station=0.0, toward=1, end="i"),
        waiting.assign(station=waiting["length"], toward=-1, end="j"),
    )
    acting = [forces.columns.take(rows)]
    acting += [column_loads(forces.stations, ends, forces.column_reach[rows], forces.chosen) for ends in both_ends]
    bars[rows] = estimate_columns(waiting, bars[rows], [load.of(used) for load in acting], rules)
    return bars


def _beams(
    model: Model, frame: Frame, forces: FrameLoads, matcher: Matcher, rules: ConcreteRules, settings: Settings
) -> Beams:
    """Return the record of the frame's beam ends, with the forces, bars and slab of each, and its far end."""
    loads, reach = forces.beams, forces.beam_reach
    near = pd.concat([frame.beams, loads], axis=1)
    near["frame_type"] = frame.joints["frame_type"].to_numpy()[near["joint"]]
    far = frame.members.iloc[near["far_member"]].reset_index(drop=True)
    far = far.assign(
        **far_ends(near),
        hogging=loads["far_hogging"],
        sagging=loads["far_sagging"],
        frame_type=near["frame_type"],
        slab_thickness=near["slab_thickness"],
    )
    far["web"] = np.where(far["shape"].isin(["tee", "ell"]), far["web_thickness"], far["width"])
    ends = pd.concat([near[far.columns], far], ignore_index=True)
    ends["entry"] = _entries(matcher, "beams", ends)
    reaches = np.concatenate([reach, np.full(len(far), reach.max(initial=0))])
    bars, far_bars = np.split(beam_bars(ends, Stations(model.beam_design, frame.members), reaches, rules, settings), 2)
    entry, far_entry = np.split(ends["entry"].to_numpy(), 2)
    far_sizes = {f"far_{name}": far[name].to_numpy() for name in ("web", "depth", "fc")}
    return Beams.from_table(
        near.assign(place=-1, far_place=-1),
        number=np.arange(len(near)),
        entry=entry,
        bars=bars,
        far_entry=far_entry,
        far_bars=far_bars,
        **far_sizes,
        **_slab_sides(near, entry, frame.joints, settings),
    )


def _slab_sides(beams: pd.DataFrame, entries: Array, joints: pd.DataFrame, settings: Settings) -> dict[str, Array]:
    """Return each beam's fields `slab_left`, `slab_right` and `outward`, which say where it has a slab.

    The model's floors decide. Without them there is a slab on each side to which a transverse beam leaves the joint,
    and with no such beam, on both. A slab that the engineer states takes the wider of the two, since the model's floors
    may be incomplete.
    """
    by_face = joints[[f"floor_{face}" for face in range(4)]].to_numpy()
    left, right = (by_face[beams["joint"], (beams["face"] + turn) % 4] for turn in (1, 3))
    alone = (left == 0) & (right == 0)
    thicknesses = (entry.values.get("slab_thickness", settings.slab.thickness) for entry in entries)
    stated = np.array([thickness is not None for thickness in thicknesses], dtype=bool)

    def extent(by_beams: Array, by_floors: Array) -> Array:
        return np.where(stated | np.isnan(by_floors), np.fmax(by_beams, by_floors), by_floors)

    # Faces 0 and 1 look along the positive axes, and offsets are measured along those.
    to_left = np.where((beams["face"] + 1) % 4 < 2, 1, -1)
    return {
        "slab_left": extent(np.where(alone, np.inf, left), beams["slab_left"].to_numpy()),
        "slab_right": extent(np.where(alone, np.inf, right), beams["slab_right"].to_numpy()),
        "outward": np.select([alone, left == 0, right == 0], [1, to_left, -to_left], 0),
    }


def _held_tips(beams: Beams, size: int) -> Array:
    """Return for each joint a reason if one of its cantilevers has a moment at its tip, or else empty text.

    Such a moment shows that something which was not exported holds the tip.
    """
    root, tip = np.maximum(beams.hogging, beams.sagging), np.maximum(beams.far_hogging, beams.far_sagging)
    held, reasons = beams.cantilever & (tip > _TIP_MOMENT * root), texts(size)
    reason = per_row(
        "beam {label} is taken as a cantilever but has a moment at its tip; export the wall tables", label=beams.label
    )
    reasons[beams.joint[held]] = text_where(held, reason)[held]
    return reasons


def _without_forces(joints: JointSet, columns: pd.DataFrame, loads: ColumnLoads) -> list[Message]:
    """Return warnings that name the columns and the beams whose forces are missing in some combination."""
    if not len(joints.combinations.names):
        return []
    beams, warnings = joints.beams, []
    checked = np.tile(joints.joints.exempt == "", 2) & (columns["member"] >= 0).to_numpy()
    lacking = np.isnan(loads.p_high[checked]).any(axis=1) | (not loads.p_high.size)
    if lacking.any():
        names = listing((columns["story"] + " " + columns["label"]).to_numpy()[checked][lacking])
        warnings.append(
            msg("Forces of the combinations are missing at the ends of the columns.")
            if lacking.all()
            else msg("Forces of the combinations are missing at the ends of these columns: {names}.", names=names)
        )
    lacking = np.isnan(beams.hogging)
    if lacking.any():
        names = listing((beams.story + " " + beams.label)[lacking])
        warnings.append(
            msg("Forces of the combinations are missing at the ends of the beams.")
            if lacking.all()
            else msg("Forces of the combinations are missing at the ends of these beams: {names}.", names=names)
        )
    return warnings


def _in_tension(loads: ColumnLoads) -> list[Message]:
    """Return a warning if no column has any axial load, or if nearly all are always in tension.

    With no reactions to prove the sign, a building that hangs from its columns is the only hint of a wrong one.
    """
    largest = loads.p_high.max(axis=1, initial=-np.inf)
    largest = largest[np.isfinite(largest)]
    if len(largest) and not largest.any():
        return [msg("No column has any axial load. Confirm that the export's column P is whole.")]
    if not len(largest) or np.mean(largest < 0) < 0.8:
        return []
    return [msg("Nearly every column is in tension in every combination. Compression must be negative in the export.")]
