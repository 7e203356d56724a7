"""Strong column, weak beam: E3.4a."""

import numpy as np

from jointcheck.arrays import Array, once_each, per_row, pick, text_where, write_where
from jointcheck.calculation.terms import Term, maximum, total
from jointcheck.calculation.working import Calculation
from jointcheck.codes.aisc.edition import SteelEdition
from jointcheck.codes.aisc.members import NO_GRAVITY, SteelJoints
from jointcheck.codes.aisc.questions import has_overstrength
from jointcheck.codes.common.column_ends import about_column
from jointcheck.codes.common.column_pair import COLUMN_WORDS, ColumnPair, light_load_might_waive
from jointcheck.codes.common.sway import Sway, worse_sense
from jointcheck.codes.edition import Clauses, Rule, in_special_frames
from jointcheck.gathering.jointset import JointSet
from jointcheck.gathering.members import Columns
from jointcheck.joints.naming import matches
from jointcheck.messages import Message, msg
from jointcheck.units import show

LIGHT_LOAD = 0.3  # of Fy Ag


def column_moment(*, Zc: Term, Fy: Term, Pu: Term, Ag: Term) -> Term:
    """Return a column's plastic moment, reduced for its axial load."""
    return Zc * maximum(Fy - Pu / Ag, 0)


def to_beam_axis(*, h: Term, db: Term) -> Term:
    """Return the factor that carries a column's moment from the beam's flange to the beam's axis.

    h is from the beam's axis to the column's point of inflection.
    """
    return h / (h - db / 2)


def strong_column(joints: JointSet, edition: SteelEdition) -> Calculation:
    """Check that each steel joint's columns are stronger in bending than its hinging beams, in each direction."""
    steel, pair = SteelJoints(joints, edition), ColumnPair(joints)
    calc, known = steel.calculation(), pair.loads_known
    sizes = np.column_stack([joints.lower.depth, joints.lower.width]).ravel()
    dc = calc.given("dc", sizes, "length", msg("size of the column along the beams"))

    def beam_moments(sway: Sway) -> Term:
        hinges = steel.hinges(sway, dc, steel.connections.cpr_in_ratio)
        moments = [hinge.beam.resolved(hinge.at_centre)[0] for hinge in hinges]
        return sway.calc.derive("sum_Mpb", total(moments), "moment", msg("strength of the beams"))

    demand = worse_sense(calc, beam_moments, "moment")
    moduli = {side: np.where(acts, _modulus(joints, rows), 0) for side, (rows, acts) in pair.sides.items()}
    loads = {side: np.where((acts & known)[:, None], steel.axial[rows], 0) for side, (rows, acts) in pair.sides.items()}
    weakening = sum(
        np.nan_to_num(moduli[side] / joints.columns.area[rows])[:, None] * loads[side]
        for side, (rows, _) in pair.sides.items()
    )
    worst = np.asarray(weakening).argmax(axis=1) if steel.axial.shape[1] else np.full(len(calc), -1)
    calc.combination = text_where(known, pick(joints.combinations.names[joints.combinations.seismic], worst, ""))
    moments, slopes = [], []
    for side, (rows, acts) in pair.sides.items():
        column, missing, words = joints.columns.take(rows), steel.plates.missing[rows], COLUMN_WORDS[side]
        calc.label(words.name, column.label + ", " + column.section, acts)
        calc.mark_missing(acts & (missing != ""), about_column(column, missing))
        Zc = calc.given(f"Zc_{side}", moduli[side], "modulus", msg("plastic modulus about the axis of bending"), acts)
        Fy = calc.given(f"Fy_{side}", np.where(acts, column.fy, 1), "stress", msg("yield strength of the column"), acts)
        Ag = calc.given(f"Ag_{side}", np.where(acts, column.area, 1), "area", msg("gross area of the column"), acts)
        Pu = calc.given(f"Pu_{side}", _load_in_combination(loads[side], worst), "force", words.load, acts)
        moment = column_moment(Zc=Zc, Fy=Fy, Pu=Pu, Ag=Ag)
        if joints.settings.steel.project_columns:
            moment = moment * _projection(calc, joints, side, rows, acts)
        moments.append(calc.derive(f"Mpc_{side}", moment, "moment", msg("strength of the column at that load"), acts))
        slopes.append((moment / (Fy * Ag)).value)
        crushed = acts & pair.loaded & (loads[side].max(axis=1, initial=0) > (Fy * Ag).value)
        calc.fail(crushed, per_row("the axial load of column {label} is beyond its yield load", label=column.label))
    capacity = calc.derive("sum_Mpc", total(moments), "moment", msg("strength of the columns"))
    calc.compare(demand, capacity)
    _apply_exceptions(calc, joints, known)
    _qualify_without_loads(calc, steel, known, (capacity - demand).value / sum(slopes))
    return calc


def _load_in_combination(loads: Array, combination: Array) -> Array:
    """Return each row's load in the chosen combination, or zero if there are no combinations."""
    return loads[np.arange(len(loads)), combination] if loads.shape[1] else np.zeros(len(loads))


