"""Beam bars that end in a joint, with the concrete and the hoops that surround them."""

from typing import NamedTuple

import numpy as np

from jointcheck.arrays import Array, objects
from jointcheck.calculation.terms import Term, exceeds, maximum
from jointcheck.codes.common.beam_ends import BarFaces, about_beam, at_bar_faces, inside_stirrups, need_bars
from jointcheck.gathering.jointset import JointSet
from jointcheck.gathering.reinforcement import Hoops
from jointcheck.messages import msg
from jointcheck.rebar.bars import ASSUMED_TIE, LAYER_CLEARANCE

_KINDS = {"hook": msg("hook"), "straight": msg("straight"), "headed": msg("headed")}


class EndingBars(NamedTuple):
    """The recorded inputs of an anchorage check, with a row for the top and the bottom bars of each beam end."""

    faces: BarFaces
    hc: Term
    cover: Term
    dh: Term
    fy: Term
    db: Term
    fc: Term
    light: Array
    hoops: Hoops
    side_cover: Array

    def hoop_area_within(self, diameters: float) -> Array:
        """Return the area of the hoop legs that run along the bars, within this many bar diameters of them."""
        beams, steel = self.faces.beams, self.faces.steel
        reach = np.minimum(diameters * self.db.value, beams.depth - steel.top.centroid - steel.bottom.centroid)
        legs = np.where(beams.face % 2, self.hoops.legs_1, self.hoops.legs_0)
        return np.asarray(np.floor(reach / self.hoops.spacing + 1e-9) * legs * self.hoops.leg_area)


def ending_bars(joints: JointSet) -> EndingBars:
    """Start an anchorage check and record its inputs. Rows whose bars pass through the joint are waived."""
    faces = at_bar_faces(joints)
    calc, steel, column = faces.calc, faces.steel, joints.columns.steel.take(faces.calc.joint)
    calc.waive(faces.through, msg("the beam bars pass through the joint"))
    calc.add_note(
        np.concatenate(joints.partly_passes_through) & ~faces.through,
        about_beam(faces.beams, msg("its outer bars miss the web of the opposite beam, and so end in the joint")),
    )
    need_bars(calc, faces.beams, steel)
    calc.label(msg("anchorage"), lambda: objects(map(_KINDS.get, steel.anchorage)))
    return EndingBars(
        faces,
        calc.given("hc", faces.hc, "length", msg("size of the column along the bars")),
        calc.given("cover", column.cover, "length", msg("clear cover to the hoops")),
        calc.given("dh", np.nan_to_num(column.joint_hoops.db, nan=ASSUMED_TIE), "length", msg("diameter of the hoops")),
        calc.given("fy", steel.fy, "stress", msg("yield strength of the bars")),
        calc.given("db", faces.bars.db, "length", msg("largest bar")),
        calc.given("fc", joints.joints.fc[calc.joint], "stress", msg("concrete strength of the joint")),
        joints.lightweight[calc.joint],
        column.joint_hoops,
        side_cover(joints, faces),
    )


def side_cover(joints: JointSet, faces: BarFaces) -> Array:
    """Return the distance from the column's side to the beam's outermost bar."""
    beams, lower = faces.beams, joints.lower.take(faces.beams.joint)
    across = np.where(
        lower.shape == "circle", lower.depth / np.sqrt(2), np.where(beams.face % 2, lower.depth, lower.width)
    )
    return np.asarray((across - beams.web) / 2 - abs(beams.offset) + inside_stirrups(faces.steel))


def compare_lengths(bars: EndingBars, required: Term) -> None:
    """Compare the required anchorage length with the length from the column's face to its core's far side."""
    faces, calc = bars.faces, bars.faces.calc
    meaning = msg("from the column's face to the far side of its core")
    available = calc.derive("l_avail", bars.hc - bars.cover - bars.dh, "length", meaning)
    if (nested := (faces.steel.anchorage == "hook") & (faces.bars.layers > 1)).any():
        required = _with_inner_hooks(bars, required, nested)
    calc.compare(calc.derive("l_req", required, "length", msg("length required")), available)


def _with_inner_hooks(bars: EndingBars, required: Term, nested: Array) -> Term:
    """Return the required length, raised where the hooks of an inner layer govern.

    The tails of an inner layer lie inside those of the outer ones, so its bars stop short of the core's far side.
    """
    calc, face = bars.faces.calc, bars.faces.bars
    one = calc.derive("l_bar", required, "length", msg("length that the largest bar needs"))
    inner = calc.given("db_in", face.inner_db, "length", msg("bar of the innermost layer"), nested)
    meaning = msg("room taken by the outer layers' hooks")
    setback = calc.given("setback", np.where(nested, face.inner_setback, 0), "length", meaning, nested)
    innermost = one * inner / bars.db + setback
    calc.add_note(exceeds(innermost, one), msg("the inner layer's hooks govern"))
    return maximum(one, innermost)


def keep_within_core(joints: JointSet, bars: EndingBars) -> None:
    """Stop a pass where the column's core is too short for a beam's outermost bars.

    Call this after `compare_lengths`.
    """
    bars.faces.calc.withhold_pass(
        exceeds(bars.faces.calc.demand, _outermost_reach(joints, bars)),
        about_beam(bars.faces.beams, msg("its outermost bars cannot be anchored within the column's core")),
    )


def keep_within_column(joints: JointSet, bars: EndingBars) -> None:
    """Stop a pass where a beam's outermost bars lie beside the column and not in it."""
    beams = bars.faces.beams
    round_one = joints.lower.shape[beams.joint] == "circle"
    # `side_cover` is measured in the square that a round column holds.
    spare = np.where(round_one, joints.lower.depth[beams.joint] * (1 - np.sqrt(0.5)) / 2, 0)
    bars.faces.calc.withhold_pass(
        bars.side_cover + spare < 0, about_beam(beams, msg("its outermost bars pass beside the column"))
    )


def _outermost_reach(joints: JointSet, bars: EndingBars) -> Array:
    """Return the length that the core offers to a beam's outermost bar.

    A bar beside the core gets none, and a bar off the centre of a round core gets less.
    """
    beams, lower = bars.faces.beams, joints.lower.take(bars.faces.beams.joint)
    aside = abs(beams.offset) + beams.web / 2 - inside_stirrups(bars.faces.steel) - bars.db.value / 2
    core = np.where(beams.face % 2, lower.depth, lower.width) / 2 - bars.cover.value
    past_centre = np.sqrt(np.maximum((core - bars.dh.value) ** 2 - aside**2, 0))
    within = np.where(lower.shape == "circle", bars.hc.value / 2 + past_centre, np.inf)
    return np.where(aside > core, 0, within)


def clear_spacing(faces: BarFaces) -> Array:
    """Return the least clear gap between the bars of one face: across its fullest layer, or between its layers."""
    bars = faces.bars
    across = (faces.beams.web - 2 * inside_stirrups(faces.steel) - bars.in_layer * bars.db) / np.maximum(
        bars.in_layer - 1, 1
    )
    return np.asarray(np.where(bars.layers > 1, np.minimum(across, LAYER_CLEARANCE), across))
