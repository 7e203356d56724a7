"""What holds the bars in place: the size of ties, the bars that they must hold, and the cover over them.

25.7.2 and 20.6.1.3, with 18.7.5.2(d) and (f) for columns and 18.6.4.2 for beams.
"""

import numpy as np

from jointcheck.arrays import Array, per_row, text_where
from jointcheck.calculation import needs
from jointcheck.calculation.basis import DETAILED, ESTIMATED
from jointcheck.calculation.terms import Term, exceeds, reaches, where
from jointcheck.calculation.working import Calculation
from jointcheck.codes.aci.constants import Constants
from jointcheck.codes.aci.edition import ConcreteEdition
from jointcheck.codes.common.beam_ends import (
    NO_BAR_SIZE,
    about_beam,
    at_bar_faces,
    at_beams,
    inside_stirrups,
    need_bars,
    need_stirrups,
)
from jointcheck.codes.common.column_ends import HoopZones, at_column_ends, at_columns, in_the_joint, need_hoops
from jointcheck.codes.edition import NOT_ASKED, Clauses, Rule, by_frame_type, in_every_frame, in_special_frames
from jointcheck.gathering.jointset import JointSet
from jointcheck.gathering.reinforcement import BarFace, BeamSteel
from jointcheck.messages import msg
from jointcheck.rebar.bars import ASSUMED_TIE, LAYER_CLEARANCE

DEPTH_TOLERANCE = 13  # mm, on d: Table 26.6.2.1(a)
NOT_ONE_BY_ONE = msg("the column's bars are not known one by one")


def least_tie(*, db: Term) -> Term:
    """Return the least tie diameter for bars of the nominal size db: 25.7.2.2.

    That is No. 10 round bars up to No. 32, and No. 13 round larger bars.
    """
    return where(db > 32, 13, 10)


