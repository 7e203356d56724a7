"""What a steel joint's checks assume where the engineer has not said, and the worst that it could be instead."""

import re
from collections.abc import Callable
from dataclasses import replace
from typing import TypeVar

import numpy as np

from jointcheck.arrays import Array, any_by, once_each
from jointcheck.codes.aisc.grades import MILDEST_PLATE, modelled_ry, usual_ry
from jointcheck.codes.common.questions import OF_ANY_FRAME, TURNED_COLUMNS
from jointcheck.codes.questions import Question
from jointcheck.gathering.jointset import JointSet
from jointcheck.gathering.members import MemberEnds
from jointcheck.messages import msg

_OVERSTRENGTH_NAME = re.compile(r"OMEGA|Ω|OVS|OVERSTR", re.IGNORECASE)

Members = TypeVar("Members", bound=MemberEnds)


def has_overstrength(joints: JointSet) -> bool:
    """Return whether a seismic combination includes overstrength, by the settings or by its name."""
    chosen = joints.combinations
    named = any(map(_OVERSTRENGTH_NAME.search, chosen.names[chosen.seismic]))
    return named or bool(chosen.overstrength[chosen.seismic].any())


def _usual_ry_of(members: MemberEnds) -> Array:
    """Return for each member the Ry of the code's table."""
    return once_each(usual_ry, members.fy, members.shape).astype(float)


def _low_ry(members: MemberEnds) -> Array:
    """Return for each member whether its Ry comes from the model and is under that of the code's table."""
    unstated = np.array(["ry" not in entry.values for entry in members.entry], dtype=bool)
    return np.asarray(
        unstated & (once_each(modelled_ry, members.fy, members.fye).astype(float) < _usual_ry_of(members))
    )


def _ry_is_low(joints: JointSet) -> Array:
    """Return for each joint whether a member has a low Ry from the model, and the settings state none."""
    low = _low_ry(joints.lower) | _low_ry(joints.upper) | any_by(joints.beams.joint, _low_ry(joints.beams), len(joints))
    return np.asarray(low & (joints.settings.steel.ry is None))


def _with_raised_ry(members: Members) -> Members:
    """Return the members with each low expected strength raised to that of the code's table."""
    return replace(members, fye=np.where(_low_ry(members), _usual_ry_of(members) * members.fy, members.fye))


def _with_usual_ry(joints: JointSet) -> JointSet:
    """Return the joints with each member's low Ry raised to that of the code's table."""
    return replace(
        joints,
        lower=_with_raised_ry(joints.lower),
        upper=_with_raised_ry(joints.upper),
        beams=_with_raised_ry(joints.beams),
    )


def _has_plate(joints: JointSet, plate: str) -> Array:
    """Return for each joint whether the schedule or the settings give its lower column this kind of plate."""
    everywhere = getattr(joints.settings.steel, plate)
    return np.array([bool(entry.values.get(plate, everywhere)) for entry in joints.lower.entry], dtype=bool)


def _plates_may_be_milder(joints: JointSet) -> Array:
    """Return for each joint whether it has plates of unstated steel, which may be weaker than the column's."""
    plated = _has_plate(joints, "doubler") | _has_plate(joints, "continuity_plates")
    return np.asarray(plated & (joints.lower.fy > MILDEST_PLATE) & (joints.settings.steel.plate_fy is None))


def _unstated_in_open_column(setting: str, plate: str) -> Callable[[JointSet], Array]:
    """Return a test for the joints whose column has this plate and is not a box, while the setting is not given."""
    return lambda joints: (
        _has_plate(joints, plate) & (joints.lower.shape != "box") & (getattr(joints.settings.steel, setting) is None)
    )


def _supposing(setting: str, value: object) -> Callable[[JointSet], JointSet]:
    """Return a function that gives joints this value of a steel setting, unless the engineer has stated one."""

    def reread(joints: JointSet) -> JointSet:
        stated = getattr(joints.settings.steel, setting) is not None
        return joints if stated else replace(joints, settings=joints.settings.override(steel={setting: value}))

    return reread


OVERSTRENGTH = Question(
    text=msg("Steel columns are checked under loads with overstrength. Export such combinations, and name them."),
    setting="loads.overstrength",
    assumed=msg("the axial loads of the seismic combinations"),
    adverse=msg("no bound: overstrength adds to the columns' axial loads"),
    is_open=lambda joints: np.full(len(joints), not has_overstrength(joints)),
    checks=("scwb", "panel_zone_shear", "column_width_thickness"),
)

LOW_RY = Question(
    text=msg(
        "The model's expected strength gives a low Ry for its steel, and may be the program's default. What is Ry?"
    ),
    setting="steel.ry",
    assumed=msg("the model's"),
    adverse=msg("that of the code's table, such as 1.5 for mild steel"),
    is_open=_ry_is_low,
    reread=_with_usual_ry,
)

PLATE_STEEL = Question(
    text=msg("What is Fy of the doublers and continuity plates?"),
    setting="steel.plate_fy",
    assumed=msg("the column's"),
    adverse=msg("mild steel, 240 MPa"),
    is_open=_plates_may_be_milder,
    reread=_supposing("plate_fy", MILDEST_PLATE),
)

DOUBLER_PLATES = Question(
    text=msg("Is the doublers' thickness one plate, or two with one on each side of the web?"),
    setting="steel.doubler_plates",
    assumed=msg("one plate"),
    adverse=msg("two plates, each half as thick"),
    choices=("one", "two"),
    is_open=_unstated_in_open_column("doubler_plates", "doubler"),
    reread=_supposing("doubler_plates", "two"),
)

DOUBLERS_EXTEND = Question(
    text=msg("Do the doublers run past the beams' flanges, so that they help the web under the flanges' force?"),
    setting="steel.doublers_extend",
    assumed=msg("they run past the flanges"),
    adverse=msg("they stop at the flanges"),
    choices=(True, False),
    is_open=_unstated_in_open_column("doublers_extend", "doubler"),
    reread=_supposing("doublers_extend", False),
)

PLATE_WIDTH = Question(
    text=msg("Do the continuity plates reach the tips of the beam's flange, or of the column's?"),
    setting="steel.plate_width",
    assumed=msg("the beam's"),
    adverse=msg("the column's, which makes them more slender"),
    choices=("beam", "column"),
    is_open=_unstated_in_open_column("plate_width", "continuity_plates"),
    reread=_supposing("plate_width", "either"),
)

QUESTIONS = (
    *OF_ANY_FRAME,
    TURNED_COLUMNS,
    OVERSTRENGTH,
    LOW_RY,
    PLATE_STEEL,
    DOUBLER_PLATES,
    DOUBLERS_EXTEND,
    PLATE_WIDTH,
)