def _modulus(joints: JointSet, rows: Array) -> Array:
    """Return each column's plastic modulus about the axis that the beams bend.

    A turned column takes the straight line between its two moduli.
    """
    column = joints.columns.take(rows)
    turn = np.where(column.shape == "pipe", 0, column.turn - joints.planes.axis * np.pi / 2)
    return np.asarray(1 / (abs(np.cos(turn)).round(6) / column.z33 + abs(np.sin(turn)).round(6) / column.z22))


def _projection(calc: Calculation, joints: JointSet, side: str, rows: Array, acts: Array) -> Term:
    """Record the heights, and return the factor that carries one column's moment to the beam's axis."""
    height = np.where(joints.planes.axis == 0, joints.columns.height_0[rows], joints.columns.height_1[rows])
    depth = pick(joints.beams.depth, joints.planes.beam, np.inf).min(axis=1)
    usable = acts & (height > 2 * depth)
    meaning = msg("from the beam's axis to the column's mid-height")
    h = calc.given(f"h_{side}", np.where(usable, height / 2, 1), "length", meaning, usable)
    db = calc.given(f"db_{side}", np.where(usable, depth, 0), "length", msg("depth of the beam"), usable)
    return to_beam_axis(h=h, db=db)


def is_named(columns: Columns, patterns: tuple[str, ...]) -> Array:
    """Return for each column whether a pattern matches its section, its label, or its storey and label."""

    def named(section: str, story: str, label: str) -> bool:
        return any(matches(name, patterns) for name in (section, label, f"{story}/{label}"))

    return once_each(named, columns.section, columns.story, columns.label).astype(bool)


def in_storeys(columns: Columns, patterns: tuple[str, ...]) -> Array:
    """Return for each column whether a pattern matches its storey."""
    return once_each(lambda story: matches(story, patterns), columns.story).astype(bool)


def _lightly_loaded(joints: JointSet) -> Array:
    """Return for each joint whether its columns carry under 0.3 Fy Ag in every combination without overstrength.

    At least one of those combinations must be seismic.
    """
    columns, chosen = joints.columns, joints.combinations
    most = joints.column_loads.p_high[:, ~chosen.overstrength].max(axis=1, initial=-np.inf)
    light = (columns.member < 0) | (most < LIGHT_LOAD * columns.fy * columns.area)
    return np.asarray(light.reshape(2, -1).all(axis=0) & (chosen.seismic & ~chosen.overstrength).any())


def _apply_exceptions(calc: Calculation, joints: JointSet, known: Array) -> None:
    """Waive the strong-column rule at a lightly loaded top storey, and where the settings claim an exception.

    The exceptions that rest on the shear strength of a whole storey are the engineer's to claim.
    """
    options, top = joints.settings.steel, joints.joints.roof[calc.joint]
    light = known & _lightly_loaded(joints)[calc.joint]
    claimed = is_named(joints.lower, options.exempt_columns)[calc.joint]
    calc.waive(top & light, msg("the top storey, with an axial load under 0.3 Fy Ag"))
    calc.waive(claimed & light, msg("the settings exempt the column, and its axial load is under 0.3 Fy Ag"))
    calc.waive(
        in_storeys(joints.lower, options.strong_storeys)[calc.joint] & ~top,
        msg("the settings say that the storey is 50 % stronger in shear than the one above"),
    )
    calc.mark_missing(top & ~known, light_load_might_waive(joints))
    calc.add_note(claimed & ~light, msg("it is not exempt, as its axial load is not known to be under 0.3 Fy Ag"))
    calc.add_note(
        light & (calc.demand > calc.capacity),
        msg("a few columns so lightly loaded may be named in steel.exempt_columns"),
    )


def _qualify_without_loads(calc: Calculation, steel: SteelJoints, known: Array, bearable: Array) -> None:
    """Stop a pass where the columns' loads are not known, and note the load `bearable` up to which it would pass.

    Such columns are taken as unloaded, so a failure is certain and a pass is not.
    """
    joints = steel.joints
    fails = calc.demand > calc.capacity
    calc.add_note(~known & fails, msg("{reason}; it fails even with no axial load", reason=joints.forces_missing))
    calc.mark_missing(~known & ~fails, joints.forces_missing)

    def passing_load(load: float) -> Message:
        shown = show(load, "force", joints.settings.units)
        return msg("it passes for Pu up to {load} in each column, gravity shear apart", load=shown)

    offer = ~known & (calc.demand <= calc.capacity)
    calc.add_note(offer, write_where(offer, passing_load, bearable))
    calc.capacity = np.where(~known & ~fails, np.nan, calc.capacity)
    calc.withhold_pass(steel.without_gravity(), NO_GRAVITY)
    calc.add_note(
        known & (not has_overstrength(joints)),
        msg("no combination is known to include overstrength, so Pu may be too low"),
    )


CLAUSES: Clauses = {"scwb": in_special_frames(Rule(strong_column, "E3.4a"))}