def bars_to_hold(*, bars: Array, clear: Array, k: Constants) -> Array:
    """Return how many bars of one face the ties must hold: 25.7.2.3.

    That is the corners and every other bar, or all bars if they are over 150 mm apart.
    """
    return np.where(exceeds(clear, k.mm(150)), bars, bars // 2 + 1)


def joint_tie_size(joints: JointSet, edition: ConcreteEdition) -> Calculation:
    """Check that the hoops in each joint are thick enough for the column's bars."""
    return _tie_size(in_the_joint(joints))


def column_tie_size(joints: JointSet, edition: ConcreteEdition) -> Calculation:
    """Check that the hoops at each column's end are thick enough for its bars."""
    return _tie_size(at_column_ends(joints))


def _tie_size(zones: HoopZones) -> Calculation:
    """Check the hoops' diameter against the least that the column's bars need."""
    calc, steel = Calculation(zones.column.joint), zones.column.steel
    need_hoops(calc, zones, legs=False)
    # A spiral needs only the least size, whatever the bars.
    db = calc.given(
        "db", np.where(steel.spiral, 0, np.nan_to_num(steel.db.round())), "length", msg("largest bar"), ~steel.spiral
    )
    dh = calc.given("dh", zones.hoops.db.round(), "length", msg("diameter of the hoops"))
    # Looked up, as a formula in millimetres would be wrong among inches.
    calc.compare(calc.given("dh_min", least_tie(db=db).value, "length", msg("least diameter allowed")), dh)
    # Bars not yet chosen can be small enough for the hoops.
    calc.limit_basis(np.where(np.isnan(steel.db), np.minimum(steel.basis, ESTIMATED), DETAILED))
    return calc


def joint_bar_support(joints: JointSet, edition: ConcreteEdition) -> Calculation:
    """Check that the confining hoops in each joint hold enough column bars: all of them under a high load."""
    return _bar_support(in_the_joint(joints), joints, edition, confined=True)


def joint_tie_support(joints: JointSet, edition: ConcreteEdition) -> Calculation:
    """Check that the ordinary ties in each joint hold enough of the column's bars."""
    return _bar_support(in_the_joint(joints), joints, edition, confined=False)


def column_bar_support(joints: JointSet, edition: ConcreteEdition) -> Calculation:
    """Check that the hoops at each column's end hold enough of its bars."""
    return _bar_support(at_column_ends(joints), joints, edition, confined=joints.frame_type in ("special", "gravity"))


def _bar_support(zones: HoopZones, joints: JointSet, edition: ConcreteEdition, confined: bool) -> Calculation:
    """Check the number of bars held against the number required. If `confined`, a high load or f'c requires all."""
    column, steel, hoops, amount = zones.column, zones.column.steel, zones.hoops, edition.hoop_amount
    calc = Calculation(column.joint)
    every_bar = confined & amount.holds_every_bar(column, edition.k)
    calc.waive(column.circular, msg("a round column"))
    need_hoops(calc, zones)
    calc.mark_missing(np.isnan(steel.least_db), NOT_ONE_BY_ONE)
    calc.given(
        "Pu",
        column.most_seismic_load,
        "force",
        msg("largest compression with earthquake"),
        confined & amount.depends_on_load,
    )
    calc.given("bars", steel.number, "count", msg("bars round the perimeter"))
    faces = (column.width, steel.along_width), (column.depth, steel.along_depth)
    needed = [
        np.where(
            every_bar,
            bars,
            bars_to_hold(bars=bars, clear=(side - 2 * steel.edge) / (bars - 1) - steel.least_db, k=edition.k),
        )
        for side, bars in faces
    ]
    # Legs to spare on one face do not make up for too few on the other.
    short = (hoops.legs_0 < needed[0]) | (hoops.legs_1 < needed[1])
    useful = 2 * (np.minimum(hoops.legs_0, needed[0]) + np.minimum(hoops.legs_1, needed[1])) - 4
    required = np.where(np.isnan(steel.least_db), np.nan, 2 * (needed[0] + needed[1]) - 4)
    calc.compare(
        calc.given("nl_req", required, "count", msg("bars that must be held")),
        calc.given(
            "nl", np.where(short, useful, zones.bars_held), "count", msg("bars held by a hoop's corner or a hook")
        ),
    )
    calc.add_note(every_bar, msg("the load or f'c is high, so every bar must be held"))
    calc.add_note(
        short & ~every_bar, msg("every other bar must be held, and none may be over 150 mm clear of a held one")
    )
    calc.withhold_pass(
        confined & amount.depends_on_load & ~column.loads_known & (steel.number > zones.bars_held),
        msg("{reason}, and Pu over 0.3 Ag f'c would need every bar held", reason=joints.forces_missing),
    )
    calc.combination = text_where(every_bar, column.most_seismic_combination)
    calc.limit_basis(steel.basis)
    return calc


def beam_bar_support(joints: JointSet, edition: ConcreteEdition) -> Calculation:
    """Check the gap between the held bars of each beam's outer layers: 18.6.4.2.

    The legs are taken to be spread as evenly as the bars allow.
    """
    calc, beams, steel, bars, *_ = at_bar_faces(joints)
    need_stirrups(calc, beams, steel)
    need_bars(calc, beams, steel)
    calc.mark_missing(np.isnan(bars.outer_db), about_beam(beams, NO_BAR_SIZE))
    bw = calc.given("bw", beams.web, "length", msg("width of the beam"))
    edge = calc.given(
        "c_e", inside_stirrups(steel) + bars.outer_db / 2, "length", msg("from its side to the corner bar's centre")
    )
    gaps, legs = np.maximum(bars.outer_number - 1, 1), steel.stirrups.legs
    share = calc.given(
        "share", np.ceil(gaps / (legs - 1)) / gaps, "number", msg("part of the layer between neighbouring legs")
    )
    calc.compare(
        calc.derive("hx", share * (bw - 2 * edge), "length", msg("widest gap between held bars")),
        calc.derive("hx_max", edition.k.mm(350), "length", msg("widest gap allowed")),
    )
    pitch, between_legs = (bw - 2 * edge).value / gaps, np.ceil(gaps / (legs - 1))
    calc.fail(
        exceeds(between_legs // 2 * pitch - bars.outer_db, edition.k.mm(150)),
        about_beam(beams, msg("a bar with no leg is over 150 mm clear of a held one")),
    )
    calc.add_note(has_too_few_legs(steel, bars), msg("the legs hold fewer than every other bar"))
    return calc


def has_too_few_legs(steel: BeamSteel, bars: BarFace) -> Array:
    """Return whether the scheduled legs cannot hold the corner bars and every other bar of the outer layer."""
    return np.asarray(steel.stirrups.legs < bars.outer_number // 2 + 1)


def _least_cover(calc: Calculation, edition: ConcreteEdition) -> Term:
    return calc.given("c_min", edition.least_cover, "length", msg("least cover allowed"))


def column_cover(joints: JointSet, edition: ConcreteEdition) -> Calculation:
    """Check each column's clear cover against the least allowed."""
    calc, column = at_columns(joints)
    calc.compare(
        _least_cover(calc, edition), calc.given("c", column.steel.cover, "length", msg("clear cover to the hoops"))
    )
    # A cover to the bars' centre gives the clear cover only once the size of the hoops is known.
    to_centre = (column.cover_to_bar_centre > 0) & ~(column.clear_cover > 0) & ~(column.tie_area > 0)
    scheduled = np.array([bool(entry and "cover" in entry.values) for entry in column.entry], dtype=bool)
    calc.mark_missing(
        (column.steel.hoop_basis != DETAILED) | (to_centre & ~scheduled & np.isnan(column.steel.end_hoops.db)),
        per_row("the cover of {label} is not known", label=column.label, need=needs.DETAILS),
    )
    calc.withhold_pass(
        exceeds(column.steel.cover, edition.k.mm(100)) & (joints.frame_type in ("special", "gravity")),
        per_row(
            "the cover of {label} is over 100 mm, and needs hoops of its own; check them by hand", label=column.label
        ),
    )
    return calc


def beam_cover(joints: JointSet, edition: ConcreteEdition) -> Calculation:
    """Check each beam's clear cover against the least allowed.

    A model gives a beam's cover to its bars' centroid. That can show enough cover, but not too little.
    """
    calc, beams, steel = at_beams(joints)
    to_bars = np.minimum(beams.top_cover - steel.top.outer_db / 2, beams.bottom_cover - steel.bottom.outer_db / 2)
    implied = to_bars - np.nan_to_num(steel.stirrups.db, nan=ASSUMED_TIE)
    cover = np.where(np.isnan(steel.cover) & reaches(implied, edition.least_cover), implied, steel.cover)
    calc.compare(_least_cover(calc, edition), calc.given("c", cover, "length", msg("clear cover to the stirrups")))
    calc.mark_missing(
        np.isnan(cover), per_row("the cover of {label} is not known", label=beams.label, need=needs.DETAILS)
    )
    inside = steel.cover + steel.stirrups.db
    calc.withhold_pass(
        _too_near_the_face(steel.top, inside) | _too_near_the_face(steel.bottom, inside),
        about_beam(beams, msg("the schedule's centroid is nearer to the face than its bars and cover allow")),
    )
    return calc


def _too_near_the_face(bars: BarFace, inside: Array) -> Array:
    """Return whether the bars' centroid is nearer to the face than their sizes and the cover allow.

    The limit takes the smallest bars, with every inner one in the second layer.
    """
    inner_share = (bars.number - bars.outer_number) * np.pi * bars.least_db**2 / 4 / bars.area
    least = inside + bars.least_db / 2 + inner_share * (bars.least_db + LAYER_CLEARANCE)
    return exceeds(least - DEPTH_TOLERANCE, bars.centroid)


CLAUSES: Clauses = {
    "joint_hoop_size": by_frame_type(
        special=Rule(joint_tie_size, "18.7.5.2(d), 25.7.2.2"),
        intermediate=NOT_ASKED,
        ordinary=NOT_ASKED,
        gravity=Rule(joint_tie_size, "18.14.3.3(d), 25.7.2.2"),
    ),
    "joint_bar_support": by_frame_type(
        special=Rule(joint_bar_support, "18.7.5.2(d), (f), 25.7.2.3"),
        intermediate=NOT_ASKED,
        ordinary=NOT_ASKED,
        gravity=Rule(joint_bar_support, "18.14.3.3(d), 18.7.5.2"),
    ),
    "column_hoop_size": in_every_frame(Rule(column_tie_size, "25.7.2.2")),
    "column_bar_support": by_frame_type(
        special=Rule(column_bar_support, "18.7.5.2(d), (f), 25.7.2.3"),
        intermediate=Rule(column_bar_support, "25.7.2.3"),
        ordinary=Rule(column_bar_support, "25.7.2.3"),
        gravity=Rule(column_bar_support, "18.14.3.3(c), 18.7.5.2"),
    ),
    "beam_bar_support": in_special_frames(Rule(beam_bar_support, "18.6.4.2")),
    "column_cover": in_every_frame(Rule(column_cover, "20.6.1.3.1")),
    "beam_cover": in_every_frame(Rule(beam_cover, "20.6.1.3.1")),
}
