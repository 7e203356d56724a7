"""Calculations with a row for each beam end, or for the top and the bottom bars of each."""

from typing import NamedTuple

import numpy as np

from jointcheck.arrays import Array, RowMessages, first_text, objects, per_row
from jointcheck.calculation import needs
from jointcheck.calculation.basis import UNKNOWN
from jointcheck.calculation.terms import Term
from jointcheck.calculation.working import BEAM, Calculation
from jointcheck.gathering.jointset import JointSet
from jointcheck.gathering.members import Beams
from jointcheck.gathering.reinforcement import BarFace, BeamSteel
from jointcheck.messages import msg
from jointcheck.rebar.bars import ASSUMED_COVER, ASSUMED_TIE

NO_BAR_SIZE = msg("the size of its bars is not known", need=needs.DETAILS)


class BeamEnds(NamedTuple):
    calc: Calculation
    beams: Beams
    steel: BeamSteel


class BarFaces(NamedTuple):
    """A calculation with a row for the top bars of every beam end, and then for the bottom bars."""

    calc: Calculation
    beams: Beams
    steel: BeamSteel
    bars: BarFace
    is_top: Array
    through: Array  # they carry on into the opposite beam
    hc: Array  # the joint's size along them


def about_beam(beams: Beams, reason: str | Array) -> RowMessages:
    """Return a message for each beam that puts its label before the reason."""
    return per_row("beam {label}: {reason}", label=beams.label, reason=reason)


def at_beams(joints: JointSet, twice: bool = False) -> BeamEnds:
    """Start a calculation with a row for each beam end. With `twice`, all the rows are repeated once."""
    beams, steel = joints.beams, joints.steel
    if twice:
        beams, steel = beams.stack(beams), steel.stack(steel)
    calc = Calculation(beams.joint, joints.planes.direction[2 * beams.joint + beams.face % 2])
    calc.part = BEAM + 2 * beams.number + (np.arange(len(calc)) >= len(joints.beams))
    calc.label(msg("beam"), lambda: beams.label + ", " + beams.section)
    calc.mark_missing(beams.problem != "", about_beam(beams, beams.problem))
    return BeamEnds(calc, beams, steel)


def at_bar_faces(joints: JointSet) -> BarFaces:
    """Start a calculation with a row for the top bars of each beam end, and then one for its bottom bars."""
    calc, beams, steel = at_beams(joints, twice=True)
    bars, top = joints.steel.top.stack(joints.steel.bottom), np.arange(len(calc)) < len(joints.beams)

    def named() -> Array:
        """Return each row's bars in words, marked as top or bottom."""
        at_top, at_bottom = per_row("top {bars}", bars=bars.text), per_row("bottom {bars}", bars=bars.text)
        return first_text(at_top.where(top), at_bottom.where(~top))

    calc.label(msg("bars"), named)
    return BarFaces(calc, beams, steel, bars, top, np.concatenate(joints.passes_through), np.tile(joints.faces.hc, 2))


def need_bars(calc: Calculation, beams: Beams, steel: BeamSteel) -> None:
    """Record where each beam's bars come from, and mark the rows whose bars are not known as not checked."""
    calc.label(msg("source of the bars"), lambda: steel.source)
    calc.mark_missing(steel.basis == UNKNOWN, about_beam(beams, steel.missing))
    calc.limit_basis(steel.basis)


def inside_stirrups(steel: BeamSteel) -> Array:
    """Return the distance from each beam's side to the inside of its stirrups. Unknown sizes are assumed."""
    return np.asarray(np.nan_to_num(steel.cover, nan=ASSUMED_COVER) + np.nan_to_num(steel.stirrups.db, nan=ASSUMED_TIE))


def lesser_depth(beams: Beams, steel: BeamSteel) -> Array:
    """Return the smaller of each beam's effective depths in hogging and in sagging."""
    return np.asarray(beams.depth - np.maximum(steel.top.centroid, steel.bottom.centroid))


def smallest_bar(steel: BeamSteel) -> Array:
    """Return the diameter of each beam's smallest main bar, at the top or the bottom."""
    return np.asarray(np.minimum(steel.top.least_db, steel.bottom.least_db))


def need_stirrups(calc: Calculation, beams: Beams, steel: BeamSteel) -> None:
    """Mark the rows whose stirrups are not in the schedule as not checked."""
    calc.mark_missing(
        np.isnan(steel.stirrups.spacing),
        about_beam(beams, msg("its stirrups are not in the schedule", need=needs.STIRRUPS)),
    )


def end_moments(calc: Calculation, joints: JointSet) -> Term:
    """Record and return Mu, for a calculation with every beam end twice: in hogging, and then in sagging."""
    beams = joints.beams
    calc.label(msg("sense"), np.repeat(objects([msg("hogging"), msg("sagging")]), len(beams)))
    calc.combination = np.concatenate([beams.hogging_combination, beams.sagging_combination])
    moments = np.concatenate([beams.hogging, beams.sagging])
    return calc.given("Mu", moments, "moment", msg("moment at the exported end station"))


def need_end_moments(calc: Calculation, beams: Beams, Mu: Term) -> None:
    """Mark the rows with no end moment as not checked, and stop a pass where no combination is seismic."""
    calc.mark_missing(
        np.isnan(Mu.value),
        per_row("beam {label} has no end moments of load combinations", label=beams.label, need=needs.FORCES),
    )
    calc.withhold_pass(~beams.seismic_forces, msg("no combination is seismic"))
