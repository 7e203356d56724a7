"""Applies an edition to joints: each check, by the rule or the waiver of each joint's frame type."""

from collections.abc import Sequence

import numpy as np

from jointcheck.arrays import Array, texts
from jointcheck.calculation.catalogue import CHECKS, checks_of
from jointcheck.calculation.working import Calculation
from jointcheck.codes.common.beam_ends import at_bar_faces, at_beams
from jointcheck.codes.common.sway import NO_BEAM
from jointcheck.codes.edition import FRAME_TYPES, Edition, Rule, Waiver
from jointcheck.gathering.jointset import JointSet
from jointcheck.messages import Message, msg

FRAME_NAMES = {
    "special": msg("special"),
    "intermediate": msg("intermediate"),
    "ordinary": msg("ordinary"),
    "gravity": msg("gravity"),
}


def apply_edition(edition: Edition, joints: JointSet, only: Sequence[str] = ()) -> list[Calculation]:
    """Run the edition's checks on the joints, or only those named, and return the settled calculations.

    Each has a row for each member that its check looks at.
    """
    checks = only or [
        c for c in checks_of(edition.construction) if joints.settings.member_checks or CHECKS[c].group != "member"
    ]
    calculations = []
    with np.errstate(all="ignore"):
        for frame in FRAME_TYPES:
            rows = np.flatnonzero(joints.joints.frame_type == frame)
            if not len(rows):
                continue
            in_frame = joints.take(rows)
            obstacles = edition.obstacles(in_frame)
            any_obstacle = (obstacles != "").any()
            for check in checks:
                calc = _apply(edition, check, in_frame, obstacles if any_obstacle else None)
                calc.check, calc.joint = check, rows[calc.joint]
                calc.clause = texts(len(calc), edition.cite(check, frame))
                calculations.append(calc.settle())
    return [calc for calc in calculations if len(calc)]


def _apply(edition: Edition, check: str, joints: JointSet, obstacles: Array | None) -> Calculation:
    """Return one check's unsettled calculation for joints of one frame type: by its rule, waived, or not covered."""
    requirement = edition.clauses[check][joints.frame_type]
    if isinstance(requirement, Rule):
        calc = requirement.calculate(joints, edition)
        if obstacles is not None:
            calc.set_aside(obstacles[calc.joint])
    elif isinstance(requirement, Waiver):
        calc = _empty_rows(check, joints) if requirement.listed else Calculation(np.arange(0))
        calc.waive(True, requirement.reason or _not_asked(edition, joints.frame_type))
    else:
        calc = _empty_rows(check, joints)
        if CHECKS[check].rows == "planes":
            calc.waive((joints.planes.beam < 0).all(axis=1), NO_BEAM)
        calc.mark_missing(True, requirement.reason)
    return calc


def _not_asked(edition: Edition, frame_type: str) -> Message:
    """Return the message that this edition does not ask for a check in this frame type."""
    return msg("{code} does not ask for this in {kind} frames", code=edition.title, kind=FRAME_NAMES[frame_type])


def _empty_rows(check: str, joints: JointSet) -> Calculation:
    """Return a calculation with the rows that the check would have, and no working."""
    rows, planes = CHECKS[check].rows, joints.planes
    if rows in ("directions", "planes"):
        return Calculation(planes.joint, planes.direction)
    if rows == "beams":
        beam_rows = at_beams(joints).calc
    elif rows == "headed bars":
        ends = at_bar_faces(joints)
        beam_rows = ends.calc.take(np.flatnonzero((ends.steel.anchorage == "headed") & ~ends.through))
    else:
        return Calculation(np.arange(len(joints) if rows == "joint" else 0))
    calc = Calculation(beam_rows.joint, beam_rows.direction)
    calc.part = beam_rows.part
    return calc
